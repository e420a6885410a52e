"""Sorts a card's words for services into those that stand and those that only hint."""

from collections import Counter

from .context import Context
from .passage import Passage
from .phrases import Mention

MANY_HINTS = 5
"""This many different hints of one family count as an offer of it."""


def find_services(
    passage: Passage, context: Context, places: list[Mention]
) -> tuple[list[Mention], list[Mention]]:
    """The firm mentions, and the hints. Neither a hint nor a question outweighs a denial."""
    denied = {
        mention.value
        for mention in passage.mentions("families")
        if mention.first in context.denied and mention.tier != "hints"
    }
    held = [
        mention
        for mention in context.demote_name(context.holding("families"))
        if mention.value not in denied
        or not (mention.tier == "hints" or passage.is_question(mention.first))
    ]
    firm = [mention for mention in held if mention.tier != "hints"]
    hints = [mention for mention in held if mention.tier == "hints"]
    return _offered(passage, _owned(passage, firm, places)), hints


def most_hinted(hints: list[Mention]) -> list[Mention]:
    likeliest = [family for family, _ in Counter(hint.value for hint in hints).most_common(1)]
    return [hint for hint in hints if hint.value in likeliest]


def much_hinted(passage: Passage, hints: list[Mention]) -> list[Mention]:
    """The hints of each family that the card circles in many different words."""
    stems = {(hint.value, passage.words[hint.last][:4]) for hint in hints}
    counts = Counter(family for family, _ in stems)
    return [hint for hint in hints if counts[hint.value] >= MANY_HINTS]


def without_route_words(
    passage: Passage, services: list[Mention], lanes: list[Mention]
) -> list[Mention]:
    """In 'load in Joliet and unload in Aurora', nobody offers handling."""
    hauls = {passage.sentence(found.first) for found in lanes}
    route_words = {(cue.first, cue.last) for cue in passage.mentions("routes")}
    return [
        service
        for service in services
        if service.tier == "states"
        or (service.first, service.last) not in route_words
        or passage.sentence(service.first) not in hauls
    ]


def _owned(passage: Passage, services: list[Mention], places: list[Mention]) -> list[Mention]:
    """Leaves out a service named late, in a sentence that speaks of others and not of 'us'."""
    central = {passage.sentence(mention.first) for mention in (*places, *services[:1])}
    return [
        service
        for service in services
        if service.tier != "states"
        or passage.sentence(service.first) in central
        or passage.says(service.first, "ours")
        or not passage.says(service.first, "theirs")
    ]


def _offered(passage: Passage, services: list[Mention]) -> list[Mention]:
    """Leaves out a step of another service: a warehouse's 'we unload the trailer'."""
    named = {service.value for service in services if service.tier == "states"}
    counts = Counter(service.value for service in services)
    return [
        service
        for service in services
        if not named - {service.value}
        or service.tier == "states"
        or counts[service.value] > 1
        or not (service.first == service.last and passage.on_list(service.first, "step"))
        or passage.says(service.first, "besides")
        or service.first in passage.sentence(0)
    ]
