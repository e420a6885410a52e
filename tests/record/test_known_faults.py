"""What an earlier release got wrong about the record, each with its right result.

In `small`, Alder is 100 pallets short on 6 to 9 Sep. Birch lends 40, and the rest cost 10 a day.
"""

import csv
import json
from pathlib import Path

import pytest
from data import DATA
from desks import FAILING, HURRICANE, Desk, editable, rewrite
from pytest import approx

from openpool.graph import InputError, Run
from openpool.report.booking_advice import booking_advice
from openpool.report.briefing import briefing
from openpool.report.outputs import write_outputs

SMALL = FAILING / "small"
WAITING = 3
ALL_DAYS = {"day": "all", "location": "Ashby"}
CALCASIEU = {"per": "week", "minimum": 120, "fixed_fee": 4000, "move_fee": 20}
FROZEN = {"family": "storage", "quality": "frozen", "location": "Lake Charles"}


def written(file):
    return list(csv.DictReader(Path(file).read_text("utf-8-sig").splitlines()))


def test_an_undo_after_a_replan_takes_back_one_thing_and_names_it(cli):
    cli("run", SMALL, "--out", "r")
    for flags in (
        ("--provider", "P1", "--price", 3, "--quantity", 30),
        ("--provider", "Stork Storage", "--phone", "555-0104"),
        ("--book", "P1"),
        ("--today", "7 Sep", "--replan", SMALL, "--out", "next"),
    ):
        assert cli("resume", "r", *flags).exit_code == WAITING
    undone = cli("resume", "next", "--undo")
    assert "7 Sep" in next(line for line in undone.stderr.splitlines() if "Undone" in line)
    with Run.open("next") as run:
        desk = Desk(run)
    assert desk.result.today is None
    assert [row["status"] for row in desk.rows("bids")] == ["booked"]
    assert "Stork Storage" in [provider.name for provider in desk.result.case.providers]


def test_an_undo_leaves_what_a_firm_has_sent_since():
    desk = Desk.of(SMALL)
    desk.quote("P1", 30, 30, **ALL_DAYS)
    desk.send_figures("Birch", load=95)
    desk.do("undo", True)
    assert desk.rows("bids") == []
    assert desk.daily("plan", "quantity", **{"from": "Birch"}) == dict.fromkeys(range(6, 10), 5)


@pytest.mark.parametrize("method", ["exact", "admm"])
def test_a_new_emergency_price_leaves_past_days_at_the_old_one(method, tmp_path):
    case = editable(SMALL, tmp_path)
    desk = Desk.of(case, method=method)
    desk.do("today", "8 Sep")
    rewrite(case / "recourse.csv", ",10,", ",25,")
    desk.do("revise", str(case))
    assert desk.daily("gaps", "emergency_cost") == {6: 600, 7: 600, 8: 1500, 9: 1500}
    assert desk.daily("statement", "amount", payee="emergency") == {6: 600, 7: 600}


def test_a_minimum_is_waived_only_for_days_that_fall_short():
    desk = Desk.of(SMALL)
    desk.quote("P1", 2, 150, minimum=150, **ALL_DAYS)
    desk.do("book", "P1")
    desk.do("today", "9 Sep")
    desk.do("short", "P1", quantity=10)
    assert desk.daily("statement", "amount", payee="P1") == {6: 300, 7: 300, 8: 300, 9: 20}
    assert desk.rows("bids")[0]["cost"] == 920


def test_a_booked_loan_stands_while_its_lender_has_no_capacity():
    desk = Desk.of(SMALL)
    desk.do("book", "Birch>Alder")
    booked = desk.rows("statement")
    before = desk.result
    desk.send_figures("Birch", capacity=0)
    assert desk.rows("statement") == booked
    assert desk.rows("plan", **{"from": "Birch", "to": "Alder"}) == []
    assert "Birch cannot give Alder 40 pallets" in briefing(before, desk.result)
    desk.send_figures("Birch", capacity=100)
    assert desk.rows("statement") == booked
    assert {row["status"] for row in desk.rows("dispatch", **{"to": "Birch"})} == {"booked"}


def test_a_cancelled_loan_does_not_come_back_from_another_pool():
    desk = Desk.of(FAILING / "two-classes")
    assert desk.rows("plan", **{"from": "Birch", "to": "Alder"})
    desk.do("cancel", "Birch>Alder")
    assert desk.rows("plan", **{"from": "Birch", "to": "Alder"}) == []


