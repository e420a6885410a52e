"""What only a planner who sees every firm's model can work out."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...market.bid import Bid
from ..agent import Tariff, Vector
from ..markets import by_market
from ..solvers.mixed import best_with
from .master import MarketMaster
from .service import Service, measure


class Exact:
    """Answers the studies' questions about the optimum. `masters` has one for each market."""

    def __init__(self, masters: Sequence[MarketMaster]) -> None:
        self._masters = masters

    def cost_with(self, injection: Mapping[int, float], bids: Sequence[Bid] = ()) -> float:
        """The optimum with free units added at positions of `Network.commodities`.

        A negative amount takes units away. What nobody can use is discarded.
        """
        total = 0.0
        for master, own in self._with(bids):
            added = np.array([injection.get(k, 0.0) for k in master.market.places.tolist()])
            total += (
                master.cost_with(own, added)
                if added.any()
                else master.outcome(own, np.inf).cost or 0
            )
        return total

    def service(self, bids: Sequence[Bid] = ()) -> Service:
        """Under the optimal plan of the pool with these bids."""
        plans, top_tier = [], 0.0
        for master, own in self._with(bids):
            plans += zip(master.models, master.operations(own), strict=True)
            top_tier += _top_tier_cost(master.market.tariff, master.outcome(own, np.inf).gaps)
        return measure(plans, top_tier)

    def service_alone(self) -> Service:
        """Under the independent response."""
        plans, top_tier = [], 0.0
        for master in self._masters:
            for model, tariff in zip(master.models, master.market.tariffs_alone(), strict=True):
                x = best_with(model.on_its_own(tariff)).x[: len(model.program.c)]
                plans.append((model, x))
                top_tier += _top_tier_cost(tariff, -model.injections(x))
        return measure(plans, top_tier)

    def _with(self, bids: Sequence[Bid]) -> list[tuple[MarketMaster, tuple[Bid, ...]]]:
        return list(
            zip(self._masters, by_market([m.market for m in self._masters], bids), strict=True)
        )


def _top_tier_cost(tariff: Tariff, gaps: Vector) -> float:
    deep = np.maximum(gaps - tariff.tier1_capacity, 0.0) * (tariff.top_price > tariff.tier1_price)
    return float(deep @ tariff.top_price)
