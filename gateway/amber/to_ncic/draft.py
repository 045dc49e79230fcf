"""What an alert says each child's record should hold."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date

from msgspec import Struct

from gateway.amber import times
from gateway.amber.alert import Alert, Photo, Role, SubjectWords, Topic
from gateway.amber.to_ncic import remarks
from gateway.amber.to_ncic.coding import (
    Coder,
    Coding,
    age,
    boat,
    coded_name,
    name_words,
    short_name,
)
from gateway.amber.to_ncic.leftovers import leftovers, summary, uncoded_findings, without_a_field
from gateway.amber.to_ncic.remarks import Remark
from gateway.findings import Finding, Rule, quote
from gateway.ncic.context import Context
from gateway.ncic.edits.record_edits import MAX_PERSONS_WITH_INFORMATION, PHOTO_AVAILABLE
from gateway.ncic.records import names
from gateway.ncic.records.record import AlertSuspect, FieldSet, Identifier, PersonWithInformation
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes.descriptors import CAUTIONS
from gateway.ncic.spec.fields import AS_PWI, FIELDS, PWI_SUPPLEMENTAL, Fields
from gateway.wording import numbers
from gateway.wording.person import names as name_wording

ADULT = 18

_OF_A_SUSPECT = (
    *(Topic.CAUTION, Topic.AGE, Topic.BIRTH_DATE, Topic.SEX, Topic.RACE, Topic.HEIGHT),
    *(Topic.WEIGHT, Topic.HAIR, Topic.EYES),
)
# Where MIS is short, these give way to a doubtful plate or a nameless suspect.
_MINOR = (Topic.BUILD, Topic.HAIR_LENGTH, Topic.EYEWEAR, Topic.TRIBE, Topic.COORDINATES)


class Draft(FieldSet, frozen=True):
    """One child's record, before it is compared with what is on file."""

    persons: tuple[PersonWithInformation, ...] = ()
    vehicles: tuple[Fields, ...] = ()
    search_names: tuple[str, ...] = ()
    claimed_nic: str = ""
    uncertain: tuple[str, ...] = ()
    """Fields that the alert speaks of, but not clearly enough to code. A name on file stands."""
    photos: tuple[Photo, ...] = ()
    boat: Fields = {}
    """The first vessel, for a state that has fields for one."""


class Drafts(Struct):
    """The drafts of one version, with the account of their coding."""

    alert: Alert
    children: list[Draft]
    findings: list[Finding]
    coded_children: list[Coder]
    coded_suspects: list[Coder]
    coded_vehicles: list[Coder]
    conveyances: tuple[Fields, ...]
    """Those that can be searched for."""
    suspects: tuple[AlertSuspect, ...]
    adult: bool
    """All who are missing are 18 or over."""

    @property
    def coders(self) -> list[Coder]:
        return self.coded_children + self.coded_suspects + self.coded_vehicles

    @property
    def codings(self) -> list[Coding]:
        return [coding for coder in self.coders for coding in coder.codings]


def drafts(alert: Alert, sender: str, context: Context) -> Drafts:
    return _Drafter(alert, sender, context).drafts()


