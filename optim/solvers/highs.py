"""One run of HiGHS, and what its status means."""

from typing import Any

import highspy
import numpy as np

from ...market.tolerances import DUST, ROUND_OFF
from .program import InfeasibleError, SolverError

Highs: Any = highspy  # it ships no types
_DOUBTFUL = ("kUnknown", "kNotset", "kSolveError", "kUnbounded", "kUnboundedOrInfeasible")
"""The simplex method takes a step as long as "plenty" for one without end."""


def run(solver: Any, is_retry: bool = False) -> bool:
    """Whether the solution is proved. A search that a limit cut short goes on to its first one."""
    # HiGHS refuses a number of threads other than that of its last solve, which may be the user's.
    Highs.Highs.resetGlobalScheduler(True)
    solver.run()
    Highs.Highs.resetGlobalScheduler(True)
    status = solver.getModelStatus().name
    if status in ("kTimeLimit", "kSolutionLimit"):
        if solver.getInfo().primal_solution_status == Highs.kSolutionStatusFeasible:
            return False
        solver.setOptionValue("time_limit", np.inf)
        solver.setOptionValue("mip_max_nodes", Highs.kHighsIInf)
        solver.setOptionValue("mip_max_improving_sols", 1)
        return run(solver, is_retry)
    if status in _DOUBTFUL and not is_retry:
        # The tolerances are tight, and a badly scaled program may just miss them.
        solver.clearSolver()
        solver.setOptionValue("presolve", "on")
        if "Unbounded" in status:
            solver.setOptionValue("solver", "ipm")
        solver.setOptionValue("primal_feasibility_tolerance", ROUND_OFF)
        solver.setOptionValue("dual_feasibility_tolerance", DUST)
        return run(solver, is_retry=True)
    if status in ("kInfeasible", "kObjectiveBound"):
        raise InfeasibleError("its constraints cannot all be met")
    if "Unbounded" in status:
        raise SolverError("its cost can fall without limit")
    if status != "kOptimal":
        raise SolverError(f"the solver stopped with {status[1:]}; look for extreme numbers")
    return True
