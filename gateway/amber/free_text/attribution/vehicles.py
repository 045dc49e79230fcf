"""Which mentions are one vehicle, and whose each plate is."""

import re

from gateway.amber.alert import Topic
from gateway.amber.free_text.attribution.standing import Standing, Words, is_anothers_role, is_wrong
from gateway.amber.free_text.mentions.scan import (
    Fact,
    Mention,
    Plate,
    Scan,
    Vehicle,
    any_of,
)
from gateway.amber.free_text.segments.labels import Field, Subject
from gateway.wording import numbers, vehicles
from gateway.wording.numbers import squeezed

MAX_VEHICLES = 110

OF_A_VEHICLE = frozenset((Topic.VIN, Topic.YEAR, Topic.MAKE, Topic.MODEL, Topic.STYLE, Topic.COLOR))
# Under a person, these mean a driver license.
_DRIVER_LICENSE = ("LICENSE", "LICENSE NUMBER", "LICENSE NO", "LICENSE STATE")
_SECTIONS = (Subject.VEHICLE, Subject.OTHER_VEHICLE, Subject.PLATE, Subject.CRAFT)
_OF_A_SUSPECT = re.compile(r"SUSP\S* VEH", re.IGNORECASE)
_OF_A_PLATE = (Topic.STATE, Topic.EXPIRY, Topic.PLATE_TYPE)


_ANOTHER = re.compile(
    r"\b(?:ANOTHER|SECOND|2ND|DIFFERENT|NEW|OTHER|OR|ALSO|EITHER)\b(?: [A-Z]+){0,5} ?$"
)
_DEFINITE = re.compile(r"(?:^|\b(?:THE|THAT|THIS|SAID|HIS|HER|THEIR|SUSPECT)|'S) ?$")
_A_FEATURE = re.compile(
    r"[ ,.;-]*((?:(?:WITH|W/|HAS) )?(?:"
    r"(?!\b(?:IS|WAS|MAY|LAST|HEADING|TOWARD|OWNED|REGISTERED|DOT|RO)\b)[A-Z/'-]+,? ){0,8}"
    + any_of(
        """
        RIMS WHEELS HOOD BUMPER FENDER WINDOWS? WINDSHIELD STICKERS? DECALS? RACK TINT DAMAGE DENTS?
        LIGHT TAILLIGHT HEADLIGHT MIRROR SHELL TOOLBOX DOOR HUBCAPS? SPOILER ROOF TOP
    """
    )
    + r")\b"
)


class Conveyance:
    """Every mention of one vehicle and its plates."""

    def __init__(self) -> None:
        self.sources: list[tuple[Fact, Scan]] = []
        self.plates: list[tuple[Plate, Scan]] = []
        self.plate_facts: list[tuple[Fact, Scan]] = []
        """A state or a type that a form gives apart from the number."""
        self.codes: dict[Topic, str] = {}
        self.standing = Standing.SOUGHT
        self.number = ""
        self.scans: list[Scan] = []

    @property
    def numbers(self) -> set[str]:
        return {squeezed(each.number) for each, _ in self.plates if not each.partial} - {""}

    @property
    def is_empty(self) -> bool:
        return not self.sources and not self.plates

    def add(self, fact: Fact, scan: Scan) -> None:
        if fact.topic not in self.codes or fact.topic is Topic.DESCRIPTION:
            self.sources.append((fact, scan))
            self.codes[fact.topic] = _code(fact)

    def fits(self, facts: list[Fact]) -> bool:
        told = (fact for fact in facts if fact.topic is not Topic.STYLE)
        return all(_agree(fact.topic, self.codes.get(fact.topic), _code(fact)) for fact in told)


def _code(fact: Fact) -> str:
    readers = {Topic.MAKE: vehicles.make, Topic.COLOR: vehicles.color, Topic.YEAR: numbers.year}
    code = readers[fact.topic](fact.words) if fact.topic in readers else None
    return code or squeezed(fact.words)


