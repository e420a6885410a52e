"""A run's results as plain tables, shared by the CSV files, the workbook and the screens."""

from collections import defaultdict
from datetime import date

from ..market.bid import Bid
from ..market.commodity import Commodity
from ..market.terms import TERMS
from ..optim.plan.costs import BOUGHT, LOST, WAITING, by_commodity
from ..optim.plan.results import Party
from ..tools.state.result import Result, difference, once_per_result
from .closing.agreements import state_of
from .closing.tables import agreements_table, bills_table, costs_table, statement_table
from .dispatch_table import dispatch_table
from .money_cell import money_cell
from .result_table import ResultTable, TableValue, rounded_table
from .words.wording import party_name, unit_worth

KEY = Commodity._fields


def reduced_cost(bid: Bid, result: Result) -> float | None:
    """A day's price less what a unit is worth on the quote's best day, before any fee."""
    return difference(bid.daily_price, unit_worth(bid, result))


def _key(commodity: Commodity | None) -> tuple[TableValue, ...]:
    return tuple(commodity.columns().values()) if commodity else (None,) * len(KEY)


def _party(party: Party, result: Result) -> tuple[TableValue, ...]:
    return party.id, party_name(party, result), party.kind


def plan_table(result: Result) -> ResultTable:
    rows = []
    for transfer, charge in zip(result.transfers, result.charges, strict=True):
        commodity = result.catalogue.commodities[transfer.commodity]
        parties = *_party(transfer.giver, result), transfer.taker
        unit, price = result.case.unit(commodity.family), result.price(commodity)
        relay = "yes" if transfer.relay else "no"
        sites = transfer.giver_site, transfer.giver_quality, transfer.taker_site
        what = *_key(commodity), transfer.quantity, unit, price, relay
        rows.append((*parties, *what, *sites, transfer.bid, charge))
    headings = (
        *("from", "from_name", "from_kind", "to", *KEY, "quantity", "unit", "price", "relay"),
        *("from_site", "from_quality", "to_site", "bid", "charge"),
    )
    return rounded_table(headings, rows)


def contacts_table(result: Result) -> ResultTable:
    rows = []
    for provider, contact in result.contacted.items():
        request, answer = contact.request, contact.answer
        who = contact.number, provider, result.provider_name(provider)
        why = request.score, request.reason, " | ".join(request.evidence)
        rows.append((*who, *_key(request.need), answer.outcome, *why, answer.note))
    headings = "contact", "provider", "name", *KEY, "outcome", "score", "reason", "evidence", "note"
    return rounded_table(headings, rows)


_BID_COLUMNS = (
    *("bid", "provider", "name", *KEY, "unit_price", "quantity", "yield"),
    *("status", "taken", "reduced_cost", "minimum", "fixed_fee", "expires"),
    *("last_day", "per", "block_days", "lot", "move_fee", "cost", "state"),
)
"""The order that programs may rely on. Any other term gets a column after these."""


def bids_table(result: Result) -> ResultTable:
    headings = tuple(dict.fromkeys((*_BID_COLUMNS, *TERMS)))
    bills = result.details.bills if result.details else {}
    rows = []
    for bid in result.bids:
        state = state_of(bid.id, result)
        cost = bills[bid.id].total if bid.id in bills else 0.0
        cells = {
            "bid": bid.id,
            "provider": bid.provider,
            "name": result.provider_name(bid.provider),
            **bid.commodity.columns(),
            "unit_price": bid.unit_price,
            "quantity": bid.quantity,
            "yield": bid.unit_yield,
            "status": state.stage,
            "state": state.words,
            "taken": result.uptake(bid),
            "reduced_cost": reduced_cost(bid, result),
            "last_day": bid.days[-1].isoformat(),
            "cost": money_cell(cost, result.case.currency),
        }
        for term, value in bid.conditions.in_force.items():
            cells[term] = value.isoformat() if isinstance(value, date) else value
        rows.append(tuple(cells[heading] for heading in headings))
    return rounded_table(headings, rows)


def rounds_table(result: Result) -> ResultTable:
    rows = []
    for number, reached in enumerate(result.rounds):
        plan = reached.plan
        search = reached.contacts, reached.quotes, len(reached.bids)
        costs = plan.cost, plan.lower_bound, difference(result.fixed_cost, plan.cost)
        short = {k for k, gap in enumerate(plan.gaps) if gap > 0}
        short |= {goods.commodity for goods in (*plan.losses, *plan.waits)}
        rows.append((number, *search, *costs, len(short), plan.iterations, plan.status))
    headings = (
        *("round", "contacts", "quotes", "admitted_bids", "cost", "lower_bound", "saving"),
        *("shortages", "iterations", "status"),
    )
    return rounded_table(headings, rows)


def gaps_table(result: Result) -> ResultTable:
    lines = result.details.cost_lines if result.details else ()
    bought = by_commodity(lines, BOUGHT)
    given_up = by_commodity(lines, LOST)
    lost: dict[int, float] = defaultdict(float)
    for loss in result.losses:
        lost[loss.commodity] += loss.quantity
    left = by_commodity(lines, WAITING)
    waiting: dict[int, float] = defaultdict(float)
    for wait in result.waits:
        waiting[wait.commodity] += wait.quantity
    rows = []
    for commodity, gap, _ in result.shortages:
        k = result.position[commodity]
        unit, price = result.case.unit(commodity.family), result.price(commodity)
        goods = lost[k], given_up[k], waiting[k], left[k]
        rows.append((*_key(commodity), gap, unit, price, bought[k], *goods))
    return rounded_table(
        (
            *KEY,
            "gap",
            "unit",
            "price",
            "emergency_cost",
            "lost",
            "loss_cost",
            "waiting",
            "wait_cost",
        ),
        rows,
    )


def losses_table(result: Result) -> ResultTable:
    commodities = result.catalogue.commodities
    rows = [
        (loss.firm, *_key(commodities[loss.commodity]), loss.quantity, loss.newly_lost, loss.cost)
        for loss in result.losses
    ]
    return rounded_table(("firm", *KEY, "lost", "newly_lost", "cost"), rows)


def accounts_table(result: Result) -> ResultTable:
    accounts = result.settlement.accounts if result.settlement else ()
    rows = [(a.firm, a.alone, a.operating_cost, a.net_payment, a.saving) for a in accounts]
    return rounded_table(("firm", "cost_alone", "operating_cost", "net_payment", "saving"), rows)


def payments_table(result: Result) -> ResultTable:
    payments = result.settlement.payments if result.settlement else ()
    rows = []
    for payment in payments:
        between = *_party(payment.payer, result), *_party(payment.payee, result)
        rows.append((*between, money_cell(payment.amount, result.case.currency), payment.reason))
    parties = "payer", "payer_name", "payer_kind", "payee", "payee_name", "payee_kind"
    return rounded_table((*parties, "amount", "reason"), rows)


TABLES = {
    "plan": plan_table,
    "contacts": contacts_table,
    "bids": bids_table,
    "rounds": rounds_table,
    "gaps": gaps_table,
    "accounts": accounts_table,
    "payments": payments_table,
    "losses": losses_table,
    "agreements": agreements_table,
    "statement": statement_table,
    "bills": bills_table,
    "costs": costs_table,
    "dispatch": dispatch_table,
}
"""For the name of each CSV file, the function that makes its table from a `Result`."""


@once_per_result
def all_tables(result: Result) -> dict[str, ResultTable]:
    return {name: table(result) for name, table in TABLES.items()}