@pytest.mark.parametrize("method", ["exact", "admm"])
@pytest.mark.parametrize("at_once", [True, False])
def test_booking_what_is_planned_changes_nothing_else(method, at_once):
    desk = Desk.of(FAILING / "tied-loans", method=method)
    plan = desk.rows("plan")
    loans = [each.name for each in booking_advice(desk.result)]
    assert len(loans) >= 3
    for names in [loans] if at_once else loans:
        desk.do("book", names)
        assert desk.rows("plan") == plan
    assert len(desk.rows("agreements")) == len(loans)


@pytest.mark.parametrize("method", ["exact", "admm"])
def test_goods_that_were_lost_on_a_past_day_stay_as_they_were(method):
    desk = Desk.of(FAILING / "past-losses", method=method)
    for today in (7, 8, 9):
        past = {day: n for day, n in desk.daily("losses", "lost").items() if day < today}
        desk.do("today", f"{today} Sep")
        assert {day: n for day, n in desk.daily("losses", "lost").items() if day < today} == past
    assert past


def test_a_month_that_is_paid_for_covers_a_further_week(tmp_path):
    case = editable(FAILING / "extend", tmp_path)
    desk = Desk.of(case)
    desk.quote("Grenzland", "9,50/month", 1500, day="from 15 Nov", move_fee=8)
    desk.do("book", "Grenzland")
    desk.do("today", "18 Nov")
    rewrite(case / "case.yaml", "2027-11-21", "2027-11-28")
    desk.do("revise", str(case))
    assert desk.rows("bids")[0]["cost"] == desk.billed() == 26_250
    assert desk.daily("plan", "quantity", from_kind="provider") == dict.fromkeys(
        range(15, 29), 1500
    )
    assert {row["day"] for row in desk.rows("dispatch")} == {"2027-11-15", "2027-11-29"}


def test_a_quote_that_nobody_booked_is_assumed_and_asked_about():
    desk = Desk.of(FAILING / "extend")
    desk.quote("Grenzland", "9,50/month", 1500, day="from 15 Nov", move_fee=8)
    desk.do("today", "22 Nov")
    assert {row["status"] for row in desk.rows("dispatch")} == {"assumed"}
    assert {row["status"] for row in desk.rows("statement")} == {"assumed"}
    assert "Did the 2 tasks" in briefing(None, desk.result)


def test_a_booked_price_stays_when_the_lender_fills_up():
    desk = Desk.of(HURRICANE)
    desk.do("book", "Acadiana>Pelican")
    loan = {"from": "Acadiana Grocers", "to": "Pelican Produce"}
    charges = desk.daily("plan", "charge", **loan)
    assert desk.billed(payee="Acadiana Grocers") == approx(sum(charges.values()), abs=0.01)
    booked = desk.rows("statement")
    desk.send_figures("Acadiana Grocers", "chilled", load=300)
    assert desk.rows("statement") == booked
    assert desk.daily("plan", "charge", **loan) == approx(charges)


def test_a_move_that_is_done_binds_when_cheaper_quotes_arrive():
    desk = Desk.of(HURRICANE)
    first_day = {"to": "Bayou Foods", "from": "Sabine Meats", "day": "2027-09-13"}
    (moved,) = desk.rows("plan", quality="frozen", **first_day)
    assert moved["quantity"] == 120
    firm = {"firm": "Bayou Foods", "author": "Bayou Foods, by link (no. 1)"}
    desk.do("confirm", "Sabine>Bayou", day="13 Sep", **firm)
    desk.quote("P1", 0.1, 500, day="all", **FROZEN)
    assert desk.rows("plan", quality="frozen", **first_day)[0]["quantity"] == 120
    tasks = desk.rows("dispatch", firm="Bayou Foods", quality="frozen")
    assert sum(task["quantity"] for task in tasks if task["to"] == "Sabine Meats") == 120
    assert sum(task["quantity"] for task in tasks if task["from"] == "Sabine Meats") == 120


def test_a_cancellation_shows_wherever_the_booking_did(tmp_path):
    desk = Desk.of(HURRICANE)
    lane = {"family": "lane", "quality": "chilled", "location": "lake-charles>lafayette"}
    desk.quote("Cajun", 900, 1, day="all", **lane)
    desk.do("book", "Cajun")
    desk.do("today", "16 Sep")
    desk.do("cancel", "Cajun")
    write_outputs(desk.result, tmp_path)
    assert [row["status"] for row in written(tmp_path / "bids.csv")] == ["cancelled"]
    assert "Cancelled from 16 Sep" in (tmp_path / "agreements.csv").read_text("utf-8-sig")
    assert "Cancelled from 16 Sep" in (tmp_path / "report.html").read_text("utf-8")
    assert desk.daily("statement", "amount", payee="P6") == {13: 900, 14: 900, 15: 900}


