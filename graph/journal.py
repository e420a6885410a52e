"""A saved run: a folder with the case's files, and one SQLite journal of all that has happened.

Each write is one transaction. It succeeds only if the journal is still as the writer last saw it,
so any number of processes may read a run, and none can overwrite another's events.
"""

import json
import re
import sqlite3
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager, suppress
from datetime import UTC, datetime
from functools import cached_property
from itertools import count
from pathlib import Path
from threading import RLock
from typing import TYPE_CHECKING, Any, Self, TypeVar

from filelock import FileLock, Timeout
from platformdirs import user_data_path
from pydantic import BaseModel

from ..market.errors import InputError, OpenpoolError, Problem
from ..runtime.storage import replacing
from ..tools.state.log import EventJson, shared_length
from .migrations import RUN_FORMAT, migrate
from .packing import packed, unpacked

if TYPE_CHECKING:
    from ..tools.state.inputs import Inputs

JOURNAL = "journal.sqlite"
_LOCK = "run.lock"
_SCHEMA = (
    "CREATE TABLE IF NOT EXISTS documents (name TEXT PRIMARY KEY, json TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS events (number INTEGER PRIMARY KEY, json TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS undone (number INTEGER NOT NULL, json TEXT NOT NULL)",
)
_COUNTS = """SELECT (SELECT coalesce(max(number) + 1, 0) FROM events),
                    (SELECT coalesce(max(rowid), 0) FROM undone)"""
_SECONDS_TO_WAIT = 60
_HOLDS_A_RUN = "already holds a run. Continue it with `resume`, or name a new folder."
_BUSY = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED)
_OUT_OF_REACH = (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_READONLY)

Document = TypeVar("Document", bound=BaseModel)


class StaleRunError(OpenpoolError):
    """Another process has written to the run since this one last read it."""


def is_saved_run(folder: Path) -> bool:
    return (folder / JOURNAL).is_file()


def new_folder(inputs: "Inputs") -> Path:
    """Where to save a run that was given no folder."""
    root = Path("openpool-runs")
    if inputs.contains(root):
        root = user_data_path("openpool") / "runs"
    stem = re.sub(r"\W+", "-", inputs.case.name.casefold())[:40].strip("-") or "run"
    folders = (root / f"{stem}-{number}" for number in count(1))
    return next(folder for folder in folders if not folder.exists())


