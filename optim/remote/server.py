"""One firm's model as an HTTP service. It keeps nothing between requests but a warm start."""

import secrets
import socket
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

import numpy as np
import uvicorn
from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from ...market.errors import InputError, OpenpoolError
from ...market.model import Frozen
from ..agent import Agent, Tariff
from . import wire


class FirmService:
    """`withheld` may hold "costs" and "capacity"."""

    def __init__(
        self,
        agent: Agent,
        token: str,
        withheld: Collection[str] = (),
        largest_request: int = wire.LARGEST_MESSAGE,
    ) -> None:
        self._header, self._largest = f"Bearer {token}".encode(), largest_request
        listing = agent.listing()
        self._listing = wire.FirmListing(
            firm=agent.id,
            commodities=listing.commodities,
            borrowers=listing.borrowers,
            weights=None if "capacity" in withheld else listing.weights,
        )
        self._fingerprint = self._listing.fingerprint

        def proposal(ask: Callable[..., Any]) -> Callable[..., Frozen]:
            return lambda **given: wire.Proposal(injections=ask(**given).tolist())

        def total(ask: Callable[..., float | None]) -> Callable[..., Frozen]:
            return lambda **given: wire.Total(total=None if "costs" in withheld else ask(**given))

        self._questions: dict[str, tuple[type[wire.Question], Callable[..., Frozen]]] = {
            "propose": (wire.Round, proposal(agent.propose)),
            "firm-up": (wire.Signal, proposal(agent.firm_up)),
            "cost": (wire.Holding, total(agent.cost)),
            "bound": (wire.Prices, total(agent.bound)),
            "alone": (wire.Emergency, total(lambda **given: agent.alone(Tariff(**given)))),
        }
        route = Route(wire.PREFIX + "/{name}", self._handle, methods=["POST"])
        self.app = Starlette(routes=[route])

    async def _handle(self, request: Request) -> Response:
        given = request.headers.get("authorization", "").encode("latin-1")
        if not secrets.compare_digest(given, self._header):
            raise HTTPException(401, "The token is wrong.", {"WWW-Authenticate": "Bearer"})
        body = await self._body(request)
        # Solved on the event loop, and so one at a time: the solver is not to be shared.
        answer = self._answer(request.path_params["name"], body)
        return Response(answer.model_dump_json(), media_type="application/json")

    async def _body(self, request: Request) -> bytes:
        body = bytearray()
        try:
            async for chunk in request.stream():
                body += chunk
                if len(body) > self._largest:
                    raise HTTPException(413, f"The request is over {self._largest:,} bytes.")
        except ClientDisconnect:
            raise HTTPException(400, "The request was cut short.") from None
        return bytes(body)

    def _answer(self, name: str, body: bytes) -> Frozen:
        if name == "listing":
            return self._listing
        if name not in self._questions:
            raise HTTPException(404, "There is no such question.")
        form, answer = self._questions[name]
        try:
            given = dict(form.model_validate_json(body))
        except ValidationError as error:
            raise HTTPException(422, f"The request is malformed: {wire.fault(error)}.") from None
        if given.pop("listing") != self._fingerprint:
            raise HTTPException(409, "The firm's listing has changed.")
        lists = {key: np.array(value) for key, value in given.items() if isinstance(value, tuple)}
        if any(len(values) != len(self._listing.commodities) for values in lists.values()):
            raise HTTPException(422, "Each list needs one number for each commodity.")
        try:
            return answer(**given | lists)
        except (OpenpoolError, ValidationError):
            raise HTTPException(422, "The firm's model has no answer to this request.") from None


def serve(
    service: FirmService,
    host: str,
    port: int,
    certificate: Path | None,
    key: Path | None,
    ready: Callable[[str], None],
) -> None:
    """Runs until it is interrupted. `ready` gets the URL once connections are accepted."""
    config = uvicorn.Config(
        service.app,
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
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise OpenpoolError(
            f"Cannot listen on {host}, port {port}: {error.strerror}. "
            "Choose another --port or --host."
        ) from None
    with listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        address = f"[{host}]" if is_ipv6 else host
        ready(f"{'https' if certificate else 'http'}://{address}:{listener.getsockname()[1]}")
        uvicorn.Server(config).run([listener])
