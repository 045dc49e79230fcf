"""Taking apart the free-text values that hold several facts. Only what is certain is taken."""

import re

from gateway.amber.alert import Description, Topic
from gateway.amber.wording import descriptors, measures, numbers, plates, vehicles

_RACE_AND_SEX = re.compile(r"[WBH]/?[MF](?:/?[JA])?|[AIU]/[MF]|.*\b(?:FE)?MALE")
_WITH_A_UNIT = (
    (Topic.HEIGHT, re.compile(r"[0-9] ?(?:['’]|F(?:EE|OO)?T\b)")),
    (Topic.WEIGHT, re.compile(r"[0-9] ?(?:LBS?|POUNDS)\b")),
    (Topic.HAIR, re.compile(r" HAIR$")),
    (Topic.EYES, re.compile(r" EYES$")),
)


def person(said: Description) -> None:
    """The looks that trail a name or a birth date: "Oda Wrenfield, W/F, 70 lbs"."""
    for leading in (Topic.NAME, Topic.BIRTH_DATE):
        pieces = said.first(leading).split(",")
        while len(pieces) > 1 and (topics := _topics_of(pieces[-1].strip(" .").upper())):
            words = pieces.pop()
            said.words[leading][0] = ",".join(pieces)
            for topic in topics:
                if topic not in said.words:
                    said.add(topic, words)


def _topics_of(piece: str) -> list[Topic]:
    if _RACE_AND_SEX.fullmatch(piece) and descriptors.sex(piece):
        has_origin = descriptors.race(piece) or descriptors.ethnicity(piece)
        return [Topic.SEX, Topic.RACE] if has_origin else [Topic.SEX]
    if any(map(str.isdigit, piece)) and measures.age(piece) is not None:
        return [Topic.AGE]
    found = [topic for topic, unit in _WITH_A_UNIT if unit.search(piece)]
    return found if len(found) == 1 else []


def vehicle(said: Description) -> None:
    """The parts of "2015 silver Toyota Sienna, AZ plate CTW4417"."""
    described, state, number = plates.in_description(said.first(Topic.DESCRIPTION))
    if number and not said.documents:
        said.documents.append(Description({Topic.NUMBER: [number]}))
        said.documents[0].add(Topic.STATE, state)
    name = described.partition(",")[0]
    if Topic.MAKE in said.words or not (make := vehicles.make(name)):
        return
    colors = vehicles.colors_in(name)
    years = {year for word in name.split()[:4] if (year := numbers.year(word))}
    found = {
        Topic.MAKE: make,
        Topic.MODEL: vehicles.model(name, make),
        Topic.COLOR: colors.pop() if len(colors) == 1 else None,
        Topic.YEAR: years.pop() if len(years) == 1 else None,
    }
    for topic, code in found.items():
        if code and topic not in said.words:
            said.add(topic, code)
