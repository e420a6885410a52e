"""The runs that release fc41c89 saved open whole, are not changed by reading, and can go on."""

import csv
import html
import json
import shutil
from datetime import datetime

import pytest
from data import DATA
from pytest import approx
from served_runs import AS_JSON, served

from openpool.graph import Run
from openpool.report.booking_advice import booking_advice
from openpool.report.tables import TABLES

RELEASE = DATA / "release-2"
LIVE = ["monday", "tuesday", "every-event", "admm", "served"]
SETTLED = [*LIVE, "simulated"]
FREE_TO_CHANGE = {"format", "run_format", "openpool", "warnings", "ask", "why", "draft"}
"""The keys of run.json that hold a version, or sentences that are worded when it is written."""
GAP = 1e-4
"""The runs' `gap` setting: the share of its cost by which a new plan may miss the best."""


def copy_of(name, tmp_path):
    return shutil.copytree(RELEASE / "runs" / name, tmp_path / name)


def read_json(file):
    return json.loads(file.read_text(encoding="utf-8"))


def facts_of(name):
    return read_json(RELEASE / "expected" / name / "facts.json")


def read_rows(file):
    with file.open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    return [{heading: number_or_text(cell) for heading, cell in row.items()} for row in rows]


def number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def assert_holds(now, released, place):
    """All that the release wrote is still there. New keys and columns may have joined it."""
    if isinstance(released, dict):
        for key in released.keys() - FREE_TO_CHANGE:
            assert key in now, f"{place} has lost {key}"
            assert_holds(now[key], released[key], f"{place}, {key}")
    elif isinstance(released, list):
        assert len(now) == len(released), place
        for number, item in enumerate(released):
            assert_holds(now[number], item, f"{place}, item {number}")
    elif isinstance(released, float):
        assert now == approx(released, rel=1e-7, abs=1e-6), place
    else:
        assert now == released, place


def is_renamed(table, old, new, facts):
    """Whether a row's status has changed as the changelog says."""
    change = old.get("status"), new.get("status")
    if table == "bids.csv":
        was_cancelled = any(kind in ("withdrawn", "committed") for kind, *_ in facts["events"])
        return was_cancelled and change in (("booked", "cancelled"), ("admitted", "cancelled"))
    is_way_back = old.get("action") == "bring_back" and change == ("planned", "booked")
    return is_way_back or change == ("done", "assumed")


def history(run):
    return [(event.kind, event.step, event.time, event.author) for event in run.events]


def released_history(name):
    return [
        (kind, step, datetime.fromisoformat(time), author)
        for kind, step, time, author in facts_of(name)["events"]
    ]


def booked(result):
    return {item.name for item in booking_advice(result) if item.advice == "booked"}


def link_of(submission, links):
    if submission["role"] == "coordinator":
        return links["coordinator"]
    return links[f"{submission['role']}s"][submission["party"]]


@pytest.mark.parametrize("name", SETTLED)
def test_the_report_has_the_released_figures_and_tables_and_changes_no_journal(name, cli, tmp_path):
    folder = copy_of(name, tmp_path)
    expected = RELEASE / "expected" / name
    journal = (folder / "journal.sqlite").read_bytes()
    assert cli("report", folder).exit_code == 0
    assert_holds(read_json(folder / "run.json"), read_json(expected / "run.json"), "run.json")
    tables = sorted(expected.glob("*.csv"))
    assert len(tables) == 9
    for table in tables:
        released = read_rows(table)
        now = read_rows(folder / table.name)
        for old, new in zip(released, now, strict=True):
            if is_renamed(table.name, old, new, facts_of(name)):
                old["status"] = new["status"]
            if table.name == "payments.csv":  # They are now in whole cents.
                old["amount"] = round(old["amount"], 2)
        assert_holds(now, released, table.name)
    assert (folder / "journal.sqlite").read_bytes() == journal


@pytest.mark.parametrize("name", [*SETTLED, "killed"])
def test_a_run_opens_with_its_events_bookings_and_day_and_is_not_changed(name, tmp_path):
    folder = copy_of(name, tmp_path)
    facts = facts_of(name)
    journal = (folder / "journal.sqlite").read_bytes()
    with Run.open(folder) as run:
        result = run.result()
        assert history(run) == released_history(name)
    assert booked(result) == set(facts["booked"])
    assert (result.today and result.today.isoformat()) == facts["today"]
    assert (folder / "journal.sqlite").read_bytes() == journal


