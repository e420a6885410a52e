"""A model reads a card once, and plain code maps its answer to each case."""

import json
import shutil
from datetime import date

import pytest
from data import DATA
from internal.index import Matcher, ModelSettings, Prompt, answers_key, build_index, record_json
from internal.market import Cell, Region, Vocabulary
from model_server import NOTHING, says
from reading import CHICAGO, cards, stated

from openpool.graph import Commodity, load_case, load_config

RELEASE = DATA / "release-1" / "readings"
GULF = Region(
    cells=[
        Cell(id="hou", name="Houston", lat=29.76, lon=-95.37),
        Cell(id="lch", name="Lake Charles", lat=30.23, lon=-93.22),
    ],
    days=[date(2027, 9, day) for day in (13, 14, 15)],
    vocabulary=Vocabulary(
        families={"drivers": {"words": ["CDL holders"]}, "power": {"words": ["generators"]}},
        classes={"food": {"words": ["food grade"]}},
    ),
)
CARD = (
    "Food grade freezer storage in Elwood and Sulphur, LA. Our trucks run Houston to Lake Charles. "
    "CDL holders and generators for hire. Free 12 January, and 13 to 20 September but not the 14th."
)


def claim(quote, value=None):
    return {"quote": quote, "value": value or quote, "explicit": True}


ANSWER = {
    "families": [claim("storage"), claim("Our trucks", "lane"), claim("CDL holders", "other")],
    "sites": [claim("Elwood"), claim("Sulphur, LA")],
    "lanes": [claim("Houston to Lake") | {"origin": "Houston", "destination": "Lake Charles"}],
    "days": [claim("12 January"), claim("13 to 20 September")],
    "closed": [claim("not the 14th", "14 September")],
    "quality": [claim("freezer", "frozen"), claim("Food grade", "other")],
}


def index(server, region, text=CARD):
    return build_index(cards(text), region, "model", config=server.config())


def values(record):
    return [stated(record, field) for field in ("families", "locations", "days", "quality")]


def fits(record, region, *need):
    return len(Matcher([record], region).match(Commodity(*need)).rows) == 1


def test_a_second_case_with_other_cells_days_and_families_makes_no_call(server):
    server.script = [says(ANSWER)]
    first, second = index(server, CHICAGO), index(server, GULF)
    assert (len(server.requests), second.read_now, second.tokens) == (1, 0, 0)
    assert values(first.records[0]) == ["lane storage", "joliet", "12", "frozen"]
    (record,) = second.records
    assert values(record) == ["drivers lane storage", "hou>lch lch", "13 15", "food frozen"]
    assert [span.text for span in record.spans("days")] == ["13 to 20 September"]


def test_an_own_family_that_the_model_passed_over_is_not_ruled_out(server):
    server.script = [says(ANSWER)]
    (record,) = index(server, GULF).records
    assert fits(record, GULF, "power", "lch", GULF.days[0], "frozen")
    assert not fits(record, GULF, "dock", "lch", GULF.days[0], "frozen")


def test_a_named_service_that_the_model_passed_over_is_not_ruled_out(server):
    server.script = [says(NOTHING | {"families": [claim("Kitting", "processing")]})]
    (record,) = index(server, GULF, "Kitting and storage. No cross-docking.").records
    assert (stated(record, "families"), record.possible) == ("processing", ("storage",))


@pytest.mark.parametrize(("words", "may_freeze"), [("Cold storage", True), ("2 to 8 °C", False)])
def test_vague_words_for_cooling_do_not_rule_out_a_freezer(server, words, may_freeze):
    server.script = [says(NOTHING | {"quality": [claim(words, "chilled")]})]
    (record,) = index(server, GULF, words).records
    assert fits(record, GULF, "storage", "lch", GULF.days[0], "frozen") == may_freeze


def test_closed_days_alone_imply_the_others(server):
    server.script = [says(NOTHING | {"closed": [claim("Tuesday")]})]
    (record,) = index(server, CHICAGO, "Tuesday is sold out.").records
    assert stated(record, "days") == "11 13"
    assert [(day.explicit, day.spans[0].text) for day in record.days] == [(False, "Tuesday")] * 2


def test_the_key_of_paid_answers_stays_the_same():
    """With a new key, every user pays for every card again. Keep the old answers in use first."""
    settings = ModelSettings(base_url="http://127.0.0.1/v1", model="m")
    assert answers_key(settings, Prompt()) == "bfab99822613c2aac72e18935bd9e5ff"


class ModelWasCalled(Exception):
    pass


@pytest.fixture
def index_with_the_release_s_cache(cache, monkeypatch):
    def refuse(*args):
        raise ModelWasCalled

    monkeypatch.setattr("openpool.index.llm.reader.CardAsker", refuse)
    shutil.copytree(RELEASE / "cache", cache)
    case, config = load_case(RELEASE / "case"), load_config(RELEASE / "openpool.toml")

    def run(**changes):
        region = case.region.replace(**changes)
        directory = [provider.card for provider in case.providers]
        return build_index(directory, region, "model", config=config).records, region

    return run


def test_the_readings_of_the_release_give_the_same_records(index_with_the_release_s_cache):
    records, region = index_with_the_release_s_cache()
    released = json.loads((RELEASE / "index.json").read_text())["records"]
    for record, old in zip(map(record_json, records), released, strict=True):
        claims = [{key: c[key] for key in old["claims"][0]} for c in record["claims"]]
        assert {key: record[key] for key in old} | {"claims": claims} == old
    assert fits(records[2], region, "storage", "aurora", region.days[0], "frozen")


def test_they_serve_a_case_with_fewer_cells_and_days_and_no_other(index_with_the_release_s_cache):
    _, region = index_with_the_release_s_cache()
    records, _ = index_with_the_release_s_cache(days=region.days[1:], cells=region.cells[1:])
    assert values(records[0]) == ["storage", "joliet", "12", "chilled"]
    assert stated(records[1], "locations") == ""
    # The first card is in Rockford and free on the 18th, but the model was not asked about those.
    rockford = Cell(id="rockford", name="Rockford", lat=42.27, lon=-89.09)
    for changes in ({"cells": (*region.cells, rockford)}, {"days": [date(2027, 1, 18)]}):
        with pytest.raises(ModelWasCalled):
            index_with_the_release_s_cache(**changes)
