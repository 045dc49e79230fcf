"""Persons with information (MPF 10)."""

from collections.abc import Container

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.edits import record_edits
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.handlers import supplemental
from gateway.ncic.records import names
from gateway.ncic.records.record import PersonWithInformation, Record, modified


def enter(execution: Execution) -> HandlerResult:
    person = PersonWithInformation(execution.edited(execution.transaction.fields))
    _check_mandatory(execution, execution.transaction.fields)
    record = execution.own_record()
    execution.save_persons(record, (*record.persons, person))
    return HandlerResult([f"ENTER PWI DATA {execution.identity()}"], record.nic)


def modify(execution: Execution) -> HandlerResult:
    transaction = execution.transaction
    changes = execution.edited(transaction.fields)
    if not transaction.fields and not transaction.faults:
        execution.fault(Rule.MISSING_DATA, "the message names no field to modify")
    record, person = _named(execution)
    changed = PersonWithInformation(*modified(person, changes))
    _check_mandatory(execution, changed.fields)
    _replace(execution, record, person, changed)
    return HandlerResult([f"MODIFY PWI DATA {_pin_and_nic(execution, record)}"], record.nic)


def cancel(execution: Execution) -> HandlerResult:
    record, person = _named(execution)
    _replace(execution, record, person, None)
    return HandlerResult([f"CANCEL PWI DATA {_pin_and_nic(execution, record)}"], record.nic)


def enter_supplemental(execution: Execution) -> HandlerResult:
    new = supplemental.edited_identifiers(execution)
    record, person = _named(execution)
    supplements = supplemental.added(execution, record, person, new)
    _replace(execution, record, person, replace(person, supplements=supplements))
    return HandlerResult([f"PWI SUPP {execution.identity()}"], record.nic)


def cancel_supplemental(execution: Execution) -> HandlerResult:
    supplemental.check_count(execution)
    record, person = _named(execution)
    kept, report = supplemental.without_identifiers(execution, person)
    _replace(execution, record, person, replace(person, supplements=kept))
    return HandlerResult([f"CANCEL PWI SUPP {execution.identity()}", *report], record.nic)


def _check_mandatory(execution: Execution, given: Container[str]) -> None:
    """MPF 10.5."""
    execution.faults += [record_edits.missing(code) for code in ("PIN", "PMI") if code not in given]
    if "PIB" not in given and "PSS" not in given:
        reason = "a person with information needs PIB or PSS"
        execution.fault(Rule.MISSING_IDENTIFIER, reason, "PIB")


def _named(execution: Execution) -> tuple[Record, PersonWithInformation]:
    record = execution.own_record()
    name = names.exact(execution.transaction.identity["PIN"])
    for person in record.persons:
        if names.exact(person.fields["PIN"]) == name:
            return record, person
    raise execution.reject(Rule.NOT_ON_FILE, "the record has no person with this name", "PIN")


def _replace(
    execution: Execution,
    record: Record,
    old: PersonWithInformation,
    new: PersonWithInformation | None,
) -> None:
    persons = (new if person is old else person for person in record.persons)
    execution.save_persons(record, filter(None, persons))


def _pin_and_nic(execution: Execution, record: Record) -> str:
    return f"PIN/{execution.transaction.identity['PIN']} NIC/{record.nic}"
