import re
from itertools import pairwise

import pytest
from data import CASES, EXPECTED
from internal.files import load_offers
from internal.optim import Network, as_bids
from internal.tools import STEPS, Engaged, Repriced, Retrieved, Screened
from loops import simulate, simulate_small, trajectory
from small_cases import small_case

from openpool.graph import Run, Settings, load_case, run

TWO_FIRMS = CASES / "two-firms"
POLICIES = ["paper", "value"]


def two_firms():
    case = load_case(TWO_FIRMS)
    return case, load_offers(TWO_FIRMS, case)


def test_two_firms_follows_the_path_worked_out_by_hand():
    # 40 short after pooling: 15 at 10 and 25 at 30, plus 20 lent at 2. P1 replaces 20 units
    # at 30 by 8; P2 replaces the last 5 by 25; P3's 40 is above any price.
    result = run(TWO_FIRMS, policy="paper", method="exact")
    assert [r.plan.cost for r in result.rounds] == pytest.approx([940, 500, 475])
    assert (result.contacts, result.quotes, result.admitted) == (3, 3, ["P1", "P2"])
    assert [bid.provider for bid in result.held_bids.values()] == ["P3"]
    assert result.stop_cause == "no_matched_candidate"
    assert result.independent_cost == pytest.approx(1650)


@pytest.mark.parametrize("name", EXPECTED)
def test_exhaustive_ends_at_the_full_open_optimum(name):
    result = run(CASES / name, policy="exhaustive", method="exact", budget="none")
    assert result.fixed_cost == pytest.approx(EXPECTED[name]["fixed"], rel=1e-6)
    assert result.final_cost == pytest.approx(EXPECTED[name]["full_open"], rel=1e-6)
    assert result.stop_cause == "providers_exhausted"


def test_a_regional_case_saves_money_with_the_defaults():
    result = run(CASES / "regional-D5")
    assert result.fixed_cost == pytest.approx(EXPECTED["regional-D5"]["fixed"], rel=1e-4)
    assert EXPECTED["regional-D5"]["full_open"] < result.final_cost < 0.99 * result.fixed_cost


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("seed", range(4))
def test_a_run_keeps_the_rules_of_algorithm_1(seed, policy):
    result = simulate_small(seed, policy, budget=None, on_mismatch="redirect")
    events = result.events
    letters = "".join(
        "A" if isinstance(event, Screened) and event.admitted else event.kind[0] for event in events
    )
    assert "A" in letters
    assert not re.search("A(?!c)", letters), "every admission is followed by a coordination"
    for event, following in pairwise(events):
        if isinstance(event, Repriced) and event.qualifying:
            assert following.admitted, "held bids come before new contacts"
            costs = event.reduced_costs
            assert costs[following.bid.id] == min(costs.values()) < 0
    for before, after in pairwise(result.rounds):
        assert after.plan.cost <= before.plan.cost * (1 + 1e-7)
    called = [event.answer.provider for event in events if isinstance(event, Engaged)]
    assert len(called) == len(set(called)) == result.contacts


@pytest.mark.parametrize("seed", range(4))
def test_the_unrevealed_offers_bound_what_an_early_stop_leaves(seed):
    case, offers = small_case(seed)
    result = simulate(case, offers, "paper", budget=3)
    quoted = {bid.provider for bid in result.held_bids.values()} | set(result.admitted)
    bound = sum(
        offer.quantity * max(-offer.reduced_cost(result.price(offer.commodity)), 0)
        for offer in offers
        if offer.provider not in quoted
    )
    network = Network(case)
    best = network.coordinate(as_bids(network, offers), "exact").cost
    assert -1e-4 <= result.final_cost - best <= bound + 1e-4


@pytest.mark.parametrize("policy", [*POLICIES, "exhaustive"])
@pytest.mark.parametrize(("budget", "wave"), [(1, 1), (2, 5), (3, 2)])
def test_a_budget_is_never_exceeded(policy, budget, wave):
    result = simulate(*small_case(1, providers=30), policy, budget=budget, wave=wave)
    assert (result.contacts, result.stop_cause) == (budget, "budget_exhausted")


def test_the_last_contact_of_the_budget_can_still_be_admitted():
    result = run(TWO_FIRMS, policy="paper", method="exact", budget=1)
    assert (result.admitted, result.final_cost) == (["P1"], pytest.approx(500))


