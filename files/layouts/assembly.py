"""Puts one table together from all the files, sheets and blocks that may hold a part of it."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import SequenceMatcher

from ...market.errors import Problem
from ...market.text import counted
from ..entry import Entry
from ..findings import Findings, rows_text
from ..formats.grid import Grid, Raw, cell_at
from ..limits import TITLE_ROWS
from ..schema import LOADS, Column
from ..values.figures import rounded
from ..values.words import plain
from .headings import Headings, heading_text
from .homes import Home
from .table import Part, parts_of

_PARTIAL = {"capacity", "load"}
"""One part of the capacity table may give the one, and another part the other."""
_HINTS = {
    "firm": "member owner org business partner who name bedrijf unternehmen entreprise empresa",
    "provider": "vendor supplier company name",
    "id": "code ref key number nr",
    "name": "company vendor supplier business firm naam nom",
    "description": "about profile service detail text omschrijving beschreibung descri",
    "capacity": "cap kapaz size total own have has position limit avail supply slot room plätze",
    "load": "need demand use occup stock requir hand want volume free bedarf besoin behoefte",
    "unit_price": "price rate cost tarif preis prijs prix precio prezzo",
    "tier1_price": "price rate cost tarif preis prijs prix precio prezzo",
    "quantity": "qty max avail amount volume menge aantal",
}
"""Parts of the words that people use for a column whose values say too little."""
_LEAST_LIKENESS = 0.6
_LONG_HINT = 5
"""A shorter hint must start a word, since 'use' is also in 'warehouse'."""


class Assembly:
    """Gathers the parts of one table.

    Args:
        table: The table's name.
        headings: Reads its headings.
        findings: Takes what there is to say about the parts that are used.
        is_workbook: Whether the whole case is one workbook, which changes a remedy.
    """

    def __init__(
        self, table: str, headings: Headings, findings: Findings, *, is_workbook: bool
    ) -> None:
        self.table = table
        self.headings = headings
        self._findings = findings
        self._is_workbook = is_workbook
        self._defaults = headings.parsing.conventions.defaults.get(table, {})
        self._parts: list[Part] = []

    def take(self, grids: Mapping[Home, Grid], *, is_needed: bool, is_alone: bool) -> list[Home]:
        """Takes those sheets of one file that hold the table, and returns them.

        Args:
            grids: The file's sheets, or the one grid of a text file.
            is_needed: Whether it is an error if none holds the table.
            is_alone: Whether headings that fit are enough, whatever the sheet's name.
        """
        own = [home for home in grids if home.is_exactly(self.table) or len(grids) == 1]
        own = own if is_needed else []
        taken = [home for home in own if self._add(grids[home])]
        for home in (home for home in grids if home not in own):
            is_meant = home.is_part_of(self.table) or (is_alone and not own)
            if self._add_if_it_fits(grids[home], is_meant=is_meant):
                taken.append(home)
        if is_needed and grids and not taken:
            # The errors of the likeliest sheet say what is wrong with it.
            taken = own[:1] or [max(grids, key=lambda home: len(grids[home].rows))]
            if own or not self._add(grids[taken[0]]):
                self._refuse(grids[taken[0]])
        return taken

    def _add(self, grid: Grid) -> bool:
        """Returns whether the grid has known headings."""
        parts = parts_of(grid, self.headings, self._defaults)
        self._parts += parts
        return bool(parts)

    def _add_if_it_fits(self, grid: Grid, *, is_meant: bool) -> bool:
        """Adds a grid whose name leaves doubt, if its headings are the table's.

        Unless it `is_meant` for the table, it must be one firm's own, or hold only capacities or
        only loads. So a second scenario is not mixed in.
        """
        parts = parts_of(grid, self.headings, self._defaults)
        required = sum(column.required for column in self.headings.columns.values())
        fitting = [p for p in parts if p.entries and len(self._missing(p)) <= min(required - 1, 1)]
        if not fitting:
            return False
        firms = {str(entry.values.get("firm", "")) for part in fitting for entry in part.entries}
        is_own = len(firms) == 1 and any(_is_short_for(name, *firms) for name in grid.names)
        is_half = all({c.name for c in self._missing(part)} & _PARTIAL for part in fitting)
        if not (is_meant or is_own or is_half):
            return False
        self._parts += parts
        return True

    def _refuse(self, grid: Grid) -> None:
        """Reports a grid that should hold the table, and has no known heading."""
        wanted = [column for column in self.headings.columns.values() if column.required]
        remedy = f"Start it with {', '.join(column.name for column in wanted)}."
        if not grid.rows:
            self._findings.error(Problem(f"is empty. {remedy}", grid.label))
            return
        top = max(
            range(len(grid.rows[:TITLE_ROWS])), key=lambda at: _count_filled(grid.rows[at][1])
        )
        below = [cells for _, cells in grid.rows[top + 1 : top + TITLE_ROWS]]
        spare = {
            heading_text(title): [row[at] for row in below if cell_at(row, at) != ""]
            for at, title in enumerate(grid.rows[top][1])
        }
        is_long = len(grid.rows) > TITLE_ROWS
        where = f" within the limit of its first {TITLE_ROWS} rows" if is_long else ""
        remedy = self._proposal(wanted, spare) or f"{remedy[:-1]}, or map its own under `columns`."
        self._findings.error(Problem(f"has no row of known headings{where}. {remedy}", grid.label))

    def entries(self) -> list[Entry]:
        """The parsed rows of every part that can be used."""
        self._refuse_unfound()
        summed = self._summed_parts()
        halves = [p for p in self._parts if {c.name for c in self._missing(p)} < _PARTIAL]
        by_halves = {name for part in halves for name in part.columns if self._missing(part)}
        missing = [
            [c for c in self._missing(part) if c.name not in _PARTIAL & by_halves]
            for part in self._parts
        ]
        entries = []
        for part, lacks in zip(self._parts, missing, strict=True):
            block = part.layout.block
            label = part.grid.label
            if len(lacks) > 1 and not all(missing):
                names = ", ".join(column.name for column in lacks)
                rows = rows_text([block.row, *(number for number, _ in block.rows)])
                message = f"starts a block that is not read ({rows}): it lacks the columns {names}."
                self._findings.warn(Problem(message, label, block.row))
                self._findings.warnings += [
                    p for p in part.findings.warnings if (p.row or 0) < block.row
                ]
                continue
            # The columns that are left over are no news beside a proposal for them.
            if not (lacks and self._report_missing(part, lacks)):
                part.layout.mention_spare(part.rows)
            self._findings.add(part.findings)
            is_partial = bool(self._missing(part)) and not lacks
            for entry in part.entries:
                entry.faults += tuple(column.name for column in lacks)
                entry.is_partial |= is_partial
            self._parse(part)
            for values in (entry.values for entry in (part.entries if part in summed else ())):
                if "load" in values and "free" in values:
                    values["capacity"] = rounded(values["load"] + values.pop("free"))
            entries += part.entries
        return entries

    def _summed_parts(self) -> list[Part]:
        """If no part gives a capacity, it is what is used plus what is free."""
        if any("capacity" in part.columns for part in self._parts):
            return []
        summed = [part for part in self._parts if {"load", "free"} <= part.layout.fixed.keys()]
        for part in summed:
            part.columns.add("capacity")
        return summed

    def _refuse_unfound(self) -> None:
        """A mapped heading must be in some part, but capacities and loads may stand apart."""
        supplied = {name for part in self._parts for name in part.columns}
        for part in self._parts:
            for name in part.layout.unfound.keys() - supplied:
                part.findings.error(part.layout.unfound[name])
                part.columns.add(name)
                for entry in part.entries:
                    entry.faults += (name,)

    def _parse(self, part: Part) -> None:
        grid = part.grid
        columns = self.headings.columns.values()
        kept = tuple(c for c in columns if not c.is_stand_in or c.name in LOADS)
        # People type answers into a file as they would say them, whatever its separator.
        has_points = grid.separator == "," and self.table != "answers"
        self.headings.parsing.parse(part.entries, kept, has_points=has_points)
        if rows := {entry.row for entry in part.entries if entry.row}:
            message = f"read {counted(len(rows), 'row')} of {self.table} ({rows_text(rows)})."
            self._findings.note(Problem(message, grid.label))
        for mark, numbers in grid.marked_rows.items():
            if marked := numbers & {*rows, part.layout.block.row}:
                self._findings.warn(Problem(f"has {mark} ({rows_text(marked)}).", grid.label))

    def _missing(self, part: Part) -> list[Column]:
        columns = self.headings.columns.values()
        missing = [c for c in columns if c.required and c.name not in part.columns]
        # With no days anywhere, each row holds for every day.
        days = [column for column in missing if column.kind == "days" and column.may_be_blank]
        if days and not _proposed_mapping(days, _spare(part), self.headings):
            missing.remove(days[0])
        return missing

    def _report_missing(self, part: Part, lacks: list[Column]) -> bool:
        """Returns whether a mapping is proposed."""
        if part.assumed == "capacity":  # If that has a column after all, the days hold the load.
            lacks = [self.headings.columns["capacity"] if c.name == "load" else c for c in lacks]
        first, *others = (column.name for column in lacks)
        cause = "this column is missing"
        if others:
            cause += f", along with {', '.join(others)}"
        proposal = self._proposal(lacks, _spare(part))
        remedy = proposal or (
            "Add it, name the heading that holds it under `columns` in the case, or give it one "
            "value for all rows under `defaults`."
        )
        self._findings.error(
            Problem(f"{cause}. {remedy}", part.grid.label, part.layout.block.row, first)
        )
        return bool(proposal)

    def _proposal(self, lacks: Sequence[Column], spare: Mapping[str, Sequence[Raw]]) -> str:
        if self.table == "answers":
            return f"Give the column that holds it the heading {lacks[0].name!r}."
        if not (found := _proposed_mapping(lacks, spare, self.headings)):
            return ""
        # What is free must never be proposed as the load.
        for name in self.headings.loads_in(found.get("load", "")) - {"load"}:
            found = {name if key == "load" else key: text for key, text in found.items()}
        mapping = {**self.headings.own, **{name: [text] for name, text in found.items()}}
        setting = _as_setting(self.table, mapping, is_workbook=self._is_workbook)
        rest = ", ".join(column.name for column in lacks if column.name not in found)
        is_open = rest and not found.keys() & {"free", "utilisation"}
        start = f"No heading is clearly that of {rest}. " if is_open else ""
        return f"{start}If this guess at your headings is right, {setting}"


def _is_short_for(one: str, other: str) -> bool:
    """Whether two names are the same firm's: 'birch' and 'Birch Logistics'."""
    words = [set(re.findall(r"[^\W_]+", name.casefold())) for name in (one, other)]
    return plain(one) == plain(other) or (
        all(words) and (words[0] <= words[1] or words[1] <= words[0])
    )


