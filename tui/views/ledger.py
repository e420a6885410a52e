"""What has been agreed, and who owes whom what."""

from collections.abc import Callable
from typing import Any

from rich.console import RenderableType

from ...market.money import decimals_of
from ...market.region import days_name
from ...market.text import money
from ...report.closing.agreements import (
    agreement_name,
    amounts_text,
    price_text,
    state_of,
    what_is_agreed,
)
from ...report.closing.bills import provider_bills
from ...report.closing.statements import (
    Item,
    Span,
    Totals,
    agreement_totals,
    items,
    statement_totals,
)
from ...report.words.wording import quote_text
from ...tools.state.ledger import Agreement
from ...tools.state.result import Result
from ..text import facts, plain
from ..widgets.rows import TableColumn
from .base import TableView

_STATUSES = "owed", "assumed", "booked"


class AgreementsView(TableView[Agreement]):
    """Each booked quote and loan."""

    LIVE_HINTS = ("l", "extend"), ("z", "release"), ("w", "cancel, short"), ("j", "adjust")

    @property
    def deal(self) -> str | None:
        return self.table.selected.id if self.table.selected else None

    def draw(self) -> None:
        result = self.snapshot.result
        self.head("Agreements", f"what is booked, in {result.case.currency}")
        columns: list[TableColumn[Agreement]] = [
            TableColumn("With", lambda row: agreement_name(row, result)),
            TableColumn("State", lambda row: state_of(row.id, result).words),
            _amounts("In all", lambda row: agreement_totals(row.id, result).total, result),
        ]
        rows = list(result.record.agreements.values())
        empty = "Nothing is booked yet. Press k to book."
        self.table.fill(columns, rows, key=lambda row: row.id, if_empty=empty)

    def detail(self, row: Agreement) -> RenderableType:
        result = self.snapshot.result
        what = f"{what_is_agreed(row, result)}, at {price_text(row, result) or 'no charge'}"
        lines = [
            ("Id", row.id),
            ("Agreed", quote_text(row.bid, result) if row.bid else what),
            ("State", state_of(row.id, result).words),
            ("Units", amounts_text(row.amounts) or "none"),
            ("Money", _totals_text(agreement_totals(row.id, result), result)),
        ]
        return facts((label, plain(text)) for label, text in lines)


class StatementView(TableView[Item]):
    """Who pays whom under each agreement, and below the table its days and the provider's bill."""

    LIVE_HINTS = ("v", "confirm"), ("j", "adjust"), ("w", "short")

    @property
    def deal(self) -> str | None:
        id = self.table.selected.agreement if self.table.selected else None
        return id if id in self.snapshot.result.record.agreements else None

    def draw(self) -> None:
        result = self.snapshot.result
        self.head("Statement", _totals_text(statement_totals(result), result))
        columns: list[TableColumn[Item]] = [
            TableColumn("Payer", lambda item: item.payer),
            TableColumn("Pays", lambda item: item.payee_name),
            TableColumn("For", lambda item: item.what, optional=True),
            *(
                _amounts(name.capitalize(), lambda item, n=name: getattr(item.totals, n), result)
                for name in _STATUSES
            ),
        ]
        self.table.fill(
            columns,
            items(result),
            key=lambda item: (item.agreement, item.payer, item.payee),
            if_empty="Nothing is booked, and no day has passed.",
        )

    def detail(self, row: Item) -> RenderableType:
        result = self.snapshot.result
        lines = [("For", ". ".join(filter(None, (row.what, row.state))))]
        lines += [(span.status.capitalize(), _span_text(span, result)) for span in row.spans]
        for quote in (quote for bill in provider_bills(result) for quote in bill.quotes):
            if quote.id == row.agreement:
                parts = (f"{p.what} {money(p.amount, result.case.currency)}" for p in quote.parts)
                lines.append(("Whole bill", ", ".join(parts)))
        return facts((label, plain(text)) for label, text in lines)


def _amounts(heading: str, value: Callable[[Any], float], result: Result) -> TableColumn[Any]:
    """To the minor unit, since people invoice from these."""
    decimals = decimals_of(result.case.currency)

    def shown(row: object) -> str:
        return f"{amount:,.{decimals}f}" if (amount := value(row)) else ""

    return TableColumn(heading, value, shown, figures=True)


def _totals_text(totals: Totals, result: Result) -> str:
    amounts = {status: getattr(totals, status) for status in _STATUSES}
    parts = (f"{money(n, result.case.currency)} {status}" for status, n in amounts.items() if n)
    return ", ".join(parts) or "nothing"


def _span_text(span: Span, result: Result) -> str:
    text = f"{days_name(span.days)}: {money(span.each, result.case.currency)}"
    if len(span.days) > 1:
        text += " a day"
    return ", ".join(filter(None, (text, span.quantity, span.note)))
