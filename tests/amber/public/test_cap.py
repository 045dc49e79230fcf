"""CAP 1.2 in the IPAWS profile."""

import pytest
import xmlsec
from lxml import etree

from gateway.cli.init import trial_certificate
from tests.support.messages import alert, child, vehicle
from tests.support.public_feed import NS, STATE, published, short_message, target
from tests.support.schemas import assert_valid_cap

SPANISH = "Alerta AMBER: Toyota Sienna plateada, placa CTW4417. Llame al 911"


def test_the_ipaws_profile(state):
    entry = published(state, alert(target(zip="85085"), target(postal="NM"), vehicle(), child()))
    assert entry.cap.headers["content-type"] == "application/cap+xml"
    expected = {
        "sender": "AZGATEWAY",
        "status": "Actual",
        "scope": "Public",
        "code": "IPAWSv1.0",
        "language": "en-US",
        "category": "Rescue",
        "event": "Child Abduction Emergency",
        "urgency": "Immediate",
        "severity": "Severe",
        "certainty": "Likely",
        "eventCode/cap:valueName": "SAME",
        "eventCode/cap:value": "CAE",
    }
    assert {name: entry.all(name) for name in expected} == {n: [v] for n, v in expected.items()}
    # Local time, since one validator refuses a zero offset.
    [sent], [expires] = entry.all("sent"), entry.all("expires")
    assert (sent[:15], sent[19:]) == ("2026-04-12T20:0", "-07:00")
    assert expires == sent.replace("04-12", "04-13")
    assert entry.geocodes == ["004013", "035000"]
    parameters = [entry.named(name) for name in ("EAS-ORG", "WEAHandling", "BLOCKCHANNEL")]
    assert parameters == [["CIV"], ["Amber"], ["NWEM"]]
    assert all(each.text or len(each) for each in entry.root.iter())
    assert_valid_cap(entry.cap.body)


@pytest.mark.parametrize("language", ["es", "es-MX", None])
def test_spanish_text_gives_a_second_block(state, language):
    entry = published(state, alert(short_message(SPANISH, language), vehicle(), child()))
    assert entry.all("language") == ["en-US", "es-US"]
    english, spanish = entry.named("CMAMtext")
    assert english.startswith("AMBER Alert")
    assert spanish == SPANISH
    for name in ("eventCode/cap:value", "expires", "geocode/cap:value"):
        first, second = entry.all(name)
        assert first == second
    update = alert(vehicle("CTW4471"), child(), status="Update", issued="2026-04-12T19:30:00-07:00")
    assert "placa CTW4471" in published(state, update).named("CMAMtext")[1]
    assert_valid_cap(entry.cap.body)


def verify(document, certificate):
    context = xmlsec.SignatureContext()
    context.key = xmlsec.Key.from_memory(certificate, xmlsec.KeyFormat.CERT_PEM)
    context.verify(etree.fromstring(document)[-1])


def test_the_signature_has_the_ipaws_shape_and_xmlsec_verifies_it(start, tmp_path):
    certificate, key = trial_certificate("IPAWSOPEN123456")
    (tmp_path / "cap.pem").write_bytes(certificate)
    (tmp_path / "cap.key").write_bytes(key)
    gateway = start(STATE + '[signing]\ncertificate = "cap.pem"\nkey = "cap.key"\n')
    entry = published(gateway, alert(short_message(SPANISH, "es"), vehicle(), child()))

    [signature] = entry.root.findall(".//ds:Signature", NS)
    assert signature is entry.root[-1]
    assert signature.xpath(".//ds:Reference/@URI", namespaces=NS) == [""]
    assert signature.xpath(".//@Algorithm") == [
        "http://www.w3.org/2001/10/xml-exc-c14n#",
        "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
        "http://www.w3.org/2000/09/xmldsig#enveloped-signature",
        "http://www.w3.org/2001/04/xmlenc#sha256",
    ]
    subject, _ = signature.find("ds:KeyInfo/ds:X509Data", NS)
    assert subject.text == "CN=IPAWSOPEN123456"
    verify(entry.cap.body, certificate)
    with pytest.raises(xmlsec.VerificationError):
        verify(entry.cap.body.replace(b"CTW4417", b"CTW4471"), certificate)
    # What we sign does not depend on who asks, or under what name.
    assert gateway.get(entry.cap_path, Host="elsewhere.example").body == entry.cap.body
    assert_valid_cap(entry.cap.body)


def test_the_configured_sender_and_address_are_used(start):
    config = STATE.replace("\n", '\npublic_url = "https://alerts.example.gov/"\n', 1)
    entry = published(start(config + '[cap]\nsender = "amber@example.gov"\n'), alert(child()))
    assert entry.all("sender") == ["amber@example.gov"]
    assert entry.all("web") == [f"https://alerts.example.gov{entry.page_path}"]


def test_a_short_message_that_fits_is_used_as_it_was_written(state):
    words = "Phoenix AMBER Alert: silver Toyota van, AZ CTW4417"
    entry = published(state, alert(short_message(words), vehicle(), child()))
    assert entry.named("CMAMtext") == [words]
