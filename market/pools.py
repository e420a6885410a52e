"""Physical pools, and the rules for what each may trade."""

from dataclasses import dataclass
from typing import NamedTuple

from .commodity import QUALITIES, Commodity, Family, Quality, covers
from .firms import CapacityFirm, Crossdock, DescribedFirm, Warehouse, per_day
from .recourse import PriceList
from .region import Region


@dataclass(frozen=True)
class Pool:
    """Capacity that a firm owns. `own` is the commodity at the pool's place and class."""

    own: Commodity
    capacity: float
    reach_km: float = 0.0
    transfer_cost: float = 0.0
    lend_cost: float = 0.0


class Trade(NamedTuple):
    """A commodity that a pool may lend and, if it is of the pool's own class, borrow."""

    commodity: Commodity
    km: float
    may_borrow: bool


def trades_of(pool: Pool, region: Region, prices: PriceList) -> list[Trade]:
    family, home, day, held = pool.own
    if family == "lane":
        places = [(home, 0.0)]
    else:
        distances = ((cell.id, region.km(home, cell.id)) for cell in region.cells)
        places = [(cell, km) for cell, km in distances if km <= pool.reach_km + 1e-9]
    classes: list[Quality] = [
        quality
        for quality in QUALITIES
        if quality == held or (family != "processing" and covers(held, quality))
    ]
    trades = (
        Trade(Commodity(family, place, day, quality), km, quality == held)
        for place, km in places
        for quality in classes
    )
    return [trade for trade in trades if prices.get(trade.commodity)]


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
        for quality in QUALITIES:
            hours = [per_day(s.hours, days) for s in firm.stations if s.quality == quality]
            if hours:
                total = tuple(map(sum, zip(*hours, strict=True)))
                resources.append(("processing", firm.home, quality, total))
    return [
        Pool(Commodity(family, place, day, quality), capacity, firm.reach_km, firm.transfer_cost)
        for family, place, quality, capacities in resources
        for day, capacity in zip(region.days, per_day(capacities, days), strict=True)
    ]
