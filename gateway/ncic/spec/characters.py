"""NCIC's character set: upper-case ASCII, and no period, since the period ends a field."""

import re

from anyascii import anyascii

_DOTTED_NUMBER = re.compile(r"(?<![\d.])\d+(?:\.\d+)+")
_FORGED_FIELD = re.compile(r"\.\s?([A-Z]{3})/")
_UNPRINTABLE = re.compile(r"[^ -~]")


def fold(text: str) -> str:
    """The text in upper-case ASCII."""
    return (text if text.isascii() else anyascii(text)).upper()


def word_set(listing: str) -> frozenset[str]:
    return frozenset(listing.split())


def free_text(text: str) -> str:
    """Any text as a free-text field can hold it, with as much of its meaning as possible."""
    text = fold(text)
    if "." in text:
        text = _DOTTED_NUMBER.sub(_without_periods, text)
        text = _FORGED_FIELD.sub(r" \1 ", text).replace(".", " ")
    return " ".join((text if text.isprintable() else _UNPRINTABLE.sub(" ", text)).split())


def _without_periods(number: re.Match[str]) -> str:
    """4.5 must not read as 45; 602.555.0100 is a telephone number."""
    return number[0].replace(".", " POINT " if number[0].count(".") == 1 else "-")


def name_text(text: str) -> str:
    """A name without the accents, apostrophes and periods that MPF 1.9 does not allow."""
    folded = fold(text).replace("'", "").replace("`", "").replace(".", " ")
    return " ".join(folded.split()).replace(" ,", ",")


def printable(text: str) -> str:
    """What may be echoed of a faulty message."""
    return text if text.isascii() and text.isprintable() else _UNPRINTABLE.sub("?", text)
