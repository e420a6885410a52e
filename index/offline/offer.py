"""Reads the offer of a short card, which says little else, so most of what it names counts.

Services and places settle each other: 'A to B' is a lane only for a firm with trucks, and a lane
shows that the firm has them.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from .context import Context
from .incidental import without_incidental
from .lanes import find_lanes
from .passage import Passage
from .phrases import Mention
from .places import OTHER
from .sites import Tie
from .terms import weightiest


class ClaimedOffer(NamedTuple):
    """What a card claims, and what it does not claim but may have."""

    services: list[Mention]
    sites: list[Mention]
    lanes: list[Mention]
    possible_families: Collection[str] = ()
    possible_places: Sequence[Mention] = ()


def offer_of_card(
    passage: Passage, context: Context, ties: dict[Mention, Tie], on_road: list[str]
) -> ClaimedOffer:
    """`ties` holds the card's places, and `on_road` the families that run on lanes."""

    def only_trucks(services: list[Mention]) -> bool:
        return all(service.value in on_road for service in services)

    places = [p for p in ties if not context.is_aside(p.first, "locations", "offices", "landmarks")]
    places = [p for p in places if p.last not in context.name] or places
    firm, hints = _services(passage, context)
    trucks = [service for service in (*firm, *hints) if service.value in on_road]
    is_offered = any(service.value in on_road for service in firm or hints)
    evidence = 2 if only_trucks(firm or weightiest(hints)) else int(is_offered)
    found = find_lanes(passage, places, trucks, evidence) if on_road else []
    lanes = sorted(lane.mention for lane in found if lane.mention.first not in context.denied)
    ends = {place for lane in found for place in lane[:2]}
    others = [p for p in places if p not in ends and p.first not in context.denied]
    least = max([Tie.AREA, *(ties[p] for p in others)])  # a town says more than its state
    sites = [p for p in others if not p.value.startswith(OTHER) or ties[p] >= least]
    sites = sites or [place for place in others if ties[place] == Tie.LOOSE]
    sites = _undoubted(passage, sites, firm) or ([] if lanes and only_trucks(firm) else sites)
    site_hints = [hint for hint in hints if hint.value not in on_road]
    if lanes:
        # In "load in Joliet and unload in Aurora", nobody offers handling.
        cues = {(cue.first, cue.last) for cue in passage.mentions("routes")}
        firm = [s for s in firm if s.tier == "states" or (s.first, s.last) not in cues]
        firm += trucks or [lanes[0]._replace(value=on_road[0], tier="implies")]
    firm = without_incidental(passage, firm, on_road, has_lanes=bool(lanes))
    if not firm:
        # A carrier names its lanes, so trucks beside mere sites are likelier to be customers'.
        firm = weightiest(site_hints if site_hints and sites else hints)
    elif lanes and only_trucks(firm):  # a hint may explain why a carrier also names sites
        beside = {passage.sentence(site.first) for site in sites}
        firm += weightiest([h for h in site_hints if passage.sentence(h.first) in beside])
    if lanes and only_trucks(firm):
        sites = []  # a carrier's yard is not a place where it offers anything
    elif lanes and not sites and passage.mentions("routes", "thence"):
        sites = [found[0].origin]  # "Racks in Joliet, and trucks from there to..."
    elif lanes and not sites and any("@ends" in labels for labels in passage.labels):
        sites = sorted(ends)  # "...and we cross-dock at both ends"
    elif not lanes and not sites:  # "ten minutes from Atlanta", "headquartered in Atlanta"
        loose = (p._replace(tier="implies") for p, tie in ties.items() if tie >= Tie.LOOSE)
        sites = [p for p in loose if passage.follows(p.first, 4, "whereabouts")][:1]
    # "Kitting in our warehouse" offers no storage, but is no reason to rule it out.
    nouns = (h for h in hints if passage.on_list(h.last, "asset"))
    owned = {h.value for h in nouns if not passage.on_list(h.last + 1, "crew", "step", "chore")}
    if not passage.is_english:  # much of it is not understood, so any hint keeps a service possible
        owned |= {hint.value for hint in hints}
    possible = [place for place in ties if ties[place] and place.value.startswith(OTHER)]
    return ClaimedOffer(firm, sites, lanes, owned, possible)


def _services(passage: Passage, context: Context) -> tuple[list[Mention], list[Mention]]:
    """The firm mentions, and the hints. Neither a hint nor a question outweighs a denial."""
    held = context.demote_name(context.holding("families"))
    weak = [m for m in held if m.tier == "hints" or passage.is_question(m.first)]
    held = [m for m in held if m not in weak or m.value not in context.denied_values("families")]
    return [m for m in held if m.tier != "hints"], [m for m in held if m.tier == "hints"]


def _undoubted(passage: Passage, sites: list[Mention], services: list[Mention]) -> list[Mention]:
    """Leaves out each place that comes up in passing, or in a hedged remark."""
    serving = {passage.clause(service.first) for service in services}
    plain = [site for site in sites if not passage.says(site.first, "doubt")]
    opening = passage.sentence(plain[0].first) if plain else ()
    bare = [site for site in plain if len(passage.sentence(site.first)) < 10]  # an address
    plain = [p for p in plain if p.first in opening or p in bare or passage.says(p.first, "site")]
    return [site for site in sites if site in plain or passage.clause(site.first) in serving]
