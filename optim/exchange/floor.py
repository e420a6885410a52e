"""One market's firms, asked all together. Each call is one round of messages."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..agent import Agent, Vector
from ..markets import Market

Mapper = Callable[..., Iterable[Any]]
"""`map`, or an executor's `map` to ask all firms at once."""


class Floor:
    """Vectors have one entry for each edge of the market."""

    def __init__(self, market: Market, mapper: Mapper = map) -> None:
        self.market = market
        self.rounds = 0
        self._mapper = mapper

    def propose(self, target: Vector, penalty: Vector) -> Vector:
        fresh = self.rounds == 0
        return np.concatenate(
            self._round(lambda agent, own: agent.propose(target[own], penalty[own], fresh))
        )

    def firm_up(self, target: Vector, penalty: Vector) -> Vector:
        return np.concatenate(
            self._round(lambda agent, own: agent.firm_up(target[own], penalty[own]))
        )

    def costs(self, injections: Vector) -> list[float | None]:
        return self._round(lambda agent, own: agent.cost(injections[own]))

    def bounds(self, prices: Vector) -> list[float | None]:
        return self._round(lambda agent, own: agent.bound(prices[own]))

    def _round(self, ask: Callable[[Agent, slice], Any]) -> list[Any]:
        self.rounds += 1
        return list(self._mapper(ask, self.market.agents, self.market.slices))
