"""Booking a quote or a loan, and recording that it is cancelled or falls short.

A quote is named by its id, or by its provider's id or part of its name. The loans from one firm to
another are named `lender>borrower`.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from typing import Annotated

from ...market.bid import Bid
from ...market.errors import InputError, suggest
from ...market.fields import Field
from ...market.text import number
from ...market.tolerances import FLOAT_ERROR
from ...optim.plan.commitments import Commitments, LendingLimit, Promise, pair_of
from ..state.events import Committed, Withdrawn
from ..state.result import Result
from ..workspace import Workspace
from .action import Action, Decision, UpdatePlan
from .calls import next_call_afresh
from .names import one_named
from .spoken import Days


class Book(Action):
    """Commit the pool to what the plan takes of a quote or a loan. It is then paid for."""

    verb = "book"

    names: Annotated[
        tuple[str, ...],
        Field(
            "Book",
            "Commit to a quote, or to the loans 'LENDER>BORROWER'.",
            "names",
            name="book",
            aliases=("id",),
        ),
    ]
    quantity: Annotated[
        float | None,
        Field("Quantity", "So many on each day, in place of what the plan takes.", "quantity"),
    ] = None

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        for name in self.names:
            yield UpdatePlan()
            for event in _booked(workspace.result(), name, self.quantity):
                yield committed(workspace, event)


class Cancel(Action):
    """Record that a quote or a loan is taken back from today on, booked or not."""

    verb = "cancel"
    who = ("coordinator", "firm", "provider")

    names: Annotated[
        tuple[str, ...],
        Field(
            "Cancel",
            "This quote or loan is taken back, from today on.",
            "names",
            name="cancel",
            synonym="withdraw",
            aliases=("id",),
        ),
    ]

    @property
    def parties(self) -> tuple[str, ...]:
        return tuple(self.names[0].split(">")) if len(self.names) == 1 else ()

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        for name in self.names:
            if ">" in name:
                yield from Short(name=name, quantity=0).decide(workspace)
            elif events := _cancelled(workspace.result(), name):
                yield from events
                yield from next_call_afresh(workspace.state)


class Short(Action):
    """Record that a quote or a loan brings less than was promised."""

    verb = "short"

    name: Annotated[
        str,
        Field(
            "Falls short",
            "This quote or loan brings less than was promised.",
            name="short",
            aliases=("id",),
        ),
    ]
    quantity: Annotated[
        float, Field("Still brings", "What is in fact delivered on each day.", "quantity")
    ]
    days: Annotated[
        Days | None, Field("Days", "The days, if not all from today on.", "days", name="day")
    ] = None

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        days = self.days.dates if self.days else None
        for event in _fallen_short(workspace.result(), self.name, self.quantity, days):
            yield committed(workspace, event)
            yield from next_call_afresh(workspace.state)


def committed(workspace: Workspace, event: Committed) -> Committed:
    """The event, if every firm can hold to it."""
    if event.commitments.are_binding:
        workspace.network.check_commitments(event.commitments)
    return event


def _booked(result: Result, name: str, quantity: float | None) -> list[Committed]:
    """Books what the latest plan takes. `quantity` books that many of a quote on all its days."""
    now = result.commitments
    if ">" in name:
        if quantity is not None:
            raise InputError("A loan is booked as it is planned. Leave out the quantity.")
        firms, loans = _loans_named(result, name)
        promises = {p.pair: p for p in now.loans}
        before = {p.pair: p.quantity for p in now.loans}
        promises |= {p.pair: p for p in loans if p.quantity > before.get(p.pair, 0.0) + FLOAT_ERROR}
        after = now.model_copy(update={"loans": tuple(promises.values())})
        return [] if after == now else [Committed(action="book", loans=(firms,), commitments=after)]
    bids = _bids_named(result, name)
    if quantity is None:
        bids = [bid for bid in bids if bid.conditions.booked or _days_ahead(result, bid)]
    if not bids:
        raise InputError(
            f"The plan takes nothing more from {name}. To book it all the same, give a quantity."
        )
    if quantity is not None and len(bids) > 1:
        raise InputError(f"{name} has several quotes. Name one: {', '.join(b.id for b in bids)}.")
    changed = tuple(new for bid in bids if (new := _booking(result, bid, quantity)) != bid)
    return [Committed(action="book", bids=changed, commitments=now)] if changed else []


def _cancelled(result: Result, name: str) -> list[Committed | Withdrawn]:
    """A provider takes a quote back. What has been used of it already is still paid for."""
    events: list[Committed | Withdrawn] = []
    bids = _bids_named(result, name, result.lapsed_bids.values())
    live = [bid for bid in bids if bid.id not in result.lapsed_bids]
    if unused := tuple(bid for bid in live if not has_past(result, bid)):
        events.append(Withdrawn(bids=unused))
    ended = (_short(result, bid, 0.0, None) for bid in live if has_past(result, bid))
    if changed := tuple(bid for bid in ended if bid not in live):
        events.append(Committed(action="cancel", bids=changed, commitments=result.commitments))
    return events


def _fallen_short(
    result: Result, name: str, quantity: float, days: Collection[date] | None
) -> list[Committed]:
    """Only `quantity` is to be had on `days`, or on all days from today. No more is paid for."""
    now = result.commitments
    if days and any(map(now.is_past, days)):
        raise InputError(f"The days before {now.today} are fixed. Name days from then on.")
    if ">" in name:
        firms, loans = _loans_named(result, name)
        loans = [p for p in loans if not days or p.pair.commodity.day in days]
        if quantity and len({p.pair.series for p in loans}) > 1:
            raise InputError(
                f"{firms[0]} lends {firms[1]} several things, so one quantity is not clear. "
                "Correct the lender's capacity instead, and plan again."
            )
        after = _limited(result, [p for p in loans if p.quantity > quantity], quantity)
        action = "fall_short" if quantity else "cancel"
        return [] if after == now else [Committed(action=action, loans=(firms,), commitments=after)]
    bid, *others = bids = _bids_named(result, name)
    if others:
        raise InputError(f"{name} has several quotes. Name one: {', '.join(b.id for b in bids)}.")
    if quantity >= bid.quantity:
        raise InputError(f"{bid.id} is for {number(bid.quantity)}. Give the smaller amount.")
    if (short := _short(result, bid, quantity, days)) == bid:
        return []
    return [Committed(action="fall_short", bids=(short,), commitments=now)]


def promises_of(result: Result) -> tuple[Promise, ...]:
    """The latest plan's transfers, each at the price at which it is, or was, agreed."""
    commodities = result.catalogue.commodities
    return tuple(
        Promise(
            pair_of(transfer, commodities),
            transfer.quantity,
            transfer.worth(result.price(commodities[transfer.commodity])) / transfer.quantity,
        )
        for transfer in result.transfers
    )


