"""Directories that are mostly columns."""

import json

import pytest
from data import CASES
from internal.files import parse_location
from internal.index import Matcher, Record, with_columns
from reading import MON, stated

from openpool.graph import Commodity, load_case

HEAD = """
format: 2
name: Two cities
currency: USD
days: [2027-01-11]
cells:
  - {id: chicago, name: Chicago, lat: 41.88, lon: -87.63}
  - {id: dallas, name: Dallas, lat: 32.78, lon: -96.80}
"""


@pytest.fixture
def directory(tmp_path):
    """Writes and loads a case. Returns it, its records from the columns alone, and its warnings."""

    def load(*rows, head=""):
        (tmp_path / "case.yaml").write_text(HEAD + head)
        (tmp_path / "providers.csv").write_text("\n".join(rows))
        warnings = []
        case = load_case(tmp_path, warn=warnings.append)
        records = with_columns(
            [Record(id=p.id) for p in case.providers], case.providers, case.region
        )
        return case, records, [str(w) for w in warnings if "providers" in str(w)]

    return load


def candidates(case, records, family, quality="ambient"):
    need = Commodity(family, "chicago", MON, quality)
    return [records[row].id for row in Matcher(records, case.region).match(need).rows]


def test_each_form_of_address_gives_a_cell(directory):
    case, records, warnings = directory(
        "Company Name,Street Address,City,ST,Zip,Latitude,Longitude,County",
        "A,1 Elm St,Bensenville,IL,,,,DuPage",
        "B,,,,75261,,,",
        'C,"9 Oak Rd, Irving, Texas",,,,,,',
        "D,,,,,41.6,-87.4,",
        "E,,Cicero,IL,,tbd,,",
        "F,,Dallas,OR,,0,0,",
        "G,,Kenosha,WI,,,,",
    )
    places = [stated(record, "locations") for record in records]
    assert places == ["chicago", "dallas", "dallas", "chicago", "chicago", "", ""]
    evidence = [(span.column, span.text) for span in records[0].spans("locations")]
    assert evidence == [("city", "Bensenville"), ("state", "IL")]
    assert sum("not a position in decimal degrees in 2 rows" in w for w in warnings) == 1
    # Oregon is ruled out, but a town just outside the cell is not.
    assert candidates(case, records, "storage") == ["a", "d", "e", "g"]


def test_a_yes_adds_a_service_and_only_a_no_rules_one_out(directory):
    case, records, _ = directory(
        "name,Cross-Dock (Y/N),has_transloading,Cold Storage,Frozen",
        "A,Y,N,,",
        "B,no,no,yes,no",
        "C,,,x,x",
    )
    assert [stated(record, "families") for record in records] == ["dock", "storage", "storage"]
    assert candidates(case, records, "dock") == ["a", "c"]
    assert candidates(case, records, "storage", "frozen") == ["a", "c"]


def test_a_default_family_holds_for_the_whole_list(directory):
    head = "defaults: {providers: {services: cold storage}}"
    _, records, warnings = directory("name,city", "Acme Foods,Cicero", head=head)
    assert (stated(records[0], "families"), stated(records[0], "quality")) == ("storage", "chilled")
    assert warnings == []


def test_a_name_only_implies_a_service(directory):
    _, (record,), _ = directory("name", "Lakeside Freezer Warehouse")
    assert [(c.value, c.explicit) for c in (*record.families, *record.classes)] == [
        ("storage", False),
        ("frozen", False),
    ]


def test_blank_and_repeated_rows_are_skipped_with_one_warning(directory):
    rows = "id,name,city,description", "1,Acme,Cicero,Racks"
    case, _, warnings = directory(*rows, "Exported by Jo,,,", *rows, ",Acme,Irving,Racks")
    assert [provider.id for provider in case.providers] == ["1", "acme"]
    assert len(warnings) == 1
    assert "row 3" in warnings[0] and "1 other row" in warnings[0]


def test_the_sites_of_one_firm_get_ids_of_their_own(directory):
    case, _, _ = directory("name,city,description", "Acme,Cicero,Racks", "Acme,Irving,Racks")
    assert len({provider.id for provider in case.providers}) == 2


def test_a_quote_may_name_any_town(directory):
    region = directory("name", "A")[0].region
    assert parse_location("Bensenville, IL to 75261", region) == "chicago>dallas"
    assert parse_location("41.6, -87.4", region) == "chicago"
    with pytest.raises(ValueError, match="Reno, NV is outside every cell"):
        parse_location("Reno", region)
    with pytest.raises(ValueError, match="not a cell"):
        parse_location("Texas", region)


