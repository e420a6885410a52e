"""Reads one name or address: which places it may mean, and which of them a case makes likeliest."""

import math
import re
from collections.abc import Collection, Sequence
from typing import Protocol

from ...market.region import Cell, great_circle_km
from .names import Place, name_key, name_words
from .postcodes import postal_district, postal_towns, us_counties, us_county_at, us_postcode
from .towns import countries_near, places_named, town_at

SAME_TOWN_KM = 150
"""A town this near to a cell of the same name is that cell, and no namesake."""
DISTRICT_KM = 110
"""No town lies farther than this from the chief town of its postal district."""
NAMESAKE_KM = 30
"""Between two namesakes that are nearer than this, the choice does not matter."""
CLEAR_LEAD = 2
"""A namesake must be this many times as likely as the next, or the place is in doubt."""
COUNTY_SLACK = 1.5
"""A county is not round, so its towns may lie this far beyond its radius."""

_AREAS = ("county", "state", "country")
_STREET_AND_POSTCODE = re.compile(r"[^,]*\d[^,]*, ?\d{5}(?:-\d{4})?(?:,|$)")
_UNIT = re.compile(r"(?i), ?(?:suite|ste\.?|unit|building|bldg\.?|floor) #?(?:\d\w*|[a-z])(?=,)")
_POSTCODE_LETTERS = re.compile(  # 5928 PH, D-41334, Lyon Cedex
    r"(?<=\b\d{4}) ?[A-Z]{2}\b(?= [A-Z']|,|$)|\b[A-Z]{1,2}-(?=\d{4})|(?i:\bcedex\b)"
)


class Point(Protocol):
    @property
    def lat(self) -> float | None: ...
    @property
    def lon(self) -> float | None: ...


def km_between(one: Point, other: Point) -> float:
    """In a straight line. It is infinite for a cell without `lat` and `lon`."""
    if one.lat is None or one.lon is None or other.lat is None or other.lon is None:
        return math.inf
    return great_circle_km((one.lon, one.lat), (other.lon, other.lat))


def countries_around(points: Sequence[Point]) -> frozenset[str]:
    near = (countries_near(p.lat, p.lon) for p in points if p.lat is not None and p.lon is not None)
    return frozenset().union(*near)


def namesakes(text: str, countries: frozenset[str]) -> list[Place]:
    """Every place that `text` may mean, in `countries` or in one that it names."""
    cleaned = _POSTCODE_LETTERS.sub("", _UNIT.sub("", text))
    cleaned = re.sub(r"(?<=\d{5})-\d{4}\b", "", cleaned)
    parts = [name_words(part) for part in cleaned.split(",")]
    words = [word for part in parts for word in part]
    # In "12 Oak Ct, 37013" the street's last word is no state, and in "8 Dixie Pike" no town.
    has_no_town = _STREET_AND_POSTCODE.match(cleaned)
    if has_no_town and (postcode := _us_postcode(words[len(parts[0]) :], countries)):
        return [postcode]
    is_address = any(word.isdecimal() for word in words[:-2])
    parts = [[word for word in part if not re.search(r"\d", word)] for part in parts]
    found = _search([part for part in parts if part], [], is_address, countries)
    postcode = _us_postcode(words, countries)
    if postcode and (not found or any(_agrees(place, postcode) for place in found)):
        return [postcode]
    districts = {place: postal_district(text, place.country) for place in found if place.is_point}
    return [p for p in found if not (d := districts.get(p)) or km_between(p, d) <= DISTRICT_KM]


def likeliest(
    text: str, cells: Sequence[Cell], states: Collection[str] = (), least: float = 0
) -> list[Place]:
    """The place that `text` names, or each state of a region. One in doubt gives nothing.

    Args:
        text: A name or an address.
        cells: Cells with a position. A namesake near them is likelier.
        states: The codes of states in which a namesake is likelier.
        least: The weight that a town needs if nothing but its name is given.
    """
    countries = countries_around(cells)
    found = namesakes(text, countries)
    if "US" in countries and not any(_is_in_a_cell(place, cells) for place in found):
        found += _postal_towns_near(name_key(text), cells)
    weights = {place: _weight(place, cells, states, countries) for place in found}
    found.sort(key=lambda place: -weights[place] * name_weight(place))
    if not found:
        return []
    best = found[0]
    if best.kind == "region":
        return [place for place in found if place.kind == "region"]
    if best.kind != "town":
        return [best]
    is_bare = "," not in text and best in places_named(name_key(text), countries)
    lead = weights[best] * name_weight(best) / CLEAR_LEAD
    rivals = (p for p in found if p.kind == "town" and km_between(p, best) > NAMESAKE_KM)
    if _is_in_a_cell(best, cells):
        rivals = (rival for rival in rivals if _is_in_a_cell(rival, cells))
    is_in_doubt = any(_weight(r, cells, (), countries) * name_weight(r) > lead for r in rivals)
    return [] if is_in_doubt or (is_bare and weights[best] < least) else [best]


def name_weight(place: Place) -> float:
    """A town's own name counts for more than a foreign or a former one."""
    return 0.1 if place.is_other_name else 1


def areas_named(key: str) -> list[Place]:
    return [place for place in _named(key, frozenset()) if place.kind in _AREAS]


