"""Which of an agency's records it has to validate in a month (MPF 1.8, 3.6)."""

from datetime import date, datetime, timedelta

from msgspec import Struct

from gateway.ncic.context import Context
from gateway.ncic.notices.schedule import FIRST_VALIDATION, THIRTY_DAYS, YEAR, midnight, next_after
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates


class Request(Struct, frozen=True):
    """A validation that is asked for, and has not been made."""

    record: Record
    asked: date
    due: date
    is_overdue: bool


def is_answered(record: Record, asked: datetime) -> bool:
    """An agency that validated in the month before it was asked has done what was asked."""
    return record.fields.get("VLD", "") >= dates.written(_day(asked - THIRTY_DAYS))


def open_requests(ori: str, month: date, context: Context) -> list[Request]:
    """Those of the month and before it, oldest first. A copy is validated at its home."""
    end = midnight((month.replace(day=1) + timedelta(32)).replace(day=1))
    requests = []
    for record in context.records(context.under("ORI", ori)):
        first = record.entered + FIRST_VALIDATION
        # The earliest that is unanswered, since that is how long the record has been overdue.
        validated = dates.parse(record.fields.get("VLD", ""))
        covered = midnight(validated + timedelta(1)) + THIRTY_DAYS if validated else record.entered
        asked = next_after(first, YEAR, covered)
        if asked < end and not record.origin:
            due = _day(asked + THIRTY_DAYS)
            requests.append(Request(record, _day(asked), due, due < context.today))
    return sorted(requests, key=lambda each: each.asked)


def _day(moment: datetime) -> date:
    return moment.astimezone(dates.EASTERN).date()
