"""The statement, gathered by agreement and by party."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple, get_args

from ...market.amounts import in_units
from ...market.money import from_minor_units, in_minor_units
from ...optim.plan.results import EMERGENCY, Party
from ...tools.state.entries import POOL
from ...tools.state.result import Result, once_per_result
from ...tools.state.statement import LineStatus, StatementLine, statement
from ..words.folding import grouped
from ..words.wording import kind_name, party_name, where
from .agreements import state_of, unit_of


class Totals(NamedTuple):
    """Some lines of the statement, added up for each status."""

    owed: float
    assumed: float
    booked: float
    total: float


class Span(NamedTuple):
    """Days that each have the same line. `quantity` is in words, where it is known."""

    days: list[date]
    quantity: str
    each: float
    amount: float
    status: LineStatus
    note: str


class Item(NamedTuple):
    """What one firm pays one party under one agreement. It holds nothing about anybody else.

    Attributes:
        agreement: Its id, `pool` for what evens things out, or blank if there is none.
        payer: A firm's id.
        payee: A firm, a provider or the emergency source.
        payee_name: Its name.
        what: What it is for.
        state: That of the agreement, in words, without its shortfalls.
        lines: By day.
        spans: The same lines, with equal days on one.
        totals: Their sums.
    """

    agreement: str
    payer: str
    payee: Party
    payee_name: str
    what: str
    state: str
    lines: list[StatementLine]
    spans: list[Span]
    totals: Totals


class PartyStatement(NamedTuple):
    """What one firm or provider `bills` to others, and what it `pays`."""

    bills: list[Item]
    pays: list[Item]
    billed: Totals
    paid: Totals


def totals_of(lines: Iterable[StatementLine], currency: str) -> Totals:
    units = dict.fromkeys(get_args(LineStatus), 0)
    for line in lines:
        units[line.status] += in_minor_units(line.amount, currency)
    sums = *units.values(), sum(units.values())
    return Totals(*(from_minor_units(each, currency) for each in sums))


def statement_totals(result: Result) -> Totals:
    return totals_of(statement(result), result.case.currency)


def agreement_totals(id: str, result: Result) -> Totals:
    return totals_of(_lines_by_agreement(result).get(id, ()), result.case.currency)


@once_per_result
def _lines_by_agreement(result: Result) -> dict[str, list[StatementLine]]:
    groups = grouped(statement(result), lambda line: line.agreement)
    return {own[0].agreement: own for own in groups}


@once_per_result
def items(result: Result) -> list[Item]:
    """The whole statement, by payer and payee."""
    groups = grouped(statement(result), lambda line: (line.agreement, line.payer, line.payee))
    found = [_item(sorted(lines, key=lambda line: line.day), result) for lines in groups]
    return sorted(found, key=lambda item: (item.payer, item.payee_name, item.agreement))


def statement_of(party: Party, result: Result) -> PartyStatement:
    """All that one party may see of the statement."""
    own = _items_by_party(result).get(party, ())
    bills = [item for item in own if item.payee == party]
    pays = [item for item in own if item.payee != party]
    billed, paid = (
        totals_of((line for item in side for line in item.lines), result.case.currency)
        for side in (bills, pays)
    )
    return PartyStatement(bills, pays, billed, paid)


@once_per_result
def _items_by_party(result: Result) -> dict[Party, list[Item]]:
    by_party: dict[Party, list[Item]] = defaultdict(list)
    for item in items(result):
        by_party[item.payee].append(item)
        by_party[Party(kind="firm", id=item.payer)].append(item)
    return by_party


def purpose(line: StatementLine, result: Result) -> str:
    """What a line is for, in a few words."""
    if agreement := result.record.agreements.get(line.agreement):
        return f"{kind_name(agreement.what, result)} {where(agreement.what, result)}"
    if line.agreement == POOL:
        return "evening out, by the pool’s rule"
    if line.payee == EMERGENCY:
        return "emergency capacity"
    return (
        "a loan that is not booked" if line.payee.kind == "firm" else "a quote that is not booked"
    )


def _item(lines: list[StatementLine], result: Result) -> Item:
    first = lines[0]
    is_agreed = first.agreement in result.record.agreements
    alike = grouped(lines, lambda line: (line._replace(day=date.min), _quantity(line, result)))
    return Item(
        agreement=first.agreement,
        payer=first.payer,
        payee=first.payee,
        payee_name=party_name(first.payee, result),
        what=purpose(first, result),
        state=state_of(first.agreement, result).summary if is_agreed else "",
        lines=lines,
        spans=[_span(same, result) for same in alike],
        totals=totals_of(lines, result.case.currency),
    )


def _quantity(line: StatementLine, result: Result) -> str:
    """Only a loan is billed for one firm's own units on one day."""
    agreement = result.record.agreements.get(line.agreement)
    if agreement is None or agreement.bid or line.note or line.day not in agreement.amounts:
        return ""
    return in_units(agreement.amounts[line.day], unit_of(agreement, result))


def _span(lines: Sequence[StatementLine], result: Result) -> Span:
    first = lines[0]
    days = [line.day for line in lines]
    amount = totals_of(lines, result.case.currency).total
    return Span(days, _quantity(first, result), first.amount, amount, first.status, first.note)
