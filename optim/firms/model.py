"""A firm's whole model: its operations, the trades of its pools and the goods that it gives up.

For each pool:   use − lost + lent − borrowed ≤ capacity   and   lent ≤ capacity.
The first is the paper's equation S1 with lost goods, and the least cost is its equation 2.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from datetime import date
from functools import lru_cache

import cvxpy as cp
import numpy as np

from ...market.case import Case
from ...market.pools import trades_of
from ..agent import Listing, Vector
from ..model.days import Timeline
from ..model.expressions import Variables
from ..model.model import Model
from ..plan.results import Party
from ..plan.transfers import Holder
from ..solvers.linear import is_whole
from ..solvers.program import Program, sums
from ..solvers.sizes import typical
from ..trading.model import LostGoods, TradingModel, Way, peak_shortages, series_of
from .extraction import extract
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
    """

    def __init__(self, firm: str, operations: Operations, case: Case) -> None:
        self.pools = tuple(operations.pools)
        self.workload = operations.workload
        self.capacity = np.array([pool.capacity for pool in self.pools], dtype=float)
        program, self.pool_rows, self._first_column = extract(operations)
        self.loads = operations.use if isinstance(operations.use, np.ndarray) else None
        """What each pool must hold, if that is fixed."""

        party = Party(kind="firm", id=firm)
        ways: list[Way] = []
        pool_of: list[int] = []
        for index, pool in enumerate(self.pools):
            holder = Holder.of(party, pool.own)
            for trade in trades_of(pool, case.region, case.price_list):
                move_rate = _shared(pool.move_cost + pool.move_cost_km * trade.km)
                for sign in trade.signs:
                    rate = _shared(pool.transfer_cost * trade.km + pool.lend_cost * (sign > 0))
                    column = len(program.c) + len(ways)
                    ways.append(Way(column, holder, trade.commodity, sign, rate, move_rate))
                    pool_of.append(index)
        super().__init__(firm, program, ways)
        self.operation_count = len(program.c)
        self.pool_of_way = np.array(pool_of, dtype=np.intp)

        emergency = [row.tier1_price for c in self.commodities if (row := case.price_list.get(c))]
        quantity = min(typical([*program.b, *self.capacity]), LARGEST_UNIT)
        units = quantity, typical([*program.c, *emergency])
        model = Model(replace(program, units=units))
        traded = model.variables("traded", len(ways), cost=np.array([way.rate for way in ways]))
        self._limit_lending(model, traded)
        lost = self._add_losses(model, operations.loss_costs)
        self._fit_pools(model, traded, lost)
        owns = [pool.own for pool in self.pools]
        series = series_of(owns)
        if self.losses or any(way.move_rate for way in ways):
            self._add_moves(model, traded, lost, series, case)
        self.program = model.program
        self.capacity_rows = np.append(model.rows["capacity"], model.rows["lend"])
        self.lost_goods = [LostGoods(i, owns[n], cost) for n, (i, cost) in self.losses.items()]
        if self.loads is not None:
            self.has_whole_figures = is_whole(np.append(self.capacity, self.loads))
            self.most_needed = peak_shortages(owns, series, self.loads - self.capacity)

    def _limit_lending(self, model: Model[Program], traded: Variables) -> None:
        lends = self.injection.values > 0
        lent = traded.where(lends).summed_by(self.pool_of_way, len(self.pools))
        model.require(lent <= self.capacity, name="lend")

    def _add_losses(self, model: Model[Program], costs: dict[int, float]) -> Variables:
        """A pool with a fixed load and a loss cost may give up as much as that load."""
        loads = {} if self.loads is None else {pool: self.loads[pool] for pool in costs}
        lost = model.variables("lost", len(loads), upper=np.array(list(loads.values())))
        columns = zip(loads, lost.columns.tolist(), strict=True)
        self.losses = {pool: (column, costs[pool]) for pool, column in columns}
        """For each pool that may give up goods, the variable for them and the cost of a unit."""
        return lost

    def _fit_pools(self, model: Model[Program], traded: Variables, lost: Variables) -> None:
        """The pools' rows hold their use already."""
        count = len(self.pools)
        net_lent = (self.injection.values * traded).summed_by(self.pool_of_way, count)
        given_up = lost.summed_by(np.array(list(self.losses), dtype=np.intp), count)
        model.extend(self.pool_rows, net_lent - given_up <= self.capacity, name="capacity")

    def _add_moves(
        self,
        model: Model[Program],
        traded: Variables,
        lost: Variables,
        series: Sequence[Hashable],
        case: Case,
    ) -> None:
        stays: list[tuple[Hashable, date]] = [
            ((series[pool], way.commodity._replace(day=None), way.sign), way.commodity.day)
            for way, pool in zip(self.ways, self.pool_of_way.tolist(), strict=True)
        ]
        stays += [(series[pool], self.pools[pool].own.day) for pool in self.losses]
        rates = [way.move_rate for way in self.ways] + [cost for _, cost in self.losses.values()]
        held = Variables(np.append(traded.columns, lost.columns))
        self.pay_for_moves(model, held, np.array(rates), Timeline(stays, case.region.day_before))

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
        )

    def without_idle_borrowing(self, x: Vector) -> Vector:
        """`x`, less any borrowing that it leaves unused."""
        if self.links_days:  # Goods may stay where they are, to save moving them twice.
            return x
        _, column, sign = self.injection
        pool = self.pool_of_way
        x = x.copy()
        borrowed = sums(pool, x[column] * (sign < 0), len(self.pools))
        needed = np.maximum(borrowed - np.maximum(self.spare(x), 0.0), 0.0)
        kept = np.divide(needed, borrowed, out=np.zeros_like(needed), where=borrowed > 0)
        x[column] = np.maximum(x[column], 0.0) * np.where(sign < 0, kept[pool], 1.0)
        return x

    def spare(self, x: Vector) -> Vector:
        """What is left of each pool after its use and its trades."""
        program = self.program
        return (program.b - program.A.times(x, len(program.b)))[self.pool_rows]

    def values(self, variable: cp.Variable, x: Vector) -> Vector:
        """The part of `x` that is one of the operations' CVXPY variables."""
        start = self._first_column[variable.id]
        return x[start : start + variable.size].reshape(variable.shape, order="F")
