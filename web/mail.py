"""The open requests as mail, each with its provider's link, and each at most once."""

import re
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, make_msgid
from enum import IntEnum
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..graph.journal import Journal, is_saved_run
from ..graph.links import LinkStore
from ..market.errors import InputError
from ..market.text import printable
from ..runtime.config import Config
from ..runtime.storage import digest, replacing
from ..tools.desk.call_sheet import call_sheet
from ..tools.state.result import Result
from .addresses import addresses_in, mentioned_in
from .inbox import Inbox
from .mail_server import MailRefusedError, MailServer
from .settings import MailSettings

_TABLE = """CREATE TABLE IF NOT EXISTS mailed (
    provider TEXT PRIMARY KEY, address TEXT NOT NULL, time REAL NOT NULL, is_sure INTEGER)"""


class _Fate(IntEnum):
    """What is known of a letter, in the column `is_sure`."""

    CUT_SHORT = 0
    SENT = 1
    DRAFTED = 2


class Letter(NamedTuple):
    """One open request as mail. `held_back` says why it is not sent, and is blank if it is."""

    provider: str
    name: str
    address: str
    """One or more, with commas between them."""
    text: str
    held_back: str


def letters_of(result: Result, journal: Journal, signature: str) -> list[Letter]:
    """A letter for each open request of a run.

    Args:
        result: The run as it stands.
        journal: Holds its links, its inbox and what has been mailed.
        signature: Goes under each text.
    """
    links = LinkStore(journal)
    inbox = Inbox(journal)
    fates = dict(journal.select("SELECT provider, is_sure FROM mailed"))
    opted_out = (each.email or "" for each in result.case.providers if each.do_not_contact)
    barred = mentioned_in(" ".join(opted_out))
    letters = []
    for request in result.requests:
        id = request.provider
        link = links.url_of(id)
        sheet = call_sheet(request, result, link)
        written = (sheet.email or "").strip()
        listed = dict.fromkeys(address.addr_spec for address in addresses_in(written))
        allowed = [address for address in listed if not mentioned_in(address) & barred]
        waiting = (each for each in inbox.sent_by("provider", id) if each.state == "waiting")
        causes = {
            "it has been mailed": fates.get(id) == _Fate.SENT,
            "a draft has been written for it": fates.get(id) == _Fate.DRAFTED,
            "a mail was cut short, and may have arrived; ring instead": id in fates,
            "the directory has no email address": not written,
            "its email is not a list of addresses": not listed,
            "it is marked do_not_contact": not allowed,
            "its link is closed or from another machine; renew it with `openpool links`": not link,
            "it has quoted already": any(each.action == "quote" for each in waiting),
        }
        held_back = next((cause for cause, holds in causes.items() if holds), "")
        text = printable(f"{sheet.draft}\n{signature}".strip())
        letters.append(Letter(id, sheet.name, ", ".join(allowed) or written, text, held_back))
    return letters


def preview_code(letters: Sequence[Letter], settings: MailSettings) -> str:
    """Stands for just what would be sent, so that nothing goes out that was not previewed."""
    return digest([tuple(letter) for letter in letters], settings.sender, settings.subject)[:6]


def send(
    letters: Sequence[Letter], journal: Journal, config: Config, warn: Callable[[str], None]
) -> list[str]:
    """Sends the letters, and gives the ids of the providers that were mailed.

    A letter is recorded just before it leaves. The record is dropped only if the server plainly
    refuses it, so neither a crash nor a second command can send it twice.
    """
    settings = config.table(MailSettings, "mail")
    sent = []
    with closing(MailServer(config, warn)) as server:
        for letter in letters:
            message = _message(letter, settings)
            message["Date"] = formatdate(localtime=True)
            message["Message-ID"] = make_msgid(domain=message["From"].addresses[0].domain)
            reserve = partial(_record, journal, "INSERT OR IGNORE", letter, _Fate.CUT_SHORT)
            try:
                if server.send(message, reserve, partial(forget, journal, [letter.provider])):
                    _record(journal, "REPLACE", letter, _Fate.SENT)
                    sent.append(letter.provider)
            except MailRefusedError as refusal:
                warn(f"The mail server refused the mail to {letter.name}: {refusal}")
    return sent


def write_drafts(
    letters: Sequence[Letter], journal: Journal, settings: MailSettings, folder: Path
) -> list[Path]:
    """Writes each letter as a file that a mail program opens as a draft, and gives the files."""
    if any(map(is_saved_run, (folder.resolve(), *folder.resolve().parents))):
        raise InputError(
            f"{folder} is in a run's folder, which may be passed on, and a draft holds a secret "
            "link. Name a folder elsewhere."
        )
    files = []
    for letter in letters:
        message = _message(letter, settings)
        message["X-Unsent"] = "1"
        stem = re.sub(r"\W+", "-", letter.name)[:40].strip("-")
        file = folder / f"{stem}-{digest(letter.provider, letter.text)[:6]}.eml".lstrip("-")
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with replacing(file) as draft:
                draft.write_bytes(message.as_bytes(policy=SMTP))
        except OSError as error:
            raise InputError(
                f"{file} cannot be written ({error.strerror}). Name another folder."
            ) from None
        _record(journal, "REPLACE", letter, _Fate.DRAFTED)
        files.append(file)
    return files


def forget(journal: Journal, providers: Iterable[str]) -> None:
    """Lets these providers be mailed once more."""
    with journal.transaction() as db:
        db.execute(_TABLE)
        db.executemany("DELETE FROM mailed WHERE provider = ?", [(id,) for id in providers])


def _record(journal: Journal, verb: str, letter: Letter, fate: _Fate) -> bool:
    row = letter.provider, letter.address, time.time(), fate.value
    with journal.transaction() as db:
        db.execute(_TABLE)
        return db.execute(f"{verb} INTO mailed VALUES (?, ?, ?, ?)", row).rowcount > 0


def _message(letter: Letter, settings: MailSettings) -> EmailMessage:
    """No text from the directory reaches a header, but for addresses, which have been checked."""
    message = EmailMessage()
    if senders := addresses_in(settings.sender):
        message["From"] = senders[0]
    message["To"] = addresses_in(letter.address)
    message["Subject"] = " ".join(settings.subject.split())
    message.set_content(letter.text, cte="quoted-printable")
    return message
