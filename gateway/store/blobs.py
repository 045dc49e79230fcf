"""Images and other long values, by digest and in parts, so that no one commit has to be large."""

from collections.abc import Iterator
from datetime import datetime

from gateway.ncic.dates import instant
from gateway.store.database import StoreError
from gateway.store.session import Session

PART = 2**17


def parts(data: bytes) -> Iterator[tuple[int, bytes]]:
    return ((n, data[start : start + PART]) for n, start in enumerate(range(0, len(data), PART)))


def put_part(session: Session, digest: str, number: int, part: bytes, now: datetime) -> None:
    session.run(
        "INSERT INTO blobs VALUES (?, ?, ?, ?) "
        "ON CONFLICT (digest, part) DO UPDATE SET at = excluded.at",
        [digest, number, instant(now), part],
    )


def put(session: Session, digest: str, data: bytes, now: datetime) -> None:
    for number, part in parts(data):
        put_part(session, digest, number, part, now)


def get(session: Session, digest: str) -> bytes:
    rows = session.rows("SELECT data FROM blobs WHERE digest = ? ORDER BY part", [digest])
    if not rows:
        raise StoreError("a stored image or text is missing")
    return b"".join(data for (data,) in rows)
