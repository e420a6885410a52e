"""Tells a provider from a firm that sells something else: software, insurance, a building."""

from collections import defaultdict

from .context import Context
from .page import ENOUGH, weigh_services
from .passage import OPENING, Passage
from .phrases import Mention
from .vocabulary import WEIGHTS

FIRST_WORDS = 25
"""A card that offers a service by name within this many tokens gets the benefit of the doubt."""
LIST_REACH = 12
"""Two items this many tokens apart may stand in one list."""
COMPOUND_REACH = 2
"""A sign this near after a service is part of its name: "Lagersoftware"."""
SIDE_TRADES = ("hospitality", "upkeep", "repair")
"""A depot may well run one of these beside its services."""


def other_trade(passage: Passage, context: Context) -> tuple[list[Mention], bool]:
    """The signs of the likeliest other trade, if they cast doubt, and whether they are plain."""
    services = [mention for mention in context.holding("families") if mention.tier != "hints"]
    held = [m for m in passage.mentions("other_trades") if context.holds("trades", m)]
    held = [m for m in held if not _is_side_line(passage, m, services)]
    if services and not passage.is_english:
        # A glossary gives only nouns, and "advice" after the offer is an extra, not the trade.
        held = [m for m in held if m.first <= services[0].last + COMPOUND_REACH]
    signs = {(m.value, passage.words[m.first], passage.words[m.last]): m for m in held}.values()
    weights: dict[str, float] = defaultdict(float)
    for cue in signs:
        # Any long page has some weak signs: a newsletter, a portal, a job on offer.
        is_weak = passage.is_page and (cue.tier == "hints" or cue.value == "events")
        weights[cue.value] += WEIGHTS[cue.tier] * (0.5 if is_weak else 1) * (cue.value != "none")
    disclaimed, equipped = weights.pop("disclaimer", 0), weights.pop("own_capacity", 0)
    equipped = min(equipped, WEIGHTS["states"]) * bool(services and not disclaimed)
    # A firm that says what it is before it names any service is believed: "Apex is a broker".
    named_at = min(services[0].first if services else OPENING, OPENING)
    selves = [cue for cue in signs if cue.tier == "shows"]
    if not passage.is_english:
        selves += _opening_signs(passage, held, services)
    if own := [cue for cue in selves if cue.last + 3 < named_at]:
        at_work = {passage.clause(m.first) for m in services if m.tier == "shows"}
        return own[:1], not equipped and len(at_work) < 2
    trade, weight = max(weights.items(), key=lambda item: item[1], default=("disclaimer", 0))
    # A page's own services raise its thresholds already, and a building for sale has a size too.
    weight += disclaimed - equipped * (not passage.is_page and trade != "property")
    doubt, proof = _signs_needed(passage, context, services)
    found = [cue for cue in signs if cue.value == trade and weight >= doubt]
    if not disclaimed and any(_is_offered(passage, service, found) for service in services):
        return [] if trade in SIDE_TRADES else found, False
    return found, weight >= proof


def _opening_signs(
    passage: Passage, signs: list[Mention], services: list[Mention]
) -> list[Mention]:
    """Those with which a card in another language says what it is: 'Huber, Softwarehaus'."""
    is_provider = any(
        _is_offered(passage, service, signs) or passage.follows(service.first, 4, "offers")
        for service in services
    )

    def is_opening(sign: Mention) -> bool:
        if is_provider or "for" in passage.words[: sign.first]:  # "logistics for insurers"
            return sign.first == 0
        return sign.first in passage.sentence(0)[:LIST_REACH]

    named = (s for s in signs if s.tier == "states" and s.value not in SIDE_TRADES)
    return list(filter(is_opening, named))


def _is_offered(passage: Passage, service: Mention, signs: list[Mention]) -> bool:
    """Whether a short card names a service as an item of its own, and not as what it serves."""
    before = service.first - 1
    while passage.mention_at("quality", before) or passage.on_list(before, "goods"):
        before -= 1
    sentence = passage.sentence(service.first)
    opens_item = before < sentence.start or passage.on_list(before, "offers", "before_items")
    is_added = passage.words[max(before - 1, 0) : before + 1] == [",", "and"]
    is_apart = all(sign.first not in sentence for sign in signs)
    is_beside = is_added and all(sign.value in SIDE_TRADES for sign in signs)
    return (
        not passage.is_page
        and service.tier == "states"
        and (is_beside or (opens_item and is_apart))
    )


def _is_side_line(passage: Passage, cue: Mention, services: list[Mention]) -> bool:
    """'Warehousing, drayage and customs brokerage' offers the first two, whatever the third."""

    def is_item(mention: Mention) -> bool:
        before, after = mention.first - 1, mention.last + 1
        is_first = before < 0 or passage.on_list(before, "between_items", "before_items")
        return is_first and passage.on_list(after, "between_items", "after_items")

    near = (s for s in services if s.tier == "states" and abs(s.first - cue.first) <= LIST_REACH)
    is_subject = cue.first == 0 and not passage.on_list(cue.last + 1, "between_items")
    return (
        cue.value != "own_capacity" and not is_subject and is_item(cue) and any(map(is_item, near))
    )


def _signs_needed(
    passage: Passage, context: Context, services: list[Mention]
) -> tuple[float, float]:
    """The weight of signs that casts doubt on a card, and the weight that settles it."""
    if passage.is_page:
        if max(weigh_services(passage, context).values(), default=0) < ENOUGH:
            return 3, 3
        announced = weigh_services(passage, context, announced=True)
        own = sum(min(weight, 8) for weight in announced.values())
        return 4 + own, 5 + 1.1 * own
    stated = [service.first for service in services if service.tier == "states"]
    if offered := [at for at in stated if passage.follows(at, 4, "offers")]:
        return (7, 9) if offered[0] < FIRST_WORDS else (4, 5)
    if len({passage.clause(m.first) for m in services if m.tier == "shows"}) > 1:  # "we store"
        return 3, 9
    # Who writes about the trade names many of its services.
    is_survey = len({service.value for service in services}) > 2
    return (3, 3) if services and not is_survey else (2, 2)
