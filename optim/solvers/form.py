"""A linear program as matrices, and the ways to narrow or extend it.

    minimise  c'x + constant   subject to   row_lower ≤ Ax ≤ row_upper,   lower ≤ x ≤ upper

Duals have the sign that they have in `Program`: what one more unit of the row's limit would save.
"""

import hashlib
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np

from ...market.tolerances import ROUND_OFF
from ..agent import Indices, Vector
from .program import NONNEGATIVE, ZERO, Corner, Entries, InfeasibleError, Program
from .sizes import price_unit

DUAL_TOLERANCE = 1e-9
"""As a share of a typical unit cost."""


class LinearSolution(NamedTuple):
    """The duals are empty if there are whole-number variables."""

    x: Vector
    bound: float
    row_duals: Vector
    reduced_costs: Vector
    is_proved: bool = True
    """False if a limit on time or nodes ended the search."""
    corner: Corner | None = None
    """Only for a program that is not small, and has no whole-number variables."""


@dataclass(frozen=True)
class LinearForm:
    """Immutable. `units` and `corner` are as in `Program`. The units set the tolerances."""

    c: Vector
    lower: Vector
    upper: Vector
    A: Entries
    row_lower: Vector
    row_upper: Vector
    constant: float = 0.0
    units: tuple[float, float] = (1.0, 1.0)
    corner: Corner | None = None
    is_hard: bool = False
    """Whether whole numbers need HiGHS's own search, with its heuristics, whatever the size."""

    @classmethod
    def of(cls, program: Program) -> Self:
        """The linear part of a convex program, with the same numbers for rows and columns.

        A row with one variable becomes that variable's bound. Such rows, and those in cones, are
        left without limits.
        """
        A, b, equal = program.A, program.b, program.rows_in(ZERO)
        terms, conic = np.bincount(A.rows, minlength=len(b)), program.conic_rows
        general = (terms > 1) & ~conic
        row, column, slope = A.where(((terms == 1) & ~conic)[A.rows])
        lower, upper = np.full(len(program.c), -np.inf), np.full(len(program.c), np.inf)
        below, above = (slope < 0) | equal[row], (slope > 0) | equal[row]
        np.maximum.at(lower, column[below], (b[row] / slope)[below])
        np.minimum.at(upper, column[above], (b[row] / slope)[above])
        return cls(
            program.c,
            lower,
            upper,
            A.where(general[A.rows]),
            np.where(general & equal, b, -np.inf),
            np.where(general, b, np.inf),
            program.constant,
            (program.units[0], price_unit(program.units[1], program.c)),
            program.corner,
        )

    @property
    def height(self) -> int:
        return len(self.row_upper)

    def with_columns(self, costs: Vector, lower: Vector, upper: Vector) -> Self:
        """Adds variables at the end."""
        return replace(
            self,
            c=np.append(self.c, costs),
            lower=np.append(self.lower, lower),
            upper=np.append(self.upper, upper),
        )

    def with_rows(self, rows: Entries, b: Vector, kind: str = NONNEGATIVE) -> Self:
        """Adds `rows @ x <= b`, or `== b` for the ZERO cone."""
        return replace(
            self,
            A=Entries.join(self.A, rows.shifted(self.height, 0)),
            row_lower=np.append(self.row_lower, b if kind == ZERO else np.full(len(b), -np.inf)),
            row_upper=np.append(self.row_upper, b),
        )

    def fixing(self, columns: Indices, values: Any) -> Self:
        """Holds these variables at these values."""
        lower, upper = self.lower.copy(), self.upper.copy()
        lower[columns] = upper[columns] = values
        return replace(self, lower=lower, upper=upper)

    def reduced(self) -> Self:
        """The same points, with each row of one free variable made into that variable's bounds.

        That may fix it, and so leave further rows with one. Such rows lose their duals.
        """
        lower, upper, A = self.lower.copy(), self.upper.copy(), self.A
        while True:
            is_free = lower < upper
            terms = np.bincount(A.rows[is_free[A.columns]], minlength=self.height)
            row, column, slope = A.where(is_free[A.columns] & (terms[A.rows] == 1))
            if not len(row):
                break
            used = A.times(np.where(is_free, 0.0, upper), self.height)[row]
            ends = (self.row_lower[row] - used) / slope, (self.row_upper[row] - used) / slope
            np.maximum.at(lower, column, np.minimum(*ends))
            np.minimum.at(upper, column, np.maximum(*ends))
            if (lower - upper > ROUND_OFF * self.units[0]).any():
                raise InfeasibleError("its constraints cannot all be met")
            upper = np.maximum(lower, upper)
            A = A.where(terms[A.rows] > 1)
        # One that only costs money stays at 0. At a fraction, it may yet have to be rounded up.
        is_idle = (np.bincount(A.columns, minlength=len(lower)) == 0) & (self.c > 0) & (lower == 0)
        return replace(self, lower=lower, upper=np.where(is_idle, lower, upper), A=A)

    def at_the_cost_of(self, x: Vector, optimum: LinearSolution) -> Self:
        """Narrows the program to points that cost just what `x` costs, and drops the objective.

        The cost depends only on the rows and bounds that have a dual at the optimum, so those
        are held where `x` has them. If `x` is optimal, what is left is all the optimal points.
        A limit that `x` misses by round-off is widened, since otherwise no point might be left.
        """
        threshold = 100 * DUAL_TOLERANCE * self.units[1]
        held, levels = abs(optimum.row_duals) > threshold, self.levels(x)
        columns = np.flatnonzero(abs(optimum.reduced_costs) > threshold)
        widened = replace(self, lower=np.minimum(self.lower, x), upper=np.maximum(self.upper, x))
        return replace(
            widened.fixing(columns, x[columns]),
            c=np.zeros(len(x)),
            constant=0.0,
            row_lower=np.where(held, levels, np.minimum(self.row_lower, levels)),
            row_upper=np.where(held, levels, np.maximum(self.row_upper, levels)),
            units=(self.units[0], 1.0),
            corner=None,
        )

    def levels(self, x: Vector) -> Vector:
        """Ax."""
        return self.A.times(x, self.height)

    def fingerprint(self) -> bytes:
        """The same for two programs that differ only in rows without limits at the end."""
        rows = int(self.A.rows.max(initial=-1)) + 1
        limits = self.row_lower[:rows], self.row_upper[:rows]
        parts = (
            self.c,
            self.lower + 0.0,
            self.upper + 0.0,
            *self.A,
            *limits,
            np.array([self.constant, *self.units]),
        )
        digest = hashlib.sha256(repr([len(part) for part in parts]).encode())
        for part in parts:
            digest.update(np.ascontiguousarray(part).data)
        return digest.digest()
