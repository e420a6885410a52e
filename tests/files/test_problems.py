"""Each fault gives one message, with its place, its cause and a remedy."""

import json

import pytest
from case_files import Scratch
from internal.files import limits, load_offers

from openpool.graph import InputError, load_case

DRY = "firms/Dry.yaml"
FAULTS = [
    (
        "capacity.csv",
        "handling,a",
        "handlng,a",
        "capacity.csv, row 2, family|Did you mean 'handling'?",
    ),
    ("capacity.csv", "handling,a", "handling,Ashfort", "row 2, location|Did you mean 'Ashford'?"),
    ("capacity.csv", "handling,a", "handling,a>b", "row 2, location|one cell is needed"),
    ("capacity.csv", "handling,a", "storage,a", "row 2|no recourse row prices ambient storage"),
    ("capacity.csv", "2027-01-11", "Tue 11 Jan", "row 2, day|is not a date"),
    ("capacity.csv", "ambient", "bonded", "row 2, quality|ambient, chilled, pharma, frozen"),
    ("capacity.csv", ",10,", ",-10,", "row 2, capacity|-10 is negative"),
    ("capacity.csv", ",10,", ",(10),", "row 2, capacity|-10 is negative"),
    ("capacity.csv", ",10,", ",nan,", "row 2, capacity|not a number"),
    ("capacity.csv", ",10,", ",1e999,", "row 2, capacity|past the limit"),
    ("capacity.csv", ",10,", ",10%,", "row 2, capacity|is a percentage"),
    ("capacity.csv", ",10,", ",,", "row 2, capacity|is missing"),
    ("capacity.csv", ",10,", ",1,250,", "row 2|11 values under 10 headings"),
    ("capacity.csv", ",0,5,,,", ",1,250,5,1,2,", "row 4|11 values under 10 headings"),
    ("capacity.csv", "lend_cost", "lend_cots", "row 1, lend_cots|Did you mean 'lend_cost'?"),
    ("capacity.csv", "load", "laod", "row 1, laod|Did you mean 'load'?"),
    ("capacity.csv", "load", "wanted", "row 1, load|column is missing"),
    ("capacity.csv", "lend_cost", "Load", "row 1, load|two columns"),
    ("capacity.csv", "Solo", "Twin", "row 4|duplicates|row 3"),
    (
        "capacity.csv",
        "Solo",
        "Dry",
        "Dry.yaml, row 2, id|duplicates the firm 'Dry' of capacity.csv",
    ),
    ("recourse.csv", "30,3,95", "30,3,20", "recourse.csv, row 4|tier2_price is below tier1_price"),
    ("recourse.csv", "30,3,95", "30,,95", "row 4|needs a tier1_capacity"),
    ("recourse.csv", "30,3,95", "0,3,95", "row 4, tier1_price|more than 0"),
    ("recourse.csv", "dock,,,,", "handling,,,,", "row 4|duplicates|row 2"),
    ("recourse.csv", "dock,,,,", "dock,a,,,9,,\ndock,,,ambient,", "row 3|ties with row 2|Ashford"),
    ("recourse.csv", "lane,,,,", "lane,,2027-01-11,,9,,\nlane,,,ambient,", "row 4|ties with row 3"),
    ("providers.csv", "P3,", "P1,x,y\nP3,", "providers.csv, row 4, id|duplicates|row 2"),
    ("providers.csv", 'January."', "January.", "row 3|quotation mark"),
    ("offers.csv", "P2,", "P22,", "offers.csv, row 4, provider|Did you mean 'P2'?"),
    ("offers.csv", "0.75", "0", "row 4, yield|more than 0"),
    ("offers.csv", "lane,a>b", "lane,a", "row 2, location|origin>destination"),
    ("offers.csv", "lane,a>b", "lane,a>a", "row 2, location|starts and ends"),
    (
        "offers.csv",
        "lane,a>b,2027-01-11,ambient,70,4",
        "dock,a,2027-01-11,ambient,28,3",
        "row 3|duplicates",
    ),
    (
        "case.yaml",
        "format: 1",
        "format: 4\nnovelty: 1",
        "case.yaml, row 1|format 4 is newer|Upgrade",
    ),
    ("case.yaml", "currency", "curency", "row 3, curency|Did you mean 'currency'?"),
    ("case.yaml", "currency: USD", "currency: USD\nname: x", "row 4, name|duplicates|line 2"),
    ("case.yaml", "The rarer", "The: rarer", "row 2|not valid YAML"),
    ("case.yaml", "x_km: 20, y_km: 0", "lat: 1, lon: 2", "row 7|Use the same for all"),
    ("case.yaml", "x_km: 20, y_km: 0", "x_km: 20", "row 7|either lat and lon"),
    ("case.yaml", "x_km: 20,", "x_km: 20,5,", "row 7|A comma ends a value"),
    (
        "case.yaml",
        "cells:",
        "cells:\n  - {id: b, name: B, x_km: 1, y_km: 1}",
        "row 8, id|duplicates",
    ),
    ("case.yaml", "01-12]", "01-12, 2027-01-12]", "row 4, days|duplicates the day"),
    ("case.yaml", "01-12]", "01-10]", "row 4, days|in order"),
    ("case.yaml", "01-12]", "02-30]", "row 4, days|is not a date"),
    (DRY, "[3, 4]", "[3, 4, 5]", "firms/Dry.yaml, row 9, hours|3 values for 2 days"),
    (DRY, "[3, 4]", "[3, -4]", "row 9, hours|-4 is negative"),
    (DRY, "dock: 6", "dock: .inf", "row 6, dock|not a number"),
    (DRY, "dock: 6", "dock: {a: 1}", "row 6, dock|plain value"),
    (DRY, "congestion: 0.08", "congestion: [1, 2]", "row 7, congestion|is a list"),
    (DRY, "crossdock", "crosdock", "row 3|Did you mean 'crossdock'?"),
    (DRY, "shipments:", "shipment:", "row 11, shipment|Did you mean 'shipments'?"),
    (DRY, "home: a", "home: z", "row 4, home|not a cell"),
    (DRY, "id: any", "id: eastbound", "row 13, id|duplicates"),
    (
        DRY,
        "  - {lane: a>b, hours: [3, 4], throughput: 10, hourly_cost: 18}\n",
        "",
        "lanes|Use one of: b>a",
    ),
]


