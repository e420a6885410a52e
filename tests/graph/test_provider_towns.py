"""A quote is where its provider is, and the haul there is paid for."""

from datetime import date

import pytest
from pytest import approx

from openpool.graph import InputError, Offer, Run, Settings, load_case

FILES = {
    "case.yaml": """
        format: 3
        name: border
        currency: EUR
        days: 2027-11-15..2027-11-21
        trade_at: lender
        cells: [Venlo, Genk]
    """,
    "capacity.csv": """
        firm,family,location,quality,day,capacity,load,reach_km,move_cost,move_cost_km
        Maas,storage,Venlo,ambient,,0,100,150,5,0.2
    """,
    "recourse.csv": "family,tier1_price\nstorage,9",
    "providers.csv": """
        name,city,country,description
        Near,Viersen,DE,Pallet storage.
        Far,Essen,DE,Pallet storage.
    """,
}


@pytest.fixture
def case(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text("\n".join(line.strip() for line in text.strip().splitlines()))
    return tmp_path


def quoted(live, provider, price, **more):
    live.apply({"do": "answer", "provider": provider, "price": price, "quantity": 100, **more})
    return live.finish()


def test_a_nearer_town_beats_a_lower_rent(case):
    with Run.start(load_case(case), Settings(budget=5)) as live:
        far = quoted(live, "far", 0.40)
        near = quoted(live, "near", 0.45, location="Viersen")
    for result, rent, town in ((far, 0.40, "Essen"), (near, 0.45, "Viersen")):
        region = result.case.region
        (cell,) = (cell for cell in region.cells if cell.name.startswith(town))
        km = region.km(region.cells[0].id, cell.id)
        assert result.final_cost == approx(100 * (7 * rent + 5 + 0.2 * km), abs=0.01)
    assert near.final_cost < far.final_cost - 500


def test_a_simulated_quote_in_its_own_town_costs_the_same(case):
    with Run.start(load_case(case), Settings(budget=5)) as live:
        by_hand = quoted(live, "far", 0.40).final_cost
    (case / "offers.csv").write_text(
        "provider,family,location,quality,day,unit_price,quantity\n"
        "far,storage,Essen,ambient,2027-11-15..2027-11-21,0.40,100\n"
    )
    with Run.start(case, Settings(budget=5)) as simulated:
        assert simulated.finish().final_cost == approx(by_hand)


def test_a_town_that_nobody_can_reach_is_refused(case):
    with Run.start(load_case(case)) as live, pytest.raises(InputError, match="beyond every"):
        quoted(live, "far", 0.40, location="Berlin, DE")


def test_an_open_ended_quote_for_weekdays_grows_by_weekdays():
    first, *later = (date(2027, 11, day) for day in (18, 19, 22))
    offer = Offer(
        provider="p",
        commodity=("dock", "venlo", first, "ambient"),
        later_days=later,
        unit_price=1,
        quantity=1,
    )
    grown = offer.until(date(2027, 11, 29))
    assert [day.day for day in grown.days] == [18, 19, 22, 23, 24, 25, 26, 29]
