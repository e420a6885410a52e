import shutil
from datetime import date, timedelta

import pytest
from case_files import Scratch
from hypothesis import given, settings
from hypothesis import strategies as st
from internal.files import (
    check_case,
    days_text,
    is_open_ended,
    parse_days,
    quote_place,
    settled_text,
    write_case,
    write_workbook,
)
from internal.market import is_hauled, pools_of, trades_of, wait_cost

MONDAY = date(2027, 11, 15)
THREE_WEEKS = tuple(MONDAY + timedelta(n) for n in range(21))


@pytest.fixture
def doors(tmp_path):
    return Scratch(tmp_path, "doors")


@pytest.fixture
def venlo(tmp_path):
    return Scratch(tmp_path, "venlo")


def assert_survives_both_writers(case, tmp_path):
    loaded, offers = case.result()
    write_case(tmp_path / "copy", loaded, offers)
    write_workbook(tmp_path / "copy.xlsx", loaded, offers)
    for path in (tmp_path / "copy", tmp_path / "copy.xlsx"):
        checked = check_case(path)
        assert (checked.errors, checked.case, checked.offers) == ([], loaded, offers)


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Sat", [20, 27, 4]),
        ("saturdays", [20, 27, 4]),
        ("weekends", [20, 21, 27, 28, 4, 5]),
        ("Sat & Sun", [20, 21, 27, 28, 4, 5]),
        ("Sun-Mon", [15, 21, 22, 28, 29, 5]),
        ("2027-11-22..2027-11-30 Mon-Fri", [22, 23, 24, 25, 26, 29, 30]),
        ("22-30 Nov (Monday to Friday)", [22, 23, 24, 25, 26, 29, 30]),
        ("22 Nov to 30 Nov on weekdays", [22, 23, 24, 25, 26, 29, 30]),
        ("weekdays 22-30 Nov", [22, 23, 24, 25, 26, 29, 30]),
        ("22-30 Nov Mon, Wed and Fri", [22, 24, 26, 29]),
        ("from 25 Nov Sun", [28, 5]),
        ("16-17 Nov; Sun", [16, 17, 21, 28, 5]),
        ("16-17 Nov and Sun", [16, 17, 21, 28, 5]),
        ("15 Nov Mon - 17 Nov Wed", [15, 16, 17]),
        ("Mon 15 Nov to Wed 17 Nov", [15, 16, 17]),
        ("16 Nov Tue", [16]),
    ],
)
def test_weekdays(text, days):
    found = parse_days(text, THREE_WEEKS)
    assert [day.day for day in found] == days
    assert parse_days(settled_text(text, THREE_WEEKS, ["dmy"]), THREE_WEEKS) == found


@pytest.mark.parametrize(
    ("text", "is_open"),
    [
        *(("from 15 Nov", True), ("Mon 15 Nov onwards", True), ("from 15 Nov Mon-Fri", True)),
        *(("from 15 Nov to 20 Nov", False), ("until 20 Nov", False), ("Mon-Fri", False)),
    ],
)
def test_an_open_end(text, is_open):
    assert is_open_ended(text, THREE_WEEKS) == is_open
    assert is_open_ended(settled_text(text, THREE_WEEKS, ["dmy"])) == is_open


def test_an_end_without_a_year_follows_its_start():
    assert parse_days("4 Jan to 31 Aug", [date(2027, 1, 4)])[-1] == date(2027, 8, 31)
    assert parse_days("15 Nov to 31 Aug", THREE_WEEKS)[-1] == date(2028, 8, 31)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.sets(st.integers(0, 6), min_size=1), st.integers(0, 7), st.integers(14, 21))
def test_days_are_written_as_they_are_read(weekdays, start, end):
    days = tuple(day for day in THREE_WEEKS[start:end] if day.weekday() in weekdays)
    assert parse_days(days_text(days, THREE_WEEKS), THREE_WEEKS) == days
    assert parse_days(days_text(days, THREE_WEEKS, is_open=True), THREE_WEEKS) == days


def test_venlo_arrives_as_written(venlo):
    case, offers = venlo.clean
    firm = case.firms[0]
    picking = [row for row in firm.rows if (row.family, row.location) == ("picking", "venlo")]
    loads = [row.load for row in sorted(picking, key=lambda row: row.day)]
    weekend = [200, 120]
    assert loads == [*[440] * 5, *weekend, *[594] * 5, *weekend, 594, 594, *[440] * 3, *weekend]
    assert [*firm.door_limits["roermond"].values()] == [*[120] * 6, 0] * 3
    assert case.sure_until == date(2027, 11, 28)
    assert case.region.vocabulary.family("picking").follows == "storage"
    assert case.region.vocabulary.family("storage").trip_cost(100) == pytest.approx(225)
    assert offers[0].terms.move_limit == 250
    assert "row 3: is an exception to row 2" in str(*check_case(venlo.folder).notes[2:3])


