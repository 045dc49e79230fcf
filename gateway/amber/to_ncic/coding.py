"""Turning the words about one person or vehicle into NCIC fields. Nothing is invented."""

from collections.abc import Callable, Iterable
from datetime import date
from functools import cached_property
from zoneinfo import ZoneInfo

from msgspec import Struct

from gateway.amber import times
from gateway.amber.alert import Role, SubjectWords, Topic
from gateway.findings import Severity
from gateway.ncic.context import Context
from gateway.ncic.edits.vehicle_edits import plate_faults, vehicle_faults
from gateway.ncic.spec import dates
from gateway.ncic.spec.characters import free_text
from gateway.ncic.spec.fields import AS_PWI, FIELDS, Fields
from gateway.wording import numbers, places, vehicles
from gateway.wording.person import conditions, descriptors, jewelry, marks, measures, names
from gateway.wording.vehicle import plates

Reader = Callable[[str], str | None]
ListReader = Callable[[str, bool], Iterable[str]]

_DESCRIPTORS: tuple[tuple[Topic, str, Reader], ...] = (
    (Topic.SEX, "SEX", descriptors.sex),
    (Topic.RACE, "RAC", descriptors.race),
    (Topic.ETHNICITY, "ETN", descriptors.ethnicity),
    (Topic.HEIGHT, "HGT", measures.height),
    (Topic.WEIGHT, "WGT", measures.weight),
    (Topic.EYES, "EYE", descriptors.eyes),
    (Topic.HAIR, "HAI", descriptors.hair),
    (Topic.SKIN, "SKN", descriptors.skin),
)
_LISTS: tuple[tuple[Topic, str, ListReader], ...] = (
    (Topic.SSN, "SOC", lambda text, _: filter(None, [numbers.ssn(text)])),
    (Topic.CITIZENSHIP, "CTZ", lambda text, _: places.countries(text)),
    (Topic.MARKS, "SMT", marks.marks),
    (Topic.EYEWEAR, "SMT", marks.eyewear),
    (Topic.MEDICAL, "SMT", conditions.medical_marks),
    (Topic.MEDICAL, "CMC", conditions.cautions),
    (Topic.CAUTION, "CMC", conditions.cautions),
    (Topic.JEWELRY, "JWT", jewelry.jewelry),
)
_CUT_TO_FIT = frozenset(("NAM", "AKA", "LIC", "VIN"))
NAME_PARTS = (Topic.GIVEN_NAME, Topic.MIDDLE_NAME, Topic.SURNAME, Topic.SUFFIX)


class Coding(Struct, frozen=True, array_like=True):
    """One phrase beside the code that it became."""

    subject: str
    topic: Topic
    words: str
    field: str
    code: str
    """Empty where the words were left uncoded."""
    reason: str = ""


class Losses(Struct, frozen=True):
    """What the codes of one description do not hold."""

    uncoded: list[Coding]
    """Phrases that gave no code at all."""
    shortened: list[Coding]
    """Names and numbers that were longer than their fields."""


def _was_cut(coding: Coding) -> bool:
    if len(coding.code) < FIELDS[coding.field].longest - 1:
        return False
    return sum(map(str.isalnum, coding.words)) > sum(map(str.isalnum, coding.code))


