"""Names, in NCIC's form: LAST,FIRST MIDDLE SUFFIX."""

import re
from collections.abc import Iterator
from itertools import islice

from gateway.ncic.records.names import PARTICLES
from gateway.ncic.spec.characters import fold
from gateway.wording.lexicon import MAX_VALUE_LENGTH, remembered, unique
from gateway.wording.person.name_words import (
    ALSO_SURNAMES,
    CREDENTIALS,
    DOUBTFUL_PARTICLES,
    EAST_ASIAN_SURNAMES,
    EPITHETS,
    HEDGES,
    HISPANIC_SURNAMES,
    NO_MIDDLE_NAME,
    NOT_NAMES,
    SPANISH_GIVEN_NAMES,
    STATEMENTS,
    SUFFIXES,
    TITLES,
)

_MAX_READINGS = 12
_MAX_WORDS = 8
_NO_GIVEN_NAME = "X"  # MPF 8.8.1

# A single quote opens a nickname only at the start of a word, unlike the one in O'Neil.
_ASIDE = re.compile(r""""([^"]*)"|\(([^()]*)\)|\[([^\[\]]*)\]|(?<!\S)'([^']+)'(?![A-Z])""")
_ALIAS = re.compile(r"\b(?:A[./]?K[./]?A|ALIAS|ALSO KNOWN AS|GOES BY)\b[.:]?")
_ALTERNATIVE = re.compile(rf"{_ALIAS.pattern}|\b(?:OR|AND|NEE)\b|[&/;]")
_APOSTROPHE = re.compile(r"(?<=\b[OD])['`] |['`]")
# A hyphen with a space on both sides is a dash, and what follows may be a remark.
_HYPHEN = re.compile(r"(?<! )- | -(?! )")
# Transliteration cannot be trusted to give the spelling on a passport, or the order of the names.
_OTHER_SCRIPT = re.compile("[\u0370-\u1dff\u2e80-\ud7ff]")
_SPANISH_ENDING = re.compile(r"[A-Z]{3}(?:(?<!I)A|O|[AEO]S|[AO]R|AL|[AO]N|[AI]Z|GUI|NTE|RRE|QUE)$")
_NAME_WORD = re.compile(r"[A-Z]+(?:-[A-Z]+)*")
_TWO_PLAIN_WORDS = re.compile("[A-Z]{2,}[ ,][A-Z]{2,}")


@remembered
def name(text: str) -> str | None:
    """The name, when it is one person's and it is certain where the surname begins."""
    if len(text) > MAX_VALUE_LENGTH or _OTHER_SCRIPT.search(text):
        return None
    folded = fold(text)
    if not STATEMENTS.isdisjoint(_ASIDE.sub(" ", folded).split()):
        return None
    if "?" in folded or any(HEDGES.intersection(_words(aside)) for aside in _asides(folded)):
        return None
    parts, suffix = _parts(_ALIAS.split(_ASIDE.sub(" ", folded))[0])
    match parts:
        case [whole] if not _leads_with_capitals(text) and (start := _surname_start(whole)):
            return _written(whole[start:], whole[:start], suffix)
        case [surname, given] if not _two_people(surname, given):
            return _written(surname, given, suffix)
        case [surname, given, [initial]] if len(initial) == 1:
            return _written(surname, [*given, initial], suffix)
    return None


def is_name_like(text: str) -> bool:
    """Whether the text can be a name and nothing more, though its surname may be in doubt."""
    found = _words(
        _ALIAS.sub(" ", _ASIDE.sub(" ", fold(text[:MAX_VALUE_LENGTH]))).replace(",", " ")
    )
    are_names = all(
        is_name_word(word) or word in ALSO_SURNAMES or word in SUFFIXES for word in found
    )
    return 0 < len(found) <= _MAX_WORDS and are_names and STATEMENTS.isdisjoint(found)


