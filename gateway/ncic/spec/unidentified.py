"""The fields of the Unidentified Person File.

The FBI's chapter is not public. The codes are the published ones; the layout is ours.
"""

import re

from gateway.ncic.spec import value_edits
from gateway.ncic.spec.fields import Field, by_code, codes, lines_of
from gateway.ncic.spec.value_edits import Edit

CATEGORIES = {"EUD": "DECEASED", "EUL": "LIVING", "EUV": "CATASTROPHE VICTIM"}
ENTRY = codes(
    "BPS SEX RAC ETN EYB EDD DBF HGT WGT EYE HAI SMT FPC BLT CRC FPA BXR VRX CDA JWT JWL OCA MIS"
)
LINES = lines_of(
    "ORI BPS SEX RAC ETN | EYB EDD DBF CDA | HGT WGT EYE HAI | SMT FPC | BLT CRC FPA BXR VRX"
    "| JWT | JWL | OCA | MIS | VLD VLN"
)


def _range(edit: Edit) -> Edit:
    def accepts(value: str) -> bool:
        low, dash, high = value.partition("-")
        return bool(edit.accepts(low) and (not dash or (edit.accepts(high) and low <= high)))

    return Edit(accepts, f"{edit.demand}, or a range of two with a hyphen")


FIELDS = by_code(
    Field("BPS", "body parts status", 3, 14, Edit(
        re.compile("AL[LFD]|SKL|[NRFDS]{14}").fullmatch,
        "ALL, ALF, ALD, SKL, or one of N R F D S for each of 14 parts")),
    Field("CDA", "manner of death", 1, 1, value_edits.one_of("AHNSU")),
    Field("DBF", "date body found", 8, 8, value_edits.DATE),
    Field("EDD", "estimated date of death", 8, 8, value_edits.DATE),
    Field("EYB", "estimated year of birth", 4, 9,
          _range(value_edits.pattern(r"[12]\d{3}", "a year"))),
    Field("HGT", "estimated height", 3, 7, value_edits.either(_range(value_edits.HEIGHT), "UNK")),
    Field("WGT", "estimated weight", 3, 7, value_edits.either(_range(value_edits.WEIGHT), "UNK")),
)  # fmt: skip
