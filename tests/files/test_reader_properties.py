"""Whatever a file holds, reading gives a case or named problems, and never a wrong value."""

from datetime import date, timedelta

import pytest
from case_files import Scratch
from hypothesis import given, settings
from hypothesis import strategies as st
from internal.files import check_case, settled, write_case, write_workbook
from internal.files import typed as values
from internal.market import Field, Region

from openpool.graph import Provider, load_case

FILES = (
    "case.yaml",
    "firms/Dry.yaml",
    "capacity.csv",
    "recourse.csv",
    "providers.csv",
    "offers.csv",
)
PIECES = st.sampled_from(
    [
        *",;\t\n\r\"' .-/:>[]{}&*!#|?%$€()²٣\0\ufeff",
        "<<: ",
        "- ",
        "e9",
        "0",
        "13",
        "2027",
        "Jan",
        "Mon",
        " to ",
    ]
)
TEXTS = st.lists(PIECES | st.text(max_size=3), max_size=8).map("".join)
EDITS = st.lists(
    st.tuples(
        st.integers(0, 999), st.integers(0, 30), TEXTS.map(str.encode) | st.binary(max_size=4)
    ),
    min_size=1,
    max_size=4,
)


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    return Scratch(tmp_path_factory.mktemp("properties"), "corners")


def check_with(path, data, case_path):
    original = path.read_bytes()
    path.write_bytes(data)
    try:
        checked = check_case(case_path)
    finally:
        path.write_bytes(original)
    assert (checked.case is None) == bool(checked.errors)
    assert all(problem.file and problem.message for problem in checked.errors)


FEE = Field("Fee", "", "fee")


def edited(data, edits):
    for thousandth, length, inserted in edits:
        at = len(data) * thousandth // 1000
        data = data[:at] + inserted + data[at + length :]
    return data


@pytest.mark.parametrize("name", FILES)
@given(edits=EDITS)
def test_an_edited_file_never_crashes(case, name, edits):
    path = case.folder / name
    check_with(path, edited(path.read_bytes(), edits), case.folder)


@given(name=st.sampled_from(FILES), data=st.binary(max_size=200))
def test_arbitrary_bytes_never_crash(case, name, data):
    check_with(case.folder / name, data, case.folder)


@settings(max_examples=15)
@given(edits=EDITS)
def test_an_edited_workbook_never_crashes(case, edits):
    path = case.folder.parent / "case.xlsx"
    if not path.exists():
        write_workbook(path, *case.clean)
    check_with(path, edited(path.read_bytes(), edits), path)


@settings(max_examples=300)
@given(text=TEXTS)
def test_a_value_is_parsed_or_refused_with_a_remedy(case, text):
    region = case.clean[0].region
    for parse in (
        lambda text: values.TypedFigures(case.clean[0], None).read("fee", FEE, text),
        values.parse_family,
        values.parse_quality,
        lambda text: values.parse_day(text, region),
        lambda text: values.parse_location(text, region),
    ):
        try:
            parse(text)
        except ValueError as error:
            assert str(error).endswith((".", "?"))


@given(cents=st.integers(-(10**12), 10**12), marks=st.sampled_from([",.", ".,", " ,", "'."]))
def test_a_formatted_number_is_read_back(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert settled(text, None) == cents / 100


@given(
    day=st.dates(date(2001, 1, 1), date(2060, 1, 1)),
    span=st.integers(1, 90),
    pattern=st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%y-%m-%d", "%d %b", "%m/%d"]),
)
def test_a_day_is_never_misread(day, span, pattern):
    region = Region(cells=(), days=[day + timedelta(n) for n in range(span)])
    try:
        assert values.parse_day(day.strftime(pattern), region) == day
    except ValueError as error:
        assert "could be" in str(error)


@given(text=TEXTS.map(lambda text: text.replace("\r", "").replace("\0", "").strip()).filter(bool))
def test_any_description_survives_writing(case, text):
    written = case.clean[0].replace(providers=(Provider(id="P", name="N", description=text),))
    write_case(case.folder.parent / "copy", written)
    assert load_case(case.folder.parent / "copy") == written
