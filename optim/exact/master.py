"""One market's best plan, from all of its firms' models at once."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...market.bid import Bid
from ...market.region import Region
from ..agent import CostAlone, Indices, Vector
from ..clearing.hauled import hauled_outcome
from ..clearing.outcome import large_optimum, tidied, whole_optimum
from ..clearing.prices import lowest_prices
from ..clearing.problem import MarketProblem
from ..clearing.tidy import least_moved
from ..firms.local import LocalAgent
from ..markets import Market, MarketResult
from ..plan.commitments import NO_COMMITMENTS, Commitments
from ..solvers.diving import settle
from ..solvers.linear import NO_COLUMNS, LinearProgram
from ..solvers.mixed import Optimum, best_whole, best_with, is_worth_branching
from ..solvers.program import NONNEGATIVE, Corner, SolverError, linear_cone
from ..solvers.warm import WarmProgram

REMEMBERED = 512


class Decision(NamedTuple):
    """The best plan before it is tidied. Its bound holds without whole transfers too."""

    problem: MarketProblem
    optimum: Optimum
    whole: Indices
    """The trades that are whole numbers."""


class MarketMaster:
    """Plans one market for any set of quotes, and remembers its answers.

    Args:
        market: Its firms and commodities. None of the firms may be remote.
        region: The case's days and vocabulary.
        clean: Whether plans are for people to carry out: in whole numbers where they should be,
            and with few transfers. Benchmarks of the optimum do without.
        twin: An earlier market of the same shape, such as the day before. Its solution is a good
            place to start.
    """

    def __init__(
        self, market: Market, region: Region, clean: bool, twin: "MarketMaster | None" = None
    ) -> None:
        self.market, self._region, self._clean, self._twin = market, region, clean, twin
        self._agents = [agent for agent in market.agents if isinstance(agent, LocalAgent)]
        self.models = [agent.model for agent in self._agents]
        # An lru_cache here would hold `self` in a cycle, and so keep the models after a run ends.
        self._outcomes: dict[object, MarketResult] = {}

    def outcome(
        self,
        bids: tuple[Bid, ...],
        seconds: float,
        commitments: Commitments = NO_COMMITMENTS,
        in_fractions: bool = False,
    ) -> MarketResult:
        """The best plan with these bids, or the best that is found in that many seconds."""
        key = bids, seconds, commitments, in_fractions and self.market.is_hauled
        self._outcomes[key] = found = self._outcomes.pop(key, None) or self._outcome(*key)
        if len(self._outcomes) > REMEMBERED:
            del self._outcomes[next(iter(self._outcomes))]
        return found

    def cost_with(self, bids: tuple[Bid, ...], injection: Vector) -> float:
        """The optimum when `injection` is added for nothing, and a surplus may be discarded."""
        problem = MarketProblem(self.market, self.models, bids, self._region)
        program, b = problem.program, problem.program.b.copy()
        b[problem.balance] = injection
        cones = (*program.cones[:-1], linear_cone(NONNEGATIVE, len(injection)))
        return best_whole(replace(program, b=b, cones=cones), problem.choices).bound

    def operations(self, bids: tuple[Bid, ...]) -> list[Vector]:
        """Each firm's variables in the optimal plan."""
        decision = self._decision(bids, np.inf)
        x = _least_moved(decision)[1]
        return [x[own] for own in decision.problem.columns[: len(self.models)]]

    @cached_property
    def _corner_without_quotes(self) -> Corner | None:
        """Every plan starts here, and not from the one before, so it depends only on its quotes."""
        problem = MarketProblem(self.market, self.models, (), self._region)
        if self._twin and problem.is_large:
            problem.start_at(self._twin._corner_without_quotes)
        return LinearProgram.of(problem.program).solve().corner

    def _problem(self, bids: tuple[Bid, ...], commitments: Commitments) -> MarketProblem:
        duties = map(commitments.duties, self.market.firms, self.market.listings)
        models = [agent.under(own).model for agent, own in zip(self._agents, duties, strict=True)]
        return MarketProblem(self.market, models, bids, self._region, commitments)

    def _decision(
        self, bids: tuple[Bid, ...], seconds: float, commitments: Commitments = NO_COMMITMENTS
    ) -> Decision:
        problem = self._problem(bids, commitments)
        whole = problem.whole_columns if self._clean else NO_COLUMNS
        with self._naming_failures():
            if problem.is_large and self.market.is_hauled:
                return Decision(problem, large_optimum(problem, seconds), NO_COLUMNS)
            is_warm = problem.is_large or is_worth_branching(problem.program, problem.choices)
            if is_warm and not commitments.are_binding:
                problem.start_at(self._corner_without_quotes)
            return Decision(problem, whole_optimum(problem, whole, seconds), whole)

    def _hauled(self, problem: MarketProblem, seconds: float, in_fractions: bool) -> MarketResult:
        """The operations of a firm whose model is not linear are settled with the quotes."""
        deadline = time.monotonic() + seconds
        program = LinearProgram.of(problem.program)
        if problem.program.is_linear:
            warm = WarmProgram(program)
            settled = settle(warm, problem.choices, seconds)
            return hauled_outcome(problem, warm, settled, in_fractions, deadline)
        optimum = whole_optimum(problem, NO_COLUMNS, seconds)
        held = np.append(problem.choices, problem.curved_columns)
        warm = WarmProgram(program.fixing(held, optimum.x[held]))
        settled = settle(warm, NO_COLUMNS, seconds)._replace(bound=optimum.bound)
        priced = lowest_prices(problem, optimum)
        return hauled_outcome(problem, warm, settled, in_fractions, deadline, priced)

    @contextmanager
    def _naming_failures(self) -> Iterator[None]:
        try:
            yield
        except SolverError as error:
            for agent, tariff in zip(self.market.agents, self.market.tariffs_alone(), strict=True):
                agent.answer(CostAlone(tariff))  # This names a firm that has no plan by itself.
            names = ", ".join(dict.fromkeys(self.market.firms))
            raise SolverError(
                f"The market of {names} has no optimum: {error}. "
                "Try each firm with `openpool firm check`."
            ) from None

    def _outcome(
        self, bids: tuple[Bid, ...], seconds: float, commitments: Commitments, in_fractions: bool
    ) -> MarketResult:
        if self._clean and self.market.is_hauled:
            with self._naming_failures():
                return self._hauled(self._problem(bids, commitments), seconds, in_fractions)
        deadline = time.monotonic() + seconds
        problem, optimum, whole = decision = self._decision(bids, seconds, commitments)
        limit = "time_limit" if time.monotonic() >= deadline else "node_cap"
        choices = problem.choices
        priced = best_with(problem.program, choices, optimum.x[choices]) if len(whole) else optimum
        # HiGHS lets other threads run, so the prices are found while the plan is tidied.
        with ThreadPoolExecutor(1) as thread:
            early = thread.submit(lowest_prices, problem, priced) if problem.is_large else None
            outcome = tidied(problem, *_least_moved(decision), whole, self._clean)
        return replace(
            outcome,
            status="optimal" if optimum.is_proved else limit,
            lower_bound=min(optimum.bound, outcome.cost or 0.0),
            prices=early.result() if early else lowest_prices(problem, priced),
        )


def _least_moved(decision: Decision) -> tuple[LinearProgram, Vector]:
    problem, optimum, whole = decision
    held = np.append(problem.choices, problem.curved_columns)
    program = LinearProgram.of(problem.program).fixing(held, optimum.x[held])
    return least_moved(problem, program, optimum.x if len(whole) else None, whole)
