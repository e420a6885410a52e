"""What has been agreed and what has happened: a run's entries, added up. No solver changes it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Literal, TypeVar

from ...market.bid import Bid
from ...market.commodity import Commodity
from ...market.tolerances import ROUND_OFF
from ...optim.plan.commitments import LendingLimit, Past, Promise
from ...optim.plan.results import Party
from ...optim.plan.transfers import Pair
from .entries import (
    Booking,
    Charge,
    Closing,
    Confirmation,
    Correction,
    Entry,
    Limit,
    Rerouting,
    account_of,
)

Kind = TypeVar("Kind")
AgreementState = Literal["booked", "short", "cancelled", "released"]


@dataclass(frozen=True)
class Agreement:
    """A booked quote or loan.

    Attributes:
        id: The quote's id, or `Lender>Borrower#class-family`.
        giver: The provider or the lender.
        takers: The firms for which it was booked.
        what: The family and class, at the giver's site, on the first day.
        amounts: The units that are booked on each day, less what was cancelled or fell short.
        bid: The quote as it was agreed, or None for a loan.
        loans: A loan's transfers, each with its charge.
        limits: Its cancellation, release and shortfalls, in order.
    """

    id: str
    giver: Party
    takers: tuple[str, ...]
    what: Commodity
    amounts: dict[date, float]
    bid: Bid | None
    loans: tuple[Promise, ...]
    limits: tuple[Limit, ...]

    @property
    def end(self) -> Limit | None:
        """Its cancellation or release, if there is one."""
        return next((limit for limit in reversed(self.limits) if limit.reason != "short"), None)

    @property
    def state(self) -> AgreementState:
        if self.end:
            return self.end.reason
        return "short" if self.limits else "booked"


@dataclass(frozen=True)
class Ledger:
    """The entries in order, and what follows from them."""

    entries: tuple[Entry, ...] = ()

    def with_entries(self, entries: Iterable[Entry]) -> "Ledger":
        return Ledger((*self.entries, *entries))

    def of_kind(self, kind: type[Kind]) -> list[Kind]:
        return [entry for entry in self.entries if isinstance(entry, kind)]

    @cached_property
    def today(self) -> date | None:
        """The first day that is still open. None until a day has been set."""
        return max((closing.today for closing in self.of_kind(Closing)), default=None)

    def is_past(self, day: date) -> bool:
        return self.today is not None and day < self.today

    @cached_property
    def past(self) -> Past:
        past = Past()
        for entry in self.entries:
            if isinstance(entry, Closing):
                past += entry.past
            elif isinstance(entry, Correction):
                replaced = entry.account, entry.day
                kept = (p for p in past.transfers if (account_of(p.pair), p.day) != replaced)
                past = past.model_copy(update={"transfers": _merged((*kept, *entry.transfers))})
            elif isinstance(entry, Rerouting):
                others = (move for move in past.moves if move not in entry.dropped)
                moves = sorted((*others, *entry.made), key=lambda move: move.day)
                past = past.model_copy(update={"moves": tuple(moves)})
        return past

    @cached_property
    def idle(self) -> list[Promise]:
        """The booked loans of past days that were not used, and are paid for."""
        return [promise for closing in self.of_kind(Closing) for promise in closing.idle]

    @cached_property
    def charges(self) -> list[Charge]:
        return self.of_kind(Charge)

    @cached_property
    def limits(self) -> list[Limit]:
        return self.of_kind(Limit)

    @cached_property
    def lending_limits(self) -> tuple[LendingLimit, ...]:
        """From today on, the latest for each pool."""
        latest = {each.pool: each for limit in self.limits for each in limit.pools}
        return tuple(each for each in latest.values() if not self.is_past(each.day))

    @cached_property
    def made_early(self) -> tuple[Promise, ...]:
        """The transfers that were confirmed before their day was over."""
        latest = {p.pair: p for entry in self.of_kind(Confirmation) for p in entry.made or ()}
        return tuple(latest.values())

    @cached_property
    def agreements(self) -> dict[str, Agreement]:
        """By id, in the order in which they were first booked."""
        bookings = defaultdict(list)
        for booking in self.of_kind(Booking):
            bookings[booking.account].append(booking)
        return {id: self._agreement(id, own) for id, own in bookings.items()}

    def is_confirmed(self, account: str, day: date, planned: float = 0.0) -> bool:
        """Whether someone has said that the account's tasks of that day were done.

        Args:
            planned: For a day that is still open, what the plan has the account give on it.
        """
        most = self._confirmed.get((account, day))
        given = self._given.get((account, day), 0.0) if self.is_past(day) else planned
        return most is not None and given <= most * (1 + ROUND_OFF)

    def most_lent(self, pair: Pair) -> float:
        """The most that the lender will still give this borrower of that kind, on that day."""
        limits = (limit for limit in self.limits if limit.covers(pair.commodity.day))
        return min(
            (limit.quantity for limit in limits if limit.is_about(pair)), default=float("inf")
        )

    def as_agreed(self, bid: Bid) -> Bid:
        """The quote, with what is booked of it and what it will not bring."""
        bookings = [entry for entry in self.of_kind(Booking) if entry.account == bid.id]
        limits = [limit for limit in self.limits if limit.account == bid.id]
        if not (bookings or limits):
            return bid
        if agreed := next((entry.bid for entry in reversed(bookings) if entry.bid), None):
            bid = agreed.until(bid.days[-1]) if agreed.open_ended else agreed
        booked = {day: units for booking in bookings for day, units in booking.units}
        delivered: dict[date, float] = {}
        capped: dict[date, float] = {}
        for limit in limits:
            most = capped if limit.is_paid else delivered
            for day in filter(limit.covers, _billed_days(bid)):
                most[day] = min(limit.quantity, most.get(day, limit.quantity))
        terms = {
            "booked": tuple(
                (d, n) for d, n in sorted(booked.items()) if min(n, delivered.get(d, n))
            ),
            "booked_for": bookings[-1].users if bookings else (),
            "delivered": tuple(sorted(delivered.items())),
            "capped": tuple(sorted(capped.items())),
        }
        return bid.model_copy(update={"terms": bid.conditions.model_copy(update=terms)})

    @cached_property
    def _confirmed(self) -> dict[tuple[str, date], float]:
        """By account and day, the most that was confirmed."""
        confirmed: dict[tuple[str, date], float] = {}
        for entry in self.of_kind(Confirmation):
            made = totals_of(entry.made or ())
            for key in ((account, day) for account in entry.accounts for day in entry.days):
                confirmed[key] = float("inf") if entry.made is None else made.get(key, 0.0)
        return confirmed

    @cached_property
    def _given(self) -> dict[tuple[str, date], float]:
        return totals_of(self.past.transfers)

    def _agreement(self, id: str, bookings: list[Booking]) -> Agreement:
        if bid := bookings[-1].bid:
            bid = self.as_agreed(bid)
            terms = bid.conditions
            delivered = dict(terms.delivered)
            amounts = {day: min(units, delivered.get(day, units)) for day, units in terms.booked}
            giver = Party(kind="provider", id=bid.provider)
            takers = tuple(firm for firm, _ in terms.booked_for)
            limits = tuple(limit for limit in self.limits if limit.account == id)
            return Agreement(id, giver, takers, bid.commodity, amounts, bid, (), limits)
        promises = {promise.pair: promise for booking in bookings for promise in booking.loans}
        first = min(promises, key=lambda pair: pair.commodity.day)
        limits = tuple(limit for limit in self.limits if limit.is_about(first))
        loans = [promise for promise in promises.values() if promise.quantity]
        for limit in (limit for limit in limits if not limit.is_paid):
            loans = list(_cut(loans, limit))
        amounts = {day: total for (_, day), total in sorted(totals_of(loans).items())}
        what = first.commodity._replace(location=first.giver.site or first.commodity.location)
        takers = (first.taker.party.id,)
        return Agreement(id, first.giver.party, takers, what, amounts, None, tuple(loans), limits)


def most_of(bid: Bid) -> dict[date, float]:
    """The most units that can be used, on the days on which a quote is short or released."""
    most = dict(bid.conditions.delivered)
    for day, units in bid.conditions.capped:
        most[day] = min(units, most.get(day, units))
    return most


def _billed_days(bid: Bid) -> list[date]:
    """The quote's days, and any others of its billing blocks."""
    first = bid.commodity.day
    return [first + timedelta(n) for n in range((bid.end_of_block(bid.days[-1]) - first).days + 1)]


