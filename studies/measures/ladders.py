"""Measures of an episode that need no search: its benchmarks, scarcity and service."""

from dataclasses import asdict, dataclass

from ...market.bid import Bid
from ...market.pools import pools_of
from ...market.recourse import Recourse
from ...optim.network import Network
from ..design import Design, EpisodeKey
from ..testbed.disruptions import with_capacity
from .measure import (
    COST_DECIMALS,
    REFERENCE,
    LoadedEpisode,
    Measure,
    ProviderMarket,
    Values,
    cost_of,
)

NEGLIGIBLE = 1e-7
"""A saving below this share of the cost is the solver's round-off."""
UNUSED_SHARE = 1e-6
"""So is a take below this share of an offer."""


def _saving(before: float, after: float) -> float:
    return before - after if abs(before - after) > NEGLIGIBLE * before else 0.0


@dataclass(frozen=True)
class OpenValue(Measure):
    """What every offer together would save: the denominator of each captured share."""

    market: ProviderMarket = REFERENCE

    @property
    def name(self) -> str:
        return f"open value{self.market.label}"

    def take(self, loaded: LoadedEpisode) -> Values:
        fixed = loaded.exact()
        full_open = loaded.exact(loaded.bids(self.market))
        return {
            "fixed": cost_of(fixed),
            "open_value": _saving(cost_of(fixed), cost_of(full_open)),
            "briefs": [position for position, gap in enumerate(fixed.gaps) if gap > 0],
        }


@dataclass(frozen=True)
class Regimes(Measure):
    """Cost and service when firms go alone, pool, and pool with every offer."""

    @property
    def name(self) -> str:
        return "regimes"

    def episodes(self, design: Design) -> list[EpisodeKey]:
        return design.episodes(normal=True)

    def take(self, loaded: LoadedEpisode) -> Values:
        network = loaded.network
        episode = loaded.episode()
        bids = loaded.bids()
        alone = {firm: cost or 0.0 for firm, cost in network.independent().items()}
        fixed = loaded.exact()
        full_open = loaded.exact(bids)
        used = used_bids(loaded)
        services = {
            "independent": network.exact.service_alone(),
            "fixed": network.exact.service(),
            "full_open": network.exact.service(bids),
        }
        struck = [firm for firm in loaded.testbed().firms() if firm.id in episode.affected]
        pools = (pool for firm in struck for pool in pools_of(firm, episode.case.region))
        return {
            "independent": sum(alone.values()),
            "fixed": cost_of(fixed),
            "full_open": cost_of(full_open),
            "affected_alone": sum(alone[firm] for firm in episode.affected),
            "emergency": sum(map(Recourse.cost, network.recourse, fixed.gaps)),
            "struck_families": sorted({pool.own.family for pool in pools}),
            "taken": sum(full_open.uptake[bid.id] / bid.quantity for bid in used),
            "used": len(used),
            "service": {regime: asdict(service) for regime, service in services.items()},
        }


@dataclass(frozen=True)
class Abundance(Measure):
    """The pool's cost if every firm had `factor` times its capacity."""

    factor: int = 100

    @property
    def name(self) -> str:
        return f"abundance factor={self.factor}"

    def episodes(self, design: Design) -> list[EpisodeKey]:
        return design.episodes(normal=True)

    def take(self, loaded: LoadedEpisode) -> Values:
        firms = [
            with_capacity(firm, self.factor) for firm in loaded.testbed().firms(loaded.key.state)
        ]
        with Network(loaded.episode().case.replace(firms=firms), clean=False) as network:
            return {"cost": cost_of(network.coordinate(method="exact"))}


@dataclass(frozen=True)
class Elimination(Measure):
    """Drops the offers in use one by one, each time the one that is missed least."""

    @property
    def name(self) -> str:
        return "elimination"

    def companions(self) -> list[Measure]:
        return [OpenValue()]

    def take(self, loaded: LoadedEpisode) -> Values:
        kept = used_bids(loaded)
        fixed = cost_of(loaded.exact())
        saved = []
        while kept:
            saved.append(_saving(fixed, cost_of(loaded.exact(kept))))
            options = [[bid for bid in kept if bid is not dropped] for dropped in kept]
            kept = min(options, key=lambda bids: round(cost_of(loaded.exact(bids)), COST_DECIMALS))
        return {"saved_by_count": [0.0, *reversed(saved)]}


def used_bids(loaded: LoadedEpisode) -> list[Bid]:
    """The offers that the full-information plan takes some of."""
    bids = loaded.bids()
    uptake = loaded.exact(bids).uptake
    return [bid for bid in bids if uptake[bid.id] > UNUSED_SHARE * bid.quantity]
