"""What the public may never see, and what it must not be denied."""

import re

import pytest
from lxml import etree

from gateway.amber.alert import Alert, SubjectWords, Topic
from gateway.amber.public.privacy import PrivacyFilter
from tests.support.messages import GIF, alert, at, child, envelope, suspect
from tests.support.public_feed import mail, outlets, rules, send, short_message, target

CONTACT = (
    "<nc:ContactInformation>"
    + at("nc:ContactEmailID", "tips@example.org")
    + at("nc:ContactWebsiteURI", "https://example.org/amber?id=7")
    + at("nc:ContactEntity/nc:EntityOrganization/nc:OrganizationName", "Saguaro Flats Police")
    + "</nc:ContactInformation>"
)


def conveyance(kind, plate, more=""):
    return f"""<nc:{kind}>{at("nc:ItemDescriptionText", "dented")}
    {at("nc:ConveyanceColorPrimaryText", "Silver")}{at("nc:ConveyanceColorSecondaryText", "Red")}
    {at("nc:ItemImage/nc:Base64BinaryObject", GIF)}{at("nc:ItemMakeName", "Toyota")}
    {at("nc:ItemModelName", "Sienna")}{at("nc:ItemModelYearDate", "2017")}
    {at("nc:ItemStyleText", "van")}<n2-aa:ConveyanceAugmentation>
    {at("n2-aa:ConveyanceColorInteriorText", "tan")}<j:ConveyanceRegistration>
    <j:ConveyanceRegistrationPlateIdentification>{at("nc:IdentificationID", plate)}
    {at("nc:IdentificationJurisdiction/nc:LocationStateName", "Arizona")}
    </j:ConveyanceRegistrationPlateIdentification></j:ConveyanceRegistration>
    </n2-aa:ConveyanceAugmentation>{more}</nc:{kind}>"""


def described(name, born, ssn, licence):
    leaves = {
        "nc:PersonAgeDescriptionText": "young",
        "nc:PersonBirthDate/nc:Date": born,
        "nc:PersonBuildText": "slim",
        "nc:PersonCitizenshipText": "Freedonian",
        "nc:PersonDescriptionText": "carries a toy rabbit",
        "nc:PersonEthnicityText": "Hispanic",
        "nc:PersonEyeColorText": "dark",
        "nc:PersonEyewearText": "round glasses",
        "nc:PersonHairLengthText": "long",
        "nc:PersonHairColorText": "light",
        "nc:PersonHeightMeasure/nc:MeasureValueText": "3-4 feet",
        "nc:PersonMedicalCondition/nc:MedicalConditionText": "needs Zorbatrol",
        "nc:PersonName/nc:PersonFullName": name,
        "nc:PersonPhysicalFeature/nc:PhysicalFeatureDescriptionText": "scar on chin",
        "nc:PersonRaceText": "White",
        "nc:PersonSexText": "Female",
        "nc:PersonSkinToneText": "fair",
        "nc:PersonSSNIdentification/nc:IdentificationID": ssn,
        "nc:PersonWeightMeasure/nc:MeasureValueText": "slight",
    }
    return f"""<nc:RoleOfPerson>{"".join(at(*leaf) for leaf in leaves.items())}
    <n2-aa:PersonAugmentation>{at("n2-aa:PersonJewelry/nc:ItemDescriptionText", "gold locket")}
    </n2-aa:PersonAugmentation><j:PersonAugmentation>
    {at("j:DriverLicense/j:DriverLicenseIdentification/nc:IdentificationID", licence)}
    {at("j:PersonClothing/j:ClothingDescriptionText", "yellow raincoat")}
    {at("j:PersonCautionInformationText", "keeps a shotgun")}
    </j:PersonAugmentation></nc:RoleOfPerson>"""


