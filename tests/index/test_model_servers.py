"""Model servers as they really answer. Each reply is in the form that its maker documents."""

import json
import socket
import ssl
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer

import pytest
import trustme
from data import CASES
from internal.index import build_index
from internal.runtime import activity
from model_server import (
    ENDLESS_BODY,
    ENDLESS_ERROR,
    ENDLESS_HEADER,
    NOTHING,
    STORAGE,
    ModelServer,
    Reply,
    card_of,
    refuses,
    says,
)
from reading import CHICAGO, cards, stated

from openpool.graph import InputError, OpenpoolError, Run, run

ONE = cards("Pallet storage, temperature-controlled, with structured racking.")
ANSWER = json.dumps(STORAGE)


def index(server, directory=ONE, **settings):
    return build_index(directory, CHICAGO, "model", config=server.config(**settings))


def error(status, **details):
    return Reply(status, {"error": details})


def parameters(request):
    return request.get("response_format", {}).get("type"), request.get("temperature")


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr("openpool.index.llm.transport.FIRST_PAUSE", 0)


CARD_FAULTS = {
    "azure filter": (error(400, code="content_filter", message="Filtered."), "content"),
    "azure output filter": (says("", "content_filter"), "content filter"),
    "openrouter moderation": (
        error(403, code=403, message="No.", metadata={"flagged_input": "Bad storage"}),
        "for its content",
    ),
    "openai refusal": (says(None, refusal="I cannot help."), "refusal: I cannot help"),
    "firewall": (Reply(403, b"<h1>Blocked</h1>"), "HTTP 403"),
    "unexplained": (refuses(400, "Bad request"), "HTTP 400: Bad request"),
    "echo of the card": (refuses(400, "Cannot parse: temperature, structured"), "Cannot parse"),
    "crash": (refuses(500, "oops"), "HTTP 500"),
}


@pytest.mark.parametrize(("reply", "cause"), CARD_FAULTS.values(), ids=CARD_FAULTS)
def test_a_fault_of_some_cards_fails_those_alone_in_every_run(server, reply, cause):
    bad = [f"Bad storage {number}: temperature, structured." for number in range(6)]
    server.respond = lambda request: reply if "Bad" in card_of(request) else says(STORAGE)
    for read_now in (2, 0):
        result = index(server, cards(*bad, "Dry storage.", "Cold storage."))
        assert list(result.failures) == [f"P{number}" for number in range(1, 7)]
        assert cause in result.failures["P1"]
        assert (result.read_now, result.notices) == (read_now, ())
    assert set(map(parameters, server.requests)) == {("json_schema", 0)}


@pytest.mark.parametrize(
    ("reply", "message", "requests"),
    [
        (
            Reply(400, [{"error": {"code": 400, "message": "API key not valid. Pass another."}}]),
            r"refused the key.*\$MY_KEY",
            1,
        ),
        (error(200, code=401, message="Expired"), "refused the key", 1),
        (refuses(403, "Forbidden"), "refused the key", 2),
        (refuses(400, "Your region is not served"), "even a test question.*region", 4),
    ],
)
def test_a_fault_of_the_set_up_stops_on_the_first_card(
    server, monkeypatch, reply, message, requests
):
    monkeypatch.setenv("MY_KEY", "hush")
    server.respond = lambda request: reply
    with pytest.raises(OpenpoolError, match=message):
        index(server, cards("One.", "Two."), api_key_env="MY_KEY", concurrency=4)
    assert len(server.requests) == requests


def test_a_schema_that_is_refused_without_a_reason_is_given_up(server):
    server.respond = lambda request: (
        refuses(400, "Invalid argument") if "json_schema" in parameters(request) else says(STORAGE)
    )
    result = index(server)
    assert (result.read_now, parameters(server.requests[-1])) == (1, ("json_object", 0))
    assert "refused json_schema" in result.notices[0]


@pytest.mark.parametrize(
    "reply",
    [
        error(200, code=502, message="Upstream is down"),
        Reply(body={"error": "Upstream is down"}),
        Reply(body={"choices": [{"error": {"message": "Upstream is down"}, "message": {}}]}),
    ],
)
def test_an_error_inside_a_200_is_retried_and_shown(server, reply):
    server.script = [reply] * 3
    assert index(server, retries=1).failures == {"P1": "Upstream is down"}
    assert (index(server, retries=1).read_now, len(server.requests)) == (1, 4)


