"""`translate`, both ways."""

import pytest

from gateway.conformance.offline.translation import translate
from tests.support.messages import GIF, PERSON, at, entry
from tests.support.niem_payloads import as_niem, payload, reference
from tests.support.paths import ROOT
from tests.support.samples import STRUCTURED
from tests.support.schemas import assert_valid
from tests.support.servers import run


def test_the_command_goes_both_ways():
    there = run("translate", "-", stdin=entry().encode())
    back = run("translate", "-", stdin=there.stdout.encode())

    assert (there.returncode, back.returncode) == (0, 0)
    assert "<j:MissingPerson>" in there.stdout
    assert (back.stdout, back.stderr) == (entry() + "\n", "")


def test_the_command_prints_no_transaction_of_a_message_with_an_error():
    faulty = payload("EME", "MissingPersonEntry", as_niem(PERSON | {"HGT": "415"}))
    done = run("translate", "-", stdin=faulty.encode())
    assert (done.returncode, done.stdout) == (1, "")
    assert "HGT" in done.stderr


@pytest.mark.parametrize("sample", STRUCTURED, ids=lambda path: path.stem)
def test_every_key_goes_to_text_and_back_to_its_own_payload(sample):
    lines, _ = translate(sample.read_bytes())
    assert lines
    for line in lines:
        [xml], _ = translate(line.encode())
        assert f'n2:key="{line.split(".")[1]}"' in xml
        assert translate(xml.encode())[0] == [line]
        assert_valid(xml.encode())


def test_an_image_goes_with_its_translation():
    [line], _ = translate((ROOT / "samples/valid/eim.xml").read_bytes())
    assert line.endswith(f".IMG/{GIF}")


def test_three_identifiers_become_two_so_that_no_field_slips():
    named, day = reference("M000000018", "WRENFIELD,ODA"), at("gw:ClearDate/nc:Date", "2026-04-12")
    [line], _ = translate(payload("CM", "RecordClear", named, day).encode())
    assert line.split(".")[3:6] == ["NAM/WRENFIELD,ODA", "NIC/M000000018", "20260412"]


def test_an_empty_field_of_an_inquiry_is_left_out():
    [xml], _ = translate(b"1N01HEADER.QW.AZ0072300.LIC/CTW4417.LIS/")
    assert "gw:PersonInquiry" in xml
    assert_valid(xml.encode())


@pytest.mark.parametrize(
    "text",
    [
        entry(ori="OH0250000") + ".CIT/COLUMBUS",
        "1N01HEADER.WW.OH0250000.NAM/WRENFIELD,ODA.DOB/20150607",
        "1N01HEADER.QMB.CA0194200.REG/CF4417ZX",
        "TN01HEADER.MPQ.AZ0072300.NAM/WRENFIELD,ODA",
        "1N01HEADER.XMN.AZ0072300.NAM/WRENFIELD,ODA.OCA/26-100.AKA/WREN,ODIE.CMC/99",
    ],
    ids=lambda text: text[:14],
)
def test_what_niem_cannot_say_goes_as_text_inside_an_lq(text):
    [xml], _ = translate(text.encode())
    assert f"<n2:InquiryDescriptionText>{text}<" in xml
    assert_valid(xml.encode())
