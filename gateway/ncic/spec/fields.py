"""One row per NCIC field (MPF 1.9), and the groups that fields form."""

from collections.abc import Iterable, Mapping

from msgspec import Struct

from gateway.ncic.spec import value_edits
from gateway.ncic.spec.codes import descriptors, vehicles
from gateway.ncic.spec.codes.areas import AREAS
from gateway.ncic.spec.value_edits import Edit, either, one_of, pattern

Fields = Mapping[str, str]
"""Values by message field code (MFC)."""


class Field(Struct, frozen=True):
    """An NCIC field: its code, its length and its edit."""

    code: str
    title: str
    shortest: int
    longest: int
    edit: Edit

    def fault(self, value: str) -> str | None:
        """Why the value is not acceptable, if it is not."""
        if self.shortest <= len(value) <= self.longest and self.edit.accepts(value):
            return None
        if len(value) > self.longest:
            return f"{self.title} has {len(value)} characters; the most is {self.longest}"
        if not self.edit.accepts(value):
            return f"{self.title} must be {self.edit.demand}"
        return f"{self.title} must have at least {self.shortest} characters"


def by_code(*fields: Field) -> dict[str, Field]:
    return {field.code: field for field in fields}


def _vehicle_color(value: str) -> bool:
    return value in vehicles.COLORS or all(part in vehicles.COLORS for part in value.split("/"))


_SEX = one_of(descriptors.SEXES)
_RACE = one_of(descriptors.RACES)
_ETHNICITY = one_of(descriptors.ETHNICITIES)
_EYES = one_of(descriptors.EYE_COLORS)
_HAIR = one_of(descriptors.HAIR_COLORS)
_SKIN = one_of(descriptors.SKIN_TONES)
_COLOR = Edit(_vehicle_color, "a color code, or two with a slash between them")
_AREA = one_of(
    [code + asterisk for code in AREAS for asterisk in ("", "*")],
    "a state, territory or province code (Nebraska is NB), with or without an asterisk",
)
_FOUND = pattern(r"\d{1,3}|(\d{3}[JO][IN])+", "a count, or groups such as 001JI")

