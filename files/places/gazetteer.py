"""Maps a place, as people word it, to the cells of a case. It works offline.

`locate` is the function to call. `find_site` gives only the position, for a cell that has a name
and no coordinates. The table of names is not loaded until a name needs it.
"""

import math
import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import dropwhile
from typing import NamedTuple

from ...market.model import Frozen
from ...market.region import Cell, Region, great_circle_km
from .names import Place, area_keys, name_key, name_words, nicknames, places_named, town_at

KM_PER_MILE = 1.609344
KM_PER_HOUR = 80
SAME_TOWN_KM = 150
"""A town this near to a cell of the same name is that cell, and no namesake."""
MOST_CHARACTERS = 300
LEAST_WEIGHT = 750_000
"""A bare name must be near the case or have 15,000 people, since most words name some hamlet."""

NATIONWIDE = re.compile(
    r"\b(?:nation ?-?wide|country-?wide|nationally|coast[- ]to[- ]coast|lower[- ]48"
    r"|(?:48|50|fifty) (?:\w+ )?states|(?:across|throughout|all over) the (?:country|nation)"
    r"|(?:continental|contiguous) (?:US|U\.S|United States))",
    re.IGNORECASE,
)
RADIUS = re.compile(  # "within 100 miles of Joliet", "a 50 km radius around Tilburg"
    r"(?:within (?:an? |about )?|(?=\d+[- ]?\w+ radius))(?P<amount>\d{1,4}|one|two|three|an)[- ]?"
    r"(?P<unit>miles?|mi|km|kilomet\w+|hours?)\b(?:['’]s?)?(?: radius| drive)? (?:of|from|around) ",
    re.IGNORECASE,
)
_POINT = re.compile(r"(-?\d\d?\.\d+),? ?(-?\d{1,3}\.\d+)")  # "41.52, -88.08"
_STREET_AND_POSTCODE = re.compile(r"[^,]*\d[^,]*, ?\d{5}(?:-\d{4})?(?:,|$)")
_UNIT = re.compile(r"(?i), ?(?:suite|ste\.?|unit|building|bldg\.?|floor) #?(?:\d\w*|[a-z])(?=,)")
_AMOUNTS = {"an": 1, "one": 1, "two": 2, "three": 3}
_NEARBY = re.compile(  # "ten minutes from", "just west of", "the Port of"
    r".*\b(?:(?:minutes|mins|miles|km|north|south|east|west|outside|ports?|city|heart|suburbs?)"
    r" (?:of|from)|near|in|at|around|outside|across|throughout) ",
    re.IGNORECASE,
)
_FILLER = {"the", "greater", "metro", "metropolitan", "area", "region", "downtown", "suburban"}
_FILLER |= {"suburbs", "market", "state", "of", "all", "statewide", "airport", "international"}
_SIDE = re.compile(r"(?P<y>north|south|upstate)?(?:ern)?(?P<x>east|west)?(?:ern)?|central")
_AREAS = ("county", "state", "country")


class Site(Frozen):
    """A named point on the map and, for an area, how far around it the area reaches."""

    name: str
    lat: float
    lon: float
    radius_km: float = 0.0


class Located(NamedTuple):
    """What some words for a place come to in one case.

    Attributes:
        cells: The ids of the cells that they cover, nearest first. None, if the place is not
            known or lies outside every cell.
        explicit: Whether they give a cell's own name. Anything else only implies the cell.
        site: Their point on the map, even outside every cell. A state has none, and nor has
            the bare name or alias of a cell.
    """

    cells: tuple[str, ...] = ()
    explicit: bool = False
    site: Site | None = None


