"""Pairs the places of a card into directed lanes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...market.commodity import lane
from .passage import Passage, positions
from .phrases import Mention
from .tokens import TWO_WAY_ARROW

SURE = 2.0
"""The strength from which two places read as a lane by their wording alone."""
CUE_REACH = 8
LONGEST_ROUTE = 26
"""The most tokens between the two ends of a lane."""

_TOWARDS = ("-", "a", "à", "ad", "sur", "con", "hasta", "bis")
"""Between two places, these mean 'to': 'de Lyon à Dijon'."""
_MARKS = dict.fromkeys(_TOWARDS, "to") | {TWO_WAY_ARROW: "two_way"}


class Lane(NamedTuple):
    """Two places, and the words that make a lane of them."""

    origin: Mention
    destination: Mention
    cue: Mention | None = None

    @property
    def mention(self) -> Mention:
        words = sorted(part for part in self if part)
        tier = "states" if self.origin.tier == self.destination.tier == "states" else "implies"
        value = lane(self.origin.value, self.destination.value)
        return Mention(words[0].first, max(part.last for part in words), value, tier)


class _Stop(NamedTuple):
    """`role` is a value of the vocabulary's `routes`, or two_way, if a cue gives it one."""

    place: Mention
    role: str | None
    by_verb: bool


def find_lanes(
    passage: Passage, places: Sequence[Mention], trucks: Sequence[Mention], evidence: int
) -> list[Lane]:
    """The lanes among `places`. The more a card says of trucking, the less a lane needs to show.

    Args:
        passage: The card.
        places: Its places, in order.
        trucks: Its mentions of trucking.
        evidence: 2 if it offers trucking and nothing else, 1 if among other things, or else 0.
    """
    stops = [stop for stop in _stops(passage, places) if stop.role != "via"]
    hauling = {passage.sentence(at) for at in positions(trucks)}
    strengths = []
    for one, other in pairwise(stops):
        strength = _strength(passage, one, other, is_carrier=evidence == 2)
        support = evidence + (passage.sentence(other.place.first) in hauling)
        support += (strength >= SURE) * (1 + (one.by_verb and other.by_verb))
        strengths.append(strength if support >= 2 else 0.0)
    paired = _best_pairs(strengths)
    lanes: list[Lane] = []
    for at in paired:
        one, other = stops[at : at + 2]
        ends = [other]
        for further in range(at + 2, len(stops)):  # "from A to B and C"
            if further in paired or not _is_further_end(passage, ends[-1], stops[further]):
                break
            ends.append(stops[further])
        forth = [Lane(one.place, end.place) for end in ends]
        earlier = stops[at - 1] if at and at - 2 not in paired else None
        if earlier and earlier.role and _is_further_end(passage, earlier, one):
            forth.append(Lane(earlier.place, other.place))  # "from A and B to C"
        back = [Lane(found.destination, found.origin) for found in forth]
        is_one_way = all(passage.says(one.place.first, word) for word in ("direction", "only"))
        is_two_way = other.role == "two_way" or (one.role == "between" and not is_one_way)
        for third in stops[at + 2 : at + 3] if passage.is_glossed else ():  # "Köln–Venlo–Köln"
            is_next = third.role == "to" and third.place.first <= other.place.last + 2
            is_two_way |= is_next and third.place.value == one.place.value
        is_reversed = other.role == "from" or (one.role, other.role) == ("to", None)
        lanes += [forth[0], back[0]] if is_two_way else back if is_reversed else forth
    lanes = [found for found in lanes if found.origin.value != found.destination.value]
    return lanes + list(_ways_back(passage, lanes))


