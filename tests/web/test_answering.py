"""What providers, firms and the coordinator do through their links. `stay` is solved by hand."""

import shutil
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import date

import pytest
from data import CASES
from firm_servers import TOKEN, TOKEN_ENV, calling
from internal.market import OfferKey
from internal.optim import FirmService, Network, joining
from internal.runtime import Config
from internal.tools import Engaged
from internal.web import Inbox, worker
from pytest import approx
from served_runs import COLD, STAY, served, until

from openpool.graph import Answer, InputError, OpenpoolError, Run, load_case

LOAN = {"loan": "Birch>Alder#frozen-storage"}
SENT = COLD | {"preview": ""}
FROZEN = "storage|ashby|frozen"


def verified(web, provider="P1", **quote):
    web.send(provider, "quote", **COLD | quote)
    return web.send("coordinator", "verify")


def test_a_quote_enters_the_plan_once_verified_and_only_the_coordinator_books(web):
    assert web.send("P1", "quote", **COLD).final_cost == approx(4140)
    assert "With the coordinator" in web.page("P1")
    result = web.send("coordinator", "verify")
    assert result.final_cost == approx(2100)
    assert not result.admitted_bids["P1#1"].conditions.booked
    result = web.send("coordinator", "book", {"book": "P1"})
    assert {units for _, units in result.admitted_bids["P1#1"].conditions.booked} == {50}
    assert "We have booked 50 pallets" in web.page("P1")


def test_a_setting_waives_verification_and_a_provider_changes_adds_and_withdraws(folder, no_files):
    with served(folder, verify_quotes=False) as web:
        assert web.send("P1", "quote", **COLD).final_cost == approx(2100)
        assert web.send("P1", "quote", fixed_fee="150").final_cost == approx(2150)
        result = web.send("P1", "quote", {"form": "new"}, **COLD | {"add": "yes", "price": "900"})
        assert [bid.unit_price for bid in result.live_bids("P1")] == [14, 900]
        assert web.send("P1", "withdraw", {"quote": "P1#2"}).final_cost == approx(4140)
        assert [bid.unit_price for bid in web.site.result().live_bids("P1")] == [900]


def test_the_coordinator_cannot_verify_a_quote_that_has_since_been_changed(web):
    web.send("P1", "quote", **COLD)
    seen = web.form("coordinator", "verify")
    web.send("P1", "quote", price="40")
    assert web.post("coordinator", seen).status_code == 422
    assert web.send("coordinator", "reject").final_cost == approx(4140)
    assert web.states() == ["replaced", "rejected", "noted"]


def test_a_booking_ends_only_with_the_coordinator_s_consent(web):
    verified(web)
    web.send("coordinator", "book", {"book": "P1"})
    assert web.post("P1", web.form("P1", "quote") | COLD | {"price": "99"}).status_code == 422
    assert web.send("P1", "withdraw").final_cost == approx(2100)
    assert web.send("coordinator", "verify").final_cost == approx(4140)


def test_nothing_is_booked_or_agreed_in_amounts_that_were_not_shown(web):
    book = web.form("coordinator", "book", book="Birch>Alder")
    agree = web.form("Birch", "agree")
    verified(web)  # The loan falls from 60 to 50.
    assert web.post("Birch", agree).status_code == 422
    web.post("coordinator", book)
    assert web.settled().record.agreements == {}
    assert "The plan has changed since" in web.page("coordinator", "history")


def test_a_decline_closes_the_request(web):
    result = web.send("P2", "decline", why="not_eligible", note="Full")
    assert result.contacted["P2"].answer.outcome == "not_eligible"
    assert "P2" not in result.open_requests


def test_a_faulty_quote_is_shown_again_as_typed_with_each_cause(web):
    reply = web.post("P1", web.form("P1", "quote") | {"price": "cheap", "quantity": "-4"})
    assert reply.status_code == 422
    assert 'value="cheap"' in reply.text
    assert reply.text.count('aria-invalid="true"') == 2
    assert web.states() == []


def test_a_provider_sees_no_firm_no_other_quote_and_no_limit(web):
    verified(web, "P2", price="13.57")
    page = web.page("P1").partition("<main>")[2]
    assert "frozen storage" in page
    assert [w for w in ("Alder", "Birch", "Fee Co", "13.57", "Pay below") if w in page] == []


