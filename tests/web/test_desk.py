"""The coordinator's desk. `stay` is solved by hand: see its case.yaml."""

import io
import shutil
import zipfile
from base64 import b64encode

import pytest
from data import CASES
from internal.files import write_workbook
from pytest import approx
from served_runs import COLD, STAY, Forms, saved_run, served

from openpool.graph import Run, load_case

DESK = "coordinator"
LOAN = "Birch>Alder#frozen-storage"
REMOTE = "id: Cedar\nkind: remote\nurl: https://cedar.invalid\ntoken_env: OPENPOOL_TOKEN"


def case_files(**changes):
    files = {file.name: file.read_text() for file in (CASES / "stay").iterdir()}
    files["capacity.csv"] = files["capacity.csv"].replace("260,200", "300,200")
    return files | changes


def inline(files):
    return [{"name": name, "text": text} for name, text in files.items()]


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return packed.getvalue()


def test_a_waiting_quote_shows_its_total_verdict_and_saving_and_changes_nothing(web):
    before = web.settled().events
    web.do("P1", "quote", **COLD)
    web.do("P2", "quote", **COLD | {"fixed_fee": 9000})
    good, bad = web.data(DESK)["waiting"]
    assert good["total"]["amount"] == approx(100 + 50 * (14 + 3))
    assert good["trial"]["saving"] == approx(4140 - 2100)
    assert bad["trial"]["saving"] == 0
    page = web.page(DESK)
    assert [text in page for text in ("950.00 USD", "2,040.00 USD", "Leave it")] == [True] * 3
    assert web.settled().events == before


def test_undo_takes_back_an_acceptance_and_a_rejection(web):
    number = web.do("P1", "quote", **COLD)["number"]
    assert web.do(DESK, "verify", numbers=number)["saving"] == approx(2040)
    web.do("P3", "register", family="storage")
    assert web.do(DESK, "undo")["cost"]["amount"] == approx(4140)
    assert web.site.result().case.provider_by_id["P3"].registration
    assert [each["number"] for each in web.data(DESK)["waiting"]] == [number]

    web.do(DESK, "reject", numbers=[number], note="Too far")
    assert "Too far" in web.page("P1").partition("Your quotes")[0]
    web.do(DESK, "undo")
    assert web.do(DESK, "verify", numbers="all")["cost"]["amount"] == approx(2100)


def test_of_two_people_neither_undoes_what_the_other_has_done_since(web):
    web.do(DESK, "answer", provider="P1", **COLD)
    undo = web.form(DESK, "undo")
    web.do(DESK, "book", book="P1")
    assert web.post(DESK, undo).status_code == 422
    assert list(web.settled().record.agreements) == ["P1#1"]


def test_a_quote_that_its_provider_has_replaced_cannot_be_booked(web):
    web.do(DESK, "answer", provider="P1", **COLD)
    web.do("P1", "quote", **COLD | {"price": 20})
    (problem,) = web.do(DESK, "book", 422, book="P1")["problems"]
    assert "has since replaced" in problem["message"]
    web.do(DESK, "verify", numbers="all")
    web.do(DESK, "book", book="P1")
    assert web.settled().record.agreements["P1#2"].bid.unit_price == 20


def test_an_action_says_what_changed_and_whom_to_tell_and_a_key_counts_once(web):
    reply = web.do(DESK, "book", book="Birch>Alder")
    assert [who["name"] for who in reply["tell"]] == ["Birch", "Alder"]
    for _ in range(2):
        reply = web.do(DESK, "short", short=LOAN, quantity=50, key="call 7")
        assert reply["saving"] == approx(-10 * (72 - 21))
        assert any("from Birch, not 60" in change for change in reply["changes"])
    assert web.states() == ["entered"] * 2


def test_a_firm_s_change_stays_on_top_with_its_cost_until_people_are_told(web):
    web.do(DESK, "book", book="Birch>Alder")
    web.do("Birch", "figures", pool="storage|brill|frozen", capacity=200)
    page = web.page(DESK).partition('id="wrong"')[0]
    assert f"costs {60 * 72:,.2f} USD more" in page  # Birch keeps its word, at emergency prices.
    assert "Birch has new figures" in page
    assert {who["name"] for who in web.data(DESK)["news"]["tell"]} == {"Birch"}
    web.send(DESK, "told")
    assert web.data(DESK)["news"] is None


