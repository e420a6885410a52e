"""What passes each site's doors against its limit, and what those limits cost."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from ..market.amounts import in_units
from ..market.region import days_name
from ..market.text import money, number
from ..market.tolerances import HALF_A_CENT, ROUND_OFF
from ..optim.plan.results import Bottleneck, Party
from ..tools.state.result import Result, once_per_result

_SLIGHT_SHARE = 0.01
"""Doors that cost less than this share of the dearest are only named."""


class Door(NamedTuple):
    """A firm's site, or one quote at a provider's."""

    party: Party
    location: str | None
    bid: str | None = None


class DoorTotal(NamedTuple):
    """The units that pass on one day, in and out, and the most that may."""

    used: float
    limit: float

    @property
    def is_overrun(self) -> bool:
        """Only goods that are already in place and must get out can cause this."""
        return self.used > self.limit + ROUND_OFF * self.used

    def __str__(self) -> str:
        if self.is_overrun:
            return f"{number(self.used)}, over the limit of {number(self.limit)}"
        return f"{number(self.used)} of {number(self.limit)}" if self.limit else "closed"


@once_per_result
def door_totals(result: Result) -> dict[tuple[Door, date], DoorTotal]:
    """For every door and day that has a limit."""
    details = result.details
    if details is None:
        return {}
    totals = {}
    for use in details.plan.doors:
        door = Door(Party(kind="firm", id=use.firm), use.site)
        totals[door, use.day] = DoorTotal(use.used, use.limit)
    region = result.case.region
    for bid in details.bids.values():
        if limit := bid.conditions.move_limit:
            door = Door(Party(kind="provider", id=bid.provider), bid.commodity.location, bid.id)
            held = defaultdict[date | None, float](float, details.use.get(bid.id, {}).items())
            for day in region.days:
                change = abs(held[day] - held[region.day_before.get(day)])
                totals[door, day] = DoorTotal(change * bid.unit_yield, limit * bid.unit_yield)
    return totals


def overrun_doors(result: Result) -> list[str]:
    """A sentence for each day on which more must pass a site's doors than they allow."""
    return [
        f"On {days_name([day])}, {number(total.used)} must pass the doors of "
        f"{_site_name(door.party.id, door.location, result)}, whose limit is "
        f"{number(total.limit)}: goods that are already there have to leave. Ask it to allow that."
        for (door, day), total in door_totals(result).items()
        if total.is_overrun and door.party.kind == "firm" and not result.has_passed(day)
    ]


def what_binds(result: Result) -> list[str]:
    """A sentence for each door limit or closed day that costs money, the dearest first."""
    ahead = [
        bottleneck._replace(days=days)
        for bottleneck in (result.plan.bottlenecks if result.plan else ())
        if bottleneck.saving >= HALF_A_CENT
        and (days := tuple(day for day in bottleneck.days if not result.has_passed(day)))
    ]
    least = _SLIGHT_SHARE * max((each.saving for each in ahead), default=0.0)
    sentences = [_bottleneck(each, result) for each in ahead if each.saving >= least]
    if slight := [each for each in ahead if each.saving < least]:
        sites = dict.fromkeys(_site_name(each.firm, each.site, result) for each in slight)
        most = money(slight[0].saving, result.case.currency)
        sentences.append(
            f"Doors or closed days matter little at {', '.join(sites)}: "
            f"one more truckload a day would save {most} at most."
        )
    return sentences


def _bottleneck(bottleneck: Bottleneck, result: Result) -> str:
    days = bottleneck.days
    site = _site_name(bottleneck.firm, bottleneck.site, result)
    saving = money(bottleneck.saving, result.case.currency)
    load = in_units(bottleneck.truckload, _hauled_unit(bottleneck.truckload, result))
    if bottleneck.is_closed:
        return (
            f"{site} is closed on {days_name(days)}. "
            f"Opening for one truckload ({load}) on each closed day would save about {saving}."
        )
    return (
        f"The doors of {site} are full on {days_name(days)}. "
        f"One more truckload ({load}) a day would save about {saving} in all."
    )


def _site_name(firm: str, location: str | None, result: Result) -> str:
    return f"{firm} ({result.case.region.place_name(location)})" if location else firm


def _hauled_unit(truckload: float, result: Result) -> str:
    families = result.case.region.vocabulary.families.values()
    return next((rules.unit for rules in families if rules.per_truck == truckload), "units")
