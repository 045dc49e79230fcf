"""A stretch of an alert's text that remembers where each of its characters came from."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from anyascii import anyascii

_SPELLED = {"″": '"', "½": "½", "…": ",", "•": "*", "·": "*", "●": "*", "▪": "*", "◦": "*"}
_TICKS = dict.fromkeys("☒☑✓✔✗✘✅■", "\x01") | dict.fromkeys("☐□⬜❏", "\x02")
_LINE_BREAKS = "\n\x0b\x0c\x85\u2028\u2029"
_EXTRA_SPACE = re.compile(r"^[\s,;|]+|(?<=\s)\s+|(?<![\s,;|])(?:[\s,;|]|//)+$")
_CAPITALIZED = re.compile("[A-ZÀ-Þ][a-zß-ÿ]")
_NO_BREAKS = str.maketrans("\n\t", "  ")


class Text:
    """`written` is the sender's text, and `plain` is the same in upper-case ASCII, place for place.

    In `plain` a ticked box is U+0001 and an empty one is U+0002.
    """

    __slots__ = ("offsets", "plain", "written")

    def __init__(self, written: str, plain: str, offsets: Sequence[int]) -> None:
        self.written = written
        self.plain = plain
        self.offsets = offsets

    @classmethod
    def of(cls, written: str) -> "Text":
        return cls(written, "".join(map(_plain, written)), range(len(written)))

    @classmethod
    def joined(cls, parts: Iterable["Text"]) -> "Text":
        parts = list(parts)
        return cls(
            "".join(part.written for part in parts),
            "".join(part.plain for part in parts),
            [offset for part in parts for offset in part.offsets],
        )

    def __len__(self) -> int:
        return len(self.plain)

    def __getitem__(self, part: slice) -> "Text":
        return Text(self.written[part], self.plain[part], self.offsets[part])

    def without(self, spans: Iterable[tuple[int, int]]) -> "Text":
        """The spans must be in order."""
        kept, at = [], 0
        for start, end in spans:
            kept.append(self[at:start])
            at = end
        return Text.joined([*kept, self[at:]]) if kept else self

    def tidy(self) -> "Text":
        """On one line, with single spaces, and no comma at either end."""
        text = self.without(match.span() for match in _EXTRA_SPACE.finditer(self.plain))
        plain = text.plain.translate(_NO_BREAKS)
        written = (" " if p == " " else w for w, p in zip(text.written, plain, strict=True))
        return Text("".join(written), plain, text.offsets)

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where a part of it is in the whole text."""
        return self.offsets[start], self.offsets[end - 1] + 1

    @property
    def is_cased(self) -> bool:
        """Whether capitals tell anything, as they do not on a teletype."""
        return _CAPITALIZED.search(self.written) is not None


@lru_cache(maxsize=4096)
def _plain(character: str) -> str:
    if character in _LINE_BREAKS:
        return "\n"
    if character == "\t" or " " <= character <= "~":
        return "'" if character == "`" else character.upper()
    if special := _SPELLED.get(character) or _TICKS.get(character):
        return special
    category = unicodedata.category(character)
    if category == "Mn" and character < "\u0370":
        return "'"  # An accent that follows its letter stays inside the word.
    first = anyascii(character)[:1].upper().replace("`", "'")
    is_wanted = first.isalpha() if category[0] == "L" else category[0] == "P" or category == "Nd"
    return first if first and (is_wanted or first == "'") else " "
