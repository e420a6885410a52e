import csv
import json

import pytest
from data import CASES
from internal.report import narrate, summary_json
from internal.tools import STEPS
from internal.tui import StepBar
from keyboard import TWO_FIRMS, in_event_loop, using

from openpool.graph import Run, run

PAPER = {"policy": "paper", "method": "exact"}


def story(result):
    return [narrate(event, result) for event in result.events]


@in_event_loop
async def test_stepping_through_an_episode_gives_the_headless_result():
    headless = run(CASES / "cold-chain")
    async with using(CASES / "cold-chain") as user:
        for event, said in zip(headless.events, story(headless), strict=True):
            await user.press("space")
            assert " ".join(said.split()) in user.screen
            assert user.app.screen.query_one(StepBar).lit == event.step
            assert user.lines[1].replace("›", "").lower().split() == list(STEPS)
        await user.press("space")
        assert summary_json(user.result) == summary_json(headless)
        assert headless.admitted


@in_event_loop
async def test_the_example_runs_to_the_headless_result_on_a_large_screen():
    headless = run(budget=4)
    async with using(size=(160, 50), budget=4) as user:
        await user.press("r", "e")
        assert story(user.result) == story(headless)
        assert f"Each firm on its own {headless.independent_cost:,.0f}" in user.screen
        assert "Gaps and prices" in user.screen
        assert "Earlier steps" in user.screen


@in_event_loop
async def test_a_round_ends_on_the_next_plan_and_play_goes_to_the_end():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("r")
        assert [event.step for event in user.result.events] == [*STEPS, "coordinate"]
        assert "saved 440 USD" in user.screen
        await user.press("p")
        assert user.result.status == "done"
        assert "saved 465 USD" in user.screen


@in_event_loop
async def test_going_back_shows_the_past_and_changes_nothing():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("left", "r", "left")
        assert "looking back: step 6 of 7" in user.screen
        assert "saved 0 USD" in user.screen
        assert "8 USD is below the 30 USD" in user.screen
        await user.press("g", "home", "down", "enter")
        assert "step 1 of 7" in user.screen
        await user.press("left", "left", "space", "right")
        assert "step 2 of 7" in user.screen
        await user.press("r", "right")
        assert "looking back" not in user.screen
        assert len(user.result.events) == 7


@in_event_loop
async def test_quick_presses_each_take_a_step():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.burst(*["space"] * 5)
        assert len(user.result.events) == 5


@in_event_loop
async def test_each_view_shows_the_figures_worked_by_hand():
    at_the_end = {
        "2": "15 @ 25",
        "3": "storage, Joliet Mon 11 Jan 15",
        "4": "Prairie Pallet ✓ yes ✓ yes ✓ yes ✓ yes",
        "5": "1 Prairie Pallet Mon 11 storage, Joliet quoted",
        "6": "+15 held",
        "7": "Mon 11 Jan Provide 20 units South (Joliet) North (Joliet)",
        "8": "1 1 + Prairie Pallet 440 440 500",
        "9": "exact: solved to optimality",
        "0": "With outside providers 475",
    }
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press(*at_the_end, "e")
        for key, figures in at_the_end.items():
            await user.press(key)
            assert figures in user.screen


@in_event_loop
async def test_the_convergence_plot_is_drawn_for_the_exchange():
    async with using(CASES / "cold-chain", method="admm") as user:
        await user.press("space", "9")
        assert f"after {user.result.plan.iterations} message rounds" in user.screen
        assert sum("\u2800" < dot <= "\u28ff" for dot in user.screen) > 70


@in_event_loop
async def test_the_evidence_is_marked_in_the_card():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("space", "space", "space", "space")
        strips = user.app.screen._compositor.render_strips()
        card = next(strip for strip in strips if "Competitive rates" in strip.text)
        marked = [segment.text for segment in card if segment.style.underline]
        assert "Joliet" in marked
        assert "open on" not in "".join(marked)


@in_event_loop
async def test_hidden_offers_show_only_when_revealed():
    async with using(CASES / "cold-chain", (100, 24), budget=0) as user:
        await user.press("e")
        for view in "1234567890":
            await user.press(view)
            assert " 2.2 " not in user.screen
        await user.press("o")
        assert "chilled storage, Bolingbrook 80 2.2 " in user.screen
        await user.press("escape")
        assert " 2.2 " not in user.screen


@in_event_loop
async def test_help_and_the_palette_name_the_commands_and_run_them():
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("?")
        assert "space Take one step" in user.screen
        await user.press("escape", "ctrl+p")
        await user.type("to the end")
        await user.press("enter")
        await user.pilot.pause()
        await user.wait()
        assert user.result.status == "done"


@in_event_loop
async def test_export_writes_the_step_on_screen_and_never_over_anything(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "plan.csv").write_text("mine")
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("r", "r", "left", "x")
        await user.submit(folder="mine")
        assert "mine: is in use" in user.screen
        await user.submit(folder="out")
        assert "Exported to out" in user.screen
        assert "looking back" in user.screen
    assert (tmp_path / "mine" / "plan.csv").read_text() == "mine"
    assert json.loads((tmp_path / "out" / "run.json").read_text())["final_cost"] == pytest.approx(
        500
    )
    with (tmp_path / "out" / "contacts.csv").open(encoding="utf-8-sig") as contacts:
        assert next(csv.DictReader(contacts))["provider"] == "P1"


@in_event_loop
async def test_a_saved_run_opens_where_it_stopped(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.press("space", "ctrl+s", "enter", "r")
        assert "saved in openpool-run-1" in user.screen
    async with using(tmp_path / "openpool-run-1") as user:
        assert "step 7" in user.screen
        await user.press("e")
    with Run.open("openpool-run-1") as saved:
        assert story(saved.result()) == story(run(TWO_FIRMS, **PAPER))
