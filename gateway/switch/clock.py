"""The gateway's time: the machine's, or one that was set for a drill and runs on from there."""

from datetime import UTC, datetime, timedelta


class Clock:
    """The machine's time, plus a fixed offset."""

    def __init__(self, start: datetime | None = None) -> None:
        self.offset = start - datetime.now(UTC) if start else timedelta()

    def now(self) -> datetime:
        return datetime.now(UTC) + self.offset
