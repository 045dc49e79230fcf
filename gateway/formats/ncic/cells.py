"""The cells of a record file as people and spreadsheets write them, in NCIC's forms."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, time

from gateway.ncic.spec import characters, dates, value_edits
from gateway.ncic.spec.fields import FIELDS

_DATES = frozenset(("DOB", "DOE", "DLC", "VLD", "DOI", "DBF", "EDD", "DRT", "DLI"))
_MOMENTS = ("DTE", "DLU")
_WIDTHS = {"WGT": 3, "SOC": 9, "CMC": 2, "FCN": 13, "LID": 9, "TRT": 4, "ZIP": 5}
"""A spreadsheet takes these for numbers, and drops their leading zeros."""
_AS_A_NUMBER = re.compile(r"(\d+|\d{1,3}([,. \xa0\u202f'])\d{3}(\2\d{3})*)([.,]00?)?", re.ASCII)
_NUMERIC = frozenset((*_WIDTHS, *_DATES, *_MOMENTS, "HGT", "LIY", "OLY", "VYR", "EYB"))
_DAY_AND_MONTH = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)", re.ASCII)
_YEAR_FIRST = re.compile(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)", re.ASCII)
_IN_WORDS = ("%d-%b-%Y", "%d-%b-%y", "%d %b %Y", "%d %B %Y", "%b %d, %Y", "%B %d, %Y")
_TIME = re.compile(r"[ T](\d\d?):?(\d\d)(?::(\d\d))? ?([AP]M)?(?: E[SD]T)?$", re.ASCII)
_YEARS_AHEAD = {"DOE": 25}


def is_restored(column: str) -> bool:
    """Whether the column's values come back whole after a spreadsheet took them for numbers."""
    return column in _NUMERIC and column != "FCN"


def is_day_first(column: str, cell: str) -> bool:
    """Whether the cell is a date that can only be read with its day first."""
    parts = _DAY_AND_MONTH.match(cell) if column in _DATES or column in _MOMENTS else None
    return parts is not None and int(parts[1]) > 12 >= int(parts[3])


def in_ncic_form(column: str, cell: str, today: date, *, day_first: bool) -> str:
    """What cannot be read is left as it is, to fail its edit."""
    if column == "IMG":
        return "".join(cell.split())
    if column in _NUMERIC and (number := _AS_A_NUMBER.fullmatch(cell)):
        cell = re.sub(r"\D", "", number[1]).zfill(_WIDTHS.get(column, 0))
    if column in _MOMENTS:
        return _moment(cell.upper(), today, day_first)
    if column in _DATES and not cell.isdigit():
        day = _date(_without_time(cell.upper())[0], today, day_first, _YEARS_AHEAD.get(column, 0))
        return dates.written(day) if day else cell
    field, cell = FIELDS.get(column), characters.fold(cell)
    if field is None or field.edit.accepts(cell):
        return cell
    if field.edit is value_edits.NAME:
        return characters.name_text(cell)
    if field.edit is value_edits.TEXT:
        return characters.free_text(cell)
    return re.sub("[- ]", "", cell) if column in ("LIC", "VIN", "OLN", "SOC") else cell


def _moment(cell: str, today: date, day_first: bool) -> str:
    """A time with no zone is Eastern, as NCIC prints it."""
    with suppress(ValueError, OverflowError):
        if "-" in cell[:5] and (moment := datetime.fromisoformat(cell)).tzinfo:
            return dates.instant(moment)
    written, clock = _without_time(cell)
    day = dates.parse(written) or _date(written, today, day_first, 0)
    return datetime.combine(day, clock, dates.EASTERN).isoformat() if day else cell


def _without_time(cell: str) -> tuple[str, time]:
    is_a_year = re.fullmatch(r".*[A-Z]{3}.* \d{4}", cell)
    if not is_a_year and (found := _TIME.search(cell)):
        hour, minute, second = (int(each or 0) for each in found.groups()[:3])
        hour = hour % 12 + 12 * (found[4] == "PM") if found[4] else hour
        with suppress(ValueError):
            return cell[: found.start()], time(hour, minute, second)
    return cell, time()


def _date(cell: str, today: date, day_first: bool, years_ahead: int) -> date | None:
    """A year of two digits is the latest that the field allows."""
    latest = today.year + years_ahead
    with suppress(ValueError):
        if parts := _YEAR_FIRST.fullmatch(cell):
            return date(int(parts[1]), int(parts[3]), int(parts[4]))
        # No one who writes the month first puts periods in a date.
        if (parts := _DAY_AND_MONTH.fullmatch(cell)) and (day_first or parts[2] != "."):
            month, day = (int(parts[n]) for n in ((3, 1) if day_first else (1, 3)))
            year = int(parts[4]) if parts[4][2:] else latest - (latest - int(parts[4])) % 100
            return date(year, month, day)
    for form in _IN_WORDS:
        with suppress(ValueError):
            read = datetime.strptime(cell, form).replace(tzinfo=UTC).date()
            return read.replace(latest - (latest - read.year) % 100) if "%y" in form else read
    return None
