"""A file that only saves time. It is ignored if it is missing, damaged or of something else."""

import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from .storage import digest, write_whole


class Memo:
    """Plain JSON in `file`, which holds for as long as all that it `rests_on` stays the same."""

    def __init__(self, file: Path, *rests_on: object) -> None:
        self._file = file
        self._stamp = digest(*rests_on)

    def read(self) -> Any:
        """What was written, or None."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            return json.loads(self._file.read_bytes())[self._stamp]
        return None

    def write(self, content: object) -> None:
        """A folder that cannot be written has no memos."""
        with suppress(OSError):
            write_whole(self._file, json.dumps({self._stamp: content}, separators=(",", ":")))


def stamp_of(files: Iterable[Path]) -> str:
    """It changes when one of the files does, and reads none."""
    found = ((str(file), file.stat()) for file in files)
    return digest(*sorted((name, own.st_size, own.st_mtime_ns) for name, own in found))
