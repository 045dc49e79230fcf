"""Identifying numbers as people type them, reduced to what an NCIC field holds.

These are searched exactly, so a number that is partial, masked, one of two, or mixed with other
words gives None: run together, it would be somebody else's number.
"""

import re

from gateway.ncic.spec.characters import word_set
from gateway.ncic.spec.codes.places import POSTAL_CODES

# No number is this long, even spaced out, so longer text is refused unread.
_MAX_FIELD_LENGTH = 64
_MAX_US_PLATE_LENGTH = 8
_MODERN_HULL = re.compile("[A-Z0-9]{8}[A-L][0-9]{3}")
_MODERN_VIN = 17
_MIN_OLD_VIN_LENGTH = 11

_TYPOGRAPHY = str.maketrans(dict.fromkeys("‐‑‒–—−·•", "-") | dict.fromkeys("‘’", "'"))

# One separator at a time, and none at the ends: "ABC--3" and "ABC..." have characters missing.
_QUOTES = "\"'\u2018\u2019\u201c\u201d"
_GROUPS = re.compile(r"(?:# ?)?([A-Za-z0-9]+(?:(?: ?[-.] ?| )[A-Za-z0-9]+)*)\.?")
_SEPARATORS = re.compile(r"[-. ]+")
_BOAT_NUMBER = re.compile(r"[A-Z]{2}[0-9]{1,4}[A-Z]{1,3}")
_SSN = re.compile(r"([0-9]{3})[-. ]?([0-9]{2})[-. ]?([0-9]{4})")

# Two digits leave the century open, except where only one puts the vehicle on the road today.
_YEAR = re.compile(
    r"(?:MODEL YEAR |YEAR |MY ?)?(?:((?:19|20)[0-9]{2})|'([0-25-9][0-9]))(?: MODEL(?: YEAR)?)?\.?"
)

# Words that talk about a number, or stand where there is none.
_REMARKS = word_set("""
    UNK UNKN UNKNOWN UNKOWN UKNOWN UNKNWN UNKWN UKN UNSURE NONE NO NOT NA NIL NULL TBD TBA PENDING
    MISSING BLANK EMPTY SAME SEE ABOVE BELOW NOTES MIS NOPLATE NOPLATES NOTAG NOTAGS NOINFO PARTIAL
    PART POSS POSSIBLE POSSIBLY MAYBE PROBABLY LIKE SIMILAR OR AND TO THRU WITH ONLY FIRST LAST ENDS
    ENDING END STARTS START BEGINS HAS CONTAINS DIGITS LETTERS NUMBERS TEMP TEMPTAG PAPER DEALER
    TRANSIT VANITY CUSTOM EXPIRED STOLEN FAKE COVERED OBSCURED REMOVED REFUSED WITHHELD REDACTED
    VARIOUS MULTIPLE UNLISTED UNSEEN UNCLEAR INVALID REVOKED FOREIGN PLATE PLATES TAG TAGS LIC
    LICENSE VIN OLN NUMBER STATE FRONT REAR FILE
""")

# A state in a plate field is where the plate is from. Longer names fail as prose anyway.
_STATES = word_set("""
    ALABAMA ALASKA ARIZONA ARKANSAS CALIF COLORADO DELAWARE FLORIDA GEORGIA HAWAII IDAHO ILLINOIS
    INDIANA IOWA KANSAS KENTUCKY MAINE MARYLAND MICHIGAN MISSOURI MONTANA NEBRASKA NEVADA NEWYORK
    OHIO OKLAHOMA OREGON TEXAS UTAH VERMONT VIRGINIA WYOMING MEXICO CANADA ONTARIO
""")
_POSTAL_CODES = frozenset(POSTAL_CODES) - word_set("AS GU MP VI")
_NOT_A_NUMBER = _REMARKS | _STATES


