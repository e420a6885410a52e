import csv
import json

import pytest
from data import CASES
from loops import copy_case

from openpool.graph import Run, Settings


@pytest.fixture
def desk(cli, tmp_path):
    """Starts a live run of two-firms, and returns a function that resumes it."""

    def start(*flags, name="two-firms"):
        case = copy_case(name, tmp_path / "case", live=True)
        started = cli("run", case, "--out", "run", "--method", "exact", "--policy", "paper", *flags)
        assert started.exit_code == 3
        return resume

    def resume(*flags, status=3):
        done = cli("resume", "run", "--json", *flags)
        assert done.exit_code == status, done.stderr
        return json.loads(done.stdout) if status in (0, 3) else done.stderr

    return start


def asked(state):
    return [request["provider"] for request in state["requests"]]


def test_a_live_run_reaches_the_simulated_result(desk):
    resume = desk()
    assert resume("--price", "8", "--quantity", "20")["final_cost"] == pytest.approx(500)
    resume("--provider", "gateway overflow", "--price", "25", "--quantity", "10")
    end = resume("--outcome", "not eligible", status=0)
    assert (end["contacts"], end["quotes"], end["admitted"]) == (3, 2, ["P1", "P2"])
    assert end["final_cost"] == pytest.approx(475)


def test_the_request_gives_the_price_limit_but_keeps_it_out_of_the_draft(desk):
    state = desk()()
    (request,) = state["requests"]
    assert (state["status"], state["contacts"], state["stop_cause"]) == ("waiting", 0, None)
    assert request["highest_price"] == pytest.approx(30)
    assert "40 units of storage in Joliet" in request["draft"]
    assert "30" not in request["draft"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--price", "eight", "--quantity", "20"], "price"),
        (["--price", "-8", "--quantity", "20"], "negative"),
        (["--price", "nan", "--quantity", "20"], "price"),
        (["--price", "8", "--quantity", "0"], "not above 0"),
        (["--price", "8"], "quantity: is missing"),
        (["--price", "8", "--quantity", "2", "--location", "Jolet"], "Did you mean"),
        (["--price", "8", "--quantity", "2", "--family", "dock"], "No firm in this pool trades"),
        (["--price", "8", "--quantity", "2", "--minimum", "5"], "above the quantity"),
        (["--price", "8", "--quantity", "2", "--expires", "soon"], "not a time"),
        (["--provider", "Zed", "--outcome", "declined"], "give its phone number"),
        (["--outcome", "not-elligible"], "Did you mean 'not_eligible'"),
        (["--outcome", "declined", "--price", "8"], "belongs to a quote"),
        (["--provider", "P1"], "empty"),
        (["--undo"], "no action of coordinator to undo"),
        (["--withdraw", "P1"], "no quote"),
        (["--outcome", "declined", "--budget", "lots"], "whole number"),
    ],
)
def test_a_mistyped_answer_uses_no_contact(desk, flags, cause):
    resume = desk()
    assert cause in resume(*flags, status=2)
    state = resume()
    assert (state["contacts"], asked(state)) == (0, ["P1"])


def test_a_wrong_answer_can_be_undone(desk):
    resume = desk()
    resume("--price", "0.8", "--quantity", "200", status=0)
    state = resume("--undo")
    assert (state["contacts"], state["admitted"], asked(state)) == (0, [], ["P1"])
    assert resume("--price", "8", "--quantity", "20")["final_cost"] == pytest.approx(500)


def test_an_undo_keeps_a_budget_that_was_raised_since(desk):
    resume = desk("--budget", "1")
    resume("--outcome", "declined", status=0)
    assert asked(resume("--budget", "3")) == ["P2"]
    state = resume("--undo")
    assert (state["settings"]["budget"], asked(state)) == (3, ["P1"])


def test_an_older_answer_can_be_corrected_without_losing_later_ones(desk):
    resume = desk()
    resume("--price", "18", "--quantity", "20")
    resume("--price", "25", "--quantity", "10")
    again = ("--provider", "P1", "--price", "8", "--quantity", "20")
    assert "--correct" in resume(*again, status=2)
    state = resume(*again, "--correct")
    assert (state["contacts"], state["final_cost"]) == (2, pytest.approx(475))


