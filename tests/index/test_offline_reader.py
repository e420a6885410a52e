import pickle
from datetime import date, timedelta

import pytest
from data import CARDS, DATA, ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from internal.index import (
    ATTRIBUTES,
    FIELDS,
    Matcher,
    OfflineReader,
    load_truth,
    open_days,
    score_records,
    understand,
    with_columns,
)
from internal.market import Card, Cell, Region
from reading import CHICAGO, MON, WED, stated

from openpool.graph import Commodity, load_case

READER = OfflineReader(CHICAGO)
PROFILES = sorted(path.parent for path in (DATA / "profiles").glob("*/truth.jsonl"))
SETS = [CARDS, *(f for f in PROFILES if not f.name.startswith(("fresh-", "second-")))]

MOST_MISSES = {"web-northwest": 4, "web-carolinas": 5, "known-faults": 0, "cards": 0}
MOST_STANCE_MISSES = {"web-northwest": 6, "web-carolinas": 7}


def read(text, reader=READER):
    return reader.read(Card(id="P", text=text))


@pytest.mark.parametrize(
    ("field", "text", "values"),
    [
        ("families", "Pallet positions, lumpers and crossdocking.", "dock handling storage"),
        ("families", "Kitting. We do not offer storage, trucking or cross-dock.", "processing"),
        ("families", "No minimums on pallet storage.", "storage"),
        ("families", "Not only storage but also kitting.", "processing storage"),
        ("families", "Kitting. Storage? Sorry, no.", "processing"),
        ("families", "Kitting.\nWhat we don't do:\n- Storage\n- Haulage", "processing"),
        ("families", "Kitting. Warehousing is planned for 2028.", "processing"),
        ("families", "Kitting in our Joliet warehouse.", "processing"),
        ("families", "Prairie Cold Storage offers kitting.", "processing"),
        ("families", "Our trucks load in Joliet and unload in Aurora.", "lane"),
        ("families", "PALLET STORGE AND CROSS-DOCK", "dock storage"),
        ("families", "Storage with live tracking, for lumber.", "storage"),
        ("families", "CROSS DOCK & STORAGE - JOLIET, IL", "dock storage"),
        ("families", "Warehousing | Packaging | Transportation", "lane processing storage"),
        ("families", "Cross-docking, to reduce storage time.", "dock"),
        ("families", "Storage. Customers arrange their own trucking.", "storage"),
        ("families", "Storage. Kitting is not a service of ours.", "storage"),
        ("families", "Local delivery and warehousing.", "lane storage"),
        ("families", "A carrier with 9 trucks and a 90,000 sq ft warehouse.", "lane storage"),
        ("locations", "We pack and ship your orders from Lockport, IL.", "joliet"),
        ("locations", "Storage in East Chicago and at ORD.", "hammond ohare"),
        ("locations", "Storage in Bolingbrok.", "bolingbrook"),
        ("locations", "Storage in Joliet. Head office in Aurora.", "joliet"),
        ("locations", "Storage at 14 Joliet Road, Aurora. Ask for Gary.", "aurora"),
        ("locations", "Storage in Joliet, midway along the highway.", "joliet"),
        ("locations", "Lumper crews anywhere from Joliet to Aurora.", "aurora joliet"),
        ("locations", "Trucking into Aurora from Joliet.", "joliet>aurora"),
        ("locations", "Trucking Joliet-Aurora and back.", "aurora>joliet joliet>aurora"),
        ("locations", "Trucking Joliet to Aurora, never Aurora to Joliet.", "joliet>aurora"),
        ("locations", "Trucking from Joliet to Aurora or Gary.", "joliet>aurora joliet>hammond"),
        ("locations", "Trucking Joliet → Aurora, Gary → ORD.", "hammond>ohare joliet>aurora"),
        ("locations", "Racks in Gary, and trucks from Joliet to Aurora.", "hammond joliet>aurora"),
        ("days", "Free Mon-Wed, Jan 11-13.", "11 12 13"),
        ("days", "Free 12/1 and 1/13.", "12 13"),
        ("days", "Free from Tuesday.", "12 13"),
        ("days", "Monday is full and Tuesday is open.", "12"),
        ("days", "Free all week except Tuesday.", "11 13"),
        ("days", "Monday is full. So is Tuesday. Wednesday is open.", "13"),
        ("days", "Tuesday is no good, Monday is open.", "11"),
        ("days", "Monday, we are full. Tuesday is open.", "12"),
        ("days", "Free on 13.01.2027 and 1/11/27.", "11 13"),
        ("days", "Booked until Wednesday.", "13"),
        ("days", "The two days after Monday 11 January.", "12 13"),
        ("days", "Two days after Monday 11 January.", "13"),
        ("days", "Free on Tuesday 19 January.", ""),
        ("days", "Free on the Tuesday of the week of January 18.", ""),
        ("days", "Founded on January 12, 2009. Office hours Monday to Friday.", ""),
        ("days", "We have 12 doors and 13 trucks.", ""),
        ("quality", "Held at 34–38 °F.", "chilled"),
        ("quality", "Public freezer, -10F.", "frozen"),
        ("quality", "Freezer and cooler space.", "chilled frozen"),
        ("quality", "Dry, chilled and frozen.", "chilled frozen"),
        ("quality", "Chilled, never frozen.", "chilled"),
        ("quality", "Held at 15–25 °C.", "ambient"),
        ("quality", "GDP certified, 2-8°C.", "pharma"),
        ("quality", "We take no refrigerated goods.", "ambient"),
        ("quality", "Chilled, but we are not GDP certified.", "chilled"),
        ("quality", "Our customers include pharmaceutical and frozen food brands.", ""),
        ("quantity", "Room for 80 pallets.", "small"),
        ("quantity", "Six hundred pallet positions.", "medium"),
        ("quantity", "200,000 sq ft.", "large"),
        ("stance", "We'll beat any quote.", "competitive"),
        ("stance", "We are not the cheapest.", "premium"),
        ("stance", "Rates on request.", "neutral"),
    ],
)
def test_kinds_of_wording(field, text, values):
    assert stated(read(text), field) == values


