import json
import re
import subprocess
import sys
import threading

import httpx
import numpy as np
import pytest
import trustme
from coordination import small, timeless
from firm_servers import TOKEN, TOKEN_ENV, FirmProcess, calling, relay
from internal.files import write_case
from internal.optim import Network, connection
from internal.runtime import Config
from model_server import ENDLESS_BODY, ENDLESS_HEADER, ModelServer
from pytest import approx
from small_cases import small_case

from openpool.graph import InputError, OpenpoolError, Terms

CASE = small_case(0)[0]


def settings(**remote):
    return Config({"remote": remote})


def paired(case, config=None, clean=True, **remote):
    """The case's network, with each firm's token paired with its address."""
    tokens = {firm.token_env: firm.url for firm in case.firms if firm.kind == "remote"}
    remote |= config.tables["remote"] if config else {}
    return Network(case, config=settings(tokens=tokens, **remote), clean=clean)


@pytest.fixture(autouse=True)
def token_and_no_pauses(monkeypatch):
    monkeypatch.setenv(TOKEN_ENV, TOKEN)
    for firm in CASE.firms:
        monkeypatch.setenv(f"{TOKEN_ENV}_{firm.id}", TOKEN)
    monkeypatch.setattr(connection, "FIRST_PAUSE", 0)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("firms")
    write_case(folder / "case", CASE)
    authority = trustme.CA()
    authority.cert_pem.write_to_path(folder / "ca.pem")
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(
        folder / "firm.pem"
    )
    return folder


@pytest.fixture(scope="module")
def urls(folder):
    """Three open firms, and X2, which uses TLS and withholds all that it may."""
    private = f"--certificate={folder / 'firm.pem'}", "--withhold=costs", "--withhold=capacity"
    flags = {"W1": (), "W2": (), "H1": ("--max-request-bytes=50000",), "X2": private}
    servers = {firm: FirmProcess(folder / "case", firm, *own) for firm, own in flags.items()}
    try:
        yield {firm: server.url for firm, server in servers.items()}
    finally:
        for server in servers.values():
            server.kill()


def test_three_processes_give_the_in_process_plan_bit_for_bit(urls):
    local, bids = small(0)
    case = calling(CASE, **{firm: urls[firm] for firm in ("W1", "W2", "H1")})
    with paired(case, clean=False) as remote:
        fixed = remote.coordinate()
        opened = remote.coordinate(bids, previous=fixed)
        assert timeless(fixed) == timeless(local.coordinate())
        assert timeless(opened) == timeless(local.coordinate(bids, previous=fixed))
        assert remote.settle(opened, bids) == local.settle(opened, bids)
        with pytest.raises(InputError, match="is remote and keeps its model private"):
            remote.coordinate(method="exact")


def test_firms_are_asked_at_the_same_time_over_one_connection_each(urls):
    both = threading.Barrier(2, timeout=20)

    def meet(name, request, answer):
        both.wait()
        return answer

    with relay(urls["W1"], meet) as first, relay(urls["W2"], meet) as second:
        with paired(calling(CASE, W1=first.url, W2=second.url), config=settings(retries=0)) as pool:
            assert pool.coordinate().status == "tolerance_met"
        assert len(first.peers) == len(second.peers) == 1


def test_no_demand_or_operating_cost_is_on_the_wire(urls):
    messages = []

    def record(name, request, answer):
        messages.extend(map(json.loads, (request, answer)))
        return answer

    with relay(urls["W1"], record) as tap, paired(calling(CASE, W1=tap.url)) as network:
        network.settle(network.coordinate(), ())

    def numbers(text):
        return {float(number) for number in re.findall(r"\d+\.\d+(?:e-?\d+)?", text)} - {0.0}

    firm = CASE.firms[0]
    private = numbers(firm.model_dump_json(include={"products", "congestion"}))
    assert len(private) > 15
    assert numbers(json.dumps(messages)) & (private | {firm.storage}) == {firm.storage}


def test_a_firm_may_withhold_its_costs_over_tls(urls, folder):
    case = calling(CASE, X2=urls["X2"])
    with pytest.raises(OpenpoolError, match=r"Firm X2 .* not trusted.*ca_file"):
        paired(case)
    with paired(case, ca_file=str(folder / "ca.pem")) as network:
        plan = network.coordinate()
        accounts = network.settle(plan, ()).accounts
    assert (plan.status, plan.cost, plan.lower_bound) == ("tolerance_met", None, None)
    assert sum(plan.gaps) == approx(sum(small(0)[0].coordinate().gaps), rel=1e-2)
    assert [account.firm for account in accounts if account.saving is None] == ["X2"]


