"""Where firms that dial in wait for their questions.

A firm posts to `v2/join`, and the request is held until there is a message for it. Its next post
carries the answer, so a round takes one round trip. A message stays until it is answered: a firm
that is killed and comes back is simply given it again.
"""

import asyncio
import os
import secrets
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ...market.errors import InputError, OpenpoolError
from ...runtime.activity import announce
from ...runtime.config import Config
from . import wire
from .relay import Reception, relaying, relays_to
from .server import body_of, check_token, listening
from .settings import RemoteSettings, is_loopback

PATH = "/v2/join"
HOLD_SECONDS = 15.0
"""A request is held no longer than this, so that no proxy gives up on it."""
AWAY_SECONDS = 30.0
"""A firm that has not been back for this long since its last reply counts as gone."""


class _Message(NamedTuple):
    id: str
    name: str
    body: str
    reply: Future[tuple[int, bytes]]


@dataclass
class _Seat:
    token: str | None = None
    messages: list[_Message] = field(default_factory=list)
    wakers: list[Callable[[], object]] = field(default_factory=list)
    """One for each request that is being held."""
    expected_until: float = 0.0


class Lobby:
    """Passes messages between the coordinator's threads and the firms' requests."""

    def __init__(self) -> None:
        self._seats: dict[str, _Seat] = {}
        self._lock = threading.RLock()
        self._is_closing = False
        self.routes = [Route(PATH, self._with_token, methods=["POST"])]
        """For firms that show the token which the case names."""

    def expect(self, firm: str, token: str | None) -> None:
        """Lets the firm in through `routes` if it shows this token."""
        self._seat(firm).token = token

    def expect_those_set(self, variables: Mapping[str, str]) -> None:
        """Expects each firm whose variable holds a token. A host may know the others by link."""
        for firm, variable in variables.items():
            if os.environ.get(variable):
                self.expect(firm, wire.read_token(variable, firm))

    def is_connected(self, firm: str) -> bool:
        """Whether the firm is waiting for a message, or at work on one."""
        seat = self._seat(firm)
        return bool(seat.wakers) or time.monotonic() < seat.expected_until

    def post(self, firm: str, name: str, body: str) -> Future[tuple[int, bytes]]:
        """Leaves a message for a firm, and gives its reply to come. Cancelling recalls it."""
        message = _Message(secrets.token_hex(8), name, body, Future())
        seat = self._seat(firm)
        with self._lock:
            seat.messages.append(message)
            for wake in seat.wakers:
                wake()
        return message.reply

    async def answer(self, request: Request, firm: str) -> Response:
        """Handles one post of `firm`. The caller has made sure who is asking."""
        seat = self._seat(firm)
        given = request.query_params
        body = await body_of(request, wire.LARGEST_MESSAGE)
        status = int(text) if (text := given.get("status", "")).isdecimal() else 200
        is_new = not self.is_connected(firm)
        loop = asyncio.get_running_loop()
        woken = asyncio.Event()

        def wake() -> None:
            loop.call_soon_threadsafe(woken.set)

        with self._lock:
            for message in seat.messages:
                is_answered = message.id == given.get("answers") and not message.reply.done()
                if is_answered and message.reply.set_running_or_notify_cancel():
                    message.reply.set_result((status, body))
            seat.wakers.append(wake)
            if self._next(seat) or self._is_closing or "hello" in given:
                woken.set()
        if is_new:
            announce(f"Firm {firm} has joined.")
        gone = asyncio.ensure_future(request.receive())
        called = asyncio.ensure_future(woken.wait())
        try:
            await asyncio.wait((gone, called), timeout=HOLD_SECONDS, return_when="FIRST_COMPLETED")
        finally:
            has_left = gone.done()
            gone.cancel()
            called.cancel()
            with self._lock:
                seat.wakers.remove(wake)
                seat.expected_until = 0.0 if has_left else time.monotonic() + AWAY_SECONDS
        if has_left and not self.is_connected(firm):
            announce(f"Firm {firm} has left.")
        if (message := self._next(seat)) is None:
            return Response(status_code=204)
        headers = {"openpool-message": message.id, "openpool-name": message.name}
        return Response(message.body, headers=headers, media_type="application/json")

    def close(self) -> None:
        """Lets go of the requests that are held, so that the server can stop at once."""
        with self._lock:
            self._is_closing = True
            for seat in self._seats.values():
                for wake in seat.wakers:
                    wake()

    async def _with_token(self, request: Request) -> Response:
        firm = request.query_params.get("firm", "")
        check_token(request, self._seats[firm].token if firm in self._seats else None)
        return await self.answer(request, firm)

    def _seat(self, firm: str) -> _Seat:
        with self._lock:
            return self._seats.setdefault(firm, _Seat())

    def _next(self, seat: _Seat) -> _Message | None:
        with self._lock:
            seat.messages = [message for message in seat.messages if not message.reply.done()]
            return seat.messages[0] if seat.messages else None


class _Shared:
    """The lobby of this process, which all of its networks use."""

    lobby: Lobby | None = None
    users = 0
    listener = ExitStack()


@contextmanager
def hosting(lobby: Lobby) -> Iterator[Lobby]:
    """For a server that mounts the lobby on its own port. No other port is then opened."""
    _Shared.lobby = lobby
    _Shared.users += 1
    try:
        yield lobby
    finally:
        _Shared.users -= 1
        if not _Shared.users:
            _Shared.lobby = None
            lobby.close()
            _Shared.listener.close()


@contextmanager
def reception_for(pool: str, variables: Mapping[str, str], config: Config) -> Iterator[Reception]:
    """The process's lobby, that of another which has the firms, or a new one on its own port.

    Args:
        pool: The case's name.
        variables: For each firm that dials in, the name of the variable that holds its token.
        config: Its `[remote]` table gives the port.
    """
    if _Shared.lobby:
        with hosting(_Shared.lobby) as lobby:
            lobby.expect_those_set(variables)
            yield lobby
        return
    firms = list(variables)
    relays = relays_to(pool, firms)
    with ExitStack() as opened:
        reception = next((each for each in relays if all(map(each.is_connected, firms))), None)
        try:
            reception = reception or opened.enter_context(_new_lobby(pool, variables, config))
        except OpenpoolError:
            if not relays:
                raise
            reception = relays[0]  # It has the port, or knows the firms by their links.
        yield reception


@contextmanager
def _new_lobby(pool: str, variables: Mapping[str, str], config: Config) -> Iterator[Lobby]:
    with hosting(Lobby()) as lobby:
        for firm, variable in variables.items():
            lobby.expect(firm, wire.read_token(variable, firm))
        _listen(lobby, config)
        _Shared.listener.enter_context(relaying(lobby, pool, list(variables)))
        yield lobby


def _listen(lobby: Lobby, config: Config) -> None:
    settings = config.table(RemoteSettings, "remote")
    if not (settings.certificate or settings.allow_http or is_loopback(settings.host)):
        raise InputError(
            f"Firms would send their tokens to {settings.host} unencrypted. In the [remote] table, "
            "name a certificate, or on a network that you trust set allow_http = true."
        )
    certificate = config.resolve(settings.certificate) if settings.certificate else None
    key = config.resolve(settings.key) if settings.key else None
    app = Starlette(routes=lobby.routes)
    remedy = "Set another port or host in the [remote] table."
    url = _Shared.listener.enter_context(
        listening(app, settings.host, settings.port, certificate, key, remedy)
    )
    announce(f"Firms join with: openpool firm join {url} CASE FIRM")
