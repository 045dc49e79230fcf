"""Images, and how they hang on a person's record."""

import re
from base64 import b64encode

import pytest

from tests.support.engine import fields_of
from tests.support.messages import GIF, SENDER, alert, at, child, entry, envelope, wrapped
from tests.support.notices import CORONER, OFFICER, about, enter, faulted, unidentified
from tests.support.schemas import assert_valid


def image(nic, kind="M", *more, **naming):
    return about("EIM", nic, f"IMT/{kind}", *more, f"IMG/{GIF}", **naming)


def number_in(reply):
    return re.search(r"I\d{9}", reply.text)[0]


def test_mpf_5_4_1_ind_returns_the_image_after_the_confirm_caveat(gateway):
    nic = dict(fields_of(gateway.ncic(entry()).text))["NIC"]
    number = number_in(gateway.ncic(image(nic, "M", "DOI/20250901", "MIS/SCHOOL PHOTO")))
    block = (
        "IMR/M NAM:WRENFIELD,ODA DOB:20150607\nRAC:W HGT:405 WGT:070 DOI:20250901\n"
        f"NIC:{nic} IMN:{number}\nMIS: SCHOOL PHOTO\n00042\n{GIF}.\n"
    )
    by_description = "QM.{}.AGE/10.SEX/F.RAC/W.HGT/405.WGT/070.EYE/BRO.HAI/BRO"
    for inquiry in (f"QW.{OFFICER}.NIC/{nic}", by_description.format(OFFICER)):
        assert "IMR/" not in gateway.ncic(f"1N01HEADER.{inquiry}").text
        assert block in gateway.ncic(f"1N01HEADER.{inquiry}.IND/Y").text.split("IMMED CONFIRM")[1]


@pytest.mark.both_stores
def test_an_image_goes_in_and_comes_back_as_niem_binary(gateway):
    nic = dict(fields_of(gateway.ncic(entry()).text))["NIC"]
    named = at("j:PersonNCICIdentification/nc:IdentificationID", nic)
    named += at("nc:CaseTrackingID", "26-100")
    picture = at("nc:Base64BinaryObject", GIF) + at("j:ImageAugmentation/j:ImageCategoryCode", "M")
    update = f"<gw:RecordReference>{named}</gw:RecordReference><nc:Image>{picture}</nc:Image>"
    update = f"<gw:ImageUpdate>{update}</gw:ImageUpdate>"
    assert gateway.nlets(envelope("EIM", update, "Update", to=("FB",))).status == 200

    reply = gateway.nlets(wrapped(f"1N01HEADER.QW.{SENDER}.NIC/{nic}.IND/Y"))
    assert reply.value("nc:Base64BinaryObject") == GIF
    assert_valid(reply.body)


def test_an_alerts_photo_is_attached_to_the_child_once(gateway):
    for weight, minute in (("70 lbs", "05"), ("75 lbs", "30")):
        issued = f"2026-04-12T19:{minute}:00-07:00"
        assert gateway.nlets(alert(child(photo=GIF, weight=weight), issued=issued)).status == 200
    hit = gateway.ncic(f"1N01HEADER.QW.{OFFICER}.NAM/WRENFIELD,ODA.DOB/20150607.IND/Y").text
    assert hit.count(GIF) == 1


def test_a_long_image_is_base64_from_end_to_end(gateway):
    photo = b64encode(b"GIF89a" + bytes(149_999)).decode()
    assert gateway.nlets(alert(child(photo=photo))).status == 200
    assert gateway.mail("AZ")[0].value("nc:Base64BinaryObject") == photo

    nic = dict(fields_of(gateway.ncic(entry(NAM="ORR,IDA")).text))["NIC"]
    for broken in (f"{photo[:65_534]}=={photo[65_536:]}", f"{photo[:100_000]}!{photo[100_001:]}"):
        assert gateway.ncic(about("EIM", nic, "IMT/M", f"IMG/{broken}")).status == 422
    assert gateway.ncic(about("EIM", nic, "IMT/M", f"IMG/{photo}")).status == 200


