"""`openpool mail`."""

import shlex
from contextlib import closing
from pathlib import Path
from textwrap import indent
from urllib.parse import urlsplit

import click

from ...market.errors import InputError
from ...market.text import counted
from ..common import config_option, json_option, show, show_json, warn


@click.command("mail")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--send", "code", metavar="CODE", help="Send what the preview with this code showed.")
@config_option
@json_option
def command(folder: Path, code: str | None, config_file: Path | None, as_json: bool) -> None:
    """Preview the open requests as mail, and then send them.

    Without --send nothing is sent. Nobody is mailed twice, or against do_not_contact.

    \b
    Example:
      openpool mail monday
      openpool mail monday --send 3fa9c1
    """
    from ...graph.journal import Journal
    from ...graph.links import LinkStore
    from ...optim.remote.settings import is_loopback
    from ...runtime.config import load_config
    from ...web import mail
    from ...web.live_run import open_live_run
    from ...web.settings import MailSettings, WebSettings

    config = load_config(config_file)
    settings, signature = (
        config.table(MailSettings, "mail"),
        config.table(WebSettings, "web").contact,
    )
    with open_live_run(folder, config) as run, closing(Journal.open(folder)) as journal:
        if (address := LinkStore(journal).address()) is None:
            raise InputError("This run has no address for its links. Start `openpool serve` first.")
        if is_loopback(urlsplit(address).hostname or ""):
            warn(f"Links to {address} open only on this machine. Give `openpool serve` a --url.")
        letters = mail.letters_of(run.result(), journal, signature)
        ready, expected = (
            [x for x in letters if not x.held_back],
            mail.preview_code(letters, settings),
        )
        if code and ready and code != expected:
            raise InputError("That is not the code of what would be sent now. Preview it again.")
        sent = mail.send(letters, journal, config, warn) if code and ready else []
    if as_json:
        show_json({"letters": [x._asdict() for x in letters], "code": expected, "sent": sent})
    else:
        for letter in () if code else ready:
            heading = f"To: {letter.address}\nFrom: {settings.sender}\nSubject: {settings.subject}"
            show(f"{heading}\n\n{indent(letter.text, '  ')}\n")
        for letter in (letter for letter in letters if letter.held_back):
            show(f"Not to {letter.name}: {letter.held_back}.")
        if code or not ready:
            show(f"Sent {counted(len(sent), 'mail')}." if ready else "There is nothing to send.")
        else:
            again = f"openpool mail {shlex.quote(str(folder))} --send {expected}"
            again += f" --config {shlex.quote(str(config_file))}" if config_file else ""
            show(f"Nothing has been sent. To send {counted(len(ready), 'mail')}: {again}")
    if code and len(sent) < len(ready):
        raise click.exceptions.Exit(1)
