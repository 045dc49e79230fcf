"""The supplemental dental record (MPF 9)."""

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.execution import Answer, Work
from gateway.ncic.records.record import Record
from gateway.ncic.records.traits import teeth

_MANDATORY = ("DXR", "MPA", "DCH")


def enter(work: Work) -> Answer:
    dental = work.edited(work.transaction.fields)
    work.require(*_MANDATORY)
    record = work.own_record()
    if record.dental:
        work.on_file(record, "the record has dental data; change it with MD")
    work.file(record, replace(record, dental=dental))
    return Answer([f"ENTRY DENTAL DATA {work.identity()}"], record.nic)


def modify(work: Work) -> Answer:
    transaction = work.transaction
    changes = work.edited(transaction.fields)
    work.require(*(code for code in _MANDATORY if code in transaction.fields))
    if not transaction.fields and not transaction.faults:
        work.fault(Rule.MISSING_DATA, "the message names no field to modify")
    is_fbi = work.context.settings.is_fbi(transaction.ori)
    if "NDI" in transaction.fields and not is_fbi:
        work.fault(Rule.NOT_AUTHORIZED, "only the FBI may set NDI", "NDI")
    only_images = is_fbi and set(transaction.fields) == {"NDI"}
    record = _with_dental_data(work, work.any_record() if only_images else work.own_record())
    if changes.get("DCH", "") not in ("", "ALL", "UNK"):
        # A tooth's new code replaces its old one; the other teeth stay.
        mouth = teeth(record.dental["DCH"]) | teeth(changes["DCH"])
        changes["DCH"] = ",".join(f"{number:02}{mouth[number]}" for number in sorted(mouth))
    dental = {code: value for code, value in {**record.dental, **changes}.items() if value}
    work.file(record, replace(record, dental=dental))
    return Answer([f"MODIFY DENTAL DATA {work.identity()}"], record.nic)


def cancel(work: Work) -> Answer:
    record = _with_dental_data(work, work.own_record())
    work.file(record, replace(record, dental={}))
    return Answer([f"CANCEL DENTAL DATA {work.identity()}"], record.nic)


def _with_dental_data(work: Work, record: Record) -> Record:
    if not record.dental:
        raise work.reject(Rule.NOT_ON_FILE, "the record has no dental data")
    return record
