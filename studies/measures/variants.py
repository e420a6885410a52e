"""Policies that only the studies use: variants of the paper's, common sense and hindsight."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ...index.matcher import FieldMatch
from ...market.bid import Bid
from ...market.commodity import PLAIN_CLASS, Commodity, Family
from ...market.pools import pools_of, trades_of
from ...tools.policies.base import Choice, Policy, View
from ...tools.policies.paper import PaperPolicy
from ...tools.providers.draws import draw
from ...tools.state.events import StopCause
from ...tools.state.messages import Need
from .measure import LoadedEpisode, ProviderMarket

HISTORICAL_GAP: dict[Family, float] = {
    "storage": 5.51,
    "handling": 0.78,
    "processing": 0.73,
    "dock": 9.60,
    "lane": 0.22,
}
"""Each family's median gap before any search, on the calibration seeds 1001-1040."""


class Weighted(PaperPolicy):
    """Ranks needs by their gap times `weight(view, position)`, in place of gap over scale."""

    def __init__(self, weight: Callable[[View, int], float]) -> None:
        self._weight = weight

    def priority(self, view: View, need: Need) -> float:
        position = view.position[need.commodity]
        return need.gap * self._weight(view, position) / (1 + int(view.asked[position]))


class NoInterleaving(PaperPolicy):
    """Stays with the most urgent need, however often it was asked for. Compare equation 18."""

    def priority(self, view: View, need: Need) -> float:
        return need.urgency


class RandomProvider(PaperPolicy):
    """Keeps the card screen, but calls those who pass it in the seeded order."""

    def provider_for(self, view: View, need: Need) -> tuple[int, float] | None:
        rows, _ = view.directory.candidates(need.commodity)
        rows = rows[view.available[rows]]
        return (int(rows[view.directory.tie_order[rows].argmin()]), 0.0) if len(rows) else None


class ThenTheRest(PaperPolicy):
    """When no gap has a candidate left, goes on to the commodities that have no gap.

    The paper's search does so in effect: it reports 97 briefs an episode but about 13 gaps.
    """

    stops_without_gap = False

    def choose(self, view: View) -> Choice | StopCause:
        choice = super().choose(view)
        if isinstance(choice, Choice):
            return choice
        return super().choose(replace(view, needs=[Need(c, 0.0, 1.0) for c in view.commodities]))


class UniformNeed(Policy):
    """Draws each need uniformly from all commodities, or from those with a gap."""

    def __init__(self, providers: PaperPolicy, *, gaps_only: bool = False) -> None:
        self._providers = providers
        self._gaps_only = gaps_only

    def choose(self, view: View) -> Choice | StopCause:
        needs = [c for c, gap in zip(view.commodities, view.gaps, strict=True) if gap > 0]
        needs = needs if self._gaps_only else list(view.commodities)
        turn = len(view.contacts) + len(view.open_requests)
        while needs:
            need = needs.pop(int(draw(view.seed, "uniform", f"{turn} {len(needs)}") * len(needs)))
            if found := self._providers.provider_for(view, Need(need, 0.0, 0.0)):
                return Choice(view.directory.ids[found[0]], need, "The need was drawn at random.")
        return "no_matched_candidate"


class CommonSense(Policy):
    """Rings the nearest matching provider in reach for the dearest need, and asks for all of it.

    A card matches if it is of this trade, names the service and any class but ambient, and does
    not rule the place out. Among the equally near, the best contact score goes first.
    """

    def choose(self, view: View) -> Choice | StopCause:
        directory = view.directory
        in_trade = [record.other_trade is None for record in directory.records]
        for need in view.outline.needs:
            for place in need.places:
                wanted = need.series._replace(location=place).on(min(need.daily))
                service, _, _, quality = directory.matcher.statuses(wanted) > FieldMatch.UNKNOWN
                quality |= wanted.quality == PLAIN_CLASS
                matches = view.available & in_trade & service & quality
                rows = directory.candidates(wanted).rows
                if wanted in view.position and len(rows := rows[matches[rows]]):
                    return Choice(
                        directory.ids[rows[0]],
                        wanted,
                        "The nearest match for the dearest need.",
                        quantity=max(need.daily.values()),
                        days=tuple(need.daily),
                        places=tuple(other for other in need.places if other != place),
                        near=need.series.location,
                    )
        return "no_matched_candidate"


class Hindsight(Policy):
    """Knows the full-information plan, and calls its providers by what each would save now."""

    stops_without_gap = False

    def __init__(self, bids: Sequence[Bid], uptake: Mapping[str, float]) -> None:
        self._used = [(bid, uptake[bid.id]) for bid in bids if uptake.get(bid.id, 0) > 0]

    def choose(self, view: View) -> Choice | StopCause:
        savings = {
            bid: -bid.reduced_cost(view.prices[view.position[bid.commodity]]) * uptake
            for bid, uptake in self._used
            if view.available[view.directory.row[bid.provider]]
        }
        if not savings:
            return "no_matched_candidate"
        best = max(savings, key=savings.__getitem__)
        return Choice(best.provider, best.commodity, "The full-information plan uses this offer.")


def _schedule_slope(view: View, position: int) -> float:
    recourse = view.recourse[position]
    return recourse.tier1_price if view.gaps[position] < recourse.kink else recourse.top_price


def _by_incumbent_capacity(loaded: LoadedEpisode) -> Policy:
    """The scale is the undisrupted capacity of the pools that may trade the commodity."""
    case = loaded.episode().case
    held: dict[Commodity, float] = defaultdict(float)
    for firm in loaded.testbed().firms("normal"):
        for pool in pools_of(firm, case.region):
            for trade in trades_of(pool, case.region, case.price_list):
                held[trade.commodity] += pool.capacity
    return Weighted(lambda view, position: 1 / held[view.commodities[position]])


VARIANTS: dict[str, Callable[[LoadedEpisode, ProviderMarket], Policy]] = {
    "raw-gap": lambda *_: Weighted(lambda view, position: 1.0),
    "shadow-price": lambda *_: Weighted(lambda view, position: view.prices[position]),
    "schedule": lambda *_: Weighted(_schedule_slope),
    "family-scale": lambda *_: Weighted(
        lambda view, position: 1 / HISTORICAL_GAP[view.commodities[position].family]
    ),
    "capacity-scale": lambda loaded, _: _by_incumbent_capacity(loaded),
    "no-interleaving": lambda *_: NoInterleaving(),
    "then-the-rest": lambda *_: ThenTheRest(),
    "random-provider": lambda *_: RandomProvider(),
    "uniform-need": lambda *_: UniformNeed(PaperPolicy()),
    "uniform-gap": lambda *_: UniformNeed(PaperPolicy(), gaps_only=True),
    "uniform-need-random-provider": lambda *_: UniformNeed(RandomProvider()),
    "common-sense": lambda *_: CommonSense(),
    "hindsight": lambda loaded, market: Hindsight(
        loaded.bids(market), loaded.exact(loaded.bids(market)).uptake
    ),
}
