"""The pool as independent markets: groups of agents that have no commodity in common.

An agent is a firm, or a part of one that shares nothing with the rest. An *edge* is one agent's
trade in one commodity. A market's edges run agent by agent.
"""

import hashlib
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import Any, NamedTuple, TypeVar, get_args

import numpy as np

from ..market.bid import Bid
from ..market.commodity import Commodity, display_order
from ..market.recourse import PriceList, Recourse
from .agent import Agent, Listing, Tariff, Vector
from .plan.commitments import Commitments
from .plan.results import Bottleneck, Loss, Move, Position, Status, Transfer, Wait
from .trading.outside import Outside
from .trading.supply import Supply

Item = TypeVar("Item")
SMALL_POOL = 50
"""With more firms than this, a plan may have a few more transfers, to save time."""


@dataclass(frozen=True)
class MarketResult:
    """One market's part of a `Coordination`. Vectors follow `Market.commodities`."""

    status: Status
    cost: float | None
    lower_bound: float | None
    gaps: Vector
    prices: Vector
    positions: dict[str, Position]
    use: dict[str, dict[int, float]]
    """For the bids that are used, the units of each commodity, by its place in the network."""
    rounds: int = 0
    residuals: Sequence[tuple[float, float]] = ()
    warm: dict[str, Any] | None = None
    adjusted_gaps: Vector | None = None
    transfers: Sequence[Transfer] | None = None
    losses: Sequence[Loss] = ()
    waits: Sequence[Wait] = ()
    moves: Sequence[Move] = ()
    bottlenecks: Sequence[Bottleneck] = ()


class Trader(NamedTuple):
    """An agent, with what it has said that it trades."""

    agent: Agent
    listing: Listing


