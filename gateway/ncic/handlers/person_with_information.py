"""Persons with information (MPF 10)."""

from collections.abc import Container

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.edits import record_edits
from gateway.ncic.execution import Answer, Work, modified
from gateway.ncic.handlers import supplemental
from gateway.ncic.records import names
from gateway.ncic.records.record import PersonWithInformation, Record


def enter(work: Work) -> Answer:
    person = PersonWithInformation(work.edited(work.transaction.fields))
    _check_mandatory(work, work.transaction.fields)
    record = work.own_record()
    work.save_persons(record, (*record.persons, person))
    return Answer([f"ENTER PWI DATA {work.identity()}"], record.nic)


def modify(work: Work) -> Answer:
    transaction = work.transaction
    changes = work.edited(transaction.fields)
    if not transaction.fields and not transaction.faults:
        work.fault(Rule.MISSING_DATA, "the message names no field to modify")
    record, person = _named(work)
    changed = PersonWithInformation(*modified(person, changes))
    _check_mandatory(work, changed.fields)
    _replace(work, record, person, changed)
    return Answer([f"MODIFY PWI DATA {_pin_and_nic(work, record)}"], record.nic)


def cancel(work: Work) -> Answer:
    record, person = _named(work)
    _replace(work, record, person, None)
    return Answer([f"CANCEL PWI DATA {_pin_and_nic(work, record)}"], record.nic)


def enter_supplemental(work: Work) -> Answer:
    new = supplemental.edited_identifiers(work)
    record, person = _named(work)
    supplements = supplemental.added(work, record, person, new)
    _replace(work, record, person, replace(person, supplements=supplements))
    return Answer([f"PWI SUPP {work.identity()}"], record.nic)


def cancel_supplemental(work: Work) -> Answer:
    supplemental.check_count(work)
    record, person = _named(work)
    kept, report = supplemental.without_identifiers(work, person)
    _replace(work, record, person, replace(person, supplements=kept))
    return Answer([f"CANCEL PWI SUPP {work.identity()}", *report], record.nic)


def _check_mandatory(work: Work, given: Container[str]) -> None:
    """MPF 10.5."""
    work.faults += [record_edits.missing(code) for code in ("PIN", "PMI") if code not in given]
    if "PIB" not in given and "PSS" not in given:
        work.fault(Rule.MISSING_IDENTIFIER, "a person with information needs PIB or PSS", "PIB")


def _named(work: Work) -> tuple[Record, PersonWithInformation]:
    record = work.own_record()
    name = names.exact(work.transaction.identity["PIN"])
    for person in record.persons:
        if names.exact(person.fields["PIN"]) == name:
            return record, person
    raise work.reject(Rule.NOT_ON_FILE, "the record has no person with this name", "PIN")


def _replace(
    work: Work, record: Record, old: PersonWithInformation, new: PersonWithInformation | None
) -> None:
    persons = (new if person is old else person for person in record.persons)
    work.save_persons(record, filter(None, persons))


def _pin_and_nic(work: Work, record: Record) -> str:
    return f"PIN/{work.transaction.identity['PIN']} NIC/{record.nic}"
