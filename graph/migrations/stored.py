"""A journal as plain JSON. Migrations work on this, so that the classes are free to change."""

import json
import sqlite3
from dataclasses import dataclass
from typing import Any, Self

from ..packing import packed, unpacked

Json = dict[str, Any]


@dataclass
class StoredRun:
    """Its documents by name, its events in order, and the rows of its inbox."""

    documents: dict[str, Json]
    events: list[Json]
    submissions: list[Json]

    @classmethod
    def read(cls, db: sqlite3.Connection) -> Self:
        documents = db.execute("SELECT name, json FROM documents").fetchall()
        events = db.execute("SELECT json FROM events ORDER BY number").fetchall()
        rows = []
        if db.execute("SELECT 1 FROM sqlite_master WHERE name = 'inbox'").fetchone():
            rows = db.execute("SELECT number, party, action, details FROM inbox").fetchall()
        return cls(
            {name: json.loads(unpacked(stored)) for name, stored in documents},
            [json.loads(unpacked(stored)) for (stored,) in events],
            [
                {"number": number, "party": party, "action": action, "details": json.loads(details)}
                for number, party, action, details in rows
            ],
        )

    def write(self, db: sqlite3.Connection) -> None:
        db.execute("DELETE FROM documents")
        for name, document in self.documents.items():
            db.execute("INSERT INTO documents VALUES (?, ?)", (name, packed(json.dumps(document))))
        db.execute("DELETE FROM events")
        for number, event in enumerate(self.events):
            stored = packed(json.dumps(event | {"number": number}))
            db.execute("INSERT INTO events VALUES (?, ?)", (number, stored))
        for row in self.submissions:
            values = json.dumps(row["details"]), row["number"]
            db.execute("UPDATE inbox SET details = ? WHERE number = ?", values)
