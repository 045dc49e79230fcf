"""Values as the templates show them."""

from datetime import datetime, tzinfo

from gateway.amber.alert import SubjectWords, Topic
from gateway.amber.lifecycle.case import Case
from gateway.amber.to_ncic.coding import Coding, name_words
from gateway.ncic.spec.codes.descriptors import CAUTIONS
from gateway.ncic.spec.fields import FIELDS

_UNITS = ((86400, "d"), (3600, "h"), (60, "min"))


def _moment(value: datetime | str) -> datetime:
    return datetime.fromisoformat(value) if isinstance(value, str) else value


class Display:
    """A page's formatters, for one moment and time zone."""

    def __init__(self, now: datetime, zone: tzinfo) -> None:
        self.now = now
        self.zone = zone

    def time(self, value: datetime | str) -> str:
        return _moment(value).astimezone(self.zone).strftime("%Y-%m-%d %H:%M:%S")

    def age(self, value: datetime | str) -> str:
        seconds = max(int((self.now - _moment(value)).total_seconds()), 0)
        sizes = (f"{seconds // size} {unit}" for size, unit in _UNITS if seconds >= size)
        return next(sizes, "under 1 min")

    def seconds_until(self, value: datetime | str) -> int:
        return int((_moment(value) - self.now).total_seconds())

    @staticmethod
    def count(number: int, noun: str) -> str:
        return f"{number} {noun}{'s' * (number != 1)}"

    @staticmethod
    def field_title(code: str) -> str:
        return FIELDS[code].title if code in FIELDS else code

    @staticmethod
    def name(child: SubjectWords) -> str:
        return name_words(child)[:60] or "Name not given"

    @staticmethod
    def cautions(case: Case) -> list[str]:
        people = [*case.alert.children, *case.alert.suspects] if case.alert else []
        said = (
            (
                each,
                [*each.all(Topic.CAUTION), *each.all(Topic.MEDICAL)]
                + [CAUTIONS.get(code, code) for code in each.codes.get("CMC", ())],
            )
            for each in people
        )
        return [f"{Display.name(who)}: {', '.join(words)[:300]}" for who, words in said if words]

    @staticmethod
    def children(case: Case) -> str:
        """As filed; or in the sender's words, where not every name could be coded."""
        names = [each.draft.fields.get("NAM", "").replace(",", ", ") for each in case.children]
        if not (names and all(names)) and case.alert:
            names = [*map(Display.name, case.alert.children)]
        return " · ".join(names) or "No child could be read"

    @staticmethod
    def phrases(codings: list[Coding]) -> list[Coding]:
        """A phrase that was tried for two fields is shown as uncoded only if neither took it."""
        coded = {(each.subject, each.topic, each.words) for each in codings if each.code}
        return [c for c in codings if c.code or (c.subject, c.topic, c.words) not in coded]
