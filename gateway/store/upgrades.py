"""Steps of the storage format that work out new keys from what is stored."""

from collections.abc import Callable, Iterable

from msgspec import json

from gateway.amber.lifecycle.case import Case
from gateway.amber.to_ncic.draft import drafts
from gateway.ncic.context import Context
from gateway.ncic.records import index
from gateway.ncic.records.change_set import ChangeSet, EmptySource
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.settings import Settings
from gateway.store.backends.base import Connection


def add_lookouts(connection: Connection) -> None:
    """Format 2: a live alert is found by its sender, its suspects and a plate with no child."""
    for (body,) in connection.rows("SELECT body FROM alerts WHERE live = 1"):
        case = json.decode(body, type=Case)
        if case.alert:
            context = Context(ChangeSet(EmptySource()), case.opened, Settings(), test=case.test)
            case.watch_for(drafts(case.alert, case.sender, context))
        connection.run(
            "UPDATE alerts SET body = ? WHERE number = ?", [json.encode(case), case.number]
        )
        rows = [(key, case.number) for key in case.standing_keys()]
        connection.many("INSERT INTO alert_keys VALUES (?, ?) ON CONFLICT DO NOTHING", rows)


def add_possible_matches(connection: Connection) -> None:
    """Format 3: a record is found by a part of its surname, and by a number nearly right."""
    _add_keys(connection, lambda record: () if record.removal else _possible_keys(record))


def add_agency_keys(connection: Connection) -> None:
    """Format 4: an active record is found by its agency, and a retired one as a possible match."""
    _add_keys(connection, lambda r: _possible_keys(r) if r.removal else [index.key("ORI", r.ori)])


def widen_lookouts(connection: Connection) -> None:
    """Format 4: a live alert is a possible match too. No alert's records are shared yet."""
    for (body,) in connection.rows("SELECT body FROM alerts WHERE live = 1"):
        case = json.decode(body, type=Case)
        rows = [(key, case.number) for key in case.standing_keys()]
        connection.many("INSERT INTO alert_keys VALUES (?, ?) ON CONFLICT DO NOTHING", rows)
    if connection.rows("SELECT 1 FROM alerts LIMIT 1"):
        connection.run("INSERT INTO state VALUES ('alerts before shares', 'yes')")


def note_editions(connection: Connection) -> None:
    """Format 4: a public form that is still to be delivered says which kind of edition it is."""
    for status, kind in (("Activate", "Alert"), ("Update", "Update"), ("Cancel", "Cancel")):
        connection.run(
            "UPDATE deliveries SET edition = ? WHERE public = 1 AND state <> 'delivered' "
            "AND (SELECT body FROM payloads WHERE id = deliveries.payload) LIKE ?",
            [kind, f"%AmberAlertStatusText>{status}<%"],
        )


def _possible_keys(record: Record) -> Iterable[str]:
    return index.possible_keys(record) if record.kind is RecordKind.MISSING else ()


def _add_keys(connection: Connection, keys_of: Callable[[Record], Iterable[str]]) -> None:
    """To the records of missing and unidentified persons."""
    sql = "SELECT nic, body FROM records WHERE nic > ? ORDER BY nic LIMIT 1000"
    last = "M"
    while page := connection.rows(sql, [last]):
        last = page[-1][0]
        records = (json.decode(body, type=Record) for _, body in page)
        rows = {
            (index.drawer(test=record.test, retired=bool(record.removal)) + key, record.nic)
            for record in records
            for key in keys_of(record)
        }
        connection.many("INSERT INTO record_keys VALUES (?, ?) ON CONFLICT DO NOTHING", list(rows))
