"""One row of a table or one mapping of a YAML file, which remembers where it stands."""

import dataclasses
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from ..market.errors import Problem
from ..market.region import days_name
from ..market.text import counted
from . import limits
from .findings import Findings, listed, refusal
from .schema import TERMS

Model = TypeVar("Model", bound=BaseModel)

_BOUNDS = {
    "greater_than": "must be more than {gt:g}",
    "greater_than_equal": "must be {ge:g} or more",
    "less_than_equal": "must be {le:g} or less",
}
_RENAMED = {"unit_yield": "yield"}
SUBJECT = ("firm", "family", "location", "quality")
"""Rows that agree in these differ only by their days."""


@dataclass(slots=True)
class Entry:
    """The values of one row, with the file and the row that they come from."""

    file: str
    row: int | None
    values: dict[str, Any]
    """Blank and faulty values are left out."""
    headings: dict[str, str] = dataclasses.field(default_factory=dict)
    """What the user calls each field, in a table."""
    lines: Mapping[str, int] | None = None
    """The line of each field, in a YAML file."""
    faults: tuple[str | None, ...] = ()
    """The fields that an error has been reported for."""

    units: dict[str, tuple[str, ...]] = dataclasses.field(default_factory=dict)
    """The units that headings and labels give for each field."""
    is_partial: bool = False
    """Whether another row holds the rest, as when capacity and load are on two sheets."""

    def copy(self) -> "Entry":
        return replace(
            self, values={**self.values}, headings={**self.headings}, units={**self.units}
        )

    @property
    def place(self) -> str:
        return f"{self.file}, row {self.row}"

    def problem(self, field: str | None, message: str) -> Problem:
        if field is None:
            return Problem(message, self.file, self.row)
        row = (self.lines or {}).get(field, self.row)
        return Problem(message, self.file, row, self.headings.get(field, field))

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


def one_per_day(
    entries: list[Entry],
    days: Sequence[date],
    findings: Findings,
    *,
    spread_blank: bool,
    may_be_empty: bool = False,
) -> list[Entry]:
    """An entry for each day of the case that a row covers. Rows that cover none are counted.

    A row whose days lie within another's is an exception, and takes that row's place on them.
    With `spread_blank`, a row without a day stands for a row on every day. Unless the table
    `may_be_empty`, it is an error if no row covers any day.
    """
    spreads: list[_Spread] = []
    left_out: list[Entry] = []
    in_case = set(days)
    count = 0
    for entry in entries:
        named = entry.values.pop("day", None)
        if "day" in entry.faults or (named is None and not spread_blank):
            spreads.append(_Spread(entry, {}))
        elif not days:  # The case's days are at fault, so no day can be judged.
            spreads.append(_Spread(replace(entry, faults=(*entry.faults, "day")), {}))
        elif covered := [day for day in named or days if day in in_case]:
            spreads.append(_Spread(entry, dict.fromkeys(covered, entry)))
            count += len(covered)
        else:
            left_out.append(entry)
        if count > limits.ROWS:
            cause = f"with a row for each day, is past the limit of {limits.ROWS:,} rows"
            raise refusal(f"{cause}. Plan fewer days.", entry.file, entry.row)
    daily: list[Entry] = []
    for spread in _with_exceptions(spreads, findings):
        by_day = spread.row_on.items()
        own = [replace(row, values=row.values | {"day": day}) for day, row in by_day]
        daily += own or [spread.entry]
    if left_out:
        _mention_left_out(left_out, daily, days, findings, may_be_empty=may_be_empty)
    return daily


@dataclass(eq=False)
class _Spread:
    """A row, and for each of its days the row that holds then: itself, or an exception to it."""

    entry: Entry
    row_on: dict[date, Entry]

    @property
    def subject(self) -> Hashable:
        """What the row is about. Rows that give a capacity and rows that give a load differ."""
        values = self.entry.values
        half = "capacity" in values if self.entry.is_partial else None
        return (*map(values.get, SUBJECT), half)


