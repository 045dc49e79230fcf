"""An inquiry's values as people type them, in the form that NCIC's fields have."""

import re
from datetime import date

from gateway.ncic.records.names import SUFFIXES
from gateway.ncic.spec.characters import name_text
from gateway.ncic.spec.fields import FIELDS

_MONTH_FIRST = re.compile(r"([0-9]{1,2})[-/ ]([0-9]{1,2})[-/ ]([0-9]{4}|[0-9]{2})")
_NUMBERS = ("LIC", "VIN", "OLN", "SOC", "FBI", "NIC")


def readable(code: str, value: str, today: date) -> str:
    """As it is, or else respelled; empty if it fails its edit either way."""
    field = FIELDS[code]
    if not field.fault(value):
        return value
    spelling = _respelled(code, value, today)
    return "" if field.fault(spelling) else spelling


def _respelled(code: str, value: str, today: date) -> str:
    if code in _NUMBERS:
        return re.sub("[- ]", "", value)
    if code == "DOB":
        return _birth_date(value, today)
    if code == "NAM":
        return _surname_first(name_text(value))[: FIELDS[code].longest].rstrip()
    return "U" if (code, value) == ("SEX", "X") else value


def _surname_first(name: str) -> str:
    """Without a comma, all but the first word is taken for the surname; any part of it is tried."""
    surname, comma, given = name.partition(",")
    if not comma:
        given, _, surname = name.partition(" ")
    elif given.partition(",")[0].strip() in SUFFIXES and "," in given:
        suffix, _, given = given.partition(",")
        given = f"{given} {suffix}"
    return f"{surname},{' '.join(given.replace(',', ' ').split())}"


def _birth_date(value: str, today: date) -> str:
    if not (parts := _MONTH_FIRST.fullmatch(value)):
        return re.sub("[-/]", "", value) if re.match("[0-9]{4}[-/]", value) else value
    month, day, year = map(int, parts.groups())
    if len(parts[3]) == 2:
        year = today.year - (today.year - year) % 100
    return f"{year:04}{month:02}{day:02}"
