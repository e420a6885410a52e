"""What a plan may no longer change: the days that are past, and the loans that are booked.

A booked quote is not here. It is part of that quote's terms.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ...market.commodity import Commodity, Family
from ...market.model import Frozen
from ..agent import NO_DUTIES, Duties, Listing
from .results import Party, Transfer
from .transfers import Holder, Leg, Pair

PoolKey = tuple[Holder, Family, date]


class Promise(NamedTuple):
    """A transfer of an earlier plan, and the price of its commodity at that time."""

    pair: Pair
    quantity: float
    price: float


class LendingLimit(NamedTuple):
    """The most that one of a firm's pools will lend on one day."""

    holder: Holder
    family: Family
    day: date
    amount: float

    @property
    def pool(self) -> tuple[Holder, Family, date]:
        """As `Leg.pool`."""
        return self.holder, self.family, self.day


class Commitments(Frozen):
    """What binds a plan.

    Attributes:
        today: On earlier days, the transfers are just those of `planned`.
        planned: The plan that people were last given. Of equal plans, the nearest to it is taken.
        loans: Booked loans between firms. Each is made and paid for, at least in this amount.
        limits: What lenders will still lend, after they have cancelled or fallen short.
    """

    today: date | None = None
    planned: tuple[Promise, ...] = ()
    loans: tuple[Promise, ...] = ()
    limits: tuple[LendingLimit, ...] = ()

    def __hash__(self) -> int:
        return hash((self.today, self.planned, self.loans, self.limits))

    @property
    def are_binding(self) -> bool:
        """Whether they can raise a plan's cost, and do not just choose among equal plans."""
        return self.today is not None or bool(self.loans or self.limits)

    def is_past(self, day: date) -> bool:
        return self.today is not None and day < self.today

    def about(self, commodities: Container[Commodity]) -> "Commitments":
        """Those that concern one market."""
        return Commitments.model_construct(
            today=self.today,
            planned=tuple(p for p in self.planned if p.pair.commodity in commodities),
            loans=tuple(p for p in self.loans if p.pair.commodity in commodities),
            limits=self.limits,
        )

    def agreed(self) -> dict[Pair, Promise]:
        """The transfers that must be made: all of the past, and the booked loans from today on."""
        past = {p.pair: p for p in self.planned if self.is_past(p.pair.commodity.day)}
        return past | {p.pair: p for p in self.loans if not self.is_past(p.pair.commodity.day)}

    def marked(
        self, transfers: Iterable[Transfer], commodities: Sequence[Commodity]
    ) -> list[Transfer]:
        """The transfers, each with the part of it that was agreed earlier and that part's price."""
        agreed, marked = self.agreed(), []
        for transfer in transfers:
            if promise := agreed.get(pair_of(transfer, commodities)) if agreed else None:
                quantity = min(promise.quantity, transfer.quantity)
                transfer = replace(transfer, agreed=quantity, agreed_price=promise.price)
            marked.append(transfer)
        return marked

    def duties(self, firm: str, listing: Listing) -> Duties:
        """What one agent is told: its own side, without the other parties or the prices."""
        if not self.are_binding:
            return NO_DUTIES
        amounts, limits = self.amounts_and_limits()
        pools = {key: n for n, key in enumerate(pool_keys(firm, listing))}
        position = {commodity: k for k, commodity in enumerate(listing.commodities)}
        trades = (
            (pools[leg.pool], position[leg.commodity], leg.sign * amount)
            for leg, amount in amounts.items()
            if leg.pool in pools and leg.commodity in position
        )
        own_limits = ((pools[pool], amount) for pool, amount in limits.items() if pool in pools)
        return Duties(self.today, tuple(trades), tuple(own_limits))

    def amounts_and_limits(self) -> tuple[Mapping[Leg, float], Mapping[PoolKey, float]]:
        """What is agreed of each leg, and the most that each limited pool will still lend."""
        limits = {limit.pool: limit.amount for limit in self.limits if not self.is_past(limit.day)}
        return legs_of(self.agreed().values()), limits


NO_COMMITMENTS = Commitments()


def pair_of(transfer: Transfer, commodities: Sequence[Commodity]) -> Pair:
    """Who gives what to whom. `commodities` are those of the transfer's plan."""
    commodity, site = commodities[transfer.commodity], transfer.taker_site
    return Pair(
        Holder(transfer.giver, transfer.giver_site, transfer.giver_quality, transfer.bid),
        Holder(Party(kind="firm", id=transfer.taker), site, site and commodity.quality),
        commodity,
    )


def legs_of(promises: Iterable[Promise]) -> Mapping[Leg, float]:
    """What each holder lends and borrows in these transfers."""
    legs: dict[Leg, float] = defaultdict(float)
    for promise in promises:
        for leg in promise.pair.legs:
            legs[leg] += promise.quantity
    return dict(legs)


def pool_keys(firm: str, listing: Listing) -> list[PoolKey]:
    """As `Leg.pool`, for each of an agent's pools."""
    party = Party(kind="firm", id=firm)
    return [(Holder.of(party, own), own.family, own.day) for own in listing.pools or ()]
