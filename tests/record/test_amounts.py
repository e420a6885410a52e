"""Charges and shown figures, to the minor unit.

In `small`, Alder is 100 pallets short on 6 to 9 Sep. Birch lends 40, at 1 a day and 2 a move.
"""

import pytest
from desks import FAILING, Desk, editable, rewrite
from haul_cases import draw_case
from pytest import approx

from openpool.graph import Run
from openpool.report.briefing import briefing
from openpool.report.summary import summary

SMALL = FAILING / "small"
LOAN = {"from": "Birch", "to": "Alder"}


@pytest.mark.parametrize("rent", [0.5, 1, 3])
def test_a_raised_loan_keeps_its_booked_charge_and_the_rest_bears_its_own_moves(rent, tmp_path):
    case = editable(SMALL, tmp_path)
    desk = Desk.of(case, min_gain=0)
    desk.do("book", "Birch>Alder")
    desk.do("today", "7 Sep")
    rewrite(case / "capacity.csv", "100,60,1,2", f"100,30,{rent},2")
    desk.do("revise", str(case))
    daily = 40 + 30 * rent
    charges = {6: 120, 7: daily + 30 * 2, 8: daily, 9: daily}
    assert desk.daily("plan", "charge", **LOAN) == charges
    assert desk.rows("payments", reason="knock_on") == []
    desk.do("today", "10 Sep")
    assert desk.daily("statement", "amount", payee="Birch") == charges


def test_goods_that_come_sooner_than_booked_pay_for_one_move(tmp_path):
    case = editable(SMALL, tmp_path)
    birch = "Birch,storage,ashby,{},ambient,100,{},1,2"
    rows = birch.format("2027-09-06", 90), birch.format("2027-09-07..2027-09-09", 60)
    rewrite(case / "capacity.csv", birch.format("", 60), "\n".join(rows))
    desk = Desk.of(case, min_gain=0)
    desk.do("book", "Birch>Alder")
    desk.send_figures("Birch", load=60)
    assert desk.daily("plan", "quantity", **LOAN) == dict.fromkeys(range(6, 10), 40)
    assert desk.daily("plan", "charge", **LOAN) == {6: 60, 7: 100, 8: 40, 9: 40}


def test_the_firms_emergency_lines_add_up_to_what_was_bought(tmp_path):
    case = editable(SMALL, tmp_path)
    rewrite(case / "capacity.csv", "100,200,", "100,101,")
    rewrite(case / "capacity.csv", ",,ambient,100,60,", ",2027-09-06,ambient,100,101,")
    rewrite(case / "recourse.csv", ",10,", ",10.004,")
    desk = Desk.of(case)
    for day, bought in ((7, 20.01), (8, 30.01), (9, 40.02), (10, 50.02)):
        desk.do("today", f"{day} Sep")
        assert desk.billed(payee="emergency") == bought
    assert list(desk.daily("statement", "amount", payer="Birch")) == [6]


@pytest.mark.parametrize(("day", "today"), [(6, 7), (6, 9), (7, 9), (9, 10)])
def test_the_trips_after_a_past_shortfall_are_paid_for(day, today, tmp_path):
    case = editable(SMALL, tmp_path)
    rewrite(case / "case.yaml", "format: 2", "format: 3")
    rewrite(case / "case.yaml", "whole: true", "whole: true, per_truck: 10, truck_cost: 7")
    rewrite(case / "capacity.csv", "100,200,", "100,140,")
    desk = Desk.of(case, out=tmp_path / "run")
    with desk.run:
        desk.do("book", "Birch>Alder")
        desk.do("today", f"{today} Sep")
        desk.do("short", "Birch>Alder", quantity=25, day=f"{day} Sep")
    trucks = {6: 4, 10: 4}
    trucks[day] = 3 + 2 if day == 6 else 2
    trucks[day + 1] = 3 + 2 if day == 9 else 2
    assert desk.daily("dispatch", "truckloads") == trucks
    assert desk.daily("dispatch", "cost") == {on: 7 * n for on, n in trucks.items()}
    lines = desk.result.details.cost_lines
    assert sum(line.amount for line in lines if line.kind == "trucks") == 7 * sum(trucks.values())
    assert sum(line.amount for line in lines) == approx(desk.result.final_cost)
    with Run.open(tmp_path / "run") as saved:
        assert Desk(saved).rows("dispatch") == desk.rows("dispatch")


@pytest.mark.parametrize("seed", [0, 1, 3])
def test_every_trip_has_its_cost_after_shortfalls_on_several_days(seed, tmp_path):
    drawn = draw_case(seed)
    drawn.trucks = {"truck_cost": 20, "truck_cost_km": 0.5}
    desk = Desk.of(editable(drawn.write(tmp_path / "drawn"), tmp_path))
    desk.do("today", "22 Nov")
    before = desk.rows("dispatch"), desk.result.final_cost
    lent = desk.rows("plan", family="storage", from_kind="firm")
    loans = [row for row in lent if row["from"] != row["to"] and row["day"] < "2027-11-22"]
    for row in loans[:2]:
        name = f"{row['from']}>{row['to']}#{row['quality']}-storage"
        desk.do("short", name, quantity=row["quantity"] // 2, day=row["day"])
    trips = [row for row in desk.rows("dispatch") if row["truckloads"]]
    for row in trips:
        assert row["cost"] == approx(row["truckloads"] * (20 + 0.5 * row["km"]), rel=0.01)
    assert loans
    for _ in loans[:2]:
        desk.do("undo", True)
    assert (desk.rows("dispatch"), desk.result.final_cost) == before


def test_a_shown_saving_is_the_difference_of_the_shown_costs(tmp_path):
    case = editable(SMALL, tmp_path)
    rewrite(case / "recourse.csv", ",10,", ",10.000025,")
    desk = Desk.of(case)
    before = desk.result
    desk.quote("P1", 2.0002, 10, day="all", location="Ashby")
    assert round(desk.result.saving, 2) == 319.99
    words = " ".join(summary(desk.result).split())
    assert "2,840.01 USD 1,360.00 USD With outside providers 2,520.01 USD 320.00 USD" in words
    assert "the search saves 320.00 USD" in words
    assert "319.99" not in briefing(before, desk.result)
