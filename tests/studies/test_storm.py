import json
from itertools import permutations

import pytest
from internal.studies import export_storm, measure

from openpool.graph import InputError, load_case
from openpool.studies.testbed.hauls import Hauls
from openpool.studies.testbed.storm import Storm


@pytest.mark.parametrize(
    "storm", [Storm(3), Storm(4, 2, 2, 2), Storm(5, 12, 40, 5, 30), Hauls(1), Hauls(2, 2, 2, 2)]
)
def test_a_storm_has_the_sizes_asked_for_and_loads_back_equal(storm, tmp_path):
    export_storm(tmp_path / "storm", storm)
    case = load_case(tmp_path / "storm")
    assert case == storm.case
    sizes = len(case.firms), len(case.region.cells), len(case.region.days)
    assert sizes == (storm.firms, storm.cells, storm.days)


def test_the_seed_fixes_a_storm():
    assert (Storm(1).case, Storm(1).offers) == (Storm(1).case, Storm(1).offers)
    assert Storm(1).case.firms != Storm(2).case.firms


def test_no_road_is_shorter_than_the_straight_line_or_longer_than_a_detour():
    region = Storm(7, cells=8).case.region
    for a, b, via in permutations(region.cells, 3):
        km = region.km(a.id, b.id)
        assert a.km_to(b) < km <= region.km(a.id, via.id) + region.km(via.id, b.id) + 1


def test_only_suppliers_have_offers():
    has_offers = {(listing.kind, bool(listing.offers)) for listing in Storm(1).listings}
    assert has_offers == {("supplier", True), ("look_alike", False), ("other_trade", False)}


def test_a_storm_of_one_firm_is_refused():
    with pytest.raises(InputError, match="at least 2 firms"):
        Storm(1, firms=1)


def test_the_field_study_compares_three_policies(cli, monkeypatch):
    monkeypatch.setattr(measure, "Storm", lambda seed, **_: Storm(seed, 3, 2, 5, 14))
    measure.storm_of.cache_clear()
    done = cli("study", "field", "--seeds", "1001-1002", "--workers", "1", "--json")
    measure.storm_of.cache_clear()
    findings = json.loads(done.stdout)["findings"]
    found = {(f["table"], f["row"], f["column"]): f["value"] for f in findings}
    assert 95 <= found["field", "value", "End"] <= 100 + 1e-6
    assert found["field-calls", "value", "To other trades"] == 0
    for baseline in ("paper", "common-sense"):
        difference = found["field", "value", "5"] - found["field", baseline, "5"]
        assert found["field-contrasts", f"value − {baseline}", "5"] == pytest.approx(
            difference, abs=1e-3
        )
    assert found["field-forecasts", "value", "Quotes"] > 0
