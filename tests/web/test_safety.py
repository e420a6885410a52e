"""Links, and what the server refuses."""

import json
import time
import zipfile
from itertools import product

import pytest
from data import CASES
from internal.web import ROLES, guard
from served_runs import AS_JSON, COLD, STAY, Forms, saved_run, served

from openpool.graph import Run

PARTIES = {"coordinator": "coordinator", "Birch": "firm", "P1": "provider"}
ACTIONS = sorted({do for access in ROLES.values() for do in access.forms})
PAGES = sorted({name for access in ROLES.values() for name in access.pages})
FILES = sorted({name for access in ROLES.values() for name in access.files})
SENT = COLD | {"preview": ""}
HOSTILE = "\"'><script>alert(1)</script>{{ 7*7 }}"


def seen(reply):
    headers = {name: value for name, value in reply.headers.items() if name != "date"}
    return reply.status_code, headers, reply.content


def every_request(web, path, headers):
    """Each page, file and action of every role, and the route of `firm join`."""
    body = "json" if headers else "data"
    for name in PAGES:
        yield ("pages", name), web.client.get(path, params={"page": name}, headers=headers)
    for name in FILES:
        yield ("files", name), web.client.get(path, params={"file": name}, headers=headers)
    for do in ACTIONS:
        yield ("forms", do), web.client.post(path, **{body: {"do": do}})
    yield ("forms", "join"), web.client.post(f"{path}/v2/join?firm=Birch&hello=", headers=headers)


as_form_and_json = pytest.mark.parametrize("headers", [{}, AS_JSON], ids=["form", "json"])


@as_form_and_json
def test_every_wrong_link_gets_the_same_404_on_every_route(web, cli, headers):
    assert len(web.site.app.routes) == 2  # A new route must be added to `every_request`.
    revoked, renewed, cut = web.path("Birch"), web.path("coordinator"), web.path("P1")[:-1]
    cli("links", web.folder, "--revoke", "Birch", "--renew", "coordinator")
    web.site.links.issue([("provider", "P2")], days=-1, renew=True)
    wrong = [revoked, renewed, web.path("P2"), cut, f"{cut}x", "/link/", "/link/%00é", "/nowhere"]
    expected = seen(web.client.get("/", headers=headers))
    assert expected[0] == 404
    for path in wrong:
        replies = every_request(web, path, headers)
        assert [what for what, reply in replies if seen(reply) != expected] == []
    for method, path in product(("PUT", "DELETE", "OPTIONS"), (web.path("P1"), revoked)):
        assert seen(web.client.request(method, path, headers=headers)) == expected
    assert seen(web.client.get(web.path("P1") + "/", headers=headers)) == expected
    assert web.states() == []


@as_form_and_json
@pytest.mark.parametrize(("party", "role"), PARTIES.items())
def test_a_link_opens_its_own_role_s_routes_and_no_other(web, party, role, headers, monkeypatch):
    monkeypatch.setitem(guard.A_MINUTE, "provider", 600)
    expected = seen(web.client.get("/", headers=headers))
    for (kind, name), reply in every_request(web, web.path(party), headers):
        if name in getattr(ROLES[role], kind):
            assert reply.status_code in (200, 202, 303, 422), name
        else:
            assert seen(reply) == expected, name


def test_a_post_acts_for_the_link_s_party_whatever_it_names(tmp_path, no_files):
    birch = STAY.firms[1]
    idle = birch.model_copy(update={"id": "Cedar", "rows": birch.rows[7:]})
    with served(saved_run(tmp_path / "run", STAY.replace(firms=[*STAY.firms, idle]))) as web:
        web.do("coordinator", "answer", provider="P1", **COLD)
        web.do("coordinator", "today", today="14 Sep")
        before = web.site.result()
        loan = "Birch>Alder#frozen-storage"
        theirs = [
            ("Cedar", {"do": "agree", "loan": loan}),
            ("Cedar", {"do": "refuse", "loan": loan}),
            ("Cedar", {"do": "short", "short": loan, "quantity": "1", "day": "13 Sep"}),
            ("Birch", {"do": "short", "short": "P1#1", "quantity": "1", "day": "13 Sep"}),
            ("Cedar", {"do": "figures", "pool": "storage|ashby|frozen", "load": "1"}),
            ("P2", {"do": "withdraw", "quote": "P1#1"}),
            ("P2", {"do": "quote", "replaces": "P1#1"} | COLD),
        ]
        for party, fields in theirs:
            assert web.post(party, fields).status_code == 422
            assert web.client.post(web.path(party), json=fields).status_code == 422
        assert web.settled().events == before.events

        web.post("Cedar", {"do": "confirm", "day": "13 Sep", "firm": "Alder", "confirm": loan})
        assert web.settled().record.charges == []
        web.post("P2", {"do": "quote", "provider": "P1", "party": "P1"} | COLD)
        (quote,) = web.site.inbox.in_state("waiting")
        assert quote.party == web.site.inbox.action_of(quote).answer.provider == "P2"


