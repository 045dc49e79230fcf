"""The small interface that both databases are behind."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from threading import Event
from typing import Any

Row = tuple[Any, ...]
BATCH = 200


class StoreError(Exception):
    """The database cannot be used now. The message names no one."""


def is_postgresql(location: str) -> bool:
    return location.startswith(("postgresql://", "postgres://"))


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

    def insert(self, sql: str, parameters: Sequence[object]) -> None:
        """It may wait until the next statement of another kind, and only then raise."""
        self.run(sql, parameters)

    def end_step(self) -> None:
        """Keep what was done since `SAVEPOINT step`, or raise."""
        self.run("RELEASE step")

    def undo(self, rollback: str) -> None:
        """Roll back, and drop the inserts that are waiting."""
        self.run(rollback)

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
