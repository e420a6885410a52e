"""The content of a table: its columns, and its rows as sorted and filtered."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from rich.text import Text

from ...market.text import number
from ..text import DECIMALS, one_line

Row = TypeVar("Row")

_NARROWEST_TEXT = 12
_READABLE_TEXT = 30
_WIDEST_TEXT = 120
_ROWS_MEASURED = 150


@dataclass(frozen=True)
class Column(Generic[Row]):
    """Cells are made only for the rows in sight, so a table may be of any length."""

    heading: str
    value: Callable[[Row], Any]
    """What the column sorts by. None sorts last."""
    show: Callable[[Row], Text | str] | None = None
    figures: bool = False
    """Aligned to the right and never cut."""
    optional: bool = False
    """Left out, from the right, where it would cut another column."""
    favoured: bool = False
    """Stays wider than the other texts when they have to be cut."""
    gutter: int = 2

    def cell(self, row: Row) -> Text:
        shown = (self.show or self.value)(row)
        if isinstance(shown, Text):
            return shown
        if isinstance(shown, int | float):
            return Text(number(round(shown, DECIMALS)))
        return one_line(shown or "")


class Rows(Generic[Row]):
    def __init__(self) -> None:
        self.columns: Sequence[Column[Row]] = ()
        self.all: Sequence[Row] = ()
        self.shown: Sequence[Row] = ()
        self.sorted_by: str | None = None
        self.descending = False
        self.wanted = ""
        self._searched: Callable[[Row], str] = self._as_shown

    def fill(
        self,
        columns: Sequence[Column[Row]],
        rows: Sequence[Row],
        searched: Callable[[Row], str] | None,
    ) -> None:
        self.columns, self.all, self._searched = columns, rows, searched or self._as_shown
        self.arrange()

    def arrange(self) -> None:
        rows = self.all
        if words := self.wanted.casefold().split():
            texts = (self._searched(row).casefold() for row in rows)
            found = (all(word in text for word in words) for text in texts)
            rows = [row for row, kept in zip(rows, found, strict=True) if kept]
        if column := next((c for c in self.columns if c.heading == self.sorted_by), None):
            known = [row for row in rows if column.value(row) is not None]
            known.sort(key=lambda row: _folded(column.value(row)), reverse=self.descending)
            rows = [*known, *(row for row in rows if column.value(row) is None)]
        self.shown = rows

    def layout(self, room: int) -> list[tuple[Column[Row], int]]:
        """The columns that fit, with their widths. If figures alone overflow, it scrolls."""
        stride = len(self.shown) // _ROWS_MEASURED + 1
        sample = [*self.shown[::stride], *self.shown[: stride > 1 and _ROWS_MEASURED]]
        sample += self.shown[-1:]
        columns = list(self.columns)
        widths = [self._width(column, sample) for column in columns]

        def excess() -> int:
            return sum(widths) + sum(column.gutter for column in columns[:-1]) - room

        for place in reversed(range(len(columns))):
            if columns[place].optional and excess() > 0:
                widths[place] -= excess()
                if widths[place] < _READABLE_TEXT:
                    del columns[place], widths[place]
        for _ in range(excess()):
            cuttable = [
                (width - _NARROWEST_TEXT * column.favoured, place)
                for place, (column, width) in enumerate(zip(columns, widths, strict=True))
                if not column.figures and width > _NARROWEST_TEXT
            ]
            if cuttable:
                widths[max(cuttable)[1]] -= 1
        return list(zip(columns, widths, strict=True))

    def heading(self, column: Column[Row]) -> Text:
        arrow = "↓" if self.descending else "↑"
        return one_line(column.heading + arrow * (column.heading == self.sorted_by))

    def _width(self, column: Column[Row], sample: Sequence[Row]) -> int:
        cells = (self.heading(column), *map(column.cell, sample))
        return min(max(cell.cell_len for cell in cells), _WIDEST_TEXT)

    def _as_shown(self, row: Row) -> str:
        return " ".join(column.cell(row).plain for column in self.columns)


def _folded(value: Any) -> Any:
    return value.casefold() if isinstance(value, str) else value