@pytest.mark.parametrize(
    ("party", "fields"),
    [
        ("P1", {"do": "quote", "provider": "P2"} | COLD),
        ("P1", {"do": "quote", "phone": "555"} | COLD),
        ("Birch", {"do": "confirm", "day": "today", "firm": "Alder"}),
        ("coordinator", {"do": "budget", "budget": 3, "author": "Birch"}),
        ("coordinator", {"do": "undo", "of": "2027-01-01"}),
        ("coordinator", {"do": "revise", "loaded": "x"}),
        ("coordinator", {"do": "revise", "path": str(CASES / "stay")}),
        ("coordinator", {"do": "revise", "revise": str(CASES / "stay")}),
        ("coordinator", {"do": "answers", "answers": str(CASES / "stay" / "offers.csv")}),
        ("coordinator", {"do": "answer", "price": {"amount": 1}, "quantity": 1}),
    ],
)
def test_json_reaches_only_the_fields_of_a_form_and_never_a_path(web, party, fields):
    (problem,) = web.do(party, fields["do"], 422, **fields)["problems"]
    assert problem["field"] in fields
    assert web.states() == []


def test_no_party_sees_another_s_figures(web):
    web.do("coordinator", "answer", provider="P1", **COLD | {"quantity": 57, "minimum": 47})
    web.do("coordinator", "answer", provider="P2", **COLD | {"price": "913.57"})
    web.do("Birch", "figures", pool="storage|brill|chilled", capacity=7531)
    web.do("Alder", "figures", pool="storage|ashby|frozen", load=8642, day="19 Sep")
    web.do("coordinator", "book", book=["P1", "Birch>Alder"])
    web.do("coordinator", "today", today="14 Sep")
    total = f"{web.settled().final_cost:,.2f}"
    hidden = {
        "P1": ["Birch", "Fee Co", "913.57", "7,531", "8,642", "Pay below", total],
        "P2": ["Alder", "Birch", "Cold Co", "at least 47", "7,531", "8,642", "Pay below", total],
        "Alder": ["Fee Co", "913.57", "7,531", "at least 47", total],
        "Birch": ["Cold Co", "Fee Co", "913.57", "8,642", total],
    }
    for party, words in hidden.items():
        names = web.data(party)["pages"]
        pages = [page.partition("<body")[2] for page in web.pages(party)]
        shown = " ".join([*pages, *(json.dumps(web.data(party, name)) for name in names)])
        assert [word for word in words if word in shown] == [], party
    others = web.client.get(web.path("P2"), params={"received": 3}, headers=AS_JSON)
    assert others.json()["received"] is None


def test_get_changes_nothing(web):
    web.settled()
    before = (web.folder / "journal.sqlite").read_bytes()
    for party in PARTIES:
        for form in Forms("".join(web.pages(party))).found:
            assert web.client.get(web.path(party), params=form | COLD).status_code == 200
    assert (web.folder / "journal.sqlite").read_bytes() == before


def test_a_post_from_another_site_is_refused(web):
    form = web.form("P1", "quote") | SENT
    for headers in (
        {"origin": "https://other.example"},
        {"origin": "null", "sec-fetch-site": "cross-site"},
        {"sec-fetch-site": "same-site"},
    ):
        assert web.post("P1", form, headers=headers).status_code == 403
    assert web.states() == []
    assert web.post("P1", form, headers={"origin": web.url}).status_code == 303