def _with_exceptions(spreads: list[_Spread], findings: Findings) -> list[_Spread]:
    """Lays each exception into the widest row around it. Rows of equal days are left as repeats."""
    narrowest: dict[tuple[Hashable, date], _Spread] = {}
    widest: dict[_Spread, _Spread] = {}
    notes = []
    for spread in sorted(spreads, key=lambda spread: -len(spread.row_on)):
        entry = spread.entry
        if not spread.row_on or any(name in entry.faults for name in SUBJECT):
            continue
        subject = spread.subject
        keys = [(subject, day) for day in spread.row_on]
        met = list(dict.fromkeys(map(narrowest.get, keys)))
        if len(met) > 1:
            other = min(filter(None, met), key=lambda other: len(other.row_on))
            shared = days_name(spread.row_on.keys() & other.row_on.keys())
            cause = f"overlaps {_seen_from(entry, other.entry)} on {shared}"
            remedy = "An exception must lie wholly within the other row's days. Split one of them."
            entry.fault("day", f"{cause}. {remedy}", findings)
            continue
        if around := met[0]:
            if len(around.row_on) == len(spread.row_on):
                continue
            widest[spread] = widest.get(around, around)
            widest[spread].row_on |= spread.row_on
            cause = f"is an exception to {_seen_from(entry, around.entry)}"
            notes.append(entry.problem(None, f"{cause}. It holds on {days_name(spread.row_on)}."))
        narrowest |= dict.fromkeys(keys, spread)
    findings.notes += listed(notes)
    return [spread for spread in spreads if spread not in widest]


def _seen_from(entry: Entry, other: Entry) -> str:
    return f"row {other.row}" if other.file == entry.file else other.place


def _mention_left_out(
    left_out: list[Entry],
    kept: list[Entry],
    days: Sequence[date],
    findings: Findings,
    *,
    may_be_empty: bool,
) -> None:
    first = left_out[0]
    rows = {(entry.file, entry.row) for entry in left_out}
    whole_rows = rows - {(entry.file, entry.row) for entry in kept}
    cause = f"is not one of the case's days ({days[0]} to {days[-1]})"
    if not (kept or may_be_empty):
        message = f"{cause}, and nor is any other row's. Correct them, or the case's days."
        findings.error(first.problem("day", message))
        return
    what = counted(len(rows), "row") if whole_rows == rows else counted(len(left_out), "figure")
    gone = {e.values.get("firm") for e in left_out} - {e.values.get("firm") for e in kept}
    lost = f", and with them all of {', '.join(sorted(filter(None, gone)))}" if any(gone) else ""
    findings.warn(first.problem("day", f"{cause}. Left out for this reason: {what}{lost}."))


def as_quotes(entries: list[Entry], findings: Findings) -> list[Entry]:
    """A row with days across its columns is one quote for as long as its figures stay the same."""
    quotes: list[Entry] = []
    for entry in entries:
        if not (quotes and _are_days_of_one_row(quotes[-1], entry)):
            quotes.append(entry)
            continue
        last = quotes[-1].values
        if last | {"day": ()} == entry.values | {"day": ()} and not entry.faults:
            last["day"] = _joined_days(last["day"], entry.values["day"])
            continue
        quotes.append(entry)
        if any(entry.values.get(column.name) for column in TERMS):
            message = "makes several quotes, since its figures differ. Each has all its terms."
            findings.warn(entry.problem(None, message))
    return quotes


def _are_days_of_one_row(one: Entry, other: Entry) -> bool:
    return one.place == other.place and "day" in one.values and "day" in other.values


def _joined_days(one: Any, other: Any) -> str | tuple[date, ...]:
    if isinstance(one, str):  # An answer keeps its days as text.
        return f"{one}; {other}"
    return tuple(sorted({*one, *other}))


def refuse_repeats(
    entries: Iterable[Entry], fields: tuple[str, ...], what: str, findings: Findings
) -> None:
    """Faults each entry that has the same `fields` as an earlier one."""
    seen: dict[Hashable, Entry] = {}
    for entry in entries:
        key = tuple(map(entry.values.get, fields))
        if any(name in entry.faults for name in fields) or not any(key):
            continue
        if (first := seen.setdefault(key, entry)) is not entry:
            where = _seen_from(entry, first)
            name = fields[0] if len(fields) == 1 else None
            shown = f" '{key[0]}'" if name else ""
            message = f"duplicates the {what}{shown} of {where}. Remove or change one of them."
            entry.fault(name, message, findings)


def _wording(fault: Any) -> str:
    if bound := _BOUNDS.get(fault["type"]):
        is_negative = fault["input"] < 0 and fault["ctx"].get("ge", 0) == 0
        cause = "is negative" if is_negative else "is out of range"
        return f"{fault['input']:g} {cause}; it {bound.format(**fault['ctx'])}."
    if fault["type"] == "string_pattern_mismatch":
        return "is not a web address. Start it with https:// or http://."
    if fault["type"] == "int_from_float":
        return f"{fault['input']:g} is not a whole number. Round it."
    if fault["type"] == "too_short":
        return "is empty. List at least one."
    return fault["msg"].removeprefix("Value error, ").rstrip(".") + "."
