"""Long random responses, held after each action against books that share no code with openpool.

`OPENPOOL_TEST_SEEDS=30` tries that many seeds under each method.
"""

import os
from collections import defaultdict
from typing import NamedTuple

import pytest
from desks import Desk
from own_books import shifted
from pytest import approx
from responses import NOTE, Response

from openpool.graph import Run

ACTIONS = 50
HALF_A_CENT = 0.00501
MORE = range(int(os.environ.get("OPENPOOL_TEST_SEEDS", 0)))
TRIALS = [(seed, method) for seed in MORE for method in ("exact", "admm")]
OF_A_TRANSFER = (
    "from",
    "to",
    "family",
    "location",
    "day",
    "quality",
    "from_site",
    "to_site",
    "bid",
)
OF_AN_AGREEMENT = ("from", "family", "quality", "from_site", "amounts", "unit_price", "state")


class Seen(NamedTuple):
    today: str
    plan: list
    losses: list
    statement: list
    agreements: list

    @classmethod
    def of(cls, desk):
        return cls(str(desk.result.today or ""), *map(desk.rows, cls._fields[1:]))


def totals(rows, column, *keys):
    found = defaultdict(float)
    for row in rows:
        found[tuple(row[key] for key in keys)] += row[column]
    return {key: total for key, total in found.items() if abs(total) > 1e-9}


def account(row):
    return row["bid"] or f"{row['from']}>{row['to']}#{row['quality']}-{row['family']}"


def check_the_past(before, after, action):
    """Only a shortfall changes a past day: its own transfers, and what is bought in their place."""

    def past(seen):
        rows = [row for row in seen.plan if row["day"] < after.today]
        if action["do"] == "short":
            on_other_days = [row for row in rows if row["day"] != action.get("day")]
            others = (r for r in rows if account(r) != action["short"] and r["from"] != "emergency")
            rows = [*on_other_days, *others]
        lost = [row for row in seen.losses if row["day"] < after.today]
        return totals(rows, "quantity", *OF_A_TRANSFER) | totals(lost, "lost", "firm", "day")

    assert past(after) == approx(past(before))
    owed = [
        [line_of(r) for r in seen.statement if r["status"] == "owed"] for seen in (before, after)
    ]
    assert owed[1][: len(owed[0])] == owed[0]


def line_of(row):
    return tuple(row[key] for key in ("agreement", "payer", "payee", "day", "amount", "note"))


def check_the_agreements(before, after, action):
    subject = action.get(action["do"])
    now = {row["id"]: row for row in after.agreements}
    for was in before.agreements:
        if subject in (was["id"], "all"):
            continue
        assert [now[was["id"]][key] for key in OF_AN_AGREEMENT] == [was[k] for k in OF_AN_AGREEMENT]
        if was["kind"] == "loan" and action["do"] != "today":
            assert now[was["id"]]["total"] == was["total"]
    if action["do"] not in ("book", "confirm", "short"):
        assert len(after.agreements) == len(before.agreements)


def check_the_money(seen, books, cost):
    assert cost == approx(books.cost(seen.plan, seen.losses), abs=0.01)
    assert all(row["amount"] == round(row["amount"], 2) for row in seen.statement)
    billed = totals(seen.statement, "amount", "payee")
    due = defaultdict(list)
    for id, amount in books.owed_for_quotes(seen.plan).items():
        due[books.quotes[id].terms["provider"]].append(amount)
    for provider, amounts in due.items():
        assert billed.get((provider,), 0) == approx(sum(amounts), abs=HALF_A_CENT * len(amounts))
    bought = sum(cost for day, cost in books.emergency_costs(seen.plan).items() if day < seen.today)
    assert billed.get(("emergency",), 0) == approx(bought, abs=HALF_A_CENT)
    by_agreement = totals(seen.statement, "amount", "agreement")
    for row in seen.agreements:
        assert row["total"] == approx(by_agreement.get((row["id"],), 0))


def check_the_close(desk, seen):
    assert {row["status"] for row in seen.statement} == {"owed"}
    paid = totals(desk.rows("payments"), "amount", "payer", "payee")
    assert totals(seen.statement, "amount", "payer", "payee") == approx(paid)
    saved = desk.result.independent_cost - desk.result.final_cost
    assert sum(row["saving"] for row in desk.rows("accounts")) == approx(saved, abs=0.05)
    loans = [row for row in seen.plan if row["from_kind"] == "firm" and row["from"] != row["to"]]
    charged = totals([row | {"id": account(row)} for row in loans], "charge", "id", "day")
    lines = [row for row in seen.statement if row["note"] != NOTE]
    stated = totals(lines, "amount", "agreement", "day")
    booked_only = {str(loan.day) for loan in desk.result.record.idle}
    for (id, day), charge in charged.items():
        assert day in booked_only or stated.get((id, day), 0) == approx(charge, abs=2 * HALF_A_CENT)


def step(response, history, *verb, **fields):
    before = history[-1]
    action = response.act(*verb, **fields)
    after = Seen.of(response.desk)
    if action is None:
        assert after == before
    elif action["do"] == "undo":
        history.pop()
        assert (after.statement, after.agreements) == history[-1][3:]
        history[-1] = after
    else:
        check_the_past(before, after, action)
        check_the_agreements(before, after, action)
        history.append(after)
    check_the_money(after, response.books, response.desk.result.final_cost)


@pytest.mark.parametrize(("seed", "method"), TRIALS or [(7, "exact"), (8, "exact"), (5, "admm")])
def test_the_record_agrees_with_independent_books_after_every_action(seed, method, tmp_path):
    response = Response(tmp_path, seed, method)
    history = [Seen.of(response.desk)]
    with response.desk.run:
        try:
            while len(response.log) < ACTIONS:
                step(response, history)
            step(response, history, "today", today=shifted(response.books.days[-1], 1))
            step(response, history, "confirm", confirm="all")
        finally:
            print(*response.log, sep="\n")
    check_the_close(response.desk, history[-1])
    with Run.open(tmp_path / "run") as saved:
        assert Seen.of(Desk(saved)) == history[-1]
