"""The `admm` method for one market: rounds of questions, until the plan is certified.

Each round, a firm answers one ADMM signal and a few lists of prices. The plans in its answers show
what it can do (`known_plans`), and the cheapest way to combine them is the plan in hand. The values
of its best responses give the lower bound (`bounds`). That combination's own prices are the next
to be asked, so every round either proves it optimal or brings a plan that improves on it.

Where quotes have terms, `choice_search` decides among them in between.
"""

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...market.bid import Bid
from ...market.region import Region
from ..agent import Vector
from ..clearing.hauled import hauled_outcome
from ..clearing.outcome import tidied, whole_optimum
from ..clearing.prices import lowest_prices
from ..clearing.problem import MarketProblem
from ..clearing.tidy import least_moved
from ..markets import Market, MarketResult
from ..plan.commitments import Commitments
from ..solvers.diving import major_choices, settle
from ..solvers.form import LinearSolution
from ..solvers.linear import NO_COLUMNS, LinearProgram
from ..solvers.mixed import Optimum
from ..solvers.sizes import ordinary_share
from ..solvers.warm import WarmProgram
from .admm import Start
from .bounds import BoundModel
from .choice_search import SEARCH_NODES, ChoiceSearch
from .group import Talk
from .inquiry import Inquiry

ROUND_CAP = 200
"""For the rounds in which firms give costs."""
ROUGH_GAP = 1e-2
"""The choice among quotes begins once the plan that ignores their terms is this good."""
NEARLY_DONE = 0.2
"""From this gap on, each round also asks for what the last one needs."""
PRICE_SHARE = 1e-2
"""The lowest prices must hold to this share of the gap, since people will pay them."""
CLOSE_PRICE = 0.03
PROBES = (0.8, 1.25)
"""After a new quote, the first round also asks the last prices times these."""
HAULED_GAP = 1e-3
"""Whole trucks add several times this, so the plan in fractions need be no closer."""
MOST_SETTLINGS = 4
DEARER = (1.5, 4.0, 1e9)
"""If whole numbers cost more, the prices times these show which lender could fill in."""


class Goal(NamedTuple):
    """What an exchange is to deliver.

    Attributes:
        gap: It ends once the plan is certified to be within this share of the optimum.
        seconds: The CPU time after which a search among quotes with terms ends anyway.
        clean: Whether the plan is in whole numbers where it should be, with few transfers.
        in_fractions: Whether its trucks may be fractions all the same.
    """

    gap: float
    seconds: float
    clean: bool
    in_fractions: bool = False


class _Agreed(NamedTuple):
    prices: Vector
    bound: float
    is_certified: bool


