"""The lease that makes one node the pusher, kept in `state` as its holder and its end."""

from datetime import datetime, timedelta

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session


def take(session: Session, node: str, now: datetime, length: timedelta) -> bool:
    """False if another node holds it still."""
    holder, _, until = session.get("pusher").partition(" ")
    if is_free := holder == node or until <= instant(now):
        session.set("pusher", f"{node} {instant(now + length)}")
    return is_free


def resign(session: Session, node: str) -> None:
    if session.get("pusher").startswith(node):
        session.set("pusher", "")