def _agree(topic: Topic, one: str | None, other: str) -> bool:
    if one is None or (topic is Topic.MODEL and (one.startswith(other) or other.startswith(one))):
        return True
    shades = {"DBL": "BLU", "LBL": "BLU", "DGR": "GRN", "LGR": "GRN"}
    return shades.get(one, one) == shades.get(other, other)


class Vehicles:
    """The vehicles of a text."""

    def __init__(self, scans: list[Scan]) -> None:
        self.vehicles: list[Conveyance] = []
        self.wrong_plates: list[str] = []
        self._current: Conveyance | None = None
        self._section: Subject | None = None
        self._in_its_section = False
        self._has_a_suspects = any(_OF_A_SUSPECT.search(scan.segment.caption) for scan in scans)
        self._follows_an_address = False
        for scan in scans:
            self._read(scan)
        withdrawn = Standing.WITHDRAWN
        self.vehicles = [e for e in self.vehicles if e.standing is withdrawn or not e.is_empty]

    def _new(self) -> Conveyance:
        self._current = Conveyance()
        if len(self.vehicles) < MAX_VEHICLES:
            self.vehicles.append(self._current)
        return self._current

    def _enter(self, scan: Scan) -> None:
        label = scan.segment.label
        is_its_role = label.asks == (Field.ROLE,) and self._in_its_section
        is_a_witnesses = self._has_a_suspects and self._section is Subject.WITNESS
        is_a_witnesses &= scan.segment.caption.upper() == "VEHICLE"
        if is_a_witnesses or label.subject in (Subject.OTHER_VEHICLE, Subject.CRAFT):
            if not (label.asks and self._current and self._current.standing is Standing.ANOTHERS):
                self._new().standing = Standing.ANOTHERS
        elif label.subject is Subject.VEHICLE:
            self._open(label.number, is_a_heading=not label.asks)
        elif is_its_role and self._current and is_anothers_role(scan.plain):
            self._current.standing = Standing.ANOTHERS
        if label.subject:
            self._section, self._in_its_section = label.subject, label.subject in _SECTIONS

    def _read(self, scan: Scan) -> None:
        label = scan.segment.label
        if scan.segment.caption.upper() in _DRIVER_LICENSE and not self._in_its_section:
            return
        self._enter(scan)
        is_labelled = self._in_its_section and bool(scan.segment.caption)
        here: list[tuple[Mention, Conveyance]] = []
        for mention in scan.mentions:
            if isinstance(mention, Vehicle):
                vehicle = self._vehicle(scan, mention, bool(here), is_labelled and not here)
                here.append((mention, vehicle))
            elif isinstance(mention, Plate):
                if owner := self._plate(scan, mention, has_its_vehicle=bool(here)):
                    here.append((mention, owner))
            elif isinstance(mention, Fact):
                self._fact(scan, mention)
        self._judge(scan, here)
        self._follows_an_address = Field.ADDRESS in label.asks or Topic.PLACE in label.asks

    def _open(self, number: str, *, is_a_heading: bool) -> None:
        current = self._current
        if number:
            known = [each for each in self.vehicles if each.number == number]
            is_blank = current and current.is_empty and current.standing is Standing.SOUGHT
            self._current = known[0] if known else current if is_blank else self._new()
            assert self._current is not None
            self._current.number = number
        elif (
            current is None
            or current.standing is not Standing.SOUGHT
            or (is_a_heading and current.sources and self._in_its_section)
        ):
            self._new()

    def _vehicle(self, scan: Scan, mention: Vehicle, follows: bool, in_field: bool) -> Conveyance:
        """Whether it `follows` another in its segment, and whether a label asks for it."""
        facts, current = mention.facts, self._current
        before = scan.left[max(0, mention.start - 40) : mention.start]
        make = next((fact for fact in facts if fact.topic in (Topic.MAKE, Topic.MODEL)), None)
        fitting = [each for each in self.vehicles[-10:] if each.fits(facts)]
        same = [each for each in fitting if make and make.topic in each.codes]
        is_another = _ANOTHER.search(before) is not None and not in_field
        is_the_last = follows or in_field or _DEFINITE.search(before)
        is_awaited = is_the_last if make is None else in_field and current and current.is_empty
        goes_on = is_awaited or (current and current.standing is Standing.SOUGHT)
        if in_field and current and current.is_empty and not same:
            found = current
        elif same and not is_another:
            found = same[-1]
        elif current and current in fitting and goes_on and not is_another:
            found = current
        else:
            found = self._new()
        for fact in facts:
            found.add(fact, scan)
        self._current = found
        return found

    def _plate(self, scan: Scan, plate: Plate, *, has_its_vehicle: bool) -> Conveyance | None:
        number = squeezed(plate.number)
        if is_wrong(scan, plate):
            self.wrong_plates.append(number)
            return None
        known = next((each for each in self.vehicles if number in each.numbers), None)
        current = self._current
        if known and (not has_its_vehicle or (current is known and known.numbers == {number})):
            self._current = known
            return known
        is_free = current is not None and (not current.numbers or not number)
        is_sought = current is not None and current.standing is Standing.SOUGHT
        is_its_own = has_its_vehicle or is_sought or self._in_its_section
        if current is None or not is_its_own or not (is_free or _follows_a_plate(scan, plate)):
            current = self._new()
        current.plates.append((plate, scan))
        return current

    def _fact(self, scan: Scan, fact: Fact) -> None:
        current = self._current
        if fact.topic in _OF_A_PLATE:
            is_of_an_address = self._follows_an_address and scan.segment.label.subject is None
            is_of_a_plate = self._in_its_section or scan.segment.caption.upper() == "LIS"
            if is_of_a_plate and not is_of_an_address:
                (current or self._new()).plate_facts.append((fact, scan))
        elif fact.topic is Topic.DESCRIPTION and current and self._in_its_section:
            current.add(fact, scan)
        elif fact.topic in OF_A_VEHICLE:
            is_plain = fact.topic in (Topic.MAKE, Topic.MODEL, Topic.VIN)
            is_plain |= scan.segment.caption.upper() in ("VYR", "VCO", "VST")
            following = current is not None and fact.topic is not Topic.STYLE
            following |= self._in_its_section or is_plain
            if following:
                is_taken = current is None or not current.fits([fact])
                (self._new() if is_taken or current is None else current).add(fact, scan)
                self._in_its_section = True

    def _judge(self, scan: Scan, here: list[tuple[Mention, Conveyance]]) -> None:
        """Set the standing of each vehicle by the words between it and the others."""
        words = Words(scan)
        if not here and self._current and words.withdraw_it(in_its_section=self._in_its_section):
            self._current.standing = Standing.WITHDRAWN
        for number, (mention, vehicle) in enumerate(here):
            earlier = [m.end for m, v in here[max(0, number - 5) : number] if v is not vehicle]
            later = [m.start for m, v in here[number + 1 : number + 6] if v is not vehicle]
            start, end = max(earlier, default=0), min(later, default=len(scan.plain))
            standing = words.standing(mention, start, end)
            if standing is Standing.WITHDRAWN or (standing and not vehicle.scans):
                vehicle.standing = standing
            vehicle.scans.append(scan)
        if here and (feature := _A_FEATURE.match(scan.left, here[-1][0].end)):
            here[-1][1].add(scan.fact(Topic.DESCRIPTION, *feature.span(1)), scan)


def _follows_a_plate(scan: Scan, plate: Plate) -> bool:
    """As in "plate ABC123 or plate XYZ789", which are both for one vehicle."""
    before = [each for each in scan.mentions if each.end <= plate.start][-1:]
    return any(isinstance(each, Plate) for each in before) and not any(
        isinstance(each, Vehicle) and 0 <= each.start - plate.end < 10 for each in scan.mentions
    )
