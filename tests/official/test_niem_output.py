"""What the gateway writes is valid under the official NIEM release."""

import pytest
from hypothesis import given, settings

from gateway.conformance.offline.translation import translate
from tests.official.material import assert_official_niem
from tests.support import niem_payloads as cases
from tests.support.alert_client import minute
from tests.support.dictionary_alerts import NIEM, PUBLISHED, free_text
from tests.support.messages import (
    GIF,
    SENDER,
    alert,
    at,
    child,
    entry,
    envelope,
    suspect,
    vehicle,
    wrapped,
)
from tests.support.niem_payloads import within
from tests.support.notices import CORONER, unidentified
from tests.support.public_feed import mail, send, short_message, target
from tests.support.round_trips import (
    ORIS,
    enter_as_niem,
    every_code,
    sharing_a_gateway,
    take_hit,
    written_as_niem,
)
from tests.support.samples import (
    STRUCTURED,
    valid_envelopes,
)


def test_the_valid_samples_are_valid_under_the_official_release():
    for sample in valid_envelopes():
        assert_official_niem(sample)


def test_the_replies_to_the_valid_samples_are_valid_under_the_official_release(gateway):
    for sample in valid_envelopes():
        assert_official_niem(gateway.send(sample).body)


def test_translations_are_official_niem():
    for sample in STRUCTURED:
        for xml in translate("\n".join(translate(sample.read_bytes())[0]).encode())[0]:
            assert_official_niem(xml.encode())


@settings(sharing_a_gateway, max_examples=15)
@given(case=cases.cases())
def test_the_hit_of_any_case_is_official_niem(gateway, case):
    ori = next(ORIS)
    assert_official_niem(take_hit(gateway, enter_as_niem(gateway, case, ori), ori).body)


@pytest.mark.parametrize(("code", "values"), every_code())
def test_every_code_is_written_as_official_niem_allows(code, values):
    for value in values:
        assert_official_niem(written_as_niem(code, value))


def assert_reply_and_copies(gateway, message):
    """The copies are the one for agencies and the one for the public."""
    assert_official_niem(send(gateway, message).body)
    copies = mail(gateway, "arizona", "AZ") + mail(gateway, "radio")
    assert len(copies) == 2
    for copy in copies:
        assert_official_niem(copy.body)


ALERTS = {
    "niem": NIEM,
    "dictionary": PUBLISHED,
    "jxdm-5.0": NIEM.replace("jxdm/5.1", "jxdm/5.0"),
    "niem-3.0": PUBLISHED.replace("jxdm/5.1", "jxdm/5.0").replace("cyfs/3.1", "cyfs/3.0"),
    "free-text-nc": free_text("nc"),
    "free-text-nc2": free_text("nc2"),
    "adult": alert(child(born="1990-01-02")),
    "age-only": alert(child(name="", born="", age="about 6"), suspect(name="", born="")),
}


@pytest.mark.parametrize("message", ALERTS.values(), ids=ALERTS)
def test_the_reply_and_the_broadcasts_of_each_form_of_alert(state, message):
    assert_reply_and_copies(state, message)


def test_the_replies_and_the_broadcasts_of_an_alerts_whole_life(state):
    people = (
        child(place="Ocotillo Park, Phoenix, AZ", photo=GIF, medical="asthma", marks="chin scar"),
        child("Pia Wrenfield", "2019-01-02", clothing="red coat"),
        suspect(ssn="527-41-8836", caution="armed"),
    )
    first = target(postal="AZ"), short_message("Silver Toyota"), vehicle(vin="1HGCM82633A004352")
    for message in (
        alert(*first, *people),
        alert(vehicle("CTW4471"), *people, status="Update", issued=minute(30)),
        alert(status="Cancel", issued=minute(50)),
    ):
        assert_reply_and_copies(state, message)


def test_hits_with_an_alert_an_image_an_unidentified_person_and_a_closed_case(gateway):
    gateway.ncic(entry(OCA="25-001"))
    gateway.ncic(f"1N01HEADER.CM.{SENDER}.NAM/WRENFIELD,ODA.OCA/25-001.20260412")
    gateway.nlets(alert(vehicle(), child(photo=GIF), suspect()))
    gateway.ncic(unidentified(HGT="400-406", SMT="SC CHIN"))
    name = at("nc:PersonGivenName", "Oda") + at("nc:PersonSurName", "Wrenfield")
    person = within("nc:PersonName", name)

    for inquiry, part in (
        (wrapped(f"1N01HEADER.QV.{SENDER}.LIC/CTW4417.IND/Y"), "nc:Base64BinaryObject"),
        (wrapped(f"1N01HEADER.QU.{CORONER}.OCA/ME-7", sender=CORONER), "nc:PersonHeightMeasure"),
        (envelope("MPQ", person, "Inquiry"), "gw:RecordRemovalText"),
    ):
        reply = gateway.nlets(inquiry)
        assert f"<{part}" in reply.text
        assert_official_niem(reply.body)
