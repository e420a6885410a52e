"""Reads the sheets of an .xlsx workbook. Formulas are never worked out: saved results are used."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import Any

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.utils.cell import coordinate_to_tuple

from ...market.errors import InputError
from .. import limits
from ..findings import refusal
from .grid import Figure, Grid, Raw, Unreadable, grid_of

_LAST_ROW = 1_048_576
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}):([A-Z]{1,3}\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'<row r="(\d+)"[^>]* hidden="(?:1|true)"')
_COMMENT = re.compile(rb'comment [^>]*ref="[A-Z]+(\d+)"')
# "Strict Open XML" differs from the usual kind in little but these names.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_ROW = re.compile(rb"<(?:\w+:)?row[ >/]")
_STRUCK_OUT = Unreadable(
    "is struck out, but its row is not left out. Type the value that holds, or delete the row."
)
_NOT_WORKED_OUT = Unreadable(
    "holds a formula with no saved result. Open the workbook in a spreadsheet program, "
    "recalculate and save it, or type the value."
)
# A quoted text, a currency such as [$€-407], an escaped character, what is not shown, or a sign.
_PIECE = re.compile(r'"([^"]*)"|\[\$([^\]-]*)[^\]]*\]|\\(.)|\[[^\]]*\]|[_*].|([%$€£¥ ])')
_SCALED = re.compile(r"[0#],+(?![0#,])")  # The comma of 0,"k" shows 1,000 as 1k.


class Workbook:
    """An open workbook. `grid(name)` gives the cells of a sheet."""

    def __init__(self, data: bytes, label: str) -> None:
        self._data = data
        self._label = label
        with self._reading():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            self._require_modest_size()
            self._require_few_cells()
            self._relax_strict()
            self._results = self._open(data_only=True)
            self.sheet_names: list[str] = [sheet.title for sheet in self._results.worksheets]
            self.hidden_sheets = {
                s.title for s in self._results.worksheets if s.sheet_state != "visible"
            }
        self.grid = cache(self._grid)

    def _grid(self, name: str) -> Grid:
        label = f"{self._label}, sheet {name}"
        with self._reading():
            sheet = self._results[name]
            xml = self._archive.read(sheet._worksheet_path)
            formulas = self._formula_cells(name) if _FORMULA.search(xml) else set()
            rows = (
                (number, [self._value(cell, formulas) for cell in cells])
                for number, cells in self._rows(sheet)
            )
            grid = grid_of(label, rows)
            merged_across = _fill_merged(grid, xml)
            marked = {
                "hidden rows, which are read": set(map(int, _HIDDEN_ROW.findall(xml))),
                "comments on cells, which are not read": self._commented_rows(sheet),
            }
        grid = replace(grid, merged_across=merged_across, marked_rows=marked)
        return _without_struck_rows(grid)

    def _commented_rows(self, sheet: Any) -> set[int]:
        links = get_rels_path(sheet._worksheet_path)
        found = get_dependents(self._archive, links) if links in self._archive.namelist() else ()
        parts = [link.target for link in found if link.Type.endswith("/comments")]
        return {int(row) for part in parts for row in _COMMENT.findall(self._archive.read(part))}

    def _relax_strict(self) -> None:
        if not _STRICT.search(self._archive.read("_rels/.rels")):
            return
        with zipfile.ZipFile(relaxed := io.BytesIO(), "w") as archive:
            for name in self._archive.namelist():
                part = self._archive.read(name).replace(b' conformance="strict"', b"")
                archive.writestr(
                    name, _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", part)
                )
        self._data = relaxed.getvalue()
        self._archive = zipfile.ZipFile(io.BytesIO(self._data))

    def _open(self, *, data_only: bool) -> Any:
        return openpyxl.load_workbook(
            io.BytesIO(self._data), read_only=True, data_only=data_only, keep_links=False
        )

    def _require_modest_size(self) -> None:
        # zipfile never unpacks more than the size that an entry declares.
        size = sum(entry.file_size for entry in self._archive.infolist())
        in_proportion = max(limits.PACKING_RATIO * len(self._data), 10 * limits.MEGABYTE)
        if size > (limit := min(limits.UNPACKED_BYTES, in_proportion)):
            raise refusal(
                f"unpacks to {size // limits.MEGABYTE:,} MB, past the limit of "
                f"{limit // limits.MEGABYTE} MB for its size. Copy the tables to a new workbook.",
                self._label,
            )

    def _require_few_cells(self) -> None:
        """Empty cells pack to nearly nothing, and openpyxl keeps a whole row of them in memory."""
        tags_left = limits.TAGS_IN_ROW + limits.TAGS_PER_BYTE * len(self._data)
        for part in map(self._archive.read, self._archive.infolist()):
            tags_left -= part.count(b"<")
            if tags_left < 0 or _most_tags_in_row(part) > limits.TAGS_IN_ROW:
                cause = "has more cells than the limit for a row, or for a file of its size"
                raise refusal(f"{cause}. Copy the tables to a new workbook.", self._label)

    @cached_property
    def _has_struck_font(self) -> bool:
        return any(font.strike for font in self._results._fonts)

    def _rows(self, sheet: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
        # Some programs declare a wrong size for the sheet.
        sheet.reset_dimensions()
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if number > _LAST_ROW:
                raise ValueError("a row is past the end of the sheet")
            if cells:
                beyond = (cell for cell in cells[limits.COLUMNS :] if cell.value is not None)
                yield number, (*cells[: limits.COLUMNS], *beyond)

    def _formula_cells(self, name: str) -> set[tuple[int, int]]:
        rows = self._rows(self._open(data_only=False)[name])
        return {(c.row, c.column) for _, cells in rows for c in cells if c.data_type == "f"}

    @cached_property
    def _was_never_calculated(self) -> bool:
        """Libraries that write formulas save 0 as every result, and ask for a recalculation."""
        parts = (name for name in self._archive.namelist() if name.endswith("workbook.xml"))
        return any(b'fullCalcOnLoad="1"' in self._archive.read(name) for name in parts)

    def _value(self, cell: Any, formulas: set[tuple[int, int]]) -> Raw:
        if cell is EMPTY_CELL:
            return ""
        value = cell.value
        if value is not None and self._has_struck_font and cell.font.strike:
            return _STRUCK_OUT
        if (cell.row, cell.column) in formulas:
            is_missing = value is None and cell.data_type != "str"
            if is_missing or (value == 0 and self._was_never_calculated):
                return _NOT_WORKED_OUT
        if cell.data_type == "e":
            return Unreadable(f"shows the spreadsheet error {value}. Correct it or type the value.")
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, int | float):
            return as_shown(float(value), cell.number_format)
        if isinstance(value, date):
            is_midnight = isinstance(value, datetime) and value.time() == time()
            return date(value.year, value.month, value.day) if is_midnight else value
        text = "" if value is None else str(value)
        return text.replace("_x000D_", "").replace("\r\n", "\n").strip()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                # openpyxl warns of styles and extensions that it skips; none holds data.
                warnings.simplefilter("ignore")
                yield
        except InputError:
            raise
        except Exception as error:  # A damaged file makes openpyxl raise errors of every type.
            raise refusal(
                "is damaged, protected by a password, or not an .xlsx workbook. "
                "Open it in a spreadsheet program and save it again as .xlsx.",
                self._label,
            ) from error


def _most_tags_in_row(xml: bytes) -> int:
    starts = [*(row.start() for row in _ROW.finditer(xml)), len(xml)]
    return max((xml.count(b"<", *ends) for ends in pairwise(starts)), default=0)


def _without_struck_rows(grid: Grid) -> Grid:
    """A row goes if it has no figure left, unless the next takes its first value from above."""
    struck = set()
    for (number, cells), (_, below) in pairwise([*grid.rows, (0, [""])]):
        if _STRUCK_OUT not in cells:
            continue
        left = [cell for cell in cells if cell not in ("", _STRUCK_OUT)]
        is_whole = sum(cell == _STRUCK_OUT for cell in cells) > len(left) and not any(
            isinstance(cell, float) or str(cell)[0].isdigit() for cell in left
        )
        heads_others = len(below) > 1 and below[0] == "" and cells[0] != "" and below[-1] != ""
        if is_whole and not heads_others:
            struck.add(number)
    rows = [row for row in grid.rows if row[0] not in struck]
    return replace(grid, rows=rows, struck_rows=struck)


def _fill_merged(grid: Grid, xml: bytes) -> dict[tuple[int, int], Raw]:
    """A value merged down several rows belongs to each. Returns those that are merged across."""
    rows: dict[int, Any] = dict(grid.rows)
    filled_to: dict[int, int] = {}
    across: dict[tuple[int, int], Raw] = {}
    corners = (map(coordinate_to_tuple, map(bytes.decode, ends)) for ends in _MERGED.findall(xml))
    for (top, column), (bottom, last_column) in sorted(map(tuple, corners)):
        if top <= filled_to.get(column, 0) or len(rows.get(top, ())) < column:
            continue
        filled_to[column] = bottom
        value = rows[top][column - 1]
        across |= {(top, at): value for at in range(column, min(last_column, limits.COLUMNS))}
        for number in range(top + 1, min(bottom, grid.rows[-1][0]) + 1):
            if cells := rows.get(number):
                cells.extend([""] * (column - len(cells)))
                cells[column - 1] = value
    return across


def as_shown(value: float, number_format: str | None) -> float:
    """The figure as its cell shows it: a `Figure` if the format adds a unit."""
    unit, is_percent = _unit_in(number_format or "")
    if not unit:
        return value
    return Figure(float(f"{100 * value:.15g}") if is_percent else value, unit)


@lru_cache(maxsize=1_000)
def _unit_in(number_format: str) -> tuple[str, bool]:
    positive = number_format.split(";")[0]
    pieces = _PIECE.findall(positive)
    unit = "".join("".join(piece) for piece in pieces).strip(" ()-+")
    if _SCALED.search(_PIECE.sub("", positive)):
        unit = re.sub(r"(?i)\b(?:k|m|mn|thousands?|millions?)\b", "", unit).strip()
    return unit, any(piece[3] == "%" for piece in pieces)
