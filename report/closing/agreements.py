"""Where each quote and loan stands, in the words that every screen and table uses."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import Literal, NamedTuple

from ...market.bid import Bid
from ...market.region import days_name
from ...market.text import number
from ...tools.desk.bookings import has_past
from ...tools.state.entries import Limit
from ...tools.state.ledger import Agreement
from ...tools.state.result import Result
from ..words.wording import daily_capacity, kind_name, party_name, quoted_price, unit_price, where

Stage = Literal["admitted", "held", "withdrawn", "expired", "booked", "cancelled", "released"]


class DealState(NamedTuple):
    """Where a quote or a loan stands.

    Attributes:
        stage: One word, as in bids.csv. `admitted` is in the plan, but not agreed.
        since: The day from which it is cancelled or released.
        summary: Such as 'Cancelled from 16 Sep'.
        shortfalls: Such as 'only 80 on Tue 14 Sep'.
    """

    stage: Stage
    since: date | None
    summary: str
    shortfalls: tuple[str, ...] = ()

    @property
    def words(self) -> str:
        return "; ".join((self.summary, *self.shortfalls))


def state_of(id: str, result: Result) -> DealState:
    """That of a quote or a loan, by its id in the ledger. It need not be booked."""
    agreement = result.record.agreements.get(id)
    limits = agreement.limits if agreement else [e for e in result.record.limits if e.account == id]
    if end := next((limit for limit in reversed(limits) if limit.reason != "short"), None):
        since = end.since or result.case.region.days[0]
        stage = "cancelled" if end.reason == "cancelled" else "released"
        state = DealState(stage, since, f"{stage.capitalize()} from {_day(since)}{_paid(end)}")
    elif agreement:
        days = f" for {days_name(agreement.amounts)}" if agreement.amounts else ""
        state = DealState("booked", None, f"Booked{days}")
    else:
        state = _unbooked(id, result)
    return state._replace(shortfalls=tuple(_shortfall(e) for e in limits if e.reason == "short"))


def bid_status(bid: Bid, result: Result) -> Stage:
    return state_of(bid.id, result).stage


def unit_of(agreement: Agreement, result: Result) -> str:
    if agreement.bid and agreement.bid.unit_yield != 1:
        return "units"
    return result.case.unit(agreement.what.family)


def agreement_name(agreement: Agreement, result: Result) -> str:
    """'Acme (frozen storage)', or 'A to B (frozen storage)'."""
    who = party_name(agreement.giver, result)
    if agreement.bid is None:
        who += f" to {agreement.takers[0]}"
    return f"{who} ({kind_name(agreement.what, result)})"


def what_is_agreed(agreement: Agreement, result: Result) -> str:
    """'120 pallets of frozen storage in Lafayette'."""
    what = agreement.what
    gain = agreement.bid.unit_yield if agreement.bid else 1.0
    daily = [units * gain for units in agreement.amounts.values()]
    kind = daily_capacity(daily, what, result) if daily else kind_name(what, result)
    return f"{kind} {where(what, result)}"


def agreed_price(agreement: Agreement) -> float | None:
    """A quote's own, or for a loan the average for one unit on one day."""
    if agreement.bid:
        return agreement.bid.unit_price
    units = sum(loan.quantity for loan in agreement.loans)
    return sum(loan.amount for loan in agreement.loans) / units if units else None


def price_text(agreement: Agreement, result: Result) -> str:
    if agreement.bid:
        return quoted_price(agreement.bid, result)
    price = agreed_price(agreement)
    return "" if price is None else f"{unit_price(price, result)} each a day, on average"


def amounts_text(amounts: Mapping[date, float]) -> str:
    """'120 on 13–15 Sep; 80 on 16 Sep'."""
    days: dict[str, list[date]] = defaultdict(list)
    for day, units in sorted(amounts.items()):
        if units:
            days[number(units)].append(day)
    return "; ".join(f"{units} on {days_name(own)}" for units, own in days.items())


def _unbooked(id: str, result: Result) -> DealState:
    if id in result.held_bids:
        return DealState("held", None, "On hold")
    if id in result.expired_bids:
        return DealState("expired", None, "Expired")
    if id in result.lapsed_bids:
        return DealState("withdrawn", None, "Withdrawn")
    bid = result.admitted_bids.get(id)
    if bid and has_past(result, bid):
        return DealState("admitted", None, "Assumed to be in use, not booked")
    if bid and not result.uptake(bid):
        return DealState("admitted", None, "Not used, not booked")
    return DealState("admitted", None, "Proposed, not booked")


def _paid(end: Limit) -> str:
    if end.reason != "released":
        return ""
    return ", still paid for" if end.is_paid else ", the rest waived"


def _shortfall(limit: Limit) -> str:
    when = f" from {_day(limit.since)}" if limit.since else ""
    if limit.days:
        when = f" on {days_name(limit.days)}"
    return f"only {number(limit.quantity)}{when}"


def _day(day: date) -> str:
    return f"{day.day} {day:%b}"
