"""Stage 5: the `Alert`. Whatever has found no place in it becomes a remark."""

import re
from datetime import date
from itertools import dropwhile, pairwise

from gateway.amber import status
from gateway.amber.alert import MAX_TEXT_LENGTH, Alert, ShortMessage, SubjectWords, Topic
from gateway.amber.free_text import descriptions
from gateway.amber.free_text.attribution.cast import Cast
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import Person
from gateway.amber.free_text.attribution.roles import Roles
from gateway.amber.free_text.attribution.standing import Standing
from gateway.amber.free_text.attribution.traits import LOOKS
from gateway.amber.free_text.attribution.vehicles import Vehicles
from gateway.amber.free_text.incident import Incident
from gateway.amber.free_text.mentions.circumstances import CaseNumber
from gateway.amber.free_text.mentions.scan import Fact, Name, Plate, Scan
from gateway.amber.free_text.news.decide import News
from gateway.amber.free_text.segments.labels import Field, Subject
from gateway.amber.status import Action
from gateway.ncic.spec.characters import word_set

MAX_MENTIONS = 400
MAX_REMARKS = 100
MAX_OTHERS = 20

# A segment that leaves nothing but these unread has been understood.
_EMPTY_WORDS = word_set("""
    A AN THE AND OR OF TO IN ON AT FOR WITH W IS ARE WAS WERE HAS HAVE BEEN BE WHO AS BY S DESCRIBED
    TALL APPROXIMATELY ABOUT LAST SEEN AMBER ALERT ISSUED ACTIVATED ACTIVATION BEARING HIGH PRIORITY
    MESSAGE END CALL ANYONE INFORMATION ASKED PLEASE IMMEDIATELY DIAL IF YOU SEE ANY DESCRIPTION
    URGENT ATTN ALL AGENCIES STATEWIDE BOLO UNKNOWN UNK NONE N NA NO YES DRIVING MAY
""")
# "A girl" is too little for a record.
_NAMES = {Topic.NAME, Topic.GIVEN_NAME, Topic.SURNAME}
_IDENTIFYING = LOOKS | _NAMES | {Topic.AGE, Topic.RACE, Topic.NIC}
_UNKNOWN = re.compile(r"U|UNK|UNKNOWN|X+|0+", re.IGNORECASE)
_NIC = re.compile(r"\bM[0-9]{9}\b")
_RESTRICTS = re.compile(
    r"\bNOT FOR (?:THE )?(?:PUBLIC|MEDIA|RELEASE|BROADCAST)|\bDO NOT (?:RELEASE|PUBLISH)"
    r"|\b(?:LAW ENFORCEMENT|LE) (?:USE )?(?:ONLY|SENSITIVE)\b"
)
_REPLACES = re.compile(
    r"\b(?:NOW|INSTEAD|SHOULD|SWAPPED|CORRECT\w*|SWITCHED|CHANGED|ACTUALLY"
    r"|(?:NEW|UPDATED|DIFFERENT) "
    r"(?:SUSPECT )?(?:VEH|CAR|TAG|PLATE))"
)
_ADDS = re.compile(r"\b(?:ALSO|SECOND|2ND|ADDITIONAL|ANOTHER|ADD)\b(?! (?:PER|INFO))")


def alert_of(scans: list[Scan], cast: Cast, roles: Roles, news: News, today: date) -> Alert:
    return _Builder(scans, cast, roles, today).build(news)


