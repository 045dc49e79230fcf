"""An alert in the sender's own words, whichever form it came in."""

from enum import StrEnum

from msgspec import Struct

from gateway.ncic.records.image_data import Picture

MAX_TEXT_LENGTH = 2000
"""Words are read up to this length. The whole text stays in the stored and relayed message."""


COMPANION = "A companion, who is accused of nothing"
RESTRICTED = "Not for public release"
"""The standardized form has no element for either, so a description says it in these words."""
COMPLETE = "This version replaces all earlier ones"
"""Among a child's circumstances, it says that whatever is left out is withdrawn, but photos."""


class Topic(StrEnum):
    """What some words are about. The value is their label in MIS and in findings."""

    NAME = "name"
    GIVEN_NAME = "given name"
    MIDDLE_NAME = "middle name"
    SURNAME = "surname"
    SUFFIX = "suffix"
    BIRTH_DATE = "born"
    AGE = "age"
    SEX = "sex"
    RACE = "race"
    ETHNICITY = "ethnicity"
    HEIGHT = "height"
    WEIGHT = "weight"
    EYES = "eyes"
    HAIR = "hair"
    HAIR_LENGTH = "hair length"
    SKIN = "skin"
    BUILD = "build"
    CITIZENSHIP = "citizenship"
    SSN = "SSN"
    MARKS = "marks"
    CODED_MARKS = "marks in detail"
    """Words beside the sender's own code, which are not coded a second time."""
    EYEWEAR = "eyewear"
    MEDICAL = "medical"
    CAUTION = "caution"
    JEWELRY = "jewelry"
    CLOTHING = "wearing"
    DESCRIPTION = "description"
    RELATION = "relation"
    TRIBE = "tribal affiliation"
    CIRCUMSTANCES = "circumstances"
    LAST_SEEN = "last seen on"
    PLACE = "last seen at"
    COORDINATES = "coordinates"
    DIRECTION = "traveling"
    NIC = "NCIC number"
    ENTRY_KEY = "NCIC key"

    NUMBER = "number"
    STATE = "state"
    EXPIRY = "expires"
    PLATE_TYPE = "plate type"

    VIN = "VIN"
    YEAR = "year"
    MAKE = "make"
    MODEL = "model"
    STYLE = "style"
    COLOR = "color"
    SECOND_COLOR = "second color"
    INTERIOR = "interior"
    TAIL_NUMBER = "tail number"
    HULL_NUMBER = "hull number"

    AGENCY = "agency"
    TELEPHONE = "telephone"
    EMAIL = "email"
    WEBSITE = "website"

    ZIP_CODE = "ZIP code"
    COUNTY = "county"

    OTHER = "note"


class Role(StrEnum):
    """What a subject is to its alert."""

    CHILD = "child"
    SUSPECT = "suspect"
    VEHICLE = "vehicle"


class Photo(Struct, frozen=True, omit_defaults=True):
    """An image that came with an alert."""

    picture: Picture
    primary: bool = False
    of_a_feature: bool = False


class Source(Struct, frozen=True, array_like=True):
    """Where in a text a fact was read."""

    topic: Topic
    words: str
    start: int
    end: int
    """In characters, from the start of the text."""
    before: str
    quoted: str
    after: str


class SubjectWords(Struct, omit_defaults=True):
    """All that an alert says of one person, conveyance, place or contact."""

    words: dict[Topic, list[str]] = {}
    codes: dict[str, list[str]] = {}
    """Values that came as NCIC codes, by field."""
    aliases: list["SubjectWords"] = []
    documents: list["SubjectWords"] = []
    """A person's driver licenses, or a conveyance's plates."""
    photos: list[Photo] = []
    position: int = 0
    """Among the elements of its kind in the message, empty ones included."""
    sources: list[Source] = []
    inferred: bool = False
    """It was read from sentences, and not from labelled fields or elements."""
    companion: bool = False
    """Among the suspects: someone whom the child may be with, and who is accused of nothing."""
    restricted: bool = False
    """The text gives it after a line such as NOT FOR PUBLIC RELEASE."""
    additional: bool = False
    """A vehicle of an update that does not take the place of the earlier ones."""

    def add(self, topic: Topic, text: str) -> None:
        if text := " ".join(text[:MAX_TEXT_LENGTH].split()):
            self.words.setdefault(topic, []).append(text)

    def all(self, topic: Topic) -> list[str]:
        return self.words.get(topic) or []

    def first(self, topic: Topic) -> str:
        subject = self.words.get(topic)
        return subject[0] if subject else ""

    def joined(self, topic: Topic) -> str:
        return ", ".join(self.words.get(topic, ()))


class ShortMessage(Struct, frozen=True):
    """A sender's own text for phones or signs."""

    text: str
    language: str = ""


class Alert(Struct, omit_defaults=True):
    """One version of an alert."""

    id: str = ""
    issued: str = ""
    """An ISO date or time, as written."""
    status: str = ""
    children: list[SubjectWords] = []
    suspects: list[SubjectWords] = []
    vehicles: list[SubjectWords] = []
    aircraft: list[SubjectWords] = []
    vessels: list[SubjectWords] = []
    contacts: list[SubjectWords] = []
    targets: list[SubjectWords] = []
    messages: list[ShortMessage] = []
    remarks: list[str] = []
    """For law enforcement."""
    photos: list[Photo] = []
    """Those of a free-text alert, which does not say whom they show."""
    languages: list[str] = []
    case_number: str = ""
    """A free-text alert's. Unlike an id, it does not set two alerts apart."""
    nic: str = ""
    """The NCIC number by which a free-text update or cancel that names no child is known."""
    unplaced: list[str] = []
    """Labels in free text, such as HEIGHT, that may not be about a child or a suspect."""
    mentions: list[str] = []
    """The words of an update or a cancel that may be an earlier alert's name or number."""
    free_text: bool = False
    for_an_adult: bool = False
    """It calls itself a Silver Alert or the like."""
    found: list[SubjectWords] = []
    """Children who are no longer missing, while the alert may go on for others."""
    withdrawn: list[SubjectWords] = []
    """Vehicles that have been recovered or ruled out."""
    wrong_plates: list[str] = []
    others: list[SubjectWords] = []
    """People whom a follow-up names with no role. An earlier version may know them."""
    cleared: list[SubjectWords] = []
    """People who are no longer suspected."""

    is_complete: bool = False

    def described(self) -> list[SubjectWords]:
        return [*self.children, *self.suspects, *self.vehicles, *self.aircraft, *self.vessels]

    def sources(self) -> list[tuple[str, Source]]:
        """Each fact that was read from a text, after whom or what it is about."""
        groups = {
            "child": self.children,
            "suspect": self.suspects,
            "vehicle": self.vehicles,
            "contact": self.contacts,
            "withdrawn vehicle": self.withdrawn,
        }
        return [
            (kind if len(group) == 1 else f"{kind} {number}", source)
            for kind, group in groups.items()
            for number, subject in enumerate(group, 1)
            for source in subject.sources
        ]

    def all_photos(self) -> list[Photo]:
        """Those that are images indeed, the first child's primary one first."""
        groups = [*(subject.photos for subject in self.described()), self.photos]
        ordered = (each for group in groups for each in sorted(group, key=lambda p: not p.primary))
        return [photo for photo in ordered if photo.picture.media_type]
