"""`admm` beside `exact`: on quotes with terms, and over a whole search. Times are CPU seconds."""

import time
from collections.abc import Sequence
from typing import NamedTuple

from ....graph import Result, Run
from ....market.bid import Offer
from ....market.case import Case
from ....market.options import Method
from ....optim.ladder import as_bids, ladder
from ....optim.network import Network
from ....tools.state.settings import Settings
from ...testbed.disruptions import DISRUPTIONS
from ...testbed.generator import Testbed
from .yardsticks import ROUNDING, central_seconds, gap_of


class WithEveryQuote(NamedTuple):
    """One cold coordination by `admm` with all offers in hand.

    Attributes:
        case: Its name.
        quotes: How many there are.
        rounds: Of messages.
        excess: The plan's cost over the optimum in whole numbers, less 1.
        gap: Its certified gap.
        is_true_bound: Whether its lower bound is at most that optimum.
        is_whole: Whether every transfer of a whole family is a whole number.
        seconds: For the coordinator and all the firms together, with set-up.
        central_seconds: See `central_seconds`.
    """

    case: str
    quotes: int
    rounds: int
    excess: float
    gap: float
    is_true_bound: bool
    is_whole: bool
    seconds: float
    central_seconds: float


class Captured(NamedTuple):
    """The percentage of the possible saving that a search finds, under each method."""

    case: str
    by_exact: float
    by_admm: float
    rounds: int
    plans: int


def with_every_quote(case: Case, offers: Sequence[Offer]) -> WithEveryQuote:
    """Under the default gap and time limit."""
    started = time.process_time()
    settings = Settings()
    network = Network(case)
    bids = as_bids(network, offers)
    plan = network.coordinate(bids, "admm", None, settings.time_limit, settings.gap)
    seconds = time.process_time() - started
    optimum = network.coordinate(bids, "exact").cost or 0.0
    rules = case.region.vocabulary.family
    whole = (
        t for t in plan.transfers or () if rules(network.commodities[t.commodity].family).whole
    )
    return WithEveryQuote(
        case.name,
        len(bids),
        plan.iterations,
        (plan.cost or 0.0) / optimum - 1 if optimum else 0.0,
        gap_of(plan),
        plan.lower_bound is not None and plan.lower_bound <= optimum * (1 + ROUNDING),
        all(transfer.quantity == round(transfer.quantity) for transfer in whole),
        seconds,
        central_seconds(case, bids),
    )


def captured(seed: int) -> Captured:
    """For a regional episode, with default settings."""
    state = list(DISRUPTIONS)[seed % len(DISRUPTIONS)]
    episode = Testbed(seed).episode(state)
    case = episode.case
    offers = episode.offers
    _, fixed, full_open = ladder(Network(case, clean=False), offers)
    possible = (fixed or 0.0) - (full_open or 0.0)

    def searched(method: Method) -> Result:
        with Run.start(case, Settings(method=method), offers=offers) as run:
            return run.finish(settle=False)

    def percent(result: Result) -> float:
        return 100 * ((fixed or 0.0) - (result.final_cost or 0.0)) / (possible or 1.0)

    by_exact = searched("exact")
    by_admm = searched("admm")
    return Captured(
        case=f"{seed} {state}",
        by_exact=percent(by_exact),
        by_admm=percent(by_admm),
        rounds=sum(reached.plan.iterations for reached in by_admm.rounds),
        plans=len(by_admm.rounds),
    )
