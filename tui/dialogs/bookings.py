"""The live desk's other dialogs: booking, cancelling, whom to ring next, and a new day."""

from datetime import timedelta
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from ...market.errors import InputError
from ...report.booking_advice import BookingAdvice, booking_advice
from ...report.briefing import ADVICE_HEADINGS, advice_text
from ...tools.desk import spoken
from ...tools.state.result import Result
from ..colours import GOOD, MUTED, WARM
from ..session import RunPath
from ..text import plain
from ..widgets.rows import TableColumn
from ..widgets.table import FilteredTable, LazyTable
from .dialog import Dialog
from .form import Field, FieldValues, Form

_COLOURS = {"book": GOOD, "decide": WARM, "wait": MUTED, "booked": ""}


class BookingList(Dialog[BookingAdvice]):
    """The plan's quotes and loans, with the advice on each. Closes with the one that is chosen."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("q", "dismiss")]
    HINTS = ("enter", "choose"), ("/", "filter"), ("esc", "close")
    DEFAULT_CLASSES = "large"

    def __init__(self, result: Result, title: str, provider: str | None) -> None:
        super().__init__(title)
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
        self.query_one("#advice", Static).update(plain(advice_text(row) if row else ""))

    def on_lazy_table_chosen(self, event: LazyTable.Chosen) -> None:
        self.dismiss(event.row)


def booking_dialog(path: RunPath, advice: BookingAdvice) -> Form:
    """Confirms the booking of a quote, or of the loans between two firms."""

    def book(values: FieldValues) -> None:
        path.run.book(advice.name, _quantity(values))

    intro = f"{advice_text(advice)}\n\nA booking is paid for whatever follows."
    quantity = Field("quantity", "Quantity", hint="blank: what the plan takes")
    return Form("Book this?", intro, [] if advice.is_loan else [quantity], "book", book)


def cancellation_dialog(path: RunPath, name: str, what: str) -> Form:
    """Records that the quote or loan of that `name` is cancelled, or falls short."""
    run = path.run

    def record(values: FieldValues) -> None:
        quantity = _quantity(values)
        days = spoken.read_days([values["day"]] if values["day"] else [], run.result())
        if quantity is None and not days:
            run.withdraw(name)
        else:
            run.fall_short(name, quantity or 0.0, days)

    fields = [
        Field("quantity", "Still brings", hint="units a day; blank: it is cancelled"),
        Field("day", "Day or days", hint="blank: from today on"),
    ]
    return Form("Cancelled, or falls short?", what, fields, "record", record)


def call_dialog(path: RunPath) -> Form:
    """Asks whom to ring next."""
    field = Field("provider", "Provider", hint="an id, or part of a name", required=True)
    intro = "This provider comes next, and you get its call sheet."
    return Form(
        "Ring next", intro, [field], "choose", lambda typed: path.run.call(typed["provider"])
    )


def new_day_dialog(path: RunPath) -> Form:
    """Asks for the day to move on to."""
    run, result = path.run, path.run.result()

    def move_on(values: FieldValues) -> None:
        run.set_today(spoken.read_today(values["today"], result))

    next_day = (result.today or result.case.region.days[0]) + timedelta(1)
    field = Field("today", "Today is", next_day.isoformat(), "like 14 Sep", required=True)
    intro = "The days before it are fixed as the plan has them. If loads have changed, re-plan (n)."
    return Form("A new day", intro, [field], "move on", move_on)


def _quantity(values: FieldValues) -> float | None:
    typed = values.get("quantity")
    return spoken.read_field("quantity", typed, spoken.not_negative) if typed else None
