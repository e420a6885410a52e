"""One rule for a price that is not unique: the lowest, which is what one more unit is worth."""

import numpy as np

from ...market.tolerances import DUST, SIMPLEX_ERROR
from ..agent import Vector
from ..solvers.linear import LinearProgram
from ..solvers.mixed import Optimum
from ..solvers.program import Entries, SolverError, sums
from .problem import MarketProblem

EVENNESS = 0.01
"""Move costs fix only a stay's total price. This weight spreads it evenly over the days."""


def lowest_prices(problem: MarketProblem, optimum: Optimum) -> Vector:
    """The lowest prices at which `optimum` is optimal, with its quotes' choices held fixed."""
    try:
        prices = _lowest(problem, optimum)
    except SolverError:
        prices = optimum.duals[problem.balance]
    tariff = problem.market.tariff
    for tier in (tariff.top_price, tariff.tier1_price, np.zeros(len(prices))):
        prices = np.where(abs(prices - tier) <= DUST * tariff.tier1_price, tier, prices)
    return np.clip(prices, 0.0, tariff.top_price)


def _lowest(problem: MarketProblem, optimum: Optimum) -> Vector:
    """Looks for the change Δ in the duals that lowers the prices most, and keeps them valid.

    Only a row that binds may have a dual. A variable's reduced cost may be positive only at its
    lower bound, and negative only at its upper one. Δ = 0 always meets both conditions.
    """
    program, x, duals = problem.program, optimum.x, optimum.duals
    linear = LinearProgram.of(program).fixing(problem.choices, x[problem.choices])
    (quantity, price), A, width = program.units, program.A, len(x)
    is_bound = np.isinf(linear.row_upper) & ~program.conic_rows
    gradient = program.c + program.P.times(x, width)
    reduced = gradient + sums(A.columns, A.values * (duals * ~is_bound)[A.rows], width)

    def binds(slack: Vector, dual: Vector) -> np.ndarray:
        if program.is_linear:
            return slack <= SIMPLEX_ERROR
        return slack / quantity <= np.maximum(dual / price, DUST)

    rows = np.flatnonzero(binds(linear.row_upper - linear.levels(x), abs(duals)))
    rows = np.union1d(rows, problem.balance)
    at_lower, at_upper = binds(x - linear.lower, reduced), binds(linear.upper - x, -reduced)
    number = np.full(len(duals), -1)
    number[rows] = np.arange(len(rows))
    row, column, value = linear.A.where(number[linear.A.rows] >= 0)
    floor = np.where(np.isfinite(linear.row_lower[rows]), -np.inf, -np.maximum(duals[rows], 0.0))
    changes = (
        LinearProgram.empty((price, 1.0))
        .with_columns(np.zeros(len(rows)), floor)
        .with_rows(
            Entries(column, number[row], value),
            width,
            np.where(at_upper, -np.inf, -np.maximum(reduced, 0.0) * at_lower),
            np.where(at_lower, np.inf, -np.minimum(reduced, 0.0) * at_upper),
        )
    )
    # A dual can be negative, where goods stay put to save a move. The price is then 0.
    count = len(problem.balance)
    k, shown = np.arange(count), len(rows) + np.arange(count)
    above = Entries.join(Entries.of(k, number[problem.balance], 1.0), Entries.of(k, shown, -1.0))
    changes = changes.with_columns(np.ones(count))
    changes = changes.with_rows(above, count, upper=-duals[problem.balance])
    if problem.links_days:
        index, before = problem.market.index, problem.region.day_before
        earlier = np.array([index.get(c._replace(day=before.get(c.day)), -1) for c in index])
        changes = changes.with_changes(shown[earlier >= 0], shown[earlier[earlier >= 0]], EVENNESS)
    return changes.solve().x[shown]