def test_a_wait_of_hours_is_not_obeyed(server):
    server.script = [refuses(429, "Daily limit", retry_after=7200)]
    with pytest.raises(OpenpoolError, match=r"wait of 7,200 s.*Daily limit"):
        index(server, retries=2)


def gemini_refuses(message, delay=None):
    details = [{"@type": "type.googleapis.com/google.rpc.RetryInfo", "retryDelay": delay}]
    error = {"code": 429, "message": message, "details": details if delay else []}
    return Reply(429, [{"error": error}])


@pytest.mark.parametrize(
    ("refusal", "seconds"),
    [
        (gemini_refuses("You exceeded your current quota.", "34s"), 34),
        (gemini_refuses("Please retry in 34.5s.", "34s"), 34.5),
        (refuses(429, "Rate limit reached. Please try again in 1m2.5s. Visit us."), 62.5),
        (refuses(429, "Please try again in 250ms."), 0.25),
        (refuses(429, "Please retry after 6 seconds."), 6),
    ],
)
def test_a_wait_in_the_body_is_announced_and_obeyed(server, monkeypatch, refusal, seconds):
    waits = []
    said = []
    monkeypatch.setattr("time.sleep", waits.append)
    server.script = [refusal] * 4
    with activity.showing_activity(said.append):
        assert index(server, retries=2).failures == {}
    assert waits == [seconds] * 4
    assert "asks for a wait" in said[0]


def test_a_run_that_met_a_long_wait_reads_its_cards_when_it_is_resumed(server, tmp_path):
    server.script = [says(STORAGE), gemini_refuses("Daily limit", "7200s")]
    with pytest.raises(OpenpoolError, match="resume the saved run"):
        run(CASES / "stay", out=tmp_path / "run", config=server.config(), reader="model")
    with Run.open(tmp_path / "run", config=server.config()) as resumed:
        assert resumed.finish().catalogue.unread == {}
    assert len(server.requests) == 4


@pytest.mark.parametrize(
    "reply",
    [
        says(
            [
                {"type": "thinking", "thinking": [{"type": "text", "text": json.dumps(NOTHING)}]},
                {"type": "text", "text": ANSWER[:9]},
                {"type": "text", "text": ANSWER[9:]},
            ]
        ),
        says("", reasoning_content=ANSWER),
        says(ANSWER, reasoning_content=json.dumps(NOTHING)),
        Reply(body=b"\n \n" + json.dumps(says(STORAGE).body).encode()),
    ],
    ids=["mistral", "lm studio", "reasoning beside it", "blank lines first"],
)
def test_the_answer_is_found_where_the_server_puts_it(server, reply):
    server.script = [reply]
    assert (stated(index(server).records[0], "families"), len(server.requests)) == ("storage", 1)


def test_a_cut_off_reported_as_an_error_gets_more_room_and_keeps_its_parameters(server):
    echo = '{"families": [{"quote": "temperature-controlled'
    server.script = [error(400, code="json_validate_failed", message="No", failed_generation=echo)]
    assert (index(server).notices, len(server.requests)) == ((), 2)
    assert server.requests[1] == server.requests[0] | {"max_tokens": 4800}


DOUBTFUL = {
    "unclosed think": says(f"<think>Perhaps {json.dumps(NOTHING)}"),
    "draft before a cut-off": says(f"Perhaps {json.dumps(NOTHING)} but", "length"),
    "draft in the reasoning": says("", reasoning_content=f"Perhaps {json.dumps(NOTHING)}, or"),
    "other key": says(NOTHING | {"services": STORAGE["families"]}),
    "other keys in a claim": says({"families": [{"evidence": "storage", "name": "storage"}]}),
    "no quotation": says({"families": [{"value": "storage"}]}),
}


@pytest.mark.parametrize("reply", DOUBTFUL.values(), ids=DOUBTFUL)
def test_a_doubtful_answer_is_never_stored(server, cache, reply):
    server.respond = lambda request: reply
    assert list(index(server).failures) == ["P1"]
    assert not list(cache.glob("readings/*/*.json"))


