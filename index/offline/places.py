"""Finds a region's cells in a card, and pairs them into directed lanes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...market.commodity import lane
from ...market.region import Region
from .passage import Passage, positions
from .phrases import Mention
from .tokens import TWO_WAY_ARROW, words_of

CUE_REACH = 7
LONGEST_ROUTE = 22
"""The most tokens between the two ends of a lane."""


class Gazetteer:
    """A cell's own name states it; an alias implies it. A name that two cells share is unused."""

    def __init__(self, region: Region) -> None:
        self._names: dict[tuple[str, ...], tuple[str, str]] = {}
        for tier in ("implies", "states"):
            cells: dict[tuple[str, ...], set[str]] = {}
            for cell in region.cells:
                for name in (
                    (cell.name,) if tier == "states" else (*cell.aliases, *_parts(cell.name))
                ):
                    words = tuple(words_of(name))
                    for spelling in (
                        words,
                        ("".join(words),),
                        tuple(words_of(name.replace("'", " "))),
                    ):
                        cells.setdefault(spelling, set()).add(cell.id)
            self._names |= {name: (min(ids), tier) for name, ids in cells.items() if len(ids) == 1}
        self._longest = max(map(len, self._names), default=0)
        self._openers = {name[0] for name in self._names if name}
        self.words = {word for name in self._names for word in name if word}

    def find(self, passage: Passage) -> list[Mention]:
        found: list[Mention] = []
        for first, word in enumerate(passage.words):
            if word in self._openers and not (found and first <= found[-1].last):
                for end in range(min(first + self._longest, len(passage.words)), first, -1):
                    if named := self._names.get(tuple(passage.words[first:end])):
                        found.append(Mention(first, end - 1, *named))
                        break
        # Where places get their capitals, "reading" and "midway" are ordinary words.
        capitals = any(passage.tokens[at].capital for at in positions(found))
        return [
            place
            for place in found
            if not passage.on_list(place.last + 1, "street")
            and (
                not capitals
                or place.last > place.first
                or passage.tokens[place.first].capital
                or passage.on_list(place.first - 1, "at")
                or passage.word(place.first - 1) in ("to", "from", "and")
            )
        ]


@dataclass
class _Stop:
    place: Mention
    role: str | None = None
    by_verb: bool = False
    paired: bool = False


def find_lanes(passage: Passage, places: Sequence[Mention]) -> tuple[list[Mention], list[Mention]]:
    """The lanes that the places make, and the places that are part of none."""
    stops = list(_stops(passage, places))
    lanes: list[Mention] = []

    def join(origin: _Stop, destination: _Stop) -> None:
        ends = origin.place, destination.place
        if ends[0].value != ends[1].value:
            origin.paired = destination.paired = True
            tier = "states" if all(end.tier == "states" for end in ends) else "implies"
            first, last = min(end.first for end in ends), max(end.last for end in ends)
            lanes.append(Mention(first, last, lane(ends[0].value, ends[1].value), tier))

    for at, (one, other) in enumerate(pairwise(stops)):
        if not _on_one_route(passage, one, other):
            continue
        beyond = stops[at + 2] if at + 2 < len(stops) else None
        next_role = beyond.role if beyond and _on_one_route(passage, other, beyond) else None
        if one.paired:
            if other.role == "onward" or (other.role == "to" and _adjoins(one, other, 1)):
                join(one, other)
            elif one.role == "to" and _is_another_destination(passage, one, other, next_role):
                other.role = "to"
                origin = next((s for s in stops[at::-1] if s.role != "to"), None)
                if origin:
                    join(origin, other)
        elif other.role == "two_way" or (one.role == "between" and _listed(passage, one, other)):
            join(one, other)
            join(other, one)
        elif other.role in ("to", "onward") and (one.role != "to" or not one.by_verb):
            one.role = "from"
            join(one, other)
            earlier = stops[at - 1] if at else None
            if earlier and earlier.role == "from" and not earlier.paired:
                if _listed(passage, earlier, one):
                    join(earlier, other)
        elif other.role == "from" and (
            one.role == "to" or (not one.role and next_role != "to" and _adjoins(one, other, 1))
        ):
            join(other, one)
    return sorted(lanes + _returns(passage, lanes)), [s.place for s in stops if not s.paired]