def test_the_days_of_a_case_may_be_weekdays(doors):
    doors.replace("case.yaml", "2027-03-04", "2027-03-09 Mon-Fri")
    assert [day.day for day in doors.result()[0].region.days] == [1, 2, 3, 4, 5, 8, 9]


@pytest.mark.parametrize(("format", "trade_at"), [(1, "any"), (2, "any"), (3, "lender")])
def test_the_format_decides_only_where_firms_trade(doors, format, trade_at):
    doors.replace("case.yaml", "trade_at: lender", "")
    doors.replace("case.yaml", "format: 3", f"format: {format}")
    case, _ = doors.result()
    assert (case.region.trade_at, case.firms) == (trade_at, doors.clean[0].firms)


@pytest.mark.parametrize("text", ["name,address\nA,1 Road\n", "firm,site,phone\nAlder,Ashby,1\n"])
def test_an_earlier_case_may_hold_another_table_of_sites(tmp_path, text):
    case = Scratch(tmp_path, "stay")
    case.write("sites.csv", text)
    assert case.result() == case.clean
    assert "sites.csv: is not read as door limits" in case.warnings()


def test_a_truck_cost_by_the_mile_is_converted(doors):
    doors.replace("case.yaml", "truck_cost_km: 2", "truck_cost_km: $1.609344 per mile")
    storage = doors.result()[0].region.vocabulary.family("storage")
    assert storage.truck_cost_km == pytest.approx(1, rel=1e-3)


def test_an_exception_may_have_exceptions_and_come_first(doors):
    rows = ("Wed,0", ",40", "Tue-Thu,20")
    doors.write("sites.csv", "company,site,days,door limit\n")
    for row in rows:
        doors.append("sites.csv", f"alder,Ashby,{row}")
    assert [door.move_limit for door in doors.result()[0].firms[0].doors] == [40, 20, 0, 20]


def test_an_emergency_price_may_have_exceptions(doors):
    doors.append("recourse.csv", "storage,,Mon-Wed,,20,,\nstorage,,Tue,,30,,")
    case, _ = doors.result()
    pools = pools_of(case.firms[0], case.region)
    assert [case.price_list.get(pool.own).top_price for pool in pools] == [20, 30, 20, 10]


def test_weekdays_that_the_case_lacks_are_left_out(doors):
    doors.append("sites.csv", "Alder,ashby,weekends,0")
    assert doors.result() == doors.clean
    assert "Left out for this reason: 1 row" in doors.warnings()


def test_goods_wait_at_the_top_price_only_behind_limited_doors(doors):
    case, _ = doors.clean
    alder, birch = case.firms
    costs = [wait_cost(firm.rows[0], firm, case.region, case.price_list) for firm in case.firms]
    assert costs == [10, None]
    assert is_hauled(birch.rows[0], birch, case.region)
    assert wait_cost(alder.rows[0].replace(wait_cost=0), alder, case.region, case.price_list) == 0


STORAGE = "truck_cost_km: 2}"


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("case.yaml", "per_truck: 20, ", "", "a truck cost needs per_truck"),
        ("case.yaml", "truck_cost: 30", "truck_cost: -30", "truck_cost: -30 is negative"),
        ("case.yaml", STORAGE, STORAGE + "\n  lane: {per_truck: 1, truck_cost: 9}", "on lanes"),
        ("case.yaml", STORAGE, STORAGE + "\n  dock: {follows: dock}", "cannot follow itself"),
        ("case.yaml", STORAGE, STORAGE + "\n  dock: {follows: storag}", "Did you mean 'storage'"),
        ("case.yaml", STORAGE, STORAGE + "\n  dock: {follows: lane}", "lane is on lanes"),
        ("case.yaml", STORAGE, STORAGE + "\n  lane: {follows: storage}", "lane is on lanes"),
        ("case.yaml", STORAGE, "follows: dock}\n  handling: {follows: storage}", "itself follows"),
        ("case.yaml", "trade_at: lender", "sure_until: 9 Mar", "The nearest is 2027-03-04"),
        ("case.yaml", "trade_at: lender", "rates: {euro: 1.1}", "Write three letters"),
        ("case.yaml", "trade_at: lender", "rates: {EUR: 0}", "must be more than 0"),
        ("case.yaml", "trade_at: lender", "rates: {USD: 1.1}", "the case's own currency"),
        ("case.yaml", "2027-03-01..2027-03-04", "Mon-Fri", "does not say which weeks"),
        ("sites.csv", "Alder", "Adler", "row 2, firm: 'Adler' is not a firm"),
        ("sites.csv", "ashby", "brill", "Alder has no site in brill"),
        ("sites.csv", ",40", ",-40", "-40 is negative"),
        ("sites.csv", ",40", ",", "move_limit: is missing"),
        ("sites.csv", ",40", ",40\nAlder,ashby,Mon-Thu,0", "row 3: duplicates"),
        ("sites.csv", ",,40", ",Mon-Wed,40\nAlder,ashby,Wed-Thu,0", "overlaps row 2 on Wed 3 Mar"),
        ("sites.csv", ",,40", ",1-2 Mar Fri,40", "has none of those weekdays"),
    ],
)
def test_nonsense_is_refused_once(doors, file, old, new, said):
    doors.replace(file, old, new)
    assert doors.error().startswith(f"{file}, row ")
    assert said in doors.error()


