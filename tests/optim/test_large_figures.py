"""Figures that stand for "plenty" or "prohibitive" give the plan that smaller ones give."""

import csv
import random
import shutil

import highspy
import pytest
from data import CASES, DATA
from internal.files import load_offers
from internal.optim import Network, as_bids
from pytest import approx
from stay_cases import rows_of, write_stay_case

from openpool.examples import EXAMPLE
from openpool.graph import Offer, Terms, load_case, run

METHODS = ("exact", "admm")
FIGURES = {
    "quantity": ("offers", lambda row: True),
    "unit_price": ("offers", lambda row: row["provider"] in ("P1", "P3")),
    "capacity": ("capacity", lambda row: row["firm"] == "Firm 0"),
    "lend_cost": ("capacity", lambda row: row["firm"] == "Firm 0"),
    "loss_cost": ("capacity", lambda row: row["loss_cost"]),
    "tier1_capacity": ("recourse", lambda row: row["tier2_price"]),
    "tier2_price": ("recourse", lambda row: row["tier2_price"]),
    "tier1_price": ("recourse", lambda row: not row["tier2_price"]),
}


def write_rows(file, column, figure, is_changed):
    rows = [row | {column: figure} if is_changed(row) else row for row in rows_of(file)]
    with file.open("w", newline="") as out:
        writer = csv.DictWriter(out, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def plan_with(folder, seed, column, figure, method):
    case = write_stay_case(folder / f"{figure} {method}", seed, days=2, firms=3, quotes=4)
    table, is_changed = FIGURES[column]
    write_rows(case / f"{table}.csv", column, figure, is_changed)
    network = Network(loaded := load_case(case))
    return network.coordinate(as_bids(network, load_offers(case, loaded)), method)


@pytest.mark.parametrize("column", FIGURES)
def test_a_large_figure_changes_only_what_is_paid_at_it(column, tmp_path):
    rng = random.Random(column)
    seed = rng.randrange(1000)
    small, larger = (plan_with(tmp_path, seed, column, n, "exact") for n in (10_000, 20_000))
    units_paid_for = round((larger.cost - small.cost) / 10_000, 6)
    for method in METHODS:
        figure = 10 ** rng.randint(6, 12) - 1
        plan = plan_with(tmp_path, seed, column, figure, method)
        assert plan.status in ("optimal", "tolerance_met")
        assert plan.cost == approx(small.cost + units_paid_for * (figure - 10_000), abs=0.5)


@pytest.mark.parametrize("method", METHODS)
def test_a_prohibitive_emergency_price_hides_no_saving(method):
    result = run(DATA / "failing" / "prohibitive-price", policy="exhaustive", method=method)
    assert result.final_cost == approx(210)


@pytest.mark.parametrize("method", METHODS)
def test_a_lender_is_paid_beside_a_prohibitive_price(method):
    result = run(DATA / "failing" / "prohibitive-price-unpaid", settlement="market", method=method)
    paid = [(each.payee.id, each.amount) for each in result.settlement.payments]
    assert paid == [("Vetch Haulage", approx(10))]


@pytest.mark.parametrize("quantity", [9999, 999_999_999, 1e12])
def test_plenty_with_a_fee_is_taken_where_loads_can_change(quantity):
    network = Network(load_case(EXAMPLE))
    wanted = "storage", "bolingbrook", "chilled"
    need = next(c for c in network.commodities if (c.family, c.location, c.quality) == wanted)
    offer = Offer(
        provider="P01", commodity=need, unit_price=1, quantity=quantity, terms=Terms(fixed_fee=50)
    )
    plan = network.coordinate(as_bids(network, [offer]), "exact")
    assert plan.status == "optimal"
    assert plan.cost == approx(64_986.64, abs=0.02)


def test_a_prohibitive_price_suits_firms_with_curved_costs(tmp_path):
    def cost_at(price):
        case = shutil.copytree(EXAMPLE, tmp_path / str(price))
        write_rows(case / "recourse.csv", "tier2_price", price, lambda row: True)
        network = Network(loaded := load_case(case))
        return network.coordinate(as_bids(network, load_offers(case, loaded)), "exact").cost

    assert cost_at(10**12) == approx(cost_at(20_000), abs=0.05)


def test_a_run_and_the_users_own_solves_use_their_own_threads():
    def solve_on_four_threads():
        own = highspy.Highs()
        own.setOptionValue("output_flag", False)
        own.setOptionValue("threads", 4)
        own.minimize(own.addVariable(1, 3))
        assert own.getModelStatus().name == "kOptimal"

    solve_on_four_threads()
    assert run(CASES / "stay", policy="exhaustive").final_cost == approx(2100)
    solve_on_four_threads()