def test_registrations_and_corrections_count_at_once_and_carry_over(web, tmp_path):
    typed = {"family": "storage", "location": "ashby", "quality": "frozen", "day": "14 Sep"}
    result = web.send("P3", "register", **typed)
    key = OfferKey(family="storage", location="ashby", day=date(2027, 9, 14), quality="frozen")
    assert result.case.provider_by_id["P3"].registration == (key,)
    assert result.record_by_id["P3"].quality.value == "chilled"
    assert web.send("P3", "correct", classes="frozen").record_by_id["P3"].quality.value == "frozen"
    web.send("P2", "decline")
    result = web.send("P2", "unregister", {"nothing": "yes"})
    assert result.case.provider_by_id["P2"].registration == ()

    later = shutil.copytree(CASES / "stay", tmp_path / "later")
    for name in ("providers.csv", "corrections.csv"):
        (later / name).write_bytes(web.client.get(f"{web.path('coordinator')}?file={name}").content)
    _, fee, cool = load_case(later).providers
    assert cool.registration == (key.model_copy(update={"day": None}),)
    assert cool.correction.classes == ("frozen",)
    assert fee.registration is None


def test_a_firm_s_agreement_lapses_only_when_the_loan_grows(web):
    web.send("Birch", "agree")
    verified(web)
    assert "The lender has agreed" in web.page("coordinator")
    web.send("Alder", "figures", pool=FROZEN, load="110")
    assert "The lender has agreed" in web.page("coordinator")
    web.send("Birch", "figures", pool="storage|brill|frozen", capacity="300")
    web.send("Alder", "figures", pool=FROZEN, load="130")
    assert "Neither firm has agreed" in web.page("coordinator")


def test_a_lender_s_decline_counts_at_once_and_a_borrower_s_waits(web):
    assert web.send("Alder", "refuse", LOAN).final_cost == approx(4140)
    assert web.send("Birch", "refuse", LOAN).final_cost == approx(7200)


def test_a_firm_is_told_what_changed_until_it_has_seen_it(web):
    assert "What has changed" not in web.page("Birch")
    verified(web)
    assert "from Birch, not 60" in web.page("Birch")
    assert "Cold Co" not in web.page("Birch")
    web.send("Birch", "seen")
    assert "What has changed" not in web.page("Birch")


def test_a_firm_uploads_its_own_figures_and_no_other_s(web):
    def upload(content, name="new.csv"):
        return web.post(
            "Birch", web.form("Birch", "upload") | {"preview": ""}, files={"file": (name, content)}
        )

    own = web.client.get(f"{web.path('Birch')}?file=capacity.csv").text
    assert "Alder" not in own
    for content, name, cause in (
        (own.replace("Birch", "Alder"), "a.csv", "Send only your own rows"),
        (own.replace("brill", "ashby"), "a.csv", "not in your figures"),
        (own.replace(",200", ",many"), "a.csv", "row 2"),
        (own, "a.csv", "no new capacity"),
        (own, "../a.py", "is not a table"),
        ("not a workbook", "a.xlsx", "Nothing was saved"),
    ):
        reply = upload(content, name)
        assert reply.status_code == 422
        assert cause in reply.text
    assert upload(
        "family,location,quality,capacity,load\nstorage,brill,frozen,300,200\n"
    ).is_redirect
    assert web.settled().final_cost == approx(100 * 21)


def test_figures_with_no_plan_are_refused_and_the_run_goes_on(web, monkeypatch):
    def fail(*_, **__):
        raise OpenpoolError("The solver failed.")

    with monkeypatch.context() as patch:
        patch.setattr(Network, "coordinate", fail)
        web.send("Alder", "figures", pool=FROZEN, load="900")
    assert "The solver failed" in web.page("Alder", "sent")
    assert verified(web).final_cost == approx(2100)


def test_answers_at_once_and_beside_another_process_are_all_kept_once(folder, no_files):
    with served(folder, verify_quotes=False) as web, Run.open(folder) as desk:
        forms = {id: web.form(id, "quote") | SENT for id in ("P1", "P2")}
        with ThreadPoolExecutor(6) as pool:
            replies = pool.map(lambda id: web.post(id, forms[id]), ["P1", "P2"] * 3)
            desk.answer(Answer(provider="P3", outcome="declined"))
        assert [reply.status_code for reply in replies] == [303] * 6
        web.settled()
        desk.refresh()
        answered = [e.answer.provider for e in desk.events if isinstance(e, Engaged)]
        assert sorted(answered) == ["P1", "P2", "P3"]
        assert web.states() == ["entered"] * 2


