"""Plans of format 2, against known optima, brute force and a costing that shares no code."""

import random
from datetime import timedelta
from itertools import combinations, pairwise, product

import pytest
from data import CASES
from internal.files import load_offers, write_csv
from internal.market import PythonFirm
from internal.optim import Network, as_bids, ladder
from pytest import approx
from small_cases import small_case
from stay_cases import FIRST_DAY, quote_cost, recost, write_case_files, write_stay_case

from openpool.graph import Answer, Run, Settings, Terms, load_case, run
from openpool.report.tables import TABLES

EVERY_QUOTE = {"policy": "exhaustive", "budget": "none"}


def network_and_bids(path, **options):
    network = Network(case := load_case(path), **options)
    return network, as_bids(network, load_offers(path, case))


@pytest.mark.parametrize(
    ("name", "costs"), [("stay", (7200, 4140, 2100)), ("gulf", (1329800, 421658.2998, 98332.4029))]
)
def test_ladder_matches_a_separate_model(name, costs):
    assert ladder(*network_and_bids(CASES / name, clean=False)) == approx(costs, rel=1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_a_written_plan_costs_what_is_reported(seed, tmp_path):
    case = write_stay_case(tmp_path / "case", seed)
    result = run(case, settlement=("market", "cost", "share")[seed % 4 % 3], **EVERY_QUOTE)
    for name in ("plan", "losses"):
        write_csv(tmp_path / f"{name}.csv", *TABLES[name](result))
    assert recost(case, tmp_path) == approx(result.final_cost, rel=1e-7)
    network, bids = network_and_bids(case)
    assert result.final_cost == approx(network.coordinate(bids, "exact").cost, rel=2e-6)
    saved = sum(account.saving for account in result.settlement.accounts)
    assert saved == approx(result.independent_cost - result.final_cost, abs=0.02)
    if seed % 3 == 0:  # The data is whole, though the family need not be.
        assert all(transfer.quantity.is_integer() for transfer in result.transfers)


@pytest.mark.parametrize("seed", range(20))
def test_a_small_case_matches_brute_force(seed, tmp_path):
    rng, days = random.Random(seed), [FIRST_DAY + timedelta(n) for n in range(3)]
    loads, spare = [rng.choice([0, 1, 1.5, 2]) for _ in days], [rng.randint(0, 2) for _ in days]
    move, loss, emergency = rng.randint(0, 9), rng.randint(15, 60), rng.randint(6, 25)
    key = {"family": "storage", "location": "a", "quality": "frozen"}
    pools = [
        key
        | {"firm": firm, "day": day, "capacity": capacity, "load": load, "move_cost": move}
        | own
        for day, short, room in zip(days, loads, spare, strict=True)
        for firm, capacity, load, own in (
            ("Short", 0, short, {"loss_cost": loss}),
            ("Lender", room, 0, {"lend_cost": 4}),
        )
    ]
    quotes = [
        key
        | {"provider": f"P{n}", "day": f"{rng.choice(days[:2])}..{days[2]}", "quantity": 2}
        | {"unit_price": rng.randint(0, 5), "block_days": rng.choice([1, 2, 3])}
        | {"minimum": rng.choice(["", 2]), "lot": rng.choice(["", 1, 2])}
        | {"fixed_fee": rng.choice(["", 3, 12]), "move_fee": rng.choice(["", 2])}
        for n in range(2)
    ]
    head = {"format": 2, "name": "tiny", "currency": "USD", "days": f"{days[0]}..{days[2]}"}
    head |= {
        "families": {"storage": {"whole": True}},
        "cells": [{"id": "a", "name": "A", "x_km": 0, "y_km": 0}],
    }
    recourse = [{"family": "storage", "tier1_price": emergency}]
    case = write_case_files(tmp_path / "case", head, pools, recourse, quotes)

    def rises(amounts):
        return sum(max(b - a, 0) for a, b in pairwise((0, *amounts)))

    def cost(plan):
        loan, bought, *taken = zip(*plan, strict=True)
        borrowed = list(map(sum, plan))
        least = [max(load - got, 0) for load, got in zip(loads, borrowed, strict=True)]
        # Goods that are lost may stay lost, so that a later loss is not paid for twice.
        lost = min(
            rises(each)
            for each in product(
                *(
                    [low, *(x for x in (*least, load) if low < x <= load)]
                    for low, load in zip(least, loads, strict=True)
                )
            )
        )
        bills = (
            quote_cost(q, dict(zip(days, t, strict=True)))
            for q, t in zip(quotes, taken, strict=True)
        )
        moves = move * (rises(loan) + rises(borrowed))
        return 4 * sum(loan) + emergency * sum(bought) + moves + loss * lost + sum(bills)

    choices = [[x for x in product(range(3), repeat=4) if sum(x) <= 2 and x[0] <= s] for s in spare]
    network, bids = network_and_bids(case)
    assert network.coordinate(bids, "exact").cost == approx(min(map(cost, product(*choices))))


CURVED_FIRM = """
import cvxpy as cp
from openpool.market.commodity import Commodity
from openpool.market.pools import Pool
from openpool.optim.firms.operations import Operations

def build(region):
    refused, own = cp.Variable(nonneg=True), Commodity("storage", "a", region.days[0], "ambient")
    return Operations([Pool(own, 20, reach_km=70)], [90 - refused], 2 * cp.exp(refused / 9))
"""


@pytest.mark.parametrize("seed", range(3))
def test_fees_are_decided_exactly_among_firms_that_are_not_linear(seed):
    case, offers = small_case(seed, providers=40)
    own = PythonFirm(id="Curved", file="curved.py", source=CURVED_FIRM)
    network = Network(case.replace(firms=[*case.firms, own]), allow_python=True, clean=False)
    bids, fixed = as_bids(network, offers), network.coordinate(method="exact").cost
    bids = [bid for bid in bids if bid.commodity.family in ("storage", "handling")]
    gains = {bid: fixed - network.coordinate([bid], "exact").cost for bid in bids}
    best = sorted(bids, key=gains.get)[-4:]
    fees = {
        bid: gains[bid] * share + 0.1
        for bid, share in zip(best, (0.5, 0.95, 1.1, 0.8), strict=True)
    }
    by_hand = min(
        network.coordinate(taken, "exact").cost + sum(map(fees.get, taken))
        for size in range(5)
        for taken in combinations(best, size)
    )
    quoted = [bid.model_copy(update={"terms": Terms(fixed_fee=fees[bid])}) for bid in best]
    plan = network.coordinate(quoted, "exact")
    assert (plan.status, plan.cost) == ("optimal", approx(by_hand, rel=2e-6))
    assert plan.lower_bound <= by_hand * (1 + 1e-8) < fixed


def test_a_firm_that_is_not_linear_trades_whole_numbers_of_a_whole_family():
    case = small_case(0)[0]
    vocabulary = type(case.region.vocabulary)(families={"dock": {"whole": True}})
    whole = Network(case.replace(region=case.region.replace(vocabulary=vocabulary)))
    plan, divisible = whole.coordinate(method="exact"), Network(case).coordinate(method="exact")
    docks = [t for t in plan.transfers if whole.commodities[t.commodity].family == "dock"]
    assert docks
    assert all(transfer.quantity.is_integer() for transfer in docks)
    assert plan.lower_bound == approx(divisible.cost) != approx(plan.cost)


def test_a_time_limit_gives_a_whole_plan_and_a_true_bound():
    network, bids = network_and_bids(CASES / "storm")
    plan = network.coordinate(bids, "exact", time_limit=0.001)
    assert plan.status == "time_limit"
    assert plan.lower_bound < 310220.3035 <= plan.cost * (1 + 1e-9)
    assert all(transfer.quantity.is_integer() for transfer in plan.transfers)


def test_a_fee_is_weighed_and_a_new_quote_displaces_an_earlier_one():
    case = load_case(CASES / "stay")
    cold, fee, _ = load_offers(CASES / "stay", case)
    better = fee.model_copy(update={"terms": Terms(fixed_fee=200)})
    with Run.start(case, Settings(policy="exhaustive", wave=3)) as live:
        live.finish()
        for offer, admitted in ((cold, ["P1"]), (fee, ["P1"]), (better, ["P2"])):
            live.answer(
                Answer(provider=offer.provider, outcome="quote", offers=[offer]), correct=True
            )
            assert live.finish().admitted == admitted
        verdicts = [event for event in live.events if event.step == "admit"]
        result = live.result()
    # Fee Co's 100 pallets cost 3.50 each in rent and 2 to move, against 2,100.
    assert [round(v.saving) for v in verdicts] == [2040, 0, 2100 - 550 - 200]
    assert verdicts[1].saving_without_terms == approx(2100 - 550)
    assert [bid.provider for bid in result.held_bids.values()] == ["P1"]
