"""What only large pools use must give the answers that small ones get."""

import numpy as np
import pytest
from internal.optim import (
    Entries,
    LinearProgram,
    Network,
    as_bids,
    branching,
    linear,
    loaded,
    mixed,
    partition,
    problem,
)
from internal.runtime import activity
from pytest import approx

from openpool.studies.testbed.storm import Storm


@pytest.mark.parametrize("nodes", [1, 10_000])
@pytest.mark.parametrize("seed", [11, 12])
def test_the_search_for_large_programs_brackets_the_optimum(seed, nodes, monkeypatch):
    storm = Storm(seed, firms=4, cells=3, days=5, providers=16)
    small = Network(storm.case)
    bids = as_bids(small, storm.offers)
    best = small.coordinate(bids, "exact")
    for module, name, value in (
        (linear, "LARGE", 0),
        (mixed, "LARGE", 0),
        (linear, "REMEMBERED_FROM", 0),
        (branching, "NODES", nodes),
        (partition, "SMALL_POOL", 0),
    ):
        monkeypatch.setattr(module, name, value)
    plan = Network(storm.case).coordinate(bids, "exact")
    assert plan.lower_bound * (1 - 1e-9) <= best.cost <= plan.cost * (1 + 1e-6)
    assert plan.status == "node_cap" or plan.cost == approx(best.cost, rel=1e-6)
    assert plan.status == "optimal" or nodes == 1
    assert all(transfer.quantity == round(transfer.quantity) for transfer in plan.transfers)


@pytest.mark.parametrize("nodes", [1, branching.NODES])
@pytest.mark.parametrize("seed", [11, 12, 13])
def test_a_short_search_among_quotes_changes_no_plan(seed, nodes, monkeypatch):
    storm = Storm(seed, firms=4, cells=3, days=5, providers=16)
    bids = as_bids(Network(storm.case), storm.offers)
    best = Network(storm.case).coordinate(bids, "exact")
    monkeypatch.setattr(loaded, "SMALL", 0)
    monkeypatch.setattr(mixed, "SMALL", 0)
    monkeypatch.setattr(branching, "NODES", nodes)
    plan = Network(storm.case).coordinate(bids, "exact")
    assert plan.status == "optimal"
    assert (plan.cost, plan.lower_bound) == approx((best.cost, best.cost), rel=1e-6)
    assert plan.uptake == approx(best.uptake)


def test_a_large_program_whose_rows_say_nothing_is_solved():
    ones = np.ones(linear.LARGE + 1)
    zeros = Entries.of([0, 0], [0, 1], 0.0)
    program = LinearProgram(-ones, 0 * ones, ones, zeros, np.zeros(1), np.ones(1))
    assert program.solve().bound == -len(ones)


def test_only_long_work_is_mentioned(monkeypatch):
    monkeypatch.setattr(activity, "QUIET_SECONDS", 0.05)
    lines, shown = [], activity.threading.Event()
    with activity.showing_activity(lambda line: (lines.append(line), shown.set())):
        with activity.Activity("Quick") as quick:
            quick.due += 60
        with activity.Activity("Slow") as slow:
            slow.detail = "round 3"
            assert shown.wait(30)
    assert lines[0].startswith("Slow: round 3 (")


def test_a_warm_start_changes_no_cost_and_a_plan_depends_only_on_its_quotes(monkeypatch):
    storm = Storm(13, firms=4, cells=3, days=5, providers=16)
    bids = as_bids(Network(storm.case), storm.offers)[:3]
    cold = Network(storm.case).coordinate(bids, "exact")
    monkeypatch.setattr(linear, "LARGE", 0)
    monkeypatch.setattr(problem, "LARGE", 0)
    monkeypatch.setattr(loaded, "SMALL", 0)
    starts, start_at = [], loaded.LoadedProgram.start_at

    def noting(program, corner):
        starts.append(corner)
        start_at(program, corner)

    monkeypatch.setattr(loaded.LoadedProgram, "start_at", noting)
    direct, stepwise = Network(storm.case), Network(storm.case)
    stepwise.coordinate(bids[:1], "exact")
    plan = direct.coordinate(bids, "exact")
    assert any(starts) and plan.cost == approx(cold.cost, rel=1e-6)
    assert stepwise.coordinate(bids, "exact").transfers == plan.transfers


def test_days_that_start_from_the_day_before_get_the_same_costs_and_prices(monkeypatch):
    case = Storm(14, firms=5, cells=3, days=4).case
    daily = {"move_cost": 0, "move_cost_km": 0, "loss_cost": None, "transfer_cost": 0.02}
    firms = [firm.replace(rows=[row.replace(**daily) for row in firm.rows]) for firm in case.firms]
    case = case.replace(firms=firms)
    cold = Network(case).coordinate((), "exact")
    for module, name in ((linear, "LARGE"), (problem, "LARGE"), (partition, "SMALL_POOL")):
        monkeypatch.setattr(module, name, 0)
    monkeypatch.setattr(loaded, "SMALL", 0)
    network = Network(case)
    plan = network.coordinate((), "exact")
    assert any(master._twin for master in network._partition.masters_for(()))
    assert (plan.cost, plan.prices) == (approx(cold.cost), approx(cold.prices))
