"""Hit confirmation requests (YQ), until they are answered."""

from datetime import datetime

from msgspec import Struct
from msgspec.structs import astuple

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session

OPEN, OVERDUE, ANSWERED = "open", "overdue", "answered"


class Confirmation(Struct, frozen=True):
    """A request to one agency to confirm a hit, and when its answer is due."""

    message: int
    responder: str
    requester: str
    nic: str
    control: str
    due: str
    state: str = OPEN


def add(session: Session, request: Confirmation) -> None:
    session.run("INSERT INTO confirmations VALUES (?, ?, ?, ?, ?, ?, ?)", astuple(request))


def _where(session: Session, clause: str, *parameters: object) -> list[Confirmation]:
    sql = f"SELECT * FROM confirmations WHERE {clause} ORDER BY due LIMIT 200"
    return [Confirmation(*row) for row in session.rows(sql, parameters)]


def unanswered(session: Session, responder: str, requester: str) -> list[Confirmation]:
    clause = "state IN ('open', 'overdue') AND responder = ? AND requester = ?"
    return _where(session, clause, responder, requester)


def past_due(session: Session, now: datetime) -> list[Confirmation]:
    """Those that have not been flagged yet."""
    return _where(session, "state = 'open' AND due <= ?", instant(now))


def overdue(session: Session) -> list[Confirmation]:
    return _where(session, "state = 'overdue'")


def overdue_count(session: Session) -> int:
    return int(session.rows("SELECT count(*) FROM confirmations WHERE state = 'overdue'")[0][0])


def set_state(session: Session, request: Confirmation, state: str) -> None:
    sql = "UPDATE confirmations SET state = ? WHERE message = ? AND responder = ?"
    session.run(sql, [state, request.message, request.responder])


def asked_of(session: Session, responder: str) -> list[Confirmation]:
    return _where(session, "state IN ('open', 'overdue') AND responder = ?", responder)
