"""Records between gateways: sharing those of an alert, and taking a copy or a report of removal."""

from msgspec.structs import replace

from gateway.amber.lifecycle.case import Case, Child
from gateway.findings import Finding, Rule
from gateway.formats.results import Result, ResultStatus
from gateway.ncic import engine
from gateway.ncic.hits import REMOVALS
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


def share(unit: UnitOfWork, peer: str, delivered: list[Delivery]) -> bool:
    """For a peer that takes copies: after an alert it gets its records. False if none is due."""
    session = unit.session
    numbers = dict.fromkeys(each.alert for each in delivered if each.key == "AA")
    cases = list(filter(None, (alerts.get(session, number) for number in numbers)))
    if shares.is_behind(session, peer):
        shares.note_caught_up(session, peer)
        cases += [c for c in alerts.every(session) if any(r.peer == peer for r in c.recipients)]
    for case in cases:
        nics = dict.fromkeys(nic for child in case.every_child for nic in child.nics)
        for record in filter(None, map(unit.file.record, nics)):
            if not (record.origin and record.origin.peer == peer):
                shares.add(session, record.nic, peer, case.number)
                # One that is still to hear from its home is sent on when it does.
                if record.is_kept_elsewhere or not record.origin:
                    context = unit.context()
                    unit.send_copy(
                        sharing.copy_for(peer, record, case, session, unit.runtime, context)
                    )
    return bool(cases)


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
    before = copies.held(copy.home, copy.record.nic, context)
    for each in filter(None, (before, *made_here)):
        if objection := caller.peer.objection(each.ori, "AA"):
            raise RefusalError([Finding(Rule.FORBIDDEN, objection)])
    record = copies.file(copy, caller.peer.name, made_here, context)
    for nic in unit.file.dropped:
        shares.renumber(unit.session, nic, record.nic)
    if case and child and copy.child:
        case.home_label = copy.child.label
        _join(unit, record, case, child)
        if copy.record.removal and not (before and before.origin and before.origin.is_removed):
            _tell_other_owners(unit, record, child)
    return Result(ResultStatus.ACCEPTED, f"COPY FILED NIC/{record.nic}\n", nics=[record.nic])


def _join(unit: UnitOfWork, record: Record, case: Case, child: Child) -> None:
    """Make it one of the child's records, here and for the gateways that had the alert from us."""
    session, dropped = unit.session, unit.file.dropped
    for peer in {peer for nic in child.nics for peer in shares.of(session, nic)}:
        if record.origin and peer != record.origin.peer:
            shares.add(session, record.nic, peer, case.number)
    kept = [nic for nic in child.nics if nic not in dropped and nic != record.nic]
    child.nics = [record.nic, *kept] if record.ori == case.sender else [*kept, record.nic]
    case.note_records()
    alerts.save(session, case, [], unit.now)
    if case.live and any(each is child for each in case.children):
        links = {link.case: link for link in (*record.alerts, case.link)}
        unit.file.put(replace(record, alerts=tuple(links.values())))


def _tell_other_owners(unit: UnitOfWork, removed: Record, child: Child) -> None:
    """An agency here may have a record of its own for the child, which only it can clear."""
    context = unit.context(test=removed.test)
    done = f"WAS {REMOVALS[removed.removal['MKE']]} BY {removed.removal['ORI']}"
    for own in (r for r in filter(None, map(context.record, child.nics)) if not r.origin):
        news = f"NIC/{removed.nic} OF {removed.ori}, ON THE SUBJECT OF YOUR RECORD, {done}."
        immediate.tell("$.H.", own.ori, "RELATED RECORD", news, own, context)


def _alerted(
    unit: UnitOfWork, named: AlertedChild | None, *, test: bool
) -> tuple[Case | None, Child | None]:
    """Our own case and child. Every version of the alert has come before the copy."""
    if named is None:
        return None, None
    by_id = alerts.find(unit.session, named.sender, [f"id {named.alert_id.upper()}"])
    for case in by_id or alerts.latest_of(unit.session, named.sender):
        if case.test == test and (by_id or not (case.alert and case.alert.id)):
            in_its_place = case.every_child[named.position : named.position + 1]
            for child in (*in_its_place, *(case.every_child if named.name else ())):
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
