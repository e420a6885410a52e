"""Which doors and closed days cost money, and what one more truckload a day would save."""

from collections import defaultdict
from datetime import date

import numpy as np

from ...market.tolerances import HALF_A_CENT, ROUND_OFF
from ..agent import Vector
from ..plan.results import Bottleneck
from ..solvers.warm import WarmProgram
from .problem import MarketProblem


def bottlenecks(problem: MarketProblem, warm: WarmProgram) -> list[Bottleneck]:
    """Each saving is from a plan with wider doors. `warm` is at its optimum, with choices held."""
    cost = warm.cost()
    x = warm.x
    duals = warm.row_duals
    corner = warm.corner
    binds = duals > ROUND_OFF * warm.program.units[1]
    found = []
    for (firm, site, is_closed, truckload), rows in _doors(problem).items():
        days = tuple(day for day, row in sorted(rows.items()) if binds[row])
        if not days:
            continue
        widened = np.array(list(rows.values()), dtype=np.intp)
        warm.raise_rows(widened, truckload)
        saving = cost - warm.cost() - _deterred(problem, x, warm.x)
        warm.raise_rows(widened, 0.0)
        warm.corner = corner
        if saving > max(HALF_A_CENT, ROUND_OFF * abs(cost)):
            found.append(Bottleneck(firm, site, is_closed, days, truckload, saving))
    return found


def _doors(problem: MarketProblem) -> dict[tuple[str, str, bool, float], dict[date, int]]:
    """By firm, site, whether it is closed and the size of a truckload, each day's row."""
    rules = problem.region.vocabulary.family
    doors: dict[tuple[str, str, bool, float], dict[date, int]] = defaultdict(dict)
    for model, own in zip(problem.firms, problem.rows, strict=False):
        if not model.hauled:
            continue
        truckloads = {pool.site: rules(family).per_truck for pool, family in model.hauled.growth}
        for (firm, site, day), row in model.hauled.door_rows.items():
            is_closed = not model.hauled.limits[firm, site, day]
            doors[firm, site or "", is_closed, truckloads[site] or 0.0][day] = own.start + row
    return doors


def _deterred(problem: MarketProblem, before: Vector, after: Vector) -> float:
    """The part of a saving that is only a deterrent, and no money."""
    if not problem.commitments.deterrent:
        return 0.0
    c = problem.program.c
    return float((c * (before - after))[c >= problem.commitments.deterrent].sum())
