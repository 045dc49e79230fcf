"""A record as a reply prints it (MPF 5.1.1, 5.5), with its caveats."""

import re
from collections.abc import Iterable, Iterator

from anyascii import anyascii
from msgspec import Struct
from msgspec.structs import replace

from gateway.ncic import images
from gateway.ncic.context import Context
from gateway.ncic.edits.record_edits import BLUE_ALERT, leading_caveats
from gateway.ncic.records import names
from gateway.ncic.records.record import AlertLink, FieldSet, Identifier, Record, RecordKind
from gateway.ncic.settings import INTERPOL
from gateway.ncic.spec import dates, unidentified
from gateway.ncic.spec.codes import descriptors
from gateway.ncic.spec.fields import PWI_SUPPLEMENTAL, SUPPLEMENTAL, Fields, lines_of, tagged
from gateway.ncic.transaction import Hit

REMOVALS = {
    "XM": "CANCELED",
    "LM": "LOCATED",
    "CM": "CLEARED",
    "XU": "CANCELED",
    "CU": "CLEARED",
    "PURGE": "PURGED",
}

# Up to 74 characters, which is 78 with a field code. A word is never broken, however long.
_LINE = re.compile(r"\S(?:.{0,72}\S)?(?!\S)|\S+")
_WRAPPED = ("MIS", "PMI", "DLO", "JWL")
_BASE_LINES = lines_of(
    "ORI NAM SEX RAC ETN POB | DOB DOE HGT WGT EYE HAI FBI CTZ | SKN SMT | FPC MNU SOC"
    "| OLN OLS OLY | MNP DLC OCA SID | NOA MIF | VLD VLN | MIS | MPC | LKI LKA | LIC LIS LIY LIT"
    "| VIN VYR | VMA VMO VST VCO | CMC | BLT CRC FPA BXR VRX | JWT | JWL | DNA | DLO"
)
_PERSON_LINES = lines_of("PIN PIX PIR PIE PIB PHG | PWG PEY PHA PSK PSM PSS | PMI")

# The manual mentions an AMBER caveat (5.7) but does not print it, so these words are ours.
_AMBER = "*****AMBER ALERT - AN AMBER ALERT IS ACTIVE FOR THE SUBJECT OF THIS RECORD*****"
_ADULT = "*****A MISSING AND ENDANGERED PERSON ALERT IS ACTIVE FOR THE SUBJECT OF THIS RECORD*****"
_INFERRED = "THE ALERT WAS READ FROM SENTENCES. CHECK ITS DETAILS WITH THE ORI."
_BLUE = (
    "BLUE ALERT WARNING. THE INDIVIDUAL OF RECORD IS AN OFFICER MISSING",
    "IN THE LINE OF DUTY.",
)
_EXPIRED_PLATE = (
    "WARNING - THE FOLLOWING RECORD CONTAINS EXPIRED LICENSE PLATE DATA. USE CAUTION, "
    "CONTACT ENTERING AGENCY TO CONFIRM STATUS."
)
_DO_NOT_ARREST = "DO NOT ARREST OR DETAIN BASED ON PERSON WITH INFORMATION HIT"
_WHOLE_MOUTH = {
    "ALL": "ALL 32 PERMANENT TEETH ARE PRESENT WITH NO RESTORATIONS",
    "UNK": "DENTAL CHARACTERISTICS (DCH) ARE NOT AVAILABLE",
}


class View(Struct, frozen=True):
    """What one agency may see of a record that others may not (MPF 1.8, 2.6.14)."""

    state_fields: bool
    owners_fields: bool
    validator: bool


def view_of(record: Record, reader: str, context: Context) -> View:
    owner = record.ori
    validator = "VLN" in record.fields and context.settings.may_see_validator(reader, owner)
    return View(reader[:2] == owner[:2], reader == owner, validator)


def visible_fields(record: Record, reader: str, context: Context) -> dict[str, str]:
    view, fields = view_of(record, reader, context), dict(record.fields)
    if not view.state_fields:
        fields = context.settings.profile(record.ori).national_form(fields)
    if not view.owners_fields:
        fields.pop("NOA", None)
    if not view.validator:
        fields.pop("VLN", None)
    return fields


def translation(record: Record, context: Context) -> str:
    """MPF 1.5."""
    if record.category in unidentified.CATEGORIES:
        return f"UNIDENTIFIED PERSON {unidentified.CATEGORIES[record.category]}"
    category = descriptors.CATEGORIES[record.category]
    if record.fields.get("DOE", "9") <= dates.written(context.today):
        category = "EMANCIPATED JUVENILE"
    foreign = "FOREIGN " if record.ori == INTERPOL else ""
    caution = " - CAUTION" if record.fields["MKE"][3:] else ""
    return f"{foreign}MISSING PERSON {category}{caution}"


def printed_hits(hits: Iterable[Hit], reader: str, context: Context) -> list[str]:
    """Each hit between its caveats, after a blank line."""
    lines = []
    for hit in hits:
        lines += ["", *_opening_caveats(hit, context)]
        lines += printed_record(hit.record, reader, context)
        lines += _closing_caveats(hit.record)
        lines += (line for image in hit.images for line in images.printed(image, hit.record))
    return lines


