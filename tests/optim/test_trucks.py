"""Doors, trucks, waiting goods and work that follows them, under both methods."""

from datetime import date
from functools import cache

import pytest
from coordination import shared, timeless
from data import CASES, DATA, IN_FRACTIONS
from desks import Desk
from firm_servers import TOKEN, FirmProcess, calling, variable_of
from internal.optim import (
    BrokenLimitError,
    Commitments,
    Disclosure,
    FirmService,
    LendingLimit,
    Network,
    PlanDetails,
    Promise,
    check_plan,
    firm_plan,
    ladder,
    local_agent,
    pair_of,
    past_of,
    promises_of,
)
from internal.runtime import Config
from pytest import approx

from openpool.graph import Bid, InputError, load_case
from openpool.market.commodity import Commodity
from openpool.market.region import Cell

DOORS = load_case(CASES / "doors")
DAYS = DOORS.region.days
FAILING = DATA / "failing"
both_methods = pytest.mark.parametrize("method", ["exact", "admm"])


def with_doors(firm, site, *limits, case=DOORS):
    doors = [
        {"location": site, "day": day, "move_limit": limit}
        for day, limit in zip(DAYS, limits, strict=True)
    ]
    return case.replace(firms=[f.replace(doors=doors) if f.id == firm else f for f in case.firms])


def planned(case, method, bids=(), **commitments):
    network = Network(case)
    plan = network.coordinate(bids, method, commitments=Commitments(**commitments))
    details = PlanDetails(case, network.commodities, plan, bids)
    assert sum(line.amount for line in details.cost_lines) == approx(plan.cost)
    return details


def trips(details):
    """Each as its day of the month, its two ends and its quantity."""
    return [
        (m.day.day, *(end and end.holder.party.id for end in (m.origin, m.destination)), m.quantity)
        for m in details.moves
    ]


def until(details, today):
    promises = promises_of(details, [0.0] * len(details.transfers), None)
    return past_of(details, promises, [day for day in DAYS if day < today])


@cache
def written(name, method):
    network, bids = shared(name, clean=True)
    return network.coordinate(bids, method)


@pytest.mark.parametrize("name", IN_FRACTIONS)
def test_ladder_matches_a_separate_model(name):
    figures = ladder(*shared(name))._asdict()
    assert figures == approx({level: IN_FRACTIONS[name][level] for level in figures}, rel=1e-6)


def test_the_exchange_finds_the_same_optimum_in_fractions():
    network, _ = shared("hauls")
    assert network.coordinate().cost == approx(IN_FRACTIONS["hauls"]["fixed"], rel=1e-4)


@both_methods
def test_forty_pallets_a_day_by_hand(method):
    details = planned(DOORS, method)
    plan = details.plan
    assert (plan.cost, plan.status) == (1550, "optimal")
    assert trips(details) == [
        (1, "Alder", "Birch", 40),
        (2, "Alder", "Birch", 40),
        (3, "Alder", "Birch", 20),
        (4, "Birch", None, 20),
        (5, "Birch", "Alder", 80),
    ]
    assert [(wait.quantity, wait.cost) for wait in plan.waits] == [(60, 600), (20, 200)]
    assert (sum(plan.gaps), sum(plan.search_gaps)) == (0, 80)
    assert [door.used for door in plan.doors] == [40, 40, 20, 0]
    # At 60 a day, 40 pallet-days less wait: each costs 10, against 1 at Birch.
    assert plan.bottlenecks == (("Alder", "ashby", False, DAYS[:2], 20, approx(360)),)
    assert Network(DOORS).independent() == {"Alder": 3800, "Birch": 0}


@both_methods
def test_a_closed_host_takes_nothing_in_and_is_named(method):
    details = planned(with_doors("Birch", "brill", 0, 100, 100, 100), method)
    assert min(day for day, _, host, _ in trips(details) if host == "Birch") == 2
    closed = [each for each in details.plan.bottlenecks if each.is_closed]
    assert [(each.firm, each.days) for each in closed] == [("Birch", DAYS[:1])]


