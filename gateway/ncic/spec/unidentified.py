"""The fields and edits of the Unidentified Person File.

The FBI's chapter is not public. The codes are the published ones; the layout is ours.
"""

import re
from collections.abc import Iterator
from datetime import date

from gateway.findings import Finding, Rule
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates, value_edits
from gateway.ncic.spec.fields import Field, by_code, codes, lines_of
from gateway.ncic.spec.value_edits import Edit

CATEGORIES = {"EUD": "DECEASED", "EUL": "LIVING", "EUV": "CATASTROPHE VICTIM"}
ENTRY = codes(
    "BPS SEX RAC ETN EYB EDD DBF HGT WGT EYE HAI SMT FPC BLT CRC FPA BXR VRX CDA JWT JWL OCA MIS"
)
LINES = lines_of(
    "ORI BPS SEX RAC ETN | EYB EDD DBF CDA | HGT WGT EYE HAI | SMT FPC | BLT CRC FPA BXR VRX"
    "| JWT | JWL | OCA | MIS | VLD VLN"
)


def _range(edit: Edit) -> Edit:
    def accepts(value: str) -> bool:
        low, dash, high = value.partition("-")
        return bool(edit.accepts(low) and (not dash or (edit.accepts(high) and low <= high)))

    return Edit(accepts, f"{edit.demand}, or a range of two with a hyphen")


FIELDS = by_code(
    Field("BPS", "body parts status", 3, 14, Edit(
        re.compile("AL[LFD]|SKL|[NRFDS]{14}").fullmatch,
        "ALL, ALF, ALD, SKL, or one of N R F D S for each of 14 parts")),
    Field("CDA", "manner of death", 1, 1, value_edits.one_of("AHNSU")),
    Field("DBF", "date body found", 8, 8, value_edits.DATE),
    Field("EDD", "estimated date of death", 8, 8, value_edits.DATE),
    Field("EYB", "estimated year of birth", 4, 9,
          _range(value_edits.pattern(r"[12]\d{3}", "a year"))),
    Field("HGT", "estimated height", 3, 7, value_edits.either(_range(value_edits.HEIGHT), "UNK")),
    Field("WGT", "estimated weight", 3, 7, value_edits.either(_range(value_edits.WEIGHT), "UNK")),
)  # fmt: skip


def faults(record: Record, today: date) -> Iterator[Finding]:
    fields, now = record.fields, dates.written(today)
    mandatory = ("SEX", "RAC", "OCA", *(["DBF"] if record.category == "EUD" else []))
    for code in mandatory:
        if code not in fields:
            yield Finding(Rule.MISSING_DATA, f"{code} is mandatory under {record.category}", code)
    wrong = [
        (code, "must not be later than today")
        for code in ("EDD", "DBF")
        if fields.get(code, "") > now
    ]
    if fields.get("EYB", "")[:4] > min(now, fields.get("DBF", now))[:4]:
        wrong.append(("EYB", "must not be later than this year, or than the body was found"))
    if fields.get("EDD", "") > fields.get("DBF", now):
        wrong.append(("EDD", "must not be later than the date body found"))
    if record.category == "EUL":
        wrong += [
            (code, "is for the dead only") for code in ("BPS", "CDA", "EDD") if code in fields
        ]
    for code, reason in wrong:
        yield Finding(Rule.FIELD_ERROR, f"{FIELDS[code].title} {reason}", code)
    if "CRC" in fields and fields.get("SEX") in ("F", "U"):
        yield Finding(Rule.FIELD_ERROR, "circumcision must be blank when sex is F or U", "CRC")