def test_size_and_rate_are_limited_for_each_link(web, monkeypatch):
    form = web.form("P1", "quote") | SENT
    assert web.post("P1", form | {"note": "x" * 1001}).status_code == 413
    assert (
        web.client.post(
            web.path("P1"),
            content=b"a=" + b"x" * 30_000,
            headers={"content-type": "application/x-www-form-urlencoded"},
        ).status_code
        == 413
    )
    broken = {"content-type": "multipart/form-data; boundary=x"}
    assert web.client.post(web.path("P1"), content=b"torn", headers=broken).status_code == 400
    for text in (b"{", b"[1]", b'{"price": NaN}', b"[" * 5000):
        as_json = {"content-type": "application/json"}
        assert web.client.post(web.path("P1"), content=text, headers=as_json).status_code == 400
    monkeypatch.setitem(guard.A_MINUTE, "provider", 2)
    assert [web.client.get(web.path("P2")).status_code for _ in range(3)] == [200, 200, 429]
    assert web.client.get(web.path("P3")).status_code == 200


def test_users_text_stays_text(tmp_path, no_files):
    named = [p.model_copy(update={"name": HOSTILE + p.id}) for p in STAY.providers]
    with served(saved_run(tmp_path / "run", STAY.replace(providers=named))) as web:
        web.send("P1", "quote", **COLD, note=HOSTILE)
        pages = [web.page("P1"), web.page("coordinator")]
        pages.append(web.post("P1", web.form("P1", "quote") | {"price": HOSTILE}).text)
        web.send("coordinator", "verify")
        pages.append(web.page("Alder"))
        assert all("&lt;script&gt;" in page for page in pages)
        for page in (*pages, *web.pages("coordinator"), *web.pages("Alder")):
            assert "<script" not in page.replace(f"<script>{guard.SCRIPT}</script>", "")


def test_links_reach_the_drafts_and_no_page_log_or_exported_file(folder, cli, capfd):
    with served(folder) as web:
        secrets = [link.path.removeprefix("/link/") for link in web.site.links.all()]
        web.send("P2", "decline")
        link = web.url + web.path("P1")
        assert link in json.loads(cli("resume", folder, "--json").stdout)["requests"][0]["draft"]
        replies = [web.client.get(web.path(party)) for party in PARTIES]
        assert {reply.headers["referrer-policy"] for reply in replies} == {"no-referrer"}
        assert {reply.headers["cache-control"] for reply in replies} == {"no-store"}
    texts = [reply.text for reply in replies] + list(capfd.readouterr())
    with Run.open(folder) as run:
        run.fork(out=folder / "fork").close()
    for file in (file for file in folder.rglob("*.*") if file.is_file()):
        if file.suffix == ".xlsx":
            with zipfile.ZipFile(file) as book:
                texts += [book.read(name).decode() for name in book.namelist()]
        else:
            texts.append(file.read_bytes().decode("latin-1"))
    assert len(texts) > 30
    assert [secret for secret in secrets if secret in "".join(texts)] == []


def test_links_are_stable_and_can_be_closed_renewed_and_kept(folder, cli, monkeypatch):
    def links(*flags, run=folder):
        return json.loads(cli("links", run, "--json", *flags).stdout)

    first = links()
    assert (list(first["firms"]), list(first["providers"])) == (
        ["Alder", "Birch"],
        ["P1", "P2", "P3"],
    )
    assert links() == first
    assert links("--revoke", "P1")["closed"] == links()["closed"] == ["provider:P1"]
    renewed = links("--renew", "P1", "--days", "1")
    assert renewed["providers"]["P1"] != first["providers"]["P1"]
    assert renewed["firms"] == first["firms"]
    with Run.open(folder) as run:
        run.fork(out="fork").close()
    assert links("--keep", folder, run="fork") == renewed
    assert "Did you mean 'Birch'" in cli("links", folder, "--revoke", "birch").stderr
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now + 2 * 86_400)
    assert "P1, Cold Co (expired)" in cli("links", folder).stdout


def test_serve_refuses_plain_http_on_a_network_and_a_simulation(folder, cli):
    assert "unencrypted" in cli("serve", folder, "--host", "0.0.0.0").stderr
    assert "url" in cli("serve", folder, "--url", "pool.example").stderr
    Run.start(CASES / "stay", out="simulated").close()
    assert "is a simulation" in cli("serve", "simulated").stderr
