"""The optimum of a convex program in which some variables must be whole numbers.

A linear program goes to HiGHS as it is. Any other is solved by outer approximation: HiGHS picks
whole numbers under tangents to the curved parts, which gives a lower bound, and Clarabel solves
the rest with those numbers fixed, which gives a plan and more tangents.
"""

import time
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..agent import Indices, Vector
from .branching import FEW
from .linear import LARGE, NO_COLUMNS, LinearProgram, is_whole
from .loaded import SMALL
from .program import Entries, InfeasibleError, Program, SolverError, sums
from .sizes import ordinary_share

GAP = 1e-6
"""A plan within this share of its lower bound counts as optimal."""
QUICK_CHOICES = 40
"""With more, a short search often ends without a proof, and is wasted."""


class Optimum(NamedTuple):
    """The best point that was found. `is_proved` is False if a limit ended the search first."""

    x: Vector
    cost: float
    bound: float
    is_proved: bool
    duals: Vector
    """Those of the program's rows, with the whole numbers held where they are."""


def best_with(
    program: Program, columns: Indices = NO_COLUMNS, values: Vector | None = None
) -> Optimum:
    """The optimum when these variables, if any, are held at these values."""
    values = np.zeros(0) if values is None else values
    if program.is_linear:
        x, bound, duals, *_ = LinearProgram.of(program).fixing(columns, values).solve()
    else:
        x, duals, bound = program.solve_with(columns, values) if len(columns) else program.solve()
    return Optimum(x, program.value(x), bound, True, duals)


def is_worth_branching(program: Program, choices: Indices) -> bool:
    """Whether a few warm simplex steps for each choice are likely to beat HiGHS's own search."""
    is_of_middle_size = program.is_linear and SMALL < len(program.c) <= LARGE
    return is_of_middle_size and 0 < len(choices) <= QUICK_CHOICES


def best_choices(program: Program, choices: Indices, seconds: float) -> Optimum:
    """As `best_whole`, but by a short search from the program's corner where that proves them best.

    The point is then solved afresh, so only the choices can depend on where the search began.
    """
    deadline = time.monotonic() + seconds
    best = None
    if is_worth_branching(program, choices):
        with suppress(SolverError):
            found = LinearProgram.of(program).branched(choices, GAP / 2, seconds)
            best = best_with(program, choices, np.round(found.x[choices]) + 0.0)
            if _is_closed(best.cost, found.bound, GAP * ordinary_share(program.c, best.x)):
                return best._replace(bound=min(found.bound, best.cost))
    return best_whole(program, choices, deadline - time.monotonic(), start=best)


def best_whole(
    program: Program,
    integers: Indices,
    seconds: float = np.inf,
    gap: float = GAP,
    start: Optimum | None = None,
) -> Optimum:
    """The optimum when `integers` must be whole numbers.

    Args:
        program: The program without that condition.
        integers: The variables that must be whole numbers.
        seconds: After this long, the best point so far is returned with its bound.
        gap: The search ends once the cost is within this share of the bound.
        start: A feasible point to improve on.
    """
    deadline = time.monotonic() + seconds
    if program.is_linear and 0 < len(integers) <= FEW and len(program.c) > LARGE:
        linear = LinearProgram.of(program)
        chosen = linear.solve(integers, gap=gap / 2, seconds=seconds)
        if (share := ordinary_share(program.c, chosen.x)) < 1 / 2:
            gap *= share
            chosen = linear.solve(integers, gap=gap / 2, seconds=deadline - time.monotonic())
        best = best_with(program, integers, chosen.x[integers] + 0.0)
        is_proved = _is_closed(best.cost, chosen.bound, gap)
        return best._replace(bound=min(chosen.bound, best.cost), is_proved=is_proved)
    relaxed = best_with(program)
    gap *= ordinary_share(program.c, relaxed.x)
    if (relaxed.x[integers] % 1 == 0).all():
        return relaxed
    if program.is_linear and is_whole(relaxed.x[integers]):
        with suppress(InfeasibleError):
            rounded = best_with(program, integers, np.round(relaxed.x[integers]))
            if _is_closed(rounded.cost, relaxed.bound, gap):
                return rounded
    tangents = _Tangents(program)
    tangents.model = _with_rounded_rows(tangents.model, integers)
    tangents.add(relaxed.x, relaxed.duals)
    best, bound, tried = start, relaxed.bound, set[bytes]()
    while True:
        chosen = tangents.model.solve(
            integers,
            gap=gap / 2,
            seconds=deadline - time.monotonic(),
            start=best and tangents.point(best.x),
        )
        bound, values = max(bound, chosen.bound), chosen.x[integers] + 0.0
        is_repeat = values.tobytes() in tried
        tried.add(values.tobytes())
        try:
            found = best_with(program, integers, values)
            best = found if best is None or found.cost < best.cost else best
            tangents.add(found.x, found.duals)
        except InfeasibleError as error:
            if error.proof is None or is_repeat:
                raise
            tangents.add(None, error.proof)
        if best is not None:
            is_closed = _is_closed(best.cost, bound, gap)
            # The same numbers again, or a model that is exact, leave nothing to learn.
            is_settled = chosen.is_proved and (is_repeat or program.is_linear)
            if is_closed or is_settled or program.is_linear or time.monotonic() >= deadline:
                return best._replace(bound=min(bound, best.cost), is_proved=is_closed or is_settled)
        tangents.add(chosen.x[: len(program.c)], None)


