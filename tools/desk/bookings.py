"""Making an agreement, and making it longer."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from typing import Annotated

from ...market.bid import Bid
from ...market.errors import InputError, Problem
from ...market.fields import Field
from ...market.region import day_name
from ...market.text import number
from ...market.tolerances import FLOAT_ERROR
from ...optim.plan.commitments import Promise
from ..state.entries import Booking
from ..state.ledger import Agreement, most_of
from ..state.result import Result
from ..workspace import Workspace
from .accounts import (
    Account,
    accounts_named,
    agreed,
    ahead,
    names_field,
    one_account,
    recorded,
    with_charges,
)
from .action import Action, Decision, UpdatePlan

LONGEST_EXTENSION = 366
_WEEK = 7


class Book(Action):
    """Commit the pool to what the plan takes of quotes and loans. It is then paid for."""

    verb = "book"

    names: Annotated[
        tuple[str, ...],
        names_field("book", "Book", "Commit to a quote, or to the loans 'LENDER>BORROWER'."),
    ]
    quantity: Annotated[
        float | None,
        Field("Quantity", "So many on each day, in place of what the plan takes.", "quantity"),
    ] = None
    until: Annotated[
        date | None,
        Field("Until", "The last day. Blank: as long as the disruption is sure to last.", "day"),
    ] = None

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        result = workspace.result()
        if any(">" in name for name in self.names):
            workspace.network.check_commitments()
            result = with_charges(workspace)
        bookings = {b.account: b for name in self.names for b in self._bookings(name, result)}
        _check_groups(bookings, result)
        is_as_planned = self.quantity is None
        yield from recorded(workspace, "book", list(bookings.values()), keeps_plan=is_as_planned)

    def _bookings(self, name: str, result: Result) -> Iterator[Booking]:
        accounts = accounts_named(name, result)
        last = self.until or sure_until(result) or date.max
        if self.quantity is not None:
            bid = one_account(name, accounts).bid
            if bid is None:
                raise InputError("A loan is booked as it is planned. Leave out the quantity.")
            daily = _fixed_amounts(bid, self.quantity, result)
            yield from quote_booking(bid, _in_whole_blocks(daily, last, bid, result), result)
            return
        first_days = []
        for account in accounts:
            planned = ahead(account, result.promises, result)
            first_days += [promise.day for promise in planned]
            if bid := account.bid:
                daily = units_of(bid, planned)
                yield from quote_booking(bid, _in_whole_blocks(daily, last, bid, result), result)
            else:
                yield from loan_booking(account.id, [p for p in planned if p.day <= last], result)
        if any(account.id in result.record.agreements for account in accounts):
            return
        if not first_days:
            raise InputError(
                f"The plan takes nothing more from {name}. To book it anyway, give a quantity."
            )
        if min(first_days) > last:
            raise InputError(
                f"The plan uses {name} only from {day_name(min(first_days))}, and this would book "
                f"up to {day_name(last)}. To book it all the same, give a later day as 'until'."
            )


class Extend(Action):
    """Lengthen an agreement on its terms. Nothing is charged twice."""

    verb = "extend"

    names: Annotated[
        tuple[str, ...], names_field("extend", "Extend", "Lengthen this agreement on its terms.")
    ]
    until: Annotated[date, Field("Until", "Its new last day.", "day")]

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        result = workspace.result()
        bookings = {}
        for name in self.names:
            agreements = [result.record.agreements[each.id] for each in agreed(name, result)]
            if all(agreement.end or not agreement.amounts for agreement in agreements):
                raise InputError(f"{name} has been ended, so it cannot go on. Record a new quote.")
            for agreement in (each for each in agreements if each.amounts and not each.end):
                bookings |= {each.account: each for each in self._longer(agreement, result)}
        yield from recorded(workspace, "extend", list(bookings.values()))

    def _longer(self, agreement: Agreement, result: Result) -> Iterator[Booking]:
        last = max(agreement.amounts)
        count = (self.until - last).days
        if count > LONGEST_EXTENSION:
            raise InputError([Problem("is over a year later. Check the year.", column="until")])
        if self.until < min(last, result.case.region.days[-1]) and not agreement.bid:
            message = f"is before its last day, {day_name(last)}. To end it sooner, release it."
            raise InputError([Problem(message, column="until")])
        weekdays = {day.weekday() for day in agreement.amounts}
        has_days_off = (last - min(agreement.amounts)).days >= _WEEK - 1
        days = [
            day
            for day in (last + timedelta(n + 1) for n in range(count))
            if not result.record.is_past(day) and (day.weekday() in weekdays or not has_days_off)
        ]
        planned = ahead(Account(agreement.id), result.promises, result)
        if not days:
            return
        if agreement.bid:
            bid = result.admitted_bids[agreement.id].until(self.until)
            wanted = units_of(bid, planned)
            daily = {day: wanted.get(day, agreement.amounts[last]) for day in days}
            yield from quote_booking(bid, _in_whole_blocks(daily, self.until, bid, result), result)
        else:
            yield from loan_booking(agreement.id, _longer_loan(agreement, days, planned), result)


def sure_until(result: Result) -> date | None:
    """The case's `sure_until`, as long as that day has not passed."""
    day = result.case.sure_until
    return None if day is None or result.record.is_past(day) else day


