"""The forms that act on a whole run: fork, revise, a new day, the budget, export and save."""

from collections.abc import Callable
from datetime import timedelta
from itertools import count
from pathlib import Path
from typing import get_args

from ...graph.runs import Run
from ...market.commodity import Commodity
from ...market.errors import InputError, Problem
from ...market.options import Method, SettlementRule
from ...tools.desk.calls import Budget, Call
from ...tools.desk.days import Today
from ...tools.desk.revisions import Revise
from ...tools.policies.registry import policy_names
from ...tools.state.result import Result
from ...tools.state.settings import Level, Mismatch
from ..session import RunPath, Session, Snapshot
from .action_form import ActionForm, form_field
from .form import Field, FieldValues, Form

_AS_LISTED = "as listed"


def fork_dialog(
    session: Session, snapshot: Snapshot, provider: str = "", need: Commodity | None = None
) -> Form:
    result, config = snapshot.result, session.config
    now = {
        key: "none" if value is None else str(value)
        for key, value in result.settings.as_json().items()
    }
    now["contact_cost"] = now["contact_cost"].removesuffix(".0")
    now["register"] = result.settings.registration or _AS_LISTED
    readers = list(dict.fromkeys(["offline", *config.names("readers")]))
    levels = [_AS_LISTED, *get_args(Level)]
    fields = [
        Field("step", "From step", str(snapshot.at), f"0 to {snapshot.steps}"),
        Field("budget", "Budget", now["budget"], "contacts, or none"),
        Field("policy", "Policy", now["policy"], options=policy_names(config)),
        Field("provider", "Call next", provider, "an id or a name; blank: the policy's pick"),
        Field("reader", "Reader", now["reader"], options=readers),
        Field("register", "Registered", now["register"], options=levels),
        Field("wave", "Wave", now["wave"], "contacts at once"),
        Field("contact_cost", "Contact cost", now["contact_cost"], result.case.currency),
        Field("method", "Method", now["method"], options=get_args(Method)),
        Field("settlement", "Settlement", now["settlement"], options=get_args(SettlementRule)),
    ]
    if not result.live:
        mismatch = get_args(Mismatch)
        fields.append(Field("on_mismatch", "On mismatch", now["on_mismatch"], options=mismatch))

    def fork(values: FieldValues) -> None:
        step = values.pop("step")
        if not (step.isdecimal() and len(step) < 10 and int(step) <= snapshot.steps):
            message = f"Give a step from 0, the start, to {snapshot.steps}."
            raise InputError([Problem(message, column="step")])
        called = _provider_id(values.pop("provider"), result)
        changes: dict[str, str | None] = {k: text for k, text in values.items() if text != now[k]}
        if not (changes or called):
            raise InputError("Nothing is different yet. Change a setting, or name a provider.")
        if changes.get("register") == _AS_LISTED:
            changes["register"] = None
        session.fork(int(step), called, need if called == provider else None, changes)

    intro = (
        f"A new path goes on from a step (0 is the start). Path {snapshot.letter} stays as it is."
    )
    return Form("What if", intro, fields, "fork", fork)


def revision_dialog(run: Run) -> Form:
    """A live run takes the updated case in place, so that its links and its ledger go on."""

    def revise(values: FieldValues) -> None:
        today = values.pop(Today.verb)
        path = values.pop(Revise.verb)
        actions = [{"do": Today.verb, "today": today}] if today else []
        actions.append({"do": Revise.verb, "revise": path and str(typed_path(path)), **values})
        run.all_or_nothing(lambda: list(map(run.apply, actions)))

    result = run.result()
    typed = {Revise.verb: result.inputs.source or ""}
    asked = Revise.form() | Today.form()
    fields = [form_field(name, field, typed.get(name, ""), result) for name, field in asked.items()]
    intro = (
        "Save the changed figures or days in the case first. They hold from today on. "
        "To drop a firm and read no case, empty the first line."
    )
    return Form("Revise the case", intro, fields, "revise", revise)


def call_dialog(run: Run) -> Form:
    intro = "This provider comes next, and you get its call sheet."
    return ActionForm(run, Call, "Ring next", intro, "choose", required=["call"])


def new_day_dialog(run: Run) -> Form:
    result = run.result()
    typed = {"today": str((result.today or result.case.region.days[0]) + timedelta(1))}
    intro = "The days before it are assumed to have gone as planned, until you say (v, w)."
    return ActionForm(run, Today, "A new day", intro, "move on", typed=typed, required=typed)


def replan_dialog(session: Session, snapshot: Snapshot) -> Form:
    if snapshot.result.live:
        return revision_dialog(session.current.run)

    def replan(values: FieldValues) -> None:
        case = typed_path(values.pop("case"))
        session.replan(case, Today.read(values, snapshot.result).today if values["today"] else None)

    intro = (
        "Save the changed loads or capacities in the case first. A new path then goes on from "
        "it, and keeps the contacts made and the quotes."
    )
    field = Field("case", "Updated case", snapshot.result.inputs.source or "", required=True)
    today = form_field("today", Today.form()["today"], "", snapshot.result)
    return Form("Re-plan", intro, [field, today], "re-plan", replan)


def budget_dialog(session: Session) -> Form:
    run = session.current.run
    result = run.result()
    intro = f"Contacts used so far: {result.contacts:,}. This path goes on with the new budget."
    typed = {"budget": str(result.settings.budget).lower()}
    return ActionForm(run, Budget, "Budget", intro, "change", typed=typed)


def typed_path(text: str) -> Path:
    """A path as it is typed, or as a file manager pastes it."""
    if not (text := text.strip("\"'")):
        raise InputError("Name a folder.")
    return Path(text).expanduser()


def _provider_id(text: str, result: Result) -> str | None:
    """The id of the one provider with that name; anything else is taken to be an id."""
    if not text or text in result.case.provider_by_id:
        return text or None
    wanted = text.casefold()
    named = [p.id for p in result.case.providers if wanted in (p.name.casefold(), p.id.casefold())]
    return named[0] if len(named) == 1 else text


def export_dialog(path: RunPath, snapshot: Snapshot, tell: Callable[[str], None]) -> Form:
    if snapshot.result.plan is None:
        raise InputError("There is nothing to export before the first plan. Press space.")

    def export(values: FieldValues) -> None:
        path.export(folder := typed_path(values["folder"]), snapshot.at)
        tell(f"Exported to {folder}")

    intro = f"Writes the report and the tables of path {snapshot.letter}, as of step {snapshot.at}."
    return Form("Export", intro, [_new_folder("openpool-export")], "export", export)


def save_dialog(path: RunPath) -> Form:
    if path.run.folder:
        raise InputError(f"Every step is already saved, in {path.run.folder}.")

    def save(values: FieldValues) -> None:
        path.run.save(typed_path(values["folder"]))
        path.write_outputs(settle=True)

    intro = "Saves this path, and every later step of it. Open it again with `openpool tui DIR`."
    return Form("Save the run", intro, [_new_folder("openpool-run")], "save", save)


def _new_folder(stem: str) -> Field:
    name = next(name for n in count(1) if not Path(name := f"{stem}-{n}").exists())
    return Field("folder", "Folder", name, "a new or empty folder", required=True)
