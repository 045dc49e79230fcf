"""An alert as the boxes of a form, and those boxes as a standardized alert."""

import re
from collections.abc import Iterator
from datetime import datetime
from itertools import groupby, zip_longest
from typing import NamedTuple
from zoneinfo import ZoneInfo

from msgspec import Struct

from gateway.amber import times
from gateway.amber.alert import COMPANION, COMPLETE, RESTRICTED, Alert, SubjectWords, Topic
from gateway.amber.public.areas import Area
from gateway.amber.public.form import is_spanish
from gateway.amber.to_ncic.coding import NAME_PARTS, name_words
from gateway.formats.alert.alert_writer import target
from gateway.formats.xml.namespaces import declarations
from gateway.formats.xml.writing import TELEPHONE, leaf, nested, node

Values = dict[str, str]
"""One subject's boxes, by key. Semicolons part several values in one box."""


class Box(NamedTuple):
    """One box, and the element that it fills. They are listed in the schema's order."""

    key: str
    path: str
    code: str = ""
    """The NCIC field whose code is shown in the box, if the alert has no words."""


_ID, _NUMBER = "nc:IdentificationID", "/nc:IdentificationID"
_ROLE, _MORE = "nc:RoleOfPerson/nc:Person", "nc:RoleOfPerson/j:PersonAugmentation/j:"
_FEATURE, _NCIC = f"{_ROLE}PhysicalFeature/", "nc:RoleOfPerson/n2-aa:PersonAugmentation/n2-aa:"
_SHARED = re.compile(r"nc:RoleOfPerson|.*Augmentation|n2-aa:NCICEntry")
PHOTO, STANDING, ALIASES, FOUND = "photo", "standing", "aliases", "found on"
PLATE, PLATE_STATE, PLATE_TYPE, PLATE_EXPIRY = "plate", "plate state", "plate type", "plate expires"

