"""Places outside the USA, cards in other languages, and needs that nobody meets."""

import json
import shutil

import pytest
from data import DATA
from internal.files import find_site, km_between, locate
from internal.index import OfflineReader, with_columns
from internal.market import Card, Cell, Region
from reading import stated

from openpool.graph import load_case

FAILING = DATA / "failing"
EUROPE = load_case(DATA / "profiles" / "europe").region


def records_of(name):
    case = load_case(FAILING / name)
    reader = OfflineReader(case.region)
    records = [reader.read(provider.card) for provider in case.providers]
    return with_columns(records, case.providers, case.region)


def read(text, region=EUROPE):
    return OfflineReader(region).read(Card(id="P", text=text))


def edited(tmp_path, name, file, old, new):
    folder = shutil.copytree(FAILING / name, tmp_path / name)
    text = (folder / file).read_text(encoding="utf-8")
    assert old in text
    (folder / file).write_text(text.replace(old, new), encoding="utf-8")
    return folder


def test_a_case_s_towns_are_placed_together():
    cells = load_case(FAILING / "namesake-cells").region.cells
    assert all(52.9 < cell.lat < 53.8 and -0.6 < cell.lon < 0 for cell in cells)


def test_a_cell_in_doubt_is_not_placed(cli, tmp_path):
    folder = edited(
        tmp_path, "side-lines", "case.yaml", "Peoria, lat: 40.69, lon: -89.59", "Springfield"
    )
    assert "could be Springfield" in cli("check", folder).output


def test_a_directory_is_placed_rightly_or_not_at_all():
    records = records_of("uk-directory")
    sites = [[site.name for site in record.sites] for record in records]
    assert sites == [["Grimsby, GB"], ["Kingston upon Hull, GB"], [], []]
    assert {(stated(r, "families"), stated(r, "quality")) for r in records} == {
        ("storage", "chilled")
    }


@pytest.mark.parametrize("town", [(54.97, -1.61), (53.01, -2.23)], ids=["Tyne", "Lyme"])
def test_the_namesake_near_the_case_is_taken(town):
    cell = Cell(id="a", name="Depot", lat=town[0] - 0.1, lon=town[1])
    assert locate("Newcastle, UK", Region(cells=[cell], days=())).cells == ("a",)
    assert km_between(find_site("Newcastle, UK", [cell]), cell) < 20


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("Keulen", "koeln"),
        ("Koeln", "koeln"),
        ("Mailand", "milano"),
        ("Via Roma 5, 20045 Lainate (MI)", "milano"),
        ("Columbusweg 3, 5928 LA Venlo", "venlo"),
        ("D-50226 Frechen, Deutschland", "koeln"),
        ("69200 Vénissieux Cedex", "lyon"),
        ("Getafe, Madrid, España", "madrid"),
    ],
)
def test_other_names_and_addresses(text, cell):
    assert locate(text, EUROPE).cells == (cell,)


def test_a_town_is_found_in_a_language_that_has_no_glossary():
    assert stated(read("Armazém para paletes secas situado em Getafe."), "locations") == "madrid"


def test_an_own_family_takes_the_words_of_the_one_it_resembles():
    assert all("picking" in stated(record, "families") for record in records_of("picking-unknown"))
    region = load_case(FAILING / "picking-unknown").region
    assert "picking" in stated(read("Uitzendbureau voor orderpickers.", region), "families")


def test_a_card_that_offers_a_service_keeps_it():
    records = records_of("side-lines")
    assert [stated(record, "families") for record in records] == ["lane storage", "storage"]
    assert not any(record.other_trade for record in records)


def test_every_day_except_two():
    assert {stated(record, "days") for record in records_of("except-two-days")} == {"4 5 6 7 8"}


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Opslag, ook in het weekend.", "15 16 17 18 19 20 21"),
        ("Opslag, alleen in het weekend.", "20 21"),
        ("Lagerung, auch samstags.", "15 16 17 18 19 20"),
        ("Stockage tous les jours sauf le dimanche.", "15 16 17 18 19 20"),
        ("Almacenaje disponible del 16 al 18 de noviembre.", "16 17 18"),
        ("Stoccaggio dal lunedì al mercoledì.", "15 16 17"),
    ],
)
def test_days_in_other_languages(text, days):
    assert stated(read(text), "days") == days


def test_check_names_a_costly_need_that_no_provider_matches(cli, tmp_path):
    assert "No provider matches" not in cli("check", FAILING / "except-two-days").output
    folder = edited(tmp_path, "except-two-days", "providers.csv", "Dry pallet storage", "Kitting")
    said = " ".join(cli("check", folder).output.split())
    assert "No provider matches ambient storage for Peoria. No description names storage" in said


def test_search_breaks_a_tie_by_the_service_s_share_of_the_card(cli, tmp_path):
    folder = shutil.copytree(FAILING / "side-lines", tmp_path / "case")
    rows = "id,name,description\nA,Ash,Trucking and kitting and storage.\nB,Beech,Storage.\n"
    (folder / "providers.csv").write_text(rows, encoding="utf-8")
    found = json.loads(cli("search", folder, "storage", "--json").stdout)["providers"]
    assert [provider["id"] for provider in found] == ["B", "A"]
    assert found[0]["score"] == found[1]["score"]


@pytest.mark.parametrize(
    ("text", "services"),
    [
        ("Lagerung in Köln. Persönliche Beratung und eigene Werkstatt.", "storage"),
        (
            "Non seulement le stockage mais aussi l'étiquetage, assurance incluse.",
            "processing storage",
        ),
        ("Geen wachttijden bij onze crossdock in Venlo.", "dock"),
    ],
)
def test_an_extra_does_not_cost_a_foreign_card_its_services(text, services):
    assert stated(read(text), "families") == services