def test_a_refusal_by_the_run_shows_the_form_again_as_it_was_typed(web):
    web.do(DESK, "answer", provider="P1", **COLD)
    form = web.form(DESK, "answer", form="answer") | COLD | {"provider": "P1", "price": "15"}
    sent = web.client.post(web.path(DESK) + "?page=quotes", data=form)
    web.settled()
    page = web.client.get(web.path(DESK) + sent.headers["location"]).text
    assert "has already answered" in page
    assert "--" not in page.partition('role="alert"')[2].partition("</div>")[0]
    assert next(f for f in Forms(page).found if f.get("form") == "answer")["price"] == "15"


def test_a_silent_provider_holds_up_nobody(tmp_path, no_files):
    more = [STAY.providers[0].replace(id=f"P{n}") for n in range(4, 8)]
    case = STAY.replace(providers=[*STAY.providers, *more])
    with served(saved_run(tmp_path / "run", case, policy="paper")) as web:
        silent, other = web.settled().open_requests
        web.do(other, "decline")
        assert len(web.settled().open_requests) == 2
        web.do(DESK, "ask_more")
        assert len(web.settled().open_requests) == 3
        assert silent in web.settled().open_requests


def test_one_that_registers_just_what_is_short_is_asked_at_once(web):
    web.do("P3", "register", family="storage", quality="chilled")
    assert set(web.settled().open_requests) == {"P1", "P2"}
    web.do("P3", "register", family="storage", quality="frozen", location="Ashby")
    assert set(web.settled().open_requests) == {"P1", "P2", "P3"}


@pytest.mark.parametrize("way", ["files", "zip", "inline", "workbook"])
def test_a_case_is_revised_by_upload(web, way):
    files = case_files()
    if way == "workbook":
        folder = shutil.copytree(CASES / "stay", web.folder.parent / "case")
        (folder / "capacity.csv").write_text(files["capacity.csv"])
        write_workbook(web.folder.parent / "case.xlsx", load_case(folder))
        content = b64encode((web.folder.parent / "case.xlsx").read_bytes()).decode()
        web.do(DESK, "revise", revise={"name": "case.xlsx", "base64": content})
    elif way == "inline":
        web.do(DESK, "revise", revise=inline(files))
    else:
        packed = {"stay.zip": zipped({f"stay/{name}": text for name, text in files.items()})}
        sent = [("revise", each) for each in (packed if way == "zip" else files).items()]
        assert web.post(DESK, web.form(DESK, "revise"), files=sent).is_redirect
    result = web.settled()
    assert (result.final_cost, result.live) == (approx(100 * 21), True)


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (
            {"Cedar.yaml": REMOTE},
            "new address",
        ),
        ({"Cedar.yaml": "id: Cedar\nkind: python\nfile: c.py", "c.py": "1/0"}, "not there"),
        ({"capacity.csv": "firm,family\nAlder,"}, "capacity.csv"),
        ({"case.yaml": "[", "old/../../x.csv": ""}, "case.yaml"),
    ],
)
def test_an_uploaded_case_brings_no_code_and_no_address_and_a_faulty_one_says_where(
    web, files, cause
):
    before = web.settled().events
    problems = web.do(DESK, "revise", 422, revise=inline(case_files(**files)))["problems"]
    assert cause in " ".join(problem["text"] for problem in problems)
    assert web.settled().events == before


def test_answers_are_uploaded_whole_or_not_at_all(web):
    table = "provider,price,quantity,per,minimum,fixed_fee,move_fee\nP1,14,50,week,50,100,3\n"
    faulty = {"name": "calls.csv", "text": table + "P2,cheap,5,,,,\n"}
    (problem,) = web.do(DESK, "answers", 422, answers=faulty)["problems"]
    assert problem["text"].startswith("calls.csv, row 3")
    reply = web.do(DESK, "answers", answers={"name": "calls.csv", "text": table})
    assert reply["cost"]["amount"] == approx(2100)


def test_the_desk_gives_out_replaces_and_closes_links(web):
    old = web.path("Birch")
    assert web.url + old in web.page(DESK, "links")
    web.do(DESK, "renew", party="firm:Birch")
    web.do(DESK, "revoke", party="provider:P1")
    paths = old, web.path("Birch"), web.path("P1")
    assert [web.client.get(path).status_code for path in paths] == [404, 200, 404]


def test_every_page_opens_before_the_first_plan(tmp_path, no_files, monkeypatch):
    Run.start(STAY, out=tmp_path / "run").close()
    monkeypatch.setattr(Run, "step", lambda _: 1 / 0)
    with served(tmp_path / "run") as web:
        for party in (DESK, "Alder", "P1"):
            assert all("</main>" in page for page in web.pages(party))
