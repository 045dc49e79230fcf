"""The messages and the element dictionary that Nlets has published."""

import re
import signal

import pytest
from lxml import etree

from gateway.formats.xml.namespaces import NAMESPACES
from tests.official.material import assert_official_cap, shared
from tests.support.dictionary_alerts import PUBLISHED, free_text
from tests.support.engine import fields_of
from tests.support.public_feed import (
    published,
    send,
)
from tests.support.samples import read


def test_the_published_example_is_a_test(desk):
    [nic] = desk.send(shared("cases/nlets/aa_free_text_delivered.xml").read_bytes()).nics
    assert desk.found("LIC/111AAA") == []
    hit = desk.record(nic, "TN01")
    hit.has(NAM="SMITH,SUSIE", HAI="BLN", EYE="HAZ", DLC="20110101", LIT="PC", VMO="LUM", CMC=None)
    assert "HOMICIDE" in hit["MIS"]


def test_the_published_example_keeps_its_own_short_message(gateway):
    entry = published(gateway, shared("cases/nlets/aa_standardized_jxdm51.xml").read_bytes())
    written = etree.parse(shared("cases/nlets/aa_standardized_jxdm51.xml"))
    assert entry.named("CMAMtext") == [written.findtext(".//{*}MessageText")]
    assert entry.geocodes == ["004013"]
    assert_official_cap(entry.cap.body)


def test_the_published_example_says_both_green_and_blue(gateway):
    reply = send(gateway, shared("cases/nlets/aa_standardized_jxdm51.xml").read_bytes())
    [warning] = [n for n in reply.value("n2:ResponseText").splitlines() if "contradiction" in n]
    assert "says green" in warning
    assert "blue" in warning


def test_the_published_messages_are_valid(command):
    done = command("validate", shared("cases/nlets"))

    assert (done.exit_code, "4 valid, 0 invalid" in done.stdout) == (0, True)


@pytest.mark.both_stores
def test_the_published_messages_are_accepted_and_outlive_a_kill(serve, new_store):
    published, database = sorted(shared("cases/nlets").glob("*.xml")), new_store()
    first = serve("--db", database)
    assert [first.nlets(path.read_bytes()).status for path in published] == [200] * 4
    first.stop(signal.SIGKILL)

    second = serve("--db", database)
    for inquiry in ("NAM/DOE,JOHN.DOB/20080101", "LIC/ABC123"):
        hit = fields_of(second.ncic(f"1N01HEADER.QW.NM0010100.{inquiry}").text)
        assert {("MNP", "AA"), ("PIN", "SMITH,JOE"), ("HGT", "400")} <= set(hit)
        assert [code for code, _ in hit].count("MKE") == 1
        assert "WGT" not in dict(hit)
    # The two standardized samples are one alert in two dialects, so it is broadcast once.
    assert [m.value("n2-aa:AmberAlertID") for m in second.mail("AZ")] == ["", "12345"]
    assert "REQUEST FOR STATEWIDE BROADCAST" in second.notices("IN")[0]
    assert second.stop(signal.SIGTERM) == 0


def test_the_alerts_use_every_element_of_the_dictionary():
    text = shared("spec/nlets-amber-alert-niem.txt").read_text()
    dictionary = text.partition("Amber Alert NIEM Examples")[0]
    free_text, _, standardized = dictionary.rpartition("\nStandardized Amber Alert (AA)\n")
    # NIEM 3 has other names for these; nc:TextType is a type, which the dictionary lists too.
    in_niem_3 = {
        "BinaryBase64Object": "Base64BinaryObject",
        "IdentificationJurisdictionNCICLSTACode": "JurisdictionNCICLSTACode",
        "IdentificationJurisdictionText": "JurisdictionText",
        "TextType": "AmberAlertStatusText",
    }

    def listed(part):
        return set(re.findall(r"^(?:n2|n2-aa|nc|j|cyfs):([\w-]+)", part, re.MULTILINE))

    def used(*files):
        roots = (etree.fromstring(read(f"valid/{file}.xml")) for file in files)
        return {etree.QName(each).localname for root in roots for each in root.iter(etree.Element)}

    assert len(listed(standardized)) > 90
    assert {in_niem_3.get(name, name) for name in listed(standardized)} <= used("aa-every-element")
    assert listed(free_text) <= used("aa-free-text", "aa-free-text-images")


def test_the_test_alerts_use_every_element_of_the_dictionary():
    page = shared("spec/nlets-amber-alert-niem.txt").read_text()
    lines = page.partition("Amber Alert NIEM Examples")[0].splitlines()
    names = {line.split()[0] for line in lines if line.partition(":")[0] in NAMESPACES}
    assert len(names) > 100
    used = PUBLISHED + free_text("nc")
    unused = {name for name in names if f"</{name}>" not in used}
    assert unused == {"nc:TextType"}, "a type, which the page lists among the elements"
