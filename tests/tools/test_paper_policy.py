from datetime import date

import pytest
from internal.market import OfferKey
from internal.tools import registrations
from one_firm import capacity_case, record, run_on

from openpool.graph import Commodity, Offer, Provider

MONDAY, TUESDAY = date(2027, 1, 11), date(2027, 1, 12)


def asked(result):
    return [(p, c.request.need.day.day) for p, c in result.contacted.items()]


def test_needs_take_turns_by_scaled_gap_over_attempts():
    # Scaled gaps of 5 and 2 give the turns 5, 2.5, (2), 1.67, 1.25.
    case = capacity_case({MONDAY: 50, TUESDAY: 20})
    result = run_on(case, [record(f"P{n}") for n in range(5)], policy="paper")
    assert [day for _, day in asked(result)] == [11, 11, 12, 11, 11]


def test_providers_go_by_evidence_then_stance_and_a_contradiction_removes():
    records = [
        record("silent"),
        record("wrong day", days=[TUESDAY], stance="competitive"),
        record("dear", days=[MONDAY], stance="premium"),
        record("plain", days=[MONDAY]),
        record("keen", days=[MONDAY], stance="competitive"),
    ]
    result = run_on(capacity_case({MONDAY: 50, TUESDAY: 0}), records, policy="paper")
    scores = {p: contact.request.score for p, contact in result.contacted.items()}
    assert list(scores.items()) == [
        ("keen", 0.75 * 1.25),
        ("plain", 0.75),
        ("dear", 0.75 * 0.75),
        ("silent", 0.5),
    ]


def test_registration_narrows_but_does_not_override_the_card():
    case = capacity_case({MONDAY: 50, TUESDAY: 20})
    need = Commodity("storage", "a", TUESDAY, "ambient")
    offers = [
        Offer(provider=p, commodity=need, unit_price=1, quantity=1) for p in ("ok", "misread")
    ]
    records = [record("ok"), record("misread", days=[MONDAY]), record("empty-handed")]
    assert asked(run_on(case, records, offers, policy="paper", register="exact")) == [("ok", 12)]


@pytest.mark.parametrize(
    ("level", "parts"), [("exists", 0), ("family", 1), ("location", 2), ("day", 3), ("exact", 4)]
)
def test_each_level_confirms_one_more_part_of_the_key(level, parts):
    need = Commodity("storage", "a", MONDAY, "ambient")
    providers = [Provider(id=name, name=name, description="") for name in ("P1", "P2")]
    offer = Offer(provider="P1", commodity=need, unit_price=1, quantity=1)
    expected = OfferKey(**dict(list(need._asdict().items())[:parts]))
    assert registrations(providers, level, [offer]) == [(expected,), ()]


def test_the_directory_s_own_registration_is_used_unless_turned_off():
    key = OfferKey(family="dock", day=MONDAY)
    providers = [
        Provider(id="P1", name="", description="", registration=(key,)),
        Provider(id="P2", name="", description=""),
    ]
    assert registrations(providers, None, []) == [(key,), None]
    assert registrations(providers, "family", None) == [(OfferKey(family="dock"),), None]
    assert registrations(providers, "none", []) == [None, None]
