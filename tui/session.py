"""The runs that are open, and the step of each that is on screen. No Textual here."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from ..graph.runs import Run
from ..market.case import Case
from ..market.commodity import Commodity
from ..market.errors import InputError, Problem
from ..optim.plan.results import Settlement
from ..report.outputs import write_outputs
from ..runtime.config import Config
from ..tools.providers.directory import Directory
from ..tools.state.events import Event
from ..tools.state.result import Result


@dataclass(frozen=True)
class Snapshot:
    """What the screen shows: one path at one step.

    Attributes:
        result: The run at that step.
        steps: How many steps the path has taken. The step on screen may be an earlier one.
        directory: The providers' records.
        letter: The path's name.
        folder: Where the path is saved, if it is.
        paths: How many paths the session has.
        link_of: Gives a provider's link, if the run has been served.
        before: The run before the latest answer or other change, if it was made in this sitting.
    """

    result: Result
    steps: int
    directory: Directory
    letter: str
    folder: Path | None
    paths: int
    link_of: Callable[[str], str | None]
    before: Result | None = None

    @property
    def at(self) -> int:
        return len(self.result.events)

    @property
    def event(self) -> Event | None:
        return self.result.events[-1] if self.at else None

    @property
    def in_past(self) -> bool:
        return self.at < self.steps

    @property
    def waiting(self) -> bool:
        return self.result.status == "waiting" and not self.in_past


class RunPath:
    """One run of a session, and a cursor into its history.

    Args:
        run: The run.
        letter: Its name on screen.
        origin: How it came about, in words.
        parent: The path from which it was forked or re-planned.
    """

    def __init__(self, run: Run, letter: str, origin: str, parent: "RunPath | None") -> None:
        self.run = run
        self.letter = letter
        self.origin = origin
        self.parent = parent
        self.cursor: int | None = None
        """How many steps are on screen. None follows the run as it goes on."""
        self._settlements: dict[int, Settlement | None] = {}
        self._written: tuple[Event, ...] | None = None
        self._opened_with = run.events
        self._directory = run.directory
        self._at_rest: Result | None = None
        """The run when it last waited or was done. `_before` is the time before that."""
        self._before: Result | None = None

    def continue_from(self, result: Result) -> None:
        """Has the first plan of this path compared with that one."""
        self._at_rest = result

    def refresh(self) -> bool:
        """Takes in what other processes have recorded. True if there was anything."""
        if is_changed := self.run.refresh():
            self._settlements.clear()
            if self.cursor is not None:
                self.go_to(self.cursor)
        return is_changed

    def snapshot(self, paths: int) -> Snapshot:
        result = self.run.result(self.cursor)
        if settlement := self._settlements.get(len(result.rounds)):
            result = replace(result, settlement=settlement)
        steps = len(result.events if self.cursor is None else self.run.events)
        folder, link_of = self.run.folder, self.run.link_of
        before = self._moment_before(result) if self.cursor is None and result.live else None
        return Snapshot(result, steps, self._directory, self.letter, folder, paths, link_of, before)

    def _moment_before(self, result: Result) -> Result | None:
        if result.status == "running":
            return None
        known = self._at_rest
        if known is None or known.events[-1] is not result.events[-1]:
            self._before, self._at_rest = known, result
            self._directory = self.run.directory  # A provider or a town may have been added.
        return self._before

    def go_to(self, step: int) -> None:
        step = max(step, 0)
        self.cursor = step if step < len(self.run.events) else None

    def replay(self) -> bool:
        """Shows the next step, if it has been taken already."""
        if self.cursor is None:
            return False
        self.go_to(self.cursor + 1)
        return True

    def settle(self, at: int | None = None) -> Result:
        result = self.run.result(at, settle=True)
        self._settlements[len(result.rounds)] = result.settlement
        return result

    def undo(self) -> None:
        self.cursor = None
        self.run.undo()
        self._settlements.clear()

    def write_outputs(self, *, settle: bool) -> None:
        """Brings the report and the tables in the run's folder up to date, if it has a folder."""
        events = self.run.events
        if self.run.folder and events and events != self._written:
            write_outputs(self.run.result(settle=settle), self.run.folder)
            self._written = events

    def close(self) -> None:
        """Asks no firm for anything, since the user is waiting to leave."""
        with self.run:
            if self.run.events != self._opened_with:
                self.write_outputs(settle=False)

    def export(self, folder: Path, at: int) -> None:
        self.run.result().inputs.refuse_inside(folder)
        if folder.exists() and (folder.is_file() or any(folder.iterdir())):
            raise InputError([Problem("is in use. Name a new or empty folder.", str(folder))])
        write_outputs(self.settle(at), folder)


class Session:
    """The open paths. Moving a cursor is quick; whatever changes a run belongs in the background.

    Args:
        run: The first path's run. The session closes it.
        config: The settings file, for the readers and policies that a fork may choose.
    """

    def __init__(self, run: Run, config: Config) -> None:
        self.config = config
        self.paths: list[RunPath] = []
        self.current = self._adopt(run, "the original", None)

    def snapshot(self) -> Snapshot:
        return self.current.snapshot(len(self.paths))

    def fork(
        self, at: int, provider: str | None, need: Commodity | None, changes: dict[str, Any]
    ) -> None:
        parent = self.current
        run = parent.run.fork(at, provider=provider, need=need, **changes)
        what = [
            f"{key.replace('_', ' ')} {'as listed' if value is None else value}"
            for key, value in changes.items()
        ]
        what += [f"call {provider}"] if provider else []
        origin = f"{', '.join(what)}, from {parent.letter} at step {at}"
        self.current = self._adopt(run, origin, parent)

    def replan(self, case: Case | Path, today: date | None = None) -> None:
        parent, origin = self.current, f"re-planned from {self.current.letter}"
        path = self._adopt(parent.run.replan(case, today=today), origin, parent)
        path.continue_from(parent.run.result())
        self.current = path

    def close(self) -> None:
        with ExitStack() as closing:
            for path in self.paths:
                closing.callback(path.close)

    def _adopt(self, run: Run, origin: str, parent: RunPath | None) -> RunPath:
        lap, place = divmod(len(self.paths), len(ascii_uppercase))
        try:
            run.share()
            run.save_if_needed()
            path = RunPath(run, f"{ascii_uppercase[place]}{lap or ''}", origin, parent)
        except BaseException:
            run.close()
            raise
        self.paths.append(path)
        return path
