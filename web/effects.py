"""What a submission has changed, or what it would change if it were let in."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from ..graph.runs import Run
from ..market.errors import InputError
from ..market.money import shown_difference
from ..optim.plan.results import Party
from ..report.changes import PlanChange, plan_changes, whom_to_tell
from ..report.dispatch import ContactDetails, contact_details
from ..report.verdicts import Verdict, verdicts
from ..tools.desk.action import Action
from ..tools.state.entries import Booking, Limit
from ..tools.state.events import Committed, Event, Updated
from ..tools.state.result import Result


class Effect(NamedTuple):
    """The difference between two moments of a run.

    Attributes:
        verdicts: On each quote that has come in.
        changes: How the plan differs.
        tell: Whom that concerns, once people are working to the plan.
        cost: Of the later plan.
        saving: How much cheaper that is.
        refusal: For a trial, why the run would not take the action.
    """

    verdicts: Sequence[Verdict] = ()
    changes: Sequence[PlanChange] = ()
    tell: Sequence[ContactDetails] = ()
    cost: float | None = None
    saving: float | None = None
    refusal: str = ""


class _TrialOverError(Exception):
    """Takes a trial's events out of the run again."""


def effect_of(before: Result, after: Result) -> Effect:
    """Each must have a plan that has seen its events."""
    earlier = {event.time for event in before.events}
    later = {event.time for event in after.events}
    added = [event for event in after.events if event.time not in earlier]
    undone = [event for event in before.events if event.time not in later]
    changes = changes_between(before, after)
    tell = whom_to_tell(changes) if under_way_since(before) or under_way_since(after) else []
    tell += [*_parties_to(added, after), *_parties_to(undone, before)]
    return Effect(
        verdicts=() if undone else verdicts(before, after),
        changes=changes,
        tell=list(dict.fromkeys(tell)),
        cost=after.final_cost,
        saving=shown_difference(before.final_cost, after.final_cost, after.case.currency),
    )


def changes_between(before: Result, after: Result) -> list[PlanChange]:
    """Goods that are given up come first, and then the largest changes."""
    changes = plan_changes(before, after) if before.plan else []
    return sorted(
        changes, key=lambda c: (c.giver is not None, -abs(c.after - c.before) * len(c.days))
    )


def tried(action: Action, run: Run) -> Effect:
    """What the action would do. It is tried on the run's own warm models, and nothing is kept."""
    effects = []

    def trial() -> None:
        before = run.update_plan()
        run.apply(action)
        effects.append(effect_of(before, run.update_plan()))
        raise _TrialOverError

    try:
        with suppress(_TrialOverError):
            run.all_or_nothing(trial)
    except InputError as error:
        return Effect(refusal=str(error))
    return effects[-1]


def under_way_since(result: Result) -> datetime | None:
    """Until something is agreed or has changed, the plan is a draft, and nobody need be told."""
    changes = (e for e in result.events if isinstance(e, Committed) or is_new_figures(e))
    return next((event.time for event in changes), None)


def is_new_figures(event: Event) -> bool:
    """A provider's town changes the case too, but is no news to anybody."""
    return isinstance(event, Updated) and not event.cells


def _parties_to(events: Sequence[Event], result: Result) -> list[ContactDetails]:
    """Those whose agreements these events make, change or end."""
    agreements = result.record.agreements
    parties = []
    for event in (event for event in events if isinstance(event, Committed)):
        for entry in event.entries if event.action != "confirm" else ():
            if isinstance(entry, Booking | Limit) and (agreed := agreements.get(entry.account)):
                parties += [agreed.giver, *(Party(kind="firm", id=id) for id in agreed.takers)]
    return [contact_details(party, result) for party in parties]
