"""Places the towns of one case together, since each says where the others are likely to be.

Every choice of a middle and a spread is scored: each name takes the namesake that is largest and
nearest. Boston, Hull and Lincoln are thus in England if Grimsby is among them.
"""

import math
from collections import Counter
from collections.abc import Sequence

from .addresses import (
    CLEAR_LEAD,
    NAMESAKE_KM,
    Point,
    countries_around,
    km_between,
    name_weight,
    namesakes,
)
from .names import Place
from .towns import towns_spelt

SPREADS_KM = (100, 1_000)
"""A case covers a district or a continent."""
FALL_OFF = 3
"""Beyond the spread, a town ten times as far must be a thousand times as large."""
LEADING_NAMES = 6
"""So many names choose the countries and the middles. It bounds the time for a large case."""
LIKELY_COUNTRIES = 2


def place_together(names: Sequence[str], known: Sequence[Point]) -> list[list[Place]]:
    """For each name: its town, or its likely namesakes if it is in doubt, or none if it is unknown.

    Args:
        names: Towns, addresses or postcodes.
        known: The positions of the case's other places.
    """
    countries = countries_around(known) or _likely_countries(names[:LEADING_NAMES])
    options = [_options(name, countries) for name in names]
    middles = [*known[:LEADING_NAMES], *(p for places in options[:LEADING_NAMES] for p in places)]
    best = [dict.fromkeys(places, -math.inf) for places in options]
    # In a wide case, a town beside one of its places is likelier than one beside its middle.
    beside = {
        place: max((_nearness(place, point, SPREADS_KM[0]) for point in known), default=-math.inf)
        for places in options
        for place in places
    }
    for middle in middles:
        for spread in SPREADS_KM:
            scores = [
                {p: _size(p) + max(_nearness(p, middle, spread), beside[p]) for p in places}
                for places in options
            ]
            total = sum(max(score.values(), default=0) for score in scores)
            total += sum(_nearness(point, middle, spread) for point in known)
            for score, held in zip(scores, best, strict=True):
                others = total - max(score.values(), default=0)
                held.update({place: max(held[place], others + score[place]) for place in score})
    return [_leaders(scores) for scores in best]


def _likely_countries(names: Sequence[str]) -> frozenset[str]:
    """Those that have the most of the names, and of those the largest towns."""
    votes: Counter[str] = Counter()
    for name in names:
        towns = sorted(towns_spelt(name), key=_size) if "," not in name else []
        votes.update({town.country: round(10 + _size(town)) for town in towns})
    return frozenset(country for country, _ in votes.most_common(LIKELY_COUNTRIES))


def _options(name: str, countries: frozenset[str]) -> list[Place]:
    found = namesakes(name, countries)
    if not any(place.kind == "town" and not place.is_other_name for place in found):
        largest = sorted(towns_spelt(name), key=_size)[-LIKELY_COUNTRIES:]
        found = namesakes(name, countries | {town.country for town in largest})
    points = sorted((place for place in found if place.is_point), key=_size, reverse=True)
    is_state = any(place.kind == "state" and place.country == "US" for place in found)
    if is_state:  # "Texas" is not a hamlet of that name, but "New York" is the city
        points = [place for place in points if _size(place) > math.log10(500_000)]
    return points


def _size(place: Place) -> float:
    return math.log10(max(place.population, 100) * name_weight(place))


def _nearness(point: Point, middle: Point, spread: float) -> float:
    return -FALL_OFF * math.log10(1 + km_between(point, middle) / spread) - math.log10(spread)


def _leaders(scores: dict[Place, float]) -> list[Place]:
    """The best place, and any elsewhere that it does not clearly lead."""
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    close = (p for p in ranked if scores[p] > scores[ranked[0]] - math.log10(CLEAR_LEAD))
    return ranked[:1] + [place for place in close if km_between(place, ranked[0]) > NAMESAKE_KM]
