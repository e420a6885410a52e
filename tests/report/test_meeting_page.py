"""What the page says. The figures of two-firms can be worked out by hand."""

from dataclasses import replace

import pytest
from data import CASES
from hypothesis import given
from hypothesis import strategies as st
from internal.index import Claim, Record, Span
from internal.report import firm_parts, marked, meeting_workbook
from report_cases import (
    EXACT,
    NOW,
    case_of,
    finished,
    firm,
    in_a_row,
    named,
    page_of,
    sheets,
    solved,
    with_plans,
    words,
)

from openpool.graph import Run


def test_the_saving_comes_first_with_its_parts_and_its_certificate():
    result = finished("two-firms", contact_cost=5)
    search = 5 * result.contacts
    text = words(page_of(result), "saving")
    assert text.startswith(f"The plan saves {1650 - 475 - search:,.2f} USD.")
    assert "Pooling saves 710.00 USD" in text
    assert "Outside capacity saves 465.00 USD" in text
    assert f"the search cost {search:.2f} USD" in text
    assert "no plan is cheaper by more than 0.01 USD" in text


def test_a_search_that_costs_more_than_all_it_saves_is_a_loss():
    text = words(page_of(finished("two-firms", contact_cost=2000)), "saving")
    assert text.startswith("The plan loses")
    assert "more than if every firm coped on its own" in text


def test_each_section_has_its_figures():
    page = page_of(finished("two-firms", settlement="market"))
    assert "Borrow from South storage, Joliet Mon 11 Jan 20 units 25" in words(page, "plan")
    assert "Lend to North storage, Joliet Mon 11 Jan 20 units 25.00" in words(page, "plan")
    assert "North 1,650.00 USD 0.00 USD 1,047.50 USD 602.50 USD" in words(page, "payments")
    assert "at 25 USD each 5 of 10 125.00 USD" in words(page, "quotes")
    assert "15 units 25 USD 150.00 USD" in words(page, "short")
    assert '<mark class="locations">' in page.partition("<blockquote>")[2]


@pytest.mark.parametrize("case", [None, "corners", "cold-chain"])
def test_quantity_times_price_is_what_each_firm_pays_for_capacity(case):
    for part in firm_parts(finished(case)):
        moved = sum(
            deal.quantity * len(deal.days) * deal.price * (-1 if deal.gives else 1)
            for deal in part.deals
        )
        paid = sum(due.amount for due in part.dues if due.reason == "capacity")
        assert moved == pytest.approx(paid, abs=0.05)
        assert sum(d.amount for d in part.dues) == pytest.approx(part.account.net_payment, abs=0.05)


def test_a_relay_is_shown_as_one():
    reach = {"reach_km": 25, "transfer_cost": 0.1}
    firms = [
        firm("Short", ("storage", "a", 10, 40)),
        firm("Middle", ("storage", "b", 50, 50), **reach),
        firm("Spare", ("storage", "c", 50, 20)),
    ]
    text = words(page_of(solved(case_of(in_a_row("A", "B", "C"), firms))), "plan")
    middle = text.partition("Middle Extract")[2].partition("Spare Extract")[0]
    assert "Borrow from Spare storage, C Mon 11 Jan 30" in middle
    assert "Pass on to Short relay storage, A Mon 11 Jan 30" in middle


def test_a_long_period_loses_no_day():
    days = case_of(in_a_row("A"), [], days=12).region.days
    rows = [firm("F", ("storage", "a", 0, n + 1), day=day).rows[0] for n, day in enumerate(days)]
    case = case_of(in_a_row("A"), [{"id": "F", "kind": "capacity", "rows": rows}], days=12)
    text = words(page_of(solved(case)), "plan")
    assert all(f"{11 + n} Jan {n + 1} pallet" in text for n in range(12))


def test_only_a_simulation_is_called_one():
    assert "This is a simulation" in words(page_of(finished("two-firms")))
    assert "simulation" not in words(page_of(named("Acme")))


def test_a_waiting_run_says_so_and_shows_terms_and_cautions():
    page = page_of(named("Acme"))
    assert "still waiting for 1 provider" in words(page)
    assert words(page, "saving").startswith("The plan saves 330.00 Acme so far.")
    assert "at least 15; a fixed fee of 30.00 Acme; valid until Mon 11 Jan, 08:00" in words(page)
    assert "20 of 20 110.00 Acme 80 for use + 30 fee" in words(page, "quotes")
    assert "leaves out" not in words(page)
    assert "expired on 11 Jan 2027" in words(page)


