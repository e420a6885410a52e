"""The dispatch list where the plan chooses trucks, on the case that can be solved by hand."""

from functools import cache

from data import CASES
from internal.report import Party, dispatch_lines, lines_for, summary_json
from pytest import approx
from report_cases import page_of, solved, words

from openpool.graph import load_case
from openpool.report.outputs import write_outputs
from openpool.report.summary import summary
from openpool.report.tables import TABLES


@cache
def doors():
    return solved(load_case(CASES / "doors"))


def test_each_day_has_its_trucks_its_waiting_goods_and_its_door_total():
    columns = "action", "quantity", "truckloads", "cost", "from_passing", "from_limit"
    rows = TABLES["dispatch"](doors()).records()
    assert [(row["day"][-2:], *map(row.get, columns)) for row in rows] == [
        ("01", "move_out", 40, 2, 100, 40, 40),
        ("01", "wait", 60, None, 600, 40, 40),
        ("02", "move_out", 40, 2, 100, 40, 40),
        ("02", "wait", 20, None, 200, 40, 40),
        ("03", "move_out", 20, 1, 50, 20, 40),
        ("04", "ship", 20, None, 0, None, None),
        ("05", "bring_back", 80, 4, 200, None, None),
    ]


def test_the_owner_sends_the_trucks_and_a_host_sees_neither_its_doors_nor_its_waiting_goods():
    owner, host = (lines_for(Party(kind="firm", id=id), doors()) for id in ("Alder", "Birch"))
    assert owner[0].haulage == "You send trucks 1–2 (10 km): 2 with 20."
    assert owner[1].note == "No more trucks can pass the doors that day."
    assert host[0].haulage == "Alder sends trucks 1–2 (10 km): 2 with 20."
    assert [line.verb for line in host] == ["Receive", "Receive", "Receive", "Ship", "Send"]
    assert not any(line.doors for line in host)


def test_waiting_goods_are_a_shortage_in_every_summary():
    result = doors()
    assert [(s.gap, s.cost) for s in result.shortages] == [approx((60, 600)), approx((20, 200))]
    assert [row["waiting"] for row in TABLES["gaps"](result).records()] == [60, 20]
    assert "Alder leaves up to 60 pallets waiting in Ashby on 1–2 Mar" in summary(result)
    assert "Goods waiting" in words(page_of(result), "short")


def test_it_says_what_one_more_truckload_a_day_would_save():
    """With 60 a day, 20 pallets leave a day sooner and 20 others too: 40 × (10 − 1)."""
    (sentence,) = summary_json(doors())["what_binds"]
    assert sentence.startswith("The doors of Alder (Ashby) are full on 1–2 Mar.")
    assert "One more truckload (20 pallets) a day would save about 360.00 USD" in sentence
    assert sentence in words(page_of(doors()), "dispatch")


def test_the_haulier_s_page_has_every_trip_and_no_money(tmp_path):
    write_outputs(doors(), tmp_path)
    page = (tmp_path / "dispatch.html").read_text("utf-8")
    assert all(line.haulage in page for line in dispatch_lines(doors()))
    assert "Alder (Ashby) 40 of 40" in page
    assert "USD" not in page
