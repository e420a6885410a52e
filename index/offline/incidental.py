"""Leaves out the services that a card in another language names only in passing.

A glossary gives a word without its part in the sentence, so the rest of the card decides.
"""

from collections.abc import Collection

from .passage import Passage
from .phrases import Mention

OFFER_REACH = 4


def without_incidental(
    passage: Passage, services: list[Mention], on_road: Collection[str], *, has_lanes: bool
) -> list[Mention]:
    """Every dock and carrier unloads, and every packer speaks of transport."""
    if not passage.is_glossed:
        return services
    plain = [service for service in services if service.tier != "hints"]

    def is_incidental(service: Mention) -> bool:
        others = [other for other in plain if other.value != service.value]
        kinds = {other.value for other in others}
        if passage.word(service.first) in ("unload", "unloading"):
            is_step = "dock" in kinds or (has_lanes and kinds.issubset(on_road))
            return is_step and not passage.says(service.first, "crew")
        is_unsupported = service.value in on_road and bool(others) and not has_lanes
        return is_unsupported and not _is_announced(passage, service, others)

    kept = [service for service in plain if not is_incidental(service)]
    dropped = {service.value for service in plain} - {service.value for service in kept}
    return [service for service in services if service.value not in dropped]


def _is_announced(passage: Passage, service: Mention, others: list[Mention]) -> bool:
    """Whether it is plainly the firm's own, heads a sentence, or is listed with other services."""
    pairs = (sorted([service, other]) for other in others)
    return (
        service.tier == "shows"
        or "own" in passage.words[service.first : service.last + 1]
        or service.first == passage.sentence(service.first).start
        or passage.follows(service.first, OFFER_REACH, "offers")
        or any(passage.is_listed(one.last, other.first) for one, other in pairs)
    )
