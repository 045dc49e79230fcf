"""The identifiers that the cross-search compares (MPF 2.7), packed small enough for a key."""

from typing import NamedTuple

from gateway.ncic import dates
from gateway.ncic.record import Record


class Traits(NamedTuple):
    """Each is empty where it is not known."""

    sex: str
    race: str
    ethnicity: str
    born: str
    """A missing person's date of birth, or the estimated years of birth."""
    height: str
    weight: str
    eyes: str
    hair: str
    seen: str
    """The date of last contact, or the date that the person or body was found."""
    died: str
    state: str
    blood: str
    fingerprints: str
    jewelry: str
    marks: str
    teeth: str


_UNKNOWN = frozenset(("U", "UNK", "XXX", "UNKWN"))


def of(record: Record) -> Traits:
    fields = record.fields
    if record.nic.startswith("U"):
        born = fields.get("EYB", "")
        seen = fields.get("DBF") or dates.written(record.entered.astimezone(dates.EASTERN))
    else:
        born, seen = fields.get("DOB", ""), fields.get("DLC", "")
    known = {code: value for code, value in fields.items() if value not in _UNKNOWN}
    get = known.get
    chart = record.dental.get("DCH", "UNK")
    return Traits(
        sex=get("SEX", ""),
        race=get("RAC", ""),
        ethnicity=get("ETN", ""),
        born=born,
        height=get("HGT", ""),
        weight=get("WGT", ""),
        eyes=get("EYE", ""),
        hair=get("HAI", ""),
        seen=seen,
        died=get("EDD", ""),
        state=record.ori[:2],
        blood=get("BLT", ""),
        fingerprints=get("FPC", ""),
        jewelry=get("JWT", ""),
        marks=",".join(record.values("SMT")),
        teeth="" if chart == "UNK" else chart,
    )


def teeth(characteristics: str) -> dict[int, str]:
    """What is known of each tooth. ALL means 32 virgin teeth (MPF 9.7)."""
    if characteristics == "ALL":
        return dict.fromkeys(range(1, 33), "V")
    if characteristics in ("", "UNK"):
        return {}
    return {int(tooth[:2]): tooth[2:] for tooth in characteristics.split(",")}


def inches(height: str) -> int:
    return int(height[0]) * 12 + int(height[1:])
