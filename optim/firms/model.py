"""A firm's whole model: its operations, the trades of its pools and the goods that it gives up.

For each pool:   use − lost − waiting + lent − borrowed ≤ capacity   and   lent ≤ capacity.
The first is the paper's equation S1 with short goods, and the least cost is its equation 2.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...market.case import Case
from ...market.pools import trades_of
from ...market.tolerances import ROUND_OFF
from ..agent import NO_DUTIES, Duties, Limits, Listing, Vector
from ..model.days import Timeline
from ..model.expressions import Expression, Variables
from ..model.model import Model
from ..plan.results import firm_party
from ..plan.transfers import Holder
from ..solvers.linear import is_whole
from ..solvers.program import Program, sums
from ..solvers.sizes import typical
from ..trading.duties import LOST, OwnDuties, Stay
from ..trading.limits import LimitedPools
from ..trading.model import ShortGoods, TradingModel, Way, peak_shortages
from .extraction import extract
from .lazy_cvxpy import cp
from .operations import Operations

LARGEST_UNIT = 2.0**16
"""Solvers count in a firm's typical quantity. A larger one probably stands for "plenty"."""


@lru_cache(maxsize=10_000)
def _shared(rate: float) -> float:
    """One object for equal rates. A large pool has a million of them, and few different ones."""
    return rate


