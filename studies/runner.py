"""Runs a set of studies on one shared set of episodes, and gathers their report."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Protocol

import yaml

from ..market.errors import InputError, suggest
from ..report.study.results import Section, StudyReport
from .design import Design
from .estimates.sample import Sample
from .experiments import (
    concentration,
    decisions,
    direction,
    field,
    net_value,
    ordering,
    policies,
    reading,
    registration,
    retrieval,
    service,
    validation,
    value,
)
from .jobs.store import open_store
from .jobs.workers import Workers
from .measures.collect import collect
from .measures.measure import Measure
from .measures.readings import Readings
from .testbed.disruptions import DISRUPTIONS


class Study(Protocol):
    """A module of `experiments`: what it measures, and how it reports the results."""

    def measures(self, design: Design) -> Sequence[Measure]: ...

    def report(self, sample: Sample) -> Section: ...


STUDIES: dict[str, Study] = {
    "validation": validation,
    "decisions": decisions,
    "value": value,
    "service": service,
    "concentration": concentration,
    "direction": direction,
    "ordering": ordering,
    "retrieval": retrieval,
    "reading": reading,
    "registration": registration,
    "net-value": net_value,
    "policies": policies,
    "field": field,
}
ONLY_BY_NAME = ("field",)
"""Too slow to be part of `all`."""


def studies_named(names: Sequence[str]) -> list[Study]:
    """The studies of these names, in the order of the report. 'all' may be among them."""
    for name in names:
        if name != "all" and name not in STUDIES:
            raise InputError(f"There is no study {name!r}. {suggest(name, ['all', *STUDIES])}")
    chosen = set(names)
    if "all" in names:
        chosen |= STUDIES.keys() - ONLY_BY_NAME
    return [study for name, study in STUDIES.items() if name in chosen]


def run_studies(
    names: Sequence[str],
    design: Design,
    folder: Path,
    workers: Workers,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> StudyReport:
    """Runs the studies and returns their report.

    Args:
        names: Keys of `STUDIES`, or "all".
        design: The seeds, network and reader.
        folder: Keeps the results. Those that it already holds are not computed again.
        workers: Where the episodes run.
        progress: Is told how many of how many episodes are done.
    """
    if set(names) == {"field"}:
        design = field.on_storms(design)
    planned = [(study, study.measures(design)) for study in studies_named(names)]
    everything = [measure for _, measures in planned for measure in measures]
    readings = Readings(design.reader, design.config)
    with open_store(folder) as store:
        results = collect(everything, design, readings, store, workers, progress)
    sections = [
        study.report(Sample.complete(design, results, readings, measures))
        for study, measures in planned
    ]
    if design.network == "regional" and len(design.disruptions) == len(DISRUPTIONS):
        _add_published(sections)
    return StudyReport(
        seeds=design.seeds,
        network=design.network,
        disruptions=design.disruptions,
        reader=design.reader,
        writer=readings.writer,
        sections=sections,
        caveats=readings.caveats(),
        failures=results.failures,
        computed=results.computed,
        reused=len(results.entries) - results.computed,
        cpu_seconds=sum(entry["cpu_seconds"] for entry in results.entries.values()),
    )


def published() -> dict[tuple[str, str, str], float]:
    """The paper's values, by our table, row and column."""
    tables = yaml.safe_load(Path(__file__).with_name("published.yaml").read_bytes())
    return {
        (table, row, str(column)): float(figure)
        for table, rows in tables.items()
        for row, cells in rows.items()
        for column, figure in cells.items()
    }


def _add_published(sections: Sequence[Section]) -> None:
    figures = published()
    for table in (table for section in sections for table in section.tables):
        for (row, column), finding in table.cells.items():
            table.cells[row, column] = replace(
                finding, paper=figures.get((table.name, row, column))
            )
