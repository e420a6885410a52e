"""Workbooks that are ready to read and print, and in which text is never a formula."""

import io
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import cache, lru_cache
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from ...market.text import printable
from ..money_cell import MoneyCell

LONGEST_CELL = 32_767
"""Excel's limit, in UTF-16 units."""
_WIDEST_COLUMN = 60
_MOST_LINES = 12
_NOT_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")
_LEFT = {"valign": "top", "align": "left", "text_wrap": True}
_RIGHT = {"valign": "top", "align": "right", "indent": 2}  # Clear of a filter's button.
_HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1C2530"}
_STYLES = {
    "over words": _LEFT | _HEADING,
    "over figures": _RIGHT | _HEADING,
    "words": _LEFT,
    "count": _RIGHT | {"num_format": "#,##0"},
    "amount": _RIGHT | {"num_format": "#,##0.00"},
    "amount, 0 decimals": _RIGHT | {"num_format": "#,##0"},
    "amount, 2 decimals": _RIGHT | {"num_format": "#,##0.00"},
    "amount, 3 decimals": _RIGHT | {"num_format": "#,##0.000"},
    "fraction": _RIGHT | {"num_format": "0.00####"},
    "day": _LEFT | {"num_format": "ddd d mmm yyyy"},
}

SheetValue = str | float | int | date | None


class Sheet(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[SheetValue]]
    is_list: bool = True
    """A list has filters on its headings. The other kind is a page of labelled facts."""


def workbook_bytes(sheets: Iterable[Sheet]) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"author": "openpool"})

        @cache
        def style(name: str, is_quoted: bool) -> Any:
            return book.add_format(_STYLES[name] | {"quote_prefix": is_quoted})

        for sheet in sheets:
            _fill(book.add_worksheet(sheet.title), sheet, style)
    return content.getvalue()


def _fill(page: Any, sheet: Sheet, style: Callable[[str, bool], Any]) -> None:
    heights: dict[int, int] = {}
    for column, values in enumerate(zip(sheet.headings, *sheet.rows, strict=True)):
        has_figures = any(issubclass(kind, float | int) for kind in set(map(type, values)))
        width = 0
        for row, value in enumerate(values):
            if value is None:
                continue
            if isinstance(value, str):
                name = "words" if row else "over figures" if has_figures else "over words"
                text, own_width, lines, is_formula_like = _text_cell(value)
                page.write_string(row, column, text, style(name, is_formula_like))
                if lines > 1:
                    heights[row] = max(heights.get(row, 0), lines)
            elif isinstance(value, date):
                page.write_datetime(row, column, value, style("day", False))
                own_width = 15
            else:
                write = page.write_boolean if isinstance(value, bool) else page.write_number
                write(row, column, value, style(_style(value), False))
                own_width = len(f"{value:,.2f}")
            if own_width > width:
                width = own_width
        page.set_column(column, column, min(width, _WIDEST_COLUMN) + 4)
    # Not every program makes a row as high as its wrapped text.
    for row, lines in heights.items():
        page.set_row(row, 15 * min(lines, _MOST_LINES))
    if sheet.is_list:
        page.freeze_panes(1, 0)
        page.autofilter(0, 0, len(sheet.rows), len(sheet.headings) - 1)
        page.repeat_rows(0)
    else:
        page.hide_gridlines(2)
    page.set_landscape()
    page.fit_to_pages(1, 0)


@lru_cache(4096)
def _text_cell(value: str) -> tuple[str, int, int, bool]:
    """What to store, its width, its lines, and whether editing it could make it a formula."""
    text = _NOT_XML.sub("\ufffd", printable(value))
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "  # XlsxWriter would take it for formatted text, and write it as XML.
    if len(units := text.encode("utf-16-le")) > 2 * LONGEST_CELL:
        text = f"{units[: 2 * (LONGEST_CELL - 1)].decode('utf-16-le', errors='ignore')}…"
    widths = [len(line) for line in text.split("\n")]
    lines = sum(width // _WIDEST_COLUMN + 1 for width in widths)
    return text, max(widths), lines, text.lstrip().startswith(("=", "+", "-", "@"))


def _style(value: float) -> str:
    match value:
        case bool():
            return "words"
        case MoneyCell():
            return f"amount, {value.decimals} decimals"
        case int():
            return "count"
        case _:
            return "fraction" if 0 < abs(value) < 1 else "amount"