def small_context(tokens, report):
    """Reads the end of a prompt that does not fit, and gives `report(tokens)` as its count."""

    def respond(request):
        needed = sum(len(message["content"]) for message in request["messages"]) // 4
        if needed > tokens:
            return report(tokens)
        words = {"storage": "storage", "kitting": "processing"}
        found = [{"quote": w, "value": v} for w, v in words.items() if w in card_of(request)]
        return says(NOTHING | {"families": found}, tokens=needed)

    return respond


@pytest.mark.parametrize(
    ("context", "report"),
    [
        (2048, lambda tokens: says(NOTHING, tokens=tokens)),
        (4096, lambda tokens: says(NOTHING, tokens=tokens // 2 + 2)),
        (3000, lambda tokens: says(NOTHING, tokens=tokens)),
        (4096, lambda tokens: refuses(400, "The request exceeds the available context size")),
    ],
)
def test_a_card_that_does_not_fit_the_context_is_read_in_parts(server, context, report):
    server.respond = small_context(context, report)
    text = f"Pallet storage. {'We have a long history. ' * 800}Also kitting."
    (record,) = index(server, cards(text)).records
    assert stated(record, "families") == "processing storage"
    assert record.spans("families")[1].end == len(text) - 1


def test_a_card_whose_parts_do_not_fit_either_is_named(server):
    server.respond = small_context(1024, lambda tokens: says(NOTHING, tokens=tokens))
    assert "read only 1024 tokens" in index(server, cards("Storage. " * 9000)).failures["P1"]


@pytest.mark.parametrize("reply", [ENDLESS_BODY, ENDLESS_HEADER, ENDLESS_ERROR])
def test_the_timeout_bounds_the_whole_request(server, reply):
    server.script = [reply]
    assert index(server, timeout=0.3).failures == {"P1": "no answer in 0.3 s"}


def test_a_server_with_its_own_authority_is_trusted_through_ssl_cert_file(cache, monkeypatch):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    with ModelServer(tls) as server, authority.cert_pem.tempfile() as file:
        with pytest.raises(OpenpoolError, match="Set SSL_CERT_FILE"):
            index(server)
        monkeypatch.setenv("SSL_CERT_FILE", f"{file}.missing")
        with pytest.raises(InputError, match="SSL_CERT_FILE names"):
            index(server)
        monkeypatch.setenv("SSL_CERT_FILE", file)
        assert index(server).read_now == 1


class SocksProxy(BaseRequestHandler):
    """Whatever host it is asked for, it connects to the scripted server."""

    def handle(self):
        client = self.request
        client.recv(99)
        client.sendall(b"\x05\x00")
        self.server.asked.append(client.recv(999)[5:-2])
        client.sendall(b"\x05\x00\x00\x01" + bytes(6))
        with socket.create_connection(self.server.target) as upstream:
            threading.Thread(target=pipe, args=(client, upstream), daemon=True).start()
            pipe(upstream, client)


def pipe(source, target):
    with suppress(OSError):
        while data := source.recv(65536):
            target.sendall(data)


def test_a_socks_proxy_is_used_for_other_machines_only(server, monkeypatch):
    for name in ("http_proxy", "HTTP_PROXY", "all_proxy", "no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    far = "http://model.invalid/v1"
    with ThreadingTCPServer(("127.0.0.1", 0), SocksProxy) as proxy:
        proxy.asked, proxy.target, proxy.daemon_threads = [], server.server_address, True
        threading.Thread(target=proxy.serve_forever, args=(0.01,), daemon=True).start()
        address = f"127.0.0.1:{proxy.server_address[1]}"
        monkeypatch.setenv("ALL_PROXY", f"socks5://{address}")
        assert (index(server).read_now, proxy.asked) == (1, [])
        assert (index(server, base_url=far).read_now, proxy.asked) == (1, [b"model.invalid"])
        proxy.shutdown()
    monkeypatch.setenv("ALL_PROXY", f"socks4://me:hush@{address}")
    with pytest.raises(InputError, match=r"ALL_PROXY names a kind.*NO_PROXY") as raised:
        index(server, base_url=far, model="other")
    assert "hush" not in str(raised.value)
