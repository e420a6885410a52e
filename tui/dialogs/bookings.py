"""The dialogs that make, change and end agreements, and that say what happened."""

from functools import partial

from ...graph.runs import Run
from ...market.errors import InputError
from ...report.booking_advice import BookingAdvice, booking_advice
from ...report.briefing import ADVICE_HEADINGS, LOOSE_END_HEADINGS, advice_text
from ...report.closing.agreements import agreement_name, state_of
from ...report.loose_ends import LooseEnd, loose_ends
from ...tools.desk.action import Action
from ...tools.desk.bookings import Book, Extend
from ...tools.desk.confirming import ALL, Confirm
from ...tools.desk.endings import Cancel, Short
from ...tools.state.ledger import Agreement
from ...tools.state.result import Result
from ..colours import GOOD, MUTED, WARM
from ..text import plain
from ..widgets.rows import TableColumn
from .action_form import ActionForm, form_field
from .chooser import Chooser
from .form import FieldValues, Form

_COLOURS = {"book": GOOD, "decide": WARM, "wait": MUTED, "booked": ""}
_ADVICE_COLUMNS: list[TableColumn[BookingAdvice]] = [
    TableColumn("Advice", lambda row: plain(ADVICE_HEADINGS[row.advice], _COLOURS[row.advice])),
    TableColumn("From", lambda row: row.who, favoured=True),
    TableColumn("What", lambda row: row.what),
]


def booking_list(run: Run, provider: str | None) -> Chooser:
    """The plan's quotes and loans, with the advice on each."""
    result = run.result()
    if not (rows := _advice(result)):
        raise InputError("The plan uses no quote and no loan from today on.")
    name = provider and result.provider_name(provider)
    first = next((row for row in rows if row.who == name), None)
    describe = partial(advice_text, result=result)
    return Chooser("Book which?", _ADVICE_COLUMNS, rows, describe, partial(_booking, run), first)


def _advice(result: Result) -> list[BookingAdvice]:
    order = list(ADVICE_HEADINGS)
    return sorted(booking_advice(result), key=lambda row: (row.is_loan, order.index(row.advice)))


def _booking(run: Run, advice: BookingAdvice) -> Form:
    intro = f"{advice_text(advice, run.result())}\n\nA booking is paid for whatever follows."
    action = Extend if advice.do == Extend.verb else Book
    fixed = {action.verb: advice.name}
    if advice.is_loan and action is Book:
        fixed["quantity"] = ""
    typed = {"until": str(advice.until or "")}
    title = f"{action.verb.capitalize()} this?"
    return ActionForm(run, action, title, intro, action.verb, fixed=fixed, typed=typed)


def cancellation_dialog(run: Run, name: str | None) -> Form | Chooser:
    """Of the quote or loan of that name. With none, the user picks one that the plan uses."""
    result = run.result()
    if name or not (rows := _advice(result)):
        return _cancellation(run, name or "")
    return Chooser(
        "Which is cancelled, or falls short?",
        _ADVICE_COLUMNS,
        rows,
        lambda row: f"{row.who}, {row.what}. Those whose days are past are under Agreements (-).",
        lambda row: _cancellation(run, row.name),
    )


def _cancellation(run: Run, name: str) -> Form:
    def record(values: FieldValues) -> None:
        named = values.pop(Short.verb, name)
        if any(values.values()):
            quantity = values["quantity"] or 0
            run.apply({**values, "do": Short.verb, "short": named, "quantity": quantity})
        else:
            run.apply({"do": Cancel.verb, "cancel": named})

    result = run.result()
    asked = {key: field for key, field in Short.form().items() if key != Short.verb or not name}
    fields = [form_field(key, field, "", result, key == Short.verb) for key, field in asked.items()]
    intro = "Leave the amount and the days blank if it is cancelled from today on."
    title = f"Cancelled, or falls short: {_named(name, result)}" if name else "Cancelled, or short?"
    return Form(title, intro, fields, "record", record)


def _named(name: str, result: Result) -> str:
    if agreement := result.record.agreements.get(name):
        return agreement_name(agreement, result)
    return result.provider_name(name)


def agreement_dialog(run: Run, action: type[Action], id: str | None) -> Form | Chooser:
    """Extends, releases or adjusts that agreement. With none, the user picks one."""
    result = run.result()
    agreements = result.record.agreements
    verb = action.verb.capitalize()

    def describe(agreement: Agreement) -> str:
        return f"{agreement_name(agreement, result)}. {state_of(agreement.id, result).words}."

    def form(agreement: Agreement) -> Form:
        intro = f"{describe(agreement)}\n\n{action.__doc__}"
        needed = [name for name, field in action.model_fields.items() if field.is_required()]
        fixed = {action.verb: agreement.id}
        return ActionForm(run, action, verb, intro, action.verb, fixed=fixed, required=needed)

    if not agreements:
        raise InputError(f"Nothing is booked, so there is nothing to {action.verb}.")
    if id in agreements:
        return form(agreements[id])
    columns: list[TableColumn[Agreement]] = [
        TableColumn("With", lambda row: agreement_name(row, result)),
        TableColumn("State", lambda row: state_of(row.id, result).words),
    ]
    return Chooser(f"{verb} which?", columns, list(agreements.values()), describe, form)


def confirmation_dialog(run: Run, name: str | None) -> Form:
    asked = (end.text for end in loose_ends(run.result()) if end.kind == "assumed")
    intro = next(asked, "No past task waits to be confirmed. You may name today.")
    typed = {Confirm.verb: name or ALL}
    return ActionForm(run, Confirm, "Confirm what was done", intro, "confirm", typed=typed)


def loose_end_list(run: Run) -> Chooser:
    """What the record needs from the coordinator. Enter settles one as is suggested."""

    def form(end: LooseEnd) -> Form:
        def record(_: FieldValues) -> None:
            run.all_or_nothing(lambda: list(map(run.apply, end.actions)))

        steps = (
            ", ".join(f"{name} {value}" for name, value in action.items() if name != "do")
            for action in end.actions
        )
        intro = f"{end.text}\n\nThis records: {'; '.join(steps)}."
        return Form(LOOSE_END_HEADINGS[end.kind], intro, (), "record", record)

    if not (rows := [end for end in loose_ends(run.result()) if end.actions]):
        raise InputError("There are no loose ends.")
    columns: list[TableColumn[LooseEnd]] = [
        TableColumn("Matter", lambda end: LOOSE_END_HEADINGS[end.kind]),
        TableColumn("What", lambda end: end.text),
    ]
    return Chooser("Loose ends", columns, rows, lambda end: end.text, form)