class Market:
    """Some agents, and the commodities that they trade.

    Args:
        members: The agents.
        position: Each commodity's place among those of the whole network.
        prices: The emergency prices.
    """

    def __init__(
        self, members: Sequence[Trader], position: Mapping[Commodity, int], prices: PriceList
    ) -> None:
        self.members = members
        self.agents = tuple(member.agent for member in members)
        self.firms = tuple(agent.id for agent in self.agents)
        """The firm behind each agent."""
        self.listings = tuple(member.listing for member in members)
        self.commodities = traded(self.listings)
        self.index = {commodity: k for k, commodity in enumerate(self.commodities)}
        self.places = np.array([position[c] for c in self.commodities], dtype=np.intp)
        """Where its commodities stand among those of the whole network."""
        self.families = tuple(dict.fromkeys(c.family for c in self.commodities))
        self.family = np.array([self.families.index(c.family) for c in self.commodities], np.intp)
        self.recourse = recourse_of(self.commodities, prices)
        self.tariff = Tariff(
            np.array([row.tier1_price for row in self.recourse]),
            np.array([row.kink for row in self.recourse]),
            np.array([row.top_price for row in self.recourse]),
        )
        self.has_limits = any(listing.limits for listing in self.listings)
        pools = (pool for each in self.listings if each.limits for pool in each.limits.pools)
        self.is_hauled = any(pool.is_hauled for pool in pools)
        self._deterrent = max(map(prices.deterrent, self.families), default=0.0)
        edges = [self.index[c] for listing in self.listings for c in listing.commodities]
        self.edges = np.array(edges, dtype=np.intp)
        ends = np.cumsum([len(listing.commodities) for listing in self.listings]).tolist()
        self.slices = tuple(map(slice, [0, *ends], ends))

    @cached_property
    def fingerprint(self) -> str:
        """It changes with the firms, what they trade or the emergency prices."""
        terms = [(row.tier1_price, row.kink, row.top_price) for row in self.recourse]
        edges = self.edges.tolist(), self.weights().tolist()
        layout = self.firms, self.commodities, edges, self.places.tolist(), terms
        return hashlib.sha256(repr(layout).encode()).hexdigest()[:16]

    @cached_property
    def outside(self) -> Outside:
        return Outside(self.commodities, self.tariff)

    def part_of(self, commitments: Commitments) -> Commitments:
        """Those that concern it. Doors may make a floor impossible, so there it can give way."""
        return commitments.about(self.index, self._deterrent if self.has_limits else 0.0)

    def total(self, by_edge: Vector) -> Vector:
        return np.bincount(self.edges, by_edge, len(self.commodities)).astype(float, copy=False)

    def supply(self, bids: Sequence[Bid]) -> Supply:
        """The emergency tiers and these bids, each of which is for one day and has no terms."""
        return Supply(self.tariff, [(self.index[bid.commodity], bid) for bid in bids])

    def positions(
        self, injections: Vector, costs: Sequence[float | None], dust: Vector
    ) -> dict[str, Position]:
        places, amounts = self.places[self.edges].tolist(), injections.tolist()
        real = (np.abs(injections) > dust[self.edges]).tolist()
        kept = (
            {places[e]: amounts[e] for e in range(s.start, s.stop) if real[e]} for s in self.slices
        )
        parts = (Position(injections=own, cost=cost) for own, cost in zip(kept, costs, strict=True))
        return merged(zip(self.firms, parts, strict=True))

    def injections(self, positions: Mapping[str, Position]) -> Vector:
        places = self.places[self.edges].tolist()
        owners = zip(self.firms, self.slices, strict=True)
        return np.array(
            [positions[f].injections.get(k, 0.0) for f, own in owners for k in places[own]]
        )

    def weights(self) -> Vector:
        """The capacity declared behind each edge. It counts only where there is a cheap tier."""
        declared = (each.weights or np.zeros(len(each.commodities)) for each in self.listings)
        return np.concatenate(list(declared)) * (self.tariff.tier1_capacity > 0)[self.edges]

    def shares(self, claims: Vector) -> Vector:
        """Each edge's part of all claims on its commodity."""
        whole = self.total(claims)[self.edges]
        return np.divide(claims, whole, out=np.zeros(len(claims)), where=whole > 0)

    def tier1_shares(self) -> Vector:
        """Each edge's part of its commodity's cheap tier: by capacity, or else by pool."""
        pools = [count for listing in self.listings for count in listing.borrowers]
        weights = self.weights()
        return self.shares(np.where(self.total(weights)[self.edges] > 0, weights, pools))

    def tier1_claims(self) -> list[tuple[str, int, float]]:
        """Each of those shares that is not 0, after its firm and its commodity's place."""
        shares = self.tier1_shares().tolist()
        places = self.places[self.edges].tolist()
        return [
            (firm, place, share)
            for firm, own in zip(self.firms, self.slices, strict=True)
            for place, share in zip(places[own], shares[own], strict=True)
            if share
        ]

    def tariffs_alone(self) -> list[Tariff]:
        tariff, edges = self.tariff, self.edges
        capacity = tariff.tier1_capacity[edges] * self.tier1_shares()
        return [
            Tariff(tariff.tier1_price[edges[own]], capacity[own], tariff.top_price[edges[own]])
            for own in self.slices
        ]


def traded(listings: Sequence[Listing]) -> tuple[Commodity, ...]:
    commodities = {commodity for listing in listings for commodity in listing.commodities}
    return tuple(sorted(commodities, key=display_order))


def recourse_of(commodities: Sequence[Commodity], prices: PriceList) -> tuple[Recourse, ...]:
    return tuple(prices.for_planning(commodity) for commodity in commodities)


