"""An alert's dates and times, in its sender's zone."""

import re
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from msgspec import Struct

from gateway.ncic.dates import EASTERN
from gateway.ncic.settings import Settings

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
_TYPED = (
    "%Y%m%d",
    "%m/%d/%Y",
    "%m-%d-%Y",
    "%Y/%m/%d",
    "%B %d %Y",
    "%b %d %Y",
    "%d %B %Y",
    "%d %b %Y",
)
_ANOTHER_DATE = re.compile(r"^(OR|TO|AND|THRU|THROUGH|-)|/\d|\d{8}|\?")
_TYPED_TIME = re.compile(r"(?:AT |@ )?(\d\d?):?(\d\d)(?::\d\d)? ?([AP])?M?(?: ?H(?:OU)?RS)?")


def zone_of(ori: str, settings: Settings) -> ZoneInfo:
    agency = settings.agencies.get(ori)
    return ZoneInfo((agency and agency.time_zone) or _ZONES.get(ori[:2], EASTERN.key))


class When(Struct, frozen=True):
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
        return _iso(match[1], match[2], match[3], zone, now) if match else _typed(text, zone)
    except (ValueError, OverflowError):
        return None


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
    if offset == "Z" and instant.time() == time() and written <= today:
        return When(written)
    local = instant.astimezone(zone).date()
    # West of the date line, today is NCIC's tomorrow.
    return When(min(local, today) if instant <= now else local, instant.astimezone(UTC))


def _typed(text: str, zone: ZoneInfo) -> When | None:
    """A date as a free-text alert has it, with or without a time. Numbers are month first."""
    words = re.sub(r"(?<=\d)(ST|ND|RD|TH)\b|[.,]", "", text[:60].upper()).split()
    for length in (1, 3):
        for layout in ("%Y-%m-%d", *_TYPED):
            day = _strictly(" ".join(words[:length]), layout)
            rest = " ".join(words[length:])
            if day and (clock := _clock(rest)):
                return When(day, datetime.combine(day, clock, zone).astimezone(UTC))
            if day and not _ANOTHER_DATE.search(rest):
                return When(day)
    return None


def _strictly(text: str, layout: str) -> date | None:
    if layout == "%Y%m%d" and len(text) != 8:
        return None
    try:
        day = datetime.strptime(text, layout).replace(tzinfo=UTC).date()
    except ValueError:
        return None
    return day if day.year >= 1900 else None


def _clock(text: str) -> time | None:
    match = _TYPED_TIME.fullmatch(text)
    if not match:
        return None
    hour, minute = int(match[1]), int(match[2])
    if match[3]:
        hour = hour % 12 + 12 * (match[3] == "P")
    return time(hour, minute) if hour < 24 and minute < 60 else None
