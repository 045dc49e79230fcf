"""Alerts, and each version of them with the answer that it got."""

from datetime import datetime

from msgspec import Raw, Struct, json

from gateway.amber.case import Case
from gateway.amber.coding import Coding
from gateway.ncic.dates import instant
from gateway.store.session import Session, marks

_decode = json.Decoder(Case).decode
_REPLACING = (
    "ON CONFLICT (number) DO UPDATE SET live = excluded.live, changed = excluded.changed, "
    "published = excluded.published, payload = excluded.payload, body = excluded.body"
)


class Version(Struct, frozen=True):
    message: int
    number: str
    at: datetime
    status: str
    codings: list[Coding]
    result: Raw
    """The answer, in the JSON of the layer that made it."""


def get(session: Session, number: str) -> Case | None:
    rows = session.rows("SELECT body FROM alerts WHERE number = ?", [number])
    return _decode(rows[0][0]) if rows else None


def find(session: Session, sender: str, keys: list[str]) -> list[Case]:
    """Newest first."""
    if not keys:
        return []
    numbers = f"SELECT number FROM alert_keys WHERE key IN ({marks(len(keys))})"
    named = [f"{sender} {key}" for key in keys]
    # A new alert has none, and this costs half as much as what follows.
    if not session.rows(f"{numbers} LIMIT 1", named):
        return []
    sql = f"SELECT body FROM alerts WHERE number IN ({numbers}) ORDER BY changed DESC LIMIT 20"
    rows = session.rows(sql, named)
    return [_decode(body) for (body,) in rows]


def save(session: Session, case: Case, keys: list[str], now: datetime) -> None:
    published = instant(datetime.fromisoformat(case.editions[-1].sent)) if case.editions else None
    row = [case.number, int(case.live), instant(now), published, case.payload, json.encode(case)]
    session.insert("alerts", [row], _REPLACING)
    rows = [(f"{case.sender} {key}", case.number) for key in keys]
    session.insert("alert_keys", rows, "ON CONFLICT DO NOTHING")


def add_version(session: Session, sender: str, digest: str, version: Version) -> None:
    row = [version.message, f"{sender} {digest[:32]}", version.number, json.encode(version)]
    session.insert("alert_versions", [row])


def _versions(session: Session, clause: str, value: object) -> list[Version]:
    rows = session.rows(f"SELECT body FROM alert_versions WHERE {clause} ORDER BY message", [value])
    return [json.decode(body, type=Version) for (body,) in rows]


def version_with(session: Session, sender: str, digest: str) -> Version | None:
    return next(iter(_versions(session, "digest = ?", f"{sender} {digest[:32]}")), None)


def version_in(session: Session, message: int) -> Version | None:
    return next(iter(_versions(session, "message = ?", message)), None)


def history(session: Session, number: str) -> list[Version]:
    return _versions(session, "number = ?", number)


def recent(session: Session, most: int, *, live: bool) -> list[Case]:
    sql = "SELECT body FROM alerts WHERE live = ? ORDER BY changed DESC LIMIT ?"
    return [_decode(body) for (body,) in session.rows(sql, [int(live), most])]


def live_count(session: Session) -> int:
    return int(session.rows("SELECT count(*) FROM alerts WHERE live = 1")[0][0])


def published(session: Session, canceled_since: datetime, most: int) -> list[Case]:
    """Live alerts, and those canceled lately; of each the newest."""
    sql = (
        "SELECT body FROM alerts WHERE live = ? AND changed >= ? AND published >= ? "
        "ORDER BY changed DESC LIMIT ?"
    )
    since = instant(canceled_since)
    rows = session.rows(sql, [1, "", "", most]) + session.rows(sql, [0, since, since, most])
    return [_decode(body) for (body,) in rows]