def test_several_lists_are_merged_and_named_for_their_service(directory, tmp_path):
    other = "Business Name,Town,Do Not Call\nACME,Cicero,yes\nAcme,Irving,\n"
    (tmp_path / "providers-cold-storage.csv").write_text(other)
    case, records, _ = directory("name,city,cross-dock", "Acme,Cicero,yes")
    found = [(stated(r, "locations"), stated(r, "families")) for r in records]
    assert sorted(found) == [("chicago", "dock storage"), ("dallas", "storage")]
    assert [p.do_not_contact for p in case.providers if p.city == "Cicero"] == [True]


def search(cli, folder, text):
    return json.loads(cli("search", folder, text, "--top", 10, "--json").stdout)


def test_search_ranks_by_fit_and_then_by_distance(cli, directory, tmp_path):
    towns = "Reno,NV", "Kenosha,WI", "Naperville,IL", "Cicero,IL", "Denver,CO"
    rows = [f"{town.split(',')[0]},{town},yes" for town in towns]
    directory("name,city,state,cross-dock", *rows, "Silent,Chicago,IL,")
    found = search(cli, tmp_path, "cross-dock in Chicago")["providers"]
    assert [hit["id"] for hit in found] == ["cicero", "naperville", "silent", "kenosha"]
    assert found[0]["km"] == pytest.approx(11, abs=2)
    assert search(cli, tmp_path, "cross-dock near boulder")["providers"][0]["id"] == "denver"
    wide = search(cli, tmp_path, "cross-dock within 100 miles of Chicago")["providers"]
    assert [hit["id"] for hit in wide] == ["cicero", "naperville", "kenosha", "silent"]


def test_of_equal_scores_the_service_asked_for_comes_first(cli, directory, tmp_path):
    directory("name,city,state,category", "A,Chicago,IL,cold storage", "B,Cicero,IL,trucking")
    found = search(cli, tmp_path, "reefer truck in Chicago")["providers"]
    assert [hit["id"] for hit in found] == ["b", "a"]
    # But not from a provider that may be anywhere.
    directory("name,city,state,category", "A,,,trucking", "B,Cicero,IL,")
    found = search(cli, tmp_path, "truck in Chicago")["providers"]
    assert [hit["id"] for hit in found] == ["b", "a"]


def test_an_address_under_the_heading_location_is_an_address(directory):
    case, records, _ = directory(
        "name,location",
        'A,"Cicero, Illinois, 60804, United States"',
        'B,"Cicero, 60804, None"',
        'C,"Bend, OR, USA"',
        'D,"Irving, Plano"',
        "E,Texas",
    )
    explicit = [[claim.explicit for claim in record.locations] for record in records]
    assert explicit == [[True], [True], [], [False], [False]]
    assert [record.is_far for record in records] == [False, False, True, False, False]
    assert candidates(case, records, "storage") == ["a", "b"]


def test_every_provider_of_the_hurricane_is_placed(cli):
    records = json.loads(cli("index", CASES / "gulf", "--json").stdout)["records"]
    assert all(record["locations"] for record in records)
    assert (records[1]["locations"], records[1]["quality"]) == (["lake-charles"], "frozen")
    assert records[1]["evidence"]["locations"] == ["Sulphur", "LA"]
    assert [record["id"] for record in records if record["other_trade"]] == ["P12"]
    found = search(cli, CASES / "gulf", "reefer truck in Lafayette")["providers"]
    assert (found[0]["id"], found[0]["statuses"]["locations"]) == ("P6", "met")


def test_a_position_that_lost_its_minus_sign_gives_way_to_the_address(directory):
    case, _, _ = directory(
        "name,city,state,lat,lon", "A,Cicero,IL,41.85,87.75", "B,Xqzville,,,", "C,Cicero,IL,,"
    )
    notices = []
    records = with_columns(
        [Record(id=p.id) for p in case.providers], case.providers, case.region, notices
    )
    assert [stated(record, "locations") for record in records] == ["chicago", "", "chicago"]
    assert "(a), lat and lon are far from the address" in notices[0]
    assert "(b), the address is not a known place" in notices[1]


def test_a_row_may_list_several_towns_or_only_a_street_and_a_postcode(directory):
    _, records, _ = directory("name,city,address", "A,Cicero / Irving,", 'B,,"12 Oak Ct, 60804"')
    assert [{c.value for c in r.locations} for r in records] == [{"chicago", "dallas"}, {"chicago"}]


def test_a_yes_may_have_a_remark_and_any_other_answer_is_mentioned(directory):
    _, records, warnings = directory("name,Cross-dock", "A,Yes - 12 doors", "B,seasonal", "C,N")
    assert [stated(record, "families") for record in records] == ["dock", "", ""]
    assert sum("is neither yes nor no" in warning for warning in warnings) == 1
