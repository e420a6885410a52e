import csv
import json
import re
import shutil
from html import unescape
from itertools import pairwise

import pytest
from click.testing import CliRunner
from internal.cli import openpool
from internal.studies import (
    ONLY_BY_NAME,
    PAPER,
    STUDIES,
    Elimination,
    EpisodeKey,
    LoadedEpisode,
    Trajectory,
    open_store,
    published,
    statistics,
)

from openpool.graph import Run

SMALL = "--network", "small", "--seeds", "1001-1002", "--disruption", "D2", "--workers", "1"
OWN_POLICY = """
from openpool.tools.policies.paper import PaperPolicy

class Mine(PaperPolicy):
    def choose(self, view):
        return {}
"""


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """The folder and the JSON of a small form of every study."""
    folder = tmp_path_factory.mktemp("study")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(statistics, "DRAWS", 500)
        # Nothing here needs the paper's iteration to converge, which takes thousands of rounds.
        patch.setattr("openpool.optim.exchange.paper.ITERATION_CAP", 100)
        statistics._resamples.cache_clear()
        arguments = "study", "all", *SMALL, "--admm-paper", "--out", str(folder), "--json"
        result = CliRunner().invoke(openpool, arguments, catch_exceptions=False)
        assert result.exit_code == 0, result.stderr
        yield folder, json.loads(result.stdout)
        statistics._resamples.cache_clear()


@pytest.fixture(scope="module")
def found(finished):
    return {(f["table"], f["row"], f["column"]): f["value"] for f in finished[1]["findings"]}


@pytest.fixture
def study(cli, finished, tmp_path):
    """Runs a study on a copy of the finished results."""
    shutil.copytree(finished[0] / "episodes", tmp_path / "out" / "episodes")
    return lambda *arguments: cli("study", *arguments, *SMALL, "--out", "out", "--json")


