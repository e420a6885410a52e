import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from data import CARDS, CASES
from internal.cli import command as benchmark
from internal.index import ATTRIBUTES, understand
from model_server import NOTHING, STORAGE, refuses, says
from reading import CHICAGO, stated

COLD = CASES / "cold-chain"


@pytest.fixture
def model(server, cli):
    table = f'base_url = "{server.url}"\nmodel = "m"\nretries = 0\nconcurrency = 1\ninput_price = 1'
    Path("openpool.toml").write_text(f"[readers.local]\n{table}")
    return server


def test_index_gives_values_with_their_evidence(cli):
    first = json.loads(cli("index", COLD, "--json").stdout)["records"][0]
    del first["possible"], first["sites"], first["other_trade"], first["corrected"]
    assert first | {"evidence": None, "claims": None} == {
        **{"id": "P1", "families": ["storage"], "locations": ["joliet"], "days": ["2027-01-11"]},
        **{
            "quality": "chilled",
            "classes": ["chilled"],
            "quantity": None,
            "stance": None,
            "evidence": None,
            "claims": None,
        },
    }
    assert (first["evidence"]["locations"], first["evidence"]["stance"]) == (["Elwood"], [])
    assert "0 read now, 3 read before" in cli("index", COLD).stdout


def test_index_shows_failures(cli, model):
    model.script = [says(STORAGE), refuses(500, "oops")]
    result = cli("index", COLD, "--reader", "local")
    assert result.exit_code == 1
    assert "1 card not read (P2): HTTP 500: oops" in result.stderr
    assert "NOT READ" in result.stdout
    assert cli("index", COLD, "--reader", "local").exit_code == 0


def test_readers_are_listed_and_a_mistyped_one_gets_the_nearest(cli, model):
    listed = json.loads(cli("readers", "list", "--json").stdout)["readers"]
    assert [reader["name"] for reader in listed] == ["offline", "local"]
    result = cli("index", COLD, "--reader", "locl")
    assert (result.exit_code, "Did you mean 'local'" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("reefer cross-dock near Joliet on Tuesday", "dock|joliet|12|chilled"),
        ("need a truck from Gary to ohare tomorrow", "lane|hammond>ohare||"),
        ("reefer Joliet to Aurora", "lane|joliet>aurora||chilled"),
        ("reefer in Elwood", "|joliet||chilled"),
        ("dock aurora 2027-01-13", "dock|aurora|13|"),
        ("handling chicago mon", "handling|chicago|11|"),
        ("dry space in Joliet or Aurora", "storage|aurora joliet||ambient"),
        ("cold storage", "storage|||chilled"),
        ("reefer truck in Chicago", "lane|chicago||chilled"),
        ("frozen storage near shorewood il", "storage|joliet||frozen"),
        ("cross-dock 60106", "dock|ohare||"),
        ("cold room", "storage|||chilled"),
        ("we are looking for a warehouse in Joliet", "storage|joliet||"),
    ],
)
def test_a_need_is_understood(text, values):
    need = understand(text, CHICAGO)
    assert "|".join(stated(need, field) for field in ATTRIBUTES) == values


def test_search_ranks_and_gives_evidence(cli):
    found = json.loads(cli("search", COLD, "chilled storage in Joliet on Monday", "--json").stdout)
    assert [(hit["id"], hit["score"]) for hit in found["providers"]] == [("P1", 0.875), ("P3", 0.5)]
    assert found["near_misses"] == []
    text = cli("search", COLD, "chilled", "storage", "in", "Joliet").stdout
    assert 'Joliet: "Elwood"' in text
    assert text.index("Understood as") < text.index("1. Elwood Cold Rooms")


def test_search_offers_the_nearest_of_those_ruled_out(cli):
    found = json.loads(cli("search", COLD, "chilled storage Bolingbrook Monday", "--json").stdout)
    assert found["candidates"] == 0
    assert {miss["id"] for miss in found["near_misses"][:2]} == {"P1", "P2"}


def test_search_by_keyword(cli):
    found = json.loads(cli("search", COLD, "racking", "--bm25", "--json").stdout)
    assert [hit["id"] for hit in found["providers"]] == ["P1"]


@pytest.mark.parametrize(
    ("text", "remedy"), [("bananas", "--bm25"), ("storage on Friday", "Mon 11 Jan")]
)
def test_a_need_that_cannot_be_met_as_typed_is_refused(cli, text, remedy):
    result = cli("search", COLD, text)
    assert (result.exit_code, remedy in result.stderr) == (2, True)


def test_compare_measures_each_reader(cli, model):
    truths = [
        {"id": "P1", "families": ["storage"], "quality": None},
        {"id": "P3", "families": ["storage"]},
    ]
    Path("truth.jsonl").write_text("\n".join(map(json.dumps, truths)))
    invented = STORAGE | {"quality": {"quote": "racking", "value": "pharma", "explicit": True}}
    model.script = [says(invented), says(STORAGE), says(NOTHING), says(STORAGE)]
    arguments = "readers", "compare", COLD, "--truth", "truth.jsonl"
    offline, local = json.loads(cli(*arguments, "--json").stdout)["readers"]
    assert (offline["accuracy"]["exact"]["families"], offline["repeatability"]) == (1, 1)
    assert local["accuracy"]["exact"]["families"] == 0.5
    assert local["accuracy"]["exact"]["days"] is None
    assert offline["accuracy"]["all_four"] == 0.5  # It reads a class that P1's truth lacks.
    assert (local["accuracy"]["fabrication"], local["non_verbatim"]) == (1 / 3, 1 / 3)
    assert (local["repeatability"], local["tokens"], local["cost"]) == (11 / 12, 240, 0.0002)
    assert "91.7%" in cli(*arguments).stdout
    assert len(model.requests) == 4


def test_compare_goes_on_without_a_reader_that_is_down(cli, model):
    model.script = [refuses(401, "no")]
    result = cli("readers", "compare", CARDS, "--limit", 2)
    assert (result.exit_code, "local is left out" in result.stderr) == (1, True)
    assert "offline" in result.stdout


@pytest.mark.parametrize(
    ("truth", "message"),
    [
        ('{"id": "P1"}\n{', "row 2"),
        ('{"id": "P1", "quality": "warm"}', "row 1, quality"),
        ('{"id": "P1"}\n{"id": "P1"}', "comes twice"),
        ('{"id": "P1", "locations": ["jolet"]}', "Did you mean 'joliet'"),
        ('{"id": "nobody"}', "names no provider"),
    ],
)
def test_a_faulty_truth_file_is_explained(cli, truth, message):
    Path("truth.jsonl").write_text(truth)
    result = cli("readers", "compare", COLD, "--truth", "truth.jsonl")
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_the_benchmark_checks_the_matcher_against_a_scan():
    result = CliRunner().invoke(benchmark, ["--size", "60", "--json"])
    (measured,) = json.loads(result.stdout)["sizes"]
    assert (measured["records"], measured["exact"]) == (60, True)
