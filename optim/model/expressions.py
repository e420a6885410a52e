"""Vectors of linear expressions. Arithmetic works entry by entry, as in NumPy."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

import numpy as np

from ..agent import Indices, Marks, Vector
from ..solvers.program import NONNEGATIVE, ZERO, Entries

ABSENT = -1
"""In place of a variable that does not exist. It counts as 0."""
Figures = Vector | float
"""One for each entry, or one for all."""


class Expression:
    """`size` weighted sums of variables. Each is one row of `entries`."""

    __array_ufunc__ = None  # So that NumPy leaves `array * expression` to this class.

    def __init__(self, entries: Entries, size: int) -> None:
        self.entries = entries
        self.size = size

    def __add__(self, other: "Expression") -> "Expression":
        return Expression(Entries.join(self.entries, other.entries), self.size)

    def __neg__(self) -> "Expression":
        rows, columns, values = self.entries
        return Expression(Entries(rows, columns, -values), self.size)

    def __sub__(self, other: "Expression") -> "Expression":
        return self + -other

    def __rmul__(self, factors: Figures) -> "Expression":
        rows, columns, values = self.entries
        factors = factors[rows] if isinstance(factors, np.ndarray) else factors
        return Expression(Entries(rows, columns, values * factors), self.size)

    def __truediv__(self, divisors: Vector) -> "Expression":
        rows, columns, values = self.entries
        return Expression(Entries(rows, columns, values / divisors[rows]), self.size)

    def __le__(self, limit: "Expression | Figures") -> "Constraint":
        if isinstance(limit, Expression):
            return self - limit <= 0.0
        return Constraint(self, np.zeros(self.size) + limit, NONNEGATIVE)

    def __ge__(self, floor: "Expression | Figures") -> "Constraint":
        return -self <= -floor

    def equals(self, target: Figures) -> "Constraint":
        return Constraint(self, np.zeros(self.size) + target, ZERO)

    def where(self, kept: Marks) -> "Expression":
        """The same, with 0 in every other entry."""
        return Expression(self.entries.where(kept[self.entries.rows]), self.size)

    def only(self, kept: Marks) -> "Expression":
        """The same, without the other entries."""
        rows, columns, values = self.where(kept).entries
        return Expression(Entries(kept.cumsum()[rows] - 1, columns, values), int(kept.sum()))

    def summed_by(self, groups: Indices, count: int) -> "Expression":
        """The total of each of `count` groups, given the group of each entry."""
        rows, columns, values = self.entries
        return Expression(Entries(groups[rows], columns, values), count)

    def at(self, x: Vector) -> Vector:
        """Its values in a solution."""
        return self.entries.times(x, self.size)


class Variables(Expression):
    """One variable in each entry. The same one may stand in several, and any may be `ABSENT`."""

    def __init__(self, columns: Indices) -> None:
        self.columns = columns
        self.exist = columns != ABSENT
        (rows,) = self.exist.nonzero()
        super().__init__(Entries(rows, columns[rows], np.ones(len(rows))), len(columns))

    def __getitem__(self, picked: Indices | Marks) -> "Variables":
        return Variables(self.columns[picked])


class Constraint(NamedTuple):
    """`left ≤ right`, or `left = right` if its kind is the ZERO cone."""

    left: Expression
    right: Vector
    kind: str


def numbered(keys: Iterable[Hashable]) -> Indices:
    """The same number for equal keys, from 0 in the order in which they first come up."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.intp)
