"""What the maps show. Each family stands apart, since pallets and hours do not add up."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from ...market.commodity import Family
from ...tools.state.result import Result
from ..dispatch import families_that_hold_goods
from ..words.folding import without_round_off

Sources = dict[str, float]
"""What firms lack at one place, by the kind of party that covers it. Lost goods are `emergency`."""
_NONE: Sources = {"firm": 0.0, "provider": 0.0, "emergency": 0.0}


@dataclass
class Flows:
    """One family on one day, summed over the classes.

    Attributes:
        family: The family.
        day: The day.
        holds_goods: Whether goods travel to the capacity, rather than it to the firm.
        supplies: By the cell or the lane that is short.
        legs: How much is away from one cell at another, in the direction of travel.
    """

    family: Family
    day: date
    holds_goods: bool
    supplies: dict[str, Sources] = field(default_factory=lambda: defaultdict(_NONE.copy))
    legs: dict[tuple[str, str], float] = field(default_factory=lambda: defaultdict(float))

    @property
    def overall(self) -> Sources:
        return {kind: sum(at[kind] for at in self.supplies.values()) for kind in _NONE}


def family_flows(result: Result) -> list[Flows]:
    """The peak day of each family that is short: the first on which firms lack the most."""
    region, stays = result.case.region, families_that_hold_goods(result)
    flows = {
        family: {day: Flows(family, day, family in stays) for day in region.days}
        for family in region.vocabulary.families
    }
    for transfer in result.transfers:
        family, location, day, quality = result.catalogue.commodities[transfer.commodity]
        source, site = transfer.giver_site or location, transfer.taker_site or location
        if transfer.is_within_firm and (source, transfer.giver_quality) == (site, quality):
            continue
        today = flows[family][day]
        today.supplies[site][transfer.giver.kind] += transfer.quantity
        if source != site:
            today.legs[(site, source) if today.holds_goods else (source, site)] += transfer.quantity
    for goods in (*result.losses, *result.waits):
        family, location, day, _ = result.catalogue.commodities[goods.commodity]
        flows[family][day].supplies[location]["emergency"] += goods.quantity
    peaks = (
        max(days.values(), key=lambda day: without_round_off(sum(day.overall.values())))
        for days in flows.values()
    )
    return [peak for peak in peaks if peak.supplies]
