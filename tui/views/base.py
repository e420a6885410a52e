"""What the views have in common."""

from collections.abc import Sequence
from typing import ClassVar, Generic

from rich.console import RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical, VerticalScroll
from textual.message import Message
from textual.widgets import Static

from ...market.commodity import Commodity
from ..colours import MUTED
from ..keys import in_order
from ..session import Scene
from ..text import one_line
from ..widgets.listing import Listing
from ..widgets.rows import Row
from ..widgets.table import Table

Hints = Sequence[tuple[str, str]]

NO_PLAN = "There is no plan yet. Press space to let the firms coordinate."


class NeedChosen(Message):
    """The user wants to see the candidates for this need."""

    def __init__(self, need: Commodity) -> None:
        super().__init__()
        self.need = need


class View(Vertical):
    """A heading, and whatever `draw` makes of the scene."""

    scene: Scene

    def __init__(self, id: str) -> None:
        super().__init__(id=id)
        self.display = False
        self._heading = Static(classes="heading")

    @property
    def hints(self) -> Hints:
        """This view's own keys."""
        return ()

    @property
    def provider(self) -> str | None:
        """The provider under the cursor, to whom an answer or a withdrawal would apply."""
        return None

    def show(self, scene: Scene) -> None:
        self.scene = scene
        self.draw()

    def draw(self) -> None:
        raise NotImplementedError

    def take_focus(self) -> None:
        self.screen.set_focus(next((w for w in self.query("*") if w.focusable), None))

    def head(self, title: str, note: str = "") -> None:
        self._heading.update(Text("  ").join([one_line(title, "bold"), one_line(note, MUTED)]))


class TableView(View, Generic[Row]):
    """A table, and below it the detail of the row under the cursor."""

    BINDINGS: ClassVar[list[BindingType]] = in_order(
        ("shift+down", "scroll_detail(1)"),
        ("shift+up", "scroll_detail(-1)"),
    )

    def __init__(self, id: str) -> None:
        super().__init__(id)
        self.listing = Listing[Row]()
        self.table: Table[Row] = self.listing.table
        self._detail = Static()
        self._pane = VerticalScroll(self._detail, classes="detail", can_focus=False)

    @property
    def hints(self) -> Hints:
        return ("/", "filter"), ("s", "sort")

    def compose(self) -> ComposeResult:
        yield self._heading
        yield self.listing
        yield self._pane

    def detail(self, row: Row) -> RenderableType | None:
        return None

    def on_table_moved(self) -> None:
        row = self.table.selected
        detail = None if row is None else self.detail(row)
        self._pane.display = detail is not None
        self._detail.update(detail or "")
        self._pane.scroll_home(animate=False)

    def action_scroll_detail(self, direction: int) -> None:
        self._pane.scroll_relative(y=3 * direction, animate=False)
