"""Laying one version of an alert over another.

A version that describes its children again is whole: a person or a vehicle that it leaves out is
withdrawn. One that names no child, does little more than name them, or is written in sentences, is
abridged: it takes away only what it says is found, recovered or wrong.
"""

import re
from collections.abc import Callable
from datetime import date

from msgspec.structs import replace

from gateway.amber import times
from gateway.amber.alert import Alert, SubjectWords, Topic
from gateway.amber.to_ncic.coding import age, name_words, names_of, plates_of, short_name
from gateway.ncic.records import names
from gateway.ncic.spec import dates
from gateway.wording import vehicles
from gateway.wording.numbers import squeezed
from gateway.wording.person import descriptors
from gateway.wording.vehicle import plates

MAX_REMEMBERED = 100

_LOOKS = {
    Topic.SEX: "SEX",
    Topic.RACE: "RAC",
    Topic.HEIGHT: "HGT",
    Topic.WEIGHT: "WGT",
    Topic.EYES: "EYE",
    Topic.HAIR: "HAI",
}
_NAME = (Topic.NAME, Topic.GIVEN_NAME, Topic.MIDDLE_NAME, Topic.SURNAME, Topic.SUFFIX)

Subjects = list[SubjectWords]
Likeness = Callable[[SubjectWords, SubjectWords], bool]


def is_abridged(version: Alert, other: Alert) -> bool:
    if version.is_complete:
        return False
    if not version.children:
        return bool(other.children) or version.free_text
    is_news = version.found or version.withdrawn or version.wrong_plates
    if is_news or any(child.inferred for child in version.children):
        return True
    return 2 * _most_looks(version) <= _most_looks(other) > 0


def _most_looks(alert: Alert) -> int:
    counts = (
        sum(topic in child.words or code in child.codes for topic, code in _LOOKS.items())
        for child in alert.children
    )
    return max(counts, default=0)


def over(older: Alert, newer: Alert, today: date) -> Alert:
    """The alert as it stands after both. It remembers what has been taken away, for late copies."""
    merged = replace(
        newer,
        id=newer.id or older.id,
        case_number=newer.case_number or older.case_number,
        contacts=newer.contacts or ([] if newer.is_complete else older.contacts),
        targets=newer.targets or older.targets,
        for_an_adult=newer.for_an_adult or older.for_an_adult,
    )
    if newer.children and not is_abridged(newer, older):
        merged = _whole(older, merged)
    else:
        merged = _abridged(older, merged, today)
    # A free-text alert does not say whom its photos show, so they leave with any of its children.
    has_lost_a_child = len(merged.children) < len(older.children)
    return replace(merged, photos=newer.photos or ([] if has_lost_a_child else older.photos))


def _whole(older: Alert, newer: Alert) -> Alert:
    def with_its_photos(subject: SubjectWords, earlier: Subjects) -> SubjectWords:
        keeps_them = len(earlier) == 1 and not subject.photos
        return replace(subject, photos=earlier[0].photos) if keeps_them else subject

    alone = len(older.children) == len(newer.children) == 1
    children = []
    for subject in newer.children:
        earlier = _same_child(subject, older.children, alone=alone)
        told = _with_its_looks(subject, earlier) if earlier and not newer.is_complete else subject
        whole = earlier and with_its_photos(told, [earlier])
        children.append(whole or subject)
    suspects = [with_its_photos(s, _like(s, older.suspects, _one_suspect)) for s in newer.suspects]
    sought = [with_its_photos(v, _like(v, older.vehicles, _one_vehicle)) for v in newer.vehicles]
    return replace(newer, children=children, suspects=suspects, vehicles=sought)


def _with_its_looks(subject: SubjectWords, earlier: SubjectWords) -> SubjectWords:
    unsaid = {t: c for t, c in _LOOKS.items() if t not in subject.words and c not in subject.codes}
    words = {topic: earlier.words[topic] for topic in unsaid if topic in earlier.words}
    codes = {code: earlier.codes[code] for code in unsaid.values() if code in earlier.codes}
    return replace(subject, words=subject.words | words, codes=subject.codes | codes)


def _abridged(older: Alert, newer: Alert, today: date) -> Alert:
    newer = _with_their_roles(older, newer)
    cleared = set(map(short_name, newer.cleared))
    found = found_among(older.children, older.suspects, newer, today)
    told = still_missing(older, newer)
    withdrawn = [each for subject in newer.withdrawn for each in _meant(subject, older.vehicles)]
    kept = [each for each in older.vehicles if each not in withdrawn]
    sought = [_without_plates(each, newer.wrong_plates) for each in _vehicles(kept, newer)]
    gone = plates_of(older.vehicles) - plates_of(sought)
    remarks = [text for text in older.remarks if not any(p in squeezed(text) for p in gone)]
    return replace(
        newer,
        children=_children([each for each in older.children if each not in found], told, today),
        suspects=_amended(
            [each for each in older.suspects if short_name(each) not in cleared - {""}],
            newer.suspects,
            _one_suspect,
            adds=any(each.inferred for each in newer.suspects),
        ),
        vehicles=sought,
        aircraft=newer.aircraft or older.aircraft,
        vessels=newer.vessels or older.vessels,
        remarks=list(dict.fromkeys(newer.remarks + remarks))[:MAX_REMEMBERED],
        found=[*found, *older.found][:MAX_REMEMBERED],
        withdrawn=[*withdrawn, *older.withdrawn][:MAX_REMEMBERED],
        wrong_plates=[
            each
            for each in dict.fromkeys((*sorted(gone), *older.wrong_plates))
            if each not in plates_of(sought)
        ][:MAX_REMEMBERED],
    )