class _Builder:
    def __init__(self, scans: list[Scan], cast: Cast, roles: Roles, today: date) -> None:
        self.scans = scans
        self.cast = cast
        self.roles = roles
        self.vehicles = Vehicles(scans)
        self.incident = Incident(scans, cast, roles.missing, today)
        self.alert = Alert(free_text=True)
        self.unplaced: list[tuple[Fact, Scan]] = []
        self.restricted = set(map(id, _not_for_the_public(scans, roles.missing)))

    def build(self, news: News) -> Alert:
        alert, roles = self.alert, self.roles
        alert.status = news.status
        action = status.read(news.status).action
        children = {each: self._child(each) for each in roles.missing}
        alert.found = [children[each] for each in news.found]
        told = [each for each in children.values() if not _IDENTIFYING.isdisjoint(each.words)]
        # A form's spare blocks may be filled in with "unknown".
        alert.children = [subject for subject in told if not _is_blank(subject)] or told[:1]
        self._share_nics()
        telling = _IDENTIFYING | {Topic.SEX, Topic.CAUTION}
        suspects = map(self._suspect, (*roles.suspects, *roles.companions))
        alert.suspects = [each for each in suspects if not telling.isdisjoint(each.words)]
        self._vehicles()
        alert.contacts = [self.incident.contact] if self.incident.contact.words else []
        self._numbers()
        self._remarks()
        if action is not Action.ACTIVATE or not alert.children:
            alert.mentions = self._mentions()
            self._others(corrects=news.corrects)
        return alert

    def _child(self, person: Person) -> SubjectWords:
        subject, left_out = descriptions.of_person(person, is_missing=True)
        self.unplaced += left_out
        for told in (self.incident.own[person], self.incident.shared):
            new = {topic: told.words[topic] for topic in told.words if topic not in subject.words}
            if told is self.incident.shared:
                new.pop(Topic.NIC, None)
            subject.words |= new
            subject.sources += [each for each in told.sources if each.topic in new]
        return subject

    def _suspect(self, person: Person) -> SubjectWords:
        subject, left_out = descriptions.of_person(person, is_missing=False)
        self.unplaced += left_out
        subject.companion = person in self.roles.companions
        subject.restricted = self._is_restricted([scan for _, scan in person.sources])
        return subject

    def _others(self, *, corrects: bool) -> None:
        for person in self.roles.others[:MAX_OTHERS]:
            subject = descriptions.of_person(person, is_missing=False)[0]
            (self.alert.cleared if person.has(Cue.CLEARED) else self.alert.others).append(subject)
        is_renamed = corrects and any("NAME" in scan.plain for scan in self.scans[:3])
        if is_renamed and len(self.alert.children) == 1:
            self.alert.children[0].inferred = False  # Then it is the same child, by another name.

    def _is_restricted(self, scans: list[Scan]) -> bool:
        return bool(scans) and self.restricted.issuperset(map(id, scans))

    def _share_nics(self) -> None:
        """One number cannot be every child's."""
        told = self.incident.shared.all(Topic.NIC)
        if told and not self.alert.children:
            self.alert.nic = told[0]
        nics = _NIC.findall(" ".join(told)) or told
        for child, nic in zip(self.alert.children, nics, strict=False):
            child.words.setdefault(Topic.NIC, [nic])

    def _vehicles(self) -> None:
        alert = self.alert
        alert.wrong_plates = self.vehicles.wrong_plates
        for vehicle in self.vehicles.vehicles:
            subject = descriptions.of_vehicle(vehicle)
            if vehicle.standing is Standing.WITHDRAWN:
                alert.withdrawn.append(subject)
            elif vehicle.standing is Standing.SOUGHT and (subject.words or subject.documents):
                alert.vehicles.append(subject)
                told = (*vehicle.sources, *vehicle.plates)
                subject.restricted = self._is_restricted([scan for _, scan in told])
                words = " ".join(scan.segment.whole.upper() for scan in vehicle.scans[:3])
                replaces = not subject.inferred or _REPLACES.search(words)
                subject.additional = bool(_ADDS.search(words) or not replaces)

    def _numbers(self) -> None:
        alert = self.alert
        for scan in self.scans:
            asks, value = scan.segment.label.asks, scan.written[:200]
            if Field.ID in asks:
                alert.id = value
            elif Field.CASE in asks:
                alert.case_number = value
            elif Field.SHORT_MESSAGE in asks and value:
                alert.messages.append(ShortMessage(scan.written))
            for each in scan.mentions:
                if isinstance(each, CaseNumber):
                    alert.case_number = alert.case_number or each.number

    def _remarks(self) -> None:
        alert, roles = self.alert, self.roles
        placed = {*roles.missing, *roles.suspects, *roles.companions}
        others = [each for each in self.cast.people if each not in placed]
        self.unplaced += [(fact, scan) for each in others for fact, scan in each.sources]
        strays = (fact for e in others if e.is_a_stray or e.name for fact, _ in e.sources)
        topics = [fact.topic for fact in strays] + [fact.topic for fact, _ in self.unplaced]
        alert.unplaced = [each.upper() for each in dict.fromkeys(topics) if each in LOOKS]
        kept = {id(scan) for _, scan in self.unplaced}
        for vehicle in self.vehicles.vehicles:
            if vehicle.standing is not Standing.SOUGHT:
                kept |= {id(scan) for _, scan in (*vehicle.sources, *vehicle.plates)}
        understood = set(map(id, self.incident.understood))
        for scan in self.scans:
            if id(scan) in kept or (id(scan) not in understood and _says_more(scan)):
                caption = "" if scan.segment.caption.upper() == "REMARKS" else scan.segment.caption
                alert.remarks.append(f"{caption} {scan.written}".strip()[:MAX_TEXT_LENGTH])
        alert.remarks = list(dict.fromkeys(alert.remarks))[:MAX_REMARKS]

    def _mentions(self) -> list[str]:
        """What may be a name, as LAST,FIRST or as one word, and what may be a number."""
        found: list[str] = []
        for scan in self.scans:
            for each in scan.mentions:
                if isinstance(each, Plate):
                    found.append(re.sub("[^A-Z0-9]", "", each.number))
                elif isinstance(each, Name) and not each.titled:
                    whole = f"{each.surname},{each.given[0]}"
                    found += [whole] if each.surname else each.given[:1] * (len(each.given) == 1)
        # The name finder may have taken too much or too little.
        text = " ".join(f"{s.segment.caption.upper()} {s.plain}" for s in self.scans)[:4000]
        words = re.findall("[A-Z0-9]+(?:-[A-Z0-9]+)*", re.sub(r"'S\b|'", "", text))[:150]
        found += [word for word in words if len(word) > 4 and any(map(str.isdigit, word))]
        found += [
            f"{a},{b}"
            for pair in pairwise(words)
            if "".join(pair).replace("-", "").isalpha()
            for a, b in (pair, pair[::-1])
        ]
        return [each[:120] for each in dict.fromkeys(filter(None, found))][:MAX_MENTIONS]


