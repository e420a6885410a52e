"""What differs between two plans of a run, and whom that concerns. It holds no costs."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..market.amounts import in_units
from ..market.commodity import Commodity
from ..market.region import days_name
from ..market.text import number
from ..market.tolerances import ROUND_OFF
from ..optim.plan.results import Party
from ..tools.state.result import Result
from .dispatch import ContactDetails, contact_details
from .words.folding import undated, without_round_off
from .words.wording import capacity_text, kind_name, party_name, where

_Source = tuple[str, Party | None, Commodity]
"""A firm, who supplies it (None for goods that it gives up), and what, at the giver's site."""


class PlanChange(NamedTuple):
    """A firm takes more or less of one thing from one source.

    Attributes:
        firm: The firm that takes it.
        giver: The lender, provider or emergency source. None stands for goods that are given up.
        commodity: The family and class, at the giver's site, on the first of the days.
        days: The days on which the change is the same.
        before: The quantity on each of those days in the earlier plan.
        after: The quantity now.
        sentence: The change in words.
        tell: The firm, and the lender or provider, with their phone numbers.
    """

    firm: str
    giver: Party | None
    commodity: Commodity
    days: tuple[date, ...]
    before: float
    after: float
    sentence: str
    tell: tuple[ContactDetails, ...]

    def concerns(self, firm: str) -> bool:
        """Whether that firm takes or lends it, and so may be shown it."""
        return firm == self.firm or self.giver == Party(kind="firm", id=firm)


def plan_changes(before: Result, after: Result) -> list[PlanChange]:
    """How the plan of `after` differs from that of `before`, from today on.

    Args:
        before: The run when people were last told the plan. It may be the run before a re-plan.
        after: The run now.
    """
    old, new = _daily(before), _daily(after)
    is_past, changes = after.commitments.is_past, []
    for source in old | new:
        days_of: dict[tuple[float, float], list[date]] = defaultdict(list)
        for day in sorted(old[source].keys() | new[source].keys()):
            was, now = (without_round_off(plan[source].get(day, 0.0)) for plan in (old, new))
            if abs(now - was) > ROUND_OFF * max(was, now, 1.0) and not is_past(day):
                days_of[was, now].append(day)
        for (was, now), days in days_of.items():
            # Whoever has left an updated case has a name and a number only in the earlier one.
            changes.append(_change(source, days, was, now, after if now else before))
    return sorted(
        changes,
        key=lambda c: (
            c.firm,
            c.commodity.family,
            c.commodity.quality,
            c.days[0],
            c.after > c.before,
        ),
    )


def whom_to_tell(changes: Iterable[PlanChange]) -> list[ContactDetails]:
    """Everyone whom these changes concern, once each."""
    return list(dict.fromkeys(who for change in changes for who in change.tell))


def _daily(result: Result) -> dict[_Source, dict[date, float]]:
    commodities = result.catalogue.commodities
    daily: dict[_Source, dict[date, float]] = defaultdict(lambda: defaultdict(float))
    for transfer in result.transfers:
        traded = commodities[transfer.commodity]
        what = undated(traded)._replace(location=transfer.giver_site or traded.location)
        if not (transfer.is_within_firm and transfer.giver_site == transfer.taker_site):
            daily[transfer.taker, transfer.giver, what][traded.day] += transfer.quantity
    for loss in result.losses:
        if loss.newly_lost > 0:
            lost = commodities[loss.commodity]
            daily[loss.firm, None, undated(lost)][lost.day] += loss.newly_lost
    return daily


def _change(source: _Source, days: list[date], was: float, now: float, run: Result) -> PlanChange:
    firm, giver, what = source
    place = where(what, run)
    amount = in_units(now or was, run.case.unit(what.family))
    does = f"gives up {amount} for lack of {kind_name(what, run)} {place}"
    if giver:
        does = f"takes {capacity_text(now or was, what, run)} {place} from {party_name(giver, run)}"
    ending = f", not {number(was)}" if was and now else ""
    sentence = f"{days_name(days)}: {firm} {'now' if now else 'no longer'} {does}{ending}."
    parties = [
        Party(kind="firm", id=firm),
        *([giver] if giver and giver.kind != "emergency" else []),
    ]
    tell = tuple(dict.fromkeys(contact_details(party, run) for party in parties))
    return PlanChange(
        firm, giver, what._replace(day=days[0]), tuple(days), was, now, sentence, tell
    )
