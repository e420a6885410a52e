"""The frame of every dialog, and the plainest one: a page to read."""

from typing import ClassVar, TypeVar

from rich.console import RenderableType
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from ..text import key_hints, one_line

Outcome = TypeVar("Outcome")


class Dialog(ModalScreen[Outcome | None]):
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
