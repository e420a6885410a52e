"""How the time to plan grows with the pool, with all figures at hand. Times are CPU seconds."""

import time
from statistics import median
from typing import NamedTuple

from ....optim.ladder import as_bids
from ....optim.network import Network
from ....tools.state.settings import Settings
from ...testbed.storm import Storm
from .yardsticks import central_seconds, time_ratio

SMALL = {"firms": 15, "cells": 4, "days": 7}
STORMS = 5
"""The ratios of single storms differ by a factor of three."""


class QuoteTimes(NamedTuple):
    """A storm's quotes come in one at a time, and each is planned with all before it."""

    firms: int
    cells: int
    quotes: int
    first_plan: float
    """With set-up."""
    median_seconds: float
    most_seconds: float
    widest_gap: float
    central_seconds: float
    """With all of those quotes."""


class Growth(NamedTuple):
    """Set-up, first plan and payments for small storms with ten times more of one thing."""

    more: str
    seconds: float
    ratio: float
    central_ratio: float


def quote_times(seed: int, firms: int, cells: int, quotes: int) -> QuoteTimes:
    """For the first `quotes` offers of storage, which is the hardest family."""
    storm = Storm(seed, firms, cells)
    time_limit = Settings().time_limit
    case = storm.case
    started = time.process_time()
    network = Network(case)
    plan = network.coordinate((), "exact")
    first_plan = time.process_time() - started
    seconds = []
    gaps = []
    bids = [b for b in as_bids(network, storm.offers) if b.commodity.family == "storage"][:quotes]
    for count in range(1, len(bids) + 1):
        started = time.process_time()
        plan = network.coordinate(bids[:count], "exact", plan, time_limit)
        seconds.append(time.process_time() - started)
        gaps.append(plan.certified_gap or 0.0)
    central = central_seconds(case, bids)
    return QuoteTimes(
        firms, cells, len(bids), first_plan, median(seconds), max(seconds), max(gaps), central
    )


def growth(first_seed: int) -> list[Growth]:
    """One row for the firms, one for the cells and one for the days. Each sums `STORMS` storms."""

    def timed(sizes: dict[str, int]) -> tuple[float, float]:
        seconds = central = 0.0
        for seed in range(first_seed, first_seed + STORMS):
            case = Storm(seed, providers=0, **sizes).case
            started = time.process_time()
            network = Network(case)
            network.settle(network.coordinate((), "exact"), ())
            seconds += time.process_time() - started
            central += central_seconds(case, ())
        return seconds, central

    # The best of three, since one pause in so short a time would flatter every ratio.
    small_seconds, small_central = min(timed(SMALL) for _ in range(3))
    rows = []
    for name, size in SMALL.items():
        seconds, central = timed(SMALL | {name: 10 * size})
        rows.append(
            Growth(
                name,
                seconds,
                time_ratio(seconds, small_seconds),
                time_ratio(central, small_central),
            )
        )
    return rows
