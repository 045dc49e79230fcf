"""Who is missing, and who is suspected. Nobody becomes either without evidence of that role."""

from msgspec import Struct

from gateway.amber.alert import Topic
from gateway.amber.free_text.attribution.cast import Cast
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import BYSTANDER, Person
from gateway.amber.free_text.mentions.nouns import Kind

_TOO_YOUNG_TO_ABDUCT = 12
_TALL, _HEAVY = 68, 170

_IS_MISSING = (Cue.MISSING, Cue.STILL_MISSING)
# Each of these is also said of abductors and of towns, so it takes an age or a description too.
_IS_SOUGHT = (Cue.ALERT_IS_FOR, Cue.AFTER_THE_TITLE, Cue.SOUGHT, Cue.LISTED)
_IS_WITH_THE_CHILD = (Cue.COMPANION, Cue.DRIVING, Cue.TAKEN_ALONG)
_IS_NO_ABDUCTOR = (Cue.OFFICIAL, Cue.WITNESS, Cue.CLEARED, Cue.MISSING, Cue.ASSAULTED)


class Roles(Struct):
    """The people of a text, by their parts in it."""

    missing: list[Person]
    """Those too who are said to be found."""
    suspects: list[Person]
    companions: list[Person]
    """Those whom the child may be with, and whom the text accuses of nothing."""
    others: list[Person]
    """Named with no role. An earlier version of the alert may know who they are."""


def roles(cast: Cast, *, for_an_adult: bool) -> Roles:
    """`for_an_adult` is true if the text calls itself a Silver Alert or the like."""
    people = [each for each in cast.people if not each.is_a_stray]
    suspects = list(filter(_is_a_suspect, people))
    others = [each for each in people if each not in suspects and not _is_ruled_out(each)]
    has_several = any(group.traits.is_a(Kind.CHILD) for group in cast.groups)
    missing = _children(others, has_several=has_several)
    adults = list(filter(_is_a_missing_adult, others))
    if for_an_adult or any(each.has(Cue.MISSING) and each.traits.age for each in adults):
        # The grandson who made the report is not missing.
        is_sure = _is_plainly_missing if for_an_adult else _is_more_than_named
        missing = list(filter(is_sure, missing)) if adults else missing
    speaks_of_a_child = any(e.traits.is_minor and not e.has(*BYSTANDER) for e in people)
    speaks_of_a_child |= has_several
    if not missing and (for_an_adult or not speaks_of_a_child):
        missing = [each for each in adults if each.name] or adults[:1]
    rest = [each for each in people if each not in missing and each not in suspects]
    # "There are two abductors", and then each is described.
    lacks_one = len(suspects) < 2 and any(group.traits.is_a(Kind.SUSPECT) for group in cast.groups)
    for each in rest:
        is_the_subject = each.has(Cue.SUBJECT) and missing and not _is_small(each)
        if is_the_subject or (lacks_one and _is_only_described(each)):
            suspects.append(each)
    rest = [each for each in rest if each not in suspects]
    companions = list(filter(_is_a_companion, rest))
    named = [each for each in rest if each.has_a_whole_name and each not in companions]
    return Roles(missing, suspects, companions, [e for e in named if not e.has(Cue.OFFICIAL)])


def _is_small(person: Person) -> bool:
    return person.traits.age is not None and person.traits.age < _TOO_YOUNG_TO_ABDUCT


def _is_grown(person: Person) -> bool:
    height, weight = (person.traits.size(topic) or 0 for topic in (Topic.HEIGHT, Topic.WEIGHT))
    return height >= _TALL or weight >= _HEAVY


def _is_only_described(person: Person) -> bool:
    """An alert gives an adult's looks only if the adult is to be looked for."""
    return person.traits.is_minor is False and person.traits.has_looks and not person.cues


def _is_a_suspect(person: Person) -> bool:
    traits = person.traits
    if person.has(Cue.LABELLED_SUSPECT, Cue.LABELLED_MISSING):
        return not person.has(Cue.LABELLED_MISSING)
    if person.has(Cue.CLEARED, Cue.OFFICIAL) or _is_small(person):
        return False
    if not person.has(Cue.SUSPECT):
        has_left_with = person.has(Cue.LEFT_WITH) and traits.is_minor is False
        return has_left_with and not person.has(*_IS_NO_ABDUCTOR)
    is_a_victim = traits.is_minor and (person.has(Cue.MISSING) or traits.is_a(Kind.VICTIM))
    return traits.is_a(Kind.SUSPECT) or not is_a_victim


def _is_a_companion(person: Person) -> bool:
    if _is_small(person) or person.has(*_IS_NO_ABDUCTOR):
        return False
    if person.has(Cue.SPEAKER) and not (person.has(Cue.COMPANION) and not person.traits.nouns):
        return False
    if person.has_a_whole_name and (person.has(Cue.COMPANION) or _is_only_described(person)):
        return True
    is_described = person.traits.has_looks or person.traits.age is not None
    return is_described and person.has(*_IS_WITH_THE_CHILD, Cue.SOUGHT)


def _is_ruled_out(person: Person) -> bool:
    if person.has(Cue.LABELLED_MISSING):
        return person.has(Cue.LABELLED_SUSPECT)
    is_an_official = person.has(Cue.OFFICIAL) and not person.traits.is_minor
    stands_by = person.has(Cue.WITNESS, Cue.RELATIVE) and not person.has(Cue.MISSING, Cue.FOUND)
    return is_an_official or stands_by


