"""Operators' sign-ins, failures and lock-outs, kept in `state`. A token is kept only as a hash."""

from datetime import datetime
from hashlib import sha256
from typing import NamedTuple

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session

_LOCKED = "locked"


class SignIn(NamedTuple):
    """An operator's time in the console, tied to one password by its salt."""

    until: str
    salt: str
    operator: str


def _name_of(token: str) -> str:
    return "session " + sha256(token.encode(errors="replace")).hexdigest()


def add(session: Session, token: str, sign_in: SignIn, now: datetime) -> None:
    expired = "DELETE FROM state WHERE name > 'session ' AND name < 'session~' AND value < ?"
    session.run(expired, [instant(now)[:19]])
    session.set(_name_of(token), " ".join(sign_in))


def get(session: Session, token: str) -> SignIn | None:
    value = session.get(_name_of(token))
    return SignIn(*value.split(" ", 2)) if value else None


def remove(session: Session, token: str) -> None:
    session.set(_name_of(token), "")
    session.set(f"{_name_of(token)} active", "")


def last_active(session: Session, token: str) -> datetime | None:
    """None unless the session has shown a second factor."""
    value = session.get(f"{_name_of(token)} active")
    return datetime.fromisoformat(value.partition(" ")[2]) if value else None


def note_activity(session: Session, token: str, now: datetime) -> None:
    """It starts with the session's end, so that both are removed together."""
    if sign_in := get(session, token):
        session.set(f"{_name_of(token)} active", f"{sign_in.until} {instant(now)}")


class SecondFactor(NamedTuple):
    """An operator's TOTP secret, the last step that was used, and unused recovery codes' hashes."""

    secret: str
    step: int
    recovery: list[str]


def second_factor(session: Session, operator: str) -> SecondFactor | None:
    parts = session.get(f"factor {operator}").split()
    return SecondFactor(parts[0], int(parts[1]), parts[2:]) if parts else None


def set_second_factor(session: Session, operator: str, factor: SecondFactor | None) -> None:
    parts = (factor.secret, str(factor.step), *factor.recovery) if factor else ()
    session.set(f"factor {operator}", " ".join(parts))


def is_locked(session: Session, operator: str) -> bool:
    return session.get(f"failures {operator}") == _LOCKED


def add_failure(session: Session, operator: str, now: datetime, since: datetime, most: int) -> None:
    """The account is locked once it has had `most` failures after `since`."""
    if not is_locked(session, operator):
        name = f"failures {operator}"
        recent = [*(at for at in session.get(name).split() if at > instant(since)), instant(now)]
        session.set(name, _LOCKED if len(recent) >= most else " ".join(recent))


def release(session: Session, operator: str) -> None:
    session.set(f"failures {operator}", "")
