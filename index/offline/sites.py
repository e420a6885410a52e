"""Decides which of the places that a card names are where the provider works."""

from collections.abc import Callable, Sequence
from enum import IntEnum

from ...files.places.gazetteer import RADIUS, Located
from .context import Context
from .passage import OPENING, Passage, positions
from .phrases import Mention
from .places import NATIONWIDE_VALUE, OTHER

NEAR = 35
"""Up to this many minutes or miles from a town is at that town."""
WIDE_KM = 55
"""An area wider than this says where a firm sells more than where it is."""


class Tie(IntEnum):
    """How firmly a card ties its provider to a place."""

    NONE = 0
    """It is denied, planned, another firm's or far off."""
    DOUBTFUL = 1
    """It is an office's, a customer's or a shipment's. It is not claimed, but not ruled out."""
    PASSING = 2
    LOOSE = 3
    AREA = 4
    """A state or county of its sites, which says no more than their towns do."""
    SITE = 5


def ties_of(
    passage: Passage, context: Context, places: Sequence[Mention], located: Callable[[str], Located]
) -> dict[Mention, Tie]:
    """Each place's tie, in the card's order. The places of one list share theirs."""
    services = set(positions(context.holding("families")))
    leads = {cue.last: cue for cue in passage.mentions("leads")}
    ties: dict[Mention, Tie] = {}
    shared = Tie.NONE
    for before, place in zip([None, *places], places, strict=False):
        at = place.first
        if not (before and _continues_list(passage, before, place)):
            shared = _tie_by_wording(passage, place, leads, services)
        has_postcode = place.last > at and passage.word(place.last).isdecimal()
        tie = Tie.SITE if has_postcode else shared
        if at in context.denied or context.is_aside(at, "locations"):
            tie = Tie.NONE
        elif context.is_aside(at, "offices") and not passage.on_list(at - 2, "depot"):
            tie = min(tie, Tie.LOOSE if passage.says(at, "seat") else Tie.DOUBTFUL)
        elif context.is_aside(at, "customers") or passage.is_near(at, 11, "past"):
            tie = min(tie, Tie.LOOSE)
        site = located(place.value).site if tie and place.value.startswith(OTHER) else None
        if tie and place.value.startswith(OTHER) and (site is None or site.radius_km > WIDE_KM):
            tie = min(tie, _tie_of_area(passage, place, services))
        elif "county" in place.value.lower():
            tie = min(tie, Tie.AREA)
        ties[place] = tie
    return ties


def _continues_list(passage: Passage, before: Mention, place: Mention) -> bool:
    """'Kent and Bend', 'the Kent area and Bend' or 'Kent (chilled) and Bend'."""
    between = passage.words[before.last + 1 : place.first]
    if 2 < len(between) < 9 and passage.on_list(before.last + 1, "note"):
        return between[-1] in ("and", ",", ";", ")")
    return passage.is_listed(before.last, place.first, "new_line", "area")


def _tie_by_wording(
    passage: Passage, place: Mention, leads: dict[int, Mention], services: set[int]
) -> Tie:
    """By the vocabulary's `leads`, which stand before a place, and by the words after it."""
    lead, after = place.first - 1, place.last + 1
    while passage.on_list(lead - (passage.word(lead) == "of"), "part_of_town"):
        lead -= 1
    cue = next((leads[at] for at in range(place.first - 1, lead - 1, -1) if at in leads), None)
    kind, nouns = cue and cue.value, range(after, after + 4)
    owner, usual = _owner(passage, lead, services), Tie.SITE if lead < OPENING else Tie.LOOSE
    if place.value == NATIONWIDE_VALUE or RADIUS.search(place.value):
        return owner or Tie.LOOSE
    if passage.on_list(after, "landmark"):  # "the Joliet ramp"
        return Tie.PASSING
    if kind == "distance":  # "ten minutes from Joliet"
        figures = [int(w) for w in passage.words[max(lead - 4, 0) : lead] if w.isdecimal()]
        is_far = max(figures, default=0) > NEAR or passage.follows(lead, 4, "far")
        return Tie.NONE if is_far else Tie.LOOSE
    is_ours = kind is None and passage.follows(lead, 2, "we")
    if kind == "site" or (is_ours and any(passage.on_list(at, "premises") for at in nouns)):
        return Tie.SITE  # "Locations: Joliet", "our Joliet plant"
    if passage.word(after) == "based" or (after in services and kind not in ("from", "none")):
        return usual  # "Joliet-based", "Joliet cross-docking"
    if kind == "inside":
        return owner or usual
    name = passage.words[place.first : place.last + 1]
    has_state = "," in name or (len(name) > 1 and len(name[-1]) == 2)
    if has_state and (passage.is_capital(lead) or not passage.word(lead).isalnum()):
        return Tie.SITE if len(passage.sentence(lead + 1)) < 20 else Tie.LOOSE  # "Acme, Kent, WA"
    if kind == "serves" or (kind == "from" and owner == Tie.SITE):
        return Tie.LOOSE
    if owner == Tie.DOUBTFUL:
        return Tie.DOUBTFUL
    # The wording of another language is not followed, so there a place needs no lead.
    return Tie.PASSING if passage.is_english else Tie.SITE


def _owner(passage: Passage, lead: int, services: set[int]) -> Tie | None:
    """Whose is the last thing named before a place: the provider's, an outsider's, or unknown."""
    before = range(lead, max(passage.sentence(lead).start, lead - 25) - 1, -1)
    for thing in before:
        if passage.on_list(thing, "ships"):
            return Tie.DOUBTFUL
        is_person = passage.on_list(thing, "outsiders") and lead - thing <= 4
        if is_person or thing in services or passage.on_list(thing, "premises", "works", "we"):
            people = (at for at in before if thing - 4 <= at <= thing)
            whose = next((at for at in people if passage.on_list(at, "we", "outsiders")), None)
            sends_crews = any(passage.on_list(at, "visits") for at in before)  # to others' sites
            if whose is None or passage.on_list(whose, "we") or sends_crews:
                return Tie.SITE
            return Tie.LOOSE if lead < OPENING or passage.word(whose) == "your" else Tie.DOUBTFUL
    return None


def _tie_of_area(passage: Passage, place: Mention, services: set[int]) -> Tie:
    """'Warehouses across Texas' are in Texas, but 'the best rates in Texas' say nothing."""
    if passage.is_near(place.first, 4, "network") and not passage.says(place.first, "ships"):
        return Tie.SITE if place.value == NATIONWIDE_VALUE else Tie.AREA
    is_beside_offer = not passage.is_page and services.intersection(passage.around(place.first, 6))
    return Tie.LOOSE if is_beside_offer or RADIUS.search(place.value) else Tie.DOUBTFUL
