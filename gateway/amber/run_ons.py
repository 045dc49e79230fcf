"""Taking apart the free-text values that hold several facts. Only what is certain is taken."""

import re

from gateway.amber import labels, times
from gateway.amber.alert import Description, Topic
from gateway.amber.wording import descriptors, measures, names, numbers, plates, vehicles
from gateway.amber.wording.lexicon import LONGEST_VALUE

_RACE_AND_SEX = re.compile(r"[WBH]/?[MF](?:/?[JA])?|[AIU]/[MF]|.*\b(?:FE)?MALE")
_WITH_A_UNIT = (
    (Topic.HEIGHT, re.compile(r"[0-9] ?(?:['’]|F(?:EE|OO)?T\b|INCHES\b)")),
    (Topic.WEIGHT, re.compile(r"[0-9] ?(?:LBS?|POUNDS)\b")),
    (Topic.HAIR, re.compile(r" HAIR$")),
    (Topic.EYES, re.compile(r" EYES$")),
)
_UNSEPARATED = re.compile(r"(?<=[A-Za-z]) (?=[WBHAI]/[MF]\b)")
_DATE = r"(?:\d{1,4}[-/]\d\d?[-/]\d{1,4}|\d{8}|[A-Z]{3,9}\.? \d\d?(?:ST|ND|RD|TH)?,? \d{4})"
_LEADING_DATE = re.compile(rf"({_DATE}|[^,]{{8,20}}(?=,))[, ](.+)", re.IGNORECASE)
_TIME = r"(?:ABOUT |AROUND )?\d\d?(?:(?::\d\d)? ?[AP](?:M|\.M\.?)|:?\d\d ?H(?:OU)?RS|:\d\d)"
_WHEN = re.compile(rf"\b(?:ON )?({_DATE}(?:,? (?:AT )?{_TIME})?)(?!\w)", re.IGNORECASE)
_WEARING = re.compile(r"\bWEARING\b", re.IGNORECASE)
_NO_MERE_PLACE = re.compile(r"\b(?:WITH|OR|BETWEEN|TO|BEFORE|AFTER)\b|\?", re.IGNORECASE)
_TELEPHONE = re.compile(r"(?:\([0-9]{3}\) ?|\b[0-9]{3}[-. ])[0-9]{3}[-. ][0-9]{4}\b")
_NOT_FOR_TIPS = re.compile(r"\b(?:CELL|MOBILE|HOME|ONLY|NOT FOR)\b", re.IGNORECASE)
_AGENCY = re.compile(
    r"((?!DET|OFC|OFFICER|SGT|LT|DEP|INV|AGENT)(?:[A-Z.'-]+ ){1,4}"
    r"(?:POLICE|SHERIFF'?S?|PD|SO|PATROL)(?: DEPARTMENT| DEPT\.?| OFFICE)?)[ ,-]*(?:AT )?",
    re.IGNORECASE,
)


def person(said: Description) -> None:
    """The looks that trail a name or a birth date: "Oda Wrenfield, W/F, 70 lbs"."""
    if name := said.first(Topic.NAME):
        said.words[Topic.NAME][0], trailing = _name_and_rest(name)
        said.add(Topic.OTHER, _take_looks(said, trailing))
    if born := _LEADING_DATE.fullmatch(said.first(Topic.BIRTH_DATE)):
        rest = _take_looks(said, born[2].split(","))
        # "or 2016" after a date leaves it in doubt.
        is_certain = times.calendar_day(f"{born[1]} {rest}")
        said.words[Topic.BIRTH_DATE][0] = born[1] if is_certain else f"{born[1]} {rest}".strip()
        said.add(Topic.OTHER, rest if is_certain else "")


def starts_with_a_name(text: str) -> bool:
    words = _name_and_rest(text[:LONGEST_VALUE])[0]
    return bool(names.name(words)) and not (labels.names_someone_else(words) or _topics_of(words))


def _name_and_rest(text: str) -> tuple[str, list[str]]:
    pieces = _UNSEPARATED.sub(",", text).split(",")
    start = next((n for n in range(1, len(pieces)) if _is_no_name(pieces[n])), None)
    return (",".join(pieces[:start]), pieces[start:]) if start else (text, [])


def _is_no_name(piece: str) -> bool:
    is_a_remark = len(piece.split()) > 2 and labels.names_someone_else(piece)
    return is_a_remark or bool(_topics_of(piece))


def _take_looks(said: Description, pieces: list[str]) -> str:
    """Returns the rest. In "with her uncle, 6 ft" the height is not the child's."""
    rest, is_its_own = [], True
    for piece in map(str.strip, pieces):
        is_its_own = is_its_own and not labels.names_someone_else(piece)
        topics = [topic for topic in _topics_of(piece) if is_its_own and topic not in said.words]
        for topic in topics:
            said.add(topic, piece)
        rest += [] if topics else [piece]
    return ", ".join(filter(None, rest))


def _topics_of(piece: str) -> list[Topic]:
    piece = piece.strip(" .").upper()
    if _RACE_AND_SEX.fullmatch(piece) and descriptors.sex(piece):
        has_origin = descriptors.race(piece) or descriptors.ethnicity(piece)
        return [Topic.SEX, Topic.RACE] if has_origin else [Topic.SEX]
    if any(map(str.isdigit, piece)) and measures.age(piece) is not None:
        return [Topic.AGE]
    found = [topic for topic, unit in _WITH_A_UNIT if unit.search(piece)]
    return found if len(found) == 1 else []


def last_seen(text: str) -> dict[Topic, str]:
    """The parts of "12/19/2026 at 4:30 PM near Elm St wearing jeans"; none if it says more."""
    scene, *clothing = _WEARING.split(text[:LONGEST_VALUE], maxsplit=1)
    before, *when = _WHEN.split(scene)
    says_more = _NO_MERE_PLACE.search(scene) or labels.names_someone_else(scene)
    if len(text) > LONGEST_VALUE or len(when) != 2 or says_more or not times.calendar_day(when[0]):
        return {}
    parts = {
        Topic.LAST_SEEN: when[0],
        Topic.CLOTHING: "".join(clothing).strip(),
        Topic.PLACE: ", ".join(filter(None, (each.strip(" ,") for each in (before, when[1])))),
    }
    has_a_place = re.search("[A-Za-z]{3}", parts[Topic.PLACE])
    return {t: words for t, words in parts.items() if words} if has_a_place or clothing else {}


def contact(said: Description, text: str) -> None:
    """The number in "Macon Police 478-555-0100", and what is before it if that is an agency."""
    clauses = (each for each in re.split("[,;]", text) if not _NOT_FOR_TIPS.search(each))
    if telephone := next(filter(None, map(_TELEPHONE.search, clauses)), None):
        said.add(Topic.TELEPHONE, telephone[0])
        if agency := _AGENCY.fullmatch(text.partition(telephone[0])[0][:LONGEST_VALUE]):
            said.add(Topic.AGENCY, "" if Topic.AGENCY in said.words else agency[1])


def vehicle(said: Description) -> None:
    """The parts of "2015 silver Toyota Sienna, AZ plate CTW4417"."""
    described, state, number = plates.in_description(said.first(Topic.DESCRIPTION))
    if number and not said.documents:
        said.documents.append(Description({Topic.NUMBER: [number]}))
        said.documents[0].add(Topic.STATE, state)
    name, second, *_ = f"{described},".split(",")
    if Topic.MAKE in said.words or not (make := vehicles.make(name)):
        return
    colors = vehicles.colors_in(name) or set(filter(None, [vehicles.color(second.strip())]))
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