def _not_for_the_public(scans: list[Scan], missing: list[Person]) -> list[Scan]:
    """From the marking on. One that stands before the child is the letterhead's."""
    of_a_child = {id(scan) for each in missing for _, scan in each.sources}
    after_the_child = list(dropwhile(lambda scan: id(scan) not in of_a_child, scans))[1:]
    return list(
        dropwhile(lambda s: not _RESTRICTS.search(s.segment.whole.upper()), after_the_child)
    )


def _is_blank(subject: SubjectWords) -> bool:
    return all(_UNKNOWN.fullmatch(words) for each in subject.words.values() for words in each)


def _says_more(scan: Scan) -> bool:
    label = scan.segment.label
    if not {Field.SIGNATURE, Field.ID, Field.CASE, Field.SHORT_MESSAGE}.isdisjoint(label.asks):
        return False
    if not scan.segment.caption and status.is_banner(scan.plain, starred=scan.segment.starred):
        return False
    is_unasked = label.subject is Subject.CRAFT or (scan.segment.caption and not label.is_known)
    has_a_number = scan.facts(Topic.TELEPHONE) or re.search("(?!911)[0-9]{3}", scan.left)
    words = set(re.findall("[A-Z]+", scan.left)) - _EMPTY_WORDS
    is_an_answer = is_unasked and scan.plain not in _EMPTY_WORDS
    return bool(scan.plain and (words or has_a_number or is_an_answer))