_ROWS = (
    Field("AGE", "approximate age", 1, 2, value_edits.DIGITS),
    Field("AKA", "alias", 3, 30, value_edits.NAME),
    Field("ARE", "area", 2, 3, _AREA),
    Field("BLT", "blood type", 4, 5, one_of(descriptors.BLOOD_TYPES)),
    Field("BXR", "body X-rays", 1, 1, one_of("FNP")),
    Field("CMC", "caution and medical conditions", 2, 2, one_of(descriptors.CAUTIONS)),
    Field("CRC", "circumcision", 1, 1, one_of("CNU")),
    Field("CTZ", "citizenship", 2, 2, one_of(value_edits.CITIZENSHIPS, "an NCIC country code")),
    Field("DCH", "dental characteristics", 3, 319, value_edits.DENTAL_CHARACTERISTICS),
    Field("DCL", "date of clear", 8, 8, value_edits.DATE),
    Field("DLC", "date of last contact", 8, 8, value_edits.DATE),
    Field("DLO", "DNA location", 1, 250, value_edits.TEXT),
    Field("DNA", "DNA profile indicator", 1, 1, value_edits.YES_OR_NO),
    Field("DOB", "date of birth", 8, 8, value_edits.BIRTH_DATE),
    Field("DOC", "date of cancellation", 8, 8, value_edits.DATE),
    Field("DOE", "date of emancipation", 8, 8, value_edits.DATE),
    Field("DOI", "date of image", 8, 8, value_edits.DATE),
    Field("DOR", "date of recovery", 8, 8, value_edits.DATE),
    Field("DRE", "dentist's remarks", 1, 50, value_edits.TEXT),
    Field("DSP", "disposition", 4, 4, one_of(("DETN", "RELD"))),
    Field("DXR", "dental X-rays available", 1, 1, value_edits.YES_OR_NO),
    Field("EBS", "expanded date of birth search", 1, 1, one_of("123")),
    Field("ENS", "expanded name search", 1, 1, value_edits.YES_OR_NO),
    Field("ETN", "ethnicity", 1, 1, _ETHNICITY),
    Field("EYE", "eye color", 3, 3, _EYES),
    Field("FBI", "FBI number or UCN", 1, 9, value_edits.FBI_NUMBER),
    Field("FPA", "footprints available", 1, 1, value_edits.YES_OR_NO),
    Field("FPC", "fingerprint classification", 20, 20, value_edits.FINGERPRINTS),
    Field("HAI", "hair color", 3, 3, _HAIR),
    Field("HGT", "height", 3, 3, either(value_edits.HEIGHT, "UNK")),
    Field("HIT", "hit results", 1, 2, pattern("0?[1-9]", "1 to 9")),
    Field("IMN", "image NCIC number", 10, 10, pattern(r"I\d{9}", "I and nine digits")),
    Field("IMT", "image type", 1, 1, one_of("IMS")),
    Field("IND", "image indicator", 1, 1, value_edits.YES_OR_NO),
    Field("JWL", "jewelry description", 1, 100, value_edits.TEXT),
    Field("JWT", "jewelry type", 1, 50, value_edits.JEWELRY_TYPES),
    Field("LIC", "license plate number", 1, 10, pattern("[A-Z0-9]+", "letters and digits")),
    Field("LIS", "license plate state", 2, 2, value_edits.PLACE),
    Field("LIT", "license plate type", 2, 2, one_of(vehicles.PLATE_TYPES, "a plate type code")),
    Field("LIY", "license plate year of expiration", 2, 4, value_edits.EXPIRY_YEAR),
    Field("LKA", "linkage case number", 1, 20, value_edits.CASE_NUMBER),
    Field("LKI", "linkage agency identifier", 9, 9, value_edits.ORI),
    Field("MIF", "missing person interest", 1, 1, value_edits.YES_OR_NO),
    Field("MIS", "miscellaneous", 1, 500, value_edits.TEXT),
    Field("MKE", "message key", 3, 4, one_of(descriptors.ENTRY_KEYS)),
    Field("MNP", "missing person", 2, 2, one_of(("AA", "CA", "DV", "MP"))),
    Field("MNU", "miscellaneous number", 4, 15, value_edits.MISCELLANEOUS_NUMBER),
    Field("MPA", "dental models available", 1, 1, value_edits.YES_OR_NO),
    Field("MPC", "missing person circumstances", 1, 1, one_of(descriptors.CIRCUMSTANCES)),
    Field("NAM", "name", 3, 30, value_edits.NAME),
    Field("NDI", "NDIR data available", 1, 1, value_edits.YES_OR_NO),
    Field("NIC", "NCIC number", 10, 10, pattern(r"[MU]\d{9}", "M or U and nine digits")),
    Field("NOA", "notify originating agency", 1, 1, value_edits.YES_OR_NO),
    Field("NPA", "number of persons apprehended", 1, 3, value_edits.DIGITS),
    Field("NPF", "number of missing persons found", 1, 20, _FOUND),
    Field("OCA", "originating agency case number", 1, 20, value_edits.CASE_NUMBER),
    Field("OLN", "operator's license number", 1, 20, value_edits.LICENSE_NUMBER),
    Field("OLS", "operator's license state", 2, 2, value_edits.PLACE),
    Field(
        "OLY",
        "operator's license year of expiration",
        2,
        4,
        either(value_edits.EXPIRY_YEAR, "UNKN"),
    ),
    Field("ORI", "originating agency identifier", 9, 9, value_edits.ORI),
    Field("PAK", "PWI alias", 3, 30, value_edits.NAME),
    Field("PAR", "person armed", 1, 1, one_of("123")),
    Field("PEY", "PWI eye color", 3, 3, _EYES),
    Field("PHA", "PWI hair color", 3, 3, _HAIR),
    Field("PHG", "PWI height", 3, 3, value_edits.HEIGHT),
    Field("PIB", "PWI date of birth", 8, 8, value_edits.BIRTH_DATE),
    Field("PIE", "PWI ethnicity", 1, 1, _ETHNICITY),
    Field("PIN", "PWI name", 3, 30, value_edits.NAME),
    Field("PIR", "PWI race", 1, 1, _RACE),
    Field("PIX", "PWI sex", 1, 1, _SEX),
    Field("PMI", "PWI miscellaneous", 1, 500, value_edits.TEXT),
    Field("POB", "place of birth", 2, 2, value_edits.PLACE),
    Field("PSK", "PWI skin tone", 3, 3, _SKIN),
    Field("PSM", "PWI scars, marks and tattoos", 3, 10, value_edits.MARK),
    Field("PSS", "PWI Social Security number", 9, 9, value_edits.SOCIAL_SECURITY_NUMBER),
    Field("PWG", "PWI weight", 3, 3, value_edits.WEIGHT),
    Field("RAC", "race", 1, 1, _RACE),
    Field("RCA", "recovering agency case number", 1, 20, value_edits.CASE_NUMBER),
    Field("RPS", "reason for person record removal", 10, 21, value_edits.REMOVAL_REASON),
    Field("RRI", "recovering agency identifier", 9, 9, value_edits.ORI),
    Field("RSH", "related search hit", 1, 1, value_edits.YES_OR_NO),
    Field("SEQ", "sequence number", 3, 3, value_edits.DIGITS),
    Field("SEX", "sex", 1, 1, _SEX),
    Field("SID", "state identification number", 3, 10, value_edits.STATE_IDENTIFICATION),
    Field("SKN", "skin tone", 3, 3, _SKIN),
    Field("SMT", "scars, marks and tattoos", 3, 10, value_edits.MARK),
    Field("SOC", "Social Security number", 9, 9, value_edits.SOCIAL_SECURITY_NUMBER),
    Field("VCO", "vehicle color", 3, 7, _COLOR),
    Field("VIN", "vehicle identification number", 1, 20, value_edits.VIN),
    Field("VLN", "name of validator", 3, 30, value_edits.TEXT),
    Field("VMA", "vehicle make", 2, 24, value_edits.MAKE),
    Field("VMO", "vehicle model", 2, 3, pattern("[A-Z0-9]+", "a model code")),
    Field("VNP", "value of recovered property", 1, 8, pattern("0+", "blank or 0")),
    Field("VOR", "value of other recovered property", 1, 8, value_edits.DIGITS),
    Field("VRC", "value of recovered contraband", 1, 8, value_edits.DIGITS),
    Field("VRX", "corrective vision prescription", 1, 40, value_edits.TEXT),
    Field("VST", "vehicle style", 2, 2, one_of(vehicles.STYLES, "a vehicle style code")),
    Field("VYR", "vehicle year", 4, 4, pattern(r"(?!000[01])\d{4}", "a year, YYYY")),
    Field("WGT", "weight", 3, 3, either(value_edits.WEIGHT, "UNK")),
)
FIELDS = by_code(*_ROWS)


