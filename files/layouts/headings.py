"""What one heading says: which column it is, in which unit, and for which day, class or place."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from ..formats.grid import Raw, Unreadable
from ..limits import NAME_CHARACTERS
from ..schema import LOADS, Columns, with_stand_ins
from ..values.figures import is_figure
from ..values.numbers import FOOTNOTE_MARKS
from ..values.parsing import Parsing, as_text
from ..values.unit_words import words_of
from ..values.words import plain

ColumnMap = Mapping[str, Sequence[str]]
"""The user's own headings for some of a table's columns. The texts under several are joined."""
Key = tuple[str, str]
"""A column and a value of it, such as ("quality", "Frozen")."""

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_BETWEEN_WORDS = re.compile(r"[\s_]+|(?=[/%$€£])|(?<=%)")
_NO_UNIT = re.compile(r"(?i)[a-jl-z]?|100")
"""What ends a name such as 'Stock D' or 'Load 100'. In 'Stock k' it is thousands."""
_MOST_WORDS = 8
_KEY_KINDS = ("days", "day text", "quality", "family", "location", "cell")
_OWN, _NAME, _NAME_WITH_UNIT, _OTHER_NAME = range(4)


@dataclass(frozen=True)
class Heading:
    """The meaning of the text above one column, which may take several rows.

    Attributes:
        text: As it was written.
        column: The table's column that it names, if any.
        rank: Of several headings for one column, the lowest holds.
        keys: What its figures are for, when days, classes or places run across the table.
        units: The units that it gives.
        remarks: Whatever else it says.
    """

    text: str
    column: str | None = None
    rank: int = 0
    keys: tuple[Key, ...] = ()
    units: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()

    @property
    def is_known(self) -> bool:
        return bool(self.column or self.keys or self.units)


class Headings:
    """Reads the headings of one table.

    Attributes:
        columns: The table's columns by name, and those that may stand in for them.
        measured: Those of them whose units are converted.
        own: The user's own headings.
        parsing: Knows the case's days, places, words and units.
        has_figures: Whether its rows hold figures. Only then are notes, totals and keys that
            run across told from the rows.
        needs_figures: Whether every row must hold one. An answer may be a mere refusal.
    """

    def __init__(self, columns: Columns, own: ColumnMap, parsing: Parsing) -> None:
        self.columns = {column.name: column for column in with_stand_ins(columns)}
        self.measured = {name: column for name, column in self.columns.items() if column.measure}
        self.own = own
        self.parsing = parsing
        self.has_figures = any(column.is_main_figure for column in columns)
        self.needs_figures = any(column.is_figure and column.required for column in columns)
        # Of two columns of one kind, such as from and to, the second runs across.
        keys = {c.kind: c for c in columns if c.kind in _KEY_KINDS and self.has_figures}
        self._key_columns = [keys[kind] for kind in _KEY_KINDS if kind in keys]
        free = [name for name in self.columns if name not in own]
        others = {
            plain(other): (name, _OTHER_NAME)
            for name in free
            for other in self.columns[name].other_headings
        }
        self._own_names = {plain(text): (name, _OWN) for name in own for text in own[name]}
        self._names = others | {plain(name): (name, _NAME) for name in free} | self._own_names
        self.read = cache(self._read)
        self.key = cache(self._key)
        self.is_figure = lru_cache(maxsize=100_000)(self._is_figure)

    def _is_figure(self, cell: Raw) -> bool:
        """Whether a cell holds a figure. A spreadsheet's number for a day of the case does not."""
        if not is_figure(cell, self.parsing.units):
            return False
        text = as_text(cell)
        return len(text) not in (5, 8) or not self.parsing.is_near_day(text)

    def columns_of(self, heading: Heading) -> list[str]:
        """The user may map one heading to several columns. '' if it names none."""
        mapped = [n for n, texts in self.own.items() if plain(heading.text) in map(plain, texts)]
        return mapped if len(mapped) > 1 else [heading.column or ""]

    def is_name(self, cell: Raw) -> bool:
        """A quick test for a heading that is just the name of a column."""
        return isinstance(cell, str) and 0 < len(cell) < 60 and plain(cell) in self._names

    def of_cell(self, cell: Raw) -> Heading:
        return self.read((heading_text(cell),))

    def names_figure(self, heading: Heading) -> bool:
        return heading.column is not None and self.columns[heading.column].is_figure

    def names_key(self, heading: Heading) -> bool:
        """Whether it names a column that holds no figures, such as the firm or the place."""
        return heading.column is not None and not self.names_figure(heading)

    def loads_in(self, prose: str) -> set[str]:
        """Which of load, free and utilisation a title or an unknown heading speaks of."""
        named = {self.of_cell(word).column for word in re.findall(r"[^\W_]+", prose)}
        return {*LOADS} & named

    def score(self, cells: Sequence[Raw]) -> int:
        """How much a row looks like the headings: 1 for each column that it names."""
        has_figure = any(map(self.is_figure, cells))
        found = [self.of_cell(cell) for cell in cells if cell != "" and not self.is_figure(cell)]
        named = {heading.column for heading in found if heading.column}
        if has_figure:
            return len(named)
        keys = {key for heading in found for key in heading.keys if key[0] not in named}
        kinds = [name for name, _ in keys]
        has_keys_across = len(kinds) > len(set(kinds))
        return len(named) + 2 if has_keys_across else len(named)

    def _key(self, text: str) -> Key | None:
        """The day, class, family or place that a text names."""
        columns = (c for c in self._key_columns if self.parsing.is_value(text, c))
        return next(((column.name, text) for column in columns), None)

    def _read(self, rows: tuple[str, ...]) -> Heading:
        """`rows` holds the heading's text in each of its rows, from the top."""
        parts = [*dict.fromkeys(filter(None, rows))]
        text = " ".join(parts)
        if plain(text) in self._names and "%" not in text:
            return self._named(Heading(text, *self._names[plain(text)]), self._own_units(text))
        asides = [aside for part in parts for aside in _BRACKETS.findall(part)]
        parts = [
            bare
            for part in parts
            if (bare := _BRACKETS.sub(" ", part).strip(f" :{FOOTNOTE_MARKS}"))
        ]
        if len(parts) > 1 and self._is_one_name(whole := " ".join(parts), parts[-1]):
            parts = [whole]
        heading = Heading(text)
        rest = []
        for part in reversed(parts):  # The lowest row is the most particular.
            if not (found := self._split(part)):
                rest.append(part)
            elif heading.column is None:
                (column, rank), around = found
                is_bare = not (around or asides or parts[1:])
                rank = _NAME_WITH_UNIT if rank == _NAME and not is_bare else rank
                heading = Heading(text, column, rank)
                rest = rest + around
        return self._named(heading, rest + asides)

    def _is_one_name(self, whole: str, lowest: str) -> bool:
        """Whether the rows must be read together, as 'Tier 2' above 'price per week' must."""
        both = self._split(whole)
        alone = self._split(lowest)
        is_longer_name = both and alone and both[1] == alone[1]
        return bool(plain(whole) in self._names or self.key(whole) or is_longer_name)

    def _own_units(self, text: str) -> list[str]:
        """A mapped heading such as 'Max miles willing' keeps its unit, and 'Miles' is one."""
        words = [word for word in _BETWEEN_WORDS.split(_BRACKETS.sub(" ", text)) if word]
        if plain(text) not in self._own_names and len(words) > 1:
            return _BRACKETS.findall(text)
        units = self.parsing.units
        end = next((n for n in range(len(words)) if units.is_unit(" ".join(words[n:]))), len(words))
        found = (*units.mentioned_in(" ".join(words[:end])), " ".join(words[end:]))
        return [*(u for u in found if not _NO_UNIT.fullmatch(u)), *_BRACKETS.findall(text)]

    def _named(self, heading: Heading, pieces: list[str]) -> Heading:
        """Sorts what stands beside the column's name into keys, units and remarks."""
        keys: dict[str, Key] = {}
        units = []
        remarks = []
        for piece in pieces:
            is_unit = self.parsing.units.is_unit(piece)
            if (key := self.key(piece)) and not (is_unit and heading.column and key[0] != "day"):
                # Of "Mon" above "13 Sep", the date says more.
                if key[0] not in keys or not any(map(str.isdigit, keys[key[0]][1])):
                    keys[key[0]] = key
            elif is_unit:
                units.append(piece)
            elif piece.strip():
                remarks.append(piece)
        column = heading.column
        is_per_km = any(
            w.dimension == "km" and w.power < 0 for unit in units for w in words_of(unit)
        )
        if is_per_km and f"{column}_km" in self.columns:
            column = f"{column}_km"
        found = tuple(sorted(keys.values()))
        return replace(heading, column=column, keys=found, units=(*units,), remarks=(*remarks,))

    def _split(self, text: str) -> tuple[tuple[str, int], list[str]] | None:
        """Finds a column's name among keys and units: 'Frozen load in pallets', 'Load %'."""
        words = [word for word in _BETWEEN_WORDS.split(text) if word]
        if plain(text) in self._names and "%" not in text:
            return self._names[plain(text)], self._own_units(text)
        if len(words) > _MOST_WORDS:
            return None
        for length in range(len(words) - 1, 0, -1):
            for start in range(len(words) - length + 1):
                span = words[start : start + length]
                named = self._names.get(plain("".join(span)))
                if named and self.columns[named[0]].is_figure and "%" not in span:
                    before = self._pieces(words[:start])
                    after = self._pieces(words[start + length :])
                    if before is not None and after is not None:
                        return named, before + after
        return None

    def _pieces(self, words: list[str]) -> list[str] | None:
        """The words as keys and units, or None if some of them are neither."""
        words = [word for word in words if word not in ("-", "–", "on", "for")]
        for end in range(len(words), 0, -1):
            piece = " ".join(words[:end]).replace(" /", "/").strip(",:")
            is_known = self.key(piece) or self.parsing.units.is_unit(piece)
            if is_known and (rest := self._pieces(words[end:])) is not None:
                return [piece, *rest]
        return None if words else []


def heading_text(cell: Raw) -> str:
    return "" if isinstance(cell, Unreadable) else " ".join(as_text(cell)[:NAME_CHARACTERS].split())