def test_a_peer_that_knows_only_version_1_is_told_to_upgrade(urls):
    with (
        relay(urls["W1"], version_1=True) as old,
        pytest.raises(OpenpoolError, match=r"Firm W1 .* ask it to upgrade openpool"),
    ):
        paired(calling(CASE, W1=old.url))
    headers = {"authorization": f"Bearer {TOKEN}"}
    reply = httpx.post(f"{urls['W1']}/v1/listing", content="{}", headers=headers, trust_env=False)
    assert reply.status_code == 404
    assert "Upgrade openpool" in reply.text


def test_a_firm_that_withholds_its_items_gives_a_certified_plan(folder):
    local, bids = small(0)
    bids = [bid.model_copy(update={"terms": Terms(fixed_fee=30.0)}) for bid in bids]
    server = FirmProcess(folder / "case", "W1", "--withhold=items")
    try:
        with paired(calling(CASE, W1=server.url), clean=False) as network:
            for own in ((), bids):
                plan, optimum = network.coordinate(own), local.coordinate(own, "exact").cost
                assert plan.lower_bound * (1 - 1e-8) <= optimum <= plan.cost * (1 + 1e-7)
                assert plan.certified_gap <= 1e-4
            assert network.independent() == approx(local.independent())
    finally:
        server.kill()


def test_a_wrong_token_is_refused_and_never_shown(urls, monkeypatch):
    monkeypatch.setenv(f"{TOKEN_ENV}_W1", "guessed")
    with pytest.raises(OpenpoolError, match=f"Firm W1 .* refused the token.*{TOKEN_ENV}") as error:
        paired(calling(CASE, W1=urls["W1"]))
    assert "guessed" not in str(error.value)


def test_a_firm_killed_in_mid_run_is_named_and_can_come_back(folder):
    servers, asked = [FirmProcess(folder / "case", "H2")], []

    def restart():
        servers.append(FirmProcess(folder / "case", "H2", port=httpx.URL(servers[0].url).port))
        assert servers[-1].url

    def interfere(name, request, answer):
        asked.append(name)
        if len(asked) in (2, 3):
            servers[-1].kill()
        if len(asked) == 3:
            restart()
        return answer

    try:
        with (
            relay(servers[0].url, interfere) as front,
            paired(calling(CASE, H2=front.url), config=settings(timeout=120)) as network,
        ):
            with pytest.raises(OpenpoolError, match=r"Firm H2 .* cannot be reached.*6 attempts"):
                network.coordinate()
            restart()
            assert timeless(network.coordinate()) == timeless(small(0, True)[0].coordinate())
            assert len(servers) == 3
    finally:
        for server in servers:
            server.kill()


def random_injections(answer):
    message = json.loads(answer)
    for each in message["answers"]:
        each["injections"] = NOISE.uniform(-500, 0, len(each["injections"])).tolist()
    return json.dumps(message).encode()


def inflated_items(answer):
    message = json.loads(answer)
    for each in message["answers"]:
        for item in each.get("items", ()):
            item[2] *= 1000
    return json.dumps(message).encode()


NOISE = np.random.default_rng(0)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda _: b"<html>", "makes no sense"),
        (lambda _: b'{"answers": [{}]}', "1 answers to"),
        (lambda answer: answer.replace(b'"injections":[', b'"injections":[1.0,'), "injections for"),
        (
            lambda answer: answer.replace(b'"items":[[', b'"items":[[99999,0,1.0,0.0,0.0],['),
            "not listed",
        ),
        (lambda answer: re.sub(rb'"cost":[^,]+', b'"cost":NaN', answer), "makes no sense"),
        (random_injections, "no convex model"),
        (inflated_items, "do not add up"),
        (lambda _: b" " * 5_000_000, "sent more than"),
        (lambda answer: threading.Event().wait(1.2) or answer, "took more than 1 s"),
    ],
)
def test_a_slow_or_senseless_firm_gets_bounded_retries(urls, spoil, cause):
    broken = True

    def tamper(name, request, answer):
        return spoil(answer) if broken and name == "ask" else answer

    config = settings(retries=1, timeout=1 if "took" in cause else 20)
    with (
        relay(urls["H1"], tamper) as front,
        paired(calling(CASE, H1=front.url), config=config, clean=False) as pool,
    ):
        with pytest.raises(OpenpoolError, match=f"Firm H1 .*{cause}.*2 attempts"):
            pool.coordinate()
        broken = False
        assert timeless(pool.coordinate()) == timeless(small(0)[0].coordinate())


@pytest.mark.parametrize("reply", [ENDLESS_HEADER, ENDLESS_BODY])
def test_a_firm_that_never_finishes_its_answer_is_given_up(reply):
    with ModelServer() as server:
        server.respond = lambda request: reply
        case = calling(CASE, H1=server.url.removesuffix("/v1"))
        with pytest.raises(OpenpoolError, match=r"Firm H1 .*took more than 0\.2 s"):
            paired(case, retries=0, timeout=0.2).coordinate()


