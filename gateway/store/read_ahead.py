"""The file as inquiries see it: read for a whole group in one statement, and watched."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from msgspec import json

from gateway.ncic.records import index
from gateway.ncic.records.change_set import END, Entry, Range
from gateway.ncic.records.lookouts import Lookout
from gateway.ncic.records.record import Record
from gateway.ncic.search.reads import Reads
from gateway.store.backends.base import MAX_IN_A_RANGE
from gateway.store.session import Session
from gateway.store.tables import alerts, changes, codes, records
from gateway.store.tables.records import Records

STATE_READ = (changes.COUNTER, codes.EDITION)
"""The values of `state` that inquiries ask for."""
_MAX_RECORDS = 400
# One statement, and so one round trip. Each row's first column says what it is.
_READ_AHEAD = f"""
    SELECT 'entry', k.key, k.nic, NULL FROM {{keys_within}}
    UNION ALL SELECT 'record', '', h.nic, (SELECT body FROM records WHERE nic = h.nic) FROM (
        SELECT k.nic FROM {{keys_within}} UNION SELECT value FROM {{listed}} LIMIT {_MAX_RECORDS}
    ) AS h
    UNION ALL SELECT 'unused', value, '', NULL FROM {{listed}} AS l
        WHERE (SELECT 1 FROM alert_keys WHERE key = l.value LIMIT 1) IS NULL"""


class ReadAhead:
    """What a group of inquiries has foreseen, as of the session's open transaction."""

    def __init__(self, session: Session, group: Sequence[Reads]) -> None:
        self.session = session
        self.ranges: dict[str, list[Range]] = defaultdict(list)
        self.entries: dict[str, set[Entry]] = defaultdict(set)
        """Like `ranges`, by the heads of the keys."""
        self.bodies: dict[str, bytes | None] = {}
        self.unused_keys: set[str] = set()
        """Those that no alert has."""
        if group:
            self._read(group)

    def _read(self, group: Sequence[Reads]) -> None:
        ends = dict(sorted(each for reads in group for each in reads.ranges))
        wanted = (
            ends,
            {start: start + END for reads in group for start in reads.hits},
            [nic for reads in group for nic in reads.nics],
            alerts.lookout_keys(key for reads in group for key in reads.lookouts),
        )
        sql = _READ_AHEAD.format_map(self.session.connection.phrases)
        for kind, key, nic, body in self.session.rows(
            sql, [json.encode(w).decode() for w in wanted]
        ):
            if kind == "entry":
                self.entries[index.head(key)].add((key, nic))
            elif kind == "record":
                self.bodies[nic] = body
            else:
                self.unused_keys.add(key)
        for low, high in ends.items():
            if len(self.entries.get(head := index.head(low), ())) < MAX_IN_A_RANGE:
                self.ranges[head].append((low, high))

    def between(self, head: str, low: str, high: str) -> list[Entry] | None:
        """None if it was not foreseen."""
        for start, end in self.ranges.get(head, ()):
            if start <= low and high <= end:
                return sorted(e for e in self.entries.get(head, ()) if low <= e[0] < high)
        return None


class InquirySource(Records):
    """The `RecordSource` of one inquiry. It notes what the answer rests on."""

    def __init__(self, ahead: ReadAhead) -> None:
        super().__init__(ahead.session)
        self._ahead = ahead
        self._changes = changes.count(ahead.session)
        self._read: set[str] = set()
        self._has_read_widely = False

    def is_current(self, session: Session) -> bool:
        """Under the write lock: whether the answer would be the same now."""
        read = None if self._has_read_widely else self._read
        return not changes.have_touched(session, read, self._changes)

    def record(self, nic: str) -> Record | None:
        self._read.add(nic)
        if nic not in self._ahead.bodies:
            return super().record(nic)
        return records.decode(body) if (body := self._ahead.bodies[nic]) else None

    def entries_at(self, keys: Collection[str]) -> Iterable[Entry]:
        self._read.update(keys)
        found = [self._ahead.between(index.head(key), key, key + END) for key in keys]
        if None in found:
            return super().entries_at(keys)
        return [entry for entries in found for entry in entries or () if entry[0] in keys]

    def entries_between(self, low: str, high: str, most: int | None) -> Iterable[Entry]:
        head = index.head(low)
        self._read.add(head)
        self._has_read_widely |= not (head and high.startswith(head))
        found = self._ahead.between(head, low, high)
        return super().entries_between(low, high, most) if found is None else found[:most]

    def lookouts(self, keys: Collection[str]) -> Iterable[Lookout]:
        stored = alerts.lookout_keys(keys)
        found = [] if self._ahead.unused_keys.issuperset(stored) else list(super().lookouts(keys))
        self._read.update(stored, (each.alert.case for each in found))
        return found
