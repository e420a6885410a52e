"""The live desk's other dialogs: booking, cancelling, whom to ring next, and a new day."""

from datetime import timedelta
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from ...market.errors import InputError
from ...report.booking_advice import BookingAdvice, booking_advice
from ...report.briefing import ADVICE_HEADINGS, advice_text
from ...tools.desk.bookings import Book
from ...tools.desk.calls import Call
from ...tools.desk.days import Today
from ...tools.desk.endings import Cancel, Short
from ...tools.state.result import Result
from ..colours import GOOD, MUTED, WARM
from ..session import RunPath
from ..text import plain
from ..widgets.rows import TableColumn
from ..widgets.table import FilteredTable, LazyTable
from .action_form import ActionForm, form_field
from .dialog import Dialog
from .form import FieldValues, Form

_COLOURS = {"book": GOOD, "decide": WARM, "wait": MUTED, "booked": ""}


class BookingList(Dialog[BookingAdvice]):
    """The plan's quotes and loans, with the advice on each. Closes with the one that is chosen."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("q", "dismiss")]
    HINTS = ("enter", "choose"), ("/", "filter"), ("esc", "close")
    DEFAULT_CLASSES = "large"

    def __init__(self, result: Result, title: str, provider: str | None) -> None:
        super().__init__(title)
        self._result = result
        order = list(ADVICE_HEADINGS)
        self._rows = sorted(
            booking_advice(result), key=lambda row: (row.is_loan, order.index(row.advice))
        )
        if not self._rows:
            raise InputError("The plan uses no quote and no loan from today on.")
        name = provider and result.provider_name(provider)
        self._first = next((row.name for row in self._rows if row.who == name), None)

    def body(self) -> ComposeResult:
        yield FilteredTable[BookingAdvice]()
        yield Static(id="advice")

    def on_mount(self) -> None:
        columns: list[TableColumn[BookingAdvice]] = [
            TableColumn("Advice", lambda r: plain(ADVICE_HEADINGS[r.advice], _COLOURS[r.advice])),
            TableColumn("From", lambda row: row.who, favoured=True),
            TableColumn("What", lambda row: row.what),
        ]
        table = self.query_one(LazyTable)
        table.fill(columns, self._rows, key=lambda row: row.name, select=self._first)

    def on_lazy_table_moved(self) -> None:
        row = self.query_one(LazyTable).selected
        self.query_one("#advice", Static).update(
            plain(advice_text(row, self._result) if row else "")
        )

    def on_lazy_table_chosen(self, event: LazyTable.Chosen) -> None:
        self.dismiss(event.row)


def booking_dialog(path: RunPath, advice: BookingAdvice) -> Form:
    """Confirms the booking of a quote, or of the loans between two firms."""
    intro = f"{advice_text(advice, path.run.result())}\n\nA booking is paid for whatever follows."
    fixed = {"book": advice.name} | ({"quantity": ""} if advice.is_loan else {})
    return ActionForm(path.run, Book, "Book this?", intro, "book", fixed=fixed)


def cancellation_dialog(path: RunPath, name: str, what: str) -> Form:
    """Records that the quote or loan of that `name` is cancelled, or falls short."""

    def record(values: FieldValues) -> None:
        if any(values.values()):
            quantity = values["quantity"] or 0
            path.run.apply({**values, "do": Short.verb, "short": name, "quantity": quantity})
        else:
            path.run.apply({"do": Cancel.verb, "cancel": name})

    result = path.run.result()
    asked = {key: field for key, field in Short.form().items() if key != Short.verb}
    fields = [form_field(key, field, "", result) for key, field in asked.items()]
    intro = f"{what}\n\nLeave both lines blank if it is cancelled."
    return Form("Cancelled, or falls short?", intro, fields, "record", record)


def call_dialog(path: RunPath) -> Form:
    """Asks whom to ring next."""
    intro = "This provider comes next, and you get its call sheet."
    return ActionForm(path.run, Call, "Ring next", intro, "choose", required=["call"])


def new_day_dialog(path: RunPath) -> Form:
    """Asks for the day to move on to."""
    result = path.run.result()
    typed = {"today": str((result.today or result.case.region.days[0]) + timedelta(1))}
    intro = "The days before it are fixed as the plan has them. If loads have changed, re-plan (n)."
    return ActionForm(path.run, Today, "A new day", intro, "move on", typed=typed, required=typed)
