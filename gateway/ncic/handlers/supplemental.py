"""Aliases and other identifiers, of the missing person (MPF 8) or a PWI (MPF 10.16 on)."""

from msgspec.structs import replace

from gateway.findings import Finding, Rule
from gateway.ncic.edits import record_edits
from gateway.ncic.execution import Answer, Work
from gateway.ncic.records import names
from gateway.ncic.records.record import Described, Identifier, Record
from gateway.ncic.spec.fields import FIELDS, IDENTIFIERS_PER_MESSAGE, tagged

_BASE_FIELD = {"AKA": "NAM", "PAK": "PIN"}
_LONGEST_ECHO = 100


def enter(work: Work) -> Answer:
    new = edited_identifiers(work)
    record = work.own_record()
    for number, kind in (each.values for each in new if each.code == "IMN"):
        # MPF 8.8.6
        image = work.context.record(number)
        if image is None:
            work.fault(Rule.NOT_ON_FILE, "no active image has this number", "IMN")
        elif image.fields["IMT"] != kind:
            work.fault(Rule.FIELD_ERROR, "image type must be that of the image on file", "IMT")
    work.save(record, replace(record, supplements=added(work, record, record, new)))
    return Answer([f"SUPP {work.identity()}"], record.nic)


def cancel(work: Work) -> Answer:
    check_count(work)
    record = work.own_record()
    kept, report = without_identifiers(work, record)
    work.save(record, replace(record, supplements=kept))
    return Answer([f"CANCEL SUPP {work.identity()}", *report], record.nic)


def check_count(work: Work) -> None:
    count = len(work.transaction.identifiers)
    if count > IDENTIFIERS_PER_MESSAGE:
        raise work.reject(Rule.MAXIMUM, f"one message may carry nine identifiers, not {count}")
    if not count and not work.faults:
        work.fault(Rule.MISSING_DATA, "the message has no identifier")


def edited_identifiers(work: Work) -> list[Identifier]:
    check_count(work)
    passed = []
    for identifier in work.transaction.identifiers:
        given = identifier.fields
        if not work.from_alert:
            work.faults += record_edits.set_gaps(identifier.code, given)
        if given and len(work.edited(given)) == len(given):
            passed.append(identifier)
    return passed


def added(
    work: Work, record: Record, holder: Described, new: list[Identifier]
) -> tuple[Identifier, ...]:
    """The holder's supplemental data with these; one that it already has is a fault."""
    supplements = list(holder.supplements)
    for identifier in new:
        code = identifier.code
        if is_held(identifier, Described(holder.fields, tuple(supplements))):
            work.on_file(record, f"the record already has this {FIELDS[code].title}", code)
        else:
            supplements.append(identifier)
    return tuple(supplements)


def is_held(identifier: Identifier, holder: Described) -> bool:
    code = identifier.code
    base = Identifier(code, Identifier.of(_BASE_FIELD.get(code, code), holder.fields).values)
    return _compared(identifier) in map(_compared, [base, *holder.supplements])


def _compared(identifier: Identifier) -> tuple[str, ...]:
    return identifier.code, *map(names.exact, identifier.values)


def without_identifiers(work: Work, holder: Described) -> tuple[tuple[Identifier, ...], list[str]]:
    """MPF 8.13.2: cancel all that can be canceled, and list the rest by cause."""
    kept = list(holder.supplements)
    canceled, faulty, absent = [], [], []
    failures = []
    for asked in work.transaction.identifiers:
        line = tagged(asked.fields)[:_LONGEST_ECHO] or f"{asked.code}/"
        if reason := _cancellation_fault(asked):
            faulty.append(line)
            failures.append(Finding(Rule.SUPP_MFC_ERROR, reason, asked.code))
        elif match := _match(asked, kept):
            kept.remove(match)
            canceled.append(tagged(match.fields))
        else:
            absent.append(line)
            reason = f"the supplemental record has no such {FIELDS[asked.code].title}"
            failures.append(Finding(Rule.NOT_ON_FILE, reason, asked.code))
    (work.remarks if canceled else work.faults).extend(failures)
    for heading, lines in (("REJ SUPP MFC ERROR", faulty), ("REJ SUPP NOT ON FILE", absent)):
        work.failed_items += [heading, *lines] if lines else []
    return tuple(kept), canceled + work.failed_items


def _cancellation_fault(asked: Identifier) -> str | None:
    # Code lists are not consulted: a code that has been withdrawn must still come off a record.
    faults = (FIELDS[code].fault(value) for code, value in asked.fields.items())
    return next(filter(None, faults), None) if asked.fields else f"{asked.code} is empty"


def _match(asked: Identifier, held: list[Identifier]) -> Identifier | None:
    """MPF 8.13: character for character, except that VIN and VMA are enough for a vehicle."""
    same = [each for each in held if _compared(each) == _compared(asked)]
    if not same and asked.code == "VIN" and {"VIN", "VMA"} <= asked.fields.keys():
        same = [each for each in held if asked.fields.items() <= each.fields.items()]
    return same[0] if same else None
