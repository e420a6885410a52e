"""What the person on the telephone is told to ask for."""

from datetime import date, timedelta

import pytest
from data import CASES
from internal.index import Claim, Record
from internal.report import summary_json
from internal.tools import call_sheet, call_sheet_facts
from one_firm import run_on

from openpool.graph import Case, Commodity, Offer, Provider, Run, Settings, load_case
from openpool.report.summary import summary

DAYS = [date(2027, 11, 15) + timedelta(n) for n in range(14)]
KM = {"a": 0, "b": 10}
HOURS = [40] * 5 + [20, 0] + [60] * 5 + [20, 0]


def rows(family, loads, **more):
    row = {"family": family, "location": "a", "quality": "ambient", "capacity": 0, "reach_km": 50}
    return [row | {"day": day, "load": load} | more for day, load in zip(DAYS, loads, strict=True)]


def burnt(*pools, doors=(), follows=None, unit="hours", label=None):
    """One firm in A has lost all its capacity. B is 10 km away."""
    families = {
        "storage": {"unit": "pallets", "whole": True, "per_truck": 20},
        "picking": {"unit": unit, "whole": True, "follows": follows, "label": label},
    }
    cells = [{"id": id, "name": id.upper(), "x_km": km, "y_km": 0} for id, km in KM.items()]
    region = {"cells": cells, "days": DAYS, "vocabulary": {"families": families}}
    limits = [{"location": "a", "day": DAYS[n], "move_limit": most} for n, most in enumerate(doors)]
    own = [row for pool in pools for row in pool]
    return Case(
        name="Fire",
        currency="EUR",
        region=region | {"trade_at": "lender"},
        recourse=[
            {"family": "storage", "tier1_price": 6},
            {"family": "picking", "tier1_price": 99},
        ],
        firms=[{"id": "F", "kind": "capacity", "rows": own, "doors": limits}],
    )


def card(*families, id="P"):
    claims = [Claim(value=family) for family in families]
    return Record(id=id, families=claims, locations=[Claim(value="b")])


def live(case, *records):
    providers = [Provider(id=record.id, name=record.id, description="") for record in records]
    return Run.start(case.replace(providers=providers), records=records)


def facts(run):
    result = run.finish()
    return dict(call_sheet_facts(call_sheet(result.requests[0], result), result))


def test_hours_are_asked_for_by_the_day_and_week_by_week_from_today():
    with live(burnt(rows("picking", HOURS)), card("picking")) as run:
        sheet = facts(run)
        assert sheet["Ask for"] == "up to 60 hours of picking a day near A, 15–27 Nov"
        assert sheet["By week"] == (
            "15–21 Nov: 40 hours a day Mon–Fri, 20 Sat. 22–27 Nov: 60 hours a day Mon–Fri, 20 Sat."
        )
        assert "- 22–27 Nov: 60 hours a day" in summary_json(run.result())["requests"][0]["draft"]
        run.call("P")
        run.set_today(DAYS[8])
        assert facts(run)["By week"] == "23–27 Nov: 60 hours a day Tue–Fri, 20 Sat."


def test_people_are_counted_in_their_own_shifts():
    case = burnt(rows("picking", [8] * 14), unit="shifts", label="drivers")
    with live(case, card("picking")) as run:
        assert facts(run)["Ask for"] == "8 driver shifts a day near A, 15–28 Nov"


FULFILMENT = burnt(rows("storage", [100] * 14), rows("picking", HOURS), follows="storage")


def test_a_fulfilment_centre_is_asked_for_space_and_hours_and_answers_for_both():
    offers = [
        Offer(
            provider="P",
            commodity=Commodity(family, "b", DAYS[0], "ambient"),
            later_days=DAYS[1:],
            unit_price=price,
            quantity=100,
        )
        for family, price in (("storage", 1), ("picking", 30))
    ]
    result = run_on(FULFILMENT, [card("picking", "storage")], offers)
    wants = result.contacted["P"].request.wants
    assert [(w.need.family, w.quantity) for w in wants] == [("storage", 100), ("picking", 60)]
    assert result.final_cost == pytest.approx(100 * 14 + 30 * sum(HOURS))


def test_a_warehouse_is_not_asked_for_hours():
    assert not run_on(FULFILMENT, [card("storage")]).contacted["P"].request.together


def test_each_part_of_an_answer_takes_its_own_days_from_the_request():
    with live(FULFILMENT, card("picking", "storage")) as run:
        run.finish()
        run.answer_as_spoken(price="1", quantity="100")
        assert "it is for storage" in " ".join(run.result().contacted["P"].answer.assumed)
        run.answer_as_spoken(add=True, family="picking", price="30", quantity="60")
        quotes = {bid.commodity.family: list(bid.days) for bid in run.finish().bids}
    assert quotes == {"storage": DAYS, "picking": DAYS[:13]}


def test_a_costly_need_that_nobody_offers_is_named_with_the_remedy():
    with live(FULFILMENT, card("storage")) as run:
        assert facts(run)["No match"].startswith("No provider matches ambient picking for A.")
    stopped = " ".join(summary(run_on(FULFILMENT, [card("storage")])).split())
    assert "No description names picking. Add a provider that offers it" in stopped
    assert "No provider matches ambient storage" not in stopped


def test_space_is_asked_for_only_as_fast_as_the_doors_let_goods_out():
    with live(burnt(rows("storage", [100] * 14), doors=[40] * 14), card("storage")) as run:
        sheet = facts(run)
    assert sheet["By week"] == (
        "15–21 Nov: 40 pallets Mon, 80 Tue, 100 Wed–Sun. 22–28 Nov: 100 pallets."
    )
    assert sheet["Arrivals"] == "Up to 40 pallets (2 truckloads) would arrive a day."


@pytest.mark.parametrize("policy", ["value", "paper"])
def test_nobody_is_rung_for_goods_that_cannot_leave(policy):
    shut = burnt(rows("storage", [100] * 14), doors=[0] * 14)
    anywhere = Record(id="P", families=[Claim(value="storage")])
    result = run_on(shut, [anywhere], policy=policy)
    assert [shortage.gap for shortage in result.shortages] == pytest.approx([100] * 14)
    assert result.contacts == 0


def test_the_fire_s_call_sheet_gives_the_need_week_by_week():
    with Run.start(load_case(CASES / "venlo")) as run:
        sheet = facts(run)
    assert "hours of picking a day near Venlo" in sheet["Ask for"]
    assert all(f"Picking, {week}" in sheet["By week"] for week in ("15–21", "22–28", "29 Nov"))
    assert sheet["Arrivals"] == "Up to 400 pallets (13 truckloads) would arrive a day."


@pytest.mark.parametrize("policy", ["value", "paper", "exhaustive"])
def test_the_search_goes_on_after_a_quote_in_a_provider_s_own_town(policy):
    case = load_case(CASES.parent / "failing" / "provider-town")
    venlo = Claim(value="venlo")
    records = [Record(id=id, families=[Claim(value="storage")], locations=[venlo]) for id in "PQ"]
    providers = [Provider(id=record.id, name=record.id, description="") for record in records]
    settings = Settings(policy=policy)
    with Run.start(case.replace(providers=providers), settings, records=records) as run:
        run.finish()
        quote = {"family": "storage", "location": "Essen", "day": "all"}
        run.answer_as_spoken(price="1", quantity="100", **quote)
        result = run.finish()
    (request,) = result.requests
    assert result.case.region.is_providers(result.bids[0].commodity.location)
    assert request.need is None or not result.case.region.is_providers(request.need.location)