def lies_in(cell: Cell, areas: Sequence[Place]) -> bool:
    if cell.lat is None or cell.lon is None or not (town := town_at(cell.lat, cell.lon)):
        return False
    return any(_holds(area, town._replace(lat=cell.lat, lon=cell.lon)) for area in areas)


def _is_in_a_cell(place: Place, cells: Sequence[Cell]) -> bool:
    return not place.is_point or any(km_between(place, cell) <= cell.radius_km for cell in cells)


def _postal_towns_near(key: str, cells: Sequence[Cell]) -> list[Place]:
    at_cells = (town_at(*cell.position[::-1]) for cell in cells)
    states = sorted({town.state for town in at_cells if town and town.country == "US"})
    towns = (postal_towns(state).get(key) for state in states)
    return [town for town in towns if town and _is_in_a_cell(town, cells)]


def _holds(area: Place, place: Place, slack: float = 1) -> bool:
    if area.country != place.country or area.state not in ("", place.state):
        return False
    if area.kind != "county":
        return True
    if area.radius_km:
        return km_between(area, place) <= area.radius_km * slack
    return us_county_at(place.lat, place.lon) == name_key(area.name)


def _named(key: str, countries: frozenset[str]) -> list[Place]:
    return [*places_named(key, countries), *us_counties(key)]


def _within(key: str, areas: list[list[Place]], countries: frozenset[str]) -> list[Place]:
    """The places of a name that lie in one of each of the `areas`."""

    def held(places: Sequence[Place]) -> list[Place]:
        return [
            place
            for place in places
            if all(any(_holds(a, place, COUNTY_SLACK) for a in area) for area in areas)
        ]

    found = held(_named(key, countries))
    if areas and not found:  # "DE" is Germany, and only then Delaware
        found = held(_named(key, frozenset(area.country for area in areas[-1])))
    states = [area.state for area in areas[-1] if area.country == "US"] if areas else []
    if not any(p.is_point and p.country == "US" and not p.is_other_name for p in found):
        found += held([t for state in states if state and (t := postal_towns(state).get(key))])
    return found


def _search(
    parts: list[list[str]], areas: list[list[Place]], is_address: bool, countries: frozenset[str]
) -> list[Place]:
    """Reads an address from its end: each state or country narrows what stands before it."""

    def named(words: list[str]) -> list[Place]:
        return _within("".join(words), areas, countries)

    if not parts:
        return []
    *before, last = parts
    if not before and (found := named(last)):
        # In "New York, NY" the first name is the town's.
        return [place for place in found if not areas or place.is_point] or found
    for start in range(max(len(last) - 4, 0), len(last)):
        area = [place for place in named(last[start:]) if place.kind in _AREAS]
        rest = [*before, last[:start]] if start else before
        if area and rest and (found := _search(rest, [*areas, area], is_address, countries)):
            return found
    states = [place for place in named(last) if place.kind in ("state", "country")]
    has_street = len(before) == 1 and (is_address or any(s.country != "US" for s in states))
    if states and not (has_street and len("".join(last)) > 3):
        return []  # "Nowhere, Washington" is not the capital, but "1 Main St, Washington" is
    for start in range(len(last) if is_address and not before else 1):
        if found := [place for place in named(last[start:]) if place.is_point]:
            # In "Lainate, Milano" the second name is the province's.
            villages = named(before[-1]) if before and found[0].country != "US" else []
            near = [v for v in villages if any(km_between(v, p) <= DISTRICT_KM for p in found)]
            return near or found
    is_area = not areas and areas_named("".join(last))
    return [] if is_area or states else _search(before, areas, is_address, countries)


def _us_postcode(words: list[str], countries: frozenset[str]) -> Place | None:
    """One at the end of an address, unless the state or the case says otherwise."""
    at = max((at for at, word in enumerate(words) if re.search(r"\d", word)), default=None)
    if at is None or len(words[at]) != 5:
        return None
    before = areas_named(words[at - 1]) if at and len(words[at - 1]) <= 3 else []
    after = areas_named("".join(words[at + 1 :]))
    is_abroad = countries and "US" not in countries and not before and not after
    if is_abroad or (words[at + 1 :] and not after):
        return None
    if any(areas and all(area.country != "US" for area in areas) for areas in (before, after)):
        return None
    postcode = us_postcode(words[at])
    for areas in filter(None, (before, after)):
        if postcode and not any(_holds(area, postcode) for area in areas):
            return None
    return postcode


def _agrees(place: Place, postcode: Place) -> bool:
    if place.kind in _AREAS:
        return _holds(place, postcode)
    is_same_state = (place.country, place.state) == (postcode.country, postcode.state)
    return is_same_state or km_between(place, postcode) <= SAME_TOWN_KM


def _weight(
    place: Place, cells: Sequence[Cell], states: Collection[str], countries: frozenset[str]
) -> float:
    """How likely a namesake is the one meant: its size, raised for lying near the case."""
    weight = max(place.population, 100)
    if place.is_point:
        km = min((km_between(place, cell) - cell.radius_km for cell in cells), default=math.inf)
        weight *= 100 if km <= 0 else 5 if km <= SAME_TOWN_KM else 1
        weight *= 30 if place.state in states else 1
    elif any(lies_in(cell, [place]) for cell in cells):
        weight *= 20
    return weight * (50 if place.country in countries else 1)