class Journal:
    """The documents and events of one saved run. Make one with `create` or `open`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._file_lock = FileLock(folder / _LOCK, thread_local=False)
        self._thread_lock = RLock()
        self._seen = 0, 0
        """How many events and undone events the journal had when it was last read."""
        with self._reporting_damage():
            self._db = _connect(folder / JOURNAL)
        self._last_written = datetime.fromtimestamp((folder / JOURNAL).stat().st_mtime, UTC)

    @classmethod
    def create(
        cls,
        folder: Path,
        documents: Mapping[str, BaseModel],
        files: Mapping[str, bytes],
        events: Sequence[EventJson],
    ) -> Self:
        """Writes a new run in one transaction. A run that never took a step may be replaced."""
        _make_folder(folder)
        journal = cls(folder)
        with ExitStack() as on_failure:
            on_failure.callback(journal.close)
            journal.claim()
            with journal._writing() as db:
                for statement in _SCHEMA:
                    db.execute(statement)
                if db.execute("SELECT 1 FROM events").fetchone():
                    raise _refusal(folder, _HOLDS_A_RUN)
                _write_inputs(folder, files)
                db.execute(f"PRAGMA user_version = {RUN_FORMAT}")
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
        with ExitStack() as on_failure, journal._reporting_damage():
            on_failure.callback(journal.close)
            version = journal._format
            if version == 0:
                raise _refusal(folder, "this run was stopped before it began. Run the case again.")
            if version > RUN_FORMAT:
                cause = f"this run has format {version}, and this openpool reads up to {RUN_FORMAT}"
                raise _refusal(folder, f"{cause}. Upgrade openpool.")
            on_failure.pop_all()
        return journal

    @classmethod
    def continue_copy(cls, original: Path, folder: Path, events: Sequence[EventJson]) -> Self:
        """Copies a saved run to a new folder, and brings the copy to these events."""
        with closing(cls.open(original)) as journal:
            journal.copy_to(folder)
        with ExitStack() as on_failure:
            journal = on_failure.enter_context(closing(cls.open(folder)))
            journal.claim()
            first = shared_length(journal.read([]), events)
            journal.write(events[first:], first)
            on_failure.pop_all()
        return journal

    def copy_to(self, folder: Path) -> None:
        """Copies the whole run, with its links, its inbox and its mail records, to a new folder."""
        _make_folder(folder)
        if is_saved_run(folder):
            raise _refusal(folder, _HOLDS_A_RUN)
        (folder / _LOCK).touch()  # It marks the folder as a run's, should the copy be cut short.
        _write_inputs(folder, self.files())
        with replacing(folder / JOURNAL) as draft, self._reading() as db:
            db.execute("VACUUM INTO ?", (str(draft.absolute()),))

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
        with self._reading() as db:
            row = db.execute("SELECT json FROM documents WHERE name = ?", (name,)).fetchone()
            return model.model_validate_json(unpacked(row[0])) if row else None

    def put(self, name: str, document: BaseModel) -> None:
        with self._writing():
            self._store({name: document}, ())

    def read(self, known: list[EventJson]) -> list[EventJson]:
        """All the events. `known` is what this object last read or wrote, and is not read again."""
        with self._reading() as db, db:
            db.execute("BEGIN")
            counts = db.execute(_COUNTS).fetchone()
            if counts == self._seen:
                return known
            kept = known if counts[1] == self._seen[1] else []
            query = "SELECT json FROM events WHERE number >= ? ORDER BY number"
            rows = db.execute(query, (len(kept),))
            events = kept + [json.loads(unpacked(stored)) for (stored,) in rows]
            self._seen = counts
            return events

    def mark(self) -> object:
        """It differs after any change to the events, and between runs. It parses none."""
        with self._reading() as db, db:
            db.execute("BEGIN")
            last = db.execute("SELECT json FROM events ORDER BY number DESC LIMIT 1").fetchone()
            return db.execute(_COUNTS).fetchone(), last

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

        It is on disk when the block ends. A fork does not copy these tables.
        """
        return self._writing()

    def select(self, query: str, *values: object) -> list[Any]:
        """The rows of a query on further tables. A table that was never made has none."""
        with self._reading() as db:
            try:
                return db.execute(query, values).fetchall()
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
        for name, document in documents.items():
            row = name, packed(document.model_dump_json())
            self._db.execute("INSERT OR REPLACE INTO documents VALUES (?, ?)", row)
        rows = ((e["number"], packed(json.dumps(e, separators=(",", ":")))) for e in events)
        self._db.executemany("INSERT INTO events VALUES (?, ?)", rows)

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        try:
            with self._thread_lock:
                with self._db:
                    self._db.execute("BEGIN IMMEDIATE")
                    if is_converted := self._is_of_earlier_format:
                        migrate(self._db, self._last_written)
                    yield self._db
                if is_converted:
                    with suppress(sqlite3.OperationalError):  # The write itself has succeeded.
                        self._db.execute("VACUUM")  # Free pages may hold links of long ago.
        except sqlite3.Error as error:
            if _code(error) in _BUSY:
                raise self._busy() from error
            raise OpenpoolError(
                f"{self.folder / JOURNAL}: cannot be written ({error}). "
                "Check the disk and the permissions, then resume; earlier steps are safe."
            ) from error

    @contextmanager
    def _reading(self) -> Iterator[sqlite3.Connection]:
        with self._reporting_damage():
            yield self._converted_copy if self._is_of_earlier_format else self._db

    @cached_property
    def _converted_copy(self) -> sqlite3.Connection:
        """Reading changes no file, so the journal itself is converted only when it is written."""
        copy = _connect(":memory:")
        self._db.backup(copy)
        migrate(copy, self._last_written)
        return copy

    @property
    def _format(self) -> int:
        return self._db.execute("PRAGMA user_version").fetchone()[0]

    @property
    def _is_of_earlier_format(self) -> bool:
        return 0 < self._format < RUN_FORMAT

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            with self._thread_lock:
                yield
        except sqlite3.Error as error:
            if _code(error) in _BUSY:
                raise self._busy() from error
            if _code(error) in _OUT_OF_REACH:
                raise OpenpoolError(
                    f"{self.folder / JOURNAL}: cannot be read or copied ({error}). "
                    "Check the disk and the permissions, then try again."
                ) from error
            raise self.damaged(str(error)) from error
        except (ValueError, TypeError, KeyError, zlib.error) as error:
            raise self.damaged("an entry is not valid") from error

    def _busy(self) -> OpenpoolError:
        return OpenpoolError(
            f"{self.folder / JOURNAL}: is busy. Another program, such as a backup or a database "
            "viewer, keeps it locked. Close that one or wait, then try again; nothing is lost."
        )


def _code(error: sqlite3.Error) -> int:
    """SQLite's primary result code, which is the last byte of the extended one."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _make_folder(folder: Path) -> None:
    if folder.is_file():
        raise _refusal(folder, "is a file. Name a new or empty folder for the run.")
    names = {entry.name for entry in folder.glob("*") if not entry.name.startswith(".")}
    if names and not names & {JOURNAL, _LOCK}:
        raise _refusal(folder, "already holds other files. Name a new or empty folder.")
    folder.mkdir(parents=True, exist_ok=True)


def _write_inputs(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        copy = folder / "inputs" / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(content)


def _connect(file: Path | str) -> sqlite3.Connection:
    db = sqlite3.connect(
        file, timeout=_SECONDS_TO_WAIT, check_same_thread=False, isolation_level=None
    )
    db.execute("PRAGMA secure_delete = ON")
    return db


def _refusal(place: Path, message: str) -> InputError:
    return InputError([Problem(message, str(place))])
