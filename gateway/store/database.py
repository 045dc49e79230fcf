"""Connections to either database, behind one small interface."""

import os
import sqlite3
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from threading import Event
from typing import Any

Row = tuple[Any, ...]
_BATCH = 200
_WRITE_LOCK = 0x4E4C4554
"""The PostgreSQL advisory lock that makes the writers of all nodes take turns."""


class StoreError(Exception):
    """The database cannot be used now. The message names no one."""


def is_postgresql(location: str) -> bool:
    return location.startswith(("postgresql://", "postgres://"))


def connect(location: str) -> "Connection":
    return PostgreSQL(location) if is_postgresql(location) else SQLite(location)


class Connection(ABC):
    """SQL is written with `?` for parameters; `types` has the column types that differ."""

    errors: tuple[type[Exception], ...]
    data_errors: tuple[type[Exception], ...]
    """Those that one message can cause, and that must not fail the others in its commit."""
    types: dict[str, str]

    @abstractmethod
    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Row]: ...

    @abstractmethod
    def run(self, sql: str, parameters: Sequence[object] = ()) -> int:
        """The number of rows changed."""

    @abstractmethod
    def many(self, sql: str, rows: Iterable[Sequence[object]]) -> None: ...

    @abstractmethod
    def batches(self, sql: str) -> Iterator[list[Row]]:
        """For results too large to hold. Needs an open transaction."""

    @abstractmethod
    def begin_writing(self) -> None:
        """Wait until no one else writes, in this process or any other."""

    @abstractmethod
    def begin_reading(self) -> None:
        """See one moment of the database until the next commit or rollback."""

    @abstractmethod
    def has_table(self, name: str) -> bool: ...

    @abstractmethod
    def announce(self) -> None:
        """Tell other processes, on commit, that there is new mail."""

    @abstractmethod
    def watch(self, changed: Callable[[], None], stop: Event) -> None:
        """Call `changed` whenever there may be new mail, until `stop` is set."""

    @abstractmethod
    def close(self) -> None: ...


class SQLite(Connection):
    errors = (sqlite3.Error,)
    data_errors = (sqlite3.DataError, sqlite3.IntegrityError, sqlite3.ProgrammingError)
    types = {"blob": "BLOB", "key": "TEXT", "id": "INTEGER", "index_only": "WITHOUT ROWID"}

    def __init__(self, path: str) -> None:
        try:
            # The file holds personal data, so only its owner may read it.
            if not os.path.exists(path):
                os.close(os.open(path, os.O_CREAT | os.O_WRONLY, 0o600))
            self.db = sqlite3.connect(
                # Always a file: as ":memory:", what was acknowledged would be kept nowhere.
                os.path.abspath(path),
                isolation_level=None,
                timeout=10,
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
        while rows := cursor.fetchmany(_BATCH):
            yield rows

    def begin_writing(self) -> None:
        self.db.execute("BEGIN IMMEDIATE")

    def begin_reading(self) -> None:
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

    def close(self) -> None:
        self.db.close()


@lru_cache(maxsize=512)
def _for_psycopg(sql: str) -> bytes:
    return sql.replace("%", "%%").replace("?", "%s").encode()


class PostgreSQL(Connection):
    # Keys are compared byte by byte, as SQLite does.
    types = {"blob": "BYTEA", "key": 'TEXT COLLATE "C"', "id": "BIGINT", "index_only": ""}

    def __init__(self, url: str) -> None:
        try:
            import psycopg
        except ImportError:
            raise StoreError("PostgreSQL needs the extra: pip install '.[postgresql]'") from None
        self.errors = (psycopg.Error,)
        self.data_errors = (
            psycopg.DataError,
            psycopg.IntegrityError,
            psycopg.errors.ProgramLimitExceeded,
        )
        try:
            self.db = psycopg.connect(
                url, autocommit=True, connect_timeout=5, tcp_user_timeout=15_000
            )
            self.db.execute("SET synchronous_commit = on")
            # A node that hangs or vanishes while it writes must not hold up the others for long.
            self.db.execute("SET idle_in_transaction_session_timeout = '60s'")
        except psycopg.Error as error:
            raise StoreError(f"cannot reach PostgreSQL: {' '.join(str(error).split())}") from None

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Row]:
        return self.db.execute(_for_psycopg(sql), parameters).fetchall()

    def run(self, sql: str, parameters: Sequence[object] = ()) -> int:
        return self.db.execute(_for_psycopg(sql), parameters).rowcount

    def many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self.db.cursor().executemany(_for_psycopg(sql), rows)

    def batches(self, sql: str) -> Iterator[list[Row]]:
        with self.db.cursor("batches") as cursor:
            cursor.execute(sql.encode())
            while rows := cursor.fetchmany(_BATCH):
                yield rows

    def begin_writing(self) -> None:
        self.db.execute(
            f"BEGIN; SELECT pg_advisory_xact_lock({_WRITE_LOCK})".encode(), prepare=False
        )

    def begin_reading(self) -> None:
        self.db.execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")

    def has_table(self, name: str) -> bool:
        return self.rows("SELECT to_regclass(?)", [name]) != [(None,)]

    def announce(self) -> None:
        self.db.execute("NOTIFY mail")

    def watch(self, changed: Callable[[], None], stop: Event) -> None:
        self.db.execute("LISTEN mail")
        changed()
        while not stop.is_set():
            for _ in self.db.notifies(timeout=0.2):
                changed()

    def close(self) -> None:
        self.db.close()
