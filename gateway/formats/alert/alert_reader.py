"""An AA body to the typed alert. Whatever has no topic is kept as a note; nothing is dropped."""

import re
from collections.abc import Callable
from datetime import date
from functools import lru_cache
from hashlib import sha256

from lxml import etree
from msgspec import msgpack

from gateway.amber import free_text, status
from gateway.amber.alert import (
    COMPANION,
    COMPLETE,
    MAX_TEXT_LENGTH,
    RESTRICTED,
    Alert,
    Photo,
    ShortMessage,
    SubjectWords,
    Topic,
)
from gateway.amber.free_text import elements
from gateway.formats.alert.elements import CODES, GROUPS, TOPIC_OF
from gateway.formats.nlets import plain_text
from gateway.formats.nlets.envelope import Message
from gateway.formats.validation import unmodeled
from gateway.formats.xml.namespaces import Element, local, mark_in, q
from gateway.formats.xml.parsing import UnreadableError, over_limit
from gateway.wording.places import iso_country

MAX_DESCRIBED = 100
"""People and conveyances in one alert."""
_MAX_REFERENCES = 200

_LANGUAGE, _REFERENCE, _ID = q("xml:lang"), q("structures:ref"), q("structures:id")
_FOUND = f"{q('j:MissingPersonFoundDate')}/*"
_TWO_NUMBERS = re.compile(r"(\d+(?:\.\d+)?) (\d+(?:\.\d+)?)")
_OF_THE_SAME = re.compile("(RoleOfPerson|Augmentation)$")
_UNITS = {"ANN": "years", "MON": "months", "WEE": "weeks", "DAY": "days", "HUR": "hours"}
_LANGUAGES = etree.XPath(".//@xml:lang", smart_strings=False)
_NOT_DESCRIPTIVE = frozenset(
    map(
        q,
        (
            "n2-aa:NCICEntryMadeIndicator",
            "nc:MeasureEstimatedIndicator",
            "nc:PersonNameCategoryCode",
            "nc:PersonNameCategoryText",
        ),
    )
)
_IMAGES = tuple(
    map(
        q,
        (
            "nc:Image",
            "nc:PersonDigitalImage",
            "nc:ItemImage",
            "nc2:Image",
            "nc2:PersonDigitalImage",
        ),
    )
)


def read(message: Message, today: date) -> Alert:
    reader = _Reader(message)
    standardized = next(message.body.iterchildren(q("n2-aa:AmberAlert")), None)
    # What is inside an unmodeled element may be about someone else, such as a witness.
    with unmodeled.set_aside(message.unmodeled):
        alert = (
            reader.free_text(today) if standardized is None else reader.standardized(standardized)
        )
    if len(alert.described()) > MAX_DESCRIBED:
        raise UnreadableError(over_limit(f"{MAX_DESCRIBED} people and conveyances"))
    if standardized is not None:
        elements.complete(alert, today)
    return alert


def digest(message: Message, alert: Alert) -> str:
    """The same for the same content, whatever its prefixes, padding, encoding or header."""
    text = etree.tostring(message.body, method="text", encoding="utf-8", with_tail=False)
    return sha256(msgpack.encode((alert, b"".join(text.split()), list(message.blobs)))).hexdigest()


def _is_an_update(alert: Alert) -> bool:
    return status.read(alert.status).action is status.Action.UPDATE


def _read_standing(subject: SubjectWords, alert: Alert) -> None:
    if COMPLETE in (circumstances := subject.all(Topic.CIRCUMSTANCES)):
        alert.is_complete = True
        circumstances.remove(COMPLETE)
        subject.words = {topic: words for topic, words in subject.words.items() if words}
    if descriptions := subject.words.pop(Topic.DESCRIPTION, None):
        subject.companion, subject.restricted = (
            COMPANION in descriptions,
            RESTRICTED in descriptions,
        )
        if others := [each for each in descriptions if each not in (COMPANION, RESTRICTED)]:
            subject.words[Topic.DESCRIPTION] = others