def has_past(result: Result, bid: Bid) -> bool:
    """Whether any of the quote was used before today."""
    return any(
        p.pair.giver.bid == bid.id and result.commitments.is_past(p.pair.commodity.day)
        for p in result.commitments.planned
    )


def _days_ahead(result: Result, bid: Bid) -> dict[date, float]:
    use = result.details.use.get(bid.id, {}) if result.details else {}
    return {day: n for day, n in use.items() if not result.commitments.is_past(day)}


def open_days(result: Result, bid: Bid) -> list[date]:
    """The days of a quote on which the pool can still use it."""
    days = (commodity.day for commodity in bid.commodities if commodity in result.position)
    return [day for day in days if not result.commitments.is_past(day)]


def _booking(result: Result, bid: Bid, quantity: float | None) -> Bid:
    terms, daily = bid.conditions, _days_ahead(result, bid)
    if quantity is not None:
        if quantity <= 0 or terms.billed(quantity) > bid.quantity * (1 + FLOAT_ERROR):
            most = f"{bid.id} is for up to {number(bid.quantity)}"
            raise InputError(f"{number(quantity)} cannot be booked: {most}. Give another quantity.")
        limits = dict(terms.delivered)
        daily = {day: min(quantity, limits.get(day, quantity)) for day in open_days(result, bid)}
    before = dict(terms.booked)
    after = before | {day: n for day, n in daily.items() if n > before.get(day, 0.0) + FLOAT_ERROR}
    if after == before:
        return bid
    return _with_terms(bid, booked=sorted(after.items()), booked_for=_users(result, bid))


