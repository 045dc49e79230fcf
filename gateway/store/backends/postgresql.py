"""A connection to PostgreSQL.

Nothing is set for longer than a transaction, so that it also works through a pooler.
"""

import re
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count
from threading import Event
from typing import Any
from urllib.parse import unquote

from gateway.store.backends.base import (
    BATCH,
    MAX_IN_A_RANGE,
    Connection,
    DeadlineError,
    Row,
    Statement,
    StoreError,
)

_WRITE_LOCK = 0x4E4C4554
"""The advisory lock that is the write lock of all nodes."""
_MAX_PARAMETERS = 20_000
# The planner takes the read-ahead for a large query, and compiling it costs more than any lookup.
_NO_COMPILING = "SET LOCAL jit = off"
# Each statement must see what the last holder of the lock committed, whatever the server's default.
# A node that hangs while it writes must not hold up the others for long, and one that has given up
# must not stay in the queue for the lock.
_BEGIN_WRITING = f"""BEGIN ISOLATION LEVEL READ COMMITTED; {_NO_COMPILING};
    SET LOCAL idle_in_transaction_session_timeout = '{{seconds}}s';
    SET LOCAL lock_timeout = '{{seconds}}s';
    SELECT set_config('synchronous_commit', 'on', true)
        WHERE current_setting('synchronous_commit') <> 'remote_apply';
    SELECT pg_advisory_xact_lock({_WRITE_LOCK})"""
_BEGIN_READING = f"BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; {_NO_COMPILING}"
_PLAIN_URL = re.compile(r"\w+://([^:@/?]*(:(?P<password>[^@/?]*))?@)?[^@]*")


@lru_cache(maxsize=512)
def _numbered(sql: str) -> bytes:
    numbers = count(1)
    return re.sub(r"\?", lambda _: f"${next(numbers)}", sql).encode()


def _without_password(error: Exception, url: str) -> str:
    """libpq quotes what it cannot read of a URL, and takes half of a password for the host."""
    text, parts = " ".join(str(error).split()), _PLAIN_URL.fullmatch(url)
    is_at_the_server = text.startswith(("connection ", "failed to resolve host"))
    if parts is None or not is_at_the_server:
        return "check the URL; in a password, write % as %25, @ as %40, / as %2F and ? as %3F"
    for password in filter(None, (parts["password"], *re.findall("password=([^&]*)", url))):
        text = text.replace(password, "…").replace(unquote(password), "…")
    return text


