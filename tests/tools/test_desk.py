from datetime import date

import pytest
from internal.tools import Request, SimulatedDesk
from one_firm import capacity_case, record, run_on

from openpool.graph import Commodity, Offer, Settings

MONDAY, TUESDAY = (Commodity("storage", "a", date(2027, 1, d), "ambient") for d in (11, 12))
CASE = capacity_case({MONDAY.day: 50, TUESDAY.day: 20})


def offer(need, provider="P", price=5, **more):
    return Offer(provider=provider, commodity=need, unit_price=price, quantity=10, **more)


def ask(offers, need, provider="P", **settings):
    desk = SimulatedDesk(offers, Settings(**settings))
    return desk.answer([Request(provider=provider, need=need, reason="")])


def test_verification_needs_the_exact_key():
    chilled = offer(MONDAY._replace(quality="chilled"))
    assert ask([chilled], MONDAY).outcome == "not_eligible"
    assert ask([chilled, offer(MONDAY)], MONDAY).offers == (offer(MONDAY),)


def test_a_mismatch_discards_or_redirects():
    offers = [offer(TUESDAY)]
    records = [record("P")]
    discarded = run_on(CASE, records, offers, policy="paper")
    redirected = run_on(CASE, records, offers, policy="paper", on_mismatch="redirect")
    assert (discarded.contacts, discarded.quotes, discarded.saving) == (1, 0, 0)
    assert redirected.contacted["P"].answer.outcome == "other_quote"
    assert (redirected.contacts, redirected.saving) == (1, pytest.approx(10 * (30 - 5)))


def test_several_offers_make_one_quote_and_are_admitted_one_at_a_time():
    offers = [offer(MONDAY), offer(TUESDAY, price=2, unit_yield=0.5)]
    result = run_on(CASE, [record("P")], offers, on_mismatch="redirect")
    assert (result.quotes, result.admitted) == (1, ["P"])
    assert [len(reached.bids) for reached in result.rounds] == [0, 1, 2]
    assert result.saving == pytest.approx(10 * 25 + 10 * (0.5 * 30 - 2))


@pytest.mark.parametrize(("rate", "outcome"), [("decline", "declined"), ("no_answer", "no_answer")])
def test_providers_decline_or_stay_silent_at_the_set_rate(rate, outcome):
    answers = [ask([], MONDAY, f"P{n}", **{f"{rate}_rate": 0.3}).outcome for n in range(1000)]
    assert set(answers) == {outcome, "not_eligible"}
    assert answers.count(outcome) == pytest.approx(300, abs=45)


def test_the_pool_replans_after_a_withdrawal():
    result = run_on(CASE, [record("P")], [offer(MONDAY)], policy="paper", withdraw_rate=1)
    first, with_bid, last = (reached.plan.cost for reached in result.rounds)
    assert (with_bid, last) == (pytest.approx(first - 250), pytest.approx(first))
    assert (result.admitted, len(result.lapsed_bids), result.quotes) == ([], 1, 1)