def _is_closed(cost: float, bound: float, gap: float) -> bool:
    return cost - bound <= gap * abs(cost)


def _with_rounded_rows(model: LinearProgram, integers: Indices) -> LinearProgram:
    """Adds what whole numbers imply for rows with a fractional limit: mixed-integer rounding.

    If n is whole and y ≥ 0, then n − y ≤ b implies n − y ÷ (1 − f) ≤ b − f, with f the fraction
    of b. With a load of 10.5, that says at once: borrow 11, or pay for the half that is lost.
    """
    (row, column, value), limit = model.A, model.row_upper
    is_integer = np.isin(column, integers)
    fits = np.where(is_integer, value == np.round(value), (value < 0) & (model.lower[column] >= 0))
    fraction = np.where(np.isfinite(limit), limit, 0.0) % 1
    rounded = (abs(fraction - 0.5) < 0.499) & (np.bincount(row, ~fits, len(limit)) == 0)
    rounded &= np.bincount(row, is_integer, len(limit)) > 0
    scaled = np.where(is_integer, value, value / (1 - fraction[row]))
    cuts = Entries(np.cumsum(rounded)[row] - 1, column, scaled).where(rounded[row])
    return model.with_rows(cuts, np.floor(limit[rounded]))


class _Tangents:
    """A linear model that never overstates the program's cost.

    Each group of variables that the quadratic term joins has one more variable for its part of
    that term.
    """

    def __init__(self, program: Program) -> None:
        self._program, width = program, len(program.c)
        self._curved = np.unique(program.P.rows)
        labels = program.P.components(width)
        groups, self._group = np.unique(labels[self._curved], return_inverse=True)
        self._count = len(groups)
        ones = np.ones(self._count)
        self.model = LinearProgram.of(program).with_columns(ones, 0 * ones, np.inf * ones)

    def point(self, x: Vector) -> Vector:
        """`x` as a point of the model."""
        return np.append(x, self._slopes_and_heights(x)[1])

    def add(self, x: Vector | None, duals: Vector | None) -> None:
        """Adds the quadratic term's tangents at `x`, and for each cone z'(b − Ax) ≥ 0."""
        program, count = self._program, self._count
        if x is not None and count:
            slopes, heights = self._slopes_and_heights(x)
            rows = Entries.join(
                Entries.of(self._group, self._curved, slopes),
                Entries.of(np.arange(count), len(x) + np.arange(count), -1.0),
            )
            self.model = self.model.with_rows(rows, heights)
        if duals is not None and (conic := program.conic_rows).any():
            count = len(program.cones)
            cone = np.repeat(np.arange(count), [each.rows for each in program.cones])
            size = sums(cone, abs(duals) * conic, count)
            z = duals * conic / np.where(size > 0, size, 1.0)[cone]
            row, column, value = program.A.where(conic[program.A.rows])
            rows = Entries(cone[row], column, value * z[row])
            self.model = self.model.with_rows(rows, sums(cone, z * program.b, count))

    def _slopes_and_heights(self, x: Vector) -> tuple[Vector, Vector]:
        slopes = self._program.P.times(x, len(x))[self._curved]
        return slopes, sums(self._group, 0.5 * slopes * x[self._curved], self._count)
