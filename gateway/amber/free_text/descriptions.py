"""A person or a vehicle of the text, as an alert describes one."""

import re

from msgspec.structs import replace

from gateway.amber.alert import Source, SubjectWords, Topic
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import Person
from gateway.amber.free_text.attribution.traits import Traits, code_of
from gateway.amber.free_text.attribution.vehicles import Conveyance
from gateway.amber.free_text.mentions.scan import Detail, Fact, Mention, Scan
from gateway.amber.free_text.segments.labels import Field
from gateway.wording.numbers import squeezed
from gateway.wording.person import descriptors, measures

_ONE_EACH = (
    *(Topic.BIRTH_DATE, Topic.AGE, Topic.SEX, Topic.RACE, Topic.ETHNICITY, Topic.HEIGHT),
    *(Topic.WEIGHT, Topic.HAIR, Topic.EYES),
)
_THE_WORD_HAIR = re.compile(r"[ -](?:colored )?hai(?:r|red)?$", re.IGNORECASE)
_CONTEXT = 40


def source(topic: Topic, words: str, mention: Mention, scan: Scan) -> Source:
    start, end = mention.start, mention.end
    opening = f"{scan.segment.caption}: " if scan.segment.caption else ""
    return Source(
        topic,
        words,
        *scan.segment.text.span(start, end),
        (opening + scan.written[:start])[-_CONTEXT:],
        scan.written[start:end],
        scan.written[end : end + _CONTEXT],
    )


def tell(subject: SubjectWords, fact: Fact, scan: Scan) -> None:
    if fact.words and fact.words not in subject.all(fact.topic):
        subject.add(fact.topic, fact.words)
        subject.sources.append(source(fact.topic, fact.words, fact, scan))


def of_person(person: Person, *, is_missing: bool) -> tuple[SubjectWords, list[tuple[Fact, Scan]]]:
    """The description, and the facts that are left out of it, as they cannot be this person's."""
    is_labelled = person.has(Cue.LABELLED_MISSING, Cue.LABELLED_SUSPECT, Cue.LISTED)
    subject = SubjectWords(inferred=not is_labelled)
    left_out = []
    sources = [(_tidied(fact), scan) for fact, scan in person.sources]
    coded = {fact.topic for fact, _ in sources if code_of(fact) is not None}
    seen = set()
    for fact, scan in sources:
        code = code_of(fact)
        if isinstance(fact, Detail):
            _detail(subject, fact, scan)
        elif _is_anothers(person, fact, scan, is_missing=is_missing):
            left_out.append((fact, scan))
        elif fact.topic is Topic.NAME:
            if person.name and fact.words == person.name.words:
                tell(subject, fact, scan)
        elif fact.topic not in _ONE_EACH or (
            (fact.topic, code) not in seen and (code is not None or fact.topic not in coded)
        ):
            seen.add((fact.topic, code))
            tell(subject, fact, scan)
    if subject.words.keys() & {Topic.NAME, Topic.GIVEN_NAME, Topic.SURNAME} == {Topic.SURNAME}:
        # "Last name: Wrenfield, Oda"
        whole = subject.first(Topic.SURNAME)
        subject.add(Topic.NAME, whole if "," in whole else "")
    return subject, left_out


def _tidied(fact: Fact) -> Fact:
    topic, words = fact.topic, fact.words
    if topic is Topic.HAIR:
        words = _THE_WORD_HAIR.sub("", words)
    elif topic is Topic.AGE and (years := measures.age(words)) and years > 1:
        words = str(years)
    elif topic is Topic.RACE and not descriptors.race(words) and descriptors.ethnicity(words):
        topic = Topic.ETHNICITY
    return fact if isinstance(fact, Detail) else replace(fact, topic=topic, words=words)


def _is_anothers(person: Person, fact: Fact, scan: Scan, *, is_missing: bool) -> bool:
    if fact.topic is Topic.RELATION:
        return is_missing
    if fact.topic is Topic.CAUTION:
        # A bare caution is about the abductor as often as not.
        return is_missing and scan.segment.label.subject is None
    alone = Traits(person.traits.today)
    alone.add([fact])
    return not fact.labelled and not person.traits.may_have_the_size_of(alone)


def _detail(subject: SubjectWords, fact: Detail, scan: Scan) -> None:
    if fact.field is Field.ALIAS:
        subject.aliases.append(SubjectWords({Topic.NAME: [fact.words]}))
        topic = Topic.NAME
    else:
        topic = Topic.NUMBER if fact.field is Field.LICENSE else Topic.STATE
        if not subject.documents or topic in subject.documents[-1].words:
            subject.documents.append(SubjectWords())
        subject.documents[-1].add(topic, fact.words)
    subject.sources.append(source(topic, fact.words, fact, scan))


def of_vehicle(vehicle: Conveyance) -> SubjectWords:
    scans = [scan for _, scan in (*vehicle.sources, *vehicle.plates)]
    subject = SubjectWords(inferred=not all(scan.segment.caption for scan in scans))
    for fact, scan in vehicle.sources:
        tell(subject, fact, scan)
    plates: dict[str, SubjectWords] = {}
    for plate, scan in vehicle.plates:
        if plate.partial:
            words = f"partial plate {plate.number}"
            tell(subject, Fact(plate.start, plate.end, Topic.DESCRIPTION, words), scan)
        number = "" if plate.partial else plate.number
        document = plates.pop("", None) or plates.get(squeezed(number)) or SubjectWords()
        if not number and plates:
            document = next(iter(plates.values()))
        else:
            plates[squeezed(number)] = document
        parts = {Topic.NUMBER: number, Topic.STATE: plate.state, Topic.PLATE_TYPE: plate.kind}
        for topic, words in parts.items():
            if words and topic not in document.words:
                document.add(topic, words)
                subject.sources.append(source(topic, words, plate, scan))
    subject.documents = [each for each in plates.values() if each.words]
    for fact, scan in vehicle.plate_facts:
        if not subject.documents:
            subject.documents.append(SubjectWords())
        if free := next((each for each in subject.documents if fact.topic not in each.words), None):
            free.add(fact.topic, fact.words)
            subject.sources.append(source(fact.topic, fact.words, fact, scan))
    return subject
