"""Values that are given once for many rows: in a title, a line such as 'Firm: Alder', or a name."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..formats.grid import Raw
from ..values.unit_words import words_of
from .headings import Heading, Headings, heading_text

_BETWEEN_PIECES = re.compile(r"\s+[-–—|/]\s+|\s*[_:;]\s*|,\s+(?!\d{4})")
# "Stock (tonnes)", "Distances in miles" or "All rates are per week".
_UNIT_OF_TABLE = re.compile(
    r"(?i)\(([^()]+)\)|\bin ([^()]+?)\.?$|\b(?:price|rate|cost|quote)s?(?: are| is)? (per [^()]+)$"
)
_OF_PRICES = re.compile(r"(?i)[$€£/]|\b(?:per|prices?|rates?|costs?|quotes?)\b")
_MAY_BE_A_CODE = re.compile(r"[A-Z]|MT|100")  # "Plan (K)", "Sites in MT", "Export (100)"
_COUNTED_IN = re.compile(r"(?i)\b(?:figures|quantities|amounts|counted)(?: are)? (?:in|by)\b")
OWNERS = ("firm", "provider")
"""The columns that a bare name may be the value of."""


class Given(NamedTuple):
    """A value for every row below a label. `is_guess`: the label does not say what it is."""

    value: Raw
    label: "Label"
    units: tuple[str, ...] = ()
    is_guess: bool = False


@dataclass(eq=False)
class Label:
    """A row that is no part of the table or, with no `row`, the name of the sheet or file.

    Attributes:
        used_for: The columns that it has given a value for.
        rest: Its words, apart from those that name a value, a unit or a column of figures.
    """

    row: int | None
    cells: Sequence[Raw]
    used_for: set[str] = field(default_factory=set)
    rest: str = ""

    @property
    def text(self) -> str:
        return " ".join(dict.fromkeys(heading_text(cell) for cell in self.cells if cell != ""))


def pairs_in(cells: Sequence[Raw], headings: Headings) -> list[tuple[Heading, Raw]]:
    """The columns and values of a row that has nothing else: 'Firm: Alder', or 'Firm', 'Alder'."""
    filled: list[Raw] = []
    for cell in cells:
        name, colon, value = cell.partition(":") if isinstance(cell, str) else ("", "", "")
        if colon and value.strip() and headings.of_cell(name).column:
            filled += [name, value.strip()]
        elif cell != "":
            filled.append(cell)
    if len(filled) % 2 or any(map(headings.is_figure, filled[-2::-2])):
        return []
    if any(map(headings.is_name, filled[1::2])):
        return []
    pairs = [
        (headings.of_cell(name), value)
        for name, value in zip(filled[::2], filled[1::2], strict=True)
    ]
    return pairs if all(heading.column for heading, _ in pairs) else []


def given_by(
    labels: Sequence[Label], absent: Collection[str], headings: Headings, *, has_sections: bool
) -> dict[str, Given]:
    """What the labels say about the columns that are `absent`. A later label holds.

    The key "" is for the name of a column of figures, such as a sheet called 'Load'. A label that
    says nothing else names the firm. That is the sheet's name, unless the sheet `has_sections`.
    """
    given: dict[str, Given] = {}
    names: list[Given] = []
    for label in labels:
        for column, value in _statements(label, absent, headings):
            if column is None:
                names.append(value)
            elif column == "" or column in absent:
                given[column] = value
    owner = next((name for name in OWNERS if name in absent), None)
    if owner and owner not in given and names:
        is_named = names[0].label.row is None and not (has_sections and names[1:])
        given[owner] = names[0] if is_named else names[-1]._replace(is_guess=True)
    return given


def _statements(
    label: Label, absent: Collection[str], headings: Headings
) -> Iterator[tuple[str | None, Given]]:
    if pairs := pairs_in(label.cells, headings):
        yield from ((h.column, Given(value, label, h.units)) for h, value in pairs)
        return
    if any(map(headings.is_figure, label.cells)):
        return
    text = label.text
    found = _UNIT_OF_TABLE.search(text)
    if found and _is_meant(unit := "".join(found.groups("")), label, headings):
        yield "unit", Given(unit, label, is_guess=True)
        text = text.replace(found[0], "").strip()
    whole = headings.of_cell(text)
    pieces = [text] if whole.column or whole.keys else _BETWEEN_PIECES.split(text)
    rest = []
    for piece in filter(None, pieces):
        heading = headings.of_cell(piece)
        words = piece.split()
        keys = heading.keys
        if not keys and len(words) == 2 and all(map(headings.key, words)):  # "Frozen storage"
            keys = [key for word in words if (key := headings.key(word))]
        yield from ((name, Given(value, label)) for name, value in keys)
        if not (heading.column or keys) and _is_meant(piece, label, headings):  # "Alder - tonnes"
            yield "unit", Given(piece, label, is_guess=True)
        elif headings.names_figure(heading):
            yield "", Given(heading.column or "", label, heading.units)
        elif any(name in absent for name, _ in keys):
            rest += heading.remarks  # "Alder (Joliet)"
        else:
            rest.append(piece)
    label.rest = " ".join(rest)
    if rest:
        yield None, Given(text if rest == pieces else rest[0], label)


def _is_meant(unit: str, label: Label, headings: Headings) -> bool:
    """Whether it is the figures' unit. 'Weekly' may only say how often a report comes out."""
    is_period = any(word.dimension == "day" for word in words_of(unit))
    is_doubtful = _MAY_BE_A_CODE.fullmatch(unit) or (
        is_period and not _OF_PRICES.search(label.text)
    )
    return headings.parsing.units.changes_figures(unit) and not is_doubtful


def mentions_unit(text: str, headings: Headings) -> bool:
    """Whether a title or a remark speaks of thousands, miles, square feet or another such unit."""
    units = headings.parsing.units
    if any(units.changes_figures("".join(found)) for found in _UNIT_OF_TABLE.findall(text)):
        return True
    is_time = "km" in headings.columns and re.search(r"(?i)\b(?:hours|hrs|times?)\b", text)
    return bool(units.mentioned_in(text) or _COUNTED_IN.search(text) or is_time)


def states_unit(text: str, headings: Headings) -> bool:
    """Whether it says outright that figures are in another unit: '* capacity in 000s'."""
    units = headings.parsing.units
    named = [found[1] or found[2] for found in _UNIT_OF_TABLE.findall(text)]
    if any(units.changes_figures(unit) and not _MAY_BE_A_CODE.fullmatch(unit) for unit in named):
        return True
    counted = _COUNTED_IN.search(text)
    return bool(counted) and not units.is_unit(text[counted.end() :])
