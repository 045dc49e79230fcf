"""What a text says of the case as a whole: when and where it began, its numbers, whom to call."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import starmap

from gateway.amber import times
from gateway.amber.alert import SubjectWords, Topic
from gateway.amber.free_text.attribution.cast import Cast
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import Person
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.descriptions import tell
from gateway.amber.free_text.mentions.circumstances import Date
from gateway.amber.free_text.mentions.scan import Fact, Mention, Name, PersonNoun, Scan, Vehicle
from gateway.amber.free_text.segments.labels import Subject

_WENT_MISSING = re.compile(
    r"\b(?:LAST SEEN|ABDUCTED|TAKEN|KIDNAPPED|MISSING|DISAPPEARED|VANISHED)\b"
)
_NO_SUBJECT = re.compile(r"LAST SEEN\b|(?:ABDUCTED|TAKEN|KIDNAPPED|MISSING) (?:FROM|SINCE)\b")
_ELSEWHERE = re.compile(
    r"\b(?:HEAD|TRAVEL|EN ?ROUTE|ENR\b|BOUND|MAY BE|POSS|WHO\b|BY\b|WITH\b|OR\b|ALERT)"
)
_FOR_TIPS = re.compile(
    r"\b(?:CALL|CONTACT|TIPS?|PHONE|DIAL|NOTIFY|INFO|INFORMATION|REFER|REPORT|HOTLINE)\b"
)
_PRIVATE = re.compile(
    r"\b(?:CELL|MOBILE|HOME|ONLY|NOT FOR|PING\w*|(?:HIS|HER|\w+'S) (?:PHONE|NUMBER))\b"
)
_PUBLIC_SECTIONS = {None, Subject.OFFICIAL, Subject.INCIDENT, Subject.CHILD}
_PUBLIC_SECTIONS |= {Subject.VEHICLE, Subject.PLATE}
_AS_WRITTEN = (Topic.CIRCUMSTANCES, Topic.DIRECTION)


class Incident:
    """The time, place and contact that a text gives."""

    def __init__(self, scans: list[Scan], cast: Cast, missing: list[Person], today: date) -> None:
        self.today = today
        self.shared = SubjectWords()
        """It holds for every child, but for one whose own section says otherwise."""
        self.own: dict[Person, SubjectWords] = {each: SubjectWords() for each in missing}
        self.contact = SubjectWords()
        self.understood: list[Scan] = []
        """The segments of which nothing is left for the remarks."""
        of_a_suspect = self._fields(scans, cast)
        is_of_a_child = False
        for scan, references in zip(scans, cast.references, strict=True):
            # "LAST SEEN AT THE PARK" goes on about whoever was spoken of last.
            goes_on = is_of_a_child and not scan.segment.caption and _NO_SUBJECT.match(scan.plain)
            whose = [(each, cast.meant.get(each) in missing) for each in references]
            if goes_on or any(starmap(_tells_of_the_abduction, whose)):
                self._sentence(scan)
            is_of_a_child = whose[-1][1] if whose else is_of_a_child
            is_of_a_child &= not any(isinstance(each, Vehicle) for each in scan.mentions)
        # Where a suspect was last seen counts if nothing else is said.
        for scan in of_a_suspect:
            if self.shared.words.keys().isdisjoint((Topic.LAST_SEEN, Topic.PLACE)):
                self._field(scan, None)
        if Topic.AGENCY not in self.contact.words and Topic.TELEPHONE in self.contact.words:
            named = [(fact, scan) for scan in scans for fact in scan.facts(Topic.AGENCY)]
            if len({fact.words.split()[0].upper() for fact, _ in named}) == 1:
                tell(self.contact, *named[0])

    def _fields(self, scans: list[Scan], cast: Cast) -> list[Scan]:
        """Read a form's fields, and return those that are about a suspect's movements."""
        owner: Person | None = None
        section: Subject | None = None
        later = []
        for scan, references in zip(scans, cast.references, strict=True):
            label = scan.segment.label
            if references and references[0].label:
                owner = cast.meant.get(references[0])
            is_the_incident = label.subject is Subject.INCIDENT
            if not is_the_incident and (label.subject or Topic.AGENCY in label.asks):
                section = label.subject
            if self._contact(scan, section):
                self.understood.append(scan)
            if is_the_incident and not label.asks and section not in _PUBLIC_SECTIONS:
                later.append(scan)
            elif label.subject in (None, Subject.INCIDENT, Subject.CHILD):
                self._field(scan, owner if section is Subject.CHILD else None)
        return later

    def _field(self, scan: Scan, child: Person | None) -> None:
        label = scan.segment.label
        is_open = label.subject is Subject.INCIDENT and not label.asks
        asks = {Topic.LAST_SEEN, Topic.PLACE} if is_open else set(label.asks)
        facts = scan.facts(Topic.NIC)
        if not scan.plain:
            return
        whole = len(scan.plain)
        facts += [scan.fact(topic, 0, whole) for topic in _AS_WRITTEN if topic in asks]
        if Topic.LAST_SEEN in asks:
            days = list(self._days(scan, 0))
            is_certain = len(days) == 1 and not re.search(r"\b(?:OR|BETWEEN)\b|\?", scan.plain)
            as_written = [scan.fact(Topic.LAST_SEEN, 0, whole)] * (len(asks) == 1)
            facts += days if is_certain else as_written
        if Topic.PLACE in asks:
            facts += _labelled_place(scan, is_all_of_it=len(asks) == 1)
        for fact in facts:
            is_its_own = child in self.own and fact.topic in {*self.shared.words, Topic.NIC}
            tell(self.own[child] if child and is_its_own else self.shared, fact, scan)
        if any(fact.end - fact.start == whole for fact in facts):
            self.understood.append(scan)

    def _sentence(self, scan: Scan) -> None:
        verb = _WENT_MISSING.search(scan.left)
        if verb is None:
            return
        stop = _ELSEWHERE.search(scan.left, verb.end())
        end = stop.start() if stop else len(scan.left)
        days = [each for each in self._days(scan, verb.end()) if each.end <= end]
        if len(days) == 1 and Topic.LAST_SEEN not in self.shared.words:
            tell(self.shared, days[0], scan)
        places = [each for each in scan.facts(Topic.PLACE) if verb.end() <= each.start < end]
        if places and scan.plain.startswith(("TO ", "TOWARD", "OF "), places[0].start):
            del places[0]
        if places and Topic.PLACE not in self.shared.words:
            tell(self.shared, _joined(places[:3]), scan)

    def _days(self, scan: Scan, start: int) -> Iterator[Fact]:
        for each in scan.mentions:
            if isinstance(each, Date) and each.start >= start:
                yield Fact(each.start, each.end, Topic.LAST_SEEN, self._with_its_year(each.words))

    def _with_its_year(self, words: str) -> str:
        """ "June 14" is the latest one that has come."""
        for year in () if times.calendar_day(words) else (self.today.year, self.today.year - 1):
            day = times.calendar_day(f"{words}, {year}")
            if day and day <= self.today:
                return f"{words}, {year}"
        return words

    def _contact(self, scan: Scan, section: Subject | None) -> bool:
        label = scan.segment.label
        agencies, telephones = scan.facts(Topic.AGENCY), scan.facts(Topic.TELEPHONE)
        if Topic.TELEPHONE in label.asks and not telephones and any(map(str.isdigit, scan.plain)):
            telephones = [scan.fact(Topic.TELEPHONE, 0, len(scan.plain))]
        if {Topic.TELEPHONE, Topic.EMAIL}.intersection(label.asks):
            is_public = label.subject in (None, Subject.OFFICIAL) and section in _PUBLIC_SECTIONS
            is_public &= not _PRIVATE.search(scan.segment.caption.upper())
        else:
            is_official = label.subject is Subject.OFFICIAL or Topic.AGENCY in label.asks
            is_for_tips = _FOR_TIPS.search(scan.segment.whole.upper())
            is_public = bool(is_official or agencies or is_for_tips)
            is_public &= label.subject in (None, Subject.OFFICIAL)
        leads = (re.split("[,;]", scan.before(each.start, 30))[-1] for each in telephones)
        for_tips = [
            t for t, lead in zip(telephones, leads, strict=True) if not _PRIVATE.search(lead)
        ]
        told = [*for_tips[:1], *scan.facts(Topic.EMAIL)] if is_public else []
        if (told or Topic.AGENCY in label.asks) and Topic.AGENCY not in self.contact.words:
            told += agencies[:1]
        for fact in told:
            if fact.topic not in self.contact.words:
                tell(self.contact, fact, scan)
        has_a_name = any(isinstance(each, Name) and each.words for each in scan.mentions)
        return bool(told) and not has_a_name and len(telephones) < 2 and len(scan.plain) < 200


def _tells_of_the_abduction(reference: Reference, is_missing: bool) -> bool:
    is_of_children = reference.count != 1 and reference.traits.is_minor
    return bool(is_missing or is_of_children) and reference.has(Cue.MISSING, Cue.SOUGHT)


def _labelled_place(scan: Scan, *, is_all_of_it: bool) -> list[Fact]:
    """The words around a date, unless they tell of more than a place."""
    is_of_someone = any(isinstance(each, PersonNoun | Vehicle) for each in scan.mentions)
    if is_of_someone or re.search(r"\b(?:WITH|BY|WAS|IS)\b", scan.left):
        return [_joined(places)] if (places := scan.facts(Topic.PLACE)[:3]) else []
    apart = (Date,) if is_all_of_it else (Date, Mention)
    others = [each for each in scan.mentions if type(each) in apart or _is_clothing(each)]
    starts = [0, *(each.end for each in others)]
    ends = [*(each.start for each in others), len(scan.plain)]
    parts = [scan.fact(Topic.PLACE, start, end) for start, end in zip(starts, ends, strict=True)]
    for part in parts:
        part.words = part.words.strip(" ,.")
    parts = [part for part in parts if re.search("[A-Za-z]{3}", part.words)]
    return [_joined(parts)] if parts else []


def _is_clothing(mention: Mention) -> bool:
    return isinstance(mention, Fact) and mention.topic is Topic.CLOTHING


def _joined(places: list[Fact]) -> Fact:
    words = ", ".join(each.words for each in places)
    return Fact(places[0].start, places[-1].end, Topic.PLACE, words)
