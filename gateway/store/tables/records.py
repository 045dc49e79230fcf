"""The record engine's file: records as JSON, beside their search keys."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime

from msgspec import json

from gateway.ncic.records import index
from gateway.ncic.records.change_set import END, ChangeSet, Entry, Inquiry
from gateway.ncic.records.lookouts import Lookout
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec.dates import instant
from gateway.store.session import Session
from gateway.store.tables import alerts, changes, codes

decode = json.Decoder(Record).decode
_REPLACING = "ON CONFLICT (nic) DO UPDATE SET body = excluded.body"
_BETWEEN = "SELECT key, nic FROM record_keys WHERE key >= ? AND key < ?"


class Records:
    """The engine's `RecordSource`."""

    def __init__(self, session: Session) -> None:
        self.session = session

    def record(self, nic: str) -> Record | None:
        rows = self.session.rows("SELECT body FROM records WHERE nic = ?", [nic])
        return decode(rows[0][0]) if rows else None

    def entries_at(self, keys: Collection[str]) -> Iterable[Entry]:
        return self.session.rows_for("SELECT key, nic FROM record_keys WHERE key IN ({})", keys)

    def entries_between(self, low: str, high: str, most: int | None) -> Iterable[Entry]:
        sql = f"{_BETWEEN} ORDER BY key LIMIT {most:d}" if most else _BETWEEN
        return self.session.rows(sql, [low, high])

    def inquiries(self, keys: Collection[str], since: datetime) -> Iterable[Inquiry]:
        sql = "SELECT key, at, ori, text FROM inquiries WHERE key IN ({}) AND at >= ?"
        return [_inquiry(*row) for row in self.session.rows_for(sql, keys, instant(since))]

    def inquiries_under(self, prefix: str, most: int) -> list[Inquiry]:
        """Newest first."""
        sql = "SELECT * FROM inquiries WHERE key >= ? AND key < ? ORDER BY at DESC LIMIT ?"
        return [_inquiry(*row) for row in self.session.rows(sql, [prefix, prefix + END, most])]

    def lookouts(self, keys: Collection[str]) -> Iterable[Lookout]:
        return alerts.lookouts(self.session, keys)

    def last_serial(self, block: int) -> int:
        return self.session.count(_counter(block))

    def code_list(self, name: str) -> Collection[str] | None:
        return codes.imported(self.session).by_name.get(name)


def _counter(block: int) -> str:
    return f"serial {block}" if block else "serial"


def _inquiry(key: str, at: str, ori: str, text: str) -> Inquiry:
    return Inquiry(key, datetime.fromisoformat(at), ori, text)


def save(session: Session, file: ChangeSet) -> None:
    """All that the file holds but its notices, which are the caller's to route."""
    touched = {*file.changed, *file.dropped}
    for nic, record in file.changed.items():
        before = file.stored.get(nic)
        old, new = index.keys(before) if before else set(), file.keys(nic)
        touched |= old ^ new
        session.insert("records", [(nic, json.encode(record))], _REPLACING if before else "")
        if gone := [(key, nic) for key in old - new]:
            session.many("DELETE FROM record_keys WHERE key = ? AND nic = ?", gone)
        session.insert("record_keys", [(key, nic) for key in new - old])
    for record in filter(None, map(file.stored.get, file.dropped)):
        session.run("DELETE FROM records WHERE nic = ?", [record.nic])
        touched |= (old := index.keys(record))
        gone = [(key, record.nic) for key in old]
        session.many("DELETE FROM record_keys WHERE key = ? AND nic = ?", gone)
    if touched:
        changes.note(session, touched)
    for block, serial in file.serials.items():
        session.set(_counter(block), str(serial))
    session.insert("inquiries", [(i.key, instant(i.at), i.ori, i.text) for i in file.inquiries])


def pages(session: Session, kind: RecordKind) -> Iterator[list[Record]]:
    """Every record of one file, in the order of the numbers."""
    sql = "SELECT body FROM records WHERE nic > ? AND nic < ? ORDER BY nic LIMIT 1000"
    last = str(kind)
    while page := [decode(body) for (body,) in session.rows(sql, [last, kind + END])]:
        yield page
        last = page[-1].nic


def skip_numbers(session: Session, block: int, many: int) -> None:
    session.set(_counter(block), str(session.count(_counter(block)) + many))
