"""Measures that check the mechanism itself on a few frozen states. (Sections 5.2 and S5.4.)"""

from dataclasses import dataclass

from ...graph.runs import Run
from ...market.options import Method
from ...market.recourse import Recourse
from ...optim.plan.results import Coordination
from ..design import Design, EpisodeKey
from ..testbed.disruptions import STATES
from .evidence import records_for
from .measure import REFERENCE, LoadedEpisode, Measure, Values, cost_of
from .search import PAPER_SETTINGS

SMALL_SEEDS = (3, 5)
SMALL_STATES = ("normal", "D1", "D2")
PERTURBATION = 1e-3
"""Of the commodity's scale."""
TIER_TOLERANCE = 0.005
KINK_ALLOWANCE = 0.1
PERTURBATION_ALLOWANCE = 0.5
"""The last three are the paper's: a share of the price, and two amounts per unit."""
ROUNDS_OF_PRICES = 500


def frozen_states(design: Design) -> list[EpisodeKey]:
    """Three states of two small networks, and all six of the first seed's regional one."""
    first = design.seeds[0]
    if design.network == "small":
        return [EpisodeKey("small", first, state) for state in SMALL_STATES]
    small = [EpisodeKey("small", seed, state) for seed in SMALL_SEEDS for state in SMALL_STATES]
    return small + [EpisodeKey("regional", first, state) for state in STATES]


@dataclass(frozen=True)
class Parity(Measure):
    """One cold coordination by ADMM against the exact optimum, with checks of its prices."""

    method: Method

    @property
    def name(self) -> str:
        return f"parity method={self.method}"

    def episodes(self, design: Design) -> list[EpisodeKey]:
        return frozen_states(design)

    def take(self, loaded: LoadedEpisode) -> Values:
        exact = loaded.exact()
        plan = loaded.network.coordinate((), self.method)
        return {
            "optimum": cost_of(exact),
            "error": abs(cost_of(plan) / cost_of(exact) - 1),
            "iterations": plan.iterations,
            "residuals": [float(f"{max(pair):.4g}") for pair in plan.residuals],
            "prices": _price_checks(loaded, exact, plan),
        }


def _price_checks(
    loaded: LoadedEpisode, exact: Coordination, plan: Coordination
) -> dict[str, list[bool]]:
    checks: dict[str, list[bool]] = {"interior": [], "within_tiers": [], "within_slopes": []}
    for position, gap in enumerate(exact.gaps):
        recourse = loaded.network.recourse[position]
        price = plan.prices[position]
        if gap == recourse.kink:
            low, high = recourse.tier1_price - KINK_ALLOWANCE, recourse.top_price + KINK_ALLOWANCE
            checks["within_tiers"].append(low <= price <= high)
            checks["within_slopes"].append(_within_slopes(loaded, position, recourse, price))
        elif gap > 0:
            tier = recourse.tier1_price if gap < recourse.kink else recourse.top_price
            checks["interior"].append(abs(price / tier - 1) <= TIER_TOLERANCE)
    return checks


def _within_slopes(loaded: LoadedEpisode, position: int, recourse: Recourse, price: float) -> bool:
    """Whether the price lies between what a little more saves and what a little less costs."""
    step = PERTURBATION * max(recourse.sigma, 1.0)
    optimum = cost_of(loaded.exact())
    saves = (optimum - loaded.network.exact.cost_with({position: step})) / step
    costs = (loaded.network.exact.cost_with({position: -step}) - optimum) / step
    allowance = max(PERTURBATION_ALLOWANCE, TIER_TOLERANCE * costs)
    return saves - allowance <= price <= costs + allowance


def plotted_state(design: Design) -> EpisodeKey:
    """The state whose convergence is drawn: the paper's is the certification loss."""
    return EpisodeKey(
        design.network, design.seeds[0], "D3" if design.network == "regional" else "D2"
    )


@dataclass(frozen=True)
class PricePaths(Measure):
    """The first rounds of the paper's exchange, for commodities with a gap and for the rest."""

    @property
    def name(self) -> str:
        return "price paths"

    def episodes(self, design: Design) -> list[EpisodeKey]:
        return [plotted_state(design)]

    def take(self, loaded: LoadedEpisode) -> Values:
        paths = loaded.network.paper_prices_by_round()[:ROUNDS_OF_PRICES].T.round(2).tolist()
        pairs = list(zip(paths, loaded.exact().gaps, strict=True))
        return {
            "short": [path for path, gap in pairs if gap > 0],
            "others": [path for path, gap in pairs if gap == 0],
        }


@dataclass(frozen=True)
class Exhaustion(Measure):
    """Asks every provider for its true offer, and compares the end with full information."""

    @property
    def name(self) -> str:
        return "exhaustive admission"

    def episodes(self, design: Design) -> list[EpisodeKey]:
        return [key for key in frozen_states(design) if key.state != "normal"]

    def take(self, loaded: LoadedEpisode) -> Values:
        episode = loaded.episode()
        with Run.start(
            episode.case,
            PAPER_SETTINGS.changed(policy="exhaustive"),
            offers=episode.offers,
            records=records_for("none", loaded, REFERENCE),
            network=loaded.network,
        ) as run:
            result = run.finish(settle=False)
        excluded = result.held_bids.values()
        reached = cost_of(result.rounds[-1].plan)
        return {
            "error": abs(reached / cost_of(loaded.exact(loaded.bids())) - 1),
            "contacts": result.contacts,
            "quotes": result.quotes,
            "admitted": len(result.admitted),
            "least_reduced_cost": min(b.reduced_cost(result.price(b.commodity)) for b in excluded),
        }