class Coder:
    """Codes one description, and keeps an account of every phrase."""

    def __init__(
        self, role: Role, subject: str, described: SubjectWords, context: Context, zone: ZoneInfo
    ) -> None:
        self.role = role
        self.subject = subject
        self.subject_words = described
        self.context = context
        self.zone = zone
        self.fields: dict[str, str] = {}
        self.lists: dict[str, list[str]] = {}
        """Fields that may have several values."""
        self.documents: list[dict[str, str]] = []
        self.codings: list[Coding] = []

    def _note(self, topic: Topic, words: str, field: str, code: str | None) -> str:
        """The code, if it passes its edit."""
        reason = ""
        finding = self.context.edit(field, code) if code else None
        if finding and finding.severity is Severity.ERROR:
            code, reason = None, finding.message
        self.codings.append(Coding(self.subject, topic, words, field, code or "", reason))
        return code or ""

    def one(
        self, described: SubjectWords, topic: Topic, field: str, read: Reader
    ) -> dict[str, str]:
        """A field of one value. Phrases that disagree are as uncertain as one vague phrase."""
        given = described.codes.get(field)
        phrases = given or described.words.get(topic)
        if not phrases:
            return {}
        found = set(given or map(read, phrases))
        agreed = found.pop() if len(found) == 1 else None
        code = self._note(topic, ", ".join(phrases), field, agreed)
        return {field: code} if code else {}

    def drop(self, fields: dict[str, str], field: str, reason: str) -> None:
        """Take back a code that fails an edit of the whole record."""
        code = fields.pop(field, None)
        self.codings = [
            Coding(each.subject, each.topic, each.words, field, "", reason)
            if (each.field, each.code) == (field, code)
            else each
            for each in self.codings
        ]

    @cached_property
    def losses(self) -> Losses:
        """To be asked for once all is coded."""
        left = {(each.topic, each.words): each for each in self.codings if not each.code}
        shortened = []
        for each in self.codings:
            if left and each.code:
                left.pop((each.topic, each.words), None)
            if each.field in _CUT_TO_FIT and _was_cut(each):
                shortened.append(each)
        return Losses(list(left.values()), shortened)

    def date(self, text: str) -> str | None:
        when = times.read(text, self.zone, self.context.now)
        return dates.written(when.day) if when else None

    def person(self) -> "Coder":
        described = self.subject_words
        if words := name_words(described):
            name = self._note(Topic.NAME, words, "NAM", _within_length(coded_name(described)))
            self.fields |= {"NAM": name} if name else {}
        for alias in described.aliases:
            self._listed(Topic.NAME, name_words(alias), "AKA", [_within_length(coded_name(alias))])
        for nickname in names.nicknames(described.first(Topic.NAME)):
            self._listed(Topic.NAME, nickname, "AKA", [f"{nickname},X"])  # MPF 8.8.1
        self._birth_dates()
        for topic, field, read in _DESCRIPTORS:
            if topic in described.words or field in described.codes:
                self.fields |= self.one(described, topic, field, read)
        race = described.joined(Topic.RACE)
        if race and Topic.ETHNICITY not in described.words and "ETN" not in self.fields:
            ethnicity = descriptors.ethnicity(race) if len(race) > 1 else None
            if ethnicity:
                self.fields["ETN"] = self._note(Topic.ETHNICITY, race, "ETN", ethnicity)
        self._lists()
        for document in described.documents:
            found = self.one(document, Topic.NUMBER, "OLN", numbers.license_number)
            found |= self.one(document, Topic.STATE, "OLS", places.jurisdiction)
            found |= self.one(document, Topic.EXPIRY, "OLY", self._expiry)
            self.documents += [found] if found else []
        return self

    @property
    def age(self) -> int | None:
        return age(self.subject_words, self.lists.get("DOB", [""])[0], self.context.today)

    def _birth_dates(self) -> None:
        today = dates.written(self.context.today)
        for words in self.subject_words.all(Topic.BIRTH_DATE):
            # A birth date written with a time is still that calendar day, in any zone.
            day = self.date(words.partition("T")[0] if words[:4].isdigit() else words)
            if day and day > today:
                reason = "date of birth must not be later than today"
                refused = Coding(self.subject, Topic.BIRTH_DATE, words, "DOB", "", reason)
                self.codings.append(refused)
            else:
                self._listed(Topic.BIRTH_DATE, words, "DOB", [day])

    def _lists(self) -> None:
        is_suspect = self.role is Role.SUSPECT
        for topic, field, read in _LISTS:
            if is_suspect and field not in AS_PWI:
                continue
            for code in self.subject_words.codes.get(field, ()):
                if code not in self.lists.get(field, ()):
                    self._listed(topic, code, field, [code])
            for words in self.subject_words.words.get(topic, ()):
                self._listed(topic, words, field, list(read(words, is_suspect)) or [None])

    def _listed(self, topic: Topic, words: str, field: str, found: Iterable[str | None]) -> None:
        for each in found:
            code = self._note(topic, words, field, each)
            if code and code not in self.lists.get(field, ()):
                self.lists.setdefault(field, []).append(code)

    def _expiry(self, text: str) -> str | None:
        if text.upper() in ("NX", "NON-EXPIRING", "NONEXPIRING", "PERMANENT"):
            return "NX"
        if len(text) >= 7 and text[:4].isdigit() and text[4] == "-":
            return text[:4]
        return numbers.year(text) if len(text) < 8 else (self.date(text) or "")[:4] or None

    def vehicle(self) -> "Coder":
        described = self.subject_words
        # MPF 1.9: the last 20 characters of a longer VIN, and the first ten of a longer plate.
        fields = self.one(described, Topic.VIN, "VIN", lambda text: (numbers.vin(text) or "")[-20:])
        fields |= self.one(described, Topic.YEAR, "VYR", numbers.year)
        fields |= self.one(described, Topic.MAKE, "VMA", vehicles.make)
        make = fields.get("VMA")
        # A model's code means something only under its make.
        unknown_make = make is None and Topic.MAKE in described.words
        fields |= self.one(
            described,
            Topic.MODEL,
            "VMO",
            lambda text: None if unknown_make else vehicles.model(text, make),
        )
        fields |= self.one(described, Topic.STYLE, "VST", vehicles.style)
        fields |= self._colors()
        while faults := list(vehicle_faults(fields, self.context.today, svin=False)):
            field, reason = faults[0]
            # A rule may demand a model or make that the alert lacks; then its cause goes.
            self.drop(fields, next(f for f in (field, "VST", "VMA") if f in fields), reason)
        self.fields = fields
        self.documents = list(filter(None, map(self._plate, described.documents)))
        return self

    def _plate(self, described: SubjectWords) -> dict[str, str]:
        words = described.first(Topic.NUMBER)
        if not numbers.plate(words) and (both := plates.with_state(words)):
            parts = {Topic.STATE: [*described.all(Topic.STATE), both[0]], Topic.NUMBER: [both[1]]}
            described = SubjectWords(described.words | parts, described.codes)
        state = self.one(described, Topic.STATE, "LIS", places.jurisdiction)

        def number(text: str) -> str:
            is_doubtful = plates.may_hold_its_state(text, state.get("LIS"))
            return "" if is_doubtful else (numbers.plate(text) or "")[:10]

        plate = self.one(described, Topic.NUMBER, "LIC", number) | state
        plate |= self.one(described, Topic.EXPIRY, "LIY", self._expiry)
        plate |= self.one(described, Topic.PLATE_TYPE, "LIT", vehicles.plate_type)
        for field, reason in list(plate_faults(plate)):
            self.drop(plate, field, reason)
        return plate

    def _colors(self) -> Fields:
        described = self.subject_words
        first = self.one(described, Topic.COLOR, "VCO", vehicles.color).get("VCO", "")
        # A second color alone, or beside two others, would read as the main one.
        usable = len(first) == 3
        second = self.one(
            SubjectWords(described.words), Topic.SECOND_COLOR, "VCO",
            lambda text: code if usable and len(code := vehicles.color(text) or "") == 3 else None,
        ).get("VCO", first)  # fmt: skip
        return {"VCO": first if second == first else f"{first}/{second}"} if first else {}


