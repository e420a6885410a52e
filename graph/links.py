"""The secret links by which providers, firms and the coordinator reach a served run.

They are kept in the run's journal and in no event, so no report or export can hold one.
"""

import secrets
import time
from collections.abc import Iterable
from hashlib import sha256
from typing import NamedTuple

from ..market.case import Case
from ..tools.desk.action import Role
from .journal import Journal

LinkOwner = tuple[Role, str]
"""A role, and the id of the party that has it."""

PREFIX = "/link/"
_DAY = 86_400
_TABLES = (
    """CREATE TABLE IF NOT EXISTS links (
        role TEXT, party TEXT, secret TEXT NOT NULL, issued REAL NOT NULL, expires REAL NOT NULL,
        digest TEXT NOT NULL UNIQUE, PRIMARY KEY (role, party))""",
    "CREATE TABLE IF NOT EXISTS served_at (url TEXT NOT NULL)",
)
_SELECT = "SELECT role, party, secret, issued, expires FROM links"


class Link(NamedTuple):
    """One party's link. `issued` and `expires` are Unix times. Revoking sets `expires` to 0."""

    role: Role
    party: str
    secret: str
    issued: float
    expires: float

    def __repr__(self) -> str:
        return f"Link({self.role!r}, {self.party!r})"

    @property
    def path(self) -> str:
        return PREFIX + self.secret

    @property
    def is_open(self) -> bool:
        return time.time() < self.expires


def owners_in(case: Case) -> list[LinkOwner]:
    """Everyone who gets a link: the coordinator, each firm and each provider."""
    owners: list[LinkOwner] = [("coordinator", "coordinator")]
    owners.extend(("firm", firm.id) for firm in case.firms)
    owners.extend(("provider", provider.id) for provider in case.providers)
    return owners


class LinkStore:
    """The links in a run's `journal`, and the address at which the run was last served."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal

    def all(self) -> list[Link]:
        """Every link, whether it is open, expired or revoked."""
        return [Link(*row) for row in self._journal.select(f"{_SELECT} ORDER BY rowid")]

    def find(self, secret: str) -> Link | None:
        """The open link with this secret. The search is by digest, so its speed tells nothing."""
        return self._open(f"{_SELECT} WHERE digest = ?", _digest(secret))

    def url_of(self, provider: str) -> str | None:
        """A provider's whole link, if it is open and the run has been served."""
        link = self._open(f"{_SELECT} WHERE role = 'provider' AND party = ?", provider)
        return address + link.path if link and (address := self.address()) else None

    def address(self) -> str | None:
        return next((url for (url,) in self._journal.select("SELECT url FROM served_at")), None)

    def set_address(self, url: str) -> None:
        self._write("REPLACE INTO served_at (rowid, url) VALUES (1, ?)", [(url.rstrip("/"),)])

    def issue(self, owners: Iterable[LinkOwner], days: float, *, renew: bool = False) -> None:
        """Makes links that last so many `days`.

        An owner who has had one gets no other, unless `renew` replaces it. So a link that has
        expired or been revoked stays closed.
        """
        now = time.time()
        links = (Link(*owner, secrets.token_hex(16), now, now + days * _DAY) for owner in owners)
        self.keep(links, replace=renew)

    def keep(self, links: Iterable[Link], *, replace: bool) -> None:
        """Stores these links. With `replace`, each takes the place of its owner's earlier one."""
        verb = "REPLACE" if replace else "INSERT OR IGNORE"
        statement = f"{verb} INTO links VALUES (?, ?, ?, ?, ?, ?)"
        self._write(statement, [(*link, _digest(link.secret)) for link in links])

    def revoke(self, owners: Iterable[LinkOwner]) -> None:
        self._write("UPDATE links SET expires = 0 WHERE role = ? AND party = ?", owners)

    def _open(self, query: str, value: str) -> Link | None:
        links = (Link(*row) for row in self._journal.select(query, value))
        return next((link for link in links if link.is_open), None)

    def _write(self, statement: str, rows: Iterable[tuple[object, ...]]) -> None:
        with self._journal.transaction() as db:
            for table in _TABLES:
                db.execute(table)
            db.executemany(statement, rows)


def _digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()