@pytest.fixture
def case(tmp_path):
    return Scratch(tmp_path, "corners")


@pytest.mark.parametrize(("file", "old", "new", "expected"), FAULTS)
def test_one_fault_gives_one_error(case, file, old, new, expected):
    case.replace(file, old, new)
    error = case.error()
    assert [part for part in expected.split("|") if part not in error] == [], error


def test_check_lists_the_problems_of_all_files_at_once(case, cli):
    case.replace("case.yaml", "x_km: 20", "x_km: far")
    case.replace("capacity.csv", "ambient,10", "ambiant,-10")
    case.replace(DRY, "[3, 4]", "[3]")
    case.replace("offers.csv", "P2,", "P9,")
    result = cli("check", case.folder, "--json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["ok"], report["summary"]) == (2, False, None)
    assert {(p["file"], p["row"], p["column"]) for p in report["errors"]} == {
        ("case.yaml", 7, "x_km"),
        ("capacity.csv", 2, "quality"),
        ("capacity.csv", 2, "capacity"),
        (DRY, 9, "hours"),
        ("offers.csv", 4, "provider"),
    }


def test_check_sums_up_a_good_case_and_warnings_do_not_fail_it(case, cli):
    result = cli("check", case.folder)
    assert result.exit_code == 0
    assert "4 firms (2 capacity, 2 crossdock)" in result.stdout
    assert "offers.csv, row 5" in result.stderr


@pytest.mark.parametrize(("path", "cause"), [("none", "does not exist"), (".", "has no case.yaml")])
def test_a_path_that_is_no_case(cli, path, cause):
    result = cli("check", path)
    assert result.exit_code == 2
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("file", "old", "new", "warning"),
    [
        ("capacity.csv", "Solo", "twin", "'twin' and 'Twin' count as two firms"),
        ("capacity.csv", "lend_cost", "fee", "columns that are not read: 'fee'"),
        ("capacity.csv", "01-11", "01-21", "row 2, day: is not one of the case's days"),
        ("offers.csv", "01-11", "02-11", "2027-02-11 is not one of the case's days"),
        ("case.yaml", "name: Brayton", "name: Ashford", "fits both a and b"),
        ("providers.csv", '"Pallet storage in Brayton."', "", "row 4, description: is blank"),
    ],
)
def test_warnings(case, file, old, new, warning):
    case.replace(file, old, new)
    assert case.errors() == []
    assert warning in case.warnings()


