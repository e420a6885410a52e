"""A firm's `Limits` as equations: waiting goods, work that follows the goods, trucks and doors.

The firm's own model and the coordinator's model of it both use these, so they allow the same.
"""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

import numpy as np

from ...market.commodity import Commodity
from ...market.region import Region
from ..agent import Indices, Limits, Vector
from ..model.expressions import Expression, Variables
from ..model.model import Model
from ..plan.moves import Goods
from ..plan.results import EMERGENCY, Holder, Party, Place
from ..solvers.program import Program
from .duties import OwnDuties
from .haulage import Door, Haulage, Owner, Stock, limit_doors, net_changes
from .model import Hauled, ShortGoods, Way

ANY_HOST = Holder(EMERGENCY)
"""A firm does not know who its hosts will be, so all those of a cell are one place."""
OVERRUN = 10.0
"""To overrun a door is this many times as bad as to miss a floor."""


class LimitedPools:
    """One agent's pools, under its limits.

    Args:
        firm: The firm's id.
        pools: The place, day and class of each pool.
        limits: What the agent has declared.
        loads: Each pool's load, or as much of it as is known to be there.
        duties: Its first day and its opening stock.
        region: The case's days, distances and families.
    """

    def __init__(
        self,
        firm: str,
        pools: Sequence[Commodity],
        limits: Limits,
        loads: Vector,
        duties: OwnDuties,
        region: Region,
    ) -> None:
        self._party = Party(kind="firm", id=firm)
        self._pools = pools
        self._limits = limits
        self._loads = loads
        self._duties = duties
        self._region = region
        self._is_hauled = np.array([pool.is_hauled for pool in limits.pools], dtype=bool)
        self._days = [day for day in region.days_and_next if day >= duties.today]
        self.waiting_goods: list[ShortGoods] = []

    def waiting(self, model: Model[Program]) -> Expression:
        """By pool, the goods that it leaves where they are: at most its shortage."""
        costs = {
            n: pool.wait_cost
            for n, pool in enumerate(self._limits.pools)
            if pool.wait_cost is not None and pool.spare < 0 and not self._duties.is_past[n]
        }
        shortages = np.array([-self._limits.pools[n].spare for n in costs])
        cost = np.array(list(costs.values()))
        waiting = model.variables("waiting", len(costs), cost=cost, upper=shortages)
        for (n, each), column in zip(costs.items(), waiting.columns.tolist(), strict=True):
            self.waiting_goods.append(ShortGoods(column, self._pools[n], each))
        return waiting.summed_by(np.array(list(costs), dtype=np.intp), len(self._pools))

    def bind(
        self, model: Model[Program], ways: Sequence[Way], pool_of: Indices, lost: Expression
    ) -> Hauled | None:
        """Adds the rest. Call it last: a written plan replaces what it adds for trucks and doors.

        Args:
            model: The agent's model.
            ways: Its trades.
            pool_of: The pool of each.
            lost: By pool, the goods that are given up.
        """
        traded = Variables(np.array([way.column for way in ways], dtype=np.intp))
        borrows = np.array([way.sign < 0 for way in ways], dtype=bool)
        away = traded.where(borrows).summed_by(pool_of, len(self._pools))
        is_open = self._is_hauled & ~self._duties.is_past
        model.require(away + lost <= self._loads, name="away", where=is_open)
        self._follow_goods(model, ways, pool_of)
        if not self._is_hauled.any():
            return None
        own = zip(ways, self._is_hauled[pool_of].tolist(), strict=True)
        return self._haul(model, [way for way, is_hauled in own if is_hauled])

    def _follow_goods(self, model: Model[Program], ways: Sequence[Way], pool_of: Indices) -> None:
        """At another cell, a pool borrows no more work than its site's goods there bring."""
        goods: dict[tuple[object, ...], list[int]] = defaultdict(list)
        for way in ways:
            if way.sign < 0:
                family, cell, day, _ = way.commodity
                goods[way.holder.site, family, cell, day].append(way.column)
        work: list[int] = []
        kept: list[tuple[int, int, float]] = []
        for way, pool in zip(ways, pool_of.tolist(), strict=True):
            family, cell, day, _ = way.commodity
            rate = self._limits.pools[pool].work_per_unit
            if rate is not None and way.sign < 0 and cell != way.holder.site:
                followed = self._region.vocabulary.family(family).follows
                own = goods[way.holder.site, followed, cell, day] if rate else ()
                kept += [(len(work), column, rate) for column in own]
                work.append(way.column)
        table = np.array(kept).reshape(-1, 3)
        row, column = table[:, :2].T.astype(np.intp)
        brought = (table[:, 2] * Variables(column)).summed_by(row, len(work))
        model.require(Variables(np.array(work, dtype=np.intp)) <= brought, name="follows")

    def _haul(self, model: Model[Program], ways: Sequence[Way]) -> Hauled:
        first_column = len(model.program.c)
        first_row = model.program.height
        stocks = self._stocks(ways)
        away: dict[Goods, dict[Place, Stock]] = defaultdict(dict)
        loans: list[tuple[Holder, object, Stock]] = []
        in_place: dict[tuple[str, str | None], float] = defaultdict(float)
        sites = {site for site, _, _ in self._limits.doors}
        for (holder, family, cell, _, sign), stock in stocks.items():
            in_place[self._party.id, holder.site] += stock.opening
            if sign < 0:
                away[holder, family][Place(ANY_HOST, cell)] = stock
            elif holder.site in sites:
                loans.append((holder, family, stock))
        growth = self._growth()
        owners = {goods: Owner(growth[goods], own) for goods, own in away.items()}
        haulage = Haulage(model, owners, self._days, self._region)
        passages = [*haulage.passages(), *net_changes(model, loans, self._days)]
        limits: dict[Door, float] = {
            (self._party.id, site, day): limit for site, day, limit in self._limits.doors
        }
        deterrent = OVERRUN * self._duties.deterrent
        rows, beyond = limit_doors(model, passages, limits, in_place, deterrent)
        return Hauled(first_column, first_row, haulage, growth, limits, rows, beyond)

    def _stocks(self, ways: Sequence[Way]) -> dict[tuple[Holder, str, str, str, int], Stock]:
        """By pool, family, cell, class and sign, the trades of the pools that are hauled."""
        stocks: dict[tuple[Holder, str, str, str, int], Stock] = {}
        yesterday = self._yesterday
        for pool, (family, cell, day, quality), amount in self._duties.made:
            if day == yesterday and self._is_hauled[pool]:
                holder = Holder.of(self._party, self._pools[pool])
                key = holder, family, cell, quality, 1 if amount > 0 else -1
                stocks[key] = Stock(abs(amount), {})
        for column, holder, (family, cell, day, quality), sign, *_ in ways:
            key = holder, family, cell, quality, sign
            stocks.setdefault(key, Stock(0.0, {})).columns[day] = column
        return stocks

    @property
    def _yesterday(self) -> date | None:
        return max((day for day in self._region.days if day < self._duties.today), default=None)

    def _growth(self) -> dict[Goods, dict[date, float]]:
        growth: dict[Goods, dict[date, float]] = defaultdict(dict)
        for own, declared in zip(self._pools, self._limits.pools, strict=True):
            if declared.is_hauled:
                growth[Holder.of(self._party, own), own.family][own.day] = declared.growth
        return growth
