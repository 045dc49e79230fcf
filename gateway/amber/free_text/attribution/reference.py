"""A reference: a person as one clause or one field speaks of them, with the facts given there.

In "Oda Wrenfield, 10, was taken by her father, who is 6 feet tall" there are three: Oda with her
age, "her", and the father with his height.
"""

from datetime import date

from gateway.amber.alert import Topic
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.traits import Traits
from gateway.amber.free_text.mentions.nouns import NOUNS, Kind
from gateway.amber.free_text.mentions.scan import Fact, Mention, Name, PersonNoun, Pronoun, Scan
from gateway.amber.free_text.segments.labels import Label

_SEXES = {"M": "male", "F": "female"}


class Reference:
    """A person as one clause or one field speaks of them."""

    def __init__(self, scan: Scan, start: int, today: date) -> None:
        self.scan = scan
        self.start = self.end = start
        """Of the words that say who is meant."""
        self.traits = Traits(today)
        self.sources: list[tuple[Fact, Scan]] = []
        self.name: Name | None = None
        self.pronoun: Pronoun | None = None
        self.count = 1
        """It is 0 for a plural of no stated number."""
        self.cues: set[Cue] = set()
        self.label: Label | None = None
        self.is_definite = False
        self.is_implied = False
        """Facts with no word for whose they are, as on the lines of a form."""
        self.is_possessive = False
        self.possessor: Reference | None = None
        self.has_a_parent = False
        """It is the "her" of "her mother"."""
        self.partners = [self]
        """Those who are listed with it: "Ivy and Fern"."""
        self.shared: list[tuple[Fact, Scan]] = []
        """Facts that are said of all the partners."""
        self.other_than: Reference | None = None

    def has(self, *cues: Cue) -> bool:
        return not self.cues.isdisjoint(cues)

    @property
    def has_a_name(self) -> bool:
        return bool(self.name or self.traits.name)

    @property
    def is_named(self) -> bool:
        """A form may have given no more than the surname yet."""
        return self.name is not None or Topic.SURNAME in self.traits.codes

    @property
    def ends_its_segment(self) -> bool:
        return self.end == len(self.scan.plain)

    @property
    def awaits_a_name(self) -> bool:
        """A NAME after "Child's eyes" may be anyone's, where one after "Child" is the child's."""
        if self.is_named or (self.label and self.label.asks and self.sources):
            return False
        return bool(self.label or self.is_implied or self.ends_its_segment)

    def add(self, fact: Fact, scan: Scan) -> None:
        self.traits.add([fact])
        self.sources.append((fact, scan))

    def tell_the_sex(self, word: Mention, sex: str, scan: Scan) -> None:
        self.sources.append((Fact(word.start, word.end, Topic.SEX, _SEXES[sex]), scan))

    def take(self, mention: Mention, scan: Scan) -> None:
        if isinstance(mention, Fact):
            self.add(mention, scan)
        elif isinstance(mention, PersonNoun):
            self.traits.add(nouns=[mention.noun])
            self.count = mention.count if mention.count != 1 else self.count
            if NOUNS[mention.noun.word][0].kind in (Kind.ELDER, Kind.PARTNER):
                self.sources.append((scan.fact(Topic.RELATION, mention.start, mention.end), scan))
            if mention.noun.sex:
                self.tell_the_sex(mention, mention.noun.sex, scan)
        elif isinstance(mention, Name):
            self.name = mention
            self.sources.append((Fact(mention.start, mention.end, Topic.NAME, mention.words), scan))
            self.cues |= {Cue.OFFICIAL} if mention.titled else set()
        elif isinstance(mention, Pronoun):
            self.pronoun, self.count = mention, int(bool(mention.sex))
