"""Bookings, cancellations and new days. `stay` can be followed by hand: see its case.yaml."""

from datetime import date, timedelta

import pytest
from data import CASES
from internal.files import load_offers
from pytest import approx

from openpool.graph import Answer, InputError, Provider, Run, Settings, Terms, load_case
from openpool.report.summary import summary
from openpool.report.tables import TABLES

STAY = load_case(CASES / "stay")
COLD, FEE, _ = load_offers(CASES / "stay", STAY)
CHEAP = FEE.model_copy(update={"terms": Terms(fixed_fee=200)})
WEDNESDAY = date(2027, 9, 15)


def quote(offer):
    return Answer(provider=offer.provider, outcome="quote", offers=[offer])


@pytest.fixture
def live():
    """Alder has 50 pallets at Cold Co for 1,150 and 100 in moves, and 50 at Birch for 1,050."""
    with Run.start(STAY, Settings(policy="exhaustive", settlement="cost")) as run:
        run.answer(quote(COLD))
        assert run.finish().final_cost == approx(2100)
        yield run


def paid(result):
    return {payment.payee.id: payment.amount for payment in result.settlement.payments}


def test_a_booked_quote_is_paid_for_whatever_follows(live):
    live.book("cold")
    count = len(live.events)
    live.book("P1#1")
    assert [event.kind for event in live.events[count:]].count("committed") == 0
    live.answer(quote(CHEAP))
    result = live.finish()
    # Its rent and fee of 800 are sunk. Moving in costs 3 a pallet, less than Fee Co's 3.50.
    assert result.final_cost == approx(800 + 50 * (3 + 2) + 200 + 50 * (3.5 + 2))
    assert [row["status"] for row in TABLES["bids"](result).records()] == ["booked", "admitted"]
    with pytest.raises(InputError, match="booked or in use"):
        live.answer(Answer(provider="P1", outcome="declined"), correct=True)
    live.answer(quote(CHEAP.model_copy(update={"unit_price": 0})), correct=True)
    assert paid(live.finish()) == approx({"P1": 800, "P2": 200})


def test_a_booked_loan_stays_and_its_lender_may_cancel_it(live):
    live.book("birch>alder")
    live.answer(quote(CHEAP))
    assert live.finish().final_cost == approx(1050 + 200 + 50 * 5.5)
    live.withdraw("Birch>Alder")
    assert live.finish().final_cost == approx(200 + 100 * 5.5)


def test_a_new_day_fixes_the_past_and_changes_nothing_without_gain(live):
    before = TABLES["plan"](live.finish()).records()
    live.set_today(WEDNESDAY)
    after = live.finish()
    assert [r | {"price": 0} for r in TABLES["plan"](after).records()] == [
        r | {"price": 0} for r in before
    ]
    live.answer(quote(CHEAP))
    # Birch's five days are 250. A second move, Fee Co's rent and its fee would be 425.
    assert (live.finish().final_cost, live.result().admitted) == (approx(2100), ["P1"])
    with pytest.raises(InputError, match="has reached"):
        live.set_today(WEDNESDAY - timedelta(1))


def test_after_a_cancellation_the_past_is_still_paid_for(live):
    live.book("P1")
    live.set_today(WEDNESDAY)
    live.withdraw("P1")
    result = live.finish()
    # Birch takes 10 more (5 days' rent, 14 to move), and 40 go to emergency space at 10 a day.
    # Cold Co is paid no rent for the five days that it does not give.
    assert result.final_cost == approx(2100 + 10 * (5 + 14) + 40 * 50 - 5 * 100)
    assert {need.commodity.day for need in result.needs} == set(STAY.region.days[2:])
    assert live.undo().action == "cancel"
    assert live.finish().final_cost == approx(2100)


def test_a_delivery_that_falls_short_is_billed_for_what_it_brings(live):
    live.book("P1")
    live.fall_short("P1", 30)
    assert live.finish().final_cost == approx(100 + 30 * 19 + 60 * 21 + 10 * 72)


def test_a_replan_may_drop_past_days_and_add_new_ones(live):
    live.book("P1")
    days = [day + timedelta(2) for day in STAY.region.days]
    firms = [
        firm.replace(rows=[row.replace(day=row.day + timedelta(2)) for row in firm.rows])
        for firm in STAY.firms
    ]
    live.finish()
    later = STAY.replace(region=STAY.region.replace(days=days), firms=firms)
    with live.replan(later, today=WEDNESDAY) as replanned:
        result = replanned.finish()
    # Two more days: Birch keeps its 50, and Cold Co's 50 need emergency space or Birch's last 10.
    assert result.final_cost == approx(2100 + 2 * 50 + 10 * (2 + 14) + 40 * 2 * 10)
    assert len(result.case.region.days) == 9


def test_a_new_provider_in_a_new_town_may_ring_in_with_two_quotes(tmp_path):
    case = load_case(CASES / "gulf")
    with Run.start(case, Settings(budget=0), out=tmp_path) as live:
        fixed = live.finish().final_cost
        live.add_provider(Provider(id="N1", name="Leesville Ice", description="Freezer space."))
        live.add_town("Leesville, LA")
        town = live.result().case.region.cells[-1].id
        for quality in ("frozen", "chilled", "chilled"):
            commodity = COLD.commodity._replace(location=town, quality=quality)
            offer = COLD.model_copy(update={"provider": "N1", "commodity": commodity})
            live.answer(quote(offer), add=True)
        result = live.finish()
        with pytest.raises(InputError, match="beyond every firm's reach"):
            live.add_town("Denver, CO")
    assert (result.contacts, result.admitted, len(result.live_bids("N1"))) == (1, ["N1"], 2)
    assert result.final_cost < result.fixed_cost <= fixed
    with Run.open(tmp_path) as saved:
        assert summary(saved.result()) == summary(result)


def test_the_coordinator_may_choose_whom_to_ring():
    with Run.start(load_case(CASES / "gulf")) as live:
        live.finish()
        live.call("jennings")
        (request,) = live.finish().requests
    assert (request.provider, request.need.quality, len(request.days) > 1) == ("P3", "frozen", True)
