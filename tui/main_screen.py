"""The main screen. It draws the session's snapshot, and turns keys into moves and dialogs."""

from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.screen import Screen
from textual.widgets import Input

from ..market.errors import InputError, OpenpoolError
from ..tools.desk.bookings import Extend
from ..tools.desk.call_sheet import call_sheet
from ..tools.desk.confirming import Adjust
from ..tools.desk.endings import Release
from . import wording
from .background import Background
from .dashboard import Dashboard
from .dialogs import bookings, run_forms
from .dialogs.answer import AnswerDialog, undo_dialog
from .dialogs.correction import correction_dialog
from .dialogs.dialog import Dialog, Page, help_page
from .dialogs.lists import HiddenOffers, History
from .dialogs.paths import ComparePaths
from .keys import COMMANDS, bindings, tabs_of
from .playback import Playback, PlayMode
from .session import RunPath, Session
from .text import one_line, plain
from .views.base import NeedChosen
from .views.candidates import CandidatesView
from .widgets.bars import Bar

DialogMaker = Callable[[], Dialog[Any]]
OutcomeHandler = Callable[[Any], None]
_SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"


class MainScreen(Screen[None]):
    """Draws the step that the session shows, and runs the commands of `keys.py`.

    Args:
        session: The open runs.
        background: The thread in which they change.
        pace: The seconds between steps when a run plays.
    """

    BINDINGS: ClassVar[list[BindingType]] = bindings()
    AUTO_FOCUS = ""

    def __init__(self, session: Session, background: Background, pace: float) -> None:
        super().__init__()
        self.session = session
        self.background = background
        self.playback = Playback(self, session, background, pace, self.redraw)
        self.snapshot = session.snapshot()
        self.dashboard = Dashboard()
        self._busy_ticks = 0

    def compose(self) -> ComposeResult:
        yield self.dashboard

    def on_mount(self) -> None:
        self.set_interval(0.12, self._tick)
        self.set_interval(60, self.redraw)  # A quote may expire while nobody presses a key.
        self.set_interval(1, self.take_in_news)
        self._go_on()

    def take_in_news(self) -> None:
        """Shows what another process, such as the web server, has recorded in the run."""
        path = self.session.current
        if self.background.busy or self.playback.mode:
            return
        try:
            is_changed = path.refresh()
        except OpenpoolError as error:
            self.playback.failure, is_changed = str(error), False
            self.redraw()
        if is_changed:
            (self._go_on if path.cursor is None else self.redraw)()

    def on_resize(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        self.snapshot = snapshot = self.session.snapshot()
        self.dashboard.show(snapshot, self.playback.mode, self.playback.failure)
        self._show_activity()
        if isinstance(self.app.screen, ComparePaths) and self.app.screen.is_mounted:
            self.app.screen.redraw()
        unsettled = snapshot.result.plan and not snapshot.result.settlement
        if unsettled and self.dashboard.front.id == "settlement" and not self.playback.failure:
            self.playback.settle(self.session.current, snapshot.at)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "view":
            tabs = tabs_of(is_live=self.snapshot.result.live)
            return any(tab.view == parameters[0] for tab in tabs)
        command = COMMANDS[str(parameters[0])] if action == "command" else None
        if command is None:
            return True
        if isinstance(self.focused, Input) and command.action in ("back", "forward"):
            return False
        return command.only in (None, "live" if self.snapshot.result.live else "simulated")

    def action_press(self, key: str) -> None:
        self.app.simulate_key(key)

    def action_view(self, name: str) -> None:
        self.dashboard.chosen = name
        self.redraw()

    def action_next_view(self, direction: int) -> None:
        names = [tab.view for tab in tabs_of(is_live=self.snapshot.result.live)]
        self.action_view(names[(names.index(self.dashboard.chosen) + direction) % len(names)])

    async def action_command(self, name: str) -> None:
        """Runs the command of that name in `keys.py`."""
        match name:
            case "play" if self.playback.mode in ("play", "end"):
                self._go_to(None)
            case "step" | "round" | "play" | "end":
                self._play(name)
            case "back" | "forward":
                self._go_to(self.snapshot.at + (1 if name == "forward" else -1))
            case "palette":
                await self.app.search_commands(self._palette(), "Search for commands…")
            case "quit":
                self.app.exit()
            case _:
                if self.playback.mode and not self.snapshot.result.live:
                    self._go_to(None)
                await self._open(*self._dialogs()[name])

    def on_need_chosen(self, event: NeedChosen) -> None:
        self.action_view("candidates")
        self.query_one(CandidatesView).turn_to(event.need)

    async def on_candidates_view_call_chosen(self, event: CandidatesView.CallChosen) -> None:
        self._go_to(None)
        call = self.session, self.snapshot, event.provider, event.need
        await self._open(lambda: run_forms.fork_dialog(*call), self._go_on)

    def _dialogs(self) -> dict[str, tuple[DialogMaker, OutcomeHandler | None]]:
        """For each command that opens a dialog, what makes it and what takes its outcome."""
        session = self.session
        path = session.current
        snapshot = self.snapshot
        go_on = self._go_on
        run = path.run
        view = self.dashboard.front
        quoted = view.provider if snapshot.result.live_bids(view.provider or "") else None
        return {
            "history": (lambda: History(path.run.result(), snapshot.at), self._go_to),
            "fork": (lambda: run_forms.fork_dialog(session, snapshot), go_on),
            "compare": (lambda: ComparePaths(session, self.playback), self._switch_to),
            "budget": (lambda: run_forms.budget_dialog(session), go_on),
            "replan": (lambda: run_forms.replan_dialog(session, snapshot), go_on),
            "correct": (lambda: correction_dialog(session, snapshot, self._card_shown()), go_on),
            "reveal": (lambda: HiddenOffers(snapshot.result), None),
            "answer": (lambda: AnswerDialog(path, self._provider()), go_on),
            "undo": (lambda: undo_dialog(path, self._tell), go_on),
            "further": (self._further_quote, go_on),
            "unasked": (lambda: AnswerDialog(path, None), go_on),
            "call": (lambda: run_forms.call_dialog(run), go_on),
            "book": (lambda: bookings.booking_list(run, view.provider), go_on),
            "withdraw": (lambda: bookings.cancellation_dialog(run, view.deal or quoted), go_on),
            "extend": (lambda: bookings.agreement_dialog(run, Extend, view.deal), go_on),
            "release": (lambda: bookings.agreement_dialog(run, Release, view.deal), go_on),
            "adjust": (lambda: bookings.agreement_dialog(run, Adjust, view.deal), go_on),
            "confirm": (lambda: bookings.confirmation_dialog(run, view.deal), go_on),
            "loose_ends": (lambda: bookings.loose_end_list(run), go_on),
            "new_day": (lambda: run_forms.new_day_dialog(run), go_on),
            "copy": (self._copied_draft, None),
            "export": (lambda: run_forms.export_dialog(path, snapshot, self._tell), None),
            "save": (lambda: run_forms.save_dialog(path), None),
            "warnings": (self._warnings, None),
            "help": (help_page, None),
        }

    def _further_quote(self) -> AnswerDialog:
        """From the provider under the cursor if it has quoted, or else from the last to quote."""
        result, provider = self.snapshot.result, self.dashboard.front.provider
        if not (provider and result.live_bids(provider)):
            provider = result.last_to_quote
        if provider is None:
            raise InputError("Nobody has quoted yet. Press a to record the first quote.")
        return AnswerDialog(self.session.current, provider, is_further=True)

    def _palette(self) -> list[tuple[str, Callable[[], Any]]]:
        entries = [
            (f"{command.help} ({command.shown_key})", f"command('{name}')")
            for name, command in COMMANDS.items()
            if self.check_action("command", (name,)) and name != "palette"
        ]
        tabs = tabs_of(is_live=self.snapshot.result.live)
        entries += [(f"{t.label}: {t.help} ({t.key})", f"view('{t.view}')") for t in tabs]
        return [(label, partial(self.run_action, action)) for label, action in entries]

    def _copied_draft(self) -> Page:
        result = self.snapshot.result
        request = result.request_to(self._provider())
        link = self.snapshot.link_of(self._provider())
        text = plain(call_sheet(request, result, link).draft if request else "")
        self.app.copy_to_clipboard(text.plain)
        return Page("Draft request, copied if your terminal allows it", text)

    def _warnings(self) -> Page:
        warned = wording.warnings(self.snapshot, self.playback.failure)
        return Page("Warnings", Text("\n\n").join(warned) or "There are none.")

    def _play(self, mode: PlayMode) -> None:
        if self.playback.mode in ("play", "end"):
            self.playback.stop()
        if self.snapshot.waiting and not self.playback.failure:
            self._tell("The run waits for a provider's answer. Press a to record it.")
        else:
            self.playback.start(mode)

    def _go_to(self, step: int | None) -> None:
        self.playback.stop()
        if step is not None:
            self.session.current.go_to(step)
        self.redraw()

    def _switch_to(self, path: RunPath) -> None:
        self.session.current = path
        self._go_to(None)

    def _go_on(self, _: object = None) -> None:
        """After a change, show the present. A live run goes on by itself to its next question."""
        self.session.current.cursor = None
        self.redraw()
        if self.snapshot.result.live:
            self.playback.start("end")

    async def _open(self, make: DialogMaker, then: OutcomeHandler | None) -> None:
        """Opens a dialog, or says why it cannot open. `then` takes its outcome, if it has one."""
        try:
            dialog = make()
        except InputError as error:
            return self._tell(str(error))

        def closed(outcome: object) -> None:
            if isinstance(outcome, Dialog):  # A list goes on to the form for its row.
                self.call_next(self._open, lambda: outcome, then)
            elif then and outcome is not None:
                then(outcome)
            else:
                self.redraw()

        self.app.clear_notifications()
        return await self.app.push_screen(dialog, closed)

    def _card_shown(self) -> str | None:
        view = self.dashboard.front
        return view.provider_shown if isinstance(view, CandidatesView) else view.provider

    def _provider(self) -> str:
        """The provider under the cursor, or else the one whose request is open."""
        open_requests = list(self.snapshot.result.open_requests)
        if provider := self.dashboard.front.provider:
            return provider
        if len(open_requests) != 1:
            raise InputError(
                "Put the cursor on a provider in Contacts (5), or press i to name one."
            )
        return open_requests[0]

    def _tell(self, text: str) -> None:
        self.notify(one_line(text).plain, markup=False)

    def _tick(self) -> None:
        """Turns the spinner, and shows what a job did that ended after it was given up."""
        before, self._busy_ticks = self._busy_ticks, (self._busy_ticks + 1) * self.background.busy
        if self._busy_ticks:
            self._show_activity()
        elif before:
            self.redraw()

    def _show_activity(self) -> None:
        activity = "▶ playing" if self.playback.mode == "play" else ""
        if self._busy_ticks > 1:
            activity = f"{_SPINNER[self._busy_ticks % len(_SPINNER)]} working"
        self.query_one("#whereabouts", Bar).texts = wording.whereabouts(self.snapshot, activity)
