"""One connection's work, with the counters and other small values that every commit touches."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import chain
from secrets import token_hex
from typing import NamedTuple, TypeVar

from gateway.store.backends.base import Connection, Row, Statement, StoreError, is_postgresql, marks
from gateway.store.backends.postgresql import PostgreSQL
from gateway.store.backends.sqlite import SQLite
from gateway.store.migrations import migrate

T = TypeVar("T")

_MAX_CACHED = 20_000
_MAX_LISTED = 500
_ALWAYS_READ = ("commit", "name", "log", "log head")


def connect(location: str, *, may_be_new: bool = False) -> Connection:
    return (
        PostgreSQL(location) if is_postgresql(location) else SQLite(location, may_be_new=may_be_new)
    )


def row_number(text: str, default: int = 0) -> int:
    """A row's number as someone typed it. No row has the number 0."""
    return int(text) if text.isascii() and text.isdigit() and len(text) < 18 else default


@lru_cache(maxsize=512)
def _inserting(table: str, rows: int, columns: int, on_conflict: str) -> str:
    return f"INSERT INTO {table} VALUES {', '.join([f'({marks(columns)})'] * rows)} {on_conflict}"


class Identity:
    """Which store is being served, and how far its log has been seen to reach."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.entries = 0

    def check(self, session: "Session", entries: int) -> None:
        """An older copy would issue numbers a second time, and show canceled alerts as live."""
        if session.get("name") != self.name or session.count("log") < entries:
            raise StoreError("the database has been emptied, replaced or set back")


class CodeLists(NamedTuple):
    """The imported lists as one import has left them."""

    edition: str
    by_name: Mapping[str, frozenset[str]]


class CodeCache:
    """The lists are too long to read again for each connection, or after each commit."""

    latest = CodeLists("not read yet", {})


class Session:
    """One connection, with its transactions and a cache of the `state` table.

    Inserts and changes of `state` wait for the next other statement, or for the commit. So a job
    that does nothing else costs no round trip of its own, and is undone by forgetting them.
    """

    def __init__(
        self,
        connection: Connection,
        identity: Identity | None = None,
        codes: CodeCache | None = None,
    ) -> None:
        self.connection = connection
        self.identity = identity
        self.code_cache = codes or CodeCache()
        self.mail: set[tuple[str, str]] = set()
        """The peers and mailboxes that the open transaction has queued something for."""
        self.answers: dict[str, Row | None] = {}
        """By idempotency key, the first answers that the open transaction has looked up."""
        self._cached: dict[str, str] = {}
        self._changed: dict[str, str] = {}
        self._lately_changed: list[str] = []
        self._inserts: list[tuple[str, str, Sequence[Sequence[object]]]] = []
        self._of_earlier_steps = self._unconfirmed = 0
        self.is_step_sent = False
        """Whether the database has had a write of the step that is under way."""

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Row]:
        self._send_inserts()
        return self.connection.rows(sql, parameters)

    def rows_for(self, sql: str, values: Iterable[object], *others: object) -> list[Row]:
        """For a statement with `IN ({})`, however many the values are."""
        listed = list(values)
        groups = (listed[n : n + _MAX_LISTED] for n in range(0, len(listed), _MAX_LISTED))
        return [row for g in groups for row in self.rows(sql.format(marks(len(g))), [*g, *others])]

    def returning(self, sql: str, parameters: Sequence[object]) -> list[Row]:
        """For a statement that changes rows and returns them."""
        self._before_writing()
        return self.connection.rows(sql, parameters)

    def run(self, sql: str, parameters: Sequence[object] = ()) -> int:
        self._before_writing()
        return self.connection.run(sql, parameters)

    def many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self._before_writing()
        self.connection.many(sql, rows)

    def insert(self, table: str, rows: Sequence[Sequence[object]], on_conflict: str = "") -> None:
        if rows:
            self._inserts.append((table, on_conflict, rows))

    def _before_writing(self) -> None:
        self._send_inserts()
        self.is_step_sent = True

    def _send_inserts(self) -> None:
        if not self._inserts:
            return
        is_sent = self.is_step_sent or len(self._inserts) > self._of_earlier_steps
        # If this fails, the rows of earlier steps are gone too.
        self.is_step_sent = True
        self._unconfirmed += 1
        self.connection.insert(self._take_inserts())
        self.is_step_sent = is_sent
        self._unconfirmed -= 1

    def _take_inserts(self) -> list[Statement]:
        by_table: dict[tuple[str, str], list[Sequence[object]]] = {}
        for table, on_conflict, rows in self._inserts:
            by_table.setdefault((table, on_conflict), []).extend(rows)
        self._inserts, self._of_earlier_steps = [], 0
        statements, most = [], self.connection.rows_to_an_insert
        for (table, on_conflict), rows in by_table.items():
            for group in (rows[start : start + most] for start in range(0, len(rows), most)):
                sql = _inserting(table, len(group), len(group[0]), on_conflict)
                statements.append((sql, [*chain(*group)]))
        return statements

    def get(self, name: str) -> str:
        if name in self._changed:
            return self._changed[name]
        if name not in self._cached:
            self.load([name])
        return self._cached[name]

    def load(self, names: Iterable[str]) -> None:
        """For `get`, in one statement."""
        if wanted := [n for n in names if n not in self._cached and n not in self._changed]:
            sql = f"SELECT * FROM state WHERE name IN ({marks(len(wanted))})"
            self._cached |= dict.fromkeys(wanted, "") | dict(self.connection.rows(sql, wanted))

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
    def reading(self, names: Sequence[str] = ()) -> Iterator[None]:
        """`names` are values of `state` that will be asked for."""
        self.forget()
        # Taken first, as a commit that follows the snapshot raises it.
        entries, names = self.identity.entries if self.identity else 0, [*names, "name", "log"]
        try:
            self._cached = dict.fromkeys(names, "") | dict(self.connection.begin_reading(names))
            if self.identity:
                self.identity.check(self, entries)
                self.identity.entries = max(self.identity.entries, self.count("log"))
            yield
        finally:
            self.connection.roll_back()

    @contextmanager
    def writing(self, names: Iterable[str] = ()) -> Iterator[None]:
        """`names` are read with the lock, beside those that the last commit changed."""
        self.mail, self.answers, self._unconfirmed = set(), {}, 0
        wanted = list({*_ALWAYS_READ, *self._lately_changed, *names})
        # Without a round trip to save, it is quicker to see first whether the cache will do.
        first = wanted if self.connection.has_round_trips else ["commit"]
        try:
            read = dict.fromkeys(first, "") | dict(self.connection.begin_writing(first))
            # What else is cached still holds if the last commit, by anyone, was ours.
            if read["commit"] != self._cached.get("commit") or len(self._cached) > _MAX_CACHED:
                self._cached = {}
            self._cached |= read
            self.load(wanted)
            if self.identity:
                self.identity.check(self, self.identity.entries)
            yield
            self._commit()
        except BaseException:
            self.forget()
            self._inserts, self._of_earlier_steps = [], 0
            with suppress(StoreError, *self.connection.errors):
                self.connection.roll_back()
            raise

    def _commit(self) -> None:
        if self._unconfirmed:
            raise ValueError("an insert has failed, and a job has gone on regardless")
        changed = self._changed
        self._lately_changed = [name for name in changed if " " not in name]
        changed["commit"] = token_hex(8)
        if self.mail:
            changed["mail"] = changed["commit"]
        if removed := [(name,) for name, value in changed.items() if not value]:
            self.many("DELETE FROM state WHERE name = ?", removed)
        kept = [item for item in changed.items() if item[1]]
        self.insert("state", kept, "ON CONFLICT (name) DO UPDATE SET value = excluded.value")
        self.connection.commit(self._take_inserts(), announce=bool(self.mail))
        self._cached |= changed
        self._changed = {}
        if self.identity:
            self.identity.entries = self.count("log")

    def step(self, job: Callable[["Session"], T]) -> T:
        """A part of a transaction. If it fails before `is_step_sent`, it has done nothing."""
        before, self._of_earlier_steps = self._changed.copy(), len(self._inserts)
        self.is_step_sent = False
        try:
            return job(self)
        except Exception:
            self._changed = before
            del self._inserts[self._of_earlier_steps :]
            raise


def open_session(location: str, *, may_be_new: bool = True) -> Session:
    connection = connect(location, may_be_new=may_be_new)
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
