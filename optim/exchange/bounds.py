"""The lower bound, from what firms say that their best response to some prices is worth.

If B is the sum of those values, the firms' cost at any injections q is at least B + prices · q.
This is weak duality, and it holds apart for each group of agents with no commodity in common.
Quotes and emergency capacity are public, so the least of all such cuts plus the cost of outside
supply is a small program. With the quotes' choices as whole numbers, its optimum also says which
choices to try next.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..agent import Vector
from ..clearing.problem import MarketProblem
from ..markets import Market, connected
from ..model.model import Model
from ..plan.results import Party
from ..plan.transfers import Holder
from ..solvers.linear import LinearProgram
from ..solvers.program import Program, sums
from ..trading.model import TradingModel, Way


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
        market = known.market
        count = len(market.commodities)
        self._agent_group, self._commodity_group = _groups(market)
        self._count = int(self._agent_group.max()) + 1
        free = Model(Program.empty(known.program.units))
        self._injected = free.variables("injected", count, lower=-np.inf)
        holder = Holder(Party(kind="firm", id="all"))
        ways = [Way(k, holder, commodity, 1) for k, commodity in enumerate(market.commodities)]
        firms = TradingModel("all", free.program, ways)
        firms.most_needed = known.most_needed
        self.problem = MarketProblem(market, [firms], known.bids, known.region, known.commitments)
        price = known.program.units[1]
        public = Model(LinearProgram.of(self.problem.program))
        self._costs = public.variables("cost", self._count, cost=price, lower=-np.inf)
        self._public = public.program

    def program(self, cuts: Sequence[Cut]) -> LinearProgram:
        """The program under these cuts. Each group's cost is counted in typical unit costs."""
        unit = self._public.units[1]
        count = self._count
        prices = np.array([cut.prices for cut in cuts]) / unit
        values = np.concatenate([sums(self._agent_group, cut.values, count) for cut in cuts]) / unit
        cut, commodity = prices.nonzero()
        earned = prices[cut, commodity] * self._injected[commodity]
        income = earned.summed_by(cut * count + self._commodity_group[commodity], len(values))
        cost = self._costs[np.tile(np.arange(count), len(cuts))]
        model = Model(self._public)
        model.require(cost - income >= values, name="cuts")
        return model.program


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
