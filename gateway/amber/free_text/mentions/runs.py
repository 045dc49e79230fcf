"""Runs of words that may be a name: what is left over that is no ordinary word."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions import vocabulary
from gateway.amber.free_text.mentions.nouns import NOUNS
from gateway.amber.free_text.mentions.scan import Fact, Mention, Scan, any_of
from gateway.ncic.records.names import PARTICLES
from gateway.ncic.spec.characters import word_set
from gateway.wording.person.name_words import EPITHETS, SUFFIXES
from gateway.wording.person.names import is_name_word

MAX_WORDS = 6

SUFFIX = re.compile(rf",? ({any_of(' '.join(set(SUFFIXES) - {'V'}))})\b\.?")
AGE = re.compile(
    r"(?:,| ?\(| -)? ?(?:WHO IS |IS |BOTH |NOW )?([0-9]{1,2})"
    r"(?=$|\)|[,;]| ~|\.(?![0-9])| (?:AND|OF|FROM|WAS|IS|WHO|HAS|-|&) )"
)
_WORD = re.compile(r"(?<![A-Z0-9])[A-Z]++(?:(?:'(?!S\b)|- ?(?=[A-Z]))[A-Z]*)*+(?![0-9])")
_WITHIN_A_NAME = re.compile(r"\.? (?:[\"(][A-Z]+[\")] )?|\.")
_ORIGINS = word_set("""
    HISPANIC ASIAN LATINO LATINA SAMOAN TONGAN HAWAIIAN VIETNAMESE CHINESE KOREAN FILIPINO FILIPINA
    HMONG NAVAJO BIRACIAL
