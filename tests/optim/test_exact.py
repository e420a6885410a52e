from datetime import date

import pytest
from coordination import cost_of_parts, imbalance, shared, small
from data import CASES, EXPECTED
from internal.market import CapacityFirm
from internal.optim import Network, ladder
from pytest import approx
from small_cases import small_case

from openpool.graph import InputError, load_case

SEEDS = range(6)


@pytest.mark.parametrize("name", EXPECTED)
def test_ladder_matches_a_separate_model(name):
    network, bids = shared(name)
    figures = ladder(network, bids)._asdict() | {"commodities": len(network.commodities)}
    assert figures == approx(EXPECTED[name], rel=1e-6)


def test_two_firms_by_hand():
    network, bids = shared("two-firms")
    plan = network.coordinate(method="exact")
    assert (plan.cost, plan.gaps, plan.prices) == (940, (40,), (30,))
    assert network.independent() == approx({"North": 1650, "South": 0}, abs=1e-6)
    opened = network.coordinate(bids, "exact")
    assert (opened.gaps, opened.prices) == ((15,), (25,))
    assert list(opened.uptake.values()) == approx([20, 5, 0])


@pytest.mark.parametrize("method", ["exact", "admm"])
@pytest.mark.parametrize("seed", SEEDS)
def test_prices_obey_the_recourse_conditions_and_a_finite_difference(seed, method):
    network, bids = small(seed)
    bids, step = bids[:4], 1e-2
    plan, optimum = (
        network.coordinate(bids, method, gap=1e-8),
        network.coordinate(bids, "exact").cost,
    )
    assert any(plan.gaps)
    for k, (row, gap, price) in enumerate(
        zip(network.recourse, plan.gaps, plan.prices, strict=True)
    ):
        lowest = 0 if gap == 0 else row.tier1_price if gap <= row.kink else row.top_price
        highest = row.tier1_price if gap < row.kink else row.top_price
        assert lowest <= price <= highest
        if k in plan.needed and k % 3 == seed % 3:
            saves = (optimum - network.exact.cost_with({k: step}, bids)) / step
            costs = (network.exact.cost_with({k: -step}, bids) - optimum) / step
            assert saves - 1e-2 <= price <= costs + 1e-2


@pytest.mark.parametrize("seed", SEEDS)
def test_admissions_never_cost_and_end_at_full_open_within_the_price_bound(seed):
    network, waiting = small(seed)
    full_open = network.coordinate(waiting, "exact").cost
    admitted, before = [], float("inf")
    while True:
        plan = network.coordinate(admitted, "exact")
        assert plan.cost <= before + 1e-5
        assert imbalance(network, plan, admitted) < 1e-5
        assert cost_of_parts(network, plan, admitted) == approx(plan.cost, rel=1e-7)
        reduced = {
            bid: bid.reduced_cost(plan.prices[network.position[bid.commodity]])
            for bid in waiting
            if bid not in admitted
        }
        bound = sum(bid.quantity * max(-cost, 0) for bid, cost in reduced.items())
        assert plan.cost - full_open <= bound + 1e-4  # Proposition S3.2
        if not bound:
            break
        admitted, before = [*admitted, min(reduced, key=reduced.get)], plan.cost
    assert admitted
    assert plan.cost == approx(full_open, rel=1e-7)


@pytest.mark.parametrize("method", ["exact", "admm"])
def test_free_capacity_is_not_swapped_for_nothing(method):
    def firm(name, cell, load):
        row = {"family": "storage", "location": cell, "day": date(2027, 1, 11), "reach_km": 99}
        return CapacityFirm(
            id=name, rows=[row | {"quality": "ambient", "capacity": 50, "load": load}]
        )

    case = small_case(0)[0].replace(
        firms=[firm("A", "a", 60), firm("B", "b", 0), firm("C", "c", 5)]
    )
    plan = Network(case).coordinate(method=method)
    borrowed = {f: sum(min(q, 0) for q in p.injections.values()) for f, p in plan.positions.items()}
    assert borrowed == approx({"A": -10, "B": 0, "C": 0})
    assert max(plan.prices) == approx(0, abs=1e-6)


def test_service_of_a_case_that_can_be_followed_by_hand():
    network, _ = shared("two-firms")
    assert network.exact.service_alone().utilisation == approx({"storage": 0.9})
    assert network.exact.service_alone().top_tier_cost == approx(30 * 52.5)
    pooled = network.exact.service()
    assert pooled.utilisation == approx({"storage": 1})
    assert (pooled.top_tier_cost, pooled.same_period) == (approx(30 * 25), None)


def test_work_that_no_station_may_do_piles_up():
    case = small_case(0)[0]
    hub = next(firm for firm in case.firms if firm.kind == "hub")
    task = hub.tasks[0].model_copy(update={"quality": "pharma", "demand": (10.0, 30.0)})
    hub = hub.model_copy(update={"stations": hub.stations[:1], "tasks": (task,)})
    network = Network(case.replace(firms=[hub]))
    service = network.exact.service()
    figures = service.same_period, service.backlog_days, service.terminal_backlog, service.overtime
    assert figures == approx((0, 1.25, 1, 0), abs=1e-6)
    assert network.coordinate().cost == approx(50 * task.backlog_cost)


@pytest.mark.parametrize("method", ["exact", "admm", "admm-paper"])
def test_firms_with_nothing_to_do_or_to_trade(method):
    case = small_case(1)[0]
    warehouse, hub, crossdock = case.firms[0], case.firms[2], case.firms[4]
    idle = [
        warehouse.model_copy(update={"products": ()}),
        hub.model_copy(update={"tasks": ()}),
        crossdock.model_copy(update={"shipments": ()}),
    ]
    assert Network(case.replace(firms=idle)).coordinate(method=method).cost == approx(0, abs=1e-6)
    stranded = crossdock.model_copy(update={"lanes": ()})
    apart = Network(case.replace(firms=[hub, stranded], recourse=case.recourse[:1]))
    assert not apart.commodities
    assert apart.coordinate(method=method).cost == approx(sum(apart.independent().values()))


@pytest.mark.parametrize(("part", "remedy"), [("firms", "capacity.csv"), ("recourse", "recourse")])
def test_a_case_that_cannot_be_planned_is_refused(part, remedy):
    with pytest.raises(InputError, match=remedy):
        Network(load_case(CASES / "two-firms").replace(**{part: ()}))