@both_methods
def test_hauls_is_near_its_best_known_plan_in_full_trucks(method):
    plan = written("hauls", method)
    best = IN_FRACTIONS["hauls"]["best_known_in_whole_trucks"]
    assert plan.lower_bound <= IN_FRACTIONS["hauls"]["full_open"] * (1 + 1e-6)
    assert plan.cost <= 1.01 * best
    carried = sum(move.quantity for move in plan.moves if move.trucks)
    assert carried >= 0.9 * 26 * sum(move.trucks for move in plan.moves)
    assert all(door.used <= door.limit for door in plan.doors)
    assert all(each.quantity % 1 == 0 for each in (*plan.moves, *plan.transfers))


def test_a_plan_is_repeatable_and_a_trial_pays_shares_of_trucks():
    network, bids = shared("hauls", clean=True)
    plan = written("hauls", "exact")
    again = Network(load_case(CASES / "hauls")).coordinate(bids[::-1], "exact")
    assert (again.cost, again.moves) == (plan.cost, plan.moves)
    trial = network.coordinate(bids, "exact", in_fractions=True)
    assert plan.lower_bound <= trial.cost < plan.cost


def test_venlo_is_within_a_percent_of_its_bound_and_is_picked_where_its_goods_are():
    plan = written("venlo", "exact")
    commodities = shared("venlo", clean=True)[0].commodities
    assert plan.cost <= 1.01 * IN_FRACTIONS["venlo"]["full_open"]
    away = {"storage": set(), "picking": set()}
    for transfer in plan.transfers:
        family, cell, day, _ = commodities[transfer.commodity]
        if cell != transfer.taker_site:
            away[family].add((transfer.taker, transfer.taker_site, cell, day))
    assert away["picking"] and away["picking"] <= away["storage"]


@both_methods
@pytest.mark.parametrize("today", [DAYS[1], DAYS[3], date(2027, 3, 5)])
def test_a_later_plan_keeps_the_past_and_its_costs(method, today):
    first = planned(DOORS, method)
    later = planned(DOORS, method, today=today, past=until(first, today))
    assert (later.plan.cost, trips(later)) == (approx(1550), trips(first))
    assert later.plan.waits == first.plan.waits


@both_methods
def test_goods_that_a_shortfall_left_with_emergency_capacity_start_from_there(method):
    past = until(planned(DOORS, method), DAYS[1])
    (loan,) = past.transfers
    emergency = loan.pair.giver._replace(
        party=loan.pair.giver.party.replace(kind="emergency", id="emergency")
    )
    short = loan.cut_to(20), Promise(loan.pair._replace(giver=emergency), 20)
    later = planned(DOORS, method, today=DAYS[1], past=past.replace(transfers=short))
    assert (1, "Birch", "emergency", 20) in trips(later)
    assert (2, "emergency", "Birch", 20) in trips(later)


@both_methods
def test_a_booked_loan_that_the_doors_rule_out_is_made_as_far_as_they_allow(method):
    first = planned(DOORS, method)
    booked = Promise(pair_of(first.transfers[0], first.commodities), 100)
    details = planned(DOORS, method, loans=(booked,))
    assert (details.plan.cost, trips(details)) == (approx(1550), trips(first))


@both_methods
def test_goods_get_out_of_a_lender_that_withdraws_on_a_closed_day(method):
    case = with_doors("Birch", "brill", 100, 0, 100, 100)
    past = until(planned(DOORS, method), DAYS[1])
    birch = past.transfers[0].pair.giver
    limits = tuple(LendingLimit(birch, "storage", day, 0) for day in DAYS[1:])
    plan = planned(case, method, today=DAYS[1], past=past, limits=limits).plan
    assert [door for door in plan.doors if door.used > door.limit] == [
        ("Birch", "brill", DAYS[1], 40, 0)
    ]
    assert plan.cost < 4500


@pytest.mark.parametrize(
    ("spoiled", "words"),
    [
        (lambda plan: {"waits": ()}, "too little storage"),
        (lambda plan: {"moves": plan.moves[1:]}, "without a move"),
        (lambda plan: {"moves": [m._replace(trucks=1) for m in plan.moves]}, "too few trucks"),
        (lambda plan: {"doors": [d._replace(limit=39) for d in plan.doors]}, "which take 39"),
    ],
)
def test_a_plan_that_breaks_a_limit_is_an_error(spoiled, words):
    details = planned(DOORS, "exact")
    plan = details.plan.replace(**spoiled(details.plan))
    listings = [(firm.id, local_agent(firm, DOORS, False).listing()) for firm in DOORS.firms]
    with pytest.raises(BrokenLimitError, match=words):
        check_plan(PlanDetails(DOORS, details.commodities, plan, ()), listings, Commitments())


