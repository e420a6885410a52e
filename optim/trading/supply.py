"""Capacity from outside the pool: emergency tiers and admitted bids, cheapest first.

Their terms are public, so each commodity's sources form one rising staircase of prices.
"""

from collections.abc import Container, Sequence
from typing import NamedTuple

import numpy as np

from ...market.bid import Bid
from ...market.commodity import Commodity
from ..agent import Tariff, Vector

TIER1, TOP = 0, 1


class Purchase(NamedTuple):
    gaps: Vector
    uptake: dict[str, float]
    lowest_price: Vector
    highest_price: Vector
    """Just this purchase is the best one at any price between the two."""


def daily_steps(bids: Sequence[Bid], traded: Container[Commodity]) -> list[tuple[Bid, Bid]]:
    """Each bid with each of its days as a bid of its own, without terms.

    Its fees are spread over the whole quantity and all the days.
    """
    steps = []
    for bid in bids:
        terms = bid.conditions
        fees = sum(terms.figures("fee")) / bid.quantity + sum(terms.figures("unit fee"))
        price = bid.daily_price + fees / len(bid.days)
        for commodity in filter(traded.__contains__, bid.commodities):
            id = f"{bid.id} {commodity.day}" if bid.later_days else bid.id
            one_day = {"id": id, "commodity": commodity, "later_days": (), "terms": None}
            steps.append((bid, bid.model_copy(update=one_day | {"unit_price": price})))
    return steps


class Supply:
    """Matrices have a row for each commodity and a column for each step of its staircase."""

    def __init__(self, tariff: Tariff, bids: Sequence[tuple[int, Bid]] = ()) -> None:
        count = len(tariff.top_price)
        used = [2] * count
        self.bids: list[tuple[int, int, Bid]] = []
        for commodity, bid in bids:
            self.bids.append((commodity, used[commodity], bid))
            used[commodity] += 1
        price = np.repeat(tariff.top_price[:, None], max(used, default=2), axis=1)
        size = np.zeros_like(price)
        price[:, TIER1], size[:, TIER1] = tariff.tier1_price, tariff.tier1_capacity
        size[:, TOP] = np.inf
        for commodity, source, bid in self.bids:
            price[commodity, source] = bid.unit_price / bid.unit_yield
            size[commodity, source] = bid.quantity * bid.unit_yield

        self._rows = np.arange(count)[:, None]
        self._source = np.argsort(price, axis=1, kind="stable")
        self.price = price[self._rows, self._source]
        self.size = size[self._rows, self._source]
        self.end = np.cumsum(self.size, axis=1)
        self.start = np.hstack([np.zeros((count, 1)), self.end[:, :-1]])
        self.usable = (self.size > 0) & np.isfinite(self.start)

    def clearing_prices(self, demand: Vector, slope: Vector) -> Vector:
        """Where the falling line `demand − slope × price` meets the staircase."""
        crossing = (demand[:, None] - self.start) / slope[:, None]
        return np.maximum(np.minimum(crossing, self.price).max(axis=1), 0.0)

    def cost(self, shortage: Vector) -> float:
        return float((self._taken(shortage) * self.price).sum())

    def profit(self, prices: Vector) -> float:
        """What all sources together could earn at prices no higher than the top ones."""
        margin = prices[:, None] - self.price
        return float(margin[margin > 0] @ self.size[margin > 0])

    def rounded(self, shortage: Vector, dust: Vector) -> Vector:
        """A shortage within `dust` of the edge of a step is moved onto that edge."""
        distance = np.abs(self.start - shortage[:, None])
        edge = self.start[self._rows[:, 0], distance.argmin(axis=1)]
        return np.where(np.abs(edge - shortage) <= dust, edge, np.maximum(shortage, 0.0))

    def buy(self, shortage: Vector) -> Purchase:
        taken = self._taken(shortage)
        by_source = np.empty_like(taken)
        by_source[self._rows, self._source] = taken
        uptake = {}
        for commodity, source, bid in self.bids:
            amount = float(by_source[commodity, source])
            whole = amount == bid.quantity * bid.unit_yield
            uptake[bid.id] = bid.quantity if whole else amount / bid.unit_yield
        return Purchase(
            by_source[:, TIER1] + by_source[:, TOP],
            uptake,
            np.where(taken > 0, self.price, 0.0).max(axis=1),
            np.where(taken < self.size, self.price, np.inf).min(axis=1),
        )

    def _taken(self, shortage: Vector) -> Vector:
        wanted = shortage[:, None]
        return np.where(wanted >= self.end, self.size, np.maximum(wanted - self.start, 0.0))