class FirmModel(TradingModel):
    """The variables are the firm's operations, then its trades, its lost goods and their moves.

    Args:
        firm: The firm's id.
        operations: What it does with its pools.
        case: The geography and the emergency prices, which decide what it may trade.
        whole: The same firm without duties, if this is `whole.under(told)`.
        told: Its duties.
    """

    def __init__(
        self,
        firm: str,
        operations: Operations,
        case: Case,
        whole: "FirmModel | None" = None,
        told: Duties = NO_DUTIES,
    ) -> None:
        self.pools = tuple(operations.pools)
        self.workload = operations.workload
        self.capacity = np.array([pool.capacity for pool in self.pools], dtype=float)
        self.loads = operations.use if isinstance(operations.use, np.ndarray) else None
        """What each pool must hold, if that is fixed."""
        self._operations = operations
        self._case = case
        self._extracted = whole._extracted if whole else extract(operations)
        self._most_lent = whole._most_lent if whole else self.capacity
        program, self.pool_rows, self._first_column = self._extracted
        owns = [pool.own for pool in self.pools]
        commodities = whole.commodities if whole else ()
        duties = OwnDuties(firm, owns, commodities, told)

        party = firm_party(firm)
        ways: list[Way] = []
        pool_of: list[int] = []
        for index, pool in enumerate(self.pools):
            if duties.is_past[index]:
                continue
            holder = Holder.of(party, pool.own)
            for trade in trades_of(pool, case.region, case.price_list):
                move_rate = _shared(pool.move_cost + pool.move_cost_km * trade.km)
                for sign in trade.signs:
                    rate = _shared(pool.transfer_cost * trade.km + pool.lend_cost * (sign > 0))
                    column = len(program.c) + len(ways)
                    ways.append(Way(column, holder, trade.commodity, sign, rate, move_rate))
                    pool_of.append(index)
        super().__init__(firm, program, ways, commodities)
        self.operation_count = len(program.c)
        self.pool_of_way = np.array(pool_of, dtype=np.intp)

        emergency = [row.tier1_price for c in self.commodities if (row := case.price_list.get(c))]
        quantity = min(typical([*program.b, *self.capacity]), LARGEST_UNIT)
        units = quantity, typical([*program.c, *emergency])
        model = Model(replace(program, units=units))
        traded = model.variables("traded", len(ways), cost=np.array([way.rate for way in ways]))
        self._limit_lending(model, traded)
        losable = {n: cost for n, cost in operations.loss_costs.items() if not duties.is_past[n]}
        lost = self._add_losses(model, losable)
        given_up = lost.summed_by(np.array(list(self.losses), dtype=np.intp), len(owns))
        limited = None
        if operations.limits and self.loads is not None:
            limited = LimitedPools(firm, owns, operations.limits, self.loads, duties, case.region)
        unhoused = given_up + limited.waiting(model) if limited else given_up
        self._fit_pools(model, traded, unhoused, duties)
        if self.losses or any(way.move_rate for way in ways):
            self._add_moves(model, traded, lost, duties)
        self.missed = duties.bind(model, ways)
        if limited:
            self.waiting_goods = limited.waiting_goods
            self.hauled = limited.bind(model, ways, self.pool_of_way, given_up)
            self.links_days |= bool(self.hauled)
        self.program = model.program
        self.capacity_rows = np.append(model.rows["capacity"], model.rows["lend"])
        self.lost_goods = [ShortGoods(i, owns[n], cost) for n, (i, cost) in self.losses.items()]
        if self.loads is not None:
            self.has_whole_figures = is_whole(np.append(self.capacity, self.loads))
        if self.loads is not None and not limited:  # Trucks and work may take more goods away.
            shortages = np.where(duties.is_past, 0.0, self.loads - self.capacity)
            self.most_needed = peak_shortages(owns, duties.series, shortages)

    def under(self, told: Duties) -> "FirmModel":
        """The firm from the duties' day on. It keeps the numbers of its pools and commodities."""
        return FirmModel(self.id, self._operations, self._case, self, told)

    def _limit_lending(self, model: Model[Program], traded: Variables) -> None:
        lends = self.injection.values > 0
        lent = traded.where(lends).summed_by(self.pool_of_way, len(self.pools))
        model.require(lent <= self._most_lent, name="lend")

    def _add_losses(self, model: Model[Program], costs: dict[int, float]) -> Variables:
        """A pool with a fixed load and a loss cost may give up as much as that load."""
        loads = {} if self.loads is None else {pool: self.loads[pool] for pool in costs}
        lost = model.variables("lost", len(loads), upper=np.array(list(loads.values())))
        columns = zip(loads, lost.columns.tolist(), strict=True)
        self.losses = {pool: (column, costs[pool]) for pool, column in columns}
        """For each pool that may give up goods, the variable for them and the cost of a unit."""
        return lost

    def _fit_pools(
        self, model: Model[Program], traded: Variables, unhoused: Expression, duties: OwnDuties
    ) -> None:
        """The pools' rows hold their use already. Past trades still bound a firm's operations."""
        count = len(self.pools)
        net_lent = (self.injection.values * traded).summed_by(self.pool_of_way, count)
        room_then = self.loads
        if room_then is None:  # What the past left out as dust must not break it now.
            room_then = self.capacity - duties.lent_before + ROUND_OFF * model.program.units[0]
        room = np.where(duties.is_past, room_then, self.capacity)
        model.extend(self.pool_rows, net_lent - unhoused <= room, name="capacity")

    def _add_moves(
        self, model: Model[Program], traded: Variables, lost: Variables, duties: OwnDuties
    ) -> None:
        series = duties.series
        stays: list[Stay] = [
            ((series[pool], way.commodity._replace(day=None), way.sign), way.commodity.day)
            for way, pool in zip(self.ways, self.pool_of_way.tolist(), strict=True)
        ]
        stays += [duties.stay(pool, LOST, -1) for pool in self.losses]
        timeline = Timeline(stays, self._case.region.day_before, duties.stock)
        rates = [way.move_rate for way in self.ways] + [cost for _, cost in self.losses.values()]
        held = Variables(np.append(traded.columns, lost.columns))
        self.pay_for_moves(model, held, np.array(rates), timeline)

    @property
    def needs_nothing(self) -> bool:
        """Whether it has no operations and no shortage, so that on its own it does nothing."""
        return (
            not self.operation_count
            and self.loads is not None
            and bool((self.loads <= self.capacity).all())
        )

    def lend_at_most(self, limits: Sequence[float]) -> None:
        """Caps what each pool lends. Call it before the model is first solved."""
        rows = self.capacity_rows[len(self.pools) :]
        b = self.program.b.copy()
        b[rows] = np.minimum(b[rows], limits)
        self.program = replace(self.program, b=b)
        self._most_lent = b[rows]
        self.has_whole_figures &= is_whole(b[rows])

    def listing(self) -> Listing:
        """What the firm trades, with nothing withheld."""
        borrows = self.injection.values < 0
        commodity, count = self.injection.rows[borrows], len(self.commodities)
        weights = sums(commodity, self.capacity[self.pool_of_way[borrows]], count)
        borrowers = np.bincount(commodity, minlength=count)
        return Listing(
            self.commodities,
            tuple(borrowers.tolist()),
            tuple(weights.tolist()),
            pools=tuple(pool.own for pool in self.pools),
            has_fixed_loads=self.loads is not None,
            has_whole_figures=self.has_whole_figures,
            has_stays=self.links_days or bool(self.losses),
            limits=self._declared(),
        )

    def _declared(self) -> Limits | None:
        """Its limits, with no more to spare than it will lend."""
        if (limits := self._operations.limits) is None:
            return None
        own = zip(limits.pools, self._most_lent.tolist(), strict=True)
        pools = (pool._replace(spare=min(pool.spare, most)) for pool, most in own)
        return limits._replace(pools=tuple(pools))

    def without_idle_borrowing(self, x: Vector) -> Vector:
        """`x`, less any borrowing that it leaves unused."""
        # Goods may stay where they are, to save moving them twice, or for the work done there.
        if self.links_days or self._operations.limits:
            return x
        _, column, sign = self.injection
        pool = self.pool_of_way
        x = x.copy()
        borrowed = sums(pool, x[column] * (sign < 0), len(self.pools))
        needed = np.maximum(borrowed - np.maximum(self.spare(x), 0.0), 0.0)
        kept = np.divide(needed, borrowed, out=np.zeros_like(needed), where=borrowed > 0)
        x[column] = np.maximum(x[column], 0.0) * np.where(sign < 0, kept[pool], 1.0)
        return x

    def other_days_of(self, made: Sequence[int]) -> list[int]:
        """The ways in which these trades could begin sooner or go on longer, if it has limits.

        Those at a pool's own cell are among them: goods that leave by no other way go there.
        """
        if not self._operations.limits:
            return []
        series = [way.leg.series for way in self.ways]
        wanted = {series[n] for n in made}
        borrowers = {self.ways[n].holder for n in made if self.ways[n].sign < 0}
        wanted |= {
            series[n]
            for n, way in enumerate(self.ways)
            if way.sign < 0
            and way.holder.site == way.commodity.location
            and way.holder in borrowers
        }
        return sorted({n for n, own in enumerate(series) if own in wanted}.difference(made))

    def spare(self, x: Vector) -> Vector:
        """What is left of each pool after its use and its trades."""
        program = self.program
        return (program.b - program.A.times(x, len(program.b)))[self.pool_rows]

    def values(self, variable: "cp.Variable", x: Vector) -> Vector:
        """The part of `x` that is one of the operations' CVXPY variables."""
        start = self._first_column[variable.id]
        return x[start : start + variable.size].reshape(variable.shape, order="F")
