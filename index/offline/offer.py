"""Decides what a card offers and where. Each settles the other: 'A to B' is a lane only for a
firm with trucks, and a lane shows that it has them."""

from collections import Counter

from ...market.commodity import FAMILIES
from .context import Context
from .lanes import find_lanes, lane_mentions
from .passage import Passage, positions
from .phrases import Mention

OPENING = 25
"""A card that offers a service by name within this many tokens gets the benefit of doubt."""
BRIEF = 10
MANY_HINTS = 4
OTHER_TRADE_WEIGHTS = {"states": 3, "implies": 2, "hints": 1}


def is_other_trade(passage: Passage, context: Context) -> bool:
    """Whether the card sells something else to the trade: software, insurance, a building."""
    signs = {
        (cue.value, passage.words[cue.first], passage.words[cue.last]): cue.tier
        for cue in passage.mentions("other_trades")
        if cue.value != "none" and (cue.value == "disclaimer" or context.holds("trades", cue))
    }
    weights: Counter[str] = Counter()
    for (trade, *_), tier in signs.items():
        weights[trade] += OTHER_TRADE_WEIGHTS[tier]
    weight = weights.pop("disclaimer", 0) + max(weights.values(), default=0)
    services = [m for m in context.holding("families") if m.tier != "hints"]
    announced = any(
        passage.on_list(at, "offers")
        for service in services
        if service.tier == "states" and service.first < OPENING
        for at in range(service.first - 4, service.first)
    )
    return weight >= (7 if announced else 3 if services else 2)


def read_offer(
    passage: Passage, context: Context, places: list[Mention]
) -> tuple[list[Mention], list[Mention]]:
    """The mentions that give the card's families, and those that give its cells and lanes."""
    services = _services(passage, context)
    places = [place for place in places if not context.is_aside("locations", place.first)]
    places = firm_or_else_hints(
        [
            place._replace(tier="hints") if context.is_aside("customers", place.first) else place
            for place in context.demote_name(places)
        ]
    )
    firm = _owned(passage, [service for service in services if service.tier != "hints"], places)
    hints = [service for service in services if service.tier == "hints"]
    trucks = [service for service in (*firm, *hints) if service.value == "lane"]
    carrier_only = {service.value for service in firm or _most_mentioned(hints)} <= {"lane"}
    ends = find_lanes(passage, places, trucks, carrier_only and bool(trucks or not services))
    on_lanes = {place for pair in ends for place in pair}
    sites = [p for p in places if p not in on_lanes and p.first not in context.denied]
    lanes = [found for found in lane_mentions(passage, ends) if found.first not in context.denied]
    sites = _undoubted(passage, sites, firm, bool(lanes))
    if lanes:
        # "Unload in Joliet" is the end of a lane, not an offer of handling.
        hauls = {passage.sentence(found.first) for found in lanes}
        route_words = {cue.first for cue in passage.mentions("routes") if cue.first == cue.last}
        firm = [
            service
            for service in firm
            if service.first != service.last
            or service.tier == "states"
            or not (service.first in route_words and passage.sentence(service.first) in hauls)
        ]
        firm += trucks or [lanes[0]._replace(value="lane", tier="implies")]
    if not firm:
        # A carrier names its lanes, so trucks with only sites are likelier to be customers'.
        site_hints = [hint for hint in hints if hint.value != "lane"]
        firm = _most_mentioned(site_hints if site_hints and sites else hints)
    elif lanes and all(service.value == "lane" for service in firm):
        on_route = set(positions(lanes))
        beside = {passage.sentence(site.first) for site in sites}
        site_hints = [h for h in hints if h.value != "lane" and h.first not in on_route]
        firm += _most_mentioned([h for h in site_hints if passage.sentence(h.first) in beside])
    firm += _much_hinted(passage, hints)
    if lanes and all(service.value == "lane" for service in firm):
        sites = []  # a carrier's yard is not a place where it offers anything
    return sorted(firm, key=lambda service: FAMILIES.index(service.value)), sites + lanes


def firm_or_else_hints(mentions: list[Mention]) -> list[Mention]:
    return [mention for mention in mentions if mention.tier != "hints"] or mentions


def _services(passage: Passage, context: Context) -> list[Mention]:
    """A hint or a question counts for nothing against a denial."""
    denied = {
        mention.value
        for mention in passage.mentions("families")
        if mention.first in context.denied and mention.tier != "hints"
    }
    held = context.demote_name(context.holding("families"))
    return [
        mention
        for mention in held
        if mention.value not in denied
        or not (mention.tier == "hints" or passage.is_question(mention.first))
    ]


def _undoubted(
    passage: Passage, sites: list[Mention], services: list[Mention], has_lanes: bool
) -> list[Mention]:
    """Leaves out a place that only comes up in passing, when the card names others plainly."""
    serving = {passage.clause(service.first) for service in services}
    plain = [site for site in sites if not passage.says(site.first, "doubt")]
    kept = [
        site
        for site in sites
        if passage.clause(site.first) in serving
        or (site in plain and site.first in passage.sentence(plain[0].first))
        or (
            site in plain
            and (passage.says(site.first, "site") or len(passage.sentence(site.first)) < BRIEF)
        )
    ]
    return kept if kept or (has_lanes and all(s.value == "lane" for s in services)) else sites


def _owned(passage: Passage, services: list[Mention], places: list[Mention]) -> list[Mention]:
    """Leaves out a service named late, in a sentence that speaks of others and not of 'us'."""
    located = {passage.sentence(place.first) for place in places}
    return [
        service
        for service in services
        if service.tier != "states"
        or passage.sentence(service.first) in (*located, passage.sentence(services[0].first))
        or passage.says(service.first, "ours")
        or not passage.says(service.first, "theirs")
    ]


def _much_hinted(passage: Passage, hints: list[Mention]) -> list[Mention]:
    """The hints of each site family that the card circles in many different words."""
    words = {(hint.value, passage.words[hint.last][:4]) for hint in hints if hint.value != "lane"}
    counts = Counter(family for family, _ in words)
    return [hint for hint in hints if counts[hint.value] >= MANY_HINTS]


def _most_mentioned(hints: list[Mention]) -> list[Mention]:
    counts = Counter(hint.value for hint in hints)
    return [hint for hint in hints if hint.value == counts.most_common(1)[0][0]]
