"""The edits of a whole record.

Validity is never waived. Completeness (mandatory fields, whole sets) is waived for an alert.
"""

from collections.abc import Iterator, Mapping
from datetime import date

from gateway.findings import Finding, Rule
from gateway.ncic.edits.vehicle_edits import Fault, plate_faults, vehicle_faults
from gateway.ncic.records import names
from gateway.ncic.records.record import FieldSet, PersonWithInformation, Record
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import (
    FIELDS,
    OPTIONAL_IN_A_SET,
    PWI_SUPPLEMENTAL,
    SETS,
    Fields,
    codes,
)

BLUE_ALERT = "BLUE ALERT"
PHOTO_AVAILABLE = "PHOTO AND/OR PRINTS AVAILABLE WITH HIT CONFIRMATION WITHIN 10 MINS"
MAX_PERSONS_WITH_INFORMATION = 2
ABDUCTION_CATEGORIES = ("EME", "EMI")
NUMERIC_IDENTIFIERS = codes("DOB FBI MNU SOC OLN LIC VIN")

MANDATORY = codes("NAM SEX RAC HGT WGT EYE HAI MNP DLC OCA")
_REQUIRED_IN_A_SET = {
    lead: tuple(code for code in group if code not in OPTIONAL_IN_A_SET)
    for lead, group in SETS.items()
}
_MNP_BY_CATEGORY = {"EME": ("MP", "CA", "AA"), "EMI": ("MP", "CA", "AA"), "EMV": ("DV",)}


def leading_caveats(fields: Fields) -> list[str]:
    """Each of these must open MIS (MPF 1.9, 2.5), so they are read as a run in this order."""
    rest, found = fields.get("MIS", ""), []
    for caveat in (BLUE_ALERT, "SVIN", PHOTO_AVAILABLE):
        if rest.startswith(caveat):
            found.append(caveat)
            rest = rest.removeprefix(caveat).lstrip(" ,;-")
    return found


def validity(record: Record, today: date) -> list[Finding]:
    faults = [
        *_date_faults(record, today),
        *_category_faults(record),
        *_descriptor_faults(record),
        *_case_number_faults(record.fields),
        *_vehicle_faults(record, today),
    ]
    return [Finding(Rule.FIELD_ERROR, reason, code) for code, reason in faults]


def of_persons(record: Record, today: date) -> list[Finding]:
    """MPF 10.1.1, 10.5 and 10.20: all that bears on the persons with information."""
    found: list[Finding] = []
    faults: list[Fault] = []
    if record.persons and record.category not in ABDUCTION_CATEGORIES:
        faults.append(("MKE", "only an EME or EMI record may have a person with information"))
    for person in record.persons:
        found += _too_many(person, PWI_SUPPLEMENTAL)
        faults += _person_faults(person, record, today)
    if len(record.persons) > MAX_PERSONS_WITH_INFORMATION:
        reason = "a record may have two persons with information"
        found.append(Finding(Rule.MAXIMUM, reason, "PIN"))
    return found + [Finding(Rule.FIELD_ERROR, reason, code) for code, reason in faults]


def _date_faults(record: Record, today: date) -> Iterator[Fault]:
    fields, now = record.fields, dates.written(today)
    born, last_contact = fields.get("DOB", ""), fields.get("DLC", "")
    if any(each > now for each in record.values("DOB")):
        yield "DOB", "date of birth must not be later than today"
    elif last_contact and last_contact < born:
        yield "DLC", "date of last contact must not be before the date of birth"
    if last_contact > now:
        yield "DLC", "date of last contact must not be later than today"
    if born and not dates.parse(born):
        if _needs_birth_date(record):
            yield "DOB", "date of birth must be a full date for a juvenile, and for MNP CA or AA"
        elif numeric_identifiers(record) == ["DOB"]:
            yield "DOB", "date of birth must be a full date when it is the only numeric identifier"
    if "DOE" in fields and record.category != "EMJ":
        yield "DOE", "date of emancipation must be blank unless the key is EMJ or EMJC"
    elif "DOE" in fields and fields["DOE"] <= last_contact:
        yield "DOE", "date of emancipation must be later than the date of last contact"


def _needs_birth_date(record: Record) -> bool:
    return record.category == "EMJ" or record.fields.get("MNP") in ("CA", "AA")


def _category_faults(record: Record) -> Iterator[Fault]:
    fields, category = record.fields, record.category
    allowed = _MNP_BY_CATEGORY.get(category, ("MP",))
    # A state's own MNP codes are for its profile to judge.
    if fields.get("MNP") in ("AA", "CA", "DV", "MP") and fields["MNP"] not in allowed:
        yield "MNP", f"MNP must be {' or '.join(allowed)} under the key {category}"
    elif fields.get("MNP") == "CA" and fields.get("DOB", "9")[:4] <= _born_21_years_before(record):
        yield "MNP", "CA needs an age under 21, as the year of entry less the year of birth"


def _born_21_years_before(record: Record) -> str:
    return f"{record.entered.astimezone(dates.EASTERN).year - 21:04}"


