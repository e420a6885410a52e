"""Reads a table out of a grid, however it is laid out, and mentions whatever it leaves.

The steps are the same for every table. `blocks` finds the headings, `layout` the columns and
`rows` the rows of values. `labels` supplies what is given once. Here they become entries.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ...market.errors import Problem
from ..entry import Entry
from ..findings import Findings, quoted, rows_text
from ..formats.grid import Grid, Raw, Row, Unreadable, cell_at
from ..schema import LOADS
from ..values.parsing import as_text
from ..values.words import NOT_GIVEN
from .blocks import Block, blocks_of, side_by_side, upright
from .headings import Headings, heading_text
from .labels import OWNERS, Given, Label, given_by, mentions_unit, pairs_in, states_unit
from .layout import Layout, Positions
from .rows import aligned, is_firm_named_total, is_label, is_sum_of, is_total
from .stand_ins import fold_stand_ins, supplied_by

_CARRIED_DOWN = ("firm", "provider", "family", "location", "origin", "quality", "from", "day")
_DITTO = {'"', "''", "”", "〃", "ditto", "same", "same as above", "as above"}


@dataclass(eq=False)
class Part:
    """One block of a table, as read. Whether it is used is for the table as a whole to decide.

    Attributes:
        grid: Where it is.
        layout: Its columns.
        findings: What there is to say about it, if it is used.
        rows: Its rows of values, without titles, notes and totals.
        entries: Those rows, with their values still as they were saved.
        columns: The columns that it supplies, by a heading or by a label.
        assumed: The column that figures under bare days are taken for, if nothing says which.
    """

    grid: Grid
    layout: Layout
    findings: Findings
    rows: list[Row] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    columns: set[str] = field(default_factory=set)
    assumed: str | None = None

    def warn(self, row: int, message: str) -> None:
        self.findings.warn(Problem(message, self.grid.label, row))


def parts_of(grid: Grid, headings: Headings, defaults: Mapping[str, str]) -> list[Part]:
    """Each block of the grid; none if it has no known headings. `defaults` fill what is blank."""
    parts: list[Part] = []
    for side in side_by_side(upright(grid, headings), headings):
        parts += _GridReader(side, headings, defaults).read(blocks_of(side, headings))
    return parts


class _GridReader:
    def __init__(self, grid: Grid, headings: Headings, defaults: Mapping[str, str]) -> None:
        self._grid = grid
        self._headings = headings
        self._defaults = defaults
        self._labels = [Label(None, [name]) for name in grid.names]
        self._has_sections = False

    def read(self, blocks: list[Block]) -> list[Part]:
        parts = []
        for block in blocks:
            findings = Findings()
            layout = Layout(block, self._headings, self._grid.label, findings)
            parts.append(Part(self._grid, layout, findings))
        runs = [self._runs(part) for part in parts]
        labelled = sum(bool(labels and rows) for own in runs for labels, rows in own)
        self._has_sections = labelled > 1
        for part, own in zip(parts, runs, strict=True):
            self._read_part(part, own)
        if parts:
            self._mention_labels(parts[0].findings, blocks[0].row)
        return parts

    def _runs(self, part: Part) -> list[tuple[list[Label], list[Row]]]:
        """The block's rows of values in runs, each with the labels that stand before it."""
        layout = part.layout
        headings = self._headings
        runs = [([Label(*row) for row in layout.block.titles], list[Row]())]
        since_total: list[Row] = []
        every: list[Row] = []
        for number, cells in aligned(layout, headings, self._grid, part.findings):
            is_firm = is_firm_named_total((number, cells), layout)
            if is_firm:
                part.warn(number, "is read as a firm named Total, since it is no sum of others.")
            if headings.has_figures and is_label(cells, layout, headings):
                if runs[-1][1]:
                    runs.append(([], []))
                runs[-1][0].append(Label(number, cells))
            elif headings.has_figures and (
                (is_total(cells, layout, headings) and not is_firm)
                or any(is_sum_of(cells, above, layout) for above in (since_total, every))
            ):
                part.warn(
                    number,
                    "is a row of totals, and is not read. If it is a firm, give its full name.",
                )
                since_total = []
            else:
                for rows in (runs[-1][1], since_total, every):
                    rows.append((number, cells))
        return runs

    def _read_part(self, part: Part, runs: list[tuple[list[Label], list[Row]]]) -> None:
        layout = part.layout
        headings = self._headings
        absent = set(headings.columns) - supplied_by(layout.columns, layout)
        if not headings.needs_figures:  # The date above a list of calls is not that of its quotes.
            absent -= {"day", "first_day", "last_day"}
        part.columns = {*layout.columns, *self._defaults}
        for labels, rows in runs:
            self._labels += labels
            if not rows:
                continue
            given = given_by(self._labels, absent, headings, has_sections=self._has_sections)
            named = given.pop("", None)
            given = given if headings.has_figures else {}
            self._mention_given(part, given)
            measure = self._measure(part, named, given)
            part.columns.update(given)
            if measure:
                part.columns.add(str(measure.value))
            if headings.has_figures:
                rows = self._carried_down(part, labels, rows)
            for number, cells in rows:
                part.entries += self._entries(part, number, cells, given, measure)
        part.columns = supplied_by(part.columns, layout)
        layout.check_headings(set(headings.columns) - part.columns)
        part.columns |= layout.faulty
        for entry in part.entries:
            entry.faults += tuple(layout.faulty)
        part.rows = [row for _, rows in runs for row in rows]

    def _measure(self, part: Part, named: Given | None, given: dict[str, Given]) -> Given | None:
        """What the figures under bare days or places are: a label says, or only one is missing."""
        layout = part.layout
        if layout.measure_at is not None or not any("" in ats for ats in layout.across.values()):
            return None
        present = supplied_by({*layout.columns, *given, *self._defaults}, layout)
        if named and named.value not in present:
            named.label.used_for.add(str(named.value))
            return named
        columns = self._headings.columns.values()
        missing = [c.name for c in columns if c.is_main_figure and c.name not in present]
        if len(missing) > 1 and self._grid.table in missing and "load" in missing:
            missing = [self._grid.table]  # A sheet called "capacity", beside one called "load".
        if len(missing) != 1:
            layout.drop_unnamed_figures()
            return None
        part.assumed = column = missing[0]
        report = part.findings.note
        remedy = ""
        if column in LOADS:  # They may as well be what is free, and a title may say so in passing.
            titles = [each for each in self._labels if each.used_for.isdisjoint(OWNERS)]
            hints = self._headings.loads_in(" ".join(title.rest for title in titles))
            if hints != {"load"} and (hints or any(title.row and title.rest for title in titles)):
                report = part.findings.warn
                remedy = " To say what they are, write Load, Free or Utilisation above the days."
            column = next(name for name in LOADS if name in hints or len(hints) != 1)
        first = next(ats[""][0] for ats in layout.across.values() if "" in ats)
        figures = f"the figures under {quoted(layout.headings[first].text)} and the like"
        message = f"{figures} are read as {column}.{remedy}"
        report(Problem(message, self._grid.label, layout.block.row))
        return Given(column, Label(None, []))

    def _carried_down(self, part: Part, labels: list[Label], rows: list[Row]) -> list[Row]:
        """Fills ditto marks, and the blanks of an outline that names a firm on its first row."""
        columns = self._headings.columns
        positions = sorted(
            (ats[0], name)
            for name, ats in part.layout.fixed.items()
            if name in _CARRIED_DOWN and name not in self._defaults
        )
        # A blank day or recourse key means "all", so it is carried only for a row's second figure.
        always = {
            at
            for at, name in positions
            if columns[name].required and not columns[name].may_be_blank
        }
        measure_at = part.layout.measure_at
        above: Sequence[Raw] = labels[-1].cells if labels else ()
        filled_rows = []
        carried: dict[str, list[int]] = {}
        for count, (number, cells) in enumerate(rows):
            blank = [(at, name) for at, name in positions if cell_at(cells, at) == ""]
            is_second = measure_at is not None and len(blank) == len(positions)
            wanted = [(at, name) for at, name in positions if _is_ditto(cell_at(cells, at))]
            if len(blank) < len(positions) or is_second:
                wanted += [(at, name) for at, name in blank if at in always or is_second]
            if wanted:
                cells = [*cells, *[""] * (positions[-1][0] + 1 - len(cells))]
                for at, name in wanted:
                    if cell_at(above, at) != "":
                        cells[at] = above[at]
                        carried.setdefault(name, []).append(number)
                        if count == 0:
                            labels[-1].used_for.add(name)
            filled_rows.append((number, cells))
            above = cells
        for name, numbers in carried.items():
            message = f"is blank or ditto in {rows_text(numbers)}, and is read as the value above."
            part.findings.warn(Problem(message, self._grid.label, numbers[0], name))
        return filled_rows

    def _entries(
        self,
        part: Part,
        number: int,
        cells: Sequence[Raw],
        given: dict[str, Given],
        measure: Given | None,
    ) -> Iterator[Entry]:
        """One entry, or one for each day, class or place that has a figure in this row."""
        layout = part.layout
        row = Entry(self._grid.label, number, dict(self._defaults))
        for name, each in given.items():
            row.values[name] = each.value
            if each.units:
                row.units[name] = each.units
        self._take(row, layout.fixed, cells, layout)
        if layout.measure_at is not None:
            cell = cell_at(cells, layout.measure_at)
            heading = self._headings.of_cell(cell)
            has_own_key = any(name in layout.fixed for name, _ in heading.keys)
            if has_own_key or not self._headings.names_figure(heading):
                cause = f"{quoted(heading.text)} is not a column of the table"
                part.warn(number, f"{cause}, so the row is not read.")
                return
            units = (*heading.units, *heading.remarks)
            measure = Given(heading.column or "", Label(None, []), units)
            row.is_partial = True
            row.values.update(heading.keys)
        entries = [] if layout.across else [row]
        for keys, positions in layout.across.items():
            entry = row.copy()
            if self._take(entry, positions, cells, layout, measure):
                entry.values.update(keys)
                entries.append(entry)
        if 0 < len(entries) < len(layout.across) and row.values.keys() & {"capacity", *LOADS}:
            remedy = "The row does not hold there; write 0 if it does."
            part.warn(number, f"has blanks among its figures. {remedy}")
        if not (entries or self._headings.needs_figures):
            entries = [row]
        if not entries:
            part.warn(number, "has no figure to read, and is left out.")
        for entry in entries:
            if entry.values.keys() - self._defaults.keys():
                fold_stand_ins(entry, self._headings)
                yield entry

    def _take(
        self,
        entry: Entry,
        positions: Positions,
        cells: Sequence[Raw],
        layout: Layout,
        measure: Given | None = None,
    ) -> bool:
        """Copies a row's cells into the entry. Returns whether there were any."""
        has_any = False
        for name, ats in positions.items():
            heading = layout.headings[ats[0]]
            units = (*heading.units, *heading.remarks)
            found = [self._cell(entry, cells, at, heading.keys != ()) for at in ats]
            if not name and measure:
                name = str(measure.value)
                units = (*measure.units, *units)
            entry.headings[name] = heading.text or name
            if units:
                entry.units[name] = units
            if (parts := [cell for cell in found if cell != ""]) and name not in layout.faulty:
                entry.values[name] = parts[0] if len(parts) == 1 else _joined(parts)
                has_any = True
        return has_any

    def _cell(self, entry: Entry, cells: Sequence[Raw], at: int, is_across: bool) -> Raw:
        cell = cell_at(cells, at)
        if not is_across:
            return cell
        # A figure that is merged across several days holds for each of them.
        cell = self._grid.merged_across.get((entry.row or 0, at), cell)
        return "" if isinstance(cell, str) and cell.casefold() in NOT_GIVEN else cell

    def _mention_given(self, part: Part, given: dict[str, Given]) -> None:
        """Says where each value comes from: as a warning, if it may not have been meant."""
        doubts = {name: self._doubt(name, given, part.layout) for name in given}
        for name, (value, label, _, is_guess) in given.items():
            label.used_for.add(name)
            source = f"row {label.row}" if label.row else "its name"
            cause = f"{name} is taken to be {quoted(heading_text(value))}, going by {source}"
            could_be_blank = label.row and self._headings.columns[name].may_be_blank
            is_doubtful = is_guess or could_be_blank or doubts[name]
            report = part.findings.warn if is_doubtful else part.findings.note
            report(Problem(f"{cause}{doubts[name]}.", self._grid.label, label.row))

    def _doubt(self, name: str, given: dict[str, Given], layout: Layout) -> str:
        """The end of a sentence, if a label may say more than is read, or hold for fewer rows."""
        label = given[name].label
        if name in OWNERS:  # A sheet "Alder chilled", in a case whose default class is frozen.
            named = {key[0] for word in label.rest.split() if (key := self._headings.key(word))}
            ignored = (named & {*self._defaults}) - {*given, *layout.fixed}
            return f", while {min(ignored)} is the default" if ignored else ""
        earlier_owners = [each.row for each in self._labels if each.used_for & {*OWNERS}]
        stands_under_one = any(row and row <= (label.row or 0) for row in earlier_owners)
        is_new_owner = any(not given[owner].label.used_for for owner in OWNERS if owner in given)
        is_inherited = name in label.used_for and stands_under_one and is_new_owner
        return ", also under the names further down" if is_inherited else ""

    def _mention_labels(self, findings: Findings, first_heading: int) -> None:
        """A plain title is harmless. Anything else that is left over gets a warning."""
        headings = self._headings
        for label in (each for each in self._labels if each.used_for.isdisjoint(OWNERS)):
            text = label.rest if label.used_for else label.text
            stated = {heading.column for heading, _ in pairs_in(label.cells, headings)}
            report = findings.warn
            cause = "is no row of the table"
            if headings.has_figures and mentions_unit(text, headings):
                cause = "gives a unit, which belongs in a heading"
                if label.row and states_unit(text, headings):
                    message = f"{quoted(text)} {cause}. Write it above the figures that it is for."
                    findings.error(Problem(message, self._grid.label, label.row))
                    continue
            elif label.used_for or label.row is None:
                continue
            elif any(map(headings.is_figure, label.cells)):
                cause = "has figures, but stands outside the table"
            elif label.row < first_heading and headings.has_figures and stated - {"day"}:
                cause = "gives a value that is also given further down"
            elif label.row < first_heading:
                report = findings.note
                cause = "is a title"
            message = f"{quoted(text)} {cause}, and is not read."
            report(Problem(message, self._grid.label, label.row))


def _is_ditto(cell: Raw) -> bool:
    return isinstance(cell, str) and cell.casefold() in _DITTO


def _joined(parts: list[Raw]) -> Raw:
    faulty = (part for part in parts if isinstance(part, Unreadable))
    return next(faulty, None) or "\n".join(map(as_text, parts))
