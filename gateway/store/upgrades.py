"""Steps of the storage format that work out new keys from what is stored."""

from msgspec import json

from gateway.amber.lifecycle.case import Case
from gateway.amber.to_ncic.draft import drafts
from gateway.ncic.context import Context
from gateway.ncic.records import index
from gateway.ncic.records.change_set import ChangeSet, EmptySource
from gateway.ncic.records.record import Record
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
    sql = "SELECT nic, body FROM records WHERE nic > ? AND nic < 'N' ORDER BY nic LIMIT 1000"
    last = "M"
    while page := connection.rows(sql, [last]):
        last = page[-1][0]
        records = (json.decode(body, type=Record) for _, body in page)
        rows = {
            (index.drawer(test=record.test) + key, record.nic)
            for record in records
            if not record.removal
            for key in index.possible_keys(record)
        }
        connection.many("INSERT INTO record_keys VALUES (?, ?) ON CONFLICT DO NOTHING", list(rows))
