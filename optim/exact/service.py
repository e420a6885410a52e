"""How well a plan serves customers, and how hard it works the firms' own capacity."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...market.commodity import Family
from ..agent import Vector
from ..firms.model import FirmModel


@dataclass(frozen=True)
class Service:
    """Shares between 0 and 1, over all firms. None where there is nothing to divide by."""

    same_period: float | None
    """Demand that is served on its own day, when the oldest backlog is served first."""
    backlog_days: float | None
    """Backlog summed over the days, per unit of demand. It can exceed 1."""
    peak_backlog: float | None
    """The largest day's backlog, per unit of demand."""
    terminal_backlog: float | None
    overtime: float | None
    """Of the hubs' overtime hours, those that are worked."""
    utilisation: dict[Family, float]
    """Of the capacity that firms own, what they use themselves or lend."""
    top_tier_cost: float
    """The money spent on emergency capacity beyond the cheap tier."""


def measure(plans: Iterable[tuple[FirmModel, Vector]], top_tier_cost: float) -> Service:
    demand = late = overtime = overtime_limit = 0.0
    backlogs: list[Vector] = []
    owned: dict[Family, float] = defaultdict(float)
    busy: dict[Family, float] = defaultdict(float)
    for model, x in plans:
        for pool, spare in zip(model.pools, model.spare(x).tolist(), strict=True):
            owned[pool.own.family] += pool.capacity
            busy[pool.own.family] += min(max(pool.capacity - spare, 0.0), pool.capacity)
        if workload := model.workload:
            backlog = np.maximum(model.values(workload.backlog, x), 0.0)
            backlogs.append(backlog.sum(axis=0))
            demand += workload.demand.sum()
            late += np.minimum(backlog, workload.demand).sum()
            if workload.overtime is not None:
                overtime += max(model.values(workload.overtime, x).sum(), 0.0)
                overtime_limit += workload.overtime_limit
    by_day = np.sum(backlogs or [[0.0]], axis=0)
    return Service(
        same_period=_share(demand - late, demand),
        backlog_days=_share(by_day.sum(), demand),
        peak_backlog=_share(by_day.max(), demand),
        terminal_backlog=_share(by_day[-1], demand),
        overtime=_share(overtime, overtime_limit),
        utilisation={family: busy[family] / total for family, total in owned.items() if total},
        top_tier_cost=top_tier_cost,
    )


def _share(part: float, whole: float) -> float | None:
    return float(part / whole) if whole > 0 else None