def test_every_study_writes_a_tidy_table(finished):
    folder, report = finished
    assert report["studies"] == [name for name in STUDIES if name not in ONLY_BY_NAME]
    for name in report["studies"]:
        with (folder / "tables" / f"{name}.csv").open(encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        assert list(rows[0])[:6] == ["table", "row", "column", "value", "low", "high"]
        assert any(row["value"] for row in rows)


def test_the_page_stands_alone_and_names_the_reader(finished):
    folder, report = finished
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert page.count("<svg") >= 12
    assert not re.search(r'<script|<link|src=|href="[^#]', page)
    assert "not a language model" in page
    assert all(headline["label"] in unescape(page) for headline in report["headlines"])
    assert {headline["reader"] for headline in report["headlines"]} == {"offline", "none"}


def test_every_published_value_has_a_place(found):
    """But for the directory sizes and disruptions that the small form leaves out."""
    absent = "10,000|Regional surge|Certification loss|Lane cut|Compound"
    places = {place for place in published() if not re.search(absent, " ".join(place))}
    assert len(places) > 300
    assert places <= set(found)


def test_the_mechanism_validates(found):
    assert found["parity", "Worst", "admm: error"] < 1e-4
    assert found["admission", "Worst", "Error"] < 1e-6
    assert found["admission", "Worst", "Least excluded reduced cost"] > -1e-6
    assert (
        found["prices", "admm", "At the tier's price"] == found["prices", "admm", "Within a tier"]
    )
    assert found["prices", "admm", "Both"] == found["prices", "admm", "At a kink"]


def test_known_answers_hold(found):
    assert found["registration", "Hindsight", "End"] == pytest.approx(100, abs=0.5)
    assert found["registration-contacts", "Exact key", "Failed, whole path"] == 0
    assert found["concentration", "All episodes", "20"] == pytest.approx(100)
    assert found["value-scarcity", "Chilled outage", "Volume (USD)"] == pytest.approx(0, abs=0.01)
    assert (
        found["protocols-registration", "paper, paper's protocol", "Gain that remains (%)"] == 100
    )
    assert found["protocols", "paper, redirect", "Change at 40"] >= 0
    assert found["retrieval-recall", "Perfect extraction", "80"] == 100


def test_shares_rise_with_the_limit_and_stay_within_the_open_value(found):
    tables = "direction", "ordering", "reading", "registration", "decisions", "policies-thin"
    for table, row in {place[:2] for place in found if place[0] in tables}:
        shares = [0, *(v for place, v in found.items() if place[:2] == (table, row)), 100]
        assert all(low <= high + 1e-3 for low, high in pairwise(shares))


def test_a_replayed_limit_equals_a_run_with_that_budget():
    loaded, search = LoadedEpisode(EpisodeKey("small", 1001, "D1"), {}), PAPER.knowing("authored")
    path, episode = Trajectory(**search.take(loaded)), loaded.episode()
    records = [facts.record() for facts in episode.disclosures]
    settings = search.settings.changed(budget=10, seed=1001 * 6 + 1)
    with Run.start(episode.case, settings, offers=episode.offers, records=records) as run:
        result = run.finish()
    assert 0 < path.saved(10) < path.saved(None)
    assert (path.saved(10), path.quotes(10)) == pytest.approx((result.saving, result.quotes))


def test_stored_results_are_reused_and_lost_ones_redone(study, found, tmp_path):
    assert json.loads(study("concentration").stdout)["computed"] == 0
    (tmp_path / "out" / "episodes" / "small-1001-D2.json").write_text('{"format": 1, "resu')
    again = json.loads(study("concentration").stdout)
    assert again["computed"] == 5
    assert all(found[f["table"], f["row"], f["column"]] == f["value"] for f in again["findings"])


def test_a_changed_policy_reruns_only_its_own_arms(study, tmp_path):
    arguments = "policies", "--policy", "mine.py", "--protocol", "none"
    for choice, ratio in (("super().choose(view)", 1), ("'not_worth_contacting'", 0)):
        (tmp_path / "mine.py").write_text(OWN_POLICY.format(choice))
        report = json.loads(study(*arguments).stdout)
        assert report["computed"] == 2 * 6
        assert report["headlines"][1]["value"] == ratio


def test_another_readers_records_make_results_stale(study, tmp_path, monkeypatch):
    monkeypatch.setattr(
        "openpool.studies.measures.readings.pack",
        lambda records: json.dumps([{"id": r.id} for r in records]).encode(),
    )
    report = json.loads(study("reading").stdout)
    assert report["computed"] == 2
    shares = {f["row"]: f["value"] for f in report["findings"] if f["column"] == "End"}
    assert shares["Reader"] == shares["No card information"]


def test_a_failed_episode_is_reported_and_the_rest_kept(cli, finished, tmp_path, monkeypatch):
    take = Elimination.take
    monkeypatch.setattr(
        Elimination, "take", lambda s, b: take(s, b) if b.key.seed == 1001 else 1 / 0
    )
    result = cli("study", "concentration", *SMALL, "--json")
    report = json.loads(result.stdout)
    assert result.exit_code == 1
    assert list(report["failures"]) == ["small-1002-D2, elimination"]
    assert report["headlines"][0]["value"] > 0
    assert "ZeroDivisionError" in (tmp_path / "openpool-study" / "report.html").read_text()
    monkeypatch.setattr(Elimination, "take", take)
    assert json.loads(cli("study", "concentration", *SMALL, "--json").stdout)["computed"] == 1


def test_a_policy_that_always_fails_leaves_a_page_with_its_words_as_text(study, tmp_path):
    (tmp_path / "mine.py").write_text(OWN_POLICY.format("'<script>$x^'"))
    result = study("policies", "--policy", "mine.py", "--protocol", "none")
    assert result.exit_code == 1
    assert json.loads(result.stdout)["headlines"][0]["value"] is None
    assert "&lt;script&gt;" in (tmp_path / "out" / "report.html").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("valu",), "Did you mean 'value'"),
        (("policies", "--policy", "papr"), "Did you mean 'paper'"),
        (("policies", "--protocol", "wave"), "Did you mean 'waves'"),
        (("policies", "--protocol", "wave=0"), "greater than or equal to 1"),
        (("policies", "--protocol", "budget=3"), "sets budget itself"),
        (("reading", "--reader", "nobody"), "no reader named 'nobody'"),
    ],
)
def test_bad_usage_is_named(cli, arguments, message):
    result = cli("study", *arguments, *SMALL)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_results_of_a_newer_release_are_refused(study, tmp_path):
    (tmp_path / "out" / "episodes" / "small-1001-D2.json").write_text('{"format": 2}')
    assert "has results format 2" in study("service").stderr


def test_two_jobs_cannot_share_a_folder(study, tmp_path):
    with open_store(tmp_path / "out"):
        assert "in use by another job" in study("service").stderr
