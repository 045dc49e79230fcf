"""Outgoing messages: one body, and one delivery for each recipient."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from msgspec import Struct
from msgspec.structs import astuple

from gateway.ncic.spec.dates import instant
from gateway.store.backends.base import marks
from gateway.store.session import Session

WAITING, DELIVERED, PARKED, DISCARDED = "waiting", "delivered", "parked", "discarded"
PRIORITIES = range(4)
_SHORT_BODY = 2**16
_WITH_BODY = (
    f"SELECT *, (SELECT body FROM payloads WHERE id = deliveries.payload "
    f"AND octet_length(body) <= {_SHORT_BODY}) FROM deliveries"
)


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
    alert: str = ""
    """The number of the alert that it is a version of, or that it follows."""
    edition: str = ""
    """Of a public form: Alert, Update or Cancel."""
    receipt: str = ""
    """How far a channel has got with it, as JSON."""

    @property
    def destinations(self) -> tuple[str, ...]:
        return tuple(self.destination.split())


Waiting = tuple[Delivery, str | None]
"""With its body, unless that is long."""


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
        yield body(session, number)


def get(session: Session, number: int) -> Delivery | None:
    return next(iter(_where(session, "id = ?", number)), None)


def of_message(session: Session, message: int) -> list[Delivery]:
    return _where(session, "message = ? ORDER BY id", message)


def numbered(session: Session, numbers: list[int]) -> list[Delivery]:
    return _where(session, f"id IN ({marks(len(numbers))})", *numbers)


def body(session: Session, payload: int) -> str:
    return str(session.rows("SELECT body FROM payloads WHERE id = ?", [payload])[0][0])


def first_waiting(
    session: Session, peer: str, mailbox: str | None, most: int, *, public: bool
) -> list[Waiting]:
    """A peer that has been made public does not get what was queued before."""
    clause = "state = 'waiting' AND peer = ?" + " AND mailbox = ?" * (mailbox is not None)
    clause += " AND public = 1" * public + f" ORDER BY priority, id LIMIT {most:d}"
    parameters = [peer] if mailbox is None else [peer, mailbox]
    return _waiting(session, f"{_WITH_BODY} WHERE {clause}", parameters)


def waiting_after(
    session: Session, peer: str, wanted: list[tuple[int, int]], *, public: bool
) -> list[Waiting]:
    """`wanted` has, for each priority, the last number that is known and how many more to give."""
    clause = "state = 'waiting' AND peer = ? AND priority = ? AND id > ?"
    clause += " AND NOT EXISTS (SELECT 1 FROM state WHERE name = ?)"
    one = f"{_WITH_BODY} WHERE {clause}{' AND public = 1' * public} ORDER BY id LIMIT ?"
    sql = " UNION ALL ".join(f"SELECT * FROM ({one}) AS p{n}" for n in PRIORITIES)
    parameters = [
        value
        for n in PRIORITIES
        for value in (peer, n, wanted[n][0], f"paused {peer}", wanted[n][1])
    ]
    return sorted(_waiting(session, sql, parameters), key=lambda each: each[0].id)


def is_paused(session: Session, peer: str) -> bool:
    """Then `waiting_after` finds nothing for it."""
    return bool(session.get(f"paused {peer}"))


def pause(session: Session, peer: str, *, paused: bool) -> None:
    session.set(f"paused {peer}", "yes" * paused)
    session.mail.add((peer, peer))


def _waiting(session: Session, sql: str, parameters: Sequence[object]) -> list[Waiting]:
    return [(Delivery(*row[:-1]), row[-1]) for row in session.rows(sql, parameters)]


def successors(session: Session, delivery: Delivery) -> list[Delivery]:
    """The later public forms of its alert for the same peer, newest first."""
    clause = "public = 1 AND alert = ? AND peer = ? AND id > ? ORDER BY id DESC"
    return _where(session, clause, delivery.alert, delivery.peer, delivery.id)


def of_alert(session: Session, alert: str, peer: str | None = None) -> list[Delivery]:
    """Its public forms, oldest first."""
    found = _where(session, "public = 1 AND alert = ? ORDER BY id", alert)
    return [each for each in found if peer in (None, each.peer)]


def note_receipt(session: Session, number: int, receipt: str) -> None:
    session.run("UPDATE deliveries SET receipt = ? WHERE id = ?", [receipt, number])


def waiting_for_the_public(session: Session) -> list[Delivery]:
    return _where(session, "public = 1 AND state = 'waiting' ORDER BY id")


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


def finish(session: Session, numbers: list[int], state: str, error: str, now: datetime) -> set[int]:
    """Returns those that were still waiting."""
    sql = (
        "UPDATE deliveries SET state = ?, error = ?, finished = ?, attempts = attempts + 1 "
        f"WHERE id IN ({marks(len(numbers))}) AND state || '' = 'waiting' RETURNING id"
    )  # The empty string keeps the planner from walking all that waits.
    return {number for (number,) in session.returning(sql, [state, error, instant(now), *numbers])}


def discard(session: Session, number: int, reason: str, now: datetime) -> bool:
    """False if it was neither waiting nor parked."""
    sql = (
        "UPDATE deliveries SET state = 'discarded', error = ?, finished = ? "
        "WHERE id = ? AND state IN ('waiting', 'parked')"
    )
    return session.run(sql, [reason, instant(now), number]) > 0


def note_failure(session: Session, delivery: Delivery, error: str) -> None:
    """The public forms behind it have missed their time too, and will be looked at again."""
    sql = "UPDATE deliveries SET attempts = attempts + 1, error = ? WHERE id = ?"
    session.run(sql, [error, delivery.id])
    if delivery.public:
        sql = "UPDATE deliveries SET error = ? WHERE state = 'waiting' AND peer = ? AND error = ''"
        session.run(sql, [error, delivery.peer])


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
