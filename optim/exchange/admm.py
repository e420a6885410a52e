"""Sharing ADMM for one market: the source of the targets and penalties that firms are sent.

It is the paper's iteration (equation 7), but outside supply is public and needs no agent: each
round's answers are cleared against it in closed form.
"""

from typing import NamedTuple

import numpy as np

from ..agent import Indices, Vector
from ..markets import Market
from ..solvers.sizes import ordinary
from ..trading.supply import Supply
from .accelerator import AdmmAccelerator

OPENING_PENALTY = 0.3
PLENTY = 1000
"""A capacity this many times another's stands for "plenty"."""


class Start(NamedTuple):
    """Where an exchange begins: the injections by edge, and the prices by commodity."""

    injections: Vector
    prices: Vector


class Admm:
    """The state of the iteration. Send `target` and `penalty`, and pass the answers to `hear`.

    Args:
        market: The agents and their commodities.
        supply: Emergency capacity and the quotes.
        start: The plan before, if there is one.

    Attributes:
        prices: Those at which the last answers clear.
        sizes: By commodity, the size of a large trade in its family.
        error: How far the last answers are from agreement, in quantity or in marginal cost, as a
            share of the family's largest trade or price.
    """

    def __init__(self, market: Market, supply: Supply, start: Start | None) -> None:
        self._market = market
        edges, tier1 = market.edges, market.tariff.tier1_price
        self.sizes = self._guess = likely_sizes(market)
        # Prices rise from zero, so one that is not unique tends to end near what a unit is worth.
        injections, self.prices = start or Start(np.zeros(len(edges)), np.zeros(len(tier1)))
        opening = (OPENING_PENALTY * tier1 / self._guess)[edges]
        self._accelerator = AdmmAccelerator(market, supply, opening)
        self.target = injections + self.prices[edges] / self.penalty
        self.error = np.inf

    @property
    def penalty(self) -> Vector:
        """By edge."""
        return self._accelerator.penalty

    def hear(self, injections: Vector) -> None:
        """Takes the answers to the present target, and moves on to the next."""
        market, edges, penalty = self._market, self._market.edges, self.penalty
        step = self._accelerator.clear(injections, penalty * (self.target - injections))
        self.prices = step.prices
        self.sizes = np.maximum(family_top(market, edges, abs(injections)), self._guess)
        levels = np.maximum(family_top(market, slice(None), step.prices), market.tariff.tier1_price)
        imbalance = (abs(market.total(step.move)) / self.sizes).max(initial=0.0)
        disagreement = (abs(step.move) * penalty / levels[edges]).max(initial=0.0)
        self.error = float(max(imbalance, disagreement / 5))
        usual_penalty = (OPENING_PENALTY * levels / self.sizes)[edges]
        self.target = self._accelerator.next_target(step, usual_penalty)


def likely_sizes(market: Market) -> Vector:
    """The size of a trade in each commodity's family, before any firm has answered."""
    capacities, tiers = market.weights(), market.tariff.tier1_capacity
    largest = ordinary([1.0, *capacities, *tiers]).max()
    sizes = np.ones(len(market.commodities))
    for family in np.unique(market.family):
        own = market.family == family
        for hints in (capacities[own[market.edges]] / 10, tiers[own]):
            if len(known := np.sort(hints[(hints > 0) & (hints <= largest)])):
                known = known[known <= PLENTY * known[0]]
                sizes[own] = known[(len(known) - 1) // 2]
                break
    return sizes


def family_top(market: Market, commodities: Indices | slice, values: Vector) -> Vector:
    """For each commodity, the largest of the values that belong to its family."""
    largest = np.zeros(len(market.families))
    np.maximum.at(largest, market.family[commodities], values)
    return largest[market.family]
