"""What the views have in common."""

from dataclasses import dataclass
from typing import Any, ClassVar, Generic

from rich.console import RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical, VerticalScroll
from textual.message import Message
from textual.widgets import Static

from ...market.commodity import Commodity
from ...report.words.text_table import shortened
from ...tools.state.result import Result
from ..colours import MUTED
from ..keys import Hints, in_order
from ..session import Snapshot
from ..text import one_line
from ..widgets.rows import RowT, TableColumn
from ..widgets.table import FilteredTable, LazyTable

NO_PLAN = "There is no plan yet. Press space to let the firms coordinate."


@dataclass
class NeedChosen(Message):
    """The user wants to see the candidates for this need."""

    need: Commodity


class BaseView(Vertical):
    """A heading, and below it whatever `draw` makes of the step on screen.

    Attributes:
        HINTS: The view's own keys, for the key bar. `LIVE_HINTS` come first in a live run.
    """

    HINTS: ClassVar[Hints] = ()
    LIVE_HINTS: ClassVar[Hints] = ()
    snapshot: Snapshot

    @property
    def provider(self) -> str | None:
        """The provider under the cursor, to whom an answer or a withdrawal would apply."""
        return None

    @property
    def deal(self) -> str | None:
        """The id of the quote or loan under the cursor."""
        return None

    def __init__(self, id: str) -> None:
        super().__init__(id=id)
        self.display = False
        self._heading = Static(classes="heading")

    @property
    def hints(self) -> Hints:
        return *(self.LIVE_HINTS if self.snapshot.result.live else ()), *self.HINTS

    def compose(self) -> ComposeResult:
        yield self._heading
        yield from self.body()

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def show(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.draw()

    def draw(self) -> None:
        raise NotImplementedError

    def take_focus(self) -> None:
        self.screen.set_focus(next((w for w in self.query("*") if w.focusable), None))

    def head(self, title: str, note: str = "") -> None:
        self._heading.update(Text("  ").join([one_line(title, "bold"), one_line(note, MUTED)]))


def provider_column(result: Result) -> TableColumn[Any]:
    """The name of each row's `provider`."""
    return TableColumn("Provider", lambda row: shortened(result.provider_name(row.provider)))


class TableView(BaseView, Generic[RowT]):
    """A table, and below it the detail of the row under the cursor."""

    HINTS = ("/", "filter"), ("s", "sort")
    BINDINGS: ClassVar[list[BindingType]] = in_order(
        ("shift+down", "scroll_detail(1)"),
        ("shift+up", "scroll_detail(-1)"),
    )

    def __init__(self, id: str) -> None:
        super().__init__(id)
        self.listing = FilteredTable[RowT]()
        self.table: LazyTable[RowT] = self.listing.table
        self._detail = Static()
        self._pane = VerticalScroll(self._detail, classes="detail", can_focus=False)

    @property
    def provider(self) -> str | None:
        return getattr(self.table.selected, "provider", None)

    def body(self) -> ComposeResult:
        yield self.listing
        yield self._pane

    def detail(self, row: RowT) -> RenderableType | None:
        return None

    def on_lazy_table_moved(self) -> None:
        row = self.table.selected
        self.show_detail(None if row is None else self.detail(row))

    def show_detail(self, detail: RenderableType | None) -> None:
        self._pane.display = detail is not None
        self._detail.update(detail or "")
        self._pane.scroll_home(animate=False)

    def action_scroll_detail(self, direction: int) -> None:
        self._pane.scroll_relative(y=3 * direction, animate=False)
