"""Which mentions are one vehicle, and whether officers are to look for it."""

import re
from enum import Enum, auto

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import (
    Fact,
    Mention,
    Name,
    PersonNoun,
    Plate,
    Pronoun,
    Scan,
    Vehicle,
    any_of,
)
from gateway.amber.free_text.segments import labels
from gateway.amber.free_text.segments.labels import Field, Subject
from gateway.amber.wording import numbers, vehicles

MAX_VEHICLES = 110

OF_A_VEHICLE = frozenset((Topic.VIN, Topic.YEAR, Topic.MAKE, Topic.MODEL, Topic.STYLE, Topic.COLOR))
# Under a person, these mean a driver license.
_DRIVER_LICENSE = ("LICENSE", "LICENSE NUMBER", "LICENSE NO", "LICENSE STATE")
_OF_A_PLATE = (Topic.STATE, Topic.EXPIRY, Topic.PLATE_TYPE)


class Standing(Enum):
    SOUGHT = auto()
    WITHDRAWN = auto()
    """Recovered, or ruled out."""
    ANOTHERS = auto()
    """A witness's or a parent's."""


_RECOVERED = any_of(
    "FOUND LOCATED LOC RECOVERED ABANDONED IMPOUNDED TOWED DITCHED DUMPED SEIZED RULED_OUT CLEARED"
)
_WITHDRAWN_AFTER = re.compile(
    r".{0,90}?\bRULED (?:@+ |IT )?OUT|(?:"
    r"(?!\b(?:NOT|NEVER|IF|WHEN|UNTIL|YET|BE|LAST|WHERE|AFTER|ONCE|UNLESS|BEFORE)\b|@).){0,90}?"
    rf"\b(?:{_RECOVERED}\b(?! (?:AT [0-9~]|ON THE (?:REAR|FRONT|BACK)|TO BE))|NO LONGER"
    r"|NOT (?:BEING )?(?:INVOLVED|SOUGHT|WANTED|RELATED|OF INTEREST|USED|A SUSPECT|THE)"
    r"|(?:STILL|REMAINS|IS|LEFT) (?:PARKED |BEHIND\b"
    r"|(?:ON|AT) (?:THE )?(?:SCENE|HOME|HOUSE|RESIDENCE))|IN POLICE (?:CUSTODY|POSSESSION)"
    r"|DO NOT (?:ENTER|STOP|BROADCAST)|ACCOUNTED FOR|IN (?:OUR |THE )?IMPOUND|IS PARKED AT)"
)
_WITHDRAWN_BEFORE = re.compile(
    rf"(?<!NOT )(?<!NOT YET )(?<!BE )(?<!IF )\b(?:{_RECOVERED}|DISREGARD|CANCEL|REMOVE|DELETE"
    r"|INSTEAD OF|RATHER THAN|NOT(?: IN| DRIVING)?"
    r"|NO LONGER (?:[A-Z]+ ){0,5}?(?:IN|DRIVING|USING|FOR|SEEKING|OPERATING)"
    r"|(?:PREVIOUSLY|ORIGINALLY|INITIALLY) (?:REPORTED|LISTED|BROADCAST))"
    r" (?:(?:THE|AN?|HIS|HER|THAT|PREVIOUS|SUSPECT'?S?|@'S|@) ){0,3}$"
)
_WRONG_BEFORE = re.compile(
    r"\b(?:NOT|INSTEAD OF|RATHER THAN|VICE|INCORRECT(?:LY)?|WRONG|ERRONEOUS(?:LY)?|PREVIOUS(?:LY)?"
    r"|ORIGINAL(?:LY)?|ORIG|EARLIER|OLD|PRIOR|DISREGARD"
    r"|(?:CORRECTED|CHANGED?) FROM|DELETE|REMOVE)\b"
    r"(?: (?!CORRECT|NEW|SHOULD|ACTUAL|BUT|USE|MESSAGE|MSG|ALERT)[A-Z]+){0,4}[ :(]*$"
)
_WRONG_AFTER = re.compile(
    r"\)?,?(?: [A-Z]+){0,6}? (?:IS|WAS) (?:INCORRECT|WRONG|IN ERROR|AN ERROR|A TYPO|TRANSPOSED"
    r"|NOT CORRECT|INVALID|(?:SENT|GIVEN|ENTERED) IN ERROR)"
)
_ANOTHER = re.compile(
    r"\b(?:ANOTHER|SECOND|2ND|DIFFERENT|NEW|OTHER|OR|ALSO|EITHER)\b(?: [A-Z]+){0,5} ?$"
)
_DEFINITE = re.compile(r"(?:^|\b(?:THE|THAT|THIS|SAID|HIS|HER|THEIR|SUSPECT)|'S) ?$")
_GOES_AWAY = re.compile(
    r"\b(?:SAW|SEEN|WATCHED|OBSERVED|SPOTTED|DESCRIB|REPORTED|TOLD|SAID|ADV|STOLE|TOOK|TAKEN"
    r"|CARJACK|FLED|FLEE|INTO|FOLLOWED|CHASED|NOTED|GOT)"
)
_IS_SEARCHING = re.compile(
    r"\b(?:(?:LOOKING|SEARCHING)(?: (?!FOR)[A-Z]+){0,2} IN (?:AN? |~+ (?:OWN )?)"
    r"|(?:FOLLOW|CHAS|PURSU)(?:ED|ING)(?: [A-Z~]+){0,7} IN ~+ (?:OWN )?)$"
)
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
        return {
            squeezed(plate.number) for plate, _ in self.plates if plate.number and not plate.partial
        }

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