def _users(result: Result, bid: Bid) -> list[tuple[str, float]]:
    """The firms for which a quote is booked: its users, or else those who borrow its family."""
    commodities, family = result.catalogue.commodities, bid.commodity.family
    transfers = [t for t in result.transfers if t.bid == bid.id] or [
        t for t in result.transfers if commodities[t.commodity].family == family
    ]
    amounts: dict[str, float] = defaultdict(float)
    for transfer in transfers:
        amounts[transfer.taker] += transfer.quantity
    amounts = amounts or {firm.id: 1.0 for firm in result.case.firms}
    return [(firm, amount / sum(amounts.values())) for firm, amount in amounts.items()]


def _short(result: Result, bid: Bid, quantity: float, days: Collection[date] | None) -> Bid:
    terms, is_past = bid.conditions, result.commitments.is_past
    limits = {day: quantity for day in bid.days if not is_past(day) and (not days or day in days)}
    booked = ((day, min(units, limits.get(day, units))) for day, units in terms.booked)
    changes: dict[str, object] = {}
    if quantity and terms.billed(quantity) > quantity:  # It cannot bill for what it does not bring.
        changes = {"minimum": terms.minimum and min(terms.minimum, quantity), "lot": None}
    return _with_terms(
        bid,
        delivered=sorted((dict(terms.delivered) | limits).items()),
        booked=[(day, units) for day, units in booked if units],
        **changes,
    )


def _with_terms(bid: Bid, **changes: object) -> Bid:
    return Bid.model_validate(dict(bid) | {"terms": dict(bid.conditions) | changes})


def _limited(result: Result, loans: Sequence[Promise], quantity: float) -> Commitments:
    """Cuts these loans to `quantity`, and keeps their pools from lending that much elsewhere."""
    now, cut = result.commitments, {p.pair for p in loans}
    lent = dict.fromkeys((pair.legs[0].pool for pair in cut), 0.0)
    for pair, amount, _ in promises_of(result):
        if pair.legs[0].pool in lent:
            lent[pair.legs[0].pool] += quantity if pair in cut else amount
    limits = {limit.pool: limit.amount for limit in now.limits} | lent
    kept = (
        p._replace(quantity=min(p.quantity, quantity)) if p.pair in cut else p for p in now.loans
    )
    return now.model_copy(
        update={
            "loans": tuple(promise for promise in kept if promise.quantity),
            "limits": tuple(LendingLimit(*pool, limits[pool]) for pool in sorted(limits, key=repr)),
        }
    )


def _bids_named(result: Result, name: str, others: Iterable[Bid] = ()) -> list[Bid]:
    bids = [*result.admitted_bids.values(), *result.held_bids.values(), *others]
    if named := [bid for bid in bids if bid.id.casefold() == name.strip().casefold()]:
        return named
    providers = {bid.provider: result.provider_name(bid.provider) for bid in bids}
    if (provider := one_named(name, providers)) is None:
        raise InputError(f"{name!r} has no quote. {suggest(name, (bid.id for bid in bids))}")
    return [bid for bid in bids if bid.provider == provider]


def _loans_named(result: Result, name: str) -> tuple[tuple[str, str], list[Promise]]:
    """The two firms, and the planned loans between them from today on."""
    firms, now = {firm.id: firm.id for firm in result.case.firms}, result.commitments
    named = []
    for text in name.split(">", 1):
        if (firm := one_named(text.strip(" -"), firms)) is None:
            raise InputError(f"{text.strip()!r} is not a firm. {suggest(text, firms)}")
        named.append(firm)
    lender, borrower = named
    loans = [
        p
        for p in promises_of(result)
        if p.pair.giver.party.kind == "firm" and not now.is_past(p.pair.commodity.day)
        if (p.pair.giver.party.id, p.pair.taker.party.id) == (lender, borrower)
    ]
    if not loans and not any(limit.holder.party.id == lender for limit in now.limits):
        raise InputError(f"The plan has no loan from {lender} to {borrower}. Check the order.")
    return (lender, borrower), loans
