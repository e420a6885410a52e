"""Cards in Dutch, German, French, Spanish and Italian: one for each kind of wording."""

from functools import cache

import pytest
from data import DATA
from internal.index import OfflineReader, load_truth, score_records
from internal.market import Card
from reading import stated

from openpool.graph import load_case


@cache
def reader(language):
    return OfflineReader(load_case(DATA / "profiles" / f"fresh-{language}").region)


def read(language, text):
    return reader(language).read(Card(id="P", text=text))


@pytest.mark.parametrize(
    ("language", "text", "services"),
    [
        ("german", "Etikettierung. Lagerung können wir leider nicht anbieten.", "processing"),
        ("german", "Günstiger als bei uns in Augsburg lagern Sie nicht.", "storage"),
        ("spanish", "Almacenaje de palés. Transporte no hacemos.", "storage"),
        ("italian", "Facciamo smistamento delle merci. Deposito escluso.", "dock"),
        ("dutch", "Wij doen ompakwerk. Voor opslag verwijzen wij u door.", "processing"),
        ("german", "Umschlag in Fürth. Wir entladen Ihre Lkw und sortieren.", "dock"),
        ("french", "Étiquetage de vos colis, bien calés en vue du transport.", "processing"),
        ("french", "Nous assurons le stockage et le transport.", "lane storage"),
        ("french", "Perrin, courtier en assurances à Lyon pour le stockage.", ""),
        ("french", "Logistique pour la vente en ligne de vos produits : stockage.", "storage"),
    ],
)
def test_services(language, text, services):
    assert stated(read(language, text), "families") == services


@pytest.mark.parametrize(
    ("language", "text", "places"),
    [
        ("german", "Lagerung im Nürnberger Hafen.", "nuernberg"),
        ("german", "Lagerung vor den Toren Augsburgs.", "augsburg"),
        ("dutch", "Opslag van goederen in de Antwerpse haven.", "antwerpen"),
        ("italian", "Stoccaggio di merci nel Bresciano.", "brescia"),
        ("french", "Stockage à Valence pour des industriels lyonnais.", "valence"),
        ("french", "Navette de Clermont sur St-Étienne.", "clermont>stetienne"),
        ("french", "Navette quotidienne Lyon / Grenoble.", "lyon>grenoble"),
        ("dutch", "Wij rijden Gent–Brugge–Gent met bakwagens.", "brugge>gent gent>brugge"),
        ("dutch", "Opslag in Gent. Onze boekhouding zit in Brugge.", "gent"),
        ("spanish", "Almacenaje en Murcia. Trabajamos para fábricas de Albacete.", "murcia"),
    ],
)
def test_places(language, text, places):
    assert stated(read(language, text), "locations") == places


def test_a_card_with_unknown_words_rules_out_only_what_it_denies():
    record = read("french", "Stockage et dénoyautage de vos fruits. Pas de transport.")
    assert stated(record, "families") == "storage"
    assert "processing" in record.possible
    assert "lane" not in record.possible


def test_a_card_that_is_understood_whole_rules_out_the_rest():
    assert "processing" not in read("french", "Stockage de palettes à Lyon.").possible


@pytest.mark.parametrize("language", ["dutch", "french", "german", "italian", "spanish"])
def test_no_regression_on_the_profiles_that_the_reader_was_corrected_on(language):
    folder = DATA / "profiles" / f"fresh-{language}"
    records = [reader(language).read(provider.card) for provider in load_case(folder).providers]
    accuracy = score_records(records, load_truth(folder / "truth.jsonl"))
    assert accuracy.exact["families"] == 1
    assert accuracy.exact["locations"] >= 11 / 12
    assert accuracy.ruled_out == 0
