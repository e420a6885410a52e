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
        pool = "storage|brill|frozen"
