"""The lower bound, from what firms say that their best response to some prices is worth.

If B is the sum of those values, the firms' cost at any injections q is at least B + prices · q.
This is weak duality, and it holds apart for each group of agents with no commodity in common.
Quotes and emergency capacity are public, so the least of all such cuts plus the cost of outside
supply is a small program. With the quotes' choices as whole numbers, its optimum also says which
choices to try next.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..agent import Vector
from ..clearing.problem import MarketProblem
from ..markets import Market, connected
from ..model.trading import TradingModel, Way
from ..plan.results import Party
from ..plan.transfers import Holder
from ..solvers.linear import LinearProgram
from ..solvers.program import Entries, Program, sums


class Cut(NamedTuple):
    """Prices by commodity, and the least F(q) − prices · q of each agent, or −∞."""

    prices: Vector
    values: Vector


class BoundModel:
    """The program whose optimum no plan can beat.

    Args:
        known: The market's program over the plans that are known, for its public part.

    Attributes:
        problem: The market with one stand-in for all firms, which can trade anything for nothing.
    """

    def __init__(self, known: MarketProblem) -> None:
        market, count = known.market, len(known.market.commodities)
        self._agent_group, self._commodity_group = _groups(market)
        self._count = int(self._agent_group.max()) + 1
        free = Program(Entries.of(), np.zeros(count), 0.0, Entries.of(), np.zeros(0), ())
        holder = Holder(Party(kind="firm", id="all"))
        ways = [Way(k, holder, commodity, 1) for k, commodity in enumerate(market.commodities)]
        firms = TradingModel("all", replace(free, units=known.program.units), ways)
        firms.most_needed = known.most_needed
        firms.ways = ()  # The firms' duties are in their cuts, so none may bind the stand-in.
        self.problem = MarketProblem(market, [firms], known.bids, known.region, known.commitments)
        price = known.program.units[1]
        public = LinearProgram.of(self.problem.program)
        self._costs = len(public.c) + np.arange(self._count)
        self._public = public.with_columns(np.full(self._count, price), -np.inf)

    def program(self, cuts: Sequence[Cut]) -> LinearProgram:
        """The program under these cuts. Each group's cost is counted in typical unit costs."""
        price, count = self._public.units[1], self._count
        rows, limits = list[Entries](), list[Vector]()
        for number, (prices, values) in enumerate(cuts):
            priced = np.flatnonzero(prices)
            own = Entries.join(
                Entries.of(self._commodity_group[priced], priced, prices[priced] / price),
                Entries.of(np.arange(count), self._costs, -1.0),
            )
            rows.append(own.shifted(number * count, 0))
            limits.append(-sums(self._agent_group, values, count) / price)
        upper = np.concatenate(limits)
        return self._public.with_rows(Entries.join(*rows), len(upper), upper=upper)


def _groups(market: Market) -> tuple[np.ndarray, np.ndarray]:
    """The number of the group of each agent, and of each commodity."""
    own_edges = [market.edges[own] for own in market.slices]
    of_agent = np.zeros(len(own_edges), dtype=np.intp)
    of_commodity = np.zeros(len(market.commodities), dtype=np.intp)
    groups = connected(range(len(own_edges)), lambda agent: own_edges[agent].tolist())
    for number, agents in enumerate(groups):
        of_agent[agents] = number
        for agent in agents:
            of_commodity[own_edges[agent]] = number
    return of_agent, of_commodity