def locate(text: str, region: Region, states: Collection[str] = ()) -> Located:
    """The cells of `region` that one place covers. It never raises for words that it cannot place.

    A cell's name or alias is that cell, unless a state or country shows it to be a namesake. A
    town, postcode or address belongs to the nearest cell within that cell's `radius_km`. A county,
    state, nickname, radius or "nationwide" covers every cell in it. Cells without `lat` and `lon`
    are found only by name, and by "nationwide".

    Args:
        text: One place, not a list of them: "Carson, CA", "8 Mill St, Sulphur, LA 70663", "60106",
            "Will County", "Texas", "Chicagoland", "within 100 miles of Joliet" or "nationwide".
        region: The case's cells.
        states: The codes of any states that the same card names, to choose among namesakes.
    """
    text = " ".join(text[:MOST_CHARACTERS].split())
    if named := _cell_named(name_key(text), region):
        return named
    if NATIONWIDE.search(text):
        return Located(tuple(cell.id for cell in region.cells))
    if radius := RADIUS.search(text):
        return _around(locate(text[radius.end() :], region, states), _km(radius), region)
    if point := _POINT.fullmatch(text):
        return locate_point(Site(name=text, lat=float(point[1]), lon=float(point[2])), region)
    on_map = [cell for cell in region.cells if cell.lat is not None]
    if named := _cell_with_qualifier(text, region):
        return named
    nickname = nicknames().get(name_key(text))  # one for an area needs no table
    if nickname and nickname.radius_km and (covered := _cover([nickname], on_map)).cells:
        return covered
    words = name_words(text)
    sides = [
        (" ".join(words[n:]), _SIDE.fullmatch("".join(words[:n]))) for n in (2, 1) if words[n:]
    ]
    whole, side = next(((whole, side) for whole, side in sides if side and on_map), ("", None))
    is_part_of_state = name_key(whole) in area_keys() and name_key(text) not in area_keys()
    if on_map and not is_part_of_state and (places := _places(text, on_map, states, LEAST_WEIGHT)):
        return _cover(places, on_map)
    if nearby := _NEARBY.match(text):
        return locate(text[nearby.end() :], region, states)
    if (kept := [word for word in words if word not in _FILLER]) != words:
        return locate(" ".join(kept), region, states)._replace(explicit=False)
    return _side_of(whole, side, region, states) if side else Located()


def locate_point(site: Site, region: Region) -> Located:
    """The nearest cell that has `site` within its `radius_km`, if there is one."""
    reached = [cell for cell in region.cells if km_between(site, cell) <= cell.radius_km]
    nearest = sorted(reached, key=lambda cell: km_between(site, cell))[:1]
    return Located(tuple(cell.id for cell in nearest), site=site)


def find_site(text: str, near: Sequence[Cell] = ()) -> Site | None:
    """The position of a town, postcode, county or nickname. A state or an unknown name has none.

    Args:
        text: The place, best with its state or country: "Lafayette, LA".
        near: Cells that already have a position. Of namesakes, one near these is preferred, and
            otherwise the largest. Show the user `Site.name`, which says which one it is.
    """
    places = _places(text[:MOST_CHARACTERS], [cell for cell in near if cell.lat is not None], ())
    return _site(places[0]) if places else None


def km_between(one: Site | Cell | Place, other: Site | Cell | Place) -> float:
    """In a straight line. It is infinite for a cell without `lat` and `lon`."""
    if one.lat is None or one.lon is None or other.lat is None or other.lon is None:
        return math.inf
    return great_circle_km((one.lon, one.lat), (other.lon, other.lat))


def _cell_named(key: str, region: Region) -> Located | None:
    """A name that two cells share names neither."""
    for explicit in (True, False):
        names = {
            c.id: (c.name, c.name.split(",")[0]) if explicit else c.aliases for c in region.cells
        }
        if len(ids := [cell for cell in names if key and key in _keys(names[cell])]) == 1:
            return Located(tuple(ids), explicit)
    return None


@lru_cache(maxsize=4_000)
def _keys(names: tuple[str, ...]) -> set[str]:
    return set(map(name_key, names))


def _cell_with_qualifier(text: str, region: Region) -> Located | None:
    """'Aurora, IL' is the cell Aurora near Chicago, and 'Aurora, CO' is not."""
    parts = list(dropwhile(re.compile(r"\d").search, text.split(",")))  # the street goes
    if not parts or not (named := _cell_named(name_key(parts[0]), region)):
        return None
    cell = region.cell_by_id[named.cells[0]]
    if cell.lat is None:
        return named
    if places := _places(",".join(parts), [cell], ()):
        site = _site(places[0])
        is_near = site and km_between(site, cell) <= SAME_TOWN_KM
        return named._replace(site=site) if is_near else None
    areas = _areas_named(name_key(re.sub(r"\d", "", parts[-1])))
    return named if not areas or _in(cell, areas) else None


