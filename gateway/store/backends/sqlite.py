"""A connection to an SQLite file.

It is made with apsw, which brings its own SQLite. Releases before 3.51.3 can lose commits when two
connections write (sqlite.org/wal.html, "The WAL-Reset Bug"), and Python's is often older.
"""

import os
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, cast

import apsw

from gateway.store.backends.base import (
    BATCH,
    Connection,
    Row,
    Statement,
    StoreError,
    is_meant_for_a_server,
    marks,
)

_OLDEST_SAFE = 3_051_003
_LOCK_TIMEOUT_SECONDS = 10
_CHECKPOINT_PAGES = 1000


class SQLite(Connection):
    """A connection to a file, which the processes of one machine may share."""

    errors = (apsw.Error,)
    data_errors = (apsw.ConstraintError, apsw.TooBigError, apsw.MismatchError)
    types = {"blob": "BLOB", "key": "TEXT", "id": "INTEGER", "index_only": "WITHOUT ROWID"}
    phrases = {
        "listed": "json_each(?)",
        "keys_within": """json_each(?) AS r CROSS JOIN record_keys AS k
            ON k.key >= r.key AND k.key < r.value""",
    }
    rows_to_an_insert = 32
    has_round_trips = False

    def __init__(self, path: str, *, may_be_new: bool = True) -> None:
        if apsw.SQLITE_VERSION_NUMBER < _OLDEST_SAFE:
            raise StoreError("this SQLite can lose commits; install apsw from its wheel")
        if not os.path.exists(path) and is_meant_for_a_server(path):
            raise StoreError("that is no file name; name a server as postgresql://…")
        # Always a file: as ":memory:", what was acknowledged would be kept nowhere.
        self.path, self._busy_since = os.path.abspath(path), 0.0
        self._log_pages = 0
        try:
            # The file holds personal data, so only its owner may read it.
            if may_be_new and not os.path.exists(path):
                os.close(os.open(path, os.O_CREAT | os.O_WRONLY, 0o600))
            self._file = os.stat(path)
            self.db = apsw.Connection(self.path, apsw.SQLITE_OPEN_READWRITE, statementcachesize=512)
            self.db.set_busy_handler(self._keeps_waiting)
            self.db.set_wal_hook(self._note_log)
            if self.rows("PRAGMA journal_mode") != [("wal",)]:
                self.rows("PRAGMA journal_mode = WAL")
            self.run("PRAGMA synchronous = FULL")
            self.run("PRAGMA temp_store = MEMORY")
        except (apsw.Error, OSError) as error:
            raise StoreError(f"cannot open {path}: {error}") from None

    def _keeps_waiting(self, tries: int) -> bool:
        """Left to itself SQLite sleeps ever longer, up to 100 ms, and so misses the write lock."""
        if not tries:
            self._busy_since = time.monotonic()
        time.sleep(0.001)
        waited = time.monotonic() - self._busy_since
        return waited < min(self.seconds, _LOCK_TIMEOUT_SECONDS) and not self.is_abandoned

    def _note_log(self, db: apsw.Connection, name: str, pages: int) -> int:
        """In place of SQLite's own hook, which would make the commit wait for a checkpoint."""
        self._log_pages = pages
        return apsw.SQLITE_OK

    def checkpoint(self) -> None:
        if self._log_pages >= _CHECKPOINT_PAGES:
            self._log_pages = 0
            # What it could not copy is safe in the log, and the next commit tries again.
            with suppress(apsw.Error):
                self.db.wal_checkpoint()

    def rows(self, sql: str, parameters: Sequence[Any] = ()) -> list[Row]:
        return self.db.execute(sql, parameters).fetchall()

    def run(self, sql: str, parameters: Sequence[Any] = ()) -> int:
        self.db.execute(sql, parameters)
        return self.db.changes()

    def many(self, sql: str, rows: Iterable[Sequence[Any]]) -> None:
        self.db.executemany(sql, rows)

    def insert(self, statements: list[Statement]) -> None:
        for sql, parameters in statements:
            self.db.execute(sql, cast(list[Any], parameters))

    def commit(self, inserts: list[Statement], *, announce: bool) -> None:
        """SQLite has no channel to announce on; `watch` looks instead."""
        self.insert(inserts)
        self.db.execute("COMMIT")

    def roll_back(self) -> None:
        if self.db.in_transaction:
            self.db.execute("ROLLBACK")

    def batches(self, sql: str) -> Iterator[list[Row]]:
        cursor = self.db.execute(sql)
        while rows := list(islice(cursor, BATCH)):
            yield rows

    def begin_writing(self, names: Sequence[str] = ()) -> list[Row]:
        # SQLite would go on writing to a file that has been removed, and no one would read it.
        try:
            is_in_place = os.path.samestat(self._file, os.stat(self.path))
        except OSError:
            is_in_place = False
        if not is_in_place:
            raise StoreError("the database file has been removed or replaced")
        self.checkpoint()
        return self._begin("BEGIN IMMEDIATE", names)

    def begin_reading(self, names: Sequence[str] = ()) -> list[Row]:
        return self._begin("BEGIN", names)

    def _begin(self, begin: str, names: Sequence[str]) -> list[Row]:
        state = f"; SELECT * FROM state WHERE name IN ({marks(len(names))})" if names else ""
        return self.rows(begin + state, names)

    def has_table(self, name: str) -> bool:
        return bool(self.rows("SELECT 1 FROM sqlite_master WHERE name = ?", [name]))

    def copy_to(self, target: "SQLite") -> None:
        """One moment of the whole file."""
        with target.db.backup("main", self.db, "main") as backup:
            backup.step()

    def is_open_elsewhere(self) -> bool:
        """To be asked last of all, since no other process can open the file from then on."""
        # Each connection to a file in WAL mode holds a shared lock for as long as it is open.
        self.seconds = 0
        self.rows("PRAGMA locking_mode = EXCLUSIVE")
        try:
            self.db.execute("BEGIN EXCLUSIVE; ROLLBACK")
        except apsw.BusyError:
            return True
        return False

    def close(self) -> None:
        self.db.close(force=True)


def claim(path: str) -> None:
    """Hold the file for this process's gateway until the process ends. Commands take no claim."""
    import fcntl

    # A file of its own: closing any descriptor of the database would drop SQLite's locks.
    lock = os.open(f"{os.path.realpath(path)}.lock", os.O_CREAT | os.O_WRONLY, 0o600)
    try:
        fcntl.lockf(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        os.close(lock)
        raise StoreError(f"another gateway is serving {path}; use --workers for more") from None
