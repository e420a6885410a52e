"""Of the plans that cost the same, people get the one that they can carry out and sign."""

from datetime import timedelta

import pytest
from data import CASES, DATA
from internal.market import Member
from pytest import approx
from stay_cases import FIRST_DAY, write_case_files

from openpool.graph import load_case, run

METHODS = pytest.mark.parametrize("method", ["exact", "admm"])


def planned(name, method):
    return run(DATA / "plans" / name, budget=0, method=method)


def transfers(result):
    return [(t.giver.id, t.taker, t.quantity) for t in result.transfers]


@METHODS
def test_a_transfer_runs_between_the_two_firms_sites(method):
    result = planned("split-transfer", method)
    (transfer,) = result.transfers
    assert (transfer.giver_site, transfer.taker_site, transfer.quantity) == ("c2", "c0", 20)
    assert result.catalogue.commodities[transfer.commodity].location == "c2"


@METHODS
@pytest.mark.parametrize(
    ("name", "quantity", "cost"),
    [
        ("three-lenders", 100, 100),
        ("twelve-for-one", 50, 0),
        ("plenty-cap", 3, 3),
        ("plenty-empty-plan", 3, 3),
    ],
)
def test_one_lender_is_enough(method, name, quantity, cost):
    result = planned(name, method)
    assert [(t.quantity, t.relay) for t in result.transfers] == [(quantity, False)]
    assert result.final_cost == approx(cost, abs=1e-9)
    assert result.plan.status in ("optimal", "tolerance_met")


@METHODS
def test_a_price_that_is_not_unique_is_what_one_more_unit_is_worth(method):
    assert planned("arbitrary-price", method).plan.prices == approx((1,))


@METHODS
def test_a_bystander_is_paid_nothing(method):
    payments = planned("bystander-rebate", method).settlement.payments
    assert [(p.payer.id, p.payee.id, p.amount) for p in payments] == [
        ("A", "emergency", approx(5500))
    ]


@METHODS
def test_an_idle_firm_costs_nothing_alone(method):
    assert planned("negative-cost-alone", method).settlement.accounts[1].alone == 0


def storage_case(folder, rows, days, transfer_cost=0.1):
    """`rows` are (firm, cell, capacity by day, load, lend cost). Cells are 30 km apart."""
    dates = [FIRST_DAY + timedelta(n) for n in range(days)]
    head = {"format": 2, "name": "line", "currency": "USD", "days": dates, "trade_at": "lender"}
    head["cells"] = [{"id": c, "name": c, "x_km": 30 * n, "y_km": 0} for n, c in enumerate("abc")]
    key = {"family": "storage", "quality": "ambient", "reach_km": 35}
    pools = [
        key
        | {
            "firm": firm,
            "location": cell,
            "day": day,
            "capacity": capacity,
            "load": load,
            "lend_cost": cost,
            "transfer_cost": transfer_cost,
        }
        for firm, cell, capacities, load, cost in rows
        for day, capacity in zip(dates, capacities, strict=True)
    ]
    write_case_files(folder, head, pools, [{"family": "storage", "tier1_price": 50}], [])
    for name in ("offers.csv", "providers.csv"):
        (folder / name).unlink()
    return load_case(folder)


@METHODS
def test_the_lender_who_can_lend_on_every_day_does(method, tmp_path):
    rows = [
        ("A", "a", (0, 0, 0), 30, 1),
        ("Early", "a", (90, 90, 0), 0, 1),
        ("Always", "a", (40, 40, 40), 0, 1),
        ("Late", "a", (0, 90, 90), 0, 1),
    ]
    result = run(storage_case(tmp_path / "case", rows, 3), budget=0, method=method)
    assert transfers(result) == [("Always", "A", 30)] * 3


@METHODS
def test_equal_emergency_sources_do_not_take_turns(method, tmp_path):
    case = storage_case(tmp_path / "case", [("A", "b", (0,) * 6, 7, 0)], 6, transfer_cost=0)
    tiers = case.recourse[0].replace(tier1_capacity=2, tier2_price=400)
    result = run(case.replace(recourse=[tiers]), budget=0, method=method)
    assert len(result.transfers) == 18
    assert {(t.giver_site, t.quantity) for t in result.transfers} == {("a", 2), ("b", 3), ("c", 2)}


@pytest.fixture
def relay(tmp_path):
    """A can reach only Middle, which must move its own goods to Far to make room."""
    rows = [("A", "a", (0,), 10, 0), ("Middle", "b", (20,), 20, 2), ("Far", "c", (30,), 0, 1)]
    return storage_case(tmp_path / "case", [*rows, ("Idle", "a", (5,), 5, 99)], 1)


def paid(result):
    return {(p.payer.id, p.payee.id, p.reason): p.amount for p in result.settlement.payments}


@METHODS
def test_at_cost_a_relay_passes_its_bill_on(method, relay):
    result = run(relay, settlement="cost", method=method)
    assert [(t.giver.id, t.relay) for t in result.transfers] == [("Middle", True), ("Far", False)]
    # Middle pays Far 1 and carriage of 3 a unit, and its own space costs 2.
    assert paid(result) == approx(
        {("A", "Middle", "capacity"): 60, ("Middle", "Far", "capacity"): 10}
    )
    assert [account.saving for account in result.settlement.accounts] == approx([410, 0, 0, 0])


def test_an_exempt_firm_pays_no_member_and_the_loser_is_named(relay):
    result = run(relay.replace(members=[Member(firm="A", exempt=True)]), settlement="cost")
    assert paid(result) == approx({("Middle", "Far", "capacity"): 10})
    assert [a.firm for a in result.settlement.accounts if a.is_worse_off] == ["Middle"]


@pytest.mark.parametrize("name", ["gulf", "regional-D2"])
def test_shares_are_equal_and_no_lender_loses_at_cost(name):
    shared, at_cost = (run(CASES / name, budget=0, settlement=rule) for rule in ("share", "cost"))
    taking_part = {
        firm for t in shared.transfers if not t.is_within_firm for firm in (t.giver.id, t.taker)
    }
    accounts = [a for a in shared.settlement.accounts if a.firm in taking_part]
    rate = 1 - shared.final_cost / shared.independent_cost
    assert sum(a.saving for a in accounts) / sum(a.alone for a in accounts) >= rate - 1e-9
    rate = sum(a.saving for a in accounts) / sum(a.alone for a in accounts)
    assert [a.saving for a in accounts] == approx([rate * a.alone for a in accounts], abs=0.1)
    lenders = {t.giver.id for t in at_cost.transfers if not t.is_within_firm}
    assert not [a for a in at_cost.settlement.accounts if a.firm in lenders and a.is_worse_off]
