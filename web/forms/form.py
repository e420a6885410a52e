"""One thing that a party may send. Its HTML form and its JSON Schema are made from its fields."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from starlette.exceptions import HTTPException

from ...market.errors import InputError, Problem, suggest
from ...market.fields import Field, Kind
from ...tools.desk.spoken import choices
from ...tools.state.result import Result
from ..inbox import CheckedForm
from ..visit import Json, Visit

LONGEST_FIELD = 1_000
"""In characters."""
ENVELOPE = ("do", "key", "once", "form", "version")
"""What any post may hold beside its fields. `version` stands for what its sender was shown."""
PREVIEW = Field("Preview", "Only show what this would do.", "switch")

_TEXTS = {"type": ["string", "array"], "items": {"type": "string"}}
_FIGURE = {"type": ["number", "string"]}
_FILE = {
    "type": "object",
    "properties": {name: {"type": "string"} for name in ("name", "text", "base64")},
    "required": ["name"],
}
_SCHEMAS: dict[Kind, Json] = {
    "text": {"type": ["string", "number"]},
    "names": {"type": ["string", "integer", "array"], "items": {"type": ["string", "integer"]}},
    "days": _TEXTS,
    "switch": {"type": "boolean"},
    "file": {"anyOf": [_FILE, {"type": "array", "items": _FILE}]},
    **dict.fromkeys(("quantity", "share", "price", "fee", "amount", "unit fee"), _FIGURE),
    "day count": _FIGURE,
}
_CLOSED_LISTS = ("choice", "period")
"""For any other kind, a field's choices are only examples: it also takes other words for them."""


@dataclass(frozen=True)
class Form:
    """What may be posted under one value of `do`.

    Attributes:
        title: What it does, as on a button.
        description: The same in a sentence.
        read: Checks what was posted, or raises an InputError. It sees only `fields`.
        fields: By name.
        required: The names of those that must be filled in.
    """

    title: str
    description: str
    read: Callable[[Visit], CheckedForm]
    fields: Mapping[str, Field] = field(default_factory=dict)
    required: tuple[str, ...] = ()

    def checked(self, visit: Visit, *, is_strict: bool) -> CheckedForm:
        """Reads a post. A field that is not the form's is dropped, or else if strict refused."""
        names = {
            other: name for name, f in self.fields.items() for other in (f.synonym, *f.aliases)
        }
        names |= {name: name for name in (*self.fields, *ENVELOPE)}
        typed = {}
        problems = []
        for given, value in visit.typed.items():
            if not given or (name := names.get(given)) is None:
                if is_strict:
                    remedy = suggest(given, self.fields)
                    problems.append(Problem(f"is not known here. {remedy}", column=given[:50]))
            elif self._holds_files(name) or _is_plain(value):
                typed[name] = value
            else:
                problems.append(Problem("must be a number or text.", column=name))
        texts = (str(v) for n, v in typed.items() if not self._holds_files(n))
        if visit.link.role != "coordinator" and any(len(text) > LONGEST_FIELD for text in texts):
            raise HTTPException(413, f"A field is over {LONGEST_FIELD:,} characters. Shorten it.")
        if problems:
            raise InputError(problems)
        return self.read(replace(visit, typed=typed))

    def schema(self, name: str, result: Result) -> Json:
        properties = {
            "do": {"const": name},
            **{flag: _schema(each, result) for flag, each in self.fields.items()},
            "key": {"type": "string", "description": "A repeat with the same key counts once."},
        }
        return {
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            "title": self.title,
            "description": self.description,
            "type": "object",
            "properties": properties,
            "required": ["do", *self.required],
        }

    def _holds_files(self, name: str) -> bool:
        return name in self.fields and self.fields[name].kind == "file"


def said(visit: Visit) -> dict[str, Any]:
    """The fields that are filled in, without the envelope."""
    return {n: v for n, v in visit.typed.items() if n not in ENVELOPE and visit.text(n)}


def fault(name: str, message: str) -> InputError:
    return InputError([Problem(message, column=name)])


def _is_plain(value: object) -> bool:
    several = value if isinstance(value, list) else [value]
    return all(each is None or isinstance(each, str | int | float) for each in several)


def _schema(field: Field, result: Result) -> Json:
    schema = {"title": field.label, "description": field.help}
    schema |= _SCHEMAS.get(field.kind, {"type": "string"})
    if listed := list(choices(field, result)):
        return schema | {"enum" if field.kind in _CLOSED_LISTS else "examples": listed}
    return schema
