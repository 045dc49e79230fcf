"""Whom a name means."""

from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import SUSPECT, VICTIM, Known, Person, only
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import Name

_A_GENERATION = 12


def by_name(name: Name, reference: Reference, known: Known) -> Person | None:
    named = {each: each.name for each in known.people if each.name}
    if name.surname:
        return _by_whole_name(name, reference, named, known)
    word = name.given[0]
    if called := [each for each, own in named.items() if word in (*own.given, own.nickname)]:
        first = [each for each in called if named[each].given[0] == word]
        missing = [each for each in called if each.seems_missing]
        return only(first or called) or only(known.fitting(reference, missing))
    family = [each for each, own in named.items() if own.surname == word]
    if len(family) > 1:
        alike = (each for each in family if name.suffix in ("", named[each].suffix))
        family = known.fitting(reference, alike)
    # The news calls an adult by the surname, and a child by the given name.
    adults = [each for each in family if not each.seems_missing]
    return only(family) or only(adults) or only([each for each in adults if each.has(*SUSPECT)])


def is_borne(word: str, known: Known) -> bool:
    names = (each.name for each in known.people if each.name)
    return any(word in (name.surname, *name.given, name.nickname) for name in names)


def announced(reference: Reference, known: Known) -> Person | None:
    """The one child so far, whom this is the first reference to name."""
    is_sought = reference.has(Cue.MISSING, Cue.SOUGHT) and len(reference.partners) == 1
    if not is_sought or reference.has(*SUSPECT, Cue.DRIVING, Cue.COMPANION):
        return None
    child = only([each for each in known.people if each.seems_missing])
    if child is None or child.name or child.traits.is_a(Kind.PEER):
        return None
    return only(known.fitting(reference, [child]))


def _by_whole_name(
    name: Name, reference: Reference, named: dict[Person, Name], known: Known
) -> Person | None:
    namesakes = [each for each, own in named.items() if _may_be_one(own, name)]
    alike = [each for each in namesakes if named[each].suffix == name.suffix]
    has_two_suffixes = name.suffix and any(named[each].suffix for each in namesakes)
    if not alike and (has_two_suffixes or any(_is_opposed(each, reference) for each in namesakes)):
        return None
    fitting = [each for each in alike or namesakes if _is_of_an_age(each, reference)]
    return only(fitting) or only(known.fitting(reference, fitting))


def _may_be_one(one: Name, other: Name) -> bool:
    if one.given[0] != other.given[0] or not one.surname:
        return one.given[0] == other.given[0]
    surnames = {*one.surname.split("-"), *one.given[1:]}
    shares_one = not surnames.isdisjoint(other.surname.split("-")) or one.surname in other.given[1:]
    middles = zip(one.given[1:], other.given[1:], strict=False)
    return shares_one and all(ours[0] == theirs[0] for ours, theirs in middles)


def _is_of_an_age(person: Person, reference: Reference) -> bool:
    """A father and his son may share the whole of a name."""
    ours, theirs = person.traits, reference.traits
    if ours.age is not None and theirs.age is not None:
        return abs(ours.age - theirs.age) < _A_GENERATION
    has_both_labels = {Cue.LABELLED_MISSING, Cue.LABELLED_SUSPECT} <= person.cues | reference.cues
    return not has_both_labels and {ours.is_minor, theirs.is_minor} != {True, False}


def _is_opposed(person: Person, reference: Reference) -> bool:
    """Whether one of the two has taken the other."""
    return (reference.has(*SUSPECT, Cue.COMPANION) and person.seems_missing) or (
        reference.has(*VICTIM) and person.has(*SUSPECT)
    )
