"""Whole runs in which every firm dials in, through a loopback relay that delays each byte."""

import asyncio
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ....files.case import load_case
from ....files.tables.offers import load_offers
from ....graph.runs import Run
from ....market.firms import RemoteFirm
from ....optim.remote.joining import join
from ....optim.remote.lobby import PATH, Lobby, hosting
from ....optim.remote.server import listen
from ....optim.remote.service import FirmService
from ....runtime.config import Config
from ....tools.state.events import Engaged, Event, Retrieved
from ....tools.state.settings import Settings
from .yardsticks import central_seconds

DELAY = 0.04
"""Seconds each way."""
CHUNK_BYTES = 1 << 20


class DialledRun(NamedTuple):
    """Times are by the clock, since waiting is what is measured.

    Attributes:
        case: Its name.
        firms: How many dial in.
        plans: How many plans the run made.
        round_trips: One after the other, from the listings to the sending of the plan.
        seconds: For the whole run.
        slowest_quote: From a quote's coming in to the choice of the next call, at the most.
        excess: The final cost over that of the same run with all figures at hand, less 1.
        central_seconds: See `central_seconds`. It is for the final plan's quotes.
    """

    case: str
    firms: int
    plans: int
    round_trips: int
    seconds: float
    slowest_quote: float
    excess: float
    central_seconds: float


class _CountingLobby(Lobby):
    """A message begins a new round trip unless an earlier one is still unanswered."""

    def __init__(self) -> None:
        super().__init__()
        self.round_trips = 0
        self._replies: list[Future[tuple[int, bytes]]] = []

    def post(self, firm: str, name: str, body: str) -> Future[tuple[int, bytes]]:
        with self._lock:
            self._replies = [reply for reply in self._replies if not reply.done()]
            if not self._replies:
                self.round_trips += 1
            self._replies.append(super().post(firm, name, body))
            return self._replies[-1]


def dialled_run(path: Path) -> DialledRun:
    """Runs the case at `path` with default settings. The firms are threads of this process."""
    case = load_case(path)
    lobby = _CountingLobby()
    offers = load_offers(path, case)
    quoted: list[float] = []
    waits = [0.0]

    async def answer(request: Request) -> Response:
        return await lobby.answer(request, request.query_params["firm"])

    def watch(event: Event | None) -> None:
        if isinstance(event, Engaged) and event.bids:
            quoted.append(time.monotonic())
        elif quoted and (event is None or isinstance(event, Retrieved)):
            waits.append(time.monotonic() - quoted.pop())

    app = Starlette(routes=[Route(PATH, answer, methods=["POST"])])
    server, socket, _ = listen(app, "127.0.0.1", 0, None, None, "")
    threading.Thread(target=server.run, args=([socket],), daemon=True).start()
    absent = [RemoteFirm(id=firm.id, token_env="OPENPOOL_TOKEN_UNUSED") for firm in case.firms]
    over = threading.Event()
    with _delaying(socket.getsockname()[1]) as url, hosting(lobby):
        for firm in case.firms:
            assert not isinstance(firm, RemoteFirm)
            arguments = FirmService(firm, case), url, None, Config(), lambda _: None, over.is_set
            threading.Thread(target=join, args=arguments, daemon=True).start()
        try:
            started = time.monotonic()
            with Run.start(case.replace(firms=absent), Settings(), offers=offers) as run:
                result = run.finish(watch)
                watch(None)
                run.send_plan()
            seconds = time.monotonic() - started
        finally:
            over.set()
    server.should_exit = True
    with Run.start(case, Settings(method="exact"), offers=offers) as run:
        optimum = run.finish(settle=False).final_cost or 1.0
    rounds = result.rounds
    return DialledRun(
        case.name,
        len(case.firms),
        len(rounds),
        lobby.round_trips,
        seconds,
        max(waits),
        (result.final_cost or 0.0) / optimum - 1,
        central_seconds(case, rounds[-1].bids),
    )


@contextmanager
def _delaying(port: int) -> Iterator[str]:
    """A relay to a loopback port. It gives its own URL."""
    loop = asyncio.new_event_loop()

    async def copy(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(ConnectionError):
            while chunk := await reader.read(CHUNK_BYTES):
                loop.call_later(DELAY, writer.write, chunk)
        await asyncio.sleep(2 * DELAY)
        writer.close()

    async def relay(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(ConnectionError, asyncio.CancelledError):
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
            await asyncio.gather(copy(reader, far_writer), copy(far_reader, writer))

    async def stop() -> None:
        server.close()
        tasks = asyncio.all_tasks() - {asyncio.current_task()}
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    server = loop.run_until_complete(asyncio.start_server(relay, "127.0.0.1", 0))
    threading.Thread(target=loop.run_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}"
    finally:
        asyncio.run_coroutine_threadsafe(stop(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