def totals_of(promises: Iterable[Promise]) -> dict[tuple[str, date], float]:
    """The quantity of each account on each day."""
    totals: dict[tuple[str, date], float] = defaultdict(float)
    for promise in promises:
        totals[account_of(promise.pair), promise.day] += promise.quantity
    return totals


def _cut(loans: list[Promise], limit: Limit) -> Iterator[Promise]:
    """The largest of a day's transfers are kept first, so that whole numbers stay whole."""
    left: dict[date, float] = defaultdict(lambda: limit.quantity)
    for promise in sorted(loans, key=lambda promise: (promise.day, -promise.quantity)):
        if not limit.covers(promise.day):
            yield promise
        elif quantity := min(promise.quantity, left[promise.day]):
            left[promise.day] -= quantity
            yield promise.cut_to(quantity)


def _merged(promises: Iterable[Promise]) -> tuple[Promise, ...]:
    """One for each pair."""
    merged: dict[Pair, Promise] = {}
    for promise in promises:
        if earlier := merged.get(promise.pair):
            quantity = earlier.quantity + promise.quantity
            promise = earlier._replace(
                quantity=quantity,
                charge=(earlier.amount + promise.amount) / quantity,
                taker_cost=(earlier.taker_cost or 0.0) + (promise.taker_cost or 0.0),
            )
        merged[promise.pair] = promise
    return tuple(merged.values())
