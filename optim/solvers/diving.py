"""Good whole numbers, soon and repeatably, where HiGHS would need minutes to prove the best.

A dive rounds one variable at a time, to whichever side costs less. Trucks, lots and pallets each
change a plan little, so that loses little. The few choices that change it much are searched first.
"""

import heapq
import time
from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from ...market.tolerances import DUST, ROUND_OFF
from ..agent import Indices, Vector
from .linear import LinearProgram
from .program import InfeasibleError, sums
from .warm import WarmProgram

SEARCH_EFFORT = 2_000_000
"""The most nodes of a search, times the variables of its program."""
MINOR = 0.03
"""A choice that switches less than this share of what the largest does is left to a dive."""
BACKING_NODES = 200
BACKING_GAP = 2e-3


class Settled(NamedTuple):
    """The optimum once the major choices are whole numbers, and a cost that no choice can beat."""

    x: Vector
    cost: float
    bound: float


def major_choices(program: LinearProgram, choices: Indices) -> Indices:
    """Those that switch the most capacity, the largest first."""
    stakes = _stakes(program, choices)
    order = np.argsort(-stakes, kind="stable")
    return choices[order][stakes[order] >= MINOR * stakes.max(initial=0.0)]


def _stakes(program: LinearProgram, choices: Indices) -> Vector:
    return sums(program.A.columns, abs(program.A.values), len(program.c))[choices]


def settle(warm: WarmProgram, choices: Indices, seconds: float) -> Settled:
    """Branches from the least bound until the major choices are whole, and holds them there.

    After its most nodes, or that many seconds, it dives from the best node so far.
    """
    deadline = time.monotonic() + seconds
    major = major_choices(warm.program, choices)
    stakes = _stakes(warm.program, major)
    numbers = count()
    waiting: list[tuple[float, int, Vector, Vector, Vector, object]] = []

    def visit(lower: Vector, upper: Vector) -> None:
        warm.bound(major, lower, upper)
        if np.isfinite(cost := warm.cost()):
            heapq.heappush(waiting, (cost, next(numbers), lower, upper, warm.x[major], warm.corner))

    visit(warm.lower[major], warm.upper[major])
    least = np.inf
    for nodes in count(step=2):
        if not waiting:
            break
        bound, _, lower, upper, values, corner = heapq.heappop(waiting)
        scores = stakes * _off(values)
        warm.corner = corner
        if scores.any() and nodes * len(warm.lower) < SEARCH_EFFORT and time.monotonic() < deadline:
            is_own = np.arange(len(major)) == scores.argmax()
            visit(lower, np.where(is_own, np.floor(values), upper))
            warm.corner = corner
            visit(np.where(is_own, np.ceil(values), lower), upper)
            continue
        least = min(least, bound)
        warm.bound(major, lower, upper)
        if (x := _dive(warm, [major])) is not None:
            warm.bound(major, np.round(x[major]), np.round(x[major]))
            return Settled(x, warm.cost(), least)
    raise InfeasibleError("its constraints cannot all be met")


def whole_point(program: LinearProgram, stages: Sequence[Indices]) -> Vector:
    """A good point at which the variables of all stages are whole, the first rounded first."""
    integers = np.concatenate(stages)
    x = _dive(WarmProgram(program), stages)
    if x is None:  # A dead end is rare, and HiGHS can back out of one.
        return (
            replace(program, is_hard=True).solve(integers, gap=BACKING_GAP, nodes=BACKING_NODES).x
        )
    x[integers] = np.round(x[integers]) + 0.0
    return x


def _dive(warm: WarmProgram, stages: Sequence[Indices]) -> Vector | None:
    """A whole point, or None at a dead end. It leaves the bounds narrowed."""
    cost = warm.cost()
    while np.isfinite(cost):
        x = warm.x
        stage = next((own for own in stages if _off(x[own]).any()), None)
        if stage is None:
            return x
        off = _off(x[stage])
        column = stage[[np.where(off > 0, off, np.inf).argmin()]]
        cost = _rounded(warm, column, float(x[column[0]]), cost)
    return None


def _rounded(warm: WarmProgram, column: Indices, value: float, before: float) -> float:
    """Keeps the variable on the cheaper side of its value, and gives the new optimum."""
    down = warm.lower[column], np.floor([value])
    up = np.ceil([value]), warm.upper[column]
    if warm.lower[column] >= warm.upper[column]:
        return np.inf
    nearer, farther = (down, up) if value % 1 < 0.5 else (up, down)
    warm.bound(column, *nearer)
    cost = warm.cost()
    if cost <= before + DUST * abs(before):
        return cost
    warm.bound(column, *farther)
    if (other := warm.cost(at_most=cost)) < cost:
        return other
    warm.bound(column, *nearer)
    return warm.cost()


def _off(values: Vector) -> Vector:
    """How far each is from a whole number, or 0 if that is round-off."""
    off = abs(values - np.round(values))
    return np.where(off > ROUND_OFF, off, 0.0)
