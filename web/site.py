"""A saved run as a web application. Each link leads to its own pages, whose forms post to it."""

import asyncio
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import unquote, urlencode, urlsplit

from filelock import FileLock, Timeout
from pydantic_core import to_json
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import BaseRoute, Mount, Route, Router

from ..graph.journal import Journal
from ..graph.links import PREFIX, Link, LinkStore, owners_in
from ..graph.runs import Run
from ..market.errors import InputError, OpenpoolError, Problem
from ..optim.remote.lobby import PATH as JOIN_PATH
from ..optim.remote.lobby import Lobby, hosting
from ..optim.remote.relay import relaying
from ..runtime.config import Config
from ..tools.state.result import Result
from . import guard, replies
from .inbox import Inbox
from .live_run import open_live_run
from .rendering import refusal_html
from .settings import WebSettings
from .visit import Visit
from .worker import Worker

Reply = TypeVar("Reply")

SECONDS_FOR_A_PAGE = 1.5
"""After a form, the page waits this long for what comes of it. Then it shows progress."""
SECONDS_FOR_A_PROGRAM = 20.0
_LOOK_EVERY = 0.05
_NOT_FOUND = (
    "This link is not known, is no longer valid, or does not allow that. Check that you have all "
    "of it, or ask whoever sent it for a new one."
)


class Website:
    """The routes of one run. Make one with `open_website`.

    Attributes:
        app: The ASGI application.
        links: The run's links.
        inbox: What has been sent through them.
        worker: Enters that into the run.
        lobby: Where firms dial in with `firm join`.
        joining: Those firms, each with the name of its token's variable.
    """

    def __init__(
        self,
        reader: Run,
        links: LinkStore,
        inbox: Inbox,
        worker: Worker,
        settings: WebSettings,
        config: Config,
    ) -> None:
        self.links, self.inbox, self.worker = links, inbox, worker
        self._settings, self._config = settings, config
        self._reader, self._reading, self._latest = reader, threading.Lock(), reader.result()
        self._rate = guard.RateLimit()
        firms = self._latest.case.firms
        self.joining = {f.id: f.token_env for f in firms if f.kind == "remote" and not f.url}
        self.lobby = Lobby()
        self.lobby.expect_those_set(self.joining)
        routes: list[BaseRoute] = [
            Route(PREFIX + "{secret}", self._handle, methods=["GET", "POST"]),
            Route(PREFIX + "{secret}" + JOIN_PATH, self._join, methods=["POST"]),
            *(self.lobby.routes if self.joining else ()),
        ]
        # A proxy may or may not take the public address's own path off.
        if path := unquote(urlsplit(settings.url or "").path).rstrip("/"):
            routes.append(Mount(path, Router(routes, redirect_slashes=False)))
        handlers = {HTTPException: _refusal, OpenpoolError: _refusal}
        self.app = Starlette(routes=routes, exception_handlers=handlers)
        self.app.router.redirect_slashes = False

    def result(self) -> Result:
        """The run as it stands on disk. It never waits for the worker."""
        with self._reading:
            if self._reader.refresh() or not self._latest.settlement:
                self._latest = self._reader.result()
            return self._latest

    def result_at(self, moment: datetime) -> Result:
        """The run as it stood just before that time."""
        with self._reading:
            events = self._reader.events
            later = (number for number, event in enumerate(events) if event.time >= moment)
            return self._reader.result(next(later, len(events)))

    async def _join(self, request: Request) -> Response:
        """`firm join` with the firm's link in place of a token."""
        link = await self._link(request)
        if link.role != "firm" or link.party not in self.joining:
            raise HTTPException(404)
        if request.query_params.get("firm") != link.party:
            raise HTTPException(404)
        guard.refuse_other_sites(request, self._settings.url)
        return await self.lobby.answer(request, link.party)

    async def _handle(self, request: Request) -> Response:
        link = await self._link(request)
        self._rate.count(link)
        query = dict(request.query_params)
        is_json = guard.speaks_json(request)
        if request.method != "POST":
            await self._settling(link, query.get("received", ""), SECONDS_FOR_A_PAGE)
            return await self._with_visit(link, query, partial(replies.to_get, is_json=is_json))
        guard.refuse_other_sites(request, self._settings.url)
        typed = await guard.read_post(request, link.role)
        store = partial(replies.store, page=query.get("page"), is_json=is_json)
        number = await self._with_visit(link, typed, store)
        if isinstance(number, Response):
            return number
        self.worker.wake()
        if not is_json:
            target = {name: query[name] for name in ("page",) if name in query}
            return RedirectResponse(
                f"?{urlencode(target | {'received': number})}", 303, guard.HEADERS
            )
        await self._settling(link, str(number), SECONDS_FOR_A_PROGRAM)
        return await self._with_visit(link, {"received": number}, replies.to_program)

    async def _link(self, request: Request) -> Link:
        if link := await run_in_threadpool(self.links.find, request.path_params["secret"]):
            return link
        raise HTTPException(404)

    async def _settling(self, link: Link, number: str, seconds: float) -> None:
        """Waits for what comes of a submission, but no longer than this."""
        until = time.monotonic() + seconds
        while number and not self.worker.trouble and time.monotonic() < until:
            if await self._with_visit(link, {"received": number}, replies.is_known):
                return
            await asyncio.sleep(_LOOK_EVERY)

    async def _with_visit(
        self, link: Link, typed: dict[str, Any], work: Callable[[Visit], Reply]
    ) -> Reply:
        return await run_in_threadpool(lambda: work(self._visit(link, typed)))

    def _visit(self, link: Link, typed: dict[str, Any]) -> Visit:
        result = self.result()
        known = result.case.provider_by_id if link.role == "provider" else result.case.member_by_id
        if link.role != "coordinator" and link.party not in known:
            raise HTTPException(404)
        given = self.inbox, self.links, self.worker, self._settings, self._config
        return Visit(link, result, self.result_at, *given, typed)