PADDING = " Our people take pride in every job, and we answer each message within a day." * 7


@pytest.mark.parametrize(
    ("text", "families", "cells"),
    [
        (
            "We supply lumpers in Joliet. We also support two fulfillment centers.",
            "handling",
            "joliet",
        ),
        (
            "Kitting in our Joliet plant. For storage, we refer you to others.",
            "processing",
            "joliet",
        ),
        ("We store pallets in Gary. Drayage is available from local firms.", "storage", "hammond"),
        ("Our 12 red and white reefers are based in Joliet.", "lane", "joliet"),
        (
            "We run warehouses in Illinois, the newest in Joliet, and offer storage.",
            "storage",
            "joliet",
        ),
        ("Cross-docking at two sites: Joliet (dry) and Aurora (cold).", "dock", "aurora joliet"),
        ("We store pallets in Aurora, ten minutes from the Joliet ramp.", "storage", "aurora"),
        ("Acme connects shippers with storage and trucking in Joliet.", "", ""),
    ],
)
def test_a_page_claims_only_what_is_the_firm_s_own(text, families, cells):
    record = read(text + PADDING)
    assert (stated(record, "families"), stated(record, "locations")) == (families, cells)


@pytest.mark.parametrize("padding", ["", PADDING], ids=["card", "page"])
@pytest.mark.parametrize(
    ("text", "families", "cells"),
    [
        ("We do storage, transport and packaging in Joliet.", "lane processing storage", "joliet"),
        ("Acme and its related companies offer storage in Joliet.", "storage", "joliet"),
        ("Acme, a storage firm in Joliet, broke ground in Aurora.", "storage", "joliet"),
        ("Acme began as a farm and has grown to offer storage in Joliet.", "storage", "joliet"),
        ("We partner with brands to offer kitting in Joliet.", "processing", "joliet"),
        ("If you need storage in Joliet, call us.", "storage", "joliet"),
        ("We have warehouses in the Joliet metro area and Aurora.", "storage", "aurora joliet"),
        ("Less-than-truckload from our yard in Munster, Ind.", "lane", "hammond"),
        ("Acme, formerly Beta Storage, offers kitting in Joliet.", "processing", "joliet"),
        ("We never outsource storage. Find us in Joliet.", "storage", "joliet"),
        ("Load rework in Joliet.", "handling", "joliet"),
    ],
)
def test_the_wording_of_firms_own_pages(text, families, cells, padding):
    record = read(text + padding)
    assert (stated(record, "families"), stated(record, "locations")) == (families, cells)


