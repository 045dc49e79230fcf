"""What cannot be processed gets a valid ER that lists every fault, and changes nothing."""

from base64 import b64encode

import pytest
from lxml import etree

from gateway.api import validate
from gateway.formats.xml.namespaces import NAMESPACES
from tests.support.messages import alert, at, child, envelope, mail, suspect, vehicle
from tests.support.schemas import assert_valid

MIB = 2**20
ALERT = alert(vehicle(year="2019"), child(), suspect())
NIL_VEHICLE = '<nc:Vehicle xsi:nil="true">'


def faults_in(reply, status=400):
    """Each as its rule, line, path and fix."""
    assert (reply.status, reply.value("nh2:MessageKeyCodeText")) == (status, "ER")
    assert_valid(reply.body)
    parts = ("RuleID", "LineNumeric", "PathText", "FixText")
    return [
        tuple(each.findtext(f"gw:Finding{part}", "", NAMESPACES) for part in parts)
        for each in reply.root().iterfind(".//gw:Finding", NAMESPACES)
    ]


def assert_nothing_changed(gateway):
    found = gateway.ncic("1N01HEADER.QW.NM0010100.NAM/WRENFIELD,ODA.DOB/20150607")
    assert found.status == 200
    assert "MKE/" not in found.text
    assert gateway.mail("AZ") == gateway.mail("AZ0072300") == []


def changed(document, *replacements):
    for old, new in replacements:
        assert old in document
        document = document.replace(old, new)
    return document


@pytest.mark.both_stores
def test_every_fault_is_listed_with_its_line_path_and_fix(gateway):
    sex = "<nc:PersonSexText>Female</nc:PersonSexText>\n"
    document = changed(
        ALERT,
        ("ORIID>AZ<", "ORIID>Arizona<"),
        ('n2:key="AA"', 'n2:key="AM"'),
        ("19:05:00-07:00", "7pm"),
        ("nc:ItemMakeName", "nc:ItemMake"),
        (">2019<", ">about 2019<"),
        (sex, ""),
        ("<nc:PersonEyeColorText>", sex + "<nc:PersonEyeColorText>"),
        ("nc:PersonHairColorText", "nc:PersonHairColourText"),
        ("<nc:Date>1984-09-02</nc:Date>", "1984-09-02"),
    )
    expected = [
        ("schema.value", "Arizona", "two characters"),
        ("envelope.key", "NLETSMailData", "same key"),
        ("schema.value", "7pm", "2015-01-31T18:30:00-07:00"),
        ("schema.unknown-element", "Toyota", "did you mean nc:ItemMakeName?"),
        ("schema.value", "about 2019", "one year"),
        ("schema.order", "Female", "move it after nc:PersonRaceText"),
        ("schema.unknown-element", "Colour", "did you mean nc:PersonHairColorText?"),
        ("schema.value", "1984-09-02", "such as nc:Date"),
    ]

    reply = gateway.nlets(document)

    sent, lines = etree.fromstring(document), document.split("\n")
    for fault, (rule, words, hint) in zip(faults_in(reply), expected, strict=True):
        found, line, path, fix = fault
        assert (found, words in lines[int(line) - 1], hint in fix) == (rule, True, True), fault
        assert [each.sourceline for each in sent.xpath(path, namespaces=NAMESPACES)] == [int(line)]
        assert f"line {line}, {path}" in reply.value("n2:ResponseText")
    assert reply.value("nh2:DestinationORIID") == "AZ0072300"
    assert reply.value("nh2:DocumentControlFieldText") == "TEST000001"
    assert_nothing_changed(gateway)


def referring(target, content=""):
    role = f'<nc:RoleOfPerson structures:ref="{target}">{content}</nc:RoleOfPerson>'
    parts = vehicle().replace("<nc:Vehicle>", '<nc:Vehicle structures:id="car">')
    parts += child().replace("<nc:RoleOfPerson>", '<nc:RoleOfPerson structures:id="oda">')
    return alert(parts, f"<j:Subject>{role}</j:Subject>")


