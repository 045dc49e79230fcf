"""Invented people, as a missing person report and as an examiner would describe them.

Every share and error rate here is our assumption. None comes from real matched cases. It owes
nothing to the scores of the cross-search, and must not be changed to suit them.
"""

from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from itertools import accumulate, pairwise
from math import exp
from random import Random

from gateway.ncic.records.record import Identifier, Record
from gateway.ncic.spec.codes.areas import AREAS
from gateway.ncic.spec.codes.marks import SITED_MARKS
from gateway.ncic.spec.dates import written

TODAY = date(2026, 1, 1)
YEAR = 365.25
_ENTERED = datetime(2026, 1, 1, 12, tzinfo=UTC)


class Shares:
    """Codes with their weights, written as `BRO 70 BLU 30`."""

    def __init__(self, text: str) -> None:
        words = text.split()
        self.codes, self.sums = words[::2], list(accumulate(map(float, words[1::2])))

    def draw(self, rng: Random) -> str:
        return rng.choices(self.codes, cum_weights=self.sums)[0]


# Millions of residents, roughly.
STATES = Shares("""
    CA 39 TX 30 FL 22 NY 20 PA 13 IL 13 OH 12 GA 11 NC 11 MI 10 NJ 9 VA 9 WA 8 AZ 7 TN 7 MA 7 IN 7
    MO 6 MD 6 WI 6 CO 6 MN 6 SC 5 AL 5 LA 5 KY 5 OR 4 OK 4 CT 4 UT 3 IA 3 NV 3 AR 3 MS 3 KS 3 NM 2
    NB 2 ID 2 WV 2 HI 1 NH 1 ME 1 MT 1 RI 1 DE 1 SD 1 ND 1 AK 1 DC 1 VT 1 WY 1""")
GROUPS = Shares("W 43 H 18 B 34 A 3 I 2")  # H is Hispanic, whose race is entered as W.
_DARK = Shares("BRO 92 BLK 5 HAZ 3"), Shares("BLK 72 BRO 27 RED 1")
EYES_AND_HAIR = {
    "W": (Shares("BRO 36 BLU 32 HAZ 16 GRN 14 GRY 2"), Shares("BRO 60 BLN 22 BLK 8 RED 6 SDY 4")),
    "H": (Shares("BRO 88 BLK 4 HAZ 5 GRN 3"), Shares("BLK 55 BRO 44 BLN 1")),
    **dict.fromkeys("BAI", _DARK),
}
MISTAKEN_FOR = {
    "BRO": "BLK HAZ", "BLK": "BRO", "HAZ": "BRO GRN", "GRN": "HAZ BLU", "BLU": "GRY GRN",
    "GRY": "BLU",
}  # fmt: skip
ANY_HAIR = Shares("BRO 40 BLK 25 BLN 17 RED 10 SDY 4 GRY 4")
BLOOD = Shares("OPOS 38 APOS 34 BPOS 9 ONEG 7 ANEG 6 ABPOS 3 BNEG 2 ABNEG 1")
JEWELRY = Shares("ER 30 RI 25 NE 22 WA 12 WB 8 AB 3")
FINGERS = Shares("LOOP 65 PI 12 PO 9 CI 3 DO 3 PM 3 AA 3 TT 2")
_KINDS = {"TATTOO": 40, "SCAR": 35, "PIERCING": 15, "MOLE": 5, "DISCOLORATION": 4, "MISSING": 1}
_COMMON_PARTS = {"ARM": 8, "EAR": 3, "CHEST": 4, "BACK": 4, "LEG": 3, "HAND": 3, "FOREARM": 3}
_SITES = [site for site in SITED_MARKS if site[0] in _KINDS]
_SITE_SUMS = list(
    accumulate(
        _KINDS[kind] * (40 if (kind, part) == ("PIERCING", "EAR") else _COMMON_PARTS.get(part, 1))
        for kind, part in _SITES
    )
)
# Age, then median inches and pounds.
GROWTH = {
    "M": ((0, 20, 8), (1, 30, 22), (3, 38, 32), (6, 45.5, 46), (12, 59, 90), (15, 67, 125),
          (18, 69, 150), (35, 69, 185), (200, 67, 170)),
    "F": ((0, 19.5, 7), (1, 29, 21), (3, 37, 31), (6, 45, 45), (12, 59.5, 92), (15, 63.5, 116),
          (18, 64, 128), (35, 64, 158), (200, 62, 145)),
}  # fmt: skip
WISDOM = (1, 16, 17, 32)
MOLARS = (2, 3, 14, 15, 18, 19, 30, 31)
SURFACES = Shares("O 40 MO 16 OD 16 MOD 10 OF 5 OL 5 MODFLC 5 MODFLCR 3")


