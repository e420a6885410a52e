"""A folder of outputs, in which a file is replaced only if it has to change."""

import json
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from ..runtime.storage import digest, replacing

_SEALS = ".written.json"


class OutputFolder:
    """Files are named relative to the folder, and none is ever left half written.

    A file that takes long to make can be written with its `source`: a key for all that it is made
    from. Its seal then covers that key and its bytes, so it no longer holds if the file is edited,
    or is replaced by a process that is killed before it can save the seals.

    Attributes:
        held: The files that another program has open, and that keep their old content.
    """

    def __init__(self, path: Path) -> None:
        self.held: list[str] = []
        self._path = path
        self._seals: dict[str, str] = {}
        with suppress(ValueError, TypeError):
            self._seals = dict(json.loads(self._content(_SEALS) or "{}"))

    def is_made_from(self, source: str, name: str) -> bool:
        """Whether the file is still just as it was made from this source."""
        content = self._content(name)
        return content is not None and self._seals.get(name) == _seal(source, content)

    def write(self, name: str, content: bytes, source: str | None = None) -> None:
        if source:
            self._seals[name] = _seal(source, content)
        if self._content(name) == content:
            return
        is_drafted = False
        try:
            with replacing(self._path / name) as draft:
                draft.write_bytes(content)
                is_drafted = True
        except PermissionError:  # Windows calls it forbidden to replace an open file.
            if not is_drafted:
                raise
            self.held.append(name)

    def remove(self, name: str) -> None:
        try:
            (self._path / name).unlink(missing_ok=True)
        except PermissionError:
            self.held.append(name)

    def save_seals(self) -> None:
        if self._seals:
            self.write(_SEALS, json.dumps(self._seals).encode())

    def _content(self, name: str) -> bytes | None:
        try:
            return (self._path / name).read_bytes()
        except OSError:
            return None


def _seal(source: str, content: bytes) -> str:
    return digest(source, sha256(content).hexdigest())
