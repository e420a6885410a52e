"""Branch and bound for a large linear program with few fractional variables.

HiGHS's own search spends most of its time on cuts and heuristics over the whole of such a program.
Here each node is a few warm simplex steps. The relaxation is tight in a large pool, so the first
dive all but closes the gap, and a fixed number of nodes keeps the result repeatable.
"""

import heapq
import time
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ...market.tolerances import FLOAT_ERROR
from ..agent import Indices, Vector
from .highs import run
from .program import InfeasibleError, SolverError

NODES = 60
FEW = 2000
"""Up to this many whole numbers are choices among quotes, rather than transfers."""


class Searched(NamedTuple):
    """The best point, and a bound on the objective in the solver's own units."""

    x: Vector
    bound: float
    is_proved: bool


def branch_and_bound(
    solver: Any, integers: Indices, lower: Vector, upper: Vector, gap: float, seconds: float
) -> Searched:
    """Dives from the node with the least bound, again and again.

    Args:
        solver: HiGHS, holding the relaxed program.
        integers: The variables that must be whole numbers.
        lower: Their lower bounds.
        upper: Their upper bounds.
        gap: A node within this share of the best cost is closed.
        seconds: After this long, or `NODES` nodes, it ends as soon as it has any point.
    """
    deadline, nodes = time.monotonic() + seconds, 0
    if len(integers) <= FEW and np.isfinite(upper).all():
        # With the choices held, the first solve is several times faster. The root starts from it.
        solver.changeColsBounds(len(integers), integers.astype(np.int32), upper, upper)
        with suppress(SolverError):
            run(solver)
    best, cost, closed = None, np.inf, np.inf
    waiting = [(-np.inf, 0, lower, upper)]
    while waiting and (best is None or (nodes < NODES and time.monotonic() < deadline)):
        bound, _, low, high = heapq.heappop(waiting)
        while best is None or bound < cost - gap * abs(cost):
            nodes += 1
            solver.changeColsBounds(len(integers), integers.astype(np.int32), low, high)
            try:
                run(solver)
            except InfeasibleError:
                bound = np.inf
                break
            except SolverError:
                if best is None and not waiting:
                    raise
                break  # Nothing is known of this node but its parent's bound.
            bound, x = solver.getInfo().objective_function_value, solver.getSolution().col_value
            values = np.array(x)[integers]
            off = abs(values - np.round(values)) * (low < high)
            if off.max(initial=0.0) <= FLOAT_ERROR:
                best, cost = (np.array(x), bound) if bound < cost else (best, cost)
                break
            n = int(off.argmax())
            raised, lowered = low.copy(), high.copy()
            raised[n], lowered[n] = np.ceil(values[n]), np.floor(values[n])
            up, down = (raised, high), (low, lowered)
            (low, high), other = (up, down) if values[n] % 1 >= 0.5 else (down, up)
            heapq.heappush(waiting, (bound, nodes, *other))
        closed = min(closed, bound)
    if best is None:
        raise InfeasibleError("its constraints cannot all be met")
    bound = min([closed, cost, *(node[0] for node in waiting)])
    return Searched(best, bound, bound >= cost - gap * abs(cost))
