"""How alike a missing person and an unidentified one are. The FBI's weights are not public.

A score is a sum of points, each roughly ten times the log of how much likelier the observation
is for one person than for two. Unknown values give none. Impossible ones exclude the pair.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise
from math import hypot, log
from typing import NamedTuple

from gateway.ncic.records.traits import Traits, inches, teeth
from gateway.ncic.spec.codes.areas import AREAS
from gateway.ncic.spec.codes.marks import SITED_MARKS

Reason = tuple[str, int]

_GROWN_UP = 18
_AGE_UNKNOWN = 99.0
# Age, rough median inches and pounds: enough to tell by what factor a child has grown.
_CHILD = ((0, 20, 8), (1, 30, 22), (2, 34, 28), (5, 43, 41), (10, 54, 71), (12, 59, 91))
_GROWTH = {
    "F": (*_CHILD, (14, 63, 109), (_GROWN_UP, 64, 126)),
    "M": (*_CHILD, (15, 67, 124), (_GROWN_UP, 69, 148)),
    "": (*_CHILD, (14, 64, 110), (_GROWN_UP, 67, 137)),
}


class _Descriptor(NamedTuple):
    common: Mapping[str, int]
    """Points for agreeing on a common value, which says less than a rare one."""
    rare: int
    differs: int


_DESCRIPTORS = {
    "SEX": _Descriptor({}, 7, 0),
    "RACE": _Descriptor({"W": 4, "B": 8}, 28, -15),
    "ETHNICITY": _Descriptor({"N": 1}, 10, -7),
    "EYES": _Descriptor({"BRO": 3}, 17, -25),
    "HAIR": _Descriptor({"BRO": 5, "BLK": 6}, 14, -10),
}
_EASILY_CONFUSED = (
    {"BRO", "BLK"}, {"BRO", "HAZ"}, {"HAZ", "GRN"}, {"BLU", "GRY"}, {"BLU", "GRN"}, {"BRO", "SDY"},
    {"BLN", "SDY"}, {"BRO", "BLN"}, {"BRO", "RED"}, {"GRY", "WHI"}, {"BRO", "GRY"}, {"BLK", "GRY"},
)  # fmt: skip


def is_impossible(missing: Traits, found: Traits) -> bool:
    if missing.sex and found.sex and missing.sex != found.sex:
        return True
    if found.seen < missing.seen or found.seen < missing.born:
        return True
    if not missing.seen or not "" < found.died < missing.seen:
        return False
    # A date of death is an estimate, and a worse one the longer the body lay. It excludes only
    # when it is out by over a year, and the body cannot have lain a third as long as estimated.
    early = _years(missing.seen) - _years(found.died)
    return early > max(1, 2 * (_years(found.seen) - _years(missing.seen)))


def description(missing: Traits, found: Traits) -> list[Reason]:
    """What speaks for and against in the person, leaving out time and place."""
    reasons = [
        _same("SEX", missing.sex, found.sex),
        _same("RACE", missing.race, found.race),
        _same("ETHNICITY", missing.ethnicity, found.ethnicity),
        _same("EYES", missing.eyes, found.eyes),
        _same("HAIR", missing.hair, found.hair),
        _age(missing.born[:4], found.born, (found.died or found.seen)[:4]),
        *_measures(missing, found),
    ]
    for name, trait, compare in _DETAILS:
        if missing[trait] and found[trait] and (points := compare(missing[trait], found[trait])):
            reasons.append((name, points))
    return list(filter(None, reasons))


@lru_cache(maxsize=1024)
def _same(name: str, ours: str, theirs: str) -> Reason | None:
    common, rare, differs = _DESCRIPTORS[name]
    if not ours or not theirs:
        return None
    if ours == theirs:
        return name, common.get(ours, rare)
    return f"{name} DIFFERS", -6 if {ours, theirs} in _EASILY_CONFUSED else differs


@lru_cache(maxsize=65536)
def _years(day: str) -> float:
    return int(day[:4]) + (max(int(day[4:6]), 1) - 1) / 12 + int(day[6:]) / 365


@lru_cache(maxsize=4096)
def _bounds(estimate: str, read: Callable[[str], int]) -> tuple[int, int]:
    low, _, high = estimate.partition("-")
    return read(low), read(high or low)


def _cost(errors: float) -> float:
    """Of being so many standard errors out. Wild estimates are commoner than a bell curve says."""
    return 5 * errors * errors if errors < 2 else 20 * errors - 20


@lru_cache(maxsize=4096)
def _age(born: str, estimate: str, year_of_estimate: str) -> Reason | None:
    if not born or not estimate:
        return None
    year, (low, high) = int(born), _bounds(estimate, int)
    middle = (low + high) / 2
    # A child's age can be told to a year or two, and an old person's to a decade.
    error = max(1.5, (high - low) / 2, 0.17 * (int(year_of_estimate) - (year + middle) / 2))
    points = round(10 * log(25 / error) - _cost(abs(year - middle) / error))
    off = max(low - year, year - high)
    return ("AGE", max(points, 1)) if off <= 0 else (f"AGE OFF BY {off}", points)


def _median(sex: str, age: float, column: int) -> float:
    for younger, older in pairwise(_GROWTH[sex]):
        if age < older[0]:
            share = (max(age, 0) - younger[0]) / (older[0] - younger[0])
            return younger[column] + share * (older[column] - younger[column])
    return _GROWTH[sex][-1][column]


@lru_cache(maxsize=16384)
def _growth(sex: str, age: float, later: float) -> tuple[float, float]:
    """The factors by which height and weight grow between two ages."""
    return (
        _median(sex, later, 1) / _median(sex, age, 1),
        _median(sex, later, 2) / _median(sex, age, 2),
    )


def _age_when_last_seen(missing: Traits) -> float:
    is_known = missing.born and missing.seen
    return _years(missing.seen) - _years(missing.born) if is_known else _AGE_UNKNOWN


def _measures(missing: Traits, found: Traits) -> tuple[Reason | None, Reason | None]:
    years = max(_years(found.died or found.seen) - _years(missing.seen), 0) if missing.seen else 0
    age, taller, heavier = _age_when_last_seen(missing), 1.0, 1.0
    if age < _GROWN_UP:
        later = min(age + years, _GROWN_UP)
        taller, heavier = _growth(missing.sex, round(age * 4) / 4, round(later * 4) / 4)
    is_dated, drift = bool(found.died), min(round(years), 10) / 100
    return (
        _measure("HEIGHT", missing.height, found.height, inches, taller, is_dated, 0.034),
        _measure("WEIGHT", missing.weight, found.weight, int, heavier, is_dated, 0.15 + drift),
    )


@lru_cache(maxsize=16384)
def _measure(
    name: str,
    reported: str,
    estimate: str,
    read: Callable[[str], int],
    growth: float,
    is_dated: bool,
    error: float,
) -> Reason | None:
    """Compared as logarithms, so `error` is a share of the measure."""
    if not reported or not estimate:
        return None
    low, high = map(log, _bounds(estimate, read))
    most = log(read(reported) * growth)
    # Without a date of death, a child may have died at any time since, and so at any size.
    least = most if is_dated else log(read(reported))
    middle = (low + high) / 2
    error = hypot(error, (high - low) / 4, log(growth) / 5)
    errors = max(middle - most, least - middle, 0) / error
    points = max(round(7 - _cost(errors)), -60)
    if points > 0 or (low <= most and least <= high):
        return f"{name}, ALLOWING FOR GROWTH" if growth > 1.02 else name, max(points, 1)
    return f"{name} OFF", points


def time_and_place(missing: Traits, found: Traits) -> list[Reason]:
    """Nearness earns points. Distance costs none, for people are found far away and years on."""
    reasons = []
    if missing.seen:
        died = _years(found.died or found.seen)
        error = 0.02 + (_years(found.seen) - died) / 3 if found.died else 0.1
        gap = died - _years(missing.seen)
        # To have died before the last contact is possible only as an error of the estimate.
        if (points := round(10 * log(15 / (error + max(gap, -2 * gap))))) > 0:
            reasons.append(("DATES", points))
    if missing.state == found.state:
        reasons.append(("SAME STATE", 40))
    elif found.state in AREAS.get(missing.state, ()):
        reasons.append(("NEARBY STATE", 20))
    return reasons


def _blood(ours: str, theirs: str) -> int:
    factors = {ours[-3:], theirs[-3:]} - {"UNK"}
    return 10 if ours[:-3] == theirs[:-3] and len(factors) < 2 else -25


def _fingerprints(ours: str, theirs: str) -> int:
    points = 0
    for start in range(0, 20, 2):
        one, other = ours[start : start + 2], theirs[start : start + 2]
        if not {one, other} & {"XX", "SR"}:
            counts_agree = one.isdigit() and other.isdigit() and abs(int(one) - int(other)) <= 2
            points += 12 if one == other or counts_agree else -10
    return points


def _jewelry(ours: str, theirs: str) -> int:
    return 10 * len(set(ours.split(",")) & set(theirs.split(",")))


def _marks(ours: str, theirs: str) -> int:
    """A mark on one side only costs nothing: it may be new, or have gone unseen."""
    (one, one_unsided), (other, other_unsided) = _marks_of(ours), _marks_of(theirs)
    alike = len(one & other)
    return 26 * alike + 13 * max(len(one_unsided & other_unsided) - alike, 0)


@lru_cache(maxsize=4096)
def _marks_of(marks: str) -> tuple[frozenset[str], frozenset[str]]:
    """As coded, and without left and right, which are often mistaken."""
    coded = frozenset(marks.split(","))
    unsided = (_UNSIDED.get(mark) or mark.replace(" L ", " ").replace(" R ", " ") for mark in coded)
    return coded, frozenset(unsided)


_UNSIDED = {code: sides.general for sides in SITED_MARKS.values() for code in sides[1:]}
_DETAILS = tuple(
    (name, Traits._fields.index(field), compare)
    for name, field, compare in (
        ("BLOOD TYPE", "blood", _blood),
        ("FINGERPRINTS", "fingerprints", _fingerprints),
        ("JEWELRY", "jewelry", _jewelry),
        ("MARKS", "marks", _marks),
    )
)


def dental(missing: Traits, found: Traits) -> list[Reason] | None:
    """None if a tooth would have had to grow back, or a restoration to heal."""
    if not missing.teeth or not found.teeth:
        return []
    before, after, age = _mouth(missing.teeth), _mouth(found.teeth), _age_when_last_seen(missing)
    same = untouched = further = doubtful = misnumbered = 0
    for number, was in before.items():
        now = after.get(number)
        if now is None:
            continue
        if was == now:
            same, untouched = same + (was != "V"), untouched + (was == "V")
        elif now == "X" or was == "V" or (was != "X" and set(was) <= set(now)):
            further += 1
        elif age < _THROUGH_BY.get(number, 15):
            continue  # The chart was of a milk tooth, or of a tooth that had not come through.
        elif _can_become(was, now):
            doubtful += 1
        elif _is_misnumbered(number, before, after):
            misnumbered += 1
        else:
            return None
    counts = (
        (f"{same} TEETH TREATED ALIKE", 15 * same),
        (f"{untouched} UNTOUCHED IN BOTH", (untouched + 1) // 2),
        (f"{further} TREATED SINCE", -4 * further),
        (f"{doubtful} WITH OTHER SURFACES", -6 * doubtful),
        (f"{misnumbered} PERHAPS CHARTED AS THE NEXT TOOTH", -6 * misnumbered),
    )
    return [(reason, points) for reason, points in counts if points]


def _can_become(was: str, now: str) -> bool:
    return was == now or (was != "X" and now != "V")


def _is_misnumbered(number: int, before: Mapping[int, str], after: Mapping[int, str]) -> bool:
    """Teeth drift into a gap, so two examiners may number the same pair the other way round."""
    return any(
        _can_become(before[number], after[beside]) and _can_become(before[beside], after[number])
        for beside in (number - 1, number + 1)
        if beside in before and beside in after and (beside <= 16) == (number <= 16)
    )


@lru_cache(maxsize=256)
def _mouth(characteristics: str) -> dict[int, str]:
    return {n: code for n, code in teeth(characteristics).items() if not code.startswith("/")}


# The age by which a permanent tooth is through, with some years for a chart that is out of date.
_THROUGH_BY = {
    **dict.fromkeys((3, 14, 19, 30), 10),
    **dict.fromkeys((7, 8, 9, 10, 23, 24, 25, 26), 11),
    **dict.fromkeys((2, 15, 18, 31), 17),
    **dict.fromkeys((1, 16, 17, 32), 25),
}