VIN = at("nc:VehicleIdentification/nc:IdentificationID", "5TDYZ3DC9HS812345")
EVERYTHING = alert(
    CONTACT,
    target(postal="AZ"),
    short_message("Look for a silver van"),
    conveyance("Vehicle", "CTW4417", VIN),
    conveyance("Aircraft", "", at("nc:AircraftTailIdentification/nc:IdentificationID", "N417CT")),
    conveyance("Vessel", "AZ4417CT"),
    "<j:MissingPerson>",
    described("Oda Wrenfield", "2015-06-07", "527-41-8836", "QX55120"),
    at("j:MissingPersonCircumstanceText", "custody dispute"),
    at("j:MissingPersonLastSeenLocation/nc:LocationDescriptionText", "Ocotillo Park"),
    at("n2-aa:MissingPersonAugmentation/n2-aa:TravelDirectionText", "north on I-17"),
    "</j:MissingPerson><j:Subject>",
    described("Cora Thackerly", "1984-09-02", "611-20-4478", "D08841276"),
    "</j:Subject>",
)  # fmt: skip
PRIVATE = """8836 4478 QX55120 D08841276 2015-06 1984 Zorbatrol shotgun custody Freedonian
    5TDYZ3DC9HS812345""".split()


def leaks(gateway, words):
    # The gateway's own numbers are random, and may hold any few digits.
    shown = {name: re.sub("[0-9a-f]{16,}", "", text) for name, text in outlets(gateway).items()}
    assert all(shown.values())
    return [(name, w) for name, text in shown.items() for w in words if w.lower() in text.lower()]


def test_only_what_is_listed_is_shown(state):
    reply = send(state, EVERYTHING)
    assert leaks(state, [*PRIVATE, reply.value("gw:Result/j:PersonNCICIdentification")]) == []
    assert "alert.withheld" not in rules(reply)


def test_what_is_listed_is_shown(state):
    send(state, EVERYTHING)
    shown = outlets(state)
    for words in (
        *("Oda Wrenfield", "Cora Thackerly", "toy rabbit", "yellow raincoat", "scar on chin"),
        *("3-4 feet", "gold locket", "Ocotillo Park", "north on I-17", "CTW4417", "N417CT"),
        *("Look for a silver van", "602-555-0142"),
    ):
        assert words in shown["broadcaster"]
        assert words in shown["poster"]


def test_private_words_in_any_element_never_reach_the_public(state):
    planted = {
        "527 41 8836": "41 8836",
        "qx-55120": "55120",
        "NIC/M731905542": "731905542",
        "June 7th, 2015": "June 7",
        "takes Zorbatrol": "Zorbatrol",
        "has epilepsy": "epilepsy",
        "LE only - not for release: wiretap": "wiretap",
    }
    typed = ("Date", "DateTime", "Object", "URI", "Code", "StatusText", "AmberAlertID")
    for words, telltale in planted.items():
        root = etree.fromstring(EVERYTHING)
        for leaf in root.find(".//{*}AmberAlert").iter():
            if not len(leaf) and not leaf.tag.endswith(typed):
                leaf.text = f"{leaf.text} ({words})"
        assert "alert.withheld" in rules(send(state, etree.tostring(root)))
        assert leaks(state, [telltale]) == []
        assert "Oda Wrenfield" in outlets(state)["CAP"]


def test_the_private_parts_of_a_free_text_alert_never_reach_the_public(state):
    text = """*** AMBER ALERT ***
        NCIC NUMBER: M731905542
        CAUTION CONDITION: KEEPS A SHOTGUN
        VICTIM: WRENFIELD, ODA
        DATE OF BIRTH: 20150607
        SSN: 527418836
        MEDICAL: NEEDS ZORBATROL
        SMT: SC CHIN, MC DIABTIC
        CLOTHING: YELLOW RAINCOAT
        SUSPECT: THACKERLY, CORVIN
        OLN: D08841276
        DESCRIPTION: BEARD, B. 9/2/1984
        REMARKS: WIRETAP IN PLACE"""
    send(state, envelope("AA", at("n2:MailMessageText", text)))
    assert leaks(state, [*PRIVATE, "731905542", "20150607", "DIABTIC", "WIRETAP"]) == []
    assert "YELLOW RAINCOAT" in outlets(state)["poster"]


