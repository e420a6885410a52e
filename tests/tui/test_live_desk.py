import json
from pathlib import Path

import pytest
from data import CASES
from keyboard import TWO_FIRMS, in_event_loop, using, without_offers

from openpool.graph import Run, run

PAPER = {"policy": "paper", "method": "exact"}
FOLDER = Path("openpool-runs", "two-firms-one-day-1")
QUOTES = {"P1": ("8", "20"), "P2": ("25", "10"), "P3": ("40", "50")}


@pytest.fixture
def case(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return without_offers(TWO_FIRMS, tmp_path)


async def quote(user, price, quantity):
    await user.burst("a", "enter", *price, "enter", *quantity, "enter")


@in_event_loop
async def test_a_live_episode_ends_as_the_simulation_does(case):
    async with using(case, **PAPER) as user:
        for said in ("Prairie Pallet (P1)", "40 units of storage", "30 USD a unit"):
            assert said in user.screen
        assert f"saved in {FOLDER}" in user.screen
        await user.press("y")
        assert "Hello Prairie Pallet" in user.app.clipboard
        assert "30" not in user.app.clipboard
        await user.press("escape", "space")
        assert "waits for a provider's answer" in user.screen
        while user.result.status == "waiting":
            await quote(user, *QUOTES[next(iter(user.result.open_requests))])
        assert user.app.folders == [FOLDER]
    saved, simulated = json.loads((FOLDER / "run.json").read_text()), run(TWO_FIRMS, **PAPER)
    assert saved["final_cost"] == pytest.approx(475)
    assert (saved["contacts"], saved["admitted"]) == (simulated.contacts, simulated.admitted)


@in_event_loop
async def test_a_mistyped_answer_uses_no_contact_and_a_wrong_one_is_undone(case):
    async with using(case, **PAPER) as user:
        await quote(user, "eight", "20")
        assert "Unit price: 'eight'" in user.screen
        assert user.result.contacts == 0
        await user.submit(price="8")
        assert user.result.final_cost == pytest.approx(500)
        assert "Take 20 units on Mon 11 Jan, for 160.00 USD. It saves 440.00 USD" in user.screen
        await user.press("u", "escape")
        assert user.result.contacts == 1
        await user.press("u", "enter")
        assert (user.result.contacts, user.result.final_cost) == (0, pytest.approx(940))
        assert "Prairie Pallet (P1)" in user.screen


@in_event_loop
async def test_many_mistakes_fit_on_a_small_screen(case):
    async with using(case, **PAPER) as user:
        await user.press("a")
        await user.submit(
            outcome="other_quote", price="x", quantity="x", location="x", day="x", minimum="x"
        )
        for said in ("Unit price: 'x'", "and 2 more problems", "esc cancel"):
            assert said in user.screen


@in_event_loop
async def test_a_wave_is_answered_in_any_order_across_sittings(case):
    async with using(case, wave=3, **PAPER) as user:
        assert "3 open requests" in user.screen
        first, second, third = user.result.open_requests
        await user.press("end")
        await quote(user, *QUOTES[third])
    async with using(FOLDER) as user:
        assert "2 open requests" in user.screen
        await user.press("down")
        await quote(user, *QUOTES[second])
        await quote(user, *QUOTES[first])
        assert list(user.result.contacted) == [third, second, first]
        assert user.result.final_cost == pytest.approx(475)


@in_event_loop
async def test_keys_that_arrive_in_a_burst_keep_their_order(case):
    async with using(case, wave=2, **PAPER) as user:
        _, second = user.result.open_requests
        await user.burst("down", "a", "enter", *"79", "backspace", *".5", "enter", *"120", "enter")
        (offer,) = user.result.contacted[second].answer.offers
        assert (offer.unit_price, offer.quantity) == (7.5, 120)


@in_event_loop
async def test_a_late_answer_a_correction_and_a_withdrawal_from_the_contacts(case):
    async with using(case, **PAPER) as user:
        await user.press("a")
        await user.submit(outcome="no_answer")
        assert "No answer yet from Prairie Pallet" in user.screen
        await user.press("5", "end")
        await quote(user, "8", "20")
        assert user.result.final_cost == pytest.approx(500)
        await user.press("end", "enter")
        assert "Correct the answer from Prairie Pallet" in user.screen
        await user.submit(price="9")
        assert user.result.final_cost == pytest.approx(520)
        await user.press("end", "w", "enter")
        assert (user.result.contacts, user.result.final_cost) == (1, pytest.approx(940))
        await user.press("6")
        assert "withdrawn" in user.screen


@in_event_loop
async def test_a_quote_for_something_else_over_two_days_with_terms(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with using(without_offers(CASES / "cold-chain", tmp_path), **PAPER) as user:
        await user.press("a")
        await user.fill(outcome="other_quote", price="1/week", quantity="500")
        await user.fill(quality="chilled", location="Romeoville")
        await user.fill(day="2027-01-11, 2027-01-12", block_days="2", minimum="20")
        await user.submit(lot="10", in_fee="0.25", out_fee="0.25", expires="2099-01-01")
        (contact,) = user.result.contacted.values()
        assert contact.answer.outcome == "other_quote"
        (bid,) = user.result.admitted_bids.values()
        assert [day.day for day in bid.days] == [11, 12]
        terms = bid.terms.model_dump(exclude={"expires"}, exclude_defaults=True)
        assert terms == {"per": "week", "block_days": 2, "minimum": 20, "lot": 10, "move_fee": 0.5}
        await user.press("5", "end", "enter")
        await user.submit(note="the same again")
        (corrected,) = user.result.admitted_bids.values()
        assert (corrected.days, corrected.terms) == (bid.days, bid.terms)
        assert corrected.id != bid.id


@in_event_loop
async def test_a_revision_keeps_the_contacts_and_the_folder(case):
    async with using(case, **PAPER) as user:
        await quote(user, "8", "20")
        loads = (case / "capacity.csv").read_text()
        (case / "capacity.csv").write_text(loads.replace("160", "many"))
        await user.press("n", "enter")
        assert "row 2, load" in user.screen
        (case / "capacity.csv").write_text(loads.replace("160", "170"))
        await user.press("enter")
        assert (user.result.admitted, user.result.final_cost) == (["P1"], pytest.approx(800))
        assert user.result.status == "waiting"
        assert "North: load 170, not 160" in user.screen
        await user.press("u", "enter")
        assert "Undone: The case is revised" in user.screen
        assert user.result.final_cost == pytest.approx(500)
        assert user.app.folders == [FOLDER]


@in_event_loop
async def test_quotes_are_added_booked_and_cut_short_and_others_answers_appear(case):
    async with using(case, **PAPER) as user:
        await quote(user, "8", "20")
        await user.burst("+", "enter", "9", "enter", "5", "enter")
        assert user.result.final_cost == pytest.approx(500 - 5 * (30 - 9))
        await user.press("k", "enter", "enter")
        assert "Booked: Prairie Pallet, 20 units" in user.screen
        await user.press("w", "down", "enter")
        await user.submit(quantity="10")
        assert "now takes 15 units" in user.screen
        await user.press("i")
        await user.submit(provider="New Co", phone="555-0100", outcome="declined")
        assert "New Co is in the directory, at 555-0100" in user.screen
        with Run.open(FOLDER) as elsewhere:
            elsewhere.answer_as_spoken(provider="P3", price=2, quantity=4)
        user.app.screen.take_in_news()
        await user.wait()
        assert "Take 4 units on Mon 11 Jan, for 8.00 USD" in user.screen
        await user.press("4", "1", "d", "enter")
        assert "The response is over" in user.screen


@in_event_loop
async def test_a_loose_end_is_settled_and_the_statement_follows(case):
    async with using(case, **PAPER) as user:
        await quote(user, "8", "20")
        await user.press("k", "enter", "enter", "-")
        assert "Prairie Pallet (storage) Booked for Mon 11 Jan 160.00" in user.screen
        await user.press("d", "enter", "=")
        assert "USD assumed" in user.screen
        await user.press("h", "enter")
        assert "This records: confirm all" in user.screen
        await user.press("enter")
        assert "USD assumed" not in user.screen
        assert "North Prairie Pallet storage in Joliet 160.00" in user.screen
