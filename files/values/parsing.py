"""Gives saved values their meaning, a column at a time, so that each can settle the others."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from functools import cached_property
from typing import Any

from ...market.commodity import cells_of
from ...market.region import Region
from ...market.text import counted
from .. import limits
from ..entry import Entry
from ..findings import Findings, quoted
from ..formats.grid import Raw, Unreadable
from ..schema import Column, Columns
from .conventions import Conventions
from .day_lists import ends_in, parse_days, settled_text
from .days import ORDERS, in_case, orders_in, settled_day
from .figures import IS_A_CHANGE, Converter, FamilyOf, OnConverted, sensible, take_cell_units
from .locations import Places
from .numbers import Notation, bounded, readings, settled
from .units import Units
from .words import EVERY, NOT_GIVEN, parse_answer, parse_family, parse_period, parse_quality

Parser = Callable[[Any], object]

_CHECKED_LATER = ("capacity", "load")
"""Another row or column may still supply these: see `loads`."""
_LISTS = ("names", "lanes", "per day")


def as_text(raw: Raw) -> str:
    """A spreadsheet stores the id 7 as a number."""
    return f"{raw:.15g}" if isinstance(raw, float) else str(raw)


class Parsing:
    """Parses values in the terms of one case.

    Args:
        region: It may lack its days or cells, when they are not read yet or have faults.
        currency: The case's currency.
        findings: Takes every problem.
        conventions: What the case declares about its tables.
        family_of: For rows that need not name their family, such as answers.
        on_converted: Is told of each figure that is converted, with a sentence that says so.
    """

    def __init__(
        self,
        region: Region,
        currency: str,
        findings: Findings,
        conventions: Conventions | None = None,
        family_of: FamilyOf = lambda entry: entry.values.get("family"),
        on_converted: OnConverted | None = None,
    ) -> None:
        self._region = region
        self._findings = findings
        self.conventions = conventions or Conventions()
        self.units = Units(region.vocabulary, currency, self.conventions)
        self._converter = Converter(self.units, findings, family_of, on_converted)

    def parse(self, entries: Sequence[Entry], columns: Columns, *, has_points: bool) -> None:
        """Parses in place. `has_points`: the file's kind implies that 1.250 is a decimal."""
        figures = [column for column in columns if column.is_figure]
        cell_units = {c: take_cell_units(entries, c, self.units) for c in figures}
        texts = {column.name: _texts(entries, column) for column in figures}
        notation = Notation(texts, has_points, self.conventions.decimal_mark)
        # The day comes first, since it may show that nothing else in the row matters.
        for column in sorted(columns, key=lambda column: not column.has_history):
            if column.is_figure:
                parser = self._number_parser(column, notation)
                for text, remark in notation.remarks(column.name):
                    self._findings.warn(texts[column.name][text].problem(column.name, remark))
            else:
                parser = self._parser(column, entries)
            places = _texts(entries, column) if column.kind in ("location", "cell") else {}
            is_unique = column.kind in ("name", "text")
            self._apply(parser if is_unique else _remembering(parser), entries, column)
            self._mention_towns(column, places)
            if column.has_history:
                self._excuse_history(entries, columns)
        self._converter.convert(entries, cell_units)
        for entry in entries:
            self._check_shape(entry)

    def _excuse_history(self, entries: Sequence[Entry], columns: Columns) -> None:
        """Rows outside the case's days are only counted, so a closed site in them is no error."""
        days = set(self._region.days)
        for entry in entries:
            if days and "day" in entry.values and days.isdisjoint(entry.values["day"]):
                entry.values = {k: v for k, v in entry.values.items() if k in ("firm", "day")}
                entry.faults += tuple(c.name for c in columns if not c.has_history)

    def is_value(self, text: str, column: Column) -> bool:
        """Whether a heading or a label is a value of the column. A place must be a cell's name."""
        try:
            if column.kind in ("location", "cell"):
                return self._places.is_named(text)
            if column.kind in ("days", "day text"):
                if text.isdecimal() or readings(text):
                    return self.is_near_day(text)
                return bool(parse_days(text, self._region.days))
            self._parser(column, [])(text)
        except ValueError as error:
            return "could be" in str(error)
        return True

    def is_near_day(self, text: str) -> bool:
        """Whether a number, such as a spreadsheet's 46398, is a day within a year of the case."""
        days = self._region.days
        if days and text.isdecimal():
            with suppress(ValueError):
                return abs((settled_day(text, days, ORDERS) - days[0]).days) <= limits.DAYS
        return False

    def _apply(self, parser: Parser, entries: Sequence[Entry], column: Column) -> None:
        name = column.name
        findings = self._findings
        must_be_filled = column.required and not column.may_be_blank and name not in _CHECKED_LATER
        for entry in entries:
            raw = entry.values.pop(name, None)
            if raw is None:
                if must_be_filled and name not in entry.faults:
                    entry.fault(name, "is missing. Fill it in.", findings)
            elif findings.errors and findings.is_full(entry.file):
                entry.faults += (name,)
            elif isinstance(raw, Unreadable):
                entry.fault(name, raw.cause, findings)
            elif isinstance(raw, tuple) and column.kind not in _LISTS:
                entry.fault(name, "is a list. Give one value.", findings)
            elif column.kind != "location" or not self._covers_all_places(raw, column):
                try:
                    entry.values[name] = parser(raw)
                except ValueError as error:
                    if not _stands_for_blank(raw, column):
                        entry.fault(name, self._with_hint(str(error), column), findings)

    def _with_hint(self, message: str, column: Column) -> str:
        """Whoever writes the case can settle all its ambiguous values at once."""
        is_ambiguous = "could mean" in message or "nothing near it says which" in message
        if not (is_ambiguous and self.conventions.is_in_case):
            return message
        setting = "decimal_mark" if column.is_figure else "date_order"
        return f"{message} Or declare the case's {setting}."

    def _covers_all_places(self, raw: Raw, column: Column) -> bool:
        """Asked first, so that 'all' is never looked up as a town."""
        return _stands_for_blank(raw, column) and not self._places.is_named(as_text(raw))

    def _mention_towns(self, column: Column, entries: dict[str, Entry]) -> None:
        """Says which cell each place went to that is not the name of one."""
        if not self._region.cells:
            return
        for text, entry in entries.items():
            if column.name in entry.values and not self.is_value(text, column):
                message = f"{quoted(text)} is read as {entry.values[column.name]}."
                self._findings.note(entry.problem(column.name, message))

    def _parser(self, column: Column, entries: Sequence[Entry]) -> Parser:
        days = self._region.days
        vocabulary = self._region.vocabulary
        if column.kind in ("day", "days", "day text"):
            if declared := self.conventions.date_order:
                orders = [declared]
            else:
                orders = orders_in(ends_in(_texts(entries, column), days), days)
            if column.kind == "day text":
                return lambda raw: _day_text(as_text(raw), days, orders)
            if column.kind == "days":
                return lambda raw: parse_days(as_text(raw), days, orders)
            return lambda raw: in_case(settled_day(as_text(raw), days, orders), days)
        parsers: dict[str, Callable[[str], object]] = {
            "name": _name,
            "names": _name,
            "text": _within,
            "answer": parse_answer,
            "period": parse_period,
            "family": lambda text: parse_family(text, vocabulary),
            "quality": lambda text: parse_quality(text, vocabulary),
            "degrees": _degrees,
            "location": self._location,
            "cell": lambda text: self._location(text, is_lane=False),
            "lane": lambda text: self._location(text, is_lane=True),
            "lanes": lambda text: self._location(text, is_lane=True),
        }
        one = parsers[column.kind]
        if column.kind in _LISTS:
            return lambda raw: tuple(one(item) for item in _items(raw, column))
        return lambda raw: one(as_text(raw))

    def _number_parser(self, column: Column, notation: Notation) -> Parser:
        def checked(value: float) -> float:
            return sensible(value, column) if column.field else bounded(value)

        def one(text: str) -> float:
            if text.startswith("+") and column.name != "free":
                raise ValueError(f"{quoted(text)} {IS_A_CHANGE}")
            return checked(notation.number(text, column.name))

        def parser(raw: Raw) -> float | tuple[float, ...]:
            if isinstance(raw, float):
                return checked(raw)
            if isinstance(raw, date):
                raise ValueError(f"is the date {raw}. Format the cell as a number and retype it.")
            items = _items(raw, column)
            if len(items) == 1 and isinstance(raw, str):
                return one(items[0])
            if (days := len(self._region.days)) and len(items) != days:
                counts = f"has {counted(len(items), 'value')} for {counted(days, 'day')}"
                raise ValueError(f"{counts}. Give one for each day, or one number for all.")
            return tuple(map(one, items))

        return parser

    @cached_property
    def _places(self) -> Places:
        return Places(self._region)

    def _location(self, text: str, *, is_lane: bool | None = None) -> str:
        if not self._region.cells:
            return text
        location = self._places.location(text)
        return location if is_lane is None else _require_shape(location, is_lane=is_lane)

    def _check_shape(self, entry: Entry) -> None:
        for family, place in (("family", "location"), ("offer_family", "offer_location")):
            if place in entry.values and family in entry.values and self._region.cells:
                rules = self._region.vocabulary.family(entry.values[family])
                try:
                    _require_shape(entry.values[place], is_lane=rules.on_lanes)
                except ValueError as error:
                    entry.fault(place, str(error), self._findings)


