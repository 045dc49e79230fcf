"""Fitting what has no field of its own into MIS, PMI or JWL."""

import re
from collections.abc import Iterable

from gateway.ncic.spec.characters import free_text
from gateway.ncic.spec.fields import FIELDS

_SEPARATOR = "; "
_MORE = " (MORE IN ALERT)"
_MIN_CUT_LENGTH = 60
_LIKE_A_FIELD = re.compile(rf"\b({'|'.join(FIELDS)})/")

Remark = tuple[str, str]
"""A label and the sender's words."""


def fit(remarks: Iterable[Remark], room: int) -> tuple[str, list[str]]:
    """The text, and the labels of the remarks that had to be cut or left out.

    The longest remarks are cut first, so that one long story does not crowd out a plate's
    state or a warning. If that is not enough, the last ones go.
    """
    items = [(label, _text(label, words)) for label, words in dict.fromkeys(remarks) if words]
    whole = _SEPARATOR.join(text for _, text in items)
    if len(whole) <= room:
        return whole, []
    room += len(_SEPARATOR) - len(_MORE)
    kept: list[Remark] = []
    needed = 0
    for item in items:
        needed += min(len(item[1]), _MIN_CUT_LENGTH) + len(_SEPARATOR)
        if needed > room:
            break
        kept.append(item)
    longest = room
    while sum(min(len(text), longest) + len(_SEPARATOR) for _, text in kept) > room:
        longest -= 5
    short = [label for label, text in kept if len(text) > longest]
    text = _SEPARATOR.join(_cut(text, longest) for _, text in kept) + _MORE
    return text.strip(), list(dict.fromkeys(short + [label for label, _ in items[len(kept) :]]))


def _text(label: str, words: str) -> str:
    # In a printed record, "LIC/ABC123" inside MIS would pass for a field.
    text = free_text(f"{label}: {words}" if label else words)
    return _LIKE_A_FIELD.sub(r"\1 ", text) if "/" in text else text


def _cut(text: str, longest: int) -> str:
    """At a space, since half a number or half a word is a different one."""
    return text if len(text) <= longest else text[: longest + 1].rpartition(" ")[0].rstrip(" ,;")