def _places(
    text: str, cells: Sequence[Cell], states: Collection[str], least: float = 0
) -> list[Place]:
    """The likeliest place that `text` names, or each state of a region."""
    text = _UNIT.sub("", text)  # the town is then the part after the street
    parts = [name_words(part) for part in re.sub(r"(?<=\d{5})-\d{4}\b", "", text).split(",")]
    words = [word for part in parts for word in part]
    # In "12 Oak Ct, 37013" the street's last word is no state, and in "8 Dixie Pike" no town.
    if _STREET_AND_POSTCODE.match(text) and (postcode := _postcode(words[len(parts[0]) :], cells)):
        return [postcode]
    is_address = any(word.isdecimal() for word in words[:-2])
    parts = [[word for word in part if not re.search(r"\d", word)] for part in parts]
    found = _search([part for part in parts if part], [], is_address)
    postcode = _postcode(words, cells)
    if postcode and (not found or any(_agrees(place, postcode) for place in found)):
        return [postcode]
    best = max(found, key=lambda place: _weight(place, cells, states), default=None)
    is_bare = best and not parts[1:] and "".join(words).endswith(name_key(best.name))
    if best and best.kind == "town" and is_bare and cells and _weight(best, cells, states) < least:
        return []
    return [p for p in found if p is best or (best and p.kind == best.kind == "region")]


def _search(parts: list[list[str]], areas: list[list[Place]], is_address: bool) -> list[Place]:
    """Reads an address from its end: each state or country narrows what stands before it."""

    def named(words: list[str]) -> list[Place]:
        places = places_named("".join(words))
        return [p for p in places if all(any(a.holds(p) for a in area) for area in areas)]

    if not parts:
        return []
    *before, last = parts
    if not before and (found := named(last)):
        # In "New York, NY" the first name is the town's.
        return [place for place in found if not areas or _site(place)] or found
    for start in range(max(len(last) - 4, 0), len(last)):
        area = [place for place in named(last[start:]) if place.kind in _AREAS]
        rest = [*before, last[:start]] if start else before
        if area and (found := _search(rest, [*areas, area], is_address)):
            return found
    is_state = any(place.kind in ("state", "country") for place in named(last))
    if is_state and not (is_address and len(before) == 1 and len("".join(last)) > 3):
        return []  # "Nowhere, Washington" is not the capital, but "1 Main St, Washington" is
    for start in range(len(last) if is_address and not before else 1):
        if found := [place for place in named(last[start:]) if _site(place)]:
            return found
    return [] if _areas_named("".join(last)) else _search(before, areas, is_address)


def _postcode(words: list[str], cells: Sequence[Cell]) -> Place | None:
    """A US postcode at the end of an address, unless the state or the case says otherwise."""
    at = max((at for at, word in enumerate(words) if re.search(r"\d", word)), default=None)
    if at is None or not (postcodes := places_named(words[at])):
        return None
    postcode, after = postcodes[0], "".join(words[at + 1 :])
    before = _areas_named(words[at - 1]) if at and len(words[at - 1]) <= 3 else []
    for areas in filter(None, (before, _areas_named(after))):
        if not any(area.holds(postcode) for area in areas):
            return None
    is_abroad = bool(cells and not before and not after) and "US" not in _countries(cells)
    return None if is_abroad or (after and not _areas_named(after)) else postcode


def _agrees(place: Place, postcode: Place) -> bool:
    if place.kind in _AREAS:
        return place.holds(postcode)
    is_same_state = (place.country, place.state) == (postcode.country, postcode.state)
    return is_same_state or km_between(place, postcode) <= SAME_TOWN_KM


