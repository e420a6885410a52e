"""What a coordination and a settlement report. Plain data, stored with every saved run."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from ...market.commodity import Commodity, Family
from ...market.model import Frozen
from ...market.money import shown_difference
from ...market.options import Method, SettlementRule
from ...market.tolerances import HALF_A_CENT, ROUND_OFF

Status = Literal["optimal", "tolerance_met", "node_cap", "time_limit", "iteration_cap"]
"""From the best to the worst. After the last three, the plan is feasible but may not be optimal."""


class Party(Frozen):
    """Who gives or gets capacity or money. The emergency source has the id 'emergency'."""

    kind: Literal["firm", "provider", "emergency"]
    id: str

    # These two are several times faster than pydantic's, and a large plan calls them very often.
    def __hash__(self) -> int:
        return hash(self.id)

    def __eq__(self, other: object) -> bool:
        return type(other) is Party and self.id == other.id and self.kind == other.kind


EMERGENCY = Party(kind="emergency", id="emergency")


@lru_cache(maxsize=10_000)
def firm_party(id: str) -> Party:
    """One object for each firm, which is quicker both to get and to compare."""
    return Party(kind="firm", id=id)


class Holder(NamedTuple):
    """A firm's pool over all days, a quote, or the emergency supply of one place and class.

    `site` and `quality` are None for a firm that does not say which of its pools trades.
    """

    party: Party
    site: str | None = None
    quality: str | None = None
    bid: str | None = None

    @staticmethod
    def of(party: Party, own: Commodity, bid: str | None = None) -> "Holder":
        """The holder whose capacity is at the place, and of the class, of `own`."""
        return Holder(party, own.location, own.quality, bid)


class Place(NamedTuple):
    """Where goods are: whose space it is, and in which cell. A remote firm may not say which."""

    holder: Holder
    cell: str | None


class Move(NamedTuple):
    """Goods of one owner and class that change places on one day.

    Attributes:
        owner: The pool whose goods they are. It pays.
        family: The kind of capacity that they take up.
        day: It may be the day after the case's last, when all that is away comes back.
        origin: None if they are delivered straight to a host. That is no trip of the plan's.
        destination: None if they are shipped straight from a host, likewise.
        quantity: In the family's unit.
        trucks: How many trucks take them. It is 0 without a trip, or if the family has no trucks.
        cost: What the trucks cost. Move costs and move fees are in the transfers and the bills.
    """

    owner: Holder
    family: Family
    day: date
    origin: Place | None
    destination: Place | None
    quantity: float
    trucks: int = 0
    cost: float = 0.0

    @property
    def home(self) -> Place:
        """The owner's own building."""
        return Place(self.owner, self.owner.site)


class Wait(NamedTuple):
    """Goods that stay for a day where there is no room for them.

    Attributes:
        commodity: The position of their pool's own commodity.
    """

    firm: str
    commodity: int
    quantity: float
    cost: float


class DoorUse(NamedTuple):
    """The units that pass a site's doors on a day with a limit, in and out."""

    firm: str
    site: str
    day: date
    used: float
    limit: float


class Bottleneck(NamedTuple):
    """A site's doors that cost the pool money.

    Attributes:
        is_closed: Whether this is about its closed days, or about the limit on its other days.
        days: The days, of that kind, on which more would pass if it could.
        truckload: The units in one truckload.
        saving: What the pool would save if one more could pass on each day of that kind.
    """

    firm: str
    site: str
    is_closed: bool
    days: tuple[date, ...]
    truckload: float
    saving: float


# A large run holds 100,000 of these, and a pydantic model takes many times the memory.
@dataclass(frozen=True, slots=True, kw_only=True)
class Transfer:
    """Capacity that one party provides to one firm on one day. A firm may provide to itself.

    Attributes:
        commodity: Its position in `Network.commodities`.
        giver: The lending firm, the provider or the emergency source.
        taker: The borrowing firm.
        quantity: In the family's unit.
        bid: The quote that it comes from, if the giver is a provider.
        relay: The giver's pool also borrows on that day, so it passes capacity on.
        giver_site: The cell or lane of the capacity; None if a remote firm does not say.
        giver_quality: The class of that capacity, which may be above the commodity's.
        taker_site: The cell or lane of the pool that is short, likewise.
        giver_cost: What it costs a lending firm in rent, carriage and moves, if that is known.
        taker_cost: What it costs the taker in carriage and moves, if that is known.
        agreed: The part of the quantity that is booked, or past.
        agreed_price: The commodity's price when that part was agreed.
        agreed_charge: What the taker pays for a unit of that part, if that has been fixed.
        giver_move_cost: The part of `giver_cost` that is for moves. It is 0 for a past day.
    """

    commodity: int
    giver: Party
    taker: str
    quantity: float
    bid: str | None = None
    relay: bool = False
    giver_site: str | None = None
    giver_quality: str | None = None
    taker_site: str | None = None
    giver_cost: float | None = None
    taker_cost: float | None = None
    agreed: float = 0.0
    agreed_price: float = 0.0
    agreed_charge: float | None = None
    giver_move_cost: float = 0.0

    def worth(self, price: float) -> float:
        """Its value when the commodity has this price. What was agreed keeps its own price."""
        return self.agreed * self.agreed_price + (self.quantity - self.agreed) * price

    @property
    def open_share(self) -> float:
        """The share of it whose charge has not been fixed."""
        return 1.0 if self.agreed_charge is None else 1 - self.agreed / self.quantity

    @property
    def is_within_firm(self) -> bool:
        """Whether a firm uses another of its own sites or classes."""
        return self.giver.kind == "firm" and self.giver.id == self.taker


