"""What every request must pass: where it comes from, how large it is, and how often it comes."""

import asyncio
import time
from base64 import b64encode
from collections import defaultdict
from hashlib import sha256
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from pydantic_core import from_json
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.types import Message

from ..graph.links import Link, Role
from .visit import Upload

SCRIPT = Path(__file__).with_name("templates").joinpath("live.js").read_text(encoding="utf-8")
"""The one script that a page may run."""
_SCRIPT_DIGEST = b64encode(sha256(SCRIPT.encode()).digest()).decode()
_JSON = "application/json"
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
    f"script-src 'sha256-{_SCRIPT_DIGEST}'; connect-src 'self'; "
    "form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex, nofollow",
}
LARGEST_BODY: dict[Role, int] = {"provider": 20_000, "firm": 1_000_000, "coordinator": 20_000_000}
MOST_FILES = 200
MOST_FIELDS = 1_000
A_MINUTE: dict[Role, int] = {"provider": 60, "firm": 240, "coordinator": 600}
"""The requests that one link may make in a minute."""
SECONDS_TO_SEND = 60


class RateLimit:
    """Gives each link its `A_MINUTE` requests at once, and earns them back evenly."""

    def __init__(self) -> None:
        self._left: dict[tuple[str, str], tuple[float, float]] = {}

    def count(self, link: Link) -> None:
        """Counts one request, or refuses it."""
        most, now = A_MINUTE[link.role], time.monotonic()
        left, then = self._left.get((link.role, link.party), (most, now))
        left = min(left + (now - then) * most / 60, most)
        if left < 1:
            message = "This link has been used too often. Wait a minute, then try again."
            raise HTTPException(429, message, {"Retry-After": "60"})
        self._left[link.role, link.party] = left - 1, now


def refuse_other_sites(request: Request, url: str | None) -> None:
    """Refuses a post that the browser says another site has made.

    There is no cookie, so another site would also need the link. Our own pages send the origin
    "null", since they send no referrer.

    Args:
        request: The post.
        url: The server's public address, which a proxy may not pass on as the host.
    """
    origin = request.headers.get("origin", "null")
    own = (request.headers.get("host"), urlsplit(url or "").netloc or None)
    is_own = origin == "null" or origin.partition("://")[2] in own
    if not is_own or request.headers.get("sec-fetch-site", "none") not in ("same-origin", "none"):
        raise HTTPException(
            403, "This form was sent from another site. Open your link, and use it."
        )


def speaks_json(request: Request) -> bool:
    """Whether the reply is to be JSON."""
    return _has_json(request) or _JSON in request.headers.get("accept", "")


async def read_post(request: Request, role: Role) -> dict[str, Any]:
    """The fields of a form or of a JSON object. A field that is repeated becomes a list."""
    largest = LARGEST_BODY[role]
    size = 0

    async def limited() -> Message:
        nonlocal size
        message = await request.receive()
        if (size := size + len(message.get("body", b""))) > largest:
            raise HTTPException(413, f"That is over {largest:,} bytes. Go back, and send less.")
        return message

    read = _json_fields if _has_json(request) else _form_fields
    try:
        async with asyncio.timeout(SECONDS_TO_SEND):
            return await read(Request(request.scope, limited))
    except (ClientDisconnect, TimeoutError, ValueError, RecursionError):
        raise HTTPException(400, "That did not arrive whole. Send it again.") from None


def _has_json(request: Request) -> bool:
    return request.headers.get("content-type", "").startswith(_JSON)


async def _json_fields(request: Request) -> dict[str, Any]:
    try:
        fields = from_json(await request.body(), allow_inf_nan=False)
    except ValueError as error:
        raise HTTPException(400, f"The body is not JSON: {error}.") from None
    if not isinstance(fields, dict):
        raise HTTPException(400, 'Send one JSON object, such as {"do": "quote", …}.')
    return fields


async def _form_fields(request: Request) -> dict[str, Any]:
    values: dict[str, list[str | Upload]] = defaultdict(list)
    async with request.form(max_files=MOST_FILES, max_fields=MOST_FIELDS) as form:
        for name, value in form.multi_items():
            if isinstance(value, str):
                values[name].append(value.encode(errors="replace").decode())
            elif value.filename:
                values[name].append(Upload(value.filename, await value.read()))
    return {name: own if len(own) > 1 else own[0] for name, own in values.items()}
