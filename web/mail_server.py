"""Hands letters to the SMTP server of the settings, and waits when it asks for that."""

import os
import smtplib
import ssl
import time
from collections.abc import Callable
from contextlib import suppress
from email.message import EmailMessage
from email.policy import SMTP

from ..market.errors import InputError, OpenpoolError
from ..optim.remote.settings import is_loopback
from ..runtime.config import Config
from ..runtime.tls import certificate_fault, trust
from .addresses import addresses_in
from .settings import MailSettings

PAUSES = (2, 10, 30, 60)
"""Seconds before each further try at a server that says to come back later."""
_SECONDS_TO_WAIT = 30
_COME_BACK_LATER = 421
_ACCEPTED = (250, 251)


class MailRefusedError(Exception):
    """The server has said no to this letter, so it has surely not arrived."""


class MailServer:
    """The server of the `[mail]` table. It is called when it is first needed. `close` it."""

    def __init__(self, config: Config, warn: Callable[[str], None]) -> None:
        self._settings = settings = config.table(MailSettings, "mail")
        self._config = config
        self._warn = warn
        self._password = os.environ.get(settings.password_env, "")
        self._connection: smtplib.SMTP | None = None
        if not settings.host or not addresses_in(settings.sender):
            raise InputError(
                "To send mail, give a host and a sender's address in the [mail] table. "
                "Or write drafts for your own mail program, with --drafts FOLDER."
            )
        if settings.user and not self._password:
            raise InputError(f"{settings.password_env} is not set. Put the mail password in it.")
        if settings.security == "none" and not is_loopback(settings.host):
            raise InputError(
                f"Links would go to {settings.host} unencrypted. Set security to starttls or tls."
            )

    def send(
        self, message: EmailMessage, reserve: Callable[[], bool], release: Callable[[], object]
    ) -> bool:
        """Whether the message was sent.

        Args:
            message: With its From and To.
            reserve: Called just before the message leaves. If it gives False, it does not.
            release: Called if the server then says no.

        Raises:
            MailRefusedError: If the server will not take this message.
            OpenpoolError: If it will take none.
        """
        pauses = list(PAUSES)
        while True:
            try:
                return self._send_once(message, reserve, release)
            except (OSError, UnicodeError) as error:
                self.close()
                if getattr(error, "smtp_code", None) != _COME_BACK_LATER or not pauses:
                    raise self._failure(error) from None
                self._warn(f"The mail server is busy. Trying again in {pauses[0]} s.")
                time.sleep(pauses.pop(0))

    def close(self) -> None:
        if self._connection:
            with suppress(OSError):
                self._connection.quit()
            self._connection.close()
        self._connection = None

    def _send_once(
        self, message: EmailMessage, reserve: Callable[[], bool], release: Callable[[], object]
    ) -> bool:
        server = self._connected()
        _accepted(*server.mail(message["From"].addresses[0].addr_spec))
        refusals = []
        for address in message["To"].addresses:
            try:
                _accepted(*server.rcpt(address.addr_spec))
            except MailRefusedError as refusal:
                refusals.append(f"{address.addr_spec}: {refusal}")
        if len(refusals) == len(message["To"].addresses):
            raise MailRefusedError("; ".join(refusals))
        if not reserve():
            return False
        try:
            code, words = server.data(message.as_bytes(policy=SMTP))
        except smtplib.SMTPDataError as error:
            code, words = error.smtp_code, error.smtp_error
        if code >= 400:
            release()
        _accepted(code, words)
        for refusal in refusals:
            self._warn(f"The mail server refused {refusal}")
        return True

    def _connected(self) -> smtplib.SMTP:
        """A connection that is ready for a letter. A server may hang up after any of them."""
        if self._connection:
            with suppress(OSError):
                if self._connection.rset()[0] in _ACCEPTED:
                    return self._connection
            self.close()
        settings = self._settings
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        if settings.ca_file:
            trust(context, self._config.resolve(settings.ca_file))
        else:
            context.load_default_certs()
        where = settings.host, settings.port
        if settings.security == "tls":
            server = smtplib.SMTP_SSL(*where, timeout=_SECONDS_TO_WAIT, context=context)
        else:
            server = smtplib.SMTP(*where, timeout=_SECONDS_TO_WAIT)
        self._connection = server
        if settings.security == "starttls":
            server.starttls(context=context)
        server.ehlo_or_helo_if_needed()
        if settings.user:
            server.login(settings.user, self._password)
        return server

    def _failure(self, error: Exception) -> OpenpoolError:
        settings = self._settings
        remedy = "Check the [mail] table"
        if getattr(error, "smtp_code", None) == _COME_BACK_LATER:
            remedy = "Wait a while"
        elif isinstance(error, smtplib.SMTPAuthenticationError | smtplib.SMTPNotSupportedError):
            remedy = "Check the login. If the server takes no password, use --drafts FOLDER"
        fault = certificate_fault(error, "Name its authority in ca_file in the [mail] table")
        cause, remedy = fault or (error, remedy)
        return OpenpoolError(
            f"Mail through {settings.host}, port {settings.port} failed: {cause}. {remedy}. "
            "Then preview again. Nothing is sent twice."
        )


def _accepted(code: int, words: bytes | str) -> None:
    if code == _COME_BACK_LATER or code < 0:
        raise smtplib.SMTPResponseException(code, words)
    if code not in _ACCEPTED:
        said = words if isinstance(words, str) else words.decode(errors="replace")
        raise MailRefusedError(f"{code} {said}")
