"""Comparing NCIC names, which are written `LAST,FIRST MIDDLE SUFFIX`."""

import re
from functools import lru_cache

import jellyfish

from gateway.ncic.records import nysiis
from gateway.ncic.spec.characters import word_set

SUFFIXES = ("JR", "SR", "II", "III", "IV")
# They belong to the surname that follows.
PARTICLES = word_set("""
    DA DAS DE DEL DELA DEN DER DES DI DOS DU EL LA LAS LE LOS MC SAINT SAN SANTA ST STE TER VAN
    VANDEN VANDER VON
""")
_NOT_A_LETTER = re.compile("[^A-Z]")


def exact(name: str) -> str:
    """The form in which names are compared: the space after the comma is optional."""
    return name.replace(", ", ",")


def surname(name: str) -> str:
    return name.partition(",")[0]


def given_names(name: str) -> list[str]:
    return name.partition(",")[2].replace("-", " ").split()


def given_sounds(name: str) -> frozenset[str]:
    """Of the first given name."""
    return frozenset(sound for each in given_names(name)[:1] for sound in sounds(each))


def parts(name: str) -> list[str]:
    """What an expanded name search tries as the surname (MPF 5.4.2)."""
    return [surname(name), *(part for part in re.split("[, -]+", name) if len(part) > 1)]


def surname_parts(name: str) -> list[str]:
    """The words of a compound surname, less particles and a suffix. A simple one has none."""
    words = surname(name).replace("-", " ").split()
    kept = [word for word in words if word[1:] and word not in PARTICLES and word not in SUFFIXES]
    return kept if len(words) > 1 else []


def sounds_with_parts(name: str) -> frozenset[str]:
    """Of the whole surname, and of each of its parts."""
    return frozenset(s for word in (surname(name), *surname_parts(name)) for s in sounds(word))


@lru_cache(maxsize=4096)
def sounds(word: str) -> frozenset[str]:
    """NYSIIS codes of a surname (MPF 5.7), cut to the algorithm's original six characters.

    NCIC's variant is not public, and a missed hit is the worse error, so a name gets the codes of
    both common variants. Both tell SMITH from SMYTH, so it is also coded with Y read as I.
    """
    letters = _NOT_A_LETTER.sub("", word)
    if not letters:
        return frozenset([word])
    spellings = {letters, letters[0] + letters[1:].replace("Y", "I")}
    variants = (nysiis.code, jellyfish.nysiis)
    return frozenset(code(spelling)[:6] for spelling in spellings for code in variants)
