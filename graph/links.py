"""The secret links by which providers, firms and the coordinator reach a served run.

The journal holds only their digests, so a run's folder can be passed on, and served from anywhere.
The secrets themselves stay with the user who issued them.
"""

import secrets
import sqlite3
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from hashlib import sha256
from typing import TYPE_CHECKING, NamedTuple

from ..market.options import Role
from ..runtime.private import keep_secret, kept_secret
from .journal import Journal

if TYPE_CHECKING:
    from ..market.case import Case

LinkOwner = tuple[Role, str]
"""A role, and the id of the party that has it."""

PREFIX = "/link/"
_DAY = 86_400
_TABLES = (
    """CREATE TABLE IF NOT EXISTS links (
        role TEXT, party TEXT, issued REAL NOT NULL, expires REAL NOT NULL,
        digest TEXT NOT NULL UNIQUE, PRIMARY KEY (role, party))""",
    "CREATE TABLE IF NOT EXISTS closed_links (digest TEXT PRIMARY KEY)",
    "CREATE TABLE IF NOT EXISTS served_at (url TEXT NOT NULL)",
)
_SELECT = "SELECT role, party, issued, expires, digest FROM links"
_CLOSE = "INSERT OR IGNORE INTO closed_links SELECT digest FROM links WHERE role = ? AND party = ?"


class Link(NamedTuple):
    """One party's link. `issued` and `expires` are Unix times. Revoking sets `expires` to 0."""

    role: Role
    party: str
    issued: float
    expires: float
    digest: str

    @property
    def path(self) -> str | None:
        """None if it was issued on another machine, or by another user. It works all the same."""
        is_name = self.digest.isalnum()  # It names a file, and the journal may be a stranger's.
        secret = kept_secret("links", self.digest) if is_name else None
        return secret and PREFIX + secret

    @property
    def is_open(self) -> bool:
        return time.time() < self.expires


def owners_in(case: "Case") -> list[LinkOwner]:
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
        """A provider's whole link, if it is open, was issued here, and the run has been served."""
        link = self._open(f"{_SELECT} WHERE role = 'provider' AND party = ?", provider)
        path = link and link.path
        return address + path if path and (address := self.address()) else None

    def address(self) -> str | None:
        return next((url for (url,) in self._journal.select("SELECT url FROM served_at")), None)

    def set_address(self, url: str) -> None:
        with self._writing() as db:
            db.execute("REPLACE INTO served_at (rowid, url) VALUES (1, ?)", (url.rstrip("/"),))

    def issue(self, owners: Iterable[LinkOwner], days: float, *, renew: bool = False) -> None:
        """Makes links that last so many `days`.

        An owner who has had one gets no other, unless `renew` replaces it. So a link that has
        expired or been revoked stays closed.
        """
        now = time.time()
        with self._writing() as db:
            linked = {link[:2] for link in self.all()}
            for owner in (owner for owner in owners if renew or owner not in linked):
                secret = secrets.token_hex(16)
                link = Link(*owner, now, now + days * _DAY, _digest(secret))
                keep_secret("links", link.digest, secret)
                db.execute(_CLOSE, owner)
                db.execute("REPLACE INTO links VALUES (?, ?, ?, ?, ?)", link)

    def keep(self, links: Iterable[Link]) -> None:
        """Takes over another run's links, but none that was revoked or replaced in this one."""
        with self._writing() as db:
            closed = {digest for (digest,) in db.execute("SELECT digest FROM closed_links")}
            kept = [link for link in links if link.digest not in closed]
            db.executemany("REPLACE INTO links VALUES (?, ?, ?, ?, ?)", kept)

    def revoke(self, owners: Iterable[LinkOwner]) -> None:
        with self._writing() as db:
            for owner in owners:
                db.execute(_CLOSE, owner)
                db.execute("UPDATE links SET expires = 0 WHERE role = ? AND party = ?", owner)

    def _open(self, query: str, value: str) -> Link | None:
        links = (Link(*row) for row in self._journal.select(query, value))
        return next((link for link in links if link.is_open), None)

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        with self._journal.transaction() as db:
            for table in _TABLES:
                db.execute(table)
            yield db


def _digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()