def _children(people: list[Person], *, has_several: bool) -> list[Person]:
    """By the best evidence that there is. Weaker evidence counts only for want of better."""
    people = [e for e in people if e.traits.is_minor is not False or _has_a_childs_label(e)]
    named = [each for each in people if each.name]
    nameless = [each for each in people if not each.name and _is_a_nameless_child(each)]

    def is_anyone_missing() -> bool:
        return any(not each.has(Cue.FOUND) for each in children)

    children = list(filter(_is_plainly_missing, named))
    if any(each.traits.is_minor for each in children):
        children = [each for each in children if not _is_a_bare_name(each)]
    is_alone = has_several or not is_anyone_missing()
    named = [each for each in named if each not in children]
    children += [each for each in named if _is_described_as_a_child(each, is_alone=is_alone)]
    if not is_anyone_missing():
        children += _of_no_known_age([each for each in named if each not in children], nameless)
    nameless = [e for e in nameless if not any(child.traits.fits(e.traits) for child in children)]
    nameless = [e for e in nameless if not children or e.label or e.traits.age is not None]
    return [each for each in people if each in children or each in nameless]


def _has_a_childs_label(person: Person) -> bool:
    """One of its own, and not a list's, in which an abductor may stand too."""
    is_its_own = person.label and person.label.subject and not person.label.plural
    return person.has(Cue.LABELLED_MISSING) and bool(is_its_own)


def _is_plainly_missing(person: Person) -> bool:
    traits = person.traits
    if person.has(Cue.LABELLED_MISSING):
        return True
    if traits.is_minor:
        is_sought = person.has(*_IS_SOUGHT) and not _is_company(person)
        return is_sought or person.has(*_IS_MISSING, Cue.FOUND, Cue.CANCELED)
    if traits.is_a(Kind.PARTNER) or _is_grown(person):
        return False
    is_missing = person.has(Cue.MISSING) and person.has_a_whole_name
    return is_missing or person.has(Cue.FOUND, Cue.CANCELED, Cue.STILL_MISSING)


def _is_more_than_named(person: Person) -> bool:
    return _is_plainly_missing(person) or not person.has(*BYSTANDER)


def _is_a_bare_name(person: Person) -> bool:
    """Beside a known child, a name that is "missing too" may as well be the mother's."""
    is_told_of = person.traits.codes or person.traits.nouns or person.is_listed
    return not is_told_of and not person.has(Cue.LABELLED_MISSING, Cue.STILL_MISSING, Cue.FOUND)


def _is_company(person: Person) -> bool:
    """A teenager whom the child is with may be the abductor."""
    traits = person.traits
    is_a_dependent = _is_small(person) or traits.is_a(Kind.OFFSPRING) or traits.is_a_baby
    is_with = person.has(Cue.COMPANION, Cue.DRIVING) or traits.is_a(Kind.PARTNER)
    return is_with and not is_a_dependent and not person.has(Cue.ALERT_IS_FOR)


def _is_described_as_a_child(person: Person, *, is_alone: bool) -> bool:
    """In an alert, a minor who is described is there to be looked for."""
    traits = person.traits
    if not traits.is_minor:
        return person.has(Cue.ALERT_IS_FOR) and traits.has_looks and not _is_grown(person)
    is_a_partner = person.has(Cue.COMPANION) or traits.is_a(Kind.PARTNER)
    if _is_company(person) and (is_a_partner or not is_alone):
        return False
    is_an_onlooker = person.has(Cue.SPEAKER) or any(noun.word == "FRIEND" for noun in traits.nouns)
    return traits.has_looks or (is_alone and not is_an_onlooker)


def _of_no_known_age(people: list[Person], nameless: list[Person]) -> list[Person]:
    """Those whom the alert is for, or else the one person who can be meant."""
    possible = list(filter(_may_be_a_child, people))
    if nameless:
        possible = [e for e in possible if any(child.traits.fits(e.traits) for child in nameless)]
    listed = possible if len(possible) == 1 else [e for e in possible if e.has(Cue.LISTED)][:1]
    return [each for each in possible if each.has(Cue.ALERT_IS_FOR)] or listed


def _may_be_a_child(person: Person) -> bool:
    is_another = person.has(*_IS_WITH_THE_CHILD, Cue.SPEAKER, Cue.STILL_SOUGHT)
    is_another |= _is_grown(person) or person.traits.is_a(Kind.PARTNER)
    if is_another or not person.has_a_whole_name:
        return False
    is_titled = person.has(Cue.AFTER_THE_TITLE) and bool(person.traits.codes)
    return is_titled or person.has(Cue.ALERT_IS_FOR, Cue.SOUGHT, Cue.LISTED)


def _is_a_nameless_child(person: Person) -> bool:
    is_a_child = bool(person.traits.is_minor) or person.traits.is_a(Kind.VICTIM)
    is_missing = person.has(*_IS_MISSING, *_IS_SOUGHT, Cue.FOUND)
    return person.has(Cue.LABELLED_MISSING) or (is_a_child and is_missing)


def _is_a_missing_adult(person: Person) -> bool:
    is_sought = person.has(*_IS_SOUGHT, Cue.SUBJECT) and person.traits.age is not None
    is_missing = person.has(*_IS_MISSING, Cue.LABELLED_MISSING, Cue.ALERT_IS_FOR, Cue.FOUND)
    return (is_sought or is_missing) and not person.has(Cue.COMPANION)
