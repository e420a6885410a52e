"""Numbers with either decimal mark, thousands separators and currency signs."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from typing import Literal

from ..findings import quoted
from ..limits import LARGEST_NUMBER
from .currencies import CURRENCY

Mark = Literal[".", ","]
"""A decimal mark."""

FOOTNOTE_MARKS = "*†‡"
_RAISED_DIGIT = re.compile("[⁰¹²³⁴-⁹]")  # A footnote or a power: 1500¹ is never 15001.


def _notation(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{other} '’])\d{{3}}(?:(?P=gap)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{other}]\d\d)+[{other}]\d{{3}}"
    digits = rf"(?:{grouped}|{lakhs})(?:[{mark}]\d*)?|(?:\d+(?:[{mark}]\d*)?|[{mark}]\d+)"
    return re.compile(rf"[+-]?(?:{digits}(?:[eE][+-]?\d+)?)", re.ASCII)


_NOTATIONS: dict[Mark, re.Pattern[str]] = {".": _notation(".", ","), ",": _notation(",", ".")}


def settled(text: str, mark: Mark | None) -> float:
    """The number, where `mark` is the decimal mark that its neighbours are known to use."""
    found = readings(text)
    if not found:
        raise ValueError(f"{quoted(text)} is not a number. Write a number, such as 120.")
    if is_ambiguous(text) and mark is None:
        raise ValueError(which_is_meant(text))
    return bounded(found[mark] if mark in found else next(iter(found.values())))


def is_ambiguous(text: str) -> bool:
    """Whether its value depends on the decimal mark, as that of 1.250 does."""
    return len(set(readings(text).values())) > 1


def which_is_meant(text: str) -> str:
    """The question about an ambiguous number."""
    low, high = sorted(readings(text).values(), key=abs)
    either = f"{low:g} or {high:g}"
    return f"{quoted(text)} could mean {either}. Which is it? Write {high:g} or {unambiguous(low)}."


def unambiguous(value: float) -> str:
    """Text that gives this number under either decimal mark."""
    text = f"{value:.15g}"
    return f"{text}0" if is_ambiguous(text) else text


def bounded(value: float) -> float:
    if not abs(value) <= LARGEST_NUMBER:
        raise ValueError(f"{value:g} is past the limit of {LARGEST_NUMBER:g}. Check the figure.")
    return value + 0.0


def readings(text: str) -> dict[Mark, float]:
    """What the text means under each decimal mark that it could have been written with."""
    if len(text) > 100 or _RAISED_DIGIT.search(text):
        return {}
    typed = unicodedata.normalize("NFKC", text).replace("−", "-").rstrip(FOOTNOTE_MARKS)
    bare, signs = CURRENCY.subn("", typed, 1)
    bare = re.sub(r"^\(\s*(.*?)\s*\)$|^-\s+(.*)", r"-\1\2", bare.strip())
    if signs and (bare == "-" or _splits_digits(text)):
        # The accounting format shows zero as a dash.
        return {".": 0.0, ",": 0.0} if bare == "-" else {}
    return {
        mark: float(re.sub(rf"[^\deE+\-{mark}]", "", bare).replace(",", "."))
        for mark, notation in _NOTATIONS.items()
        if notation.fullmatch(bare)
    }


class Notation:
    """Settles a table's ambiguous numbers: as declared, by their column, or by the others."""

    def __init__(
        self, columns: Mapping[str, Collection[str]], has_points: bool, declared: Mark | None = None
    ) -> None:
        self._columns = columns
        self._has_points = has_points
        self._marks: dict[str, set[Mark]] = {
            name: {declared} if declared else marks_in(texts) for name, texts in columns.items()
        }
        self._in_table: set[Mark] = set().union(*self._marks.values())

    def number(self, text: str, column: str) -> float:
        return settled(text, self._mark(text, column))

    def remarks(self, column: str) -> Iterator[tuple[str, str]]:
        """The first text that other columns settled, with a warning."""
        if self._marks[column]:
            return
        for text in self._columns[column]:
            found = readings(text)
            mark = self._mark(text, column)
            if mark and is_ambiguous(text) and not self._is_usual(text):
                reason = "going by the decimal mark of the other columns"
                yield text, f"{quoted(text)} is read as {found[mark]:g}, {reason}."
                break

    def _is_usual(self, text: str) -> bool:
        return self._has_points and "," not in text

    def _mark(self, text: str, column: str) -> Mark | None:
        marks = self._marks[column]
        if not marks and self._is_usual(text):
            return None if self._in_table == {","} else "."
        marks = marks or self._in_table
        return next(iter(marks)) if len(marks) == 1 else None


def marks_in(texts: Collection[str]) -> set[Mark]:
    """The decimal marks shown by those numbers that can be read in one way only."""
    found = (readings(text) for text in texts if "." in text or "," in text)
    return {mark for reading in found if len(reading) == 1 for mark in reading}


def _splits_digits(text: str) -> bool:
    """Whether the currency sign stands inside the number, as in 2€50."""
    sides = CURRENCY.split(unicodedata.normalize("NFKC", text), 1)
    return all(re.search(r"\d", side) for side in sides)
