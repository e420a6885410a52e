"""The [web] and [mail] tables of the settings file."""

from typing import Annotated, Literal

from pydantic import Field

from ..market.model import Frozen


class WebSettings(Frozen):
    """How a run is served.

    Attributes:
        url: The address at which others reach the server, if not the one that it listens on.
        contact: Who is asking and how to reach them. Providers see it, on the page and in mail.
        verify_quotes: Whether a quote from a link waits for the coordinator to verify it.
        link_days: How long a new link lasts.
        allow_http: Whether to listen beyond this machine without a certificate.
    """

    url: Annotated[str, Field(pattern=r"^https?://[^\s/?#@]+(/[^\s?#{}]*)?$")] | None = None
    contact: str = ""
    verify_quotes: bool = True
    link_days: Annotated[float, Field(gt=0, le=3650)] = 60.0
    allow_http: bool = False


class MailSettings(Frozen):
    """The SMTP server that sends the requests.

    Attributes:
        host: Its name. Without one, nothing can be sent.
        port: Its port.
        security: `starttls` upgrades the connection, and `tls` is encrypted from the start.
        sender: The From address, with or without a name.
        subject: The subject of every request.
        user: The name to log in with, if the server needs one.
        password_env: The environment variable that holds the password.
        ca_file: The authority that signed the server's certificate, if it is a private one.
    """

    host: str = ""
    port: Annotated[int, Field(ge=1, le=65535)] = 587
    security: Literal["starttls", "tls", "none"] = "starttls"
    sender: str = ""
    subject: str = "Request for a quote"
    user: str = ""
    password_env: str = "OPENPOOL_MAIL_PASSWORD"
    ca_file: str | None = None
