"""Up to format 2, the journal holds each link's secret beside its digest."""

import sqlite3
from hashlib import sha256

from ...runtime.private import keep_secret


def convert(db: sqlite3.Connection) -> None:
    """Moves the secrets to the user's own folder. Every link goes on working."""
    if not db.execute("SELECT 1 FROM pragma_table_info('links') WHERE name = 'secret'").fetchone():
        return
    for (secret,) in db.execute("SELECT secret FROM links").fetchall():
        keep_secret("links", sha256(secret.encode()).hexdigest(), secret)
    db.execute("ALTER TABLE links DROP COLUMN secret")