def _with_their_roles(older: Alert, newer: Alert) -> Alert:
    """An update need not say again who is the child and who the suspect."""
    told = [each for each in newer.others if each.words.keys() - {Topic.NAME, Topic.SEX}]
    children, suspects = names_of(older.children), names_of(older.suspects)
    # As a companion, one is accused of no more than before.
    more = [replace(e, companion=True) for e in told if short_name(e) in suspects - children]
    described = [each for each in told if short_name(each) in children - suspects]
    kept = [s for s in newer.suspects if not (s.inferred and short_name(s) in children - suspects)]
    return replace(newer, children=newer.children + described, suspects=kept + more, others=[])


def still_missing(older: Alert, newer: Alert) -> Subjects:
    """A sentence may speak of the suspect, or of a child found earlier, much as of one missing."""
    others = names_of(older.found + older.suspects) - names_of(older.children)
    told = (each for each in newer.children if each not in newer.found)
    return [each for each in told if not (each.inferred and short_name(each) in others)]


def found_among(children: Subjects, suspects: Subjects, version: Alert, today: date) -> Subjects:
    """Those whom the version says are found. If it could mean either of two, it means neither."""
    missing = {short_name(each) for each in version.children if each not in version.found} - {""}
    candidates = [each for each in children if short_name(each) not in missing]
    found = []
    for subject in version.found:
        # "Wrenfield has been located" may be said of the father.
        suspected = (may_be_one_child(subject, e, today) for e in suspects if short_name(e))
        is_a_suspect = subject.inferred and short_name(subject) and any(suspected)
        alike = [e for e in candidates if not is_a_suspect and may_be_one_child(subject, e, today)]
        exact = [each for each in alike if short_name(each) == short_name(subject) != ""]
        found += (exact or alike) if len(exact or alike) == 1 else []
    return found


def may_be_one_child(one: SubjectWords, other: SubjectWords, today: date) -> bool:
    """Whether no name, birth date, age or sex tells them apart. Twins differ only by name."""
    born = {times.calendar_day(each.first(Topic.BIRTH_DATE)) for each in (one, other)} - {None}
    (sex, years), (other_sex, other_years) = (sex_and_age(each, today) for each in (one, other))
    is_of_another_age = years is not None and abs(years - (other_years or 0)) > 1
    if len(born) > 1 or (is_of_another_age and other_years is not None):
        return False
    ours, theirs = short_name(one), short_name(other)
    if not (ours and theirs):
        return len({sex, other_sex} - {""}) < 2 and (years is None or other_years in (None, years))
    words = [set(re.findall(r"[^\s,-]+", name_words(each).upper())) for each in (one, other)]
    if ours.endswith(",X") or theirs.endswith(",X"):
        return not words[0].isdisjoint(words[1])
    is_born_alike = bool(born) and all(Topic.BIRTH_DATE in each.words for each in (one, other))
    has_the_given_name = bool(names.given_sounds(ours) & names.given_sounds(theirs))
    has_the_surname = (
        bool(names.sounds(names.surname(ours)) & names.sounds(names.surname(theirs)))
        or len(words[0] & words[1]) > 1
    )
    return (any if is_born_alike else all)((has_the_given_name, has_the_surname))


def sex_and_age(subject: SubjectWords, today: date) -> tuple[str, int | None]:
    coded = "".join(subject.codes.get("SEX", ())[:1])
    sex = coded or descriptors.sex(subject.first(Topic.SEX)) or ""
    born = times.calendar_day(subject.first(Topic.BIRTH_DATE))
    return sex.replace("U", ""), age(subject, dates.written(born) if born else "", today)


def _children(older: Subjects, newer: Subjects, today: date) -> Subjects:
    """The newer version's first and in its order, then those of whom it says nothing."""
    left = list(older)
    children = []
    for subject in newer:
        is_alone = len(older) == len(newer) == 1 and not subject.inferred
        earlier = _same_child(subject, left, alone=is_alone)
        if earlier is None and subject.inferred:
            alike = [each for each in left if may_be_one_child(subject, each, today)]
            if older and len(alike) != 1 and short_name(subject)[-2:] in ("", ",X"):
                continue  # "The boy" is no further child.
            earlier = alike[0] if len(alike) == 1 else None
        left = [each for each in left if each is not earlier]
        children.append(_overlaid(earlier, subject) if earlier else subject)
    return children + left