def connected(
    items: Sequence[Item], keys: Callable[[Item], Iterable[Hashable]]
) -> list[list[Item]]:
    """Groups the items that are joined by sharing keys. Groups and items keep the order given."""
    leader = list(range(len(items)))

    def root(item: int) -> int:
        while leader[item] != item:
            leader[item] = leader[leader[item]]
            item = leader[item]
        return item

    first_with: dict[Hashable, int] = {}
    for number, item in enumerate(items):
        for key in keys(item):
            other = root(first_with.setdefault(key, number))
            leader[root(number)] = other
    groups: dict[int, list[Item]] = {}
    for number, item in enumerate(items):
        groups.setdefault(root(number), []).append(item)
    return list(groups.values())


def combined(
    whole: Market, parts: Sequence[Market], outcomes: Sequence[MarketResult]
) -> MarketResult:
    """The outcome of a market, from those of the smaller markets of which it consists."""

    def gathered(vectors: Iterable[Vector]) -> Vector:
        joined = np.zeros(len(whole.commodities))
        for part, vector in zip(parts, vectors, strict=True):
            joined[np.searchsorted(whole.places, part.places)] = vector
        return joined

    use: dict[str, dict[int, float]] = {}
    for outcome in outcomes:
        for bid, own in outcome.use.items():
            use[bid] = use.get(bid, {}) | own
    rounds = zip_longest(*(outcome.residuals for outcome in outcomes), fillvalue=(0.0, 0.0))
    is_adjusted = any(outcome.adjusted_gaps is not None for outcome in outcomes)
    adjusted = (o.gaps if o.adjusted_gaps is None else o.adjusted_gaps for o in outcomes)
    is_paired = all(outcome.transfers is not None for outcome in outcomes)
    transfers = (transfer for outcome in outcomes for transfer in outcome.transfers or ())
    return MarketResult(
        status=max(outcomes, key=lambda outcome: get_args(Status).index(outcome.status)).status,
        cost=total_of(outcome.cost for outcome in outcomes),
        lower_bound=total_of(outcome.lower_bound for outcome in outcomes),
        gaps=gathered(outcome.gaps for outcome in outcomes),
        prices=gathered(outcome.prices for outcome in outcomes),
        positions=merged(part for outcome in outcomes for part in outcome.positions.items()),
        use=use,
        rounds=max(outcome.rounds for outcome in outcomes),
        residuals=[(max(p for p, _ in pairs), max(d for _, d in pairs)) for pairs in rounds],
        warm={key: state for outcome in outcomes for key, state in (outcome.warm or {}).items()},
        adjusted_gaps=gathered(adjusted) if is_adjusted else None,
        transfers=sorted(transfers, key=lambda transfer: transfer.commodity) if is_paired else None,
        losses=[loss for outcome in outcomes for loss in outcome.losses],
        waits=[wait for outcome in outcomes for wait in outcome.waits],
        moves=[move for outcome in outcomes for move in outcome.moves],
        bottlenecks=[each for outcome in outcomes for each in outcome.bottlenecks],
    )


def merged(parts: Iterable[tuple[str, Position]]) -> dict[str, Position]:
    """Each firm's position, from those of its parts."""
    by_firm: dict[str, list[Position]] = {}
    for firm, part in parts:
        by_firm.setdefault(firm, []).append(part)
    return {
        firm: own[0]
        if len(own) == 1
        else Position(
            injections=dict(sorted(pair for part in own for pair in part.injections.items())),
            cost=total_of(part.cost for part in own),
        )
        for firm, own in by_firm.items()
    }


def by_market(markets: Sequence[Market], bids: Sequence[Bid]) -> list[tuple[Bid, ...]]:
    """Each market's bids, in an order that does not depend on the order of admission."""
    ordered = sorted(bids, key=lambda bid: bid.id)
    supplied = [(bid, bid.commodities) for bid in ordered]
    return [
        tuple(bid for bid, own in supplied if not market.index.keys().isdisjoint(own))
        for market in markets
    ]


def total_of(costs: Iterable[float | None]) -> float | None:
    """None if any part is withheld."""
    total = 0.0
    for cost in costs:
        if cost is None:
            return None
        total += cost
    return total
