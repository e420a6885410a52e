"""The meeting's workbook, and the workbook of one firm's extract."""

from collections.abc import Sequence
from datetime import date, datetime
from functools import lru_cache, partial
from textwrap import fill

from ...market.case import Case
from ...market.region import days_name
from ...tools.state.result import Result
from .. import savings
from ..cautions import cautions
from ..dispatch_text import DispatchEnd, DispatchLine, dispatch_lines, doors_text
from ..money_cell import money_cell
from ..tables import ResultTable, all_tables
from .parts import FirmPart, PageHeader, page_header
from .xlsx import Sheet, SheetValue, workbook_bytes

_NARROW = 24
SHEETS = {
    "agreements": "Agreements",
    "statement": "Statement",
    "bills": "Bills",
    "costs": "Costs borne",
    "plan": "Plan",
    "accounts": "Firms",
    "payments": "Payments",
    "bids": "Quotes",
    "contacts": "Contacts",
    "gaps": "Still short",
    "losses": "Goods given up",
    "rounds": "Rounds",
}
"""The title of each table's sheet."""
_DAYS = {"day", "last_day", "until", "since"}
_PLACES = {"location", "from_site", "to_site"}
_MONEY = {
    *("charge", "cost", "lower_bound", "saving", "emergency_cost", "loss_cost"),
    *("cost_alone", "operating_cost", "net_payment"),
}


def meeting_workbook(result: Result, now: datetime) -> bytes:
    header = page_header(result, now)
    figures = [(stage.label, stage.cost, stage.saving) for stage in savings.stages(result)]
    figures.append(("Total saving", None, savings.total_saving(result)))
    words = (
        savings.headline(result),
        *savings.explanation(result),
        savings.assurance(result),
        savings.search_account(result),
        *cautions(result, now),
        "This workbook shows every firm's costs. Each firm has an extract of its own.",
    )
    columns = f"Cost, {header.currency}", f"Saving, {header.currency}"
    sheets = (
        _table_sheet(title, all_tables(result)[name], result.case) for name, title in SHEETS.items()
    )
    summary = _summary(header, header.case, columns, figures, words)
    return workbook_bytes([summary, _dispatch_sheet(dispatch_lines(result)), *sheets])


def extract_sheets(part: FirmPart, header: PageHeader) -> list[Sheet]:
    """The sheets of one firm's workbook."""
    figures = []
    if account := part.account:
        figures = [
            ("Cost on your own", account.alone),
            ("Operating cost in the pool", account.operating_cost),
            ("Payments, net", account.net_payment),
            ("Saving", account.shown_saving(header.currency)),
        ]
    words = (header.case, "" if account else "Payments have not been worked out yet.")
    summary = _summary(header, part.firm, (header.currency,), figures, words)
    deals = [
        (
            *(deal.action, deal.name, deal.commodity.family, deal.place, deal.days[0]),
            *(deal.commodity.quality, deal.quantity, deal.unit, deal.price),
            *(days_name(deal.days), money_cell(deal.charge, header.currency)),
        )
        for deal in sorted(part.deals, key=lambda deal: (deal.days[0], deal.gives))
    ]
    headings = "Action", "Who", "Family", "Place", "Day", "Quality", "Quantity", "Unit", "Price"
    plan = Sheet("Plan", (*headings, "All days", "In all"), deals)
    dues = []
    for due in part.dues:
        amount = money_cell(abs(due.amount), header.currency)
        dues.append((due.name, due.reason, *((amount, None) if due.amount > 0 else (None, amount))))
    payments = Sheet("Payments", ("Who", "Reason", "You pay", "You receive"), dues)
    closing = _statement_sheet(part, header.currency), _claim_sheet(part, header.currency)
    own = summary, _dispatch_sheet(part.dispatch), plan, payments
    return [*own, *(sheet for sheet in closing if sheet.rows)]


def _statement_sheet(part: FirmPart, currency: str) -> Sheet:
    rows = []
    for item in (*part.statement.bills, *part.statement.pays) if part.statement else ():
        pays = item.payer == part.firm
        who = item.payee_name if pays else item.payer
        for line in item.lines:
            amount = money_cell(line.amount, currency)
            sides = (None, amount) if pays else (amount, None)
            rows.append((who, item.agreement, item.what, line.day, *sides, line.status, line.note))
    headings = "Who", "Agreement", "For", "Day", "You bill", "You pay", "Status", "Note"
    return Sheet("Statement", headings, rows)


def _claim_sheet(part: FirmPart, currency: str) -> Sheet:
    rows = []
    for line in part.claim:
        amounts = money_cell(line.confirmed, currency), money_cell(line.assumed, currency)
        rows.append((line.kind, line.what, days_name(line.days), *amounts))
    return Sheet("Costs borne", ("For", "What", "Days", "Confirmed", "Assumed"), rows)


def _dispatch_sheet(lines: Sequence[DispatchLine]) -> Sheet:
    """Fewer columns than dispatch.csv, so that it can be printed and handed over."""

    def end(stop: DispatchEnd | None) -> str | None:
        if stop is None:
            return None
        name, phone, _, address = stop.contact
        where = ", ".join(filter(None, (stop.place, phone)))
        return "\n".join(filter(None, (name, where, address)))

    rows = []
    for line in lines:
        repeats = [line.when] if line.task.last_day > line.task.day else []
        passed = [line.task.status.capitalize()] if line.task.status in ("assumed", "done") else []
        do = "\n".join((": ".join((*passed, line.order)), _narrow(line.what), *repeats))
        ends = end(line.origin), end(line.destination)
        doors = f"Doors that day: {doors_text([line])}." if line.doors else ""
        note = " ".join(filter(None, (line.haulage, line.note, doors)))
        rows.append((line.task.day, do, line.trucks, *ends, _narrow(note)))
    headings = "Day", "Do", "Trucks", "From", "To", "Note"
    return Sheet("Dispatch", headings, rows)


@lru_cache(1024)
def _narrow(text: str) -> str:
    return fill(text, _NARROW)


def _summary(
    header: PageHeader,
    title: str,
    columns: tuple[str, ...],
    figures: Sequence[tuple[str, *tuple[float | None, ...]]],
    words: tuple[str, ...],
) -> Sheet:
    paragraphs = (*words, header.settlement, *header.notices, f"{header.period}. {header.version}.")
    blank = (None,) * len(columns)
    amounts = [
        (label, *(money_cell(amount, header.currency) for amount in own)) for label, *own in figures
    ]
    first = [(header.simulation, *blank)] if header.simulation else []
    rows = [*first, *amounts, (None, *blank), *((text, *blank) for text in paragraphs if text)]
    return Sheet("Summary", (title, *columns), rows, is_list=False)


def _table_sheet(title: str, table: ResultTable, case: Case) -> Sheet:
    """The table of a CSV file, with real dates and the names of places."""

    def shown(heading: str, value: SheetValue) -> SheetValue:
        if heading in _DAYS and isinstance(value, str):
            return date.fromisoformat(value)
        if heading in _PLACES and isinstance(value, str):
            return "; ".join(map(case.region.place_name, filter(None, value.split("; "))))
        if heading in _MONEY and isinstance(value, float):
            return money_cell(value, case.currency)
        return value

    rows: list[list[SheetValue]] = [list(row) for row in table.rows]
    for column, heading in enumerate(table.headings):
        if heading in _DAYS | _PLACES | _MONEY:
            shown_here = lru_cache(maxsize=None, typed=True)(partial(shown, heading))
            for row in rows:
                row[column] = shown_here(row[column])
    return Sheet(title, [name.replace("_", " ").capitalize() for name in table.headings], rows)
