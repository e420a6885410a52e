"""What a place is, how names are compared, and the names of `names.yaml`, which need no table."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

import yaml

NICKNAME_POPULATION = 1_000_000
"""A nickname outweighs a small town of the same name."""
AREA_POPULATION = 10_000_000
PROVINCE_POPULATION = 50_000
"""Outside the USA, Hamburg and Utrecht are towns first."""

_SHORT_FORMS = {"saint": "st", "sankt": "st", "sint": "st", "fort": "ft", "mount": "mt"}
_SHORT_FORMS |= {"heights": "hts", "twp": "township"}
_SHORT_FORMS |= {"n": "north", "s": "south", "e": "east", "w": "west"}
_UNACCENTED = {"ø": "o", "ł": "l", "đ": "d", "æ": "ae", "œ": "oe", "ı": "i"}
_SILENT = re.compile(r"['’\u0300-\u036f]|\.(?<=\b\w\.)(?=\w\b)")  # O'Hare, é, N.Y.
_WORD = re.compile(r"[^\W_]+|\n")


class Place(NamedTuple):
    """`state` is a code where there is one. A region has a row for each of its states."""

    name: str
    kind: Literal["town", "postcode", "nickname", "county", "state", "region", "country"]
    country: str
    state: str = ""
    lat: float = 0.0
    lon: float = 0.0
    population: int = 0
    radius_km: float = 0.0
    is_other_name: bool = False
    """Whether it was found by a foreign or a former name."""

    @property
    def is_point(self) -> bool:
        return self.kind not in ("state", "region", "country")


def name_words(text: str) -> list[str]:
    """Lower case, with no accents or punctuation: 'Saint-Jérôme' is ['st', 'jerome']."""
    return _words(text.replace("\n", " "))


@lru_cache(maxsize=50_000)
def name_key(text: str) -> str:
    """Equal for two spellings of one name, such as 'Mc Allen' and 'McAllen'."""
    return "".join(name_words(text))


def name_keys(names: Iterable[str]) -> list[str]:
    """The `name_key` of each of many one-line names, in one pass."""
    return "".join(_words("\n".join(names))).split("\n")


@cache
def own_places() -> dict[str, list[Place]]:
    """The countries, states, regions, counties and nicknames of `names.yaml`, by `name_key`."""
    found = defaultdict(list)
    for name, place in _own_places():
        found[name_key(name)].append(place)
    return dict(found)


@cache
def area_keys() -> dict[str, str]:
    """The states, regions and countries of `names.yaml`, each with any state's code."""
    areas = ((key, p) for key, places in own_places().items() for p in places if not p.is_point)
    return {key: p.state if p.kind == "state" and p.state.isupper() else "" for key, p in areas}


@cache
def nicknames() -> dict[str, Place]:
    """By `name_key`."""
    return {key: p for key, places in own_places().items() for p in places if p.kind == "nickname"}


@cache
def states_of(country: str) -> dict[str, list[str]]:
    """The names of a country's states, by GeoNames' code. The first is the `state` of a place."""
    return {code: names.split("/") for code, names in coded("states", country).items()}


@cache
def coded(section: str, country: str) -> dict[str, str]:
    """A country's list of `code name` in a section of `names.yaml`."""
    listed = own_names()[section].get(country, "").strip()
    return dict(entry.split(" ", 1) for entry in listed.split(", ") if entry)


@cache
def own_names() -> dict[str, Any]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # ON and NO must stay text
    return yaml.load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"), loader)


def _words(text: str) -> list[str]:
    text = text.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text)
        for letter, plain in _UNACCENTED.items():
            text = text.replace(letter, plain)
    return [_SHORT_FORMS.get(word) or word for word in _WORD.findall(_SILENT.sub("", text))]


def _own_places() -> Iterator[tuple[str, Place]]:
    own = own_names()
    for country, names in own["countries"].items():
        place = Place(country, "country", country, population=AREA_POPULATION)
        yield from ((name, place) for name in names.split(", "))
    for country in own["states"]:
        people = AREA_POPULATION if country == "US" else PROVINCE_POPULATION
        for names in states_of(country).values():
            place = Place(names[0], "state", country, names[0], population=people)
            yield from ((name, place) for name in names)
    for name, states in own["regions"].items():
        for state in states.split():
            yield name, Place(name, "region", "US", state, population=AREA_POPULATION)
    for names, (country, state, *figures) in own["nicknames"].items():
        lat, lon, radius = map(float, figures)
        for name in names.split(", "):
            yield (
                name,
                Place(name, "nickname", country, state, lat, lon, NICKNAME_POPULATION, radius),
            )
    for country, counties in own["counties"].items():
        for names, figures in counties.items():
            lat, lon, radius = map(float, figures)
            for name in names.split(", "):
                yield (
                    name,
                    Place(name, "county", country, "", lat, lon, PROVINCE_POPULATION, radius),
                )
