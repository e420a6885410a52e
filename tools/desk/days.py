"""Moving on to a new day."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, timedelta
from typing import Annotated

from ...market.errors import InputError, OpenpoolError
from ...market.fields import Field
from ...optim.plan.whole import past_of
from ..state.entries import Closing
from ..state.messages import Request
from ..state.standing import booked_loans
from ..workspace import Workspace
from .accounts import recorded, with_charges
from .action import Action, Decision, UpdatePlan
from .calls import amendment, next_call_afresh


class Today(Action):
    """Move on to a day. The days before it are assumed to have gone as planned, and are fixed."""

    verb = "today"

    today: Annotated[
        date,
        Field("Today is", "Move on to this day. The day after the last ends the response.", "day"),
    ]

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        result = workspace.result()
        days = result.case.region.days
        if self.today == result.today:
            return
        if not days[0] <= self.today <= days[-1] + timedelta(1):
            raise InputError(
                f"{self.today} is outside the plan, which runs from {days[0]} to {days[-1]}. "
                "Name one of its days, or the day after."
            )
        if result.record.is_past(self.today):
            raise InputError(f"The run has reached {result.today}. To go back, undo that step.")
        _check_firms(workspace)
        result = with_charges(workspace)
        passing = {day for day in days if day < self.today and not result.record.is_past(day)}
        assert result.details is not None
        idle = booked_loans(result.record, result.case).idle
        closing = Closing(
            today=self.today,
            past=past_of(result.details, result.promises, passing),
            idle=tuple(promise for promise in idle if promise.day < self.today),
        )
        waits = (bid.conditions for bid in result.admitted_bids.values())
        has_notice = any(terms.notice_days and not terms.booked for terms in waits)
        yield from recorded(workspace, "new_day", [closing], keeps_plan=not has_notice)
        state = workspace.state
        requests = _requests_ahead(state.requests.values(), self.today)
        if dropped := list(next_call_afresh(state)):
            yield from dropped
        elif requests != list(state.requests.values()):
            yield amendment(state, state.settings, requests)


def _check_firms(workspace: Workspace) -> None:
    """A firm that cannot be held to its past is refused. One that is away is dealt with later."""
    network = None
    with suppress(OpenpoolError):
        network = workspace.network
    if network:
        network.check_commitments()


def _requests_ahead(requests: Iterable[Request], today: date) -> list[Request]:
    """The requests without their past days. One that has no other day is dropped."""
    return [left for request in requests if (left := request.from_day(today))]
