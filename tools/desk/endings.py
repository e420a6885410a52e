"""Less than was agreed: a cancellation, a release, a delivery that falls short, or an expiry."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Annotated

from ...market.errors import InputError, Problem
from ...market.fields import Field
from ...market.region import day_name
from ...market.text import number
from ...optim.plan.commitments import LendingLimit, PoolKey
from ..state.entries import Confirmation, Entry, Limit, account_of
from ..state.events import Withdrawn
from ..state.result import Result
from ..workspace import Workspace
from .accounts import Account, accounts_named, agreed, names_field, one_account, recorded
from .action import Action, Decision, UpdatePlan
from .bookings import has_past
from .calls import next_call_afresh
from .confirming import agreements_for
from .corrections import corrections
from .spoken import Days, time_now


class Cancel(Action):
    """Record that the giver withdraws, from today on. It is paid for the days that it gave."""

    verb = "cancel"
    who = ("coordinator", "firm", "provider")

    names: Annotated[
        tuple[str, ...],
        names_field(
            "cancel",
            "Cancel",
            "The giver takes this quote or loan back, from today on.",
            "withdraw",
        ),
    ]

    @property
    def parties(self) -> tuple[str, ...]:
        return tuple(self.names[0].split("#")[0].split(">")) if len(self.names) == 1 else ()

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        if workspace.state.plan is None:
            yield UpdatePlan()
        known = len(workspace.log)
        for name in self.names:
            result = workspace.result()
            accounts = accounts_named(name, result, lapsed_too=True)
            live = [account for account in accounts if account.id not in result.lapsed_bids]
            unused = [a.bid for a in live if a.bid and not _is_in_ledger(a, result)]
            others = [account for account in live if account.bid not in unused]
            limits = _ends(name, others, Limit(account="", reason="cancelled"), workspace)
            if unused:
                yield Withdrawn(bids=tuple(unused))
            yield from recorded(workspace, "cancel", limits)
        if len(workspace.log) > known:
            yield from next_call_afresh(workspace.state)


class Release(Action):
    """Record that the pool no longer needs an agreement. What was booked is still paid for."""

    verb = "release"

    names: Annotated[
        tuple[str, ...],
        names_field(
            "release", "Release", "The pool no longer needs this agreement, from today on."
        ),
    ]
    waived: Annotated[
        bool, Field("Waived", "The giver will not charge for the days that are left.", "switch")
    ] = False

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        end = Limit(account="", reason="released", is_paid=not self.waived)
        for name in self.names:
            if limits := _ends(name, agreed(name, workspace.result()), end, workspace):
                yield from recorded(workspace, "release", limits)
                yield from next_call_afresh(workspace.state)


class Short(Action):
    """Record that a quote or a loan brings, or brought, less than was promised.

    Attributes:
        firm: The firm that says so through its link. It must give or take some of it.
    """

    verb = "short"
    who = ("coordinator", "firm")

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
        Days | None,
        Field("Days", "The days, past ones too. Blank: all from today on.", "days", name="day"),
    ] = None
    firm: str = ""

    @property
    def parties(self) -> tuple[str, ...]:
        return (self.firm,)

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        if workspace.state.plan is None:
            yield UpdatePlan()
        result = workspace.result()
        accounts = accounts_named(self.name, result)
        if self.quantity or accounts[0].bid:
            accounts = [one_account(self.name, accounts)]
        entries = [entry for each in accounts for entry in self._entries(each, workspace)]
        if entries:
            yield from recorded(workspace, "fall_short", entries)
            yield from next_call_afresh(workspace.state)

    def _entries(self, account: Account, workspace: Workspace) -> Iterator[Entry]:
        result = workspace.result()
        record = result.record
        if account.bid and self.quantity >= account.bid.quantity:
            most = number(account.bid.quantity)
            raise InputError(f"{account.id} is for {most}. Give the smaller amount.")
        own = _days_of(account, result)
        days = tuple(day for day in self.days.dates if day in own) if self.days else ()
        if self.days and not days:
            message = f"{self.name} has none of these days. Name one of its own."
            raise InputError([Problem(message, column="day")])
        if not days and all(map(record.is_past, own)):
            raise InputError(f"The days of {self.name} are past. Say on which it fell short.")
        limit = Limit(
            account=account.id,
            reason="short",
            quantity=self.quantity,
            days=days,
            since=None if days else record.today,
        )
        if any(each.model_copy(update={"pools": ()}) == limit for each in record.limits):
            return
        past = tuple(filter(record.is_past, days))
        yield from agreements_for([account.id], past, result.promises, result)
        yield limit if account.bid else _with_pools(limit, workspace)
        gain = account.bid.unit_yield if account.bid else 1.0
        yield from corrections(account.id, past, self.quantity * gain, result)
        if past:
            yield Confirmation(accounts=(account.id,), days=past)


def expiry(result: Result) -> Withdrawn | None:
    """The quotes whose time is up, of which nothing is booked or in use."""
    quotes = (*result.admitted_bids.values(), *result.held_bids.values()) if result.live else ()
    expired = tuple(
        bid
        for bid in quotes
        if bid.conditions.expires and bid.conditions.expires.astimezone() < time_now(result)
        if not (bid.conditions.booked or has_past(result, bid))
    )
    return Withdrawn(bids=expired, has_expired=True) if expired else None


def _is_in_ledger(account: Account, result: Result) -> bool:
    is_used = account.bid is not None and has_past(result, account.bid)
    return is_used or account.id in result.record.agreements


def _days_of(account: Account, result: Result) -> set[date]:
    if account.bid:
        return set(account.bid.days)
    agreement = result.record.agreements.get(account.id)
    planned = (p.day for p in result.planned if account_of(p.pair) == account.id)
    limited = (d for each in result.record.limits if each.account == account.id for d in each.days)
    return {*planned, *limited, *(agreement.amounts if agreement else ())}


def _ends(name: str, accounts: Sequence[Account], end: Limit, workspace: Workspace) -> list[Limit]:
    """`end` for each account that it still changes."""
    result = workspace.result()
    record = result.record
    ends = []
    has_ended = False
    for account in accounts:
        earlier = [e for e in record.limits if e.account == account.id and e.reason != "short"]
        last = max(_days_of(account, result), default=date.min)
        if any(end.is_paid or not each.is_paid for each in earlier):
            has_ended = True
        elif not record.is_past(last):
            changes = {"account": account.id, "since": record.today, "between": account.between}
            limit = end.model_copy(update=changes)
            is_withdrawn_loan = account.bid is None and end.reason == "cancelled"
            ends.append(_with_pools(limit, workspace, ends) if is_withdrawn_loan else limit)
    if accounts and not (ends or has_ended):
        raise InputError(
            f"The days of {name} are over by {day_name(record.today or date.min)}. "
            "If it gave less than was recorded, say on which day it fell short."
        )
    return ends


def _with_pools(limit: Limit, workspace: Workspace, others: Sequence[Limit] = ()) -> Limit:
    """A lender that holds a loan back does not lend that much from another pool, or to others."""
    workspace.network.check_commitments()
    result = workspace.result()
    planned = [p for p in result.planned if not result.record.is_past(p.day)]
    cut = [p for p in planned if limit.covers(p.day) and limit.is_about(p.pair)]
    lent: dict[PoolKey, float] = {promise.pair.legs[0].pool: 0.0 for promise in cut}
    left: dict[date, float] = defaultdict(lambda: limit.quantity)
    for promise in sorted(planned, key=lambda promise: -promise.quantity):
        pool = promise.pair.legs[0].pool
        if promise in cut:
            kept = min(promise.quantity, left[promise.day])
            left[promise.day] -= kept
            lent[pool] += kept
        elif pool in lent and not any(other.is_about(promise.pair) for other in others):
            lent[pool] += promise.quantity
    pools = tuple(LendingLimit(*pool, amount) for pool, amount in lent.items())
    return limit.model_copy(update={"pools": pools})
