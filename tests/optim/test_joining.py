"""Firms that dial in, and what a coordinator can learn from them."""

import csv
import json
import socket
import threading
from contextlib import contextmanager

import httpx
import numpy as np
import pytest
from coordination import timeless
from data import CASES
from firm_servers import TOKEN, TOKEN_ENV, calling
from internal.files import load_offers, write_case
from internal.market import CapacityFirm
from internal.optim import (
    PATH,
    Commitments,
    Disclosure,
    FirmService,
    Lobby,
    Network,
    PlanDetails,
    Promise,
    as_bids,
    hosting,
    joining,
    listen,
    pair_of,
    past_of,
    promises_of,
)
from internal.runtime import Config
from pytest import approx
from starlette.applications import Starlette
from starlette.routing import Route

from openpool.graph import InputError, OpenpoolError, load_case

CASE = load_case(CASES / "stay")
OFFERS = load_offers(CASES / "stay", CASE)
ALDER, BIRCH = CASE.firms
DIALLING = calling(CASE, Alder=None, Birch=None)


@pytest.fixture
def port(monkeypatch):
    monkeypatch.setenv(TOKEN_ENV, TOKEN)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def settings(port, **more):
    return Config({"remote": {"port": port, **more}})


class KilledError(Exception):
    pass


@contextmanager
def joined(url, *services, token=TOKEN):
    """The firms dial in from threads. One that is killed starts again with nothing remembered."""
    over = threading.Event()

    def take_part(service):
        while not over.is_set():
            try:
                joining.join(service, url, token, Config(), lambda _: None, over.is_set)
            except KilledError:
                continue

    threads = [threading.Thread(target=take_part, args=(each,), daemon=True) for each in services]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        over.set()


def at(port):
    return f"http://127.0.0.1:{port}"


def test_firms_that_dial_in_give_the_local_plan_even_if_one_is_killed(port):
    rounds, plans = [], []

    def die_in_round_2(asked):
        rounds.append(asked)
        if len(rounds) == 2:
            raise KilledError

    local = Network(CASE)
    bids = as_bids(local, OFFERS)
    alder = FirmService(ALDER, CASE, on_plan=plans.append)
    birch = FirmService(BIRCH, CASE, on_round=die_in_round_2)
    with joined(at(port), alder, birch), Network(DIALLING, config=settings(port)) as network:
        plan = network.coordinate(bids)
        assert len(rounds) == plan.iterations + 1
        assert timeless(plan) == timeless(local.coordinate(bids))
        assert plan.cost == approx(2100)
        for rule in ("market", "share", "cost"):
            settlement = network.settle(plan, bids, rule)
            assert settlement == local.settle(plan, bids, rule)
        assert network.send_plan(plan, bids, settlement) == []
    (own,) = plans
    assert {(line.action, line.quantity, line.other) for line in own.lines} == {
        ("borrow", 50, "Birch"),
        ("borrow", 50, "P1"),
    }
    assert own.account.firm == "Alder"


def test_a_booked_loan_and_the_past_bind_firms_that_dial_in(port):
    local = Network(CASE)
    first, bids = local.coordinate(), as_bids(local, OFFERS)
    promises = tuple(Promise(pair_of(t, local.commodities), t.quantity, 0) for t in first.transfers)
    loans = tuple(p for p in promises if p.pair.giver.party.id == "Birch")
    details = PlanDetails(CASE, local.commodities, first, ())
    made = promises_of(details, [0.0] * len(promises), None)
    past = past_of(details, made, CASE.region.days[:2])
    today = CASE.region.days[2]
    ahead = tuple(loan for loan in loans if loan.day >= today)
    held = Commitments(today=today, past=past, planned=promises, loans=ahead)
    services = (FirmService(firm, CASE) for firm in CASE.firms)
    with joined(at(port), *services), Network(DIALLING, config=settings(port)) as network:
        plan = network.coordinate(bids, commitments=held)
    # Birch keeps 60 all week. The other 40 spend two days in emergency space, then go to Cold Co.
    assert plan.cost == approx(60 * 21 + 40 * (20 + 2) + 50 * 14 + 100 + 40 * 3)
    assert plan.cost == approx(local.coordinate(bids, "exact", commitments=held).cost)
    assert {t.quantity for t in plan.transfers if t.giver.id == "Birch"} == {60}


def test_the_coordinator_names_who_is_missing_and_can_go_on_without(port, cli, tmp_path):
    write_case(tmp_path / "case", calling(CASE, Birch=None), OFFERS)
    (tmp_path / "openpool.toml").write_text(f"[remote]\nport = {port}\nwait = 0.1\n")
    refused = cli("run", "case")
    assert f"openpool firm join {at(port)}" in refused.stderr
    assert "0 of 1 connected, but not Birch" in refused.stderr
    assert "--without Birch" in refused.stderr
    assert (
        json.loads(cli("coordinate", "case", "--without", "Birch", "--json").stdout)["cost"] == 7200
    )
    assert "Did you mean" in cli("run", "case", "--without", "Burch").stderr


