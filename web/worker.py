"""The one thread that changes a served run: it enters submissions, and has the graph go on."""

import threading
import time
from collections.abc import Callable

from ..graph.links import LinkStore, owners_in
from ..graph.runs import Run
from ..market.errors import InputError, OpenpoolError
from ..report.outputs import write_outputs
from .inbox import Inbox, Submission
from .loans import bookable

LOOK_EVERY = 0.5
"""Seconds between looks at what other processes have recorded."""
RETRY_AFTER = 10.0
WRITE_AFTER = 2.0
"""The report's files are written once the run has been quiet for this many seconds."""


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
        is_idle: Whether everything that was due has been entered, planned and settled.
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
        self.trouble, self.is_idle = "", False
        self._served, self._inbox, self._warn = served, inbox, warn
        self._links, self._link_days, self._linked = links, link_days, 0
        self._woken, self._is_stopping = threading.Event(), False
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
                    self._changed_at, self.is_idle = time.monotonic(), False
                    continue
                self.trouble, self.is_idle = "", not self._woken.is_set()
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
            self._changed_at = time.monotonic()
        if due := self._inbox.in_state("due"):
            self._enter_all(due)
            return True
        result = run.result()
        if len(owners := owners_in(result.case)) != self._linked:
            self._links.issue(owners, self._link_days)
            self._linked = len(owners)
        if result.status == "running":
            run.step()
        elif result.plan and not result.settlement:
            run.result(settle=True)
            for fault in run.send_plan():
                self._warn(fault)
        else:
            return False
        return True

    def _enter_all(self, due: list[Submission]) -> None:
        """A failure that may pass holds up the later submissions of that sender, and no others."""
        failures: dict[tuple[str, str], OpenpoolError] = {}
        for submission in due:
            if (sender := (submission.role, submission.party)) in failures or self._is_stopping:
                continue
            try:
                enter(submission, self._served)
            except Exception as error:
                if isinstance(error, OpenpoolError) and not isinstance(error, InputError):
                    failures[sender] = error
                else:
                    self._inbox.close(submission, _cause(error))
            else:
                self._inbox.close(submission)
        for error in failures.values():
            raise error

    def _write_files(self, after: float) -> None:
        if self._changed_at is None or time.monotonic() - self._changed_at < after:
            return
        self._changed_at = None
        if (folder := self._served.folder) and self._served.result().plan:
            write_outputs(self._served.result(), folder, warn=self._warn)


def enter(submission: Submission, run: Run) -> None:
    """Records a submission in the run, unless a server that was then killed has done so.

    Raises:
        InputError: If the run cannot take it.
    """
    action = submission.asks
    if submission.action == "withdraw" and not run.result().live_bids(submission.party):
        return  # Its quotes were still waiting, and have been taken out of the inbox.

    def book_as_shown() -> None:
        item = bookable(run.update_plan()).get(submission.details["version"])
        if item:
            run.apply(action.replace(names=(item.name,)))
        elif all(event.key != action.key for event in run.events):
            raise InputError("The plan changed before this could be booked. Look at it again.")

    if submission.action == "book":
        run.all_or_nothing(book_as_shown)
    else:
        run.apply(action)


def _cause(error: Exception) -> str:
    is_expected = isinstance(error, OpenpoolError)
    return str(error) if is_expected else f"{type(error).__name__}: {error}"
