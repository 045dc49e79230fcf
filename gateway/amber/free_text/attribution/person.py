"""A person of the text, and the people who have come up so far."""

from collections.abc import Iterable
from datetime import date

from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.attribution.traits import Traits
from gateway.amber.free_text.mentions import vocabulary
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import Fact, Name, Scan
from gateway.amber.free_text.segments.labels import Label

VICTIM = (Cue.LABELLED_MISSING, Cue.MISSING, Cue.ALERT_IS_FOR, Cue.STILL_MISSING)
SUSPECT = (Cue.LABELLED_SUSPECT, Cue.SUSPECT)
BYSTANDER = (Cue.OFFICIAL, Cue.WITNESS, Cue.SPEAKER)
STILL_MISSING = (Cue.STILL_MISSING, Cue.STILL_SOUGHT)
NEAREST = 20
"""A reference is compared with no more of the people around it."""


class Person:
    """Every reference to one person."""

    def __init__(self, today: date) -> None:
        self.traits = Traits(today)
        self.name: Name | None = None
        self.cues: set[Cue] = set()
        self.sources: list[tuple[Fact, Scan]] = []
        self.label: Label | None = None
        self.is_listed = False
        """With another, as in "Ivy and Fern"."""
        self.has_a_parent = False
        self.is_a_stray = False
        """Facts that could be given to no one."""

    def has(self, *cues: Cue) -> bool:
        return not self.cues.isdisjoint(cues)

    @property
    def has_a_whole_name(self) -> bool:
        return bool(self.name and self.name.surname)

    @property
    def seems_missing(self) -> bool:
        traits = self.traits
        if self.has(*SUSPECT) or traits.is_minor is False:
            return False
        stands_by = self.has(Cue.WITNESS, Cue.OFFICIAL) or traits.is_a(Kind.PEER, Kind.PARTNER)
        return self.has(*VICTIM) or bool(traits.is_minor and (traits.has_looks or not stands_by))

    @property
    def is_prominent(self) -> bool:
        """Whether a later "he" or "she" is likely to mean this person."""
        is_sought = self.has(*SUSPECT, Cue.COMPANION, Cue.LEFT_WITH)
        is_sought &= not self.traits.is_a(Kind.COMPANION)
        return bool(self.name) or self.seems_missing or is_sought or len(self.traits.codes) > 1

    @property
    def likely_sex(self) -> str:
        return self.traits.sex or (vocabulary.likely_sex(self.name.given[0]) if self.name else "")

    def absorb(self, other: "Person | Reference") -> None:
        self.traits.add((fact for fact, _ in other.sources), other.traits.nouns)
        self.sources += other.sources
        self.cues |= other.cues
        self.label = self.label or other.label
        self.has_a_parent |= other.has_a_parent
        name = other.name or other.traits.name
        if name and (self.name is None or _length(name) > _length(self.name)):
            self.name = name


def _length(name: Name) -> int:
    return len(name.given) + bool(name.surname)


class Known:
    """What a reader of the text has in mind on coming to a reference."""

    def __init__(self) -> None:
        self.people: list[Person] = []
        self.meant: dict[Reference, Person] = {}
        self.here: list[Person] = []
        """Those of this segment."""
        self.before: list[Person] = []
        """Those of the last segment that spoke of anyone."""
        self.since_described: list[Person] = []

    def fitting(self, reference: Reference, people: Iterable[Person]) -> list[Person]:
        """Those whom it can mean: "her mother" is not she, and no one is listed twice."""
        beside = (reference.other_than, reference.possessor, *reference.partners[-NEAREST:])
        others = [self.meant.get(each) for each in beside if each]
        if reference.has(*STILL_MISSING):
            others += [each for each in self.people if each.has(Cue.FOUND, Cue.CANCELED)]
        if reference.has(Cue.TAKEN_ALONG):
            others += [each for each in self.here if each.has(Cue.LEFT_WITH)]
        return [
            each
            for each in people
            if each not in others and not each.is_a_stray and each.traits.fits(reference.traits)
        ]


def only(people: list[Person]) -> Person | None:
    return people[0] if len(people) == 1 else None
