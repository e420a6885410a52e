"""A regional case and a much larger one, each run from its files to its report."""

import gc
import os
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, TypeVar

from ...market.errors import OpenpoolError
from ...tools.state.settings import Settings
from ..jobs.workers import Failure, Workers
from .memory import peak_megabytes

DISRUPTION = "D5"
Measured = TypeVar("Measured")


@dataclass(frozen=True)
class Measurement:
    firms: int
    providers: int
    contacts: int
    coordinations: int
    certified_gap: float | None
    stages: dict[str, float]
    """CPU seconds to import, to read the case and its cards, to search, to settle, to report."""
    cpu_seconds: float
    wall_seconds: float
    peak_megabytes: float | None
    page_megabytes: float
    central_seconds: float
    """The baseline: one cold solve of the last plan by HiGHS. It is no part of the other times."""


class _Trial(NamedTuple):
    scale: int
    seed: int
    settings: Settings
    folder: Path


def measure(scale: int, seed: int, settings: Settings) -> Measurement:
    """The testbed's regional network with `scale` times the firms and the providers."""
    return _measured(_write_case, scale, seed, settings)


def measure_spreadsheets(firms: int, seed: int, settings: Settings) -> Measurement:
    """That many firms with a storage spreadsheet, over 14 days and 20 cells, in case format 1."""
    return _measured(_write_spreadsheets, firms, seed, settings)


def _measured(
    write: Callable[[_Trial], None], scale: int, seed: int, settings: Settings
) -> Measurement:
    with TemporaryDirectory(prefix="openpool-scale-") as folder:
        trial = _Trial(scale, seed, settings, Path(folder))
        _in_new_process(write, trial)
        return _in_new_process(_run_to_report, trial)


def _in_new_process(function: Callable[[_Trial], Measured], trial: _Trial) -> Measured:
    """So that no trial inherits another's memory, imports or warm solvers."""
    ((_, outcome),) = Workers(count=2).run(function, [trial])  # One worker would be this process.
    if isinstance(outcome, Failure):
        raise OpenpoolError(f"The case at scale {trial.scale} failed: {outcome.cause}")
    return outcome


def _write_case(trial: _Trial) -> None:
    from ...files.writing.folder import write_case
    from ..testbed.generator import Testbed

    episode = Testbed(trial.seed, scale=trial.scale).episode(DISRUPTION)
    write_case(trial.folder / "case", episode.case, episode.offers)


def _write_spreadsheets(trial: _Trial) -> None:
    """A storm with each day apart: carriage is paid by the day, and quotes have no terms."""
    from ...files.writing.folder import write_case
    from ...market.firms import CapacityFirm
    from ..testbed.storm import Storm

    storm = Storm(trial.seed, firms=trial.scale, cells=20, providers=100)
    daily = {"move_cost": 0.0, "move_cost_km": 0.0, "loss_cost": None, "transfer_cost": 0.02}
    firms = [
        CapacityFirm(
            id=firm.id,
            rows=tuple(
                row.model_copy(update=daily) for row in firm.rows if row.family == "storage"
            ),
        )
        for firm in storm.case.firms
        if isinstance(firm, CapacityFirm)
    ]
    offers = [
        offer.model_copy(update={"unit_price": offer.daily_price, "terms": None, "later_days": ()})
        for offer in storm.offers
        if offer.commodity.family == "storage"
    ]
    case = storm.case.replace(firms=firms, region=storm.case.region.replace(trade_at="any"))
    write_case(trial.folder / "case", case, offers)


def _run_to_report(trial: _Trial) -> Measurement:
    os.environ["OPENPOOL_CACHE"] = str(trial.folder / "cache")
    gc.set_threshold(100_000, 50, 100)  # As the `openpool` command does.
    out = trial.folder / "run"
    started = time.perf_counter()
    stages: dict[str, float] = {}

    def end_of(stage: str) -> None:
        stages[stage] = sum(os.times()[:4]) - sum(stages.values())

    from ...graph import machine  # noqa: F401 (The first step would import it.)
    from ...graph.runs import Run
    from ...report.outputs import PAGE, write_outputs

    end_of("import")
    with Run.start(trial.folder / "case", trial.settings, out=out) as run:
        end_of("read")
        run.finish(settle=False)
        end_of("search")
        result = run.result(settle=True)
        end_of("settle")
        run.free_firms()
        write_outputs(result, out, second_process=True)
        end_of("report")
    wall_seconds = time.perf_counter() - started
    peak = peak_megabytes()
    from .coordination.yardsticks import central_seconds

    return Measurement(
        firms=len(result.case.firms),
        providers=len(result.case.providers),
        contacts=result.contacts,
        coordinations=len(result.rounds),
        certified_gap=result.plan.certified_gap if result.plan else None,
        stages=stages,
        cpu_seconds=sum(stages.values()),
        wall_seconds=wall_seconds,
        peak_megabytes=peak,
        page_megabytes=(out / PAGE).stat().st_size / 1e6,
        central_seconds=central_seconds(result.case, result.rounds[-1].bids),
    )
