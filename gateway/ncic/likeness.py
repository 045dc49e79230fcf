"""How alike a missing person and an unidentified one are. The FBI's weights are not public.

A score is a sum of points, each roughly ten times the log of how much likelier the observation
is for one person than for two. Unknown values give none. Impossible ones exclude the pair.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise

from gateway.ncic.codes.areas import AREAS
from gateway.ncic.traits import Traits, inches, teeth

Reason = tuple[str, int]

# Rough median height in inches and weight in pounds by age, to tell how a child may have grown.
_GROWTH = (
    (0, 20, 8),
    (1, 30, 22),
    (2, 34, 28),
    (5, 43, 41),
    (10, 54, 71),
    (14, 64, 110),
    (18, 67, 140),
)
_AGREEMENT = {"W": 4, "B": 11, "A": 25, "I": 25, "H": 12, "N": 2, "BRO": 5, "BLK": 9}
_EASILY_CONFUSED = (
    {"BRO", "BLK"}, {"BRO", "HAZ"}, {"HAZ", "GRN"}, {"BLU", "GRY"}, {"BLU", "GRN"}, {"BRO", "SDY"},
    {"BLN", "SDY"}, {"BRO", "BLN"}, {"BRO", "RED"}, {"GRY", "WHI"}, {"BRO", "GRY"}, {"BLK", "GRY"},
)  # fmt: skip


def is_impossible(missing: Traits, found: Traits) -> bool:
    if missing.sex and found.sex and missing.sex != found.sex:
        return True
    if found.seen < missing.seen or found.seen < missing.born:
        return True
    # A date of death is an estimate, so it excludes only when it is out by over a year.
    return bool(found.died and missing.seen) and _years(missing.seen) - _years(found.died) > 1


def physical(missing: Traits, found: Traits) -> list[Reason]:
    reasons = [
        *_same("SEX", missing.sex, found.sex, 7, 0),
        *_same("RACE", missing.race, found.race, 10, -15),
        *_same("ETHNICITY", missing.ethnicity, found.ethnicity, 2, -12),
        *_same("EYES", missing.eyes, found.eyes, 14, -22),
        *_same("HAIR", missing.hair, found.hair, 16, -16),
        *_birth(missing, found),
        *_measures(missing, found),
        *_time_and_place(missing, found),
    ]
    for name, trait, compare in _DETAILS:
        if missing[trait] and found[trait] and (points := compare(missing[trait], found[trait])):
            reasons.append((name, points))
    return reasons


def _same(name: str, ours: str, theirs: str, agree: int, differ: int) -> tuple[Reason, ...]:
    if not ours or not theirs:
        return ()
    if ours == theirs:
        return ((name, _AGREEMENT.get(ours, agree)),)
    return ((f"{name} DIFFERS", -6 if {ours, theirs} in _EASILY_CONFUSED else differ),)


@lru_cache(maxsize=65536)
def _years(day: str) -> float:
    return int(day[:4]) + (max(int(day[4:6]), 1) - 1) / 12 + int(day[6:]) / 365


def _outside(least: float, most: float, estimate: str, read: Callable[[str], int]) -> float:
    """How far the range that is possible lies from the range that was estimated."""
    low, _, high = estimate.partition("-")
    return max(read(low) - most, least - read(high or low), 0)


def _birth(missing: Traits, found: Traits) -> Iterator[Reason]:
    if missing.born and found.born:
        year = int(missing.born[:4])
        off = _outside(year, year, found.born, int)
        yield ("AGE", 15) if not off else (f"AGE OFF BY {off:.0f}", max(round(8 - 6 * off), -60))


def _median(age: float, column: int) -> float:
    for younger, older in pairwise(_GROWTH):
        if age < older[0]:
            share = (max(age, 0) - younger[0]) / (older[0] - younger[0])
            return younger[column] + share * (older[column] - younger[column])
    return _GROWTH[-1][column]


def _measures(missing: Traits, found: Traits) -> Iterator[Reason]:
    years, age = 0.0, 99.0
    if missing.seen:
        years = max(_years(found.died or found.seen) - _years(missing.seen), 0)
        age = _years(missing.seen) - _years(missing.born) if missing.born else age
    for name, ours, theirs, read, column, unit in (
        ("HEIGHT", missing.height, found.height, inches, 1, 1.0),
        ("WEIGHT", missing.weight, found.weight, int, 2, 8.0 + min(years, 10)),
    ):
        if not ours or not theirs:
            continue
        least = most = float(read(ours))
        if age < 18:
            # Without a date of death, the child may have died at any time since.
            growth = _median(age + years, column) / _median(age, column) - 1
            least, most = least * (1 + growth * 0.7 * bool(found.died)), most * (1 + growth * 1.3)
        off = _outside(least, most, theirs, read) / unit
        grown = ", ALLOWING FOR GROWTH" if most - least > unit else ""
        yield (name + grown, 9) if not off else (f"{name} OFF", max(round(6 - 5 * off), -35))


def _time_and_place(missing: Traits, found: Traits) -> Iterator[Reason]:
    if missing.seen:
        gap = abs(_years(found.died or found.seen) - _years(missing.seen))
        if gap < 3:
            yield "DATES", 20 if gap < 0.25 else 12 if gap < 1 else 4
    if missing.state == found.state:
        yield "SAME STATE", 26
    elif found.state in AREAS.get(missing.state, ()):
        yield "NEARBY STATE", 12


def _blood(ours: str, theirs: str) -> int:
    factors = {ours[-3:], theirs[-3:]} - {"UNK"}
    return 10 if ours[:-3] == theirs[:-3] and len(factors) < 2 else -25


def _fingerprints(ours: str, theirs: str) -> int:
    points = 0
    for start in range(0, 20, 2):
        one, other = ours[start : start + 2], theirs[start : start + 2]
        if not {one, other} & {"XX", "SR"}:
            counts_agree = one.isdigit() and other.isdigit() and abs(int(one) - int(other)) <= 2
            points += 10 if one == other or counts_agree else -8
    return points


def _jewelry(ours: str, theirs: str) -> int:
    return 10 * len(set(ours.split(",")) & set(theirs.split(",")))


def _marks(ours: str, theirs: str) -> int:
    """A mark on one side only costs nothing: it may be new, or have gone unseen."""
    one, other = set(ours.split(",")), set(theirs.split(","))

    def unsided(marks: set[str]) -> set[str]:
        return {mark.replace(" L ", " ").replace(" R ", " ") for mark in marks}

    return 30 * len(one & other) + 15 * len(unsided(one - other) & unsided(other - one))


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
    before, after = _mouth(missing.teeth), _mouth(found.teeth)
    age = _years(missing.seen) - _years(missing.born) if missing.born and missing.seen else 99
    same = untouched = further = doubtful = 0
    for number, was in before.items():
        now = after.get(number)
        if now is None:
            continue
        if was == now:
            same, untouched = same + (was != "V"), untouched + (was == "V")
        elif now == "X" or was == "V" or (was != "X" and set(was) <= set(now)):
            further += 1
        elif age < _last_eruption(number):
            continue  # The chart was of a milk tooth, or of a tooth that had not come through.
        elif was == "X" or now == "V":
            return None
        else:
            doubtful += 1
    counts = (
        (f"{same} TEETH TREATED ALIKE", 15 * same),
        (f"{untouched} UNTOUCHED IN BOTH", untouched // 2),
        (f"{further} TREATED SINCE", -4 * further),
        (f"{doubtful} WITH OTHER SURFACES", -6 * doubtful),
    )
    return [(reason, points) for reason, points in counts if points]


@lru_cache(maxsize=256)
def _mouth(characteristics: str) -> dict[int, str]:
    return {n: code for n, code in teeth(characteristics).items() if not code.startswith("/")}


def _last_eruption(tooth: int) -> int:
    return 25 if tooth in (1, 16, 17, 32) else 14