@dataclass
class Person:
    sex: str
    group: str
    born: date
    vanished: date
    state: str
    eyes: str
    hair: str
    stature: float
    """In standard deviations, as is `build`."""
    build: float
    marks: list[tuple[str, str, str]]
    """Each as it is rightly coded, on the wrong side, and with no side."""
    jewelry: set[str]
    blood: str
    own: int
    """Seeds the teeth and the fingers, which few records have."""

    def age(self, day: date) -> float:
        return (day - self.born).days / YEAR


def person(rng: Random) -> Person:
    ages = rng.choices(((1, 13), (13, 18), (18, 21), (21, 50), (50, 85)), (5, 26, 12, 42, 15))[0]
    years_ago = rng.random() if rng.random() < 0.35 else min(1 + rng.expovariate(1 / 11), 50)
    vanished = TODAY - timedelta(years_ago * YEAR)
    age, group = rng.uniform(*ages), GROUPS.draw(rng)
    eyes, hair = (shares.draw(rng) for shares in EYES_AND_HAIR[group])
    return Person(
        sex="M" if rng.random() < 0.56 else "F",
        group=group,
        born=vanished - timedelta(age * YEAR),
        vanished=vanished,
        state=STATES.draw(rng),
        eyes=eyes,
        hair="GRY" if age > rng.uniform(45, 80) else hair,
        stature=rng.gauss(0, 1),
        build=rng.gauss(0, 1),
        marks=[_mark(rng) for _ in range(int(rng.expovariate(1 / (1 if age < 16 else 2))))][:9],
        jewelry={JEWELRY.draw(rng) for _ in range(rng.choice((0, 0, 1, 2)))},
        blood=BLOOD.draw(rng),
        own=rng.getrandbits(48),
    )


def _mark(rng: Random) -> tuple[str, str, str]:
    sides = SITED_MARKS[rng.choices(_SITES, cum_weights=_SITE_SUMS)[0]]
    right, wrong = rng.sample([sides.left or sides.general, sides.right or sides.general], 2)
    return right, wrong, sides.general or right


def _size(sex: str, age: float, stature: float, build: float) -> tuple[float, float]:
    young, old = next(pair for pair in pairwise(GROWTH[sex]) if age < pair[1][0])
    share = (age - young[0]) / (old[0] - young[0])
    inches, pounds = (young[n] + share * (old[n] - young[n]) for n in (1, 2))
    return inches * (1 + 0.043 * stature), pounds * exp(0.08 * stature + 0.17 * build)


def _height(inches: float) -> str:
    return "{}{:02}".format(*divmod(min(max(round(inches), 12), 95), 12))


def _weight(pounds: float) -> str:
    return f"{min(max(round(pounds), 1), 499):03}"


def _mouth(who: Person, age: float) -> dict[int, str]:
    """Each tooth comes through, may be restored and may be lost, at ages of its own."""
    rng = Random(who.own)
    care, mouth = rng.lognormvariate(0, 0.8), {}
    for tooth in range(1, 33):
        erupts = 19 if tooth in WISDOM else 7 if tooth in (3, 14, 19, 30) else 12
        restored = erupts + rng.expovariate(care / (25 if tooth in MOLARS else 160))
        lost = erupts + rng.expovariate(1 / 12 if tooth in WISDOM else care / 220)
        surfaces = SURFACES.draw(rng)
        is_absent = age > lost or (age < erupts and (tooth in WISDOM or tooth in MOLARS))
        mouth[tooth] = "X" if is_absent else surfaces if age > restored else "V"
    return mouth


