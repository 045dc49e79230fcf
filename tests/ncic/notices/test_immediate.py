"""Notices that a transaction causes at once."""

import pytest

from gateway.ncic import dot_delimited, engine
from tests.support.engine import fields_of
from tests.support.messages import SENDER, alert, child, entry, vehicle
from tests.support.notices import (
    DAY,
    FBI,
    NCMEC,
    OFFICER,
    PLATE,
    SECOND,
    about,
    caused_by,
    enter,
    heads,
    pass_time,
)
from tests.support.schemas import assert_valid
from tests.support.servers import NOW

CHANGES = [
    ("MM", SENDER, "HAI/BLK"),
    ("XM", SENDER, "20260412"),
    ("CM", SENDER, "20260412"),
    ("LM", OFFICER, "20260412.77-1.DETN"),
]


@pytest.mark.both_stores
def test_mpf_1_7_a_locate_tells_the_owner_in_a_valid_am_message(gateway):
    nic = dict(fields_of(gateway.ncic(entry()).text))["NIC"]
    assert gateway.ncic(about("LM", nic, "20260412.77-1.DETN", ori=OFFICER)).status == 200

    [notice] = gateway.mail(SENDER)
    assert_valid(notice.body)
    assert notice.value("nh2:MessageKeyCodeText") == "AM"
    text = notice.value("n2:MailMessageText")
    assert text.startswith(f"$.L.\n{SENDER}\n")
    for shown in ("AT 2300 EDT 20260412", OFFICER, "DSP/DETN", "NAM/WRENFIELD,ODA"):
        assert shown in text
    assert gateway.mail(OFFICER) == []


@pytest.mark.parametrize("flag", ["CA", "AA"])
def test_mpf_2_6_8_ncmec_and_the_fbi_hear_once_of_an_abduction(ncic, flag):
    both = [("$.H.", FBI), ("$.H.", NCMEC)]
    assert heads(caused_by(ncic, entry(MNP=flag, NAM="TARN,ILO", OCA="26-7"))) == both
    nic = enter(ncic)
    assert heads(caused_by(ncic, about("MM", nic, f"MNP/{flag}"))) == both
    assert caused_by(ncic, about("MM", nic, f"MNP/{flag}", "HAI/BLK")) == []


def test_an_ordinary_entry_and_a_rejected_one_tell_no_one(ncic):
    enter(ncic)
    assert not ncic.send(entry(MNP="AA", **PLATE | {"LIS": "NM"})).accepted
    assert ncic.notices == []


@pytest.mark.parametrize(("key", "ori", "rest"), CHANGES)
def test_mpf_3_8_ncmec_hears_of_each_change_to_a_record_of_interest(ncic, key, ori, rest):
    nic = enter(ncic)
    assert caused_by(ncic, about("MM", nic, "MIF/Y", ori=NCMEC)) == []
    assert ("$.H.", NCMEC) in heads(caused_by(ncic, about(key, nic, rest, ori=ori)))


def test_mpf_3_8_the_notices_end_with_the_interest(ncic):
    nic = enter(ncic)
    for flag in "YN":
        ncic.accept(about("MM", nic, f"MIF/{flag}", ori=NCMEC))
    assert caused_by(ncic, about("MM", nic, "HAI/BLK")) == []


@pytest.mark.parametrize(("key", "ori", "rest"), [*CHANGES, ("XD", SENDER, "")])
def test_mpf_9_7_1_the_fbi_hears_of_each_change_to_a_record_with_dental_images(
    ncic, key, ori, rest
):
    nic = enter(ncic)
    ncic.accept(about("ED", nic, "Y.N..ALL"))
    assert caused_by(ncic, about("MD", nic, "NDI/Y", ori=FBI)) == []
    assert ("$.H.", FBI) in heads(caused_by(ncic, about(key, nic, rest, ori=ori)))


def test_mpf_2_6_14_noa_tells_the_owner_of_each_hit_by_another_agency(ncic):
    enter(ncic, NOA="Y", **PLATE)
    enter(ncic, NAM="TARN,ILO", OCA="26-7", **PLATE)
    assert caused_by(ncic, f"1N01HEADER.QV.{SENDER}.LIC/CTW4417") == []
    for _ in range(2):
        [notice] = caused_by(ncic, f"1N01HEADER.QV.{OFFICER}.LIC/CTW4417")
        assert heads([notice]) == [("$.O.", SENDER)]
        assert OFFICER in notice.text
        assert ("NOA", "Y") in fields_of(notice.text)


def test_mpf_2_6_6_the_state_of_registry_hears_as_its_plate_comes_and_goes(ncic):
    nic = enter(ncic, **PLATE)
    assert ncic.notices == []
    assert heads(caused_by(ncic, about("MM", nic, "LIS/NM"))) == [("$.8.", "NM")]
    assert heads(caused_by(ncic, about("EMN", nic, "LIC/8KLM221.UT.2027.PC"))) == [("$.8.", "UT")]
    assert caused_by(ncic, about("MM", nic, "HAI/BLK")) == []
    assert heads(caused_by(ncic, about("CM", nic, "20260412"))) == [("$.8.", "NM"), ("$.8.", "UT")]


