"""A linear program as HiGHS holds it: only the variables that are free, and their rows."""

from typing import Any

import numpy as np

from ...market.tolerances import FLOAT_ERROR, LAST_DIGITS, ROUND_OFF
from ..agent import Indices, Vector
from .branching import Searched, branch_and_bound
from .form import DUAL_TOLERANCE, LinearForm, LinearSolution
from .highs import Highs, run
from .program import Corner, Entries, sums

SMALL = 2000
"""Up to this many variables, neither presolve nor a warm start is worth its time."""
LEAST_SECONDS = 1e-3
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


class LoadedProgram:
    """For one solve or one search.

    Args:
        program: It must have a free variable.
        integers: The variables that HiGHS itself is to keep whole.
    """

    def __init__(self, program: LinearForm, integers: Indices) -> None:
        self._program = program
        self._free = free = program.lower < program.upper
        self._held = np.where(free, 0.0, program.upper)
        row, column, value = program.A.where(free[program.A.columns])
        self._rows = rows = np.flatnonzero(np.bincount(row, minlength=program.height))
        width = int(free.sum())
        entries = Entries(np.searchsorted(rows, row), (np.cumsum(free) - 1)[column], value)
        matrix = entries.compressed(len(rows), width)
        kinds = np.zeros(len(free), dtype=np.int32)
        kinds[integers] = 1
        quantity, price = program.units
        self._solver: Any = Highs.Highs()
        self._set(
            output_flag=False,
            threads=1,
            presolve="on" if len(integers) or max(width, len(rows)) > SMALL else "off",
            primal_feasibility_tolerance=min(max(FLOAT_ERROR * quantity, LAST_DIGITS), ROUND_OFF),
            dual_feasibility_tolerance=DUAL_TOLERANCE,
        )
        constant = program.constant + float(program.c @ self._held)
        used = program.levels(self._held)[rows]
        self._solver.passModel(
            *(width, len(rows), matrix.nnz, 1, 1, constant / price),
            *(program.c[free] / price, program.lower[free], program.upper[free]),
            *(program.row_lower[rows] - used, program.row_upper[rows] - used),
            *(matrix.indptr[:-1], matrix.indices, matrix.data, kinds[free]),
        )

    def start_at(self, corner: Corner | None) -> None:
        """Goes on from this corner, if it fits, by Devex pricing, whose steps are cheaper.

        HiGHS picks each held variable's limit, and makes up the number of those that are not.
        """
        self._set(simplex_dual_edge_weight_strategy=1)
        if corner is None or len(corner.columns) != len(self._free):
            return
        further = np.ones(self._program.height, bool)
        basis = Highs.HighsBasis()
        kinds = np.array([Highs.HighsBasisStatus.kNonbasic, Highs.HighsBasisStatus.kBasic], object)
        basis.col_status = kinds[corner.columns[self._free].astype(int)].tolist()
        basis.row_status = kinds[np.append(corner.rows, further)[self._rows].astype(int)].tolist()
        basis.alien = True
        self._solver.setBasis(basis)

    def searched(
        self, gap: float, seconds: float, nodes: int | None, start: Vector | None
    ) -> LinearSolution:
        """The best point in whole numbers, by HiGHS's own search."""
        solver = self._solver
        self._set(
            mip_rel_gap=gap,
            time_limit=max(seconds, LEAST_SECONDS),
            **dict.fromkeys(_NOT_WORTH_THEIR_TIME, False),
            **dict.fromkeys(_FOR_HARD_PROGRAMS, self._program.is_hard),
        )
        if nodes:
            self._set(mip_max_nodes=nodes, **_SHORT_SEARCH)
        if start is not None:
            own = start[self._free]
            solver.setSolution(len(own), np.arange(len(own)), own)
        is_proved = run(solver)
        x = solver.getSolution().col_value
        return self._without_duals(Searched(x, solver.getInfo().mip_dual_bound, is_proved))

    def branched(self, integers: Indices, gap: float, seconds: float) -> LinearSolution:
        """The same by `branching`. The solver is left with the whole numbers held."""
        is_integer = np.zeros(len(self._free), bool)
        is_integer[integers] = True
        is_integer &= self._free
        own = np.flatnonzero(is_integer[self._free])
        limits = self._program.lower[is_integer], self._program.upper[is_integer]
        found = branch_and_bound(self._solver, own, *limits, gap, seconds)
        whole = np.round(found.x[own])
        self._solver.changeColsBounds(len(own), own.astype(np.int32), whole, whole)
        return self._without_duals(found)

    def optimum(self) -> LinearSolution:
        """An optimal corner, with its duals."""
        run(self._solver)
        program = self._program
        found = self._solver.getSolution()
        x = program.upper.copy()
        x[self._free] = found.col_value
        row_duals = np.zeros(program.height)
        row_duals[self._rows] = np.array(found.row_dual) * -program.units[1]
        A = program.A
        reduced = program.c + sums(A.columns, A.values * row_duals[A.rows], len(x))
        # HiGHS crashes if it is asked for the corner of a matrix of zeros.
        has_corner = self._solver.getNumCol() > SMALL and self._solver.getNumNz() > 0
        corner = self._corner(row_duals) if has_corner else None
        cost = float(program.c @ x) + program.constant
        return LinearSolution(x, cost, row_duals, reduced, corner=corner)

    def _corner(self, row_duals: Vector) -> Corner:
        basic = self._solver.getBasicVariables()[1]
        corner = Corner(np.zeros(len(self._free), bool), row_duals == 0)
        corner.columns[np.flatnonzero(self._free)[basic[basic >= 0]]] = True
        corner.rows[self._rows] = np.isin(-1 - np.arange(len(self._rows)), basic)
        return corner

    def _without_duals(self, found: Searched) -> LinearSolution:
        x = self._held.copy()
        x[self._free] = found.x
        bound = found.bound * self._program.units[1]
        return LinearSolution(x, bound, x[:0], x[:0], found.is_proved)

    def _set(self, **options: object) -> None:
        for name, setting in options.items():
            self._solver.setOptionValue(name, setting)