_PERSON = (
    Box(Topic.AGE, f"{_ROLE}AgeDescriptionText"),
    Box(Topic.BIRTH_DATE, f"{_ROLE}BirthDate/nc:Date"),
    Box(Topic.BUILD, f"{_ROLE}BuildText"),
    Box(Topic.CITIZENSHIP, f"{_ROLE}CitizenshipText", "CTZ"),
    Box(Topic.DESCRIPTION, f"{_ROLE}DescriptionText"),
    Box(STANDING, f"{_ROLE}DescriptionText"),
    Box(PHOTO, f"{_ROLE}DigitalImage/nc:Base64BinaryObject"),
    Box(Topic.ETHNICITY, f"{_ROLE}EthnicityText"),
    Box("ethnicity code", "nc:RoleOfPerson/j:PersonEthnicityCode", "ETN"),
    Box(Topic.EYES, f"{_ROLE}EyeColorText", "EYE"),
    Box(Topic.EYEWEAR, f"{_ROLE}EyewearText"),
    Box(Topic.HAIR_LENGTH, f"{_ROLE}HairLengthText"),
    Box(Topic.HAIR, f"{_ROLE}HairColorText", "HAI"),
    Box(Topic.HEIGHT, f"{_ROLE}HeightMeasure/nc:MeasureValueText"),
    Box(Topic.JEWELRY, f"{_ROLE}JewelryDescriptionText"),
    Box(Topic.MEDICAL, f"{_ROLE}MedicalCondition/nc:MedicalConditionText"),
    Box(Topic.NAME, f"{_ROLE}Name/nc:PersonFullName"),
    Box(ALIASES, f"{_ROLE}Name/nc:PersonFullName"),
    Box(Topic.MARKS, f"{_FEATURE}nc:PhysicalFeatureDescriptionText"),
    Box("mark codes", f"{_FEATURE}gw:PhysicalFeatureCategoryCode", "SMT"),
    Box(Topic.RACE, f"{_ROLE}RaceText", "RAC"),
    Box(Topic.SEX, f"{_ROLE}SexText", "SEX"),
    Box(Topic.SKIN, f"{_ROLE}SkinToneText", "SKN"),
    Box(Topic.SSN, f"{_ROLE}SSNIdentification{_NUMBER}"),
    Box(Topic.WEIGHT, f"{_ROLE}WeightMeasure/nc:MeasureValueText"),
    Box(Topic.ENTRY_KEY, f"{_NCIC}NCICEntry/n2-aa:NCICMessageKeyUsedText"),
    Box(Topic.NIC, f"{_NCIC}NCICEntry/j:PersonNCICIdentification{_NUMBER}"),
    Box(Topic.CLOTHING, f"{_MORE}PersonClothing/j:ClothingDescriptionText"),
    Box(Topic.CAUTION, f"{_MORE}PersonCautionInformationText"),
    Box("caution codes", f"{_MORE}PersonCautionInformationCode", "CMC"),
)
_CONVEYANCE = (
    Box(Topic.DESCRIPTION, "nc:ItemDescriptionText"),
    Box(STANDING, "nc:ItemDescriptionText"),
    Box(Topic.COLOR, "nc:ConveyanceColorPrimaryText", "VCO"),
    Box(Topic.SECOND_COLOR, "nc:ConveyanceColorSecondaryText"),
    Box(PHOTO, "nc:ItemImage/nc:Base64BinaryObject"),
    Box(Topic.MAKE, "nc:ItemMakeName", "VMA"),
    Box(Topic.MODEL, "nc:ItemModelName", "VMO"),
    Box(Topic.YEAR, "nc:ItemModelYearDate"),
    Box(Topic.STYLE, "nc:ItemStyleText", "VST"),
    Box(Topic.INTERIOR, "n2-aa:ConveyanceAugmentation/n2-aa:ConveyanceColorInteriorText"),
    Box(PLATE, "n2-aa:ConveyanceAugmentation/j:ConveyanceRegistration"),
)
_PLATE_PARTS = {PLATE_STATE: (Topic.STATE, "LIS"), PLATE_TYPE: (Topic.PLATE_TYPE, "LIT")}
_PLATE_PARTS |= {PLATE: (Topic.NUMBER, ""), PLATE_EXPIRY: (Topic.EXPIRY, "")}
# fmt: off
GROUPS = {
    "contacts": ("nc:ContactInformation", (
        Box(Topic.EMAIL, "nc:ContactEmailID"),
        Box(Topic.TELEPHONE, TELEPHONE),
        Box(Topic.WEBSITE, "nc:ContactWebsiteURI"),
        Box(Topic.AGENCY, "nc:ContactEntity/nc:EntityOrganization/nc:OrganizationName"))),
    "vehicles": ("nc:Vehicle", (
        *_CONVEYANCE, Box(Topic.VIN, f"nc:VehicleIdentification{_NUMBER}"))),
    "aircraft": ("nc:Aircraft", (
        *_CONVEYANCE, Box(Topic.TAIL_NUMBER, f"nc:AircraftTailIdentification{_NUMBER}"))),
    "vessels": ("nc:Vessel", (
        *_CONVEYANCE, Box(Topic.HULL_NUMBER, f"nc:VesselHullIdentification{_NUMBER}"))),
    "children": ("j:MissingPerson", (
        *(box for box in _PERSON if box.key != STANDING),
        Box(Topic.CIRCUMSTANCES, "j:MissingPersonCircumstanceText"),
        Box("circumstance code", "j:MissingPersonCircumstanceCode", "MPC"),
        Box(FOUND, "j:MissingPersonFoundDate/nc:Date"),
        Box(Topic.LAST_SEEN, "j:MissingPersonLastSeenDate"),
        Box(Topic.PLACE, "j:MissingPersonLastSeenLocation/nc:LocationDescriptionText"),
        Box(Topic.DIRECTION, "n2-aa:MissingPersonAugmentation/n2-aa:TravelDirectionText"))),
    "suspects": ("j:Subject", _PERSON),
}
# fmt: on
_REMARKS = f"{RESTRICTED}: "


