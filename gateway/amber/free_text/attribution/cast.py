"""Which references are one person. Where two people would fit, the reference is nobody's."""

from datetime import date

from gateway.amber.alert import Topic
from gateway.amber.free_text.attribution import sentences
from gateway.amber.free_text.attribution.by_name import announced, by_name, is_borne
from gateway.amber.free_text.attribution.by_noun import by_label, by_noun, by_place
from gateway.amber.free_text.attribution.by_pronoun import by_pronoun
from gateway.amber.free_text.attribution.clauses import references
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import (
    NEAREST,
    STILL_MISSING,
    SUSPECT,
    Known,
    Person,
    only,
)
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.attribution.traits import code_of
from gateway.amber.free_text.mentions.nouns import NOUNS, Kind
from gateway.amber.free_text.mentions.scan import Fact, Scan

MAX_PEOPLE = 150
"""No more are told apart, which keeps the time linear in the text."""

_ALIKE = (Topic.SEX, Topic.RACE, Topic.HAIR, Topic.EYES)
# "Both girls are 9" gives each an age, where "the girls, 9 and 11" does not.
_OF_ONE_BODY = (Topic.AGE, Topic.BIRTH_DATE, Topic.HEIGHT, Topic.WEIGHT)


class Cast(Known):
    """The people of a text, and whom each reference means."""

    def __init__(self, scans: list[Scan], today: date) -> None:
        super().__init__()
        self.today = today
        self.references = references(scans, today)
        self.groups: dict[Reference, list[Person]] = {}
        """Each plural, such as "both girls" or "they", and those named just before it."""
        for scan, found in zip(scans, self.references, strict=True):
            sentences.complete(scan, found)
        for found in self.references:
            for reference in found:
                if reference.count == 1:
                    self._read(reference)
                else:
                    self.groups[reference] = [each for each in self.before if each.name]
            if self.here:
                self.before, self.here = self.here, []
        self._name_the_nameless()
        for group in self.groups:
            self._tell_of_each(group)

    def _read(self, reference: Reference) -> None:
        person = self.meant[reference] = self._resolve(reference) or self._new(reference)
        person.absorb(reference)
        person.is_listed |= len(reference.partners) > 1
        parent = self.meant.get(reference.possessor) if reference.possessor else None
        if parent and parent.traits.age is not None and reference.traits.is_a(Kind.OFFSPRING):
            parent.traits.add(nouns=[NOUNS["PARENT"][0]])
        if person.is_a_stray and not reference.sources:
            return
        if person not in self.here:
            self.here.append(person)
        if reference.label or reference.traits.has_looks:
            self.since_described = []
        if person not in self.since_described[-NEAREST:]:
            self.since_described.append(person)

    def _new(self, reference: Reference) -> Person:
        person = Person(self.today)
        is_unannounced = reference.pronoun or (reference.is_implied and self.people)
        person.is_a_stray = bool(is_unannounced) and not reference.is_named
        if len(self.people) < MAX_PEOPLE and (reference.sources or not reference.pronoun):
            self.people.append(person)
        return person

    def _resolve(self, reference: Reference) -> Person | None:
        name = reference.name or reference.traits.name
        if name and (person := by_name(name, reference, self)):
            return person
        if reference.label and reference.label.subject:
            return by_label(reference, reference.label, self)
        if reference.pronoun:
            person = by_pronoun(reference.pronoun, reference, self)
            # "Her name is Oda Wrenfield" is not said of someone with another name.
            return None if name and person and person.name else person
        if name is None:
            return (by_place if reference.is_implied else by_noun)(reference, self)
        if not name.surname and is_borne(name.given[0], self):
            return None
        is_bare = not reference.traits.nouns and reference.traits.age is None
        return (announced if is_bare else by_noun)(reference, self)

    def _name_the_nameless(self) -> None:
        """The "4-year-old girl" of the first sentence is the child who is named in the second."""
        named = [each for each in self.people if each.name]
        for person in [each for each in self.people if each.name is None and each.seems_missing]:
            if person.is_a_stray or (person.traits.is_a(Kind.PEER) and person.traits.age is None):
                continue
            is_released = person.has(Cue.FOUND, Cue.CANCELED)
            possible = (each for each in named if not (is_released and each.has(*STILL_MISSING)))
            if child := _the_child([each for each in possible if each.traits.fits(person.traits)]):
                child.absorb(person)
                self.people.remove(person)
                self.meant |= {key: child for key, value in self.meant.items() if value is person}

    def _tell_of_each(self, group: Reference) -> None:
        members = self._members(group)
        told = _each_their_own(group, members)
        if any(each.traits.contradicts(fact) for each in members for fact, _ in told[each]):
            return
        for each in members:
            role = Cue.MISSING if each.seems_missing else Cue.SUSPECT
            each.cues |= group.cues & {role, Cue.FOUND, Cue.STILL_MISSING}
            each.traits.add(fact for fact, _ in told[each])
            each.sources += told[each]

    def _members(self, group: Reference) -> list[Person]:
        """Those whom a plural means, if that is certain."""
        traits = group.traits
        members = [each for each in self.people if each.seems_missing and each.name]
        if traits.is_a(Kind.SUSPECT):
            members, is_sure = [each for each in self.people if each.has(*SUSPECT)], True
        elif group.pronoun:
            before = self.groups[group]
            is_counted = group.scan.plain.startswith(("ALL ", "BOTH"), group.start)
            is_of_them = bool(before or is_counted) and set(before) <= set(members)
            is_sure = is_of_them or not group.sources
        elif traits.is_a(Kind.PEER):
            is_sure = group.possessor is None
        else:
            is_sure = traits.is_a(Kind.CHILD, Kind.VICTIM, Kind.OFFSPRING)
        return members if is_sure and len(members) > 1 and group.count in (0, len(members)) else []


def _each_their_own(
    group: Reference, members: list[Person]
) -> dict[Person, list[tuple[Fact, Scan]]]:
    """Of two heights for two children, neither is taken unless the text gives their order."""
    words = group.scan.plain
    is_of_each = group.pronoun or "BOTH" in words or "EACH" in words
    told: dict[Person, list[tuple[Fact, Scan]]] = {each: [] for each in members}
    for topic in (*_ALIKE, *_OF_ONE_BODY):
        sources = [each for each in group.sources if each[0].topic is topic]
        if len({code_of(fact) for fact, _ in sources}) == 1 and (is_of_each or topic in _ALIKE):
            for each in members:
                told[each] += sources
        elif "RESPECTIVELY" in words and len(sources) == len(members):
            for each, source in zip(members, sources, strict=True):
                told[each].append(source)
    return told


def _the_child(people: list[Person]) -> Person | None:
    missing = [each for each in people if each.seems_missing]
    people = [each for each in people if not each.has(*SUSPECT, Cue.DRIVING, Cue.COMPANION)]
    sought = [each for each in people if each.has(Cue.SOUGHT)]
    described = [
        each
        for each in people
        if each.traits.has_looks
        and each.cues <= {Cue.BUSY}
        and not each.traits.is_a(Kind.PARTNER, Kind.PEER)
    ]
    with_a_parent = [each for each in people if each.has_a_parent and not each.cues]
    return only(missing or sought or described or with_a_parent)