def test_a_firm_that_lacks_a_day_is_mentioned(doors):
    doors.replace("capacity.csv", "brill,,", "brill,Mon-Wed,")
    assert "'Birch' has no row for Thu 4 Mar" in doors.warnings()


@pytest.mark.parametrize("name", ["capacity.csv", "sites.csv", "providers.csv"])
def test_a_table_of_headings_only_is_mentioned(doors, name):
    doors.save(name, doors.rows(name)[:1])
    assert f"{name}: has headings but no rows" in doors.warnings()


def test_a_week_s_pattern_is_written_as_three_rows(venlo, tmp_path):
    case, _ = venlo.clean
    firm = case.firms[0]
    load_on = {5: 200, 6: 120}
    rows = [firm.rows[0].replace(day=d, load=load_on.get(d.weekday(), 440)) for d in THREE_WEEKS]
    case = case.replace(firms=[firm.replace(rows=rows, doors=())])
    write_case(tmp_path / "week", case)
    assert len((tmp_path / "week" / "capacity.csv").read_text().splitlines()) == 1 + 3
    assert check_case(tmp_path / "week").case == case


def test_all_of_the_format_survives_both_writers(venlo, tmp_path):
    venlo.append("case.yaml", "rates: {usd: 0.925, GBP: 1.17}\ndate_order: dmy")
    venlo.append("case.yaml", "conversions: {picking: {shifts: 7.5}}")
    venlo.write(
        "offers.csv",
        "provider,family,location,day,quality,unit_price,quantity,group,notice_days,min charge\n"
        "P1,storage,venray,from 16 Nov,ambient,3,99,007,0,300\n"
        "P1,storage,venray,from 16 Nov Mon-Fri,ambient,2,199,007,2,\n"
        "P1,storage,venray,weekends,ambient,2,199,,,\n",
    )
    case, offers = venlo.result()
    assert case.rates == {"USD": 0.925, "GBP": 1.17}
    assert [offer.open_ended for offer in offers] == [True, True, False]
    terms = offers[0].terms
    assert (terms.group, terms.notice_days, terms.minimum_charge) == ("007", 0, 300)
    assert_survives_both_writers(venlo, tmp_path)


@pytest.mark.parametrize("name", ["venlo", "corners"])
def test_a_case_with_a_decimal_comma_is_written_with_one(tmp_path, name):
    case = Scratch(tmp_path, name)
    loaded, offers = case.clean
    loaded = loaded.replace(decimal_mark=",", rates={"CHF": 1.125})
    shutil.rmtree(case.folder)
    write_case(case.folder, loaded, offers)
    assert case.result() == (loaded, offers)
    assert_survives_both_writers(case, tmp_path)


@pytest.mark.parametrize(("town", "cell"), [("Tegelen", "venlo"), ("Liège", "liege")])
def test_a_town_beside_a_cell_is_that_cell(venlo, town, cell):
    region = venlo.clean[0].region
    assert quote_place(town, region) == (region, cell)


def test_a_town_further_off_is_a_place_with_no_emergency_supply(venlo):
    case, _ = venlo.clean
    region, essen = quote_place("Essen", case.region)
    assert region.km("venlo", essen) == pytest.approx(59, abs=1)
    assert quote_place("Essen, Germany", region) == (region, essen)
    assert quote_place("Gelsenkirchen", region)[1] != essen
    case = case.with_cells(region.cells)
    pool = pools_of(case.firms[0], region)[0]
    (trade,) = (t for t in trades_of(pool, region, case.price_list) if t.commodity[1] == essen)
    assert (trade.may_lend, trade.may_borrow) == (False, True)
    assert case.price_list.get(trade.commodity) is None


def test_a_hidden_offer_carries_its_town_and_the_case_learns_nothing(venlo, tmp_path):
    venlo.append("offers.csv", "P23,storage,Essen,,ambient,1,50\nP23,storage,,,ambient,2,50")
    venlo.append("offers.csv", "P2,storage,,,ambient,3,50")
    case, (*_, named, at_home, in_venlo) = venlo.result()
    assert case == venlo.clean[0]
    assert (named.site.name, at_home.site.name) == ("Essen, DE", "Duisburg, DE")
    assert (in_venlo.commodity.location, in_venlo.site) == ("venlo", None)
    assert_survives_both_writers(venlo, tmp_path)


def test_an_offer_needs_a_place_or_a_provider_with_one(doors):
    doors.write("offers.csv", "provider,family,quality,unit_price,quantity\nP1,storage,dry,1,9\n")
    assert "the site of Cedar is not known" in doors.error()