def quote(case, town, price, quantity):
    first, *later = case.region.days
    return Bid(
        id=town.id,
        provider=town.id,
        commodity=Commodity("storage", town.id, first, "ambient"),
        later_days=later,
        unit_price=price,
        quantity=quantity,
        site=town,
    )


def test_a_remote_firm_learns_of_a_providers_town_and_gets_the_same_plan(monkeypatch):
    town = Cell(id="cole", name="Cole", x_km=0, y_km=4, radius_km=0, is_providers=True)
    bids = [quote(DOORS, town, 0.5, 60)]
    case = DOORS.with_cells([town])
    server = FirmProcess(CASES / "doors", "Alder")
    try:
        variable = variable_of("Alder", server.url)
        monkeypatch.setenv(variable, TOKEN)
        config = Config({"remote": {"tokens": {variable: server.url}}})
        with Network(calling(case, Alder=server.url), config=config) as network:
            plan = network.coordinate(bids)
            assert network.independent()["Alder"] == 3800
    finally:
        server.kill()
    assert timeless(plan) == timeless(Network(case).coordinate(bids))
    assert plan.cost == approx(Network(case).coordinate(bids, "exact").cost)
    assert plan.uptake == {"cole": 60}


def test_a_firms_own_part_of_the_plan_says_what_passes_its_doors():
    details = planned(DOORS, "exact")
    settlement = Network(DOORS).settle(details.plan, ())

    def tasks(firm):
        lines = firm_plan(firm, details, settlement).lines
        moves = (line for line in lines if line.action not in ("lend", "borrow"))
        return [(line.day.day, line.action, line.quantity, line.amount) for line in moves]

    assert tasks("Alder") == [
        (1, "leave waiting", 60, 0),
        (1, "send", 40, 100),
        (2, "leave waiting", 20, 0),
        (2, "send", 40, 100),
        (3, "send", 20, 50),
        (4, "take from", 20, 0),
        (5, "receive", 80, 200),
    ]
    assert tasks("Birch")[2:] == [(3, "receive", 20, 0), (4, "send", 20, 0), (5, "send", 80, 0)]


def test_a_firm_with_doors_cannot_withhold_its_items():
    with pytest.raises(InputError, match="Withhold neither"):
        FirmService(DOORS.firms[0], DOORS, disclosure=Disclosure(frozenset({"items"})))


@both_methods
def test_sold_stock_is_shipped_from_its_host(method):
    assert trips(planned(load_case(FAILING / "bring-back"), method)) == [
        (15, "Maas", "Kempen", 1500),
        (17, "Kempen", None, 150),
        (22, "Kempen", "Maas", 1350),
    ]


@pytest.mark.parametrize("method", ["exact", "admm", "admm-paper"])
def test_the_nearer_of_two_providers_wins_on_haulage(method):
    case = load_case(FAILING / "provider-town")
    own = {"radius_km": 0, "is_providers": True}
    nettetal = Cell(id="nettetal", name="Nettetal", lat=51.317, lon=6.283, **own)
    essen = Cell(id="essen", name="Essen", lat=51.457, lon=7.012, **own)
    bids = [quote(case, nettetal, 0.45, 1500), quote(case, essen, 0.40, 1500)]
    plan = planned(case.with_cells([nettetal, essen]), method, bids).plan
    assert (plan.uptake, sum(plan.gaps)) == ({"nettetal": 1500, "essen": 0}, 0)


@both_methods
def test_a_shortage_is_at_the_site_that_is_short(method):
    details = planned(load_case(FAILING / "picking-unknown"), method)
    gaps = zip(details.commodities, details.plan.gaps, strict=True)
    assert {commodity.location for commodity, gap in gaps if gap} == {"venlo"}


@pytest.mark.parametrize("terms", [{}, {"minimum": "50"}])
def test_goods_are_billed_over_a_weekend_that_the_case_skips(terms):
    desk = Desk.of(FAILING / "weekend-stay")
    desk.quote("P1", "5", "100", day="7 Jan to 12 Jan", **terms)
    assert desk.result.final_cost == 6 * 5 * 100
