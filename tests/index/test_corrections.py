import json
import shutil

import pytest
from data import CARDS, CASES
from internal.files import add_correction, corrected, corrections_file, write_case, write_workbook
from internal.index import FIELDS, Matcher, build_index
from internal.runtime import Config
from reading import CHICAGO, MON, stated

from openpool.graph import Commodity, InputError, Provider, Run, load_case

TERN = Provider(id="T", name="Tern", description="Dry storage in Joliet on Monday. Low rates.")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "case").mkdir()
    shutil.copy(CARDS / "case.yaml", tmp_path / "case")
    (tmp_path / "case" / "providers.csv").write_text(
        f"id,name,description\nT,Tern Stores,{TERN.description}\nU,Other,Kitting.\n"
    )
    return tmp_path / "case"


def record_of(provider, reader="offline", config=None):
    index = build_index([provider.card], CHICAGO, reader, providers=[provider], config=config)
    return index.records[0]


def test_a_filled_cell_replaces_its_field_and_shows_as_a_correction(cli, folder):
    (folder / "corrections.csv").write_text(
        "provider,services,class,days,note\n"
        "tern stores,cross-dock,chilled,unknown,\nT,,freezer,,Dana said so\n"
    )
    tern, other = json.loads(cli("index", folder, "--json").stdout)["records"]
    expected = [["dock"], ["joliet"], [], "frozen", None, "competitive"]
    assert [tern[field] for field in FIELDS] == expected
    assert (tern["corrected"], other["corrected"]) == (["families", "days", "quality"], [])
    assert tern["evidence"]["quality"] == ["corrected to frozen (Dana said so)"]
    assert tern["evidence"]["locations"] == ["Joliet"]
    assert "frozen *" in cli("index", folder).stdout
    assert "corrected to frozen" in cli("search", folder, "frozen cross-dock in Joliet").stdout
    (folder / "corrections.csv").unlink()
    assert json.loads(cli("index", folder, "--json").stdout)["records"][0]["quality"] == "ambient"


def test_it_outlives_a_new_reading_and_costs_no_call(server):
    record_of(TERN, "model", server.config())
    fixed = corrected(TERN, {"services": "kitting"}, CHICAGO)
    assert stated(record_of(fixed, "model", server.config()), "families") == "processing"
    assert len(server.requests) == 1
    edited = fixed.model_copy(update={"description": "More storage."})
    assert stated(record_of(edited, "model", server.config()), "families") == "processing"
    assert "kitting" not in str(server.requests[-1]["messages"][-1])


@pytest.mark.parametrize(
    ("typed", "places"),
    [
        ("Elwood, Gary", "hammond joliet"),
        ("Aurora, IL, Joliet, Illinois; Elwood to Gary", "aurora joliet joliet>hammond"),
        ("Indiana", "hammond"),
        ("Aurora, CO; Joliet", "joliet"),
    ],
)
def test_places_are_written_as_people_say_them(typed, places):
    assert stated(record_of(corrected(TERN, {"places": typed}, CHICAGO)), "locations") == places


@pytest.mark.parametrize(("typed", "fits"), [("Aurora, CO", 0), ("Joliet", 0), ("unknown", 1)])
def test_a_place_elsewhere_rules_out_and_an_unknown_one_does_not(typed, fits):
    matcher = Matcher([record_of(corrected(TERN, {"places": typed}, CHICAGO))], CHICAGO)
    assert len(matcher.match(Commodity("storage", "aurora", MON, "ambient")).rows) == fits


def test_every_fault_is_named_and_stale_rows_only_warn(folder):
    file = folder / "corrections.csv"
    file.write_text("provider,services,places,size,classes\nT,storgae,Xyzzy,huge,none\n")
    with pytest.raises(InputError) as raised:
        load_case(folder)
    found = {problem.column: problem for problem in raised.value.problems}
    assert {(p.file, p.row) for p in found.values()} == {("corrections.csv", 2)}
    assert found.keys() == {"services", "places", "size", "classes"}
    assert "Did you mean 'storage'" in found["services"].message
    file.write_text("provider,days\nGone,all\nT,2026-03-02\n")
    warnings = []
    assert load_case(folder, warn=warnings.append).providers[0].correction.days == ()
    assert [(warning.row, warning.column) for warning in warnings] == [(2, "provider"), (3, "days")]


def test_adding_one_keeps_what_the_file_holds(folder):
    file = corrections_file(folder)
    file.write_bytes("Provider;Class;Checked by\nU;frozen;Zoë\n".encode("utf-16"))
    add_correction(file, "T", {"classes": "pharma", "size": "", "note": "=1+1"}, Config())
    assert file.read_text(encoding="utf-8-sig").splitlines() == [
        "Provider,Class,Checked by,note",
        "U,frozen,Zoë,",
        "T,pharma,,'=1+1",
    ]
    tern, other = (provider.correction for provider in load_case(folder).providers)
    assert (tern.classes, tern.note, other.classes) == (("pharma",), "=1+1", ("frozen",))


def test_a_written_case_loads_back_with_its_corrections(folder, tmp_path):
    words = {"places": "Gary; Aurora, CO", "days": "11 to 12 Jan", "stance": "unknown", "note": "x"}
    add_correction(corrections_file(folder), "T", words, Config())
    case = load_case(folder)
    write_case(tmp_path / "copy", case)
    write_workbook(tmp_path / "copy.xlsx", case)
    for copy in ("copy", "copy.xlsx"):
        assert load_case(tmp_path / copy).providers == case.providers
    assert corrections_file(tmp_path / "copy.xlsx") is None


def test_a_saved_run_keeps_its_corrections_and_a_replan_takes_up_new_ones(tmp_path):
    case = shutil.copytree(CASES / "two-firms", tmp_path / "case")
    first = load_case(case).providers[0].id
    add_correction(corrections_file(case), first, {"size": "large"}, Config())
    Run.start(case, out=tmp_path / "run").close()
    add_correction(corrections_file(case), first, {"size": "small"}, Config())
    with Run.open(tmp_path / "run") as saved, saved.replan(case) as later:
        sizes = [stated(run.directory.records[0], "quantity") for run in (saved, later)]
    assert sizes == ["large", "small"]
