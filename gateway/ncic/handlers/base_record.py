"""Entry (MPF 2) and modification (MPF 3) of a base record."""

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.execution import Answer, Work, modified
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import tagged


def enter(work: Work) -> Answer:
    transaction, context = work.transaction, work.context
    sent = {code: value for code, value in transaction.fields.items() if value}
    nic, profile = context.file.new_number("M"), context.settings.profile(transaction.ori)
    fields = {
        "MKE": transaction.key,
        "ORI": transaction.ori,
        **work.edited(sent),
        **profile.assigned(nic),
    }
    record = Record(fields, nic=nic, entered=context.now, updated=context.now, test=context.test)
    work.save(None, record)
    lines = [f"{tagged(fields, ['NAM'])} NIC/{nic}".lstrip(), tagged(fields, ["OCA"])]
    return Answer(lines + profile.acknowledgment(record), nic)


def modify(work: Work) -> Answer:
    transaction, context = work.transaction, work.context
    changes = work.edited(transaction.fields)
    if not transaction.fields and not transaction.faults:
        work.fault(Rule.MISSING_DATA, "the message names no field to modify")
    for code in ("MKE", "VLN"):
        if changes.get(code) == "":
            work.fault(Rule.MISSING_DATA, f"{code} cannot be deleted", code)
            del changes[code]
    is_ncmec = transaction.ori == context.settings.ncmec
    if "MIF" in transaction.fields and not is_ncmec:
        work.fault(Rule.NOT_AUTHORIZED, "only NCMEC may set MIF", "MIF")
    only_interest = is_ncmec and set(transaction.fields) == {"MIF"}
    record = work.any_record() if only_interest else work.own_record()
    if "VLN" in changes:
        changes["VLD"] = dates.written(context.today)
    fields, supplements = modified(record, changes)
    if record.fields.get("VMO") == "TL" != fields.get("VMO") and "VMA" not in transaction.fields:
        # MPF 1.9: the make went unchecked only because the vehicle was a trailer.
        work.edited({"VMA": fields.get("VMA", "")})
    work.save(record, replace(record, fields=fields, supplements=supplements))
    return Answer([f"{'VALIDATE' if 'VLN' in changes else 'MODIFY'} {work.identity()}"], record.nic)
