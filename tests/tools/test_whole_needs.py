"""The value policy with real providers, who have standing capacity and quote for a term."""

from datetime import date, timedelta

import pytest
from internal.index import Claim, Record
from internal.report import summary_json
from internal.tools import ValuePolicy, call_sheet, choice_for, reason_for
from one_firm import capacity_case, record, run_on

from openpool.graph import Answer, Case, Commodity, Offer, Provider, Run, Settings, Terms

DAYS = [date(2027, 9, 13) + timedelta(n) for n in range(14)]
KM = {"lc": 0, "near": 50, "bmt": 100, "far": 1000}


def pool(firm, place, capacity, load, days=DAYS, **more):
    row = {"family": "storage", "location": place, "quality": "chilled", "lend_cost": 1}
    row |= {"capacity": capacity, "load": load, "reach_km": 200} | more
    return {"id": firm, "kind": "capacity", "rows": [row | {"day": day} for day in days]}


def case_of(*firms, price=40, trade_at="any"):
    cells = [{"id": id, "name": id.title(), "x_km": km, "y_km": 0} for id, km in KM.items()]
    return Case(
        name="Two weeks",
        currency="USD",
        region={"cells": cells, "days": DAYS, "trade_at": trade_at},
        recourse=[{"family": "storage", "quality": "chilled", "tier1_price": price}],
        firms=firms,
    )


def cold_store(provider, place="lc", **more):
    fields = {"families": "storage", "locations": place}
    claims = {field: [Claim(value=value)] for field, value in fields.items()}
    return Record(id=provider, **claims | {"quality": Claim(value="chilled")} | more)


def offer(provider, place="lc", days=DAYS, price=2.0, quantity=100.0, **terms):
    return Offer(
        provider=provider,
        commodity=Commodity("storage", place, days[0], "chilled"),
        later_days=days[1:],
        unit_price=price,
        quantity=quantity,
        terms=Terms(**terms) if terms else None,
    )


def requests(result):
    return [contact.request for contact in result.contacted.values()]


TWO_WEEKS = case_of(
    pool("Bayou", "lc", 0, 200, transfer_cost=0.03), pool("Sabine", "bmt", 600, 480)
)
# For a week, 80 pallets must be kept at 1,000 a day or given up at 2,400 each.
STAY = case_of(
    pool("Bayou", "lc", 0, 80, DAYS[:7], move_cost=6, move_cost_km=0.5, loss_cost=2400),
    price=1000,
    trade_at="lender",
)


def test_a_live_case_asks_for_the_whole_need_and_a_quote_without_days_covers_it():
    case = TWO_WEEKS.replace(providers=[Provider(id="P", name="P", description="")])
    with Run.start(case, Settings(contact_cost=25), records=[cold_store("P")]) as run:
        waiting = run.finish()
        (asked,) = summary_json(waiting)["requests"]
        assert asked["ask"] == "80 units of chilled storage near Lc, 13–26 Sep"
        span = asked["quantity"], asked["first_day"], asked["last_day"]
        assert span == (80, "2027-09-13", "2027-09-26")
        run.answer_as_spoken(price="10", quantity="80")
        assert run.finish().saving == pytest.approx(80 * 14 * (40 - 10))


def test_lost_goods_are_a_need_and_may_be_kept_anywhere_in_reach():
    records = [cold_store("far", "far"), cold_store("P", "near")]
    result = run_on(STAY, records, [offer("P", "bmt", DAYS[:7])])
    (request,) = requests(result)
    assert (request.provider, request.need.location, request.near) == ("P", "near", "lc")
    assert (request.quantity, list(request.days)) == (80, DAYS[:7])
    assert result.contacted["P"].answer.outcome == "quote"
    assert result.final_cost == pytest.approx(80 * (7 * 2 + 6 + 0.5 * 100))


@pytest.mark.parametrize(("margin", "is_taken"), [(-1, True), (1, False)])
def test_the_price_to_stay_below_counts_the_moves_and_the_term(margin, is_taken):
    case = STAY.replace(providers=[Provider(id="P", name="P", description="")])
    with Run.start(case, records=[cold_store("P", "near")]) as run:
        waiting = run.finish()
        limit = call_sheet(waiting.requests[0], waiting).highest_total
        assert limit == pytest.approx(2400 - 6 - 0.5 * 50)
        run.answer_as_spoken(price=f"{limit + margin}/month", quantity="80")
        assert bool(run.finish().admitted) == is_taken


def after_three_days(case):
    """The requests that follow when the first provider says no on the fourth day."""
    records = [cold_store("P"), cold_store("Q")]
    case = case.replace(providers=[Provider(id=r.id, name=r.id, description="") for r in records])
    with Run.start(case, records=records) as run:
        (first,) = run.finish().requests
        run.set_today(DAYS[3])
        run.answer(Answer(provider=first.provider, outcome="not_eligible"))
        return run.finish().requests


def test_days_that_are_past_and_goods_that_are_gone_are_not_asked_for():
    (request,) = after_three_days(TWO_WEEKS)
    assert (request.quantity, list(request.days)) == (80, DAYS[3:])
    assert after_three_days(STAY) == []


def test_an_offer_that_cannot_meet_the_need_is_not_named():
    for unfit in (offer("P", days=DAYS[7:]), offer("P", "far")):
        case = STAY.replace(firms=[*STAY.firms, pool("Other", "far", 9, 0), pool("X", "lc", 1, 1)])
        assert run_on(case, [cold_store("P")], [unfit]).quotes == 0


def test_the_nearer_of_two_like_providers_is_rung_first():
    for seed in range(3):
        result = run_on(STAY, [cold_store("B", "bmt"), cold_store("N", "near")], seed=seed)
        assert [request.provider for request in requests(result)] == ["N", "B"]


