"""Time-based one-time passwords (RFC 6238), and the recovery codes for a lost phone."""

import hmac
import re
from base64 import b32decode, b32encode
from datetime import datetime
from hashlib import sha256
from secrets import token_bytes
from typing import TYPE_CHECKING

from gateway.store.session import Session
from gateway.store.tables import sign_ins
from gateway.store.tables.sign_ins import SecondFactor

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.twofactor.totp import TOTP

_STEP_SECONDS, _RECOVERY_CODES = 30, 8
SECRET = re.compile("[A-Z2-7]{32}")


def new_secret() -> str:
    return b32encode(token_bytes(20)).decode()


def _totp(secret: str) -> "TOTP":
    from cryptography.hazmat.primitives.hashes import SHA1
    from cryptography.hazmat.primitives.twofactor.totp import TOTP

    return TOTP(b32decode(secret), 6, SHA1(), _STEP_SECONDS)


def address(secret: str, name: str, issuer: str) -> str:
    """What an authenticator app reads from a QR code."""
    return _totp(secret).get_provisioning_uri(name, issuer)


def _plain(code: str) -> bytes:
    return re.sub(r"[\s-]", "", code).upper().encode(errors="replace")


def _step_of(secret: str, code: str, now: datetime) -> int:
    """0 if it is wrong. A clock may be out by one step."""
    step, totp = int(now.timestamp()) // _STEP_SECONDS, _totp(secret)
    near = (step + 1, step, step - 1)
    right = (n for n in near if hmac.compare_digest(totp.generate(n * _STEP_SECONDS), _plain(code)))
    return next(right, 0)


def enroll(session: Session, name: str, secret: str, code: str, now: datetime) -> list[str]:
    """The recovery codes; none if the code does not show that the app has the secret."""
    if not (SECRET.fullmatch(secret) and (step := _step_of(secret, code, now))):
        return []
    codes = ["-".join(re.findall("....", new_secret()[:16])) for _ in range(_RECOVERY_CODES)]
    hashes = [sha256(_plain(each)).hexdigest() for each in codes]
    sign_ins.set_second_factor(session, name, SecondFactor(secret, step, hashes))
    return codes


def after_use(factor: SecondFactor, code: str, now: datetime) -> SecondFactor | None:
    """None if the code is wrong. Each code works once."""
    if (step := _step_of(factor.secret, code, now)) > factor.step:
        return factor._replace(step=step)
    left = [each for each in factor.recovery if each != sha256(_plain(code)).hexdigest()]
    return factor._replace(recovery=left) if left != factor.recovery else None
