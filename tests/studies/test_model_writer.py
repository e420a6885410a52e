import json
import re
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from internal.studies import CardFacts, faults

from openpool.graph import load_case
from openpool.studies.testbed.generator import Testbed

REGION = Testbed(1001).layout.region
FACTS = CardFacts("P1", "default", ("storage",), ("c1",), REGION.days[:1], "chilled", None, None)
GOOD = "Chilled and ambient storage in Harlowe on Monday, March 8."


@pytest.mark.parametrize(
    ("draft", "fault"),
    [
        (f"{GOOD} Trucking too.", "a service"),
        (f"{GOOD} GDP certified.", "a class of goods"),
        (f"{GOOD} Also Tuesdays.", "a day"),
        (f"{GOOD} Also 10 March.", "a day"),
        (f"{GOOD} Near Ropewalk.", "a place"),
        (f"{GOOD} 400 pallets.", "no amount"),
        (f"{GOOD} Large volumes.", "no size"),
        (f"{GOOD} Lowest prices.", "stance on price"),
        ("Chilled storage.", "leaves out"),
        ("", "paragraph"),
    ],
)
def test_a_draft_that_strays_from_the_facts_is_rejected(draft, fault):
    assert faults(GOOD, FACTS, REGION) == []
    (found,) = faults(draft, FACTS, REGION)
    assert fault in found


def test_days_that_are_to_be_implied_may_not_be_dates():
    implied = replace(FACTS, indirect=("days",))
    assert "to be implied" in faults(GOOD, implied, REGION)[0]
    assert faults("Storage in Harlowe, until Monday night.", implied, REGION) == []


@pytest.mark.parametrize("style", ["explicit", "default", "stress"])
def test_offline_cards_pass_the_same_checks(style):
    testbed = Testbed(1001, style=style)
    for provider, facts in zip(testbed.providers, testbed.disclosures, strict=True):
        assert faults(provider.description, facts, REGION) == []


@pytest.fixture
def server(tmp_path, monkeypatch):
    """A model that gets terse cards wrong every time, and the others wrong at first."""
    briefs = []

    class Model(BaseHTTPRequestHandler):
        def do_POST(self):
            request = json.loads(self.rfile.read(int(self.headers["content-length"])))
            brief = request["messages"][1]["content"]
            briefs.append(brief)
            card = f"Find us: {re.search('Places.*?: (.*)', brief)[1]}."
            if "Be terse" in brief or len(request["messages"]) == 2:
                card += " Open Sundays."
            body = {"choices": [{"message": {"content": json.dumps({"card": card})}}]}
            self.send_response(200 if request["model"] == "scribe" else 404)
            self.end_headers()
            self.wfile.write(json.dumps(body).encode())

        def log_message(self, *_):
            pass

    monkeypatch.setenv("OPENPOOL_CACHE", str(tmp_path / "cache"))
    with ThreadingHTTPServer(("127.0.0.1", 0), Model) as http:
        threading.Thread(target=http.serve_forever, args=(0.01,), daemon=True).start()
        address = f"http://127.0.0.1:{http.server_port}/v1"
        for file, model in (("openpool.toml", "scribe"), ("wrong.toml", "missing")):
            (tmp_path / file).write_text(f'[writer]\nbase_url = "{address}"\nmodel = "{model}"\n')
        yield briefs
        http.shutdown()


def test_a_model_writes_the_cards_once_with_a_flagged_fallback(cli, server, tmp_path):
    flags = "--network", "small", "--seed", 1001, "--json"
    first = cli("generate", "a", *flags)
    testbed, written = Testbed(1001, "small"), json.loads(first.stdout)
    terse = [facts.id for facts in testbed.disclosures if facts.terse]
    assert (written["fallbacks"], written["drafts"]) == (terse, 20 * 5 + 60 * 2)
    assert "20 of the cards" in first.stderr
    truths = map(json.loads, (tmp_path / "a" / "truth.jsonl").read_text().splitlines())
    assert [truth["id"] for truth in truths if truth["fallback"]] == terse
    for card, offline in zip(load_case(tmp_path / "a").providers, testbed.providers, strict=True):
        assert card == offline if card.id in terse else card.description.startswith("Find us")
    assert not re.search("distractor|expensive|unit_price", " ".join(server))

    server.clear()
    cli("generate", "b", *flags)
    assert server == []
    assert load_case(tmp_path / "b").providers == load_case(tmp_path / "a").providers


def test_a_writer_that_cannot_answer_stops_the_command(cli, server, tmp_path):
    result = cli("generate", "a", "--network", "small", "--seed", 1001, "--config", "wrong.toml")
    assert result.exit_code == 1
    assert "does not serve the model 'missing'" in result.stderr
    assert not (tmp_path / "a").exists()