class _Reader:
    def __init__(self, message: Message) -> None:
        self.message = message
        self.references = 0
        self.units: dict[Element, str] = {}
        self.unmodeled: dict[Element, list[tuple[bool, Element]]] = {}
        """By the subject's element; each after whether it speaks of that subject directly."""
        for each in message.unmodeled:
            *path, subject, _, _, _ = each.iterancestors()
            if "Unit" in local(each.tag) and path and not len(each):
                self.units[path[0]] = _UNITS.get(each.text or "", each.text or "")
            elif each.tag not in unmodeled.EQUIVALENTS:
                is_direct = all(_OF_THE_SAME.search(str(parent.tag)) for parent in path)
                self.unmodeled.setdefault(subject, []).append((is_direct, each))
        # A reference may be to a person inside an element that is about to be set aside.
        self.by_id = self._ids() if message.unmodeled else None

    def _ids(self) -> dict[str | None, Element]:
        return {each.get(_ID): each for each in self.message.body.iter(etree.Element)}

    def free_text(self, today: date) -> Alert:
        body, text = self.message.body, self.message.text
        category = text(body.find(q("n2:AmberAlertCategoryText")))
        alert = free_text.read(text(body.find(q("n2:MailMessageText"))), category, today)
        subject = SubjectWords()
        for image in body.iterchildren(*_IMAGES):
            self._photo(image, subject)
        alert.photos = subject.photos
        return alert

    def standardized(self, root: Element) -> Alert:
        alert = Alert(languages=sorted(set(_LANGUAGES(root))))
        seen: dict[str, int] = {}
        for child in root:
            tag = str(child.tag)
            if group := GROUPS.get(tag):
                subject = SubjectWords()
                self._children(child, subject)
                for is_direct, each in self.unmodeled.get(child, ()):
                    self._beyond_the_subset(each, subject, group, is_direct=is_direct)
                subject.position = seen[group] = seen.get(group, -1) + 1
                if subject.words or subject.codes or subject.documents or subject.photos:
                    getattr(alert, group).append(subject)
                    _read_standing(subject, alert)
                    if child.find(_FOUND) is not None and _is_an_update(alert):
                        alert.found.append(subject)
            elif tag == q("n2-aa:AmberAlertShortMessage"):
                for text in child.iterchildren(q("nc:MessageText")):
                    if words := self._words(text):
                        alert.messages.append(ShortMessage(words, text.get(_LANGUAGE, "").strip()))
            elif tag == q("n2-aa:AmberAlertID"):
                alert.id = self._words(child)[:200]
            elif tag == q("n2-aa:AmberAlertDateTime"):
                alert.issued = self._words(child)
            elif tag == q("n2-aa:AmberAlertStatusText"):
                alert.status = self._words(child)
        return alert

    def _beyond_the_subset(
        self, element: Element, subject: SubjectWords, group: str, *, is_direct: bool
    ) -> None:
        tag = str(element.tag)
        if is_direct and tag.endswith("Augmentation"):
            for child in element:
                self._beyond_the_subset(child, subject, group, is_direct=True)
        elif is_direct and tag == q("j:ConveyanceRegistration"):
            self._document(element, subject)
        elif is_direct and tag == q("j:ConveyanceRegistrationPlateIdentification"):
            self._children(element, plate := SubjectWords())
            subject.documents.append(plate)
        elif is_direct and (tag, element.text) == (q("nc:PersonCitizenshipFIPS10-4Code"), "US"):
            subject.codes.setdefault("CTZ", []).append("US")
        elif tag.endswith("TelephoneNumber") and group == "contacts":
            parts = [(local(each.tag), each.text) for each in element if each.text]
            number = "-".join(text for name, text in parts if "Suffix" not in name)
            subject.add(Topic.TELEPHONE, "+" * ("International" in tag) + number)
        else:
            subject.add(Topic.OTHER, ", ".join(plain_text.lines(element)).replace(":,", ":"))

    def _resolved(self, element: Element) -> Element:
        """NIEM lets an element stand for another by structures:ref."""
        target = element.get(_REFERENCE)
        if target is None:
            return element
        self.references += 1
        if self.references > _MAX_REFERENCES:
            raise UnreadableError(over_limit(f"{_MAX_REFERENCES} references"))
        if self.by_id is None:
            self.by_id = self._ids()
        return self.by_id.get(target.strip(), element)

    def _words(self, element: Element, separator: str = " ") -> str:
        if not len(element):
            text = element.text
            if text is not None:
                return " ".join(text[:MAX_TEXT_LENGTH].split())
            element = self._resolved(element)
        if not len(element) or mark_in(element):
            return " ".join(self.message.text(element)[:MAX_TEXT_LENGTH].split())
        parts = (self._words(c, separator) for c in element if c.tag not in _NOT_DESCRIPTIVE)
        return separator.join(filter(None, (*parts, self.units.get(element))))

    def _children(self, parent: Element, subject: SubjectWords) -> None:
        for child in parent if len(parent) else self._resolved(parent):
            self._describe(child, subject)

    def _describe(self, element: Element, subject: SubjectWords) -> None:
        tag = str(element.tag)
        if special := _SPECIAL.get(tag):
            special(self, element, subject)
        elif topic := TOPIC_OF.get(tag):
            text = None if len(element) else element.text
            subject.add(topic, text or self._words(element))
        elif field := CODES.get(tag):
            if (code := self._words(element)) and (field, code) != ("ETN", "U"):
                subject.codes.setdefault(field, []).append(code)
        elif not mark_in(element) if len(element) else element.text is None:
            self._children(element, subject)
        else:
            self._note(element, subject)

    def _note(self, element: Element, subject: SubjectWords) -> None:
        if element.tag not in _NOT_DESCRIPTIVE and (words := self._words(element, ", ")):
            subject.add(Topic.OTHER, f"{_title(local(element.tag))} {words}")

    def _name(self, element: Element, subject: SubjectWords) -> None:
        name = SubjectWords()
        self._children(element, name)
        kind = " ".join(each.text or "" for each in element if "Category" in str(each.tag))
        is_first = Topic.NAME not in subject.words and Topic.SURNAME not in subject.words
        for note in name.words.pop(Topic.OTHER, ()):
            subject.add(Topic.OTHER, note)
        if is_first and not re.search("alternate|alias|aka|nick", kind, re.IGNORECASE):
            subject.words.update(name.words)
        elif name.words:
            subject.aliases.append(name)

    def _document(self, element: Element, subject: SubjectWords) -> None:
        document = SubjectWords()
        self._children(element, document)
        if states := document.codes.pop("STATE", None):
            document.codes["OLS" if element.tag == q("j:DriverLicense") else "LIS"] = states
        if document.words or document.codes:
            subject.documents.append(document)

    def _postal_code(self, element: Element, subject: SubjectWords) -> None:
        # As bare words these three are not certain; in this element they are.
        names = {"GU": "Guam", "AS": "American Samoa", "MP": "Northern Mariana Islands"}
        code = self._words(element)
        subject.add(Topic.STATE, names.get(code, code))

    def _iso_country(self, element: Element, subject: SubjectWords) -> None:
        if code := iso_country(self._words(element)):
            subject.codes.setdefault("CTZ", []).append(code)
        else:
            self._note(element, subject)

    def _photo(
        self, element: Element, subject: SubjectWords, *, of_a_feature: bool = False
    ) -> None:
        element = element if len(element) else self._resolved(element)
        if picture := self.message.picture(element):
            primary = element.findtext(f".//{q('n2:ImagePrimaryIndicator')}") in ("true", "1")
            subject.photos.append(Photo(picture, primary, of_a_feature))

    def _feature(self, element: Element, subject: SubjectWords) -> None:
        words = []
        has_code = False
        for child in element:
            if child.tag == q("nc:PhysicalFeatureImage"):
                self._photo(child, subject, of_a_feature=True)
            elif child.tag in CODES:
                has_code = has_code or bool(child.text)
                self._describe(child, subject)
            else:
                words.append(self._words(child))
        subject.add(Topic.CODED_MARKS if has_code else Topic.MARKS, " ".join(words))

    def _jewelry(self, element: Element, subject: SubjectWords) -> None:
        for child in element:
            if child.tag in CODES:
                self._describe(child, subject)
            else:
                subject.add(Topic.JEWELRY, self._words(child))

    def _measure(self, element: Element, subject: SubjectWords) -> None:
        words = self._words(element)
        if any("Range" in str(child.tag) for child in element):
            # NIEM has the maximum first.
            words = _TWO_NUMBERS.sub(lambda n: " to ".join(sorted(n.groups(), key=float)), words)
        elif (
            element.tag == q("nc:PersonHeightMeasure")
            and len(element) == 1
            and words
            and element not in self.units
        ):
            # NCIC's "110" is 1 ft 10 in, but a bare number 110 may well be centimeters.
            words += "" if element[0].tag == q("nc:MeasureValueText") else " (no unit)"
        subject.add(TOPIC_OF[str(element.tag)], words)

    def _place(self, element: Element, subject: SubjectWords) -> None:
        for child in element if len(element) else self._resolved(element):
            if child.tag == q("nc:Location2DGeospatialCoordinate"):
                subject.add(Topic.COORDINATES, " by ".join(self._words(axis) for axis in child))
            elif child.tag == q("nc:AddressCrossStreet"):
                subject.add(Topic.PLACE, " and ".join(self._words(part) for part in child))
            elif len(child) and not mark_in(child):
                subject.add(Topic.PLACE, ", ".join(filter(None, map(self._words, child))))
            else:
                subject.add(Topic.PLACE, self._words(child))