def name_from_parts(given: str, middle: str, surname: str, suffix: str) -> str | None:
    """The name from separate fields. A surname alone takes X for its given name."""
    if max(map(len, (given, middle, surname, suffix))) > MAX_VALUE_LENGTH:
        return None
    first, second, last, endings = (
        _words(_ASIDE.sub(" ", fold(part)).replace(",", " "))
        for part in (given, middle, surname, suffix)
    )
    if not _are_names(second):
        second = []  # "N/A" or "unknown" here takes nothing from the rest of the name.
    for part in (last, second, first):
        if len(part) > 1 and part[-1] in SUFFIXES and len(part[-1]) > 1:
            endings.append(part.pop())
    generation = unique(SUFFIXES.get(ending, "") for ending in endings)
    forenames = (_untitled(first) or [_NO_GIVEN_NAME]) + second
    return _written(last, forenames, generation[0] if len(generation) == 1 else "")


def nicknames(text: str) -> tuple[str, ...]:
    """The nicknames that a full name holds in quotes or brackets."""
    if len(text) > MAX_VALUE_LENGTH or not (found := _asides(fold(text))):
        return ()
    asides = (_words(_ALIAS.sub("", aside).replace('"', "")) for aside in found)
    return unique(
        " ".join(aside) for aside in asides if _are_names(aside) and aside[0] not in SUFFIXES
    )


def possible_names(text: str) -> tuple[str, ...]:
    """Every LAST,FIRST under which an officer might search for this text, likeliest first.

    These are guesses for a search index. They must never be entered as the name.
    """
    if len(text) > MAX_VALUE_LENGTH:
        return ()
    readings = (f"{last},{first}" for last, first in _readings(text))
    return unique(islice(readings, 100))[:_MAX_READINGS]


def _asides(folded: str) -> list[str]:
    return ["".join(groups) for groups in _ASIDE.findall(folded)]


def _words(folded: str) -> list[str]:
    if not folded.replace(" ", "").isalpha():
        spaced = " ".join(_APOSTROPHE.sub("", folded).replace(".", " ").split())
        folded = _HYPHEN.sub("-", spaced)
    return [word for word in folded.split() if word not in NO_MIDDLE_NAME]


def _parts(folded: str) -> tuple[list[list[str]], str]:
    """The words between the commas, less titles and degrees, and the suffix wherever it stood."""
    parts = [part for part in map(_words, folded.split(",")) if part]
    suffix = ""
    for part in reversed(parts):
        while part and sum(map(len, parts)) > 2:
            if part[-1] in SUFFIXES and not suffix and not _is_forename(part, parts):
                suffix = SUFFIXES[part.pop()]
            elif part[-1] in CREDENTIALS:
                part.pop()
            else:
                break
    return [_untitled(part) for part in parts if part], suffix


def _is_forename(part: list[str], parts: list[list[str]]) -> bool:
    """Whether what looks like a suffix is none: "Doe, John V" or "Garcia Lopez, Junior"."""
    if part == ["JUNIOR"]:
        return len(parts) == 2 and _may_be_surname(parts[0][0])
    return part[-1] == "V" and len(parts) > 1 and len(part) > 1


def _untitled(part: list[str]) -> list[str]:
    while len(part) > 1 and part[0] in TITLES:
        part = part[1:]
    return part


def _are_names(candidates: list[str]) -> bool:
    return bool(candidates) and all(map(is_name_word, candidates))


def is_name_word(word: str) -> bool:
    return bool(_NAME_WORD.fullmatch(word)) and NOT_NAMES.isdisjoint(word.split("-"))


def _written(surname: list[str], given: list[str], suffix: str) -> str | None:
    if not (_are_names(surname) or " ".join(surname) in ALSO_SURNAMES) or not _are_names(given):
        return None
    if len("".join(surname)) < 2 or surname[-1] in {"JR", "SR"} or given[0] in {"JR", "SR"}:
        return None
    return f"{' '.join(surname)},{' '.join([*given, suffix]).rstrip()}"


def _two_people(before_comma: list[str], after_comma: list[str]) -> bool:
    return len(before_comma) > 1 and len(after_comma) > 1 and before_comma[-1] == after_comma[-1]


def _leads_with_capitals(text: str) -> bool:
    """Whether the text is like "BRINDLOW Tessaly", where capitals may mark the surname."""
    first, _, rest = text.strip().partition(" ")
    return len(first) > 2 and first.isalpha() and first.isupper() and rest[1:2].islower()


