"""The audit log, each entry chained to the one before by SHA-256, and the messages in it."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from datetime import datetime
from enum import StrEnum
from functools import partial
from hashlib import sha256
from typing import NamedTuple

from msgspec import Struct, json
from msgspec.structs import astuple

from gateway.ncic.spec.dates import instant
from gateway.store.backends.base import StoreError, marks
from gateway.store.session import Session
from gateway.store.tables import blobs, counters


class Endpoint(StrEnum):
    """The way that a message or an action came. The log and the metrics call it `door`."""

    NLETS, NCIC, SOAP, WSDL = "nlets", "ncic", "soap", "wsdl"
    MAILBOX, PUSH, METRICS, SANDBOX = "mailbox", "push", "metrics", "sandbox"
    RECORDS = "records"
    CONSOLE, COMMAND, SIGNAL, TIMER = "console", "command", "signal", "timer"


class Event(Struct, frozen=True):
    """Who did what, from where, and how it ended. It holds no personal data."""

    actor: str
    source: str
    endpoint: Endpoint
    action: str
    ori: str = ""
    reference: str = ""
    """A message's control field, or what an action was done to."""
    outcome: str = "done"
    status: int = 200


timer_event = partial(Event, "gateway", "", Endpoint.TIMER)


class Entry(Struct, frozen=True):
    """An event at its place in the chain."""

    id: int
    at: str
    event: Event
    digest: str
    """Of the message and its reply."""
    hash: str


class Exchange(Struct, frozen=True):
    """A message as it came, and the reply that it got."""

    request_digest: str
    request: bytes | None
    """None if it is among the blobs."""
    reply: str
    idempotency: str | None = None

    def digest(self) -> str:
        return sha256(f"{self.request_digest} {self.reply}".encode(errors="replace")).hexdigest()


def _link(previous: str, number: int, at: str, event: Event, digest: str) -> str:
    return sha256(json.encode((previous, number, at, *astuple(event), digest))).hexdigest()


def next_id(session: Session) -> int:
    """The number that the next entry will have."""
    return session.count("log") + 1


def append(session: Session, now: datetime, event: Event, exchange: Exchange | None = None) -> int:
    number, at = session.next("log"), instant(now)
    digest = exchange.digest() if exchange else ""
    link = _link(session.get("log head"), number, at, event, digest)
    session.set("log head", link)
    session.insert("log", [(number, at, *astuple(event), digest, link)])
    if exchange:
        row = number, exchange.idempotency, exchange.request_digest, exchange.request
        session.insert("messages", [(*row, exchange.reply)])
        counters.count_message(session, at, refused=event.status >= 400)
        if exchange.idempotency:
            answer = exchange.request_digest, event.status, exchange.reply
            session.answers[exchange.idempotency] = answer
    return number


def entries(
    session: Session, where: str, parameters: list[object], most: int, order: str = "DESC"
) -> list[Entry]:
    sql = f"SELECT * FROM log WHERE {where} ORDER BY id {order} LIMIT {most:d}"
    return [Entry(r[0], r[1], Event(*r[2:10]), r[10], r[11]) for r in session.rows(sql, parameters)]


def entry(session: Session, number: int) -> Entry | None:
    return next(iter(entries(session, "id = ?", [number], 1)), None)


class Filter(NamedTuple):
    """What a search of the log is narrowed to."""

    refused: bool = False
    messages: bool = False
    first: int = 0
    destination: str = ""
    """An address or a peer that the entry has a delivery for."""

    def clause(self) -> tuple[str, list[object]]:
        sql = f" AND id >= {self.first:d}" + " AND status >= 400" * self.refused
        sql += " AND EXISTS (SELECT 1 FROM messages WHERE messages.id = log.id)" * self.messages
        if not self.destination:
            return sql, []
        to = "peer = ? OR mailbox = ? OR ' ' || destination || ' ' LIKE ?"
        address = re.sub("[^A-Z0-9]", "?", self.destination.upper())
        sql += f" AND EXISTS (SELECT 1 FROM deliveries WHERE message = log.id AND ({to}))"
        return sql, [self.destination, address, f"% {address} %"]


