"""Lets this user's other processes ask the firms that have dialled in to this one.

A firm holds one connection, so `resume` beside `serve` must put its questions through the server.
The relay listens on loopback, and its address and token are among the user's secrets.
"""

import asyncio
import json
import secrets
import ssl
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, InvalidStateError
from contextlib import contextmanager, suppress
from typing import Any, Protocol

import httpx
from filelock import FileLock, Timeout
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from ...runtime.private import keep_secret, private_folder
from ...runtime.storage import digest
from . import wire
from .connection import RemoteError
from .server import body_of, check_token, listening

_KIND = "relays"
_SECONDS_TO_CONNECT = 5


class Reception(Protocol):
    """Where firms that dial in can be reached: a `Lobby`, or the `Relay` to another's."""

    def is_connected(self, firm: str) -> bool: ...

    def post(self, firm: str, name: str, body: str) -> Future[tuple[int, bytes]]:
        """Leaves a message for a firm, and gives its reply to come. Cancelling recalls it."""
        ...


@contextmanager
def relaying(lobby: Reception, pool: str, firms: Sequence[str]) -> Iterator[None]:
    """Offers `lobby` to the processes that need these `firms` of the case named `pool`."""
    token = secrets.token_hex(16)

    async def is_connected(request: Request) -> Response:
        check_token(request, token)
        return JSONResponse(lobby.is_connected(request.query_params["firm"]))

    async def pass_on(request: Request) -> Response:
        check_token(request, token)
        body = await body_of(request, wire.LARGEST_MESSAGE)
        given = request.query_params
        reply = asyncio.wrap_future(lobby.post(given["firm"], given["name"], body.decode()))
        gone = asyncio.ensure_future(request.receive())
        try:
            await asyncio.wait((reply, gone), return_when="FIRST_COMPLETED")
            if not reply.done():
                return Response(status_code=504)
            status, answer = reply.result()
            return Response(answer, headers={"openpool-status": str(status)})
        finally:
            reply.cancel()
            gone.cancel()

    routes = [Route("/", is_connected, methods=["GET"]), Route("/", pass_on, methods=["POST"])]
    with listening(Starlette(routes=routes), "127.0.0.1", 0, None, None, "") as url:
        notice = json.dumps({"url": url, "token": token, "firms": list(firms)})
        file = keep_secret(_KIND, f"{digest(pool)}-{secrets.token_hex(4)}.json", notice)
        lock = file.with_suffix(".lock")
        try:
            with FileLock(lock, thread_local=False):  # It tells a live process from a killed one.
                yield
        finally:
            file.unlink(missing_ok=True)
            lock.unlink(missing_ok=True)


def relays_to(pool: str, firms: Sequence[str]) -> list["Relay"]:
    """Those of the running processes that host all these `firms` of the case named `pool`."""
    relays = []
    for file in sorted((private_folder() / _KIND).glob(f"{digest(pool)}-*.json")):
        with suppress(OSError):
            notice = json.loads(file.read_text(encoding="utf-8"))
            try:
                with FileLock(file.with_suffix(".lock"), timeout=0):
                    continue
            except Timeout:
                if set(firms) <= set(notice["firms"]):
                    relays.append(Relay(notice["url"], notice["token"]))
    return relays


class Relay:
    """The way to the lobby of another process."""

    def __init__(self, url: str, token: str) -> None:
        self._url = url
        self._token = token

    def is_connected(self, firm: str) -> bool:
        with self._client() as client:
            return self._call(client, "GET", params={"firm": firm}).json()

    def post(self, firm: str, name: str, body: str) -> Future[tuple[int, bytes]]:
        reply: Future[tuple[int, bytes]] = Future()
        client = self._client()
        reply.add_done_callback(lambda _: client.close())

        def ask() -> None:
            with suppress(InvalidStateError):  # It has been recalled.
                try:
                    about = {"firm": firm, "name": name}
                    response = self._call(client, "POST", params=about, content=body)
                    reply.set_result((int(response.headers["openpool-status"]), response.content))
                except Exception as error:
                    reply.set_exception(error)

        threading.Thread(target=ask, daemon=True).start()
        return reply

    def _client(self) -> httpx.Client:
        return httpx.Client(
            headers={"authorization": f"Bearer {self._token}"},
            timeout=httpx.Timeout(None, connect=_SECONDS_TO_CONNECT),
            verify=ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT),  # Never used; it spares the roots.
            trust_env=False,
        )

    def _call(self, client: httpx.Client, method: str, **request: Any) -> httpx.Response:
        try:
            return client.request(method, self._url, **request).raise_for_status()
        except httpx.HTTPError:
            raise RemoteError(
                "The other openpool process, to which the firms had dialled in, has ended. "
                "Repeat the command."
            ) from None
