"""Every action, by its verb."""

from collections.abc import Mapping
from typing import Any

from ...market.errors import InputError, Problem, suggest
from ..state.result import Result
from .action import Action
from .answer_file import AnswerFile
from .answers import Answers
from .asking import AskMore, KeepAsking
from .bookings import Book, Extend
from .calls import Budget, Call
from .confirming import Adjust, Confirm
from .days import Today
from .endings import Cancel, Release, Short
from .listings import AddProvider, Correct, Register, Unregister
from .quoting import Quote
from .reply import Reply
from .revisions import Figures, Revise
from .towns import AddTown
from .undo import Undo
from .uploads import SentAnswers, SentCase

AT_THE_DESK = (
    Reply,
    AnswerFile,
    Call,
    Book,
    Extend,
    Cancel,
    Release,
    Short,
    Confirm,
    Adjust,
    Today,
    Revise,
    Budget,
    Undo,
)
"""Those whose fields are the flags of `openpool resume`."""
_OTHERS = (Answers, AddProvider, AddTown, Figures, Register, Unregister, Correct)
_BY_LINK = (Quote, AskMore, KeepAsking, SentAnswers, SentCase)
ACTIONS: dict[str, type[Action]] = {
    action.verb: action for action in (*AT_THE_DESK, *_OTHERS, *_BY_LINK)
}


def action_of(said: Mapping[str, Any], result: Result) -> Action:
    """The action that `said` names under `do`, or else an answer."""
    fields = dict(said)
    verb = str(fields.pop("do", Reply.verb))
    if verb not in ACTIONS:
        raise InputError([Problem(f"{verb!r} is not known. {suggest(verb, ACTIONS)}", column="do")])
    return ACTIONS[verb].read(fields, result)


def forms_json() -> dict[str, dict[str, str]]:
    """The desk's actions by verb, each with the help of its fields."""
    return {
        action.verb: {name: field.help for name, field in action.form().items()}
        for action in AT_THE_DESK
    }
