"""An alert on its way out: with its NICs, without its images, or in the public form."""

import re
from base64 import b64encode
from collections.abc import Mapping

from lxml import etree

from gateway.amber.alert import Photo, Topic
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert, Shown
from gateway.formats.nlets.envelope import BINARY
from gateway.formats.nlets.outgoing import serialized
from gateway.formats.xml.namespaces import NAMESPACES, Element, declarations, q
from gateway.formats.xml.writing import DECLARATION, TELEPHONE, leaf, nested, node, stored

_DECLARATIONS = ' n2:key="AA"' + declarations("n2-aa", "nc", "j")
# What is stricter than text in the schemas. A value that may not pass is left out.
_LANGUAGE = re.compile("[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*")
_WEBSITE = re.compile(r"(https?://)?[\w.-]+(?(1)(:[0-9]{1,5})?)([/?]([\w./?&=+~-]|%[0-9A-F]{2})*)?")
_STORED_PHOTO = re.compile(r"<([\w:]+)><nc:Base64BinaryObject><\?stored (\w+)\?>.*?</\1>")
_YEAR = re.compile("[12][0-9]{3}")
_PERSON = (
    (Topic.ETHNICITY, "nc:PersonEthnicityText"),
    (Topic.EYES, "nc:PersonEyeColorText"),
    (Topic.EYEWEAR, "nc:PersonEyewearText"),
    (Topic.HAIR_LENGTH, "nc:PersonHairLengthText"),
    (Topic.HAIR, "nc:PersonHairColorText"),
    (Topic.HEIGHT, "nc:PersonHeightMeasure/nc:MeasureValueText"),
    (Topic.NAME, "nc:PersonName/nc:PersonFullName"),
    (Topic.MARKS, "nc:PersonPhysicalFeature/nc:PhysicalFeatureDescriptionText"),
    (Topic.CODED_MARKS, "nc:PersonPhysicalFeature/nc:PhysicalFeatureDescriptionText"),
    (Topic.RACE, "nc:PersonRaceText"),
    (Topic.SEX, "nc:PersonSexText"),
    (Topic.SKIN, "nc:PersonSkinToneText"),
    (Topic.WEIGHT, "nc:PersonWeightMeasure/nc:MeasureValueText"),
    (Topic.JEWELRY, "n2-aa:PersonAugmentation/n2-aa:PersonJewelry/nc:ItemDescriptionText"),
    (Topic.CLOTHING, "j:PersonAugmentation/j:PersonClothing/j:ClothingDescriptionText"),
)


def fill_in_nics(body: Element, entries: dict[int, tuple[str, str]]) -> None:
    """Give a NIC and its entry key to the children, by their position, who came without one."""
    alerts = body.iterchildren(q("n2-aa:AmberAlert"))
    children = [child for alert in alerts for child in alert.iterchildren(q("j:MissingPerson"))]
    for position, (nic, key) in entries.items() if children else ():
        if children[position].get(q("structures:ref")):
            continue
        role = _child(children[position], "nc:RoleOfPerson", first=True)
        if role.get(q("structures:ref")):
            continue
        entry = _child(_child(role, "n2-aa:PersonAugmentation"), "n2-aa:NCICEntry")
        entry.clear()
        for name, text in (("NCICEntryMadeIndicator", "true"), ("NCICMessageKeyUsedText", key)):
            etree.SubElement(entry, q(f"n2-aa:{name}")).text = text
        number = etree.SubElement(entry, q("j:PersonNCICIdentification"))
        etree.SubElement(number, q("nc:IdentificationID")).text = nic


def _child(parent: Element, name: str, *, first: bool = False) -> Element:
    child = next(parent.iterchildren(q(name)), None)
    if child is None:
        prefix = name.partition(":")[0]
        child = etree.SubElement(parent, q(name), nsmap={prefix: NAMESPACES[prefix]})
        if first:
            parent.insert(0, child)
    if not child.get(q("structures:ref")):
        child.attrib.pop(q("xsi:nil"), None)
    return child


def without_images(envelope: str) -> str:
    """As Nlets strips them for a destination that takes none."""
    if "Base64" not in envelope:
        return envelope
    root = etree.fromstring(envelope.encode(), etree.XMLParser(huge_tree=True))
    for image in [binary.getparent() for binary in root.iter(*BINARY)]:
        if image is None or (binary := next(image.iterchildren(*BINARY), None)) is None:
            continue
        image.remove(binary)
        if binary.tag == q("nc:Base64BinaryObject"):
            note = _child(image, "n2:ImageAugmentation")
        elif (sibling := image.getnext()) is not None and sibling.tag == q("n2:ImageAugmentation"):
            note = sibling
        else:
            image.addnext(note := etree.Element(q("n2:ImageAugmentation")))
        _child(note, "n2:ImageRemovedByNletsIndicator").text = "true"
    return DECLARATION + serialized(root)


def with_photos(envelope: str, photos: Mapping[str, bytes | None]) -> str:
    """A public form with each stored photo replaced by these bytes, or left out."""

    def replaced(found: re.Match[str]) -> str:
        photo = photos[found[2]]
        return found[0].replace(stored(found[2]), b64encode(photo).decode()) if photo else ""

    return _STORED_PHOTO.sub(replaced, envelope)