ONE_ID = '<nc:Vehicle structures:id="car"/>'
REFUSED = {
    "nothing": ("", "xml.malformed", "n2:NLETS"),
    "ncic-text": ("1N01HEADER.QW.AZ0072300.NIC/M000000001", "xml.malformed", "/ncic"),
    "cut-off": (ALERT[:-300], "xml.malformed", "cut off"),
    "two-envelopes": (ALERT * 2, "xml.malformed", "one envelope"),
    "ampersand": (ALERT.replace("Silver", "Silver & gray"), "xml.malformed", "&amp;"),
    "html-entity": (ALERT.replace("Oda", "Od&eacute;"), "xml.malformed", "&#233;"),
    "control": (ALERT.replace("Silver", "Sil\x1bver"), "xml.malformed", "control character"),
    "tag-named-depth": ("<depth></a>", "xml.malformed", "close each"),
    "unknown-encoding": ('<?xml version="1.0" encoding="x"?><a/>', "xml.malformed", "UTF-8"),
    "utf-7": ('<?xml version="1.0" encoding="UTF-7"?><a/>', "xml.malformed", "UTF-8"),
    "other-root": ("<alert/>", "schema.unknown-element", "n2:NLETS"),
    "no-version": (ALERT.replace(' n2:version="4.00"', ""), "schema.value", "4.00"),
    "no-destination": (mail(to=()), "schema.missing-element", "nh2:DestinationORIID"),
    "six-destinations": (mail(to="AZ CA CO NM NV UT".split()), "schema.repeated-element", "remove"),
    "bad-sender": (mail(sender="Phoenix PD"), "schema.value", "ORI"),
    "empty-body": (envelope("AA", ""), "envelope.body", "n2:MailMessageText"),
    "other-body": (envelope("AM", at("n2:ResponseText", "a"), "Response"), "envelope.body", "Mail"),
    "mistyped-key": (changed(ALERT, (">AA<", ">AS<"), ('"AA"', '"AS"')), "envelope.body", "AA"),
    "not-base64": (alert(child(photo="data:image/gif;base64,R0lG")), "schema.value", "Base64"),
    "nil-with-content": (ALERT.replace("<nc:Vehicle>", NIL_VEHICLE), "schema.value", "nil"),
    "repeated-id": (alert(*[ONE_ID] * 2, child()), "schema.value", "of its own"),
    "dangling": (referring("nobody"), "niem.reference", "structures:ref"),
    "person-is-a-car": (referring("car"), "niem.reference", "same type"),
    "both": (referring("oda", at("nc:PersonSexText", "M")), "niem.reference-content", "keep one"),
}  # fmt: skip


def test_one_fault_gives_one_finding_here_and_offline(gateway):
    for name, (document, rule, hint) in REFUSED.items():
        [(found, line, _, fix)] = faults_in(gateway.nlets(document))
        assert (found, hint in fix, int(line) > 0) == (rule, True, True), (name, fix)
        if name != "ncic-text":
            assert [each.rule for each in validate(document.encode()).findings if each.fix == fix]
    assert_nothing_changed(gateway)


def test_a_sound_reference_is_accepted():
    assert validate(referring("oda"), strict=True).valid


def test_faults_within_a_misnamed_element_are_listed_too():
    document = changed(ALERT, ("nc:PersonBirthDate", "nc:PersonDOB"), ("2015-06-07", "06/07/2015"))

    rules = [each.rule for each in validate(document).findings]
    assert rules == ["schema.unknown-element", "schema.value", "schema.unknown-element"]


def test_a_flood_of_faults_is_cut_short_and_says_so(gateway):
    document = ALERT.replace(
        ">2019<", ">soon</nc:ItemModelYearDate><nc:ItemModelYearDate>" * 9000 + "2019<"
    )

    reply = gateway.nlets(document)

    assert len(faults_in(reply)) == 201
    assert reply.values("gw:FindingText")[-1] == "there are more than 200 faults"


def test_a_key_that_we_do_not_know_is_judged_by_its_envelope_alone(gateway):
    plate = at("n2:PlateText", " CTW4417 ")

    [(_, _, path, _)] = faults_in(gateway.nlets(envelope("RQ", plate, "Inquiry", sender="x")))
    assert path.endswith("/nh2:OriginatingORIID")
    assert gateway.nlets(envelope("RQ", plate, "Inquiry")).status == 200
    assert plate in gateway.mail("AZ")[0].text


