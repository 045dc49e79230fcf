"""Aliases and other identifiers, of the missing person (MPF 8) or a PWI (MPF 10.16 on)."""

from msgspec.structs import replace

from gateway.findings import Finding, Rule
from gateway.ncic.context import Context
from gateway.ncic.edits import record_edits
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.records import names
from gateway.ncic.records.record import FieldSet, Identifier, Record
from gateway.ncic.spec.fields import FIELDS, IDENTIFIERS_PER_MESSAGE, Fields, tagged

_BASE_FIELD = {"AKA": "NAM", "PAK": "PIN"}
_MAX_ECHO_LENGTH = 100


def enter(execution: Execution) -> HandlerResult:
    new = edited_identifiers(execution)
    record = execution.own_record()
    for number, kind in (each.values for each in new if each.code == "IMN"):
        # MPF 8.8.6
        image = execution.context.record(number)
        if image is None or not (execution.from_alert or _is_in_use(image, execution.context)):
            execution.fault(Rule.NOT_ON_FILE, "no active image has this number", "IMN")
        elif image.fields["IMT"] != kind:
            execution.fault(Rule.FIELD_ERROR, "image type must be that of the image on file", "IMT")
    execution.save(record, replace(record, supplements=added(execution, record, record, new)))
    return HandlerResult([f"SUPP {execution.identity()}"], record.nic)


def _is_in_use(image: Record, context: Context) -> bool:
    """An image goes with the last record that had it."""
    return bool(context.record(image.fields["NIC"]) or context.under("IMN", image.nic))


def cancel(execution: Execution) -> HandlerResult:
    check_count(execution)
    record = execution.own_record()
    kept, report = without_identifiers(execution, record)
    execution.save(record, replace(record, supplements=kept))
    return HandlerResult([f"CANCEL SUPP {execution.identity()}", *report], record.nic)


def check_count(execution: Execution) -> None:
    count = len(execution.transaction.identifiers)
    if count > IDENTIFIERS_PER_MESSAGE:
        raise execution.reject(Rule.MAXIMUM, f"one message may carry nine identifiers, not {count}")
    if not count and not execution.faults:
        execution.fault(Rule.MISSING_DATA, "the message has no identifier")


def edited_identifiers(execution: Execution) -> list[Identifier]:
    check_count(execution)
    passed = []
    for identifier in execution.transaction.identifiers:
        given = identifier.fields
        if not execution.from_alert:
            execution.faults += record_edits.set_gaps(identifier.code, given)
        if given and len(execution.edited(given)) == len(given):
            passed.append(identifier)
    return passed


def added(
    execution: Execution, record: Record, holder: FieldSet, new: list[Identifier]
) -> tuple[Identifier, ...]:
    """The holder's supplemental data with these; one that it already has is a fault."""
    supplements = list(holder.supplements)
    for identifier in new:
        code = identifier.code
        if is_held(identifier, FieldSet(holder.fields, tuple(supplements))):
            execution.on_file(record, f"the record already has this {FIELDS[code].title}", code)
        else:
            supplements.append(identifier)
    return tuple(supplements)


def is_held(identifier: Identifier, holder: FieldSet) -> bool:
    code = identifier.code
    if code == "VIN":
        return any(_is_the_vehicle(identifier.fields, each) for each in holder.sets(code))
    base = Identifier(code, Identifier.of(_BASE_FIELD.get(code, code), holder.fields).values)
    return _compared(identifier) in map(_compared, [base, *holder.supplements])


def _is_the_vehicle(one: Fields, other: Fields) -> bool:
    """MPF 8.13: VIN and VMA name a vehicle, whatever color or year goes with them."""
    codes = ("VIN", "VMA") if "VIN" in one else {*one, *other}
    return all(one.get(code) == other.get(code) for code in codes)


def _compared(identifier: Identifier) -> tuple[str, ...]:
    return identifier.code, *map(names.exact, identifier.values)


def without_identifiers(
    execution: Execution, holder: FieldSet
) -> tuple[tuple[Identifier, ...], list[str]]:
    """MPF 8.13.2: cancel all that can be canceled, and list the rest by cause."""
    kept = list(holder.supplements)
    canceled, faulty, absent = [], [], []
    failures = []
    for asked in execution.transaction.identifiers:
        line = tagged(asked.fields)[:_MAX_ECHO_LENGTH] or f"{asked.code}/"
        if reason := _cancellation_fault(asked):
            faulty.append(line)
            failures.append(Finding(Rule.SUPP_MFC_ERROR, reason, asked.code))
        elif match := _match(asked, kept):
            kept.remove(match)
            if match.code == "VIN" and not execution.from_alert:
                # An earlier release took one vehicle twice.
                kept = [e for e in kept if not _is_the_vehicle(match.fields, e.fields)]
            canceled.append(tagged(match.fields))
        else:
            absent.append(line)
            reason = f"the supplemental record has no such {FIELDS[asked.code].title}"
            failures.append(Finding(Rule.NOT_ON_FILE, reason, asked.code))
    (execution.remarks if canceled else execution.faults).extend(failures)
    for heading, lines in (("REJ SUPP MFC ERROR", faulty), ("REJ SUPP NOT ON FILE", absent)):
        execution.failed_items += [heading, *lines] if lines else []
    return tuple(kept), canceled + execution.failed_items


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
