"""`openpool links`."""

from contextlib import closing
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ...market.errors import InputError, suggest
from ..common import config_option, json_option, note, show, show_json

if TYPE_CHECKING:
    from ...graph.journal import Journal
    from ...graph.links import Link, LinkOwner
    from ...runtime.config import Config
    from .recalling import Parties

_PATH = click.Path(path_type=Path)
_ELSEWHERE = "It works, but only the machine that issued it can show it. --renew makes a new one."


@click.command("links")
@click.argument("folder", metavar="DIR", type=_PATH)
@click.option("--revoke", metavar="WHO", multiple=True, help="Close this party's link.")
@click.option("--renew", metavar="WHO", multiple=True, help="Replace its link with a new one.")
@click.option(
    "--days",
    type=click.FloatRange(0, 3650, min_open=True),
    metavar="N",
    help="How long the links that are made now last.  [default: 60]",
)
@click.option("--keep", type=_PATH, metavar="OLD", help="Take over the links of this earlier run.")
@config_option
@json_option
def command(
    folder: Path,
    revoke: tuple[str, ...],
    renew: tuple[str, ...],
    days: float | None,
    keep: Path | None,
    config_file: Path | None,
    as_json: bool,
) -> None:
    """List each party's secret link to a served run. Send a party only its own.

    WHO is a firm's or a provider's id, `coordinator` or `all`.

    \b
    Example:
      openpool links monday
      openpool links monday --renew P7 --days 3
    """
    from ...graph.journal import Journal
    from ...graph.links import LinkStore
    from ...runtime.config import load_config
    from ...web.settings import WebSettings

    config = load_config(config_file)
    days = days or config.table(WebSettings, "web").link_days
    with closing(Journal.open(folder)) as journal:
        store = LinkStore(journal)
        parties = _parties(journal, config)
        owners = list(parties)
        revoked, renewed = _named(revoke, owners), _named(renew, owners)
        if keep:
            with closing(Journal.open(keep)) as earlier:
                store.keep(LinkStore(earlier).all())
        store.issue(owners, days)
        store.revoke(revoked)
        store.issue(renewed, days, renew=True)
        address = store.address()
        links = [link for link in store.all() if link[:2] in parties]
    if as_json:
        show_json({**_as_json(links), "url": address})
        return
    changed = {*revoked, *renewed}
    for link in (link for link in links if not changed or link[:2] in changed):
        who = dict.fromkeys((link.role, link.party, parties[link.role, link.party]))
        show(f"{', '.join(who)} ({_until(link)})")
        if link.is_open:
            show(f"  {address or ''}{link.path}" if link.path else f"  {_ELSEWHERE}")
    if not address:
        note("Put the server's address before each. `openpool serve` prints it.")


def _parties(journal: "Journal", config: "Config") -> "Parties":
    from .recalling import memo_of, parties_of, recalled_parties, remember_parties

    memo = memo_of(journal, "parties")
    if parties := recalled_parties(memo):
        return parties
    from ...web.live_run import open_live_run

    with open_live_run(journal.folder, config) as run:
        parties = parties_of(run.result())
    remember_parties(memo, parties)
    return parties


def _named(names: tuple[str, ...], owners: list["LinkOwner"]) -> list["LinkOwner"]:
    named = []
    for name in names:
        found = [owner for owner in owners if name in ("all", owner[1], ":".join(owner))]
        if not found:
            raise InputError(f"{name!r} has no link. {suggest(name, (id for _, id in owners))}")
        if len(found) > 1 and name != "all":
            choices = " or ".join(":".join(owner) for owner in found)
            raise InputError(f"{name!r} is the id of more than one party. Write {choices}.")
        named += found
    return named


def _until(link: "Link") -> str:
    if link.is_open:
        return f"until {date.fromtimestamp(link.expires)}"
    return "expired" if link.expires else "revoked"


def _as_json(links: list["Link"]) -> dict[str, Any]:
    listed: dict[str, Any] = {"coordinator": None, "firms": {}, "providers": {}, "closed": []}
    listed["elsewhere"] = []
    for link in links:
        if not link.is_open:
            listed["closed"].append(f"{link.role}:{link.party}")
        elif not link.path:
            listed["elsewhere"].append(f"{link.role}:{link.party}")
        elif link.role == "coordinator":
            listed["coordinator"] = link.path
        else:
            listed[f"{link.role}s"][link.party] = link.path
    return listed
