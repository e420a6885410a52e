"""A firm's whole model: its operations, the trades of its pools and the goods that it gives up.

For each pool:   use − lost + lent − borrowed ≤ capacity   and   lent ≤ capacity.
The first is the paper's equation S1 with lost goods, and the least cost is its equation 2.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import lru_cache

import cvxpy as cp
import numpy as np

from ...market.case import Case
from ...market.pools import trades_of
from ..agent import Listing, Vector
from ..model.trading import (
    LostGoods,
    TradingModel,
    Way,
    earlier_columns,
    peak_shortages,
    series_of,
    with_rises,
)
from ..plan.results import Party
from ..plan.transfers import Holder
from ..solvers.linear import is_whole
from ..solvers.program import Entries, Program, sums, typical
from .extraction import extract
from .operations import Operations

LARGEST_UNIT = 2.0**16
"""Solvers count in a firm's typical quantity. A larger one probably stands for "plenty"."""


@lru_cache(maxsize=10_000)
def _shared(rate: float) -> float:
    """One object for equal rates. A large pool has a million of them, and few different ones."""
    return rate


class FirmModel(TradingModel):
    """The variables are the firm's operations, then its trades, its lost goods and their rises.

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

        party, ways, pool_of = Party(kind="firm", id=firm), list[Way](), list[int]()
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
        self.program = self._with_trades(replace(program, units=units))
        self.losses: dict[int, tuple[int, float]] = {}
        """For each pool that may give up goods, the variable for them and the cost of a unit."""
        self._add_losses(operations.loss_costs)
        owns = [pool.own for pool in self.pools]
        self.lost_goods = [LostGoods(i, owns[n], cost) for n, (i, cost) in self.losses.items()]
        series = series_of(owns)
        self._add_rises(series, case)
        if self.loads is not None:
            self.has_whole_figures = is_whole(np.append(self.capacity, self.loads))
            self.most_needed = peak_shortages(owns, series, self.loads - self.capacity)

    def _with_trades(self, program: Program) -> Program:
        (_, column, sign), pool = self.injection, self.pool_of_way
        b = program.b.copy()
        b[self.pool_rows] += self.capacity
        draws = Entries(self.pool_rows[pool], np.arange(len(pool)), sign)
        rates = np.array([way.rate for way in self.ways], dtype=float)
        trading = replace(program, b=b).with_amounts(rates, np.full(len(pool), np.inf), draws)
        self.capacity_rows = np.append(self.pool_rows, len(trading.b) + np.arange(len(self.pools)))
        return trading.with_rows(Entries.of(pool[sign > 0], column[sign > 0], 1.0), self.capacity)

    def _add_losses(self, costs: dict[int, float]) -> None:
        if costs and self.loads is not None:
            pools, first = list(costs), len(self.program.c)
            self.losses = {pool: (first + n, costs[pool]) for n, pool in enumerate(pools)}
            relief = Entries.of(self.pool_rows[pools], np.arange(len(pools)), -1.0)
            self.program = self.program.with_amounts(
                np.zeros(len(pools)), self.loads[pools], relief
            )

    def _add_rises(self, series: Sequence[Hashable], case: Case) -> None:
        if not self.losses and not any(way.move_rate for way in self.ways):
            return
        trades = [
            (
                way.column,
                (series[pool], way.commodity._replace(day=None), way.sign),
                pool,
                way.move_rate,
            )
            for way, pool in zip(self.ways, self.pool_of_way.tolist(), strict=True)
        ]
        lost = [(column, series[pool], pool, cost) for pool, (column, cost) in self.losses.items()]
        columns, keys, pools, rates = zip(*trades, *lost, strict=True)
        days = [self.pools[pool].own.day for pool in pools]
        width = len(self.program.c)
        earlier = earlier_columns(columns, keys, days, case.region)
        self.program = with_rises(self.program, columns, earlier, rates)
        self.links_days = len(self.program.c) > width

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
        rows, b = self.capacity_rows[len(self.pools) :], self.program.b.copy()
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
        (_, column, sign), pool, x = self.injection, self.pool_of_way, x.copy()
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
