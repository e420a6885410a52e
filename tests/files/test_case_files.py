"""Reading and writing whole cases: YAML, registration, exports and python firms."""

import csv
import subprocess
import sys
from datetime import date

import pytest
from case_files import Scratch
from data import CARDS, CASES
from internal.files import input_files, load_offers, write_case, write_csv
from internal.market import OfferKey, PythonFirm

from openpool.graph import Commodity, InputError, load_case

MONDAY = date(2027, 1, 11)
REMOTE = "id: Far\nkind: remote\nurl: http://127.0.0.1:8000\ntoken_env: FAR_TOKEN\n"


@pytest.fixture
def case(tmp_path):
    return Scratch(tmp_path, "corners")


def assert_round_trip(folder, case, offers=None):
    write_case(folder, case, offers)
    assert load_case(folder) == case
    assert load_offers(folder, case) == offers


def test_values_arrive_as_written(case):
    loaded, offers = case.clean
    twin, solo, _, dry = loaded.firms
    assert (twin.rows[0].load, twin.rows[0].transfer_cost, solo.rows[0].lend_cost) == (32, 0.2, 0)
    assert [lane.hours for lane in dry.lanes] == [(3, 4), 9]
    assert [shipment.lanes for shipment in dry.shipments] == [("a>b",), None]
    assert [(o.provider, o.unit_yield) for o in offers] == [("P1", 1), ("P1", 1), ("P2", 0.75)]
    assert offers[0].commodity == Commodity("lane", "a>b", MONDAY, "ambient")


@pytest.mark.parametrize("path", [*sorted(CASES.glob("*/")), CARDS], ids=lambda path: path.name)
def test_a_written_case_loads_back_equal(tmp_path, path):
    loaded = load_case(path)
    assert_round_trip(tmp_path, loaded, load_offers(path, loaded))


def test_the_order_of_firms_is_kept(case, tmp_path):
    loaded = case.clean[0]
    assert_round_trip(tmp_path / "copy", loaded.replace(firms=loaded.firms[::-1]))


@pytest.mark.parametrize("id", ["1", "no", "007", "1e3", "2027-01-11", "1:30"])
def test_yaml_keeps_the_spelling_of_an_id(case, tmp_path, id):
    case.replace("firms/Dry.yaml", "id: Dry", f"id: {id}")
    loaded, _ = case.result()
    assert loaded.firms[-1].id == id
    assert_round_trip(tmp_path / "copy", loaded)


def test_yaml_anchors_and_merges(case):
    case.replace("firms/Dry.yaml", "- {lane: a>b", "- &first {lane: a>b")
    case.replace(
        "firms/Dry.yaml", "hours: 9, throughput: 10, hourly_cost: 18", "hours: 9, <<: *first"
    )
    assert case.result() == case.clean


def test_registration(case, tmp_path):
    case.write(
        "providers.csv",
        "id,name,description,do_not_contact,has_offer,offer_family,offer_location,offer_day\n"
        "P1,A,a,,yes,trucking,Ashford to Brayton,\nP1,,,,,dock,,11 Jan\n"
        "P2,B,b,x,yes,,,\nP3,C,c,no,no,,,\nP4,D,d,,,,,\n",
    )
    loaded, offers = case.result()
    assert [provider.registration for provider in loaded.providers] == [
        (OfferKey(family="lane", location="a>b"), OfferKey(family="dock", day=MONDAY)),
        (OfferKey(),),
        (),
        None,
    ]
    assert [p.do_not_contact for p in loaded.providers] == [False, True, False, False]
    assert_round_trip(tmp_path / "copy", loaded, offers)
    case.replace("providers.csv", "no,no,,", "no,no,dock,")
    assert "has_offer: is no, but offer_family is filled in" in case.error()


EXPORT = [
    "Company;Services;Remarks;Tel;Regions",
    "Café Ünal;Cold rooms;Mondays only;+1 815 555 0100;South",
    "Acme;Trucks;;;North",
    "Acme;Docks;;;West",
]


