"""A firm that dials out to the coordinator's lobby, and answers whatever is waiting there."""

import time
from collections.abc import Callable

import httpx

from ...market.errors import InputError, OpenpoolError
from ...runtime.config import Config
from ...runtime.tls import certificate_fault
from . import wire
from .connection import NAME_THE_AUTHORITY, checked_url, trusted_authorities
from .lobby import HOLD_SECONDS, PATH
from .service import FirmService, RefusalError
from .settings import RemoteSettings

FIRST_PAUSE = 0.1
LONGEST_PAUSE = 1.0
_REFUSALS = {
    401: "does not expect firm {firm} with this token. Ask it for the firm's id and token.",
    403: "does not expect firm {firm} with this token. Ask it for the firm's id and token.",
    404: "has no pool at that address. Ask it for the right URL.",
    405: "has no pool at that address. Ask it for the right URL.",
    413: "refused an answer as too large. Lower reach_km, so that the firm trades in fewer cells.",
}


def join(
    service: FirmService,
    url: str,
    token: str | None,
    config: Config,
    note: Callable[[str], None],
    is_done: Callable[[], bool] = lambda: False,
) -> None:
    """Takes part until it is interrupted, and reconnects whenever the coordinator is away.

    Args:
        service: The firm's answers.
        url: The coordinator's address, or the firm's own link to a served run.
        token: The firm's token. A link needs none.
        config: Its `[remote]` table may name `ca_file` and set `allow_http`.
        note: Is told when the connection comes and goes.
        is_done: Asked after each answer has been delivered.
    """
    settings = config.table(RemoteSettings, "remote")
    address = checked_url(url, "the coordinator", settings)
    shown = f"{address.scheme}://{address.netloc.decode()}"  # A link's path is a secret.
    headers = {"accept-encoding": "identity"}
    if token:
        headers["authorization"] = f"Bearer {token}"
    client = httpx.Client(
        base_url=address,
        headers=headers,
        timeout=HOLD_SECONDS + settings.timeout,
        limits=httpx.Limits(keepalive_expiry=60),
        verify=trusted_authorities(address, settings, config),
        trust_env=address.scheme == "https",  # An office proxy sees only a tunnel.
    )
    about: dict[str, str] = {}
    answer = ""
    is_connected = None  # Not known before the first attempt.
    pause = FIRST_PAUSE
    with client:
        while True:
            # With `hello` the coordinator replies at once, even if it has nothing to ask.
            hello = {} if is_connected and not is_done() else {"hello": ""}
            try:
                name, id, body = _post(client, {"firm": service.id} | about | hello, answer, shown)
            except (httpx.HTTPError, ConnectionError) as error:
                if fault := certificate_fault(error, NAME_THE_AUTHORITY):
                    message = f"{shown} is refused, as {fault.cause}. {fault.remedy}."
                    raise OpenpoolError(message) from None
                if is_done():
                    return
                if is_connected is not False:
                    note(f"The coordinator at {shown} is not there now. Trying until it is.")
                time.sleep(pause)
                is_connected = False
                pause = min(2 * pause, LONGEST_PAUSE)
                continue
            if is_done():
                return
            if not is_connected:
                note(f"Firm {service.id} is connected to {shown}.")
            is_connected = True
            pause = FIRST_PAUSE
            about = {"answers": id} if name else {}
            try:
                answer = service.reply(name, body) if name else ""
            except RefusalError as refusal:
                note(f"Refused a question. {refusal}")
                answer = ""
                about["status"] = str(refusal.status)


def _post(
    client: httpx.Client, about: dict[str, str], answer: str, shown: str
) -> tuple[str, str, bytes]:
    """Delivers an answer, and gives the name, id and body of the next message, if there is one."""
    with client.stream("POST", PATH, params=about, content=answer) as response:
        if refusal := _REFUSALS.get(response.status_code):
            raise InputError(f"The coordinator at {shown} {refusal.format(firm=about['firm'])}")
        if response.status_code not in (200, 204):
            raise ConnectionError
        body = bytearray()
        for chunk in response.iter_raw():
            body += chunk
            if len(body) > wire.LARGEST_MESSAGE:
                raise OpenpoolError(f"{shown} sent more than {wire.LARGEST_MESSAGE:,} bytes.")
        name = response.headers.get("openpool-name", "")
        id = response.headers.get("openpool-message", "")
        if response.status_code == 200 and not name:
            raise InputError(f"The coordinator at {shown} {_REFUSALS[404]}")
        return name, id, bytes(body)
