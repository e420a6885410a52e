"""Which quotes to take, when their terms need whole-number choices: outer approximation.

The bound's program picks the choices that look cheapest under the cuts so far. With those choices
held, the known plans give a cost and prices, and the prices give a new cut. The known plans also
predict that cut, so several choices are tried before the firms are asked all their prices in one
round. Only the cuts that the firms have confirmed count towards the bound.
"""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..agent import Vector
from ..clearing.problem import MarketProblem
from ..plan.results import Status
from ..solvers.linear import LinearProgram
from ..solvers.program import InfeasibleError
from ..solvers.sizes import ordinary_share
from .bounds import BoundModel, Cut
from .group import Talk
from .inquiry import Inquiry

TRIES_PER_ROUND = 6
MOST_TRIES = 120
SEARCH_NODES = 2000
OPENING = 1e-4
"""Every quote is opened by this share, so that a cut shows what taking it would really save."""
USUAL_REACH = 100
"""If a quote gives more than this many typical quantities, all are opened by less."""


class Choices(NamedTuple):
    """The best choices that were found, a bound on all choices, and why the search ended."""

    chosen: Vector
    bound: float
    status: Status


class ChoiceSearch:
    """Searches once.

    Args:
        firms: The market's firms, with the plans and cuts so far.
        gap: The search ends once the best choices are within this share of the bound.
        seconds: It also ends after this much of the coordinator's own CPU time.
        note: It is given the cost and the bound before each round.
    """

    def __init__(
        self, firms: Inquiry, gap: float, seconds: float, note: Callable[[float, float], None]
    ) -> None:
        self._firms, self._gap, self._seconds_left, self._note = firms, gap, seconds, note
        self._asked_gap = gap
        self._chosen, self._cost, self._bound, self._tries = np.zeros(0), np.inf, -np.inf, 0

    def run(self, most_rounds: int) -> Talk[Choices]:
        """The rounds of the search."""
        firms, status = self._firms, "iteration_cap"
        for _ in range(most_rounds):
            started = time.thread_time()
            prices = self._next_prices(started + self._seconds_left)
            self._seconds_left -= time.thread_time() - started
            self._note(self._cost, self._bound)
            if self._is_closed(self._bound):
                status = "tolerance_met"
                break
            if self._seconds_left <= 0:
                status = "time_limit"
                break
            if not prices:
                break
            yield from firms.ask(prices)
        return Choices(self._chosen, self._bound, status)

    def _next_prices(self, deadline: float) -> list[Vector]:
        """Updates the bound and the best choices, and gives the prices that need confirming."""
        firms = self._firms
        problem = firms.problem()
        known, bounds = LinearProgram.of(problem.program), BoundModel(problem)
        predicted, tried = list[Cut](), set[bytes]()
        if len(self._chosen):
            self._try(problem, known, self._chosen)
        while len(predicted) < TRIES_PER_ROUND:
            program, choices = bounds.program([*firms.cuts, *predicted]), bounds.problem.choices
            found = program.solve(choices, gap=self._gap / 4, nodes=SEARCH_NODES)
            if not predicted:
                self._bound = max(self._bound, found.bound)
            chosen = found.x[choices] + 0.0
            if self._is_closed(found.bound) or chosen.tobytes() in tried:
                break
            if len(self._chosen) and (self._tries >= MOST_TRIES or time.thread_time() > deadline):
                break
            self._tries += 1
            tried.add(chosen.tobytes())
            predicted.append(self._cut_at(problem, known, chosen))
        return [cut.prices for cut in predicted]

    def _cut_at(self, problem: MarketProblem, known: LinearProgram, chosen: Vector) -> Cut:
        choices = problem.choices
        # A share of "plenty" would be far from these choices.
        entries = known.A.where(np.isin(known.A.columns, choices))
        reach = (abs(entries.values) * known.upper[entries.columns]).max(initial=0.0)
        share = OPENING / max(reach / (USUAL_REACH * known.units[0]), 1.0)
        opened = chosen + share * (known.upper[choices] / 2 - chosen)
        try:
            plan = known.fixing(choices, opened).solve()
        except InfeasibleError:  # A quote whose minimum is more than its quantity cannot open.
            plan = known.fixing(choices, chosen).solve()
        at_least = plan.bound + plan.reduced_costs[choices] @ (chosen - plan.x[choices])
        if at_least < self._cost:
            self._try(problem, known, chosen)
        prices = plan.row_duals[problem.balance]
        return Cut(prices, self._firms.values(problem, plan.x, prices))

    def _try(self, problem: MarketProblem, known: LinearProgram, chosen: Vector) -> None:
        plan = known.fixing(problem.choices, chosen).solve()
        if plan.bound < self._cost:
            self._chosen, self._cost = chosen, plan.bound
            self._gap = self._asked_gap * ordinary_share(known.c, plan.x)

    def _is_closed(self, bound: float) -> bool:
        allowed = self._gap * abs(self._cost) + self._firms.round_off
        return bool(len(self._chosen)) and self._cost - bound <= allowed
