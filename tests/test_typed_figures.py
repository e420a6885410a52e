"""A typed figure keeps its unit. In `quotes`, 2,000 pallets are short for 5 days, at 50 a day."""

import asyncio
import csv
import random
import shutil
from datetime import date
from pathlib import Path

import pytest
from data import DATA
from keyboard import using
from langgraph.checkpoint.memory import InMemorySaver
from langgraph.types import Command
from served_runs import saved_run, served

from openpool.graph import InputError, Run, Settings, build_graph, load_case, result_of

ALONE = 2000 * 5 * 50
DECLARED = "rates: {MXN: 0.05, EUR: 1.25}\nconversions: {storage: {sq ft: 0.0625}}\n"
PAPER = Settings(policy="paper")


def case_named(name, **changes):
    return load_case(DATA / "failing" / name).replace(**changes)


def answered(case, *actions):
    with Run.start(case, PAPER) as run:
        for said in actions:
            run.finish(settle=False)
            run.apply({"provider": case.providers[0].id, "day": "all"} | said)
        return run.finish(settle=False)


def bill(result, units):
    return result.final_cost - (ALONE - units * 5 * 50)


@pytest.mark.parametrize(
    ("name", "said", "cause"),
    [
        *(("quotes", {"price": p}, "no exchange rate") for p in ("90 MXN", "£5", "€30", "9 pesos")),
        *(("quotes", {"price": p}, "not a number") for p in ("5 + VAT", "5 - 100", "5 or 1000")),
        ("quotes", {"quantity": "1.200"}, "could mean 1.2 or 1200"),
        ("quotes", {"price": "4.5", "quantity": "1.200"}, "could mean"),
        ("quotes", {"lot": "1e-20"}, "too small"),
        ("quotes", {"lot": 1e-20}, "too small"),
        ("quotes", {"fixed_fee": "000"}, "in a shell"),
        ("quotes", {"quantity": "+40"}, "starts with a plus"),
        ("quotes", {"expires": "4 Jan 17"}, "not a time"),
        ("quotes", {"expires": "4 Jan 5pm EST"}, "not a time"),
        ("quotes", {"provider": "Quince", "phone": "555"}, "the listed Quince Depot, or a new"),
        ("shifts", {"price": "$30 an hour"}, "counted in shifts"),
    ],
)
def test_what_cannot_be_used_is_refused(name, said, cause):
    with pytest.raises(InputError, match=cause) as error:
        answered(case_named(name), {"price": "5", "quantity": "4"} | said)
    assert not any(word in str(error.value) for word in ("yaml", "decimal_mark", "`"))


def test_a_conversion_is_said():
    result = answered(
        case_named("quotes", rates={"MXN": 0.055}), {"price": "90 MXN", "quantity": 9}
    )
    assert "90 MXN counts as 4.95 USD." in result.contacted["P1"].answer.assumed
    shifts = case_named("shifts", conversions={"drivers": {"hours": 0.125}})
    assert answered(shifts, {"price": "$20 an hour", "quantity": 1}).bids[0].unit_price == 160


def test_a_declared_comma_holds_for_text_and_not_for_real_numbers():
    said = {"price": 1.125, "fixed_fee": "4.500", "quantity": "1.200", "day": "from 15 Nov"}
    (bid,) = answered(case_named("extend"), said).bids
    assert (bid.unit_price, bid.terms.fixed_fee, bid.quantity) == (1.125, 4500, 1200)
    assert bid.open_ended


@pytest.mark.parametrize(
    ("said", "units", "expected"),
    [
        ({"price": "4,50", "quantity": "1.200"}, 1200, 27000),
        ({"price": "1", "quantity": "10", "minimum": "$300"}, 10, 1500),
        ({"price": "28/4 weeks", "quantity": "100"}, 100, 2800),
        ({"price": "2 each", "quantity": "4 loads", "day": "4 Jan to 31 Aug"}, 104, 1040),
    ],
)
def test_the_bill(said, units, expected):
    assert bill(answered(case_named("quotes"), said), units) == pytest.approx(expected)


@pytest.mark.parametrize("text", ["4 Jan 9.30", "9.30am on 4 Jan", "4.1.2027 9h30"])
def test_a_time_of_day(text):
    (bid,) = answered(case_named("quotes"), {"price": 5, "quantity": 4, "expires": text}).bids
    when = bid.terms.expires.astimezone()
    assert (when.date(), when.hour, when.minute) == (date(2027, 1, 4), 9, 30)


