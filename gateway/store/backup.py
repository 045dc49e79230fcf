"""Copying a whole store: a backup, a restore, or a move from SQLite to PostgreSQL."""

import os
from pathlib import Path

from gateway.store.backends.base import StoreError, marks
from gateway.store.backends.sqlite import SQLite
from gateway.store.migrations import TABLES
from gateway.store.session import Session, opened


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
                source.connection.copy_to(target.connection)
            else:
                copy(source, target)
            with target.writing():
                mark_restored(target)
        os.replace(partial, path)
    finally:
        partial.unlink(missing_ok=True)


def mark_restored(session: Session) -> None:
    """Whoever serves this store next must take it that time has passed without it."""
    session.set("restored", "yes")


def is_restored(session: Session) -> bool:
    return bool(session.get("restored"))


def note_recovered(session: Session) -> None:
    session.set("restored", "")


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
