from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from internal.tools import area
from loops import simulate
from one_firm import capacity_case, record, run_on
from small_cases import small_case

from openpool.graph import Commodity, Offer

MONDAY, TUESDAY = date(2027, 1, 11), date(2027, 1, 12)
SHORT_TWICE = capacity_case({MONDAY: 50, TUESDAY: 50})


def offer(provider, day, price=5.0, quantity=10.0):
    need = Commodity("storage", "a", day, "ambient")
    return Offer(provider=provider, commodity=need, unit_price=price, quantity=quantity)


def requests(result):
    return [contact.request for contact in result.contacted.values()]


@given(*[st.floats(0.1, 50)] * 5)
def test_the_saving_is_the_area_under_the_falling_price(price, flat, slope, quote, size):
    units = (np.arange(20_000) + 0.5) / 20_000 * size
    margin = price * np.minimum(1 - (units - flat) / slope, 1) - quote
    integral = np.maximum(margin, 0).mean() * size
    assert area(price, flat, slope, quote, size) == pytest.approx(integral, rel=1e-3, abs=1e-2)


def test_a_narrow_card_is_called_before_a_broad_one():
    records = [record("broad", days=[MONDAY, TUESDAY]), record("narrow", days=[TUESDAY])]
    for seed in range(4):
        assert requests(run_on(SHORT_TWICE, records, seed=seed))[0].provider == "narrow"


def test_a_broad_card_is_asked_for_the_dearer_need():
    (request,) = requests(run_on(capacity_case({MONDAY: 5, TUESDAY: 50}), [record("P")]))
    assert request.need.day == TUESDAY


def test_a_broad_card_is_asked_for_what_later_providers_will_not_bring():
    # Monday is a little shorter, but thirty others may cover it and nobody else has Tuesday.
    case = capacity_case({MONDAY: 21, TUESDAY: 20})
    keen = record("keen", stance="competitive")
    vague = [record(f"P{n}").model_copy(update={"families": ()}) for n in range(30)]
    crowd = [r.model_copy(update={"days": record("", days=[MONDAY]).days}) for r in vague]
    assert requests(run_on(case, [keen], budget=1))[0].need.day == MONDAY
    (request,) = requests(run_on(case, [keen, *crowd], budget=1, long_shots=True))
    assert (request.provider, request.need.day) == ("keen", TUESDAY)


def test_a_confirmed_key_overrides_a_misread_card():
    misread, offers = [record("P", days=[MONDAY])], [offer("P", TUESDAY)]
    assert run_on(SHORT_TWICE, misread, offers).admitted == []
    assert run_on(SHORT_TWICE, misread, offers, register="day").admitted == ["P"]


def test_it_learns_from_the_answers_of_the_run():
    records = [record(f"P{n}", days=[MONDAY]) for n in range(4)]
    case = capacity_case({MONDAY: 5000})

    def fourth_call(**terms):
        offers = [offer(r.id, MONDAY, **terms) for r in records] if terms else []
        return requests(run_on(case, records, offers))[3].score

    assert fourth_call(price=2) > fourth_call(price=25)
    assert fourth_call(quantity=100) > fourth_call(quantity=10)
    misses = [request.score for request in requests(run_on(case, records))]
    assert misses == sorted(set(misses), reverse=True)


def test_it_stops_when_a_contact_is_not_expected_to_pay():
    records = [record(f"P{n}") for n in range(40)]
    free, charged, dear = (
        run_on(SHORT_TWICE, records, budget=None, contact_cost=cost) for cost in (0, 100, 10_000)
    )
    assert free.contacts == 40 > charged.contacts > dear.contacts == 0
    assert charged.stop_cause == dear.stop_cause == "not_worth_contacting"
    assert all(request.score > 100 for request in requests(charged))
    assert charged.net_saving == -100 * charged.contacts


def test_a_wave_is_spread_over_needs():
    case = capacity_case({MONDAY: 60, TUESDAY: 50})
    result = run_on(case, [record(f"P{n}") for n in range(4)], wave=4)
    assert sorted(request.need.day for request in requests(result)) == [MONDAY] * 2 + [TUESDAY] * 2


@pytest.mark.parametrize("factor", [1e-3, 1e3])
def test_its_choices_do_not_depend_on_the_unit_of_money(factor):
    def chosen(scale):
        prices = {"tier1_price": 10 * scale, "tier2_price": 30 * scale}
        case = SHORT_TWICE.replace(recourse=(SHORT_TWICE.recourse[0].model_copy(update=prices),))
        offers = [offer(f"P{n}", (MONDAY, TUESDAY)[n % 2], n * scale) for n in range(1, 9)]
        result = run_on(case, [record(o.provider) for o in offers], offers, contact_cost=40 * scale)
        return [(request.provider, request.need) for request in requests(result)]

    assert chosen(factor) == chosen(1.0) != []


def test_with_exact_registration_it_never_misses():
    result = simulate(*small_case(0, providers=30), register="exact", budget=None)
    assert result.contacts == result.quotes > 0
