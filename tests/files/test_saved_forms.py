"""Each way of saving a table gives the clean file's result."""

import csv
from datetime import date

import pytest
from case_files import Scratch, respell
from internal.runtime import Config

TABLES = ("capacity.csv", "recourse.csv", "providers.csv", "offers.csv")
PRICES = {"lend_cost", "transfer_cost", "tier1_price", "tier2_price", "unit_price"}
AMOUNTS = {"capacity", "load", "tier1_capacity", "quantity"}


@pytest.fixture
def case(tmp_path):
    return Scratch(tmp_path)


def assert_same_after(case, change=list, tables=TABLES, **saving):
    for name in tables:
        case.save(name, change(case.rows(name)), **saving)
    assert case.result() == case.clean


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize("delimiter", ",;\t")
def test_encodings_and_separators(case, encoding, delimiter):
    case.write("case.yaml", case.read("case.yaml"), encoding)
    assert_same_after(case, encoding=encoding, delimiter=delimiter)


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "Entrepôt réfrigéré à Joliet, 12 € la palette"),
        ("cp1251", "Холодильный склад рядом с железной дорогой и большой рампой"),
    ],
)
def test_a_code_page_is_recognised_and_named(case, encoding, text):
    case.write("providers.csv", f'id,name,description\nP1,A,"{text}"\nP2,B,b\nP3,C,c\n', encoding)
    assert case.result()[0].providers[0].description == text
    assert f"was read as {encoding}" in case.warnings()


def test_bytes_that_fit_no_code_page_are_refused(case):
    (case.folder / "providers.csv").write_bytes(b"id,name,description\nP1,A,\x81\x98\n\n")
    assert "code page cannot be told" in case.error()


@pytest.mark.parametrize("settings", [{}, {"encoding": "cp1250"}])
def test_utf_8_is_never_taken_for_a_code_page(case, settings):
    text = "✓ Returns restocked ✓ No minimums ✓ Racks ✓ Docks"
    case.write("providers.csv", f"id,name,description\nP1,A,{text}\nP2,B,b\nP3,C,c\n")
    assert case.result(config=Config({"files": settings}))[0].providers[0].description == text


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1250", "Chłodnia"), ("cp932", "冷蔵倉庫"), ("koi8-u", "Склад їжі")]
)
def test_the_code_page_can_be_set(case, encoding, name):
    case.write("providers.csv", f"id,name,description\nP1,{name},a\nP2,B,b\nP3,C,c\n", encoding)
    config = Config({"files": {"encoding": encoding}})
    assert case.result(config=config)[0].providers[0].name == name


