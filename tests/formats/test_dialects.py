"""Every element of the AA dictionary, in each form that Nlets has published."""

import pytest
from lxml import etree

from gateway.api import validate
from tests.support.dictionary_alerts import NIEM, PUBLISHED, free_text
from tests.support.engine import fields_of
from tests.support.messages import GIF, alert, child
from tests.support.schemas import assert_valid

REPAIRS = {"dialect.name", "dialect.order"}
FORMS = {
    "niem": (NIEM, set()),
    "dictionary": (PUBLISHED, REPAIRS),
    "jxdm-5.0": (NIEM.replace("jxdm/5.1", "jxdm/5.0"), {"dialect.jxdm-5.0"}),
    "dictionary-niem-3.0": (
        PUBLISHED.replace("jxdm/5.1", "jxdm/5.0").replace("cyfs/3.1", "cyfs/3.0"),
        REPAIRS | {"dialect.jxdm-5.0"},
    ),
}


def content(document):
    """The body's names, attributes and values, whatever its prefixes and layout."""
    body = etree.fromstring(document)[1]
    return [(each.tag, dict(each.attrib), (each.text or "").strip()) for each in body.iter()]


def repairs(reply):
    return {rule for rule in reply.values("gw:FindingRuleID") if rule.startswith("dialect.")}


@pytest.mark.parametrize(("document", "warnings"), FORMS.values(), ids=FORMS)
def test_an_alert_with_every_element_is_filed_and_broadcast_whole(gateway, document, warnings):
    reply = gateway.nlets(document)

    assert (reply.status, repairs(reply)) == (200, warnings)
    hit = fields_of(gateway.ncic("1N01HEADER.QW.NM0010100.NAM/WRENFIELD,ODA.DOB/20090607").text)
    assert set(hit) >= {
        *(("HGT", "503"), ("WGT", "110"), ("EYE", "GRN"), ("HAI", "BLK"), ("SKN", "OLV")),
        *(("SOC", "527014417"), ("OLN", "D04417722"), ("OLS", "AZ"), ("OLY", "2030")),
        *(("SMT", "SC CHIN"), ("SMT", "SC L ARM"), ("JWT", "NE"), ("CTZ", "US")),
        *(("LIC", "CTW4417"), ("VIN", "1HGCM82633A004352"), ("PIN", "THACKERLY,YSOLDE")),
    }
    [broadcast] = gateway.mail("AZ")
    assert content(broadcast.body) == content(NIEM)
    for sent in (reply.body, broadcast.body):
        assert_valid(sent)


@pytest.mark.parametrize(("core", "warnings"), [("nc2", set()), ("nc", REPAIRS)])
def test_a_free_text_alert_takes_both_kinds_of_image(gateway, core, warnings):
    reply = gateway.nlets(free_text(core))

    assert (reply.status, repairs(reply)) == (200, warnings)
    [broadcast] = gateway.mail("AZ")
    assert broadcast.text.count(GIF) == 2
    assert_valid(broadcast.body)


def test_strict_takes_the_alert_in_niem_form():
    assert validate(NIEM, strict=True).valid


@pytest.mark.parametrize("form", list(FORMS)[1:])
def test_strict_repairs_nothing(form):
    report = validate(FORMS[form][0], strict=True)

    assert not report.valid
    assert {each.rule for each in report.findings} <= {"schema.unknown-element", "schema.order"}


def test_strict_names_each_departure_of_the_dictionary_with_its_fix():
    fixes = " ".join(each.fix for each in validate(PUBLISHED, strict=True).findings)

    for proper in (
        "n2:NLETSMailData",
        "nc:Base64BinaryObject",
        "j:PhysicalFeatureCategoryCode",
        "nc:IdentificationJurisdiction",
        "put it inside j:PersonClothing",
        "move it",
    ):
        assert proper in fixes


def test_an_order_that_nobody_published_is_refused():
    race, sex = "<nc:PersonRaceText>White</nc:PersonRaceText>\n", "</nc:PersonSexText>"
    report = validate(alert(child()).replace(race, "").replace(sex, sex + race))

    assert [each.rule for each in report.findings] == ["schema.order"]


def test_a_fault_in_a_dialect_is_reported_at_the_senders_line():
    document = PUBLISHED.replace("LSTACode>AZ<", "LSTACode>Arizona<")

    [fault] = [each for each in validate(document).findings if each.severity == "error"]
    assert "Arizona</nc:IdentificationJurisdictionNCIC" in document.split("\n")[fault.line - 1]
