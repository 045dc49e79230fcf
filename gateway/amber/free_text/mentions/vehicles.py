"""Vehicles: a make, a model or a word such as "van", with the year and color around it."""

import re
from enum import Enum, auto
from typing import NamedTuple

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.circumstances import STREETS
from gateway.amber.free_text.mentions.scan import Fact, Scan, Vehicle, any_of
from gateway.wording import vehicles
from gateway.wording.vehicle.colors import COLOR_WORDS, HUES
from gateway.wording.vehicle.make_words import (
    MAKE_IN_MODEL_NAME,
    MAKE_NAMES,
    MAKES_BY_MODEL_NAME,
    MODEL_NAMES,
    TRIMS,
)
from gateway.wording.vehicle.mentions import HOMONYMS, PLAIN_MAKES
from gateway.wording.vehicle.phrases import keys
from gateway.wording.vehicle.styles import BODY_DETAILS, VEHICLE_NOUNS


class _Is(Enum):
    MAKE = auto()
    MODEL = auto()
    NOUN = auto()
    COLOR = auto()
    YEAR = auto()
    DETAIL = auto()
    TRIM = auto()
    JOINER = auto()
    COMMA = auto()
    OTHER = auto()


class _Phrase(NamedTuple):
    start: int
    end: int
    key: str
    kind: _Is


_MAKES = {
    name: code
    for name, code in (MAKE_NAMES | MAKE_IN_MODEL_NAME).items()
    if name not in BODY_DETAILS and name not in ("IS", "ST", "HD", "KW", "AMER")
}
_MAKES |= {"TOY": "TOYT", "DOD": "DODG", "CHEVY": "CHEV"}
_UNCODED_COLORS = keys(
    "champagne, pewter, off-white, aqua, bluish, grayish, reddish, greenish, greyish"
)
_KINDS = {
    name: kind
    for kind, names in (
        (_Is.TRIM, TRIMS),
        (_Is.MODEL, MAKES_BY_MODEL_NAME),
        (_Is.DETAIL, BODY_DETAILS | keys("model, hard-top, stolen, rented, rental, style, subn")),
        (_Is.COLOR, (COLOR_WORDS - HOMONYMS) | _UNCODED_COLORS | keys("MAR")),
        (
            _Is.NOUN,
            (VEHICLE_NOUNS | keys("S/VEH, S/V, M/V, MV, it, vehicles, vehs"))
            - keys("MC, conv, hatch, auto"),
        ),
        (_Is.MAKE, _MAKES),
        (_Is.JOINER, keys("or, and, over, /")),
        (_Is.COMMA, (",", "(", ")", "...")),
    )
    for name in names
}
_TOKEN = re.compile(r"[A-Z0-9]+|\.{3}|~+|[^\s'-]")
_A_SECOND_MAKE = re.compile(r" OR AN? (?![0-9])(?=[A-Z]+(?:[,.]| WITH|$))")
_MAX_PHRASE_WORDS = 4
_YEAR = re.compile(r"(?:19[5-9]|20[0-4])[0-9]")
_SHORT_YEAR = re.compile(r"[0-29][0-9]")
_NO_MODELS = keys("with, w, and, has, in, no, lsw, wearing, was, is, a")
_PLAIN_NOUNS = keys("vehicle, vehicles, veh, vehs, S/VEH, S/V, M/V, MV")

