"""Links, and what the server refuses."""

import json
import time
import zipfile
from itertools import product

import pytest
from data import CASES
from internal.web import PAGES, guard
from served_runs import COLD, STAY, Forms, saved_run, served

from openpool.graph import Run

PARTIES = {"coordinator": "coordinator", "Birch": "firm", "P1": "provider"}
ACTIONS = [(role, do) for role, pages in PAGES.items() for do in pages.forms]
FILES = [(role, name) for role, pages in PAGES.items() for name in pages.files]
HOSTILE = "\"'><script>alert(1)</script>{{ 7*7 }}"


def seen(reply):
    headers = {name: value for name, value in reply.headers.items() if name != "date"}
    return reply.status_code, headers, reply.content


def every_request(web, path):
    """Each page, file and form of every role, and the route of `firm join`."""
    yield ("page", None), web.client.get(path)
    for role, name in FILES:
        yield (role, name), web.client.get(path, params={"file": name})
    for role, do in ACTIONS:
        yield (role, do), web.client.post(path, data={"do": do})
    yield ("join", None), web.client.post(f"{path}/v2/join?firm=Birch&hello=")


def test_every_wrong_link_gets_the_same_404_on_every_route(web, cli):
    assert len(web.site.app.routes) == 2  # A new route must be added to `every_request`.
    revoked, renewed, cut = web.path("Birch"), web.path("coordinator"), web.path("P1")[:-1]
    cli("links", web.folder, "--revoke", "Birch", "--renew", "coordinator")
    web.site.links.issue([("provider", "P2")], days=-1, renew=True)
    wrong = [revoked, renewed, web.path("P2"), cut, f"{cut}x", "/link/", "/link/%00é", "/nowhere"]
    expected = seen(web.client.get("/"))
    assert expected[0] == 404
    for path in wrong:
        assert [what for what, reply in every_request(web, path) if seen(reply) != expected] == []
    for method, path in product(("PUT", "DELETE", "OPTIONS"), (web.path("P1"), revoked)):
        assert seen(web.client.request(method, path)) == expected
    assert seen(web.client.get(web.path("P1") + "/")) == expected
    assert web.states() == []


@pytest.mark.parametrize(("party", "role"), PARTIES.items())
def test_a_link_opens_its_own_role_s_routes_and_no_other(web, party, role):
    expected = seen(web.client.get("/"))
    for (owner, what), reply in every_request(web, web.path(party)):
        if owner in (role, "page"):
            assert reply.status_code in (200, 303, 422), what
        else:
            assert seen(reply) == expected, what


def test_a_form_acts_for_the_link_s_party_whatever_it_names(tmp_path, no_files):
    birch = STAY.firms[1]
    idle = birch.model_copy(update={"id": "Cedar", "rows": birch.rows[7:]})
    with served(saved_run(tmp_path / "run", STAY.replace(firms=[*STAY.firms, idle]))) as web:
        forms = [form for party in ("Alder", "Birch") for form in Forms(web.page(party)).found]
        theirs = [form | {"load": "1"} for form in forms if form["do"] != "upload"]
        assert {form["do"] for form in theirs} == {"confirm", "refuse", "mark", "figures"}
        assert {web.post("Cedar", form).status_code for form in theirs} == {422}
        web.post("P2", web.form("P1", "quote") | COLD | {"provider": "P1", "party": "P1"})
        (quote,) = web.site.inbox.latest(9)
        assert quote.party == quote.asks.answers[0].provider == "P2"


def test_get_changes_nothing(web):
    web.settled()
    before = (web.folder / "journal.sqlite").read_bytes()
    for party in PARTIES:
        for form in Forms(web.page(party)).found:
            assert web.client.get(web.path(party), params=form | COLD).status_code == 200
    assert (web.folder / "journal.sqlite").read_bytes() == before


def test_a_post_from_another_site_is_refused(web):
    form = web.form("P1", "quote") | COLD
    for headers in (
        {"origin": "https://other.example"},
        {"origin": "null", "sec-fetch-site": "cross-site"},
        {"sec-fetch-site": "same-site"},
    ):
        assert web.post("P1", form, headers=headers).status_code == 403
    assert web.states() == []
    assert web.post("P1", form, headers={"origin": web.url}).status_code == 303


def test_size_and_rate_are_limited_for_each_link(web, monkeypatch):
    form = web.form("P1", "quote") | COLD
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
        for page in (*pages, web.page("Alder")):
            assert "&lt;script&gt;" in page
            assert "<script" not in page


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
    for file in (file for file in folder.rglob("*.*") if file != folder / "journal.sqlite"):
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
