"""Converts a journal of an earlier run format. No other code knows that there were any."""

import sqlite3
from datetime import datetime

from .stored import StoredRun

RUN_FORMAT = 3


def migrate(db: sqlite3.Connection, last_written: datetime) -> None:
    """Brings the database to `RUN_FORMAT`, within the caller's transaction."""
    from . import from_format_1, from_format_2, ledger_entries, link_secrets

    run = StoredRun.read(db)
    from_format_1.convert(run, last_written)  # Format 2 added to such journals as they were.
    from_format_2.convert(run)
    ledger_entries.convert(run)
    run.write(db)
    link_secrets.convert(db)
    db.execute(f"PRAGMA user_version = {RUN_FORMAT}")
