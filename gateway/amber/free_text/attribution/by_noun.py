"""Whom a noun means, or a form's label, or a line of facts that has neither."""

from collections.abc import Callable

from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import (
    BYSTANDER,
    NEAREST,
    SUSPECT,
    VICTIM,
    Known,
    Person,
    only,
)
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.attribution.traits import Traits
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.segments.labels import Label, Subject


def by_noun(reference: Reference, known: Known) -> Person | None:
    traits, is_named = reference.traits, reference.has_a_name
    is_a_child_again = traits.is_minor and (traits.age is not None or reference.has(*VICTIM))
    is_a_new_witness = reference.has(Cue.WITNESS) and not traits.is_a(Kind.WITNESS)
    if is_a_new_witness or not (reference.is_definite or is_a_child_again):
        return None
    people = [each for each in known.people[-NEAREST:] if not (is_named and each.name)]
    for is_meant in _meanings(traits, is_named=is_named, is_alone=len(known.people) == 1):
        fitting = known.fitting(reference, filter(is_meant, people))
        if len(fitting) > 1 and is_named:
            fitting = [each for each in fitting if _shares_a_noun(each, traits)]
        elif len(fitting) > 1:
            fitting = [each for each in fitting if each in known.here] or fitting
        if fitting:
            return only(fitting)
    return None


def by_label(reference: Reference, label: Label, known: Known) -> Person | None:
    if label.subject in (Subject.RELATIVE, Subject.OFFICIAL) and not label.asks:
        return None
    same = [each for each in known.people if _answers_to(each, label)]
    same = [each for each in same if each.label] or same
    if reference.has_a_name:
        same = [each for each in same[-1:] if each.name is None]
    elif len(same) > 1 and not all(each.label for each in same):
        return None
    return only(known.fitting(reference, same[-1:]))


def by_place(reference: Reference, known: Known) -> Person | None:
    """Bare facts go on with whoever was last described, if no one else has come up since."""
    recent = known.since_described[-NEAREST:]
    recent = [each for each in recent if each.seems_missing or not each.has(*BYSTANDER)]
    return only(known.fitting(reference, recent))


def _answers_to(person: Person, label: Label) -> bool:
    role = _role_of(label)
    if person.label and person.label.subject:
        return _role_of(person.label) is role and label.number in ("", person.label.number or "1")
    has_the_role = {Subject.CHILD: person.seems_missing, Subject.SUSPECT: person.has(*SUSPECT)}
    return label.number in ("", "1") and role is not None and has_the_role.get(role, False)


def _role_of(label: Label) -> Subject | None:
    return Subject.SUSPECT if label.subject is Subject.ABDUCTOR else label.subject


def _meanings(traits: Traits, *, is_named: bool, is_alone: bool) -> list[Callable[[Person], bool]]:
    """Whom "the girl", "the suspect" or "her uncle" may mean, the likeliest first."""

    def is_called_so(person: Person) -> bool:
        return _shares_a_noun(person, traits)

    def is_anyone(person: Person) -> bool:
        return not (is_named or person.has(*BYSTANDER)) and (is_alone or not person.seems_missing)

    is_only_a_sex = all(noun.kind is Kind.ANYONE for noun in traits.nouns)
    if traits.is_a(Kind.CHILD, Kind.VICTIM, Kind.OFFSPRING) or (traits.is_minor and is_only_a_sex):
        return [_is_a_missing_child]
    if traits.is_a(Kind.SUSPECT):
        return [_is_suspected, _is_with_the_child, _is_a_sought_adult]
    if traits.is_a(Kind.COMPANION):
        return [is_called_so, _is_suspected, _is_with_the_child]
    if traits.is_a(Kind.ELDER):
        return [is_called_so, _is_a_young_parent]
    if traits.is_a(Kind.ADULT, Kind.ANYONE) and not (is_named and traits.is_minor is None):
        return [is_called_so, _is_suspected, _is_with_the_child, is_anyone]
    return [is_called_so]


def _shares_a_noun(person: Person, traits: Traits) -> bool:
    """MALE and FEMALE tell too little."""
    telling = {noun.word for noun in traits.nouns if noun.kind is not Kind.ANYONE or not noun.sex}
    return any(noun.word in telling for noun in person.traits.nouns)


def _is_a_missing_child(person: Person) -> bool:
    is_a_spare_block = person.label and not (person.sources or person.traits.nouns)
    return person.seems_missing and not is_a_spare_block


def _is_suspected(person: Person) -> bool:
    return person.has(*SUSPECT)


def _is_with_the_child(person: Person) -> bool:
    return person.has(Cue.COMPANION, Cue.DRIVING, Cue.LEFT_WITH) and not person.traits.is_minor


def _is_a_sought_adult(person: Person) -> bool:
    return person.has(Cue.SOUGHT) and not person.has(*VICTIM) and person.traits.is_minor is False


def _is_a_young_parent(person: Person) -> bool:
    """A missing girl of sixteen may be "the mother" of the missing baby."""
    return bool(person.traits.is_minor) and person.traits.is_a(Kind.ELDER)
