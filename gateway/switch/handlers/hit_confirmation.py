"""Hit confirmation: a YQ must be answered in ten minutes if urgent, and in an hour if routine."""

import re
from datetime import timedelta

from gateway.formats.nlets.envelope import Message
from gateway.formats.xml.namespaces import local
from gateway.ncic.spec.dates import instant
from gateway.store.tables import confirmations
from gateway.store.tables.confirmations import ANSWERED, OVERDUE, Confirmation
from gateway.switch.unit_of_work import UnitOfWork

_URGENT, _ROUTINE = timedelta(minutes=10), timedelta(hours=1)
_NIC = re.compile(r"\b[A-Z]\d{9}\b")


def track(unit: UnitOfWork, message: Message) -> None:
    """Nlets' own element names for these are not public, so the body is read by what it says."""
    header, session = message.header, unit.session
    if header.key not in ("YQ", "YR"):
        return
    subject = [(local(each.tag), (each.text or "").strip().upper()) for each in message.body.iter()]
    nic = next((match[0] for _, text in subject if (match := _NIC.search(text))), "")
    for other in header.destinations:
        if header.key == "YQ":
            is_routine = any(
                ("Priority" in name and text in ("R", "ROUTINE")) or "PRI/R" in text
                for name, text in subject
            )
            due = instant(unit.now + (_ROUTINE if is_routine else _URGENT))
            request = Confirmation(unit.id, other, header.sender, nic, header.control, due)
            confirmations.add(session, request)
            continue
        waiting = confirmations.unanswered(session, header.sender, other)
        by_nic = [each for each in waiting if nic and each.nic == nic]
        unsure = [each for each in waiting if not (nic and each.nic)]
        by_control = [each for each in unsure if each.control == header.control]
        for request in by_nic or (by_control or unsure)[:1]:
            confirmations.set_state(session, request, ANSWERED)


def flag_overdue(unit: UnitOfWork) -> int:
    late = confirmations.past_due(unit.session, unit.now)
    for request in late:
        confirmations.set_state(unit.session, request, OVERDUE)
        about = f" ON NIC/{request.nic}" if request.nic else ""
        text = f"HIT CONFIRMATION OVERDUE{about}: {request.responder} OWES {request.requester} A YR"
        for to in (request.requester, request.responder):
            unit.tell("SM", to, text, request.control)
    return len(late)
