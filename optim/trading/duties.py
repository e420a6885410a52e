"""An agent's duties, in the terms of its model: its opening stock, its floors and its limits."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np

from ...market.commodity import Commodity
from ..agent import Duties, Indices, Vector
from ..model.expressions import Expression, Variables, numbered
from ..model.model import Model
from ..plan.results import firm_party
from ..plan.transfers import Holder, Leg
from ..solvers.linear import NO_COLUMNS
from ..solvers.program import Program
from .model import Way, series_of

LOST = -1
"""In place of a commodity, for goods that are given up."""
Stay = tuple[Hashable, date]


class OwnDuties:
    """What one agent has been told. `pools` and `commodities` are those of its listing.

    Attributes:
        today: Its plans begin on this day.
        is_past: Marks the pools of earlier days.
        stock: What each stay held on those days.
        lent_before: By pool, what it lent on such a day, less what it borrowed.
        made: The trades of those days, each as pool, commodity and injection.
        deterrent: As in `Duties`.
    """

    def __init__(
        self, firm: str, pools: Sequence[Commodity], commodities: Sequence[Commodity], told: Duties
    ) -> None:
        self._pools = pools
        self._commodities = commodities
        self.series = series_of(pools)
        self.today = told.today or date.min
        self.is_past = np.array([own.day < self.today for own in pools], dtype=bool)
        self.stock: dict[Stay, float] = defaultdict(float)
        self.lent_before = np.zeros(len(pools))
        self.made: list[tuple[int, Commodity, float]] = []
        self.deterrent = told.deterrent
        self._floors: dict[Leg, float] = {}
        party = firm_party(firm)
        for pool, k, amount in told.trades:
            sign = 1 if amount > 0 else -1
            if self.is_past[pool]:
                self.stock[self.stay(pool, k, sign)] += abs(amount)
                self.lent_before[pool] += amount
                self.made.append((pool, commodities[k], amount))
            else:
                self._floors[Leg(Holder.of(party, pools[pool]), commodities[k], sign)] = abs(amount)
        for pool, amount in told.lost:
            self.stock[self.stay(pool, LOST, -1)] = amount
        self._limits = {
            (Holder.of(party, pools[pool]), pools[pool].family, pools[pool].day): amount
            for pool, amount in told.limits
        }

    def stay(self, pool: int, commodity: int, sign: int) -> Stay:
        """What is the same of a trade, or of lost goods, on all days; and its day."""
        what = None if commodity == LOST else self._commodities[commodity]._replace(day=None)
        return (self.series[pool], what, sign), self._pools[pool].day

    def bind(self, model: Model[Program], ways: Sequence[Way]) -> Indices:
        """Requires the floors and the lenders' limits. It gives the variables of what is missed."""
        if not (self._floors or self._limits):
            return NO_COLUMNS
        floored = [way for way in ways if way.leg in self._floors]
        traded, floor = _totals(floored, lambda way: way.leg, self._floors)
        missed = NO_COLUMNS
        if self.deterrent:
            missed = model.variables("missed", len(floor), cost=self.deterrent).columns
            traded += Variables(missed)
        model.require(traded >= floor, name="floors")
        limited = [way for way in ways if way.sign > 0 and way.leg.pool in self._limits]
        lent, limit = _totals(limited, lambda way: way.leg.pool, self._limits)
        model.require(lent <= limit, name="lending limits")
        return missed


def _totals(
    ways: Sequence[Way], key: Callable[[Way], Hashable], figures: Mapping[Any, float]
) -> tuple[Expression, Vector]:
    """For each key of these ways, the sum of their trades, and its figure."""
    keys = list(map(key, ways))
    own = np.array([figures[each] for each in dict.fromkeys(keys)])
    traded = Variables(np.array([way.column for way in ways], dtype=np.intp))
    return traded.summed_by(numbered(keys), len(own)), own