def _spare(part: Part) -> dict[str, list[Raw]]:
    layout = part.layout
    return {layout.headings[at].text: layout.sample(at) for at in sorted(layout.spare)}


def _count_filled(cells: Iterable[Raw]) -> int:
    return sum(isinstance(cell, str) and cell != "" for cell in cells)


def _proposed_mapping(
    missing: Sequence[Column], spare: Mapping[str, Sequence[Raw]], headings: Headings
) -> dict[str, str]:
    """The likeliest heading for each missing column. `spare` holds a sample under each heading."""
    choices = [
        (_likeness(column, text), -rank, -place, column.name, text)
        for rank, column in enumerate(missing)
        for place, (text, cells) in enumerate(spare.items())
        if text and cells and 2 * sum(_fits(cell, column, headings) for cell in cells) > len(cells)
    ]
    mapping: dict[str, str] = {}
    figures = {column.name for column in missing if column.is_figure}
    for likeness, *_, name, text in sorted(choices, reverse=True):
        rivals = [c for c in choices if (c[0], c[3]) == (likeness, name)]
        # Any number fits a column of figures, so only its heading can tell.
        is_supported = likeness and (name not in figures or len(rivals) == 1)
        if is_supported and name not in mapping and text not in mapping.values():
            mapping[name] = text
    return {column.name: mapping[column.name] for column in missing if column.name in mapping}