class _Drafter:
    def __init__(self, alert: Alert, sender: str, context: Context) -> None:
        zone = times.zone_of(sender, context.settings)

        def coders(role: Role, group: list[SubjectWords]) -> list[Coder]:
            return [
                Coder(
                    role, f"{role} {number}" if group[1:] else role.value, described, context, zone
                )
                for number, described in enumerate(group, 1)
            ]

        self.alert = alert
        self.maxima = context.settings.profile(sender).maxima
        self.today = dates.written(context.today)
        self.findings: list[Finding] = []
        self.children = [coder.person() for coder in coders(Role.CHILD, alert.children)]
        self.suspects = [coder.person() for coder in coders(Role.SUSPECT, alert.suspects)]
        self.vehicles = [coder.vehicle() for coder in coders(Role.VEHICLE, alert.vehicles)]
        self.conveyances = tuple(self._searchable_conveyances())
        issued = times.read(alert.issued, zone, context.now) if alert.issued else None
        day = issued.day if issued else context.today
        adults = [_is_an_adult(child, day) for child in self.children]
        self.adult = bool(adults or alert.for_an_adult) and all(
            alert.for_an_adult if each is None else each for each in adults
        )
        self.persons: list[PersonWithInformation] = []
        self.warnings: list[Remark] = []
        self.shared: list[Remark] = []

    def drafts(self) -> Drafts:
        for vehicle in self.vehicles:
            self.shared += [(f"{vehicle.subject} {label}", w) for label, w in leftovers(vehicle)]
        for suspect in self.suspects:
            self._place_suspect(suspect)
        for kind, group in (("aircraft", self.alert.aircraft), ("vessel", self.alert.vessels)):
            for described in group:
                self.shared.append((kind, summary(described)))
                self._report(f"the national file has no fields for the {kind}; it goes to MIS")
        children = [self._child(child) for child in self.children]
        coders = self.children + self.suspects + self.vehicles
        for coder in coders:
            self.findings += uncoded_findings(coder)
            self.findings += without_a_field(coder)
            for coding in coder.losses.shortened:
                message = f"{coder.subject}: {quote(coding.words)} is too long for {coding.field}"
                self._report(f"{message}, which holds {coding.code}", coding.field)
        suspects = tuple(map(_searchable_suspect, self.suspects))
        coded = self.children, self.suspects, self.vehicles
        sought = self.conveyances, suspects
        return Drafts(self.alert, children, self.findings, *coded, *sought, self.adult)

    def _report(self, message: str, field: str = "") -> None:
        self.findings.append(Finding(Rule.NOT_IN_RECORD, message, field))

    def _fit(
        self, field: str, subject: str, described: Iterable[Remark], reserved: int = 0
    ) -> Fields:
        text, cut = remarks.fit(described, FIELDS[field].longest - reserved)
        if cut:
            self._report(f"{subject}: {field} is too short for all of: {', '.join(cut)}", field)
        return {field: text} if text else {}

    def _place_suspect(self, suspect: Coder) -> None:
        """A suspect's caution is the suspect's: it goes in words, never in the child's CMC."""
        described = suspect.subject_words
        cautions = [*described.all(Topic.CAUTION), *_caution_words(described)]
        self.warnings += [(f"{suspect.subject} caution", words) for words in cautions]
        if reason := self._why_not_a_person_with_information(suspect):
            label = "may be with" if described.companion else suspect.subject
            self.shared.append((label, summary(described, skipped=Topic.CAUTION)))
            found_by = "an inquiry by name finds the alert"
            found_by = found_by if short_name(described) else "the words are kept"
            self._report(
                f"{suspect.subject} {reason}, so is no person with information; {found_by}"
            )
            return
        held = _described(suspect, self._report, PWI_SUPPLEMENTAL, AS_PWI)
        # MPF 10.5: PMI must say whom to contact.
        contact = ", ".join(
            words
            for each in self.alert.contacts
            for words in (*each.all(Topic.AGENCY), *each.all(Topic.TELEPHONE))
        )
        guidance = [
            ("", "suspect in an alert" if self.adult else "suspect in an AMBER alert"),
            *(("caution", words) for words in cautions),
            ("contact", contact or "the ORI of this record"),
            *((Topic.AGE, words) for words in described.all(Topic.AGE)),
            *leftovers(suspect),
            *(("license", summary(document)) for document in described.documents),
            *((topic, described.joined(topic)) for topic in (Topic.CITIZENSHIP, Topic.JEWELRY)),
        ]
        fields = {**held.fields, **self._fit("PMI", suspect.subject, guidance)}
        self.persons.append(PersonWithInformation(fields, held.supplements))

    def _why_not_a_person_with_information(self, suspect: Coder) -> str:
        name = suspect.fields.get("NAM")
        numbers = {*suspect.lists.get("DOB", ()), *suspect.lists.get("SOC", ())}
        if suspect.subject_words.companion:
            return "is only said to be with the child"
        if not name or not numbers:
            return "has no certain name with a birth date or SSN"
        if len(self.persons) == MAX_PERSONS_WITH_INFORMATION:
            return "is one more than the two persons with information that a record holds"
        if any(name in person.names for person in self.persons):
            return "has the name of another suspect"
        for child in self.children:
            same = numbers & {*child.lists.get("DOB", ()), *child.lists.get("SOC", ())}
            if same and child.fields.get("NAM") == name:
                return "has the child's name and birth date or SSN"
        return ""

    def _child(self, child: Coder) -> Draft:
        described = child.subject_words
        self._last_contact(child)
        if jewelry := child.lists.pop("JWT", None):
            child.fields["JWT"] = ",".join(jewelry[:17])
        worn = [("", words) for words in described.all(Topic.JEWELRY)]
        child.fields |= self._fit("JWL", child.subject, worn)
        if "MPC" in described.codes:
            child.fields["MPC"] = described.codes["MPC"][0]
        endangered = described.first(Topic.ENTRY_KEY).upper().replace("-", "").replace(" ", "")
        child.fields["MNP"] = "MP" if self.adult else "AA"
        # A Silver Alert tells of danger, and not of an abduction.
        is_endangered = self.adult and self.alert.for_an_adult
        is_endangered |= endangered.startswith(("EME", "ENDANGERED"))
        child.fields["MKE"] = "EME" if is_endangered else "EMI"

        photos = described.photos + (self.alert.photos if len(self.children) == 1 else [])
        photos = [photo for photo in photos if photo.picture.media_type]
        own = list(leftovers(child))
        if "DOB" not in child.lists:
            own[:0] = [(Topic.AGE, words) for words in described.all(Topic.AGE)]
        urgent = [remark for remark in own if remark[0] in (Topic.NAME, Topic.MEDICAL)]
        general = [("remarks", words) for words in self.alert.remarks]
        urgent += [remark for remark in general if remark[1].startswith("CAUTION")]
        minor = [remark for remark in own if remark[0] in _MINOR]
        major = [remark for remark in own if remark[0] not in _MINOR]
        everything = [*urgent, *self.warnings, *major, *self.shared, *minor, *general]
        needs_caveat = photos and not {"HGT", "WGT"} <= child.fields.keys()
        reserved = len(PHOTO_AVAILABLE) + 2 if needs_caveat else 0
        child.fields |= self._fit("MIS", child.subject, everything, reserved)

        held = _described(child, self._report, self.maxima, vehicles=self.vehicles)
        return Draft(
            held.fields,
            held.supplements,
            tuple(self.persons),
            self.conveyances,
            _search_names(child),
            "".join(described.first(Topic.NIC).upper().removeprefix("NIC/").split()),
            tuple(coding.field for coding in child.losses.uncoded if coding.field != "NAM"),
            tuple(sorted(photos, key=lambda photo: not photo.primary)),
            boat(self.alert.vessels[0]) if self.alert.vessels else {},
        )

    def _last_contact(self, child: Coder) -> None:
        child.fields |= child.one(child.subject_words, Topic.LAST_SEEN, "DLC", child.date)
        day = child.fields.get("DLC")
        if day and day > self.today:
            child.drop(child.fields, "DLC", "date of last contact must not be later than today")
        elif day and day < child.lists.get("DOB", [""])[0]:
            child.drop(child.fields, "DLC", "date of last contact is before the date of birth")

    def _searchable_conveyances(self) -> Iterator[Fields]:
        for vehicle in self.vehicles:
            # A VIN that failed an edit of the whole vehicle is still worth a hit.
            vin = (numbers.vin(vehicle.subject_words.first(Topic.VIN)) or "")[-20:]
            for plate in vehicle.documents or [{}]:
                if whole := {**plate, **({"VIN": vin} if vin else {}), **vehicle.fields}:
                    yield whole
        for described in self.alert.aircraft:
            # MPF 1.9: NCIC takes an aircraft's tail number as its plate.
            if tail := numbers.plate(described.first(Topic.TAIL_NUMBER)):
                yield {"LIC": tail[:10], "VMA": "AERO"}


