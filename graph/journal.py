"""A saved run: a folder with the case's files, and one SQLite journal of all that has happened.

Each write is one transaction. It succeeds only if the journal is still as the writer last saw it,
so any number of processes may read a run, and none can overwrite another's events.
"""

import json
import sqlite3
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path
from threading import RLock
from typing import Any, Self, TypeVar

from filelock import FileLock, Timeout
from pydantic import BaseModel

from ..market.errors import InputError, OpenpoolError, Problem
from ..tools.state.event_json import EventJson

RUN_FORMAT = 2
"""Format 1 has the same tables. Its events have no time or author, and none is compressed."""
JOURNAL = "journal.sqlite"
_LOCK = "run.lock"
_SCHEMA = (
    "CREATE TABLE IF NOT EXISTS documents (name TEXT PRIMARY KEY, json TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS events (number INTEGER PRIMARY KEY, json TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS undone (number INTEGER NOT NULL, json TEXT NOT NULL)",
)
_COUNTS = """SELECT (SELECT coalesce(max(number) + 1, 0) FROM events),
                    (SELECT coalesce(max(rowid), 0) FROM undone)"""
_COMPRESSED_ABOVE = 2000
_SECONDS_TO_WAIT = 60

Document = TypeVar("Document", bound=BaseModel)


class StaleRunError(OpenpoolError):
    """Another process has written to the run since this one last read it."""


def is_saved_run(folder: Path) -> bool:
    return (folder / JOURNAL).is_file()


