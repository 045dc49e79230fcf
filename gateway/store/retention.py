"""Removing what is older than the retention period.

Records with their images, alerts with their history, and what is undelivered are never removed.
"""

import re
from collections.abc import Iterator
from datetime import datetime
from itertools import takewhile

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session
from gateway.store.tables import log
from gateway.store.tables.log import Event

AT_A_TIME = 1000
_DIGEST = re.compile("[0-9a-f]{64}")


def is_due(session: Session, before: datetime) -> bool:
    return any(each.at < instant(before) for each in log.entries(session, "id > ?", [0], 1, "ASC"))


def prune_log(session: Session, before: datetime, now: datetime) -> int:
    """Remove some of the oldest entries, and say so in the chain. Returns how many."""
    cutoff = instant(before)
    oldest = log.entries(session, "id > ?", [0], AT_A_TIME, "ASC")
    expired = list(takewhile(lambda each: each.at < cutoff, oldest))
    if not expired:
        return 0
    last = expired[-1]
    for table in ("log", "messages"):
        session.run(f"DELETE FROM {table} WHERE id <= ?", [last.id])
    session.run("DELETE FROM deliveries WHERE message <= ? AND state = 'delivered'", [last.id])
    session.run("DELETE FROM confirmations WHERE message <= ?", [last.id])
    anchor = f"{last.id}:{last.hash}"
    session.set("log anchor", anchor)
    log.append(session, now, Event("gateway", "", "timer", "retention", reference=anchor))
    return len(expired)


def leftovers(session: Session, before: datetime) -> Iterator[tuple[str, list[object]]]:
    """Statements that remove what else has expired. Finding them only reads, and may be slow."""
    cutoff = instant(before)
    for (key,) in session.rows("SELECT DISTINCT key FROM inquiries WHERE at < ?", [cutoff]):
        yield "DELETE FROM inquiries WHERE key = ? AND at < ?", [key, cutoff]
    yield "DELETE FROM state WHERE name > 'traffic ' AND name < ?", [f"traffic {cutoff[:13]}"]

    needed = {number for (number,) in session.rows("SELECT payload FROM alerts")}
    queued = (
        "SELECT payload FROM deliveries WHERE payload IN (SELECT id FROM payloads WHERE at < ?)"
    )
    needed.update(number for (number,) in session.rows(queued, [cutoff]))
    in_use: set[str] = set()
    for (number,) in session.rows("SELECT id FROM payloads WHERE at < ?", [cutoff]):
        if number in needed:
            in_use.update(_digests(session, "SELECT body FROM payloads WHERE id = ?", number))
        else:
            yield "DELETE FROM payloads WHERE id = ?", [number]

    stored = session.rows("SELECT digest FROM blobs WHERE at < ? AND part = 0", [cutoff])
    old = {digest for (digest,) in stored}
    for sql, parameter in (
        ("SELECT body FROM records WHERE nic >= 'I' AND nic < ?", "J"),
        ("SELECT body FROM alerts WHERE live = ?", 1),
        ("SELECT body FROM payloads WHERE at >= ? AND body LIKE '%<_stored %'", cutoff),
        ("SELECT request_digest FROM messages WHERE request IS NULL AND id > ?", 0),
    ):
        in_use.update(_digests(session, sql, parameter) if old else ())
    for digest in old - in_use:
        yield "DELETE FROM blobs WHERE digest = ? AND at < ?", [digest, cutoff]


def _digests(session: Session, sql: str, parameter: object) -> Iterator[str]:
    for (text,) in session.rows(sql, [parameter]):
        yield from _DIGEST.findall(text if isinstance(text, str) else text.decode())
