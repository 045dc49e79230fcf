"""The public form of an alert. It is built up from what may be shown, never by striking out."""

import re
from datetime import date
from itertools import filterfalse

from msgspec import Struct

from gateway.amber import times
from gateway.amber.alert import Photo, Role, ShortMessage, SubjectWords, Topic
from gateway.amber.public.privacy import MEDICAL, PrivacyFilter, before_remark, is_medical_code
from gateway.amber.to_ncic.coding import Coder, name_words
from gateway.amber.to_ncic.draft import Drafts
from gateway.findings import Finding, Rule
from gateway.ncic.records.names import SUFFIXES
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes import descriptors, places, vehicles
from gateway.ncic.spec.fields import Fields
from gateway.wording.person import names

COMPANION = "companion"

SHOWN_OF_A_PERSON = (
    *(Topic.SEX, Topic.RACE, Topic.ETHNICITY, Topic.HEIGHT, Topic.WEIGHT, Topic.HAIR),
    *(Topic.HAIR_LENGTH, Topic.EYES, Topic.EYEWEAR, Topic.SKIN, Topic.BUILD, Topic.MARKS),
    *(Topic.CODED_MARKS, Topic.CLOTHING, Topic.JEWELRY, Topic.DESCRIPTION, Topic.PLACE),
    Topic.DIRECTION,
)
SHOWN_OF_A_CONVEYANCE = (
    *(Topic.COLOR, Topic.SECOND_COLOR, Topic.YEAR, Topic.MAKE, Topic.MODEL, Topic.STYLE),
    *(Topic.INTERIOR, Topic.TAIL_NUMBER, Topic.DESCRIPTION),
)
SHOWN_OF_A_CONTACT = (Topic.AGENCY, Topic.TELEPHONE, Topic.EMAIL, Topic.WEBSITE)

_COLORS = {
    "BLK": "black",
    "BLN": "blond",
    "BLU": "blue",
    "BRO": "brown",
    "GRN": "green",
    "GRY": "gray",
    "HAZ": "hazel",
    "MAR": "maroon",
    "MUL": "multicolored",
    "ONG": "orange",
    "PLE": "purple",
    "PNK": "pink",
    "RED": "red",
    "SDY": "sandy",
    "WHI": "white",
}
_STYLES = {"2D": "2-door", "4D": "4-door", "LL": "SUV", "PK": "pickup", "VN": "van", "SD": "sedan"}
_REGIONS = places.STATES | places.TERRITORIES | places.PROVINCES | places.MEXICAN_STATES
_OF_ONE_OR_TWO_WORDS = (Topic.SEX, Topic.RACE, Topic.HEIGHT, Topic.WEIGHT, Topic.HAIR, Topic.EYES)
_IS_A_REMARK = re.compile(r"\b(?:suspect|abductor|child|victim|mother|father)\b", re.IGNORECASE)
_SAYS_NOTHING = re.compile(r"(?:UNK|UNKNOWN|NONE|N/A|NOT KNOWN|FNU,? ?LNU)\.?", re.IGNORECASE)
_OF_A_CHILD = re.compile(r"\bAMBER ALERT|\bALERTA AMBER|\bCHILD\b", re.IGNORECASE)
# Not "de", "la" or "el", which English messages have in the names of places.
_SPANISH_WORDS = frozenset(
    """alerta llame llamar placa placas niño niña niños niñas menor años secuestro
    secuestrado secuestrada desaparecido desaparecida sospechoso vehículo vehiculo camioneta visto
    última ultima vez en con si un una por al y""".split()
)


class Shown(Struct, omit_defaults=True):
    """A person or a conveyance, in plain words."""

    words: dict[Topic, str] = {}
    codes: Fields = {}
    """SEX and VCO, from which a text can be composed in another language."""
    plates: list[tuple[str, str]] = []
    """Each number with its state, which may be empty."""
    photos: list[Photo] = []
    kind: str = ""
    seen_at: str = ""
    """HH:MM on the day last seen, by the sender's clock."""


class PublicAlert(Struct, omit_defaults=True):
    """All that the public may be told of an alert."""

    children: list[Shown]
    suspects: list[Shown] = []
    conveyances: list[Shown] = []
    contacts: list[Shown] = []
    messages: list[ShortMessage] = []
    photos: list[Photo] = []
    id: str = ""
    spanish: bool = False
    adult: bool = False

    def all_photos(self) -> list[Photo]:
        shown = self.children + self.suspects + self.conveyances
        return [photo for each in shown for photo in each.photos] + self.photos


