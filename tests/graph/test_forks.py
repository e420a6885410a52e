import pytest
from data import CASES
from loops import copy_case, simulate, trajectory
from small_cases import small_case

from openpool.graph import InputError, Run, Settings

PAPER = Settings(method="exact", policy="paper")


@pytest.fixture
def finished(tmp_path):
    with Run.start(CASES / "two-firms", PAPER, out=tmp_path / "original") as run:
        run.finish()
        yield run


def test_a_fork_with_no_change_ends_the_same_from_every_step():
    case, offers = small_case(1, providers=8)
    with Run.start(case, Settings(method="exact"), offers=offers) as run:
        whole = run.finish()
        for at in range(0, len(run.events) + 1, 3):
            with run.fork(at) as fork:
                result = fork.finish(settle=False)
            assert result.final_cost == whole.final_cost
            assert result.contacted == whole.contacted


@pytest.mark.parametrize(
    "change", [{"budget": 2}, {"policy": "value"}, {"register": "exact"}, {"method": "admm"}]
)
def test_a_fork_at_the_start_is_a_run_with_those_settings(change):
    case, offers = small_case(2, providers=20)
    with Run.start(case, PAPER, offers=offers) as run:
        run.finish()
        with run.fork(0, **change) as fork:
            forked = fork.finish()
    fresh = simulate(case, offers, **{"policy": "paper"} | change)
    assert trajectory(forked.events[1:]) == trajectory(fresh.events)


def test_a_saved_fork_leaves_the_original_whole(finished, tmp_path):
    before = trajectory(finished.events)
    with finished.fork(3, provider="P3", budget=1, out=tmp_path / "fork") as fork:
        fork.step()
    with Run.open(tmp_path / "fork") as fork:
        result = fork.finish()
    assert (list(result.contacted), result.admitted) == (["P3"], [])
    assert (tmp_path / "fork/inputs/capacity.csv").exists()
    finished.close()
    with Run.open(tmp_path / "original") as original:
        assert trajectory(original.events) == before


@pytest.mark.parametrize(
    ("at", "change", "cause"),
    [
        (None, {"provider": "P1"}, "has been contacted"),
        (3, {"provider": "P9"}, "no provider 'P9'"),
        (0, {"provider": "P1"}, "no need"),
        (3, {"provider": "P1", "budget": 0}, "budget is used up"),
        (3, {"policy": "papr"}, "Did you mean 'paper'"),
        (3, {"budgit": 3}, "Did you mean 'budget'"),
    ],
)
def test_an_impossible_fork_is_refused_and_writes_nothing(finished, tmp_path, at, change, cause):
    with pytest.raises(InputError, match=cause):
        finished.fork(at, out=tmp_path / "fork", **change)
    assert not (tmp_path / "fork").exists()


def test_a_replan_keeps_contacts_quotes_and_admissions(tmp_path):
    case = copy_case("two-firms", tmp_path / "case", live=True)
    with Run.start(case, PAPER) as run:
        for price, quantity in (("8", "20"), ("35", "10")):
            run.finish()
            run.answer_as_spoken(price=price, quantity=quantity)
        before = run.finish()
        assert (before.admitted, len(before.held_bids)) == (["P1"], 1)
        for file, old, new in (("capacity.csv", "160", "200"), ("recourse.csv", "30", "50")):
            (case / file).write_text((case / file).read_text().replace(old, new))
        with run.replan(case, out=tmp_path / "later") as replanned:
            after = replanned.finish()
        assert run.result().final_cost == before.final_cost
    # 80 short: 15 at 10 and 65 at 50. The held quote at 35 now pays, with no new contact.
    assert after.fixed_cost == pytest.approx(40 + 150 + 65 * 50)
    assert after.final_cost == pytest.approx(after.fixed_cost - 20 * 42 - 10 * 15)
    assert (after.contacts, after.admitted) == (2, ["P1", "P2"])
    assert list(after.open_requests) == ["P3"]


def test_a_replan_lets_go_of_quotes_that_the_case_no_longer_trades(finished, tmp_path):
    case = copy_case("two-firms", tmp_path / "case")
    for file in ("case.yaml", "capacity.csv", "offers.csv"):
        (case / file).write_text((case / file).read_text().replace("01-11", "01-12"))
    with finished.replan(case) as replanned:
        result = replanned.finish()
    assert (result.admitted, len(result.lapsed_bids), result.contacts) == ([], 3, 3)
    assert result.final_cost == pytest.approx(940)
