"""The place that issued a plate or licence, and the countries of a citizenship."""

import re

from gateway.ncic.spec.characters import fold
from gateway.ncic.spec.codes.places import (
    COUNTRIES,
    MEXICAN_STATES,
    POSTAL_CODES,
    PROVINCES,
    STATES,
    TERRITORIES,
)
from gateway.wording.lexicon import FILLER, MAX_VALUE_LENGTH, Lexicon, remembered, words
from gateway.wording.place_names import COUNTRY_WORDS, ISO_CODES, REGION_WORDS


def _entries(table: str) -> dict[str, str]:
    entries = (entry.strip() for entry in re.split(r"[;\n]", table.strip()))
    return {entry[:2]: entry[3:] for entry in entries}


_REGIONS = STATES | TERRITORIES | PROVINCES | MEXICAN_STATES
_COUNTRY_OF = (
    dict.fromkeys(STATES | TERRITORIES, "US")
    | dict.fromkeys(PROVINCES, "CD")
    | dict.fromkeys(MEXICAN_STATES, "MM")
)
# HC, XX and YY are in the code list, but name no country of their own.
_NATIONS = {code: name for code, name in COUNTRIES.items() if code not in {"HC", "XX", "YY"}}
_NATION_WORDS = _entries(COUNTRY_WORDS)
_SAINTS = {
    code: f"{name}, {_NATION_WORDS.get(code, name)}".replace("Saint", "St")
    for code, name in _NATIONS.items()
    if name.startswith("Saint")
}
_FROM_ISO = {pair[:2]: pair[3:] for pair in ISO_CODES.split()}

# Two letters that mean one place to NCIC and another, as likely on a US road, to everyone else.
_CONTESTED = {
    "NB",  # Nebraska, or New Brunswick
    "NL",  # Nuevo Leon, or Newfoundland and Labrador
    "GU",  # Guanajuato, or Guam
    "MX",  # the State of Mexico, or the country
    "NA",  # Nayarit, or "not available"
}
_TWO_LETTERS = {
    letters: code
    for letters, code in (
        {code: code for code in (*PROVINCES, *MEXICAN_STATES, "GM", "MK", "CD", "MM")}
        | {"QC": "PQ", "SK": "SN"}
        | POSTAL_CODES
    ).items()
    if letters not in _CONTESTED
}

_PLATE_FILLER = """plate, plates, tag, tags, license, licence, licensed, lic, registration,
    registered, registered in, issued, issued in, issued by, drivers, driver, dl, state, of,
    province, the, commonwealth, from, temporary, temp, paper, dealer, placas, de placas,
    placas de"""
_JURISDICTION = Lexicon(
    _REGIONS,
    _entries(REGION_WORDS),
    _NATIONS,
    _SAINTS,
    {
        "CD": "Canadian",
        "MM": "Mexican, Mex",
        "UN": "UK, Great Britain",
        "US": "US, USA, United States of America",
        "federal": "US government, US govt, US gov, United States government, federal government",
        FILLER: _PLATE_FILLER,
    },
)
_AROUND_LETTERS = Lexicon({FILLER: _PLATE_FILLER})
_INITIALS = re.compile(r"\b([A-Z])(?:\. ?| )(?=[A-Z]\b)")
_SAID_TWICE = re.compile(r"([^()-]+)[(-]([^()-]+)\)?")

_CITIZENSHIP = Lexicon(
    _NATIONS,
    _NATION_WORDS,
    _SAINTS,
    {
        # Known so that they are not read as two citizenships, or as the wrong one.
        "unsure": """American Indian, Indian American, American Samoa, French Canadian,
            Spanish American""",
        "and": "and, &, /, +, y",
        "dual": "dual",
        FILLER: """citizen, citizens, citizenship, national, nationality, naturalized, passport, of,
            the, a, both, republic of, kingdom of, ciudadano, ciudadana""",
    },
)


@remembered
def jurisdiction(text: str) -> str | None:
    """The LIS or OLS code."""
    if len(text) > MAX_VALUE_LENGTH:
        return None
    if both := _SAID_TWICE.fullmatch(text.strip()):
        first, second = jurisdiction(both[1]), jurisdiction(both[2])
        if first and first == second:
            return first
    text = _INITIALS.sub(r"\1", fold(text))
    match _JURISDICTION.read(text):
        case ("federal",):
            return "US"
        case ("US",):
            return None  # As a LIS code, US means a federal plate, not any American one.
        case (code,):
            return code
        case (region, nation) if _COUNTRY_OF.get(region) == nation:
            return region
    return _by_letters(words(text))


def country(text: str) -> str | None:
    """The CTZ code of a single citizenship."""
    found = countries(text)
    return found[0] if len(found) == 1 else None


def countries(text: str) -> tuple[str, ...]:
    """The CTZ code of every citizenship named."""
    found = _CITIZENSHIP.read(text)
    codes = tuple(meaning for meaning in found if meaning.isupper())
    # "Mexican-American" tells of descent: two citizenships must be listed as two.
    listed = "and" in found or "dual" in found or "," in text or ";" in text
    return () if "unsure" in found or (len(codes) > 1 and not listed) else codes


def iso_country(alpha2: str) -> str | None:
    return _FROM_ISO.get(alpha2.strip().upper())


def _by_letters(text: list[str]) -> str | None:
    """The place in "TX" or "TX plates"."""
    if len(text) == 2 and text[0] == "US":  # ISO 3166-2: US-TX
        return POSTAL_CODES.get(text[1])
    if len(text) == 1:
        return _TWO_LETTERS.get(text[0])
    # Before another word these are English: "in state", "or temp", "on plate".
    if not text or (text[0] in {"IN", "OR", "ON"} and text[1] not in {"PLATES", "TAGS"}):
        return None
    return None if None in _AROUND_LETTERS.scan(text[1:]) else _TWO_LETTERS.get(text[0])