""")
_AFTER_THE_TITLE = re.compile(r"(?:CANCEL[A-Z]*|CANX|THE|OUR|AN) $")
_MODALS = word_set("MAY WILL DO HE SO AN")
_AFTER_A_MODAL = word_set("BE HAVE NOT ALSO STILL NOW")
_ENDS_A_PHRASE = re.compile(r" (?:ALERT|PLAN|HAIR|EYES|MALE|FEMALE|NUMBER|NO\b|#|HOSPITAL)")
_COPULAS = ("", "A", "AN", "IS A", "IS AN", "IS")


class Familiar(Enum):
    """How far a word is known as an ordinary one."""

    NOT = auto()
    """No word that we know, and so a name."""
    AS_BOTH = auto()
    """A name or a word, an initial or a particle."""
    AS_A_WORD = auto()


class Word(NamedTuple):
    """A word and its place in the segment."""

    start: int
    end: int
    key: str
    known: Familiar


class Run:
    """Words in a row that may be one name."""

    def __init__(self, scan: Scan, words: list[Word]) -> None:
        self.scan = scan
        self.words = words
        self.keys = [word.key for word in words]
        self.start, self.end = words[0].start, words[-1].end

    def __len__(self) -> int:
        return len(self.words)

    @property
    def has_an_unknown(self) -> bool:
        return any(word.known is Familiar.NOT for word in self.words)

    @property
    def is_in_capitals(self) -> bool:
        return not self.scan.is_cased or self.scan.written[self.start : self.end].isupper()

    @property
    def suffix(self) -> re.Match[str] | None:
        return SUFFIX.match(self.scan.left, self.end)

    @property
    def end_of_suffix(self) -> int:
        return suffix.end() if (suffix := self.suffix) else self.end

    @property
    def has_an_age(self) -> bool:
        """As in "Oda Wrenfield, 10"."""
        return AGE.match(self.scan.left, self.end_of_suffix) is not None

    @property
    def has_a_rank(self) -> bool:
        word = re.search(r"([A-Z]+)[./:]? ?(?:[A-Z]\.? )?$", self.scan.before(self.start, 24))
        return word is not None and word[1] in vocabulary.RANKS

    def before(self) -> Mention | None:
        """The mention that touches it on the left."""
        near = (each for each in self.scan.mentions if 0 <= self.start - each.end < 4)
        left = self.scan.left
        return next((m for m in near if not left[m.end : self.start].strip(" ,:-(")), None)

    def after(self) -> Mention | None:
        end, left = self.end_of_suffix, self.scan.left
        near = (each for each in self.scan.mentions if 0 <= each.start - end < 9)
        return next((m for m in near if left[end : m.start].strip(" ,(-/") in _COPULAS), None)


def is_a(mention: Mention | None, *topics: Topic) -> bool:
    return isinstance(mention, Fact) and mention.topic in topics


def runs(scan: Scan, *, is_asked_for: bool) -> list[Run]:
    """`is_asked_for` is true in a field for a name, where Price and Day are surnames."""
    is_a_headline = _is_a_headline(scan)
    is_all_a_name = is_asked_for and _may_be_all_a_name(scan)
    words = []
    for match in _WORD.finditer(scan.left):
        written = scan.written[match.start() : match.end()]
        is_marked = scan.is_cased and not (is_a_headline or written.isupper() or not match.start())
        key = match[0].replace("'", "").replace(" ", "")
        known = _known(scan, match, key, is_marked=is_marked, is_all_a_name=is_all_a_name)
        words.append(Word(*match.span(), key, known))
    return [Run(scan, group) for group in map(_trimmed, _groups(scan, words)) if group]


def _is_a_headline(scan: Scan) -> bool:
    """Whether every word has a capital, so that a capital marks no name."""
    if re.search(r"\b[a-z]{4}", scan.written):
        return False
    words = set(map(str.upper, re.findall(r"(?<= )[A-Z][a-z]{3,}", scan.written))) - {"ALERT"}
    return sum(vocabulary.is_common(word) or word in vocabulary.NEVER for word in words) > 1


def _may_be_all_a_name(scan: Scan) -> bool:
    words = scan.plain.split()
    return len(words) < 4 and not scan.written.islower() and vocabulary.NEVER.isdisjoint(words)


def _known(
    scan: Scan, match: re.Match[str], key: str, *, is_marked: bool, is_all_a_name: bool
) -> Familiar:
    """`is_marked` is true of a word that has a capital in the middle of a sentence."""
    following = scan.after(match.end(), 14)
    if scan.is_cased and scan.written[match.start()].islower() and "-" not in key[:3]:
        may_be_a_name = key in PARTICLES or key == "Y"
    elif len(key) == 1:
        may_be_a_name = following[:1] == "." or (key not in "AI" and following[:1] != "/")
    elif key in vocabulary.ALSO_NAMES or key in PARTICLES:
        is_inside = is_marked and scan.before(match.start(), 2)[:1].isalpha()
        is_too_short = len(key) < 3 and not (key in PARTICLES or is_all_a_name or is_inside)
        is_the_alert = key == "AMBER" and _AFTER_THE_TITLE.search(scan.before(match.start(), 14))
        may_be_a_name = not (is_too_short or is_the_alert or _starts_a_phrase(key, following))
    elif _is_never_a_name(key):
        # Old Elk is a surname, and the OLD of an age has been struck out.
        is_led_in = not match.start() or scan.follows(("FOR ", ": "), match.start())
        is_a_surname = key == "OLD" and is_led_in and "," in following
        may_be_a_name = is_a_surname or (is_marked and key in EPITHETS)
    elif all(map(vocabulary.is_common, key.split("-"))):
        may_be_a_name = is_marked or is_all_a_name
    elif is_marked or not vocabulary.is_shaped_like_a_word(key):
        return Familiar.NOT
    else:
        may_be_a_name = True
    return Familiar.AS_BOTH if may_be_a_name else Familiar.AS_A_WORD


def _is_never_a_name(key: str) -> bool:
    is_listed = key in NOUNS or key in _ORIGINS or (key in SUFFIXES and key != "JUNIOR")
    return is_listed or not is_name_word(key) or not vocabulary.NEVER.isdisjoint(key.split("-"))


def _starts_a_phrase(key: str, following: str) -> bool:
    """AMBER ALERT, MAY BE, WILL EXTRADITE, BROWN HAIR."""
    if key in _MODALS and following[:1] == " ":
        word = following.split(" ")[1]
        return word in _AFTER_A_MODAL or vocabulary.is_common(word)
    return _ENDS_A_PHRASE.match(following) is not None


def _groups(scan: Scan, words: list[Word]) -> Iterator[list[Word]]:
    group: list[Word] = []
    for word in words:
        is_quoted = scan.follows((' "', " ("), word.start)
        is_quoted &= scan.after(word.end, 2) in ('" ', ") ")
        if group and is_quoted:
            continue  # A nickname.
        gap = scan.left[group[-1].end : word.start] if group else ""
        has_a_stop = gap[:1] == "." and len(group[-1].key) > 1 and group[-1].key != "ST"
        if word.known is Familiar.AS_A_WORD or has_a_stop or not _WITHIN_A_NAME.fullmatch(gap):
            yield group
            group = []
        if word.known is not Familiar.AS_A_WORD:
            group.append(word)
    yield group


def _trimmed(words: list[Word]) -> list[Word]:
    """A letter before a name is an initial only as in J Edgar Vey."""
    while words and len(words[0].key) == 1 and len(words) != 3:
        words = words[1:]
    return words if len(words) <= MAX_WORDS else []