def test_only_the_days_on_a_card_are_asked_for():
    late = cold_store("P", days=[Claim(value=day) for day in DAYS[10:]])
    assert list(requests(run_on(TWO_WEEKS, [late]))[0].days) == DAYS[10:]


def test_with_no_gap_it_still_looks_for_a_cheaper_quote():
    records = [cold_store("dear", stance=Claim(value="competitive")), cold_store("cheap")]
    offers = [offer("dear", price=35, quantity=80), offer("cheap", price=5, quantity=80)]
    result = run_on(TWO_WEEKS, records, offers, contact_cost=25)
    assert [request.provider for request in requests(result)] == ["dear", "cheap"]
    assert result.saving == pytest.approx(80 * 14 * 35)


def test_what_it_states_comes_true_once_quotes_have_shown_the_market():
    case = case_of(pool("Bayou", "lc", 0, 200, move_cost=6))
    records = [cold_store(f"P{n}") for n in range(12)]
    offers = [offer(r.id, price=30, quantity=10, per="week", move_fee=20) for r in records]
    asked = requests(run_on(case, records, offers))
    saved = 10 * (14 * 40 - 2 * 30 - 20)
    errors = [abs(request.score / request.chance - saved) for request in asked]
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < errors[0] / 4
    assert asked[0].chance < 0.65 < 0.8 < asked[-1].chance


@pytest.mark.parametrize("case", [TWO_WEEKS, capacity_case({DAYS[0]: 50})])
def test_long_shots_are_made_only_on_request(case):
    place = case.region.cells[0].id
    records = [
        Record(id="blank"),
        Record(id="roofer", locations=[Claim(value=place)]),
        Record(id="software", families=[Claim(value="storage")], other_trade=Claim(value="IT")),
    ]
    assert run_on(case, records).stop_cause == "no_matched_candidate"
    called = requests(run_on(case, records, long_shots=True))
    assert len(called) == 3
    assert all(request.reason.startswith("A long shot") for request in called)


def test_it_learns_how_often_a_hinted_class_comes_true():
    case = case_of(pool("Bayou", "lc", 0, 2000))
    hinted = {"quality": Claim(value="ambient"), "possible": ["chilled"]}
    records = [cold_store(f"P{n}", **hinted) for n in range(6)]
    come_true = requests(run_on(case, records, [offer(r.id) for r in records]))
    assert come_true[0].chance < 0.1 and come_true[-1].chance > 0.5


def test_a_provider_far_outside_every_cell_is_a_long_shot():
    cells = [{"id": id, "name": id, "lat": 30, "lon": km / 100} for id, km in KM.items()]
    case = TWO_WEEKS.replace(region=TWO_WEEKS.region.replace(cells=cells))
    records = [
        cold_store(name, locations=[], sites=[{"name": name, "lat": lat, "lon": 0}])
        for name, lat in (("80 km away", 30.72), ("200 km away", 31.8))
    ]
    assert [r.provider for r in requests(run_on(case, records))] == ["80 km away"]
    assert len(requests(run_on(case, records, long_shots=True))) == 2


def test_no_call_is_made_to_save_small_change():
    dear = case_of(pool("Bayou", "lc", 0, 0.01), pool("Busy", "far", 0, 500))
    assert run_on(dear, [cold_store("P")]).stop_cause == "not_worth_contacting"
    assert run_on(dear, [cold_store("P")], long_shots=True).contacts == 1


def test_a_quote_for_plenty_does_not_hide_a_small_need():
    case = case_of(pool("Bayou", "lc", 0, 5))
    offers = [offer("P", days=DAYS[:7], quantity=99_999_999), offer("Q")]
    records = [cold_store("P", stance=Claim(value="competitive")), cold_store("Q")]
    second = requests(run_on(case, records, offers))[1]
    assert (second.quantity, list(second.days)) == (5, DAYS[7:])


def test_a_quote_for_several_days_ends_the_one_day_protocol():
    case, records = capacity_case(dict.fromkeys(DAYS[:3], 50)), [record("P"), record("Q")]

    def second_request(days):
        need = Commodity("storage", "a", days[0], "ambient")
        terms = {"commodity": need, "later_days": days[1:], "unit_price": 5, "quantity": 10}
        offers = [Offer(provider=r.id, **terms) for r in records]
        return requests(run_on(case, records, offers, on_mismatch="redirect"))[1]

    assert second_request(DAYS[:1]).days == ()
    assert list(second_request(DAYS[:2]).days) == DAYS[:3]


def test_a_provider_that_a_person_picks_is_asked_for_its_whole_need():
    picked = []

    class Picking(ValuePolicy):
        def choose(self, view):
            picked.extend(choice_for(view, provider) for provider in ("P", "far"))
            return "not_worth_contacting"

    records = [cold_store("P", "bmt"), cold_store("far", "far")]
    case = STAY.replace(providers=[Provider(id=r.id, name=r.id, description="") for r in records])
    with Run.start(case, Settings(contact_cost=1e9), records=records, policy=Picking()) as run:
        run.finish()
    assert (picked[0].need.location, picked[0].quantity, picked[1]) == ("bmt", 80, None)


@pytest.mark.parametrize(
    ("chance", "odds"),
    [(0.46, "About even odds"), (0.76, "About a 3 in 4 chance"), (0.021, "About a 1 in 50 chance")],
)
def test_a_reason_is_a_plain_sentence(chance, odds):
    reason = reason_for(chance, chance * 3210, "USD", has_reason=True)
    assert reason == f"{odds} of a quote, which would save about 3,200 USD."