def _stops(passage: Passage, places: Sequence[Mention]) -> Iterator[_Stop]:
    """Gives each place the role of the cues before it. A verb outweighs a preposition."""
    ending_at: dict[int, Mention] = {cue.last: cue for cue in passage.mentions("routes")}
    starting_at = {cue.first: cue for cue in passage.mentions("route_suffixes")}
    previous = -1
    for place in places:
        start = max(previous + 1, passage.sentence(place.first).start, place.first - CUE_REACH)
        cues = [ending_at[at] for at in range(start, place.first) if at in ending_at]
        verbs = [cue for cue in cues if cue.tier == "states" and cue.value != "none"]
        near = [cue for cue in cues if place.first - cue.last <= 3]
        stop = _Stop(place)
        if near and near[-1].value == "none":
            pass
        elif near and (near[-1].value != "to" or not verbs or near[-1].last + 1 == place.first):
            stop.role, stop.by_verb = near[-1].value, bool(verbs)
        elif verbs:
            stop.role, stop.by_verb = verbs[-1].value, True
        if previous >= 0 and previous + 1 == place.first and passage.hyphenated(previous):
            stop.role = "to"
        elif previous >= 0 and previous + 2 == place.first:
            marks = {"-": "to", TWO_WAY_ARROW: "two_way"}
            stop.role = marks.get(passage.words[previous + 1], stop.role)
        previous = place.last
        if (suffix := starting_at.get(place.last + 1)) and not stop.by_verb:
            stop.role, stop.by_verb, previous = suffix.value, True, suffix.last
        yield stop


def _on_one_route(passage: Passage, one: _Stop, other: _Stop) -> bool:
    if other.place.first - one.place.last > LONGEST_ROUTE:
        return False
    same_sentence = other.place.first in passage.sentence(one.place.first)
    return same_sentence or (one.role in ("from", "to") and other.by_verb and not one.paired)


def _adjoins(one: _Stop, other: _Stop, words_between: int) -> bool:
    return other.place.first - one.place.last <= words_between + 1


def _listed(passage: Passage, one: _Stop, other: _Stop) -> bool:
    between = range(one.place.last + 1, other.place.first)
    return 0 < len(between) <= 3 and all(passage.on_list(at, "joins") for at in between)


def _is_another_destination(
    passage: Passage, one: _Stop, other: _Stop, next_role: str | None
) -> bool:
    """'from A to B and C', but not 'A to B, and C to D' or 'A to B, and to C from D'."""
    if other.role == "to":
        return next_role != "from" and _adjoins(one, other, 4)
    return not other.role and next_role not in ("to", "two_way") and _listed(passage, one, other)


def _returns(passage: Passage, lanes: list[Mention]) -> list[Mention]:
    """The way back, for the lane before 'and back' or 'in both directions'."""
    returns = []
    for cue in passage.mentions("returns", "both_ways"):
        before = range(max(passage.clause(cue.first).start, cue.first - 5), cue.first)
        if any(passage.on_list(at, "not") for at in before):
            continue
        sentence = passage.sentence(cue.first)
        near = [found for found in lanes if found.last in sentence]
        if near:
            found = min(
                near, key=lambda found: (found.first > cue.first, abs(cue.first - found.last))
            )
            back = lane(*reversed(found.value.split(">")))
            first, last = min(found.first, cue.first), max(found.last, cue.last)
            returns.append(Mention(first, last, back, found.tier))
    return returns


def _parts(name: str) -> list[str]:
    """'Dallas / Fort Worth' and 'Venlo (Trade Port)' go by each of their parts."""
    parts = name.replace("(", "/").replace(")", "").split("/")
    return parts if len(parts) > 1 else []
