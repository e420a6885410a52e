"""Chooses the next target and penalty from the firms' answers so far.

An answer is a firm's injection q with the marginal cost π = penalty × (target − q) at which it
would supply it. The pair holds under any penalty, so history outlives a change of penalty.
"""

from typing import NamedTuple

import numpy as np

from ..agent import Vector
from ..markets import Market
from ..trading.supply import Supply

MEMORY = 12
KEPT_AT_RETUNING = 6
SETBACK = 1.5
"""An extrapolation is undone if it makes the residual this many times larger."""
RETUNE_EVERY = 3
LARGEST_RETUNING = 10.0
PENALTY_RANGE = 1000.0
RETUNINGS = 250
"""After these the penalty is frozen, as the proof of convergence needs."""
RELAXATION = 1.3
STILL = 1e-2
DAMPING = 1e-10
"""Keeps the mix defined when recent residuals are all but alike."""


class ClearedAnswer(NamedTuple):
    """An answer, cleared against outside supply."""

    injections: Vector
    marginals: Vector
    prices: Vector
    move: Vector
    """How far each injection would have to move to clear the market at `prices`."""
    target: Vector
    """The plain next target."""
    residual: Vector
    """`move`, in the norm in which the iteration contracts."""


class AdmmAccelerator:
    """Over-relaxation, Anderson mixing and a penalty for each edge.

    Args:
        market: The agents and their commodities.
        supply: What answers are cleared against.
        penalty: The first penalty, by edge.
    """

    def __init__(self, market: Market, supply: Supply, penalty: Vector) -> None:
        self._market, self._supply = market, supply
        self._set(penalty)
        self._history: list[ClearedAnswer] = []
        self._extrapolated = False
        self._accepted = 0
        self._quantity_drift = self._price_drift = np.zeros(len(penalty))

    def clear(self, injections: Vector, marginals: Vector) -> ClearedAnswer:
        """The prices at which firms, if each moved along its penalty, would meet supply."""
        market, penalty = self._market, self.penalty
        demand = market.total(marginals / penalty - injections)
        prices = self._supply.clearing_prices(demand, self._slope)
        move = (prices[market.edges] - marginals) / penalty
        target = injections + marginals / penalty + RELAXATION * move
        return ClearedAnswer(injections, marginals, prices, move, target, move * self._root)

    def next_target(self, step: ClearedAnswer, usual_penalty: Vector) -> Vector:
        """It may change `penalty` too, within a range around `usual_penalty`."""
        if self._history:
            last = self._history[-1]
            if self._extrapolated and _norm(step.residual) > SETBACK * _norm(last.residual):
                self._history, self._extrapolated = [last], False
                return last.target
            self._quantity_drift = self._quantity_drift / 2 + abs(step.injections - last.injections)
            self._price_drift = self._price_drift / 2 + abs(step.marginals - last.marginals)
        self._history = [*self._history[-MEMORY:], step]
        self._accepted += 1
        if self._accepted % RETUNE_EVERY == 0 and self._accepted <= RETUNE_EVERY * RETUNINGS:
            self._retune(_norm(step.residual), usual_penalty)
        self._extrapolated = len(self._history) > 1
        return self._anderson() if self._extrapolated else self._history[-1].target

    def _set(self, penalty: Vector) -> None:
        self.penalty, self._root = penalty, np.sqrt(penalty)
        self._slope = self._market.total(1 / penalty)

    def _retune(self, residual: float, usual: Vector) -> None:
        """Stiffens an edge whose price moves while its quantity stands, and the reverse.

        Half of the evidence is the edge's own and half its commodity's.
        """
        market = self._market
        price, quantity = self._price_drift / self._root, self._quantity_drift * self._root
        pooled = (np.sqrt(market.total(drift**2))[market.edges] for drift in (price, quantity))
        still = STILL * residual / np.sqrt(len(price))
        factor = np.ones(len(price))
        for moved_price, moved_quantity in ((price, quantity), pooled):
            ratio = (moved_price + still) / (moved_quantity + still)
            factor *= np.sqrt(ratio.clip(1 / LARGEST_RETUNING, LARGEST_RETUNING))
        self._set((self.penalty * factor).clip(usual / PENALTY_RANGE, usual * PENALTY_RANGE))
        recent = self._history[-KEPT_AT_RETUNING:]
        self._history = [self.clear(step.injections, step.marginals) for step in recent]

    def _anderson(self) -> Vector:
        """The mix of recent targets whose residuals cancel best."""
        residuals = np.array([step.residual for step in self._history])
        targets = np.array([step.target for step in self._history])
        changes, moves = residuals[1:] - residuals[:-1], targets[1:] - targets[:-1]
        gram = changes @ changes.T
        damping = DAMPING * (gram.diagonal() + moves**2 @ self.penalty) + np.finfo(float).tiny
        weights = np.linalg.solve(gram + np.diag(damping), changes @ residuals[-1])
        return targets[-1] - weights @ moves


def _norm(vector: Vector) -> float:
    return float(vector @ vector) ** 0.5