def test_a_provider_that_cancels_is_paid_rent_for_the_days_that_it_gave():
    desk = Desk.of(HURRICANE)
    desk.quote("Calcasieu", 28, 120, day="13 Sep to 19 Sep", **FROZEN, **CALCASIEU)
    desk.do("book", "Calcasieu")
    desk.do("today", "16 Sep")
    desk.do("cancel", "Calcasieu")
    bill = 4000 + 120 * 20 + 120 * 28 * 3 / 7
    assert desk.rows("bids")[0]["cost"] == desk.billed(payee="P1") == bill


def test_an_expired_quote_is_out_of_the_plan_until_it_is_given_again():
    desk = Desk.of(HURRICANE)
    desk.quote("Calcasieu", 1, 120, day="all", expires="2020-01-06 17:00", **FROZEN)
    assert desk.rows("plan", from_kind="provider") == []
    assert all(each.is_loan for each in booking_advice(desk.result))
    with pytest.raises(InputError, match="expired"):
        desk.do("book", "Calcasieu")
    desk.quote("Calcasieu", 1, 120, day="all", **FROZEN)
    assert desk.rows("plan", from_kind="provider")


@pytest.mark.parametrize(
    ("name", "currency", "amounts"),
    [
        ("cents", "USD", ["33.33", "33.33", "33.34"]),
        ("cents", "JPY", ["33", "33", "34"]),
        ("large-bill", "IDR", ["15235554306.00"]),
    ],
)
def test_shares_add_up_to_the_minor_unit(cli, name, currency, amounts):
    case = editable(FAILING / name, Path())
    head = (case / "case.yaml").read_text().replace("USD", currency)
    (case / "case.yaml").write_text(head)
    (offer,) = written(FAILING / name / "offers.csv")
    flags = [f"--{key.replace('_', '-')}={offer[key]}" for key in ("quantity", "fixed_fee")]
    cli("run", case, "--out", "r")
    cli("resume", "r", "--price", offer["unit_price"], *flags)
    shown = json.loads(cli("resume", "r", "--book", "P1", "--json").stdout)
    assert sorted(line["amount"] for line in shown["statement"]) == list(map(float, amounts))
    for table in ("payments", "statement"):
        assert sorted(row["amount"] for row in written(f"r/{table}.csv")) == amounts


def test_what_is_lent_to_an_exempt_member_is_not_billed_to_a_third_firm():
    desk = Desk.of(HURRICANE)
    desk.do("book", "Acadiana>Parish")
    desk.do("today", "27 Sep")
    trucks = desk.daily("statement", "amount", payer="Bayou Foods", payee="Acadiana Grocers")
    assert trucks[26] == 2 * 650


def test_what_is_confirmed_stands_though_yesterday_turns_out_short():
    desk = Desk.of(SMALL)
    desk.quote("P1", 2, 60, day="all", move_limit=30)
    desk.do("book", "P1")
    desk.do("today", "7 Sep")
    desk.do("confirm", "P1", day="7 Sep")
    desk.do("short", "P1", quantity=5, day="6 Sep")
    assert desk.daily("plan", "quantity", bid="P1#1") == {6: 5, 7: 60, 8: 60, 9: 60}


def test_a_steady_plan_still_takes_a_quote_that_is_worth_the_change():
    desk = Desk.of(SMALL, min_gain=200)
    desk.quote("P1", 2, 60, day="all")
    desk.do("today", "7 Sep")
    desk.quote("P3", 1, 60, day="all")
    steady = desk.result.final_cost
    assert set(desk.daily("plan", "quantity", giver="P3")) == set()
    desk.quote("P2", 0.1, 60, day="all")
    assert desk.result.final_cost == approx(steady - 3 * 60 * (2 - 0.1))


def test_hours_are_weighed_and_booked_with_the_space_that_they_need():
    desk = Desk.of(DATA / "cases" / "venlo", budget=0)
    alone = desk.result.final_cost
    at_tilburg = {"location": "Tilburg", "day": "17 Nov to 5 Dec", "quality": "ambient"}
    desk.quote("P7", 41, 160, family="picking", **at_tilburg)
    (verdict,) = (event for event in desk.run.events if event.kind == "screened")
    assert verdict.is_trial and verdict.saving == approx(alone - desk.result.final_cost)
    desk.quote("P7", 0.4, 700, family="storage", add=True, **at_tilburg)
    assert len(desk.result.admitted_bids) == 2 and desk.result.final_cost < alone
    advice = {row.advice for row in booking_advice(desk.result) if not row.is_loan}
    assert len(advice) == 1
