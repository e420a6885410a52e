"""A convex program as matrices, and its solution by Clarabel.

    minimise  ½ x'Px + c'x + constant   subject to   b − Ax in the cones

A row's dual is what one more unit of its b would save, so a balance row's dual is a price.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import clarabel
import numpy as np

from ...market.errors import OpenpoolError
from ...market.tolerances import DUST, ROUND_OFF
from ..agent import Indices, Vector
from .sizes import typical

Clarabel: Any = clarabel  # it ships no types
ZERO, NONNEGATIVE = "ZeroConeT", "NonnegativeConeT"
ATTEMPTS = ((1e-10, False, 0.99), (1e-10, True, 0.99), (1e-8, True, 0.8), (1e-6, True, 0.5))
"""Tolerance, whether each step is refined (half of the work), and how boldly to step."""
SHARP = 1e-13, False, 0.99
WIDEST_COSTS = 1e8
"""Clarabel takes a cost of many more units than this for proof that there is no optimum."""


class SolverError(OpenpoolError):
    """A program has no solution, or none was found."""


class InfeasibleError(SolverError):
    """No point meets the constraints. `proof` is a ray of duals that shows it, if one is known."""

    proof: Vector | None = None


class Compressed(NamedTuple):
    """A matrix column by column, as HiGHS takes it. SciPy is slow to import."""

    data: Vector
    indices: np.ndarray
    indptr: np.ndarray

    @property
    def nnz(self) -> int:
        return len(self.data)


class Entries(NamedTuple):
    """The non-zeros of a matrix. Joining these is far cheaper than stacking scipy matrices."""

    rows: Indices
    columns: Indices
    values: Vector

    @staticmethod
    def of(rows: Any = (), columns: Any = (), values: Any = ()) -> "Entries":
        """`values` may be one number for all."""
        rows, columns = np.asarray(rows, dtype=np.intp), np.asarray(columns, dtype=np.intp)
        return Entries(rows, columns, np.zeros(len(rows)) + values)

    @staticmethod
    def join(*parts: "Entries") -> "Entries":
        rows, columns, values = map(np.concatenate, zip(*parts, strict=True))
        return Entries(rows, columns, values)

    @staticmethod
    def placed(parts: Sequence["Entries"], rows: Indices, columns: Indices) -> "Entries":
        """The parts joined, each shifted by its own number of rows and of columns."""
        counts = [len(part.rows) for part in parts]
        joined = Entries.join(*parts)
        return Entries(
            joined.rows + rows.repeat(counts),
            joined.columns + columns.repeat(counts),
            joined.values,
        )

    def where(self, kept: np.ndarray) -> "Entries":
        """`kept` has one mark for each entry."""
        return Entries(self.rows[kept], self.columns[kept], self.values[kept])

    def shifted(self, rows: int, columns: int) -> "Entries":
        return Entries(self.rows + rows, self.columns + columns, self.values)

    def times(self, x: Vector, height: int) -> Vector:
        return sums(self.rows, self.values * x[self.columns], height)

    def dense(self, height: int, width: int) -> Vector:
        cells = sums(self.rows * width + self.columns, self.values, height * width)
        return cells.reshape(height, width)

    def compressed(self, height: int, width: int) -> Compressed:
        """Entries in the same place are added up."""
        places, place_of = np.unique(self.columns * height + self.rows, return_inverse=True)
        starts = np.searchsorted(places, np.arange(width + 1) * height)
        values = sums(place_of, self.values, len(places))
        return Compressed(values, (places % height).astype(np.int32), starts.astype(np.int32))

    def for_scipy(self, height: int, width: int) -> Any:
        from scipy.sparse import csc_array

        return csc_array((self.values, (self.rows, self.columns)), shape=(height, width))

    def components(self, size: int) -> Indices:
        """Each entry joins its row to its column. This gives the first index that each reaches."""
        first = np.arange(size)
        while (first[self.rows] != first[self.columns]).any():
            ends = first[self.rows], first[self.columns]
            np.minimum.at(first, np.maximum(*ends), np.minimum(*ends))
            while (first[first] != first).any():
                first = first[first]
        return first


_NO_ENTRIES = Entries.of()


class Cone(NamedTuple):
    """`kind` names a Clarabel cone, which is built from `arguments`."""

    kind: str
    rows: int
    arguments: tuple[Any, ...]


def linear_cone(kind: str, rows: int) -> Cone:
    return Cone(kind, rows, (rows,))


class Solution(NamedTuple):
    """The optimal variables, and a dual for each row."""

    x: Vector
    duals: Vector
    bound: float
    """The dual objective, which no feasible point can beat."""


class Corner(NamedTuple):
    """A corner of a linear program: which variables and rows are not held at a limit there."""

    columns: np.ndarray
    rows: np.ndarray


@dataclass(frozen=True)
class Program:
    """The matrices of the formula above. It is immutable: each `with_…` method makes a copy."""

    P: Entries
    """Both triangles."""
    c: Vector
    constant: float
    A: Entries
    b: Vector
    cones: tuple[Cone, ...]
    units: tuple[float, float] = (1.0, 1.0)
    """A typical quantity and unit cost. Solvers work in these, whatever the case's units."""
    corner: Corner | None = None
    """Where the simplex method starts. Any further rows count as not held."""

    @staticmethod
    def side_by_side(programs: Sequence["Program"]) -> "Program":
        """One program in which each keeps its own variables and rows, in order."""
        columns = np.cumsum([0, *(len(program.c) for program in programs)])[:-1]
        rows = np.cumsum([0, *(len(program.b) for program in programs)])[:-1]
        return Program(
            Entries.placed([program.P for program in programs], columns, columns),
            np.concatenate([program.c for program in programs]),
            sum(program.constant for program in programs),
            Entries.placed([program.A for program in programs], rows, columns),
            np.concatenate([program.b for program in programs]),
            tuple(cone for program in programs for cone in program.cones),
            Program.typical_units(programs),
        )

    @staticmethod
    def typical_units(programs: Sequence["Program"]) -> tuple[float, float]:
        return typical([p.units[0] for p in programs]), typical([p.units[1] for p in programs])

    @staticmethod
    def empty(units: tuple[float, float] = (1.0, 1.0)) -> "Program":
        return Program(_NO_ENTRIES, np.zeros(0), 0.0, _NO_ENTRIES, np.zeros(0), (), units)

    @property
    def height(self) -> int:
        return len(self.b)

    def with_rows(self, rows: Entries, b: Vector, kind: str = NONNEGATIVE) -> "Program":
        """Adds `rows @ x <= b`, or `== b` for the ZERO cone."""
        A = Entries.join(self.A, rows.shifted(len(self.b), 0))
        cones = (*self.cones, linear_cone(kind, len(b)))
        return replace(self, A=A, b=np.concatenate([self.b, b]), cones=cones)

    def with_columns(self, costs: Vector, lower: Vector, upper: Vector) -> "Program":
        """Adds variables at the end, with a row for each bound that is finite."""
        (floored,) = np.isfinite(lower).nonzero()
        (limited,) = np.isfinite(upper).nonzero()
        b = np.concatenate([0.0 - lower[floored], upper[limited]])
        signs = np.ones(len(b))
        signs[: len(floored)] = -1.0
        bounds = Entries(np.arange(len(b)), len(self.c) + np.concatenate([floored, limited]), signs)
        return replace(self, c=np.concatenate([self.c, costs])).with_rows(bounds, b)

    def renumbered(self, columns: Indices, rows: Indices) -> "Program":
        """Gives each variable and each row a new number. It must have only linear inequalities."""
        A = Entries(rows[self.A.rows], columns[self.A.columns], self.A.values)
        return replace(self, c=self.c[columns.argsort()], A=A, b=self.b[rows.argsort()])

    def rows_in(self, kind: str) -> np.ndarray:
        marks = np.array([cone.kind == kind for cone in self.cones], dtype=bool)
        return np.repeat(marks, [cone.rows for cone in self.cones])

    @property
    def conic_rows(self) -> np.ndarray:
        return ~(self.rows_in(ZERO) | self.rows_in(NONNEGATIVE))

    @cached_property
    def is_linear(self) -> bool:
        return not len(self.P.values) and not self.conic_rows.any()

    def solve_with(self, columns: Indices, values: Vector) -> Solution:
        """The solution when these variables are held at these values."""
        x, free = np.zeros(len(self.c)), np.ones(len(self.c), dtype=bool)
        x[columns], free[columns] = values, False
        number, P, A = np.cumsum(free) - 1, self.P, self.A
        in_P, in_A = free[P.rows] & free[P.columns], free[A.columns]
        b = self.b - A.times(x, len(self.b))
        # A row with no free variable says nothing more, and round-off must not break it.
        is_empty = np.bincount(A.rows[in_A], minlength=len(b)) == 0
        b[is_empty & self.rows_in(ZERO)] = 0.0
        b[is_empty & self.rows_in(NONNEGATIVE)] = self.units[0]
        rest = replace(
            self,
            P=Entries(number[P.rows[in_P]], number[P.columns[in_P]], P.values[in_P]),
            c=(self.c + P.times(x, len(x)))[free],
            constant=self.value(x),
            A=Entries(A.rows[in_A], number[A.columns[in_A]], A.values[in_A]),
            b=b,
        ).solve()
        x[free] = rest.x
        return rest._replace(x=x)

    def value(self, x: Vector) -> float:
        slopes = 0.5 * self.P.times(x, len(x)) + self.c if len(self.P.values) else self.c
        return float(slopes @ x + self.constant)

    def solve(self, sharp: bool = False) -> Solution:
        """`sharp` is for when x matters: its error can be the square root of the objective's."""
        height, width = len(self.b), len(self.c)
        if not width:
            return Solution(np.zeros(0), np.zeros(height), self.constant)
        quantity, price = self.units
        if (is_extreme := self.c > WIDEST_COSTS * price).any():
            # What is too dear at a lower cost is too dear at its own.
            cheaper = replace(self, c=np.minimum(self.c, WIDEST_COSTS * price)).solve(sharp)
            if (abs(cheaper.x[is_extreme]) <= DUST * quantity).all():
                return cheaper._replace(x=np.where(is_extreme, 0.0, cheaper.x))
        # A limit that stands for "plenty" must not loosen the tolerance of the other rows.
        shrink = 1 / np.maximum(self.rows_in(NONNEGATIVE) * np.abs(self.b) / (100 * quantity), 1)
        upper = self.P.rows <= self.P.columns
        P = Entries(self.P.rows[upper], self.P.columns[upper], self.P.values[upper])
        data = (
            P._replace(values=P.values * quantity / price).for_scipy(width, width),
            self.c / price,
            self.A._replace(values=self.A.values * shrink[self.A.rows]).for_scipy(height, width),
            self.b * shrink / quantity,
            [getattr(clarabel, cone.kind)(*cone.arguments) for cone in self.cones if cone.rows],
        )
        status, proof = "", None
        for tolerance, refined, step in (SHARP, *ATTEMPTS) if sharp else ATTEMPTS:
            found = Clarabel.DefaultSolver(*data, _settings(tolerance, refined, step)).solve()
            status, proof = str(found.status), np.array(found.z) * shrink
            if status == "Solved" or (refined and status == "AlmostSolved"):
                return Solution(
                    np.array(found.x) * quantity,
                    np.array(found.z) * shrink * price,
                    found.obj_val_dual * quantity * price + self.constant,
                )
        if "PrimalInfeasible" in status:
            error = InfeasibleError("its constraints cannot all be met")
            error.proof = proof
            raise error
        if "DualInfeasible" in status and abs(self.c).max() <= WIDEST_COSTS * price:
            raise SolverError("its cost can fall without limit")
        raise SolverError(f"the solver stopped with {status}; look for extreme numbers")


def sums(groups: Indices, values: Vector, count: int) -> Vector:
    return np.bincount(groups, values, count).astype(float, copy=False)


def _settings(tolerance: float, refined: bool, step: float) -> Any:
    settings = Clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.direct_solve_method = "qdldl"
    settings.iterative_refinement_enable = refined
    settings.max_step_fraction = step
    settings.max_iter = 200 if refined else 50
    settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = tolerance
    settings.reduced_tol_gap_abs = settings.reduced_tol_gap_rel = settings.reduced_tol_feas = (
        ROUND_OFF
    )
    return settings
