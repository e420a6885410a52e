"""The live desk as a coordinator sees it. In two-firms the pool alone costs 940, 40 units short."""

import csv
import json
from datetime import date, datetime

import pytest
from data import CASES, ROOT
from loops import copy_case

from openpool.graph import InputError, Run, Settings, load_case
from openpool.report.booking_advice import booking_advice
from openpool.report.briefing import briefing
from openpool.report.changes import plan_changes
from openpool.report.summary import summary
from openpool.report.tables import TABLES
from openpool.report.verdicts import verdicts

HURRICANE = load_case(ROOT / "examples" / "hurricane")
GENERATOR = {"price": "$28 a pallet a week", "quantity": 120, "day": "13 Sep to 19 Sep"}
GENERATOR |= {"minimum": 120, "in_fee": 10, "out_fee": "$10 a pallet", "fixed_fee": 4000}


@pytest.fixture
def resume(cli, tmp_path):
    case = copy_case("two-firms", tmp_path / "case", live=True)
    cli("run", case, "--out", "run", "--policy", "paper")
    return lambda *flags: cli("resume", "run", *flags)


@pytest.fixture
def two_firms():
    with Run.start(load_case(CASES / "two-firms"), Settings(policy="paper")) as run:
        run.finish(settle=False)
        yield run


@pytest.fixture(scope="module")
def storm_start():
    with Run.start(HURRICANE, Settings(policy="paper")) as run:
        run.finish(settle=False)
        yield run


@pytest.fixture
def storm(storm_start):
    with storm_start.fork() as run:
        run.finish(settle=False)
        yield run


def heard(run, **said):
    before = run.result()
    run.answer_as_spoken(**said)
    return before, run.finish(settle=False)


def words(text):
    return " ".join(text.split())


def events():
    with Run.open("run") as run:
        return run.events


def test_an_answer_gives_its_verdict_the_booking_and_the_next_call_on_one_screen(resume):
    done = resume("--price", "8", "--quantity", "20", "--author", "Ann")
    assert len(done.output.splitlines()) <= 24
    for said in (
        "All of it would cost 160.00 USD",
        "Take 20 units on Mon 11 Jan, for 160.00 USD. It saves 440.00 USD",
        "The pool needs all of it, and more. It starts today. openpool resume run --book P1",
        "Next call",
    ):
        assert said in words(done.stdout)
    assert [event.author for event in events() if event.kind == "engaged"] == ["Ann"]
    assert "Contacts made" in resume("--verbose").stdout


def test_a_command_given_twice_changes_nothing(resume, tmp_path):
    first = ("--provider", "prairie", "--price", "8", "--quantity", "20")
    for flags in (
        first,
        ("--add", "--price", "9", "--quantity", "5"),
        ("--provider", "New Co", "--phone", "555-0100", "--ring-back", "11 Jan 3pm"),
        ("--book", "P1#1", "--book", "south>north"),
        ("--short", "P1#1", "--quantity", "15"),
        ("--cancel", "P1#2"),
    ):
        assert resume(*flags).exit_code == 3
        once = events()
        assert "recorded already" in resume(*flags).stderr
        assert events() == once
    state = json.loads(resume(*first, "--json").stdout)
    assert events() == once
    assert state["final_cost"] == pytest.approx(940 - 15 * (30 - 8))
    assert [(a["name"], a["advice"]) for a in state["booking_advice"]] == [
        ("P1", "booked"),
        ("South>North", "booked"),
    ]
    assert state["ring_backs"][0]["time"].startswith("2027-01-11T15:00")
    tasks = csv.DictReader((tmp_path / "run/dispatch.csv").read_text("utf-8-sig").splitlines())
    statuses = {task["from"]: task["status"] for task in tasks}
    assert statuses == {"P1": "booked", "South": "booked", "emergency": "planned"}


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--provider", "New Co", "--phone", "1", "--price", "x", "--quantity", "2"], "price"),
        (["--book", "South>North", "--book", "P2"], "has no quote"),
        (["--today", "11 Jan", "--cancel", "P1"], "has no quote"),
        (["--today", "soon"], "today:"),
        (["--price", "8", "--quantity", "2", "--in-fee", "1", "--move-fee", "2"], "together"),
        (["--book", "P1", "--price", "8"], "in separate calls"),
        (["--short", "P1"], "needs --quantity"),
    ],
)
def test_a_refused_command_records_nothing(resume, flags, cause):
    before, done = events(), resume(*flags)
    assert (done.exit_code, cause in done.stderr, events()) == (2, True, before)


