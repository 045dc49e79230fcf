"""A connection to an SQLite file."""

import os
import re
import sqlite3
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from threading import Event

from gateway.store.backends.base import BATCH, Connection, Row, StoreError

_LOCK_TIMEOUT_SECONDS = 10
"""Seconds to wait for another process to let go of the file."""
_MEANT_FOR_A_SERVER = re.compile(r"[\w+]+://|(host|hostaddr|port|dbname|user|password|service) ?=")
"""It is not repeated in the error, as it may hold a password."""


class SQLite(Connection):
    """A connection to a file, which the processes of one machine may share."""

    errors = (sqlite3.Error,)
    data_errors = (sqlite3.DataError, sqlite3.IntegrityError, sqlite3.ProgrammingError)
    types = {"blob": "BLOB", "key": "TEXT", "id": "INTEGER", "index_only": "WITHOUT ROWID"}

    def __init__(self, path: str) -> None:
        self._busy_timeout = _LOCK_TIMEOUT_SECONDS * 1000
        try:
            # The file holds personal data, so only its owner may read it.
            if not os.path.exists(path):
                if _MEANT_FOR_A_SERVER.match(path):
                    raise StoreError("that is no file name; name a server as postgresql://…")
                os.close(os.open(path, os.O_CREAT | os.O_WRONLY, 0o600))
            self.db = sqlite3.connect(
                # Always a file: as ":memory:", what was acknowledged would be kept nowhere.
                os.path.abspath(path),
                isolation_level=None,
                timeout=_LOCK_TIMEOUT_SECONDS,
                check_same_thread=False,
                cached_statements=256,
            )
            if self.db.execute("PRAGMA journal_mode").fetchone() != ("wal",):
                self.db.execute("PRAGMA journal_mode = WAL")
            self.db.execute("PRAGMA synchronous = FULL")
            self.db.execute("PRAGMA temp_store = MEMORY")
        except (sqlite3.Error, OSError) as error:
            raise StoreError(f"cannot open {path}: {error}") from None

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Row]:
        return self.db.execute(sql, parameters).fetchall()

    def run(self, sql: str, parameters: Sequence[object] = ()) -> int:
        return self.db.execute(sql, parameters).rowcount

    def many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self.db.executemany(sql, rows)

    def batches(self, sql: str) -> Iterator[list[Row]]:
        cursor = self.db.execute(sql)
        while rows := cursor.fetchmany(BATCH):
            yield rows

    def begin_writing(self) -> None:
        # Left to itself SQLite sleeps ever longer, up to 100 ms, and so misses the write lock.
        deadline = time.monotonic() + _LOCK_TIMEOUT_SECONDS
        self._wait_at_most(1)
        while True:
            try:
                self.db.execute("BEGIN IMMEDIATE")
                return
            except sqlite3.OperationalError as error:
                if "SQLITE_BUSY" not in error.sqlite_errorname or time.monotonic() > deadline:
                    raise

    def _wait_at_most(self, milliseconds: int) -> None:
        if milliseconds != self._busy_timeout:
            self.db.execute(f"PRAGMA busy_timeout = {milliseconds}")
            self._busy_timeout = milliseconds

    def begin_reading(self) -> None:
        self._wait_at_most(_LOCK_TIMEOUT_SECONDS * 1000)
        self.db.execute("BEGIN")

    def has_table(self, name: str) -> bool:
        return bool(self.rows("SELECT 1 FROM sqlite_master WHERE name = ?", [name]))

    def announce(self) -> None:
        """SQLite has no channel for it; `watch` looks instead."""

    def watch(self, changed: Callable[[], None], stop: Event) -> None:
        last = None
        while not stop.wait(0.01):
            now = self.rows("SELECT value FROM state WHERE name = 'mail'")
            if now != last:
                changed()
            last = now

    def is_open_elsewhere(self) -> bool:
        """To be asked last of all, since no other process can open the file from then on."""
        # Each connection to a file in WAL mode holds a shared lock for as long as it is open.
        self._wait_at_most(1)
        self.db.execute("PRAGMA locking_mode = EXCLUSIVE")
        try:
            self.db.execute("BEGIN EXCLUSIVE")
            self.db.execute("ROLLBACK")
        except sqlite3.OperationalError:
            return True
        return False

    def close(self) -> None:
        self.db.close()