def test_third_party_is_no_party_and_an_announcement_no_open_day():
    assert stated(read("Third-party storage with space on Tuesday."), "days") == "12"
    assert stated(read("Acme announced on Tuesday that it offers storage."), "days") == ""


def test_what_is_only_implied_is_marked_so():
    record = read("Storage in Joliet and Naperville, held at 3 °C.")
    assert [(c.value, c.explicit) for c in record.locations] == [
        ("joliet", True),
        ("aurora", False),
    ]
    assert (record.quality.explicit, record.quality.spans[0].text) == (False, "3 °C")


def test_a_case_s_own_family_and_class_are_read_and_searched():
    families = {"drivers": {"words": ["CDL"]}, "barges": {"on_lanes": True}}
    classes = {"hazmat": {"serves": ["ambient"], "words": ["dangerous goods"]}}
    region = CHICAGO.replace(vocabulary={"families": families, "classes": classes})
    texts = (
        "CDL holders by the week in Joliet.",
        "A barge from Joliet to Aurora for dangerous goods.",
    )
    records = [read(text, OfflineReader(region)) for text in texts]
    assert [[stated(record, field) for field in ATTRIBUTES] for record in records] == [
        ["drivers", "joliet", "", ""],
        ["barges", "joliet>aurora", "", "hazmat"],
    ]
    need = Commodity("barges", "joliet>aurora", MON, "ambient")
    assert Matcher(records, region).match(need).rows.tolist() == [1]
    assert stated(understand("a driver in Joliet", region), "families") == "drivers"


def test_words_on_days_are_mapped_to_the_days_of_a_case():
    assert open_days("2027-01-10 to 2027-01-20. Closed on Tuesday", CHICAGO) == {
        MON: True,
        WED: True,
    }
    assert open_days("from 3 March", CHICAGO) == open_days("", CHICAGO) == {}


def test_another_trade_states_nothing():
    text = "We sell software to cross-docks in Joliet. Book a demo on January 12."
    record = read(text)
    assert (record.count_claims(), record.other_trade.value) == (0, "software")


def test_another_region_and_a_calendar_across_the_year():
    cells = (Cell(id="z", name="Zürich / Kloten", x_km=0, y_km=0),)
    days = tuple(date(2027, 12, 30) + timedelta(n) for n in range(5))
    reader = OfflineReader(Region(cells=cells, days=days))
    record = read("Storage in Zurich, 31 Dec - 3 Jan, but not at the weekend.", reader)
    assert (stated(record, "locations"), stated(record, "days")) == ("z", "3 31")


@pytest.mark.parametrize("folder", SETS, ids=lambda folder: folder.name)
def test_no_regression_on_the_development_profiles(folder):
    case = load_case(folder)
    reader = OfflineReader(case.region)
    records = [reader.read(provider.card) for provider in case.providers]
    accuracy = score_records(records, load_truth(folder / "truth.jsonl"))
    *misses, stance = [
        0 if exact is None else round((1 - exact) * accuracy.cards)  # None: it has no such labels
        for exact in map(accuracy.exact.get, (*ATTRIBUTES, "stance"))
    ]
    most = MOST_MISSES.get(folder.name, 3)
    assert max(misses) <= most
    assert stance <= MOST_STANCE_MISSES.get(folder.name, most)
    assert accuracy.ruled_out < 0.02


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("Storage in Lockport, IL.", "joliet"),
        ("Storage in Aurora, Colorado.", ""),
        ("Storage in Naperville, IL.", "aurora"),
        ("STORAGE AT 9 MILL RD SHOREWOOD IL 60404", "joliet"),
        ("Warehouses nationwide.", "aurora bolingbrook chicago hammond joliet ohare"),
        ("Storage in Joliet. We ship nationwide.", "joliet"),
        ("Lumper crews within 15 miles of Joliet.", "bolingbrook joliet"),
        ("Trucking from Shorewood to Schererville.", "joliet>hammond"),
    ],
)
def test_places_beyond_the_cells_names(text, cells):
    assert stated(read(text), "locations") == cells


