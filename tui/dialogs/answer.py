"""Records what a provider said, or takes the last record back."""

from collections.abc import Callable
from typing import Literal

from ...market.errors import InputError
from ...report.words.narrate import what_was_done
from ...report.words.text_table import shortened
from ...tools.desk.call_sheet import call_sheet, call_sheet_facts
from ...tools.desk.reply import QUOTE_FIELDS, Reply, as_spoken
from ...tools.state.messages import Answer, Request
from ...tools.state.result import Result
from ..session import RunPath
from ..wording import sentence
from .action_form import ActionForm
from .form import Field, FieldValues, Form

AnswerKind = Literal["first", "late", "correction", "further", "unasked"]

_TITLES: dict[AnswerKind, str] = {
    "first": "Answer from",
    "late": "Late answer from",
    "correction": "Correct the answer from",
    "further": "A further quote from",
    "unasked": "Answer from another provider",
}
_IF_NOT_AS_ASKED = ("family", "location", "quality", "yield")


class AnswerDialog(ActionForm):
    """The form for any answer. A correction starts from what was recorded.

    Args:
        path: The run.
        provider: Who answers. With None, the form asks.
        is_further: Whether the quote joins the provider's earlier ones.
    """

    def __init__(self, path: RunPath, provider: str | None, *, is_further: bool = False) -> None:
        result = path.run.result()
        request = result.request_to(provider or "")
        need = request.need if request else None
        contact = result.contacted.get(provider or "")
        earlier = contact.answer if contact else None
        kind = "further" if is_further else _kind_after(earlier) if provider else "unasked"
        # Whoever rings in may have quoted before, and nothing of that is to be lost.
        fixed = {"correct": kind == "correction", "add": kind in ("further", "unasked")}
        known = {"provider": provider, "phone": "", "email": ""} if provider else {}
        typed = as_spoken(earlier) if earlier and kind == "correction" else {"outcome": "quote"}
        is_as_asked = need and kind != "further" and not typed.get("yield")
        if typed["outcome"] == "quote" and not is_as_asked:
            typed["outcome"] = "other_quote"
        name = shortened(result.provider_name(provider)) if provider else ""
        super().__init__(
            path.run,
            Reply,
            f"{_TITLES[kind]} {name}",
            _intro(request, kind, result),
            "record",
            fixed=fixed | known,
            typed=typed,
            required=("provider", "price", "quantity"),
            unit=result.case.unit(need.family) if need else "units",
        )
        self.on_option_row_changed()

    def shown_fields(self) -> list[Field]:
        outcome = self.fields["outcome"].control.value
        for key, field in self.fields.items():
            as_asked = outcome == "quote" and key not in _IF_NOT_AS_ASKED
            field.display = key not in QUOTE_FIELDS or as_asked or outcome == "other_quote"
        return super().shown_fields()

    def on_option_row_changed(self) -> None:
        self.shown_fields()


def undo_dialog(path: RunPath, tell: Callable[[str], None]) -> Form:
    """Asks whether to take back the last thing that a person recorded."""
    result = path.run.result()
    numbers = result.last_action(path.run.author)
    if not numbers:
        raise InputError("You have recorded nothing on this path, so there is nothing to undo.")
    done = sentence(what_was_done([result.events[number] for number in numbers]), result)

    def undo(_: FieldValues) -> None:
        path.undo()
        tell(f"Undone: {done.plain}")

    intro = done + "\n\nWhat others have recorded since stays."
    return Form("Undo this?", intro, (), "undo", undo)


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