def _as_setting(table: str, mapping: Mapping[str, Sequence[str]], *, is_workbook: bool) -> str:
    """The remedy: what to add to the case so that the mapping holds."""
    if is_workbook:
        rows = (f"{table}, {name}, {text}" for name, texts in mapping.items() for text in texts)
        return f"list these on a sheet `columns`, under table, column, heading: {'; '.join(rows)}"
    fields = ", ".join(
        f"{name}: {json.dumps(texts[0] if len(texts) == 1 else texts, ensure_ascii=False)}"
        for name, texts in mapping.items()
    )
    return f"put this line in case.yaml: columns: {{{table}: {{{fields}}}}}"


def _fits(cell: Raw, column: Column, headings: Headings) -> bool:
    if column.is_figure:
        return headings.is_figure(cell)
    text = heading_text(cell)
    if column.kind in ("name", "text"):
        return not headings.key(text) and (column.name == "id" or not headings.is_figure(cell))
    return headings.parsing.is_value(text, column)


def _likeness(column: Column, text: str) -> float:
    """0 if nothing speaks for the heading."""
    if not column.is_figure and column.kind not in ("name", "text"):
        return 2.0  # Its values have settled it.
    words = re.findall(r"[^\W_]+", text.casefold())
    for hint in (plain(column.name), *_HINTS.get(column.name, "").split()):
        is_within = len(hint) >= _LONG_HINT and hint in plain(text)
        if is_within or any(word.startswith(hint) for word in words):
            return 1.0
    ratio = SequenceMatcher(None, plain(column.name), plain(text)).ratio()
    return ratio if ratio > _LEAST_LIKENESS else 0.0
