"""Sentences in the elements of a standardized alert. What an element says outright stands."""

import re
from collections.abc import Callable
from datetime import date

from gateway.amber import free_text
from gateway.amber.alert import RESTRICTED, Alert, SubjectWords, Topic
from gateway.amber.to_ncic.coding import coded_name, plates_of, short_name
from gateway.wording import numbers, vehicles
from gateway.wording.person import descriptors, measures
from gateway.wording.person.names import is_name_like
from gateway.wording.vehicle import plates

MAX_TEXTS = 20
"""Sentences are read in no more elements of one alert."""

Readers = dict[Topic, tuple[str, Callable[[str], object]]]
"""Each topic's NCIC field, and what gives its code."""

_OF_A_PERSON: Readers = {
    Topic.SEX: ("SEX", descriptors.sex),
    Topic.RACE: ("RAC", lambda words: descriptors.race(words) or descriptors.ethnicity(words)),
    Topic.ETHNICITY: ("ETN", descriptors.ethnicity),
    Topic.HEIGHT: ("HGT", measures.height),
    Topic.WEIGHT: ("WGT", measures.weight),
    Topic.HAIR: ("HAI", descriptors.hair),
    Topic.EYES: ("EYE", descriptors.eyes),
    Topic.AGE: ("", lambda words: measures.age(words) is not None),
}
_OF_A_VEHICLE: Readers = {
    Topic.YEAR: ("VYR", numbers.year),
    Topic.MAKE: ("VMA", vehicles.make),
    Topic.MODEL: ("VMO", bool),
    Topic.COLOR: ("VCO", vehicles.color),
    Topic.STYLE: ("VST", bool),
}
_IN_DOUBT = re.compile(
    r"\b(?:OR|NOT|NO|MAYBE|POSS\w*|SIMILAR|LIKE|UNKNOWN|FORMERLY|WAS)\b|\?", re.IGNORECASE
)
_OF_SEVERAL = re.compile(r"&|\bAND\b(?!.*[0-9])", re.IGNORECASE)
_OF_A_PLATE = re.compile(r"\b(?:PLATES?|TAGS?|LIC|LICENSE)\b", re.IGNORECASE)
_OF_A_SUSPECT = re.compile(r"\b(?:BY|SUSPECT|ABDUCTOR)\b", re.IGNORECASE)


def complete(alert: Alert, today: date) -> None:
    texts = 0
    for subject in (*alert.children, *alert.suspects):
        for topic, words in _sentences(subject, _OF_A_PERSON):
            if (texts := texts + 1) <= MAX_TEXTS:
                told = free_text.person(words, today, is_missing=subject in alert.children)
                _fill(subject, told, topic, _OF_A_PERSON)
    for subject in alert.vehicles:
        for topic, words in _sentences(subject, _OF_A_VEHICLE):
            if (texts := texts + 1) <= MAX_TEXTS:
                found = free_text.read(f"VEHICLE: {words}", "", today).vehicles
                for each in found if len(found) == 1 else ():
                    _fill(subject, each, topic, _OF_A_VEHICLE)
    narratives = [words for child in alert.children for words in child.all(Topic.CIRCUMSTANCES)]
    narratives = [words for words in narratives if not words.startswith(RESTRICTED)]
    narratives += [each.text for each in alert.messages]
    for words in list(dict.fromkeys(narratives))[:MAX_TEXTS]:
        if _has_another_plate(words, alert) or (not alert.suspects and _OF_A_SUSPECT.search(words)):
            _add_from(alert, free_text.read(words, "", today))


def _has_another_plate(words: str, alert: Alert) -> bool:
    squeezed = re.sub("[ -]", "", words.upper())
    is_known = any(plate in squeezed for plate in plates_of(alert.vehicles))
    return bool(_OF_A_PLATE.search(words)) and not is_known


def _sentences(subject: SubjectWords, readers: Readers) -> list[tuple[Topic, str]]:
    """The description, and each value of several words that gives no code by itself."""
    found = [(Topic.DESCRIPTION, words) for words in subject.all(Topic.DESCRIPTION)]
    found += [
        (topic, words)
        for topic, (_, read) in readers.items()
        for words in subject.all(topic)
        if words.count(" ") > 1 and not read(words) and not _IN_DOUBT.search(words)
    ]
    name = subject.first(Topic.NAME)
    is_unsure = _IN_DOUBT.search(name) or _OF_SEVERAL.search(name)
    if name.count(" ") > 1 and not (coded_name(subject) or is_name_like(name) or is_unsure):
        found.append((Topic.NAME, name))
    for plate in subject.documents if readers is _OF_A_VEHICLE else ():
        words = plate.first(Topic.NUMBER)
        if words.count(" ") > 1 and not numbers.plate(words) and not plates.with_state(words):
            found.append((Topic.NUMBER, f"car, {words}"))
    return found


def _fill(subject: SubjectWords, found: SubjectWords, origin: Topic, readers: Readers) -> None:
    news = [
        topic
        for topic, (field, read) in readers.items()
        if len(found.all(topic)) == 1
        and read(found.first(topic))
        and field not in subject.codes
        and (topic is origin or topic not in subject.words)
    ]
    news += found.words.keys() & {Topic.BIRTH_DATE, Topic.VIN} - subject.words.keys()
    news += [Topic.NAME] if origin is Topic.NAME and coded_name(found) else []
    for topic in news:
        if topic is origin:
            subject.add(Topic.OTHER, f"{topic} {subject.joined(topic)}")
        subject.words[topic] = found.words[topic]
    if readers is _OF_A_VEHICLE and plates_of([found]) and not plates_of([subject]):
        subject.documents = found.documents
        news += [Topic.NUMBER, Topic.STATE]
    subject.sources += [each for each in found.sources if each.topic in news]
    subject.inferred |= bool(news)


def _add_from(alert: Alert, told: Alert) -> None:
    """The plate or the suspect that only a narrative gives."""
    known = plates_of(alert.vehicles)
    plated = [each for each in told.vehicles if plates_of([each]) - known]
    if len(plated) == len(alert.vehicles) == 1 and not known:
        _fill(alert.vehicles[0], plated[0], Topic.DESCRIPTION, _OF_A_VEHICLE)
    else:
        alert.vehicles += plated
    named = set(map(short_name, (*alert.children, *alert.suspects)))
    alert.suspects += [s for s in told.suspects if coded_name(s) and short_name(s) not in named]