@pytest.mark.parametrize("policy", POLICIES)
def test_a_shorter_budget_is_a_prefix_of_a_longer_one(policy):
    case, offers = small_case(2, providers=30)
    whole = simulate(case, offers, policy, budget=None)
    for limit in (0, 2, 5):
        short = simulate(case, offers, policy, budget=limit)
        reached = [r for r in whole.rounds if r.contacts <= limit]
        assert short.final_cost == reached[-1].plan.cost


@pytest.mark.parametrize("method", ["exact", "admm"])
@pytest.mark.parametrize("policy", POLICIES)
def test_one_seed_gives_one_trajectory(policy, method):
    first, second = (simulate_small(3, policy, seed=7, method=method) for _ in range(2))
    assert trajectory(first.events) == trajectory(second.events)


@pytest.mark.parametrize("policy", POLICIES)
def test_ties_follow_the_seed_and_not_the_order_of_the_directory(policy):
    case, _ = two_firms()
    twins = [case.providers[0].model_copy(update={"id": f"T{n}"}) for n in range(8)]

    def order(providers, seed):
        listed = case.replace(providers=tuple(providers))
        return list(simulate(listed, (), policy, seed=seed).contacted)

    assert len(order(twins, 1)) == 8
    assert order(twins, 1) == order(reversed(twins), 1) != order(twins, 2)


@pytest.mark.parametrize("policy", POLICIES)
def test_hidden_offers_do_not_change_whom_a_policy_asks_before_they_are_quoted(policy):
    case, offers = small_case(1, providers=30)

    def first_wave(hidden):
        events = simulate(case, hidden, policy, wave=4, budget=4).events
        return next(event for event in events if isinstance(event, Retrieved))

    assert len(first_wave(offers).requests) == 4
    assert first_wave(offers) == first_wave(())


@pytest.mark.parametrize("policy", POLICIES)
def test_every_early_end_is_normal_and_names_its_cause(policy):
    case, offers = two_firms()
    north, south = case.firms
    calm = north.model_copy(update={"rows": (north.rows[0].model_copy(update={"load": 50}),)})
    barred = tuple(p.model_copy(update={"do_not_contact": True}) for p in case.providers)
    ends = [
        (simulate(case.replace(firms=(calm, south)), offers, policy), "no_material_gap"),
        (simulate(case.replace(providers=()), (), policy), "no_providers"),
        (simulate(case.replace(providers=barred), offers, policy), "no_providers"),
        (simulate(case, offers, policy, budget=0), "budget_exhausted"),
        (simulate(case.replace(providers=case.providers[3:]), (), policy), "no_matched_candidate"),
    ]
    for result, cause in ends:
        assert (result.status, result.stop_cause, result.contacts) == ("done", cause, 0)
        assert result.final_cost == result.fixed_cost


def test_the_ledger_charges_each_action_and_stays_out_of_the_cost():
    charges = {"reading_cost": 0.5, "registration_cost": 2, "contact_cost": 3, "quote_cost": 7}
    result = run(TWO_FIRMS, policy="paper", method="exact", register="exists", **charges)
    ledger = result.ledger
    assert (ledger.reading, ledger.registration, ledger.contacts, ledger.quotes) == (2, 8, 9, 21)
    assert result.final_cost == pytest.approx(475)
    assert result.net_saving == pytest.approx(940 - 475 - 40)


def test_stepping_gives_the_same_run_as_finishing():
    case, offers = small_case(0)
    with Run.start(case, Settings(method="exact"), offers=offers) as stepped:
        taken = list(iter(stepped.step, None))
    assert [event.step for event in taken[:5]] == list(STEPS[:5])
    assert trajectory(taken) == trajectory(simulate(case, offers).events)


def test_tracing_set_up_for_other_work_gets_nothing_from_a_run(monkeypatch):
    from langchain_core.tracers import langchain
    from langsmith.utils import get_env_var

    tracers = []

    def refuse(*args, **kwargs):
        tracers.append(args)
        raise RuntimeError("no tracer may start in this test")

    monkeypatch.setattr(langchain.LangChainTracer, "__init__", refuse)
    monkeypatch.setenv("LANGSMITH_TRACING", "true")
    get_env_var.cache_clear()
    try:
        assert run(TWO_FIRMS, method="exact").contacts > 0
    finally:
        get_env_var.cache_clear()
    assert not tracers
