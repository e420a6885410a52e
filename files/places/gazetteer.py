"""Maps a place, as people word it, to the cells of a case. It works offline.

`locate` is the function to call. `find_site` gives only the position of a town. No town is
loaded until a name needs it.
"""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import dropwhile
from statistics import median
from typing import NamedTuple

from ...market.model import Frozen
from ...market.region import Cell, Region
from .addresses import SAME_TOWN_KM, areas_named, km_between, lies_in, likeliest
from .names import Place, area_keys, name_key, name_words, nicknames
from .together import place_together
from .towns import towns_in

KM_PER_MILE = 1.609344
KM_PER_HOUR = 80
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
_AMOUNTS = {"an": 1, "one": 1, "two": 2, "three": 3}
_NEARBY = re.compile(  # "ten minutes from", "just west of", "the Port of"
    r".*\b(?:(?:minutes|mins|miles|km|north|south|east|west|outside|ports?|city|heart|suburbs?)"
    r" (?:of|from)|near|in|at|around|outside|across|throughout) ",
    re.IGNORECASE,
)
_FILLER = {"the", "greater", "metro", "metropolitan", "area", "region", "downtown", "suburban"}
_FILLER |= {"suburbs", "market", "state", "of", "all", "statewide", "airport", "international"}
_SIDE = re.compile(r"(?P<y>north|south|upstate)?(?:ern)?(?P<x>east|west)?(?:ern)?|central")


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
    if (
        on_map
        and not is_part_of_state
        and (places := likeliest(text, on_map, states, LEAST_WEIGHT))
    ):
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
    """The position of a town, postcode, county or nickname.

    A state, an unknown name and a name in doubt have none.

    Args:
        text: The place, best with its state or country: "Lafayette, LA".
        near: Cells that already have a position. Of namesakes, one near these is preferred, and
            otherwise the largest. Show the user `Site.name`, which says which one it is.
    """
    known = [cell for cell in near if cell.lat is not None]
    [places] = place_together([" ".join(text[:MOST_CHARACTERS].split())], known)
    return site_of(places[0]) if len(places) == 1 else None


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
    if places := likeliest(",".join(parts), [cell]):
        site = site_of(places[0])
        is_near = site and km_between(site, cell) <= SAME_TOWN_KM
        return named._replace(site=site) if is_near else None
    areas = areas_named(name_key(re.sub(r"\d", "", parts[-1])))
    return named if not areas or lies_in(cell, areas) else None


def _cover(places: list[Place], cells: Sequence[Cell]) -> Located:
    place, site = places[0], site_of(places[0])
    if site is None:
        return Located(tuple(cell.id for cell in cells if lies_in(cell, places)))
    by_distance = sorted(cells, key=lambda cell: km_between(site, cell))
    inside = [
        cell.id
        for cell in by_distance
        if km_between(site, cell) <= place.radius_km
        or (place.kind == "county" and lies_in(cell, places))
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
    areas = [area for area in areas_named(name_key(name)) if area.kind == "state"]
    inside = [(cell, area) for area in areas for cell in region.cells if lies_in(cell, [area])]
    if not inside:
        return locate(name, region, states)._replace(explicit=False)

    def is_on_side(cell: Cell, state: Place) -> bool:
        middle = _middle(state)
        lon, lat = cell.position
        if side[0] == "central":
            return km_between(cell, middle) <= SAME_TOWN_KM
        wrong = "south" if lat > middle.lat else "north", "west" if lon > middle.lon else "east"
        return (side["y"] or "").replace("upstate", "north") != wrong[0] and side["x"] != wrong[1]

    return Located(tuple(cell.id for cell, area in inside if is_on_side(cell, area)))


@lru_cache(maxsize=100)
def _middle(state: Place) -> Place:
    towns = towns_in(state)
    return state._replace(lat=median(t.lat for t in towns), lon=median(t.lon for t in towns))


def _km(radius: re.Match[str]) -> float:
    amount, unit = radius["amount"].lower(), radius["unit"].lower()
    per_unit = KM_PER_MILE if unit.startswith("m") else KM_PER_HOUR if unit.startswith("h") else 1
    return (_AMOUNTS.get(amount) or int(amount)) * per_unit


def site_of(place: Place) -> Site | None:
    """A state or a country has none."""
    if not place.is_point:
        return None
    area = place.state if place.state.isupper() else place.country
    return Site(
        name=f"{place.name}, {area}",
        lat=round(place.lat, 4),
        lon=round(place.lon, 4),
        radius_km=place.radius_km,
    )