def public_form(drafted: Drafts, today: date) -> tuple[PublicAlert, list[Finding]]:
    alert = drafted.alert
    people = drafted.coded_children + drafted.coded_suspects
    births = (born for coder in people for born in coder.lists.get("DOB", ()))
    years = (int(coder.fields["DLC"][:4]) for coder in people if "DLC" in coder.fields)
    privacy = PrivacyFilter(alert, births, min(years, default=today.year))
    editor = _Editor(privacy)
    told = [m for m in alert.messages if not (drafted.adult and _OF_A_CHILD.search(m.text))]
    messages = [_with_language(m) for m in told if editor.may_show("short message", m.text)]
    conveyances = [
        *(
            editor.vehicle(coder)
            for coder in drafted.coded_vehicles
            if not coder.subject_words.restricted
        ),
        *(editor.conveyance("aircraft", subject_words) for subject_words in alert.aircraft),
        *(editor.conveyance("vessel", subject_words) for subject_words in alert.vessels),
    ]
    contacts = [editor.listed("contact", each, SHOWN_OF_A_CONTACT) for each in alert.contacts]
    form = PublicAlert(
        children=[editor.person(coder) for coder in drafted.coded_children],
        suspects=_not_empty(
            [
                editor.person(coder)
                for coder in drafted.coded_suspects
                if not coder.subject_words.restricted
            ]
        ),
        conveyances=_not_empty(conveyances),
        contacts=sorted(_not_empty(contacts), key=lambda each: Topic.TELEPHONE not in each.words),
        messages=messages,
        photos=_photos(alert.photos),
        adult=drafted.adult,
        id="" if privacy.objection(alert.id) else alert.id,
        spanish=any(map(is_spanish, [*alert.languages, *(each.language for each in messages)])),
    )
    return form, list(dict.fromkeys(editor.findings))


def is_spanish(language: str) -> bool:
    return language.lower().partition("-")[0] in ("es", "spa")


def _with_language(message: ShortMessage) -> ShortMessage:
    """Few senders write xml:lang, and Spanish must not take the place of the English text."""
    if message.language:
        return message
    words = _SPANISH_WORDS.intersection(re.findall(r"\w+", message.text.lower()))
    return ShortMessage(message.text, "es") if len(words) >= 3 else message


def _not_empty(group: list[Shown]) -> list[Shown]:
    return [shown for shown in group if shown.words or shown.plates or shown.photos]


def _photos(photos: list[Photo]) -> list[Photo]:
    shown = (photo for photo in photos if photo.picture.media_type and not photo.of_a_feature)
    return sorted(shown, key=lambda photo: not photo.primary)


