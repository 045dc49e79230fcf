"""Finding the mentions of each segment. What is surest is looked for first."""

import re

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions import (
    circumstances,
    fields,
    looks,
    names,
    persons,
    plates,
    vehicles,
    vocabulary,
)
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import (
    Detail,
    Fact,
    Name,
    PersonNoun,
    Plate,
    Scan,
    Vehicle,
)
from gateway.amber.free_text.segments.cut import Segment
from gateway.amber.free_text.segments.labels import Field, Subject

PEOPLE = frozenset(Subject) - {
    *(Subject.VEHICLE, Subject.OTHER_VEHICLE, Subject.PLATE, Subject.CRAFT, Subject.INCIDENT)
}
NAME_PARTS = (Topic.GIVEN_NAME, Topic.MIDDLE_NAME, Topic.SURNAME, Topic.SUFFIX)
# Their words are kept whole, as the sender gave them.
_AS_WRITTEN = frozenset(
    (
        *(*NAME_PARTS, Topic.HAIR_LENGTH, Topic.EYEWEAR, Topic.BUILD, Topic.CITIZENSHIP, Topic.SSN),
        *(Topic.MARKS, Topic.MEDICAL, Topic.JEWELRY, Topic.CLOTHING, Topic.CAUTION, Topic.NIC),
        *(Topic.VIN, Topic.MODEL, Topic.STYLE, Topic.EXPIRY, Topic.PLATE_TYPE, Topic.AGENCY),
        *(Topic.EMAIL, Topic.OTHER),
    )
)
# A sentence under one of these is read for what it holds, and is not itself a fact.
_NARRATIVE = {Topic.NAME, Topic.DESCRIPTION, Topic.CIRCUMSTANCES, Topic.LAST_SEEN, Topic.PLACE}
_NARRATIVE |= {Topic.DIRECTION, Topic.TELEPHONE}
_DETAILS = (Field.ALIAS, Field.LICENSE, Field.LICENSE_STATE)
_UNREAD = (Field.ID, Field.CASE, Field.SIGNATURE, Field.ADDRESS)
_OF_PLATES = re.compile(r"\b(?:PLATES?|TAGS?|LIC|LICENSE|LP|PLT)\b")


def mentions(segments: list[Segment]) -> list[Scan]:
    scans: list[Scan] = []
    known: set[str] = set()
    for segment in segments:
        scan = Scan(segment)
        of_plates = any(_OF_PLATES.search(s.segment.whole.upper()) for s in (*scans[-2:], scan))
        if scan.plain and fields.is_given(scan):
            _field(scan, known, of_plates=of_plates)
        scan.mentions.sort(key=lambda each: (each.start, isinstance(each, Fact)))
        for each in scan.mentions:
            if isinstance(each, Name) and each.words:
                known.update((*each.given, each.surname, each.nickname))
        scans.append(scan)
    return scans


def _field(scan: Scan, known: set[str], *, of_plates: bool) -> None:
    label = scan.segment.label
    topics = [each for each in label.asks if isinstance(each, Topic)]
    if len(label.asks) == 1 and label.asks[0] in _DETAILS:
        end = len(scan.plain)
        scan.take(0, end, Detail(0, end, Topic.OTHER, scan.written, True, Field(label.asks[0])))
        return
    if not topics and not set(_UNREAD).isdisjoint(label.asks):
        return
    if len(topics) == 1 and topics[0] in _AS_WRITTEN:
        fields.take_whole(scan, topics[0])
        return
    is_coded = bool(topics) and fields.take(scan, topics)
    asks_a_name = Topic.NAME in topics or (Topic.SURNAME in topics and not is_coded)
    if asks_a_name or (not label.asks and label.subject in PEOPLE):
        persons.race_and_sex(scan)
        if vocabulary.AGENCIES.isdisjoint(scan.plain.replace("'", " ").split()[1:5]):
            names.asked_for(scan)
    left, found = scan.left, list(scan.mentions)
    _prose(scan, known, of_plates=of_plates)
    is_one_value = len(topics) == 1 and topics[0] not in _NARRATIVE
    if is_one_value and not is_coded and not _holds(scan, topics[0]):
        # The coder reports these words as uncoded.
        scan.left, scan.mentions = left, found
        fields.take_whole(scan, topics[0])
    elif topics == [Topic.DESCRIPTION] and _is_only_a_description(scan):
        end = len(scan.plain)
        scan.take(0, end, Fact(0, end, Topic.DESCRIPTION, scan.written, labelled=True))


def _is_only_a_description(scan: Scan) -> bool:
    """Whether the value says more than its facts do, and brings in nobody and no plate."""
    is_of_others = any(
        isinstance(each, Name | Plate)
        or (isinstance(each, PersonNoun) and each.noun.kind is not Kind.ANYONE)
        for each in scan.mentions
    )
    return not is_of_others and re.search("[A-Z]{4}(?<!WITH)", scan.left) is not None


def _holds(scan: Scan, topic: Topic) -> bool:
    """Whether the value is a sentence that has what the label asks for, and leaves no doubt."""
    is_long = scan.plain.count(" ") > 3 and not re.search(r"\bOR\b|\?", scan.plain)
    if topic is Topic.NUMBER:
        return any(isinstance(each, Plate) for each in scan.mentions)
    if topic in (Topic.MAKE, Topic.YEAR, Topic.COLOR):
        return any(isinstance(each, Vehicle) and len(each.facts) > 1 for each in scan.mentions)
    return is_long and bool(scan.facts(topic))


def _prose(scan: Scan, known: set[str], *, of_plates: bool) -> None:
    label = scan.segment.label
    is_a_vehicle = label.subject in (Subject.VEHICLE, Subject.OTHER_VEHICLE, Subject.PLATE)
    circumstances.numbers(scan)
    plates.labelled(scan)
    circumstances.dates(scan)
    persons.race_and_sex(scan)
    looks.find(scan, looks.CLOTHING)
    looks.find(scan, looks.MEASURES)
    looks.find(scan, looks.COLORING)
    vehicles.find(scan, is_asked_for=is_a_vehicle or Topic.MAKE in label.asks)
    circumstances.addresses(scan)
    plates.unlabelled(scan, of_plates=of_plates)
    looks.find(scan, looks.NARRATIVE)
    if not is_a_vehicle:
        looks.find(scan, looks.BARE)
    persons.nouns(scan)
    persons.pronouns(scan)
    names.find(scan, known)
