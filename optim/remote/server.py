"""Listening on a port: for a firm that serves its model, and for a coordinator's lobby."""

import secrets
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from ...market.errors import InputError, OpenpoolError
from . import wire
from .service import FirmService, RefusalError


class Listener(NamedTuple):
    """An open port. `server.run([socket])` serves it until `server.should_exit` or Ctrl-C."""

    server: uvicorn.Server
    socket: socket.socket
    url: str


def firm_app(service: FirmService, token: str, largest: int = wire.LARGEST_MESSAGE) -> Starlette:
    """A firm's routes, for callers who show `token` and send at most `largest` bytes."""

    async def handle(request: Request) -> Response:
        check_token(request, token)
        body = await body_of(request, largest)
        try:  # Solved on the event loop, and so one at a time: the solver is not to be shared.
            answer = service.reply(request.path_params["name"], body)
        except RefusalError as refusal:
            raise HTTPException(refusal.status, str(refusal)) from None
        return Response(answer, media_type="application/json")

    return Starlette(routes=[Route("/{name:path}", handle, methods=["POST"])])


def check_token(request: Request, token: str | None) -> None:
    """Refuses a request that does not show the token. With None, it refuses every request."""
    given = request.headers.get("authorization", "").encode("latin-1")
    if not secrets.compare_digest(given, f"Bearer {token}".encode()) or token is None:
        raise HTTPException(401, "The token is wrong.", {"WWW-Authenticate": "Bearer"})


async def body_of(request: Request, largest: int) -> bytes:
    """The request's body, which is refused once it is over `largest` bytes."""
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > largest:
                raise HTTPException(413, f"The request is over {largest:,} bytes.")
    except ClientDisconnect:
        raise HTTPException(400, "The request was cut short.") from None
    return bytes(body)


def listen(
    app: Starlette, host: str, port: int, certificate: Path | None, key: Path | None, remedy: str
) -> Listener:
    """Opens the port.

    Args:
        app: What to serve.
        host: The address to listen on.
        port: 0 takes any free one.
        certificate: A PEM file, with which it speaks HTTPS.
        key: Its private key, if that is in a file of its own.
        remedy: How the user can choose another port.
    """
    config = uvicorn.Config(
        app,
        ssl_certfile=certificate,
        ssl_keyfile=key,
        log_level="warning",
        lifespan="off",
        ws="none",
        timeout_keep_alive=75,
        timeout_graceful_shutdown=5,
        server_header=False,
    )
    try:
        config.load()
    except OSError as error:
        raise InputError(
            f"The certificate {certificate} and its key cannot be used: {error}. "
            "Give a matching pair of PEM files."
        ) from None
    is_ipv6 = ":" in host
    try:
        family = socket.AF_INET6 if is_ipv6 else socket.AF_INET
        opened = socket.create_server((host, port), family=family)
    except OSError as error:
        raise OpenpoolError(
            f"Cannot listen on {host}, port {port}: {error.strerror}. {remedy}"
        ) from None
    opened.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    address = f"[{host}]" if is_ipv6 else host
    url = f"{'https' if certificate else 'http'}://{address}:{opened.getsockname()[1]}"
    return Listener(uvicorn.Server(config), opened, url)


@contextmanager
def listening(
    app: Starlette, host: str, port: int, certificate: Path | None, key: Path | None, remedy: str
) -> Iterator[str]:
    """Serves `app` from a thread, and gives its URL. The arguments are those of `listen`."""
    server, opened, url = listen(app, host, port, certificate, key, remedy)
    thread = threading.Thread(target=server.run, args=([opened],), daemon=True)
    thread.start()
    with opened:
        try:
            yield url
        finally:
            server.should_exit = True
            thread.join()
