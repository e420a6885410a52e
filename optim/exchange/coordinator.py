"""Runs the exchange over a whole network, picking up where the previous plan left off."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...market.bid import Bid
from ...market.errors import InputError
from ..markets import Market, Outcome, by_market
from ..results import Coordination, Method, Position
from .admm import Start, exchange
from .floor import Floor, Mapper
from .paper import PaperExchange

WARM_FORMAT = 1


def exchange_all(
    method: Method,
    markets: Sequence[Market],
    bids: Sequence[Bid],
    previous: Coordination | None,
    mapper: Mapper,
) -> list[Outcome]:
    """Each outcome's `warm` entry says which bids its market cleared, and with what result."""
    states = _states(previous) if previous and previous.method == method else {}

    def clear(market: Market, own: tuple[Bid, ...]) -> Outcome:
        state = states.get(market.fingerprint)
        terms = [(b.id, b.commodity, b.unit_price, b.quantity, b.unit_yield) for b in own]
        key = hashlib.sha256(repr(terms).encode()).hexdigest()[:16]
        if previous and state and state["bids"] == key:
            return _unchanged(market, own, previous, state)
        floor = Floor(market, mapper)
        if method == "admm-paper":
            outcome = PaperExchange(floor, own, state and state["rows"]).outcome()
        else:
            start = _start(market, previous) if previous and state else None
            outcome = exchange(floor, market.supply(own), start)
        warm = {
            "bids": key,
            "status": outcome.status,
            "cost": outcome.cost,
            "lower_bound": outcome.lower_bound,
            "costs": {firm: held.cost for firm, held in outcome.positions.items()},
            "rows": outcome.warm,
        }
        return replace(outcome, warm=warm)

    return list(mapper(clear, markets, by_market(markets, bids)))


def warm_state(markets: Sequence[Market], outcomes: Sequence[Outcome]) -> dict[str, Any]:
    states = {m.fingerprint: outcome.warm for m, outcome in zip(markets, outcomes, strict=True)}
    return {"format": WARM_FORMAT, "markets": states}


def _states(previous: Coordination) -> dict[str, Any]:
    if not previous.warm:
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
    adjusted, places = previous.adjusted_gaps, set(market.places.tolist())
    positions = {
        firm: Position(
            injections={
                k: q for k, q in previous.positions[firm].injections.items() if k in places
            },
            cost=state["costs"][firm],
        )
        for firm in market.firms
    }
    return Outcome(
        state["status"],
        state["cost"],
        state["lower_bound"],
        np.array(previous.gaps)[market.places],
        np.array(previous.prices)[market.places],
        positions,
        {bid.id: previous.uptake[bid.id] for bid in bids},
        warm=state,
        adjusted_gaps=None if adjusted is None else np.array(adjusted)[market.places],
    )
