"""The [remote] table of the settings file."""

from contextlib import suppress
from ipaddress import ip_address
from typing import Annotated

from pydantic import Field

from ...market.model import Frozen


class RemoteSettings(Frozen):
    """docs/firms.md explains each key."""

    timeout: Annotated[float, Field(gt=0, le=3600)] = 20.0
    """Seconds for one answer."""
    retries: Annotated[int, Field(ge=0, le=100)] = 5
    ca_file: str | None = None
    allow_http: bool = False
    """Whether a token may travel unencrypted to another machine."""
    tokens: dict[str, str] = Field(default_factory=dict)
    """Each variable with the one URL to which it may be sent. No other is sent anywhere."""

    host: str = "127.0.0.1"
    """This and the next three are for the port to which firms dial in."""
    port: Annotated[int, Field(ge=0, le=65535)] = 8700
    certificate: str | None = None
    key: str | None = None
    wait: Annotated[float, Field(gt=0, le=86400)] = 120.0
    """Seconds for such a firm to join, or to come back with an answer."""


def is_loopback(host: str) -> bool:
    """Whether an address means this machine."""
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host == "localhost"
