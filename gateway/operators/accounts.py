"""Operators' passwords, sessions and lock-out."""

import hmac
from collections.abc import Iterable
from datetime import datetime, timedelta
from hashlib import scrypt
from secrets import token_bytes, token_urlsafe
from typing import NamedTuple

from gateway.config.schema import Operator
from gateway.ncic.spec.dates import instant
from gateway.operators import second_factor
from gateway.store.session import Session
from gateway.store.tables import sign_ins

# CJIS Security Policy AC-7: five failures in 15 minutes lock an account until it is released.
_MAX_FAILURES, _WINDOW = 5, timedelta(minutes=15)
_SALT = slice(7, 39)
SESSION_LENGTH = timedelta(hours=8)
IDLE = timedelta(minutes=30)


def password_hash(password: str, salt: bytes | None = None) -> str:
    salt = salt or token_bytes(16)
    derived = scrypt(password.encode(errors="replace"), salt=salt, n=2**14, r=8, p=5, dklen=32)
    return f"scrypt${salt.hex()}${derived.hex()}"


def is_password(password: str, stored: str | None) -> bool:
    """It takes as long for a name that is no operator's."""
    salt = bytes.fromhex(stored[_SALT]) if stored else None
    return hmac.compare_digest(password_hash(password, salt), stored or "")


def note_failure(session: Session, name: str, now: datetime) -> None:
    sign_ins.add_failure(session, name, now, now - _WINDOW, _MAX_FAILURES)


def open_session(session: Session, name: str, stored_hash: str, now: datetime) -> str:
    """Returns its token. A change of password ends the session."""
    token, until = token_urlsafe(32), instant(now + SESSION_LENGTH)[:19]
    sign_ins.release(session, name)
    sign_ins.add(session, token, sign_ins.SignIn(until, stored_hash[_SALT], name), now)
    return token


def attempt(
    session: Session, operator: Operator, code: str, now: datetime, *, has_password: bool
) -> tuple[str, str]:
    """The outcome for the audit log, and a token if it is `done`."""
    name, is_locked = operator.name, sign_ins.is_locked(session, operator.name)
    factor = sign_ins.second_factor(session, name)
    used = second_factor.after_use(factor, code, now) if factor else None
    if has_password and (used or not factor) and not is_locked:
        token = open_session(session, name, operator.password_hash, now)
        if used:
            sign_ins.set_second_factor(session, name, used)
            sign_ins.note_activity(session, token, now)
        return "done", token
    # Someone who has neither factor learns nothing by trying, and must not be able to lock a name.
    if has_password or used or not factor:
        note_failure(session, name, now)
    return "locked" if is_locked else "failed", ""


class SignedIn(NamedTuple):
    """Who a session is for."""

    operator: Operator
    must_enroll: bool
    last_active: datetime | None


def signed_in(
    session: Session, token: str, operators: Iterable[Operator], now: datetime
) -> SignedIn | None:
    found = sign_ins.get(session, token)
    operator = next((each for each in operators if found and each.name == found.operator), None)
    if not (found and operator) or found.until <= instant(now):
        return None
    is_enrolled = sign_ins.second_factor(session, operator.name) is not None
    active = sign_ins.last_active(session, token)
    if operator.password_hash[_SALT] != found.salt or is_enrolled != bool(active):
        return None
    if active and operator.roles and operator.idle_lock and now - active >= IDLE:
        return None
    return SignedIn(operator, bool(operator.roles) and not is_enrolled, active)
