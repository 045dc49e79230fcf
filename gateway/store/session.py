"""One connection's work, with the counters and other small values that every commit touches."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import chain, islice
from secrets import token_hex

from gateway.store.backends.base import Connection, StoreError, is_postgresql
from gateway.store.backends.postgresql import PostgreSQL
from gateway.store.backends.sqlite import SQLite
from gateway.store.migrations import migrate

_MAX_CACHED = 20_000
_ROWS_TO_A_STATEMENT = 32


def connect(location: str) -> Connection:
    return PostgreSQL(location) if is_postgresql(location) else SQLite(location)


def marks(count: int) -> str:
    return "?" + ", ?" * (count - 1)


def row_number(text: str, default: int = 0) -> int:
    """A row's number as someone typed it. No row has the number 0."""
    return int(text) if text.isascii() and text.isdigit() and len(text) < 18 else default


@lru_cache(maxsize=512)
def _inserting(table: str, rows: int, columns: int, on_conflict: str) -> str:
    return f"INSERT INTO {table} VALUES {', '.join([f'({marks(columns)})'] * rows)} {on_conflict}"


class Session:
    """One connection, with its transactions and a cache of the `state` table."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.rows, self.run, self.many = connection.rows, connection.run, connection.many
        self.code_lists: dict[str, frozenset[str] | None] = {}
        self.code_edition = ""
        """Of the lists above, which are too long to read again after every other node's commit."""
        self.mail: set[tuple[str, str]] = set()
        """The peers and mailboxes that the open transaction has queued something for."""
        self._cached: dict[str, str] = {}
        self._changed: dict[str, str] = {}
        self._lately_changed = ["codes"]

    def insert(self, table: str, rows: Sequence[Sequence[object]], on_conflict: str = "") -> None:
        """Many rows to a statement, since each statement is a round trip."""
        for start in range(0, len(rows), _ROWS_TO_A_STATEMENT):
            group = rows[start : start + _ROWS_TO_A_STATEMENT]
            sql = _inserting(table, len(group), len(group[0]), on_conflict)
            self.connection.insert(sql, [*chain(*group)])

    def get(self, name: str) -> str:
        if name in self._changed:
            return self._changed[name]
        if name not in self._cached:
            found = self.rows("SELECT value FROM state WHERE name = ?", [name])
            self._cached[name] = found[0][0] if found else ""
        return self._cached[name]

    def set(self, name: str, value: str) -> None:
        """An empty value removes the name."""
        self._changed[name] = value

    def count(self, counter: str) -> int:
        return int(self.get(counter) or 0)

    def next(self, counter: str) -> int:
        number = self.count(counter) + 1
        self._changed[counter] = str(number)
        return number

    def forget(self) -> None:
        self._cached, self._changed = {}, {}

    @contextmanager
    def reading(self) -> Iterator[None]:
        self.forget()
        self.connection.begin_reading()
        try:
            yield
        finally:
            self.run("ROLLBACK")

    @contextmanager
    def writing(self) -> Iterator[None]:
        self.mail = set()
        self.connection.begin_writing()
        try:
            # What is cached still holds if the last commit, by anyone, was ours.
            last = self.rows("SELECT value FROM state WHERE name = 'commit'")
            if last != [(self._cached.get("commit"),)] or len(self._cached) > _MAX_CACHED:
                self._read_again()
            yield
            self._commit()
        except BaseException:
            self.forget()
            with suppress(*self.connection.errors):
                self.connection.undo("ROLLBACK")
            raise

    def _read_again(self) -> None:
        """In one statement, the values that the next commit is likeliest to need."""
        names = self._lately_changed
        self.forget()
        sql = f"SELECT name, value FROM state WHERE name IN ({marks(len(names))})"
        self._cached = dict.fromkeys(names, "") | dict(self.rows(sql, names))

    def _commit(self) -> None:
        changed = self._changed
        self._lately_changed = ["codes", *islice(changed, _ROWS_TO_A_STATEMENT)]
        changed["commit"] = token_hex(8)
        if self.mail:
            changed["mail"] = changed["commit"]
            self.connection.announce()
        kept = [item for item in changed.items() if item[1]]
        self.insert("state", kept, "ON CONFLICT (name) DO UPDATE SET value = excluded.value")
        if removed := [(name,) for name, value in changed.items() if not value]:
            self.many("DELETE FROM state WHERE name = ?", removed)
        self.run("COMMIT")
        self._cached |= changed
        self._changed = {}

    @contextmanager
    def step(self) -> Iterator[None]:
        """A part of a transaction that can fail without the rest."""
        before = dict(self._changed)
        self.run("SAVEPOINT step")
        try:
            yield
            self.connection.end_step()
        except Exception:
            self._changed = before
            self.connection.undo("ROLLBACK TO step")
            self.run("RELEASE step")
            raise


def open_session(location: str, *, may_be_new: bool = True) -> Session:
    connection = connect(location)
    try:
        # A wiped store must not pass for one with an intact chain and no one missing.
        if not (may_be_new or connection.has_table("state")):
            raise StoreError("the database is empty, or is not a gateway's; check --db")
        migrate(connection)
    except StoreError:
        connection.close()
        raise
    except connection.errors as error:
        connection.close()
        raise StoreError(f"the database cannot be used: {error}") from None
    return Session(connection)


@contextmanager
def opened(location: str, *, may_be_new: bool = True) -> Iterator[Session]:
    """For commands that do one thing and end."""
    session = open_session(location, may_be_new=may_be_new)
    try:
        yield session
    except session.connection.errors as error:
        raise StoreError(f"the database failed: {str(error).splitlines()[0]}") from None
    finally:
        session.connection.close()
