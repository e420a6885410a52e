"""The one thread that changes a served run: it enters submissions, and has the graph go on."""

import threading
import time
from collections.abc import Callable
from typing import NamedTuple

from ..graph.acting import Receipt
from ..graph.links import LinkStore, owners_in
from ..graph.runs import Run
from ..market.errors import InputError, OpenpoolError, Problem
from ..report.outputs import write_outputs
from ..report.words.narrate import narrate
from ..tools.desk.asking import KeepAsking
from ..tools.desk.bookings import Book, Extend
from ..tools.state.events import DECISIONS, LOOP, Amended
from ..tools.state.result import Result
from .effects import Effect, effect_of, tried
from .inbox import Inbox, Submission
from .proposals import check_booking

LOOK_EVERY = 0.5
"""Seconds between looks at what other processes have recorded."""
RETRY_AFTER = 10.0
WRITE_AFTER = 2.0
"""The report's files are written once the run has been quiet for this many seconds."""
OUTCOMES_KEPT = 1000


class Outcome(NamedTuple):
    """What came of a submission. Those that were planned together share their `effect`."""

    recorded: list[str]
    warnings: list[str]
    effect: Effect


class Worker(threading.Thread):
    """Keeps a run in step with its inbox, so that no page waits for a solve.

    Args:
        served: The run, opened as shared. No other thread may use it.
        inbox: Its submissions.
        links: Its links. A provider who joins the directory is given one.
        link_days: How long such a link lasts.
        warn: Is told of trouble.

    Attributes:
        trouble: Why the run cannot go on at present. Blank if it can.
        is_idle: Whether all that was due has been entered, planned, weighed and settled.
        in_hand: By number, what has been entered and is still being planned for.
        outcomes: By number, what came of the latest submissions.
        trials: By number, what each draft and each waiting submission would do to today's plan.
    """

    def __init__(
        self,
        served: Run,
        inbox: Inbox,
        links: LinkStore,
        link_days: float,
        warn: Callable[[str], None],
    ) -> None:
        super().__init__(daemon=True)
        self.trouble = ""
        self.is_idle = False
        self.in_hand: dict[int, Outcome] = {}
        self.outcomes: dict[int, Outcome] = {}
        self.trials: dict[int, Effect] = {}
        self._served = served
        self._inbox = inbox
        self._warn = warn
        self._links = links
        self._link_days = link_days
        self._linked = 0
        self._before: Result | None = None
        self._tried_on: object = None
        self._has_asked = False
        self._woken = threading.Event()
        self._is_stopping = False
        self._changed_at: float | None = time.monotonic()  # A kill may have left old files.

    def wake(self) -> None:
        """Something new is due."""
        self._woken.set()
        self.is_idle = False

    def stop(self, seconds: float) -> None:
        """Waits this long for the step in hand. One that is cut short is taken again next time."""
        self._is_stopping = True
        self._woken.set()
        self.join(seconds)

    def run(self) -> None:
        while not self._is_stopping:
            self._woken.clear()
            try:
                if self._advance():
                    self.is_idle = False
                    continue
                self.trouble = ""
                self.is_idle = not self._woken.is_set()
                self._write_files(after=WRITE_AFTER)
            except Exception as error:  # The pages must go on taking answers, whatever it is.
                if (trouble := _cause(error)) != self.trouble:
                    self._warn(trouble)
                self.trouble = trouble
            self._woken.wait(RETRY_AFTER if self.trouble else LOOK_EVERY)
        self._write_files(after=0)

    def _advance(self) -> bool:
        """Does the next piece of work. All that is due comes first, so a burst is planned once."""
        run = self._served
        if run.refresh():
            self._note_change()
        result = run.result()
        if due := self._inbox.in_state("due"):
            self._before = self._before or result
            self._enter_all(due)
            return True
        if len(owners := owners_in(result.case)) != self._linked:
            self._links.issue(owners, self._link_days)
            self._linked = len(owners)
        if result.status == "running":
            run.step()
            self._changed_at = time.monotonic()
        elif not self._has_asked:
            self._has_asked = True
            self._inbox.follow_undo({event.key for event in run.events})
            run.apply(KeepAsking(author=LOOP))
        elif self._before:
            self._conclude(effect_of(self._before, result))
        elif submission := self._next_to_try(result):
            self.trials[submission.number] = self._trial(submission)
        elif result.plan and not result.settlement:
            run.result(settle=True)
            for fault in run.send_plan():
                self._warn(fault)
        else:
            return False
        return True

    def _note_change(self) -> None:
        self._changed_at = time.monotonic()
        self._has_asked = False

    def _enter_all(self, due: list[Submission]) -> None:
        """A failure that may pass holds up the later submissions of that sender, and no others."""
        failures: dict[tuple[str, str], OpenpoolError] = {}
        for submission in due:
            if (sender := (submission.role, submission.party)) in failures or self._is_stopping:
                continue
            before = self._served.result()
            try:
                receipt = self._enter(submission)
            except InputError as error:
                self._inbox.refuse(submission, error.problems)
            except OpenpoolError as error:
                failures[sender] = error
            except Exception as error:
                self._inbox.refuse(submission, [Problem(_cause(error))])
            else:
                self.in_hand[submission.number] = _outcome(receipt, before, self._served.result())
                self._inbox.close(submission, has_events=bool(receipt.recorded))
                self._note_change()
        for error in failures.values():
            raise error

    def _enter(self, submission: Submission) -> Receipt:
        """Records it in the run, unless a server that was then killed has done so."""
        run = self._served
        action = self._inbox.action_of(submission)
        receipts = []

        def checked() -> None:
            if isinstance(action, Book | Extend) and all(
                event.key != action.key for event in run.events
            ):
                version = submission.details.get("version", "")
                check_booking(action.names, version, run.update_plan(), self._inbox)
            receipts.append(run.apply(action))

        run.all_or_nothing(checked)
        return receipts[-1]

    def _conclude(self, effect: Effect) -> None:
        new = {number: each._replace(effect=effect) for number, each in self.in_hand.items()}
        self.outcomes = dict([*(self.outcomes | new).items()][-OUTCOMES_KEPT:])
        self.in_hand = {}
        self._before = None

    def _next_to_try(self, result: Result) -> Submission | None:
        """A draft comes first, since its sender is waiting for it."""
        basis = result.rounds[-1].time, [bid.id for bid in result.bids], len(result.lapsed_bids)
        if basis != self._tried_on:
            self._tried_on = basis
            self.trials = {}
        undecided = (*self._inbox.in_state("draft"), *self._inbox.in_state("waiting"))
        return next((each for each in undecided if each.number not in self.trials), None)

    def _trial(self, submission: Submission) -> Effect:
        try:
            return tried(self._inbox.action_of(submission), self._served)
        except Exception as error:  # One that cannot be weighed must not hold up the others.
            return Effect(refusal=_cause(error))

    def _write_files(self, after: float) -> None:
        if self._changed_at is None or time.monotonic() - self._changed_at < after:
            return
        self._changed_at = None
        if (folder := self._served.folder) and self._served.result().plan:
            write_outputs(self._served.result(), folder, warn=self._warn)


def _outcome(receipt: Receipt, before: Result, after: Result) -> Outcome:
    undone = (event for event in receipt.undone if isinstance(event, DECISIONS))
    said = [f"Undone: {narrate(event, before)}" for event in undone]
    decisions = [event for event in receipt.recorded if isinstance(event, DECISIONS)]
    settings = [event for event in receipt.recorded if isinstance(event, Amended) and not said]
    said += [narrate(event, after) for event in decisions or settings]
    return Outcome(said, list(map(str, receipt.warnings)), Effect())


def _cause(error: Exception) -> str:
    is_expected = isinstance(error, OpenpoolError)
    return str(error) if is_expected else f"{type(error).__name__}: {error}"
