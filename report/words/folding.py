"""Folds the days on which the same thing happens into one line, for shortages and the like."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import date
from typing import NamedTuple, TypeVar

from ...market.commodity import Commodity
from ...market.recourse import Recourse
from ...market.text import number
from ...optim.plan.costs import BOUGHT, LOST, WAITING, by_commodity, shortage_costs
from ...optim.plan.results import Coordination
from ...tools.state.messages import Need
from ...tools.state.result import Result

ItemT = TypeVar("ItemT")


class ShortageLine(NamedTuple):
    """What a plan lacks of one family and class at one place, on days on which it lacks the same.

    Attributes:
        commodity: What is short, on the first of the days.
        days: The days, in order.
        bought: The emergency capacity on each day.
        lost: The goods that are missing on each day, because they were given up.
        waiting: The goods that are left where they have no room, on each day.
        prices: What one more unit is worth to the pool, on each day.
        cost: Of the emergency capacity and those goods, over all the days.
    """

    commodity: Commodity
    days: list[date]
    bought: float
    lost: float
    waiting: float
    prices: list[float]
    cost: float

    @property
    def quantity(self) -> float:
        return self.bought + self.lost + self.waiting

    @property
    def price_range(self) -> str:
        """'45', or '45–1,000' if the days differ."""
        return "–".join(dict.fromkeys(number(pick(self.prices)) for pick in (min, max)))


def without_round_off(value: float) -> float:
    """To seven figures, so that days which differ only by a solver's round-off count as equal."""
    return float(f"{value:.7g}")


def undated(commodity: Commodity) -> Commodity:
    """The same value for a commodity on any day."""
    family, location, _, quality = commodity
    return Commodity(family, location, date.min, quality)


def grouped(items: Iterable[ItemT], key: Callable[[ItemT], Hashable]) -> list[list[ItemT]]:
    """The items that have the same key, in the order in which each key first comes up."""
    groups: dict[Hashable, list[ItemT]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def folded_needs(needs: Iterable[Need]) -> list[tuple[Need, list[date]]]:
    """Each need with all the days on which as much of the same is short."""
    groups = grouped(needs, lambda need: (undated(need.commodity), without_round_off(need.gap)))
    return [(group[0], sorted(need.commodity.day for need in group)) for group in groups]


def shortage_lines(result: Result, plan: Coordination | None = None) -> list[ShortageLine]:
    """The shortages of a plan of this run, by default its latest. The dearest comes first."""
    plan, catalogue = plan or result.plan, result.catalogue
    return fold_shortages(plan, catalogue.commodities, catalogue.recourse) if plan else []


def fold_shortages(
    plan: Coordination, commodities: Sequence[Commodity], recourse: Sequence[Recourse]
) -> list[ShortageLine]:
    """As `shortage_lines`, without a run. The sequences follow the plan's order."""
    lost = [0.0] * len(commodities)
    costs = by_commodity(shortage_costs(plan, commodities, recourse), BOUGHT, LOST, WAITING)
    for loss in plan.losses:
        lost[loss.commodity] += loss.quantity
    waiting = [0.0] * len(commodities)
    for wait in plan.waits:
        waiting[wait.commodity] += wait.quantity

    def figures(k: int) -> tuple[float, float, float]:
        bought = without_round_off(plan.gaps[k])
        return bought, without_round_off(lost[k]), without_round_off(waiting[k])

    short = [k for k, gap in enumerate(plan.gaps) if gap > 0 or lost[k] > 0 or waiting[k] > 0]
    lines = [
        ShortageLine(
            commodities[same[0]],
            [commodities[k].day for k in same],
            *figures(same[0]),
            [plan.prices[k] for k in same],
            sum(costs[k] for k in same),
        )
        for same in grouped(short, lambda k: (undated(commodities[k]), figures(k)))
    ]
    return sorted(lines, key=lambda line: -line.cost)