def test_the_words_beside_a_medical_code_are_withheld(state):
    coded = at("j:PhysicalFeatureCategoryCode", "MC HEART") + "<nc:PhysicalFeatureDescriptionText>"
    message = alert(child(marks="leaky valve"))
    send(state, message.replace("<nc:PhysicalFeatureDescriptionText>", coded))
    assert leaks(state, ["valve"]) == []


@pytest.mark.parametrize(
    ("website", "language"),
    [
        ("www.example.org/a b, c", ""),
        ("https://example.org/a" + "%41" * 700, " es-MX "),
        ("é.org/é", "x-a"),
    ],
    ids=["spaces", "cut short", "accent"],
)
def test_odd_values_leave_the_public_form_valid(state, website, language):
    contact = at("nc:ContactInformation/nc:ContactWebsiteURI", website)
    send(state, alert(contact, short_message("<b>&</b>", language), child(), suspect("", "")))
    [copy] = mail(state, "radio")
    assert copy.value("nc:MessageText") == "<b>&</b>"
    assert "<b>&" not in outlets(state)["poster"]


def objection(text):
    person = SubjectWords({Topic.MEDICAL: ["Unknown", "lupus, gets Keppra at Banner Mesa"]})
    person.documents = [SubjectWords({Topic.NUMBER: ["UNKNOWN"]})]
    car = SubjectWords(
        documents=[SubjectWords({Topic.NUMBER: [n]}) for n in ("HIV 123", "A1234567")]
    )
    return PrivacyFilter(Alert(children=[person], vehicles=[car]), ["20150607"], 2026).objection(
        text
    )


@pytest.mark.parametrize(
    ("kind", "texts"),
    {
        "an identifying number": "123-45-6789|SSN123456789|123 45-6789|ssn ends 6789|M123456789"
        "|DL# 4471920|OLN/55-120-88|license D08841276|driver’s license 12|NCIC number 44719",
        "a birth date": "6/7/15|06-07-2015|20150607|060715|07JUN2015|7 de junio de 2015|DOB unknown"
        "|2015-06-07T00:00|born in 2015|birthday is June 7|nacida el 7|father (3/4/1980)",
        "medical details": "Diabetic|needs her medicine|is autistic|tiene asma|on KEPPRA|Lupus"
        "|has cancer|heart condition|insulin pump|mental health crisis|está embarazada",
        "remarks for law enforcement": "LAW ENFORCEMENT SENSITIVE|officer safety|Do not release"
        "|has a warrant|per confidential source|for official use only|on parole"
        "|do not share confidential details",
    }.items(),
)
def test_private_matters_are_recognized(kind, texts):
    assert {text: objection(text) for text in texts.split("|")} == dict.fromkeys(
        texts.split("|"), kind
    )


@pytest.mark.parametrize(
    "text",
    [
        "AMBER Alert: silver Toyota Sienna AZ lic CTW4417. Call 602-555-0142 or 6025550142",
        "Girl, 7, last seen 6 pm on I-15",
        "Taken 4/12/2026 at 5:40 from 1500 W Main St, Mesa AZ 85201-1234",
        "7 Maricopa Rd, unit 15",
        "Last seen at Banner Medical Center, direction unknown",
        "Medicine Bow, WY",
        "Vista cerca del Parque Nacional Saguaro",
        "Taken from a birthday party, wearing prescription glasses",
        "Newborn, birthmark on left cheek",
        "Nic Bornstein, Asma Medici",
        "Red Kia with disabled plates, HIV 123",
        "Plate A1234567",
        "Suspect may be armed and dangerous. Contact law enforcement. Tips are confidential",
    ],
)
def test_ordinary_words_are_not_withheld(text):
    assert objection(text) == ""
