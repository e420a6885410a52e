"""The tables that come from the ledger."""

from collections import defaultdict

from ...market.money import from_minor_units
from ...tools.state.entries import account_of
from ...tools.state.result import Result, once_per_result
from ...tools.state.statement import statement
from ..money_cell import money_cell
from ..result_table import ResultTable, TableValue, rounded_table
from ..words.wording import party_name, terms_text
from .agreements import agreed_price, amounts_text, state_of, unit_of
from .bills import provider_bills
from .claims import borne_costs
from .statements import agreement_totals, purpose


def statement_table(result: Result) -> ResultTable:
    rows = []
    for line in statement(result):
        amount = money_cell(line.amount, result.case.currency)
        owing = line.agreement, line.payer, line.payee.id, line.day.isoformat(), amount, line.status
        more = party_name(line.payee, result), line.payee.kind, purpose(line, result), line.note
        rows.append((*owing, *more))
    headings = (
        *("agreement", "payer", "payee", "day", "amount", "status"),
        *("payee_name", "payee_kind", "for", "note"),
    )
    return rounded_table(headings, rows)


_AGREEMENT_COLUMNS = (
    *("id", "kind", "from", "from_name", "to", "family", "quality", "from_site", "to_site"),
    *("day", "last_day", "quantity", "unit", "amounts", "unit_price", "per", "terms"),
    *("state", "since", "in_words", "owed", "assumed", "booked", "total"),
)


@once_per_result
def agreements_table(result: Result) -> ResultTable:
    currency = result.case.currency
    planned = _planned_sites(result)
    rows = []
    for id, agreement in result.record.agreements.items():
        bid = agreement.bid
        state = state_of(id, result)
        days = [day.isoformat() for day in sorted(agreement.amounts)]
        booked = (loan.pair.taker.site for loan in agreement.loans if account_of(loan.pair) == id)
        sites = dict.fromkeys(filter(None, (*booked, *planned[id])))
        cells: dict[str, TableValue] = {
            "id": id,
            "kind": "quote" if bid else "loan",
            "from": agreement.giver.id,
            "from_name": party_name(agreement.giver, result),
            "to": "; ".join(agreement.takers),
            "family": agreement.what.family,
            "quality": agreement.what.quality,
            "from_site": agreement.what.location,
            "to_site": "; ".join(sites),
            "day": min(days, default=None),
            "last_day": max(days, default=None),
            "quantity": max(agreement.amounts.values(), default=0.0),
            "unit": unit_of(agreement, result),
            "amounts": amounts_text(agreement.amounts),
            "unit_price": agreed_price(agreement),
            "per": bid.conditions.per if bid else "day",
            "terms": terms_text(bid.conditions, currency) if bid else "",
            "state": agreement.state,
            "since": state.since and state.since.isoformat(),
            "in_words": state.words,
        }
        for status, amount in agreement_totals(id, result)._asdict().items():
            cells[status] = money_cell(amount, currency)
        rows.append(tuple(cells[heading] for heading in _AGREEMENT_COLUMNS))
    return rounded_table(_AGREEMENT_COLUMNS, rows)


def _planned_sites(result: Result) -> defaultdict[str, list[str | None]]:
    """By account, the site that takes each of the plan's transfers."""
    sites: defaultdict[str, list[str | None]] = defaultdict(list)
    for promise in result.planned if result.record.agreements else ():
        sites[account_of(promise.pair)].append(promise.pair.taker.site)
    return sites


def bills_table(result: Result) -> ResultTable:
    rows = []
    for bill in provider_bills(result):
        for quote in bill.quotes:
            for part in quote.parts:
                days = part.days[0].isoformat(), part.days[-1].isoformat()
                amount = money_cell(part.amount, result.case.currency)
                rows.append(
                    (bill.provider, bill.name, quote.id, part.what, *days, amount, part.note)
                )
    headings = "provider", "name", "bid", "part", "day", "last_day", "amount", "note"
    return rounded_table(headings, rows)


def costs_table(result: Result) -> ResultTable:
    currency = result.case.currency
    rows = []
    for cost in (cost for own in borne_costs(result).values() for cost in own):
        amount = money_cell(from_minor_units(cost.units, currency), currency)
        status = "confirmed" if cost.is_confirmed else "assumed"
        rows.append((cost.firm, cost.kind, cost.what, cost.day.isoformat(), amount, status))
    return rounded_table(("firm", "kind", "what", "day", "amount", "status"), rows)
