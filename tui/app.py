"""The app. It imports no solver, so that it is on screen while the case loads."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from textual import events
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.widgets import LoadingIndicator, Static

from .background import Background
from .colours import ACCENT, THEME
from .text import key_hint, plain
from .widgets.entry import Entry

if TYPE_CHECKING:
    from .session import Session

Opener = Callable[[Callable[[int, int], None]], "Session"]
"""Opens the session, and tells its argument how many of how many cards have been read."""


class Loading(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("q", "app.quit")]

    def __init__(self, background: Background) -> None:
        super().__init__()
        self._background = background

    def compose(self) -> ComposeResult:
        yield Static(plain("openpool", f"bold {ACCENT}"))
        yield LoadingIndicator()
        yield Static(id="activity")
        yield Static(key_hint("q", "quit"))

    def on_mount(self) -> None:
        self._show_activity()
        self.set_interval(0.2, self._show_activity)

    def _show_activity(self) -> None:
        if self.is_current:
            activity = self._background.activity("Opening the case and loading the solvers")
            self.query_one("#activity", Static).update(plain(activity))


class OpenpoolApp(App[None]):
    """`pace` is the seconds between steps when a run plays."""

    TITLE = "openpool"
    CSS_PATH = "app.tcss"
    COMMANDS: ClassVar = set()
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "quit")]

    def __init__(self, opener: Opener, pace: float = 1.0) -> None:
        super().__init__()
        self.background = Background()
        self.session: Session | None = None
        self.failure: Exception | None = None
        """Why the case or the run could not be opened."""
        self._opener = opener
        self._pace = pace
        self.register_theme(THEME)
        self.theme = THEME.name

    @property
    def folders(self) -> list[Path]:
        """Where the session's runs are saved."""
        branches = self.session.branches if self.session else []
        return [branch.run.folder for branch in branches if branch.run.folder]

    def on_mount(self) -> None:
        self.push_screen(Loading(self.background))
        self.run_worker(self._load())

    async def on_event(self, event: events.Event) -> None:
        typed = isinstance(event, events.Key | events.Paste) and not event.is_forwarded
        await super().on_event(event)
        if typed and isinstance(self.focused, Entry):
            await self.focused.caught_up()

    def release(self) -> bool:
        """Closes the runs once the app has ended. False if a solver still holds one."""
        self.background.stop()
        if self.background.busy:
            return False
        if self.session:
            self.session.close()
        return True

    async def _load(self) -> None:
        try:
            screen = await self.background.call(self._open)
        except Exception as error:
            self.failure = error
            self.exit()
        else:
            await self.switch_screen(screen())

    def _open(self) -> Callable[[], Screen[None]]:
        self.session = session = self._opener(self.background.note_reading)
        from .workbench import Workbench

        return lambda: Workbench(session, self.background, self._pace)
