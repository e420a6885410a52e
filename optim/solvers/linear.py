"""The solution of a linear program, with or without whole-number variables."""

import time
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...market.tolerances import DUST, ROUND_OFF
from ..agent import Indices, Vector
from .form import LinearForm, LinearSolution
from .loaded import LoadedProgram
from .program import InfeasibleError

NO_COLUMNS: Indices = np.zeros(0, dtype=np.intp)
LEAK = 1e-3
"""Rounding may move a row by this share of a typical quantity."""
LARGE = 12_000
"""With more variables than this, whole numbers are left to `branching`."""
REMEMBERED, REMEMBERED_FROM = 24, 1000
"""How many solutions are kept, and from how many variables on."""
_remembered: dict[bytes, LinearSolution] = {}


class LinearProgram(LinearForm):
    """A `LinearForm` that can be solved."""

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
        key = self.fingerprint()
        if (solution := _remembered.get(key)) is None:
            solution = self._solved(integers, gap, seconds, nodes, start)
            _remember(key, solution)
        return solution._replace(x=solution.x.copy(), row_duals=_padded(solution.row_duals, self))

    def branched(self, integers: Indices, gap: float, seconds: float) -> LinearSolution:
        """A short search from `corner` by `branching`, whatever the size."""
        loaded = LoadedProgram(self, NO_COLUMNS)
        loaded.start_at(self.corner)
        return loaded.branched(integers, gap, seconds)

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

    def _solved(
        self, integers: Indices, gap: float, seconds: float, nodes: int | None, start: Vector | None
    ) -> LinearSolution:
        if (self.lower - self.upper > ROUND_OFF * self.units[0]).any():
            raise InfeasibleError("its constraints cannot all be met")
        is_free = self.lower < self.upper
        if not is_free.any():
            cost = self.constant + float(self.c @ self.upper)
            return LinearSolution(self.upper.copy(), cost, np.zeros(self.height), self.c)
        open_integers = integers[is_free[integers]]
        is_large = is_free.sum() > LARGE
        if len(open_integers) and (self.is_hard or not is_large):
            return LoadedProgram(self, open_integers).searched(gap, seconds, nodes, start)
        loaded = LoadedProgram(self, NO_COLUMNS)
        if is_large and not self.is_hard:
            loaded.start_at(self.corner)
        if not len(open_integers):
            return loaded.optimum()
        found = loaded.branched(integers, gap, seconds)
        # The program with these numbers held is solved next, and the solver is all but there.
        held = self.fixing(integers, np.round(found.x[integers]))
        with suppress(InfeasibleError):
            _remember(held.fingerprint(), loaded.optimum())
        return found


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