def codes(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def lines_of(layout: str) -> tuple[tuple[str, ...], ...]:
    return tuple(map(codes, layout.split("|")))


# MPF 2.2, after HDR, MKE and ORI.
ENTRY = codes(
    "NAM SEX RAC POB DOB DOE HGT WGT EYE HAI FBI SKN SMT FPC MNU SOC OLN OLS OLY MNP DLC OCA "
    "LKI LKA MIS NOA MPC LIC LIS LIY LIT VIN VYR VMA VMO VST VCO CMC BLT CRC FPA BXR VRX JWT JWL "
    "DNA DLO CTZ ETN SID"
)
PERSON_WITH_INFORMATION = codes("PIN PIX PIR PIB PHG PWG PEY PHA PSK PSM PSS PMI PIE")
AS_PWI = dict(
    zip(
        codes("NAM SEX RAC DOB HGT WGT EYE HAI SKN SMT SOC MIS ETN AKA"),
        (*PERSON_WITH_INFORMATION, "PAK"),
        strict=True,
    )
)
DENTAL = codes("DXR MPA DRE DCH")
BENEFITS = codes("RPS PAR HIT NPA NPF VNP VOR VRC")

# Fields that are entered together, by the code that leads them (MPF 2.2, 8.1).
SETS = {
    "OLN": codes("OLN OLS OLY"),
    "LIC": codes("LIC LIS LIY LIT"),
    "VIN": codes("VIN VYR VMA VMO VST VCO"),
    "IMN": codes("IMN IMT"),
    "LKI": codes("LKI LKA"),
}
OPTIONAL_IN_A_SET = frozenset(("VMO", "VCO"))

# The most of each kind in a supplemental record (MPF 8.5, 10.20), in the order that hits print.
SUPPLEMENTAL = {
    "DOB": 9,
    "AKA": 99,
    "SMT": 19,
    "MNU": 9,
    "SOC": 9,
    "CMC": 10,
    "CTZ": 9,
    "SID": 9,
    "OLN": 9,
    "LIC": 9,
    "VIN": 9,
    "IMN": 12,
}
PWI_SUPPLEMENTAL = {"PIB": 9, "PAK": 9, "PSM": 9, "PSS": 9}
IDENTIFIERS_PER_MESSAGE = 9


def members(code: str) -> tuple[str, ...]:
    """The fields of the set that this code leads, or the code alone."""
    return SETS.get(code) or (code,)


def tagged(fields: Fields, order: Iterable[str] | None = None) -> str:
    """`MFC/value` for each field that has a value."""
    return " ".join([f"{code}/{fields[code]}" for code in order or fields if fields.get(code)])
