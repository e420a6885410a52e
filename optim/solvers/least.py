"""The least values that a program's rows force on its later variables, without a solver."""

import numpy as np

from ...market.tolerances import DUST
from ..agent import Indices, Vector
from .program import Program


def least_completion(program: Program, given: Vector, integers: Indices) -> Vector:
    """`given` for the first variables, and for each other the least that its rows allow.

    A row is a floor under the last variable that can relieve it. No floors may go in a circle.
    """
    x = np.zeros(len(program.c))
    x[: len(given)] = given
    A, height = program.A, program.height
    relieves = (A.values < 0) & (A.columns >= len(given))
    last = np.full(height, -1)
    np.maximum.at(last, A.rows[relieves], A.columns[relieves])
    is_floored = A.columns == last[A.rows]
    row, column, slope = A.where(is_floored)
    others = A.where(~is_floored)
    for _ in range(len(x) - len(given)):
        before = x.copy()
        x[len(given) :] = 0.0
        np.maximum.at(x, column, (program.b - others.times(before, height))[row] / slope)
        x[integers] = np.ceil(x[integers] - DUST * np.minimum(x[integers], 1.0))
        if (x == before).all():
            break
    return x