class _Editor:
    def __init__(self, privacy: PrivacyFilter) -> None:
        self.privacy = privacy
        self.findings: list[Finding] = []

    def may_show(self, what: str, text: str) -> bool:
        if objection := self.privacy.objection(text):
            self._withhold(what, objection)
        return not objection

    def _withhold(self, what: str, objection: str) -> None:
        message = f"{what} seems to hold {objection}, and is left out of the public form"
        self.findings.append(Finding(Rule.WITHHELD, message, fix="reword it in an update"))

    def listed(
        self,
        subject: str,
        subject_words: SubjectWords,
        topics: tuple[Topic, ...],
        plain: dict[Topic, str] | None = None,
    ) -> Shown:
        """The listed topics: in plain words where they were coded, else in the sender's."""
        words, plain = {}, plain or {}
        for topic in topics:
            if topic in plain:
                text = plain[topic]
            elif topic in subject_words.words:
                text = self._allowed(subject, topic, subject_words.words[topic])
            else:
                continue
            if text:
                words[topic] = text
        return Shown(words, photos=_photos(subject_words.photos) if subject_words.photos else [])

    def _allowed(self, subject: str, topic: Topic, phrases: list[str]) -> str:
        told = filterfalse(_SAYS_NOTHING.fullmatch, phrases)
        if topic in _OF_ONE_OR_TWO_WORDS and any(map(_IS_A_REMARK.search, phrases)):
            self._withhold(f"{subject}: {topic}", "a remark")
            return ""
        return ", ".join([text for text in told if self.may_show(f"{subject}: {topic}", text)])

    def person(self, coder: Coder) -> Shown:
        subject_words, fields = coder.subject_words, coder.fields
        plain = _descriptors_in_words(fields)
        if len(subject_words.joined(Topic.HAIR).split()) > 1:
            plain.pop(Topic.HAIR, None)
        shown = self.listed(coder.subject, subject_words, SHOWN_OF_A_PERSON, plain)
        marks = {
            Topic.MARKS: subject_words.joined(Topic.MARKS),
            Topic.CODED_MARKS: ", ".join(subject_words.codes.get("SMT", ())),
        }
        for topic, codes in marks.items():
            if is_medical_code(codes) and topic in shown.words:
                del shown.words[topic]
                self._withhold(f"{coder.subject}: {topic}", MEDICAL)
        words = {}
        if (name := self._name(coder)) and not _SAYS_NOTHING.fullmatch(name):
            words[Topic.NAME] = _in_speaking_order(name) if "NAM" in fields else name
        years = coder.age
        described = subject_words.first(Topic.AGE)
        # "Late 40s" of a suspect, or "3 months" of a baby, tells more than a count of years.
        prefer_words = not years or coder.role is Role.SUSPECT
        if described and prefer_words and self.may_show(f"{coder.subject}: age", described):
            words[Topic.AGE] = described
        elif years is not None:
            words[Topic.AGE] = str(years) if years else "under 1"
        if last_seen := dates.parse(fields.get("DLC", "")):
            shown.words[Topic.LAST_SEEN] = last_seen.isoformat()
            when = times.read(subject_words.first(Topic.LAST_SEEN), coder.zone, coder.context.now)
            if (
                when
                and when.instant
                and (local := when.instant.astimezone(coder.zone)).date() == last_seen
            ):
                shown.seen_at = f"{local:%H:%M}"
        shown.words = words | shown.words
        shown.kind = COMPANION if subject_words.companion else ""
        shown.codes = {"SEX": fields["SEX"]} if "SEX" in fields else {}
        return shown

    def _name(self, coder: Coder) -> str:
        """A remark after a name is withheld; the name before it is not."""
        name = name_words(coder.subject_words)
        if self.may_show(f"{coder.subject}: name", name) and names.is_name_like(name):
            return name
        shown = before_remark(name)
        shown = "" if self.privacy.objection(shown) or not names.is_name_like(shown) else shown
        if name and not shown and not _SAYS_NOTHING.fullmatch(name):
            self._withhold(f"{coder.subject}: name", "words that are no name")
        return shown

    def conveyance(
        self, kind: str, subject_words: SubjectWords, plain: dict[Topic, str] | None = None
    ) -> Shown:
        shown = self.listed(kind, subject_words, SHOWN_OF_A_CONVEYANCE, plain)
        shown.kind = kind
        for plate in subject_words.documents:
            number = plate.first(Topic.NUMBER)
            code = "".join(plate.codes.get("LIS", ())[:1])
            state = plate.first(Topic.STATE) or _REGIONS.get(code, code)
            # A car that has no plate is worth telling of.
            is_told = number.upper() == "NONE" or not _SAYS_NOTHING.fullmatch(number)
            if number and is_told and self.may_show(f"{kind}: plate", number):
                shown.plates.append(
                    (number, state if self.may_show(f"{kind}: state", state) else "")
                )
        return shown

    def vehicle(self, coder: Coder) -> Shown:
        fields, subject_words = coder.fields, coder.subject_words
        make = fields.get("VMA", "")
        in_words = {
            Topic.MAKE: vehicles.MAKES.get(make, make),
            Topic.MODEL: vehicles.MODELS.get(make, {}).get(fields.get("VMO", "")),
            Topic.STYLE: _STYLES.get(fields.get("VST", "")),
            Topic.COLOR: vehicles.COLORS.get(fields.get("VCO", "")[:3]),
            Topic.SECOND_COLOR: vehicles.COLORS.get(fields.get("VCO", "")[4:]),
        }
        # The sender's "Silverado 1500" or "dark red" is better than our words; its "SLV" is not.
        codes = {*fields.values(), *fields.get("VCO", "").split("/"), ""}
        written = {topic: subject_words.first(topic).upper() for topic in in_words}
        plain = {t: w for t, w in in_words.items() if w and written[t] in (*codes, w.upper())}
        if Topic.COLOR not in plain and Topic.SECOND_COLOR not in subject_words.words:
            plain.pop(Topic.SECOND_COLOR, None)
        shown = self.conveyance("vehicle", subject_words, plain)
        shown.codes = {"VCO": fields["VCO"]} if "VCO" in fields else {}
        return shown


def _descriptors_in_words(fields: Fields) -> dict[Topic, str]:
    words = {
        topic: table.get(fields[code], "") if fields[code] != "U" else ""
        for topic, code, table in (
            (Topic.SEX, "SEX", descriptors.SEXES),
            (Topic.RACE, "RAC", descriptors.RACES),
            (Topic.ETHNICITY, "ETN", {"H": "Hispanic or Latino"}),
            (Topic.HAIR, "HAI", _COLORS),
            (Topic.EYES, "EYE", _COLORS),
        )
        if code in fields and fields[code] != "XXX"
    }
    if fields.get("HGT", "").isdigit():
        feet, inches = int(fields["HGT"][0]), int(fields["HGT"][1:])
        words[Topic.HEIGHT] = f"{feet} ft {inches} in" if inches else f"{feet} ft"
    if fields.get("WGT", "").isdigit():
        words[Topic.WEIGHT] = f"{int(fields['WGT'])} pounds"
    return words


def _in_speaking_order(name: str) -> str:
    """With the sender's own accents and capitals, unless it is all capitals."""
    surname, comma, given = (part.strip() for part in name.partition(","))
    is_inverted = comma and given.upper().strip(".") not in SUFFIXES
    given, _, suffix = given.partition(",")
    spoken = f"{given} {surname}{suffix}" if is_inverted else name
    if not spoken.isupper():
        return spoken
    return " ".join(
        word if word in ("II", "III", "IV") else word.title() for word in spoken.split()
    )