def _descriptor_faults(record: Record) -> Iterator[Fault]:
    fields = record.fields
    if "CRC" in fields and fields.get("SEX") in ("F", "U"):
        yield "CRC", "circumcision must be blank when sex is F or U"
    if "DLO" in fields and fields.get("DNA") != "Y":
        yield "DLO", "DNA location must be blank unless DNA is Y"
    for code in ("HGT", "WGT"):
        unknown = fields.get(code) == "UNK" and "FBI" not in fields
        if unknown and PHOTO_AVAILABLE not in leading_caveats(fields):
            yield code, f"UNK needs an FBI number, or MIS must start {PHOTO_AVAILABLE}"


def _case_number_faults(fields: Fields) -> Iterator[Fault]:
    for case, agency in (("OCA", "ORI"), ("LKA", "LKI")):
        yield from case_number_fault(case, fields.get(case, ""), fields.get(agency, ""))


def case_number_fault(code: str, number: str, ori: str) -> Iterator[Fault]:
    if number and number[:7] == ori[:7]:
        yield code, f"{FIELDS[code].title} must not share its first seven characters with the ORI"


def _vehicle_faults(record: Record, today: date) -> Iterator[Fault]:
    for plate in record.sets("LIC"):
        in_base = plate.get("LIC") == record.fields.get("LIC")
        yield from plate_faults(plate, record.fields.get("VMA", "") if in_base else "")
    for vehicle in record.sets("VIN"):
        yield from vehicle_faults(vehicle, today, svin="SVIN" in leading_caveats(record.fields))


def _person_faults(person: PersonWithInformation, record: Record, today: date) -> Iterator[Fault]:
    born, numbers = person.values("PIB"), person.values("PSS")
    if any(each > dates.written(today) for each in born):
        yield "PIB", "PWI date of birth must not be later than today"
    if born and not numbers and not dates.parse(born[0]):
        yield "PIB", "PWI date of birth must be a full date when it is the only numeric identifier"
    shares_a_number = {*born, *numbers} & {*record.values("DOB"), *record.values("SOC")}
    missing_person = [names.exact(name) for name in record.names]
    in_use = [names.exact(name) for other in record.persons for name in other.names]
    for code in ("PIN", "PAK"):
        for name in map(names.exact, person.values(code)):
            if shares_a_number and name in missing_person:
                yield code, "a PWI must not have the missing person's name and birth date or SOC"
            elif in_use.count(name) > 1 and (code == "PAK" or _is_a_pin_twice(name, record)):
                yield code, "this name is already a PIN or PAK of the record"


def _is_a_pin_twice(name: str, record: Record) -> bool:
    return [names.exact(person.fields.get("PIN", "")) for person in record.persons].count(name) > 1


def numeric_identifiers(record: Record) -> list[str]:
    """MPF 1.9: an agency's own number (MNU prefix OA) does not count."""
    held = (code for code in NUMERIC_IDENTIFIERS if code in record.fields)
    return [code for code in held if not record.fields[code].startswith("OA-")]


def completeness(record: Record) -> list[Finding]:
    """MPF 2.3, 2.6.11 and 2.6.15."""
    fields = record.fields
    needed = dict.fromkeys(MANDATORY, "is mandatory")
    if _needs_birth_date(record):
        needed["DOB"] = "is mandatory for a juvenile, and for MNP CA or AA"
    if record.category == "EMJ":
        needed["DOE"] = "is mandatory for a juvenile"
    if fields["MKE"][3:]:
        needed["CMC"] = "is mandatory under a key that ends in C"
    if "01" in record.values("CMC"):
        needed["MIS"] = "must explain CMC 01"
    if fields.get("DNA") == "Y":
        needed["DLO"] = "is mandatory when DNA is Y"
    gaps = [missing(code, why) for code, why in needed.items() if code not in fields]
    for lead in SETS:
        for each in record.sets(lead):
            gaps += set_gaps(lead, each)
    if not numeric_identifiers(record) and "DOB" not in needed:
        reason = "give one of DOB, FBI, MNU (not OA), SOC, or an OLN, LIC or VIN set"
        gaps.append(Finding(Rule.MISSING_IDENTIFIER, reason, "DOB"))
    return gaps


def set_gaps(lead: str, given: Fields) -> list[Finding]:
    required = _REQUIRED_IN_A_SET.get(lead, (lead,))
    why = f"is part of the set {' '.join(required)}" if lead in SETS else "is empty"
    return [missing(code, why) for code in required if code not in given]


def missing(code: str, why: str = "is mandatory") -> Finding:
    return Finding(Rule.MISSING_DATA, f"{FIELDS[code].title} {why}", code)


def excesses(record: Record, maxima: Mapping[str, int]) -> Iterator[Finding]:
    """MPF 8.5."""
    yield from _too_many(record, maxima)
    # MPF 8.6: one mugshot, one signature, and the rest identifying.
    kinds = [image.get("IMT") for image in record.sets("IMN")]
    for kind, most in (("M", 1), ("S", 1), ("I", maxima["IMN"] - 2)):
        if kinds.count(kind) > most:
            yield Finding(Rule.MAXIMUM, f"the most is {most} of image type {kind}", "IMN")


def _too_many(holder: FieldSet, maxima: Mapping[str, int]) -> Iterator[Finding]:
    held = [identifier.code for identifier in holder.supplements]
    for code in dict.fromkeys(held):
        if held.count(code) > maxima[code]:
            yield Finding(Rule.MAXIMUM, f"the most is {maxima[code]} supplemental {code}", code)
