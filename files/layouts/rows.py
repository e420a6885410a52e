"""Tells a block's rows of values from its notes and totals, and from rows that have slipped."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import isclose

from ...market.errors import Problem
from ..findings import Findings
from ..formats.grid import Grid, Raw, Row, cell_at
from ..values.numbers import readings
from .headings import Headings, heading_text
from .labels import OWNERS, pairs_in
from .layout import Layout

_TOTAL = r"(?:(?:grand |sub[- ]?)?(?:totals?|sum)|average|all firms)"
_HAS_TOTAL = re.compile(rf"(?i)\b{_TOTAL}\b")
_NAMING = ("id", "firm", "provider", "family", "location", "lane", "quality", "from", "to")


def aligned(layout: Layout, headings: Headings, grid: Grid, findings: Findings) -> list[Row]:
    """Refuses the rows in which a stray separator has pushed values into the wrong columns."""
    rows = layout.block.rows
    count = len(layout.headings)
    if not grid.separator:
        return rows
    width = max(at for at, heading in enumerate(layout.headings, 1) if heading.text)
    is_ragged = len({len(cells) for _, cells in rows}) > 1
    remedy = f"Put quotation marks around any value that contains {grid.separator!r}."
    figures = [
        at for at, h in enumerate(layout.headings) if h.keys or h.column in headings.measured
    ]
    kept = []
    for number, cells in rows:
        if grid.separator == "," and len(cells) <= count and (half := _second_half(cells, figures)):
            message = f"has {half!r} after a comma, as if a number were cut in two. {remedy}"
            findings.error(Problem(message, grid.label, number))
            continue
        if len(cells) > count:
            problem = Problem(
                f"has {len(cells)} values under {count} headings. {remedy}", grid.label, number
            )
            is_split = grid.separator == "," and _has_split_number(cells)
            if any(cells[count:]) or (is_ragged and (is_split or any(cells[width - 1 :]))):
                findings.error(problem)
                continue
            if is_split:  # Every row ends in a separator, or else every row has slipped.
                findings.warn(problem)
        kept.append((number, cells))
    return kept


def _second_half(cells: Sequence[Raw], figures: list[int]) -> str | None:
    """A figure such as the 050 of 1,050, which nobody would write by itself."""
    found = (
        str(cells[at]) for at in figures if 0 < at < len(cells) and str(cells[at - 1]).isdecimal()
    )
    return next((text for text in found if len(text) == 3 and re.fullmatch(r"0\d\d", text)), None)


def _has_split_number(cells: Sequence[Raw]) -> bool:
    """Whether two neighbours could be the halves of 1,200."""
    pairs = pairwise(map(str, cells))
    return any(re.fullmatch(r"\W?\d{1,3},\d{3}(\.\d+)?", f"{one},{other}") for one, other in pairs)


def is_label(cells: Sequence[Raw], layout: Layout, headings: Headings) -> bool:
    """Whether a row is a title, a footnote or a line such as 'Firm: Alder'."""
    filled = [(at, cell) for at, cell in enumerate(cells) if cell != ""]
    if filled[0][0] == layout.measure_at and headings.of_cell(filled[0][1]).column:
        return False
    has_figure = any(headings.is_figure(cell) for _, cell in reversed(filled))
    if has_figure and len(filled) > 1 and headings.is_figure(filled[-2][1]):
        return False  # Nearly every row ends so, and the rest of the test is slow.
    first = filled[0][1]
    may_be_pairs = isinstance(first, str) and first[:1].isalpha() and len(filled) <= 8
    pairs = pairs_in(cells, headings) if may_be_pairs else []
    if any(heading.column not in layout.fixed for heading, _ in pairs):
        return True
    if len(filled) > 3 or has_figure:
        return False
    has_key = any(headings.key(heading_text(cell)) for _, cell in filled)
    return len(filled) == 1 or (headings.needs_figures and not has_key)


def is_total(cells: Sequence[Raw], layout: Layout, headings: Headings) -> bool:
    """A firm may be called Total Logistics. Its row is a total only if it leaves a key blank."""
    if not _HAS_TOTAL.search(" ".join(cell for cell in cells if isinstance(cell, str))):
        return False
    naming = [ats[0] for name, ats in layout.fixed.items() if name in _NAMING]
    owners = [ats[0] for name, ats in layout.fixed.items() if name in OWNERS]
    is_complete = all(
        cell_at(cells, at) != "" for at in (naming if headings.needs_figures else owners)
    )
    others = [
        *layout.fixed.get("day", ()),
        *([] if is_complete else layout.spare),
        layout.measure_at,
    ]
    for at in (at for at in (*naming, *others, 0) if at is not None and at < len(cells)):
        text = heading_text(cells[at])
        rest = _HAS_TOTAL.sub("", text).strip(" :-–()")
        if rest == text.strip(" :-–()") or (at in layout.spare and is_complete and at > 0):
            continue
        is_of_key = at not in owners and headings.key(rest)  # "Frozen total", not "Total Storage"
        if not (rest and is_complete) or rest in layout.sample(at) or is_of_key:
            return True
    return False


def is_firm_named_total(row: Row, layout: Layout) -> bool:
    """Whether a row of 'Total' names a pool as the others do, and does not add them up."""
    number, cells = row
    owner = next((layout.fixed[name][0] for name in OWNERS if name in layout.fixed), None)
    keys = [ats[0] for name, ats in layout.fixed.items() if name in _NAMING and ats[0] != owner]
    if owner is None or heading_text(cell_at(cells, owner)).casefold() != "total":
        return False
    if not keys or any(cell_at(cells, at) == "" for at in keys):
        return False
    others = [(n, r) for n, r in layout.block.rows if cell_at(r, owner) != cells[owner]]
    last = max(
        (n for n, r in layout.block.rows if n < number and cell_at(r, owner) == cells[owner]),
        default=0,
    )
    summed = (
        [r for _, r in others],
        [r for n, r in others if last < n < number],
        [r for _, r in others if all(cell_at(r, at) == cells[at] for at in keys)],
    )
    figures = {at: figure for at, cell in enumerate(cells) if (figure := _figure(cell))}
    return not any(
        isclose(sum(_figure(cell_at(r, at)) or 0.0 for r in rows), figure)
        for rows in summed
        for at, figure in [*figures.items()][:1]
    )


def is_sum_of(cells: Sequence[Raw], above: Sequence[Row], layout: Layout) -> bool:
    """Whether a row adds up those above it, with one name at most, and that in any language."""
    if len(above) < 2 or "" not in cells[:2] or (cells[0] != "" and layout.measure_at is not None):
        return False
    figures = [(at, _figure(cell)) for at, cell in enumerate(cells) if at and cell != ""]
    needed = 1 if cells[0] == "" else 2  # A named row may match one sum by chance.
    if len(figures) < needed or any(figure is None for _, figure in figures):
        return False
    return all(
        isclose(sum(_figure(cell_at(row, at)) or 0.0 for _, row in above), figure or 0.0)
        for at, figure in figures[:needed]
    )


def _figure(cell: Raw) -> float | None:
    if isinstance(cell, str):
        return next(iter(readings(cell).values()), None)
    return cell if isinstance(cell, float) else None