_LEADS_IN = re.compile(r"(?:\b(?:AN?|THE|HIS|HER|THEIR|THAT|DRIVING|OPERATING|VEH|VEHICLE)|'S) $")
# A vehicle's word before one of these describes it instead: Lincoln Street, a car wash.
_THINGS = any_of("""
    COUNTY CITY PARK SCHOOL ELEMENTARY HIGH MIDDLE POLICE PD SHERIFF TOWNSHIP DEALER DEALERSHIP WASH
    SEATS? STOP STATION KEYS LOGO PLANT SHOP DRIVER THEFT HEIGHTS FALLS SPRINGS VALLEY CREEK LAKE
""")
_ANOTHER_THING = re.compile(rf"[ -](?:{STREETS}(?<!ST)|{_THINGS})\b| ST\.")
# A color before one of these is not the paint.
_A_PART = re.compile(
    r" (?:[A-Z]+ )?"
    + any_of("""RIMS? WHEELS? TOP ROOF HOOD BUMPER DOORS? FENDER INTERIOR STRIPES? TINT
    TRIM CAMPER TOPPER TOOLBOX RACK DECALS? STICKERS? LETTERING SEATS? PRIMER TAPE MALE FEMALE""")
    + r"\b"
)


def find(scan: Scan, *, is_asked_for: bool) -> None:
    """`is_asked_for` is true under a label such as VEHICLE, where a bare make is enough."""
    phrases = _phrases(scan.left)
    floor = at = 0
    while at < len(phrases):
        if phrases[at].kind in (_Is.MAKE, _Is.NOUN, _Is.MODEL) and phrases[at].key not in HUES:
            start, end = _start(phrases, at, floor), _end(scan, phrases, at)
            if _is_a_vehicle(scan, phrases[start:end], phrases[at], is_asked_for=is_asked_for):
                vehicle = _vehicle(scan, phrases[start:end], at - start)
                scan.take(vehicle.start, vehicle.end, vehicle)
                floor = at = end
                continue
        at += 1


def _phrases(text: str) -> list[_Phrase]:
    text = _A_SECOND_MAKE.sub(lambda match: " OR".ljust(len(match[0])), text)
    tokens = list(_TOKEN.finditer(text))
    found, at = [], 0
    while at < len(tokens):
        words = [token[0].replace("&", "AND") for token in tokens[at : at + _MAX_PHRASE_WORDS]]
        length = next((n for n in range(len(words), 1, -1) if "".join(words[:n]) in _KINDS), 1)
        key = "".join(words[:length])
        kind = _Is.YEAR if _YEAR.fullmatch(key) else _KINDS.get(key, _Is.OTHER)
        found.append(_Phrase(tokens[at].start(), tokens[at + length - 1].end(), key, kind))
        at += length
    return found


def _start(phrases: list[_Phrase], anchor: int, floor: int) -> int:
    if phrases[anchor].key in ("VEH", "S/VEH", "S/V"):
        return anchor
    start = anchor
    for at in range(anchor - 1, max(floor, anchor - 12) - 1, -1):
        phrase = phrases[at]
        leads_a_make = phrases[anchor].kind is _Is.MAKE and at + 1 == start
        is_a_year = phrase.kind is _Is.YEAR or (leads_a_make and _SHORT_YEAR.fullmatch(phrase.key))
        if is_a_year or phrase.kind in (_Is.COLOR, _Is.DETAIL):
            start = at
        elif phrase.kind not in (_Is.COMMA, _Is.JOINER) or start > at + 1:
            break
    return start


def _end(scan: Scan, phrases: list[_Phrase], anchor: int) -> int:
    first = phrases[anchor]
    make = _MAKES.get(first.key, "") if first.kind is _Is.MAKE else ""
    models, end = MODEL_NAMES.get(make, {}), anchor + 1
    for at in range(anchor + 1, min(len(phrases), anchor + 14)):
        phrase, is_next = phrases[at], at == end
        if phrase.kind in (_Is.COMMA, _Is.JOINER) or phrase.key == "IS":
            if at > end + 1 or (phrase.key in ("AND", "OR") and not _offers_a_choice(phrases, at)):
                break
        elif phrase.kind is _Is.MAKE and phrase.key not in models:
            # "Dodge Ram" and "Honda or Toyota" are one vehicle; "car, a Honda" is read as two.
            if not make or not (is_next or phrases[at - 1].key in ("OR", "/")):
                break
            end = at + 1
        elif phrase.kind is _Is.COLOR:
            if _A_PART.match(scan.plain, phrase.end) or (not make and _leads_a_make(phrases, at)):
                break
            end = at + 1
        elif phrase.kind is _Is.YEAR and (_leads_a_make(phrases, at) or first.kind is _Is.NOUN):
            break
        elif phrase.kind in (_Is.NOUN, _Is.DETAIL, _Is.YEAR) or phrase.key in models:
            if phrase.key in _PLAIN_NOUNS and phrase.key != "VEHICLE":
                break
            end = at + 1
        elif is_next and make and _may_be_a_model(scan, phrases[at : at + 2], at - anchor, make):
            end = at + 1
        else:
            break
    return end


