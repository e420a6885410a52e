"""The questions that one coordination puts to a market's firms, and what it has learnt."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...market.bid import Bid
from ...market.region import Region
from ...market.tolerances import FLOAT_ERROR, ROUND_OFF, SIMPLEX_ERROR
from ..agent import Agent, CostOf, FirmAnswer, FirmUp, PlanAt, PlanNear, Propose, Question, Vector
from ..clearing.problem import MarketProblem
from ..markets import Market, MarketResult, merged, total_of
from ..plan.commitments import Commitments
from ..plan.results import Position
from ..solvers.sizes import price_unit, typical
from ..trading.supply import daily_steps
from .admm import OPENING_PENALTY, Admm, Start, family_top
from .bounds import Cut
from .group import FirmGroup, Talk, Topic, topic
from .known_plans import KnownPlans

PLAIN_ROUND_CAP = 1000
"""For the rounds of plain ADMM, in which firms give no costs."""
FULL_AGREEMENT = 2e-8
"""The error at which plain ADMM ends if there will be no certificate."""
MINOR_TRADE = 1e-3
"""A trade below this share of the largest says nothing about their typical size."""
NUDGE = 1e-4
"""Prices this much higher bring out the lenders that would cost the same."""


class Inquiry:
    """Asks a market's firms, and keeps their plans and cuts.

    Args:
        market: The agents and their commodities.
        bids: The quotes that the plan may use.
        region: The case's days and vocabulary.
        commitments: What the plan may not change.
        start: The plan before, if there is one.

    Attributes:
        cuts: One for each list of prices that was asked.
        errors: By round of plain ADMM, its error as a multiple of its tolerance.
        first_was_news: Whether the last round's first prices brought a new plan.
        round_off: An amount of money too small to tell from the solvers' errors.
    """

    def __init__(
        self,
        market: Market,
        bids: Sequence[Bid],
        region: Region,
        commitments: Commitments,
        start: Start | None,
    ) -> None:
        self._market, self._bids, self._region = market, bids, region
        self._group = FirmGroup(market, commitments)
        self._commitments = commitments
        self._is_open = np.array([not commitments.is_past(c.day) for c in market.commodities])
        steps = [step for _, step in daily_steps(bids, market.index)]
        self._admm = Admm(market, market.supply(steps), start)
        self._is_plain = (
            all(bid.conditions.are_plain for bid in bids) and not commitments.are_binding
        )
        self._has_stays = not self._is_plain or any(each.has_stays for each in market.listings)
        self.have_fixed_loads = all(each.has_fixed_loads for each in market.listings)
        self._known: list[KnownPlans] = []
        self._first_cut: Cut | None = None
        self._withholds = False
        self.cuts: list[Cut] = []
        self.errors: list[float] = []
        self.first_was_news = True
        self.round_off = 0.0

    @property
    def rounds(self) -> int:
        """How many rounds of questions there have been."""
        return self._group.rounds

    def open(self, prices: Sequence[Vector], gap: float) -> Talk[None]:
        """The first rounds, after which every agent has given a plan.

        A firm that does not itemise says little in one answer, so its market begins with plain
        ADMM. A firm that withholds its costs then keeps the position that ADMM gave it.
        """
        group, admm = self._group, self._admm
        if any(listing.pools is None for listing in self._market.listings):
            yield from self._iterate(gap / 10)
            prices = [admm.prices]
        prices = self._within_tiers(prices)
        near, *at = yield from group.ask(self._signal(), *map(self._at, prices))
        if silent := [n for n, answer in enumerate(near) if None in (answer.cost, at[0][n].bound)]:
            self._withholds = True
            yield from self._iterate(FULL_AGREEMENT)
            (firmed,) = yield from group.ask(topic(FirmUp, admm.target, admm.penalty))
            for n in silent:
                group.agents[n] = _FixedPosition(group.agents[n], firmed[n].proposal)
            prices = [admm.prices]
            near, *at = yield from group.ask(self._signal(), self._at(admm.prices))
        else:
            admm.hear(_joined(near))
        borrowed = -_joined(near)
        borrowed = borrowed[borrowed > MINOR_TRADE * borrowed.max(initial=0.0)]
        smallest = typical(admm.sizes) / 1024
        quantity = max(typical(borrowed), smallest) if len(borrowed) else smallest
        units = quantity, typical(self._market.tariff.tier1_price)
        self._known = [
            KnownPlans(agent.id, listing, self._region, units, told)
            for agent, listing, told in zip(
                group.agents, self._market.listings, group.duties, strict=True
            )
        ]
        self._record([near], at, prices)
        price = price_unit(units[1], self.problem().program.c)
        self.round_off = SIMPLEX_ERROR * quantity * price

    def ask(
        self, prices: Sequence[Vector], plan: Start | None = None, ties: bool = False
    ) -> Talk[bool]:
        """One round. It gives whether any answer showed something new.

        Args:
            prices: The lists of prices to ask.
            plan: The plan in hand and its best prices, to go with a signal.
            ties: Whether to ask too for the trades that would cost the same at the first prices.
        """
        admm, edges = self._admm, self._market.edges
        signals, prices = list[Topic](), list(prices)
        iterates = plan is not None and self._is_plain and not self._withholds
        if iterates:
            signals.append(self._signal())
            prices.append(admm.prices)
        elif plan is not None:  # ADMM knows nothing of terms, so its step starts from the plan.
            penalty = self._penalty(plan, OPENING_PENALTY)
            signals.append(topic(PlanNear, plan.injections + plan.prices[edges] / penalty, penalty))
        if plan is not None and ties:
            tier1, penalty = self._market.tariff.tier1_price, self._penalty(plan, NUDGE)
            reach = self._sizes(plan)[edges]
            for side in (reach, -reach):
                signals.append(topic(PlanNear, side + prices[0][edges] / penalty, penalty))
            prices.append(prices[0] + NUDGE * (prices[0] + tier1 / 100))
        prices = self._within_tiers(prices)
        answers = yield from self._group.ask(*signals, *map(self._at, prices))
        if iterates:
            admm.hear(_joined(answers[0]))
        is_news = self._record(answers[: len(signals)], answers[len(signals) :], prices)
        return is_news or (iterates and not self.have_fixed_loads)

    def problem(self) -> MarketProblem:
        """The market's program over the plans that are known."""
        models = [known.model for known in self._known]
        return MarketProblem(self._market, models, self._bids, self._region, self._commitments)

    def injections(self, problem: MarketProblem, x: Vector) -> Vector:
        """The firms' injections in a plan of `problem`, by edge."""
        own = zip(problem.firms, problem.columns, strict=False)
        return np.concatenate([firm.injections(x[columns]) for firm, columns in own])

    def values(self, problem: MarketProblem, x: Vector, prices: Vector) -> Vector:
        """Each agent's cost less its income, in a plan of `problem`."""
        own = zip(problem.firms, problem.columns, strict=False)
        costs = [firm.program.value(x[columns]) for firm, columns in own]
        income = self.injections(problem, x) * prices[self._market.edges]
        return costs - np.array([income[own].sum() for own in self._market.slices])

    def regret(self, problem: MarketProblem, x: Vector) -> float:
        """What the firms could gain by leaving this plan, at the last round's first prices."""
        assert self._first_cut is not None
        prices, best = self._first_cut
        return float((self.values(problem, x, prices) - best).sum())

    def confirmed(self, outcome: MarketResult) -> Talk[MarketResult]:
        """The outcome with the true costs of the firms that do not itemise, and a sound bound."""
        market, cost, bound = self._market, outcome.cost, outcome.lower_bound
        unknown = [n for n, listing in enumerate(market.listings) if listing.pools is None]
        positions = dict(outcome.positions)
        if unknown:
            injections = market.injections(positions)
            self._group.rounds += 1
            answers = yield [
                (market.agents[n], CostOf(injections[market.slices[n]])) for n in unknown
            ]
            parts = zip(unknown, answers, strict=True)
            costs = merged(
                (market.firms[n], Position(injections={}, cost=a.cost)) for n, a in parts
            )
            for firm, told in costs.items():
                cost = total_of([cost, told.cost, -(positions[firm].cost or 0.0)])
                positions[firm] = positions[firm].model_copy(update={"cost": told.cost})
        if cost is None or bound is None:
            bound = None
        elif bound > cost:
            # Beyond rounding, some firm's answers contradict each other and prove nothing.
            bound = cost if bound - cost <= ROUND_OFF * abs(cost) + 100 * self.round_off else None
        prices = self._admm.prices if self._withholds and self._is_plain else outcome.prices
        return replace(outcome, cost=cost, lower_bound=bound, positions=positions, prices=prices)

    def _iterate(self, tolerance: float) -> Talk[None]:
        """Plain ADMM. From round 150 the tolerance widens, for firms with less exact solvers."""
        admm = self._admm
        while admm.error > (allowed := tolerance * 10 ** np.clip((self.rounds - 150) / 100, 0, 3)):
            if self.rounds >= PLAIN_ROUND_CAP:
                return
            question = topic(Propose, admm.target, admm.penalty)
            admm.hear((yield from self._group.injections(question)))
            self.errors.append(float(admm.error / allowed))

    def _signal(self) -> Topic:
        return topic(PlanNear, self._admm.target, self._admm.penalty)

    def _at(self, prices: Vector) -> Topic:
        return topic(PlanAt, prices[self._market.edges])

    def _within_tiers(self, prices: Sequence[Vector]) -> list[Vector]:
        """Without repeats. Only a stay can make it worth paying someone to borrow."""
        floor = -np.inf if self._has_stays else 0.0
        kept: list[Vector] = []
        for each in prices:
            clipped = np.clip(each, floor, self._market.tariff.top_price) * self._is_open + 0.0
            if not any(np.allclose(clipped, other, rtol=FLOAT_ERROR, atol=0.0) for other in kept):
                kept.append(clipped)
        return kept

    def _sizes(self, plan: Start) -> Vector:
        market = self._market
        sizes = family_top(market, slice(None), market.total(np.maximum(-plan.injections, 0.0)))
        return np.where(sizes > 0, sizes, self._admm.sizes)

    def _penalty(self, plan: Start, share: float) -> Vector:
        """The penalty at which a large trade moves the marginal cost by this share of the price."""
        market = self._market
        levels = np.maximum(plan.prices, market.tariff.tier1_price / 10)
        return (share * levels / self._sizes(plan))[market.edges]

    def _record(
        self, near: list[list[FirmAnswer]], at: list[list[FirmAnswer]], prices: Sequence[Vector]
    ) -> bool:
        def add(answers: list[FirmAnswer], is_exact: bool) -> bool:
            pairs = zip(self._known, answers, strict=True)
            return sum(known.add(answer, is_exact) for known, answer in pairs) > 0

        news = [add(answers, True) for answers in at] + [add(answers, False) for answers in near]
        cuts = [
            Cut(each, np.array([-np.inf if a.bound is None else a.bound for a in answers]))
            for each, answers in zip(prices, at, strict=True)
        ]
        self.cuts += cuts
        self._first_cut, self.first_was_news = cuts[0], news[0]
        return any(news)


class _FixedPosition:
    """Stands in for a firm that withholds its costs, once its injections are settled."""

    def __init__(self, agent: Agent, injections: Vector) -> None:
        self.id, self.listing, self._injections = agent.id, agent.listing, injections

    def answer(self, question: Question) -> FirmAnswer:
        if not isinstance(question, PlanAt):
            return FirmAnswer(self._injections, 0.0)
        return FirmAnswer(self._injections, 0.0, -float(question.prices @ self._injections))


def _joined(answers: Sequence[FirmAnswer]) -> Vector:
    return np.concatenate([answer.proposal for answer in answers])
