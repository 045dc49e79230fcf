"""Alerts, and each version of them with the answer that it got."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime

from msgspec import Raw, Struct, json

from gateway.amber.alert import Source
from gateway.amber.lifecycle.case import ANY, LOOKOUT, PENDING, UNMATCHED, Case
from gateway.amber.to_ncic.coding import Coding
from gateway.ncic.records.lookouts import Lookout
from gateway.ncic.spec.dates import instant
from gateway.store.backends.base import marks
from gateway.store.session import Session
from gateway.store.tables import changes

MAX_LIVE = 100
"""The live alerts of one sender, or of one suspect or plate, that are looked at."""

_decode = json.Decoder(Case).decode
_LIVE = "AND live + 0 = 1"  # The sum keeps the planner from walking every live alert.
_REPLACING = (
    "ON CONFLICT (number) DO UPDATE SET live = excluded.live, changed = excluded.changed, "
    "published = excluded.published, payload = excluded.payload, body = excluded.body"
)


class Version(Struct, frozen=True):
    """One message about an alert, with how it was read and answered."""

    message: int
    number: str
    at: datetime
    status: str
    codings: list[Coding]
    result: Raw
    """The answer, in the JSON of the layer that made it."""
    sources: list[tuple[str, Source]] = []
    """Each fact that was read from a text, after whom or what it is about."""


def get(session: Session, number: str) -> Case | None:
    rows = session.rows("SELECT body FROM alerts WHERE number = ?", [number])
    return _decode(rows[0][0]) if rows else None


def _with_keys(session: Session, keys: list[str], only: str, most: int) -> list[Case]:
    numbers = f"SELECT number FROM alert_keys WHERE key IN ({marks(len(keys))})"
    # A new alert has none, and this costs half as much as what follows.
    if not (keys and session.rows(f"{numbers} LIMIT 1", keys)):
        return []
    sql = f"SELECT body FROM alerts WHERE number IN ({numbers}) {only} ORDER BY changed DESC"
    return [_decode(body) for (body,) in session.rows(f"{sql} LIMIT {most:d}", keys)]


def find(session: Session, sender: str, keys: list[str]) -> list[Case]:
    """Newest first."""
    return _with_keys(session, [f"{sender} {key}" for key in keys], "", 20)


def live_of(session: Session, sender: str) -> list[Case]:
    """Newest first."""
    return _with_keys(session, [f"{sender} {ANY}"], _LIVE, MAX_LIVE)


def latest_of(session: Session, sender: str) -> list[Case]:
    """Live or not, newest first."""
    return _with_keys(session, [f"{sender} {ANY}"], "", MAX_LIVE)


def every(session: Session, *, only_live: bool = False) -> Iterator[Case]:
    """Oldest first."""
    sql = "SELECT number FROM alerts WHERE live >= ? ORDER BY changed"
    numbers = session.rows(sql, [int(only_live)])
    return filter(None, (get(session, number) for (number,) in numbers))


def awaiting(session: Session) -> list[Case]:
    """The live alerts whose public form waits for an operator's word, oldest first."""
    return [c for c in _with_keys(session, [PENDING], _LIVE, 1000)[::-1] if c.pending]


def lookout_keys(keys: Iterable[str]) -> list[str]:
    """As they are stored."""
    return [f"{LOOKOUT} {key}" for key in keys]


def lookouts(session: Session, keys: Collection[str]) -> list[Lookout]:
    cases = _with_keys(session, lookout_keys(keys), _LIVE, MAX_LIVE)
    return [case.lookout for case in cases if case.lookout]


def unmatched_cancels(session: Session, most: int) -> list[tuple[Case, list[Case]]]:
    """The newest cancels that ended nothing, each with the live alerts that it may still mean."""
    sql = "SELECT number FROM alert_keys WHERE key = ? ORDER BY number DESC LIMIT ?"
    cancels = (get(session, number) for (number,) in session.rows(sql, [UNMATCHED, most]))
    found = [
        (each, [c for c in live_of(session, each.sender) if c.number in each.unmatched])
        for each in filter(None, cancels)
    ]
    return [(cancel, meant) for cancel, meant in found if meant]


def save(session: Session, case: Case, keys: list[str], now: datetime) -> None:
    published = instant(datetime.fromisoformat(case.editions[-1].sent)) if case.editions else None
    row = [case.number, int(case.live), instant(now), published, case.payload, json.encode(case)]
    session.insert("alerts", [row], _REPLACING)
    named, standing = (f"{case.sender} {key}" for key in keys), case.standing_keys()
    changes.note(session, [case.number, *standing])
    rows = [(key, case.number) for key in dict.fromkeys((*named, *standing))]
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
    """Without tests. That a case is one is among its first fields, so the rest is not read."""
    starts = session.rows("SELECT substr(body, 1, 160) FROM alerts WHERE live = 1")
    return sum(b'"test":true' not in bytes(start) for (start,) in starts)


def published(session: Session, canceled_since: datetime, most: int) -> list[Case]:
    """Live alerts, and those canceled lately; of each the newest."""
    sql = (
        "SELECT body FROM alerts WHERE live = ? AND changed >= ? AND published >= ? "
        "ORDER BY changed DESC LIMIT ?"
    )
    since = instant(canceled_since)
    rows = session.rows(sql, [1, "", "", most]) + session.rows(sql, [0, since, since, most])
    return [case for (body,) in rows if not (case := _decode(body)).is_held]