class Journal:
    """The documents and events of one saved run. Make one with `create` or `open`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._file_lock = FileLock(folder / _LOCK, thread_local=False)
        self._thread_lock = RLock()
        self._seen = 0, 0
        """How many events and undone events the journal had when it was last read."""
        with self._reading():
            self._db = sqlite3.connect(
                folder / JOURNAL, _SECONDS_TO_WAIT, check_same_thread=False, isolation_level=None
            )

    @classmethod
    def create(
        cls,
        folder: Path,
        documents: Mapping[str, BaseModel],
        files: Mapping[str, bytes],
        events: Sequence[EventJson],
    ) -> Self:
        """Writes a new run in one transaction. A run that never took a step may be replaced."""
        if folder.is_file():
            raise _refusal(folder, "is a file. Name a new or empty folder for the run.")
        names = {entry.name for entry in folder.glob("*") if not entry.name.startswith(".")}
        if names and not names & {JOURNAL, _LOCK}:
            raise _refusal(folder, "already holds other files. Name a new or empty folder.")
        folder.mkdir(parents=True, exist_ok=True)
        journal = cls(folder)
        with ExitStack() as on_failure:
            on_failure.callback(journal.close)
            journal.claim()
            with journal._writing() as db:
                for statement in _SCHEMA:
                    db.execute(statement)
                if db.execute("SELECT 1 FROM events").fetchone():
                    remedy = "Continue it with `resume`, or name a new folder."
                    raise _refusal(folder, f"already holds a run. {remedy}")
                for name, content in files.items():
                    copy = folder / "inputs" / name
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    copy.write_bytes(content)
                db.execute("DELETE FROM documents")
                journal._store(documents, events)
            on_failure.pop_all()
        return journal

    @classmethod
    def open(cls, folder: Path) -> Self:
        """Opens a saved run. It changes nothing, and does not keep other processes out."""
        if not is_saved_run(folder):
            raise _refusal(folder, "is not a saved run. Name the folder that `run --out` wrote.")
        journal = cls(folder)
        with ExitStack() as on_failure, journal._reading():
            on_failure.callback(journal.close)
            (version,) = journal._db.execute("PRAGMA user_version").fetchone()
            if version == 0:
                raise _refusal(folder, "this run was stopped before it began. Run the case again.")
            if version > RUN_FORMAT:
                cause = f"this run has format {version}, and this openpool reads up to {RUN_FORMAT}"
                raise _refusal(folder, f"{cause}. Upgrade openpool.")
            on_failure.pop_all()
        return journal

    def claim(self) -> None:
        """Keeps out others who claim the run, until it is closed or this process ends."""
        try:
            if not self._file_lock.is_locked:
                self._file_lock.acquire(timeout=0)
        except Timeout:
            message = "this run is open in another process. Close that one, then try again."
            raise _refusal(self.folder, message) from None

    def release(self) -> None:
        """Gives up the claim, if there is one."""
        self._file_lock.release()

    def get(self, name: str, model: type[Document]) -> Document | None:
        with self._reading():
            row = self._db.execute("SELECT json FROM documents WHERE name = ?", (name,)).fetchone()
            return model.model_validate_json(_text(row[0])) if row else None

    def put(self, name: str, document: BaseModel) -> None:
        with self._writing():
            self._store({name: document}, ())

    def read(self, known: list[EventJson]) -> list[EventJson]:
        """All the events. `known` is what this object last read or wrote, and is not read again."""
        with self._reading(), self._db:
            self._db.execute("BEGIN")
            counts = self._db.execute(_COUNTS).fetchone()
            if counts == self._seen:
                return known
            kept = known if counts[1] == self._seen[1] else []
            query = "SELECT number, json FROM events WHERE number >= ? ORDER BY number"
            rows = self._db.execute(query, (len(kept),))
            events = kept + [{"number": n} | json.loads(_text(stored)) for n, stored in rows]
            self._seen = counts
            return events

    def write(self, events: Sequence[EventJson], first: int) -> None:
        """Writes `events` from the number `first` on. Any that stood there move to `undone`.

        Raises:
            StaleRunError: If another process has written since the last `read`.
        """
        with self._writing() as db:
            if db.execute(_COUNTS).fetchone() != self._seen:
                raise StaleRunError(f"{self.folder}: another process changed the run. Try again.")
            db.execute("INSERT INTO undone SELECT * FROM events WHERE number >= ?", (first,))
            db.execute("DELETE FROM events WHERE number >= ?", (first,))
            self._store({}, events)
            counts = db.execute(_COUNTS).fetchone()
        self._seen = counts

    def transaction(self) -> AbstractContextManager[sqlite3.Connection]:
        """One write to further tables, which keep what is not an event and so outlasts an undo.

        It is on disk when the block ends. A fork or a re-plan does not copy these tables.
        """
        return self._writing()

    def select(self, query: str, *values: object) -> list[Any]:
        """The rows of a query on further tables. A table that was never made has none."""
        with self._reading():
            try:
                return self._db.execute(query, values).fetchall()
            except sqlite3.OperationalError as error:
                if "no such table" in str(error):
                    return []
                raise

    def files(self) -> dict[str, bytes]:
        """The case's files as they were when the run began."""
        root = self.folder / "inputs"
        copies = (file for file in root.rglob("*") if file.is_file())
        return {file.relative_to(root).as_posix(): file.read_bytes() for file in copies}

    def damaged(self, cause: str) -> InputError:
        remedy = "Restore it from a backup, or run the case in inputs/ again."
        return _refusal(self.folder / JOURNAL, f"is damaged ({cause}). {remedy}")

    def close(self) -> None:
        self._db.close()
        self.release()

    def _store(self, documents: Mapping[str, BaseModel], events: Sequence[EventJson]) -> None:
        self._db.execute(f"PRAGMA user_version = {RUN_FORMAT}")
        for name, document in documents.items():
            row = name, _packed(document.model_dump_json())
            self._db.execute("INSERT OR REPLACE INTO documents VALUES (?, ?)", row)
        rows = ((e["number"], _packed(json.dumps(e, separators=(",", ":")))) for e in events)
        self._db.executemany("INSERT INTO events VALUES (?, ?)", rows)

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        try:
            with self._thread_lock, self._db:
                self._db.execute("BEGIN IMMEDIATE")
                yield self._db
        except sqlite3.Error as error:
            raise OpenpoolError(
                f"{self.folder / JOURNAL}: cannot be written ({error}). "
                "Check the disk and the permissions, then resume; earlier steps are safe."
            ) from error

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with self._thread_lock:
                yield
        except sqlite3.Error as error:
            raise self.damaged(str(error)) from error
        except (ValueError, TypeError, zlib.error) as error:
            raise self.damaged("an entry is not valid") from error


def _packed(text: str) -> str | bytes:
    return zlib.compress(text.encode(), 1) if len(text) > _COMPRESSED_ABOVE else text


def _text(stored: str | bytes) -> str:
    return zlib.decompress(stored).decode() if isinstance(stored, bytes) else stored


def _refusal(place: Path, message: str) -> InputError:
    return InputError([Problem(message, str(place))])