def test_only_its_owner_modifies_and_cancels_an_image(ncic):
    nic = enter(ncic)
    number = number_in(ncic.accept(image(nic, "M", "MIS/OLD")))
    for text in (
        image(nic, "I", ori=OFFICER),
        f"1N01HEADER.MII.{OFFICER}.IMN/{number}.MIS/NEW",
        f"1N01HEADER.XIM.{OFFICER}.IMN/{number}",
    ):
        assert "WRONG ORI" in ncic.send(text).text
    ncic.accept(f"1N01HEADER.MII.{SENDER}.IMN/{number}.MIS/NEW")
    for asked in (f"IMN/{number}", f"NIC/{nic}"):
        assert "MIS: NEW" in ncic.accept(f"1N01HEADER.QII.{OFFICER}.{asked}").text
    assert not ncic.accept(f"1N01HEADER.QII.{OFFICER}.IMN/{number}.NIC/M000000000").hits
    ncic.accept(f"1N01HEADER.XIM.{SENDER}.IMN/{number}")
    assert not ncic.accept(f"1N01HEADER.QII.{OFFICER}.IMN/{number}").hits
    assert number not in ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{nic}.IND/Y").text


@pytest.mark.parametrize(
    ("rest", "blamed"),
    [
        ("IMT/M", {"IMG"}),
        ("IMT/M.IMG/aGVsbG8=", {"IMG"}),
        ("IMT/M.IMG/not base64!", {"IMG"}),
        (f"IMT/V.DOI/20260413.IMG/{GIF}", {"IMT", "DOI"}),
    ],
)
def test_a_faulty_image_is_rejected(ncic, rest, blamed):
    assert faulted(ncic.send(about("EIM", enter(ncic), rest))) == blamed


@pytest.mark.parametrize(("kind", "most"), [("M", 1), ("S", 1), ("I", 10)])
def test_mpf_8_6_one_mugshot_one_signature_and_ten_others(ncic, kind, most):
    nic = enter(ncic)
    for _ in range(most):
        ncic.accept(image(nic, kind))
    before = ncic.contents()
    assert faulted(ncic.send(image(nic, kind))) == {"IMN"}
    assert ncic.contents() == before


def test_mpf_8_8_6_an_image_on_file_is_linked_under_its_own_type(ncic):
    number = number_in(ncic.accept(image(enter(ncic), "I")))
    sister = enter(ncic, NAM="WRENFIELD,ISA")
    assert faulted(ncic.send(about("EMN", sister, f"IMN/{number}.M"))) == {"IMT"}
    assert faulted(ncic.send(about("EMN", sister, "IMN/I999999999.I"))) == {"IMN"}
    for key, shown in (("EMN", True), ("XMN", False)):
        ncic.accept(about(key, sister, f"IMN/{number}.I"))
        assert ("IMR/I" in ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{sister}.IND/Y").text) == shown


def test_the_image_of_a_cleared_record_answers_no_inquiry(ncic):
    nic = enter(ncic)
    number = number_in(ncic.accept(image(nic)))
    ncic.accept(about("CM", nic, "20260412"))
    for asked in (f"IMN/{number}", f"NIC/{nic}"):
        assert not ncic.accept(f"1N01HEADER.QII.{OFFICER}.{asked}").hits


def test_an_unidentified_person_has_images_too(ncic):
    nic = ncic.accept(unidentified()).nic
    ncic.accept(image(nic, ori=CORONER, case="ME-7"))
    for inquiry in (f"QII.{OFFICER}.NIC/{nic}", f"QU.{OFFICER}.NIC/{nic}.IND/Y"):
        assert "IMR/M\n" in ncic.accept(f"1N01HEADER.{inquiry}").text


def test_the_image_of_a_cleared_record_cannot_be_linked_to_another(ncic):
    nic, sister = enter(ncic), enter(ncic, NAM="WRENFIELD,ISA")
    number = number_in(ncic.accept(image(nic, "I")))
    ncic.accept(about("CM", nic, "20260412"))
    assert faulted(ncic.send(about("EMN", sister, f"IMN/{number}.I"))) == {"IMN"}
