"""The sizes of a program's figures, when some only stand for "plenty" or "prohibitive"."""

import math
from typing import Any

import numpy as np

from ..agent import Vector

NEGLIGIBLE = 1e-12
"""A size below this share of a large one is rounding dust."""
LARGE_FIGURE = 1e5
LEAP = 1e3
"""From a large figure that is this many times the next smaller one, none is ordinary."""


def ordinary(values: Any) -> Vector:
    """The sizes in rising order, without dust and without those that stand for "no end"."""
    sizes = np.sort(np.abs(values))
    largest = sizes[-1] if len(sizes) else 0.0
    sizes = sizes[sizes > NEGLIGIBLE * min(largest, LARGE_FIGURE)]
    if largest < LARGE_FIGURE:
        return sizes
    (leaps,) = ((sizes[1:] >= LARGE_FIGURE) & (sizes[1:] >= LEAP * sizes[:-1])).nonzero()
    return sizes[: leaps[0] + 1] if len(leaps) else sizes


def typical(values: Any) -> float:
    """The power of two at the lower quartile of the ordinary sizes: scaling by it is exact."""
    sizes = ordinary(values)
    return 2.0 ** round(math.log2(sizes[len(sizes) // 4])) if len(sizes) else 1.0


def price_unit(unit: float, costs: Vector) -> float:
    """`unit`, unless it is a prohibitive price, beside which these costs would count as none."""
    if unit < LARGE_FIGURE / 2:
        return unit
    return min(unit, typical(ordinary(costs)[-1:])) if costs.any() else unit


def ordinary_share(costs: Vector, x: Vector) -> float:
    """The share of the cost of `x` that is not paid at prohibitive prices.

    A gap is a share of that part alone, since any choice is small beside the rest.
    """
    if abs(costs).max(initial=0.0) < LARGE_FIGURE:
        return 1.0
    dearest = ordinary(costs)[-1]
    paid = abs(costs * x)
    return float((dearest + paid[abs(costs) <= dearest].sum()) / (dearest + paid.sum()))