def has_past(result: Result, bid: Bid) -> bool:
    """Whether any of the quote was used before today."""
    return any(promise.pair.giver.bid == bid.id for promise in result.record.past.transfers)


def open_days(result: Result, bid: Bid) -> list[date]:
    """The days of a quote on which the pool can still use it."""
    days = (commodity.day for commodity in bid.commodities if commodity in result.position)
    return [day for day in days if not result.record.is_past(day)]


def units_of(bid: Bid, promises: list[Promise]) -> dict[date, float]:
    """How many of a quote's units these transfers take on each day."""
    daily: dict[date, float] = defaultdict(float)
    for promise in promises:
        daily[promise.day] += promise.quantity / bid.unit_yield
    return dict(daily)


def quote_booking(bid: Bid, daily: Mapping[date, float], result: Result) -> Iterator[Booking]:
    """The booking of those of these amounts that are more than is booked, if any are."""
    before = dict(bid.conditions.booked)
    more = {day: n for day, n in daily.items() if n > before.get(day, 0.0) + FLOAT_ERROR}
    if more:
        agreed = bid.until(max(more)) if bid.open_ended else bid
        units = tuple(sorted(more.items()))
        yield Booking(account=bid.id, bid=agreed, units=units, users=_users(result, bid))


def loan_booking(id: str, promises: list[Promise], result: Result) -> Iterator[Booking]:
    """Likewise for a loan."""
    agreement = result.record.agreements.get(id)
    before = {loan.pair: loan.quantity for loan in agreement.loans} if agreement else {}
    if more := tuple(p for p in promises if p.quantity > before.get(p.pair, 0.0) + FLOAT_ERROR):
        yield Booking(account=id, loans=more)


def _fixed_amounts(bid: Bid, quantity: float, result: Result) -> dict[date, float]:
    if quantity <= 0 or bid.conditions.billed(quantity) > bid.quantity * (1 + FLOAT_ERROR):
        most = f"{bid.id} is for up to {number(bid.quantity)}"
        raise InputError(f"{number(quantity)} cannot be booked: {most}. Give another quantity.")
    limits = most_of(bid)
    today = result.today or result.case.region.days[0]
    has_begun = bid.conditions.booked or has_past(result, bid)
    start = today if has_begun else today + timedelta(bid.conditions.notice_days or 0)
    days = (day for day in open_days(result, bid) if day >= start)
    return {day: min(quantity, limits.get(day, quantity)) for day in days}


def _in_whole_blocks(
    daily: Mapping[date, float], last: date, bid: Bid, result: Result
) -> dict[date, float]:
    """The amounts up to `last`, and on to the end of the block that is then under way.

    Where that block outlasts the case, the last amount is kept for as long as the quote holds.
    That costs nothing more, so it is not done for days that fall short and are billed singly.
    """
    begun = [day for day in daily if day <= last]
    if not begun:
        return {}
    end = bid.end_of_block(max(begun))
    kept = {day: units for day, units in daily.items() if day <= end}
    final = max(kept)
    limited = most_of(bid)
    if final >= result.case.region.days[-1] and final not in limited:
        later = (bid.until(end) if bid.open_ended else bid).days
        kept |= {day: kept[final] for day in later if final < day <= end and day not in limited}
    return kept


def _longer_loan(agreement: Agreement, days: list[date], planned: list[Promise]) -> list[Promise]:
    """The last day's transfers go on. A single day's charge may hold a move, which is not due."""
    last = max(agreement.amounts)
    wanted = {promise.pair: promise for promise in planned}
    longer = []
    for loan in (loan for loan in agreement.loans if loan.day == last):
        for pair in map(loan.pair.on, days):
            promise = wanted.get(pair, loan._replace(pair=pair))
            charge = loan.charge
            if len(agreement.amounts) == 1:
                charge = min(loan.charge or 0.0, promise.charge or 0.0)
            longer.append(promise._replace(charge=charge, price=loan.price))
    return longer


def _check_groups(bookings: Mapping[str, Booking], result: Result) -> None:
    in_use = [
        bid
        for bid in result.bids
        if bid.conditions.group
        and (bid.id in bookings or bid.conditions.booked or has_past(result, bid))
    ]
    first: dict[object, str] = {}
    for bid in in_use:
        other = first.setdefault((bid.provider, bid.conditions.group), bid.id)
        if other != bid.id:
            raise InputError(f"{other} and {bid.id} are alternatives. Only one can be booked.")


def _users(result: Result, bid: Bid) -> tuple[tuple[str, float], ...]:
    """The firms for which a quote is booked: its users, or else those who borrow its family."""
    promises = [p for p in result.planned if p.pair.giver.bid == bid.id] or [
        p for p in result.planned if p.pair.commodity.family == bid.commodity.family
    ]
    amounts: dict[str, float] = defaultdict(float)
    for promise in promises:
        amounts[promise.pair.taker.party.id] += promise.quantity
    amounts = amounts or {firm.id: 1.0 for firm in result.case.firms}
    return tuple((firm, amount / sum(amounts.values())) for firm, amount in amounts.items())
