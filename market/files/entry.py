"""One row of a table or one mapping of a YAML file, which remembers where it stands."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from ..errors import Problem
from .findings import Findings

Model = TypeVar("Model", bound=BaseModel)

_BOUNDS = {
    "greater_than": "must be more than {gt:g}",
    "greater_than_equal": "must be {ge:g} or more",
    "less_than_equal": "must be {le:g} or less",
}
_RENAMED = {"unit_yield": "yield"}


@dataclass(slots=True)
class Entry:
    file: str
    row: int | None
    values: dict[str, Any]
    """Blank and faulty values are left out."""
    headings: Mapping[str, str] | None = None
    """What the user calls each field, in a table."""
    lines: Mapping[str, int] | None = None
    """The line of each field, in a YAML file."""
    faults: tuple[str | None, ...] = ()
    """The fields that an error has been reported for."""

    @property
    def place(self) -> str:
        return f"{self.file}, row {self.row}"

    def problem(self, field: str | None, message: str) -> Problem:
        if field is None:
            return Problem(message, self.file, self.row)
        row = (self.lines or {}).get(field, self.row)
        return Problem(message, self.file, row, (self.headings or {}).get(field, field))

    def fault(self, field: str | None, message: str, findings: Findings) -> None:
        findings.error(self.problem(field, message))
        self.faults += (field,)

    def build(self, model: type[Model], values: dict[str, Any], findings: Findings) -> Model | None:
        """The validated record, or None if this entry has any fault."""
        try:
            record = model.model_validate(values)
        except ValidationError as error:
            # A value that may be a number or a list has a fault for each; the bound says more.
            for fault in sorted(error.errors(), key=lambda fault: fault["type"] not in _BOUNDS):
                field = str(fault["loc"][0]) if fault["loc"] else None
                field = _RENAMED.get(field or "", field)
                follows_another = (
                    field in self.faults
                    or (fault["type"] == "missing" and self.faults)
                    or (field is None and any(str(f) in fault["msg"] for f in self.faults))
                )
                if not follows_another:
                    self.fault(field, _wording(fault), findings)
            return None
        return None if self.faults else record


def refuse_repeats(
    entries: Iterable[Entry], fields: tuple[str, ...], what: str, findings: Findings
) -> None:
    """Faults each entry that has the same `fields` as an earlier one."""
    seen: dict[Hashable, Entry] = {}
    for entry in entries:
        key = tuple(map(entry.values.get, fields))
        if any(field in entry.faults for field in fields) or not any(key):
            continue
        if (first := seen.setdefault(key, entry)) is not entry:
            where = f"row {first.row}" if first.file == entry.file else first.place
            field, shown = (fields[0], f" '{key[0]}'") if len(fields) == 1 else (None, "")
            message = f"duplicates the {what}{shown} of {where}. Remove or change one of them."
            entry.fault(field, message, findings)


def _wording(fault: Any) -> str:
    if bound := _BOUNDS.get(fault["type"]):
        is_negative = fault["input"] < 0 and fault["ctx"].get("ge", 0) == 0
        cause = "is negative" if is_negative else "is out of range"
        return f"{fault['input']:g} {cause}; it {bound.format(**fault['ctx'])}."
    if fault["type"] == "string_pattern_mismatch":
        return "is not a web address. Start it with https:// or http://."
    if fault["type"] == "too_short":
        return "is empty. List at least one."
    return fault["msg"].removeprefix("Value error, ").rstrip(".") + "."