@pytest.mark.parametrize(
    ("inquiry", "matches"),
    [
        ("QW.{}.NAM/WRENFIELD,ODA.DOB/20150607", True),
        ("QW.{}.NAM/WRENFEELD,O.DOB/20150607.SEX/F", True),
        ("QW.{}.SOC/219453311", True),
        ("QV.{}.LIC/CTW4417", True),
        ("QV.{}.LIC/CTW4417.LIS/AZ", True),
        ("QV.{}.LIC/CTW4417.LIS/TX", False),
        ("QW.{}.NAM/WRENFIELD,ODA.DOB/20150607.SEX/M", False),
        ("QW.{}.NAM/WRENFIELD,ODA.DOB/20150608", False),
        ("QW.{}.NAM/ODA,WRENFIELD.DOB/20150607.ENS/Y", True),
        ("QW.{}.NAM/WRENFIELD,ODA.DOB/20150706.EBS/2", True),
    ],
)
def test_delayed_inquiry_both_agencies_hear_if_it_would_now_hit(ncic, inquiry, matches):
    ncic.accept("1N01HEADER." + inquiry.format(OFFICER))
    ncic.now = NOW + 5 * DAY
    notices = caused_by(ncic, entry(SOC="219453311", **PLATE))
    assert heads(notices) == [("$.H.", SENDER), ("$.H.", OFFICER)] * matches
    assert all("20260412 2300 EDT" in each.text and OFFICER in each.text for each in notices)


@pytest.mark.parametrize(
    ("header", "ori", "later"),
    [("1N01", OFFICER, 5 * DAY + SECOND), ("1N01", SENDER, DAY), ("TN01", OFFICER, DAY)],
    ids=["too old", "the agency's own", "a test"],
)
def test_delayed_inquiry_some_do_not_count(ncic, header, ori, later):
    ncic.accept(f"{header}HEADER.QV.{ori}.LIC/CTW4417")
    ncic.now = NOW + later
    assert caused_by(ncic, entry(**PLATE)) == []


def test_delayed_inquiry_a_plate_that_is_added_later_is_reported_once(ncic):
    nic = enter(ncic)
    ncic.accept(f"1N01HEADER.QV.{OFFICER}.LIC/CTW4417")
    assert len(caused_by(ncic, about("EMN", nic, "LIC/CTW4417.AZ.2027.PC"))) == 2
    assert caused_by(ncic, about("MM", nic, "HAI/BLK")) == []


def test_mpf_2_5_a_test_record_causes_no_notice_at_once_or_ever(ncic):
    test = {"header": "TN01HEADER"}
    ncic.accept(f"1N01HEADER.QV.{OFFICER}.LIC/CTW4417")
    nic = enter(ncic, "EME", "OH0250100", MNP="AA", NOA="Y", **PLATE, **test)
    enter(ncic, "EMJ", DOE="20330607", **test)
    ncic.accept(f"TN01HEADER.QW.{OFFICER}.NIC/{nic}")
    assert ncic.notices == []
    assert pass_time(ncic, 4000 * DAY) == []
    assert caused_by(ncic, about("LM", nic, "20260412.77-1.DETN", ori=OFFICER, **test)) == []


@pytest.mark.parametrize(
    ("name", "later", "matches"),
    [("WRENFIELD,ODA", 5, True), ("WRENFIELD,ODA", 6, False), ("WRENFIELD,BEATRIX", 1, False)],
)
def test_delayed_inquiry_finds_the_child_of_an_alert_without_a_birth_date(
    ncic, name, later, matches
):
    ncic.accept(f"1N01HEADER.QW.{OFFICER}.NAM/{name}.DOB/20150607")
    ncic.now = NOW + later * DAY
    transaction = dot_delimited.parse(entry(DOB=""), ncic.settings)
    ncic.do(lambda context: engine.execute(transaction, context, from_alert=True))
    assert heads(ncic.notices) == [("$.H.", SENDER), ("$.H.", OFFICER)] * matches


def test_mpf_2_6_14_a_hit_in_a_batch_tells_the_owner_what_was_asked(ncic):
    enter(ncic, NOA="Y", **PLATE)
    [notice] = caused_by(ncic, f"1N01HEADER.QWB.{OFFICER}.001.LIC/CTW4417&002.LIC/8KLM221")
    assert "QWB SEQ/001 LIC/CTW4417" in " ".join(notice.text.split())
    assert "8KLM221" not in notice.text


@pytest.mark.parametrize(
    ("wrong", "inquiry", "correction"),
    [
        (PLATE | {"LIS": "UT"}, "QV.{}.LIC/CTW4417.LIS/AZ", "LIS/AZ"),
        ({"SEX": "M"}, "QW.{}.NAM/WRENFIELD,ODA.DOB/20150607.SEX/F", "SEX/F"),
    ],
)
def test_delayed_inquiry_a_correction_answers_one_that_had_missed(ncic, wrong, inquiry, correction):
    nic = enter(ncic, **wrong)
    assert not ncic.accept("1N01HEADER." + inquiry.format(OFFICER)).hits
    assert ("$.H.", OFFICER) in heads(caused_by(ncic, about("MM", nic, correction)))


def test_delayed_inquiry_a_correction_is_no_news_to_one_who_had_the_hit(ncic):
    nic = enter(ncic, **PLATE)
    assert ncic.accept(f"1N01HEADER.QV.{OFFICER}.LIC/CTW4417").hits
    assert caused_by(ncic, about("MM", nic, "SEX/M")) == []


def test_delayed_inquiry_the_plate_of_an_alert_on_another_agencys_record(gateway):
    gateway.ncic(entry("EME", "UT0180100"))
    gateway.ncic(f"1N01HEADER.QV.{OFFICER}.LIC/CTW4417")
    gateway.nlets(alert(vehicle("CTW4417"), child()))
    for ori in (OFFICER, "UT0180100", SENDER):
        assert sum("DELAYED INQUIRY" in text for text in gateway.notices(ori)) == 1
