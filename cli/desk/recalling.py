"""What a bare `resume` prints, and who gets a link, kept for as long as the run stands still.

Reading either needs no solver and no model of the run. Import nothing here that does.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...graph.journal import JOURNAL, Journal
from ...graph.links import LinkOwner, LinkStore, owners_in
from ...runtime.memo import Memo, stamp_of
from ...runtime.storage import digest

if TYPE_CHECKING:
    from ...graph.runs import Run
    from ...tools.state.result import Result

LinkOf = Callable[[str], str | None]
Parties = dict[LinkOwner, str]
"""The name of each who gets a link."""

_LAYERS = ("cli", "report", "graph", "tools", "optim", "index", "files", "runtime", "market")
_NOT_RESULTS = (".", "inputs", JOURNAL, "run.lock")


class Standing(NamedTuple):
    """What `resume` with no flags prints: `text` on standard output, `notes` on standard error."""

    text: str
    notes: list[str]
    is_waiting: bool


def memo_of(journal: Journal, name: str) -> Memo:
    """It holds for the events that the journal has now, and for this version of the program."""
    return Memo(journal.folder / ".memos" / f"{name}.json", journal.mark(), _program())


def parties_of(result: "Result") -> Parties:
    return {
        (role, id): result.provider_name(id) if role == "provider" else id
        for role, id in owners_in(result.case)
    }


def remember_parties(memo: Memo, parties: Parties) -> None:
    memo.write([[*owner, name] for owner, name in parties.items()])


def recalled_parties(memo: Memo) -> Parties:
    """Those of a live run. None are recalled if the run has changed."""
    return {(role, id): name for role, id, name in memo.read() or ()}


def remember(
    run: "Run", result: "Result", standing: Callable[[LinkOf], Standing], since: datetime
) -> None:
    """Keeps both for a saved run whose files are up to date. `result` was reached after `since`."""
    from ...report.clock import next_deadline

    assert run.folder is not None
    with closing(Journal.open(run.folder)) as journal, suppress(OSError):
        standing_memo = memo_of(journal, "standing")
        parties_memo = memo_of(journal, "parties")
        if run.refresh():  # Another process has gone on, so the result is not of these events.
            return
        if result.live:
            remember_parties(parties_memo, parties_of(result))
        links: dict[str, str] = {}

        def link_of(provider: str) -> str | None:
            """A link's secret is never in the run's folder, so its digest holds its place."""
            url = run.link_of(provider)
            links[provider] = digest(url)
            return url and links[provider]

        content = {
            "standing": standing(link_of),
            "links": links,
            "times": [since.timestamp(), next_deadline(result, since).timestamp()],
            "surroundings": _surroundings(run.folder),
        }
        standing_memo.write(content)


def recalled_standing(folder: Path) -> Standing | None:
    """None if an event, a link, a result's file or the clock may have changed it."""
    with closing(Journal.open(folder)) as journal:
        content = memo_of(journal, "standing").read()
        if not content:
            return None
        journal.claim()
        since, until = content["times"]
        if not since <= time.time() < until or content["surroundings"] != _surroundings(folder):
            return None
        text, notes, is_waiting = content["standing"]
        for provider, held in content["links"].items():
            url = LinkStore(journal).url_of(provider)
            if digest(url) != held:
                return None
            text = text.replace(held, url or "")
        return Standing(text, notes, is_waiting)


@cache
def _program() -> str:
    root = Path(__file__).parents[2]
    return stamp_of(file for layer in _LAYERS for file in (root / layer).rglob("*.py"))


def _surroundings(folder: Path) -> str:
    """The time zone, the folder as it was typed, and the files that `resume` would restore."""
    return digest(time.tzname, time.timezone, str(folder), stamp_of(_results_in(folder)))


def _results_in(folder: Path) -> Iterator[Path]:
    for entry in folder.iterdir():
        if not entry.name.startswith(_NOT_RESULTS):
            yield from filter(Path.is_file, (entry, *entry.glob("*")))
