"""How long a quote waits for its plan, beside a baseline of the same run. Times are CPU seconds."""

import time
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from ....market.bid import Bid
from ....market.errors import InputError
from ....market.options import Method
from ....optim.ladder import as_bids
from ....optim.network import Network
from ....tools.state.settings import Settings
from ...testbed.storm import Storm
from .size import SMALL
from .yardsticks import central_seconds, time_ratio

CELLS = 5


class Comparison(NamedTuple):
    """Each figure is a median over the first plans, or over the quotes, of all the storms."""

    work: str
    baseline: str
    seconds: float
    baseline_seconds: float
    ratio: float


class _Sitting(NamedTuple):
    """A storm's first offers of storage come in, and each is planned with all before it."""

    bids: list[Bid]
    first_plan: float
    """With set-up."""
    quotes: list[float]


def comparisons(seeds: Sequence[int], firms: int, quotes: int) -> list[Comparison]:
    """For storms of that many firms and 14 days, and for small ones with ten times the days."""
    storms = [Storm(seed, firms, CELLS) for seed in seeds]
    exact = [_sitting(storm, "exact", quotes) for storm in storms]
    admm = [_sitting(storm, "admm", quotes) for storm in storms]
    central = [
        central_seconds(storm.case, sitting.bids[:count])
        for storm, sitting in zip(storms, exact, strict=True)
        for count in range(1, len(sitting.bids) + 1)
    ]
    longer = SMALL | {"days": 10 * SMALL["days"]}
    short = [_sitting(Storm(seed, **SMALL), "exact", quotes) for seed in seeds]
    long = [_sitting(Storm(seed, **longer), "exact", quotes) for seed in seeds]
    return [
        _compared("A quote, exact", "Central", _quotes(exact), central),
        _compared("The first plan, admm", "exact", _first_plans(admm), _first_plans(exact)),
        _compared("A quote, admm", "exact", _quotes(admm), _quotes(exact)),
        _compared(
            f"A quote, {longer['days']} days",
            f"{SMALL['days']} days",
            _quotes(long),
            _quotes(short),
        ),
    ]


def _sitting(storm: Storm, method: Method, quotes: int) -> _Sitting:
    settings = Settings()
    case = storm.case
    started = time.process_time()
    network = Network(case)
    plan = network.coordinate((), method, None, settings.time_limit, settings.gap)
    first_plan = time.process_time() - started
    bids = [b for b in as_bids(network, storm.offers) if b.commodity.family == "storage"][:quotes]
    if not bids:
        raise InputError(
            f"Nobody offers storage in storm {storm.seed}. Try another seed, or more firms."
        )
    seconds = []
    for count in range(1, len(bids) + 1):
        started = time.process_time()
        plan = network.coordinate(bids[:count], method, plan, settings.time_limit, settings.gap)
        seconds.append(time.process_time() - started)
    return _Sitting(bids, first_plan, seconds)


def _first_plans(sittings: Sequence[_Sitting]) -> list[float]:
    return [sitting.first_plan for sitting in sittings]


def _quotes(sittings: Sequence[_Sitting]) -> list[float]:
    return [seconds for sitting in sittings for seconds in sitting.quotes]


def _compared(work: str, baseline: str, times: list[float], others: list[float]) -> Comparison:
    seconds = median(times)
    other = median(others)
    return Comparison(work, baseline, seconds, other, time_ratio(seconds, other))