def _weight(place: Place, cells: Sequence[Cell], states: Collection[str]) -> float:
    """How likely a namesake is the one meant: its size, raised for lying near the case."""
    weight = max(place.population, 100) if place.kind not in ("country", "region") else 1e7
    if place.kind in ("county", "state") and place.country != "US":
        weight /= 100  # Hamburg and São Paulo are towns first
    if _site(place):
        km = min((km_between(place, cell) - cell.radius_km for cell in cells), default=math.inf)
        weight *= 100 if km <= 0 else 5 if km <= SAME_TOWN_KM else 1
    elif any(_in(cell, [place]) for cell in cells):
        weight *= 20
    weight *= 30 if place.state in states and _site(place) else 1
    return weight * (50 if place.country in _countries(cells) else 1)


def _cover(places: list[Place], cells: Sequence[Cell]) -> Located:
    place, site = places[0], _site(places[0])
    if site is None:
        return Located(tuple(cell.id for cell in cells if _in(cell, places)))
    by_distance = sorted(cells, key=lambda cell: km_between(site, cell))
    inside = [
        cell.id
        for cell in by_distance
        if km_between(site, cell) <= place.radius_km
        or (place.kind == "county" and _in(cell, places))
    ]
    nearest = [cell.id for cell in by_distance if km_between(site, cell) <= cell.radius_km][:1]
    return Located(tuple(inside or nearest), site=site)


def _around(centre: Located, km: float, region: Region) -> Located:
    own = region.cell_by_id[centre.cells[0]] if centre.cells else None
    if centre.site:
        apart = {cell.id: km_between(centre.site, cell) for cell in region.cells}
    elif own and len(centre.cells) == 1:
        apart = {cell.id: own.km_to(cell) for cell in region.cells}
    else:
        return centre
    site = centre.site
    if site is None and own and own.lat is not None and own.lon is not None:
        site = Site(name=own.name, lat=own.lat, lon=own.lon)
    site = site and site.model_copy(update={"radius_km": round(km)})
    reached = sorted((cell for cell in apart if apart[cell] <= km), key=apart.__getitem__)
    return Located(tuple(dict.fromkeys((*centre.cells, *reached))), site=site)


def _side_of(name: str, side: re.Match[str], region: Region, states: Collection[str]) -> Located:
    """'South Dallas' is Dallas, and 'south Texas' holds the cells south of the state's middle."""
    areas = [area for area in _areas_named(name_key(name)) if area.kind == "state" and area.lat]
    inside = [(cell, area) for area in areas for cell in region.cells if _in(cell, [area])]
    if not inside:
        return locate(name, region, states)._replace(explicit=False)

    def is_on_side(cell: Cell, middle: Place) -> bool:
        lon, lat = cell.position
        if side[0] == "central":
            return km_between(cell, middle) <= SAME_TOWN_KM
        wrong = "south" if lat > middle.lat else "north", "west" if lon > middle.lon else "east"
        return (side["y"] or "").replace("upstate", "north") != wrong[0] and side["x"] != wrong[1]

    return Located(tuple(cell.id for cell, area in inside if is_on_side(cell, area)))


def _km(radius: re.Match[str]) -> float:
    amount, unit = radius["amount"].lower(), radius["unit"].lower()
    per_unit = KM_PER_MILE if unit.startswith("m") else KM_PER_HOUR if unit.startswith("h") else 1
    return (_AMOUNTS.get(amount) or int(amount)) * per_unit


def _site(place: Place) -> Site | None:
    if place.kind in ("state", "region", "country"):
        return None
    area = place.state if place.state.isupper() else place.country
    return Site(
        name=f"{place.name}, {area}",
        lat=round(place.lat, 4),
        lon=round(place.lon, 4),
        radius_km=place.radius_km,
    )


def _areas_named(key: str) -> list[Place]:
    return [place for place in places_named(key) if place.kind in _AREAS]


def _in(cell: Cell, areas: Sequence[Place]) -> bool:
    town = town_at(cell.lat, cell.lon) if cell.lat is not None and cell.lon is not None else None
    return town is not None and any(area.holds(town) for area in areas)


def _countries(cells: Sequence[Cell]) -> set[str]:
    towns = (town_at(*cell.position[::-1]) for cell in cells)
    return {town.country for town in towns if town}