def plate(text: str) -> str | None:
    """A whole plate number in upper case, however long."""
    groups = _groups(text)
    number = "".join(groups)
    if not groups or "XXX" in number or _has_label(groups):
        return None
    if number.isalpha():
        # Only its capitals tell a vanity plate from a remark.
        is_vanity = text.isupper() and 2 < len(number) <= _MAX_US_PLATE_LENGTH
        return number if is_vanity and _POSTAL_CODES.isdisjoint((groups[0], groups[-1])) else None
    if len(number) > _MAX_US_PLATE_LENGTH and _is_list(groups):
        return None
    return number


def boat_number(text: str) -> str | None:
    """A vessel's registration, which begins with its state's letters: "CF 4471 KD"."""
    number = "".join(_groups(text))
    return number if _BOAT_NUMBER.fullmatch(number) else plate(text)


def hull_number(text: str) -> str | None:
    """A modern one has twelve characters, often grouped: the maker's three letters come first."""
    number = "".join(_groups(text))
    return number if _MODERN_HULL.fullmatch(number) else vin(text)


def vin(text: str) -> str | None:
    """A whole VIN in upper case, however long, if it passes the edit of MPF 1.9."""
    groups = _groups(text)
    number = "".join(groups)
    if not groups or number.isalpha():
        return None
    if len(groups) == 1 or len(number) == _MODERN_VIN:
        return number
    # At any other length, only the lack of words shows that the groups are one number.
    has_word = any(group.isalpha() and len(group) > 1 for group in groups)
    return number if _MIN_OLD_VIN_LENGTH <= len(number) < _MODERN_VIN and not has_word else None


def license_number(text: str) -> str | None:
    """A whole driver's license number in upper case."""
    groups = _groups(text)
    number = "".join(groups)
    if not groups or number.isalpha():
        return None
    # A word at either end is a state or a label. Two long groups are two numbers.
    has_word = any(group.isalpha() and len(group) > 1 for group in (groups[0], groups[-1]))
    return None if has_word or sum(len(group) > 6 for group in groups) > 1 else number


def ssn(text: str) -> str | None:
    """The nine digits of a Social Security number. Whether it could be issued is not judged."""
    found = _SSN.fullmatch(_tidy(text))
    return "".join(found.groups()) if found else None


def year(text: str) -> str | None:
    """The four digits of one model year."""
    found = _YEAR.fullmatch(_tidy(text).upper())
    if found is None:
        return None
    full, short = found.groups()
    return full or ("20" if short < "50" else "19") + short


def _tidy(text: str) -> str:
    text = text.strip()
    return " ".join(text.translate(_TYPOGRAPHY).split()) if len(text) <= _MAX_FIELD_LENGTH else ""


def _groups(text: str) -> list[str]:
    """The upper-case groups of letters and digits, or none if the text is not a whole number."""
    found = _GROUPS.fullmatch(_tidy(text).strip(_QUOTES))
    if found is None:
        return []
    typed = found[1]
    groups = _SEPARATORS.split(typed.upper())
    number = "".join(groups)
    masked = "XXXX" in number or ("xx" in typed and not typed.islower())
    if masked or not number.strip("0") or not _NOT_A_NUMBER.isdisjoint([number, *groups]):
        return []
    return groups


def _has_label(groups: list[str]) -> bool:
    """Whether a word stands beside what is a plate by itself, as in "AZ ABC1234"."""
    for word, others in ((groups[0], groups[1:]), (groups[-1], groups[:-1])):
        rest = "".join(others)
        if not word.isalpha() or len(word) < 2 or rest.isalpha():
            continue
        if rest.isdigit():
            if len(word) == 2 and len(rest) > 5:
                return True
        elif len(rest) > 4:
            return True
    return False


def _is_list(groups: list[str]) -> bool:
    """Whether groups too long for a US plate are rather two plates, or a plate and words."""
    has_word = len(groups) > 1 and any(group.isalpha() and len(group) > 4 for group in groups)
    return has_word or len(groups) > 3 or sum(len(group) > 4 for group in groups) > 1


def squeezed(number: str) -> str:
    """Its letters and digits alone, for comparing."""
    return "".join(filter(str.isalnum, number)).upper()
