"""What opening the pool is worth, and where that comes from. (Sections 5.3, S4.4 and S5.1.)"""

from collections.abc import Iterator

import numpy as np

from ...report.study.results import Headline, Section, Strips, Table
from ..design import Design
from ..estimates.sample import Sample
from ..measures.ladders import Abundance, OpenValue, Regimes
from ..measures.measure import Measure
from ..testbed.disruptions import DISRUPTIONS

ALL = "All episodes"
MATERIAL_SHARE = 0.10
ABUNDANCE_FACTORS = (10, 100, 1000)
CALM_SHARE = 0.02
SUBSTANTIVE_SHARE = 0.15
TRACTABLE_SECONDS = 60


def measures(design: Design) -> list[Measure]:
    return [OpenValue(), Regimes(), *map(Abundance, ABUNDANCE_FACTORS)]


def scenarios(sample: Sample) -> Iterator[tuple[str, Sample]]:
    yield from ((DISRUPTIONS[state], sample.under(state)) for state in sample.design.disruptions)
    yield ALL, sample


def scarcity_cost(sample: Sample, factor: int = 100) -> np.ndarray:
    """The disruption's cost to the pool, less what it would cost even with abundant capacity."""
    return _rise(sample, Regimes(), "fixed") - _rise(sample, Abundance(factor), "cost")


def _rise(sample: Sample, measure: Measure, cost: str) -> np.ndarray:
    return sample.column(measure, cost) - sample.column(measure, cost, normal=True)


def report(sample: Sample) -> Section:
    ladder = Table("value", "The value ladder, per episode")
    parts = Table("value-scarcity", "The cost of a disruption to the fixed pool, per episode")
    for row, part in scenarios(sample):
        mean = part.clusters.mean
        percent = part.clusters.percent
        gain = part.column(Regimes(), "independent") - part.column(Regimes(), "fixed")
        value = part.column(OpenValue(), "open_value")
        scarcity = scarcity_cost(part)
        ladder.add(row, "Coordination gain (USD)", mean(gain), "USD")
        ladder.add(row, "Open value (USD)", mean(value), "USD")
        ladder.add(row, "Open value / scarcity cost (%)", percent(value, scarcity), "%")
        ladder.add(row, "Episodes above 10% (%)", percent(value > MATERIAL_SHARE * scarcity), "%")
        ladder.add(row, "Open value / all gain (%)", percent(value, gain + value), "%")
        whole = _rise(part, Regimes(), "fixed")
        costs = {"Disruption": whole, "Volume": whole - scarcity, "Scarcity": scarcity}
        parts.add_row(row, {f"{name} (USD)": mean(cost) for name, cost in costs.items()}, "USD")
        parts.add(row, "Volume share (%)", percent(whole - scarcity, whole), "%")

    abundance = Table("value-abundance", "Open value / scarcity cost (%), by abundance factor")
    for factor in ABUNDANCE_FACTORS:
        value = sample.column(OpenValue(), "open_value")
        abundance.add(
            ALL, str(factor), sample.clusters.percent(value, scarcity_cost(sample, factor)), "%"
        )

    headlines = [
        Headline(label, ladder, ALL, column, uses_reader=False)
        for label, column in (
            ("Coordination gain per episode", "Coordination gain (USD)"),
            ("Open value per episode", "Open value (USD)"),
            ("Open value as a share of scarcity cost", "Open value / scarcity cost (%)"),
        )
    ]
    tables = [ladder, parts, abundance, _checks(sample)]
    return Section("value", "Open value", tables, headlines, [_strips(sample, ladder)])


def _checks(sample: Sample) -> Table:
    table = Table("value-checks", "Validity checks", "A failed check rejects no episode.")
    regimes = Regimes()
    normal = sample.column(regimes, "fixed", normal=True)
    emergency = sample.column(regimes, "emergency", normal=True)
    open_value = normal - sample.column(regimes, "full_open", normal=True)
    # V2 counts both tiers of the emergency cost, so the second tier alone is a stricter test.
    services = [values["service"]["independent"] for values in sample.values(regimes)]
    emergency_alone = np.array([service["top_tier_cost"] for service in services])
    seconds = np.add(sample.cpu_seconds(regimes), sample.cpu_seconds(OpenValue()))
    passed = {
        "V1: emergency cost and open value are each under 2% of the normal cost": (
            np.maximum(emergency, open_value) < CALM_SHARE * normal
        ),
        "V2: going alone, second-tier cost is at least 15% of the struck firms' cost": (
            emergency_alone >= SUBSTANTIVE_SHARE * sample.column(regimes, "affected_alone")
        ),
        "V3: the ladder solves in under 60 seconds": seconds < TRACTABLE_SECONDS,
    }
    for row, outcomes in passed.items():
        table.add_row(row, {"Episodes that pass": outcomes.sum(), "Of": len(outcomes)}, "count")
    return table


def _strips(sample: Sample, ladder: Table) -> Strips:
    groups = {}
    for name, part in scenarios(sample):
        value = part.column(OpenValue(), "open_value")
        scarcity = scarcity_cost(part)
        groups[name] = (100 * value[scarcity > 0] / scarcity[scarcity > 0]).tolist()
    ticks = [ladder.cells[name, "Open value / scarcity cost (%)"].estimate.value for name in groups]
    title = "Open value in each episode, with each scenario's ratio of sums"
    return Strips(title, "Open value / scarcity cost (%)", groups, ticks, 100 * MATERIAL_SHARE)
