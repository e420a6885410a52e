"""Opens a case's files as texts, sheets and grids, and mentions those that no table has used."""

import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from ...market.errors import InputError, Problem
from .. import limits
from ..findings import Findings, refusal, rows_text
from ..formats.csv_in import csv_grid
from ..formats.decoding import decode, read_bytes
from ..formats.grid import Grid
from ..values.words import plain
from .headings import Headings
from .homes import TEXT_TABLES, Home

if TYPE_CHECKING:
    from ..formats.workbook import Workbook

_LIKENESS_OF_SLIP = 0.75
_FIGURE = re.compile(r"\W*\d[\W\d]*")


class GridOpener:
    """Opens the files of one case. Each workbook is opened once.

    Args:
        folder: Messages name files by their path from here.
        encoding: The code page of text files that are not Unicode, if the user has named it.
    """

    def __init__(self, folder: Path, encoding: str | None) -> None:
        self._folder = folder
        self._encoding = encoding
        self.book = cache(self._open)

    def label(self, place: Path | Home) -> str:
        """'firms/a.yaml', or 'case.xlsx, sheet Birch'."""
        if isinstance(place, Path):
            return place.relative_to(self._folder).as_posix()
        return self.label(place.file) + (f", sheet {place.sheet}" if place.sheet else "")

    def text(self, file: Path, findings: Findings, limit: int | None = None) -> str:
        """The file's text. `limit` is in bytes, and by default that of a table."""
        data = read_bytes(file, self.label(file), limit or limits.TABLE_BYTES)
        return decode(data, self.label(file), self._encoding, findings)

    def sheets(self, file: Path, outer_name: str = "") -> list[Home]:
        book = self.book(file)
        return [
            Home(file, name, name, name in book.hidden_sheets, outer_name)
            for name in book.sheet_names
        ]

    def grid(self, home: Home, table: str, headings: Headings, findings: Findings) -> Grid:
        """The cells of a sheet or a text file. The table's headings show the file's separator."""
        label = self.label(home.file)
        if home.sheet:
            grid = self.sheet(home.file, home.sheet, findings)
        elif home.file.suffix.lower() in TEXT_TABLES:
            grid = csv_grid(self.text(home.file, findings), label, headings.score, findings)
        else:
            raise refusal("is in a format that is not read. Save it as .xlsx or .csv.", label)
        is_own = home.is_exactly(table)
        return replace(grid, names=home.names_beside(table), table=table if is_own else "")

    def sheet(self, file: Path, name: str, findings: Findings) -> Grid:
        grid = self.book(file).grid(name)
        if grid.struck_rows:
            message = f"has struck-out rows, which are left out ({rows_text(grid.struck_rows)})."
            findings.warn(Problem(message, grid.label))
        return grid

    def _open(self, file: Path) -> "Workbook":
        from ..formats.workbook import Workbook

        return Workbook(read_bytes(file, self.label(file), limits.TABLE_BYTES), self.label(file))


def mention(home: Home, absent: Sequence[str], opener: GridOpener, findings: Findings) -> None:
    """Warns if it may hold data, or is named nearly like one of the `absent` tables."""
    meant = [name for name in absent if name in plain(home.name) and not home.is_copy]
    meant = meant or get_close_matches(plain(home.name), absent, 1, _LIKENESS_OF_SLIP)
    if not meant and not _may_hold_data(home, opener):
        findings.note(Problem("holds no table, and is not read.", opener.label(home)))
        return
    if home.is_hidden:
        message = "is hidden, and is not read. Unhide it if it is meant."
    elif home.is_conflict:
        message = "looks like a sync conflict, and is not read. Merge it into the original."
    elif home.is_copy:
        message = "is named like a copy or a summary, and is not read. Rename it if it is meant."
    elif meant:
        message = f"is not read. Did you mean {meant[0]!r}?"
    else:
        message = "is not read. To add its rows to a table, start its name with the table's."
    findings.warn(Problem(message, opener.label(home)))


def _may_hold_data(home: Home, opener: GridOpener) -> bool:
    """A sheet or a text file of prose does not. Any other file of a table's kind may."""
    try:
        if home.sheet:
            rows = [cells for _, cells in opener.book(home.file).grid(home.sheet).rows]
        elif home.file.suffix.lower() == ".txt":
            lines = opener.text(home.file, Findings()).splitlines()
            rows = [re.split(r"[;\t|]|,(?! )", line) for line in lines]
        else:
            return True
    except InputError:
        return True
    is_wide = any(sum(cell != "" for cell in cells) > 2 for cells in rows)
    return is_wide or any(_FIGURE.fullmatch(str(cell)) for cells in rows for cell in cells)
