"""What peer gateways must be told of the records that they have had an alert for."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from gateway.amber.lifecycle.case import Case
from gateway.config.runtime import RuntimeConfig
from gateway.formats.ncic import record_copy
from gateway.formats.nlets.envelope import Header
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import ChangeSet
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.transfer import copies
from gateway.ncic.transfer.copies import AlertedChild
from gateway.store.session import Session
from gateway.store.tables import alerts, counters, shares


class CopyMessage(NamedTuple):
    """A copy or a report, for one peer."""

    peer: str
    header: Header
    body: str
    via: tuple[str, ...] = ()
    alert: str = ""


def after_changes(
    session: Session, runtime: RuntimeConfig, context: Context
) -> Iterator[CopyMessage]:
    """Copies go away from a record's home, and the report of a removal toward it."""
    for before, record in _changed_persons(context.file):
        origin = record.origin
        if origin and not origin.revision:
            continue
        is_newly_removed = bool(record.removal) and not (before and before.removal)
        revision_before = before.origin.revision if before and before.origin else 0
        is_unreported = record.removal and (is_newly_removed or not revision_before)
        if origin and is_unreported and not origin.is_removed:
            yield _report(record, context)
        if origin is None or origin.revision != revision_before or is_newly_removed:
            for peer, number in shares.of(session, record.nic).items():
                if peer in runtime.peers and (case := alerts.get(session, number)):
                    yield copy_for(peer, record, case, session, runtime, context)


def _changed_persons(file: ChangeSet) -> Iterator[tuple[Record | None, Record]]:
    """A timer that is struck off, or the note of a hit, is no change."""
    nics = set()
    for nic, record in file.changed.items():
        before = file.stored.get(nic)
        if record.picture and before:
            nics.add(record.fields["NIC"])
        elif record.kind is RecordKind.MISSING and (before or record.origin):
            nics |= {nic} if before is None or _news(before) != _news(record) else set()
    for record in filter(None, map(file.record, sorted(nics))):
        yield file.stored.get(record.nic), record


def _news(record: Record) -> object:
    return record.updated, record.search_names, record.cross_references, record.origin


def copy_for(
    peer: str,
    record: Record,
    case: Case,
    session: Session,
    runtime: RuntimeConfig,
    context: Context,
) -> CopyMessage:
    """It is sent as the alert's sender, whom the peer has taken the alert from."""
    context = Context(context.file, context.now, context.settings, test=record.test)
    if origin := record.origin:
        copy = copies.of(record, origin.home, origin.revision, context)
    else:
        copy = copies.of(record, runtime.ori, counters.next_revision(session, context.now), context)
    alert_id = case.alert.id if case.alert else ""
    for position, child in enumerate(case.every_child):
        if record.nic in child.nics:
            name = child.draft.fields.get("NAM", "")
            copy = replace(
                copy, child=AlertedChild(case.sender, alert_id, position, name, case.link.label)
            )
    body = record_copy.write(record_copy.COPY, copy)
    via = (origin.home,) if origin else ()
    return CopyMessage(peer, Header(record_copy.COPY, case.sender), body, via, case.number)


def _report(record: Record, context: Context) -> CopyMessage:
    origin = record.origin
    assert origin is not None
    copy = replace(copies.of(record, origin.home, origin.revision, context), images=())
    header = Header(record_copy.REPORT, record.removal["ORI"])
    return CopyMessage(origin.peer, header, record_copy.write(header.key, copy))
