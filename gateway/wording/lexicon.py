"""Splitting text into words, and finding known phrases among them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, wraps
from itertools import chain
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

    def __init__(self, *tables: Mapping[str, str], keys: Iterable[str] = ()) -> None:
        """Each table maps a meaning to its phrases, separated by commas.

        `keys`, given instead, are phrases run together, which match however a text spaces them.
        """
        self._gap = " " if tables else ""
        self.meanings = {key: key for key in (",", ".", *keys)}
        for meaning, phrases in chain.from_iterable(table.items() for table in tables):
            for phrase in (" ".join(words(each)) for each in phrases.split(",")):
                if self.meanings.setdefault(phrase, meaning) != meaning:
                    raise ValueError(f"{phrase} has two meanings")
        self._beginnings = {
            p[:at] for p in self.meanings for at in range(1, len(p)) if p.startswith(self._gap, at)
        }

    def phrases(self, text: Sequence[str]) -> list[str]:
        """The words, grouped from the left. One that begins no known phrase stands as itself."""
        found = []
        start = 0
        while start < len(text):
            phrase = joined = text[start]
            end = start = start + 1
            while joined in self._beginnings and end < len(text):
                joined, end = joined + self._gap + text[end], end + 1
                if joined in self.meanings:
                    phrase, start = joined, end
            found.append(phrase)
        return found

    def scan(self, text: Sequence[str]) -> list[str | None]:
        """Each phrase's meaning; None for an unknown word. A comma or full stop means itself."""
        return list(map(self.meanings.get, self.phrases(text)))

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
