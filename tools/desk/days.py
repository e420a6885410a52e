"""Moving on to a new day."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import Annotated

from ...market.errors import InputError
from ...market.fields import Field
from ...optim.plan.commitments import Commitments
from ..state.events import Committed
from ..state.messages import Request
from ..state.result import Result
from ..workspace import Workspace
from .action import Action, Decision, UpdatePlan
from .bookings import committed, promises_of
from .calls import next_call_afresh


class Today(Action):
    """Move on to a day. The days before it went as the latest plan has them, and are fixed."""

    verb = "today"

    today: Annotated[
        date, Field("Today is", "Move on to this day. Earlier days are then fixed.", "day")
    ]

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        result = workspace.result()
        if self.today == result.today:
            return
        commitments = as_of(result, self.today)
        requests = requests_ahead(result.requests, commitments)
        event = Committed(action="new_day", commitments=commitments, requests=requests)
        yield committed(workspace, event)
        yield from next_call_afresh(workspace.state)


def as_of(result: Result, today: date | None) -> Commitments:
    """The run's commitments, with the latest plan as the one that people have been given."""
    days = result.case.region.days
    today = today or result.today
    if today and not days[0] <= today <= days[-1] + timedelta(1):
        raise InputError(
            f"{today} is outside the plan, which runs from {days[0]} to {days[-1]}. "
            "Name one of its days, or the day after."
        )
    if today and result.today and today < result.today:
        raise InputError(f"The run has reached {result.today}. To go back a day, undo that step.")
    update = {"today": today, "planned": promises_of(result)}
    return result.commitments.model_copy(update=update)


def requests_ahead(requests: Iterable[Request], commitments: Commitments) -> tuple[Request, ...]:
    """The requests without their past days. One that has no other day is dropped."""
    kept = []
    for request in requests:
        ahead = [need for need in request.commodities if not commitments.is_past(need.day)]
        if ahead:
            days = tuple(need.day for need in ahead) if request.days else ()
            kept.append(request.model_copy(update={"need": ahead[0], "days": days}))
        elif request.need is None:
            kept.append(request)
    return tuple(kept)
