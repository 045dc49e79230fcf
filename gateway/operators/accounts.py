"""Operators' passwords, sessions and lock-out."""

import hmac
from datetime import datetime, timedelta
from hashlib import scrypt
from secrets import token_bytes, token_urlsafe

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session
from gateway.store.tables import sign_ins

# CJIS Security Policy AC-7: five failures in 15 minutes lock an account until it is released.
_MAX_FAILURES, _WINDOW = 5, timedelta(minutes=15)
_SALT = slice(7, 39)
SESSION_LENGTH = timedelta(hours=8)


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


def signed_in(session: Session, token: str, hashes: dict[str, str], now: datetime) -> str:
    """The operator's name, or nothing."""
    found = sign_ins.get(session, token)
    if found and found.until > instant(now) and hashes.get(found.operator, "")[_SALT] == found.salt:
        return found.operator
    return ""
