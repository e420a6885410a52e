"""The dispatch list, on plans that can be worked out by hand and on seeded random ones."""

import random
from collections import Counter
from datetime import timedelta

import pytest
from internal.market import CapacityFirm, Member, Region, Vocabulary
from internal.report import (
    Party,
    dispatch_lines,
    dispatch_list,
    firm_parts,
    lines_for,
    meeting_workbook,
    summary_json,
)
from report_cases import DAY, NOW, case_of, firm, in_a_row, page_of, sheets, solved, words

from openpool.report.summary import summary
from openpool.report.tables import TABLES


def daily(name, place, capacities, loads, family="vault", **more):
    rows = [
        firm(name, (family, place, capacity, load), day=DAY + timedelta(n), **more).rows[0]
        for n, (capacity, load) in enumerate(zip(capacities, loads, strict=True))
    ]
    return CapacityFirm(id=name, rows=rows)


def plan(*firms, members=(), **rules):
    """The family has a name that openpool cannot know. Emergency capacity costs 10."""
    days = sorted({row.day for row in firms[0].rows})
    vocabulary = Vocabulary(families={"vault": {"unit": "crates", **rules}})
    region = Region(
        cells=in_a_row("A", "B", "C"), days=days, vocabulary=vocabulary, trade_at="lender"
    )
    recourse = [{"family": "vault", "tier1_price": 10}]
    return solved(case_of(region.cells, firms, region=region, recourse=recourse, members=members))


def said(result):
    return [f"{line.when}: {line.sentence}" for line in dispatch_lines(result)]


def rising_and_falling(**more):
    room = [20, 20, 0, 40]
    short = daily("Short", "a", room, [50] * 4, reach_km=50, transfer_cost=0.01, **more)
    return short, daily("Spare", "b", [100] * 4, [0] * 4)


def test_goods_go_out_when_a_stay_rises_and_come_back_when_it_falls_or_ends():
    out = "from Short (A) to Spare (B). Stays until Thu 14 Jan at the latest."
    back = "from Spare (B) to Short (A)."
    assert said(plan(*rising_and_falling(), per_truck=26)) == [
        f"Mon 11 Jan: Move out 30 crates (vault, 2 truckloads) {out}",
        f"Wed 13 Jan: Move out 20 crates (vault, 1 truckload) {out}",
        f"Thu 14 Jan: Bring back 40 crates (vault, 2 truckloads) {back}",
        f"Fri 15 Jan: Bring back 10 crates (vault, 1 truckload) {back} "
        "The plan ends; to stay on, ask the host.",
    ]


def test_a_move_cost_makes_a_stay_and_without_one_equal_days_are_provided_in_one_line():
    assert dispatch_list(plan(*rising_and_falling(move_cost=0.1)))[0].action == "move_out"
    tasks = dispatch_list(plan(*rising_and_falling()))
    assert {task.action for task in tasks} == {"provide"}
    assert [(len(task.days), task.quantity) for task in tasks] == [(2, 30), (1, 50), (1, 10)]


def test_goods_go_straight_from_one_host_to_the_next():
    result = plan(
        daily("Short", "a", [0, 0], [30, 30], reach_km=50, move_cost=0.1),
        daily("Early", "b", [30, 0], [0, 0]),
        daily("Late", "c", [0, 30], [0, 0]),
    )
    assert [task.action for task in dispatch_list(result)] == ["move_out", "move_on", "bring_back"]
    assert "from Early (B) to Late (C). The goods belong to Short." in said(result)[1]
    assert [len(part.dispatch) for part in firm_parts(result)] == [3, 2, 2]


def test_each_party_reads_a_task_from_its_own_side():
    result = plan(*rising_and_falling(), per_truck=26)
    owner, host = (lines_for(Party(kind="firm", id=id), result) for id in ("Short", "Spare"))
    load = "30 crates (vault, 2 truckloads)"
    assert owner[0].sentence.startswith(f"Send {load} to Spare (B), from your site in A.")
    assert host[0].sentence.startswith(f"Receive {load} from Short (A), at your site in B.")
    assert [line.verb for line in host] == ["Receive", "Receive", "Send", "Send"]


def test_sold_stock_is_shipped_from_its_host_and_not_brought_back_to_where_there_is_no_room():
    short = daily("Short", "a", [0, 0], [50, 10], reach_km=50)
    result = plan(short, daily("Spare", "b", [100] * 2, [0] * 2), per_truck=26)
    assert said(result)[1].startswith("Tue 12 Jan: Ship 40 crates (vault) straight from Sp")
    (shipped,) = lines_for(Party(kind="firm", id="Spare"), result, DAY + timedelta(1))
    assert shipped.way == "for Short, from your site in B"


def test_a_move_between_a_firm_s_own_sites_is_work_but_no_deal():
    short, spare = rising_and_falling()
    result = plan(CapacityFirm(id="Both", rows=(*short.rows, *spare.rows)), per_truck=26)
    assert "from Both (A) to Both (B)" in said(result)[0]
    assert not firm_parts(result)[0].deals


def test_every_output_says_whom_to_ring():
    members = [Member(firm="Spare", phone="555-0100", address="1 Dock Rd")]
    result = plan(*rising_and_falling(), members=members, per_truck=26)
    outputs = (
        summary(result),
        words(page_of(result), "dispatch"),
        str(sheets(meeting_workbook(result, NOW))["Dispatch"]),
        str(TABLES["dispatch"](result).rows),
    )
    assert all("555-0100" in text and "1 Dock Rd" in text for text in outputs)


def test_lost_goods_are_given_up_once_and_are_in_every_summary():
    result = plan(daily("Dead", "a", [5] * 3, [45] * 3, loss_cost=7))
    assert said(result) == ["Mon 11 Jan: Give up 40 crates (vault) at Dead (A)."]
    told = "Dead gives up 40 crates, worth 280.00 USD"
    assert told in summary(result)
    assert told in str(sheets(meeting_workbook(result, NOW))["Summary"])
    assert "vault in A on 11–13 Jan 40 crates" in words(page_of(result), "short")
    losses = [(row["lost"], row["newly_lost"]) for row in summary_json(result)["losses"]]
    assert losses == [(40, 40), (40, 0), (40, 0)]
    first = TABLES["gaps"](result).records()[0]
    assert [first[c] for c in ("gap", "emergency_cost", "lost", "loss_cost")] == [40, 0, 40, 280]


@pytest.mark.parametrize("seed", range(5))
def test_following_the_list_puts_the_goods_where_the_plan_has_them(seed):
    rng, days = random.Random(seed), 5
    firms = [
        daily(
            f"F{n}",
            place,
            [rng.choice([0, 40, 90]) for _ in range(days)],
            [rng.choice([30, 50]) for _ in range(days)],
            reach_km=50,
            move_cost=0.5,
        )
        for n, place in enumerate("abca")
    ]
    result = plan(*firms, whole=True)
    tasks, stays = TABLES["dispatch"](result).records(), Counter()
    assert tasks
    for day in (str(DAY + timedelta(n)) for n in range(days + 1)):
        for task in (task for task in tasks if task["day"] <= day <= task["last_day"]):
            for end, sign in (("from", -1), ("to", 1)):
                if task[end] not in (task["firm"], None):
                    stays[task["firm"], task[end], task[f"{end}_site"]] += sign * task["quantity"]
        planned = Counter()
        for row in TABLES["plan"](result).records():
            if row["day"] == day and row["from"] != row["to"]:
                planned[row["to"], row["from"], row["from_site"]] += row["quantity"]
        assert stays == planned
