"""The cells of a CSV file or a sheet, before anything is known of their meaning."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from .. import limits
from ..findings import refusal


@dataclass(frozen=True)
class Unreadable:
    """A value with a fault, which is reported only if the value is needed."""

    cause: str


class Figure(float):
    """A number whose cell shows it with a unit, such as 85 with '%'."""

    unit: str

    def __new__(cls, value: float, unit: str) -> "Figure":
        figure = super().__new__(cls, value)
        figure.unit = unit
        return figure


Raw = str | float | date | Unreadable | tuple[str, ...]
"""A value as it was saved. Blank is the empty string; only YAML has lists."""
Row = tuple[int, Sequence[Raw]]


@dataclass(frozen=True)
class Grid:
    """The cells of one file or sheet.

    Attributes:
        label: Its name in messages.
        rows: The rows that are not blank, each with its number as a spreadsheet shows it.
        separator: None for a sheet.
        names: What the names of its file and sheet say, such as a firm.
        table: The table that it is named after, if it has no other name.
        merged_across: By row and position, the cells that a value to their left is merged over.
        marked_rows: The numbers of the rows that are hidden, say, by the words for that.
        struck_rows: The numbers of the rows that are struck out, and so are not among `rows`.
    """

    label: str
    rows: list[Row]
    separator: str | None = None
    names: tuple[str, ...] = ()
    table: str = ""
    merged_across: Mapping[tuple[int, int], Raw] = field(default_factory=dict)
    marked_rows: Mapping[str, set[int]] = field(default_factory=dict)
    struck_rows: set[int] = field(default_factory=set)


def cell_at(cells: Sequence[Raw], at: int) -> Raw:
    """The cell at a position, which is blank if the row ends before it."""
    return cells[at] if at < len(cells) else ""


def grid_of(label: str, rows: Iterable[Row], separator: str | None = None) -> Grid:
    """A grid of the rows that are not blank. It refuses too many rows or columns."""
    kept: list[Row] = []
    for number, cells in rows:
        if cells.count("") == len(cells):
            continue
        if len(kept) > limits.ROWS:
            message = f"has more rows than the limit of {limits.ROWS:,}. Leave some out."
            raise refusal(message, label)
        if any(cell != "" for cell in cells[limits.COLUMNS :]):
            message = f"has more columns than the limit of {limits.COLUMNS}. Leave some out."
            raise refusal(message, label, number)
        kept.append((number, cells[: limits.COLUMNS]))
    return Grid(label, kept, separator)
