"""Splitting text into words, and finding known phrases among them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, wraps
from typing import TypeVar

from gateway.ncic.spec.characters import fold

T = TypeVar("T")

# Longer text is a narrative, not the value of one field.
MAX_VALUE_LENGTH = 200

# The meaning of a word that may be passed over.
FILLER = ""

# Any other symbol is kept as a word, so that "blue?" is not taken for "blue".
_WORD = re.compile(r"""[A-Z]+|[0-9]+|[^\s.,;:()"_-]""")


def remembered(read: Callable[[str], T]) -> Callable[[str], T]:
    """For a reader whose short inputs recur, as "Female" does. Its result must be immutable."""
    cached = lru_cache(maxsize=512)(read)

    @wraps(read)
    def reader(text: str) -> T:
        return cached(text) if len(text) <= MAX_VALUE_LENGTH else read(text)

    return reader


def words(text: str) -> list[str]:
    return _WORD.findall(fold(text).replace("'", ""))


def unique(codes: Iterable[str]) -> tuple[str, ...]:
    """The codes that are not empty, each once, in order."""
    return tuple(dict.fromkeys(filter(None, codes)))


def listed_codes(text: str, valid: frozenset[str]) -> tuple[str, ...]:
    """The codes in a text that is nothing but a list of valid ones."""
    entries = unique(" ".join(entry.split()) for entry in re.split(r"[,;/.\n]", fold(text)))
    return entries if valid.issuperset(entries) else ()


class Lexicon:
    """Phrases and what they mean. Where two phrases start on one word, the longer wins."""

    def __init__(self, *tables: Mapping[str, str]) -> None:
        """Each table maps a meaning to its phrases, separated by commas."""
        self._meanings: dict[tuple[str, ...], str] = {(",",): ",", (".",): "."}
        self._longest = {",": 1, ".": 1}
        for table in tables:
            for meaning, phrases in table.items():
                for phrase in phrases.split(","):
                    self._learn(tuple(words(phrase)), meaning)

    def _learn(self, phrase: tuple[str, ...], meaning: str) -> None:
        if self._meanings.setdefault(phrase, meaning) != meaning:
            raise ValueError(f"{' '.join(phrase)} has two meanings")
        self._longest[phrase[0]] = max(len(phrase), self._longest.get(phrase[0], 0))

    def scan(self, text: Sequence[str]) -> list[str | None]:
        """The meaning of each phrase in turn, with None for each word that is not known.

        A comma or a full stop, where the caller has kept one, means itself.
        """
        found: list[str | None] = []
        at = 0
        while at < len(text):
            meaning, length = None, 1
            for length in range(self._longest.get(text[at], 0), 0, -1):
                meaning = self._meanings.get(tuple(text[at : at + length]))
                if meaning is not None:
                    break
            found.append(meaning)
            at += length
        return found

    def read(self, text: str) -> tuple[str, ...]:
        """The distinct meanings of a short text; none unless every word is known."""
        if len(text) > MAX_VALUE_LENGTH:
            return ()
        found = self.scan(words(text))
        return () if None in found else unique(filter(None, found))

    def sole(self, text: str) -> str | None:
        """The meaning of a short text that has exactly one."""
        found = self.read(text)
        return found[0] if len(found) == 1 else None
