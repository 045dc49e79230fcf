"""The colors and makes that a running sentence gives to a vehicle.

Most colors in an alert belong to clothes, hair or race, and many makes are also towns or people
(Lincoln, Mercedes). So a name counts only where the words around it show that it is a vehicle's.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from gateway.wording.lexicon import Lexicon
from gateway.wording.vehicle.colors import COLOR_WORDS, one_color
from gateway.wording.vehicle.make_words import (
    MAKE_IN_MODEL_NAME,
    MAKE_NAMES,
    MAKES_BY_MODEL_NAME,
    MODEL_NAMES,
    TRIMS,
)
from gateway.wording.vehicle.phrases import is_year, keys, tokens
from gateway.wording.vehicle.styles import BODY_DETAILS, VEHICLE_NOUNS

# Codes and short forms that are other words in a sentence.
HOMONYMS = keys("AME, CAM, COM, MAR, TEA, yell, org, multi, HD, KW, olds, AMER, INTL, IS, ST")
_JOINERS = keys("and, or, over, /, two-tone, two-toned, 2-tone")
_PAINT = COLOR_WORDS - HOMONYMS - _JOINERS
_MAKES = {
    name: code
    for name, code in (MAKE_NAMES | MAKE_IN_MODEL_NAME).items()
    if name not in HOMONYMS and name not in BODY_DETAILS
}
_MODELS = frozenset(name for name in MAKES_BY_MODEL_NAME if len(name) > 2 and not name.isdigit())
_NAMES = VEHICLE_NOUNS.union(_MAKES, _MODELS)
_BEFORE_NAME = _PAINT | _JOINERS | BODY_DETAILS
_AFTER_NAME = (VEHICLE_NOUNS | BODY_DETAILS | TRIMS) - HOMONYMS

# Makes that few people or places are named after. Any other needs a second sign of a vehicle.
PLAIN_MAKES = keys("""ACUR, AUDI, BMW, BUIC, CHEV, CHRY, GMC, HOND, HYUN, ISU, JEEP, KAWK, LNDR,
    MAZD, MITS, NISS, OLDS, SUBA, TOYT, VOLK, VOLV""")
_DRIVING = keys("driving, driving a, driving an, drives a, drove a, in a, in an, into a, stolen")
_ARTICLES = _DRIVING | keys("a, an, the, in, his, her, their")
_PLATE = keys("plate, plates, tag, tags, lic, license, bearing")

# What may stand on each side of a color that follows its vehicle: "a Honda, green, plate ABC123".
_BEFORE_LATE_COLOR = {",", ":", "IS"}
_AFTER_LATE_COLOR = {"", ",", ".", ";", "WITH"} | _PLATE

# Vehicle words before one of these describe it instead: a black Harley jacket, a blue car seat.
_OTHER_THINGS = keys("""shirt, t-shirt, tee, sweatshirt, hoodie, jacket, coat, vest, jersey, hat,
    cap, pajamas, shoes, sneakers, backpack, blanket, logo, tattoo, seat, toy, keys, male, female,
    man, woman, boy, girl, skirt, dress, dealer, dealership, plant, center, stadium, park, school,
    elementary, city, county, street, st, avenue, ave, road, rd, blvd, stop, station, wash,
    airport""")

_LEXICON = Lexicon(keys=_NAMES | _BEFORE_NAME | _AFTER_NAME | _ARTICLES | _OTHER_THINGS)


class _Mention(NamedTuple):
    make: str | None
    colors: set[str]


def colors_in(text: str) -> set[str]:
    """The VCO of every color given to a vehicle. A two-tone or an "or" gives both."""
    return {code for mention in _mentions(text) for code in mention.colors}


def makes_in(text: str) -> set[str]:
    """The VMA of every make named as a vehicle."""
    return {mention.make for mention in _mentions(text) if mention.make}


def _mentions(text: str) -> Iterator[_Mention]:
    # An empty phrase at each end stops every scan.
    phrases = ["", *_LEXICON.phrases(tokens(text)), ""]
    end = 0
    for at, name in enumerate(phrases):
        if at < end or name not in _NAMES:
            continue
        start = at
        while start > end and (phrases[start - 1] in _BEFORE_NAME or is_year(phrases[start - 1])):
            start -= 1
        end = _end_of_name(phrases, at)
        colors = _colors(phrases[start:at])
        # A year after a comma or a slash ends a date: "May 5, 2020 Lincoln".
        dated = phrases[start - 1] == "," or phrases[start] == "/"
        described = bool(colors) or (not dated and any(map(is_year, phrases[start:at])))
        if _is_vehicle(phrases[start - 1], described, phrases[at:end], phrases[end]):
            yield _Mention(_MAKES.get(name), colors or _late_colors(phrases, end))


def _end_of_name(phrases: list[str], at: int) -> int:
    models = MODEL_NAMES.get(_MAKES.get(phrases[at], ""), {})
    end = at + 1
    while phrases[end] in _AFTER_NAME or (phrases[end] in models and phrases[end] not in HOMONYMS):
        end += 1
    return end


def _is_vehicle(before: str, described: bool, name: list[str], after: str) -> bool:
    if after in _OTHER_THINGS:
        return False
    if name[0] in VEHICLE_NOUNS or len(name) > 1 or not name[0].isalpha() or after in _PLATE:
        return True
    if make := _MAKES.get(name[0]):
        return described or make in PLAIN_MAKES or before in _DRIVING
    # Sierra and Dakota are children too, and may follow the color of their eyes.
    return before in _ARTICLES


def _late_colors(phrases: list[str], start: int) -> set[str]:
    if phrases[start] in _BEFORE_LATE_COLOR:
        start += 1
    end = start
    while phrases[end] in _PAINT or phrases[end] in _JOINERS:
        end += 1
    paint = phrases[start:end]
    return _colors(paint) if phrases[end] in _AFTER_LATE_COLOR or "INCOLOR" in paint else set()


def _colors(phrases: list[str]) -> set[str]:
    runs = (list(run) for is_paint, run in groupby(phrases, _PAINT.__contains__) if is_paint)
    return {code for code in map(one_color, runs) if code}