def public_body(
    form: PublicAlert | None, alert_id: str, issued: str, status: str, areas: list[Area]
) -> str:
    """The public form as a standardized alert. A cancel has no form, and so tells nothing."""
    form = form or PublicAlert([])
    content = node(
        "n2-aa:AmberAlert",
        leaf("n2-aa:AmberAlertID", alert_id),
        nested("n2-aa:AmberAlertDateTime/nc:DateTime", issued),
        leaf("n2-aa:AmberAlertStatusText", status),
        *map(_contact, form.contacts),
        *map(target, areas),
        *(
            node(
                "n2-aa:AmberAlertShortMessage",
                leaf("nc:MessageText", each.text, _language(each.language)),
            )
            for each in form.messages
        ),
        *map(_conveyance, form.conveyances),
        *(
            _missing_person(each, form.photos if len(form.children) == 1 else [])
            for each in form.children
        ),
        *(node("j:Subject", _person(each, [])) for each in form.suspects),
    )
    return node("n2:NLETSMailData", content, attributes=_DECLARATIONS)


def _language(tag: str) -> str:
    return f' xml:lang="{tag}"' if _LANGUAGE.fullmatch(tag) else ""


def _if_like(pattern: re.Pattern[str], text: str) -> str:
    return text if pattern.fullmatch(text) else ""


def _contact(shown: Shown) -> str:
    words = shown.words.get
    website = words(Topic.WEBSITE, "")
    return node(
        "nc:ContactInformation",
        leaf("nc:ContactEmailID", words(Topic.EMAIL)),
        nested(
            TELEPHONE,
            words(Topic.TELEPHONE),
        ),
        leaf("nc:ContactWebsiteURI", _if_like(_WEBSITE, website.partition(", ")[0])),
        nested("nc:ContactEntity/nc:EntityOrganization/nc:OrganizationName", words(Topic.AGENCY)),
    )


def target(area: Area) -> str:
    county, _, state = area.name.rpartition(", ")
    return node(
        "n2-aa:AmberAlertDisseminationTarget",
        leaf("nc:LocationPostalCode", area.zip_code),
        leaf("nc:LocationCountyName", "" if area.zip_code else county),
        leaf("nc:LocationStateName", state),
    )


def _photos(tag: str, photos: list[Photo]) -> str:
    return "".join(
        node(
            tag,
            node("nc:Base64BinaryObject", stored(photo.picture.digest)),
            leaf("nc:BinaryFormatText", photo.picture.media_type),
            node(
                "n2:ImageAugmentation",
                leaf("n2:ImagePrimaryIndicator", position == 0),
            ),
        )
        for position, photo in enumerate(photos)
    )


def _person(shown: Shown, more_photos: list[Photo]) -> str:
    words = shown.words.get
    return node(
        "nc:RoleOfPerson",
        leaf("nc:PersonAgeDescriptionText", words(Topic.AGE)),
        leaf("nc:PersonBuildText", words(Topic.BUILD)),
        leaf("nc:PersonDescriptionText", words(Topic.DESCRIPTION)),
        _photos("nc:PersonDigitalImage", shown.photos + more_photos),
        *(nested(path, words(topic)) for topic, path in _PERSON),
    )


def _missing_person(shown: Shown, more_photos: list[Photo]) -> str:
    words = shown.words.get
    return node(
        "j:MissingPerson",
        _person(shown, more_photos),
        nested("j:MissingPersonLastSeenDate/nc:Date", words(Topic.LAST_SEEN)),
        nested("j:MissingPersonLastSeenLocation/nc:LocationDescriptionText", words(Topic.PLACE)),
        nested("n2-aa:MissingPersonAugmentation/n2-aa:TravelDirectionText", words(Topic.DIRECTION)),
    )


def _conveyance(shown: Shown) -> str:
    words = shown.words.get
    tail = words(Topic.TAIL_NUMBER) if shown.kind == "aircraft" else ""
    plates = (
        node(
            "j:ConveyanceRegistration",
            node(
                "j:ConveyanceRegistrationPlateIdentification",
                leaf("nc:IdentificationID", number),
                nested("nc:IdentificationJurisdiction/nc:LocationStateName", state),
            ),
        )
        for number, state in shown.plates
    )
    return node(
        f"nc:{shown.kind.title()}",
        leaf("nc:ItemDescriptionText", words(Topic.DESCRIPTION)),
        leaf("nc:ConveyanceColorPrimaryText", words(Topic.COLOR)),
        leaf("nc:ConveyanceColorSecondaryText", words(Topic.SECOND_COLOR)),
        _photos("nc:ItemImage", shown.photos),
        leaf("nc:ItemMakeName", words(Topic.MAKE)),
        leaf("nc:ItemModelName", words(Topic.MODEL)),
        leaf("nc:ItemModelYearDate", _if_like(_YEAR, words(Topic.YEAR, ""))),
        leaf("nc:ItemStyleText", words(Topic.STYLE)),
        node(
            "n2-aa:ConveyanceAugmentation",
            leaf("n2-aa:ConveyanceColorInteriorText", words(Topic.INTERIOR)),
            *plates,
        ),
        nested("nc:AircraftTailIdentification/nc:IdentificationID", tail),
    )
