"""A table with the line in which its filter is typed."""

from typing import ClassVar, Generic

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from ..colours import ACCENT, MUTED
from ..keys import in_order
from ..text import plain
from .entry import Entry
from .rows import Row
from .table import Table


class Listing(Vertical, Generic[Row]):
    BINDINGS: ClassVar[list[BindingType]] = in_order(
        ("slash", "filter"),
        ("escape", "clear_filter"),
        ("down,enter", "leave_filter"),
    )

    def __init__(self) -> None:
        super().__init__()
        self.table = Table[Row]()
        self._box = Entry("", "words to find")
        self._count = Static()
        self._bar = Horizontal(Static(plain("Filter", ACCENT)), self._box, self._count)
        self._bar.display = False

    def compose(self) -> ComposeResult:
        yield self.table
        yield self._bar

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "leave_filter":
            return self.screen.focused is self._box
        return action != "clear_filter" or self._bar.display

    def action_filter(self) -> None:
        self._bar.display = True
        self.screen.set_focus(self._box)
        self.on_table_moved()

    def action_leave_filter(self) -> None:
        self.on_input_changed()
        self._bar.display = bool(self._box.value)
        self.screen.set_focus(self.table)

    def action_clear_filter(self) -> None:
        self._box.clear()
        self.action_leave_filter()

    def on_input_changed(self) -> None:
        if self._box.value != self.table.rows.wanted:
            self.table.filter(self._box.value)

    def on_table_moved(self) -> None:
        if self._bar.display:
            rows = self.table.rows
            count = f"{len(rows.shown):,} of {len(rows.all):,} · esc clears"
            self._count.update(plain(count, MUTED))
