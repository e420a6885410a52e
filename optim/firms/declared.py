"""A capacity firm's `Limits`, from its rows and its doors."""

from collections import defaultdict
from datetime import date

from ...market.case import Case
from ...market.firms import CapacityFirm, CapacityRow
from ...market.pools import is_hauled, wait_cost
from ..agent import Limits, PoolLimits


def limits_of(firm: CapacityFirm, case: Case) -> Limits | None:
    """None if it pays for no trucks, and has no doors, no waiting and no work that follows."""
    region = case.region
    rules = region.vocabulary.family
    if not any(
        row.wait_cost is not None or rules(row.family).follows or is_hauled(row, firm, region)
        for row in firm.rows
    ):
        return None
    loads = {(row.family, row.location, row.quality, row.day): row.load for row in firm.rows}
    site_loads: dict[tuple[object, ...], float] = defaultdict(float)
    for row in firm.rows:
        site_loads[row.family, row.location, row.day] += row.load

    def growth(row: CapacityRow) -> float:
        yesterday = row.family, row.location, row.quality, region.day_before.get(row.day, date.min)
        return row.load - loads.get(yesterday, row.load)

    def work_per_unit(row: CapacityRow) -> float | None:
        if (followed := rules(row.family).follows) is None:
            return None
        goods = site_loads[followed, row.location, row.day]
        return row.load / goods if goods else 0.0

    def declared(row: CapacityRow) -> PoolLimits:
        hauled = is_hauled(row, firm, region)
        spare = row.capacity - row.load
        return PoolLimits(
            spare=spare,
            growth=growth(row) if hauled else 0.0,
            is_hauled=hauled,
            wait_cost=wait_cost(row, firm, region, case.price_list) if spare < 0 else None,
            work_per_unit=work_per_unit(row),
        )

    sites = {row.location for row in firm.rows if is_hauled(row, firm, region)}
    doors = ((d.location, d.day, d.move_limit) for d in firm.doors if d.location in sites)
    return Limits(tuple(map(declared, firm.rows)), tuple(doors))
