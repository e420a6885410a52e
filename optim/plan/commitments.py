"""What a plan starts from and may not change: the days that are past, and the booked loans.

A booked quote is not here. It is part of that quote's terms.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple, Self

from ...market.commodity import Commodity, Family
from ...market.model import Frozen
from ..agent import NO_DUTIES, Duties, Listing
from .results import Extra, Move, Party, Transfer, firm_party
from .transfers import Holder, Leg, Pair

PoolKey = tuple[Holder, Family, date]


class Promise(NamedTuple):
    """A transfer that was made, booked or planned, in a form that outlasts its plan.

    Attributes:
        pair: Who gives what to whom, and when.
        quantity: In the family's unit.
        price: What a unit was worth to the pool at that time.
        charge: What the taker pays for a unit. None if that has not been fixed.
        giver_cost: What all of it cost a lending firm, if that is known. Likewise `taker_cost`.
        relay: Whether the lender borrowed in order to lend.
    """

    pair: Pair
    quantity: float
    price: float = 0.0
    charge: float | None = None
    giver_cost: float | None = None
    taker_cost: float | None = None
    relay: bool = False

    @property
    def day(self) -> date:
        return self.pair.commodity.day

    @property
    def amount(self) -> float:
        """What the taker pays for all of it."""
        return self.quantity * (self.charge or 0.0)

    def cut_to(self, quantity: float) -> Self:
        """Less of it, on the same terms."""
        share = quantity / self.quantity
        return self._replace(
            quantity=quantity,
            giver_cost=self.giver_cost and self.giver_cost * share,
            taker_cost=self.taker_cost and self.taker_cost * share,
        )


class GivenUp(NamedTuple):
    """A `Loss`, in a form that outlasts its plan."""

    firm: str
    commodity: Commodity
    quantity: float
    newly_lost: float
    cost: float


class Waited(NamedTuple):
    """A `Wait`, in a form that outlasts its plan."""

    firm: str
    commodity: Commodity
    quantity: float
    cost: float


class Past(Frozen):
    """What happened on some days. No solver sees more of it than what it leaves behind."""

    transfers: tuple[Promise, ...] = ()
    losses: tuple[GivenUp, ...] = ()
    waits: tuple[Waited, ...] = ()
    moves: tuple[Move, ...] = ()

    def __add__(self, later: Self) -> Self:
        return self.model_construct(**{name: own + getattr(later, name) for name, own in self})

    def about(self, commodities: Container[Commodity]) -> Self:
        """What these days leave behind in one market."""
        return self.model_construct(
            transfers=tuple(each for each in self.transfers if each.pair.commodity in commodities),
            losses=tuple(each for each in self.losses if each.commodity in commodities),
        )

    def given(self) -> dict[tuple[str, date], float]:
        """The capacity that each quote gave on each day."""
        return given_by_quotes(self.transfers)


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
        today: The plan is for the days from this one on, and starts from the stock of `past`.
        past: What happened before today.
        loans: Booked loans between firms. Each is made at least in this amount, at its own charge.
        kept: Further transfers that must be made, because they have been, or to keep a plan steady.
        done: Those of `kept` that have been made already, whatever the limits say.
        planned: The plan that people were last given. Of equal plans, the nearest to it is taken.
        limits: What lenders will still lend, after they have cancelled or fallen short.
        extras: What is paid besides, whatever the plan.
        deterrent: If it is not 0, a floor may be missed, at this cost for a unit.
    """

    today: date | None = None
    past: Past = Past()
    loans: tuple[Promise, ...] = ()
    kept: tuple[Promise, ...] = ()
    done: tuple[Promise, ...] = ()
    planned: tuple[Promise, ...] = ()
    limits: tuple[LendingLimit, ...] = ()
    extras: tuple[Extra, ...] = ()
    deterrent: float = 0.0

    @property
    def are_binding(self) -> bool:
        """Whether they can raise a plan's cost, and do not just choose among equal plans."""
        return self.today is not None or bool(self.loans or self.kept or self.limits)

    def is_past(self, day: date) -> bool:
        return self.today is not None and day < self.today

    def about(self, commodities: Container[Commodity], deterrent: float = 0.0) -> "Commitments":
        """Those that concern one market."""

        def own(promises: Iterable[Promise]) -> tuple[Promise, ...]:
            return tuple(promise for promise in promises if promise.pair.commodity in commodities)

        return Commitments.model_construct(
            today=self.today,
            past=self.past.about(commodities),
            loans=own(self.loans),
            kept=own(self.kept),
            planned=own(self.planned),
            limits=self.limits,
            deterrent=deterrent if self.are_binding else 0.0,
        )

    def floors(self) -> dict[Pair, float]:
        """The least amount of each transfer that must be made."""
        floors: dict[Pair, float] = {}
        for promise in (*self.loans, *self.kept):
            floors[promise.pair] = max(promise.quantity, floors.get(promise.pair, 0.0))
        return floors

    def duties(self, firm: str, listing: Listing) -> Duties:
        """What one agent is told: its own side, without the other parties or the prices."""
        if not self.are_binding:
            return NO_DUTIES
        pools = {key: n for n, key in enumerate(pool_keys(firm, listing))}
        position = {commodity: k for k, commodity in enumerate(listing.commodities)}
        made = ((promise.pair, promise.quantity) for promise in self.past.transfers)
        trades = (
            (pools[leg.pool], position[leg.commodity], leg.sign * amount)
            for leg, amount in legs_of((*made, *self.floors().items())).items()
            if leg.pool in pools and leg.commodity in position
        )
        limits = ((pools[each.pool], each.amount) for each in self.limits if each.pool in pools)
        own_pools = {own: n for n, own in enumerate(listing.pools or ())}
        lost = (
            (own_pools[loss.commodity], loss.quantity)
            for loss in self.past.losses
            if loss.firm == firm and loss.commodity in own_pools
        )
        return Duties(self.today, tuple(trades), tuple(limits), tuple(lost), self.deterrent)


NO_COMMITMENTS = Commitments()


def pair_of(transfer: Transfer, commodities: Sequence[Commodity]) -> Pair:
    """Who gives what to whom. `commodities` are those of the transfer's plan."""
    commodity = commodities[transfer.commodity]
    site = transfer.taker_site
    return Pair(
        Holder(transfer.giver, transfer.giver_site, transfer.giver_quality, transfer.bid),
        Holder(firm_party(transfer.taker), site, site and commodity.quality),
        commodity,
    )


def legs_of(amounts: Iterable[tuple[Pair, float]]) -> Mapping[Leg, float]:
    """What each holder lends and borrows in these transfers."""
    legs: dict[Leg, float] = defaultdict(float)
    for pair, amount in amounts:
        for leg in pair.legs:
            legs[leg] += amount
    return dict(legs)


def given_by_quotes(promises: Iterable[Promise]) -> dict[tuple[str, date], float]:
    """The capacity that these transfers take, by quote and day."""
    given: dict[tuple[str, date], float] = defaultdict(float)
    for promise in promises:
        if bid := promise.pair.giver.bid:
            given[bid, promise.day] += promise.quantity
    return dict(given)


def pool_keys(firm: str, listing: Listing) -> list[PoolKey]:
    """As `Leg.pool`, for each of an agent's pools."""
    party = Party(kind="firm", id=firm)
    return [(Holder.of(party, own), own.family, own.day) for own in listing.pools or ()]
