"""A response from its first day to its last, on the screen.

In `small`, Alder lacks 100 pallets on 6–9 Sep. Birch lends it 40, and emergency space costs 10.
"""

import csv
import json
import shlex
import shutil
from pathlib import Path

import pytest
from data import DATA

QUOTE = "--provider", "P1", "--price", "2", "--quantity", "60"


@pytest.fixture
def case(cli):
    return Path(shutil.copytree(DATA / "failing" / "small", "case"))


@pytest.fixture
def start(cli, case):
    def started(*flags, sure_until=None):
        if sure_until:
            with (case / "case.yaml").open("a") as head:
                head.write(f"sure_until: {sure_until}\n")
        cli("run", case, "--out", "run", "--settlement", "cost", *flags)
        return Desk(cli)

    return started


class Desk:
    def __init__(self, cli):
        self._cli = cli
        self.printed = ""

    def __call__(self, *flags):
        done = self._cli("resume", "run", *flags)
        assert done.exit_code in (0, 3), done.stderr
        self.printed = done.stdout
        return " ".join(done.stdout.split())

    def follow(self, flag):
        """Types the command with that flag which the last screen gave."""
        (line,) = (line for line in self.printed.splitlines() if f"resume run {flag}" in line)
        return self(*shlex.split(line)[3:])

    def advice(self, name):
        return next(a for a in json.loads(self("--json"))["booking_advice"] if a["name"] == name)


def table(name):
    return list(csv.DictReader(Path(f"run/{name}.csv").read_text("utf-8").splitlines()))


def edit(case, old, new):
    file = case / "capacity.csv"
    file.write_text(file.read_text().replace(old, new))


def test_past_days_are_asked_about_until_the_statement_is_closed(start):
    desk = start()
    desk(*QUOTE)
    said = desk("--today", "7 Sep")
    assert "Mon 6 Sep go as listed? 240.00 USD is assumed" in said  # 60 × 2 + 40 × (1 + 2)
    assert "Assumed to be in use, not booked" in table("bids")[0]["state"]
    assert "go as listed" not in desk.follow("--confirm")
    assert "This is the last day" in desk("--today", "9 Sep")
    assert "240.00 USD is owed so far" in desk.follow("--today")
    assert "All is confirmed, and 720.00 USD is owed" in desk.follow("--confirm")


def test_a_loan_that_new_figures_make_impossible_comes_first_with_its_cost(start, case):
    desk = start()
    desk("--book", "Birch>Alder")
    edit(case, "Birch,storage,ashby,,ambient,100,60", "Birch,storage,ashby,,ambient,0,0")
    said = desk("--revise", case)
    assert said.startswith("Your call By the new figures, Birch cannot give Alder 40 pallets")
    assert "costs 1,360.00 USD more" in said  # 40 × (4 × (10 − 1) − 2)
    assert "Tell Alder; Birch" in said
    assert desk().startswith("Your call")
    assert "Your call" not in desk.follow("--cancel")
    assert table("agreements")[0]["in_words"] == "Cancelled from 6 Sep"


def test_a_loan_that_is_impossible_in_part_is_cut_to_what_is_left(start, case):
    desk = start()
    desk("--book", "Birch>Alder")
    edit(case, "Birch,storage,ashby,,ambient,100,60", "Birch,storage,ashby,,ambient,25,0")
    assert "cannot give Alder 15 pallets" in desk("--revise", case)
    assert "Your call" not in desk.follow("--short")
    assert table("agreements")[0]["amounts"] == "25 on 6–9 Sep"


def test_a_booking_that_is_no_longer_used_is_pointed_out(start, case):
    desk = start()
    desk(*QUOTE)
    desk("--book", "P1")
    edit(case, "100,200", "100,100")
    said = desk("--today", "8 Sep", "--revise", case)
    assert "Alder: load 100, not 200" in said
    assert "booked for 8–9 Sep, but is no longer needed. Release it. 240.00 USD" in said
    assert "no longer needed" not in desk.follow("--release")
    (quote,) = table("bids")
    assert (quote["status"], quote["state"]) == ("released", "Released from 8 Sep, still paid for")


def test_a_quote_is_booked_as_far_as_is_sure_and_extended_in_time(start):
    desk = start(sure_until="2027-09-08")
    assert "Book it only as far as Wed 8 Sep" in desk(*QUOTE)
    desk.follow("--book P1")
    advice = desk.advice("P1")
    assert (advice["advice"], advice["by"], advice["wasted"]) == ("booked", "2027-09-08", 0)
    said = desk("--today", "7 Sep")
    assert "runs out tomorrow. If all ends on Wed 8 Sep, 120.00 USD is paid for nothing" in said
    desk.follow("--extend P1")
    assert table("agreements")[0]["in_words"] == "Booked for 6–9 Sep"


def test_the_days_of_a_week_s_rent_after_the_sure_end_are_paid_for_nothing(start):
    desk = start(sure_until="2027-09-07")
    desk("--provider", "P1", "--price", "7/week", "--quantity", "60")
    assert desk.advice("P1")["wasted"] == 60 * 5


@pytest.mark.parametrize(
    ("terms", "advice", "by"),
    [((), "wait", "2027-09-09"), (("--notice-days", "2"), "decide", "2027-09-07")],
)
def test_what_starts_later_can_wait_until_its_notice_is_due(start, terms, advice, by):
    desk = start(sure_until="2027-09-07")
    desk(*QUOTE, "--day", "9 Sep", *terms)
    assert [desk.advice("P1")[key] for key in ("advice", "by")] == [advice, by]


def test_nothing_that_starts_today_or_is_in_use_is_advised_to_wait(start):
    desk = start()
    desk(*QUOTE)
    desk("--provider", "P2", "--ring-back", "8 Sep 9am")
    assert desk.advice("P1")["deadline"] == "it starts today"
    desk("--today", "7 Sep")
    assert [desk.advice("P1")[key] for key in ("advice", "deadline")] == ["decide", "it is in use"]


def test_a_booking_that_ends_while_it_is_needed_is_pointed_out(start):
    desk = start()
    desk(*QUOTE, "--day", "6 Sep to 7 Sep")
    assert "ends on Tue 7 Sep, and the pool is then short until Thu 9 Sep" in desk("--book", "P1")
    assert "then short" not in desk.follow("--extend")


def test_the_price_that_a_verdict_asks_for_is_taken(start):
    desk = start()
    terms = "--provider", "P1", "--quantity", "60", "--fixed-fee", "1200", "--json"
    (left,) = json.loads(desk("--price", "9", *terms))["verdicts"]
    assert left["highest_price"] == 4.99  # Just under 10 a day, less the fee over 240 pallet days.
    assert f"It would be taken at {left['highest_price']} USD each a day or less" in left["reason"]
    (taken,) = json.loads(desk("--price", left["highest_price"], "--correct", *terms))["verdicts"]
    assert taken["take"] == 60


def test_a_gain_that_is_not_worth_a_call_is_named(start):
    desk = start("--min-gain", "200")
    desk(*QUOTE)
    desk("--today", "7 Sep")
    said = desk("--provider", "P3", "--price", "1", "--quantity", "60")
    assert "it would save only 180.00 USD, too little to change what people have been told" in said
