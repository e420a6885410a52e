"""A saved run: a folder with its own inputs and an append-only journal of events."""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Self, TypeVar

from filelock import FileLock, Timeout
from pydantic import BaseModel, TypeAdapter, ValidationError

from ..market.errors import InputError, OpenpoolError, Problem
from ..tools.events import Event
from .closing import closed_on_failure

RUN_FORMAT = 1
JOURNAL = "journal.sqlite"
_LOCK = "run.lock"
_SCHEMA = (
    "CREATE TABLE IF NOT EXISTS documents (name TEXT PRIMARY KEY, json TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS events (number INTEGER PRIMARY KEY, json TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS undone (number INTEGER NOT NULL, json TEXT NOT NULL)",
)
_EVENT: TypeAdapter[Event] = TypeAdapter(Event)

Document = TypeVar("Document", bound=BaseModel)


def is_saved_run(folder: Path) -> bool:
    return (folder / JOURNAL).is_file()


class RunStore:
    """Holds the folder's lock until it is closed. The system frees it if the process dies."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.checkpoints = folder / "checkpoints.sqlite"
        self._lock = FileLock(folder / _LOCK, thread_local=False)
        try:
            self._lock.acquire(timeout=0)
        except Timeout:
            raise _refusal(
                folder, "this run is open in another process. Close that one, then try again."
            ) from None
        self._db = sqlite3.connect(folder / JOURNAL, check_same_thread=False, isolation_level=None)

    @classmethod
    def create(
        cls,
        folder: Path,
        documents: Mapping[str, BaseModel],
        files: Mapping[str, bytes],
        events: Sequence[Event],
    ) -> Self:
        """Writes a new run in one transaction. A run that never took a step may be replaced."""
        if folder.is_file():
            raise _refusal(folder, "is a file. Name a new or empty folder for the run.")
        names = {entry.name for entry in folder.glob("*") if not entry.name.startswith(".")}
        if names and not names & {JOURNAL, _LOCK}:
            raise _refusal(folder, "already holds other files. Name a new or empty folder.")
        folder.mkdir(parents=True, exist_ok=True)
        store = cls(folder)
        with closed_on_failure(store), store._transaction():
            for statement in _SCHEMA:
                store._db.execute(statement)
            if store._db.execute("SELECT 1 FROM events").fetchone():
                raise _refusal(
                    folder, "already holds a run. Continue it with `resume`, or name a new folder."
                )
            for name, content in files.items():
                copy = folder / "inputs" / name
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)
            store._db.execute(f"PRAGMA user_version = {RUN_FORMAT}")
            store._db.execute("DELETE FROM documents")
            for name, document in documents.items():
                store._put(name, document)
            store._insert(0, events)
        return store

    @classmethod
    def open(cls, folder: Path) -> Self:
        if not is_saved_run(folder):
            raise _refusal(folder, "is not a saved run. Name the folder that `run --out` wrote.")
        store = cls(folder)
        with closed_on_failure(store), store._reading():
            (version,) = store._db.execute("PRAGMA user_version").fetchone()
            if version == 0:
                raise _refusal(folder, "this run was stopped before it began. Run the case again.")
            if version > RUN_FORMAT:
                raise _refusal(
                    folder,
                    f"this run has format {version}, and this openpool reads up to {RUN_FORMAT}. "
                    "Upgrade openpool.",
                )
        return store

    def get(self, name: str, model: type[Document]) -> Document | None:
        with self._reading():
            row = self._db.execute("SELECT json FROM documents WHERE name = ?", (name,)).fetchone()
            return model.model_validate_json(row[0]) if row else None

    def need(self, name: str, model: type[Document]) -> Document:
        if (document := self.get(name, model)) is None:
            raise self._damaged(f"it has no {name}")
        return document

    def events(self) -> list[Event]:
        with self._reading():
            rows = self._db.execute("SELECT json FROM events ORDER BY number")
            return [_EVENT.validate_json(text) for (text,) in rows]

    def files(self) -> dict[str, bytes]:
        root = self.folder / "inputs"
        copies = (file for file in root.rglob("*") if file.is_file())
        return {file.relative_to(root).as_posix(): file.read_bytes() for file in copies}

    def put(self, name: str, document: BaseModel) -> None:
        with self._transaction():
            self._put(name, document)

    def drop(self, name: str) -> None:
        with self._transaction():
            self._db.execute("DELETE FROM documents WHERE name = ?", (name,))

    def continue_from(self, number: int, events: Sequence[Event]) -> None:
        """Writes `events` from `number` on. Any that stood there move to the `undone` table."""
        with self._transaction():
            self._db.execute("INSERT INTO undone SELECT * FROM events WHERE number >= ?", (number,))
            self._db.execute("DELETE FROM events WHERE number >= ?", (number,))
            self._insert(number, events)

    def close(self) -> None:
        self._db.close()
        self._lock.release()

    def _put(self, name: str, document: BaseModel) -> None:
        text = document.model_dump_json()
        self._db.execute("INSERT OR REPLACE INTO documents VALUES (?, ?)", (name, text))

    def _insert(self, first: int, events: Sequence[Event]) -> None:
        rows = ((number, event.model_dump_json()) for number, event in enumerate(events, first))
        self._db.executemany("INSERT INTO events VALUES (?, ?)", rows)

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        try:
            with self._db:
                self._db.execute("BEGIN IMMEDIATE")
                yield
        except sqlite3.Error as error:
            raise OpenpoolError(
                f"{self.folder / JOURNAL}: cannot be written ({error}). "
                "Check the disk and the permissions, then resume; earlier steps are safe."
            ) from error

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            raise self._damaged(str(error)) from error
        except ValidationError as error:
            raise self._damaged("an entry is not valid") from error

    def _damaged(self, cause: str) -> InputError:
        remedy = "Restore it from a backup, or run the case in inputs/ again."
        return _refusal(self.folder / JOURNAL, f"is damaged ({cause}). {remedy}")


def _refusal(place: Path, message: str) -> InputError:
    return InputError([Problem(message, str(place))])
