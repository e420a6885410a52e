"""What people have sent through their links. It is stored before it is acknowledged.

A page only adds to the inbox. The worker then enters what is `due` into the run.
"""

import json
import sqlite3
import time
from collections.abc import Container, Iterable
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any, Literal, NamedTuple

from ..graph.journal import Journal
from ..graph.links import Link, Role
from ..market.errors import InputError, Problem
from ..tools.desk.action import Action
from ..tools.desk.actions import ACTIONS
from ..tools.state.events import COORDINATOR

SubmissionState = Literal[
    "draft", "waiting", "due", "entered", "noted", "refused", "rejected", "replaced", "undone"
]
"""A `draft` waits for its sender, who has yet to see what it would change. The coordinator makes
what is `waiting` either `due` or `rejected`, unless its sender has `replaced` it. What is due is
`entered` in the run, and may be `undone`, or else it is `refused`. What is `noted` changes no plan.
"""

_TABLES = (
    """CREATE TABLE IF NOT EXISTS inbox (
        number INTEGER PRIMARY KEY, role TEXT NOT NULL, party TEXT NOT NULL, time REAL NOT NULL,
        action TEXT NOT NULL, summary TEXT NOT NULL, details TEXT NOT NULL, state TEXT NOT NULL,
        cause TEXT NOT NULL DEFAULT '', form TEXT NOT NULL, UNIQUE (role, party, form))""",
    "CREATE INDEX IF NOT EXISTS inbox_by_state ON inbox (state)",
)
# The action may hold a whole case, so it is read only when it is needed.
_SELECT = """SELECT number, role, party, time, action, summary, json_remove(details, '$.action'),
    state, cause FROM inbox"""


class Move(NamedTuple):
    """An earlier submission goes from one state to another.

    Attributes:
        cause: Why, for its sender.
        marks: What is added to its details.
    """

    number: int
    old: SubmissionState
    new: SubmissionState
    cause: str = ""
    marks: dict[str, Any] | None = None


@dataclass(frozen=True)
class CheckedForm:
    """A form that has been read and found sound.

    Attributes:
        action: What it does, such as "quote".
        summary: The same in a sentence, for its sender and the coordinator.
        details: What the pages need to know of it later, as plain JSON.
        state: Where it starts.
        moves: What it does to earlier submissions.
        asks: What is to be done to the run.
        is_preview: Whether it is only to be shown to its sender, and not stored.
    """

    action: str
    summary: str
    details: dict[str, Any] = field(default_factory=dict)
    state: SubmissionState = "due"
    moves: tuple[Move, ...] = ()
    asks: Action | None = None
    is_preview: bool = False


@dataclass(frozen=True)
class Submission:
    """A `CheckedForm` in the inbox, with its sender. `cause` says why it was not taken."""

    number: int
    role: Role
    party: str
    time: datetime
    action: str
    summary: str
    details: dict[str, Any]
    state: SubmissionState
    cause: str

    @property
    def problems(self) -> tuple[Problem, ...]:
        """Why the run refused it, by field."""
        stored: list[Any] = self.details.get("problems") or [{"message": self.cause}]
        return tuple(Problem(**each) for each in stored) if self.state == "refused" else ()


