import pytest
from keyboard import TWO_FIRMS, in_event_loop, using

from openpool.graph import run

PAPER = {"policy": "paper", "method": "exact"}


@in_event_loop
async def test_a_fork_with_another_budget_is_compared_and_the_original_stays_whole():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("e")
        original = user.result.events
        await user.press("g", "home", "down", "enter", "f")
        await user.submit(budget="1")
        assert "path B" in user.screen
        await user.press("c", "e")
        assert user.result.final_cost == pytest.approx(run(TWO_FIRMS, budget=1, **PAPER).final_cost)
        assert "B budget 1, from A at step 1 1" in user.screen
        assert "B against A costs 25 USD more, with 2 fewer contacts" in user.screen
        assert "Only A took Gateway Overflow" in user.screen
        await user.press("up", "enter")
        assert "path A" in user.screen
        assert user.result.events == original


@in_event_loop
async def test_a_fork_can_change_the_policy_and_the_registration():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("r", "f")
        await user.submit(step="0", policy="exhaustive", register="exact")
        await user.press("f")
        await user.submit(method="auto", settlement="share")
        await user.press("e")
        settings = user.result.settings
        assert (settings.policy, settings.registration) == ("exhaustive", "exact")
        assert (settings.method, settings.settlement) == ("auto", "share")
        assert "Payments follow the share rule" in user.screen
        assert all(c.request.need is None for c in user.result.contacted.values())
        assert user.result.final_cost == pytest.approx(475)


@in_event_loop
async def test_another_provider_is_called_from_the_candidates():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("space", "space", "space", "space", "/")
        await user.type("crown")
        await user.press("enter", "enter", "enter", "space", "space")
        assert list(user.result.contacted) == ["P3"]
        assert "Crown Vault quotes 50" in user.screen


@in_event_loop
async def test_a_refused_fork_says_why_and_keeps_the_form():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("r", "f", "enter")
        assert "Nothing is different yet" in user.screen
        await user.submit(step="99")
        assert "From step: Give a step from 0, the start, to 7." in user.screen
        await user.submit(step="7", budget="lots")
        assert "Budget: give a whole number" in user.screen
        await user.submit(budget="9", provider="prairie pallet")
        assert "P1 has been contacted" in user.screen
        await user.press("escape")
        assert len(user.app.session.paths) == 1


@in_event_loop
async def test_a_run_that_used_its_budget_goes_on_with_a_larger_one():
    async with using(TWO_FIRMS, budget=1, **PAPER) as user:
        await user.press("e")
        assert "b budget" in user.screen
        await user.press("b")
        await user.submit(budget="none")
        await user.press("e")
        assert user.result.final_cost == pytest.approx(475)
