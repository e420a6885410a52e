"""The one thread that changes a served run: it enters submissions, and has the graph go on."""

import threading
import time
from collections.abc import Callable

from ..files.tables.corrections import corrected
from ..graph.links import LinkStore, owners_in
from ..graph.runs import Run
from ..index.corrections import with_corrections
from ..market.errors import InputError, OpenpoolError
from ..market.firms import CapacityFirm
from ..market.provider import OfferKey, Provider
from ..report.outputs import write_outputs
from ..tools.state.messages import Answer
from ..tools.state.result import Result
from .capacity import with_changes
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
    run.author, party, details = submission.author, submission.party, submission.details
    if any(event.author == run.author for event in run.events):
        return
    if submission.action == "quote":
        answer = Answer.model_validate(details["answer"])
        run.answer(answer, correct=not details["adds"], add=details["adds"])
    elif submission.action == "decline":
        run.answer(Answer.model_validate(details["answer"]), correct=True)
    elif submission.action == "withdraw":
        if run.result().live_bids(party):
            run.withdraw(party)
    elif submission.action == "refuse":
        run.withdraw(details["declines"])
    elif submission.action == "book":
        if (item := bookable(_planned(run)).get(details["version"])) is None:
            raise InputError("The plan changed before this could be booked. Look at it again.")
        run.book(item.name)
    elif submission.action == "figures":
        _planned(run)
        run.all_or_nothing(lambda: _update_figures(submission, run))
    else:
        result = run.result()
        provider = _changed_entry(submission, result)
        (record,) = with_corrections([result.record_by_id[party]], [provider], result.case.region)
        run.add_provider(provider, record)


def _changed_entry(submission: Submission, result: Result) -> Provider:
    provider, details = result.case.provider_by_id[submission.party], submission.details
    if submission.action == "correct":
        words = details["words"] | {"note": "the provider, through its link"}
        return corrected(provider, words, result.case.region)
    if submission.action == "register":
        added = map(OfferKey.model_validate, details["keys"])
        keys = tuple(dict.fromkeys((*(provider.registration or ()), *added)))
    else:
        keys = () if details["has_nothing"] else None
    return provider.model_copy(update={"registration": keys})


def _planned(run: Run) -> Result:
    """The run, once its plan has seen every change."""
    while run.result().next_step in ("coordinate", "reprice", "admit"):
        run.step()
    return run.result()


def _update_figures(submission: Submission, run: Run) -> None:
    """It plans too, since figures for which there is no plan must not stop the run for others."""
    firms = (firm for firm in _planned(run).case.firms if isinstance(firm, CapacityFirm))
    own = next(firm for firm in firms if firm.id == submission.party)
    run.update_firm(with_changes(own, submission.details["changes"]))
    try:
        _planned(run)
    except OpenpoolError as error:
        if run.result().case.has_remote_firms:  # It may only be that a firm is away.
            raise
        raise InputError(f"No plan could be made with these figures. {error}") from None


def _cause(error: Exception) -> str:
    is_expected = isinstance(error, OpenpoolError)
    return str(error) if is_expected else f"{type(error).__name__}: {error}"