def test_a_task_that_no_station_can_do(tmp_path):
    case = Scratch(tmp_path, "regional-D5")
    case.replace("firms/H1.yaml", "  quality: ambient", "  quality: pharma")
    assert "firms/H1.yaml, row 10, quality: no station can do pharma work" in case.warnings()


def test_a_mistyped_file_name_is_pointed_out(case):
    (case.folder / "offers.csv").rename(case.folder / "offer.csv")
    assert "offer.csv: is not read. Did you mean 'offers'?" in case.warnings()
    assert case.result()[1] is None


def test_an_exact_row_resolves_a_tie(tmp_path):
    case = Scratch(tmp_path, "two-firms")
    case.append("recourse.csv", "storage,joliet,,,11,,\nstorage,,,ambient,12,,")
    assert "ties with row 3" in case.error()
    case.append("recourse.csv", "storage,joliet,,ambient,13,,")
    assert case.errors() == []


def test_loading_a_case_does_not_read_its_offers(case):
    case.write("offers.csv", '"broken')
    assert load_case(case.folder) == case.clean[0]
    with pytest.raises(InputError, match="quotation mark"):
        load_offers(case.folder, case.clean[0])


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: " + "[" * 100_000, "nested past the limit of 20"),
        (BOMB, "aliases included"),
        ("a: &a [*a]", "refers to nothing above it"),
        ("a: 1\n---\nb: 2", "second document"),
        ("", "has no fields"),
    ],
    ids=["nesting", "aliases", "cycle", "documents", "empty"],
)
def test_yaml_that_is_refused_whole(case, text, cause):
    case.write(DRY, text)
    assert cause in case.error()


@pytest.mark.parametrize(
    ("limit", "size", "cause"),
    [("ROWS", 2, "more rows"), ("COLUMNS", 5, "more columns"), ("TABLE_BYTES", 200, "MB")],
)
def test_limits_on_a_table(case, monkeypatch, limit, size, cause):
    monkeypatch.setattr(limits, limit, size)
    assert any(cause in error and "limit" in error for error in case.errors())


@pytest.mark.parametrize("excess", [1, 100_000])
def test_a_card_may_be_as_long_as_the_limit_and_no_longer(case, excess):
    case.append("providers.csv", "P4,Long," + "x" * limits.CARD_CHARACTERS)
    assert len(case.result()[0].providers[-1].description) == limits.CARD_CHARACTERS
    case.replace("providers.csv", "Long,", "Long," + "x" * excess)
    assert "row 5" in case.error()
    assert "past the limit of 100,000" in case.error()


def test_many_rows_with_one_cause_give_one_message(case):
    case.append(
        "capacity.csv", "\n".join(f"F{n},x,a,2027-01-11,dry,1,-{n}1,,," for n in range(100))
    )
    family, load = case.errors()
    assert "row 5, family: 'x' is not a family" in family
    assert "row 5, load: -1 is negative" in load
    assert all(error.endswith("Likewise in 99 more rows (rows 6–104).") for error in (family, load))


def test_a_flood_of_problems_names_its_limit_and_does_not_hide_other_files(case):
    case.append("capacity.csv", "\n".join(f"F,x{n},a,2027-01-11,dry,1,1,,," for n in range(2000)))
    case.replace("offers.csv", "P2,", "P9,")
    family, offer, limit = case.errors()
    assert family.startswith("capacity.csv, row 5, family")
    assert offer.startswith("offers.csv")
    assert f"past the limit of {limits.PROBLEMS_PER_FILE} different errors" in limit