def squeezed(number: str) -> str:
    return "".join(filter(str.isalnum, number)).upper()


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
        self._in_its_section = False
        self._follows_an_address = False
        for scan in scans:
            self._read(scan)
        self.vehicles = [
            each
            for each in self.vehicles
            if not each.is_empty or each.standing is Standing.WITHDRAWN
        ]

    def _new(self) -> Conveyance:
        self._current = Conveyance()
        if len(self.vehicles) < MAX_VEHICLES:
            self.vehicles.append(self._current)
        return self._current

    def _enter(self, scan: Scan) -> None:
        label = scan.segment.label
        if label.subject in (Subject.OTHER_VEHICLE, Subject.CRAFT):
            if not (label.asks and self._current and self._current.standing is Standing.ANOTHERS):
                self._new().standing = Standing.ANOTHERS
        elif label.subject is Subject.VEHICLE:
            self._open(label.number, is_a_heading=not label.asks)
        elif label.asks == (Field.ROLE,) and self._in_its_section and self._current:
            role = labels.read(f"{scan.plain[:60]} VEHICLE").subject
            if role is Subject.OTHER_VEHICLE or _WITHDRAWN_AFTER.match(scan.plain):
                self._current.standing = Standing.ANOTHERS
        if label.subject:
            self._in_its_section = label.subject in (
                Subject.VEHICLE,
                Subject.OTHER_VEHICLE,
                Subject.PLATE,
                Subject.CRAFT,
            )

    def _read(self, scan: Scan) -> None:
        label = scan.segment.label
        if scan.segment.caption.upper() in _DRIVER_LICENSE and not self._in_its_section:
            return
        self._enter(scan)
        is_labelled = self._in_its_section and bool(scan.segment.caption)
        here: list[tuple[Mention, Conveyance]] = []
        for mention in scan.mentions:
            if isinstance(mention, Vehicle):
                here.append(
                    (
                        mention,
                        self._vehicle(
                            scan, mention, is_its_field=is_labelled and not here, here=here
                        ),
                    )
                )
            elif isinstance(mention, Plate):
                if owner := self._plate(scan, mention, has_its_vehicle=bool(here)):
                    here.append((mention, owner))
            elif isinstance(mention, Fact):
                self._fact(scan, mention)
        self._judge(scan, here, is_labelled=is_labelled)
        self._follows_an_address = Field.ADDRESS in label.asks or Topic.PLACE in label.asks

    def _open(self, number: str, *, is_a_heading: bool) -> None:
        current = self._current
        if number:
            known = [each for each in self.vehicles if each.number == number]
            is_blank = (
                current is not None and current.is_empty and current.standing is Standing.SOUGHT
            )
            self._current = known[0] if known else current if is_blank else self._new()
            assert self._current is not None
            self._current.number = number
        elif (
            current is None
            or current.standing is not Standing.SOUGHT
            or (is_a_heading and current.sources and self._in_its_section)
        ):
            self._new()

    def _vehicle(
        self,
        scan: Scan,
        mention: Vehicle,
        *,
        is_its_field: bool,
        here: list[tuple[Mention, Conveyance]],
    ) -> Conveyance:
        facts, current = mention.facts, self._current
        before = scan.left[max(0, mention.start - 40) : mention.start]
        make = next((fact for fact in facts if fact.topic in (Topic.MAKE, Topic.MODEL)), None)
        fitting = [each for each in self.vehicles[-10:] if each.fits(facts)]
        same = [each for each in fitting if make and make.topic in each.codes]
        is_another = _ANOTHER.search(before) is not None and not is_its_field
        if is_its_field and current and current.is_empty and not same:
            found = current
        elif same and not is_another:
            found = same[-1]
        elif (
            current in fitting
            and current
            and not is_another
            and self._goes_on(current, make, before, here, is_its_field=is_its_field)
        ):
            found = current
        else:
            found = self._new()
        for fact in facts:
            found.add(fact, scan)
        self._current = found
        return found

    def _goes_on(
        self,
        current: Conveyance,
        make: Fact | None,
        before: str,
        here: list[tuple[Mention, Conveyance]],
        *,
        is_its_field: bool,
    ) -> bool:
        if make is None:
            return (
                bool(here)
                or is_its_field
                or _DEFINITE.search(before) is not None
                or current.standing is Standing.SOUGHT
            )
        return current.standing is Standing.SOUGHT or (is_its_field and current.is_empty)

    def _plate(self, scan: Scan, plate: Plate, *, has_its_vehicle: bool) -> Conveyance | None:
        number = squeezed(plate.number)
        caption = scan.segment.caption.upper() if not plate.start else ""
        before = f"{caption} {scan.left[max(0, plate.start - 60) : plate.start]}"
        words = before + scan.plain[plate.start : plate.end].partition(plate.number[:2] or "~")[
            0
        ] * bool(re.search("CORRECT|SHOULD", scan.plain[plate.start : plate.end]))
        if number and (_WRONG_BEFORE.search(words) or _WRONG_AFTER.match(scan.left, plate.end)):
            self.wrong_plates.append(number)
            return None
        known = next((each for each in self.vehicles if number in each.numbers), None)
        current = self._current
        if (
            known
            and not (has_its_vehicle and current and current.numbers - {number})
            and (current is known or not has_its_vehicle)
        ):
            self._current = known
            return known
        is_free = current is not None and (not current.numbers or not number)
        is_its_own = has_its_vehicle or (
            current is not None and (current.standing is Standing.SOUGHT or self._in_its_section)
        )
        if current is None or not is_its_own or not (is_free or _follows_a_plate(scan, plate)):
            current = self._new()
        current.plates.append((plate, scan))
        return current

    def _fact(self, scan: Scan, fact: Fact) -> None:
        current = self._current
        if fact.topic in _OF_A_PLATE:
            is_of_an_address = self._follows_an_address and scan.segment.label.subject is None
            if (
                self._in_its_section or scan.segment.caption.upper() == "LIS"
            ) and not is_of_an_address:
                (current or self._new()).plate_facts.append((fact, scan))
        elif fact.topic is Topic.DESCRIPTION and current and self._in_its_section:
            current.add(fact, scan)
        elif fact.topic in OF_A_VEHICLE:
            is_plain = fact.topic in (
                Topic.MAKE,
                Topic.MODEL,
                Topic.VIN,
            ) or scan.segment.caption.upper() in ("VYR", "VCO", "VST")
            following = (
                self._in_its_section
                or is_plain
                or (current is not None and fact.topic is not Topic.STYLE)
            )
            if following:
                is_taken = current is None or not current.fits([fact])
                (self._new() if is_taken or current is None else current).add(fact, scan)
                self._in_its_section = True

    def _judge(
        self, scan: Scan, here: list[tuple[Mention, Conveyance]], *, is_labelled: bool
    ) -> None:
        """Set the standing of each vehicle by the words around it."""
        text = _with_people(scan)
        if not here and self._current and (self._in_its_section or re.match(r"IT\b", text)):
            told = f"{scan.segment.caption.upper()} {text}"
            is_of_it = (
                re.match(r"IT\b", text)
                or Field.STATUS in scan.segment.label.asks
                or re.match(r" ?(?:NOT INVOLVED|RECOVERED|ABANDONED)", told)
            )
            if is_of_it and _WITHDRAWN_AFTER.match(text):
                self._current.standing = Standing.WITHDRAWN
        for number, (mention, vehicle) in enumerate(here):
            vehicle.scans.append(scan)
            others = [m for m, v in here[number + 1 : number + 6] if v is not vehicle]
            earlier = [m for m, v in here[max(0, number - 5) : number] if v is not vehicle]
            after = text[mention.end : others[0].start if others else len(text)]
            before = text[earlier[-1].end if earlier else 0 : mention.start][-100:]
            before = f"{scan.segment.caption.upper()} {before}" if not earlier else before
            if re.search(r"\b(?:NEITHER|NO|NOR) $", before):
                continue
            leads_to_the_next = others and _WITHDRAWN_BEFORE.search(re.sub("@+", "@", after))
            if _WITHDRAWN_BEFORE.search(re.sub("@+", "@", before)) or (
                _WITHDRAWN_AFTER.match(after) and not leads_to_the_next
            ):
                vehicle.standing = Standing.WITHDRAWN
            elif (
                isinstance(mention, Vehicle)
                and len(vehicle.scans) == 1
                and _is_a_bystanders(scan, mention)
            ):
                vehicle.standing = Standing.ANOTHERS
        if here and (feature := _A_FEATURE.match(scan.left, here[-1][0].end)):
            here[-1][1].add(scan.fact(Topic.DESCRIPTION, *feature.span(1)), scan)


