"""What people have sent through their links. It is stored before it is acknowledged.

A page only adds to the inbox. The worker then enters what is `due` into the run.
"""

import json
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal

from ..graph.journal import Journal
from ..graph.links import Link, Role
from ..market.errors import InputError
from ..tools.desk.action import Action
from ..tools.desk.actions import ACTIONS

SubmissionState = Literal["waiting", "due", "entered", "noted", "refused", "rejected", "replaced"]
"""`waiting` for the coordinator, who makes it `due` or `rejected`, unless its sender has `replaced`
it. What is due is `entered` in the run, or `refused` by it. What is `noted` changes no plan."""

_TABLES = (
    """CREATE TABLE IF NOT EXISTS inbox (
        number INTEGER PRIMARY KEY, role TEXT NOT NULL, party TEXT NOT NULL, time REAL NOT NULL,
        action TEXT NOT NULL, summary TEXT NOT NULL, details TEXT NOT NULL, state TEXT NOT NULL,
        cause TEXT NOT NULL DEFAULT '', form TEXT NOT NULL, UNIQUE (role, party, form))""",
    "CREATE INDEX IF NOT EXISTS inbox_by_state ON inbox (state)",
)
_SELECT = "SELECT number, role, party, time, action, summary, details, state, cause FROM inbox"


@dataclass(frozen=True)
class CheckedForm:
    """A form that has been read and found sound.

    Attributes:
        action: What it does, such as "quote".
        summary: The same in a sentence, for its sender and the coordinator.
        details: What the pages need to know of it later, as plain JSON.
        state: Where it starts.
        replaces: The actions whose waiting submissions from the same sender it takes back.
        asks: What is to be done to the run.
    """

    action: str
    summary: str
    details: dict[str, Any] = field(default_factory=dict)
    state: SubmissionState = "due"
    replaces: tuple[str, ...] = ()
    asks: Action | None = None


@dataclass(frozen=True)
class Submission:
    """A `CheckedForm` in the inbox, with its sender. `cause` says why the run refused it."""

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
    def asks(self) -> Action:
        """What is to be done to the run. Its key tells a restart whether it has been entered."""
        stored = dict(self.details["action"])
        stored["author"] = f"{self.party}, by link (no. {self.number})"
        stored["key"] = f"submission {self.number}"
        return ACTIONS[stored.pop("do")].model_validate(stored)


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

        The coordinator's `verify` and `reject` take effect in the same transaction.
        """
        details = dict(checked.details)
        if asks := checked.asks:
            if not asks.is_open_to(sender.role, sender.party):
                raise InputError("That cannot be done through this link. Ask the coordinator.")
            details["action"] = {"do": asks.verb} | asks.model_dump(mode="json", exclude_unset=True)
        with self._journal.transaction() as db:
            if (number := self.number_of(sender, form)) is not None:
                return number
            db.executemany(
                "UPDATE inbox SET state = 'replaced' "
                "WHERE role = ? AND party = ? AND action = ? AND state = 'waiting'",
                [(*sender[:2], action) for action in checked.replaces],
            )
            if verdict := {"verify": "due", "reject": "rejected"}.get(checked.action):
                numbers: Sequence[int] = checked.details["numbers"]
                statement = "UPDATE inbox SET state = ? WHERE number = ? AND state = 'waiting'"
                if db.executemany(statement, [(verdict, n) for n in numbers]).rowcount < len(
                    numbers
                ):
                    raise InputError("That has just been changed by its sender. Look at it again.")
            what = checked.action, checked.summary, json.dumps(details), checked.state
            added = db.execute(
                "INSERT INTO inbox (role, party, time, action, summary, details, state, form) "
                "VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                (*sender[:2], time.time(), *what, form),
            )
            return added.lastrowid or 0

    def close(self, submission: Submission, refusal: str = "") -> None:
        """Records that a due submission has been entered, or else the run's `refusal`."""
        with self._journal.transaction() as db:
            db.execute(
                "UPDATE inbox SET state = ?, cause = ? WHERE number = ?",
                ("refused" if refusal else "entered", refusal, submission.number),
            )

    def sent_by(self, role: Role, party: str) -> list[Submission]:
        return self._where("role = ? AND party = ? ORDER BY number", role, party)

    def in_state(self, state: SubmissionState) -> list[Submission]:
        return self._where("state = ? ORDER BY number", state)

    def latest(self, count: int) -> list[Submission]:
        """The newest submissions, newest first."""
        return self._where("1 ORDER BY number DESC LIMIT ?", count)

    def _where(self, condition: str, *values: object) -> list[Submission]:
        return [
            _submission(*r) for r in self._journal.select(f"{_SELECT} WHERE {condition}", *values)
        ]


def _submission(
    number: int, role: Role, party: str, at: float, action: str, summary: str, *rest: Any
) -> Submission:
    details, state, cause = rest
    moment = datetime.fromtimestamp(at).astimezone()
    return Submission(
        number, role, party, moment, action, summary, json.loads(details), state, cause
    )
