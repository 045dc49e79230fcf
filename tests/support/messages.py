"""Messages for the tests, written out by hand so that they owe nothing to the gateway's writer."""

import json
from hashlib import sha256
from io import BytesIO
from random import Random
from xml.sax.saxutils import escape

from PIL import Image

SENDER = "AZ0072300"
NAMESPACES = """
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:n2-aa="http://www.nlets.org/niem/nlets-amber-alert/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:nc2="http://niem.gov/niem/niem-core/2.0"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:cyfs="http://release.niem.gov/niem/domains/cyfs/3.1/"
    xmlns:structures="http://release.niem.gov/niem/structures/3.0/"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xmlns:gw="urn:nlets-gateway:extension:1.0"
"""
# One transparent pixel.
GIF = "R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7"

# MPF 2.2, after the header, the key and the ORI.
ENTRY_ORDER = """
    NAM SEX RAC POB DOB DOE HGT WGT EYE HAI FBI SKN SMT FPC MNU SOC OLN OLS OLY MNP DLC OCA LKI LKA
    MIS NOA MPC LIC LIS LIY LIT VIN VYR VMA VMO VST VCO CMC BLT CRC FPA BXR VRX JWT JWL DNA DLO CTZ
    ETN SID""".split()
PERSON = {
    "NAM": "WRENFIELD,ODA",
    "SEX": "F",
    "RAC": "W",
    "DOB": "20150607",
    "HGT": "405",
    "WGT": "070",
    "EYE": "BRO",
    "HAI": "BRO",
    "MNP": "MP",
    "DLC": "20260401",
    "OCA": "26-100",
}


def entry(key="EME", ori=SENDER, header="1N01HEADER", **fields):
    """A complete entry as text; an empty value takes a field out."""
    assert set(fields) <= set(ENTRY_ORDER)
    values = PERSON | fields
    return ".".join([header, key, ori, *(values.get(code, "") for code in ENTRY_ORDER)])


def at(path, value):
    """The text at the end of a path such as `nc:PersonBirthDate/nc:Date`; nothing if empty."""
    if not value:
        return ""
    names = path.split("/")
    opening = "".join(f"<{name}>" for name in names)
    return opening + escape(value) + "".join(f"</{name}>" for name in reversed(names)) + "\n"


def envelope(key, content, body="Mail", sender=SENDER, to=("AZ",), control="TEST000001"):
    destinations = "".join(at("nh2:DestinationORIID", each) for each in to)
    return f"""<n2:NLETS n2:version="4.00" {NAMESPACES}>
<n2:NLETSMessageHeader>
{at("nh2:MessageKeyCodeText", key)}{at("nh2:OriginatingORIID", sender)}{destinations}\
{at("nh2:DocumentControlFieldText", control)}</n2:NLETSMessageHeader>
<n2:NLETS{body}Data n2:key="{key}">
{content}</n2:NLETS{body}Data>
</n2:NLETS>
"""


def mail(text="A routine message", key="AM", **header):
    return envelope(key, at("n2:MailMessageText", text), **header)


def wrapped(transaction, to=("FB",), **header):
    return envelope("LQ", at("n2:InquiryDescriptionText", transaction), "Inquiry", to=to, **header)


def person(name="", born="", sex="", race="", eyes="", hair="", height="", weight="", **more):
    """`more` may give age, photo, marks, medical, ssn, nic, entry_key, clothing and caution."""
    nic = at("j:PersonNCICIdentification/nc:IdentificationID", more.pop("nic", ""))
    filed = at("n2-aa:NCICMessageKeyUsedText", more.pop("entry_key", "")) + nic
    justice = at("j:PersonClothing/j:ClothingDescriptionText", more.pop("clothing", ""))
    justice += at("j:PersonCautionInformationText", more.pop("caution", ""))
    parts = [
        at("nc:PersonAgeDescriptionText", more.pop("age", "")),
        at("nc:PersonBirthDate/nc:Date", born),
        at("nc:PersonDigitalImage/nc:Base64BinaryObject", more.pop("photo", "")),
        at("nc:PersonEyeColorText", eyes),
        at("nc:PersonHairColorText", hair),
        at("nc:PersonHeightMeasure/nc:MeasureValueText", height),
        at("nc:PersonMedicalCondition/nc:MedicalConditionText", more.pop("medical", "")),
        at("nc:PersonName/nc:PersonFullName", name),
        at("nc:PersonPhysicalFeature/nc:PhysicalFeatureDescriptionText", more.pop("marks", "")),
        at("nc:PersonRaceText", race),
        at("nc:PersonSexText", sex),
        at("nc:PersonSSNIdentification/nc:IdentificationID", more.pop("ssn", "")),
        at("nc:PersonWeightMeasure/nc:MeasureValueText", weight),
        filed and "<n2-aa:PersonAugmentation><n2-aa:NCICEntry>" + filed,
        filed and "</n2-aa:NCICEntry></n2-aa:PersonAugmentation>",
        justice and f"<j:PersonAugmentation>{justice}</j:PersonAugmentation>",
    ]
    assert not more
    return f"<nc:RoleOfPerson>\n{''.join(parts)}</nc:RoleOfPerson>\n"


