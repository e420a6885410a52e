"""The entries of a run's ledger. Each is about an *account*: a quote, a loan, or the like.

An entry is never changed. A correction is a further entry.
"""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from ...market.bid import Bid
from ...market.model import Frozen
from ...optim.plan.commitments import LendingLimit, Past, Promise
from ...optim.plan.results import EMERGENCY, Move, Party
from ...optim.plan.transfers import Pair

POOL = "pool"
"""The account of what firms pay each other at the end, to even things out."""


def account_of(pair: Pair) -> str:
    """A quote's id, `Lender>Borrower#class-family` for a loan, or else `Giver>Taker`."""
    giver, taker, commodity = pair
    if giver.bid:
        return giver.bid
    between = f"{giver.party.id}>{taker.party.id}"
    return f"{between}#{commodity.quality}-{commodity.family}" if is_loan(pair) else between


def own_account(firm: str) -> str:
    """For what a firm moves between its own sites, or gives up."""
    return f"{firm}>{firm}"


def emergency_account(firm: str) -> str:
    return f"{EMERGENCY.id}>{firm}"


def is_loan(pair: Pair) -> bool:
    return pair.giver.party.kind == "firm" and pair.giver.party != pair.taker.party


class Booking(Frozen):
    """Amounts that are agreed. Each takes the place of an earlier one for the same day.

    Attributes:
        bid: For a quote, its price, days and terms as they are agreed.
        units: For a quote, the units on each day.
        users: For a quote, the firms that pay if nobody uses it, and their shares.
        loans: For a loan, its transfers with their charges.
    """

    kind: Literal["booking"] = "booking"
    account: str
    bid: Bid | None = None
    units: tuple[tuple[date, float], ...] = ()
    users: tuple[tuple[str, float], ...] = ()
    loans: tuple[Promise, ...] = ()


class Limit(Frozen):
    """Less is given, or taken, than was quoted or booked.

    Attributes:
        reason: The giver falls `short` or has `cancelled`, or the pool has `released` it.
        quantity: The most units on each day.
        days: The days concerned. With none, all from `since` on.
        since: None stands for the start.
        is_paid: Whether what was booked is paid for all the same.
        between: A lender and a borrower, if it holds for all their loans.
        pools: What the lender will still lend to anyone.
    """

    kind: Literal["limit"] = "limit"
    account: str
    reason: Literal["short", "cancelled", "released"]
    quantity: float = 0.0
    days: tuple[date, ...] = ()
    since: date | None = None
    is_paid: bool = False
    between: tuple[str, str] | None = None
    pools: tuple[LendingLimit, ...] = ()

    def covers(self, day: date) -> bool:
        return day in self.days if self.days else day >= (self.since or date.min)

    def is_about(self, pair: Pair) -> bool:
        parties = pair.giver.party.id, pair.taker.party.id
        return self.account == account_of(pair) or (is_loan(pair) and parties == self.between)


class Closing(Frozen):
    """The days before `today` have passed, and are assumed to have gone as planned.

    Attributes:
        past: What happened on those that were still open.
        idle: The booked loans of those days that were not used, and are paid for.
    """

    kind: Literal["closing"] = "closing"
    today: date
    past: Past
    idle: tuple[Promise, ...] = ()


class Correction(Frozen):
    """On a past day, `transfers` were made in place of the account's recorded ones."""

    kind: Literal["correction"] = "correction"
    account: str
    day: date
    transfers: tuple[Promise, ...]


class Rerouting(Frozen):
    """After a correction, the trips `made` stand in place of those that are `dropped`."""

    kind: Literal["rerouting"] = "rerouting"
    account: str
    dropped: tuple[Move, ...]
    made: tuple[Move, ...]


class Confirmation(Frozen):
    """The tasks of these accounts on these days were done.

    Attributes:
        made: If the day is not over, what has been done on it. No later plan undoes that.
    """

    kind: Literal["confirmation"] = "confirmation"
    accounts: tuple[str, ...]
    days: tuple[date, ...]
    made: tuple[Promise, ...] | None = None


class Charge(Frozen):
    """Money that is owed.

    Attributes:
        units: The amount, in the currency's minor unit. A credit is negative.
        note: What a person has said of it.
        is_adjustment: Whether a person has put it on top of what the terms come to.
    """

    kind: Literal["charge"] = "charge"
    account: str
    payer: str
    payee: Party
    day: date
    units: int
    note: str = ""
    is_adjustment: bool = False


Entry = Annotated[
    Booking | Limit | Closing | Correction | Rerouting | Confirmation | Charge,
    Field(discriminator="kind"),
]