def _ways_back(passage: Passage, lanes: list[Lane]) -> Iterator[Lane]:
    """For each lane that is followed by 'and back' or 'both ways'."""
    ends = [(found, found.mention.last) for found in lanes]
    for cue in passage.mentions("returns", "both_ways"):
        near = [found for found, last in ends if -8 < cue.first - last < LONGEST_ROUTE]
        if passage.is_page:
            near = [found for found in near if cue.first in passage.sentence(found.origin.last)]
        if near and not passage.is_near(cue.first, 6, "one_way"):
            earlier = [found for found in near if found.mention.first < cue.first]
            origin, destination, _ = earlier[-1] if earlier else near[0]
            yield Lane(destination, origin, cue)


def _stops(passage: Passage, places: Sequence[Mention]) -> Iterator[_Stop]:
    """Gives each place the role of the cues beside it. A verb outweighs a distant preposition."""
    ending_at = {cue.last: cue for cue in passage.mentions("routes")}
    previous = -3
    for place in places:
        start = max(previous + 1, passage.sentence(place.first).start, place.first - CUE_REACH)
        cues = [ending_at[at] for at in range(start, place.first) if at in ending_at]
        verbs = [cue for cue in cues if cue.tier == "states"]
        role = verbs[-1].value if verbs else None
        between = range(cues[-1].last + 1, place.first) if cues else ()
        if cues and (len(between) < 2 or all(passage.on_list(n, "before_place") for n in between)):
            role = None if cues[-1].value == "none" else cues[-1].value
        if previous + 1 == place.first and passage.hyphenated(previous):
            role = "to"
        elif previous + 2 == place.first:
            written = passage.span(previous + 1, previous + 1).text
            role = _MARKS.get(written) or _MARKS.get(passage.words[previous + 1], role)
        suffix = None if verbs and role else passage.mention_at("route_suffixes", place.last + 1)
        previous = (suffix or place).last
        yield _Stop(place, suffix.value if suffix else role, bool(verbs or suffix))


def _strength(passage: Passage, one: _Stop, other: _Stop, is_carrier: bool) -> float:
    """How surely two neighbouring places are the ends of one lane."""
    distance, roles = other.place.first - one.place.last - 1, {one.role, other.role}
    is_listed = passage.is_listed(one.place.last, other.place.first)
    if other.role in ("thence", "two_way") or (one.role == "between" and is_listed):
        return 5.0
    if distance > LONGEST_ROUTE or one.place.value == other.place.value:
        return 0.0
    if other.place.first not in passage.sentence(one.place.first):
        is_sure = roles == {"from", "to"} and (one.by_verb or other.by_verb)
        return SURE if is_sure else 0.5 * (is_carrier and len(roles) > 1)
    is_same_clause = other.place.first in passage.clause(one.place.first)
    if roles == {"from", "to"}:
        strength = 4.0
    elif is_listed and other.role != "to":
        is_slashed = distance == 1 and passage.word(one.place.last + 1) == "/"
        return SURE if is_slashed and is_carrier and passage.is_glossed else 0.0
    elif distance <= 3 and (other.role == "to" or (one.role, other.role) == (None, "from")):
        strength = 3.5 if roles == {None, "to"} else 2.2
    else:
        is_half_cued = roles in ({None, "from"}, {None, "to"})
        strength = 1.8 if is_half_cued and (is_same_clause or is_carrier) else 0.0
    return max(strength - 0.04 * distance - 0.5 * (not is_same_clause), 0.0)


def _best_pairs(strengths: list[float]) -> list[int]:
    """The neighbouring pairs, no two sharing a place, of the greatest total strength."""
    best: list[tuple[float, list[int]]] = [(0.0, []), (0.0, [])]
    for at, strength in reversed(list(enumerate(strengths))):
        taken = best[1][0] + strength, [at, *best[1][1]]
        best = [taken if strength and taken[0] >= best[0][0] else best[0], best[0]]
    return best[0][1]


def _is_further_end(passage: Passage, end: _Stop, stop: _Stop) -> bool:
    is_alike = stop.role == end.role and stop.place.first - end.place.last <= 6
    is_listed = is_alike or passage.is_listed(end.place.last, stop.place.first)
    return is_listed and stop.place.first in passage.sentence(end.place.first)
