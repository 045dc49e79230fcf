"""Other people's schemas and messages."""

import gzip
import re
import shutil
import subprocess

import pytest
from lxml import etree

from gateway import api
from gateway.formats.nlets import legacy_text
from gateway.formats.xml.parsing import MAX_BYTES
from gateway.resources import SAMPLES, SCHEMAS
from tests.support.console_client import STAFF, signed_in
from tests.support.messages import GIF, alert, at, child, entry, envelope, mail, peer, vehicle
from tests.support.peers import NO_NOTICES, PHOENIX, caller, config
from tests.support.public_feed import entries
from tests.support.servers import eventually

N2 = "http://www.nlets.org/niem/1.0"


def schema(content):
    return f"""<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:n2="{N2}"
        targetNamespace="{N2}" elementFormDefault="qualified">{content}</schema>"""


def complex_type(*children):
    content = f"<sequence>{''.join(children)}</sequence>"
    return f'<complexType>{content}<anyAttribute processContents="skip"/></complexType>'


def root(body):
    header = complex_type('<any processContents="skip" maxOccurs="unbounded"/>')
    header = f'<element name="NLETSMessageHeader">{header}</element>'
    return f'<element name="NLETS">{complex_type(header, body)}</element>'


def inquiry(name, more=""):
    limited = (
        '<simpleType><restriction base="string"><length value="3"/></restriction></simpleType>'
    )
    content = complex_type(f'<element name="{name}">{limited}</element>')
    return f'<element name="NLETSInquiryData" {more}>{content}</element>'


REFERS = root('<element ref="n2:NLETSInquiryData"/>')
INCLUDE = '<include schemaLocation="common/envelope.xsd"/>'
# Each set's files, and the file that xmllint is given for DQ and for RQ.
SETS = {
    "local elements": ({"ALL.XSD": root(inquiry("License"))}, "ALL.XSD", "ALL.XSD"),
    "a folder for each key": (
        {"dq/main.xsd": root(inquiry("License")), "rq/main.xsd": root(inquiry("Plate"))},
        *("dq/main.xsd", "rq/main.xsd"),
    ),
    "a shared envelope": (
        {
            "common/envelope.xsd": REFERS,
            "NLETS_DQ.xsd": INCLUDE + inquiry("License"),
            "NLETS_RQ.xsd": INCLUDE + inquiry("Plate"),
        },
        *("NLETS_DQ.xsd", "NLETS_RQ.xsd"),
    ),
}