@contextmanager
def open_website(
    folder: Path,
    settings: WebSettings,
    config: Config,
    warn: Callable[[str], None],
    *,
    allow_python: bool = False,
) -> Iterator[Website]:
    """Opens a live run for serving, gives out any links that are missing, and starts its worker.

    Args:
        folder: The run's folder.
        settings: The [web] settings.
        config: The settings file.
        warn: Is told when the run cannot go on.
        allow_python: Whether to run the code of the case's python firms.
    """
    with ExitStack() as opened:
        reader = opened.enter_context(open_live_run(folder, config))
        try:
            opened.enter_context(FileLock(folder / "serve.lock", timeout=0, thread_local=False))
        except Timeout:
            message = "is being served already. Use that server, or stop it first."
            raise InputError([Problem(message, str(folder))]) from None
        journal = opened.enter_context(closing(Journal.open(folder)))
        links, inbox = LinkStore(journal), Inbox(journal)
        links.issue(owners_in(reader.result().case), settings.link_days)
        served = Run.open(folder, config=config, allow_python=allow_python, shared=True)
        worker = Worker(served, inbox, links, settings.link_days, warn)
        site = Website(reader, links, inbox, worker, settings, config)
        opened.enter_context(hosting(site.lobby))
        if site.joining:
            opened.enter_context(relaying(site.lobby, reader.result().case.name, [*site.joining]))
        worker.start()
        try:
            yield site
        finally:
            worker.stop(seconds=10)
            if not worker.is_alive():
                served.close()


def _refusal(request: Request, error: Exception) -> Response:
    """Every wrong link, path and method gets the very same reply."""
    if not isinstance(error, HTTPException):
        error = HTTPException(503, "The run cannot be read or written just now. Try again soon.")
    if error.status_code in (404, 405):
        error = HTTPException(404, _NOT_FOUND)
    headers = guard.HEADERS | dict(error.headers or {})
    if guard.speaks_json(request):
        problems = [{"field": None, "message": error.detail, "text": error.detail}]
        body = to_json({"problems": problems})
        return Response(body, error.status_code, headers, "application/json")
    return HTMLResponse(refusal_html(error.detail), error.status_code, headers)
