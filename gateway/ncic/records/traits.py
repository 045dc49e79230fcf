"""The identifiers that the cross-search compares (MPF 2.7), packed small enough for a key."""

from typing import NamedTuple

from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec import dates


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
    if record.kind is RecordKind.UNIDENTIFIED:
        born = fields.get("EYB", "")
        seen = fields.get("DBF") or dates.written(record.entered.astimezone(dates.EASTERN))
    else:
        born, seen = fields.get("DOB", ""), fields.get("DLC", "")

    def known(code: str) -> str:
        value = fields.get(code, "")
        return "" if value in _UNKNOWN else value

    chart = record.dental.get("DCH", "UNK")
    return Traits(
        sex=known("SEX"),
        race=known("RAC"),
        ethnicity=known("ETN"),
        born=born,
        height=known("HGT"),
        weight=known("WGT"),
        eyes=known("EYE"),
        hair=known("HAI"),
        seen=seen,
        died=known("EDD"),
        state=record.ori[:2],
        blood=known("BLT"),
        fingerprints=known("FPC"),
        jewelry=known("JWT"),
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