class PostgreSQL(Connection):
    """A connection to a server, which several nodes may share."""

    # Keys are compared byte by byte, as SQLite does.
    types = {"blob": "BYTEA", "key": 'TEXT COLLATE "C"', "id": "BIGINT", "index_only": ""}
    phrases = {
        "listed": "json_array_elements_text(?::json)",
        # The limit keeps the planner on the index, as it cannot know how narrow the ranges are.
        "keys_within": f"""json_each_text(?::json) AS r, LATERAL (SELECT * FROM record_keys
            WHERE key >= r.key AND key < r.value ORDER BY key LIMIT {MAX_IN_A_RANGE}) AS k""",
    }
    rows_to_an_insert = 256
    has_round_trips = True

    def __init__(self, url: str) -> None:
        try:
            import psycopg
        except ImportError:
            raise StoreError("PostgreSQL needs the extra: pip install '.[postgresql]'") from None
        self.errors = (psycopg.Error, DeadlineError)
        self.data_errors = (
            psycopg.DataError,
            psycopg.IntegrityError,
            psycopg.errors.ProgramLimitExceeded,
        )
        try:
            self.db = psycopg.connect(
                url, autocommit=True, connect_timeout=5, client_encoding="UTF8"
            )
        except (psycopg.Error, ValueError) as error:
            raise StoreError(f"cannot reach PostgreSQL: {_without_password(error, url)}") from None
        self._wait = self.db.wait
        self.db.wait = self._wait_in_time  # type: ignore[method-assign]
        # With PostgreSQL's own placeholders, which spares psycopg reading each statement.
        self._cursor = psycopg.RawCursor(self.db)
        self._literal = psycopg.adapt.Transformer(self.db).as_literal
        try:
            self._look_at_server()
        except psycopg.Error as error:
            self.close()
            raise StoreError(f"cannot use PostgreSQL: {type(error).__name__}") from None

    def _look_at_server(self) -> None:
        usual, self.seconds = self.seconds, 5
        # A pooler makes up the process id. Its next transaction may be on another connection.
        self._is_pooled = self.rows("SELECT pg_backend_pid()") != [(self.db.info.backend_pid,)]
        if self._is_pooled:
            self.db.prepare_threshold = None
        # SQL_ASCII keeps whatever bytes it is given. A store that exists must go on opening.
        encoding = self.db.info.parameter_status("server_encoding")
        if encoding not in ("UTF8", "SQL_ASCII") and not self.has_table("state"):
            self.close()
            raise StoreError(f"a database in {encoding} cannot hold every name; create it as UTF8")
        self.seconds = usual

    def _wait_in_time(self, gen: Generator[Any, Any, Any], *more: Any, **named: Any) -> Any:
        """psycopg resumes an operation ten times a second, even if the server is silent."""

        def timed() -> Generator[Any, Any, Any]:
            deadline = time.monotonic() + self.seconds
            try:
                awaited = next(gen)
                while time.monotonic() < deadline and not self.is_abandoned:
                    awaited = gen.send((yield awaited))
            except StopIteration as done:
                return done.value
            raise DeadlineError

        try:
            return self._wait(timed(), *more, **named)
        except DeadlineError:
            # Never cancel: a commit that waits for a standby would then count without it.
            self.db.pgconn.finish()
            raise

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Row]:
        return self._cursor.execute(_numbered(sql), parameters).fetchall()

    def run(self, sql: str, parameters: Sequence[object] = ()) -> int:
        return self._cursor.execute(_numbered(sql), parameters).rowcount

    def many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self._cursor.executemany(_numbered(sql), rows)

    def insert(self, statements: list[Statement], last: str = "SELECT 1") -> None:
        named: list[str] = []
        values: list[object] = []
        for number, (sql, parameters) in enumerate(statements, 1):
            named.append(f"i{number} AS ({sql})")
            values += parameters
            if number == len(statements) or len(values) > _MAX_PARAMETERS:
                self.run(f"WITH {', '.join(named)} {last}", values)
                named, values = [], []

    def commit(self, inserts: list[Statement], *, announce: bool) -> None:
        with self.db.pipeline():
            self.insert(inserts, "SELECT pg_notify('mail', '')" if announce else "SELECT 1")
            self._cursor.execute(b"COMMIT", prepare=False)

    def checkpoint(self) -> None:
        """The server sees to that."""

    def roll_back(self) -> None:
        if not self.db.closed:
            self._cursor.execute(b"ROLLBACK", prepare=False)

    def batches(self, sql: str) -> Iterator[list[Row]]:
        with self.db.cursor("batches") as cursor:
            cursor.execute(sql.encode())
            while rows := cursor.fetchmany(BATCH):
                yield rows

    def begin_writing(self, names: Sequence[str] = ()) -> list[Row]:
        return self._begin(_BEGIN_WRITING.format(seconds=round(self.seconds)), names)

    def begin_reading(self, names: Sequence[str] = ()) -> list[Row]:
        return self._begin(_BEGIN_READING, names)

    def _begin(self, begin: str, names: Sequence[str]) -> list[Row]:
        """Several statements go in one round trip only if they have no parameters."""
        if names:
            listed = b", ".join(map(self._literal, names)).decode()
            begin += f"; SELECT * FROM state WHERE name IN ({listed})"
        self._cursor.execute(begin.encode(), prepare=False)
        while self._cursor.nextset():
            pass
        return self._cursor.fetchall() if names else []

    def has_table(self, name: str) -> bool:
        return self.rows("SELECT to_regclass(?)", [name]) != [(None,)]

    def watch(self, changed: Callable[[], object], stop: Event, pause: float) -> None:
        if self._is_pooled:
            super().watch(changed, stop, pause)
            return
        self.db.execute("LISTEN mail")
        changed()
        while not stop.is_set():
            for _ in self.db.notifies(timeout=0.2):
                changed()
            # A connection that has gone silent would otherwise be listened to for ever.
            self.rows("SELECT 1")

    def close(self) -> None:
        self.db.close()