def _surname_start(whole: list[str]) -> int | None:
    """Where the surname begins in a name written without a comma, if that is certain."""
    start = len(whole) - 1
    # In "Minh Van Tran" VAN is a middle name, not a Dutch particle.
    while start > 1 and whole[start - 1] in PARTICLES and whole[-1] not in EAST_ASIAN_SURNAMES:
        start -= 1
    if whole[-1] in ALSO_SURNAMES or whole[0] in EAST_ASIAN_SURNAMES:
        return None
    if whole[0] in PARTICLES and len(whole) > 2:
        return None
    middle = whole[1:start]
    if any(map(_may_be_surname, middle)):
        return None
    is_spanish = whole[0] in SPANISH_GIVEN_NAMES
    if any(_may_be_first_surname(word) and (is_spanish or len(word) > 7) for word in middle):
        return None
    # Of two middle words, the second may as well be a first surname, unless it is an initial.
    if len(middle) > 1 and (len(middle[-1]) > 1 or middle[-1] in {"Y", "E"}):
        return None
    return start


def _may_be_surname(word: str) -> bool:
    patronymic = len(word) > 4 and word.endswith("EZ")
    return patronymic or word in HISPANIC_SURNAMES or word in DOUBTFUL_PARTICLES or word in EPITHETS


def _may_be_first_surname(word: str) -> bool:
    """A word of Spanish shape that is not known as a given name."""
    return bool(_SPANISH_ENDING.search(word)) and word not in SPANISH_GIVEN_NAMES


def _readings(text: str) -> Iterator[tuple[str, str]]:
    if certain := name(text):
        last, given = certain.split(",")
        yield last, given.split()[0]
        is_plain = _TWO_PLAIN_WORDS.fullmatch(folded := fold(text)) and is_name_word(last)
        if is_plain and folded in (f"{given} {last}", certain):
            return  # The commonest name has no other reading, and looking for one is slow.
    people = [
        parts
        for alternative in _ALTERNATIVE.split(_ASIDE.sub(" ", fold(text)).replace("?", ""))
        if (parts := _name_parts(alternative))
    ]
    full = [person for person in people if sum(map(len, person)) > 1]
    for person in full:
        yield from _readings_of(person, certain=certain is not None)
    # A lone word beside a full name is another given name or another surname for it.
    lone = [person[0][0] for person in people if person not in full]
    for word in (*lone, *nicknames(text)):
        if not full:
            yield word, _NO_GIVEN_NAME
        for person in full:
            last, first = next(_readings_of(person, certain=False))
            yield from ((last, word), (word, first))


def _name_parts(folded: str) -> list[list[str]]:
    """The words between the commas that can be names. What follows "unknown" describes."""
    parts = _parts(folded)[0]
    if parts and parts[0][0] in {"UNKNOWN", "UNIDENTIFIED", "NO", "NOT"} and len(parts) == 1:
        return []
    names = ([word for word in part if is_name_word(word)] for part in parts)
    return [part for part in names if len("".join(part)) > 1]


def _readings_of(parts: list[list[str]], *, certain: bool) -> Iterator[tuple[str, str]]:
    if len(parts) > 1:
        yield from ((last, parts[1][0]) for last in _surnames(parts[0]))
        if not certain:  # The commas may divide people.
            yield from ((part[-1], part[0]) for part in parts if len(part) > 1)
        return
    first, *rest = parts[0]
    for start in reversed(range(len(rest))):
        if len(rest[start]) > 1 or len(rest) == 1:  # An initial does not begin a surname.
            yield from ((last, first) for last in _surnames(rest[start:]))
    if not certain:
        yield first, rest[0]


def _surnames(compound: list[str]) -> Iterator[str]:
    """A surname whole, run together, and part by part."""
    pieces = "-".join(compound).split("-")
    yield " ".join(compound)
    if pieces[0] in PARTICLES:
        yield "".join(pieces)
    yield from (piece for piece in pieces if len(piece) > 1 and piece not in PARTICLES)
