"""The dialog for any action, made from the action's fields."""

from collections.abc import Collection, Mapping

from rich.text import Text

from ...graph.runs import Run
from ...market.fields import Field as ActionField
from ...tools.desk.action import Action
from ...tools.desk.spoken import choices
from ...tools.state.result import Result
from .form import Field, Form


class ActionForm(Form):
    """Asks for the fields of an action, and applies it.

    Args:
        run: The run.
        action: What is done.
        title: The dialog's title. Its `intro` and its `verb` are as for any form.
        fixed: The fields that are settled already, and are not asked for.
        typed: What the other fields start with.
        required: The fields at which Enter stops while they are blank.
        unit: What capacity is counted in.
    """

    def __init__(
        self,
        run: Run,
        action: type[Action],
        title: str,
        intro: str | Text,
        verb: str,
        *,
        fixed: Mapping[str, object] | None = None,
        typed: Mapping[str, str] | None = None,
        required: Collection[str] = (),
        unit: str = "units",
    ) -> None:
        settled = {"do": action.verb, **(fixed or {})}
        result = run.result()
        fields = [
            form_field(name, field, (typed or {}).get(name, ""), result, name in required, unit)
            for name, field in action.form().items()
            if name not in settled
        ]
        super().__init__(title, intro, fields, verb, lambda values: run.apply(values | settled))


def form_field(
    name: str,
    field: ActionField,
    value: str,
    result: Result,
    required: bool = False,
    unit: str = "units",
) -> Field:
    # Any town will do, so a place is typed.
    options = {} if field.kind == "location" else choices(field, result)
    if field.kind == "switch":
        options = {"": "no", "yes": "yes"}
    elif options and field.kind != "choice":
        options = {"": "not said"} | options
    hint = field.unit(result.case.currency, unit)
    return Field(
        name, field.label, value, hint, help=field.help, options=options, required=required
    )
