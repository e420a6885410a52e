"""What firms and providers have entered or done outlasts a copy of the run, and their leaving."""

import json
from pathlib import Path

from desks import FAILING, Desk, editable
from firm_servers import TOKEN, FirmProcess
from served_runs import served

from openpool.graph import Run

SMALL = FAILING / "small"


def test_a_replan_keeps_what_was_entered_and_mails_nobody_again(cli):
    Path("openpool.toml").write_text('[mail]\nsender = "dana@example.org"\n')
    desk = Desk.of(SMALL, out="r", wave=2, policy="exhaustive")
    with desk.run:
        desk.send_figures("Birch", load=95)
        desk.do("register", provider="P3", family="storage", author="P3, by link (no. 2)")
        desk.do("answer", provider="P3", phone="555-0199")
        desk.do("confirm", "all", day="6 Sep", firm="Birch", author="Birch, by link (no. 1)")
    with served(Path("r")) as web:
        web.site.links.set_address("https://pool.example.org")
        links = {party: web.path(party) for party in ("Birch", "P1")}
    assert cli("mail", "r", "--drafts", "outbox").exit_code == 0
    assert len(list(Path("outbox").glob("*.eml"))) == 2

    cli("resume", "r", "--replan", SMALL, "--out", "next")
    with Run.open("next") as run:
        after = Desk(run)
    assert after.daily("plan", "quantity", **{"from": "Birch"}) == dict.fromkeys(range(6, 10), 5)
    assert after.result.case.providers == desk.result.case.providers
    assert after.result.case.providers[2].phone == "555-0199"
    assert after.result.registered == desk.result.registered == 1
    assert after.rows("dispatch", status="done") == desk.rows("dispatch", status="done") != []
    with served(Path("next")) as web:
        assert {party: web.path(party) for party in links} == links
    cli("mail", "next", "--drafts", "again")
    assert list(Path().glob("again/*.eml")) == []


def test_a_run_goes_on_without_a_remote_firm_that_has_died(cli, monkeypatch):
    case = editable(SMALL, Path())
    capacity = (case / "capacity.csv").read_text().splitlines(keepends=True)
    (case / "capacity.csv").write_text("".join(row for row in capacity if "Birch" not in row))
    (case / "firms").mkdir()
    monkeypatch.setenv("OPENPOOL_TOKEN_BIRCH", TOKEN)
    birch = FirmProcess(SMALL, "Birch")
    try:
        firm = f"id: Birch\nkind: remote\ntoken_env: OPENPOOL_TOKEN_BIRCH\nurl: {birch.url}\n"
        (case / "firms" / "birch.yaml").write_text(firm)
        pairing = f'[remote]\ntokens = {{OPENPOOL_TOKEN_BIRCH = "{birch.url}"}}\n'
        Path("openpool.toml").write_text(pairing)
        cli("run", case, "--out", "r")
        before = json.loads(cli("resume", "r", "--today", "7 Sep", "--json").stdout)
    finally:
        birch.kill()
    after = json.loads(cli("resume", "r", "--without", "Birch", "--json").stdout)
    assert after["statement"] == before["statement"]
    with Run.open("r") as run:
        desk = Desk(run)
    assert desk.daily("plan", "quantity", **{"from": "Birch"}) == {6: 40}
    assert desk.daily("gaps", "gap") == {6: 60, 7: 100, 8: 100, 9: 100}
    assert desk.billed(payee="Birch") > 0