def _offers_a_choice(phrases: list[_Phrase], joiner: int) -> bool:
    return joiner + 1 < len(phrases) and phrases[joiner + 1].kind is phrases[joiner - 1].kind


def _leads_a_make(phrases: list[_Phrase], at: int) -> bool:
    for phrase in phrases[at + 1 : at + 6]:
        if phrase.kind not in (_Is.COLOR, _Is.YEAR, _Is.DETAIL) and not phrase.key.isdigit():
            return phrase.kind is _Is.MAKE
    return False


def _may_be_a_model(scan: Scan, rest: list[_Phrase], distance: int, make: str) -> bool:
    """A model or a trim that our tables lack, or the GR of GR CARAVAN."""
    phrase = rest[0]
    leads_one = len(phrase.key) > 1 and rest[1:] and rest[1].key in MODEL_NAMES.get(make, ())
    if leads_one or phrase.kind in (_Is.TRIM, _Is.MODEL):
        return True
    is_marked = scan.is_cased and scan.written[phrase.start].isupper()
    has_a_digit = len(phrase.key) < 5 and any(map(str.isdigit, phrase.key))
    is_between = scan.left[phrase.end :].lstrip(" ,").split(" ", 1)[0] in HUES
    return phrase.key.isalnum() and (
        (distance == 1 and (is_marked or has_a_digit))
        or (is_between and phrase.key not in _NO_MODELS)
    )


def _is_a_vehicle(
    scan: Scan, phrases: list[_Phrase], anchor: _Phrase, *, is_asked_for: bool
) -> bool:
    if re.search("[A-Z]{2}-$", scan.before(phrases[0].start, 3)):
        return False  # Dong-Hyun
    if _ANOTHER_THING.match(scan.plain, anchor.end) and anchor.key not in PLAIN_MAKES:
        return False
    is_led_in = _LEADS_IN.search(scan.before(phrases[0].start, 12)) is not None
    others = [each for each in phrases if each is not anchor]
    kinds = {each.kind for each in others}
    if anchor.kind is _Is.NOUN:
        if anchor.key == "IT":
            return any(each.key == "IS" for each in others) and _Is.COLOR in kinds
        # Van and Bus are names too.
        is_plain = anchor.key in _PLAIN_NOUNS or anchor.key == "SUV"
        return is_plain or is_led_in or _Is.COLOR in kinds or is_asked_for
    is_painted = phrases[0].kind is not _Is.COMMA and any(
        each.kind is _Is.COLOR and each.end + 1 == anchor.start for each in others
    )
    if anchor.kind is _Is.MODEL:
        is_distinct = len(anchor.key) > 2 and not anchor.key.isdigit()
        is_a_name = not scan.is_cased or scan.written[anchor.start].isupper()
        is_dated = any(each.kind is _Is.YEAR and each.start < anchor.start for each in others)
        is_the = scan.before(anchor.start, 4) == "THE " and not re.match(
            " [A-Z]" if scan.is_cased else " (?!WAS|IS|HAS)", scan.written[anchor.end :]
        )
        is_shown = is_dated or is_the or (is_painted and (is_led_in or is_asked_for))
        return is_distinct and is_a_name and is_shown
    make = _MAKES[anchor.key]
    has_its_model = any(each.key in MODEL_NAMES.get(make, ()) for each in others)
    if anchor.key in ("TOY", "DOD", "MINI", "SMART", "GENESIS", "INTERNATIONAL", "OLDS"):
        return has_its_model or _Is.YEAR in kinds
    is_shown = has_its_model or not kinds.isdisjoint((_Is.YEAR, _Is.NOUN, _Is.DETAIL))
    is_possessed = scan.before(phrases[0].start, 4) in ("HIS ", "HER ", "THE ") or is_led_in
    return is_shown or is_painted or is_asked_for or is_possessed or make in PLAIN_MAKES