def _chart(mouth: dict[int, str], unknown: float, rng: Random) -> dict[str, str]:
    if rng.random() < 0.05:  # One tooth is taken for its neighbour.
        tooth = rng.randrange(1, 32)
        mouth[tooth], mouth[tooth + 1] = mouth[tooth + 1], mouth[tooth]
    for tooth, code in mouth.items():
        if rng.random() < unknown:
            mouth[tooth] = "/"
        elif code not in "VX" and (luck := rng.random()) < 0.1:
            mouth[tooth] = "V" if luck < 0.01 else SURFACES.draw(rng)
    return {"DCH": ",".join(f"{tooth:02}{code}" for tooth, code in mouth.items())}


def _fingerprints(who: Person, rng: Random) -> str:
    own, cells = Random(who.own + 1), []
    for _ in range(10):
        pattern, ridges = FINGERS.draw(own), own.randint(4, 22)
        if rng.random() < 0.07:
            pattern = FINGERS.draw(rng)
        cells.append(f"{ridges + rng.randint(-1, 1):02}" if pattern == "LOOP" else pattern)
    return "".join(cells)


def _noted(marks: list[tuple[str, str, str]], share: float, rng: Random) -> list[str]:
    seen = (rng.choices(mark, (75, 10, 15))[0] for mark in marks if rng.random() < share)
    return list(dict.fromkeys(seen))


def _race(who: Person, wrong: float, unknown: float, rng: Random) -> str:
    group = GROUPS.draw(rng) if rng.random() < wrong else who.group
    return "U" if rng.random() < unknown else group.replace("H", "W")


def _ethnicity(who: Person, wrong: float, rng: Random) -> str:
    return "H" if (who.group == "H") != (rng.random() < wrong) else "N"


def _eyes(who: Person, wrong: float, rng: Random) -> str:
    return rng.choice(MISTAKEN_FOR[who.eyes].split()) if rng.random() < wrong else who.eyes


def _record(nic: str, fields: dict[str, str], marks: list[str], dental: dict[str, str]) -> Record:
    fields = {code: value for code, value in {**fields, "SMT": "".join(marks[:1])}.items() if value}
    more = tuple(Identifier("SMT", (mark,)) for mark in marks[1:])
    return Record(fields, more, nic=nic, entered=_ENTERED, updated=_ENTERED, dental=dental)


def reported(who: Person, nic: str, rng: Random) -> Record:
    """The missing person record."""
    age = who.age(who.vanished)
    inches, pounds = _size(who.sex, age, who.stature, who.build)
    misremembered = timedelta(rng.gauss(-5, 15) if rng.random() < 0.1 else 0)
    fields = {
        "ORI": f"{who.state}0010100",
        "SEX": who.sex,
        "RAC": _race(who, 0.03, 0.03, rng),
        "ETN": _ethnicity(who, 0.05, rng) if rng.random() < 0.5 else "",
        "DOB": written(who.born),
        "DLC": written(min(who.vanished + misremembered, TODAY)),
        "HGT": _height(inches + rng.gauss(0.3, 1.3)),
        "WGT": _weight(pounds * rng.gauss(0.98, 0.08)),
        "EYE": _eyes(who, 0.05, rng),
        "HAI": ANY_HAIR.draw(rng) if rng.random() < 0.08 else who.hair,
        "BLT": who.blood if rng.random() < 0.06 else "",
        "FPC": _fingerprints(who, rng) if rng.random() < 0.03 else "",
        "JWT": ",".join(sorted(who.jewelry)) if rng.random() < 0.15 else "",
    }
    dental = {}
    if age > 6 and rng.random() < 0.12:
        last_visit = max(age - rng.expovariate(1 / 2), 5)
        dental = _chart(_mouth(who, last_visit), rng.choice((0, 0, 0.5)), rng)
    return _record(nic, fields, _noted(who.marks, 0.5, rng), dental)


@dataclass
class Condition:
    """What can be told of a person in this condition: shares, and errors as standard deviations."""

    name: str
    share: int
    days_dead: float
    sex_wrong: float
    race_wrong: float
    race_unknown: float
    eyes: float
    hair: float
    weight: float
    marks: float
    fingers: float
    age_error: float
    inches_error: float


