"""Outgoing messages: one body, and one delivery for each recipient."""

from collections.abc import Iterator
from datetime import datetime

from msgspec import Struct
from msgspec.structs import astuple

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session

WAITING, DELIVERED, PARKED = "waiting", "delivered", "parked"


class Delivery(Struct, frozen=True):
    """One message on its way to one recipient."""

    id: int
    message: int
    """The log entry that caused it."""
    peer: str
    mailbox: str
    destination: str
    """One address, or up to five with spaces between."""
    key: str
    sender: str
    control: str
    payload: int
    public: int
    priority: int
    via: str
    """The gateways that it has been through."""
    received: str
    received_count: int
    sent_count: int
    queued: str
    state: str = WAITING
    attempts: int = 0
    warned: int = 0
    error: str = ""
    finished: str = ""

    @property
    def destinations(self) -> tuple[str, ...]:
        return tuple(self.destination.split())


class Backlog(Struct, frozen=True):
    """What waits in one mailbox of one peer."""

    peer: str
    mailbox: str
    count: int
    oldest: str
    error: str


def add(
    session: Session, payloads: dict[int, str], deliveries: list[Delivery], now: datetime
) -> None:
    session.insert("payloads", [(number, instant(now), body) for number, body in payloads.items()])
    session.insert("deliveries", [astuple(each) for each in deliveries])
    session.mail.update((each.peer, each.mailbox) for each in deliveries)


def _where(session: Session, clause: str, *parameters: object) -> list[Delivery]:
    sql = f"SELECT * FROM deliveries WHERE {clause}"
    return [Delivery(*row) for row in session.rows(sql, parameters)]


def bodies_like(session: Session, pattern: str) -> Iterator[str]:
    """One at a time, since they may be many and long."""
    for (number,) in session.rows("SELECT id FROM payloads WHERE body LIKE ?", [pattern]):
        yield session.rows("SELECT body FROM payloads WHERE id = ?", [number])[0][0]


def get(session: Session, number: int) -> Delivery | None:
    return next(iter(_where(session, "id = ?", number)), None)


def of_message(session: Session, message: int) -> list[Delivery]:
    return _where(session, "message = ? ORDER BY id", message)


def first_waiting(
    session: Session, peer: str, mailbox: str | None, *, public: bool
) -> tuple[Delivery, str] | None:
    """With its body. A peer that has been made public does not get what was queued before."""
    clause = "state = 'waiting' AND peer = ?" + " AND mailbox = ?" * (mailbox is not None)
    clause += " AND public = 1" * public + " ORDER BY priority, id LIMIT 1"
    sql = "SELECT *, (SELECT body FROM payloads WHERE id = deliveries.payload) FROM deliveries"
    rows = session.rows(f"{sql} WHERE {clause}", [peer] if mailbox is None else [peer, mailbox])
    return (Delivery(*rows[0][:-1]), rows[0][-1]) if rows else None


def waiting_since(session: Session, peer: str, moment: datetime, *, warned: bool) -> list[Delivery]:
    """Some of what has waited since before the moment."""
    clause = "state = 'waiting' AND peer = ? AND queued <= ? AND warned <= ? LIMIT 100"
    return _where(session, clause, peer, instant(moment), int(warned))


def waiting_peers(session: Session) -> list[str]:
    """One step through the index for each, however long its queue."""
    sql = "SELECT min(peer) FROM deliveries WHERE state = 'waiting' AND peer {} ?"
    peers, comparison = [""], ">="
    while (peer := session.rows(sql.format(comparison), peers[-1:])[0][0]) is not None:
        peers.append(peer)
        comparison = ">"
    return peers[1:]


def not_for_the_public(session: Session, peer: str) -> list[Delivery]:
    """Some of what waits for a peer, and is no public form."""
    return _where(session, "state = 'waiting' AND peer = ? AND public = 0 LIMIT 100", peer)


def parked(session: Session, most: int) -> list[Delivery]:
    return _where(session, "state = 'parked' ORDER BY id DESC LIMIT ?", most)


def parked_count(session: Session) -> int:
    return int(session.rows("SELECT count(*) FROM deliveries WHERE state = 'parked'")[0][0])


def finish(session: Session, number: int, state: str, error: str, now: datetime) -> bool:
    """False if it was no longer waiting."""
    sql = (
        "UPDATE deliveries SET state = ?, error = ?, finished = ?, attempts = attempts + 1 "
        "WHERE id = ? AND state = 'waiting'"
    )
    return session.run(sql, [state, error, instant(now), number]) > 0


def note_failure(session: Session, number: int, error: str) -> None:
    sql = "UPDATE deliveries SET attempts = attempts + 1, error = ? WHERE id = ?"
    session.run(sql, [error, number])


def note_warning(session: Session, number: int) -> bool:
    """False if its sender has been warned already."""
    return session.run("UPDATE deliveries SET warned = 1 WHERE id = ? AND warned = 0", [number]) > 0


def requeue(session: Session, delivery: Delivery, now: datetime) -> None:
    """For the recipient that it names now. It keeps its Message-Id and its place in the order."""
    session.run(
        "UPDATE deliveries SET state = 'waiting', peer = ?, mailbox = ?, destination = ?, "
        "queued = ?, warned = 0, error = '', finished = '' WHERE id = ?",
        [delivery.peer, delivery.mailbox, delivery.destination, instant(now), delivery.id],
    )
    session.mail.add((delivery.peer, delivery.mailbox))


def backlogs(session: Session) -> list[Backlog]:
    rows = session.rows(
        "SELECT peer, mailbox, count(*), min(queued), max(error) FROM deliveries "
        "WHERE state = 'waiting' GROUP BY peer, mailbox ORDER BY peer, mailbox"
    )
    return [Backlog(*row) for row in rows]
