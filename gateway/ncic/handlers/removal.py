"""Cancellation (MPF 4), locate (MPF 6) and clear (MPF 7). A removed record is retired."""

from collections.abc import Iterator
from datetime import timedelta

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.edits.record_edits import case_number_fault
from gateway.ncic.edits.vehicle_edits import Fault
from gateway.ncic.execution import Answer, Work
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import BENEFITS, FIELDS, Fields
from gateway.ncic.spec.value_edits import CANCEL_REASONS


def cancel(work: Work) -> Answer:
    fields, today = work.edited(work.transaction.fields), work.context.today
    work.require("DOC")
    if "DOC" in fields and dates.parse(fields["DOC"]) not in (today, today - timedelta(days=1)):
        work.fault(Rule.CANCEL_DATE, "date of cancellation must be today or yesterday", "DOC")
    if fields.get("RPS", CANCEL_REASONS[0]) not in CANCEL_REASONS:
        work.fault(Rule.FIELD_ERROR, f"the reason must be {' or '.join(CANCEL_REASONS)}", "RPS")
    return _retire(work, work.own_record(), f"CANCEL {work.identity()}")


def locate(work: Work) -> Answer:
    work.require("DOR", "DSP")
    _edit_recovery(work, "DOR")
    record = work.any_record()
    if record.ori == work.transaction.ori:
        work.fault(Rule.LOCATE_ERROR, "the entering agency clears its record with CM")
    return _retire(work, record, f"1ST LOCATED {work.identity()} RECORD BEING CANCELED")


def clear(work: Work) -> Answer:
    work.require("DCL")
    _edit_recovery(work, "DCL")
    return _retire(work, work.own_record(), f"CLEAR {work.identity()}")


def _edit_recovery(work: Work, date_code: str) -> None:
    transaction = work.transaction
    fields, today = work.edited(transaction.fields), dates.written(work.context.today)
    if fields.get(date_code, "") > today:
        reason = f"{FIELDS[date_code].title} must not be later than today"
        work.fault(Rule.FIELD_ERROR, reason, date_code)
    recovering = fields.get("RRI", transaction.ori)
    work.field_errors(case_number_fault("RCA", fields.get("RCA", ""), recovering))
    work.field_errors(_benefits_faults(fields, today, has_reason="RPS" in transaction.fields))


def _benefits_faults(fields: Fields, today: str, *, has_reason: bool) -> Iterator[Fault]:
    reason = fields.get("RPS", "")
    if reason in CANCEL_REASONS:
        yield "RPS", f"{reason} is a reason for a cancellation only"
    elif reason[-8:].isdigit() and reason[-8:] > today:
        yield "RPS", "the date in the reason must not be later than today"
    no_benefit = reason.startswith(("OTHER MEANS", "PREVIOUSLY LOCATED", "LOCATED"))
    for code in BENEFITS[1:]:
        if code in fields and code != "VNP" and not has_reason:
            yield code, f"{FIELDS[code].title} may be entered only with RPS"
        elif no_benefit and code not in ("PAR", "HIT") and fields.get(code, "").strip("0JOIN"):
            yield code, f"{FIELDS[code].title} must be blank or 0 with this RPS"


def _retire(work: Work, record: Record, acknowledgment: str) -> Answer:
    transaction = work.transaction
    removal = {"MKE": transaction.key, "ORI": transaction.ori, **transaction.fields}
    work.file(record, replace(record, removal=removal))
    return Answer([acknowledgment], record.nic)
