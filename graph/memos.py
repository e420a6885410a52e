"""What was worked out from a saved run, kept so that a command can show it without the solvers.

A memo only saves time. It is ignored once the events or the program have changed.
"""

import json
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from ..runtime.storage import digest, write_whole
from .journal import Journal

_FOLDER = ".memos"
_LAYERS = ("cli", "report", "graph", "tools", "optim", "index", "files", "runtime", "market")


class Memo:
    """One memo of the run, for the events that its journal has when this is made."""

    def __init__(self, journal: Journal, name: str) -> None:
        self._file = journal.folder / _FOLDER / f"{name}.json"
        self._stamp = digest(journal.mark(), _program())

    def read(self) -> Any:
        """What was written for these events, or None."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            return json.loads(self._file.read_bytes())[self._stamp]
        return None

    def write(self, content: object) -> None:
        """A folder that cannot be written has no memos."""
        with suppress(OSError):
            write_whole(self._file, json.dumps({self._stamp: content}))


def stamp_of(files: Iterable[Path]) -> str:
    """It changes when one of the files does, and reads none."""
    found = ((str(file), file.stat()) for file in files)
    return digest(*sorted((name, own.st_size, own.st_mtime_ns) for name, own in found))


@cache
def _program() -> str:
    root = Path(__file__).parents[1]
    return stamp_of(file for layer in _LAYERS for file in (root / layer).rglob("*.py"))
