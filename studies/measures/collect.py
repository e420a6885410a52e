"""Takes every measure that is missing or stale, one episode to a task, and stores it."""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from ...runtime.storage import digest
from ..design import Design, EpisodeKey
from ..jobs.store import ResultStore, StoredResult
from ..jobs.workers import Failure, Workers
from ..testbed.generator import Testbed
from ..testbed.storm import Storm
from .measure import STORM, LoadedEpisode, Measure, ProviderMarket, Values, storm_of, testbed_of
from .readings import Readings, unpack
from .sources import engine_code


@dataclass(frozen=True)
class EpisodeTask:
    """Holds all that a worker needs, so workers share no disk and never call a reader."""

    key: EpisodeKey
    measures: dict[Measure, str]
    """With the digest of each one's inputs."""
    readings: dict[str, bytes]


@dataclass
class Results:
    """The measures that have been taken.

    Attributes:
        entries: Each result, by episode and name of measure.
        failures: The cause for each episode or measure that failed.
    """

    entries: dict[tuple[EpisodeKey, str], StoredResult] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)
    computed: int = 0
    """How many of the entries were not in the store already."""

    def get(self, key: EpisodeKey, measure: Measure) -> Values | None:
        entry = self.entries.get((key, measure.name))
        return entry and entry["values"]


def with_companions(measures: Iterable[Measure]) -> list[Measure]:
    """The measures, each after those that it needs, and none twice."""
    return list(dict.fromkeys(m for measure in measures for m in (*measure.companions(), measure)))


def collect(
    measures: Iterable[Measure],
    design: Design,
    readings: Readings,
    store: ResultStore,
    workers: Workers,
    progress: Callable[[int, int], None],
) -> Results:
    """Takes each measure in each of its episodes, unless the store has a current result.

    Args:
        measures: What to measure.
        design: Gives the episodes.
        readings: Reads the cards of the episodes that need them.
        store: Is given each episode's results as soon as they are ready.
        workers: Where the episodes run.
        progress: Is told how many of how many episodes are done.
    """
    plan: dict[EpisodeKey, list[Measure]] = {}
    recipes: dict[Measure, str] = {}
    for measure in with_companions(measures):
        recipes[measure] = digest(measure, measure.code(), engine_code())
        for key in measure.episodes(design):
            plan.setdefault(key, []).append(measure)
    results = Results()
    done = 0
    reading_digest = lru_cache(maxsize=4)(digest)

    def tasks() -> Iterator[EpisodeTask]:
        nonlocal done
        for key in sorted(plan):
            stored = store.load(str(key))
            task = EpisodeTask(key, {}, {})
            for measure in plan[key]:
                mix = measure.reading()
                read = mix and readings.packed(_cards_of(key, mix))
                inputs = digest(recipes[measure], key, reading_digest(read))
                if (entry := stored.get(measure.name)) and entry["inputs"] == inputs:
                    results.entries[key, measure.name] = entry
                    continue
                task.measures[measure] = inputs
                if mix and read:
                    task.readings[mix] = read
            if task.measures:
                yield task
            else:
                done += 1
                progress(done, len(plan))

    for task, outcome in workers.run(take_measures, tasks()):
        if isinstance(outcome, Failure):
            results.failures[str(task.key)] = outcome.cause
        else:
            taken, failed = outcome
            store.add(str(task.key), taken)
            results.entries |= {(task.key, name): entry for name, entry in taken.items()}
            results.failures |= {f"{task.key}, {name}": cause for name, cause in failed.items()}
            results.computed += len(taken)
        done += 1
        progress(done, len(plan))
    results.failures = dict(sorted(results.failures.items()))
    return results


def _cards_of(key: EpisodeKey, mix: str) -> Testbed | Storm:
    if key.network == STORM:
        return storm_of(key.seed)
    return testbed_of(key.network, key.seed, ProviderMarket(mix))


def take_measures(task: EpisodeTask) -> tuple[dict[str, StoredResult], dict[str, str]]:
    """The results of an episode, and the cause of each measure that failed."""
    loaded = LoadedEpisode(task.key, {mix: unpack(read) for mix, read in task.readings.items()})
    taken = {}
    failed = {}
    started = time.process_time()
    with loaded.network:
        for measure, inputs in task.measures.items():
            try:
                values = measure.take(loaded)
            except Exception as error:
                failed[measure.name] = Failure.of(error).cause
                continue
            spent = time.process_time() - started
            taken[measure.name] = StoredResult(
                inputs=inputs, cpu_seconds=round(spent, 4), values=values
            )
            started += spent
    return taken, failed
