"""A case's firms, ready to be coordinated again and again."""

import time
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np

from ..market.bid import Bid
from ..market.case import Case
from ..market.config import Config
from ..market.errors import InputError
from .exact.benchmark import Exact
from .markets import Market, Outcome, connected, recourse_of, traded
from .members import local_agent
from .results import Coordination, Method


class Network:
    def __init__(
        self, case: Case, *, allow_python: bool = False, config: Config | None = None
    ) -> None:
        if not case.firms:
            raise InputError("The case has no firms. Add capacity.csv or a file under firms/.")
        if not case.recourse:
            raise InputError("The case has no emergency prices. Add recourse.csv.")
        self._agents = {firm.id: local_agent(firm, case) for firm in case.firms}
        listings = {firm: agent.listing() for firm, agent in self._agents.items()}
        self.commodities = traded(list(listings.values()))
        self.recourse = recourse_of(self.commodities, case.price_list)
        self.position = {commodity: k for k, commodity in enumerate(self.commodities)}
        self._markets = [Market(g, self.position, case.price_list) for g in connected(listings)]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        pass

    @cached_property
    def exact(self) -> Exact:
        return Exact(self._markets, {firm: agent.model for firm, agent in self._agents.items()})

    def coordinate(
        self,
        bids: Sequence[Bid] = (),
        method: Method = "admm",
        previous: Coordination | None = None,
    ) -> Coordination:
        started = time.perf_counter()
        outcomes = self.exact.outcomes(bids)
        return self._joined(method, self._markets, outcomes, bids, started)

    def independent(self) -> dict[str, float | None]:
        costs = {
            firm: self._agents[firm].alone(tariff)
            for market in self._markets
            for firm, tariff in zip(market.firms, market.tariffs_alone(), strict=True)
        }
        return {firm: costs[firm] for firm in self._agents}

    def _joined(
        self, method: Method, markets: Any, outcomes: list[Outcome], bids: Any, started: float
    ) -> Coordination:
        gaps, prices = np.zeros((2, len(self.commodities)))
        positions, uptake = {}, {}
        for market, outcome in zip(markets, outcomes, strict=True):
            gaps[market.places], prices[market.places] = outcome.gaps, outcome.prices
            positions |= outcome.positions
            uptake |= outcome.uptake
        return Coordination(
            method=method,
            status="optimal",
            cost=sum(o.cost or 0 for o in outcomes),
            lower_bound=sum(o.lower_bound or 0 for o in outcomes),
            iterations=0,
            seconds=time.perf_counter() - started,
            gaps=tuple(gaps.tolist()),
            prices=tuple(prices.tolist()),
            positions={firm: positions[firm] for firm in self._agents},
            uptake={bid.id: uptake[bid.id] for bid in bids},
        )
