"""A folder of results with one file per finished episode, from which a killed job resumes."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypedDict

from filelock import FileLock, Timeout

from ...market.errors import InputError, Problem
from ...runtime.storage import write_whole

RESULTS_FORMAT = 1


class StoredResult(TypedDict):
    """One result. `inputs` is a digest of everything that it was computed from."""

    inputs: str
    cpu_seconds: float
    values: dict[str, Any]


class ResultStore:
    """The results under `folder`, in one JSON file for each episode. See `open_store`."""

    def __init__(self, folder: Path) -> None:
        self._episodes = folder / "episodes"

    def load(self, episode: str) -> dict[str, StoredResult]:
        """An episode's results by name. A damaged file counts as work still to do."""
        file = self._file(episode)
        try:
            saved = json.loads(file.read_bytes())
            if saved["format"] > RESULTS_FORMAT:
                message = (
                    f"has results format {saved['format']}, and this release reads up to "
                    f"{RESULTS_FORMAT}. Upgrade openpool, or choose another --out."
                )
                raise InputError([Problem(message, str(file))])
            return {
                name: StoredResult(
                    inputs=entry["inputs"], cpu_seconds=entry["cpu_seconds"], values=entry["values"]
                )
                for name, entry in saved["results"].items()
            }
        except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
            return {}

    def add(self, episode: str, entries: dict[str, StoredResult]) -> None:
        """Adds results to an episode's file, and replaces those of the same names."""
        results = dict(sorted((self.load(episode) | entries).items()))
        saved = {"format": RESULTS_FORMAT, "episode": episode, "results": results}
        write_whole(self._file(episode), json.dumps(saved, allow_nan=False))

    def _file(self, episode: str) -> Path:
        return self._episodes / f"{episode}.json"


@contextmanager
def open_store(folder: Path) -> Iterator[ResultStore]:
    """Holds the folder for one job, since two would overwrite each other's files."""
    (folder / "episodes").mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / ".lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        message = "is in use by another job. Wait for it to end, or choose another --out."
        raise InputError([Problem(message, str(folder))]) from None
    try:
        yield ResultStore(folder)
    finally:
        lock.release()
