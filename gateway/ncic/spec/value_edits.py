"""The edits of MPF 1.9 that look at one value alone."""

import re
from collections.abc import Callable, Collection

from msgspec import Struct

from gateway.ncic.spec import dates
from gateway.ncic.spec.codes import descriptors, places


class Edit(Struct, frozen=True):
    """A test of one value, and the words for what it demands."""

    accepts: Callable[[str], object]
    demand: str
    """Completes "must be …", in rejects and in the reference."""
    codes: Collection[str] = ()
    """All that it accepts, if that is a list."""


def pattern(regex: str, demand: str) -> Edit:
    return Edit(re.compile(regex, re.ASCII).fullmatch, demand)


def one_of(codes: Collection[str], demand: str = "") -> Edit:
    return Edit(frozenset(codes).__contains__, demand or "one of " + " ".join(sorted(codes)), codes)


def either(edit: Edit, word: str) -> Edit:
    return Edit(lambda value: value == word or edit.accepts(value), f"{edit.demand}, or {word}")


CITIZENSHIPS = {*places.COUNTRIES, *places.TERRITORIES, *places.TRIBAL_NATIONS}

TEXT = pattern(r"[ -\-/-~]+", "printable ASCII without a period")
DIGITS = pattern(r"\d+", "digits")
YES_OR_NO = one_of(("Y", "N"))
PLACE = one_of(places.PLACES, "an NCIC state, province or country code")
ORI_SHAPE = "[A-Z]{2}[A-Z0-9]{7}"
ORI = pattern(ORI_SHAPE, "two letters and seven letters or digits")
DATE = Edit(dates.parse, "a Gregorian date, YYYYMMDD")
BIRTH_DATE = Edit(dates.earliest, "a date, YYYYMMDD, with 00 for an unknown month or day")
HEIGHT = pattern(r"[1-7](0\d|1[01])", "feet and inches from 100 to 711")
WEIGHT = pattern(r"(?!000)[0-4]\d\d", "pounds from 001 to 499")
EXPIRY_YEAR = pattern(r"(?!0000)\d{4}|NX", "a year, YYYY, or NX")
MARK = pattern("[A-Z][A-Z0-9 /-]+", "a scars, marks and tattoos code")

NAME = pattern(
    "[A-Z0-9]([A-Z0-9 -]*[A-Z0-9])?, ?[A-Z0-9][A-Z0-9 -]*",
    "LAST,FIRST in letters, digits, hyphens and spaces, with at most one space after the comma "
    "and no hyphen first or before the comma",
)
CASE_NUMBER = pattern(
    "(?!(0+|[A-Z]|NONE)$)[A-Z0-9-]+",
    "letters, digits and hyphens, and not zeros only, a single letter or NONE",
)
SOCIAL_SECURITY_NUMBER = pattern(
    r"(?!000|666|9)\d{3}(?!00)\d\d(?!0000)\d{4}",
    "nine digits, not starting 000, 666 or 9, without 00 in positions 4-5 or 0000 in 6-9",
)
FBI_NUMBER = pattern(
    r"(?!0+$)("
    r"\d{1,7}|\d{1,6}[A-H]|\d{1,6}[J-NP-Z]([1-9]|1[01])|\d{1,6}[AC-FHJ-NPRTV-X][A-HJ-NP-Z]\d"
    r"|[0-9AC-FHJ-NPRTV-X]{9})",
    "an FBI number or UCN in one of the forms that the manual lists",
)
FINGERPRINTS = pattern(
    r"((?!00|50)\d\d|AA|TT|[PCDX][IMO]|XX|SR){10}",
    "ten finger codes: a ridge count other than 00 and 50, AA, TT, XX, SR, or P C D X with I M O",
)
MISCELLANEOUS_NUMBER = pattern(
    rf"(?!..-0+$)(?!A[FS]-.*\D)({'|'.join(sorted(descriptors.NUMBER_PREFIXES))})-[A-Z0-9-]+",
    "an agency prefix, a hyphen and a number that is not zeros only (digits after AF and AS)",
)
STATE_IDENTIFICATION = pattern(
    rf"({'|'.join([*places.STATES, *places.TERRITORIES, 'US'])})"
    r"([A-Z0-9*]{1,2}[A-Z0-9]{0,6}|[A-Z0-9*]{2}[A-Z0-9]{5}-)",
    "a state, territory or US code and a number without spaces",
)
LICENSE_NUMBER = pattern("(?!0+$)[A-Z0-9]+", "letters and digits, and not zeros only")
VIN = pattern(
    "(?!(0+|[A-Z]+)$)[A-Z0-9]+", "letters and digits, and neither zeros only nor letters only"
)
MAKE = pattern(
    r"[A-Z]{2,4}|([A-Z]{4}|[A-Z]{3} |[A-Z]{2}  )[ -\-/-~]+",
    "a make code in letters, padded with blanks to four if the manufacturer's name follows",
)


def _jewelry_types(value: str) -> bool:
    codes = value.split(",")
    return len(set(codes)) == len(codes) and descriptors.JEWELRY_TYPES.issuperset(codes)


JEWELRY_TYPES = Edit(
    _jewelry_types,
    "up to 17 of these, each once, between commas: " + " ".join(sorted(descriptors.JEWELRY_TYPES)),
)

# MPF 9.7: surfaces in the order MODFL, then a crown, then a root canal.
_TOOTH = re.compile(r"(0[1-9]|[12]\d|3[0-2])([XV]|/R?|(?=[MODFL])M?O?D?F?L?C?R?)", re.ASCII)


def _dental_characteristics(value: str) -> bool:
    teeth = value.split(",")
    each_once = len({tooth[:2] for tooth in teeth}) == len(teeth)
    return value in ("ALL", "UNK") or (each_once and all(map(_TOOTH.fullmatch, teeth)))


DENTAL_CHARACTERISTICS = Edit(
    _dental_characteristics,
    "ALL, UNK, or teeth 01 to 32, each once and between commas, each followed by X, V, a slash "
    "with or without R, or surfaces in the order MODFL with or without C and R",
)

DATED_REASONS = ("HIT LOCAL", "HIT STATE", "HIT NCIC", "LOCATED", "VOL RETURN")
UNDATED_REASONS = ("OTHER MEANS", "PREVIOUSLY LOCATED")
CANCEL_REASONS = ("CASE DROPPED", "NOT MISSING", "ADMIN CLOSING")


def _removal_reason(value: str) -> object:
    reason, _, day = value.rpartition(" ")
    if reason in DATED_REASONS:
        return dates.parse(day)
    return value in UNDATED_REASONS or value in CANCEL_REASONS


REMOVAL_REASON = Edit(
    _removal_reason,
    f"one of {', '.join(DATED_REASONS)} with a date, YYYYMMDD, "
    f"or one of {', '.join(UNDATED_REASONS + CANCEL_REASONS)}",
)
