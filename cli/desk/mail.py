"""`openpool mail`."""

from contextlib import closing
from pathlib import Path
from textwrap import indent
from urllib.parse import urlsplit

import click

from ...market.errors import InputError, suggest
from ...market.text import counted
from ...runtime.shell import quoted
from ..common import config_option, json_option, show, show_json, warn

_PATH = click.Path(path_type=Path)


@click.command("mail")
@click.argument("folder", metavar="DIR", type=_PATH)
@click.option("--send", "code", metavar="CODE", help="Send what the preview with this code showed.")
@click.option(
    "--drafts", type=_PATH, metavar="FOLDER", help="Write .eml files for your own mail program."
)
@click.option("--again", metavar="ID", multiple=True, help="Let this provider be mailed once more.")
@config_option
@json_option
def command(
    folder: Path,
    code: str | None,
    drafts: Path | None,
    again: tuple[str, ...],
    config_file: Path | None,
    as_json: bool,
) -> None:
    """Preview the open requests as mail, and then send them or write them as drafts.

    Without --send nothing is sent. Nobody is mailed twice, or against do_not_contact.

    \b
    Example:
      openpool mail monday
      openpool mail monday --send 3fa9c1
      openpool mail monday --drafts outbox
    """
    from ...graph.journal import Journal
    from ...graph.links import LinkStore
    from ...runtime.config import load_config
    from ...web import mail
    from ...web.live_run import open_live_run
    from ...web.settings import MailSettings, WebSettings

    if code and (drafts or again):
        raise InputError("--send takes no --drafts or --again. Give those in a command before it.")
    config = load_config(config_file)
    settings = config.table(MailSettings, "mail")
    signature = config.table(WebSettings, "web").contact
    with open_live_run(folder, config) as run, closing(Journal.open(folder)) as journal:
        result = run.result()
        known = result.case.provider_by_id
        if unknown := [id for id in again if id not in known]:
            raise InputError(f"{unknown[0]!r} is no provider's id. {suggest(unknown[0], known)}")
        address = LinkStore(journal).address()
        mail.forget(journal, again)
        letters = mail.letters_of(result, journal, signature)
        ready = [letter for letter in letters if not letter.held_back]
        if ready or address is None:
            _check_others_can_open(address)
        expected = mail.preview_code(ready, settings)
        if code and ready and code != expected:
            raise InputError("That is not the code of what would be sent now. Preview it again.")
        sent = mail.send(ready, journal, config, warn) if code and ready else []
        files = mail.write_drafts(ready, journal, settings, drafts) if drafts else []
    if as_json:
        listed = [letter._asdict() for letter in letters]
        show_json({"letters": listed, "code": expected, "sent": sent, "drafts": [*map(str, files)]})
    else:
        for letter in () if code or drafts else ready:
            heading = f"To: {letter.address}\nFrom: {settings.sender}\nSubject: {settings.subject}"
            show(f"{heading}\n\n{indent(letter.text, '  ')}\n")
        for letter in (letter for letter in letters if letter.held_back):
            show(f"Not to {letter.name}: {letter.held_back}.")
        if not ready:
            show("There is nothing to send.")
        elif code:
            show(f"Sent {counted(len(sent), 'mail')}.")
        elif drafts:
            show(f"Wrote {counted(len(files), 'draft')} to {drafts}. Open and send each one.")
        else:
            send = f"openpool mail {quoted(folder)} --send {expected}"
            send += f" --config {quoted(config_file)}" if config_file else ""
            show(f"Nothing has been sent. To send {counted(len(ready), 'mail')}: {send}")
    if code and len(sent) < len(ready):
        raise click.exceptions.Exit(1)


def _check_others_can_open(address: str | None) -> None:
    from ...optim.remote.settings import is_loopback

    remedy = "Start `openpool serve` with --url and the address at which providers reach it."
    if address is None:
        raise InputError(f"This run has no address for its links. {remedy}")
    host = urlsplit(address).hostname or ""
    if is_loopback(host) or host in ("0.0.0.0", "::") or host.endswith(".localhost"):
        raise InputError(f"Links to {address} open only on this machine. {remedy}")
