import json

import numpy as np
import pytest
from coordination import cost_of_parts, imbalance, shared, small, timeless
from data import EXPECTED
from internal.market import pools_of
from internal.optim import (
    Coordination,
    Entries,
    LinearProgram,
    Network,
    as_bids,
    negotiation,
    paper,
    proximal,
)
from internal.studies import VARIANTS
from pytest import approx
from small_cases import small_case

from openpool.graph import InputError, Terms
from openpool.studies.testbed.storm import Storm


def assert_certified(network, plan, bids, gap):
    optimum = network.coordinate(bids, "exact").cost
    assert plan.lower_bound <= optimum * (1 + 1e-8)
    assert plan.cost >= optimum * (1 - 1e-8)
    assert plan.certified_gap <= gap
    assert cost_of_parts(network, plan, bids) == approx(plan.cost, rel=1e-6)


@pytest.mark.parametrize("name", EXPECTED)
def test_admm_finds_the_known_optima(name):
    network, bids = shared(name)
    fixed = network.coordinate()
    opened = network.coordinate(bids, previous=fixed)
    assert fixed.status == opened.status == "tolerance_met"
    assert max(fixed.iterations, opened.iterations) <= 20
    assert fixed.cost == approx(EXPECTED[name]["fixed"], rel=1e-4)
    assert opened.cost == approx(EXPECTED[name]["full_open"], rel=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_admm_agrees_with_the_exact_optimum_and_leaves_no_dust(seed):
    network, bids = small(seed)
    bids = bids[: seed % 6]
    plan = network.coordinate(bids, gap=1e-7)
    assert_certified(network, plan, bids, 1e-7)
    assert imbalance(network, plan, bids) < 1e-4
    for row, gap in zip(network.recourse, plan.gaps, strict=True):
        assert not 0 < min(gap, abs(gap - row.kink)) < 1e-4


@pytest.mark.parametrize("variant", VARIANTS)
def test_units_and_linear_recourse_do_not_matter(variant):
    network = Network(VARIANTS[variant](small_case(3)[0]), clean=False)
    plan = network.coordinate()
    assert plan.iterations < 20
    assert_certified(network, plan, (), 1e-4)


def test_a_wider_gap_takes_fewer_rounds():
    network, bids = small(5)
    rough, fine = (network.coordinate(bids, gap=gap) for gap in (1e-2, 1e-6))
    assert rough.iterations < fine.iterations
    assert_certified(network, rough, bids, 1e-2)
    assert_certified(network, fine, bids, 1e-6)


@pytest.mark.parametrize("seed", [11, 12, 13])
def test_a_storm_gets_the_exact_plan_in_whole_numbers_from_messages(seed):
    storm = Storm(seed, firms=4, cells=3, days=5, providers=24)
    network = Network(storm.case)
    bids = as_bids(network, storm.offers)
    assert any(bid.conditions.need_choices for bid in bids)
    plan, exact = network.coordinate(bids), network.coordinate(bids, "exact")
    assert plan.status == "tolerance_met"
    assert plan.cost == approx(exact.cost, rel=1e-4)
    assert plan.cost * (1 - 1e-3) <= plan.lower_bound <= exact.cost * (1 + 1e-9)
    assert all(t.quantity == round(t.quantity) and t.taker_site for t in plan.transfers)
    assert len(json.dumps(plan.warm)) < 2000
    for rule in ("market", "cost", "share"):
        settlement = network.settle(plan, bids, rule)
        saved = sum(network.independent().values()) - plan.cost
        assert settlement.rule == rule
        assert sum(account.saving for account in settlement.accounts) == approx(saved)


@pytest.mark.parametrize("seed", range(3))
def test_fees_and_minimums_are_weighed_for_firms_with_curved_costs(seed):
    network, plain = small(seed)
    terms = (Terms(fixed_fee=40.0 * (n + 1), minimum=b.quantity / 2) for n, b in enumerate(plain))
    bids = [bid.model_copy(update={"terms": own}) for bid, own in zip(plain, terms, strict=True)]
    plan, optimum = network.coordinate(bids), network.coordinate(bids, "exact").cost
    assert plan.status == "tolerance_met"
    assert plan.lower_bound * (1 - 1e-8) <= optimum <= plan.cost * (1 + 1e-6)
    assert plan.certified_gap <= 1e-4


@pytest.mark.parametrize(("method", "rounds"), [("admm", 2), ("admm-paper", 8)])
def test_a_capped_run_is_feasible_and_says_how_far_off_it_is(method, rounds, monkeypatch):
    monkeypatch.setattr(negotiation, "ROUND_CAP", 1)
    monkeypatch.setattr(paper, "ITERATION_CAP", 5)
    case, bids = small_case(2)[0], small(2)[1]
    network = Network(case, clean=False)
    plan = network.coordinate(bids, method)
    assert (plan.status, plan.iterations) == ("iteration_cap", rounds)
    assert plan.certified_gap > 1e-3
    assert_certified(network, plan, bids, float("inf"))
    assert imbalance(network, plan, bids) < 1e-4
    for firm in (firm for firm in case.firms if firm.kind == "capacity"):
        held = plan.positions[firm.id].injections
        for day in case.region.days:
            net = sum(q for k, q in held.items() if network.commodities[k].day == day)
            assert net <= sum(r.capacity - r.load for r in firm.rows if r.day == day) + 1e-6
        owned = sum(pool.capacity for pool in pools_of(firm, case.region))
        assert sum(q for q in held.values() if q > 0) <= owned


@pytest.mark.parametrize("clean", [False, True])
@pytest.mark.parametrize("method", ["exact", "admm", "admm-paper"])
def test_a_plan_depends_only_on_its_arguments(method, clean, monkeypatch):
    monkeypatch.setattr(paper, "ITERATION_CAP", 40)
    used, bids = small(4, clean)
    first = used.coordinate(bids[:3], method)
    used.coordinate(bids[5:], method)
    stored = Coordination.model_validate_json(first.model_dump_json())
    fresh = Network(small_case(4)[0], clean=clean)
    for later in (bids[:4], bids[1:3], bids[:3]):
        assert timeless(used.coordinate(later, method, first)) == timeless(
            fresh.coordinate(later, method, stored)
        )


def test_an_admission_disturbs_only_its_market_and_a_withdrawal_undoes_it():
    network, bids = shared("regional-D5")
    fixed = network.coordinate()
    bid = min(
        (bid for bid in bids if bid.commodity.family == "processing"),
        key=lambda bid: bid.reduced_cost(fixed.prices[network.position[bid.commodity]]),
    )
    opened = network.coordinate([bid], previous=fixed)
    changed = {f for f in fixed.positions if fixed.positions[f] != opened.positions[f]}
    assert {firm[0] for firm in changed} == {"H"}
    assert opened.iterations < network.coordinate([bid]).iterations
    assert_certified(network, opened, [bid], 1e-4)
    assert network.coordinate([bid], previous=opened).iterations == 0
    assert network.coordinate(previous=opened).cost == approx(fixed.cost, rel=1e-4)


def test_a_plan_of_a_later_release_is_refused():
    network, _ = shared("two-firms")
    plan = network.coordinate().model_copy(update={"warm": {"format": 3}})
    with pytest.raises(InputError, match="format 3"):
        network.coordinate(previous=plan)


def test_clarabel_can_take_over_from_the_active_set_solver(monkeypatch):
    monkeypatch.setitem(proximal.SETTINGS, "iter_limit", 1)
    network, bids = shared("corners")
    assert network.coordinate(bids).cost == approx(EXPECTED["corners"]["full_open"], rel=1e-6)


def test_the_papers_iteration_follows_its_equations():
    """In two-firms each of equations 7 to 12 has a closed form."""
    sigma, rho = 15, 10 / 15
    metric, q, w, residuals = rho / sigma**2, np.zeros(3), 0.0, []
    while not residuals or max(residuals[-1]) > 1:
        before = q - q.mean()
        gap, north, south = before - w
        gap = max(min(max(gap - 10 / metric, 0), 15), gap - 30 / metric)
        south = south if south < 0 else min(max(south - 2 / metric, 0), 20)
        q = np.array([gap, min(north, -60), south])
        w += q.mean()
        dual = np.linalg.norm(q - q.mean() - before) / sigma
        residuals.append((abs(q.mean()) / sigma / 1e-4, dual / (1e-4 * 3**0.5)))

    plan = shared("two-firms")[0].coordinate(method="admm-paper")
    assert np.array(plan.residuals) == approx(np.array(residuals), abs=1e-3)
    assert plan.iterations == len(residuals) + 3
    assert plan.prices[0] == approx(min(-metric * w, 30))
    assert plan.search_gaps[0] == approx(q[0] - min(q.sum(), 0))


def test_the_papers_iteration_carries_its_state_over_an_admission():
    network, bids = shared("two-firms")
    fixed = network.coordinate(method="admm-paper")
    warm = network.coordinate(bids[2:], "admm-paper", fixed)
    assert warm.iterations < network.coordinate(bids[2:], "admm-paper").iterations / 10
    assert_certified(network, network.coordinate(bids, "admm-paper", warm), bids, 1e-2)


def test_the_papers_prices_by_round_end_at_its_reported_prices():
    network = shared("cold-chain")[0]
    paths, plan = network.paper_prices_by_round(), network.coordinate(method="admm-paper")
    assert len(paths) == len(plan.residuals)
    top = [row.top_price for row in network.recourse]
    assert paths[-1].clip(0, top) == approx(plan.prices)


def test_a_plan_that_misses_a_limit_by_round_off_is_among_those_that_cost_the_same():
    # The row has a dual, so it is held where the plan has it. Only the plan itself fits then.
    rows = Entries.of([0, 0], [0, 1], [1.0, 1000.0])
    costs, endless = np.array([2.0, 1000.0]), np.full(2, np.inf)
    program = LinearProgram(costs, np.zeros(2), endless, rows, np.array([1e-3]), endless[:1])
    plan = np.array([1e-3 + 2e-5, -2e-8])
    plans = program.at_the_cost_of(plan, program.solve())
    assert (plans.lower <= plan).all()
    assert plans.solve().x == approx(plan, rel=1e-6)