def with_images(hits: Iterable[Hit], asked: Fields, context: Context) -> tuple[Hit, ...]:
    """MPF 5.4.1."""
    if asked.get("IND") != "Y":
        return tuple(hits)
    return tuple(replace(hit, images=tuple(images.of(hit.record, context))) for hit in hits)


def printed_case(record: Record, reader: str, context: Context, possible: str = "") -> list[str]:
    """A record that may be retired. A closed case has no caveats: no one is to act on it."""
    opening = ["", *_doubt(possible)]
    if not record.removal:
        return [*opening, "CASE STATUS: OPEN", *printed_hits([Hit(record)], reader, context)[1:]]
    removal = dict(record.removal)
    status = f"CASE STATUS: CLOSED - {REMOVALS[removal.pop('MKE')]} BY {removal.pop('ORI')}"
    return [*opening, status, *wrapped(tagged(removal)), *printed_record(record, reader, context)]


def _doubt(reason: str) -> list[str]:
    return [f"*****POSSIBLE MATCH ONLY: {reason}*****"] if reason else []


def caveats(hit: Hit, context: Context) -> list[str]:
    """All that a reader of the structured record must be shown with it."""
    if hit.record.removal:
        return [*_doubt(hit.possible), "CASE STATUS: CLOSED"]
    blue = [" ".join(_BLUE)] if BLUE_ALERT in leading_caveats(hit.record.fields) else []
    return [*_opening_caveats(hit, context), *blue, *filter(None, _closing_caveats(hit.record))]


def _opening_caveats(hit: Hit, context: Context) -> Iterator[str]:
    record = hit.record
    yield from _doubt(hit.possible)
    expiry_years = (plate.get("LIY", "NX") for plate in record.sets("LIC"))
    if any(year != "NX" and int(year) < context.today.year for year in expiry_years):
        yield _EXPIRED_PLATE
    if record.fields.get("MNP") == "AA" or not all(alert.adult for alert in record.alerts):
        yield _AMBER
    elif record.alerts:
        yield _ADULT
    if any(alert.inferred for alert in record.alerts):
        yield _INFERRED
    if record.persons or hit.on_person_with_information:
        if hit.on_person_with_information:
            yield f"*****RECORD NIC/{record.nic} IS BASED ON PERSON WITH INFORMATION MATCH*****"
        else:
            yield f"*****PERSON WITH INFORMATION ASSOCIATED WITH NIC/{record.nic}*****"
        yield f"*****{_DO_NOT_ARREST}*****"
    if record.lacks:
        is_an_adults = record.fields.get("MNP") == "MP" or any(a.adult for a in record.alerts)
        kind = "AN ALERT" if is_an_adults else "AN AMBER ALERT"
        yield f"INCOMPLETE RECORD, MADE FROM {kind}. IT LACKS: {', '.join(record.lacks)}"
    if record.ori == INTERPOL:
        yield "WARNING: DO NOT DETAIN BASED UPON THIS MISSING PERSON RECORD"


def printed_record(record: Record, reader: str, context: Context) -> Iterator[str]:
    yield f"MKE/{translation(record, context)}"
    if BLUE_ALERT in leading_caveats(record.fields):
        yield from _BLUE
    fields = visible_fields(record, reader, context)
    if record.kind is RecordKind.UNIDENTIFIED:
        yield from printed_fields(fields, unidentified.LINES)
    else:
        defaults = {"DNA": "N", "NOA": "N"} if reader == record.ori else {"DNA": "N"}
        state_lines = context.settings.profile(record.ori).state_lines
        yield from printed_fields(defaults | fields, _BASE_LINES + state_lines)
    if (agency := context.settings.agencies.get(record.ori)) and agency.name:
        yield f"ORI IS {anyascii(agency.name)}"
    yield from printed_supplements(record, SUPPLEMENTAL)
    yield from _alert_lines(record)
    yield from printed_dental(record.dental)
    for person in record.persons:
        yield ""
        yield from printed_fields(person.fields, _PERSON_LINES)
        yield from printed_supplements(person, PWI_SUPPLEMENTAL)
    yield printed_stamps(record)


def printed_stamps(record: Record) -> str:
    return f"NIC/{record.nic} DTE/{dates.stamp(record.entered)} DLU/{dates.stamp(record.updated)}"


def printed_fields(fields: Fields, layout: Iterable[tuple[str, ...]]) -> Iterator[str]:
    shown = _in_words(fields)
    for line in layout:
        if shown.keys().isdisjoint(line):
            continue
        if line[0] in _WRAPPED:
            for part in wrapped(shown[line[0]]):
                yield f"{line[0]}/{part}"
        elif text := tagged(shown, line):
            yield text


def wrapped(text: str) -> list[str]:
    return _LINE.findall(text)