_SPECIAL: dict[object, Callable[[_Reader, Element, SubjectWords], None]] = {
    **dict.fromkeys(_IMAGES, _Reader._photo),
    **{
        q(name): method
        for names, method in (
            ("nc:PersonName", _Reader._name),
            ("j:DriverLicense j:ConveyanceRegistration", _Reader._document),
            ("nc:LocationStateUSPostalServiceCode", _Reader._postal_code),
            ("nc:JurisdictionUSPostalServiceCode", _Reader._postal_code),
            ("nc:PersonCitizenshipISO3166Alpha2Code", _Reader._iso_country),
            ("nc:PersonPhysicalFeature", _Reader._feature),
            ("n2-aa:PersonJewelry", _Reader._jewelry),
            ("nc:PersonHeightMeasure nc:PersonWeightMeasure", _Reader._measure),
            ("j:MissingPersonLastSeenLocation", _Reader._place),
            ("""nc:PersonOtherIdentification nc:PersonPassportIdentification nc:PersonBirthLocation
             j:PersonFBIIdentification j:PersonStateFingerprintIdentification nc:EntityPerson
             nc:ContactMailingAddress nc:ItemLengthMeasure j:PersonEmancipationDate
             nc:PersonDeathDate j:MissingPersonFoundDate""", _Reader._note),
        )
        for name in names.split()
    },
}  # fmt: skip


@lru_cache(maxsize=512)
def _title(name: str) -> str:
    """PersonFacialHairText is "facial hair"."""
    bare = re.sub("^(Person|Item|Vehicle)|(Description)?(Text|Code)$", "", name)
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", bare).lower()
