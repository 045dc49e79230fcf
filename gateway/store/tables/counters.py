"""Running numbers, kept in `state`. The write lock makes each of them unique."""

from collections.abc import Iterable
from datetime import datetime

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session
from gateway.store.tables import changes


def next_payload(session: Session) -> int:
    return session.next("payload")


def next_delivery(session: Session) -> int:
    return session.next("delivery")


def next_received(session: Session, sender: str) -> int:
    return session.next(f"received {sender}")


def next_sent(session: Session, recipient: str) -> int:
    return session.next(f"sent {recipient}")


def next_revision(session: Session, now: datetime) -> int:
    """No less than the time in microseconds, so that it goes on rising after a restore."""
    revision = max(session.count("revision") + 1, int(now.timestamp() * 1e6))
    session.set("revision", str(revision))
    return revision


def of_a_message(sender: str, recipients: Iterable[str], at: str) -> list[str]:
    """The names of those that one message moves."""
    sent = (f"sent {each}" for each in (sender, *recipients))
    return ["payload", "delivery", changes.COUNTER, _traffic(at), f"received {sender}", *sent]


def _traffic(at: str, *, refused: bool = False) -> str:
    return f"traffic {at[:13]} {'refused' if refused else 'accepted'}"


def count_edition(session: Session, sent: str) -> None:
    session.next("published")
    session.set("published at", sent)


def editions(session: Session) -> int:
    return session.count("published")


def last_edition_sent(session: Session) -> str:
    return session.get("published at")


def count_message(session: Session, at: str, *, refused: bool) -> None:
    session.next(_traffic(at, refused=refused))


def traffic(session: Session, hour: datetime) -> tuple[int, int]:
    """The messages accepted and refused in one hour."""
    at = instant(hour)
    return session.count(_traffic(at)), session.count(_traffic(at, refused=True))