def test_each_quote_of_a_call_has_its_own_verdict(cli, resume, tmp_path):
    (tmp_path / "a.csv").write_text("provider,price,quantity\nP1,8,20\nP1,31,20\n")
    taken, left = json.loads(resume("--answers", "a.csv", "--json").stdout)["verdicts"]
    assert (taken["take"], taken["cost"], taken["saving"]) == pytest.approx((20, 160, 440))
    assert left["take"] == 0
    assert "costs 31 USD a day, and is worth no more than 30 USD" in left["reason"]


def test_a_quote_that_fails_only_on_its_terms_says_so(two_firms):
    (verdict,) = verdicts(*heard(two_firms, price=8, quantity=20, fixed_fee=500))
    assert "Without its fixed fee it would save 440.00 USD" in verdict.reason


def test_the_advice_is_to_wait_until_a_deadline_or_the_last_call(storm):
    heard(storm, provider="calcasieu", **GENERATOR)
    later = {"provider": "sulphur", "price": 3, "quantity": 60, "day": "from 16 Sep"}
    _, result = heard(storm, **later, expires="2027-09-15 12:00")

    def advice(*now):
        quotes = booking_advice(result, datetime(2027, 9, *now).astimezone())
        return next((q.advice, q.deadline, q.by.day) for q in quotes if q.name == "P2")

    assert advice(13) == ("wait", "", 15)
    assert advice(14, 13) == ("decide", "it expires Wed 15 Sep at 12:00", 15)


def test_a_better_quote_from_one_who_is_rung_back_displaces_an_earlier_one(two_firms):
    heard(two_firms, provider="P1", price=8, quantity=40)
    _, result = heard(two_firms, provider="P2", ring_back="2027-01-06")
    assert booking_advice(result)[0].advice == "decide"
    before, after = heard(two_firms, provider="P2", price=1, quantity=40)
    assert "now takes nothing from Prairie Pallet" in verdicts(before, after)[0].reason
    assert "Ring back" not in briefing(before, after)
    assert booking_advice(after)[0].advice == "book"  # Nothing is short, so the calls have ended.


def test_a_provider_who_rings_in_is_placed_by_its_card_or_in_a_new_town(storm):
    with pytest.raises(InputError, match=r"quality: .* chilled, frozen"):
        heard(storm, provider="jennings", price="10/week", quantity=90)
    said = briefing(*heard(storm, provider="golden", price="18/month", quantity=50))
    assert "Assumed: storage, Beaumont, frozen." in said
    new = {"provider": "Red River Cold", "phone": "555-0100", "location": "Alexandria"}
    before, after = heard(storm, **new, price=1, quantity=20, family="storage", quality="frozen")
    assert "Alexandria, LA is added as a place" in briefing(before, after)
    assert verdicts(before, after)[0].take == 20


def test_a_cancellation_on_the_second_day_says_what_changed_and_whom_to_tell(storm):
    (verdict,) = verdicts(*heard(storm, provider="calcasieu", **GENERATOR))
    assert verdict.cost == pytest.approx(120 * 28 + 120 * 20 + 4000)
    storm.book("calcasieu")
    monday = storm.finish(settle=False)
    storm.set_today(date(2027, 9, 14))
    before = storm.finish(settle=False)
    assert plan_changes(monday, before) == []
    assert "Mon 13 Sep\n" not in summary(before).partition("Dispatch list")[2]
    for task in TABLES["dispatch"](before).records():
        assert (task["status"] == "assumed") == (task["last_day"] == "2027-09-13")
    storm.withdraw("calcasieu")
    after = storm.finish(settle=False)
    (lost,) = (c for c in plan_changes(before, after) if c.giver and c.giver.id == "P1")
    assert (lost.before, lost.after, [day.day for day in lost.days]) == (120, 0, [*range(14, 20)])
    assert (lost.concerns("Bayou Foods"), lost.concerns("Sabine Meats")) == (True, False)
    assert "Bayou Foods (337-555-0181)" in words(briefing(before, after))
