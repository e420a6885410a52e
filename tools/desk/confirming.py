"""Saying what really happened, and what is charged beyond an agreement's terms."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta
from typing import Annotated

from ...market.errors import InputError, Problem
from ...market.fields import Field
from ...market.money import shares_in_minor_units
from ...market.region import day_name
from ...optim.plan.commitments import Promise
from ...optim.plan.results import EMERGENCY
from ...optim.plan.settlement import shares_of
from ..state.entries import (
    POOL,
    Booking,
    Charge,
    Confirmation,
    Entry,
    account_of,
    emergency_account,
    is_loan,
    own_account,
)
from ..state.result import Result
from ..state.statement import drawn_until
from ..workspace import Workspace
from .accounts import accounts_named, agreed, names_field, one_account, recorded, with_charges
from .action import Action, Decision, UpdatePlan
from .bookings import loan_booking, quote_booking, units_of
from .spoken import Days

ALL = "all"


class Confirm(Action):
    """Record that tasks were done as they are listed. What they cost is then owed.

    Attributes:
        firm: Only the tasks in which this firm takes part.
    """

    verb = "confirm"
    who = ("coordinator", "firm")

    names: Annotated[
        tuple[str, ...],
        names_field(
            "confirm", "Confirm", "The past tasks of this quote or loan, or all, were done."
        ),
    ]
    days: Annotated[
        Days | None,
        Field("Days", "Only these days, or today. Blank: all past days.", "days", name="day"),
    ] = None
    firm: str = ""

    @property
    def parties(self) -> tuple[str, ...]:
        return (self.firm,)

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        result = workspace.result()
        past, today = self._days(result)
        accounts = list(
            dict.fromkeys(id for name in self.names for id in self._named(name, result))
        )
        if today:
            workspace.network.check_commitments()
            result = with_charges(workspace)
        record = result.record
        entries: list[Entry] = list(
            agreements_for(accounts, (*past, *today), result.promises, result)
        )
        if any(not record.is_confirmed(account, day) for account in accounts for day in past):
            entries.append(Confirmation(accounts=tuple(accounts), days=past))
        if any(not result.is_done(account, day) for account in accounts for day in today):
            made = [p for p in result.promises if p.day in today and account_of(p.pair) in accounts]
            entries.append(Confirmation(accounts=tuple(accounts), days=today, made=tuple(made)))
        yield from recorded(workspace, "confirm", entries, keeps_plan=True)

    def _days(self, result: Result) -> tuple[tuple[date, ...], tuple[date, ...]]:
        """The past days that are meant, and today if it is."""
        calendar = result.case.region.days
        if self.days is None:
            booked = (day for each in result.record.agreements.values() for day in each.amounts)
            days = {*calendar, calendar[-1] + timedelta(1), *booked}
            if past := tuple(sorted(filter(result.has_passed, days))):
                return past, ()
            raise InputError("No day has passed yet. Move on to a new day first, or name today.")
        today = result.today or calendar[0]
        if late := [day for day in self.days.dates if day > today and not result.is_over]:
            message = f"{day_name(late[0])} is still to come. Name days up to {day_name(today)}."
            raise InputError([Problem(message, column="day")])
        past = tuple(filter(result.has_passed, self.days.dates))
        return past, tuple(day for day in self.days.dates if day not in past)

    def _named(self, name: str, result: Result) -> list[str]:
        firms_of = {own_account(firm.id): {firm.id} for firm in result.case.firms}
        for promise in result.planned:
            parties = (leg.holder.party for leg in promise.pair.legs)
            own = firms_of.setdefault(account_of(promise.pair), set())
            own.update(party.id for party in parties if party.kind == "firm")
        for id, agreement in result.record.agreements.items():
            lenders = [] if agreement.bid else [agreement.giver.id]
            firms_of.setdefault(id, {*agreement.takers, *lenders})
        if name.casefold() == ALL:
            named = [*firms_of, POOL] if result.is_over else list(firms_of)
        elif name.casefold() == EMERGENCY.id:
            named = [emergency_account(firm.id) for firm in result.case.firms]
        elif name in firms_of:
            named = [name]
        else:
            named = [account.id for account in accounts_named(name, result, lapsed_too=True)]
        return [id for id in named if not self.firm or self.firm in firms_of.get(id, ())]


class Adjust(Action):
    """Put a charge or a credit on an agreement, such as an invoice that differs."""

    verb = "adjust"

    name: Annotated[
        str,
        Field(
            "Adjust", "Put a charge or a credit on this agreement.", name="adjust", aliases=("id",)
        ),
    ]
    amount: Annotated[float, Field("Amount", "The further charge. A credit is negative.", "amount")]
    note: Annotated[str, Field("Note", "What it is for.")]

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        result = workspace.result()
        record = result.record
        agreement = record.agreements[one_account(self.name, agreed(self.name, result)).id]
        days = result.case.region.days
        day = min(record.today or days[0], days[-1])
        shares = dict.fromkeys(agreement.takers, 1.0)
        if agreement.bid:
            shares = shares_of(agreement.bid, drawn_until(day, agreement.id, record.past.transfers))
        amounts = {firm: share * self.amount for firm, share in shares.items()}
        what = {"account": agreement.id, "payee": agreement.giver, "day": day, "note": self.note}
        charges = [
            Charge(payer=firm, units=units, is_adjustment=True, **what)
            for firm, units in shares_in_minor_units(amounts, result.case.currency).items()
            if units
        ]
        if not charges:
            raise InputError([Problem("comes to nothing. Give the difference.", column="amount")])
        if any(charge not in record.charges for charge in charges):
            yield from recorded(workspace, "adjust", charges)


def agreements_for(
    accounts: Collection[str], days: Collection[date], promises: Sequence[Promise], result: Result
) -> Iterator[Booking]:
    """What was really given rests on an agreement, also if nobody booked it."""
    bids = {bid.id: bid for bid in result.bids}
    for account in accounts:
        own = [p for p in promises if p.day in days and account_of(p.pair) == account]
        if account in bids:
            yield from quote_booking(bids[account], units_of(bids[account], own), result)
        elif own and is_loan(own[0].pair):
            yield from loan_booking(account, own, result)
