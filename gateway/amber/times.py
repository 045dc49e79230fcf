"""An alert's dates and times, in its sender's zone."""

import re
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from msgspec import Struct

from gateway.ncic.settings import Settings
from gateway.ncic.spec.dates import EASTERN

# Where a state has several zones, that of its capital; the agency directory can say otherwise.
_STATES_BY_ZONE = {
    "America/Chicago": "AL AR IA IL KS LA MN MO MS NB NE ND OK SD TN TX WI MB",
    "America/Denver": "CO ID MT NM UT WY AB NT",
    "America/Phoenix": "AZ YT",
    "America/Los_Angeles": "CA NV OR WA BC",
    "America/Anchorage": "AK",
    "America/Puerto_Rico": "PR VI",
    "America/Halifax": "NK NS PE",
    "America/St_Johns": "NF",
    "America/Regina": "SN",
    "Pacific/Honolulu": "HI",
    "Pacific/Guam": "GM MK",
    "Pacific/Pago_Pago": "AM",
}
_ZONES = {state: zone for zone, states in _STATES_BY_ZONE.items() for state in states.split()}

_ISO = re.compile(r"(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d)?)(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?")
_MONTHS = {
    spelling: number
    for number, name in enumerate(
        "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER "
        "DECEMBER".split(),
        1,
    )
    for spelling in (name, name[:3], name[:4])
}
_YEAR = "(?P<year>(?:19|20)[0-9]{2})"
_DAY = "(?P<day>[0-9]{1,2})"
_MONTH = "(?P<month>[0-9]{1,2})"
_MONTH_NAME = "(?P<month>[A-Z]{3,9})"
_TYPED = [
    re.compile(rf"(?:[A-Z]{{3,6}}DAY )?{layout}(?: |$)")
    for layout in (
        _YEAR + "(?P<month>[01][0-9])(?P<day>[0-9]{2})",
        "(?P<month>[01][0-9])(?P<day>[0-9]{2})" + _YEAR,
        f"{_YEAR}[-/]{_MONTH}[-/]{_DAY}",
        f"{_MONTH}[-/]{_DAY}[-/]{_YEAR}",
        f"{_MONTH}/{_DAY}/(?P<year>[0-9]{{2}})",
        f"{_MONTH_NAME} {_DAY} {_YEAR}",
        f"{_DAY}[- ]?{_MONTH_NAME}[- ]?{_YEAR}",
    )
]
_ANOTHER_DATE = re.compile(r"^(?:OR|TO|AND|THRU|THROUGH)\b|^-|/\d|\d{8}|\?")
_TYPED_TIME = re.compile(r"(?:AT |@ )?(\d\d?):?(\d\d)(?::\d\d)? ?([AP])?M?(?: ?H(?:OU)?RS)?")


def zone_of(ori: str, settings: Settings) -> ZoneInfo:
    agency = settings.agencies.get(ori)
    return ZoneInfo((agency and agency.time_zone) or _ZONES.get(ori[:2], EASTERN.key))


class When(Struct, frozen=True):
    """A day, and its time if the sender gave one."""

    day: date
    instant: datetime | None = None
    """None for a bare date."""

    def is_before(self, other: "When") -> bool:
        if self.instant and other.instant:
            return self.instant < other.instant
        return self.day < other.day


def read(text: str, zone: ZoneInfo, now: datetime) -> When | None:
    """The day that the sender means, or None if that is not certain."""
    try:
        match = _ISO.fullmatch(text)
        return _iso(match[1], match[2], match[3], zone, now) if match else _typed(text, zone, now)
    except (ValueError, OverflowError):
        return None


def calendar_day(text: str) -> date | None:
    """The date as it is written, to compare with another. Two digits give a year of 1970-2069."""
    written = text[:10] if _ISO.fullmatch(text) else text
    when = read(written, EASTERN, datetime(2069, 7, 1, tzinfo=UTC))
    return when.day if when else None


def _iso(day: str, clock: str | None, offset: str | None, zone: ZoneInfo, now: datetime) -> When:
    written = date.fromisoformat(day)
    if clock is None:
        return When(written)
    if clock.startswith("24:"):
        written, clock = written + timedelta(days=1), "00:00"
    instant = datetime.fromisoformat(f"{written}T{clock}{offset or ''}")
    if offset is None:
        instant = instant.replace(tzinfo=zone)
    today = min(now.astimezone(zone).date(), now.astimezone(EASTERN).date())
    # Midnight UTC is how senders write a bare date, unless that date has yet to come.
    if offset in ("Z", "+00:00") and instant.time() == time() and written <= today:
        return When(written)
    local = instant.astimezone(zone).date()
    # West of the date line, today is NCIC's tomorrow.
    return When(min(local, today) if instant <= now else local, instant.astimezone(UTC))


def _typed(text: str, zone: ZoneInfo, now: datetime) -> When | None:
    """A date as a free-text alert has it, with or without a time. Numbers are month first."""
    subject = " ".join(re.sub(r"(?<=\d)(ST|ND|RD|TH)\b|[.,]", "", text[:60].upper()).split())
    match = next(filter(None, (layout.match(subject) for layout in _TYPED)), None)
    if match is None:
        return None
    year = int(match["year"])
    if year < 100:
        year = now.year - (now.year - year) % 100  # The latest year with these digits.
    day = date(year, _MONTHS.get(match["month"]) or int(match["month"]), int(match["day"]))
    rest = subject[match.end() :]
    if (clock := _clock(rest)) is not None:
        return When(day, datetime.combine(day, clock, zone).astimezone(UTC))
    return None if _ANOTHER_DATE.search(rest) else When(day)


def _clock(text: str) -> time | None:
    match = _TYPED_TIME.fullmatch(text)
    if not match:
        return None
    hour, minute = int(match[1]), int(match[2])
    if match[3]:
        hour = hour % 12 + 12 * (match[3] == "P")
    return time(hour, minute) if hour < 24 and minute < 60 else None
