"""A plate that is written together with its state."""

import re

from gateway.wording import numbers, places
from gateway.wording.lexicon import MAX_VALUE_LENGTH

_PLATE_WORD = re.compile(
    r"\b(?:(?:LICENSE|LIC\.?) (?:PLATE|TAG)|PLATE|TAG|LICENSE|LIC)\b(?: (?:NUMBER|NO\b\.?))?[ #:]*",
    re.IGNORECASE,
)
_DOUBT = re.compile(
    r"\b(?:PARTIAL|POSS\w*|MAYBE|SIMILAR|OR|NO|NOT|UNKNOWN|TEMP\w*|PAPER)\b|\?", re.IGNORECASE
)
_AROUND_STATE = re.compile(r"[(),/]")


def with_state(text: str) -> tuple[str, str] | None:
    """The state and the number in "AZ ABC1234" or "ABC1234 (Arizona)"."""
    words = _AROUND_STATE.sub(" ", text[:MAX_VALUE_LENGTH]).split()
    for length in (2, 1):
        for state, number in ((words[:length], words[length:]), (words[-length:], words[:-length])):
            plate = numbers.plate(" ".join(number)) or ""
            # In "AZ 12345" and "CA 1234" the letters may as well be part of the number.
            is_whole = len(plate) > 4 and not plate.isalpha()
            is_whole = is_whole and not (plate.isdigit() and len("".join(state)) < 4)
            if is_whole and _is_state(state):
                return " ".join(state), " ".join(number)
    return None


def may_hold_its_state(text: str, state: str | None) -> bool:
    """Whether "AZ 12345" may be Arizona's 12345, which it cannot be on an Illinois plate."""
    first, _, rest = text.strip().partition(" ")
    named = places.jurisdiction(first) if len(first) == 2 and len(rest) > 4 else None
    return named is not None and state in (None, named)


def in_description(text: str) -> tuple[str, str, str]:
    """The words before a plate, its state and its number; the last two may be empty."""
    label = _PLATE_WORD.search(text) if len(text) <= MAX_VALUE_LENGTH else None
    if label is None:
        return text, "", ""
    clause, _, opening = text[: label.start()].rpartition(",")
    words = opening.split()
    length = next((n for n in (2, 1) if len(words) >= n and _is_state(words[-n:])), 0)
    words, state = words[: len(words) - length], " ".join(words[len(words) - length :])
    before = clause or re.sub(r"(?i) (?:with|bearing|displaying)$", "", " ".join(words))
    number = re.split(r"[,;]|\. ", text[label.end() :])[0].strip(" .")
    state, number = with_state(number) or (state, number)
    plate = numbers.plate(number)
    if not plate or plate.isalpha() or _DOUBT.search(opening + text[label.end() :]):
        return before, "", ""
    return before, state, number


def _is_state(words: list[str]) -> bool:
    text = " ".join(words)
    is_a_word = len(text) == 2 and (not text.isupper() or text in ("OR", "ON", "IN"))
    if is_a_word or not text.replace(" ", "").replace(".", "").isalpha():
        return False
    return words[0].upper() not in ("THE", "OF", "FROM") and places.jurisdiction(text) is not None
