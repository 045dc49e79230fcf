"""NCIC's dates: YYYYMMDD, on the Eastern clock."""

from datetime import UTC, date, datetime
from functools import lru_cache
from zoneinfo import ZoneInfo

EASTERN = ZoneInfo("America/New_York")


def parse(text: str) -> date | None:
    """The Gregorian date that the text names, if it names one."""
    if len(text) != 8 or not (text.isascii() and text.isdigit()):
        return None
    try:
        return date.fromisoformat(text)
    except ValueError:
        return None


def earliest(text: str) -> date | None:
    """The first day that a birth date can mean, where 00 is an unknown month or day."""
    month, day = text[4:6], text[6:]
    return parse(text[:4] + ("01" if month == "00" else month) + ("01" if day == "00" else day))


def written(day: date) -> str:
    return day.isoformat()[:10].replace("-", "")


def stamp(moment: datetime) -> str:
    """As DTE and DLU print: `19991201 1245 EST`."""
    return _stamp_of_minute(moment.timestamp() // 60)


@lru_cache(maxsize=256)
def _stamp_of_minute(minute: float) -> str:
    return datetime.fromtimestamp(minute * 60, EASTERN).strftime("%Y%m%d %H%M %Z")


@lru_cache(maxsize=16)
def instant(moment: datetime) -> str:
    """A time as it is stored: UTC, of one width, so that text order is time order."""
    return moment.astimezone(UTC).isoformat(timespec="microseconds")


def age(born: date, day: date) -> int:
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day))
