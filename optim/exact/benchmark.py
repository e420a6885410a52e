"""What only a planner who sees every firm's model can work out."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...market.bid import Bid
from ...market.errors import InputError
from ..agent import Agent, Tariff, Vector
from ..firms.local import LocalAgent
from ..firms.model import FirmModel
from ..markets import Market, Outcome, by_market
from .master import MarketMaster
from .service import Service, measure


class Exact:
    def __init__(self, markets: Sequence[Market]) -> None:
        self._markets = markets
        self._masters = [MarketMaster(m, list(map(_model, m.agents))) for m in markets]

    def outcomes(self, bids: Sequence[Bid]) -> list[Outcome]:
        """A market that has seen its bids before answers from memory."""
        return [master.outcome(own) for master, own in self._with(bids)]

    def cost_with(self, injection: Mapping[int, float], bids: Sequence[Bid] = ()) -> float:
        """The optimum with free units added at positions of `Network.commodities`.

        A negative amount takes units away. What nobody can use is discarded.
        """
        total = 0.0
        for master, own in self._with(bids):
            added = np.array([injection.get(k, 0.0) for k in master.market.places.tolist()])
            total += master.cost_with(own, added) if added.any() else master.outcome(own).cost or 0
        return total

    def service(self, bids: Sequence[Bid] = ()) -> Service:
        """Under the optimal plan of the pool with these bids."""
        plans, top_tier = [], 0.0
        for master, own in self._with(bids):
            plans += zip(master.models, master.operations(own), strict=True)
            top_tier += _top_tier_cost(master.market.tariff, master.outcome(own).gaps)
        return measure(plans, top_tier)

    def service_alone(self) -> Service:
        """Under the independent response."""
        plans, top_tier = [], 0.0
        for master in self._masters:
            for model, tariff in zip(master.models, master.market.tariffs_alone(), strict=True):
                x = model.on_its_own(tariff).solve().x[: len(model.program.c)]
                plans.append((model, x))
                top_tier += _top_tier_cost(tariff, -model.injections(x))
        return measure(plans, top_tier)

    def _with(self, bids: Sequence[Bid]) -> list[tuple[MarketMaster, tuple[Bid, ...]]]:
        return list(zip(self._masters, by_market(self._markets, bids), strict=True))


def _model(agent: Agent) -> FirmModel:
    if not isinstance(agent, LocalAgent):
        raise InputError(
            f"The exact method needs every firm's model, but firm {agent.id} is remote and "
            "keeps its model private. Use --method admm."
        )
    return agent.model


def _top_tier_cost(tariff: Tariff, gaps: Vector) -> float:
    deep = np.maximum(gaps - tariff.tier1_capacity, 0.0) * (tariff.top_price > tariff.tier1_price)
    return float(deep @ tariff.top_price)
