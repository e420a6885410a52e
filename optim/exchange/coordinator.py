"""Runs the exchange over a whole network, picking up where the previous plan left off."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...market.bid import Bid
from ...market.errors import InputError
from ..agent import Agent
from ..markets import Market, Outcome, by_market
from ..results import Coordination, Method
from .admm import Start, exchange
from .floor import Floor, Mapper
from .paper import PaperExchange

WARM_FORMAT = 1


class Coordinator:
    """Each market's `warm` entry says which bids it cleared, with what result."""

    def __init__(self, agents: Mapping[str, Agent], mapper: Mapper) -> None:
        self._agents, self._mapper = agents, mapper

    def outcomes(
        self,
        method: Method,
        markets: Sequence[Market],
        bids: Sequence[Bid],
        previous: Coordination | None,
    ) -> list[Outcome]:
        if previous and not (previous.method == method and previous.warm):
            previous = None
        states = _states(previous)

        def clear(market: Market, own: tuple[Bid, ...]) -> Outcome:
            state = states.get(market.fingerprint)
            terms = [(b.id, b.commodity, b.unit_price, b.quantity, b.unit_yield) for b in own]
            key = hashlib.sha256(repr(terms).encode()).hexdigest()[:16]
            if previous and state and state["bids"] == key:
                return _unchanged(market, own, previous, state)
            floor = Floor(market, [self._agents[firm] for firm in market.firms], self._mapper)
            if method == "admm-paper":
                outcome = PaperExchange(floor, own, state and state["rows"]).outcome()
            else:
                start = _start(market, previous) if previous and state else None
                outcome = exchange(floor, market.supply(own), start)
            summary = {name: getattr(outcome, name) for name in ("status", "cost", "lower_bound")}
            return replace(outcome, warm={"bids": key, **summary, "rows": outcome.warm})

        return list(self._mapper(clear, markets, by_market(markets, bids)))


def warm_state(markets: Sequence[Market], outcomes: Sequence[Outcome]) -> dict[str, Any]:
    states = {m.fingerprint: outcome.warm for m, outcome in zip(markets, outcomes, strict=True)}
    return {"format": WARM_FORMAT, "markets": states}


def _states(previous: Coordination | None) -> dict[str, Any]:
    if not (previous and previous.warm):
        return {}
    if previous.warm["format"] > WARM_FORMAT:
        raise InputError(
            f"The saved plan has exchange format {previous.warm['format']}, and this openpool "
            f"reads up to {WARM_FORMAT}. Upgrade openpool."
        )
    return previous.warm["markets"]


def _start(market: Market, previous: Coordination) -> Start:
    return Start(market.injections(previous), np.array(previous.prices)[market.places])


def _unchanged(
    market: Market, bids: Sequence[Bid], previous: Coordination, state: dict[str, Any]
) -> Outcome:
    adjusted = previous.adjusted_gaps
    return Outcome(
        state["status"],
        state["cost"],
        state["lower_bound"],
        np.array(previous.gaps)[market.places],
        np.array(previous.prices)[market.places],
        {firm: previous.positions[firm] for firm in market.firms},
        {bid.id: previous.uptake[bid.id] for bid in bids},
        warm=state,
        adjusted_gaps=None if adjusted is None else np.array(adjusted)[market.places],
    )