def candidates(records, family, quality="ambient"):
    matches = Matcher(records, CHICAGO).top(Commodity(family, "joliet", MON, quality), 10)
    return matches.rows.tolist()


def test_doubt_rules_nothing_out():
    texts = "Kitting in our Joliet warehouse.", "Kitting in Joliet."
    assert candidates([read(text) for text in texts], "storage") == [0]
    texts = "Cold storage.", "Cold storage at 36 °F.", "Cold storage, but no freezer."
    assert candidates([read(text) for text in texts], "storage", "frozen") == [0]
    texts = "A 3PL that offers kitting.", "A 3PL that offers kitting, but no storage."
    assert candidates([read(text) for text in texts], "storage") == [0]


def test_a_broker_with_a_warehouse_of_its_own_is_not_emptied():
    record = read("Acme is a customs broker with its own bonded warehouse in Joliet.")
    assert (stated(record, "families"), record.other_trade.value) == ("storage", "advice")


@pytest.mark.parametrize(
    "text",
    [
        "Warehousing, transloading, trucking, customs brokerage and freight forwarding.",
        "Services\nWarehousing\nTransloading\nFulfillment\nFreight Brokerage\nCareers",
        "Bonded warehouse in Joliet. Licensed customs broker on site.",
        "Once a freight broker, Acme now has 400,000 square feet of warehouse space.",
        "Pallet storage in Joliet. We also sell packaging supplies and new and used pallets.",
    ],
)
def test_a_side_line_casts_no_doubt(text):
    record = read(text)
    assert "storage" in stated(record, "families") and record.other_trade is None


def test_a_suspected_other_trade_is_ranked_last_and_not_emptied():
    suspect = read("Acme is a freight brokerage. We store pallets in Joliet, with our own trucks.")
    assert (stated(suspect, "families"), suspect.other_trade.value) == ("lane storage", "advice")
    assert candidates([suspect, read("Racks.")], "storage") == [1, 0]


def test_the_bundled_example_is_read_without_the_gazetteer(monkeypatch):
    monkeypatch.setattr("openpool.files.places.towns._file", None)
    case = load_case(ROOT / "examples" / "chicago-freeze")
    records = [OfflineReader(case.region).read(provider.card) for provider in case.providers]
    assert len(with_columns(records, case.providers, case.region)[18].locations) == 6


PIECES = "Monday Tue January 11 12th 0 99/99 0000-01-01 first last day two after before from to"
PIECES += " - , . ? : ( ) not week of weekend and the ° F Joliet Aurora → storage trucks ² ٣ •"
PIECES += ' in our nationwide within 5 miles IL 60106 Lockport counties "'
PROSE = st.lists(st.sampled_from([*PIECES.split(), "\n"]), max_size=25).map(" ".join)
PAGES = PROSE.map(lambda text: f"{text} " * 12)


@settings(max_examples=250)
@given(PROSE | PAGES | st.text())
def test_any_text_gives_a_record_with_verbatim_evidence(text):
    record = read(text)
    for claim in (claim for field in FIELDS for claim in record.claims(field)):
        assert claim.spans
        assert all(span.text == text[span.start : span.end] != "" for span in claim.spans)
    assert {claim.value for claim in record.days} <= set(CHICAGO.days)


def test_a_record_can_be_sent_to_another_process():
    record = read("Chilled storage in Joliet on Monday.")
    assert pickle.loads(pickle.dumps(record)) == record