def _follows_a_plate(scan: Scan, plate: Plate) -> bool:
    """As in "plate ABC123 or plate XYZ789", which are both for one vehicle."""
    before = [each for each in scan.mentions if each.end <= plate.start][-1:]
    return any(isinstance(each, Plate) for each in before) and not any(
        isinstance(each, Vehicle) and 0 <= each.start - plate.end < 10 for each in scan.mentions
    )


def _with_people(scan: Scan) -> str:
    """What is left of the segment, with @ for each character of a word for a person."""
    text = list(scan.left)
    for each in scan.mentions:
        if isinstance(each, Name | PersonNoun | Pronoun):
            text[each.start : each.end] = "@" * (each.end - each.start)
    return "".join(text)


def _is_a_bystanders(scan: Scan, vehicle: Vehicle) -> bool:
    """As in "a witness, who was driving a blue Kia"."""
    if _IS_SEARCHING.search(scan.left, max(0, vehicle.start - 90), vehicle.start):
        return True
    nouns = [
        each
        for each in scan.mentions
        if isinstance(each, PersonNoun | Pronoun) and each.end <= vehicle.start
    ]
    while (
        nouns
        and isinstance(nouns[-1], Pronoun)
        and scan.plain[nouns[-1].start : nouns[-1].end] in ("HIS", "HER")
    ):
        nouns.pop()
    last = nouns[-1] if nouns else None
    if not isinstance(last, PersonNoun) or last.noun.kind is not Kind.WITNESS:
        return False
    between = scan.plain[last.end : vehicle.start]
    is_theirs = re.search(r"(?:'S|\bS|HIS|HER|OWN|DRIVING AN?|DRIVES AN?) $", between) is not None
    was_taken = re.search(r"STOLE|CARJACK|TOOK|TAKEN", scan.plain) is not None
    return (
        is_theirs
        and not (was_taken and "DRIV" not in between)
        and not (_GOES_AWAY.search(between) and "DRIV" in between)
    )
