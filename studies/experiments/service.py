"""Does opening the pool change service, or only who supplies capacity? (Sections 5.3, S5.2.)"""

from collections.abc import Callable
from statistics import fmean

import numpy as np

from ...report.study.results import Headline, Section, Table, Unit
from ..design import Design
from ..estimates.sample import Sample
from ..measures.ladders import Regimes
from ..measures.measure import Measure, Values
from .value import ALL, scenarios

ServiceFigure = Callable[[Values, str], float]
REGIMES = {"Independent": "independent", "Fixed pool": "fixed", "Full open": "full_open"}


def _percent(field: str) -> ServiceFigure:
    return lambda values, regime: 100 * (values["service"][regime][field] or 0.0)


def _utilisation(values: Values, regime: str) -> float:
    shares = values["service"][regime]["utilisation"]
    return 100 * fmean(shares[family] for family in values["struck_families"])


def _top_tier(values: Values, regime: str) -> float:
    return values["service"][regime]["top_tier_cost"]


TIMING = {
    "Same-day service (%)": _percent("same_period"),
    "Backlog days / demand (%)": _percent("backlog_days"),
    "Peak backlog / demand (%)": _percent("peak_backlog"),
}
SHARES = TIMING | {
    "Terminal backlog / demand (%)": _percent("terminal_backlog"),
    "Utilisation of the struck families (%)": _utilisation,
    "Hub overtime used (%)": _percent("overtime"),
    "Second-tier emergency cost / cost (%)": lambda v, regime: (
        100 * _top_tier(v, regime) / v[regime]
    ),
}
TOP_TIER = "Second-tier emergency cost (USD)"


def measures(design: Design) -> list[Measure]:
    return [Regimes()]


def report(sample: Sample) -> Section:
    overall = Table("service", "Service and substitution, by regime")
    for row, outcome in SHARES.items():
        _add_regimes(overall, row, sample, outcome, "fine")
    _add_regimes(overall, TOP_TIER, sample, _top_tier, "USD")

    timing = Table("service-scenarios", "Service by disruption")
    offers = Table("service-offers", "Offers that the full-information plan uses")
    for scenario, part in scenarios(sample):
        if scenario != ALL:
            for name, outcome in TIMING.items():
                _add_regimes(timing, f"{scenario}: {name.lower()}", part, outcome, "fine")
        used = part.column(Regimes(), "used")
        taken = part.column(Regimes(), "taken")
        offers.add(scenario, "Offers used", part.clusters.mean(used), "count")
        offers.add(scenario, "Share of each taken (%)", part.clusters.percent(taken, used), "%")

    label = "Change in second-tier emergency cost on opening"
    headline = Headline(label, overall, TOP_TIER, "Open − fixed", uses_reader=False)
    return Section("service", "Service", [overall, timing, offers], [headline])


def _add_regimes(
    table: Table, row: str, sample: Sample, outcome: ServiceFigure, unit: Unit
) -> None:
    columns = {
        name: np.array([outcome(values, regime) for values in sample.values(Regimes())], float)
        for name, regime in REGIMES.items()
    }
    columns["Fixed − independent"] = columns["Fixed pool"] - columns["Independent"]
    columns["Open − fixed"] = columns["Full open"] - columns["Fixed pool"]
    table.add_row(row, {name: sample.clusters.mean(c) for name, c in columns.items()}, unit)