def boat(described: SubjectWords) -> dict[str, str]:
    """A vessel in the fields that the states use for one; their own edits come later."""
    registration = described.documents[0] if described.documents else SubjectWords()
    colors = [vehicles.color(described.first(topic)) for topic in (Topic.COLOR, Topic.SECOND_COLOR)]
    two_tone = all(color and len(color) == 3 for color in colors)
    fields = {
        "REG": numbers.boat_number(registration.first(Topic.NUMBER)),
        "RES": places.jurisdiction(registration.first(Topic.STATE))
        or "".join(registration.codes.get("LIS", ())),
        "REY": numbers.year(registration.first(Topic.EXPIRY)[:4]),
        "BHN": numbers.hull_number(described.first(Topic.HULL_NUMBER)),
        "BCO": f"{colors[0]}/{colors[1]}" if two_tone else colors[0],
        # The bulletin makes this field free-form, so the maker's name is no guess at a code.
        "BMA": "".join(filter(str.isalnum, free_text(described.first(Topic.MAKE)))),
    }
    return {code: value for code, value in fields.items() if value}


def age(described: SubjectWords, birth_date: str, today: date) -> int | None:
    born = dates.parse(birth_date)
    return dates.age(born, today) if born else measures.age(described.first(Topic.AGE))


def name_words(described: SubjectWords) -> str:
    return described.first(Topic.NAME) or " ".join(filter(None, map(described.joined, NAME_PARTS)))


def coded_name(described: SubjectWords) -> str | None:
    if Topic.GIVEN_NAME in described.words and Topic.SURNAME in described.words:
        return names.name_from_parts(*(" ".join(described.all(part)) for part in NAME_PARTS))
    return names.name(described.first(Topic.NAME)) if Topic.NAME in described.words else None


def short_name(described: SubjectWords) -> str:
    """LAST,FIRST, by which one version's person is known in another; empty for a nameless one."""
    readings = (
        names.possible_names(name_words(described)) if not (name := coded_name(described)) else ()
    )
    surname, _, given = (name or next(iter(readings), "")).partition(",")
    return f"{surname[:60]},{given.partition(' ')[0][:60]}" if surname else ""


def _within_length(name: str | None) -> str | None:
    """NAM holds 30 characters, an initial among them; the whole of a longer name goes to MIS."""
    if not name:
        return None
    longest = FIELDS["NAM"].longest
    surname, _, given = name.partition(",")
    return f"{surname[: longest - 2].rstrip(' -')},{given}"[:longest].rstrip(" -")


def plates_of(group: list[SubjectWords]) -> set[str]:
    told = (plate.first(Topic.NUMBER) for subject in group for plate in subject.documents[:10])
    return set(filter(None, map(numbers.plate, told)))


def names_of(people: list[SubjectWords]) -> set[str]:
    return set(map(short_name, people)) - {""}
