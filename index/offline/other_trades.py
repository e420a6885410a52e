"""Tells a provider from a firm that sells something else: software, insurance, a building."""

from collections import Counter

from .context import Context
from .passage import Passage
from .vocabulary import WEIGHTS

LONG_CARD = 90
OPENING = 25
"""A card that offers a service by name within this many tokens gets the benefit of the doubt."""


def is_other_trade(passage: Passage, context: Context) -> bool:
    return _signs(passage, context) >= _signs_needed(passage, context)


def _signs(passage: Passage, context: Context) -> int:
    """The weight of the distinct signs of the likeliest other trade, and of any disclaimer."""
    signs = {
        (cue.value, passage.words[cue.first], passage.words[cue.last]): cue.tier
        for cue in passage.mentions("other_trades")
        if cue.value != "none" and (cue.value == "disclaimer" or context.holds("trades", cue))
    }
    weights: Counter[str] = Counter()
    for (trade, *_), tier in signs.items():
        weights[trade] += WEIGHTS[tier]
    return weights.pop("disclaimer", 0) + max(weights.values(), default=0)


def _signs_needed(passage: Passage, context: Context) -> int:
    services = [mention for mention in context.holding("families") if mention.tier != "hints"]
    announced = any(
        passage.on_list(at, "offers")
        for service in services
        if service.tier == "states" and service.first < OPENING
        for at in range(service.first - 4, service.first)
    )
    if announced:
        return 7
    # Who writes about the trade names many of its services; who writes at length, a few signs.
    is_survey = len({service.value for service in services}) > 2
    return (3 if services and not is_survey else 2) + (len(passage.words) > LONG_CARD)
