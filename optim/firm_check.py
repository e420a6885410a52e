"""Tries out one firm, through the same questions that the exchange asks.

An answer q to a signal proves that π = penalty × (target − q) is a subgradient of the firm's
cost F at q. For a convex F, any two such answers must satisfy

    (π₁ − π₂) · (q₁ − q₂) ≥ 0      and      F(q₂) ≥ F(q₁) + π₁ · (q₂ − q₁).
"""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from typing import NamedTuple

import numpy as np

from ..market.case import Case
from ..market.errors import OpenpoolError
from ..market.firms import Firm, RemoteFirm
from ..market.recourse import PriceList
from ..runtime.config import Config
from .agent import (
    Agent,
    Asker,
    CostAlone,
    CostOf,
    FirmAnswer,
    FirmUp,
    PlanAt,
    Propose,
    Vector,
    ask_in_turn,
)
from .exchange.admm import likely_sizes
from .exchange.group import FirmGroup, Topic, talk_together, topic
from .firms.agents import local_agent
from .markets import Market, Trader, total_of, traded

SIGNALS = 12
TOLERANCE = 1e-4


class Finding(NamedTuple):
    """`passed` is None if the firm withholds what the check needs."""

    check: str
    passed: bool | None
    detail: str


def check_member(firm: Firm, case: Case, allow_python: bool, config: Config) -> list[Finding]:
    """The findings on one of a case's firms. A remote one is called, or waited for."""
    if not isinstance(firm, RemoteFirm):
        return check_agents([local_agent(firm, case, allow_python)], case.price_list)
    from .remote.client import open_clients  # Local runs load no HTTP library.

    with ExitStack() as opened:
        (client,) = open_clients([firm], case, config, opened)
        opened.callback(client.close)
        try:
            return check_agents(client.agents(), case.price_list, client.ask)
        except OpenpoolError as error:
            return [Finding("answers", False, str(error))]


def check_agents(
    agents: Sequence[Agent], prices: PriceList, ask: Asker = ask_in_turn
) -> list[Finding]:
    """The findings on the parts of one firm, taken together."""
    members, findings = [Trader(agent, agent.listing()) for agent in agents], []
    position = {c: k for k, c in enumerate(traded([member.listing for member in members]))}
    if not position:
        remedy = "No pool has an emergency price, so it cannot trade. Add rows to recourse.csv."
        return [Finding("trades", False, remedy)]
    try:
        for finding in _Checks(Market(members, position, prices), ask).findings():
            findings.append(finding)  # one by one, so that an error does not lose them
    except OpenpoolError as error:
        findings.append(Finding("answers", False, str(error)))
    return findings


class _Checks:
    def __init__(self, market: Market, ask: Asker) -> None:
        self._market, self._ask = market, ask
        self._sizes, top = likely_sizes(market)[market.edges], market.tariff.top_price[market.edges]
        self._money = float(self._sizes @ top)
        draw, shape = np.random.default_rng(0), (SIGNALS, len(top))
        self._penalties = top / self._sizes * 10 ** draw.uniform(-1, 0.5, shape)
        self._prices = top * draw.uniform(0, 1, shape) ** 2
        self._targets = self._sizes * draw.normal(0, 2, shape) + self._prices / self._penalties

    def findings(self) -> Iterator[Finding]:
        answers = self._answers()
        if not np.isfinite(answers).all():
            yield Finding("finite", False, "It answers with a number that is not finite.")
            return
        yield Finding("finite", True, f"It answered {SIGNALS} signals with finite injections.")
        changed = float(abs((self._answers() - answers) / self._sizes).max())
        yield _finding("deterministic", changed, "Asked again, it gives the same answers.")
        slopes = (self._penalties * (self._targets - answers)) @ answers.T
        rises = slopes - slopes.diagonal()[:, None]  # rises[i, j] = π_i · (q_j − q_i)
        falls = (rises + rises.T).max() / self._money
        yield _finding("convex", falls, "It never offers less at a higher price.")
        yield from self._costs(answers, rises)

    def _answers(self) -> Vector:
        signals = zip(self._targets, self._penalties, strict=True)
        return np.array(self._injections(*(topic(Propose, *signal) for signal in signals)))

    def _injections(self, *topics: Topic) -> list[Vector]:
        return [np.concatenate([a.proposal for a in own]) for own in self._asked(*topics)]

    def _asked(self, *topics: Topic) -> list[list[FirmAnswer]]:
        return talk_together([FirmGroup(self._market).ask(*topics)], self._ask)[0]

    def _costs(self, answers: Vector, rises: Vector) -> list[Finding]:
        (firmed,) = self._injections(topic(FirmUp, self._targets[0], self._penalties[0]))
        plans = *answers, np.minimum(firmed, firmed / 2)
        *costed, halved = self._asked(*(topic(CostOf, plan) for plan in plans))
        priced = self._asked(*(topic(PlanAt, prices) for prices in self._prices))
        tariffs = map(CostAlone, self._market.tariffs_alone())
        alone = self._ask(list(zip(self._market.agents, tariffs, strict=True)))
        given = [total_of(answer.cost for answer in own) for own in costed]
        given += [total_of(answer.bound for answer in own) for own in priced]
        given += [total_of(answer.cost for answer in own) for own in (halved, alone)]
        if None in given:
            return [
                Finding("costs", None, "It withholds its costs: plans will have no certificate.")
            ]
        totals = np.array(given, dtype=float)
        if not np.isfinite(totals).all():
            return [Finding("costs", False, "It gives a cost that is not finite.")]
        costs, bounds = totals[:SIGNALS], totals[SIGNALS : 2 * SIGNALS]
        money = max(self._money, abs(costs).max())
        undercut = costs[:, None] + rises - costs
        overshoot = bounds[:, None] - (costs - self._prices @ answers.T)
        return [
            _finding("costs", undercut.max() / money, "Its costs agree with its answers."),
            _finding("bounds", overshoot.max() / money, "No answer beats its best response."),
            Finding("feasible", True, "It has a plan when it lends less, and when it is alone."),
        ]


def _finding(check: str, violation: float, claim: str) -> Finding:
    if violation <= TOLERANCE:
        return Finding(check, True, claim)
    detail = f"This fails by {violation:.2g} of the usual size: {claim[0].lower()}{claim[1:]}"
    return Finding(check, False, detail)