def test_the_join_command_shows_its_rounds_and_its_plan(port, cli, tmp_path):
    write_case(tmp_path / "own", CASE.replace(firms=[BIRCH]))

    def coordinate():
        with Network(calling(CASE, Birch=None), config=settings(port)) as network:
            plan = network.coordinate()
            network.send_plan(plan, (), network.settle(plan, (), "cost"))

    coordinator = threading.Thread(target=coordinate)
    coordinator.start()
    done = cli(
        "firm",
        "join",
        at(port),
        "own",
        "--once",
        "--offer-at-most",
        "storage=40",
        "--out",
        "ours.csv",
    )
    coordinator.join()
    assert done.exit_code == 0
    assert "Round 2, " in done.stderr
    assert "2027-09-13 to 2027-09-19  lend    40 pallets of storage" in done.stdout
    with (tmp_path / "ours.csv").open() as file:
        assert sum(float(row["amount"]) for row in csv.DictReader(file)) == approx(40 * (7 + 2))
    assert "is no amount" in cli("firm", "join", at(port), "own", "--offer-at-most", "x").stderr


def test_a_wrong_token_or_firm_is_turned_away(port):
    birch = FirmService(BIRCH, CASE)
    with joined(at(port), birch), Network(calling(CASE, Birch=None), config=settings(port)):
        for service, token in ((birch, "another"), (FirmService(ALDER, CASE), TOKEN)):
            with pytest.raises(InputError, match="does not expect firm"):
                joining.join(service, at(port), token, Config(), print)
        unknown = httpx.post(
            at(port) + PATH, headers={"authorization": "Bearer None"}, trust_env=False
        )
        assert unknown.status_code == 401


def test_tokens_do_not_cross_a_network_unencrypted(port, monkeypatch):
    monkeypatch.setattr("openpool.optim.remote.lobby.is_loopback", lambda host: False)
    monkeypatch.setattr("openpool.optim.remote.connection.is_loopback", lambda host: False)
    with pytest.raises(OpenpoolError, match="unencrypted"):
        Network(DIALLING, config=settings(port))
    with pytest.raises(OpenpoolError, match="unencrypted"):
        joining.join(FirmService(BIRCH, CASE), at(port), TOKEN, Config(), print)


def test_another_server_can_host_the_lobby_behind_its_own_links(monkeypatch):
    monkeypatch.delenv(TOKEN_ENV, raising=False)
    lobby = Lobby()

    async def by_link(request):
        return await lobby.answer(request, "Birch")

    app = Starlette(routes=[Route("/a-secret-link" + PATH, by_link, methods=["POST"])])
    server, opened, url = listen(app, "127.0.0.1", 0, None, None, "")
    threading.Thread(target=server.run, args=([opened],), daemon=True).start()
    with (
        hosting(lobby),
        joined(f"{url}/a-secret-link", FirmService(BIRCH, CASE), token=None),
        Network(calling(CASE, Birch=None)) as network,
    ):
        assert network.coordinate().cost == approx(4140)
    server.should_exit = True


@pytest.mark.parametrize(("withheld", "cost"), [("items", 2100), ("costs", None)])
def test_a_firm_that_withholds_still_gets_a_whole_plan_with_terms(port, withheld, cost):
    birch = FirmService(BIRCH, CASE, disclosure=Disclosure(frozenset([withheld])))
    with joined(at(port), birch), Network(calling(CASE, Birch=None), config=settings(port)) as pool:
        plan = pool.coordinate(as_bids(pool, OFFERS))
    assert plan.cost == (cost and approx(cost, rel=1e-4))
    assert {(t.giver.id, t.quantity) for t in plan.transfers} == {("Birch", 50), ("P1", 50)}


def inferred(service):
    """What a coordinator works out about a one-pool firm, from its listing and one question."""
    listing = json.loads(service.reply("v2/listing", b"{}"))
    (part,) = listing["parts"]
    fingerprint = joining.wire.PartsListing.model_validate(listing).fingerprint
    question = {"ask": "plan-at", "prices": [5.0]}
    body = json.dumps({"listing": fingerprint, "questions": [[0, question]]})
    (answer,) = json.loads(service.reply("v2/ask", body.encode()))["answers"]
    (spare,), capacity = answer["injections"], np.sum(part["weights"] or 0) or None
    lend_cost = answer["items"][0][3] / spare if "items" in answer else answer["cost"] / spare
    return {"spare": spare, "lend_cost": lend_cost, "load": capacity and capacity - spare}


def test_what_a_coordinator_can_infer_and_what_a_firm_can_do_about_it():
    case = load_case(CASES / "two-firms")
    row = case.firms[1].rows[0].model_copy(update={"capacity": 431, "load": 277, "lend_cost": 1.75})
    firm = CapacityFirm(id="South", rows=(row,))

    def seen(case=case, **kept):
        return inferred(FirmService(firm, case, disclosure=Disclosure(**kept)))

    assert seen() == {"spare": 154, "lend_cost": 1.75, "load": 277}
    assert seen(withheld=frozenset(["items"])) == approx(seen())
    assert seen(withheld=frozenset(["capacity"])) == {"spare": 154, "lend_cost": 1.75, "load": None}
    assert seen(most_lent={None: 50}) == {"spare": 50, "lend_cost": 1.75, "load": 381}
    one_tier = {"tier1_capacity": None, "tier2_price": None, "scale": None}
    no_cheap_tier = case.replace(recourse=[r.model_copy(update=one_tier) for r in case.recourse])
    assert seen(no_cheap_tier)["load"] is None