class Inbox:
    """The submissions in a run's `journal`, oldest first. Any thread may use it."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        with journal.transaction() as db:
            for table in _TABLES:
                db.execute(table)

    def number_of(self, sender: Link, form: str) -> int | None:
        """The submission that this very form has made already, if it has."""
        query = "SELECT number FROM inbox WHERE role = ? AND party = ? AND form = ?"
        return next((n for (n,) in self._journal.select(query, *sender[:2], form)), None)

    def add(self, sender: Link, form: str, checked: CheckedForm) -> int:
        """Stores a submission once for each `form`, a digest of what was posted. Gives its number.

        Its moves take effect in the same transaction.
        """
        details = dict(checked.details)
        if asks := checked.asks:
            if not asks.is_open_to(sender.role, sender.party):
                raise InputError("That cannot be done through this link. Ask the coordinator.")
            stated = asks.model_dump(mode="json", include=asks.model_fields_set)
            details["action"] = {"do": asks.verb} | stated
        with self._journal.transaction() as db:
            if (number := self.number_of(sender, form)) is not None:
                return number
            if not _moved(db, checked.moves):
                raise InputError("Somebody has just changed or decided that. Look at it again.")
            what = checked.action, checked.summary, json.dumps(details), checked.state
            added = db.execute(
                "INSERT INTO inbox (role, party, time, action, summary, details, state, form) "
                "VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                (*sender[:2], time.time(), *what, form),
            )
            return added.lastrowid or 0

    def action_of(self, submission: Submission) -> Action:
        """What is to be done to the run. Its key tells a restart whether it has been entered.

        What the coordinator has accepted is the coordinator's own action, and theirs to undo.
        """
        query = "SELECT json_extract(details, '$.action') FROM inbox WHERE number = ?"
        stored = json.loads(self._journal.select(query, submission.number)[0][0])
        person = COORDINATOR if submission.details.get("is_accepted") else submission.party
        stored["author"] = f"{person}, by link (no. {submission.number})"
        stored["key"] = _key(submission.number)
        return ACTIONS[stored.pop("do")].model_validate(stored)

    def close(self, submission: Submission, *, has_events: bool) -> None:
        """Records that a due submission has been entered."""
        with self._journal.transaction() as db:
            _moved(db, [Move(submission.number, "due", "entered", "", {"has_events": has_events})])

    def refuse(self, submission: Submission, problems: Iterable[Problem]) -> None:
        """Records that the run cannot take it. The same form may then be sent again."""
        problems = list(problems)
        cause = "\n".join(map(str, problems))
        marks = {"problems": [asdict(problem) for problem in problems]}
        with self._journal.transaction() as db:
            _moved(db, [Move(submission.number, "due", "refused", cause, marks)])
            db.execute("UPDATE inbox SET form = number WHERE number = ?", (submission.number,))

    def follow_undo(self, keys: Container[str | None]) -> None:
        """Marks what is no longer among the run's `keys`. What had been accepted waits again."""
        rows = self._journal.select(
            "SELECT number, json_extract(details, '$.is_accepted') FROM inbox "
            "WHERE state = 'entered' AND json_extract(details, '$.has_events')"
        )
        moves = [
            Move(number, "entered", "waiting" if is_accepted else "undone")
            for number, is_accepted in rows
            if _key(number) not in keys
        ]
        if moves:
            with self._journal.transaction() as db:
                _moved(db, moves)

    def get(self, number: int) -> Submission:
        return self._where("number = ?", number)[0]

    def sent_by(self, role: Role, party: str) -> list[Submission]:
        return self._where("role = ? AND party = ? ORDER BY number", role, party)

    def in_state(self, state: SubmissionState) -> list[Submission]:
        return self._where("state = ? ORDER BY number", state)

    def latest(self, count: int) -> list[Submission]:
        """The newest submissions, newest first."""
        return self._where("1 ORDER BY number DESC LIMIT ?", count)

    def counts(self) -> list[tuple[str, int]]:
        """How many are in each state."""
        return self._journal.select("SELECT state, count(*) FROM inbox GROUP BY state")

    def _where(self, condition: str, *values: object) -> list[Submission]:
        rows = self._journal.select(f"{_SELECT} WHERE {condition}", *values)
        return [_submission(*row) for row in rows]


def _key(number: int) -> str:
    return f"submission {number}"


def _moved(db: sqlite3.Connection, moves: Iterable[Move]) -> bool:
    """Whether each submission was still in its old state."""
    rows = [(m.new, m.cause, json.dumps(m.marks or {}), m.number, m.old) for m in moves]
    statement = """UPDATE inbox SET state = ?, cause = ?, details = json_patch(details, ?)
        WHERE number = ? AND state = ?"""
    return not rows or db.executemany(statement, rows).rowcount == len(rows)


def _submission(
    number: int, role: Role, party: str, at: float, action: str, summary: str, *rest: Any
) -> Submission:
    details, state, cause = rest
    moment = datetime.fromtimestamp(at).astimezone()
    return Submission(
        number, role, party, moment, action, summary, json.loads(details), state, cause
    )