@pytest.mark.parametrize("name", LIVE)
def test_a_run_takes_a_quote_and_a_booking_and_keeps_its_past(name, tmp_path):
    folder = copy_of(name, tmp_path)
    facts = facts_of(name)
    with Run.open(folder) as run:
        run.answer_as_spoken(
            provider="Newcomer",
            phone="337-555-0199",
            family="storage",
            quality="frozen",
            location="Lake Charles",
            price="0.1",
            quantity=10,
        )
        run.finish()
        run.book("Newcomer")
        run.finish()
    with Run.open(folder) as run:
        result = run.result()
        assert history(run)[: len(facts["events"])] == released_history(name)
    assert result.final_cost == approx(facts["cost_with_newcomer"], rel=GAP)
    assert booked(result) > set(facts["booked"])

    def past(plan):
        return [row for row in plan if row["day"] < (facts["today"] or "")]

    def moved(plan):
        return sorted((row["day"], row["from"], row["to"], row["quantity"]) for row in past(plan))

    released_plan = read_rows(RELEASE / "expected" / name / "plan.csv")
    assert moved(TABLES["plan"](result).records()) == moved(released_plan)


def test_the_last_decision_of_a_released_run_can_be_undone(tmp_path):
    with Run.open(copy_of("monday", tmp_path)) as run:
        run.undo()
        assert booked(run.finish()) == set(facts_of("monday")["booked"]) - {
            "Sabine Meats>Bayou Foods"
        }


def test_the_links_and_the_record_of_mail_are_kept(cli, tmp_path):
    folder = copy_of("served", tmp_path)
    facts = facts_of("served")
    assert_holds(json.loads(cli("links", folder, "--json").stdout), facts["links"], "links")
    letters = json.loads(cli("mail", folder, "--json").stdout)["letters"]
    held_back = {letter["provider"]: letter["held_back"] for letter in letters}
    assert sorted(facts["mailed"].values()) == [False, True]
    for provider, has_arrived in facts["mailed"].items():
        assert ("has been mailed" if has_arrived else "may have arrived") in held_back[provider]


def all_pages(web, link):
    names = web.client.get(link, headers=AS_JSON).json()["pages"]
    return "".join(web.client.get(link, params={"page": name}).text for name in names)


def test_the_old_links_show_every_submission_and_those_that_wait_can_be_verified(tmp_path):
    facts = facts_of("served")
    submissions = facts["submissions"]
    with served(copy_of("served", tmp_path)) as web:
        web.settled()
        assert web.states() == [submission["state"] for submission in submissions]
        assert web.client.get(facts["revoked_link"]).status_code == 404

        links = {link_of(submission, facts["links"]) for submission in submissions}
        pages = {link: html.unescape(all_pages(web, link)) for link in links}
        desk = pages[facts["links"]["coordinator"]]
        for submission in submissions:
            if submission["role"] != "coordinator":
                assert submission["summary"] in pages[link_of(submission, facts["links"])]
            if submission["state"] == "waiting":
                assert submission["summary"] in desk
        assert "The lender has agreed" in desk
        assert ">done<" in pages[facts["links"]["firms"]["Bayou Foods"]]

        for number, cost in facts["cost_after_verifying"].items():
            result = web.send("coordinator", "verify", {"numbers": number})
            assert result.final_cost == approx(cost, rel=GAP)
        assert "waiting" not in web.states()


def test_what_was_due_when_the_server_stopped_is_entered_exactly_once(tmp_path):
    folder = copy_of("killed", tmp_path)
    facts = facts_of("killed")
    with served(folder) as web:
        result = web.settled()
        states = [submission["state"] for submission in facts["submissions"]]
        assert web.states() == ["entered" if state == "due" else state for state in states]
    expected = facts["after_restart"]
    assert result.final_cost == approx(expected["final_cost"], rel=GAP)
    assert (result.contacts, result.quotes) == (expected["contacts"], expected["quotes"])
    with Run.open(folder) as run:
        added = run.events[len(facts["events"]) :]
    # P2's quote was written before the server stopped, so it must not be among these.
    senders = {event.author.partition(",")[0] for event in added} - {"openpool"}
    assert senders == {"P4", "Bayou Foods", "P8"}
    assert [event.step for event in added].count("engage") == 1
