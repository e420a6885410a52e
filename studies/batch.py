"""Headless runs of many cases under many settings, each stored as it ends."""

import json
import re
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path

from ..files.formats.csv_out import write_csv
from ..graph.runs import Run
from ..index.build import build_index
from ..market.errors import InputError, OpenpoolError, Problem
from ..report.summary import summary_json
from ..runtime.config import Config
from ..runtime.storage import digest
from ..tools.state.inputs import Inputs, gather_inputs
from ..tools.state.settings import Settings
from .jobs.store import ResultStore, StoredResult, open_store
from .jobs.workers import Failure, Workers
from .measures.measure import Values
from .measures.readings import pack, unpack
from .measures.sources import OwnPolicy, engine_code, policy_code

OUTCOMES = (
    "independent_cost",
    "fixed_cost",
    "final_cost",
    "saving",
    "search_cost",
    "net_saving",
    "contacts",
    "quotes",
    "admitted",
    "stop_cause",
)
TABLE = "results.csv"


@dataclass(frozen=True)
class RunTask:
    """Holds all that a worker needs, so workers share no disk and never call a reader."""

    name: str
    path: str
    inputs: Inputs
    records: bytes
    settings: Settings
    own_policy: OwnPolicy | None
    config: Config
    allow_python: bool

    @property
    def digest(self) -> str:
        policy = self.own_policy or policy_code(self.settings.policy)
        return digest(self.inputs.hashes, self.records, self.settings, policy, engine_code())


@dataclass
class Batch:
    """The results of a batch.

    Attributes:
        runs: For each run: its case's path, its settings, and what `run --json` prints.
        failures: The cause for each case or run that failed.
        computed: How many runs were not in the store already.
    """

    runs: list[Values] = field(default_factory=list)
    failures: dict[str, str] = field(default_factory=dict)
    computed: int = 0


def settings_grid(base: Settings, choices: Mapping[str, Sequence[object]]) -> list[Settings]:
    """Every combination of the values given for each key."""
    given = {key: values for key, values in choices.items() if values}
    combinations = (dict(zip(given, values, strict=True)) for values in product(*given.values()))
    return list(dict.fromkeys(base.changed(**changes) for changes in combinations))


def run_batch(
    paths: Sequence[Path],
    grid: Sequence[Settings],
    folder: Path,
    workers: Workers,
    config: Config,
    *,
    allow_python: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Batch:
    """Runs every case under all the settings, and writes the table of results.

    Args:
        paths: The cases. Each with providers needs hidden offers.
        grid: The settings, as from `settings_grid`.
        folder: Keeps the results. Those that it already holds are not computed again.
        workers: Where the runs take place.
        config: The settings file.
        allow_python: Whether a firm's own Python model may be run.
        progress: Is told how many of how many runs are done.
    """
    paths = list({path.resolve(): path for path in paths}.values())
    if inside := [path for path in paths if folder.resolve().is_relative_to(path.resolve())]:
        message = f"is inside the case {inside[0]}. Choose an --out outside it."
        raise InputError([Problem(message, str(folder))])
    policies = {s.policy: OwnPolicy.named(s.policy, config) for s in grid}
    batch = Batch()
    rows = {}
    done = 0
    total = len(paths) * len(grid)

    def tasks(store: ResultStore) -> Iterator[RunTask]:
        nonlocal done
        for path in paths:
            try:
                inputs, records = _prepared(path, {s.reader for s in grid}, config)
            except OpenpoolError as error:
                batch.failures[str(path)] = str(error)
                done += len(grid)
                progress(done, total)
                continue
            for settings in grid:
                name = _run_name(path, settings)
                own = policies[settings.policy]
                read = records[settings.reader]
                task = RunTask(name, str(path), inputs, read, settings, own, config, allow_python)
                stored = store.load(name).get("run")
                # A remote firm's model may have changed while the case's files have not.
                remote = inputs.case.has_remote_firms
                if stored and stored["inputs"] == task.digest and not remote:
                    rows[name] = {"path": task.path} | stored["values"]
                    done += 1
                    progress(done, total)
                else:
                    yield task

    with open_store(folder) as store:
        for task, outcome in workers.run(run_one, tasks(store)):
            if isinstance(outcome, Failure):
                batch.failures[f"{task.path}{_varied_text(task.settings, grid)}"] = outcome.cause
            else:
                store.add(task.name, {"run": outcome})
                rows[task.name] = {"path": task.path} | outcome["values"]
                batch.computed += 1
            done += 1
            progress(done, total)
        names = (_run_name(path, settings) for path in paths for settings in grid)
        batch.runs = [rows[name] for name in names if name in rows]
        _write_table(folder / TABLE, batch.runs, list(grid[0].as_json()))
    return batch


def run_one(task: RunTask) -> StoredResult:
    """Runs one case to its end, on a worker."""
    started = time.process_time()
    with Run.start(
        task.inputs.case,
        task.settings,
        offers=task.inputs.offers,
        config=task.config,
        allow_python=task.allow_python,
        policy=task.own_policy and task.own_policy.load(),
        records=unpack(task.records),
    ) as run:
        summary = summary_json(run.finish())
    values = json.loads(json.dumps(summary))
    values["warnings"] = [*task.inputs.warnings, *values["warnings"]]
    return StoredResult(
        inputs=task.digest, cpu_seconds=time.process_time() - started, values=values
    )


def varied_keys(grid: Sequence[Settings]) -> list[str]:
    """The settings that are not the same in the whole grid."""
    tables = [settings.as_json() for settings in grid]
    return [key for key in tables[0] if any(table[key] != tables[0][key] for table in tables)]


def _varied_text(settings: Settings, grid: Sequence[Settings]) -> str:
    return "".join(f" {key}={settings.as_json()[key]}" for key in varied_keys(grid))


def _prepared(path: Path, readers: set[str], config: Config) -> tuple[Inputs, dict[str, bytes]]:
    inputs, _ = gather_inputs(path, None, config)
    case = inputs.case
    records = {}
    if inputs.offers is None and case.providers:
        raise InputError("It has no offers, so a person must answer. Use `openpool run` for it.")
    cards = [provider.card for provider in case.providers]
    warnings = list(inputs.warnings)
    for reader in sorted(readers):
        index = build_index(cards, case.region, reader, providers=case.providers, config=config)
        records[reader] = pack(index.records)
        warnings += [
            f"{reader} could not read {card}: {why}" for card, why in index.failures.items()
        ]
    changes = {"offers": inputs.offers or (), "warnings": tuple(warnings)}
    return inputs.model_copy(update=changes), records


def _run_name(path: Path, settings: Settings) -> str:
    stem = re.sub(r"[^A-Za-z0-9]+", "-", path.resolve().name)[:40]
    return f"{stem}-{digest(str(path), settings)[:12]}"


def _write_table(file: Path, runs: Sequence[Values], settings: Sequence[str]) -> None:
    rows = (
        [
            *(run["path"], run["case"], run["currency"]),
            *(run["settings"][key] for key in settings),
            *(" ".join(run[key]) if key == "admitted" else run[key] for key in OUTCOMES),
        ]
        for run in runs
    )
    write_csv(file, ["path", "case", "currency", *settings, *OUTCOMES], rows)
