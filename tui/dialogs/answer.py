"""Records what a provider said, or takes the last record back."""

from typing import Literal

from ...market.errors import InputError
from ...market.region import day_ranges
from ...report.words.text_table import shortened
from ...tools.desk.call_sheet import call_sheet, call_sheet_facts
from ...tools.desk.decisions import last_decision
from ...tools.state.messages import Answer, Request
from ...tools.state.result import Result
from ..session import RunPath
from ..wording import sentence
from .form import Field, FieldValues, Form

AnswerKind = Literal["first", "late", "correction", "further", "unasked"]

_TITLES: dict[AnswerKind, str] = {
    "first": "Answer from",
    "late": "Late answer from",
    "correction": "Correct the answer from",
    "further": "A further quote from",
    "unasked": "Answer from another provider",
}
_OUTCOMES = {
    "quote": "Quote",
    "other_quote": "Other quote",
    "not_eligible": "Not eligible",
    "declined": "Declined",
    "no_answer": "No answer",
}
_ALWAYS = ("provider", "phone", "outcome", "ring_back", "note")
_IF_NOT_AS_ASKED = ("family", "location", "quality", "yield")


class AnswerDialog(Form):
    """The form for any answer. A correction starts from what was recorded.

    Args:
        path: The run.
        provider: Who answers. With None, the form asks.
        is_further: Whether the quote joins the provider's earlier ones.
    """

    def __init__(self, path: RunPath, provider: str | None, *, is_further: bool = False) -> None:
        result = path.run.result()
        request = result.request_to(provider or "")
        contact = result.contacted.get(provider or "")
        earlier = contact.answer if contact else None
        kind = "further" if is_further else _kind_after(earlier) if provider else "unasked"

        def record(values: FieldValues) -> None:
            said: dict[str, object] = {"provider": provider, **values}
            said["unit_yield"] = said.pop("yield", "")
            said["days"] = said.pop("day", "") or None
            # Whoever rings in may have quoted before, and nothing of that is to be lost.
            adds = kind in ("further", "unasked")
            path.run.answer_as_spoken(correct=kind == "correction", add=adds, **said)

        typed = _as_typed(earlier) if earlier and kind == "correction" else {}
        if kind == "further" or not (request and request.need):
            typed["outcome"] = typed.get("outcome", "quote").replace("other_", "")
            typed["outcome"] = "other_quote" if typed["outcome"] == "quote" else typed["outcome"]
        fields = _fields(request, typed, result)
        if kind == "unasked":
            who = Field("provider", "Provider", hint="an id, or part of a name", required=True)
            fields[:0] = who, Field("phone", "Phone", hint="only to add a provider who is new")
        name = shortened(result.provider_name(provider)) if provider else ""
        super().__init__(
            f"{_TITLES[kind]} {name}", _intro(request, kind, result), fields, "record", record
        )
        self.on_option_row_changed()

    def shown_fields(self) -> list[Field]:
        outcome = self.fields["outcome"].control.value
        for key, field in self.fields.items():
            as_asked = outcome == "quote" and key not in _IF_NOT_AS_ASKED
            field.display = key in _ALWAYS or as_asked or outcome == "other_quote"
        return super().shown_fields()

    def on_option_row_changed(self) -> None:
        self.shown_fields()


def undo_dialog(path: RunPath) -> Form:
    """Asks whether to take back the last thing that a person recorded."""
    result = path.run.result()
    if (number := last_decision(result.progress)) is None:
        raise InputError("No answer has been recorded on this path, so there is none to undo.")
    intro = sentence(result.events[number], result)
    intro.append("\n\nWhatever followed from it is undone too.")
    return Form("Undo this?", intro, (), "undo", lambda _: path.undo())


def _kind_after(earlier: Answer | None) -> AnswerKind:
    if earlier is None:
        return "first"
    return "late" if earlier.leaves_it_open else "correction"


