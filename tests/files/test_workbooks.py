import zipfile
from datetime import datetime

import openpyxl
import pytest
from case_files import Scratch, respell
from data import CASES
from internal.files import check_case, input_files, write_workbook


@pytest.fixture
def case(tmp_path):
    return Scratch(tmp_path)


def edit(path, change):
    book = openpyxl.load_workbook(path)
    change(book)
    book.save(path)


def edit_sheet_xml(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts["xl/worksheets/sheet1.xml"]
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].replace(old, new)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)


@pytest.mark.parametrize("name", ["cold-chain", "corners", "regional-D5"])
def test_a_whole_case_as_one_workbook(tmp_path, name):
    clean = check_case(CASES / name)
    write_workbook(path := tmp_path / "case.xlsx", clean.case, clean.offers)
    checked = check_case(path)
    assert (checked.errors, checked.warnings, checked.offers) == ([], [], clean.offers)
    # A workbook groups its detailed firms by kind.
    assert set(checked.case.firms) == set(clean.case.firms)
    assert checked.case.replace(firms=()) == clean.case.replace(firms=())
    assert input_files(path) == [path]


@pytest.mark.parametrize("name", ["capacity.csv", "recourse.csv", "providers.csv", "offers.csv"])
def test_any_table_as_a_workbook_with_typed_cells(case, name):
    rows = respell(case.rows(name), {"day"}, datetime.fromisoformat)
    rows = respell(rows, {"load", "lend_cost", "tier1_price", "quantity"}, float)
    path = case.save_workbook(name, [["A title"], [], *rows])
    edit(path, lambda book: book.create_sheet("Cover", 0).append(["Draft"]))
    assert case.result() == case.clean


def test_ids_that_a_spreadsheet_made_numbers(case):
    case.save_workbook(
        "providers.csv", respell(case.rows("providers.csv"), {"id"}, lambda id: int(id[1]))
    )
    case.replace("offers.csv", "\nP", "\n", -1)
    assert [offer.provider for offer in case.result()[1]] == ["1", "2", "3"]


def test_a_merged_cell_covers_its_rows(case):
    path = case.save_workbook("capacity.csv", case.rows("capacity.csv"))
    edit(path, lambda book: book.active.merge_cells("C2:C5"))
    assert case.result() == case.clean


def test_a_formula_counts_only_with_its_saved_result(case):
    rows = case.rows("capacity.csv")
    rows[1][7] = "=0.1*3"
    path = case.save_workbook("capacity.csv", rows)
    message = "capacity.xlsx, sheet Sheet, row 2, lend_cost: holds a formula with no saved result"
    assert message in case.error()
    with zipfile.ZipFile(path) as archive:
        empty = archive.read("xl/worksheets/sheet1.xml").split(b"</f>")[1].split(b"</c>")[0]
    edit_sheet_xml(path, b"</f>" + empty, b"</f><v>0</v>")
    assert message in case.error()
    edit_sheet_xml(path, b"</f><v>0</v>", b"</f><v>0.3</v>")
    assert case.result() == case.clean


def test_an_error_cell_matters_only_in_a_column_that_is_read(case):
    rows = [[*row, "#REF!"] for row in case.rows("capacity.csv")]
    rows[2][6] = "#DIV/0!"
    case.save_workbook("capacity.csv", rows)
    assert "row 3, load: shows the spreadsheet error #DIV/0!" in case.error()


def test_a_zip_bomb_is_refused(case):
    path = case.save_workbook("capacity.csv", case.rows("capacity.csv"))
    edit_sheet_xml(path, b"</sheetData>", b" " * 20_000_000 + b"</sheetData>")
    assert "unpacks to 20 MB, past the limit" in case.error()


def test_a_damaged_workbook(case):
    path = case.save_workbook("capacity.csv", case.rows("capacity.csv"))
    edit_sheet_xml(path, b"</sheetData>", b"")
    assert "is damaged" in case.error()
    path.write_text("firm,family")
    assert "is damaged" in case.error()


def test_one_table_in_two_files(case):
    case.write("capacity.xlsx", "")
    assert "both capacity.csv and capacity.xlsx" in case.error()


def test_the_case_sheet_may_be_a_row_and_a_newer_format_is_refused(case, tmp_path):
    write_workbook(path := tmp_path / "case.xlsx", *case.clean)

    def as_a_row(book):
        del book["case"]
        sheet = book.create_sheet("Case")
        sheet.append(["Name", "Currency", "Format"])
        sheet.append([case.clean[0].name, "USD", 1])

    edit(path, as_a_row)
    assert check_case(path).case == case.clean[0]
    edit(path, lambda book: book["Case"].cell(2, 3, 4))
    assert "format 4 is newer" in str(*check_case(path).errors)


def test_text_is_not_written_as_a_formula(case, tmp_path):
    loaded = case.clean[0].replace(name="=1+1")
    write_workbook(path := tmp_path / "case.xlsx", loaded)
    assert check_case(path).case == loaded
