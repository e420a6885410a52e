"""A linear program, with or without whole-number variables, and its solution by HiGHS.

    minimise  c'x + constant   subject to   row_lower ≤ Ax ≤ row_upper,   lower ≤ x ≤ upper

Duals have the sign that they have in `Program`: what one more unit of the row's limit would save.
"""

import hashlib
import time
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...market.tolerances import DUST, FLOAT_ERROR, LAST_DIGITS, ROUND_OFF
from ..agent import Indices, Vector
from .branching import branch_and_bound
from .highs import Highs, run
from .program import NONNEGATIVE, ZERO, Corner, Entries, InfeasibleError, Program, sums
from .sizes import price_unit

NO_COLUMNS: Indices = np.zeros(0, dtype=np.intp)
DUAL_TOLERANCE = 1e-9
"""As a share of a typical unit cost."""
LEAK = 1e-3
"""Rounding may move a row by this share of a typical quantity."""
LEAST_SECONDS = 1e-3
LARGE = 12_000
"""With more variables than this, whole numbers are left to `branching`."""
REMEMBERED, REMEMBERED_FROM = 24, 1000
"""How many solutions are kept, and from how many variables on."""
_remembered: dict[bytes, "LinearSolution"] = {}
_NOT_WORTH_THEIR_TIME = (
    "mip_heuristic_run_feasibility_jump",
    "mip_heuristic_run_root_reduced_cost",
    "mip_allow_restart",
    "mip_detect_symmetry",
)
"""A market has few choices and a tight relaxation, so plain branching is several times faster."""
_FOR_HARD_PROGRAMS = "mip_heuristic_run_rins", "mip_heuristic_run_rens"
_SHORT_SEARCH = {"mip_pscost_minreliable": 0, "mip_pool_soft_limit": 1}
"""In a search of a few nodes, strong branching and cuts take most of the time and gain little."""


class LinearSolution(NamedTuple):
    """The duals are empty if there are whole-number variables."""

    x: Vector
    bound: float
    row_duals: Vector
    reduced_costs: Vector
    is_proved: bool = True
    """False if a limit on time or nodes ended the search."""
    corner: Corner | None = None
    """Only for a large program without whole-number variables."""


