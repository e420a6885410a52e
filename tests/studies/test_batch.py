import csv
import json
import shutil

import pytest
from data import CASES, EXPECTED

TWO_FIRMS, COLD_CHAIN = CASES / "two-firms", CASES / "cold-chain"


@pytest.fixture
def batch(cli):
    return lambda *arguments: cli("batch", *arguments, "--workers", 1, "--json")


def test_every_case_runs_under_every_combination(batch, cli, tmp_path):
    flags = "--policy", "exhaustive", "--budget", 0, "--budget", "none", "--seeds", "1-2"
    runs = json.loads(batch(TWO_FIRMS, COLD_CHAIN, *flags).stdout)["runs"]
    costs = [
        EXPECTED[case][level]
        for case in ("two-firms", "cold-chain")
        for level in ("fixed", "fixed", "full_open", "full_open")
    ]
    assert sorted(run["final_cost"] for run in runs) == pytest.approx(sorted(costs), rel=1e-4)
    with (tmp_path / "openpool-batch" / "results.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [float(row["final_cost"]) for row in rows] == [run["final_cost"] for run in runs]
    assert len(list((tmp_path / "openpool-batch" / "episodes").iterdir())) == 8


def test_a_batch_run_equals_a_single_run(batch, cli):
    flags = "--policy", "paper", "--budget", 3, "--contact-cost", 5
    (run,) = json.loads(batch(COLD_CHAIN, *flags).stdout)["runs"]
    alone = json.loads(cli("run", COLD_CHAIN, *flags, "--json").stdout)
    keys = "fixed_cost", "final_cost", "net_saving", "contacts", "quotes", "admitted", "stop_cause"
    assert [run[key] for key in keys] == [alone[key] for key in keys]


def test_only_a_changed_case_runs_again(batch, tmp_path):
    shutil.copytree(TWO_FIRMS, tmp_path / "mine")
    assert json.loads(batch("mine", COLD_CHAIN).stdout)["computed"] == 2
    assert json.loads(batch("mine", COLD_CHAIN).stdout)["computed"] == 0
    offers = tmp_path / "mine" / "offers.csv"
    offers.write_text(offers.read_text().splitlines()[0])
    again = json.loads(batch("mine", COLD_CHAIN).stdout)
    assert (again["computed"], again["runs"][0]["admitted"]) == (1, [])


def test_a_bad_case_does_not_lose_the_others(batch, tmp_path):
    shutil.copytree(TWO_FIRMS, tmp_path / "live")
    (tmp_path / "live" / "offers.csv").unlink()
    result = batch("missing", "live", TWO_FIRMS)
    report = json.loads(result.stdout)
    assert (result.exit_code, list(report["failures"])) == (1, ["missing", "live"])
    assert "a person must answer" in result.stderr
    assert len(report["runs"]) == 1


def test_results_never_go_into_a_case(batch, tmp_path):
    shutil.copytree(TWO_FIRMS, tmp_path / "mine")
    assert batch("mine", "--out", "mine/results").exit_code == 2
    assert not (tmp_path / "mine" / "results").exists()


def test_the_text_shows_the_settings_that_vary(cli):
    text = cli("batch", TWO_FIRMS, "--budget", 0, "--budget", "none", "--workers", 1).stdout
    assert text.split()[:3] == ["Case", "budget", "Contacts"]
    assert "940.00 USD" in text
