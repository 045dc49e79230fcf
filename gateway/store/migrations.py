"""The tables, as numbered steps. A released step is never edited; a change is a new step."""

from collections.abc import Callable
from secrets import token_hex

from gateway.store import upgrades
from gateway.store.backends.base import Connection, StoreError

_Part = str | Callable[[Connection], None]
_STEPS: tuple[_Part | tuple[_Part, ...], ...] = (
    """
    CREATE TABLE state (name {key} PRIMARY KEY, value TEXT NOT NULL) {index_only};

    CREATE TABLE log (
        id {id} PRIMARY KEY, at {key} NOT NULL, actor TEXT NOT NULL, source TEXT NOT NULL,
        door TEXT NOT NULL, action TEXT NOT NULL, ori TEXT NOT NULL, reference TEXT NOT NULL,
        outcome TEXT NOT NULL, status INTEGER NOT NULL, digest TEXT NOT NULL, hash TEXT NOT NULL);
    CREATE INDEX log_by_action ON log (action, id);
    CREATE INDEX log_by_ori ON log (ori, id);
    CREATE INDEX log_by_reference ON log (reference, id) WHERE reference <> '';
    CREATE INDEX log_refusals ON log (id) WHERE status >= 400;
    CREATE INDEX refusals_by_action ON log (action, id) WHERE status >= 400;
    CREATE INDEX refusals_by_ori ON log (ori, id) WHERE status >= 400;
    CREATE TABLE messages (
        id {id} PRIMARY KEY, idempotency TEXT, request_digest TEXT NOT NULL, request {blob},
        reply TEXT NOT NULL);
    CREATE UNIQUE INDEX messages_by_key ON messages (idempotency) WHERE idempotency IS NOT NULL;
    CREATE TABLE blobs (
        digest {key} NOT NULL, part INTEGER NOT NULL, at {key} NOT NULL, data {blob} NOT NULL,
        PRIMARY KEY (digest, part));

    CREATE TABLE records (nic {key} PRIMARY KEY, body {blob} NOT NULL);
    CREATE TABLE record_keys (key {key} NOT NULL, nic {key} NOT NULL, PRIMARY KEY (key, nic))
        {index_only};
    CREATE TABLE inquiries (key {key} NOT NULL, at {key} NOT NULL, ori TEXT NOT NULL,
        text TEXT NOT NULL);
    CREATE INDEX inquiries_by_key ON inquiries (key, at);
    CREATE TABLE codes (list {key} NOT NULL, code {key} NOT NULL, PRIMARY KEY (list, code))
        {index_only};

    CREATE TABLE alerts (
        number {key} PRIMARY KEY, live INTEGER NOT NULL, changed {key} NOT NULL,
        published {key}, payload {id} NOT NULL, body {blob} NOT NULL);
    CREATE INDEX alerts_by_change ON alerts (live, changed);
    CREATE TABLE alert_keys (key {key} NOT NULL, number {key} NOT NULL, PRIMARY KEY (key, number))
        {index_only};
    CREATE TABLE alert_versions (
        message {id} PRIMARY KEY, digest {key} NOT NULL UNIQUE, number {key} NOT NULL,
        body {blob} NOT NULL);
    CREATE INDEX versions_by_alert ON alert_versions (number);

    CREATE TABLE payloads (id {id} PRIMARY KEY, at {key} NOT NULL, body TEXT NOT NULL);
    CREATE TABLE deliveries (
        id {id} PRIMARY KEY, message {id} NOT NULL, peer TEXT NOT NULL, mailbox TEXT NOT NULL,
        destination TEXT NOT NULL, key TEXT NOT NULL, sender TEXT NOT NULL, control TEXT NOT NULL,
        payload {id} NOT NULL, public INTEGER NOT NULL, priority INTEGER NOT NULL,
        via TEXT NOT NULL, received TEXT NOT NULL, received_count {id} NOT NULL,
        sent_count {id} NOT NULL, queued {key} NOT NULL, state TEXT NOT NULL,
        attempts INTEGER NOT NULL, warned INTEGER NOT NULL, error TEXT NOT NULL,
        finished {key} NOT NULL);
    CREATE INDEX waiting_by_peer ON deliveries (peer, priority, id) WHERE state = 'waiting';
    CREATE INDEX waiting_by_mailbox ON deliveries (peer, mailbox, priority, id)
        WHERE state = 'waiting';
    CREATE INDEX parked ON deliveries (id) WHERE state = 'parked';
    CREATE INDEX deliveries_by_message ON deliveries (message);

    CREATE TABLE confirmations (
        message {id} NOT NULL, responder TEXT NOT NULL, requester TEXT NOT NULL, nic TEXT NOT NULL,
        control TEXT NOT NULL, due {key} NOT NULL, state TEXT NOT NULL,
        PRIMARY KEY (message, responder));
    CREATE INDEX unanswered ON confirmations (state, due)
    """,
    upgrades.add_lookouts,
    upgrades.add_possible_matches,
    (
        """
        CREATE TABLE shares (nic {key} NOT NULL, peer {key} NOT NULL, alert {key} NOT NULL,
            PRIMARY KEY (nic, peer)) {index_only};
        ALTER TABLE deliveries ADD COLUMN alert TEXT NOT NULL DEFAULT '';
        ALTER TABLE deliveries ADD COLUMN edition TEXT NOT NULL DEFAULT '';
        ALTER TABLE deliveries ADD COLUMN receipt TEXT NOT NULL DEFAULT '';
        UPDATE deliveries SET alert = coalesce(
            (SELECT number FROM alert_versions WHERE message = deliveries.message),
            (SELECT min(number) FROM alerts WHERE payload = deliveries.payload), '')
            WHERE key = 'AA';
        CREATE INDEX public_by_alert ON deliveries (alert, peer, id) WHERE public = 1
        """,
        upgrades.add_agency_keys,
        upgrades.widen_lookouts,
        upgrades.note_editions,
    ),
)


def _parts(version: int) -> list[_Part]:
    """All that comes after this format."""
    return [p for step in _STEPS[version:] for p in (step if isinstance(step, tuple) else [step])]


_STATEMENTS = [each for part in _parts(0) if isinstance(part, str) for each in part.split(";")]
TABLES = tuple(part.split()[2] for part in _STATEMENTS if "CREATE TABLE" in part)


def migrate(connection: Connection) -> None:
    """Bring the database up to date, all at once or not at all."""
    if _version(connection) == len(_STEPS):
        return
    connection.begin_writing()
    version = _version(connection)
    if version > len(_STEPS):
        connection.roll_back()
        raise StoreError(f"the database has format {version}, from a newer release than this one")
    for step in _parts(version):
        if not isinstance(step, str):
            step(connection)
            continue
        for statement in step.format(**connection.types).split(";"):
            connection.run(statement)
    if version == 0:
        connection.many(
            "INSERT INTO state VALUES (?, ?)", [("format", "0"), ("name", token_hex(4))]
        )
    connection.run("UPDATE state SET value = ? WHERE name = 'format'", [str(len(_STEPS))])
    connection.run("COMMIT")


def _version(connection: Connection) -> int:
    if not connection.has_table("state"):
        return 0
    return int(connection.rows("SELECT value FROM state WHERE name = 'format'")[0][0])
