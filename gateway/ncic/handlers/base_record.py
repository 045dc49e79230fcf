"""Entry (MPF 2) and modification (MPF 3) of a base record."""

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.records.record import Record, RecordKind, modified
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import tagged


def enter(execution: Execution) -> HandlerResult:
    transaction, context = execution.transaction, execution.context
    sent = {code: value for code, value in transaction.fields.items() if value}
    origin, profile = execution.origin, context.settings.profile(transaction.ori)
    is_free = origin and origin.nic and not context.file.record(origin.nic)
    nic = origin.nic if origin and is_free else context.new_number(RecordKind.MISSING)
    fields = {"MKE": transaction.key, "ORI": transaction.ori, **execution.edited(sent)}
    fields |= profile.assigned(nic)
    record = Record(fields, nic=nic, entered=context.now, updated=context.now, test=context.test)
    execution.save(None, replace(record, origin=origin))
    lines = [f"{tagged(fields, ['NAM'])} NIC/{nic}".lstrip(), tagged(fields, ["OCA"])]
    return HandlerResult(lines + profile.acknowledgment(record), nic)


def modify(execution: Execution) -> HandlerResult:
    transaction, context = execution.transaction, execution.context
    changes = execution.edited(transaction.fields)
    if not transaction.fields and not transaction.faults:
        execution.fault(Rule.MISSING_DATA, "the message names no field to modify")
    for code in ("MKE", "VLN"):
        if changes.get(code) == "":
            execution.fault(Rule.MISSING_DATA, f"{code} cannot be deleted", code)
            del changes[code]
    is_ncmec = transaction.ori == context.settings.ncmec
    if "MIF" in transaction.fields and not is_ncmec:
        execution.fault(Rule.NOT_AUTHORIZED, "only NCMEC may set MIF", "MIF")
    only_interest = is_ncmec and set(transaction.fields) == {"MIF"}
    record = execution.any_record() if only_interest else execution.own_record()
    if "VLN" in changes:
        changes["VLD"] = dates.written(context.today)
    fields, supplements = modified(record, changes)
    if record.fields.get("VMO") == "TL" != fields.get("VMO") and "VMA" not in transaction.fields:
        # MPF 1.9: the make went unchecked only because the vehicle was a trailer.
        execution.edited({"VMA": fields.get("VMA", "")})
    execution.save(record, replace(record, fields=fields, supplements=supplements))
    verb = "VALIDATE" if "VLN" in changes else "MODIFY"
    return HandlerResult([f"{verb} {execution.identity()}"], record.nic)
