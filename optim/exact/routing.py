"""The shortest list of trades that supports given operations at the least cost.

An interior-point optimum lies in the middle of all optimal plans: where capacity is free, firms
swap it for nothing. With each pool's use fixed, trading is a flow problem. The simplex method,
with a token charge on every trade, ends in a corner of it where no trade is idle.
"""

from typing import Any

import highspy
import numpy as np

from ..agent import Vector
from ..firms.model import Trades
from ..firms.program import Entries, SolverError, typical
from ..supply import Supply

TOKEN_CHARGE = 1e-6


class Router:
    """`trades` numbers pools and commodities across the market."""

    def __init__(self, trades: Trades, capacity: Vector, units: tuple[float, float]) -> None:
        self._trades, self._capacity = trades, capacity
        self._quantity, self._price = units
        self._charge = TOKEN_CHARGE * min(self._price, typical(np.append(trades.cost, self._price)))
        self._solver: Any = highspy.Highs()
        options = {"output_flag": False, "presolve": "off", "dual_feasibility_tolerance": 1e-10}
        for name, value in options.items():
            self._solver.setOptionValue(name, value)

    def route(self, room: Vector, supply: Supply) -> Vector:
        """The amount of each trade. `room` is each pool's capacity less its use."""
        _, pool, commodity, sign, cost = self._trades
        pools, commodities, count = len(room), len(supply.price), len(sign)
        sourced = supply.usable.nonzero()[0]
        trade, lends = np.arange(count), sign > 0
        rows = Entries.join(
            Entries(pool, trade, sign),
            Entries(pools + pool[lends], trade[lends], sign[lends]),
            Entries(2 * pools + commodity, trade, sign),
            Entries.of(2 * pools + sourced, count + np.arange(len(sourced)), 1.0),
        )
        height, width = 2 * pools + commodities, count + len(sourced)
        matrix = rows.compressed(height, width)

        lp: Any = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = height, width
        lp.col_cost_ = np.append(cost + self._charge, supply.price[supply.usable]) / self._price
        lp.col_lower_ = np.zeros(width)
        lp.col_upper_ = (
            np.append(np.full(count, np.inf), supply.size[supply.usable]) / self._quantity
        )
        lp.row_lower_ = np.append(np.full(2 * pools, -np.inf), np.zeros(commodities))
        lp.row_upper_ = (
            np.concatenate([room, self._capacity, np.zeros(commodities)]) / self._quantity
        )
        lp.a_matrix_.start_, lp.a_matrix_.index_ = matrix.indptr, matrix.indices
        lp.a_matrix_.value_ = matrix.data
        self._solver.passModel(lp)
        self._solver.run()
        status = self._solver.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            raise SolverError(f"its trades could not be routed ({status.name})")
        return np.maximum(self._solver.getSolution().col_value[:count], 0.0) * self._quantity
