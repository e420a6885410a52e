"""A list from which one row is chosen."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from ..text import plain
from ..widgets.rows import RowT, TableColumn
from ..widgets.table import FilteredTable, LazyTable
from .dialog import Dialog


class Chooser(Dialog[Dialog[bool]]):
    """Closes with the form for the row that is chosen.

    Args:
        title: Its title.
        columns: The table's columns.
        rows: Its rows.
        describe: Gives the text below the table.
        form: Gives the dialog that follows.
        first: The row on which the cursor starts.
    """

    BINDINGS: ClassVar[list[BindingType]] = [Binding("q", "dismiss")]
    HINTS = ("enter", "choose"), ("/", "filter"), ("esc", "close")
    DEFAULT_CLASSES = "large"

    def __init__(
        self,
        title: str,
        columns: Sequence[TableColumn[RowT]],
        rows: Sequence[RowT],
        describe: Callable[[RowT], str],
        form: Callable[[RowT], Dialog[bool]],
        first: RowT | None = None,
    ) -> None:
        super().__init__(title)
        self._columns = columns
        self._rows = rows
        self._describe = describe
        self._form = form
        self._first = first

    def body(self) -> ComposeResult:
        yield FilteredTable()
        yield Static(id="advice")

    def on_mount(self) -> None:
        self.query_one(LazyTable).fill(self._columns, self._rows, key=id, select=id(self._first))

    def on_lazy_table_moved(self) -> None:
        row = self.query_one(LazyTable).selected
        self.query_one("#advice", Static).update(plain(self._describe(row) if row else ""))

    def on_lazy_table_chosen(self, event: LazyTable.Chosen) -> None:
        self.dismiss(self._form(event.row))
