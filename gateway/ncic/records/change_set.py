"""The file as one message sees it: what is stored, under the changes that it has made so far."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from typing import Protocol

from msgspec import Struct

from gateway.ncic.records import index
from gateway.ncic.records.lookouts import Lookout
from gateway.ncic.records.record import Record
from gateway.ncic.spec import numbering

END = "\x7f"
"""Sorts after every character of a key."""


Entry = tuple[str, str]
"""A search key and the NIC that it leads to."""


Range = tuple[str, str]
"""From the first key up to, but without, the second."""


class Inquiry(Struct, frozen=True):
    """One identifier that an agency asked about."""

    key: str
    at: datetime
    ori: str
    text: str


class RecordSource(Protocol):
    """What the engine reads. A store provides it; the engine never writes to it."""

    def record(self, nic: str) -> Record | None: ...

    def entries_at(self, keys: Collection[str]) -> Iterable[Entry]: ...

    def entries_between(self, low: str, high: str, most: int | None) -> Iterable[Entry]: ...

    def inquiries(self, keys: Collection[str], since: datetime) -> Iterable[Inquiry]: ...

    def inquiries_under(self, prefix: str, most: int) -> Iterable[Inquiry]:
        """The newest whose keys start so."""

    def lookouts(self, keys: Collection[str]) -> Iterable[Lookout]:
        """Those of live alerts that have, or once had, any of these keys."""

    def last_serial(self, block: int) -> int: ...

    def code_list(self, name: str) -> Collection[str] | None:
        """An imported list, or None if the operator has not imported one."""


class EmptySource:
    """A file with no records, for work that needs no store."""

    def __init__(self, code_lists: Mapping[str, Collection[str]] | None = None) -> None:
        self._code_lists = code_lists or {}

    def record(self, nic: str) -> Record | None:
        return None

    def entries_at(self, keys: Collection[str]) -> Iterable[Entry]:
        return ()

    def entries_between(self, low: str, high: str, most: int | None) -> Iterable[Entry]:
        return ()

    def inquiries(self, keys: Collection[str], since: datetime) -> Iterable[Inquiry]:
        return ()

    def inquiries_under(self, prefix: str, most: int) -> Iterable[Inquiry]:
        return ()

    def lookouts(self, keys: Collection[str]) -> Iterable[Lookout]:
        return ()

    def last_serial(self, block: int) -> int:
        return 0

    def code_list(self, name: str) -> Collection[str] | None:
        return self._code_lists.get(name)


class Notice(Struct, frozen=True):
    """An unsolicited message for an agency."""

    to: str
    text: str


class ChangeSet:
    """Holds changes and notices until the caller commits them together, or drops them."""

    def __init__(self, source: RecordSource) -> None:
        self.source = source
        self.stored: dict[str, Record | None] = {}
        self.changed: dict[str, Record] = {}
        self.notices: list[Notice] = []
        self.inquiries: list[Inquiry] = []
        self.dropped: set[str] = set()
        self.serials: dict[int, int] = {}
        """The last one issued, by block."""
        self._keys: dict[str, tuple[Record, set[str]]] = {}

    def record(self, nic: str) -> Record | None:
        """Any record, retired or test; callers usually want `Context.record`."""
        if nic in self.changed or nic in self.dropped:
            return self.changed.get(nic)
        if nic not in self.stored:
            self.stored[nic] = self.source.record(nic)
        return self.stored[nic]

    def put(self, record: Record) -> None:
        self.changed[record.nic] = record

    def drop(self, nic: str) -> None:
        """For a record that lives on under another number."""
        self.record(nic)
        self.changed.pop(nic, None)
        self.dropped.add(nic)

    def new_number(self, letter: str, block: int) -> str:
        serial, step = self.serials.get(block) or self.source.last_serial(block), 1
        # Imported records keep their numbers. Ever longer steps get past a run of them quickly.
        while self.record(number := numbering.number(letter, block, serial := serial + step)):
            step += 1
        self.serials[block] = serial
        return number

    def at(self, keys: Collection[str]) -> list[Entry]:
        found = [entry for entry in self.source.entries_at(keys) if entry[1] not in self.changed]
        return found + [(key, nic) for nic in self.changed for key in keys if key in self.keys(nic)]

    def between(self, low: str, high: str, most: int | None) -> list[Entry]:
        stored = self.source.entries_between(low, high, most)
        if not self.changed:
            return list(stored)
        found = [entry for entry in stored if entry[1] not in self.changed]
        changed = ((key, nic) for nic in self.changed for key in self.keys(nic))
        return found + [entry for entry in changed if low <= entry[0] < high]

    def keys(self, nic: str) -> set[str]:
        """The search keys of a changed record, worked out once for each state of it."""
        record = self.changed[nic]
        if nic not in self._keys or self._keys[nic][0] is not record:
            self._keys[nic] = record, index.keys(record)
        return self._keys[nic][1]

    @contextmanager
    def undone_on_error(self) -> Iterator[None]:
        before = dict(self.changed), list(self.notices), dict(self.serials)
        try:
            yield
        except Exception:
            self.changed, self.notices, self.serials = before
            raise
