"""What to book now, and what can wait until when. docs/live-desk.md gives the rules."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import Literal, NamedTuple

from ..market.bid import Bid
from ..market.money import payable
from ..market.region import day_name, day_ranges, days_name
from ..market.terms import RENT
from ..market.text import money
from ..market.tolerances import ROUND_OFF
from ..optim.plan.commitments import Promise
from ..optim.plan.costs import quote_lines
from ..optim.plan.results import EMERGENCY
from ..tools.desk.bookings import sure_until
from ..tools.desk.spoken import time_now
from ..tools.state.entries import account_of, is_loan
from ..tools.state.ledger import totals_of
from ..tools.state.messages import Contact
from ..tools.state.result import Result
from .verdicts import use_text
from .words.folding import grouped
from .words.wording import daily_capacity, kind_name, time_name

Advice = Literal["book", "decide", "wait", "booked"]
SOON = timedelta(days=1)
_PAID_BY_THE_BLOCK = RENT, "minimum_charge"


class BookingAdvice(NamedTuple):
    """Whether to book a quote that the plan uses, or the loans from one firm to another.

    Attributes:
        name: What to give to `Run.book` or `--book`.
        is_loan: Whether it is between firms.
        who: The provider's name, or 'A to B'.
        what: How much of what, when, and for a quote its bill.
        advice: `book` if that is safe, `wait` if it is not, `decide` if it is not safe but has a
            deadline, or `booked` if all that is needed for now is.
        reason: Why, in a few words.
        deadline: Says so if it is in use, or must be settled by tomorrow. Otherwise blank.
        by: The last day on which what is still open can be booked.
        do: The action that books it.
        until: The last day for that action. None stands for all that the plan takes.
        wasted: Of what is then booked, what is paid for nothing if all ends on `sure_until`.
    """

    name: str
    is_loan: bool
    who: str
    what: str
    advice: Advice
    reason: str = ""
    deadline: str = ""
    by: date | None = None
    do: Literal["book", "extend"] = "book"
    until: date | None = None
    wasted: float = 0.0


def booking_advice(result: Result, now: datetime | None = None) -> list[BookingAdvice]:
    """The advice on each quote, and then each loan, that the plan uses from today on.

    Args:
        result: The run as it stands.
        now: The time against which deadlines are judged. By default, the present.
    """
    adviser = _Adviser(result, now or time_now(result))
    quotes = (promise for promise in adviser.ahead if promise.pair.giver.bid)
    loans = (promise for promise in adviser.ahead if is_loan(promise.pair))
    return [
        *(row for offer in grouped(quotes, adviser.offer_of) for row in adviser.on_offer(offer)),
        *(adviser.on_loans(own) for own in grouped(loans, _parties)),
    ]


def ring_backs(result: Result) -> list[tuple[datetime, Contact]]:
    """Whom to ring again, the earliest first. An answer, booking or withdrawal clears one."""
    waiting = []
    for provider, contact in () if result.is_over else result.contacted.items():
        bids, answer = result.live_bids(provider), contact.answer
        is_settled = any(bid.conditions.booked for bid in bids) or (answer.offers and not bids)
        if answer.ring_back and not is_settled:
            waiting.append((answer.ring_back.astimezone(), contact))
    return sorted(waiting, key=lambda pair: pair[0])


class _Adviser:
    def __init__(self, result: Result, now: datetime) -> None:
        self.ahead = [p for p in result.promises if not result.record.is_past(p.day)]
        self._result = result
        self._now = now
        self._sure = sure_until(result)
        self._today = result.today or result.case.region.days[0]
        if now.date() in result.case.region.days:
            self._today = max(self._today, now.date())
        self._planned = totals_of(self.ahead)
        self._short = shortages_ahead(result)
        families = {promise.pair.commodity.family for promise in self.ahead}
        self._worked_on = {result.case.region.vocabulary.family(f).follows for f in families}
        self._may_be_undercut = result.status != "done" or bool(ring_backs(result))
        yesterday = self._today - timedelta(1)
        self._in_use = {account_of(p.pair) for p in result.planned if p.day == yesterday}

    def offer_of(self, promise: Promise) -> object:
        """A provider's space and the work on the goods in it are one offer."""
        giver, _, commodity = promise.pair
        rules = self._result.case.region.vocabulary.family
        goods = rules(commodity.family).follows or commodity.family
        return (giver.party, commodity.location, goods) if goods in self._worked_on else giver.bid

    def on_offer(self, promises: Sequence[Promise]) -> list[BookingAdvice]:
        """No part of an offer can wait if another cannot."""
        rows = [self._on_quote(own) for own in grouped(promises, lambda p: p.pair.giver.bid)]
        pressing = next((row for row in rows if row.advice in ("book", "decide")), None)
        if pressing is None:
            return rows
        reason = f"it goes together with {pressing.name}"
        along = {"advice": pressing.advice, "deadline": pressing.deadline, "by": pressing.by}
        return [
            row._replace(**along, reason=reason) if row.advice == "wait" else row for row in rows
        ]

    def _on_quote(self, promises: Sequence[Promise]) -> BookingAdvice:
        result = self._result
        assert result.details is not None
        bid = result.details.bids[account_of(promises[0].pair)]
        bid = result.admitted_bids.get(bid.id, bid)
        bill = money(result.details.bills[bid.id].total, result.case.currency)
        what = f"{kind_name(bid.commodity, result)}, {use_text(bid, result)}, {bill}"
        name = bid.provider if len(result.live_bids(bid.provider)) == 1 else bid.id
        row = BookingAdvice(name, False, result.provider_name(bid.provider), what, "booked")
        return self._advised(row, promises, bid)

    def on_loans(self, promises: Sequence[Promise]) -> BookingAdvice:
        lender, borrower = _parties(promises[0])
        what = _lent(promises, self._result)
        row = BookingAdvice(f"{lender}>{borrower}", True, f"{lender} to {borrower}", what, "booked")
        return self._advised(row, promises, None)

    def _advised(
        self, row: BookingAdvice, promises: Sequence[Promise], bid: Bid | None
    ) -> BookingAdvice:
        unbooked = [promise for promise in promises if not self._is_booked(promise, bid)]
        if unbooked:
            row = self._on_the_rest(row, unbooked, bid)
        if row.advice == "wait" and len(unbooked) < len(promises):
            row = row._replace(advice="booked")
        if self._sure is None:
            return row
        last = row.until if row.until and row.advice != "booked" else self._sure
        wasted = self._wasted_rent(bid, last) if bid else self._wasted_loans(promises, last)
        return row._replace(wasted=payable(wasted, self._result.case.currency))

    def _on_the_rest(
        self, row: BookingAdvice, unbooked: Sequence[Promise], bid: Bid | None
    ) -> BookingAdvice:
        days = sorted({promise.day for promise in unbooked})
        accounts = {account_of(promise.pair) for promise in unbooked}
        agreements = self._result.record.agreements
        booked_days = [day for id in accounts & agreements.keys() for day in agreements[id].amounts]
        is_in_use = bool(accounts & self._in_use)
        by, deadline = self._deadline(days[0], bid, booked_days, is_in_use)
        row = row._replace(by=by, deadline=deadline)
        sure = self._sure
        is_unsure = sure is not None and days[0] > sure
        if sure and days[-1] > sure:
            row = row._replace(until=days[-1] if is_unsure else sure)
        follows_on = _follows(booked_days, days[0]) and len(day_ranges(days)) == 1
        if follows_on and len(accounts) == 1:
            name = self._name_of(accounts.pop(), row)
            row = row._replace(name=name, do="extend", until=row.until or days[-1])
        if sure and is_unsure:
            subject = "the rest" if booked_days else "it"
            reason = f"{subject} is needed only if the disruption outlasts {day_name(sure)}"
        elif not self._may_be_undercut:
            return row._replace(advice="book", reason="no call is left")
        elif all(_need(p) in self._short for p in unbooked if p.day <= (sure or date.max)):
            return row._replace(advice="book", reason="the pool needs all of it, and more")
        else:
            reason = "a later quote could be better"
        return row._replace(advice="decide" if deadline else "wait", reason=reason)

    def _is_booked(self, promise: Promise, bid: Bid | None) -> bool:
        account = account_of(promise.pair)
        agreement = self._result.record.agreements.get(account)
        booked = agreement.amounts.get(promise.day, 0.0) if agreement else 0.0
        given = booked * (bid.unit_yield if bid else 1.0)
        return self._planned[account, promise.day] <= given * (1 + ROUND_OFF)

    def _name_of(self, account: str, row: BookingAdvice) -> str:
        """To extend 'A>B' would lengthen every loan between the two."""
        named = [id for id in self._result.record.agreements if id.startswith(f"{row.name}#")]
        return account if len(named) > 1 else row.name

    def _deadline(
        self, starts: date, bid: Bid | None, booked_days: Sequence[date], is_in_use: bool
    ) -> tuple[date, str]:
        """The last day on which it can be booked, and in words why that is upon us, if it is."""
        is_agreed = bool(booked_days)
        terms = bid.conditions if bid and not (is_agreed or is_in_use) else None
        notice = terms.notice_days or 0 if terms else 0
        expires = terms.expires.astimezone() if terms and terms.expires else None
        if is_in_use and not is_agreed:
            return self._today, "it is in use"
        last = starts - timedelta(notice)
        cause = "its notice must be given {}" if notice else "it starts {}"
        if _follows(booked_days, starts) and starts > self._today:
            last = starts - timedelta(1)
            cause = "the booking runs out {}"
        elif is_agreed:
            cause = "more is needed {}"
        by = min(last, expires.date()) if expires else last
        if expires and expires <= self._now + SOON:
            return by, f"it {'expired' if expires < self._now else 'expires'} {time_name(expires)}"
        if last > self._today + SOON:
            return by, ""
        return by, cause.format("today" if last <= self._today else "tomorrow")

    def _wasted_rent(self, bid: Bid, last: date) -> float:
        """A block's rent counts in proportion to its days after the end."""
        result = self._result
        assert result.details is not None and self._sure is not None
        use = result.details.use[bid.id]
        begun = [day for day in use if day <= last]
        end = bid.end_of_block(max(begun)) if begun else last
        taken = {day: units for day, units in use.items() if day <= end}
        wasted = 0.0
        for line in quote_lines([bid], {bid.id: taken}, result.case.region):
            day = line.day or self._sure
            if line.kind in _PAID_BY_THE_BLOCK:
                spare = (bid.end_of_block(day) - self._sure).days / bid.conditions.block
                wasted += line.amount * min(max(spare, 0.0), 1.0)
            elif day > self._sure:
                wasted += line.amount
        return wasted

    def _wasted_loans(self, promises: Sequence[Promise], last: date) -> float:
        later = (promise for promise in promises if promise.day > (self._sure or date.max))
        return sum(p.amount for p in later if p.day <= last or self._is_booked(p, None))


