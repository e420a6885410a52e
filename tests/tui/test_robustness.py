"""Slow solvers, failures, awkward text, odd sizes and long directories."""

import asyncio
import threading

import pytest
from internal.files import load_offers
from internal.index import Record
from internal.optim import Network
from internal.runtime import Config
from internal.tui import Session, TableColumn
from keyboard import TWO_FIRMS, in_event_loop, using

from openpool.graph import InputError, OpenpoolError, Provider, Run, Settings, load_case

PAPER = {"policy": "paper", "method": "exact"}
CASE = load_case(TWO_FIRMS)
OFFERS = load_offers(TWO_FIRMS, CASE)


def opener(case, **given):
    return lambda _: Session(Run.start(case, Settings(**PAPER), **given), Config())


@in_event_loop
async def test_keys_answer_while_a_solver_runs(monkeypatch):
    begun, may_end, coordinate = threading.Event(), threading.Event(), Network.coordinate

    def held_up(*args, **keywords):
        begun.set()
        assert may_end.wait(60)
        return coordinate(*args, **keywords)

    monkeypatch.setattr(Network, "coordinate", held_up)
    async with using(TWO_FIRMS, **PAPER) as user:
        await user.pilot.press("p")
        assert await asyncio.to_thread(begun.wait, 60)
        await user.pilot.press("4", "down")
        await user.pilot.pause()
        assert "Overflow warehousing" in user.screen
        await user.pilot.press("p")
        may_end.set()
        await user.app.background.call(lambda: None)
        await user.press("space")
        assert [event.step for event in user.result.events] == ["coordinate", "reprice"]


@in_event_loop
async def test_a_failure_is_a_message_and_the_run_goes_on(monkeypatch):
    def dead(*_, **__):
        raise OpenpoolError("North does not answer [/].")

    async with using(TWO_FIRMS, **PAPER) as user:
        with monkeypatch.context() as patch:
            patch.setattr(Network, "coordinate", dead)
            await user.press("e")
        assert "North does not answer [/]." in user.screen
        await user.press("e")
        assert "does not answer" not in user.screen
        assert user.result.final_cost == pytest.approx(475)


@in_event_loop
async def test_a_run_that_is_open_elsewhere_is_shared_and_keeps_its_settings(tmp_path):
    with Run.start(TWO_FIRMS, out=tmp_path / "run") as elsewhere:
        async with using(tmp_path / "run") as user:
            await user.press("space")
        assert elsewhere.step().step == "reprice"
    with pytest.raises(InputError, match="Leave out --contact-cost"):
        async with using(tmp_path / "run", contact_cost=5):
            pass


@pytest.mark.parametrize("live", [False, True])
@in_event_loop
async def test_awkward_names_and_cards_show_as_text(live, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name = "[/][b]倉庫 مخزن\x1b[2J:x:"
    shown = name.replace("\x1b", "\ufffd")
    first, second, *rest = CASE.providers
    card = f"{name}\r\n\t{first.description} {'[@click=app.quit]' * 600}"
    providers = (
        first.model_copy(update={"name": name, "description": card, "phone": name}),
        second.model_copy(update={"name": "W" * 10_000}),
        *rest,
    )
    firms = [firm.model_copy(update={"id": name + firm.id}) for firm in CASE.firms]
    region = CASE.region.replace(vocabulary=CASE.region.vocabulary.with_units({"storage": "[i"}))
    case = CASE.replace(name=name, providers=providers, firms=firms, region=region)
    async with using(size=(130, 30), opener=opener(case, offers=None if live else OFFERS)) as user:
        if live:
            await user.press("a")
            assert f"Answer from {shown}" in user.screen
            await user.submit(price="[/x]", quantity="20")
            assert "'[/x]'" in user.screen
            await user.submit(price="8", note="[/]")
            await user.press("a", "left", "enter")
        else:
            await user.press("e")
        for key in "45678g0":
            await user.press(key)
            # The title holds the name too, unless a dialog covers it.
            assert shown in "".join(user.lines[1:])
            assert "\x1b" not in user.screen
            await user.press(*["escape"] * key.isalpha())
        assert shown in user.lines[0]
        await user.press("5" if live else "o")
        assert "WWW…" in user.screen
        await user.press("escape")
        await user.press("4", "/")
        await user.type("[@click")
        assert "[@click=app.quit][@click=app.quit]" in user.screen
        assert "1 of 4" in user.screen


@in_event_loop
async def test_a_tiny_terminal_that_grows_shows_every_view():
    async with using(TWO_FIRMS, (20, 6), **PAPER) as user:
        await user.press("e", *"234567890", "c", "escape", "f", "escape")
        await user.pilot.resize_terminal(160, 50)
        await user.wait()
        assert "Saved by outside providers" in user.screen


@in_event_loop
async def test_a_directory_of_ten_thousand_draws_only_what_is_in_sight(monkeypatch):
    providers = [Provider(id=f"P{n}", name=f"Depot {n:05}", description="") for n in range(10_000)]
    records = [Record(id=provider.id) for provider in providers]
    cells, cell = [], TableColumn.cell
    monkeypatch.setattr(TableColumn, "cell", lambda self, row: cells.append(row) or cell(self, row))
    async with using(
        opener=opener(CASE.replace(providers=providers), offers=(), records=records)
    ) as user:
        await user.press("4", "pagedown", "end")
        assert "▌Depot 09999" in user.screen
        assert 0 < len(set(cells)) < 500
        await user.press("S")
        assert "▌Depot 09999" in user.screen
        assert "Depot 09998" in user.screen
        await user.press("/")
        await user.type("04711")
        assert "▌" not in user.screen
        assert "1 of 10,000" in user.screen
        await user.press("escape", "S")
        assert "▌Depot 00000" in user.screen