def _require_shape(location: str, *, is_lane: bool) -> str:
    """Only a lane has two ends."""
    has_two_ends = len(cells_of(location)) == 2
    if is_lane and not has_two_ends:
        raise ValueError(f"{quoted(location)} is not a lane. Write it as origin>destination.")
    if has_two_ends and not is_lane:
        raise ValueError(f"{quoted(location)} is a lane, but one cell is needed here. Name one.")
    return location


def _remembering(parser: Parser) -> Parser:
    """Parses each distinct value once, even one that is refused: its remedy is slow to find."""
    results: dict[Raw, object] = {}

    def parse(raw: Raw) -> object:
        if raw not in results:
            try:
                results[raw] = parser(raw)
            except ValueError as error:
                results[raw] = error
        if isinstance(result := results[raw], ValueError):
            raise result.with_traceback(None)
        return result

    return parse


def _texts(entries: Sequence[Entry], column: Column) -> dict[str, Entry]:
    """Each distinct text in the column, with the first entry that has it."""
    texts: dict[str, Entry] = {}
    for entry in entries:
        if isinstance(raw := entry.values.get(column.name), str | tuple):
            for item in _items(raw, column):
                texts.setdefault(item, entry)
    return texts


def _items(raw: Raw, column: Column) -> Sequence[str]:
    if isinstance(raw, tuple):
        return raw
    if column.kind == "names" and as_text(raw).casefold() in ("none", "[]"):
        return []
    if column.kind not in _LISTS:
        return [as_text(raw)]
    # Between numbers, a comma separates only if a space follows it.
    separator = r"[;\n]|,\s" if column.kind == "per day" else r"[;\n,]"
    return [item.strip() for item in re.split(separator, as_text(raw).strip("[];, "))]


def _stands_for_blank(raw: Raw, column: Column) -> bool:
    word = as_text(raw).casefold()
    covers_all = word in EVERY and column.kind in ("location", "day", "days", "quality")
    return (column.may_be_blank or not column.required) and (word in NOT_GIVEN or covers_all)


def _day_text(text: str, days: Sequence[date], orders: Sequence[str]) -> str:
    return text if text.casefold() in EVERY else settled_text(text, days, orders)


def _name(text: str) -> str:
    name = " ".join(unicodedata.normalize("NFC", _within(text, limits.NAME_CHARACTERS)).split())
    if not name:
        raise ValueError("has a blank name. Fill it in or remove it.")
    return name


def _within(text: str, limit: int = limits.CARD_CHARACTERS) -> str:
    if len(text) > limit:
        raise ValueError(f"has {len(text):,} characters, past the limit of {limit:,}. Shorten it.")
    return text


def _degrees(text: str) -> float:
    """Degrees never have thousands, so either mark is the decimal one."""
    return settled(text.removesuffix("°"), "," if "," in text else ".")
