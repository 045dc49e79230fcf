"""The edits of a whole unidentified person record."""

from collections.abc import Iterator
from datetime import date

from gateway.findings import Finding, Rule
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates
from gateway.ncic.spec.unidentified import FIELDS


def faults(record: Record, today: date) -> Iterator[Finding]:
    fields, now = record.fields, dates.written(today)
    mandatory = ("SEX", "RAC", "OCA", *(["DBF"] if record.category == "EUD" else []))
    for code in mandatory:
        if code not in fields:
            yield Finding(Rule.MISSING_DATA, f"{code} is mandatory under {record.category}", code)
    wrong = [(c, "must not be later than today") for c in ("EDD", "DBF") if fields.get(c, "") > now]
    if fields.get("EYB", "")[:4] > min(now, fields.get("DBF", now))[:4]:
        wrong.append(("EYB", "must not be later than this year, or than the body was found"))
    if fields.get("EDD", "") > fields.get("DBF", now):
        wrong.append(("EDD", "must not be later than the date body found"))
    if record.category == "EUL":
        wrong += [(c, "is for the dead only") for c in ("BPS", "CDA", "EDD") if c in fields]
    for code, reason in wrong:
        yield Finding(Rule.FIELD_ERROR, f"{FIELDS[code].title} {reason}", code)
    if "CRC" in fields and fields.get("SEX") in ("F", "U"):
        yield Finding(Rule.FIELD_ERROR, "circumcision must be blank when sex is F or U", "CRC")
