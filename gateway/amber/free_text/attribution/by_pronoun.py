"""Whom "he" or "she" means."""

from collections.abc import Callable

from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import BYSTANDER, NEAREST, SUSPECT, Known, Person
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.attribution.traits import LOOKS
from gateway.amber.free_text.mentions.scan import Pronoun

_OLD_ENOUGH_TO_DRIVE = 14


def by_pronoun(pronoun: Pronoun, reference: Reference, known: Known) -> Person | None:
    """It is looked for in this segment, then in the one before, and then in the whole text."""
    sex = pronoun.sex
    circles = [
        known.fitting(reference, (each for each in circle if _may_be_meant(each, reference, sex)))
        for circle in (known.here[-NEAREST:], known.before[-NEAREST:], known.people[-NEAREST:])
    ]
    if _is_of_a_child(reference) and any(each.seems_missing for each in circles[-1]):
        circles = [[each for each in circle if each.seems_missing] for circle in circles]
    for distance, candidates in enumerate(circles):
        if not any(_stands_out(each, reference, sex, distance) for each in candidates):
            continue
        person, *rivals = _likeliest(reference, candidates, sex)
        has_a_rival = any(each.likely_sex == sex for each in rivals)
        if (rivals and distance == 2) or (has_a_rival and reference.traits.has_looks):
            return None
        if not has_a_rival:
            reference.tell_the_sex(pronoun, sex, reference.scan)
        return person
    return None


def _is_of_a_child(reference: Reference) -> bool:
    return reference.has(Cue.MISSING) or reference.has_a_parent


def _may_be_meant(person: Person, reference: Reference, sex: str) -> bool:
    if person.traits.sex not in ("", sex) or person.has(Cue.OFFICIAL):
        return False
    if person.has(*SUSPECT) and reference.has(Cue.MISSING):
        return False
    is_too_young = person.seems_missing and (person.traits.age or 0) < _OLD_ENOUGH_TO_DRIVE
    return not (is_too_young and reference.has(Cue.DRIVING, Cue.SUSPECT))


def _stands_out(person: Person, reference: Reference, sex: str, distance: int) -> bool:
    if person.is_prominent or (distance == 0 and reference.is_possessive):
        return True
    is_described = reference.traits.has_looks and person.traits.sex == sex
    return distance < 2 and is_described and not person.has(*BYSTANDER)


def _likeliest(reference: Reference, candidates: list[Person], sex: str) -> list[Person]:
    topics = {fact.topic for fact, _ in reference.sources} & LOOKS
    preferences: list[Callable[[Person], bool]] = [
        lambda each: each.seems_missing or not each.has(Cue.SPEAKER, Cue.WITNESS),
        lambda each: each.likely_sex in ("", sex),
        lambda each: each.seems_missing or not _is_of_a_child(reference),
        lambda each: topics.isdisjoint(each.traits.codes),
        lambda each: not topics or _is_worth_describing(each),
    ]
    for preference in preferences:
        candidates = list(filter(preference, candidates)) or candidates
    return candidates


def _is_worth_describing(person: Person) -> bool:
    """No one gives the looks of a relative whom they do not even name."""
    return bool(person.name) or person.seems_missing or person.has(*SUSPECT, Cue.COMPANION)
