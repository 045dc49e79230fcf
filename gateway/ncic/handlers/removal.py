"""Cancellation (MPF 4), locate (MPF 6) and clear (MPF 7). A removed record is retired."""

from collections.abc import Iterator
from datetime import timedelta

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.edits.record_edits import case_number_fault
from gateway.ncic.edits.vehicle_edits import Fault
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import BENEFITS, FIELDS, Fields
from gateway.ncic.spec.value_edits import CANCEL_REASONS


def cancel(execution: Execution) -> HandlerResult:
    fields, today = execution.edited(execution.transaction.fields), execution.context.today
    execution.require("DOC")
    if "DOC" in fields and dates.parse(fields["DOC"]) not in (today, today - timedelta(days=1)):
        execution.fault(Rule.CANCEL_DATE, "date of cancellation must be today or yesterday", "DOC")
    if fields.get("RPS", CANCEL_REASONS[0]) not in CANCEL_REASONS:
        execution.field_errors([("RPS", f"the reason must be {' or '.join(CANCEL_REASONS)}")])
    return _retire(execution, execution.own_record(), f"CANCEL {execution.identity()}")


def locate(execution: Execution) -> HandlerResult:
    execution.require("DOR", "DSP")
    _edit_recovery(execution, "DOR")
    record = execution.any_record()
    if record.ori == execution.transaction.ori:
        execution.fault(Rule.LOCATE_ERROR, "the entering agency clears its record with CM")
    return _retire(execution, record, f"1ST LOCATED {execution.identity()} RECORD BEING CANCELED")


def clear(execution: Execution) -> HandlerResult:
    execution.require("DCL")
    _edit_recovery(execution, "DCL")
    return _retire(execution, execution.own_record(), f"CLEAR {execution.identity()}")


def _edit_recovery(execution: Execution, date_code: str) -> None:
    transaction = execution.transaction
    fields, today = execution.edited(transaction.fields), dates.written(execution.context.today)
    if fields.get(date_code, "") > today:
        reason = f"{FIELDS[date_code].title} must not be later than today"
        execution.fault(Rule.FIELD_ERROR, reason, date_code)
    recovering = fields.get("RRI", transaction.ori)
    execution.field_errors(case_number_fault("RCA", fields.get("RCA", ""), recovering))
    execution.field_errors(_benefits_faults(fields, today, has_reason="RPS" in transaction.fields))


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


def _retire(execution: Execution, record: Record, acknowledgment: str) -> HandlerResult:
    transaction = execution.transaction
    removal = {"MKE": transaction.key, "ORI": transaction.ori, **transaction.fields}
    execution.file(record, replace(record, removal=removal))
    return HandlerResult([acknowledgment], record.nic)
