"""The supplemental dental record (MPF 9)."""

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.records.record import Record
from gateway.ncic.records.traits import teeth

_MANDATORY = ("DXR", "MPA", "DCH")


def enter(execution: Execution) -> HandlerResult:
    dental = execution.edited(execution.transaction.fields)
    execution.require(*_MANDATORY)
    record = execution.own_record()
    if record.dental:
        execution.on_file(record, "the record has dental data; change it with MD")
    execution.file(record, replace(record, dental=dental))
    return HandlerResult([f"ENTRY DENTAL DATA {execution.identity()}"], record.nic)


def modify(execution: Execution) -> HandlerResult:
    transaction = execution.transaction
    changes = execution.edited(transaction.fields)
    execution.require(*(code for code in _MANDATORY if code in transaction.fields))
    if not transaction.fields and not transaction.faults:
        execution.fault(Rule.MISSING_DATA, "the message names no field to modify")
    is_fbi = execution.context.settings.is_fbi(transaction.ori)
    if "NDI" in transaction.fields and not is_fbi:
        execution.fault(Rule.NOT_AUTHORIZED, "only the FBI may set NDI", "NDI")
    only_images = is_fbi and set(transaction.fields) == {"NDI"}
    named = execution.any_record() if only_images else execution.own_record()
    record = _with_dental_data(execution, named)
    if changes.get("DCH", "") not in ("", "ALL", "UNK"):
        # A tooth's new code replaces its old one; the other teeth stay.
        mouth = teeth(record.dental["DCH"]) | teeth(changes["DCH"])
        changes["DCH"] = ",".join(f"{number:02}{mouth[number]}" for number in sorted(mouth))
    dental = {code: value for code, value in {**record.dental, **changes}.items() if value}
    execution.file(record, replace(record, dental=dental))
    return HandlerResult([f"MODIFY DENTAL DATA {execution.identity()}"], record.nic)


def cancel(execution: Execution) -> HandlerResult:
    record = _with_dental_data(execution, execution.own_record())
    execution.file(record, replace(record, dental={}))
    return HandlerResult([f"CANCEL DENTAL DATA {execution.identity()}"], record.nic)


def _with_dental_data(execution: Execution, record: Record) -> Record:
    if not record.dental:
        raise execution.reject(Rule.NOT_ON_FILE, "the record has no dental data")
    return record
