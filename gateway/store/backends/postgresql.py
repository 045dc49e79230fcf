"""A connection to PostgreSQL."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count
from threading import Event

from gateway.store.backends.base import BATCH, Connection, Row, StoreError

_WRITE_LOCK = 0x4E4C4554
"""The advisory lock that is the write lock of all nodes."""
_MAX_PARAMETERS = 2000


@lru_cache(maxsize=512)
def _numbered(sql: str) -> bytes:
    numbers = count(1)
    return re.sub(r"\?", lambda _: f"${next(numbers)}", sql).encode()


class PostgreSQL(Connection):
    """A connection to a server, which several nodes may share."""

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
                url,
                autocommit=True,
                connect_timeout=5,
                tcp_user_timeout=15_000,
                client_encoding="UTF8",
            )
            self.db.execute("SET synchronous_commit = on")
            # A node that hangs or vanishes while it writes must not hold up the others for long.
            self.db.execute("SET idle_in_transaction_session_timeout = '60s'")
        except psycopg.Error as error:
            raise StoreError(f"cannot reach PostgreSQL: {' '.join(str(error).split())}") from None
        # With PostgreSQL's own placeholders, which spares psycopg reading each statement.
        self._cursor = psycopg.RawCursor(self.db)
        self._inserts: list[str] = []
        self._parameters: list[object] = []
        # SQL_ASCII keeps whatever bytes it is given. A store that exists must go on opening.
        encoding = self.db.info.parameter_status("server_encoding")
        if encoding not in ("UTF8", "SQL_ASCII") and not self.has_table("state"):
            self.close()
            raise StoreError(f"a database in {encoding} cannot hold every name; create it as UTF8")

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Row]:
        self._send_inserts()
        return self._cursor.execute(_numbered(sql), parameters).fetchall()

    def run(self, sql: str, parameters: Sequence[object] = ()) -> int:
        self._send_inserts()
        return self._cursor.execute(_numbered(sql), parameters).rowcount

    def many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self._send_inserts()
        self._cursor.executemany(_numbered(sql), rows)

    def insert(self, sql: str, parameters: Sequence[object]) -> None:
        if len(self._parameters) > _MAX_PARAMETERS:
            self._send_inserts()
        self._inserts.append(sql)
        self._parameters += parameters

    def _send_inserts(self) -> None:
        """As one statement: a round trip costs more than an insert."""
        if self._inserts:
            (*others, last), parameters = self._inserts, self._parameters
            self._inserts, self._parameters = [], []
            named = ", ".join(f"i{number} AS ({sql})" for number, sql in enumerate(others))
            self._cursor.execute(_numbered(f"WITH {named} {last}" if named else last), parameters)

    def end_step(self) -> None:
        # The next savepoint hides this one, and the commit releases them all.
        self._send_inserts()

    def undo(self, rollback: str) -> None:
        self._inserts, self._parameters = [], []
        self.run(rollback)

    def batches(self, sql: str) -> Iterator[list[Row]]:
        with self.db.cursor("batches") as cursor:
            cursor.execute(sql.encode())
            while rows := cursor.fetchmany(BATCH):
                yield rows

    def begin_writing(self) -> None:
        self.db.execute(b"BEGIN; SELECT pg_advisory_xact_lock(%d)" % _WRITE_LOCK, prepare=False)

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