class Negotiation:
    """One coordination of one market.

    Args:
        market: The agents and their commodities.
        bids: The quotes that the plan may use.
        region: The case's days and vocabulary.
        commitments: What the plan may not change.
        goal: When to stop, and how to finish the plan.
        start: The plan before, if there is one.
    """

    def __init__(
        self,
        market: Market,
        bids: Sequence[Bid],
        region: Region,
        commitments: Commitments,
        goal: Goal,
        start: Start | None,
    ) -> None:
        self._market, self._goal, self._start = market, goal, start
        self._firms = Inquiry(market, bids, region, commitments, start)
        self._has_choices = any(bid.conditions.need_choices for bid in bids)
        self._gaps: list[float] = []
        self._is_written = market.is_hauled and goal.clean

    def outcome(self) -> Talk[MarketResult]:
        """The plan, its prices and its bound."""
        firms, goal, chosen = self._firms, self._goal, None
        yield from firms.open(self._first_prices(), goal.gap)
        agreed = yield from self._agree(None)
        bound, status = agreed.bound, "tolerance_met"
        if self._is_written:
            return (yield from self._reported((yield from self._hauled(agreed))))
        if self._has_choices:
            search = ChoiceSearch(firms, goal.gap, goal.seconds, self._note)
            chosen, bound, status = yield from search.run(ROUND_CAP)
            agreed = yield from self._agree(chosen)

        problem, divisible, optimum = self._in_whole_numbers(chosen)
        gap = goal.gap * ordinary_share(problem.program.c, optimum.x)
        is_rounded_up = optimum.cost - divisible > gap * abs(optimum.cost)
        if is_rounded_up:
            yield from firms.ask([agreed.prices * times for times in DEARER])
        if is_rounded_up or status != "tolerance_met":
            problem, _, optimum = self._in_whole_numbers(None)
            if chosen is not None and (optimum.x[problem.choices] != chosen).any():
                chosen = optimum.x[problem.choices]
                agreed = yield from self._agree(chosen)
                problem, _, optimum = self._in_whole_numbers(chosen)

        whole = problem.whole_columns if goal.clean else NO_COLUMNS
        plans = _holding(problem, optimum.x[problem.choices])
        plans, x = least_moved(problem, plans, optimum.x if len(whole) else None, whole)
        outcome = tidied(problem, plans, x, whole, goal.clean)
        outcome = replace(
            outcome,
            status=status if agreed.is_certified else "iteration_cap",
            lower_bound=bound,
            prices=self._on_the_tiers(agreed.prices, outcome.gaps),
        )
        return (yield from self._reported(outcome))

    def _hauled(self, agreed: _Agreed) -> Talk[MarketResult]:
        """The major choices are made on the known plans, until the firms' answers change none."""
        firms, goal = self._firms, self._goal
        deadline = time.monotonic() + goal.seconds
        tried: set[bytes] = set()
        while True:
            problem = firms.problem()
            warm = WarmProgram(LinearProgram.of(problem.program))
            settled = settle(warm, problem.choices, goal.seconds)
            is_major = np.isin(problem.choices, major_choices(warm.program, problem.choices))
            chosen = np.where(is_major, np.round(settled.x[problem.choices]) + 0.0, np.nan)
            if not is_major.any() or chosen.tobytes() in tried or len(tried) >= MOST_SETTLINGS:
                break
            tried.add(chosen.tobytes())
            yield from self._agree(chosen)
        bound = agreed.bound
        if tried:
            bounds = BoundModel(problem)
            major = bounds.problem.choices[is_major]
            bound = bounds.program(firms.cuts).solve(major, nodes=SEARCH_NODES).bound
        settled = settled._replace(bound=max(bound, agreed.bound))
        return hauled_outcome(problem, warm, settled, goal.in_fractions, deadline)

    def _reported(self, outcome: MarketResult) -> Talk[MarketResult]:
        firms = self._firms
        outcome = yield from firms.confirmed(outcome)
        distances = [(distance, 0.0) for distance in (*firms.errors, *self._gaps)]
        return replace(outcome, rounds=firms.rounds, residuals=distances)

    def _first_prices(self) -> list[Vector]:
        if self._start is None:
            return [np.zeros(len(self._market.commodities))]
        return [self._start.prices * times for times in (1.0, *PROBES)]

    def _agree(self, chosen: Vector | None) -> Talk[_Agreed]:
        """Goes on until the plan with these choices is certified. None lets them be fractions."""
        firms, is_final = self._firms, chosen is not None or not self._has_choices
        gap = self._goal.gap if is_final else max(self._goal.gap, ROUGH_GAP)
        # With fixed loads the known plans soon hold the very optimum, and its lowest prices.
        wants_lowest = is_final and firms.have_fixed_loads
        if self._is_written:
            gap = max(self._goal.gap, HAULED_GAP)
            wants_lowest = False
        lowest, is_news, last_round = None, True, firms.rounds + ROUND_CAP
        while True:
            problem = firms.problem()
            plan, bounds = _holding(problem, chosen).solve(), BoundModel(problem)
            proof = _holding(bounds.problem, chosen, bounds.program(firms.cuts)).solve()
            cost, best_prices = plan.bound, proof.row_duals[bounds.problem.balance]
            share = ordinary_share(problem.program.c, plan.x)
            allowed = gap * share * abs(cost) + firms.round_off
            is_certified = cost - proof.bound <= allowed
            if chosen is None:
                self._note(cost, proof.bound)
            if is_certified and lowest is not None:
                regret = firms.regret(problem, plan.x)
                if regret <= PRICE_SHARE * allowed + firms.round_off or not firms.first_was_news:
                    return _Agreed(lowest, proof.bound, True)
            is_over = not wants_lowest if is_certified else not is_news
            if is_over or firms.rounds >= last_round:
                return _Agreed(best_prices, proof.bound, is_certified)

            duals = plan.row_duals[problem.balance]
            asked, lowest = [duals, (duals + best_prices) / 2], None
            if wants_lowest and cost - proof.bound <= max(allowed, NEARLY_DONE * abs(cost)):
                lowest = lowest_prices(problem, _as_optimum(plan))
                asked.insert(0, lowest)
            in_hand = Start(firms.injections(problem, plan.x), best_prices)
            is_news = yield from firms.ask(asked, in_hand, lowest is not None and self._goal.clean)

    def _in_whole_numbers(self, chosen: Vector | None) -> tuple[MarketProblem, float, Optimum]:
        """The program, its optimum in fractions and its best plan. None opens the choices."""
        problem = self._firms.problem()
        whole = problem.whole_columns if self._goal.clean else NO_COLUMNS
        optimum = whole_optimum(problem, whole, self._goal.seconds, chosen)
        return problem, optimum.bound, optimum

    def _on_the_tiers(self, prices: Vector, gaps: Vector) -> Vector:
        """Emergency purchases fix a price exactly (the paper's equation 15), where it is close."""
        prices = np.clip(prices, 0.0, self._market.tariff.top_price) + 0.0
        bought = self._market.supply(()).buy(gaps)
        exact = np.clip(prices, bought.lowest_price, bought.highest_price)
        return np.where(abs(exact - prices) <= CLOSE_PRICE * exact, exact, prices)

    def _note(self, cost: float, bound: float) -> None:
        share = max(cost - bound, 0.0) / max(abs(cost), self._firms.round_off)
        self._gaps.append(share / self._goal.gap)


def _holding(
    problem: MarketProblem, chosen: Vector | None, program: LinearProgram | None = None
) -> LinearProgram:
    """A choice that is NaN stays open."""
    program = program or LinearProgram.of(problem.program)
    if chosen is None:
        return program
    is_made = ~np.isnan(chosen)
    return program.fixing(problem.choices[is_made], chosen[is_made])


def _as_optimum(plan: LinearSolution) -> Optimum:
    return Optimum(plan.x, plan.bound, plan.bound, True, plan.row_duals)