def _same_child(subject: SubjectWords, older: Subjects, *, alone: bool) -> SubjectWords | None:
    name, born = short_name(subject), subject.first(Topic.BIRTH_DATE)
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


def _vehicles(older: Subjects, version: Alert) -> Subjects:
    newer, wrong = version.vehicles, set(version.wrong_plates)

    def is_the_same(old: SubjectWords, new: SubjectWords) -> bool:
        known = plates_of([new]) | wrong
        by_plate = [each for each in older if known & plates_of([each])]
        return old in by_plate if by_plate else _one_vehicle(old, new)

    # Where it says which vehicle is no longer sought, the others still are.
    adds = any(each.additional for each in newer) or bool(version.withdrawn or wrong)
    return _amended(older, newer, is_the_same, adds=adds)


def _meant(subject: SubjectWords, older: Subjects) -> Subjects:
    """The one earlier vehicle that a recovered one can be."""
    same = [each for each in older if plates_of([subject]) & plates_of([each])]
    unplated = (each for each in older if not (plates_of([subject]) and plates_of([each])))
    same = same or _like(subject, list(unplated), _one_vehicle)
    return same if len(same) == 1 else []


def _like(subject: SubjectWords, group: Subjects, may_be_one: Likeness) -> Subjects:
    return [each for each in group if may_be_one(each, subject)]


def _amended(older: Subjects, newer: Subjects, may_be_one: Likeness, *, adds: bool) -> Subjects:
    """More about one of those already known leaves the others; anything else replaces them."""
    if not adds and not (len(newer) == 1 and len(_like(newer[0], older, may_be_one)) == 1):
        return newer or older
    amended, added = list(older), []
    for subject in newer:
        fitting = [n for n, e in enumerate(amended) if e is older[n] and may_be_one(e, subject)]
        if len(fitting) == 1:
            amended[fitting[0]] = _overlaid(older[fitting[0]], subject)
        elif not fitting or subject.documents or short_name(subject):
            added.append(subject)
    return amended + added


def _one_suspect(older: SubjectWords, newer: SubjectWords) -> bool:
    sexes = {descriptors.sex(each.first(Topic.SEX)) for each in (older, newer)}
    known_as = {short_name(older), short_name(newer)} - {""}
    is_named_alike = short_name(older) == short_name(newer) != ""
    return len(known_as) < 2 and (is_named_alike or not {"M", "F"} <= sexes)


def _one_vehicle(older: SubjectWords, newer: SubjectWords) -> bool:
    def told(subject: SubjectWords, topic: Topic, code: str) -> str:
        words = subject.joined(topic) or "".join(subject.codes.get(code, ()))
        make = vehicles.make(subject.first(Topic.MAKE))
        return (make if topic is Topic.MAKE else vehicles.model(words, make)) or words.upper()

    return all(
        len({told(older, *field), told(newer, *field)} - {""}) < 2
        for field in ((Topic.MAKE, "VMA"), (Topic.MODEL, "VMO"))
    )


def _without_plates(subject: SubjectWords, wrong: list[str]) -> SubjectWords:
    right = [e for e in subject.documents if squeezed(e.first(Topic.NUMBER)) not in wrong]
    return replace(subject, documents=right)


def _overlaid(older: SubjectWords, newer: SubjectWords) -> SubjectWords:
    # A sentence calls a child by less than the whole name.
    keeps_its_name = newer.inferred and len(name_words(newer)) <= len(name_words(older))
    told = {t: subject for t, subject in newer.words.items() if not (keeps_its_name and t in _NAME)}
    renamed = any(topic in told for topic in _NAME)
    words = {t: subject for t, subject in older.words.items() if not (renamed and t in _NAME)}
    before_plate, _, plate = plates.in_description(older.first(Topic.DESCRIPTION))
    if plate and newer.documents:  # The old plate must not be read out beside the new one.
        words[Topic.DESCRIPTION] = [before_plate]
    # A code outranks words, so an old one must not outlive new words for its field.
    respoken = {code for topic, code in _LOOKS.items() if topic in told}
    respoken |= {"VCO"} if Topic.COLOR in told else set()
    codes = {code: subject for code, subject in older.codes.items() if code not in respoken}
    return replace(
        newer,
        words=words | told,
        codes=codes | newer.codes,
        aliases=newer.aliases or older.aliases,
        documents=_documents(older.documents, newer.documents),
        photos=newer.photos or older.photos,
        inferred=older.inferred or (newer.inferred and bool(told.keys() - {Topic.SEX, Topic.AGE})),
        companion=older.companion and newer.companion,
    )


def _documents(older: Subjects, newer: Subjects) -> Subjects:
    """A corrected number keeps its state, and a state alone keeps its number."""
    if len(older) == len(newer) == 1:
        is_restated = Topic.STATE in newer[0].words or bool(newer[0].codes)
        kept = {t: w for t, w in older[0].words.items() if t is Topic.NUMBER or not is_restated}
        codes = (newer if is_restated else older)[0].codes
        return [SubjectWords(kept | newer[0].words, codes)]
    return newer or older