def shortages_ahead(result: Result) -> set[tuple[str, str, str, date]]:
    """Each firm, family, class and day for which the plan has not found enough."""
    short = {_need(p) for p in result.planned if p.pair.giver.party == EMERGENCY}
    for lack in (*result.losses, *(result.plan.waits if result.plan else ())):
        family, _, day, quality = result.catalogue.commodities[lack.commodity]
        short.add((lack.firm, family, quality, day))
    return {need for need in short if not result.record.is_past(need[-1])}


def _follows(booked_days: Sequence[date], day: date) -> bool:
    return bool(booked_days) and day == max(booked_days) + timedelta(1)


def _need(promise: Promise) -> tuple[str, str, str, date]:
    family, _, day, quality = promise.pair.commodity
    return promise.pair.taker.party.id, family, quality, day


def _parties(promise: Promise) -> tuple[str, str]:
    return promise.pair.giver.party.id, promise.pair.taker.party.id


def _lent(promises: Sequence[Promise], result: Result) -> str:
    parts = []
    for same in grouped(promises, lambda promise: account_of(promise.pair)):
        daily = totals_of(same)
        amount = daily_capacity(daily.values(), same[0].pair.commodity, result)
        parts.append(f"{amount} on {days_name(day for _, day in daily)}")
    return " and ".join(parts)