def _described(
    coder: Coder,
    report: Callable[[str, str], None],
    maxima: Mapping[str, int],
    renamed: dict[str, str] | None = None,
    vehicles: Iterable[Coder] = (),
) -> FieldSet:
    """The first value of each kind goes in the base record, and the others are supplemental."""
    fields = dict(coder.fields)
    extra = []
    for code, values in coder.lists.items():
        in_base = code != "AKA"
        fields |= {code: values[0]} if in_base else {}
        extra += [Identifier(code, (v,)) for v in values[in_base:] if v != fields.get("NAM")]
    if renamed:
        fields = {renamed[code]: value for code, value in fields.items() if code in renamed}
        extra = [Identifier(renamed[e.code], e.values) for e in extra if e.code in renamed]
    else:
        fields |= coder.documents[0] if coder.documents else {}
        extra += [Identifier.of("OLN", document) for document in coder.documents[1:]]
    for position, vehicle in enumerate(v for v in vehicles if v.fields or v.documents):
        plates = vehicle.documents
        if position == 0:
            fields |= {**vehicle.fields, **(plates[0] if plates else {})}
        elif vehicle.fields:
            extra.append(Identifier.of("VIN", vehicle.fields))
        extra += [Identifier.of("LIC", plate) for plate in plates[position == 0 :]]

    kept: list[Identifier] = []
    room = dict(maxima)
    for identifier in dict.fromkeys(extra):
        code = identifier.code
        if room[code] == 0:
            report(f"{coder.subject}: a record holds {maxima[code]} supplemental {code}", code)
        elif identifier != Identifier.of(code, fields):
            room[code] -= 1
            kept.append(identifier)
    return FieldSet(fields, tuple(kept))


