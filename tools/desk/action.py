"""One thing that a person does to a run. Front ends make these, and `Run.apply` takes them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple, Self

from ...market.errors import InputError, Problem, suggest
from ...market.fields import Field, fields_of
from ...market.model import Frozen
from ...market.options import Role
from ...runtime.config import validated
from ..state.events import Event
from ..state.result import Result
from ..workspace import Workspace
from .spoken import parsed


class UpdatePlan(NamedTuple):
    """The plan must see all that has been recorded before the action goes on.

    Attributes:
        refusal: If given, a failure to plan is the action's own fault, and this says so.
    """

    refusal: str = ""


class GoBack(NamedTuple):
    """Only the first `events` stand, and then those that are `kept`. `undone` is what is meant."""

    events: int
    undone: Sequence[Event]
    kept: Sequence[Event]


Decision = Event | UpdatePlan | GoBack | Problem
"""An event is recorded, and a problem is passed on as a warning."""


class Action(Frozen):
    """An action's attributes that carry a `Field` are its flags, columns and form fields.

    Attributes:
        verb: Its name under `do`.
        who: The roles that may do it through their links. Whoever has the run's folder may too.
        key: If an action with this key has been recorded, this one changes nothing.
        author: Who does it, if not the run's own author.
    """

    verb: ClassVar[str]
    who: ClassVar[tuple[Role, ...]] = ("coordinator",)

    key: str = ""
    author: str = ""

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        """Checks the action, and yields what follows. Each is carried out before it goes on.

        What has been recorded already is not yielded again. After an InputError, nothing is kept.
        """
        raise NotImplementedError

    def is_open_to(self, role: Role, party: str) -> bool:
        """Whether that party may do it. Only the coordinator may act for another."""
        return role in self.who and (role == "coordinator" or party in self.parties)

    @property
    def parties(self) -> tuple[str, ...]:
        """The ids of the firms or providers in whose name it may be done."""
        return ()

    @classmethod
    def form(cls) -> dict[str, Field]:
        """What a person fills in, by the name of its flag."""
        return {field.name or name: field for name, field in fields_of(cls).items()}

    @classmethod
    def read(cls, said: Mapping[str, Any], result: Result) -> Self:
        """The action from words as people type them, in the run as `result` has it.

        Raises:
            InputError: With every field that is at fault.
        """
        fields = fields_of(cls)
        values: dict[str, object] = {}
        problems = []
        for name, value in said.items():
            attribute = cls._attribute_named(name)
            if _is_blank(value):
                continue
            if attribute not in fields:
                values[attribute] = value
                continue
            try:
                values[attribute] = parsed(fields[attribute], value, result)
            except ValueError as error:
                problems.append(Problem(str(error), column=fields[attribute].name or attribute))
        faulty = {problem.column for problem in problems}
        for attribute, field in fields.items():
            name = field.name or attribute
            if cls._needs(attribute, values) and attribute not in values and name not in faulty:
                problems.append(Problem(f"is missing. {field.help}", column=name))
        if problems:
            raise InputError(problems)
        return validated(cls, values, None)

    @classmethod
    def _needs(cls, attribute: str, values: Mapping[str, object]) -> bool:
        return cls.model_fields[attribute].is_required()

    @classmethod
    def _attribute_named(cls, name: str) -> str:
        if name in cls.model_fields:
            return name
        for attribute, field in fields_of(cls).items():
            if name in (field.name, field.synonym, *field.aliases):
                return attribute
        raise InputError([Problem(f"is not known here. {suggest(name, cls.form())}", column=name)])


def _is_blank(value: object) -> bool:
    if isinstance(value, str):
        return not value.strip()
    return value is None or value in ((), [])