class AlertForm(Struct):
    """All that a coordinator types."""

    groups: dict[str, list[Values]]
    id: str = ""
    english: str = ""
    spanish: str = ""
    remarks: str = ""
    """For agencies alone. It takes whatever has no box."""
    is_complete: bool = False


def keys_of(group: str) -> list[str]:
    keys = [box.key for box in GROUPS[group][1] if box.key != FOUND]
    return keys + [PLATE_STATE, PLATE_TYPE, PLATE_EXPIRY] * (PLATE in keys)


def of(alert: Alert) -> AlertForm:
    """Photos are left out, since they stand until they are replaced."""
    subjects: dict[str, list[SubjectWords]] = {group: getattr(alert, group) for group in GROUPS}
    remarks = [*alert.remarks, *[f"case {alert.case_number}"] * bool(alert.case_number)]
    told = (words for child in alert.children for words in child.all(Topic.CIRCUMSTANCES))
    remarks += [words.removeprefix(_REMARKS) for words in told if words.startswith(_REMARKS)]
    remarks += [r for group, some in subjects.items() for s in some for r in _leftovers(group, s)]
    english, spanish = (
        "\n".join(each.text for each in alert.messages if is_spanish(each.language) == wanted)
        for wanted in (False, True)
    )
    groups = {group: [_values(group, each) for each in some] for group, some in subjects.items()}
    return AlertForm(
        groups,
        alert.id,
        english,
        spanish,
        "; ".join(each.rstrip(".") for each in dict.fromkeys(remarks)),
    )


def _values(group: str, subject: SubjectWords) -> Values:
    words: dict[str, list[str]] = {str(topic): said for topic, said in subject.words.items()}
    words[Topic.NAME], words[ALIASES] = [name_words(subject)], [*map(name_words, subject.aliases)]
    told = subject.all(Topic.CIRCUMSTANCES)
    words[Topic.CIRCUMSTANCES] = [each for each in told if not each.startswith(_REMARKS)]
    words[STANDING] = [RESTRICTED] if subject.restricted else [COMPANION] * subject.companion
    for box in GROUPS[group][1]:
        words[box.key] = subject.codes.get(box.code) or words.get(box.key, [])
    for key, (topic, code) in _PLATE_PARTS.items():
        words[key] = [
            each.first(topic) or "".join(each.codes.get(code, ())) for each in subject.documents
        ]
    said = {key: "; ".join(words.get(key, ())) for key in keys_of(group)}
    return {key: text for key, text in said.items() if text.strip("; ")}


def _leftovers(group: str, subject: SubjectWords) -> Iterator[str]:
    keys, about = keys_of(group), name_words(subject) or group
    for topic, words in subject.words.items():
        if topic not in keys and topic not in NAME_PARTS:
            yield f"{about}: {topic} {', '.join(words)}"
    for code in subject.codes.keys() - {box.code for box in GROUPS[group][1]}:
        yield f"{about}: {code} {', '.join(subject.codes[code])}"
    for document in () if PLATE in keys else subject.documents:
        parts = (*document.words.values(), *document.codes.values())
        yield f"{about}: driver license {' '.join(word for each in parts for word in each)}"