def test_a_late_answer_reopens_a_finished_run_and_counts_once(desk):
    resume = desk("--budget", "1")
    state = resume("--outcome", "no-answer", status=0)
    assert "No answer yet from Prairie Pallet" in state["warnings"][0]
    state = resume("--provider", "P1", "--price", "8", "--quantity", "20", status=0)
    assert (state["contacts"], state["quotes"], state["final_cost"]) == (1, 1, pytest.approx(500))


def test_a_withdrawal_replans_and_takes_a_held_quote(desk):
    resume = desk()
    resume("--price", "8", "--quantity", "30")
    assert resume("--price", "25", "--quantity", "10")["admitted"] == ["P1"]
    state = resume("--withdraw", "P1")
    assert (state["admitted"], state["final_cost"]) == (["P2"], pytest.approx(940 - 10 * 5))


def test_a_wave_takes_its_answers_in_any_order(desk):
    resume = desk("--wave", "3")
    assert asked(resume()) == ["P1", "P2", "P3"]
    assert "say who answered" in resume("--outcome", "declined", status=2)
    resume("--provider", "P3", "--outcome", "declined")
    assert asked(resume("--provider", "P2", "--price", "25", "--quantity", "10")) == ["P1"]
    end = resume("--price", "8", "--quantity", "20", status=0)
    assert (end["contacts"], end["final_cost"]) == (3, pytest.approx(475))


def test_a_file_of_answers_is_taken_whole_or_not_at_all(desk, tmp_path):
    resume = desk("--wave", "3")
    answers = tmp_path / "answers.csv"
    answers.write_text("provider,outcome,price,quantity\nP2,,25,10\nP3,declined,,\nP1,,8,lots\n")
    assert "row 4, quantity" in resume("--answers", answers, status=2)
    assert resume()["contacts"] == 0
    answers.write_text(answers.read_text().replace("lots", "20"))
    assert resume("--answers", answers, status=0)["final_cost"] == pytest.approx(475)


@pytest.mark.parametrize(("fee", "status"), [("5000", "held"), ("5", "admitted")])
def test_a_quote_over_several_days_is_taken_or_left_whole(desk, tmp_path, fee, status):
    resume = desk(name="cold-chain")
    state = resume(
        *("--price", "2.5", "--quantity", "1000", "--location", "Elwood", "--quality", "chilled"),
        *("--day", "2027-01-11", "--day", "2027-01-12"),
        *("--minimum", "90", "--fixed-fee", fee, "--expires", "2099-01-01"),
        *("--budget", "1"),
        status=0,
    )
    assert (state["contacts"], state["quotes"]) == (1, 1)
    (row,) = csv.DictReader((tmp_path / "run/bids.csv").read_text("utf-8-sig").splitlines())
    assert row["status"] == status
    assert (state["saving"] > 0) == (status == "admitted")


def test_terms_that_the_plan_keeps_give_no_warning(desk):
    quote = ("--price", "8", "--quantity", "20", "--minimum", "20", "--expires", "2999-01-01 10:00")
    assert desk()(*quote)["warnings"] == []


def test_a_live_run_without_out_finds_a_folder_outside_the_case(cli, tmp_path, monkeypatch):
    case = copy_case("two-firms", tmp_path / "case", live=True)
    first, second = (json.loads(cli("run", case, "--json").stdout)["out"] for _ in range(2))
    assert first != second
    assert cli("resume", first).exit_code == 3
    before = sorted(case.iterdir())
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.chdir(case)
    assert cli("run", ".").exit_code == 3
    assert sorted(case.iterdir()) == before


def test_a_simulated_run_takes_no_answers(cli):
    with Run.start(CASES / "two-firms", Settings(), out="run") as run:
        while run.step().step != "retrieve":
            pass
    refused = cli("resume", "run", "--outcome", "declined")
    assert refused.exit_code == 2
    assert "answers its own contacts" in refused.stderr


def test_a_file_of_answers_is_read_as_a_european_spreadsheet_saves_it(desk, tmp_path):
    resume = desk()
    answers = tmp_path / "Answers.csv"
    text = "Provider;Price;Quantity;Expires\nPrairie Pallet;8,50;1.200,0;13.01.2027\n"
    answers.write_text(text, encoding="utf-16")
    assert resume("--answers", answers, status=0)["final_cost"] == pytest.approx(40 + 40 * 8.5)
    assert ",8.5,1200" in (bids := (tmp_path / "run/bids.csv").read_text())
    assert "2027-01-13T23:59:59" in bids
