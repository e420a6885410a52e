"""The model's equations, and the cost lines that come from them, against sums done by hand."""

from collections import Counter
from datetime import date, timedelta

import numpy as np
import pytest
from coordination import shared
from data import CASES
from internal.optim import (
    EFFECTS,
    LinearProgram,
    Model,
    PlanDetails,
    Program,
    Timeline,
    quote_lines,
)
from pytest import approx

from openpool.graph import Terms, load_case

DAYS = [date(2027, 9, 13) + timedelta(n) for n in range(4)]
USE = [10, 30, 5, 0]


def storm_quote(**changes):
    """A quote at 2 a unit, for the first four days of the bundled storm."""
    region = load_case(CASES / "storm").region
    bid = shared("storm")[1][0]
    first, *later = region.days[:4]
    plain = {"unit_price": 2.0, "quantity": 100.0, "unit_yield": 1.0, "later_days": later}
    return bid.replace(commodity=bid.commodity._replace(day=first), **plain | changes), region


def parts(lines):
    totals = Counter()
    for line in lines:
        totals[line.kind] += line.amount
    return totals


def test_goods_stay_put_when_a_move_costs_more_than_the_rent():
    model = Model(Program.empty())
    held = model.variables("held", 4, cost=1.0)
    model.require(held >= np.array([10.0, 0.0, 8.0, 0.0]), name="load")
    days = Timeline((("goods", day) for day in DAYS), dict(zip(DAYS[1:], DAYS, strict=False)))
    model.charge(3.0 * days.moved_in(model, held, where=np.full(4, True)))
    best = LinearProgram.of(model.program).solve()
    assert held.at(best.x) == approx([10, 8, 8, 0])
    assert best.bound == approx(26 + 3 * 10)
    assert days.moves(held.at(best.x)).moved_out == approx([0, 2, 0, 8])


BILLS = [
    ({}, {"use": 90}),
    ({"block_days": 2}, {"use": 4 * (30 + 5)}),
    ({"minimum": 20}, {"use": 2 * (20 + 30 + 20)}),
    ({"lot": 26}, {"use": 2 * (26 + 52 + 26)}),
    ({"lot": 4, "minimum": 9, "block_days": 2}, {"use": 4 * (32 + 12)}),
    ({"minimum_charge": 50}, {"use": 90, "minimum_charge": (50 - 20) + (50 - 10)}),
    ({"minimum_charge": 50, "block_days": 2}, {"use": 140, "minimum_charge": 50 - 20}),
    ({"move_limit": 30, "notice_days": 0, "group": "bands"}, {"use": 90}),
    ({"move_fee": 3}, {"use": 90, "move_fee": 3 * 30}),
    ({"fixed_fee": 50}, {"use": 90, "fixed_fee": 50}),
]


@pytest.mark.parametrize(("terms", "bill"), BILLS)
def test_each_term_is_billed(terms, bill):
    bid, region = storm_quote(terms=Terms(**terms))
    use = {bid.id: dict(zip(bid.days, USE, strict=True))}
    assert parts(quote_lines([bid], use, region)) == approx(bill)


def test_no_term_is_without_a_bill_above():
    assert EFFECTS.keys() <= {term for terms, _ in BILLS for term in terms}


def test_a_shared_fee_falls_on_the_quotes_that_are_used_or_booked():
    used, region = storm_quote(terms=Terms(fixed_fee=60), fee_group="answer", quantity=1e12)
    day = used.days[1]
    booked = used.replace(id="booked", terms=Terms(fixed_fee=60, booked=((day, 5.0),)))
    lines = quote_lines([used, booked, used.replace(id="left")], {used.id: {day: 1.0}}, region)
    assert {(line.bid, line.kind, line.day): line.amount for line in lines} == {
        (used.id, "use", day): 2,
        (used.id, "fixed_fee", day): 30,
        ("booked", "use", day): 10,
        ("booked", "fixed_fee", day): 30,
    }


@pytest.mark.parametrize("method", ["exact", "admm"])
@pytest.mark.parametrize("quotes", [0, 4])
def test_cost_lines_add_up_to_the_bound_that_the_solver_proves(method, quotes):
    network, bids = shared("gulf")
    plan = network.coordinate(bids[:quotes], method)
    details = PlanDetails(load_case(CASES / "gulf"), network.commodities, plan, bids[:quotes])
    total = sum(line.amount for line in details.cost_lines)
    assert total == approx(plan.cost, rel=1e-9)
    assert total == approx(plan.lower_bound, rel=1e-4)
