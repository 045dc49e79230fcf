"""The small interface that both databases are behind."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from threading import Event
from typing import Any

Row = tuple[Any, ...]
Statement = tuple[str, list[object]]
BATCH = 200
MAX_IN_A_RANGE = 1000
SERVING_SECONDS, COMMAND_SECONDS = 8, 120
_SERVER = re.compile(
    r"[\w+]+://|^postgres\w*:|(^| )(host|hostaddr|port|dbname|user|password|service) ?="
)


class StoreError(Exception):
    """The database cannot be used now. The message names no one."""


class DeadlineError(StoreError):
    """The database has not answered in time."""

    def __init__(self) -> None:
        super().__init__("the database has not answered in time")


def marks(count: int) -> str:
    return "?" + ", ?" * (count - 1)


def is_postgresql(location: str) -> bool:
    return location.startswith(("postgresql://", "postgres://"))


def is_meant_for_a_server(location: str) -> bool:
    """Such a location is never repeated in an error, as it may hold a password."""
    return _SERVER.search(location) is not None


class Connection(ABC):
    """SQL is written with `?` for parameters; `types` has the column types that differ."""

    errors: tuple[type[Exception], ...]
    data_errors: tuple[type[Exception], ...]
    """Those that one message can cause, and that must not fail the others in its commit."""
    types: dict[str, str]
    phrases: dict[str, str]
    """`listed` is the table of the `value`s in a JSON array. `keys_within` is the table `k` of the
    search keys in the ranges of a JSON object; it may stop at `MAX_IN_A_RANGE` of one range."""
    rows_to_an_insert: int
    has_round_trips: bool
    seconds: float = COMMAND_SECONDS
    """How long one call may wait for the database."""
    is_abandoned = False
    """Set by another thread, to end the wait at once."""

    @abstractmethod
    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Row]: ...

    @abstractmethod
    def run(self, sql: str, parameters: Sequence[object] = ()) -> int:
        """The number of rows changed."""

    @abstractmethod
    def many(self, sql: str, rows: Iterable[Sequence[object]]) -> None: ...

    @abstractmethod
    def insert(self, statements: list[Statement]) -> None:
        """In one round trip."""

    @abstractmethod
    def commit(self, inserts: list[Statement], *, announce: bool) -> None:
        """With these, in one round trip. `announce` tells other processes that there is mail."""

    @abstractmethod
    def checkpoint(self) -> None:
        """Copy the write-ahead log into the database, if that is due. The next write would."""

    @abstractmethod
    def roll_back(self) -> None: ...

    @abstractmethod
    def batches(self, sql: str) -> Iterator[list[Row]]:
        """For results too large to hold. Needs an open transaction."""

    @abstractmethod
    def begin_writing(self, names: Sequence[str] = ()) -> list[Row]:
        """Wait until no one else writes, in any process. Returns these rows of `state`."""

    @abstractmethod
    def begin_reading(self, names: Sequence[str] = ()) -> list[Row]:
        """See one moment of the database until the rollback. Returns these rows of `state`."""

    @abstractmethod
    def has_table(self, name: str) -> bool: ...

    def watch(self, changed: Callable[[], object], stop: Event, pause: float) -> None:
        """Call `changed` whenever there may be new mail, until `stop` is set."""
        last = None
        while not stop.wait(pause):
            now = self.rows("SELECT value FROM state WHERE name = 'mail'")
            if now != last:
                changed()
            last = now

    @abstractmethod
    def close(self) -> None: ...