def child(
    name="Oda Wrenfield", born="2015-06-07", seen="2026-04-12T17:40:00-07:00", place="", **more
):
    usual = {"sex": "Female", "race": "White", "eyes": "Brown", "hair": "Brown", "height": "4'5\""}
    return (
        f"<j:MissingPerson>{person(name, born, **usual | {'weight': '70 lbs'} | more)}"
        f"{at('j:MissingPersonLastSeenDate/nc:DateTime', seen)}"
        f"{at('j:MissingPersonLastSeenLocation/nc:Address/nc:AddressFullText', place)}"
        "</j:MissingPerson>\n"
    )


def suspect(name="Corvin Thackerly", born="1984-09-02", **more):
    return f"<j:Subject>{person(name, born, **more)}</j:Subject>\n"


def vehicle(plate="CTW4417", state="AZ", color="Silver", make="Toyota", model="Sienna", **more):
    """`more` may give year, style and vin."""
    number = at("nc:IdentificationID", plate)
    number += at("nc:IdentificationJurisdiction/nc:LocationStateName", state if plate else "")
    registration = number and (
        "<n2-aa:ConveyanceAugmentation><j:ConveyanceRegistration>"
        f"<j:ConveyanceRegistrationPlateIdentification>{number}"
        "</j:ConveyanceRegistrationPlateIdentification>"
        "</j:ConveyanceRegistration></n2-aa:ConveyanceAugmentation>"
    )
    return (
        f"<nc:Vehicle>{at('nc:ConveyanceColorPrimaryText', color)}{at('nc:ItemMakeName', make)}"
        f"{at('nc:ItemModelName', model)}{at('nc:ItemModelYearDate', more.get('year'))}"
        f"{at('nc:ItemStyleText', more.get('style'))}{registration}"
        f"{at('nc:VehicleIdentification/nc:IdentificationID', more.get('vin'))}</nc:Vehicle>\n"
    )


def alert(*parts, id="26-0412", status="Activate", issued="2026-04-12T19:05:00-07:00", **header):
    """`parts` in the schema's order: targets, short messages, conveyances, then people."""
    telephone = "nc:ContactTelephoneNumber/nc:FullTelephoneNumber/nc:TelephoneNumberFullID"
    content = (
        at("n2-aa:AmberAlertID", id)
        + at("n2-aa:AmberAlertDateTime/nc:DateTime", issued)
        + at("n2-aa:AmberAlertStatusText", status)
        + at(f"nc:ContactInformation/{telephone}", header.pop("telephone", "602-555-0142"))
        + "".join(parts)
    )
    return envelope("AA", f"<n2-aa:AmberAlert>\n{content}</n2-aa:AmberAlert>\n", **header)


def peer(name, **keys):
    """A [[peers]] table. The peer's bearer token is its name."""
    keys = {"name": name, "token_sha256": sha256(name.encode()).hexdigest(), **keys}
    lines = (f"{key} = {json.dumps(value)}" for key, value in keys.items())
    return "\n[[peers]]\n" + "\n".join(lines) + "\n"


def image(form="JPEG", side=40, **saved):
    """Noise, which does not shrink when it is saved."""
    out, pixels = BytesIO(), Random(side).randbytes(3 * side * side)
    Image.frombytes("RGB", (side, side), pixels).save(out, form, **saved)
    return out.getvalue()