CONDITIONS = (
    Condition("living", 5, 0, 0.002, 0.08, 0.03, 1, 1, 1, 0.8, 0.3, 0.15, 1),
    Condition("fresh", 33, 2, 0.002, 0.08, 0.03, 0.95, 0.97, 0.97, 0.85, 0.25, 0.15, 1.2),
    Condition("decomposed", 30, 45, 0.01, 0.15, 0.15, 0.2, 0.7, 0.4, 0.35, 0.05, 0.18, 1.8),
    Condition("skeletal", 32, 1100, 0.03, 0.25, 0.3, 0, 0.25, 0.05, 0, 0, 0.2, 2.3),
)


def found(who: Person, nic: str, rng: Random) -> tuple[Record, Condition] | None:
    """The unidentified person record; None if the person would not have been found yet."""
    state = rng.choices(CONDITIONS, [each.share for each in CONDITIONS])[0]
    lived = rng.expovariate(1 / rng.choices((3, 120, 5 * YEAR), (55, 20, 25))[0])
    lay = rng.expovariate(1) * state.days_dead
    if lived + lay >= (TODAY - who.vanished).days:
        return None
    died, discovered = who.vanished + timedelta(lived), who.vanished + timedelta(lived + lay)
    age, years = who.age(died), lived / YEAR
    # A child does not keep to one percentile, and anyone's weight drifts.
    drift = min(years / 8, 1) ** 0.5
    stature = who.stature + rng.gauss(0, 0.6 * drift) * (who.age(who.vanished) < 17)
    inches, pounds = _size(who.sex, age, stature, who.build + rng.gauss(0, 0.7 * drift))
    inches += rng.gauss(0, state.inches_error)
    pounds *= rng.gauss(0.85, 0.15) if state.name == "decomposed" else rng.gauss(1, 0.07)
    # An estimate is a range around a guess, and often misses.
    guess, spread = age * rng.gauss(1, state.age_error), max(age * rng.uniform(0.08, 0.25), 1)
    death = min(discovered - timedelta(lay * rng.lognormvariate(0, 0.7)), discovered)
    birth, margin = death.year - guess, rng.choice((0, 1, 2)) + (state.name == "skeletal")
    near = [each for each in AREAS.get(who.state, ()) if each in STATES.codes] or [who.state]
    where = rng.choices((who.state, rng.choice(sorted(near)), STATES.draw(rng)), (70, 17, 13))[0]
    sex = who.sex if rng.random() > state.sex_wrong else "MF".replace(who.sex, "")
    hair = ANY_HAIR.draw(rng) if rng.random() < 0.2 + 0.2 * drift else who.hair
    jewelry = {each for each in sorted(who.jewelry) if rng.random() < 0.5}

    def given(share: float, value: str) -> str:
        return value if rng.random() < share else ""

    fields = {
        "ORI": f"{where}0020200",
        "SEX": "U" if state.name == "skeletal" and rng.random() < 0.08 else sex,
        "RAC": _race(who, state.race_wrong, state.race_unknown, rng),
        "ETN": given(0.35, _ethnicity(who, 0.15, rng)),
        "EYB": given(0.95, f"{round(birth - spread)}-{min(round(birth + spread), death.year)}"),
        "EDD": given(0.75 * (state.name != "living"), written(death)),
        "DBF": written(discovered),
        "HGT": given(0.88, f"{_height(inches - margin)}-{_height(inches + margin)}"),
        "WGT": given(state.weight, f"{_weight(pounds * 0.95)}-{_weight(pounds * 1.05)}"),
        "EYE": given(state.eyes, _eyes(who, 0.15, rng)) or "XXX",
        "HAI": given(state.hair, hair) or "XXX",
        "BLT": given(0.15 * state.eyes, who.blood if rng.random() > 0.05 else BLOOD.draw(rng)),
        "FPC": given(state.fingers, _fingerprints(who, rng)),
        "JWT": ",".join(sorted(jewelry)),
    }
    marks = who.marks + [_mark(rng) for _ in range(min(int(years * rng.random() / 2), 4))]
    dental = {}
    if state.name != "living" and rng.random() < 0.55:
        dental = _chart(_mouth(who, age), 0.25 if state.name == "skeletal" else 0.02, rng)
    return _record(nic, fields, _noted(marks, state.marks, rng), dental), state
