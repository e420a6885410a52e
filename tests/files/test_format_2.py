"""Ranges of days, a case's own vocabulary, distances, members, terms and towns."""

from datetime import date, timedelta

import pytest
from case_files import Scratch
from data import CASES
from internal.examples import EXAMPLES
from internal.files import check_case, parse_days, write_case, write_workbook

from openpool.graph import Terms


def days_from(first, count):
    return tuple(first + timedelta(n) for n in range(count))


SEPTEMBER = days_from(date(2027, 9, 13), 14)
CELLS = """  - {id: ashby, name: Ashby, x_km: 0, y_km: 0}
  - {id: brill, name: Brill, x_km: 50, y_km: 0}
"""


@pytest.fixture
def case(tmp_path):
    return Scratch(tmp_path, "stay")


@pytest.mark.parametrize(
    "text",
    [
        *("2027-09-14..2027-09-26", "14 Sep to 26 Sep", "14-26 Sep", "14–26 September 2027"),
        *("Sep 14-26", "14/09 - 26/09", "9/14/27 through 9/26/27", "from 14 Sep", "14 Sep onwards"),
        *("14 Sep; 15 Sep to 26 Sep", "14 Sep, 15-26 Sep", "Tue, 14 Sep to Sun, 26 Sep"),
    ],
)
def test_ways_to_write_a_range(text):
    assert parse_days(text, SEPTEMBER) == SEPTEMBER[1:]


def test_a_range_without_years_may_cross_the_new_year():
    december = days_from(date(2027, 12, 20), 10)
    assert parse_days("28 Dec to 3 Jan", december) == days_from(date(2027, 12, 28), 7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("26 Sep to 14 Sep", "ends before"),
        ("2027-09-14..2207-09-14", "limit"),
        ("soon", "not a date"),
    ],
)
def test_a_range_that_cannot_be(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_days(text, SEPTEMBER)


def test_the_gulf_case_arrives_as_written():
    checked = check_case(CASES / "gulf")
    case, offer = checked.case, checked.offers[-2]
    assert (case.region.days, case.region.trade_at) == (SEPTEMBER, "lender")
    assert (case.settings.settlement, case.settings.contact_cost) == ("cost", 25)
    assert case.region.km("beaumont", "lake-charles") == 97
    assert [row.capacity for row in case.firms[0].rows[:14]] == [0] * 7 + [500] * 7
    assert offer.days == SEPTEMBER[1:]
    assert offer.terms == Terms(per="month", block_days=14, minimum=300, move_fee=18)


def test_an_offer_keeps_its_days_outside_the_case(case):
    case.replace("offers.csv", "P1,storage,ashby,,", "P1,storage,ashby,10-30 Sep,")
    assert case.result()[1][0].days == days_from(date(2027, 9, 10), 21)


def test_own_families_and_classes_survive_both_writers(case, tmp_path):
    case.replace("case.yaml", "families:", "families:\n  barges: {on_lanes: yes, words: [tow]}")
    case.append(
        "case.yaml", "classes: {deep: {serves: [freezer], words: [ULT]}, chilled: {serves: []}}"
    )
    case.append("case.yaml", "settings: {budget: none, method: ADMM}")
    case.append("capacity.csv", "Birch,Tow,Ashby to Brill,13-14 Sep,ult,2,1,,,,")
    case.append("recourse.csv", "barges,,13-15 Sep,,900")
    case.write("members.csv", "firm,phone,exempt\nalder,555-0100,yes\n")
    loaded, offers = case.result()
    vocabulary, row = loaded.region.vocabulary, loaded.firms[1].rows[-1]
    assert (row.family, row.location, row.quality) == ("barges", "ashby>brill", "deep")
    assert vocabulary.covers("deep", "frozen")
    assert not vocabulary.covers("chilled", "ambient")
    assert loaded.member_by_id["Alder"].exempt
    write_case(tmp_path / "copy", loaded, offers)
    write_workbook(tmp_path / "copy.xlsx", loaded, offers)
    assert (
        check_case(tmp_path / "copy")
        == check_case(tmp_path / "copy.xlsx")
        == check_case(case.folder)
    )
    assert "2027-09-13..2027-09-19" in (tmp_path / "copy" / "capacity.csv").read_text()


def test_the_hurricane_as_a_workbook(tmp_path):
    clean = check_case(EXAMPLES["hurricane"])
    write_workbook(tmp_path / "case.xlsx", clean.case, clean.offers)
    assert check_case(tmp_path / "case.xlsx") == clean


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        ("case.yaml", "trade_at: lender", "trade_at: lendr", "Did you mean 'lender'?"),
        ("case.yaml", "trade_at: lender", "settings: {policy: paper}", "is not a known field"),
        ("case.yaml", "trade_at: lender", "settings: {budget: lots}", "not a number of contacts"),
        ("case.yaml", "trade_at: lender", "classes: {a: {serves: [b]}}", "not a class of goods"),
        ("capacity.csv", "brill,,chilled", "brill,13-19 Sep,frozen", "row 4: duplicates"),
        ("offers.csv", "week,50", "week,60", "minimum or its lot is more than its quantity"),
        ("offers.csv", "week", "fortnight", "is not a billing period"),
    ],
)
def test_one_fault_gives_one_error(case, file, old, new, expected):
    case.replace(file, old, new)
    assert expected in case.error()


def test_a_cell_may_be_just_a_town(case):
    case.replace("case.yaml", CELLS, "  - Lake Charles, LA\n  - {id: brill, name: Lafayette}\n")
    for table in ("capacity.csv", "offers.csv"):
        case.replace(table, "ashby", "Lake Charles", -1)
    checked = check_case(case.folder)
    assert checked.case.region.km("lake-charles", "brill") == pytest.approx(115, abs=10)
    assert any("brill is placed at Lafayette, LA" in note.message for note in checked.notes)


def test_a_cell_with_road_distances_is_not_looked_up(case):
    case.replace(
        "case.yaml", CELLS, "  - {id: ashby, name: Houston}\n  - {id: brill, name: Dallas}\n"
    )
    case.write("distances.csv", "from,to,km\nashby,brill,50\n")
    assert not any(cell.has_position for cell in case.result()[0].region.cells)


def test_an_unknown_town_and_a_far_one_are_named(case):
    case.replace(
        "case.yaml", CELLS, "  - {id: ashby, name: 'Joliet, IL'}\n  - {id: brill, name: Qzx}\n"
    )
    assert "no town 'Qzx' is known" in case.error()
    case.replace("case.yaml", "Qzx", "'Aurora, CO'")
    assert "km from the nearest cell" in case.warnings()
