"""Named variables and constraints, which extend a program as they are declared."""

from dataclasses import replace
from typing import Generic, TypeVar

import numpy as np

from ..agent import Indices, Marks
from ..solvers.linear import LinearProgram
from ..solvers.program import Entries, Program, sums
from .expressions import Constraint, Expression, Figures, Variables

ProgramT = TypeVar("ProgramT", Program, LinearProgram)


class Model(Generic[ProgramT]):
    """Writes equations into a program.

    Attributes:
        program: The program so far. The one that it began with is not changed.
        columns: The numbers of the variables, by name.
        rows: The numbers of the constraints, by name. A solution has a dual for each.
    """

    def __init__(self, program: ProgramT) -> None:
        self.program: ProgramT = program
        self.columns: dict[str, Indices] = {}
        self.rows: dict[str, Indices] = {}

    def variables(
        self,
        name: str,
        count: int,
        *,
        cost: Figures = 0.0,
        lower: Figures = 0.0,
        upper: Figures = np.inf,
    ) -> Variables:
        """Adds `count` variables, each with a cost for one unit."""
        first = len(self.program.c)
        if count:
            zeros = np.zeros(count)
            self.program = self.program.with_columns(zeros + cost, zeros + lower, zeros + upper)
        self.columns[name] = np.arange(first, first + count)
        return Variables(self.columns[name])

    def require(self, constraint: Constraint, *, name: str, where: Marks | None = None) -> None:
        """Adds a row for each entry of the constraint, or for those that are marked."""
        left, right, kind = constraint
        if where is not None:
            left = left.only(where)
            right = right[where]
        first = self.program.height
        if left.size:
            self.program = self.program.with_rows(left.entries, right, kind)
        self.rows[name] = np.arange(first, first + left.size)

    def extend(self: "Model[Program]", rows: Indices, constraint: Constraint, *, name: str) -> None:
        """Adds the two sides of a constraint to those of rows that the program began with."""
        row, column, value = constraint.left.entries
        A = Entries.join(self.program.A, Entries(rows[row], column, value))
        b = self.program.b.copy()
        b[rows] += constraint.right
        self.program = replace(self.program, A=A, b=b)
        self.rows[name] = rows

    def charge(self, amounts: Expression) -> None:
        """Adds the sum of the amounts to the cost."""
        _, columns, rates = amounts.entries
        c = self.program.c
        self.program = replace(self.program, c=c + sums(columns, rates, len(c)))

    def charge_distance(self, figure: Expression, target: Figures, rate: float, name: str) -> None:
        """Adds rate × |figure − target| to the cost."""
        above = self.variables(f"{name}: above", figure.size, cost=rate)
        below = self.variables(f"{name}: below", figure.size, cost=rate)
        self.require((figure - above + below).equals(target), name=name)