class Writer:
    """Writes a form out, and notes each box that cannot be read."""

    def __init__(self, zone: ZoneInfo, now: datetime) -> None:
        self.zone, self.now = zone, now
        self.faults: dict[str, str] = {}
        """By the box's name, such as `children-0-born`."""

    def body(self, form: AlertForm, status: str, issued: datetime, areas: list[Area]) -> str:
        def group(name: str) -> str:
            return "".join(
                self._subject(form, name, n) for n in range(len(form.groups.get(name, ())))
            )

        texts = (("en", form.english), ("es", form.spanish))
        alert = node(
            "n2-aa:AmberAlert",
            leaf("n2-aa:AmberAlertID", form.id),
            nested(
                "n2-aa:AmberAlertDateTime/nc:DateTime", issued.astimezone(self.zone).isoformat()
            ),
            leaf("n2-aa:AmberAlertStatusText", status),
            group("contacts"),
            *map(target, areas),
            *(
                node(
                    "n2-aa:AmberAlertShortMessage",
                    leaf("nc:MessageText", line.strip(), f' xml:lang="{tag}"'),
                )
                for tag, text in texts
                for line in text.splitlines()
            ),
            *map(group, list(GROUPS)[1:]),
        )
        prefixes = declarations("n2-aa", "nc", "j", "gw")
        return node("n2:NLETSMailData", alert, attributes=f' n2:key="AA"{prefixes}')

    def _subject(self, form: AlertForm, group: str, position: int) -> str:
        (tag, boxes), values = GROUPS[group], form.groups[group][position]
        filled = []
        for box in boxes:
            *parents, last = box.path.split("/")
            name, texts = f"{group}-{position}-{box.key}", _parts(values.get(box.key, ""))
            if box.key == PLATE:
                elements = self._plates(values, f"{group}-{position}-{PLATE_EXPIRY}")
            else:
                if box.key == Topic.CIRCUMSTANCES:
                    texts += [COMPLETE] * form.is_complete
                    texts += [_REMARKS + form.remarks] * bool(form.remarks)
                elements = [self._element(last, text, name) for text in texts]
            filled += [(parents, element) for element in elements if element]
        return node(tag, _within_parents(filled))

    def _element(self, tag: str, text: str, name: str) -> str:
        if not text:
            return ""
        if tag == "nc:ItemModelYearDate" and not re.fullmatch("[12][0-9]{3}", text):
            self.faults[name] = "Give one year, or move these words to the description."
        elif tag not in ("nc:Date", "j:MissingPersonLastSeenDate"):
            return leaf(tag, text)
        elif (when := times.read(text, self.zone, self.now)) is None:
            self.faults[name] = "Write a date such as 4/12/2026, or 4/12/2026 5:40 PM."
        elif tag == "nc:Date":
            return leaf(tag, when.day)
        elif when.instant:
            return nested(f"{tag}/nc:DateTime", when.instant.astimezone(self.zone).isoformat())
        else:
            return nested(f"{tag}/nc:Date", when.day)
        return ""

    def _plates(self, values: Values, name: str) -> list[str]:
        keys = PLATE, PLATE_STATE, PLATE_TYPE, PLATE_EXPIRY
        plates = []
        for number, state, kind, expiry in zip_longest(
            *(_parts(values.get(key, "")) for key in keys), fillvalue=""
        ):
            year = re.search("20[0-9]{2}", expiry)
            if expiry and not year:
                self.faults[name] = "Give the year with four digits."
            identification = node(
                "j:ConveyanceRegistrationPlateIdentification",
                leaf(_ID, number),
                nested("nc:IdentificationJurisdiction/nc:LocationStateName", state),
                nested("nc:IdentificationExpirationDate/nc:YearDate", year and year[0]),
            )
            category = leaf("j:ConveyanceRegistrationPlateCategoryText", kind)
            plates.append(node("j:ConveyanceRegistration", identification, category))
        return plates


def _parts(text: str) -> list[str]:
    return [each.strip() for each in text.split(";")] if text else []


def _within_parents(filled: list[tuple[list[str], str]]) -> str:
    """A role or an augmentation is written once around all that is in it."""
    parts = []
    for parent, run in groupby(filled, lambda each: "".join(each[0][:1])):
        inner = [(parents[1:], element) for parents, element in run]
        if not parent:
            parts += [element for _, element in inner]
        else:
            together = [inner] if _SHARED.fullmatch(parent) else [[each] for each in inner]
            parts += [node(parent, _within_parents(each)) for each in together]
    return "".join(parts)