def _intro(request: Request | None, kind: AnswerKind, result: Result) -> str:
    if request is None or request.need is None or kind == "further":
        return "What you leave blank is assumed where that is clear, and shown to you."
    sheet = call_sheet(request, result)
    limit = dict(call_sheet_facts(sheet, result)).get("Pay below")
    intro = f"Asked for {sheet.ask}." + (f" Pay below {limit}." if limit else "")
    quotes = len(result.live_bids(request.provider))
    return intro + (f" This replaces all its {quotes} quotes." if quotes > 1 else "")


def _fields(request: Request | None, typed: FieldValues, result: Result) -> list[Field]:
    currency, need = result.case.currency, request and request.need
    outcomes = {key: label for key, label in _OUTCOMES.items() if need or key != "quote"}
    outcomes |= {} if need else {"other_quote": "Quote"}

    def line(key: str, label: str, hint: str, *, required: bool = False) -> Field:
        return Field(key, label, typed.get(key, ""), hint, required=required)

    unsaid, vocabulary = "as asked" if need else "as its card says", result.case.region.vocabulary
    families = {"": unsaid} | {c.family: vocabulary.label(c.family) for c in result.position}
    classes = {"": unsaid} | {c.quality: c.quality for c in result.position}
    unit = result.case.unit(need.family) if need else "units"
    return [
        Field("outcome", "They say", typed.get("outcome", "quote"), options=outcomes),
        line("price", "Unit price", f"{currency} a unit a day, or like 18/month", required=True),
        line("quantity", "Quantity", f"the most {unit} on offer, per day", required=True),
        Field("family", "Family", typed.get("family", ""), options=families),
        Field("quality", "Class", typed.get("quality", ""), options=classes),
        line("location", "Place", f"a town, or origin>destination; blank: {unsaid}"),
        line(
            "day", "Day or days", f"like 14 Sep to 26 Sep; blank: {'as asked' if need else 'all'}"
        ),
        line("in_fee", "Fee in", f"{currency} for each unit that goes in"),
        line("out_fee", "Fee out", f"{currency} for each unit that comes out"),
        line("fixed_fee", "Fixed fee", f"{currency}, once"),
        line("minimum", "Minimum", "the fewest units that are billed"),
        line("lot", "Lot", "units come in multiples of this"),
        line("block_days", "Billed every", "days in a block, if not the price's period"),
        line("yield", "Yield", "the capacity that one unit brings, if not 1"),
        line("expires", "Expires", "like 17:00, or 14 Sep 5pm"),
        line("ring_back", "Ring back", "like 15:30, or tomorrow 9am"),
        line("note", "Note", "anything else that was said"),
    ]


def _as_typed(answer: Answer) -> FieldValues:
    """An earlier answer as the text that would give it again."""
    typed = {"note": answer.note, "outcome": answer.outcome}
    if not answer.offers:
        return typed
    offer = answer.offers[0]
    terms = offer.terms or answer.terms or offer.conditions
    figures = {"price": offer.unit_price, "quantity": offer.quantity, "in_fee": terms.move_fee}
    figures |= terms.model_dump(include={"minimum", "lot", "fixed_fee", "block_days"})
    if offer.unit_yield != 1:
        figures["yield"], typed["outcome"] = offer.unit_yield, "other_quote"
    typed |= offer.commodity.columns()
    typed |= {key: f"{figure:.15g}" for key, figure in figures.items() if figure is not None}
    typed["price"] += "" if terms.per == "day" else f"/{terms.per}"
    if terms.expires:
        typed["expires"] = f"{terms.expires.astimezone():%Y-%m-%d %H:%M:%S}"
    days = offer.days if offer.later_days else sorted({each.days[0] for each in answer.offers})
    spans = day_ranges(days) if offer.later_days else [(day, day) for day in days]
    typed["day"] = ", ".join(str(a) if a == b else f"{a}..{b}" for a, b in spans)
    return typed
