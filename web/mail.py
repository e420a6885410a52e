"""Mails the open requests, each with its provider's link, and each at most once."""

import os
import re
import smtplib
import ssl
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from email.message import EmailMessage
from email.utils import formataddr, formatdate, make_msgid, parseaddr
from typing import NamedTuple

from ..graph.journal import Journal
from ..graph.links import LinkStore
from ..market.errors import InputError, OpenpoolError
from ..market.text import printable
from ..optim.remote.settings import is_loopback
from ..runtime.config import Config
from ..runtime.storage import digest
from ..tools.desk.call_sheet import call_sheet
from ..tools.state.result import Result
from .inbox import Inbox
from .settings import MailSettings

_TABLE = """CREATE TABLE IF NOT EXISTS mailed (
    provider TEXT PRIMARY KEY, address TEXT NOT NULL, time REAL NOT NULL, is_sure INTEGER)"""
_ADDRESS = re.compile(r"[\w.!#$%&'*+/^`{|}~=-]+@[\w-]+(\.[\w-]+)*", re.ASCII)
"""One bare address, such as dana@example.org."""
_SECONDS_TO_WAIT = 30


class Letter(NamedTuple):
    """One open request as mail. `held_back` says why it is not sent, and is blank if it is."""

    provider: str
    name: str
    address: str
    text: str
    held_back: str


def letters_of(result: Result, journal: Journal, signature: str) -> list[Letter]:
    """A letter for each open request of a run.

    Args:
        result: The run as it stands.
        journal: Holds its links, its inbox and what has been mailed.
        signature: Goes under each text.
    """
    links, inbox, directory = LinkStore(journal), Inbox(journal), result.case.provider_by_id
    mailed = dict(journal.select("SELECT provider, is_sure FROM mailed"))
    barred = {(p.email or "").strip().lower() for p in directory.values() if p.do_not_contact}
    letters = []
    for request in result.requests:
        id, link = request.provider, links.url_of(request.provider)
        sheet = call_sheet(request, result, link)
        address, sent = (sheet.email or "").strip(), inbox.sent_by("provider", id)
        causes = {
            "it has been mailed": mailed.get(id),
            "a mail was cut short, and may have arrived; ring instead": id in mailed,
            "the directory has no email address": not address,
            "it is marked do_not_contact": address.lower() in barred,
            "its email is not one plain address": not _ADDRESS.fullmatch(address),
            "its link is closed; renew it with `openpool links`": not link,
            "it has quoted already": any(
                s.action == "quote" and s.state == "waiting" for s in sent
            ),
        }
        held_back = next((cause for cause, holds in causes.items() if holds), "")
        text = printable(f"{sheet.draft}\n{signature}".strip())
        letters.append(Letter(id, sheet.name, address, text, held_back))
    return letters


def preview_code(letters: Sequence[Letter], settings: MailSettings) -> str:
    """Stands for just what would be sent, so that nothing goes out that was not previewed."""
    sent = [tuple(letter) for letter in letters if not letter.held_back]
    return digest(sent, settings.sender, settings.subject)[:6]


def send(
    letters: Sequence[Letter], journal: Journal, config: Config, warn: Callable[[str], None]
) -> list[str]:
    """Sends those that are not held back, and gives the ids of their providers.

    A letter is recorded before it is sent. The record is dropped only if the server plainly
    refuses it, so neither a crash nor a second command can send it twice.
    """
    settings, sent = config.table(MailSettings, "mail"), []
    with _connected(settings, config) as server:
        for letter in (letter for letter in letters if not letter.held_back):
            message = _message(letter, settings)
            row = letter.provider, letter.address, time.time()
            if not _write(journal, "INSERT OR IGNORE INTO mailed VALUES (?, ?, ?, 0)", *row):
                continue
            try:
                server.send_message(message, parseaddr(settings.sender)[1], [letter.address])
            except (
                smtplib.SMTPRecipientsRefused,
                smtplib.SMTPSenderRefused,
                smtplib.SMTPDataError,
            ) as error:
                _write(journal, "DELETE FROM mailed WHERE provider = ?", letter.provider)
                warn(f"The mail server refused the mail to {letter.name}: {error}")
            else:
                _write(journal, "UPDATE mailed SET is_sure = 1 WHERE provider = ?", letter.provider)
                sent.append(letter.provider)
    return sent


def _write(journal: Journal, statement: str, *values: object) -> int:
    with journal.transaction() as db:
        db.execute(_TABLE)
        return db.execute(statement, values).rowcount


def _message(letter: Letter, settings: MailSettings) -> EmailMessage:
    """No text from the directory reaches a header, but for the address, which has been checked."""
    name, sender = parseaddr(settings.sender)
    message = EmailMessage()
    message["From"], message["To"] = formataddr((name, sender)), letter.address
    message["Subject"] = " ".join(settings.subject.split())
    message["Date"] = formatdate(localtime=True)
    message["Message-ID"] = make_msgid(domain=sender.partition("@")[2])
    message.set_content(letter.text, cte="quoted-printable")
    return message


@contextmanager
def _connected(settings: MailSettings, config: Config) -> Iterator[smtplib.SMTP]:
    host, port, password = settings.host, settings.port, os.environ.get(settings.password_env)
    if not host or not _ADDRESS.fullmatch(parseaddr(settings.sender)[1]):
        raise InputError("To send mail, give a host and a sender's address in the [mail] table.")
    if settings.user and not password:
        raise InputError(f"{settings.password_env} is not set. Put the mail password in it.")
    if settings.security == "none" and not is_loopback(host):
        raise InputError(f"Links would go to {host} unencrypted. Set security to starttls or tls.")
    try:
        context = ssl.create_default_context(
            cafile=config.resolve(settings.ca_file) if settings.ca_file else None
        )
        if settings.security == "tls":
            server = smtplib.SMTP_SSL(host, port, timeout=_SECONDS_TO_WAIT, context=context)
        else:
            server = smtplib.SMTP(host, port, timeout=_SECONDS_TO_WAIT)
        with closing(server):
            if settings.security == "starttls":
                server.starttls(context=context)
            if settings.user:
                server.login(settings.user, password or "")
            yield server
            with suppress(OSError):
                server.quit()
    except (OSError, UnicodeError) as error:
        raise OpenpoolError(
            f"Mail through {host}, port {port} failed: {error}. Check the [mail] table, then "
            "preview again. Nothing is sent twice."
        ) from None