@dataclass(frozen=True)
class LinearProgram:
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

    @staticmethod
    def of(program: Program) -> "LinearProgram":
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
        return LinearProgram(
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

    def with_columns(self, costs: Vector, lower: Vector, upper: Vector) -> "LinearProgram":
        """Adds variables at the end."""
        return replace(
            self,
            c=np.append(self.c, costs),
            lower=np.append(self.lower, lower),
            upper=np.append(self.upper, upper),
        )

    def with_rows(self, rows: Entries, b: Vector, kind: str = NONNEGATIVE) -> "LinearProgram":
        """Adds `rows @ x <= b`, or `== b` for the ZERO cone."""
        return replace(
            self,
            A=Entries.join(self.A, rows.shifted(self.height, 0)),
            row_lower=np.append(self.row_lower, b if kind == ZERO else np.full(len(b), -np.inf)),
            row_upper=np.append(self.row_upper, b),
        )

    def fixing(self, columns: Indices, values: Any) -> "LinearProgram":
        """Holds these variables at these values."""
        lower, upper = self.lower.copy(), self.upper.copy()
        lower[columns] = upper[columns] = values
        return replace(self, lower=lower, upper=upper)

    def reduced(self) -> "LinearProgram":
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

    def at_the_cost_of(self, x: Vector, optimum: LinearSolution) -> "LinearProgram":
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

    def solve(
        self,
        integers: Indices = NO_COLUMNS,
        *,
        gap: float = DUST,
        seconds: float = np.inf,
        nodes: int | None = None,
        start: Vector | None = None,
    ) -> LinearSolution:
        """Finds an optimal corner, or the best point whose `integers` are whole numbers.

        Args:
            integers: The variables that must be whole numbers.
            gap: The search ends once the cost is within this share of the bound.
            seconds: After this long, the search ends as soon as it has any point.
            nodes: The same, after this many nodes. Unlike time, this is repeatable.
            start: A feasible point to improve on.
        """
        if len(integers):
            return self._truly_whole(integers, gap, seconds, nodes, start)
        if len(self.c) < REMEMBERED_FROM:
            return self._solved(integers, gap, seconds, nodes, start)
        # A plan's choices, whole numbers, prices and transfers all start from the same program.
        key = self._fingerprint()
        if (solution := _remembered.get(key)) is None:
            solution = self._solved(integers, gap, seconds, nodes, start)
            _remember(key, solution)
        return solution._replace(x=solution.x.copy(), row_duals=_padded(solution.row_duals, self))

    def improving(
        self, x: Vector, integers: Indices, gap: float, nodes: int | None, seconds: float
    ) -> Vector:
        """The better of `x`, which is in whole numbers, and the end of a search from there."""
        hard = replace(self, is_hard=True)
        with suppress(InfeasibleError):  # Round-off may put `x` just outside.
            found = hard.solve(integers, gap=gap, nodes=nodes, seconds=seconds, start=x).x
            if self.c @ found < self.c @ x:
                return found
        return x

    def _truly_whole(
        self, integers: Indices, gap: float, seconds: float, nodes: int | None, start: Vector | None
    ) -> LinearSolution:
        """HiGHS takes a millionth for 0, but a millionth of "plenty" is enough for any plan.

        So where rounding a variable would matter, each side of it is solved apart.
        """
        deadline = time.monotonic() + seconds
        waiting = [(-np.inf, self)]
        ends: list[LinearSolution] = []
        best = None
        least_cost = np.inf
        while waiting and (best is None or time.monotonic() < deadline):
            side = waiting.pop()[1]
            left = deadline - time.monotonic()
            try:
                found = side._solved(integers, gap, left, nodes, start if side is self else None)
            except InfeasibleError:
                continue
            x = found.x.copy()
            x[integers] = np.round(x[integers])
            leaks = abs(self.A.values * (found.x - x)[self.A.columns])
            if leaks.max(initial=0.0) <= LEAK * self.units[0]:
                ends.append(found)
                if (cost := float(self.c @ x) + self.constant) < least_cost:
                    best = found._replace(x=x)
                    least_cost = cost
            elif found.bound < least_cost:
                column = int(self.A.columns[leaks.argmax()])
                waiting += [(found.bound, half) for half in side._split(column, found.x)]
        if best is None:
            raise InfeasibleError("its constraints cannot all be met")
        bounds = [end.bound for end in ends] + [bound for bound, _ in waiting]
        is_proved = not waiting and all(end.is_proved for end in ends)
        return best._replace(bound=min(bounds), is_proved=is_proved)

    def _split(self, column: int, x: Vector) -> tuple["LinearProgram", "LinearProgram"]:
        """The program with this whole number below its value in `x`, and with it above."""
        below = np.floor(np.clip(x[column], self.lower[column], self.upper[column] - 1))
        lowered = self.upper.copy()
        lowered[column] = below
        raised = self.lower.copy()
        raised[column] = below + 1
        return replace(self, upper=lowered), replace(self, lower=raised)

    def _fingerprint(self) -> bytes:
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

    def _solved(
        self, integers: Indices, gap: float, seconds: float, nodes: int | None, start: Vector | None
    ) -> LinearSolution:
        free = self.lower < self.upper
        x = np.where(free, 0.0, self.upper)
        kept = free[self.A.columns]
        rows = np.flatnonzero(np.bincount(self.A.rows[kept], minlength=self.height))
        row_duals, constant = np.zeros(self.height), self.constant + float(self.c @ x)
        if (self.lower - self.upper > ROUND_OFF * self.units[0]).any():
            raise InfeasibleError("its constraints cannot all be met")
        if not free.any():
            return LinearSolution(x, constant, row_duals, self.c)

        number, (quantity, price) = np.cumsum(free) - 1, self.units
        (row, column, value), width = self.A.where(kept), int(free.sum())
        matrix = Entries(np.searchsorted(rows, row), number[column], value).compressed(
            len(rows), width
        )
        kinds, used = np.zeros(len(x), dtype=np.int32), self.levels(x)[rows]
        kinds[integers] = 1
        is_mixed = bool(kinds[free].any())
        is_large = is_mixed and width > LARGE and not self.is_hard
        solver = Highs.Highs()
        options = {
            "output_flag": False,
            "threads": 1,
            "presolve": "on" if is_mixed or max(width, len(rows)) > 2000 else "off",
            "primal_feasibility_tolerance": float(
                np.clip(FLOAT_ERROR * quantity, LAST_DIGITS, ROUND_OFF)
            ),
            "dual_feasibility_tolerance": DUAL_TOLERANCE,
            "mip_rel_gap": gap,
            **dict.fromkeys(_NOT_WORTH_THEIR_TIME, False),
            **dict.fromkeys(_FOR_HARD_PROGRAMS, self.is_hard),
        }
        if width > LARGE and not self.is_hard:
            options["simplex_dual_edge_weight_strategy"] = 1  # Devex, whose steps are cheaper.
        elif is_mixed:
            options["time_limit"] = max(seconds, LEAST_SECONDS)
            options |= {"mip_max_nodes": nodes, **_SHORT_SEARCH} if nodes else {}
        for name, setting in options.items():
            solver.setOptionValue(name, setting)
        solver.passModel(
            *(width, len(rows), matrix.nnz, 1, 1, constant / price),
            *(self.c[free] / price, self.lower[free], self.upper[free]),
            *(self.row_lower[rows] - used, self.row_upper[rows] - used),
            *(matrix.indptr[:-1], matrix.indices, matrix.data, kinds[free] * (not is_large)),
        )
        if self.corner and len(self.corner.columns) == len(x) and width > LARGE:
            further = np.ones(self.height, bool)
            _start_at(solver, self.corner.columns[free], np.append(self.corner.rows, further)[rows])
        if is_large:
            own = np.flatnonzero(kinds[free])
            limits = self.lower[free][own], self.upper[free][own]
            x[free], bound, is_proved = branch_and_bound(solver, own, *limits, gap, seconds)
            whole = np.round(x[free][own])
            # The program with these numbers held is solved next, and the solver is all but there.
            solver.changeColsBounds(len(own), own.astype(np.int32), whole, whole)
            held = self.fixing(integers, np.round(x[integers]))
            with suppress(InfeasibleError):
                run(solver)
                _remember(held._fingerprint(), held._optimum(solver, free, rows))
            return LinearSolution(x, bound * price, x[:0], x[:0], is_proved)
        if is_mixed and start is not None:
            solver.setSolution(width, np.arange(width), start[free])
        is_proved = run(solver)
        if not is_mixed:
            return self._optimum(solver, free, rows)
        x[free] = solver.getSolution().col_value
        return LinearSolution(x, solver.getInfo().mip_dual_bound * price, x[:0], x[:0], is_proved)

    def _optimum(self, solver: Any, free: np.ndarray, rows: Indices) -> LinearSolution:
        """What the solver has found, which holds only these variables and rows."""
        found, x, row_duals = solver.getSolution(), self.upper.copy(), np.zeros(self.height)
        x[free] = found.col_value
        row_duals[rows] = np.array(found.row_dual) * -self.units[1]
        reduced = self.c + sums(self.A.columns, self.A.values * row_duals[self.A.rows], len(x))
        solution = LinearSolution(x, float(self.c @ x) + self.constant, row_duals, reduced)
        if len(self.c) <= LARGE:
            return solution
        corner, basic = (
            Corner(np.zeros(len(x), bool), row_duals == 0),
            solver.getBasicVariables()[1],
        )
        corner.columns[np.flatnonzero(free)[basic[basic >= 0]]] = True
        corner.rows[rows] = np.isin(-1 - np.arange(len(rows)), basic)
        return solution._replace(corner=corner)


def _start_at(solver: Any, columns: np.ndarray, rows: np.ndarray) -> None:
    """HiGHS picks each held variable's limit, and makes up the number of those that are not."""
    basis, status = Highs.HighsBasis(), Highs.HighsBasisStatus
    kinds = np.array([status.kNonbasic, status.kBasic], object)
    basis.col_status, basis.row_status = (kinds[own * 1].tolist() for own in (columns, rows))
    basis.alien = True
    solver.setBasis(basis)


def _remember(key: bytes, solution: LinearSolution) -> None:
    _remembered.pop(key, None)
    _remembered[key] = solution
    for old in list(_remembered)[:-REMEMBERED]:
        _remembered.pop(old, None)


def _padded(duals: Vector, program: LinearProgram) -> Vector:
    count = len(program.row_upper)
    return np.append(duals[:count], np.zeros(max(count - len(duals), 0)))


def is_whole(values: Vector) -> bool:
    """Whether these are whole numbers, but for round-off."""
    return bool((abs(values - np.round(values)) <= DUST).all())
