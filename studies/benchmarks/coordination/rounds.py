"""Rounds, accuracy and CPU time of `admm`, beside the paper's recipe."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import median
from typing import NamedTuple

from ....market.case import Case
from ....optim.network import Network
from ...testbed.disruptions import DISRUPTIONS
from ...testbed.generator import Testbed
from ..memory import peak_megabytes
from .cases import enlarged, one_market, perturbed, rescaled, with_linear_recourse
from .recipe import described_firms, paper_recipe
from .yardsticks import ROUNDING, gap_of, time_ratio

FIRST_SEED = 5001
"""The method's settings were chosen on variants of two cases, with seeds below 100."""
VARIED_CASES = 5
ENLARGED_CASES = 3
TIMES = 10
VARIANTS: dict[str, Callable[[Case], Case]] = {
    "quantities × 1,000": partial(rescaled, quantities=1e3),
    "quantities × 0.001": partial(rescaled, quantities=1e-3),
    "prices × 1,000": partial(rescaled, prices=1e3),
    "prices × 0.001": partial(rescaled, prices=1e-3),
    "linear recourse": with_linear_recourse,
}


class Trial(NamedTuple):
    firms: int
    rounds: int
    capped: bool
    gap: float
    brackets: bool
    seconds: float


@dataclass(frozen=True)
class Summary:
    name: str
    cases: int
    firms: int
    median_rounds: float
    most_rounds: int
    capped: int
    widest_gap: float
    bracketed: int
    median_seconds: float
    """CPU time to set up and coordinate."""
    time_ratio: float
    """The largest ratio of a case's time to that of the case that it was made from."""


@dataclass(frozen=True)
class Baseline:
    cases: int
    median_rounds: float
    capped: int
    median_seconds: float
    median_speedup: float
    least_speedup: float


@dataclass(frozen=True)
class Figures:
    groups: list[Summary]
    baseline: Baseline | None
    peak_megabytes: float | None


def measure(
    sources: Sequence[Case], count: int, baselines: int, progress: Callable[[str], None]
) -> Figures:
    """On perturbed copies of `sources`, or without them on the testbed's regional episodes."""
    for source in sources:
        described_firms(source)
    progress(f"Drawing {count} cases")
    cases = [_case(sources, number) for number in range(count)]
    _trial(cases[0])  # CVXPY loads parts of itself on first use; that is import time

    progress("Coordinating them")
    plain = [_trial(case) for case in cases]
    groups = [_summary("as drawn", plain, plain)]
    for name, vary in VARIANTS.items():
        progress(f"With {name}")
        groups.append(_summary(name, [_trial(vary(case)) for case in cases[:VARIED_CASES]], plain))
    for name, grow in (("ten times the firms", enlarged), ("as many in one market", one_market)):
        progress(f"With {name}")
        large = [_trial(grow(case, TIMES, FIRST_SEED)) for case in cases[:ENLARGED_CASES]]
        groups.append(_summary(name, large, plain))
    baseline = _baseline(cases[:baselines], progress) if baselines else None
    return Figures(groups, baseline, peak_megabytes())


def _case(sources: Sequence[Case], number: int) -> Case:
    seed = FIRST_SEED + number
    if sources:
        return perturbed(sources[number % len(sources)], seed)
    states = list(DISRUPTIONS)
    return Testbed(seed).episode(states[number % len(states)]).case


def _trial(case: Case) -> Trial:
    started = time.process_time()
    network = Network(case, clean=False)
    plan = network.coordinate()
    seconds = time.process_time() - started
    optimum = network.coordinate(method="exact").cost or 0.0
    rounding = ROUNDING * optimum
    low = plan.lower_bound
    high = plan.cost
    return Trial(
        len(case.firms),
        plan.iterations,
        plan.status == "iteration_cap",
        gap_of(plan),
        low is not None and high is not None and low - rounding <= optimum <= high + rounding,
        seconds,
    )


def _summary(name: str, trials: Sequence[Trial], plain: Sequence[Trial]) -> Summary:
    return Summary(
        name=name,
        cases=len(trials),
        firms=max(trial.firms for trial in trials),
        median_rounds=median(trial.rounds for trial in trials),
        most_rounds=max(trial.rounds for trial in trials),
        capped=sum(trial.capped for trial in trials),
        widest_gap=max(trial.gap for trial in trials),
        bracketed=sum(trial.brackets for trial in trials),
        median_seconds=median(trial.seconds for trial in trials),
        time_ratio=max(
            time_ratio(a.seconds, b.seconds) for a, b in zip(trials, plain, strict=False)
        ),
    )


def _baseline(cases: Sequence[Case], progress: Callable[[str], None]) -> Baseline:
    progress("Running the paper's recipe")
    recipes = []
    seconds = []
    speedups = []
    for number, case in enumerate(cases, start=1):
        started = time.process_time()
        recipes.append(paper_recipe(case))
        seconds.append(time.process_time() - started)
        speedups.append(time_ratio(seconds[-1], _trial(case).seconds))  # under the same load
        progress(
            f"  case {number} of {len(cases)}: {recipes[-1].rounds:,} rounds in "
            f"{seconds[-1]:.1f} s, {speedups[-1]:,.0f} times our time"
        )
    return Baseline(
        cases=len(cases),
        median_rounds=median(recipe.rounds for recipe in recipes),
        capped=sum(recipe.capped for recipe in recipes),
        median_seconds=median(seconds),
        median_speedup=median(speedups),
        least_speedup=min(speedups),
    )