def _vehicle(scan: Scan, phrases: list[_Phrase], anchor: int) -> Vehicle:
    facts = [*_colors(scan, phrases, anchor), *_years(scan, phrases, anchor)]
    facts += _make_and_model(scan, phrases[anchor:])
    body = [p for p in phrases if p.kind in (_Is.NOUN, _Is.DETAIL) and p.key not in _PLAIN_NOUNS]
    words = " ".join(scan.written[each.start : each.end] for each in body)
    if vehicles.style(words) or any(each.key == "TRUCK" for each in body):
        facts.append(Fact(body[0].start, body[-1].end, Topic.STYLE, words))
    return Vehicle(phrases[0].start, phrases[-1].end, facts)


def _run(scan: Scan, topic: Topic, phrases: list[_Phrase]) -> list[Fact]:
    return [scan.fact(topic, phrases[0].start, phrases[-1].end)] if phrases else []


def _colors(scan: Scan, phrases: list[_Phrase], anchor: int) -> list[Fact]:
    for side in (phrases[:anchor], phrases[anchor + 1 :]):
        if colors := [p for p in side if p.kind is _Is.COLOR and p.key not in ("INCOLOR", "COLOR")]:
            return _run(scan, Topic.COLOR, colors)
    return []


def _years(scan: Scan, phrases: list[_Phrase], anchor: int) -> list[Fact]:
    if years := [each for each in phrases if each.kind is _Is.YEAR]:
        return _run(scan, Topic.YEAR, years)
    short = (each for each in phrases[:anchor] if _SHORT_YEAR.fullmatch(each.key))
    return [Fact(each.start, each.end, Topic.YEAR, f"'{each.key}") for each in short][:1]


def _make_and_model(scan: Scan, phrases: list[_Phrase]) -> list[Fact]:
    first = phrases[0]
    if first.kind is not _Is.MAKE:
        return _run(scan, Topic.MODEL, phrases[:1] if first.kind is _Is.MODEL else [])
    is_a_choice = len(phrases) > 2 and phrases[1].kind is _Is.JOINER and phrases[2].kind is _Is.MAKE
    makes, rest = (phrases[:3], []) if is_a_choice else (phrases[:1], phrases[1:])
    facts = _run(scan, Topic.MAKE, makes)
    if vehicles.make(facts[0].words) is None and not is_a_choice:
        facts[0].words = _MAKES[first.key]
    known = MODEL_NAMES.get(_MAKES[first.key], {})
    model = []
    for each in rest[1:] if rest and rest[0].kind in (_Is.COMMA, _Is.JOINER) else rest:
        if each.key not in known and each.kind not in (_Is.MODEL, _Is.TRIM, _Is.OTHER, _Is.MAKE):
            break
        model.append(each)
    if first.key in MAKE_IN_MODEL_NAME:  # "Ram 2500"
        brand, _, name = facts[0].words.partition(" ")
        is_apart = name and vehicles.make(brand) == _MAKES[first.key]
        told = Fact(first.start, first.end, Topic.MODEL, name if is_apart else facts[0].words)
        facts[0].words = brand if is_apart else _MAKES[first.key]
        return [*facts, told]
    return facts + _run(scan, Topic.MODEL, [each for each in model if each.key != "IS"])