def _is_an_adult(person: Coder, issued: date) -> bool | None:
    """On the day of the alert, by both the birth date and the stated age. None without either."""
    told = (age(person.subject_words, b, issued) for b in ("", *person.lists.get("DOB", ())[:1]))
    ages = [each for each in told if each is not None]
    return min(ages) >= ADULT if ages else None


def _searchable_suspect(suspect: Coder) -> AlertSuspect:
    described = suspect.subject_words
    words = [coded_name(each) or name_words(each) for each in (described, *described.aliases[:10])]
    readings = dict.fromkeys(name for each in words for name in name_wording.possible_names(each))
    if name := suspect.fields.get("NAM"):
        readings = {name: None, **readings}
    looks = [(t, described.joined(t)) for t in _OF_A_SUSPECT if t in described.words]
    told: list[Remark] = [
        ("", name or name_words(described)),
        *(("caution", each) for each in _caution_words(described)),
        *looks,
    ]
    born = suspect.lists.get("DOB", [""])[0]
    description = remarks.fit(told, 300)[0]
    return AlertSuspect(tuple(readings), description, born, suspect.age, described.companion)


def _caution_words(described: SubjectWords) -> list[str]:
    return [CAUTIONS[code] for code in described.codes.get("CMC", ()) if code in CAUTIONS]


def _search_names(child: Coder) -> tuple[str, ...]:
    words = coded_name(child.subject_words) or name_words(child.subject_words)
    entered = names.exact(child.fields.get("NAM", ""))
    readings = name_wording.possible_names(words)
    return tuple(name for name in readings if names.surname(name) != names.surname(entered))
