"""Which of the plan's quotes and loans are safe to book now. docs/live-desk.md gives the rule."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import Literal, NamedTuple

from ..market.bid import Bid
from ..market.region import days_name
from ..market.text import money
from ..market.tolerances import ROUND_OFF
from ..optim.plan.results import Transfer
from ..tools.desk.spoken import time_now
from ..tools.state.messages import Contact
from ..tools.state.result import Result
from .verdicts import use_text
from .words.folding import grouped
from .words.wording import daily_amount, kind_name, time_name

Advice = Literal["book", "decide", "wait", "booked"]
_SOON = timedelta(days=1)


class BookingAdvice(NamedTuple):
    """Whether to book a quote that the plan uses, or the loans from one firm to another.

    Attributes:
        name: What to give to `Run.book` or `--book`.
        is_loan: Whether it is between firms.
        who: The provider's name, or 'A to B'.
        what: How much of what, when, and for a quote its bill.
        advice: `book` if that is safe, `wait` if it is not, `decide` if it is not safe but has a
            deadline, or `booked`.
        reason: Why, in a few words.
        deadline: Says so if it has expired, or expires or starts within a day. Otherwise blank.
    """

    name: str
    is_loan: bool
    who: str
    what: str
    advice: Advice
    reason: str
    deadline: str


def booking_advice(result: Result, now: datetime | None = None) -> list[BookingAdvice]:
    """The advice on each quote, and then each loan, that the plan uses from today on.

    Args:
        result: The run as it stands.
        now: The time against which deadlines are judged. By default, the present.
    """
    now, commodities = now or time_now(result), result.catalogue.commodities
    is_past = result.commitments.is_past
    ahead = [t for t in result.transfers if not is_past(commodities[t.commodity].day)]
    short = {_need(t.taker, t.commodity, result) for t in ahead if t.giver.kind == "emergency"}
    short |= {_need(loss.firm, loss.commodity, result) for loss in result.losses}
    past = (t for t in result.transfers if is_past(commodities[t.commodity].day))
    begun = {(t.giver, t.taker, t.bid) for t in past}
    may_be_undercut = result.status != "done" or bool(ring_backs(result))

    def advised(
        name: str, who: str, what: str, unbooked: Sequence[Transfer], bid: Bid | None
    ) -> BookingAdvice:
        if not unbooked:
            return BookingAdvice(name, bid is None, who, what, "booked", "", "")
        advice: Advice = "book"
        if not may_be_undercut:
            reason = "no call is left"
        elif all(_need(t.taker, t.commodity, result) in short for t in unbooked):
            reason = "still short even with it"
        else:
            advice, reason = "wait", "a later quote could be better"
        starts = min(commodities[t.commodity].day for t in unbooked)
        first = unbooked[0]
        has_begun = (first.giver, first.taker, first.bid) in begun
        deadline = _deadline(None if has_begun else starts, bid and bid.conditions.expires, now)
        advice = "decide" if advice == "wait" and deadline else advice
        return BookingAdvice(name, bid is None, who, what, advice, reason, deadline)

    found, details = [], result.details
    for transfers in grouped((t for t in ahead if t.bid), lambda t: t.bid):
        bid = result.admitted_bids.get(transfers[0].bid or "")
        if bid is None or details is None:
            continue
        booked, use = dict(bid.conditions.booked), details.use[bid.id]
        open_days = {day for day in use if use[day] > booked.get(day, 0.0) * (1 + ROUND_OFF)}
        unbooked = [t for t in transfers if commodities[t.commodity].day in open_days]
        what = (
            f"{kind_name(bid.commodity, result)}, "
            f"{use_text(bid, result)}, {money(details.bills[bid.id].total, result.case.currency)}"
        )
        is_only_quote = len(result.live_bids(bid.provider)) == 1
        name = bid.provider if is_only_quote else bid.id
        found.append(advised(name, result.provider_name(bid.provider), what, unbooked, bid))
    loans = (t for t in ahead if t.giver.kind == "firm" and not t.is_within_firm)
    for transfers in grouped(loans, lambda t: (t.giver, t.taker)):
        lender, borrower = transfers[0].giver.id, transfers[0].taker
        unbooked = [t for t in transfers if t.agreed < t.quantity * (1 - ROUND_OFF)]
        who, what = f"{lender} to {borrower}", _lent(transfers, result)
        found.append(advised(f"{lender}>{borrower}", who, what, unbooked, None))
    return found


def ring_backs(result: Result) -> list[tuple[datetime, Contact]]:
    """Whom to ring again, the earliest first. An answer, booking or withdrawal clears one."""
    waiting = []
    for provider, contact in result.contacted.items():
        bids, answer = result.live_bids(provider), contact.answer
        is_settled = any(bid.conditions.booked for bid in bids) or (answer.offers and not bids)
        if answer.ring_back and not is_settled:
            waiting.append((answer.ring_back.astimezone(), contact))
    return sorted(waiting, key=lambda pair: pair[0])


def _need(firm: str, position: int, result: Result) -> tuple[str, str, str, date]:
    family, _, day, quality = result.catalogue.commodities[position]
    return firm, family, quality, day


def _lent(transfers: Sequence[Transfer], result: Result) -> str:
    commodities, parts = result.catalogue.commodities, []
    for same in grouped(transfers, lambda t: kind_name(commodities[t.commodity], result)):
        by_day = grouped(same, lambda t: commodities[t.commodity].day)
        daily = [sum(t.quantity for t in day) for day in by_day]
        what = commodities[same[0].commodity]
        amount = daily_amount(daily, result.case.unit(what.family))
        days = days_name(commodities[t.commodity].day for t in same)
        parts.append(f"{amount} of {kind_name(what, result)} on {days}")
    return " and ".join(parts)


def _deadline(starts: date | None, expires: datetime | None, now: datetime) -> str:
    if expires and (expires := expires.astimezone()) <= now + _SOON:
        return f"it {'expired' if expires < now else 'expires'} {time_name(expires)}"
    if starts and now.date() <= starts <= (now + _SOON).date():
        return f"it starts {'today' if starts == now.date() else 'tomorrow'}"
    return ""