@pytest.mark.parametrize("shape", SETS)
def test_another_schema_set_gives_the_verdict_of_xmllint(tmp_path, start, shape):
    assert shutil.which("xmllint"), "install libxml2's xmllint"
    files, *roots = SETS[shape]
    for name, content in files.items():
        (path := tmp_path / "set" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(schema(content))
    phoenix, verdicts = caller(start(config(PHOENIX, schemas="set")), "phoenix"), set()
    for key, main in zip(("DQ", "RQ"), roots, strict=True):
        for name, value in (("License", "ABC"), ("Plate", "ABC"), ("License", " ABC"), ("X", "")):
            message = envelope(key, at(f"n2:{name}", value), "Inquiry")
            command = "xmllint", "--noout", "--schema", tmp_path / "set" / main, "-"
            done = subprocess.run(command, input=message.encode(), capture_output=True)
            verdicts.add(is_valid := done.returncode == 0)
            assert api.validate(message, schemas=tmp_path / "set").valid == is_valid, (key, name)
            assert phoenix.nlets(message).status == (200 if is_valid else 400)
    assert verdicts == {True, False}


WITNESS = f"""<j:MissingPersonLastSeenWitness><nc:RoleOfPerson>{at("nc:PersonHairColorText", "Red")}
    {at("nc:PersonName/nc:PersonFullName", "Ida Orr")}</nc:RoleOfPerson>
    </j:MissingPersonLastSeenWitness>"""


def test_an_alert_beyond_the_subset_is_relayed_whole_and_lends_the_child_nothing(gateway):
    age = at("nc:MeasureIntegerValue", "7") + at("nc:TimeUnitCode", "MON")
    richer = child(born="", hair="").replace("</j:MissingPerson>", f"{WITNESS}</j:MissingPerson>")
    richer = richer.replace(
        "Person>\n", f"Person><nc:PersonAgeMeasure>{age}</nc:PersonAgeMeasure>", 1
    )
    reply = gateway.nlets(alert(richer))
    assert reply.values("gw:FindingRuleID").count("schema.unchecked") == 2
    [transaction] = reply.values("gw:TransactionText")
    assert (".RED." in transaction, "IDA ORR" in transaction) == (False, True)
    assert gateway.mail("AZ")[0].value("j:MissingPersonLastSeenWitness").split() == [
        "Red",
        "Ida",
        "Orr",
    ]
    [spoken] = entries(gateway)[0].named("EASText")
    assert ("7 months" in spoken, "Orr" in spoken) == (True, False)
    witness = legacy_text.of(gateway.nlets(alert(richer, id="2")) and gateway.mail("AZ")[0].root())
    assert re.search(r"Witness:\s+Hair Color: Red", witness)
    for right, wrong in (
        ("SeenWitness", "SeenWitnes"),
        ("PersonHairColorText", "PersonHairColour"),
    ):
        [fix] = gateway.nlets(alert(richer.replace(right, wrong))).values("gw:FindingFixText")
        assert fix.endswith(f"{right}?")


def test_other_official_spellings_of_a_telephone_and_a_state_are_read(gateway):
    parts = (("AreaCode", "602"), ("Exchange", "555"), ("Line", "0142"))
    number = "".join(at(f"nc:Telephone{name}ID", digits) for name, digits in parts)
    message = re.sub(
        "<nc:FullTelephoneNumber>.*</nc:FullTelephoneNumber>",
        f"<nc:NANPTelephoneNumber>{number}</nc:NANPTelephoneNumber>",
        alert(vehicle(), child()).replace("LocationStateName", "LocationStateFIPS5-2AlphaCode"),
    )
    gateway.nlets(
        message.replace("<nc:PersonName>", '<nc:PersonName nc:personNameCommentText="a">')
    )
    assert re.search("AZ plate CTW4417.*602-555-0142", entries(gateway)[0].named("EASText")[0])
    assert re.search("(?s)FIPS5-2AlphaCode>AZ.*personNameCommentText", gateway.mail("AZ")[0].text)


@pytest.mark.parametrize(
    ("namespace", "named"),
    [
        ("http://release.niem.gov/niem/niem-core/4.0/", "NIEM 4.0"),
        ("https://docs.oasis-open.org/niemopen/ns/model/niem-core/6.0/", "NIEM 6.0"),
        ("http://www.it.ojp.gov/jxdm/3.0.3", "GJXDM"),
    ],
)
def test_another_standard_is_named(namespace, named):
    message = alert(vehicle(), child()).replace(
        "http://release.niem.gov/niem/niem-core/3.0/", namespace
    )
    assert named in api.validate(message).findings[0].message


def test_an_inquiry_may_have_a_reason_and_an_administrative_message_no_text(gateway):
    gateway.ncic(entry())
    person = at("n2:Person/nc2:PersonName/nc2:PersonFullName", "WRENFIELD,ODA")
    asked = envelope("MPQ", at("n2:ReasonCode", "N") + person, "Inquiry", to=["FB"])
    assert "OCA/26-100" in gateway.nlets(asked).text
    image = at("nc:Image/nc:Base64BinaryObject", GIF)
    keys = [("AM", ""), ("AM", image), ("AA", ""), ("AA", image), ("SM", "")]
    assert [gateway.nlets(envelope(*each)).status for each in keys] == [200, 200, 400, 400, 400]


def test_old_terminals_and_xml_peers_reach_each_other(start, target):
    pushed = target()
    old = peer("old", sends_as=["NM*"], receives=["NM"], format="text")
    far = peer("far", receives=["UT"], format="text", push_url=pushed.url)
    gateway = start(config(NO_NOTICES, PHOENIX, old, far))
    phoenix, terminal = caller(gateway, "phoenix"), caller(gateway, "old")

    reply = terminal.nlets(
        "AM.NM0010100.AZ,UT.*CONTROL001.TXT\r\n\x7fPEÑA <5>.\r\nCALL".encode("cp1252")
    )
    assert (reply.status, reply.text[:14]) == (200, "LR.AZGATEWAY\r\n")
    [copy] = phoenix.mail("AZ")
    assert copy.value("n2:MailMessageText") == "PEÑA <5>.\nCALL"
    assert copy.value("nh2:DocumentControlFieldText") == "CONTROL001"
    assert eventually(lambda: pushed.seen)[0].body.decode().splitlines() == [
        *("AM.NM0010100", "20:00 04/12/2026 00001", "20:00 04/12/2026 00001 UT"),
        *("*CONTROL001", "TXT", "PEÑA <5>.", "CALL"),
    ]

    terminal.nlets("AA.NM0010100.AZ.TXT\nVICTIM: ORR, IDA\nVEHICLE: HONDA  LIC: RKD482")
    assert "NAM/ORR,IDA" in terminal.nlets("LQ.NM0010100.FB.TXT\nQV.NM0010100.LIC/RKD482").text
    phoenix.nlets(alert(vehicle(), child(photo=GIF), to=["NM"]))
    cancel = at("n2:AmberAlertCategoryText", "Cancel") + at("n2:MailMessageText", "Oda Wrenfield")
    phoenix.nlets(envelope("AA", cancel, to=["NM"]))
    activation, canceled = terminal.mail("NM")
    assert activation.headers["content-type"].startswith("text/plain")
    assert ("CTW4417" in activation.text, "<" in activation.text) == (True, False)
    assert "CANCEL" in canceled.text
    for bad in ("AM.NM0010100.TXT", "AM.NM001.AZ.TXT\nX", "AM.NM0010100.ARIZONA.TXT\nX"):
        assert terminal.nlets(bad).text.startswith("ER.")


def test_legacy_text_is_translated_both_ways(tmp_path, command):
    text, file = "AML.AZ0072300.NM,UT0010100.*CONTROL001.TXT\nA & B.\nTXT\n", tmp_path / "message"
    file.write_text(text)
    file.write_text(command("translate", file).stdout)
    assert "A &amp; B." in file.read_text()
    assert command("translate", file).stdout == text


def test_a_gzip_body_is_read_within_the_limit(gateway):
    whole, message = gzip.compress(mail().encode()), mail().encode()
    members = gzip.compress(message[:99]) + gzip.compress(message[99:])
    bodies = whole, members, whole[:-9], message, gzip.compress(bytes(MAX_BYTES + 1))
    statuses = [gateway.nlets(each, Content_Encoding="gzip").status for each in bodies]
    assert statuses == [200, 200, 400, 400, 413]


@pytest.mark.parametrize(
    ("actual", "declared", "charset"),
    [
        ("utf-8", "ISO-8859-1", "utf-8"),
        ("latin-1", "UTF-8", "ISO-8859-1"),
        ("latin-1", "ISO-8859-1", "utf-8"),
        ("utf-8", "UTF-8", "ISO-8859-1"),
        ("cp850", "ISO-8859-1", "IBM850"),
        ("cp850", "IBM850", "ISO-8859-1"),
    ],
)
def test_a_name_survives_a_charset_and_a_declaration_that_differ(
    gateway, actual, declared, charset
):
    message = f'<?xml version="1.0" encoding="{declared}"?>{mail("PEÑA")}'.encode(actual)
    gateway.nlets(message, Content_Type=f"application/xml; charset={charset}")
    assert gateway.mail("AZ")[0].value("n2:MailMessageText") == "PEÑA"


def test_a_row_that_is_not_imported_is_reported(tmp_path, command):
    (file := tmp_path / "codes.csv").write_text("table,code\nVMA,HOND\nVMA.,TOYT\n")
    assert "line 3: dropped" in command("codes", "import", file, "--db", tmp_path / "g.db").stderr


def test_our_extension_keeps_the_naming_and_design_rules_on_codes_and_definitions():
    """NIEM NDR 3.0, rules 4-4, 4-6, 9-23, 11-9, 11-10, 11-31 and 11-32."""
    schema = etree.parse(SCHEMAS / "gateway.xsd").getroot()
    targets = schema.get("{http://release.niem.gov/niem/conformanceTargets/3.0/}conformanceTargets")
    assert targets.endswith("/naming-and-design-rules/3.0/#ExtensionSchemaDocument")
    for kind in schema.iter("{*}simpleType"):
        values = [each.findtext("*/{*}documentation") for each in kind.iter("{*}enumeration")]
        assert (all(values), bool(values)) == (True, kind.get("name").endswith("CodeSimpleType"))
    openings = {
        "AugmentationType": "A data type (that supplements|for additional information about)",
        "Type": "A data type",
        "Augmentation": "Supplements |Additional information about ",
        "Abstract": "A data concept",
        "Indicator": "True if .*; false (otherwise|if)",
        "Date": "An?( .*)? (date|month|year)",
        "Quantity": "An?( .*)? (count|number)",
        "Name": "An?( .*)? name",
        "": "An? ",
    }
    for each in schema.iterfind("*[@name]"):
        opening = next(words for end, words in openings.items() if each.get("name").endswith(end))
        assert re.match(opening, each.findtext("*/{*}documentation").strip()), each.get("name")


def test_our_own_rules_and_the_console_hold_under_another_schema_set(tmp_path, start):
    (tmp_path / "set").mkdir()
    (tmp_path / "set/any.xsd").write_text(schema(root('<any processContents="skip"/>')))
    mismatched = (SAMPLES / "valid/qw.xml").read_text().replace('key="QW"', 'key="QV"')
    findings = api.validate(mismatched, schemas=tmp_path / "set").findings
    assert "envelope.key" in [each.rule for each in findings]

    (tmp_path / "set/any.xsd").write_text(schema(root(inquiry("License"))))
    desk = signed_in(start(STAFF.replace("[gateway]", '[gateway]\nschemas = "set"')), "coordinator")
    page = desk.submit("/console/alerts/new", "check", **{"children-0-name": "Pia Vey"})
    assert "NAM/VEY,PIA" in page.text