LAYOUTS = {
    "title rows": lambda rows: [["Week 2: capacity, by firm"], [], ["Day", "Monday"], *rows],
    "blank rows": lambda rows: [r for row in rows for r in (row, [], [""] * len(row), [" "])],
    "extra columns": lambda rows: (
        [["Checked by", *rows[0], "Notes"]] + [["Jo", *row, "a, b"] for row in rows[1:]]
    ),
    "blank columns": lambda rows: [["", *row, ""] for row in rows],
    "trailing separators": lambda rows: [rows[0]] + [[*row, ""] for row in rows[1:]],
    "other order": lambda rows: [row[::-1] for row in rows],
    "capitals": lambda rows: [[h.upper() for h in rows[0]], *rows[1:]],
    "words": lambda rows: [
        [f" {h.replace('_', ' ').replace('tier', 'tier ').title()} " for h in rows[0]],
        *rows[1:],
    ],
    "units in headings": lambda rows: [
        [f"{h} ($)" if h in PRICES else h for h in rows[0]],
        *rows[1:],
    ],
    "other headings": lambda rows: [
        [{"day": "Date", "quality": "Class"}.get(h, h) for h in rows[0]],
        *rows[1:],
    ],
    "padding": lambda rows: [[f" {cell}\u00a0" for cell in row] for row in rows],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(case, layout):
    assert_same_after(case, LAYOUTS[layout])


@pytest.mark.parametrize("saving", [{"lineterminator": "\r"}, {"quoting": csv.QUOTE_ALL}])
def test_line_ends_and_quotes(case, saving):
    assert_same_after(case, **saving)


@pytest.mark.parametrize("wrapping", ["sep=,\n{}", "```csv\n{}```\n"])
def test_text_around_the_table(case, wrapping):
    for name in TABLES:
        case.write(name, wrapping.format(case.read(name)))
    assert case.result() == case.clean


def test_a_row_of_units_is_part_of_the_heading_and_totals_are_skipped_aloud(case):
    top, *body = case.rows("capacity.csv")
    case.save(
        "capacity.csv", [top, [""] * 5 + ["pallets"] * 2, *body, ["Total", "", "", "", "", 3640]]
    )
    assert case.result() == case.clean
    assert "row 11: is a row of totals" in case.warnings()


NUMBERS = {
    "decimal commas": lambda x: str(x).replace(".", ","),
    "thousands commas": lambda x: f"{x:,.2f}",
    "thousands points": lambda x: f"{x:_.2f}".replace(".", ",").replace("_", "."),
    "thousands spaces": lambda x: f"{x:_.2f}".replace(".", ",").replace("_", "\u202f"),
    "thousands apostrophes": lambda x: f"{x:_}".replace("_", "'"),
    "sign before": lambda x: f"${x:,.2f}",
    "sign after": lambda x: f"{x:.2f} $".replace(".", ","),
    "code": lambda x: f"USD {x}",
    "exponent": lambda x: f"{x:E}",
}


@pytest.mark.parametrize("form", NUMBERS)
@pytest.mark.parametrize("delimiter", ",;")
def test_numbers(case, form, delimiter):
    case.replace("capacity.csv", ",900,500,", ",1234567,1250,")
    case.clean = case.result()
    write = NUMBERS[form]
    columns = PRICES if form in ("sign before", "sign after", "code") else PRICES | AMOUNTS
    assert_same_after(
        case,
        lambda rows: respell(rows, columns, lambda x: write(float(x))),
        delimiter=delimiter,
    )


DATES = (
    "%d/%m/%Y|%m/%d/%Y|%d.%m.%Y|%d-%m-%y|%m/%d/%y|%Y/%m/%d|%Y%m%d|%d %b %Y|%B %d, %Y|%d-%b-%y|"
    "%a %d %b|%dth %B|%A, %B %d, %Y|%m/%d|%A|%Y-%m-%d 00:00:00|%Y-%m-%dT00:00:00Z|%m/%d/%Y 12:00 AM"
)


@pytest.mark.parametrize("pattern", DATES.split("|"))
def test_dates(case, pattern):
    assert_same_after(
        case, lambda rows: respell(rows, {"day"}, lambda d: date.fromisoformat(d).strftime(pattern))
    )


@pytest.mark.parametrize(
    ("heading", "words"),
    [
        ("day", {"2027-01-11": "46398", "2027-01-12": "46399"}),
        ("location", {"joliet": "JOLIET", "bolingbrook": "Bolingbrook", "ohare": "O’Hare"}),
        (
            "location",
            {"joliet": "Elwood", "bolingbrook": "romeoville", "ohare": "Elk Grove Village"},
        ),
        ("quality", {"ambient": "Dry", "chilled": "refrigerated"}),
        ("family", {"storage": "Warehousing"}),
    ],
)
def test_serial_dates_names_aliases_and_everyday_words(case, heading, words):
    assert_same_after(case, lambda rows: respell(rows, {heading}, words.__getitem__))


@pytest.mark.parametrize("lane", ["A>B", "a -> b", "Ashford to Brayton", "Ashford → Brayton"])
def test_lanes(tmp_path, lane):
    case = Scratch(tmp_path, "corners")
    for name in ("offers.csv", "firms/Dry.yaml", "firms/Cool.yaml"):
        case.replace(name, "a>b", lane, -1)
    case.replace("offers.csv", "0.75", "75%")
    assert case.result() == case.clean


def test_all_and_not_applicable_stand_for_blank(case):
    case.replace("recourse.csv", "storage,,,ambient,2,,", "storage,All,any,ambient,2,n/a,-")
    assert case.result() == case.clean


def loads(case, *texts, delimiter=",", lend_cost="1"):
    top = ["firm", "family", "location", "day", "quality", "capacity", "load", "lend_cost"]
    key = "storage", "joliet", "2027-01-11", "ambient"
    body = [[f"F{n}", *key, "9", text, lend_cost] for n, text in enumerate(texts)]
    case.save("capacity.csv", [top, *body], delimiter=delimiter)


@pytest.mark.parametrize(
    ("texts", "delimiter", "value"),
    [
        (("1,250", "3.5"), ",", 1250),
        (("1,250", "1,000,000"), ",", 1250),
        (("1,250", "3,5"), ",", 1.25),
        (("1.250", "3,5"), ";", 1250),
        (("1.250", "0.125"), ";", 1.25),
        (("1.250", "3"), ",", 1.25),
    ],
)
def test_a_column_settles_its_ambiguous_number(case, texts, delimiter, value):
    loads(case, *texts, delimiter=delimiter)
    assert case.result()[0].firms[0].rows[0].load == value


@pytest.mark.parametrize(
    ("texts", "options"),
    [
        (("1,250", "80"), {}),
        (("1.250", "80"), {"delimiter": ";"}),
        (("1,250", "2,5", "3.5"), {}),
        (("1.250",), {"lend_cost": "0,5"}),
    ],
)
def test_a_number_that_nothing_settles_is_refused(case, texts, options):
    loads(case, *texts, **options)
    assert f"row 2, load: '{texts[0]}' could mean 1.25 or 1250" in case.error()


def test_settling_by_other_columns_is_said_aloud(case):
    loads(case, "1,250", lend_cost="0.5")
    assert "'1,250' is read as 1250" in case.warnings()


def test_another_currency_is_refused_without_a_rate(case):
    case.replace("offers.csv", "2.5", "€2.5")
    assert "is in EUR, for which there is no exchange rate" in case.error()


def test_a_date_is_settled_by_its_column_or_refused(tmp_path):
    case = Scratch(tmp_path, "two-firms")
    (case.folder / "offers.csv").unlink()
    case.replace("case.yaml", "2027-01-11", "2027-03-04, 2027-04-03, 2027-04-13")
    case.replace("capacity.csv", "2027-01-11", "03/04/2027", -1)
    assert all("could be 04 March 2027 or 03 April 2027" in e for e in case.errors())
    assert len(case.errors()) == 2
    case.replace("capacity.csv", "03/04/2027", "13/04/2027")
    assert case.result()[0].firms[1].rows[0].day == date(2027, 4, 3)


def test_ambiguous_days_of_the_case_itself_are_refused(case):
    case.replace("case.yaml", "2027-01-11, 2027-01-12", "11/01/2027, 12/01/2027")
    assert "could be 11 January 2027 or 01 November 2027" in case.errors()[0]
