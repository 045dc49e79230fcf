"""When each timed duty of a record falls due. The times are kept on the record itself."""

from datetime import date, datetime, time, timedelta
from enum import StrEnum

from gateway.ncic.records import names
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec import dates


class Duty(StrEnum):
    """Something that a record makes due at a set time."""

    MISSING_INFORMATION = "information"
    AMBER_72_HOURS = "amber-72-hours"
    AMBER_30_DAYS = "amber-30-days"
    PWI_REVIEW = "review"
    """One for each person with information, whose name follows it."""
    EMANCIPATION = "emancipation"
    VALIDATION = "validation"
    UNVALIDATED = "unvalidated"
    PLATE_PURGE = "plates"
    CROSS_SEARCH = "cross-search"


THREE_DAYS, THIRTY_DAYS, FIRST_VALIDATION = timedelta(hours=72), timedelta(30), timedelta(60)
YEAR = timedelta(365)


def midnight(day: date) -> datetime:
    return datetime.combine(day, time(), dates.EASTERN)


def duties(before: Record | None, after: Record, now: datetime) -> dict[str, datetime]:
    # MPF 2.5: there is no batch processing in the test file.
    if after.test or after.removal:
        return {}
    today = now.astimezone(dates.EASTERN).date()
    due = dict(after.due)
    if before is None and not after.origin:
        due[Duty.VALIDATION] = now + FIRST_VALIDATION
    # MPF 2.7, 10.5: daily, on what changed the day before; a PWI is no part of it.
    if before is None or _compared(before) != _compared(after):
        due.setdefault(Duty.CROSS_SEARCH, midnight(today + timedelta(1)))
    # A copy's other duties are its home's. But each gateway has its own unidentified persons.
    if after.kind is RecordKind.MISSING and not after.origin:
        _missing_person(before, after, now, due)
        _plates(after, today, due)
    return due


def resumed(record: Record, now: datetime) -> dict[str, datetime]:
    """For a record from another system, which is taken to have done all that was due by now."""
    if record.removal:
        return {}
    due = {duty: when for duty, when in duties(None, record, record.entered).items() if when > now}
    due.pop(Duty.CROSS_SEARCH, None)
    due[Duty.VALIDATION] = next_after(record.entered + FIRST_VALIDATION, YEAR, now)
    for duty in _reviews(record):
        due.setdefault(duty, now + THIRTY_DAYS)
    _plates(record, now.astimezone(dates.EASTERN).date(), due)
    return due


def next_after(first: datetime, period: timedelta, now: datetime) -> datetime:
    """After a long stop, the periods that were missed bring one notice, not one each."""
    return max(first, first + period * ((now - first) // period + 1))


def _reviews(record: Record) -> set[str]:
    return {f"{Duty.PWI_REVIEW} {names.exact(each.fields['PIN'])}" for each in record.persons}


def _compared(record: Record) -> object:
    return record.fields, record.supplements, record.dental


def _missing_person(
    before: Record | None, after: Record, now: datetime, due: dict[str, datetime]
) -> None:
    fields, earlier = after.fields, before.fields if before else {}
    if before is None:
        due[Duty.MISSING_INFORMATION] = now + THIRTY_DAYS
    if fields.get("MNP") != "AA":
        due.pop(Duty.AMBER_72_HOURS, None)
        due.pop(Duty.AMBER_30_DAYS, None)
    elif earlier.get("MNP") != "AA":
        due[Duty.AMBER_72_HOURS], due[Duty.AMBER_30_DAYS] = now + THREE_DAYS, now + THIRTY_DAYS
    if fields.get("DOE") != earlier.get("DOE"):
        due.pop(Duty.EMANCIPATION, None)
        if (day := dates.parse(fields.get("DOE", ""))) and day.year < 9999:
            due[Duty.EMANCIPATION] = max(midnight(day), now)
    reviews = _reviews(after)
    for duty in [duty for duty in due if duty.startswith(Duty.PWI_REVIEW) and duty not in reviews]:
        del due[duty]
    for duty in reviews:
        due.setdefault(duty, now + THREE_DAYS)


def _plates(record: Record, today: date, due: dict[str, datetime]) -> None:
    """MPF 1.7: the year of entry and four more. A plate added after that sees out its year."""
    if any(plate.get("LIY") != "NX" for plate in record.sets("LIC")):
        last_year = max(record.entered.astimezone(dates.EASTERN).year + 4, today.year)
        due.setdefault(Duty.PLATE_PURGE, midnight(date(last_year + 1, 1, 1)))
    else:
        due.pop(Duty.PLATE_PURGE, None)