def test_a_pool_with_no_shortage_claims_nothing():
    page = page_of(solved(case_of(in_a_row("A"), [firm("F", ("storage", "a", 10, 5))])))
    assert words(page, "saving").startswith("The plan saves nothing.")
    assert "No firm is short" in words(page, "map")
    assert "Nothing." in words(page, "short")
    assert "<svg" not in page


def test_withheld_costs_give_no_total_and_no_certificate():
    result = with_plans(
        finished("two-firms", settlement="market"), lambda _: {"cost": None, "lower_bound": None}
    )
    north, south = result.settlement.accounts
    north = north.model_copy(update=dict.fromkeys(("alone", "operating_cost", "saving")))
    settlement = result.settlement.model_copy(update={"accounts": (north, south)})
    result = replace(result, settlement=settlement)
    page = page_of(result)
    assert "North not known not known 1,047.50 USD not known" in words(page, "payments")
    assert "its saving is not known" in words(page, "saving")
    assert "no certificate" in words(page, "saving")
    assert "USD" not in words(page, "saving")
    assert "Borrow from South" in words(page, "plan")
    assert ("Total saving", None, None) in sheets(meeting_workbook(result, NOW))["Summary"]


def test_an_unsettled_run_claims_only_what_the_search_saves():
    page = page_of(replace(finished("two-firms"), settlement=None))
    assert words(page, "saving").startswith("The search for outside capacity saves 465.00 USD.")
    assert "What pooling saves is not known" in words(page, "saving")
    assert "have not been worked out" in words(page, "payments")


def test_the_round_limit_is_told_with_how_far_off_the_plan_may_be():
    capped = {"status": "iteration_cap", "lower_bound": 400.0}
    text = words(page_of(with_plans(finished("two-firms"), lambda _: capped)))
    assert "hit its round limit" in text
    assert "prices and payments are rough" in text
    assert "cheaper by more than 75.00 USD" in text


def test_every_moment_of_a_run_has_a_page_that_does_not_pass_for_final():
    with Run.start(CASES / "two-firms", EXACT.changed(withdraw_rate=1)) as run:
        assert run.finish().lapsed_bids
        pages = [words(page_of(run.result(at))) for at in range(len(run.events) + 1)]
    assert "No plan has been made yet" in pages[0]
    assert all("has not finished" in page for page in pages[:-1])
    assert "has not finished" not in pages[-1]
    assert "Withdrawn:" in pages[-1]


def test_hidden_offers_change_nothing():
    result = finished(None, budget=3)
    assert len(result.inputs.offers) > 10
    told = {"offers": (), "warnings": ("offers.csv, row 2: ignored",)}
    blind = replace(result, inputs=result.inputs.model_copy(update=told))
    assert page_of(blind) == page_of(result)
    assert sheets(meeting_workbook(blind, NOW)) == sheets(meeting_workbook(result, NOW))


def test_a_replan_without_a_cell_that_was_asked_about_still_has_a_report():
    with Run.start(CASES / "cold-chain", EXACT) as run:
        case = run.finish().case
        assert any(c.request.need.location == "joliet" for c in run.result().contacted.values())
        rest = case.replace(
            region={"cells": case.region.cells[1:], "days": case.region.days},
            firms=[f for f in case.firms if f.rows[0].location != "joliet"],
            recourse=[row for row in case.recourse if row.location is None],
        )
        with run.replan(rest) as updated:
            result = updated.finish()
    assert "storage in Joliet" in words(page_of(result), "contacts")
    assert "Joliet" in str(sheets(meeting_workbook(result, NOW))["Contacts"])


def claim(card, value, start, end):
    return Claim(value=value, spans=(Span(start=start, end=end, text=card[start:end]),))


def test_the_shorter_of_two_overlapping_spans_shows():
    card = "Cold storage here"
    record = Record(
        id="P",
        families=[dict(claim(card, "storage", 0, 12))],
        quality=dict(claim(card, "chilled", 0, 4)),
    )
    assert list(marked(card, record)) == [
        ("Cold", "quality"),
        (" storage", "families"),
        (" here", None),
    ]
    assert list(marked("Another card", record)) == [("Another card", None)]


@given(st.text(max_size=40), st.lists(st.tuples(st.integers(0, 40), st.integers(0, 40))))
def test_marking_keeps_the_card_whole(card, places):
    record = Record(id="P", locations=[dict(claim(card, "a", *place)) for place in places])
    assert "".join(piece.text for piece in marked(card, record)) == card


def test_a_long_card_is_cut_but_keeps_its_evidence():
    card = "x" * 5000 + "storage" + "y" * 5000
    pieces = list(marked(card, Record(id="P", families=[dict(claim(card, "storage", 5000, 5007))])))
    assert ("storage", "families") in pieces
    assert sum(len(piece.text) for piece in pieces) < 1500
