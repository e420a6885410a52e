"""Reads the offer of a long card, such as a web page.

A page also tells of customers, history and neighbours. So a service counts only with enough
evidence that it is the firm's own, and any other that the page speaks of stays possible.
"""

from collections import defaultdict

from .context import Context
from .incidental import without_incidental
from .lanes import find_lanes
from .offer import ClaimedOffer
from .passage import OPENING, Passage
from .phrases import Mention
from .sites import Tie

ENOUGH = 3
"""The evidence that a family needs: one plain mention of it as the firm's own."""


def offer_of_page(
    passage: Passage, context: Context, ties: dict[Mention, Tie], on_road: list[str]
) -> ClaimedOffer:
    """`ties` holds the page's places, and `on_road` the families that run on lanes."""
    weights, held = weigh_services(passage, context), context.holding("families")
    best = max(weights.values(), default=0)  # with nothing plain, its idioms must do
    offered = [family for family in weights if weights[family] >= max(min(ENOUGH, best), 1)]
    vehicles = [mention for mention in held if mention.value in on_road]
    has_trucks = any(family in offered for family in on_road)
    stops = [place for place in ties if not context.is_aside(place.first, "locations", "landmarks")]
    is_carrier = has_trucks and set(offered) <= set(on_road)
    lanes = find_lanes(passage, stops, vehicles, has_trucks + is_carrier) if vehicles else []
    if not has_trucks:  # "our tractors run from A to B" shows trucks; "ship from A to B" does not
        lanes = [n for n in lanes if all(passage.says(n.origin.first, w) for w in ("truck", "we"))]
    offered += [vehicles[0].value] if lanes else []
    # The end of a lane is no site, unless it is a yard: "from our place in Springfield".
    yards = {place for place in ties if passage.follows(place.first, 4, "depot", "home")}
    ends = {place for lane in lanes for place in lane[:2]} - yards
    least = Tie.AREA if lanes and is_carrier else Tie.PASSING
    others = {place: tie for place, tie in ties.items() if place not in ends and tie >= least}
    named = [m for m in passage.mentions("families") if m.first not in context.denied]
    named = [m for m in named if m.tier != "hints" or passage.on_list(m.last, "service_noun")]
    denied = {family for family in context.denied_values("families") if weights.get(family, 0) <= 1}
    services = [mention for mention in held if mention.value in offered]
    return ClaimedOffer(
        services=without_incidental(passage, services, on_road, has_lanes=bool(lanes)),
        sites=_sites(passage, others) if offered else [],
        lanes=sorted(lane.mention for lane in lanes if lane.mention.first not in context.denied),
        possible_families={mention.value for mention in named} - denied - {"none"},
        possible_places=[place for place, tie in ties.items() if tie],
    )


def weigh_services(
    passage: Passage, context: Context, *, announced: bool = False
) -> dict[str, float]:
    """The evidence for each family. Of one sentence, its best mention counts in full.

    With `announced`, only mentions count that closely follow 'we', 'our' or a verb of offering.
    """
    by_sentence: dict[tuple[str, range], list[float]] = defaultdict(list)
    for mention in context.holding("families"):
        if not announced or passage.follows(mention.first, 6, "announces"):
            key = mention.value, passage.sentence(mention.first)
            by_sentence[key].append(_weight(passage, mention))
    strong: dict[str, float] = defaultdict(float)
    weak: dict[str, float] = defaultdict(float)
    for (family, _), weights in by_sentence.items():
        best = max(weights)
        (strong if best > 1 else weak)[family] += best + min(sum(weights) - best, 1)
    for family, weight in weak.items():
        strong[family] += min(weight, ENOUGH - 0.5)  # idioms alone never make an offer
    for mention in passage.mentions("families"):
        if mention.first in context.denied and mention.tier in ("states", "shows"):
            strong[mention.value] -= 1
    return {family: weight for family, weight in strong.items() if weight > 0}


def _weight(passage: Passage, mention: Mention) -> float:
    first, last = mention.first, mention.last
    if mention.tier == "hints":  # "warehouse" counts for a little, and "our warehouse" for more
        is_ours = "our" in passage.words[max(first - 3, 0) : first]
        return passage.on_list(last, "service_noun") * (1.5 if is_ours else 0.5)
    is_chore = all(passage.on_list(at, "step", "chore") for at in range(first, last + 1))
    if mention.tier == "implies" or is_chore or passage.follows(first, 2, "not_ours"):
        return 1
    return ENOUGH - passage.is_question(first)


def _sites(passage: Passage, ties: dict[Mention, Tie]) -> list[Mention]:
    """Every site of a page or, if it has none, its likeliest places."""
    firmest = max(ties.values(), default=None)
    sites = [place for place, tie in ties.items() if tie == firmest]
    if firmest in (Tie.SITE, Tie.AREA):
        return sites
    sites = [site for site in sites if firmest == Tie.LOOSE or site.first < OPENING]
    return [site for site in sites if site.first in passage.sentence(sites[0].first)]
