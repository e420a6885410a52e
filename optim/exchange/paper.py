"""The paper's exchange ADMM as written (its equations 7 to 12), with our certificate after it.

All agents form one exchange: the recourse agent, the firms and one agent for each bid. Each has
a row of q, which is zero where the agent does not trade, and every average is over all rows.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...market.bid import Bid
from ...market.tolerances import ROUND_OFF
from ..agent import Propose, Tariff, Vector
from ..markets import MarketResult
from ..plan.results import Status
from ..trading.supply import daily_steps
from .certificate import certify
from .group import FirmGroup, Talk, topic

TOLERANCE = 1e-4
ITERATION_CAP = 3000


class PaperExchange:
    """One coordination by the paper's method.

    Args:
        firms: The agents of the whole exchange.
        bids: The quotes, none of which may have terms.
        warm: The state in which the last coordination ended: the paper's equation 11.
    """

    def __init__(self, firms: FirmGroup, bids: Sequence[Bid], warm: dict[str, Any] | None) -> None:
        market = firms.market
        self._firms, self._steps = firms, daily_steps(bids, market.index)
        self._bids = bids = sorted((step for _, step in self._steps), key=lambda step: step.id)
        self._sigma = np.array([row.sigma for row in market.recourse])
        ratios = market.tariff.tier1_price / self._sigma
        self._rho = float(np.median(ratios)) if len(ratios) else 1.0
        self._metric = self._rho / self._sigma**2
        row = {firm: number for number, firm in enumerate(dict.fromkeys(market.firms), start=1)}
        counts = [len(listing.commodities) for listing in market.listings]
        self._firm_cells = np.repeat([row[firm] for firm in market.firms], counts), market.edges
        offered = np.array([market.index[bid.commodity] for bid in bids], dtype=np.intp)
        self._bid_cells = 1 + len(row) + np.arange(len(bids)), offered

        self._q = np.zeros((1 + len(row) + len(bids), len(self._sigma)))
        self._w = np.zeros(len(self._sigma))
        if warm:
            self._w, self._q[0] = np.array(warm["w"]), warm["recourse"]
            self._q[self._firm_cells] = warm["firms"]
            self._q[self._bid_cells] = [warm["bids"].get(bid.id, 0.0) for bid in bids]
        self._signal = np.zeros(len(market.edges)), self._metric[market.edges]
        self.residuals: list[tuple[float, float]] = []

    @property
    def prices(self) -> Vector:
        """The paper's equation 12."""
        return -self._metric * self._w

    def iterate(self, watch: Callable[[Vector], None] | None = None) -> Talk[Status]:
        """`watch` is given the prices after each round."""
        market, metric, sigma, q = self._firms.market, self._metric, self._sigma, self._q
        bid_price = np.array([bid.unit_price / bid.unit_yield for bid in self._bids])
        bid_size = np.array([bid.quantity * bid.unit_yield for bid in self._bids])
        bid_shift = bid_price / metric[self._bid_cells[1]]
        limit = TOLERANCE * max(q.size, 1) ** 0.5
        spread = q - q.mean(axis=0)
        for _ in range(ITERATION_CAP):
            target = spread - self._w  # equation 7a
            self._signal = target[self._firm_cells], self._signal[1]
            q[0] = _recourse_response(target[0], metric, market.tariff)
            question = topic(Propose, *self._signal, fresh=not self._firms.rounds)
            q[self._firm_cells] = yield from self._firms.injections(question)
            q[self._bid_cells] = np.clip(target[self._bid_cells] - bid_shift, 0.0, bid_size)
            mean = q.mean(axis=0)
            self._w = self._w + mean  # equation 7b
            if watch:
                watch(self.prices)
            before, spread = spread, q - mean
            primal = len(q) ** 0.5 * np.linalg.norm(mean / sigma)
            dual = np.linalg.norm((spread - before) / sigma)  # ρ cancels against its tolerance
            self.residuals.append((float(primal / limit), float(dual / limit)))
            if max(self.residuals[-1]) <= 1:  # equation 10
                return "tolerance_met"
        return "iteration_cap"

    def outcome(self) -> Talk[MarketResult]:
        """The iteration, and then its certificate."""
        status = yield from self.iterate()
        market, q = self._firms.market, self._q
        prices = np.clip(self.prices, 0.0, market.tariff.top_price) + 0.0
        dust = ROUND_OFF * self._sigma  # No more, so that the plan still balances.
        plan = yield from certify(self._firms, self._steps, self._signal, prices, dust, status)
        adjusted = q[0] - np.minimum(q.sum(axis=0), 0.0)  # equation 17
        # The stopping rule lets each commodity's imbalance be about N ε σ.
        adjusted = market.supply(()).rounded(adjusted, len(q) * TOLERANCE * self._sigma)
        warm = {
            "w": self._w.tolist(),
            "recourse": q[0].tolist(),
            "firms": q[self._firm_cells].tolist(),
            "bids": dict(zip((b.id for b in self._bids), q[self._bid_cells].tolist(), strict=True)),
        }
        return replace(plan, residuals=self.residuals, warm=warm, adjusted_gaps=adjusted)


def _recourse_response(target: Vector, metric: Vector, tariff: Tariff) -> Vector:
    """The g ≥ 0 that minimises Φ(g) + ½ metric (g − target)²: the paper's equation 9."""
    cheap = np.clip(target - tariff.tier1_price / metric, 0.0, tariff.tier1_capacity)
    return np.maximum(cheap, target - tariff.top_price / metric)