class Loss(Frozen):
    """Goods that a firm has given up, as they stand on one day.

    Attributes:
        firm: Their owner.
        commodity: The position of their pool's own commodity.
        quantity: How much is missing from the load on that day.
        newly_lost: The part of that which is given up on that day.
        cost: What that part costs.
    """

    firm: str
    commodity: int
    quantity: float
    newly_lost: float
    cost: float


class Extra(Frozen):
    """Money that the ledger adds to any plan: an adjustment, or a booked loan that is not used.

    Attributes:
        bid: The quote whose bill it is part of, if any.
    """

    kind: Literal["adjustment", "capacity"]
    payee: Party
    day: date
    amount: float
    payer: str
    bid: str | None = None


class Position(Frozen):
    """One firm's part of a plan. Keys are positions in `Network.commodities`."""

    injections: dict[int, float]
    """Net: lent if positive, borrowed if negative. Zeros are left out."""
    cost: float | None
    """The firm's own operating cost at these injections; None if it withholds its costs."""


class Coordination(Frozen):
    """A feasible plan with its prices. Tuples follow the order of `Network.commodities`."""

    method: Method
    status: Status
    cost: float | None
    lower_bound: float | None
    iterations: int
    seconds: float
    gaps: tuple[float, ...]
    """Emergency capacity that the plan buys. Solver dust at 0 and at a kink is cleared."""
    prices: tuple[float, ...]
    """Between 0 and the top recourse price. Meaningful to show only where `needed`."""
    positions: dict[str, Position]
    uptake: dict[str, float]
    """For every bid that was considered, the most units taken on any day."""
    use: dict[str, dict[int, float]]
    """For the bids that are used, the units taken of each commodity."""
    transfers: tuple[Transfer, ...] | None = None
    """None if only the net injections are known. `PlanDetails` then pairs those."""
    losses: tuple[Loss, ...] = ()
    waits: tuple[Wait, ...] = ()
    moves: tuple[Move, ...] = ()
    """Those of the pools that have trucks to pay or doors. `PlanDetails.moves` has every pool's."""
    doors: tuple[DoorUse, ...] = ()
    bottlenecks: tuple[Bottleneck, ...] = ()
    """The dearest first."""
    past: tuple[int, ...] = ()
    """The commodities whose day has gone by. Nothing can help them, so their price is 0."""
    extras: tuple[Extra, ...] = ()
    forgone: float = 0.0
    """What a different plan would save, which is too little to change what people were told."""
    residuals: tuple[tuple[float, float], ...] = ()
    """By round, as multiples of their tolerance: the paper's primal and dual residual, or from
    `admm` its gap and 0."""
    warm: dict[str, Any] | None = None
    """The exchange's own state for the next call, as plain JSON."""
    adjusted_gaps: tuple[float, ...] | None = None
    """Only from `admm-paper`: the paper's gap statistic, which need not be a plan's."""

    @property
    def search_gaps(self) -> tuple[float, ...]:
        """What the search for providers should cover: what is bought, lost or left waiting."""
        gaps = list(self.adjusted_gaps or self.gaps)
        for short in (*self.losses, *self.waits):
            gaps[short.commodity] += short.quantity
        for commodity in self.past:
            gaps[commodity] = 0.0
        return tuple(gaps)

    @property
    def needed(self) -> frozenset[int]:
        """The commodities that some firm borrows. The others have no unique price."""
        return frozenset(
            commodity
            for position in self.positions.values()
            for commodity, injection in position.injections.items()
            if injection < 0
        )

    @property
    def certified_gap(self) -> float | None:
        """How far above the optimum the cost can be at most, relative to the cost."""
        if self.cost is None or self.lower_bound is None:
            return None
        return max(self.cost - self.lower_bound, 0.0) / self.cost if self.cost > 0 else 0.0


class Payment(Frozen):
    """Money that one party owes another for the whole plan.

    The reason is one of:

    - `capacity`: for transfers.
    - `rebate`: under `market`, a share of what cheap outside capacity has saved.
    - `knock_on`: under `cost`, for what lending costs a firm elsewhere in its operations.
    - `balance`: under `share`, to even out the savings.
    - `adjustment`: a charge or credit that a person has put on a loan.
    """

    payer: Party
    payee: Party
    amount: float
    reason: Literal["capacity", "rebate", "knock_on", "balance", "adjustment"] = "capacity"


class Account(Frozen):
    """One firm's result: `saving = alone - operating_cost - net_payment`."""

    firm: str
    alone: float | None
    operating_cost: float | None
    net_payment: float
    saving: float | None

    @property
    def is_worse_off(self) -> bool:
        """Whether it does worse than alone, by more than round-off."""
        return (self.saving or 0.0) < -max(HALF_A_CENT, ROUND_OFF * abs(self.alone or 0.0))

    def shown_saving(self, currency: str) -> float | None:
        """The saving that follows from the other three amounts as they are shown."""
        before_payments = shown_difference(self.alone, self.operating_cost, currency)
        return shown_difference(before_payments, self.net_payment, currency)


class Settlement(Frozen):
    """Who pays whom. `rule` is `market`, whatever was asked for, if a firm withholds its costs."""

    accounts: tuple[Account, ...]
    payments: tuple[Payment, ...]
    rule: SettlementRule = "market"
