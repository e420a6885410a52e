"""The shape of one CSV file."""

from collections.abc import Iterable
from typing import NamedTuple

from .money_cell import MoneyCell

TableValue = str | float | int | None
_LARGE = 1e6
_MOST_DECIMALS = 3
"""Of any currency. From `_LARGE` on, nine figures would not hold them."""


class ResultTable(NamedTuple):
    """The headings and the rows of one CSV file. docs/report.md explains each column."""

    headings: tuple[str, ...]
    rows: list[tuple[TableValue, ...]]

    def records(self) -> list[dict[str, TableValue]]:
        """Each row as a dictionary, by heading."""
        return [dict(zip(self.headings, row, strict=True)) for row in self.rows]


def rounded_table(headings: tuple[str, ...], rows: Iterable[tuple[TableValue, ...]]) -> ResultTable:
    """The solvers vouch for nine figures, and 799.9999999999 reads badly. Money keeps its own."""
    return ResultTable(headings, [tuple(map(_rounded, row)) for row in rows])


def _rounded(value: TableValue) -> TableValue:
    if isinstance(value, MoneyCell) or not isinstance(value, float):
        return value
    return round(value, _MOST_DECIMALS) if abs(value) >= _LARGE else float(f"{value:.9g}")
