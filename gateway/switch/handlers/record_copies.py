"""Records between gateways: sharing those of an alert, and taking a copy or a report of removal."""

from msgspec.structs import replace

from gateway.amber.lifecycle.case import Case, Child
from gateway.findings import Finding, Rule
from gateway.formats.results import Result, ResultStatus
from gateway.ncic import engine
from gateway.ncic.notices import immediate
from gateway.ncic.records.record import Record
from gateway.ncic.spec.fields import tagged
from gateway.ncic.transaction import LIVE_HEADER, TEST_HEADER, Transaction
from gateway.ncic.transfer import copies
from gateway.ncic.transfer.copies import AlertedChild, Copy
from gateway.store.tables import alerts, shares
from gateway.store.tables.outbox import Delivery
from gateway.switch import sharing
from gateway.switch.inbound.intake import Caller, RefusalError
from gateway.switch.unit_of_work import UnitOfWork


def after_delivery(unit: UnitOfWork, delivery: Delivery) -> None:
    """A peer has shown by its answer that it takes copies. After an alert it gets its records."""
    catch_up(unit, delivery.peer)
    if delivery.key != "AA":
        return
    if case := alerts.carried_by(unit.session, delivery.message, delivery.payload):
        _share(unit, case, delivery.peer)


def catch_up(unit: UnitOfWork, peer: str) -> None:
    """Share the records of the alerts that the peer had from a release that shared none."""
    if shares.is_behind(unit.session, peer):
        shares.note_caught_up(unit.session, peer)
        for case in alerts.every(unit.session):
            if any(each.peer == peer for each in case.recipients):
                _share(unit, case, peer)


def _share(unit: UnitOfWork, case: Case, peer: str) -> None:
    nics = dict.fromkeys(nic for child in case.children for nic in child.nics)
    for record in filter(None, map(unit.file.record, nics)):
        if record.origin and record.origin.peer == peer:
            continue
        shares.add(unit.session, record.nic, peer, case.number)
        # One that is still to hear from its home is sent on when it does.
        if record.is_kept_elsewhere or not record.origin:
            context = unit.context()
            unit.send_copy(
                sharing.copy_for(peer, record, case, unit.session, unit.runtime, context)
            )


def _is_made_for_another(record: Record, case: Case, unit: UnitOfWork) -> bool:
    """Whether it was made from another gateway's alert, and no copy has taken its place yet."""
    if record.origin:
        return not record.origin.revision
    # An earlier release noted no origin, and the alert may have come by way of Nlets.
    is_of_our_state = record.ori[:2] == unit.runtime.ori[:2]
    return (
        record.ori == case.sender
        and not is_of_our_state
        and not shares.of(unit.session, record.nic)
    )


def take_copy(unit: UnitOfWork, copy: Copy, caller: Caller) -> Result:
    context = unit.context(test=copy.record.test)
    case, child = _alerted(unit, copy.child, test=context.test)
    known = filter(None, map(unit.file.record, child.nics if child else ()))
    made_here = [each for each in known if case and _is_made_for_another(each, case, unit)]
    for each in filter(None, (copies.held(copy.home, copy.record.nic, context), *made_here)):
        if objection := caller.peer.objection(each.ori, "AA"):
            raise RefusalError([Finding(Rule.FORBIDDEN, objection)])
    record = copies.file(copy, caller.peer.name, made_here, context)
    for nic in unit.file.dropped:
        shares.renumber(unit.session, nic, record.nic)
    if case and child and (unit.file.dropped or record.nic not in child.nics):
        kept = [nic for nic in child.nics if nic not in unit.file.dropped and nic != record.nic]
        child.nics = [record.nic, *kept] if record.ori == case.sender else [*kept, record.nic]
        case.note_records()
        alerts.save(unit.session, case, [], unit.now)
        if case.live and all(link.case != case.number for link in record.alerts):
            unit.file.put(replace(record, alerts=(*record.alerts, case.link)))
    return Result(ResultStatus.ACCEPTED, f"COPY FILED NIC/{record.nic}\n", nics=[record.nic])


def _alerted(
    unit: UnitOfWork, named: AlertedChild | None, *, test: bool
) -> tuple[Case | None, Child | None]:
    """Our own case and child. Every version of the alert has come before the copy."""
    if named is None:
        return None, None
    by_id = alerts.find(unit.session, named.sender, [f"id {named.alert_id.upper()}"])
    for case in by_id or alerts.latest_of(unit.session, named.sender):
        if case.test == test and (by_id or not (case.alert and case.alert.id)):
            in_its_place = case.children[named.position : named.position + 1]
            for child in (*in_its_place, *(case.children if named.name else ())):
                if child.draft.fields.get("NAM", "") == named.name:
                    return case, child
    return None, None


def take_report(unit: UnitOfWork, copy: Copy, caller: Caller) -> Result:
    """The removal is made here as if its agency had sent it here."""
    context, nic = unit.context(test=copy.record.test), copy.record.nic
    is_home = copy.home == unit.runtime.ori
    record = unit.file.record(nic) if is_home else copies.held(copy.home, nic, context)
    if record is None or caller.peer.name not in shares.of(unit.session, record.nic):
        raise RefusalError([Finding(Rule.FORBIDDEN, f"{nic} was not shared with this peer")])
    fields = dict(copy.record.removal)
    key, ori = fields.pop("MKE"), fields.pop("ORI")
    if record.removal:
        if key == "LM" and record.removal["ORI"] != ori:
            news = f"NIC/{record.nic}, WHICH IS RETIRED, WAS LOCATED BY {ori}. {tagged(fields)}"
            immediate.tell("$.L.", record.ori, "LOCATE", news, record, context)
        return Result(ResultStatus.ACCEPTED, f"ALREADY RETIRED NIC/{record.nic}\n")
    header = TEST_HEADER if context.test else LIVE_HEADER
    identity = {"NIC": record.nic, "OCA": record.fields["OCA"]}
    reply = engine.execute(Transaction(header, key, ori, identity, fields), context)
    status = ResultStatus.ACCEPTED if reply.accepted else ResultStatus.REJECTED
    return Result(status, reply.text, findings=list(reply.findings))
