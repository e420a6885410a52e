"""One rule for a price that is not unique: the lowest, which is what one more unit is worth."""

from dataclasses import replace

import numpy as np

from ...market.tolerances import DUST, LAST_DIGITS, SIMPLEX_ERROR
from ..agent import Indices, Vector
from ..model.days import Timeline
from ..model.expressions import Variables
from ..model.model import Model
from ..solvers.linear import LinearProgram
from ..solvers.mixed import Optimum
from ..solvers.program import Entries, SolverError, sums
from ..solvers.sizes import ordinary
from .problem import MarketProblem

EVENNESS = 0.01
"""Move costs fix only a stay's total price. This weight spreads it evenly over the days."""


def lowest_prices(problem: MarketProblem, optimum: Optimum) -> Vector:
    """The lowest prices at which `optimum` is optimal, with its quotes' choices held fixed."""
    try:
        prices = _lowest(problem, optimum)
    except SolverError:
        prices = optimum.duals[problem.balance]
    return within_tiers(problem, prices)


def within_tiers(problem: MarketProblem, prices: Vector) -> Vector:
    """Between 0 and the top emergency price, and without round-off at either tier."""
    tariff = problem.market.tariff
    # A prohibitive emergency price says nothing of how small a real price can be.
    usual = np.minimum(tariff.tier1_price, ordinary(problem.program.c).max(initial=0.0))
    for tier in (tariff.top_price, tariff.tier1_price, np.zeros(len(prices))):
        prices = np.where(abs(prices - tier) <= DUST * usual, tier, prices)
    return np.clip(prices, 0.0, tariff.top_price)


def _lowest(problem: MarketProblem, optimum: Optimum) -> Vector:
    """Looks for the change Δ in the duals that lowers the prices most, and keeps them valid.

    Only a row that binds may have a dual. A variable's reduced cost may be positive only at its
    lower bound, and negative only at its upper one. Δ = 0 always meets both conditions.
    """
    program = problem.program
    x, duals = optimum.x, optimum.duals
    linear = LinearProgram.of(program).fixing(problem.choices, x[problem.choices])
    quantity, price = linear.units
    A = program.A
    width = len(x)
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
    changes = LinearProgram(
        c=np.zeros(len(rows)),
        lower=floor,
        upper=np.full(len(rows), np.inf),
        A=Entries(column, number[row], value),
        row_lower=np.where(at_upper, -np.inf, -np.maximum(reduced, 0.0) * at_lower),
        row_upper=np.where(at_lower, np.inf, -np.minimum(reduced, 0.0) * at_upper),
        units=(price, 1.0),
    )
    model = Model(changes)
    change = Variables(number[problem.balance])
    # A dual can be negative, where goods stay put to save a move. The price is then 0.
    prices = model.variables("price", change.size, cost=1.0)
    model.require(change - prices <= -duals[problem.balance], name="price covers dual")
    if problem.links_days:
        entries = ((each._replace(day=None), each.day) for each in problem.market.commodities)
        timeline = Timeline(entries, problem.region.day_before)
        steps = timeline.change(prices).only(timeline.goes_on)
        model.charge_distance(steps, 0.0, EVENNESS, name="even prices")
    if problem.is_large and not problem.links_days:
        return prices.at(_solved_from_tight_rows(model.program, np.arange(width)))
    return prices.at(model.program.solve().x)


def _solved_from_tight_rows(program: LinearProgram, rows: Indices) -> Vector:
    """Leaves out those of `rows` that have slack at 0, until a solution breaks them.

    Within one day few prices can fall at all, so most rows never matter. Over linked days many do.
    """
    tolerance = LAST_DIGITS * program.units[0]
    slack = np.minimum(program.row_upper, -program.row_lower)
    is_left_out = np.zeros(program.height, bool)
    is_left_out[rows] = slack[rows] > tolerance
    while True:
        x = replace(program, A=program.A.where(~is_left_out[program.A.rows])).solve().x
        levels = program.levels(x)
        excess = np.maximum(levels - program.row_upper, program.row_lower - levels)
        is_broken = is_left_out & (excess > tolerance)
        if not is_broken.any():
            return x
        is_left_out &= ~is_broken
