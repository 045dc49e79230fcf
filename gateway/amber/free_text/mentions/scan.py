"""What a segment can mention, and the search for it, in which no word is taken twice."""

import re
from collections.abc import Iterator

from msgspec import Struct

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.nouns import Noun
from gateway.amber.free_text.segments.cut import Segment
from gateway.amber.free_text.segments.labels import Field

TAKEN = "~"
_ASKS = re.compile(r"(?:HAS|HAVE) (?!BEEN)(?:\S+ ){1,4}BEEN (?:FOUND|LOCATED|RECOVERED|CANCEL)")


class Mention(Struct):
    """By itself, some words that are understood and tell nothing, such as a time of day."""

    start: int
    end: int


class Fact(Mention):
    """Words for one topic, ready for the coder."""

    topic: Topic
    words: str
    labelled: bool = False


class Detail(Fact):
    """An alias or a driver license, which a description holds apart from its words."""

    field: Field = Field.ALIAS


class Name(Mention):
    """A person's name, or a word that may be one."""

    words: str
    given: tuple[str, ...]
    """In plain capitals, like the surname. A lone word is held here, though it may be either."""
    surname: str = ""
    suffix: str = ""
    titled: bool = False
    """It follows a rank or an office."""
    nickname: str = ""


class PersonNoun(Mention):
    """A noun such as "girl" or "suspects"."""

    noun: Noun
    count: int = 1
    """Zero for several, where the text does not say how many."""


class Pronoun(Mention):
    """A word such as "she" or "both"."""

    sex: str
    """Empty for they."""


class Vehicle(Mention):
    """A vehicle, with what stands beside it."""

    facts: list[Fact]
    """Empty for "the car"."""


class Plate(Mention):
    """A license plate, or only its state."""

    number: str
    state: str = ""
    kind: str = ""
    partial: bool = False


class Scan:
    """One segment, with its mentions so far. In `left` their words are struck out."""

    def __init__(self, segment: Segment) -> None:
        self.segment = segment
        self.plain = segment.text.plain
        self.written = segment.text.written
        self.is_cased = segment.is_cased
        self.left = self.plain.replace(TAKEN, " ")
        self.mentions: list[Mention] = []

    @property
    def is_a_question(self) -> bool:
        return self.plain.endswith("?") or bool(_ASKS.match(self.plain))

    def take(self, start: int, end: int, *mentions: Mention) -> None:
        self.left = self.left[:start] + TAKEN * (end - start) + self.left[end:]
        self.mentions += mentions or [Mention(start, end)]

    def matches(self, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        return iter(list(pattern.finditer(self.left)))

    def fact(self, topic: Topic, start: int, end: int) -> Fact:
        return Fact(start, end, topic, self.written[start:end])

    def facts(self, topic: Topic) -> list[Fact]:
        return [each for each in self.mentions if isinstance(each, Fact) and each.topic is topic]

    def before(self, at: int, most: int = 40) -> str:
        return self.plain[max(0, at - most) : at]

    def follows(self, words: str | tuple[str, ...], at: int) -> bool:
        return self.plain.endswith(words, 0, at)

    def after(self, at: int, most: int = 40) -> str:
        return self.plain[at : at + most]


def any_of(listing: str) -> str:
    """A pattern for any of these words, or phrases with _ for a space. The longest comes first."""
    ordered = sorted(listing.split(), key=len, reverse=True)
    return f"(?:{'|'.join(ordered).replace('_', '[ -]')})"
