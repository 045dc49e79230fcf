"""Operators' passwords, sessions and lock-out."""

import hmac
from datetime import datetime, timedelta
from hashlib import scrypt, sha256
from secrets import token_bytes, token_urlsafe

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session

# CJIS Security Policy AC-7: five failures in 15 minutes lock an account until it is released.
_MAX_FAILURES, _WINDOW = 5, timedelta(minutes=15)
_LOCKED = "locked"
SESSION_LENGTH = timedelta(hours=8)


def password_hash(password: str, salt: bytes | None = None) -> str:
    salt = salt or token_bytes(16)
    derived = scrypt(password.encode(errors="replace"), salt=salt, n=2**14, r=8, p=5, dklen=32)
    return f"scrypt${salt.hex()}${derived.hex()}"


def is_password(password: str, stored: str | None) -> bool:
    """It takes as long for a name that is no operator's."""
    salt = bytes.fromhex(stored.split("$")[1]) if stored else None
    return hmac.compare_digest(password_hash(password, salt), stored or "")


def is_locked(session: Session, name: str) -> bool:
    return session.get(f"failures {name}") == _LOCKED


def note_failure(session: Session, name: str, now: datetime) -> None:
    if not is_locked(session, name):
        recent = [t for t in session.get(f"failures {name}").split() if t > instant(now - _WINDOW)]
        recent.append(instant(now))
        session.set(
            f"failures {name}", _LOCKED if len(recent) >= _MAX_FAILURES else " ".join(recent)
        )


def release(session: Session, name: str) -> None:
    session.set(f"failures {name}", "")


def _name_of(token: str) -> str:
    return "session " + sha256(token.encode(errors="replace")).hexdigest()


def open_session(session: Session, name: str, stored_hash: str, now: datetime) -> str:
    """Only the token's hash is kept. A change of password ends the session."""
    expired = "DELETE FROM state WHERE name > 'session ' AND name < 'session~' AND value < ?"
    session.run(expired, [instant(now)[:19]])
    release(session, name)
    token = token_urlsafe(32)
    session.set(_name_of(token), f"{instant(now + SESSION_LENGTH)[:19]} {stored_hash[7:39]} {name}")
    return token


def signed_in(session: Session, token: str, hashes: dict[str, str], now: datetime) -> str | None:
    until, salt, name = (session.get(_name_of(token)) or "  ").split(" ", 2)
    is_current = until > instant(now) and name in hashes and hashes[name][7:39] == salt
    return name if is_current else None


def close_session(session: Session, token: str) -> None:
    session.set(_name_of(token), "")
