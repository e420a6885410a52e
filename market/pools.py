"""Physical pools, and the rules for what each may trade."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple
from weakref import WeakKeyDictionary

from .commodity import Commodity, Family, Quality
from .firms import CapacityFirm, CapacityRow, Crossdock, DescribedFirm, Warehouse, per_day
from .recourse import PriceList
from .region import Region
from .tolerances import FLOAT_ERROR


@dataclass(frozen=True)
class Pool:
    """Capacity that a firm owns, of one family, place, day and class.

    Attributes:
        own: The commodity at the pool's own place and class.
        capacity: How much the firm owns.
        reach_km: How far away the pool may trade.
        transfer_cost: For each unit, day and kilometre of a trade at another cell.
        lend_cost: For each unit lent, on each day.
        move_cost: For each unit by which a trade rises above that of the day before.
        move_cost_km: The same, for each kilometre to the cell of the trade.
    """

    own: Commodity
    capacity: float
    reach_km: float = 0.0
    transfer_cost: float = 0.0
    lend_cost: float = 0.0
    move_cost: float = 0.0
    move_cost_km: float = 0.0


class Trade(NamedTuple):
    """A commodity that a pool may lend, or borrow, or both, and how far away it is."""

    commodity: Commodity
    km: float
    may_lend: bool
    may_borrow: bool

    @property
    def signs(self) -> tuple[int, ...]:
        """1 if it may be lent, and −1 if it may be borrowed."""
        return (1,) * self.may_lend + (-1,) * self.may_borrow


_known_trades: WeakKeyDictionary[PriceList, dict[object, tuple[Trade, ...]]] = WeakKeyDictionary()
"""Many firms have a pool of the same place, class and reach. Each case has its own price list."""


def trades_of(pool: Pool, region: Region, prices: PriceList) -> tuple[Trade, ...]:
    """A pool lends to the classes that it serves, and borrows only its own class.

    At a provider's own place it may only borrow, and the commodity has no emergency price.
    """
    known, key = _known_trades.setdefault(prices, {}), (pool.own, pool.reach_km)
    if key not in known:
        known[key] = tuple(_trades(pool, region, prices))
    return known[key]


def _trades(pool: Pool, region: Region, prices: PriceList) -> list[Trade]:
    family, home, day, held = pool.own
    if region.vocabulary.family(family).on_lanes:
        places = [(home, 0.0)]
    else:
        distances = ((cell.id, region.km(home, cell.id)) for cell in region.cells)
        places = [(cell, km) for cell, km in distances if km <= pool.reach_km + FLOAT_ERROR]
    classes, trades = region.vocabulary.lendable_as(family, held), []
    for place, km in places:
        if place in region.cell_by_id and region.cell_by_id[place].is_providers:
            if prices.get(pool.own):
                trades.append(Trade(Commodity(family, place, day, held), km, False, True))
            continue
        may_lend = region.trade_at == "any" or place == home
        for quality in classes if may_lend else [held]:
            commodity = Commodity(family, place, day, quality)
            if prices.get(commodity):
                trades.append(Trade(commodity, km, may_lend, quality == held))
    return trades


def is_hauled(row: CapacityRow, firm: CapacityFirm, region: Region) -> bool:
    """Whether a pool's goods are followed from place to place, by truck and through doors."""
    rules = region.vocabulary.family(row.family)
    is_limited = row.location in firm.door_limits
    return rules.per_truck is not None and (rules.has_truck_cost or is_limited)


def families_with_stays(firms: Iterable[object], region: Region) -> set[Family]:
    """Those that hold goods by the case's figures: they have a `per_truck` or a cost of moves."""
    families = region.vocabulary.families
    found = {name for name, rules in families.items() if rules.per_truck}
    for firm in firms:
        if isinstance(firm, CapacityFirm):
            found |= {row.family for row in firm.rows if row.move_cost or row.move_cost_km}
    return {name for name in found if not region.vocabulary.family(name).on_lanes}


def wait_cost(
    row: CapacityRow, firm: CapacityFirm, region: Region, prices: PriceList
) -> float | None:
    """What a unit costs for a day that it is left where it is. None if it may not be.

    Behind limited doors it is by default the top emergency price, so there is always a plan.
    """
    if row.wait_cost is not None:
        return row.wait_cost
    if row.location not in firm.door_limits or not is_hauled(row, firm, region):
        return None
    emergency = prices.get(Commodity(row.family, row.location, row.day, row.quality))
    return emergency.top_price if emergency else None


def pools_of(firm: DescribedFirm, region: Region) -> list[Pool]:
    """A firm's pools: by capacity row, or else by resource and then by day."""
    if isinstance(firm, CapacityFirm):
        return [
            Pool(
                Commodity(row.family, row.location, row.day, row.quality),
                row.capacity,
                row.reach_km,
                row.transfer_cost,
                row.lend_cost,
                row.move_cost,
                row.move_cost_km,
            )
            for row in firm.rows
        ]
    days = len(region.days)
    resources: list[tuple[Family, str, Quality, float | tuple[float, ...]]] = []
    if isinstance(firm, Warehouse):
        resources.append(("storage", firm.home, firm.quality, firm.storage))
        resources.append(("handling", firm.home, firm.quality, firm.handling))
    elif isinstance(firm, Crossdock):
        resources.append(("dock", firm.home, firm.quality, firm.dock))
        for lane in firm.lanes:
            resources.append(("lane", lane.lane, firm.quality, lane.hours))
    else:
        for quality in region.vocabulary.classes:
            hours = [per_day(s.hours, days) for s in firm.stations if s.quality == quality]
            if hours:
                total = tuple(map(sum, zip(*hours, strict=True)))
                resources.append(("processing", firm.home, quality, total))
    return [
        Pool(Commodity(family, place, day, quality), capacity, firm.reach_km, firm.transfer_cost)
        for family, place, quality, capacities in resources
        for day, capacity in zip(region.days, per_day(capacities, days), strict=True)
    ]
