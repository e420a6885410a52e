"""A linear program that stays in HiGHS, so that each change to it takes a few simplex steps."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..agent import Indices, Vector
from .form import DUAL_TOLERANCE
from .highs import Highs, run
from .linear import LinearProgram
from .program import Entries, InfeasibleError, sums


class WarmProgram:
    """Columns and rows keep the numbers that they have in `program`.

    Attributes:
        lower: The variables' present bounds. Likewise `upper`. Change them with `bound`.
    """

    def __init__(self, program: LinearProgram) -> None:
        self.program = program
        self.lower = program.lower.copy()
        self.upper = program.upper.copy()
        self._free = program.lower < program.upper
        self._number = (np.cumsum(self._free) - 1).astype(np.int32)
        self._held = np.where(self._free, 0.0, program.upper)
        row, column, value = program.A.where(self._free[program.A.columns])
        self._rows = np.unique(row)
        self._used = program.levels(self._held)
        self._price = program.units[1]
        width = int(self._free.sum())
        entries = Entries.of(self._rows.searchsorted(row), self._number[column], value)
        matrix = entries.compressed(len(self._rows), width)
        self._constant = program.constant + float(program.c @ self._held)
        self._solver: Any = Highs.Highs()
        self._solver.setOptionValue("output_flag", False)
        self._solver.setOptionValue("threads", 1)
        self._solver.setOptionValue("dual_feasibility_tolerance", DUAL_TOLERANCE)
        self._solver.passModel(
            *(width, len(self._rows), matrix.nnz, 1, 1, 0.0),
            program.c[self._free] / self._price,
            *(self.lower[self._free], self.upper[self._free]),
            (program.row_lower - self._used)[self._rows],
            (program.row_upper - self._used)[self._rows],
            *(matrix.indptr[:-1], matrix.indices, matrix.data, np.zeros(width, np.int32)),
        )

    def cost(self, at_most: float = np.inf) -> float:
        """The optimum. It is infinite if there is none, and may be if it is above `at_most`."""
        if not self._free.any():
            return self._constant
        self._solver.setOptionValue("objective_bound", (at_most - self._constant) / self._price)
        try:
            run(self._solver)
        except InfeasibleError:
            return np.inf
        return self._solver.getObjectiveValue() * self._price + self._constant

    @property
    def x(self) -> Vector:
        """The last optimum."""
        x = self._held.copy()
        x[self._free] = self._solver.getSolution().col_value
        return x

    @property
    def row_duals(self) -> Vector:
        """As in `LinearSolution`."""
        duals = np.zeros(self.program.height)
        duals[self._rows] = np.array(self._solver.getSolution().row_dual) * -self._price
        return duals

    @property
    def reduced_costs(self) -> Vector:
        """What one more unit of each variable would cost."""
        c, A = self.program.c, self.program.A
        return c + sums(A.columns, A.values * self.row_duals[A.rows], len(c))

    @property
    def narrowed(self) -> LinearProgram:
        """The program within the present bounds."""
        return replace(self.program, lower=self.lower.copy(), upper=self.upper.copy())

    @property
    def corner(self) -> object:
        """Where the simplex method stands. Set it to start from there again."""
        return self._solver.getBasis()

    @corner.setter
    def corner(self, corner: object) -> None:
        self._solver.setBasis(corner)

    def bound(self, columns: Indices, lower: Vector, upper: Vector) -> None:
        """New bounds for some variables. One that the program holds fixed stays so."""
        is_new = (lower != self.lower[columns]) | (upper != self.upper[columns])
        is_new &= self._free[columns]
        changed = columns[is_new]
        self.lower[changed] = lower[is_new]
        self.upper[changed] = upper[is_new]
        limits = self.lower[changed], self.upper[changed]
        self._solver.changeColsBounds(len(changed), self._number[changed], *limits)

    def raise_rows(self, rows: Indices, by: float) -> None:
        """Sets the upper limits of these rows this much above the program's own."""
        for row in np.intersect1d(rows, self._rows).tolist():
            limit = self.program.row_upper[row] - self._used[row] + by
            self._solver.changeRowBounds(int(self._rows.searchsorted(row)), -np.inf, limit)
