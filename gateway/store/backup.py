"""Copying a whole store: a backup, a restore, or a move from SQLite to PostgreSQL."""

import os
from pathlib import Path

from gateway.store.backends.base import StoreError
from gateway.store.backends.sqlite import SQLite
from gateway.store.migrations import TABLES
from gateway.store.session import Session, marks, opened


def backup(source: Session, path: Path) -> None:
    """One moment of the store, as an SQLite file, while others go on writing."""
    if path.exists():
        raise StoreError(f"{path} exists already; a backup never overwrites")
    if not path.parent.is_dir():
        raise StoreError(f"there is no folder {path.parent}")
    partial = path.with_name(path.name + ".partial")
    partial.unlink(missing_ok=True)
    try:
        with opened(str(partial)) as target:
            if isinstance(source.connection, SQLite) and isinstance(target.connection, SQLite):
                source.connection.db.backup(target.connection.db)
            else:
                copy(source, target)
        os.replace(partial, path)
    finally:
        partial.unlink(missing_ok=True)


def copy(source: Session, target: Session) -> dict[str, int]:
    """Into an empty store, all or nothing. Returns the rows of each table."""
    counts = {}
    with source.reading(), target.writing():
        if target.get("log") or target.get("serial"):
            raise StoreError("the target has been used already; give an empty database")
        target.run("DELETE FROM state")
        for table in TABLES:
            counts[table] = 0
            for rows in source.connection.batches(f"SELECT * FROM {table}"):
                target.many(f"INSERT INTO {table} VALUES ({marks(len(rows[0]))})", rows)
                counts[table] += len(rows)
        target.forget()
    return counts
