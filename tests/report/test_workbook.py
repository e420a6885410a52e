import io
import zipfile
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from internal.report import (
    LONGEST_CELL,
    SHEETS,
    Sheet,
    meeting_workbook,
    workbook_bytes,
)
from openpyxl import load_workbook
from report_cases import NOW, finished, sheets

from openpool.report.tables import TABLES


def stored(text):
    content = workbook_bytes([Sheet("One", [text], [[text]])])
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    return load_workbook(io.BytesIO(content)).active["A2"]


def test_the_workbook_has_the_saving_and_every_table_with_real_numbers_and_dates():
    result = finished("two-firms")
    book = sheets(meeting_workbook(result, NOW))
    assert list(book) == ["Summary", "Dispatch", *SHEETS.values()]
    assert ("Total saving", None, pytest.approx(1175)) in book["Summary"]
    assert "This is a simulation" in book["Summary"][1][0]
    for name, table in TABLES.items():
        assert len(book[SHEETS.get(name, "Dispatch")]) == len(table(result).rows) + 1
    short = dict(zip(*book["Still short"], strict=True))
    assert (short["Location"], short["Day"]) == ("Joliet", datetime(2027, 1, 11))
    assert short["Gap"] == pytest.approx(15)


@pytest.mark.parametrize("text", ["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1+1"])
def test_a_formula_stays_text_even_when_its_cell_is_edited(text):
    cell = stored(text)
    assert (cell.value, cell.data_type, cell.quotePrefix) == (text, "s", True)


@pytest.mark.parametrize("text", ["#N/A", "007", "TRUE", "2027-01-11", "<a>&amp;", "two\nlines"])
def test_other_text_comes_back_as_it_was(text):
    assert (stored(text).value, stored(text).data_type) == (text, "s")


def test_text_that_looks_like_a_workbook_s_own_markup_stays_text():
    assert stored("<r><t>a</t></r>").value.strip() == "<r><t>a</t></r>"


def test_what_a_workbook_cannot_hold_is_replaced():
    assert stored("a\x00b\x1bc\ud800d\uffff").value == "a�b�c�d�"


def test_excel_s_own_escapes_are_escaped():
    content = workbook_bytes([Sheet("One", ["_x003D_1"], [])])
    files = zipfile.ZipFile(io.BytesIO(content))
    assert any(b">_x005F_x003D_1<" in files.read(name) for name in files.namelist())


@pytest.mark.parametrize("letter", ["x", "😀"])
def test_an_over_long_cell_is_cut_and_shows_it(letter):
    text = stored("a" + letter * 40_000).value
    assert text.endswith(f"{letter}…")
    assert LONGEST_CELL - 1 <= len(text.encode("utf-16-le")) // 2 <= LONGEST_CELL


@given(st.text(st.characters(), min_size=1))
def test_any_text_gives_a_workbook_that_opens(text):
    assert stored(f"={text}").data_type == "s"
