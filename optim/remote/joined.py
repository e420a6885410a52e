"""The coordinator's way to a firm that dials in."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, Future
from typing import TYPE_CHECKING

from ...runtime.activity import Activity
from ...runtime.config import Config
from ...runtime.shell import quoted
from . import wire
from .connection import REFUSALS, RESUME, Answer, RemoteError
from .settings import RemoteSettings

if TYPE_CHECKING:
    from .relay import Reception

LOOK_EVERY = 0.02
PLAN_SECONDS = 5.0
"""Nothing depends on a firm's taking its plan, so that is not waited for longer."""


def await_firms(lobby: "Reception", firms: Sequence[str], config: Config) -> None:
    """Returns once all these firms are connected. After `wait` seconds it names those missing."""
    seconds = config.table(RemoteSettings, "remote").wait
    with Activity("Waiting for firms") as waiting:
        while missing := [firm for firm in firms if not lobby.is_connected(firm)]:
            present = len(firms) - len(missing)
            waiting.detail = f"{present} of {len(firms)} connected, but not {', '.join(missing)}"
            if time.monotonic() - waiting.started > seconds:
                flags = " ".join(f"--without {quoted(firm)}" for firm in missing)
                raise RemoteError(
                    f"After {seconds:g} s, {waiting.detail}. Try again once all have run "
                    f"`openpool firm join`, or go on with {flags}."
                )
            time.sleep(LOOK_EVERY)


class JoinedConnection:
    """Leaves messages for one firm in the lobby, and waits for its answers.

    Args:
        firm: The firm's id.
        lobby: Where it dials in.
        config: Its `[remote]` table says how long to wait.
    """

    def __init__(self, firm: str, lobby: "Reception", config: Config) -> None:
        self._firm = firm
        self._lobby = lobby
        self._seconds = config.table(RemoteSettings, "remote").wait
        self._reply: Future[tuple[int, bytes]] = Future()

    def close(self) -> None:
        """Recalls a message that is still waiting."""
        self._reply.cancel()

    def error(self, what: str) -> RemoteError:
        """An error that names the firm."""
        return RemoteError(f"Firm {self._firm} {what}")

    def ask(self, name: str, body: str, read: Callable[[bytes], Answer]) -> Answer:
        """See `Connection.ask`. The firm may drop out and come back while this waits."""
        seconds = min(self._seconds, PLAN_SECONDS) if name == "v2/plan" else self._seconds
        self._reply = self._lobby.post(self._firm, name, body)
        try:
            with Activity(f"Waiting for firm {self._firm}"):
                status, answer = self._reply.result(seconds)
        except (TimeoutError, CancelledError):
            self._reply.cancel()
            raise self.error(
                f"has not answered for {seconds:g} s. {RESUME} "
                f"Or go on with --without {quoted(self._firm)}."
            ) from None
        if status != 200:
            raise self.error(REFUSALS.get(status, REFUSALS[422]).format(variable="its variable"))
        try:
            return read(answer)
        except ValueError as error:
            raise self.error(f"gave an answer that makes no sense: {wire.fault(error)}.") from None
