"""From a plan in fractions of a truck to one in whole trucks and whole units.

Only the routes that the fractions use are rounded: with all of them open, a part load that is
rounded away just turns up on the next route. The trucks come first, and the units then fill them.
Where a rounding has cost much, HiGHS improves it in a short search.
"""

import time
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...market.tolerances import ROUND_OFF
from ..agent import Indices, Vector
from .diving import whole_point
from .linear import NO_COLUMNS, LinearProgram
from .program import InfeasibleError

WORTH_A_SEARCH = 4e-3
"""A rounding that adds less than this share to the cost is left as it is."""
SEARCH_GAP = 5e-4
SEARCH_NODES = 10
FEW_ROUTES = 150
"""A market with no more routes than this is searched on all of them."""


class WholeNumbers(NamedTuple):
    """The variables that must be whole numbers.

    Attributes:
        trucks: Those that count the trucks on each route.
        goods: Those that count goods that are hauled.
        units: All the trades that must be whole, also those of the work on these goods.
        choices: Those of the quotes' terms, which are whole numbers already.
    """

    trucks: Indices
    goods: Indices
    units: Indices
    choices: Indices = NO_COLUMNS


def in_whole_trucks(
    program: LinearProgram, x: Vector, whole: WholeNumbers, deadline: float
) -> Vector:
    """A good plan in whole numbers.

    Args:
        program: A market or a firm.
        x: Its optimum in fractions, with the quotes' choices made.
        whole: What must be whole numbers.
        deadline: After this time, nothing more is searched.
    """
    trucks, goods, units, choices = whole
    chosen = program.fixing(choices, x[choices])
    on_used_routes = chosen.fixing(trucks[x[trucks] <= ROUND_OFF], 0.0).reduced()
    hauled = whole_point(on_used_routes, [trucks])
    searched = chosen if len(trucks) <= FEW_ROUTES else on_used_routes
    hauled = _improved(searched, hauled, x, trucks, deadline)
    with_trucks = chosen.fixing(trucks, hauled[trucks]).reduced()
    try:
        plan = _in_whole_units(whole, with_trucks)
    except InfeasibleError:  # Whole units may need a truck more.
        return whole_point(chosen, [goods, units, trucks])
    plan = _improved(with_trucks, plan, hauled, np.append(goods, units), deadline)
    if (program.lower == program.upper)[choices].all():
        return plan
    # Whole hours may fit other lots than fractions did.
    reopened = program.fixing(trucks, hauled[trucks]).reduced()
    return _improved(reopened, plan, hauled, np.concatenate([goods, units, choices]), deadline)


def _improved(
    program: LinearProgram, rounded: Vector, before: Vector, integers: Indices, deadline: float
) -> Vector:
    cost = program.c @ rounded + program.constant
    if program.c @ (rounded - before) <= WORTH_A_SEARCH * abs(cost):
        return rounded
    seconds = deadline - time.monotonic()
    return program.improving(rounded, integers, SEARCH_GAP, SEARCH_NODES, seconds)


def _in_whole_units(whole: WholeNumbers, program: LinearProgram) -> Vector:
    """The goods first. What they allow of the work that follows them is then rounded down."""
    x = whole_point(program, [whole.goods])
    rest = program.fixing(whole.goods, x[whole.goods]).reduced()
    upper = rest.upper.copy()
    upper[whole.units] = np.floor(upper[whole.units] + ROUND_OFF)
    return whole_point(replace(rest, upper=upper), [whole.units])