def first_since(session: Session, moment: datetime) -> int:
    """By halving, since the entries are in the order of time and have no index on it."""

    def is_since(number: int) -> bool:
        found = session.rows("SELECT at FROM log WHERE id >= ? ORDER BY id LIMIT 1", [number])
        return not found or found[0][0] >= instant(moment)

    return bisect_left(range(next_id(session)), True, key=is_since)


def search(session: Session, term: str, before: int, most: int, wanted: Filter) -> list[Entry]:
    """Newest first. The term is a whole key, ORI or control field, each of which has an index."""
    only, more = wanted.clause()
    if not term:
        return entries(session, f"id < ?{only}", [before, *more], most)
    found = {
        each.id: each
        for match in ("action = ?", "ori = ?", "reference = ? AND reference <> ''")
        for spelling in {term, term.upper(), term.lower()}
        for each in entries(session, f"{match} AND id < ?{only}", [spelling, before, *more], most)
    }
    return [found[number] for number in sorted(found, reverse=True)[:most]]


def exchange(session: Session, number: int) -> Exchange | None:
    sql = "SELECT request_digest, request, reply, idempotency FROM messages WHERE id = ?"
    return next((Exchange(*row) for row in session.rows(sql, [number])), None)


def request_of(session: Session, stored: Exchange) -> bytes:
    return blobs.get(session, stored.request_digest) if stored.request is None else stored.request


def look_up_answers(session: Session, idempotency_keys: list[str]) -> None:
    """For `first_answer`, in one statement."""
    if keys := [key for key in idempotency_keys if key and key not in session.answers]:
        sql = "SELECT idempotency, request_digest, status, reply FROM messages JOIN log USING (id)"
        found = session.rows(f"{sql} WHERE idempotency IN ({marks(len(keys))})", keys)
        session.answers |= dict.fromkeys(keys) | {row[0]: row[1:] for row in found}


def first_answer(session: Session, idempotency: str) -> tuple[str, int, str] | None:
    """The digest of the request that used this key, with the status and reply that it got."""
    look_up_answers(session, [idempotency])
    return session.answers[idempotency]


def head(session: Session) -> str:
    return f"{session.get('log') or 0}:{session.get('log head')}"


def faults(session: Session, known_head: str = "") -> Iterator[str]:
    """Walk the chain from its anchor: the last entry that retention has removed."""
    anchor = session.get("log anchor") or "0:"
    number, _, previous = anchor.partition(":")
    last, is_vouched_for = int(number), anchor == "0:"
    heads = {anchor}
    while batch := entries(session, "id > ?", [last], 1000, "ASC"):
        for each in batch:
            if each.id != last + 1:
                yield f"entries {last + 1} to {each.id - 1} are missing"
            elif each.hash != _link(previous, each.id, each.at, each.event, each.digest):
                yield f"entry {each.id} has been altered"
            if each.digest and not _is_intact(session, each):
                yield f"the message of entry {each.id} has been altered or removed"
            is_vouched_for |= (each.event.action, each.event.reference) == ("retention", anchor)
            last, previous = each.id, each.hash
            heads |= {known_head} & {f"{last}:{previous}"}
    if f"{last}:{previous}" != head(session):
        yield f"the log ends at entry {last}, which is not its recorded head"
    if not is_vouched_for:
        yield f"entries up to {number} are gone, and no retention entry accounts for it"
    if known_head and known_head not in heads:
        yield "the chain does not pass through the head that was given"


def _is_intact(session: Session, logged: Entry) -> bool:
    stored = exchange(session, logged.id)
    if stored is None or stored.digest() != logged.digest:
        return False
    try:
        request = request_of(session, stored)
    except (StoreError, TypeError):
        return False
    # SQLite keeps whatever type an UPDATE gives a column.
    return isinstance(request, bytes) and sha256(request).hexdigest() == stored.request_digest