def _in_words(fields: Fields) -> dict[str, str]:
    shown = dict(fields)
    if "MPC" in shown:
        shown["MPC"] = descriptors.CIRCUMSTANCES[shown["MPC"]]
    if "CMC" in shown:
        shown["CMC"] += f" - {descriptors.CAUTIONS[shown['CMC']]}"
    if "JWT" in shown:
        shown["JWT"] = shown["JWT"].replace(",", " ")
    return shown


def printed_supplements(holder: FieldSet, order: Iterable[str]) -> Iterator[str]:
    for code in order if holder.supplements else ():
        of_kind = [extra for extra in holder.supplements if extra.code == code]
        for extra in sorted(of_kind, key=_collation):
            yield tagged(_in_words(extra.fields))


def _collation(extra: Identifier) -> bytes:
    """MPF 5.4 sorts special characters, then letters, then digits: the order of EBCDIC."""
    by_state = extra.values[1] if extra.code in ("OLN", "LIC") else ""
    return f"{by_state} {extra.values[0]}".encode("cp037")


def _alert_lines(record: Record) -> Iterator[str]:
    numbers = {*record.values("LIC"), *record.values("VIN")}
    for alert in record.alerts:
        yield f"{alert.title} {alert.label} ISSUED BY {alert.sender}"
        for vehicle in alert.vehicles:
            is_new = any(c in vehicle and vehicle[c] not in numbers for c in ("LIC", "VIN"))
            if is_new or alert.sender != record.ori or len(alert.vehicles) > 1:
                yield f"{alert.title} VEHICLE {tagged(vehicle)}"
        entered = {names.exact(name) for person in record.persons for name in person.names}
        yield from _suspect_lines(alert, entered)
    for nic in record.cross_references:
        yield f"CROSS-REFERENCE: THE ALERT GAVE NCIC NUMBER {nic}"
    if (origin := record.origin) and origin.nic not in ("", record.nic):
        yield f"CROSS-REFERENCE: AT {origin.home} THIS RECORD HAS NCIC NUMBER {origin.nic}"


def _suspect_lines(alert: AlertLink, entered: set[str]) -> Iterator[str]:
    """Those who are not on the record as persons with information."""
    for suspect in alert.suspects:
        role = "COMPANION" if suspect.companion else "SUSPECT"
        for line in wrapped(suspect.description) if entered.isdisjoint(suspect.names) else ():
            yield f"{alert.title} {role} {line}"


def alert_caveats(alert: AlertLink) -> list[str]:
    """For an alert that an inquiry has found by itself."""
    return [
        *_doubt(alert.possible),
        f"*****{alert.title} IS ACTIVE. IT HAS NO MISSING PERSON RECORD*****",
        *([_INFERRED] if alert.inferred else []),
        *([f"*****{_DO_NOT_ARREST}*****"] if alert.suspects else []),
    ]


def printed_alerts(alerts: Iterable[AlertLink]) -> Iterator[str]:
    for alert in alerts:
        yield from ("", *alert_caveats(alert))
        yield f"{alert.title} {alert.label} ISSUED BY {alert.sender}"
        yield from (f"{alert.title} VEHICLE {tagged(vehicle)}" for vehicle in alert.vehicles)
        yield from _suspect_lines(alert, set())
        yield "IMMED CONFIRM ALERT STATUS WITH ORI"


def printed_dental(dental: Fields) -> Iterator[str]:
    """MPF 9.7. Upper teeth are listed down the left, each beside the tooth that it bites on."""
    if not dental:
        return
    yield from ("", "DENTAL CHARACTERISTICS", tagged(dental, ("DXR", "MPA", "DRE")))
    if dental["DCH"] in _WHOLE_MOUTH:
        yield _WHOLE_MOUTH[dental["DCH"]]
    else:
        yield "TOOTH"
        teeth = {int(tooth[:2]): tooth for tooth in dental["DCH"].split(",")}
        rows = (f"{teeth.get(upper, ''):10}{teeth.get(33 - upper, '')}" for upper in range(1, 17))
        yield from filter(None, map(str.rstrip, rows))
    if dental.get("NDI") == "Y":
        yield "DENTAL IMAGES FOR THE SUBJECT OF THIS RECORD ARE AVAILABLE ON THE LEO NDIR"


def _closing_caveats(record: Record) -> Iterator[str]:
    if record.ori == INTERPOL:
        yield f"REPEAT - DO NOT DETAIN BASED UPON NCIC RECORD WITH NIC/{record.nic}"
        yield "FOREIGN MISSING OR ABDUCTED PERSON - IMMEDIATELY CONTACT INTERPOL,"
        yield "US DOJ, NLETS ORI/DCINTER00, OR TEL. NO. (202) 616-9000."
    if record.kind is RecordKind.UNIDENTIFIED:
        yield "IMMED CONFIRM RECORD WITH ORI"
    elif record.category == "EMJ":
        yield "IMMED CONFIRM RECORD WITH ORI AND FOLLOW PROCEDURES IN"
        yield "INTERSTATE COMPACT ON JUVENILES"
    else:
        yield "IMMED CONFIRM MISSING PERSON STATUS WITH ORI"
    if record.persons:
        yield from ("", f"REPEAT - {_DO_NOT_ARREST}")
