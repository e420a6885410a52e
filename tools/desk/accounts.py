"""Finds the quotes and loans that a person names, and writes to the ledger about them.

A quote is named by its id, or by its provider's id or part of its name. The loans from one firm to
another are named `Lender>Borrower`, and each of them by its id.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ...market.bid import Bid
from ...market.errors import InputError, OpenpoolError, suggest
from ...market.fields import Field
from ...optim.plan.commitments import Promise
from ..state.entries import POOL, Entry, account_of, is_loan
from ..state.events import Committed, Verb
from ..state.result import Result
from ..state.statement import charges_due
from ..workspace import Workspace
from .action import Decision, UpdatePlan
from .names import one_named


class Account(NamedTuple):
    """One quote or loan.

    Attributes:
        id: As in the ledger.
        bid: The quote, or None for a loan.
        between: The lender and the borrower, if all their loans were named together.
    """

    id: str
    bid: Bid | None = None
    between: tuple[str, str] | None = None


def names_field(verb: str, label: str, help: str, synonym: str = "") -> Field:
    """The field by which an action names its quotes and loans. Its flag is the action's verb."""
    return Field(label, help, "names", name=verb, synonym=synonym, aliases=("id",))


def accounts_named(name: str, result: Result, *, lapsed_too: bool = False) -> list[Account]:
    name = name.strip()
    bids = [bid for bid in result.bids if lapsed_too or bid.id not in result.lapsed_bids]
    if named := [bid for bid in bids if bid.id.casefold() == name.casefold()]:
        return [Account(bid.id, bid) for bid in named]
    if ">" in name:
        return _loans_named(name, result)
    providers = {bid.provider: result.provider_name(bid.provider) for bid in bids}
    if provider := one_named(name, providers):
        return [Account(bid.id, bid) for bid in bids if bid.provider == provider]
    for account in [] if lapsed_too else accounts_named(name, result, lapsed_too=True):
        if account.id in result.expired_bids:
            raise InputError(
                f"The quote {account.id} has expired. If the provider confirms it, record it again."
            )
    raise InputError(f"{name!r} has no quote. {suggest(name, (bid.id for bid in bids))}")


def one_account(name: str, accounts: Sequence[Account]) -> Account:
    if len(accounts) > 1:
        several = "quotes" if accounts[0].bid else "loans"
        raise InputError(
            f"{name} has several {several}. Name one: {', '.join(a.id for a in accounts)}."
        )
    return accounts[0]


def agreed(name: str, result: Result) -> list[Account]:
    """Those of the named accounts that are booked."""
    named = accounts_named(name, result, lapsed_too=True)
    if booked := [account for account in named if account.id in result.record.agreements]:
        return booked
    raise InputError(f"{name} is not booked, so there is no agreement to change. Book it first.")


def ahead(account: Account, promises: Iterable[Promise], result: Result) -> list[Promise]:
    """The account's transfers from today on."""
    own = (promise for promise in promises if account_of(promise.pair) == account.id)
    return [promise for promise in own if not result.record.is_past(promise.day)]


def with_charges(workspace: Workspace) -> Result:
    """The run, with a settlement if what a loan is charged depends on one."""
    result = workspace.result()
    has_open_loans = any(is_loan(p.pair) for p in result.planned if not result.has_passed(p.day))
    if result.settings.settlement == "cost" and has_open_loans:
        with suppress(OpenpoolError):  # A firm that is away must not hold up the record.
            return replace(result, settlement=workspace.settle(workspace.state))
    return result


def recorded(
    workspace: Workspace, verb: Verb, entries: Sequence[Entry], *, keeps_plan: bool = False
) -> Iterator[Decision]:
    """Adds the entries, with the lines of the statement that they make due.

    Args:
        keeps_plan: Whether the plan holds to them already.
    """
    if not entries:
        return
    due = charges_due(workspace.result(workspace.state.with_entries(entries)))
    yield Committed(action=verb, entries=(*entries, *due), keeps_plan=keeps_plan)
    result = workspace.result()
    if result.is_over and result.record.is_confirmed(POOL, result.case.region.days[-1]):
        yield UpdatePlan()
        settled = replace(workspace.result(), settlement=workspace.settle(workspace.state))
        if due := charges_due(settled):
            yield Committed(action="even_out", entries=tuple(due), keeps_plan=True)


def _loans_named(name: str, result: Result) -> list[Account]:
    booked = (p for agreement in result.record.agreements.values() for p in agreement.loans)
    promises = (*result.planned, *booked)
    parties = {account_of(p.pair): p.pair for p in promises if is_loan(p.pair)}
    known = {id: (pair.giver.party.id, pair.taker.party.id) for id, pair in parties.items()}
    for id, agreement in result.record.agreements.items():
        if agreement.bid is None:
            known[id] = agreement.giver.id, agreement.takers[0]
    known |= {each.account: each.between for each in result.record.limits if each.between}
    ids = {*known, *(limit.account for limit in result.record.limits)}
    if named := [id for id in ids if id.casefold() == name.casefold()]:
        return [Account(id) for id in named]
    firms = {firm.id: firm.id for firm in result.case.firms}
    found = []
    for text in name.split(">", 1):
        if (firm := one_named(text.strip(" -"), firms)) is None:
            raise InputError(f"{text.strip()!r} is not a firm. {suggest(text, firms)}")
        found.append(firm)
    lender, borrower = found
    if loans := [id for id, between in known.items() if between == (lender, borrower)]:
        return [Account(id, between=(lender, borrower)) for id in loans]
    raise InputError(f"The plan has no loan from {lender} to {borrower}. Check the order.")
