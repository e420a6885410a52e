"""Writes a case as one workbook for people to edit, with notes and drop-down lists."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from ...market.bid import Offer
from ...market.case import CASE_FORMAT, Case
from ...market.errors import InputError
from ...market.firms import CapacityFirm
from ...market.vocabulary import Vocabulary
from .. import limits
from ..schema import FIRM_KINDS, TABLES, Column
from ..tables.head_forms import SETTINGS
from . import notes
from .rows import RowValues, cell_rows, own_rules, table_rows, with_mark

_NAVY = "1F3A5F"
_PALE = "DCE6F2"
_DAY_FORMAT = "yyyy-mm-dd"
_WIDEST = 70
_NAMES_LISTED = 200
_CELL_IDS = f"cells!$A$2:$A${limits.CELLS + 1}"
_DAYS = f"days!$A$2:$A${limits.DAYS + 1}"
_CHOICES = {
    "family": f"families!$A$2:$A${_NAMES_LISTED + 1}",
    "quality": f"classes!$A$2:$A${_NAMES_LISTED + 1}",
    "period": '"day,week,month"',
    "days": _DAYS,
    "answer": '"yes,no"',
    "day": _DAYS,
    "cell": _CELL_IDS,
    "location": _CELL_IDS,
}


def write_workbook(path: str | Path, case: Case, offers: Sequence[Offer] | None = None) -> None:
    """Writes `case`, and any hidden `offers`, as an .xlsx workbook at `path`."""
    book = Workbook()
    tables = _tables(case, offers)
    _write_guide(book.worksheets[0], ["case", *tables])
    head = book.create_sheet("case")
    fields: RowValues = {"format": CASE_FORMAT, "name": case.name, "currency": case.currency}
    required = set(fields)
    fields["sure_until"] = case.sure_until
    fields["rates"] = "; ".join(f"{code} {rate}" for code, rate in case.rates.items()) or None
    fields["trade_at"] = case.region.trade_at
    fields["decimal_mark"] = case.decimal_mark
    fields["date_order"] = case.date_order
    fields |= {column.name: getattr(case.settings, column.name) for column in SETTINGS}
    for row, (name, value) in enumerate(fields.items(), 1):
        _heading(head.cell(row, 1), name, is_required=name in required)
        _put(head.cell(row, 2), value).alignment = Alignment(horizontal="left")
        head.cell(row, 3, notes.CASE_FIELDS[name]).font = Font("Calibri", 10, color="666666")
    head.column_dimensions["A"].width = 14
    head.column_dimensions["B"].width = 40
    head.column_dimensions["C"].width = 90
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        for position, column in enumerate(TABLES[name], 1):
            _write_column(
                sheet, position, column, [_in_one_cell(row.get(column.name), case) for row in rows]
            )
    book.save(path)


def _tables(case: Case, offers: Sequence[Offer] | None) -> dict[str, list[RowValues]]:
    tables: dict[str, list[RowValues]] = {name: [] for name in notes.SHEETS if name in TABLES}
    tables["days"] = [{"day": day} for day in case.region.days]
    tables["cells"] = cell_rows(case)
    # The built-in ones are listed too, since the drop-down lists are drawn from these sheets.
    vocabulary = case.region.vocabulary
    built_in = Vocabulary()
    for table, key, rules, usual in (
        ("families", "family", vocabulary.families, built_in.families),
        ("classes", "class", vocabulary.classes, built_in.classes),
    ):
        own = own_rules(rules, usual)
        tables[table] = [
            {key: name} | given.model_dump(exclude_defaults=True) | own.get(name, {})
            for name, given in rules.items()
        ]
    tables["conversions"] = [
        {"family": family, "unit": unit, "factor": factor}
        for family, factors in case.conversions.items()
        for unit, factor in factors.items()
    ]
    tables |= table_rows(case, offers)
    if offers is None:
        del tables["offers"]
    for firm in (firm for firm in case.firms if not isinstance(firm, CapacityFirm)):
        kind = FIRM_KINDS[firm.kind]
        fields = firm.model_dump()
        if kind.table is None:
            raise InputError(
                f"A workbook cannot hold the {firm.kind} firm {firm.id}. Use a folder."
            )
        tables[kind.table].append(fields)
        for name in kind.lists:
            tables[name] += [{"firm": firm.id} | item for item in fields[name]]
    return tables


def _write_guide(sheet: Any, names: list[str]) -> None:
    sheet.title = "read me"
    sheet.sheet_view.showGridLines = False
    sheet.column_dimensions["A"].width = 14
    sheet.column_dimensions["B"].width = 88
    sheet["A1"] = "An openpool case"
    sheet["A1"].font = Font("Calibri", 16, bold=True, color=_NAVY)
    for row, line in enumerate(notes.INTRODUCTION, 2):
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=2)
        sheet.cell(row, 1, line).alignment = Alignment(wrap_text=True, vertical="center")
        sheet.row_dimensions[row].height = 32 if len(line) > 100 else 20
    for row, name in enumerate(names, len(notes.INTRODUCTION) + 3):
        sheet.cell(row, 1, name).font = Font("Calibri", 11, bold=True, color=_NAVY)
        sheet.cell(row, 2, notes.SHEETS[name])


def _write_column(sheet: Any, position: int, column: Column, values: list[Any]) -> None:
    top = sheet.cell(1, position)
    _heading(top, column.name, is_required=column.required)
    cells = [_put(sheet.cell(row, position), value) for row, value in enumerate(values, 2)]
    longest = max(len(str(cell.value or "")) for cell in (top, *cells))
    dimensions = sheet.column_dimensions[top.column_letter]
    dimensions.width = min(max(longest + 3, 12), _WIDEST)
    dimensions.alignment = Alignment("left", "top")
    # Without a text format, a spreadsheet turns the id 007 into 7 and a phone number into a sum.
    if column.kind in ("name", "names", "text", "day", "days"):
        dimensions.number_format = _DAY_FORMAT if column.kind in ("day", "days") else "@"
    for cell in (top, *cells):
        cell.number_format = dimensions.number_format
        cell.alignment = Alignment("left", "top", wrap_text=longest > _WIDEST)
        if longest > _WIDEST:
            lines = len(str(cell.value)) // _WIDEST + 1
            sheet.row_dimensions[cell.row].height = 15 * min(lines, 10)

    choices = None if sheet.title == "days" else _CHOICES.get(column.kind)
    rule = DataValidation(
        type="list" if choices else None,
        formula1=choices,
        allow_blank=True,
        showInputMessage=True,
        promptTitle=column.name,
        prompt=notes.note_on(sheet.title, column),
    )
    rule.add(f"{top.column_letter}1:{top.column_letter}{limits.ROWS + 1}")
    sheet.add_data_validation(rule)


def _heading(cell: Any, name: str, *, is_required: bool) -> None:
    cell.value = name
    cell.font = Font("Calibri", 11, bold=True, color="FFFFFF" if is_required else _NAVY)
    cell.fill = PatternFill("solid", fgColor=_NAVY if is_required else _PALE)


def _put(cell: Any, value: object) -> Any:
    if isinstance(value, bool):
        value = "yes" if value else "no"
    cell.value = value
    if isinstance(value, str):
        cell.data_type = "s"  # Text that starts with = stays text.
    return cell


def _in_one_cell(value: object, case: Case) -> object:
    if value == []:  # A built-in class that the case lets serve no other.
        return "none"
    if isinstance(value, tuple | list):
        return "; ".join(_listed(item, case) for item in value) or None
    return value


def _listed(item: object, case: Case) -> str:
    """A fourth decimal keeps 1.250 from being read as a thousand and more."""
    text = str(item)
    if not isinstance(item, float):
        return text
    return with_mark(f"{text}0" if text[-4:-3] == "." else text, case)
