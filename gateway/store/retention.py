"""Removing what is older than the retention period.

Records with their images, alerts with their history, and what is undelivered are never removed.
"""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import takewhile

from gateway.ncic.spec.dates import instant
from gateway.store.session import Session
from gateway.store.tables import log

AT_A_TIME = 1000
_DIGEST = re.compile("[0-9a-f]{64}")

Removals = Iterator[tuple[str, list[object]]]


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
    session.run(
        "DELETE FROM deliveries WHERE message <= ? AND state IN ('delivered', 'discarded')",
        [last.id],
    )
    session.run("DELETE FROM confirmations WHERE message <= ?", [last.id])
    anchor = f"{last.id}:{last.hash}"
    session.set("log anchor", anchor)
    log.append(session, now, log.timer_event("retention", reference=anchor))
    return len(expired)


def leftovers(session: Session, before: datetime) -> Removals:
    """Statements that remove what else has expired. Finding them only reads, and may be slow."""
    cutoff = instant(before)
    for (key,) in session.rows("SELECT DISTINCT key FROM inquiries WHERE at < ?", [cutoff]):
        yield "DELETE FROM inquiries WHERE key = ? AND at < ?", [key, cutoff]
    yield "DELETE FROM state WHERE name > 'traffic ' AND name < ?", [f"traffic {cutoff[:13]}"]

    unused = (
        "SELECT id FROM payloads WHERE at < ? EXCEPT SELECT payload FROM alerts "
        "EXCEPT SELECT payload FROM deliveries"
    )
    for (number,) in session.rows(unused, [cutoff]):
        yield "DELETE FROM payloads WHERE id = ?", [number]


def unused_blobs(session: Session, before: datetime, in_payloads: Iterable[str]) -> Removals:
    """As `leftovers`. The caller gives the digests that payloads refer to, as it wrote them."""
    cutoff = instant(before)
    stored = session.rows("SELECT digest FROM blobs WHERE at < ? AND part = 0", [cutoff])
    if not (old := {digest for (digest,) in stored}):
        return
    old.difference_update(in_payloads)
    for sql in (
        "SELECT body FROM records WHERE nic >= 'I' AND nic < 'J'",
        "SELECT body FROM alerts WHERE live = 1",
        "SELECT request_digest FROM messages WHERE request IS NULL",
    ):
        for (text,) in session.rows(sql):
            old.difference_update(_DIGEST.findall(text if isinstance(text, str) else text.decode()))
    for digest in old:
        yield "DELETE FROM blobs WHERE digest = ? AND at < ?", [digest, cutoff]