def test_no_dtd_or_entity_is_honored_in_any_encoding(gateway, tmp_path):
    (tmp_path / "secret.txt").write_text("OPEN SESAME")
    (tmp_path / "own.dtd").write_text('<!ENTITY e "OPEN SESAME">')
    secret, dtd = (tmp_path / "secret.txt").as_uri(), (tmp_path / "own.dtd").as_uri()
    laughs = "".join(f'<!ENTITY e{"0" * n} "{f"&e{chr(48) * (n + 1)};" * 10}">' for n in range(9))
    for doctype in (
        "<!DOCTYPE n2:NLETS>",
        '<!DOCTYPE n2:NLETS [<!ENTITY e "Silver">]>',
        f'<!DOCTYPE n2:NLETS [<!ENTITY e SYSTEM "{secret}">]>',
        f'<!DOCTYPE n2:NLETS SYSTEM "{dtd}">',
        f'<!DOCTYPE n2:NLETS [<!ENTITY % p SYSTEM "{dtd}"> %p;]>',
        f'<!DOCTYPE n2:NLETS [{laughs}<!ENTITY e000000000 "ha">]>',
    ):
        for encoding in ("UTF-8", "UTF-16", "UTF-16BE", "UTF-32", "windows-1252", "IBM037"):
            prolog = f'<?xml version="1.0" encoding="{encoding}"?>\n<!-- {"x" * 999} -->\n{doctype}'
            reply = gateway.nlets((prolog + ALERT.replace("Silver", "&e;")).encode(encoding))
            assert [each[:2] for each in faults_in(reply)] == [("xml.doctype", "3")], encoding
            assert "SESAME" not in reply.text
    assert_nothing_changed(gateway)


def test_an_inclusion_and_a_schema_hint_are_never_followed(gateway, tmp_path):
    (tmp_path / "secret.txt").write_text("OPEN SESAME")
    (tmp_path / "own.xsd").write_text(
        '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:own"'
        ' xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/">'
        '<element name="More" substitutionGroup="nc:VehicleAugmentationPoint"/></schema>'
    )
    hint = f'xmlns="urn:own" xsi:schemaLocation="urn:own {(tmp_path / "own.xsd").as_uri()}"'
    link = f'parse="text" href="{(tmp_path / "secret.txt").as_uri()}"'
    inclusion = f'<include xmlns="http://www.w3.org/2001/XInclude" {link}/>'

    hinted = ALERT.replace("</nc:Vehicle>", f"<More {hint}/></nc:Vehicle>")
    assert {each.rule for each in validate(hinted, strict=True).findings} == {
        "schema.unknown-element",
        "niem.empty",
    }
    reply = gateway.nlets(mail(key="XYZ").replace("A routine message", inclusion))
    assert "SESAME" not in reply.text + gateway.mail("AZ")[0].text


def holding(content):
    """Under a key whose body may be anything, so that only a limit can refuse it."""
    return envelope("RQ", content, "Inquiry")


def attributes(count):
    return "<a " + " ".join(f'a{n}=""' for n in range(count)) + "/>"


# The envelope is two levels, seven elements and twelve attributes, with its prefixes.
LIMITS = {
    "depth": (lambda n: holding("<a>" * n + "</a>" * n), 62, "64 levels"),
    "elements": (lambda n: holding("<a/>" * n), 49_993, "50,000 elements"),
    "attributes": (lambda n: holding(attributes(n) * 250), 199, "50,000 attributes"),
    "attributes-of-one": (lambda n: holding(attributes(n)), 256, "256 attributes"),
}


@pytest.mark.parametrize(("make", "most", "stated"), LIMITS.values(), ids=LIMITS)
def test_each_limit_admits_its_number_and_refuses_one_more(gateway, make, most, stated):
    for over in (most + 1, most * 9):
        reply = gateway.nlets(make(over))
        assert [each[0] for each in faults_in(reply, 413)] == ["xml.limit"]
        assert stated in reply.value("gw:FindingText")
    assert_nothing_changed(gateway)
    assert gateway.nlets(make(most)).status == 200


def test_rules_of_equals_signs_are_not_attributes():
    assert validate(mail(("=" * 79 + "\n") * 2000)).valid


def test_a_message_over_16_mib_is_refused(gateway):
    document = mail("x" * 16 * MIB)

    assert [each[0] for each in faults_in(gateway.nlets(document), 413)] == ["xml.limit"]
    assert [each.rule for each in validate(document).findings] == ["xml.limit"]


def test_a_photo_of_15_mib_arrives_whole(gateway):
    photo = b64encode(b"\xff\xd8\xff" + bytes(range(256)) * (15 * MIB * 3 // 4 // 256)).decode()

    assert gateway.nlets(alert(child(photo=photo))).status == 200
    assert f">{photo}<".encode() in gateway.mail("AZ")[0].body
