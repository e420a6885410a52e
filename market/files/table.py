"""Finds the table in a grid: its headings, and an entry for each row below them."""

from collections.abc import Sequence

from ..errors import Problem
from .entry import Entry
from .findings import Findings, refusal
from .grid import Grid, Raw, Row, Unreadable
from .headings import Headings
from .limits import TITLE_ROWS
from .parsing import as_text
from .schema import Columns
from .words import plain

_TOTALS = {"total", "totals", "grandtotal", "subtotal", "sum"}
_NAMING = ("id", "firm", "provider", "family", "location", "lane", "name")


def entries_of(grid: Grid, columns: Columns, headings: Headings, findings: Findings) -> list[Entry]:
    """The rows, with their values still as they were saved."""
    counts = [headings.count(cells) for _, cells in grid.rows[:TITLE_ROWS]]
    if not any(counts):
        wanted = ", ".join(column.name for column in columns if column.required)
        cause = "has no row of known headings" if grid.rows else "is empty"
        remedy = f"Start it with {wanted}, or map its own headings under `columns` in the case."
        raise refusal(f"{cause}. {remedy}", grid.label)
    start = counts.index(max(counts))
    (heading_row, titles), rows = grid.rows[start], grid.rows[start + 1 :]
    positions = headings.positions(titles, grid.label, heading_row, findings)
    names = {name: str(titles[places[0]]) for name, places in positions.items() if places}
    missing = tuple(name for name, places in positions.items() if not places)
    if grid.separator:
        rows = _aligned(rows, titles, grid, findings)
    has_figures = any(column.kind == "number" and column.required for column in columns)
    entries = []
    for number, cells in rows:
        values = {}
        for name, places in positions.items():
            parts = [cells[n] for n in places if n < len(cells) and cells[n] != ""]
            if parts:
                values[name] = parts[0] if len(parts) == 1 else _joined(parts)
        if has_figures and _is_total(cells, values):
            findings.warn(Problem("is a row of totals, and is not read.", grid.label, number))
        elif has_figures and number == heading_row + 1 and _is_units(values):
            findings.warn(Problem("is taken for a row of units, and not read.", grid.label, number))
        elif values:
            entries.append(Entry(grid.label, number, values, names, faults=missing))
    return entries


def _aligned(rows: list[Row], titles: Sequence[Raw], grid: Grid, findings: Findings) -> list[Row]:
    """Refuses the rows in which a stray separator has pushed values into the wrong columns."""
    width = max(n for n, title in enumerate(titles, 1) if title != "")
    is_ragged = len({len(cells) for _, cells in rows}) > 1
    kept = []
    for number, cells in rows:
        overflows = any(cells[len(titles) :])
        may_be_pushed = is_ragged and len(cells) > len(titles) and any(cells[width - 1 :])
        if overflows or may_be_pushed:
            message = (
                f"has {len(cells)} values under {len(titles)} headings. "
                f"Put quotation marks around any value that contains {grid.separator!r}."
            )
            findings.error(Problem(message, grid.label, number))
        else:
            kept.append((number, cells))
    return kept


def _joined(parts: list[Raw]) -> Raw:
    faulty = (part for part in parts if isinstance(part, Unreadable))
    return next(faulty, None) or "\n".join(map(as_text, parts))


def _is_total(cells: Sequence[Raw], values: dict[str, Raw]) -> bool:
    first = next(cell for cell in cells if cell != "")
    names_nothing = "quality" not in values and sum(name in values for name in _NAMING) <= 1
    return names_nothing and isinstance(first, str) and plain(first) in _TOTALS


def _is_units(values: dict[str, Raw]) -> bool:
    texts = [value for value in values.values() if isinstance(value, str)]
    has_no_figure = len(texts) == len(values) and not any(map(str.isdigit, "".join(texts)))
    return bool(values) and has_no_figure and not any(name in values for name in _NAMING)
