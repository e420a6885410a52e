"""The flags of `resume`, made from the actions' fields, and the actions that flags ask for."""

from collections.abc import Mapping
from typing import Any

import click

from ...market.fields import Field, Kind, fields_of
from ...tools.desk.action import Action
from ...tools.desk.actions import AT_THE_DESK
from ...tools.desk.answer_file import AnswerFile
from ...tools.desk.calls import Budget
from ...tools.desk.days import Today
from ...tools.desk.reply import Reply
from ...tools.desk.revisions import Revise
from ...tools.desk.undo import Undo

_METAVARS: dict[Kind, str] = {
    "text": "TEXT",
    "choice": "TEXT",
    "family": "TEXT",
    "class": "TEXT",
    "location": "TOWN",
    "names": "ID",
    "file": "PATH",
    "period": "day|week|month",
    "day count": "N",
    "day": "DATE",
    "days": "DAYS",
    "deadline": "TIME",
    "appointment": "TIME",
}
_BESIDE_ANY = (Today, Budget)
"""These may be given together with one other action, and come before it."""
_NOT_ON_A_NEW_DAY = (Reply, AnswerFile, Undo)
"""A new day changes what is asked for, which an answer relies on."""


def options() -> list[click.Option]:
    """One for each field. A flag that several actions take says what it means to each."""
    first: dict[str, Field] = {}
    helps: dict[str, list[str]] = {}
    for action in AT_THE_DESK:
        for name, field in action.form().items():
            if first.setdefault(name, field) is field:
                helps[name] = [field.help]
            else:
                helps[name].append(f"With {_flag(action.verb)}: {field.help}")
    return [_option(name, field, " ".join(helps[name])) for name, field in first.items()]


def actions_in(flags: Mapping[str, Any]) -> list[dict[str, Any]]:
    """What the given flags ask for, in order, as `Run.apply` takes it."""
    named = [action for action in AT_THE_DESK if _is_named(action, flags)]
    spare = flags.keys() - {name for action in named for name in action.form()}
    if spare and spare <= {"add", "correct"}:
        raise click.UsageError("--add and --correct go with the answer that they are about.")
    if spare - Reply.form().keys():
        name = min(spare - Reply.form().keys())
        verbs = (_flag(action.verb) for action in AT_THE_DESK if name in action.form())
        raise click.UsageError(f"{_flag(name)} goes with {' or '.join(verbs)}.")
    if spare:
        named.append(Reply)
    main = [action for action in named if action not in _BESIDE_ANY]
    apart = ["an answer" if action is Reply else _flag(action.verb) for action in main]
    if Today in named and any(action in _NOT_ON_A_NEW_DAY for action in main):
        apart.append("--today")
    if len(apart) > 1:
        raise click.UsageError(f"Give {apart[0]} and {apart[1]} in separate calls.")
    first = [action for action in _BESIDE_ANY if action in named]
    return [_said(action, flags) for action in (*first, *main)]


def _is_named(action: type[Action], flags: Mapping[str, Any]) -> bool:
    return not flags.keys().isdisjoint(action.form() if action is Revise else [action.verb])


def _said(action: type[Action], flags: Mapping[str, Any]) -> dict[str, Any]:
    for attribute, field in fields_of(action).items():
        name = field.name or attribute
        if action.model_fields[attribute].is_required() and name not in flags:
            raise click.UsageError(f"{_flag(action.verb)} needs {_flag(name)}. {field.help}")
    return {"do": action.verb} | {name: flags[name] for name in action.form() if name in flags}


def _option(name: str, field: Field, help: str) -> click.Option:
    names = [_flag(each) for each in (name, field.synonym) if each]
    if field.kind == "switch":
        return click.Option([*names, name], is_flag=True, help=help)
    takes_several = field.kind in ("names", "days")
    if takes_several:
        help += " Repeat for more."
    metavar = _METAVARS.get(field.kind, "X")
    return click.Option([*names, name], multiple=takes_several, metavar=metavar, help=help)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
