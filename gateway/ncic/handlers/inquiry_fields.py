"""An inquiry's fields, read as forgivingly as they can be."""

from collections.abc import Callable

from gateway.findings import Finding, Rule
from gateway.ncic.execution import Execution
from gateway.ncic.search.spellings import readable
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import FIELDS, Fields

_FORGIVEN = (Rule.FIELD_ERROR, Rule.MFC_ERROR)


def searchable(
    execution: Execution, is_enough: Callable[[Fields], bool], *, partial_dates: bool = False
) -> Fields:
    """The fields that pass. If they are enough, the others are remarks and no longer faults."""
    sent = execution.transaction.fields.items()
    asked = execution.edited({c: _readable(c, value, execution) for c, value in sent if value})
    if "DOB" in asked and not (partial_dates or dates.parse(asked["DOB"])):
        reason = "an inquiry needs the year, month and day of birth"
        execution.fault(Rule.FIELD_ERROR, reason, "DOB")
        del asked["DOB"]
    if is_enough(asked) and all(each.rule in _FORGIVEN for each in execution.faults):
        for fault in execution.faults:
            message = f"was left out of the search: {fault.message}"
            execution.remarks.append(Finding(Rule.NOT_AS_SENT, message, fault.field))
        execution.faults.clear()
    return asked


def identifying(execution: Execution, is_enough: Callable[[Fields], bool], demand: str) -> Fields:
    """For an inquiry by identifiers, which is remembered. `demand` says what is enough."""
    asked = searchable(execution, is_enough)
    if not is_enough({c: value for c, value in execution.transaction.fields.items() if value}):
        execution.fault(Rule.MISSING_IDENTIFIER, demand)
    execution.stop_if_faulty()
    execution.remember(asked)
    return asked


def _readable(code: str, value: str, execution: Execution) -> str:
    spelling = readable(code, value, execution.context.today) if code in FIELDS else ""
    if spelling in ("", value):
        return value
    execution.remarks.append(Finding(Rule.NOT_AS_SENT, f"was read as {spelling}", code))
    return spelling