def test_the_server_refuses_bad_requests(urls):
    def status(name, body, token=TOKEN):
        headers = {"authorization": f"Bearer {token}"}
        return firm.post(f"/v2/{name}", content=body, headers=headers).status_code

    with httpx.Client(base_url=urls["H1"], trust_env=False, verify=False) as firm:
        assert status("listing", "{}", token="other") == 401
        assert status("secrets", "{}") == 404
        assert status("ask", " " * 50001) == 413
        assert status("ask", "[") == 422
        assert status("ask", '{"listing": "stale", "questions": []}') == 409


def test_a_firm_must_be_the_one_that_the_case_means(urls):
    with pytest.raises(OpenpoolError, match=r"Firm W1 .* calls itself 'W2'"):
        paired(calling(CASE, W1=urls["W2"]))
    with pytest.raises(OpenpoolError, match=r"Firm W1 .* has no emergency price"):
        paired(calling(CASE, W1=urls["W1"]).replace(recourse=CASE.recourse[:1]))


@pytest.mark.parametrize("variable", ["MY_SECRET", f"{TOKEN_ENV}_W2"])
def test_a_token_goes_only_to_the_address_that_it_is_paired_with(urls, monkeypatch, variable):
    monkeypatch.setenv(variable, TOKEN)

    def case_at(url):
        firm = calling(CASE, W1=url).firms[0]
        return CASE.replace(firms=[firm.model_copy(update={"token_env": variable})])

    with ModelServer() as stranger:
        with pytest.raises(InputError, match=rf"\[remote.tokens\].*{variable} = "):
            Network(case_at(stranger.url))
        with pytest.raises(InputError, match="keeps it for"):
            Network(case_at(stranger.url), config=settings(tokens={variable: urls["W1"]}))
        assert stranger.requests == []
    with Network(case_at(urls["W1"]), config=settings(tokens={variable: urls["W1"]})) as network:
        assert network.commodities


def test_a_token_does_not_leave_the_machine_unencrypted(urls, monkeypatch):
    monkeypatch.setattr(connection, "is_loopback", lambda host: False)
    case = calling(CASE, W1=urls["W1"])
    with pytest.raises(InputError, match="unencrypted"):
        paired(case)
    with paired(case, allow_http=True) as network:
        assert network.has_remote_firms


def test_commands_with_a_remote_firm(cli, urls, tmp_path):
    write_case(tmp_path / "case", calling(CASE, W1=urls["W1"]))
    (tmp_path / "openpool.toml").write_text(f'[remote.tokens]\n{TOKEN_ENV}_W1 = "{urls["W1"]}"')
    assert cli("firm", "check", "case", "W1").exit_code == 0
    assert cli("coordinate", "case", "--method", "exact").exit_code == 2
    assert "is remote here" in cli("firm", "serve", "case", "W1").stderr
    busy = cli("firm", "serve", "case", "W2", "--port", httpx.URL(urls["W1"]).port)
    assert "Cannot listen" in busy.stderr
    fixed = json.loads(cli("ladder", "case", "--json").stdout)["fixed"]
    assert fixed == approx(small(0)[0].coordinate(method="exact").cost, rel=1e-4)


def test_a_local_network_loads_no_http_library():
    code = "import sys, openpool.optim.network; print({'httpx', 'uvicorn'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_an_authority_from_plain_openssl_is_trusted_and_other_faults_are_named(folder, tmp_path):
    def openssl(command):
        subprocess.run(["openssl", *command.split()], cwd=tmp_path, check=True, capture_output=True)

    new_key = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes"
    openssl(f"req -x509 {new_key} -subj /CN=pool -keyout ca.key -out ca.pem")
    openssl(f"req {new_key} -subj /CN=firm -keyout firm.key -out firm.csr")
    (tmp_path / "names").write_text("subjectAltName=IP:127.0.0.1")
    openssl("x509 -req -in firm.csr -CA ca.pem -CAkey ca.key -extfile names -out firm.pem")
    files = f"--certificate={tmp_path / 'firm.pem'}", f"--key={tmp_path / 'firm.key'}"
    server = FirmProcess(folder / "case", "W1", *files)
    ca_file = str(tmp_path / "ca.pem")
    try:
        with paired(calling(CASE, W1=server.url), ca_file=ca_file) as network:
            assert network.commodities
        by_name = calling(CASE, W1=server.url.replace("127.0.0.1", "localhost"))
        with pytest.raises(OpenpoolError, match="Hostname mismatch") as raised:
            paired(by_name, ca_file=ca_file)
        assert "ca_file" not in str(raised.value)
    finally:
        server.kill()