def test_price_bands_are_asked_about():
    case = case_named("quotes")
    first = {"price": 6, "quantity": 99}
    second = {"price": 5, "quantity": 199, "minimum": 100, "add": True}
    third = {"price": 4, "quantity": 300, "minimum": 200, "add": True}
    with pytest.raises(InputError, match="look like price bands"):
        answered(case, first, second)
    grouped = answered(case, first, second | {"group": "b"}, third | {"group": "b"})
    assert bill(grouped, 300) == pytest.approx(300 * 4 * 5)
    apart = answered(case, first, second | {"group": "none"})
    assert bill(apart, 298) == pytest.approx((99 * 6 + 199 * 5) * 5)


def test_a_firm_s_change_is_not_taken_for_its_load(tmp_path):
    with served(saved_run(tmp_path / "run")) as web:
        typed = {"pool": "storage|brill|frozen", "load": "+40"}
        reply = web.post("Birch", web.form("Birch", "figures") | typed)
        assert (reply.status_code, "starts with a plus" in reply.text) == (422, True)


def random_quote(seed):
    """Its words, its units and its bill."""
    pick = random.Random(seed).choice
    price, units, fee = pick([1.25, 2.5, 5]), pick([130, 1300]), pick([250, 1500])
    marks = pick([",.", ".,", " ,"])

    def spelt(value):
        text = f"{value:,.6f}".rstrip("0").rstrip(".")
        return text.translate(str.maketrans(",.", marks))

    def money(value):
        forms = [("{}", 1), ("${}", 1), ("usd {}", 1), ("{} MXN", 0.05), ("€{}", 1.25)]
        form, rate = pick([*forms, ("{} euros", 1.25), ("{} cents", 0.01), ("£{}", 1.25)])
        return form.format(spelt(value / rate))

    sizes = [("", 1), ("pallet", 1), ("truck", 26), ("sq ft", 0.0625)]
    (per, size), (counted, each) = pick(sizes[:3]), pick(sizes)
    period, days = pick([("", 1), (" a day", 1), ("/week", 7), (" per 2 weeks", 14)])
    said = {
        "price": money(price * size * days) + (f" per {per}" if per else "") + period,
        "quantity": f"{spelt(units / each)} {counted}".strip(),
        "fixed_fee": money(fee),
    }
    return said, units, price * units * max(days, 5) + fee


def by_api(case, said, _):
    return answered(load_case(case), said)


def by_file(case, said, _):
    with Path("answers.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["provider", *said], ["P1", *said.values()]])
    with Run.start(case, PAPER) as run:
        run.finish(settle=False)
        run.apply({"do": "answers", "answers": "answers.csv"})
        return run.finish(settle=False)


def by_command_line(case, said, cli):
    cli("run", case, "--out", "run", "--policy", "paper")
    cli("resume", "run", *(f"--{name.replace('_', '-')}={text}" for name, text in said.items()))
    with Run.open("run") as run:
        return run.result()


def by_graph(case, said, _):
    graph, thread = build_graph(InMemorySaver()), {"configurable": {"thread_id": "one"}}
    graph.invoke({"case": str(case), "policy": "paper"}, thread)
    graph.invoke(Command(resume=said), thread)
    return result_of(graph.get_state(thread).values)


def by_dialog(case, said, _):
    async def press_keys():
        async with using(case, policy="paper") as user:
            await user.press("a")
            await user.submit(**said)
            return user.app.session.current.run.finish(settle=False)

    return asyncio.run(press_keys())


def by_form(case, said, _):
    folder = saved_run(case.parent / "run", load_case(case), policy="paper")
    with served(folder, verify_quotes=False) as web:
        web.post("P1", web.form("P1", "quote") | said | {"preview": ""})
        return web.settled()


@pytest.mark.parametrize(
    ("interface", "examples"),
    [
        (by_api, 20),
        (by_file, 12),
        (by_graph, 2),
        (by_command_line, 2),
        (by_dialog, 1),
        (by_form, 1),
    ],
)
def test_a_quote_has_one_bill_however_it_is_said(interface, examples, cli, tmp_path):
    case = shutil.copytree(DATA / "failing" / "quotes", tmp_path / "case")
    with (case / "case.yaml").open("a") as head:
        head.write(DECLARED)
    accepted = 0
    for seed in range(3 * examples + 5):
        if accepted == examples:
            break
        said, units, expected = random_quote(seed)
        said["day"] = "all"
        shutil.rmtree(tmp_path / "run", ignore_errors=True)
        try:
            result = interface(case, said, cli)
        except InputError:
            continue
        if result.bids:
            assert bill(result, units) == pytest.approx(expected), said
            accepted += 1
    assert accepted == examples
