"""Images and other long values, by digest and in parts, so that no one commit has to be large."""

from collections.abc import Iterator
from datetime import datetime

from gateway.ncic.spec.dates import instant
from gateway.store.backends.base import StoreError
from gateway.store.session import Session

PART = 2**17


def parts(value: bytes | str) -> Iterator[tuple[int, bytes]]:
    """Always cut at the same bytes, as the same value may come again and share them."""
    if isinstance(value, str) and not value.isascii():
        value = value.encode()
    for number, start in enumerate(range(0, len(value), PART)):
        part = value[start : start + PART]
        yield number, part.encode() if isinstance(part, str) else part


def put_part(session: Session, digest: str, number: int, part: bytes, now: datetime) -> None:
    session.run(
        "INSERT INTO blobs VALUES (?, ?, ?, ?) "
        "ON CONFLICT (digest, part) DO UPDATE SET at = excluded.at",
        [digest, number, instant(now), part],
    )


def put(session: Session, digest: str, value: bytes | str, now: datetime) -> None:
    for number, part in parts(value):
        put_part(session, digest, number, part, now)


def most_bytes(session: Session, digest: str) -> int:
    return PART * int(session.rows("SELECT count(*) FROM blobs WHERE digest = ?", [digest])[0][0])


def get(session: Session, digest: str) -> bytes:
    return b"".join(parts_of(session, digest))


def parts_of(session: Session, digest: str) -> Iterator[bytes]:
    rows = session.rows("SELECT data FROM blobs WHERE digest = ? ORDER BY part", [digest])
    if not rows:
        raise StoreError("a stored image or text is missing")
    # Each is let go as soon as it has been used.
    rows.reverse()
    while rows:
        yield rows.pop()[0]
