"""What is known of a person so far, and whether two such accounts can be of one person."""

from collections.abc import Callable, Iterable
from datetime import date

from gateway.amber import times
from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.nouns import NOUNS, Kind, Noun
from gateway.amber.free_text.mentions.scan import Fact, Name
from gateway.amber.to_ncic.draft import ADULT
from gateway.ncic.records.traits import inches
from gateway.ncic.spec import dates
from gateway.wording.person import descriptors, measures

_CODES: dict[Topic, Callable[[str], object]] = {
    Topic.BIRTH_DATE: times.calendar_day,
    Topic.AGE: measures.age,
    Topic.SEX: descriptors.sex,
    Topic.RACE: descriptors.race,
    Topic.HEIGHT: measures.height,
    Topic.WEIGHT: measures.weight,
    Topic.HAIR: descriptors.hair,
    Topic.EYES: descriptors.eyes,
    Topic.GIVEN_NAME: str.upper,
    Topic.SURNAME: str.upper,
}
LOOKS = frozenset((Topic.HEIGHT, Topic.WEIGHT, Topic.HAIR, Topic.EYES, Topic.BIRTH_DATE))
# Generous bounds: they only rule out what cannot be.
_MIN_OF_AN_ADULT = {Topic.HEIGHT: 54, Topic.WEIGHT: 80}


def _most_at(age: int) -> dict[Topic, float]:
    return {Topic.HEIGHT: 37 + 3.5 * age, Topic.WEIGHT: 40 + 15 * age}


def code_of(fact: Fact) -> object:
    read = _CODES.get(fact.topic)
    code = read(fact.words) if read else None
    return None if code in ("U", "XXX") else code


class Traits:
    """The facts and nouns that one person has so far."""

    def __init__(self, today: date) -> None:
        self.today = today
        self.facts: list[Fact] = []
        self.nouns: list[Noun] = []
        self.codes: dict[Topic, object] = {}
        """The first certain value of each topic."""
        self._decade = 0

    def add(self, facts: Iterable[Fact] = (), nouns: Iterable[Noun] = ()) -> None:
        for fact in facts:
            self.facts.append(fact)
            if (code := code_of(fact)) is not None:
                self.codes.setdefault(fact.topic, code)
            elif fact.topic is Topic.AGE and _is_of_an_adult(fact.words):
                self._decade = 20
        for noun in nouns:
            if noun not in self.nouns:
                self.nouns.append(noun)
            if noun.sex:
                self.codes.setdefault(Topic.SEX, noun.sex)

    def is_a(self, *kinds: Kind) -> bool:
        return any(noun.kind in kinds for noun in self.nouns)

    @property
    def sex(self) -> str:
        return str(self.codes.get(Topic.SEX, ""))

    @property
    def name(self) -> Name | None:
        """The one that a form gives in two fields."""
        given = str(self.codes.get(Topic.GIVEN_NAME, "")).split()
        surname = str(self.codes.get(Topic.SURNAME, "")).split()
        return Name(0, 0, "", tuple(given), surname[-1]) if given and surname else None

    @property
    def is_a_baby(self) -> bool:
        return any(noun.word == "BABY" for noun in self.nouns)

    @property
    def has_looks(self) -> bool:
        return any(fact.topic in LOOKS for fact in self.facts)

    @property
    def age(self) -> int | None:
        born, stated = self.codes.get(Topic.BIRTH_DATE), self.codes.get(Topic.AGE)
        if isinstance(stated, int):
            return stated
        return max(dates.age(born, self.today), 0) if isinstance(born, date) else None

    @property
    def is_minor(self) -> bool | None:
        """None if nothing tells."""
        if (age := self.age) is not None:
            return age < ADULT
        is_an_elder = any(NOUNS[noun.word][0].kind is Kind.ELDER for noun in self.nouns)
        if self._decade or is_an_elder or self.is_a(Kind.ADULT):
            return False
        is_small = any((self.size(t) or least) < least for t, least in _MIN_OF_AN_ADULT.items())
        return True if is_small or self.is_a(Kind.CHILD) else None

    def size(self, topic: Topic) -> int | None:
        code = self.codes.get(topic)
        if not isinstance(code, str):
            return None
        return inches(code) if topic is Topic.HEIGHT else int(code)

    def contradicts(self, fact: Fact) -> bool:
        code = code_of(fact)
        return code is not None and self.codes.get(fact.topic, code) != code

    def fits(self, other: "Traits") -> bool:
        shared = self.codes.keys() & other.codes.keys()
        if any(self.codes[topic] != other.codes[topic] for topic in shared - {Topic.AGE}):
            return False
        ages = [each.age for each in (self, other) if each.age is not None]
        if len(ages) == 2 and abs(ages[0] - ages[1]) > (0 if Topic.AGE in shared else 1):
            return False
        if {self.is_minor, other.is_minor} == {True, False} and not _is_a_young_parent(self, other):
            return False
        return self.may_have_the_size_of(other) and other.may_have_the_size_of(self)

    def may_have_the_size_of(self, other: "Traits") -> bool:
        age = 3 if self.age is None and self.is_a_baby else self.age
        for topic, least in _MIN_OF_AN_ADULT.items():
            if (size := other.size(topic)) is None:
                continue
            is_too_large = age is not None and size > _most_at(age)[topic]
            if is_too_large or (self.is_minor is False and size < least):
                return False
        return True


def _is_of_an_adult(words: str) -> bool:
    """For an estimate, such as "in his 40s" or "25 to 30"."""
    digits = "".join(each if each.isdigit() else " " for each in words).split()
    if not digits:
        return words.upper().endswith("TIES")
    return int(digits[0][:3]) >= ADULT and "M" not in words.upper().replace("MID", "")


def _is_a_young_parent(one: Traits, other: Traits) -> bool:
    minor, elder = (one, other) if one.is_minor else (other, one)
    is_a_parent = any(noun.word == "PARENT" for noun in minor.nouns)
    return is_a_parent and (minor.age or 0) > 12 and elder.age is None