@pytest.fixture
def export(case):
    case.append(
        "case.yaml", "columns:\n  providers: {name: Company, description: [Services, Remarks]}"
    )
    case.write("providers.csv", "\n".join(EXPORT))
    case.write("offers.csv", case.read("offers.csv").splitlines()[0] + "\n")
    return case


def test_an_export_loads_with_a_mapping(export):
    export.append("offers.csv", "Café Ünal,dock,a,2027-01-11,ambient,28,3,")
    loaded, offers = export.result()
    first = loaded.providers[0]
    assert (first.id, first.name) == ("cafe-unal", "Café Ünal")
    assert (first.description, first.phone) == ("Cold rooms\nMondays only", "+1 815 555 0100")
    assert offers[0].provider == "cafe-unal"


def test_generated_ids_survive_sorting_and_new_rows(export):
    before = export.result()[0].providers
    export.write("providers.csv", "\n".join([EXPORT[0], "New;Racks;;;", *EXPORT[:0:-1]]))
    assert export.result()[0].providers[:0:-1] == before
    assert len({provider.id for provider in before}) == 3


def test_faults_of_an_export(export):
    export.write("providers.csv", "\n".join(EXPORT).replace("Services", "Service"))
    assert "Did you mean 'Service'?" in export.error()


def test_a_python_firm_is_read_but_not_run(case, tmp_path):
    code = "raise SystemExit('é')\n"
    case.write("firms/own.yaml", "id: Own\nkind: python\nfile: ../models/own.py\n")
    case.write("models/own.py", code)
    loaded, offers = case.result()
    assert loaded.firms[-1].source == code
    assert case.folder / "models" / "own.py" in input_files(case.folder)
    assert_round_trip(tmp_path / "copy", loaded, offers)


@pytest.mark.parametrize("name", ["../../outside.py", "link.py"])
def test_a_python_firm_stays_inside_the_case(case, tmp_path, name):
    (tmp_path / "outside.py").write_text("")
    (case.folder / "firms" / "link.py").symlink_to(tmp_path / "outside.py")
    case.write("firms/own.yaml", f"id: Own\nkind: python\nfile: {name}\n")
    assert "not a path inside the case folder" in case.error()


def test_writing_stays_inside_the_case(case, tmp_path):
    firm = PythonFirm(id="Own", file="../../outside.py")
    with pytest.raises(InputError, match="inside the case folder"):
        write_case(tmp_path / "copy", case.clean[0].replace(firms=(firm,)))
    assert not (tmp_path / "outside.py").exists()


def test_an_offer_is_kept_if_a_remote_firm_might_trade_it(case, tmp_path):
    case.append("offers.csv", "P3,handling,a,2027-01-12,pharma,5,5,")
    assert case.result()[1] == case.clean[1]
    case.write("firms/far.yaml", REMOTE)
    loaded, offers = case.result()
    assert [offer.commodity.quality for offer in offers[3:]] == ["pharma"]
    assert_round_trip(tmp_path / "copy", loaded, offers)


def test_input_files(case):
    case.write("minutes.txt", "")
    names = [file.name for file in input_files(case.folder)]
    assert sorted(names) == [
        *("Cool.yaml", "Dry.yaml", "capacity.csv", "case.yaml"),
        *("offers.csv", "providers.csv", "recourse.csv"),
    ]


def test_no_written_cell_is_a_formula(tmp_path):
    write_csv(tmp_path / "t.csv", ["=h"], [["=1+1", " @x", "-2+3", "+A1", -2.5, "-3", None, "a=b"]])
    with (tmp_path / "t.csv").open(newline="") as file:
        assert list(csv.reader(file)) == [
            ["'=h"],
            ["'=1+1", "' @x", "'-2+3", "'+A1", "-2.5", "-3", "", "a=b"],
        ]


def test_plain_files_need_no_slow_library():
    script = (
        "import sys; from openpool.files.check import check_case;"
        "assert check_case(sys.argv[1]).case;"
        "assert not {'openpyxl', 'dateutil', 'numpy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, CASES / "corners"], check=True)