def test_a_slow_solve_blocks_no_page_and_no_form(web, monkeypatch):
    solving, solved, step = threading.Event(), threading.Event(), Run.step

    def slow(run):
        solving.set()
        assert solved.wait(120)
        return step(run)

    monkeypatch.setattr(Run, "step", slow)
    web.send("P1", "quote", **COLD)
    web.post("coordinator", web.form("coordinator", "verify"))
    assert solving.wait(120)
    assert "being brought up to date" in web.page("Alder")
    assert web.post("P2", web.form("P2", "decline")).is_redirect
    assert web.states()[-1] == "due"
    solved.set()
    assert web.settled().contacts == 2


def test_an_answer_that_was_entered_just_before_a_kill_is_not_entered_again(folder, no_files):
    with pytest.MonkeyPatch.context() as patch, served(folder, verify_quotes=False) as web:
        patch.setattr(
            Inbox, "close", lambda *_, **__: setattr(web.site.worker, "_is_stopping", True)
        )
        web.post("P1", web.form("P1", "quote") | SENT)
        until(lambda: not web.site.worker.is_alive())
        assert web.states() == ["due"]
    with Run.open(folder) as run:
        run.answer(Answer(provider="P1", outcome="declined"), correct=True)
    with served(folder) as web:
        assert web.settled().contacted["P1"].answer.outcome == "declined"
        assert web.states() == ["entered"]


def test_a_failing_solver_is_reported_and_answers_are_still_taken(web, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(Run, "step", lambda _: 1 / 0)
        patch.setattr(worker, "RETRY_AFTER", 0.01)
        web.post("P2", web.form("P2", "decline"))
        web.post("P1", web.form("P1", "decline"))
        until(lambda: web.site.worker.trouble and web.states() == ["entered"] * 2)
        assert "cannot be brought up to date" in web.page("coordinator")
    until(lambda: not web.site.worker.trouble)


def test_a_run_has_one_server(web):
    with pytest.raises(InputError, match="served already"), served(web.folder):
        pass


@contextmanager
def birch_dialling(url, token=None):
    over, service = threading.Event(), FirmService(STAY.firms[1], STAY)
    given = service, url, token, Config(), lambda _: None, over.is_set
    threading.Thread(target=joining.join, args=given, daemon=True).start()
    try:
        yield
    finally:
        over.set()


def test_a_firm_joins_on_the_same_port_with_its_link(tmp_path, monkeypatch, no_files):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    monkeypatch.setenv(TOKEN_ENV, TOKEN)
    case, config = calling(STAY, Birch=None), Config({"remote": {"port": port}})
    with (
        birch_dialling(f"http://127.0.0.1:{port}", TOKEN),
        Run.start(case, out=tmp_path / "run", config=config) as run,
    ):
        run.finish()
    monkeypatch.delenv(TOKEN_ENV)
    with served(tmp_path / "run") as web, birch_dialling(web.url + web.path("Birch")):
        for party in ("Alder", "P1", "coordinator"):
            assert web.client.post(f"{web.path(party)}/v2/join?firm=Birch").status_code == 404
        assert web.client.post("/v2/join?firm=Birch").status_code == 401
        assert verified(web).final_cost == approx(2100)
        assert "your own model" in web.page("Birch", "figures")


def test_resume_beside_the_server_reaches_a_firm_that_dials_in(tmp_path, monkeypatch, no_files):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    monkeypatch.setenv(TOKEN_ENV, TOKEN)
    case = calling(STAY, Birch=None)
    config = Config({"remote": {"port": port}})
    with (
        birch_dialling(f"http://127.0.0.1:{port}", TOKEN),
        Run.start(case, out=tmp_path / "run", config=config) as run,
    ):
        run.finish()
    with served(tmp_path / "run") as web, birch_dialling(web.url, TOKEN):
        web.settled()
        web.site.worker.stop(seconds=10)  # So that the command itself must plan.
        (tmp_path / "openpool.toml").write_text(f"[remote]\nport = {web.client.base_url.port}")
        quote = [f"--{name.replace('_', '-')}={value}" for name, value in COLD.items()]
        command = [sys.executable, "-m", "openpool.cli", "resume", "run", "--provider=P1", *quote]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert "2,100.00" in done.stdout, done.stderr
