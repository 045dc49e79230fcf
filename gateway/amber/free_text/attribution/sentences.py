"""What a whole sentence says of its references: their cues, and what a list of them shares."""

import re

from gateway.amber.alert import Topic
from gateway.amber.free_text.attribution import cues
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.attribution.traits import Traits
from gateway.amber.free_text.mentions.nouns import NOUNS, Kind
from gateway.amber.free_text.mentions.scan import Fact, Name, Scan, Vehicle
from gateway.ncic.spec.characters import word_set

_CUES_OF_NOUNS = {
    Kind.VICTIM: Cue.MISSING,
    Kind.SUSPECT: Cue.SUSPECT,
    Kind.COMPANION: Cue.COMPANION,
    Kind.WITNESS: Cue.WITNESS,
}
# One of a list may speak or drive without the others.
_NOT_SHARED = {Cue.SPEAKER, Cue.DRIVING}
_IN_A_RELATIVE_CLAUSE = re.compile(r"@ WHO(?: (?!AND\b)[A-Z#]+){1,6}$")
_MAIN_VERB = re.compile(r"(?:EARLY |LATE )?(?:IS|WAS|HAS|HAD|ARE|WERE|HAVE)\b")
_NEIGHBORS = 12
_MAY_LEAVE_BY_CHOICE = 15
_AFTER_AN_OBJECT = word_set("FROM AT IN AND INTO ON TO OUT AWAY SAFE WITH AFTER DURING")


def complete(scan: Scan, references: list[Reference]) -> None:
    placed = [each for each in references if each.end > each.start]
    found = dict(zip(placed, _cues(scan, placed), strict=True))
    for reference in references:
        leading, trailing = found.get(reference, (set(), set()))
        reference.cues |= leading | trailing
        _infer(reference)
        if reference is reference.partners[-1] and len(reference.partners) > 1:
            first = reference.partners[0]
            opening = found.get(first, (set(), set()))[0]
            # In "taken by A and B is missing", what follows B is not said of A.
            is_the_subject = opening <= {Cue.ALERT_IS_FOR, Cue.SOUGHT, Cue.SPEAKER}
            shared = opening | (trailing if is_the_subject else set())
            shared |= found[first][1] if first.count != 1 and first in found else set()
            for each in reference.partners:
                each.cues |= shared - _NOT_SHARED
            _share_facts([each for each in reference.partners if each.count == 1], reference)


def _infer(reference: Reference) -> None:
    """The cues that follow from who the person is."""
    traits = reference.traits
    for noun in traits.nouns:
        # A neighbor with whom the child was last seen is more than a witness.
        is_involved = noun.kind is Kind.WITNESS and reference.has(Cue.COMPANION, Cue.LEFT_WITH)
        if noun.kind in _CUES_OF_NOUNS and not is_involved:
            reference.cues.add(_CUES_OF_NOUNS[noun.kind])
    is_young = traits.is_minor and (traits.age or 0) < _MAY_LEAVE_BY_CHOICE
    if reference.has(Cue.TAKEN_ALONG) and is_young and not traits.is_a(Kind.PARTNER, Kind.PEER):
        reference.cues = reference.cues - {Cue.COMPANION} | {Cue.MISSING}
    if reference.has(Cue.STILL_SOUGHT) and (traits.is_minor or traits.is_a(Kind.PEER, Kind.VICTIM)):
        reference.cues.add(Cue.STILL_MISSING)


def _cues(scan: Scan, references: list[Reference]) -> list[tuple[set[Cue], set[Cue]]]:
    own = [each for each in references if not each.is_possessive]
    text = _with_vehicles(scan)
    gaps, at = [], 0
    for each in own:
        gaps.append(cues.outline(text[at : each.start]))
        at = max(at, each.end)
    gaps.append(cues.outline(text[at:]))
    if scan.segment.caption and not scan.segment.label.is_known:
        gaps[0] = f"{cues.outline(scan.segment.caption.upper())} {gaps[0]}"
    found = {}
    for number, each in enumerate(own):
        before = " @ ".join(gaps[max(0, number - _NEIGHBORS) : number + 1])
        after = " @ ".join(gaps[number + 1 : number + 1 + _NEIGHBORS])
        before, after = " ".join(before.split()), " ".join(after.split())
        found[each] = cues.around(before, after)
        if scan.is_a_question:
            found[each] = found[each][0] - {Cue.FOUND}, found[each][1] - {Cue.FOUND}
        if _IN_A_RELATIVE_CLAUSE.search(before) and _MAIN_VERB.match(after):
            # "Oda, who was with Bram, was taken"
            found[own[number - 1]][1].update(found[each][1])
            found[each][1].clear()
        if scan.after(each.end, 2) == "'S" or (each.pronoun and _owns_a_thing(scan, each)):
            # What is said of "Oda's bicycle" is not said of Oda.
            found[each] = set(), found[each][1] & {Cue.MISSING}
    return [found.get(each, (set(), set())) for each in references]


def _with_vehicles(scan: Scan) -> str:
    text = list(scan.left.replace("#", " ").replace("@", " "))
    for each in scan.mentions:
        if isinstance(each, Vehicle):
            text[each.start] = "#"
    return "".join(text)


def _owns_a_thing(scan: Scan, reference: Reference) -> bool:
    """Whether a pronoun is as in "her bicycle", and not as in "took her from school"."""
    word = scan.plain[reference.start : reference.end]
    following = re.match(r" ([A-Z]+)", scan.left[reference.end :])
    is_an_object = following is None or following[1] in _AFTER_AN_OBJECT
    return word in ("HIS", "THEIR") or (word == "HER" and not is_an_object)


def _share_facts(members: list[Reference], last: Reference) -> None:
    for fact, scan in last.shared:
        for each in members:
            if not each.traits.contradicts(fact):
                each.add(fact, scan)
    ages = [each for each in last.sources if each[0].topic is Topic.AGE]
    if len(ages) > 1:
        _take_back_ages(last)
        if len(ages) == len(members) and all(each.traits.age is None for each in members):
            for each, (fact, scan) in zip(members, ages, strict=True):
                each.add(fact, scan)
    # "Ivy and Fern Tolliver"
    for each in members[:-1] if last.name and last.name.surname else ():
        is_another_sort = bool(last.possessor) or last.traits.is_minor is False
        if (
            each.name
            and last.name
            and not (each.name.surname or is_another_sort)
            and last.name.surname not in each.name.given
        ):
            _give_surname(each, last.name)
            if each.traits.is_minor and last.traits.is_minor is None:
                last.traits.add(nouns=[NOUNS["CHILD"][0]])


def _take_back_ages(reference: Reference) -> None:
    earlier = reference.traits
    reference.sources = [each for each in reference.sources if each[0].topic is not Topic.AGE]
    reference.traits = Traits(earlier.today)
    reference.traits.add((e for e in earlier.facts if e.topic is not Topic.AGE), earlier.nouns)


def _give_surname(reference: Reference, model: Name) -> None:
    assert reference.name is not None
    name = reference.name
    surname = model.words.split(" ", len(model.given))[-1]
    words = name.words if "," in model.words else f"{name.words} {surname}"
    reference.name = Name(name.start, name.end, words, name.given, model.surname)
    reference.sources = [
        (Fact(fact.start, fact.end, Topic.NAME, words) if fact.topic is Topic.NAME else fact, scan)
        for fact, scan in reference.sources
    ]
