"""The help page and the command palette's entries."""

from collections.abc import Iterable, Iterator
from functools import partial

from rich.columns import Columns
from rich.console import Group
from rich.table import Table
from textual.command import DiscoveryHit, Hit, Hits, Provider
from textual.types import IgnoreReturnCallbackType

from ..colours import ACCENT
from ..keys import COMMANDS, GROUPS, TABLE_KEYS, TABS
from ..text import facts, plain
from ..wording import STEP_MEANINGS
from .dialog import Page

_WORDS = (
    ("Gap", "Capacity that the pool still buys at emergency prices."),
    ("Price", "What one more unit is worth to the pool: the most worth paying."),
    ("Card", "A provider's public description. Its evidence is underlined."),
    ("Fit", "How well a card matches a need. It promises nothing."),
    ("Contact", "One request to one provider. The budget counts these."),
    ("Held", "A quote that saves nothing now. It is weighed again at each new price."),
    ("Path", "One run. A fork or a re-plan starts another, and keeps the first."),
)


def help_page() -> Page:
    keys = {name: [(c.shown_key, c.help) for c in group] for name, group in GROUPS.items()}
    keys |= {"Views": [(tab.key, tab.help) for tab in TABS], "In a table": list(TABLE_KEYS)}
    steps = [(step.capitalize(), said) for step, (_, said) in STEP_MEANINGS.items()]
    content = Group(
        Columns([_keys(name, rows) for name, rows in keys.items()], padding=(1, 2), equal=True),
        *_prose("The six steps", steps),
        *_prose("Words", _WORDS),
    )
    return Page("Help", content).add_class("large")


def _keys(title: str, rows: Iterable[tuple[str, str]]) -> Group:
    grid = Table.grid(padding=(0, 1))
    for key, said in rows:
        grid.add_row(plain(key, f"bold {ACCENT}"), plain(said))
    return Group(plain(title, "bold"), grid)


def _prose(title: str, rows: Iterable[tuple[str, str]]) -> tuple[object, ...]:
    return plain(f"\n{title}", "bold"), facts(((a, plain(b)) for a, b in rows), ACCENT)


class Commands(Provider):
    async def discover(self) -> Hits:
        for label, run in self._available():
            yield DiscoveryHit(label, run)

    async def search(self, query: str) -> Hits:
        matcher = self.matcher(query)
        for label, run in self._available():
            if score := matcher.match(label):
                yield Hit(score, matcher.highlight(label), run)

    def _available(self) -> Iterator[tuple[str, IgnoreReturnCallbackType]]:
        entries = [
            (command.help, command.shown_key, command.action)
            for command in COMMANDS.values()
            if self.screen.check_action(command.action, ()) and command.key != "colon"
        ]
        entries += [(f"{tab.label}: {tab.help}", tab.key, f"view('{tab.view}')") for tab in TABS]
        for said, key, action in entries:
            yield f"{said} ({key})", partial(self.screen.run_action, action)
