"""The frame of every dialog, a page to read, and the help page."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import ClassVar, TypeVar

from rich.console import Group, RenderableType
from rich.table import Column, Table
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from ..colours import ACCENT
from ..keys import GROUPS, TABLE_KEYS, TABS
from ..text import facts, key_hints, one_line, plain
from ..wording import STEP_MEANINGS

OutcomeT = TypeVar("OutcomeT")
_WORDS = (
    ("Gap", "What the pool still buys at emergency prices, and goods that it loses."),
    ("Price", "What one more unit is worth to the pool: the most worth paying."),
    ("Card", "A provider's public description. Its evidence is underlined."),
    ("Fit", "How well a card matches a need. It promises nothing."),
    ("Contact", "One request to one provider. The budget counts these."),
    ("Held", "A quote that saves nothing now. It is weighed again at each new price."),
    ("Assumed", "Its day has passed, and nobody has confirmed it. Nothing is owed on it yet."),
    ("Path", "One run. A fork starts another, and keeps the first."),
)


class Dialog(ModalScreen[OutcomeT | None]):
    """Escape closes it with None."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss")]
    HINTS: ClassVar[tuple[tuple[str, str], ...]] = (("esc", "close"),)

    def __init__(self, title: str) -> None:
        super().__init__()
        self._title = title

    def compose(self) -> ComposeResult:
        with Vertical(id="frame"):
            yield Static(one_line(self._title), id="dialog-title")
            yield from self.body()
            yield Static(key_hints(*self.HINTS), id="dialog-keys")

    def body(self) -> ComposeResult:
        raise NotImplementedError


class Page(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("q,enter,question_mark", "dismiss")]
    HINTS = ("↑↓", "scroll"), ("esc", "close")

    def __init__(self, title: str, content: RenderableType) -> None:
        super().__init__(title)
        self._content = content

    def body(self) -> ComposeResult:
        yield VerticalScroll(Static(self._content))


def help_page() -> Page:
    keys = {name: [(c.shown_key, c.help) for c in group] for name, group in GROUPS.items()}
    keys |= {"Views": [(tab.key, tab.help) for tab in TABS], "In a table": list(TABLE_KEYS)}
    steps = [(step.capitalize(), said) for step, (_, said) in STEP_MEANINGS.items()]
    columns = Table.grid(Column(ratio=1), Column(ratio=1), padding=(1, 2), expand=True)
    groups = [_section(name, rows) for name, rows in keys.items()]
    for left, right in zip_longest(groups[::2], groups[1::2], fillvalue=""):
        columns.add_row(left, right)
    content = Group(columns, "", _section("The six steps", steps), "", _section("Words", _WORDS))
    return Page("Help", content).add_class("large")


def _section(title: str, rows: Iterable[tuple[str, str]]) -> RenderableType:
    return Group(plain(title, "bold"), facts(((key, plain(said)) for key, said in rows), ACCENT))
