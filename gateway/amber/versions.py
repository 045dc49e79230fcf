"""Laying one version of an alert over another.

A version that describes its children again is whole: what it leaves out is withdrawn. One that
names no child, or does little more than name them, is abridged and only adds to the last.
"""

from collections.abc import Callable

from msgspec.structs import replace

from gateway.amber.alert import Alert, Description, Topic
from gateway.amber.coding import short_name
from gateway.amber.wording import plates

_LOOKS = {
    Topic.SEX: "SEX",
    Topic.RACE: "RAC",
    Topic.HEIGHT: "HGT",
    Topic.WEIGHT: "WGT",
    Topic.EYES: "EYE",
    Topic.HAIR: "HAI",
}
_NAME = (Topic.NAME, Topic.GIVEN_NAME, Topic.MIDDLE_NAME, Topic.SURNAME, Topic.SUFFIX)


def is_abridged(version: Alert, other: Alert) -> bool:
    """Whether it gives at most half as much of any child's looks as the other version does."""
    if not version.children:
        return bool(other.children)
    return 2 * _most_looks(version) <= _most_looks(other) > 0


def _most_looks(alert: Alert) -> int:
    counts = (
        sum(topic in child.words or code in child.codes for topic, code in _LOOKS.items())
        for child in alert.children
    )
    return max(counts, default=0)


def over(older: Alert, newer: Alert) -> Alert:
    """The alert as it stands after both."""
    merged = replace(
        newer,
        id=newer.id or older.id,
        case_number=newer.case_number or older.case_number,
        contacts=newer.contacts or older.contacts,
        targets=newer.targets or older.targets,
    )
    if newer.children and not is_abridged(newer, older):
        return merged
    return replace(
        merged,
        children=_children(older.children, newer.children),
        suspects=_amended(older.suspects, newer.suspects, _may_be_one_suspect),
        vehicles=_amended(older.vehicles, newer.vehicles, _may_be_one_vehicle),
        aircraft=newer.aircraft or older.aircraft,
        vessels=newer.vessels or older.vessels,
        photos=newer.photos or older.photos,
        remarks=list(dict.fromkeys(newer.remarks + older.remarks))[:100],
    )


def _children(older: list[Description], newer: list[Description]) -> list[Description]:
    """The newer version's first and in its order, then those of whom it says nothing."""
    left = list(older)
    children = []
    for said in newer:
        earlier = _same_child(said, left, alone=len(older) == len(newer) == 1)
        left = [each for each in left if each is not earlier]
        children.append(_overlaid(earlier, said) if earlier else said)
    return children + left


def _same_child(said: Description, older: list[Description], *, alone: bool) -> Description | None:
    name, born = short_name(said), said.first(Topic.BIRTH_DATE)
    for each in older:
        if name and name == short_name(each):
            return each
    if not alone:
        return None
    # The only child, with no name in one version or with its name corrected.
    [only] = older
    earlier_name = short_name(only)
    shares_a_part = set(name.split(",")) & set(earlier_name.split(","))
    both_born = born and Topic.BIRTH_DATE in only.words
    fits = born == only.first(Topic.BIRTH_DATE) if both_born else shares_a_part
    return only if fits or not name or not earlier_name else None


def _amended(
    older: list[Description],
    newer: list[Description],
    may_be_one: Callable[[Description, Description], bool],
) -> list[Description]:
    """More about one of those already known leaves the others; anything else replaces them."""
    if len(newer) == 1:
        fitting = [each for each in older if may_be_one(each, newer[0])]
        if len(fitting) == 1:
            return [_overlaid(each, newer[0]) if each is fitting[0] else each for each in older]
    return newer or older


def _may_be_one_suspect(older: Description, newer: Description) -> bool:
    return len({short_name(older), short_name(newer)} - {""}) < 2


def _may_be_one_vehicle(older: Description, newer: Description) -> bool:
    def told(said: Description, topic: Topic, code: str) -> str:
        return (said.joined(topic) or "".join(said.codes.get(code, ()))).upper()

    return all(
        len({told(older, *field), told(newer, *field)} - {""}) < 2
        for field in ((Topic.MAKE, "VMA"), (Topic.MODEL, "VMO"))
    )


def _overlaid(older: Description, newer: Description) -> Description:
    renamed = any(topic in newer.words for topic in _NAME)
    words = {t: said for t, said in older.words.items() if not (renamed and t in _NAME)}
    before_plate, _, plate = plates.in_description(older.first(Topic.DESCRIPTION))
    if plate and newer.documents:  # The old plate must not be read out beside the new one.
        words[Topic.DESCRIPTION] = [before_plate]
    # A code outranks words, so an old one must not outlive new words for its field.
    respoken = {code for topic, code in _LOOKS.items() if topic in newer.words}
    respoken |= {"VCO"} if Topic.COLOR in newer.words else set()
    codes = {code: said for code, said in older.codes.items() if code not in respoken}
    return replace(
        newer,
        words=words | newer.words,
        codes=codes | newer.codes,
        aliases=newer.aliases or older.aliases,
        documents=newer.documents or older.documents,
        photos=newer.photos or older.photos,
    )
