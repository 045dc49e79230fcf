"""Importing a file of records into the store, and exporting the store's."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from itertools import chain

from msgspec import json

from gateway.findings import Finding
from gateway.ncic.context import Context
from gateway.ncic.records import image_data
from gateway.ncic.records.change_set import ChangeSet
from gateway.ncic.records.change_set import Entry as KeyEntry
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.settings import Settings
from gateway.ncic.transfer import loading, rows
from gateway.ncic.transfer.loading import Entry, Outcome
from gateway.store.session import Session
from gateway.store.tables import blobs, log, records
from gateway.store.tables.log import Event
from gateway.store.tables.records import Records

_IN_A_COMMIT = 100
"""Few enough that a gateway which is serving does not wait long for the write lock."""
Loaded = tuple[Outcome, list[Finding]]


def load(
    entries: list[Entry], session: Session, settings: Settings, now: datetime, event: Event
) -> Iterator[Loaded]:
    """Each record is loaded whole or not at all, and is reported once it is durable."""
    for start in range(0, len(entries), _IN_A_COMMIT):
        outcomes = []
        with session.writing():
            for entry in entries[start : start + _IN_A_COMMIT]:
                file = ChangeSet(Records(session))
                outcomes.append(loading.load(entry, Context(file, now, settings, test=False)))
                if outcomes[-1][0] is Outcome.LOADED:
                    records.save(session, file)
                    for text in entry.image_texts():
                        blobs.put(session, image_data.digest(text), text, now)
            if any(outcome is Outcome.LOADED for outcome, _ in outcomes):
                log.append(session, now, event)
        yield from outcomes


def rehearse(
    entries: list[Entry], session: Session, settings: Settings, now: datetime
) -> Iterator[Loaded]:
    """What `load` would report. It only reads the store."""
    source = _AsIfLoaded(session)
    with session.reading():
        for entry in entries:
            file = ChangeSet(source)
            outcome, faults = loading.load(entry, Context(file, now, settings, test=False))
            if outcome is Outcome.LOADED:
                source.add(file)
            yield outcome, faults


class _AsIfLoaded(Records):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._bodies: dict[str, bytes] = {}
        self._nics: dict[str, list[str]] = {}
        self._serials: dict[int, int] = {}

    def add(self, file: ChangeSet) -> None:
        self._serials |= file.serials
        for nic, record in file.changed.items():
            self._bodies[nic] = json.encode(record)
            for key in file.keys(nic):
                self._nics.setdefault(key, []).append(nic)

    def record(self, nic: str) -> Record | None:
        body = self._bodies.get(nic)
        return json.decode(body, type=Record) if body else super().record(nic)

    def entries_at(self, keys: Collection[str]) -> Iterable[KeyEntry]:
        added = ((key, nic) for key in keys for nic in self._nics.get(key, ()))
        return chain(super().entries_at(keys), added)

    def last_serial(self, block: int) -> int:
        return self._serials.get(block) or super().last_serial(block)


def exported(session: Session, ori: str, *, only_active: bool) -> Iterator[list[str]]:
    """A row for each person, and after it one for each image. Tests and copies are left out."""
    source, written = Records(session), set()
    for kind in (RecordKind.MISSING, RecordKind.UNIDENTIFIED):
        for record in chain.from_iterable(records.pages(session, kind)):
            is_unwanted = (only_active and record.removal) or ori not in ("", record.ori)
            if record.test or record.origin or is_unwanted:
                continue
            yield _cells(rows.write(record))
            for image in filter(None, map(source.record, record.values("IMN"))):
                if image.picture and not image.removal and image.nic not in written:
                    written.add(image.nic)
                    text = blobs.get(session, image.picture.digest).decode()
                    yield _cells(rows.write(image) | {"NIC": record.nic, "IMG": text})


def _cells(row: rows.Row) -> list[str]:
    return [row.get(column, "") for column in rows.COLUMNS]
