"""Notices and purges by the clock."""

from datetime import UTC, datetime, timedelta

import pytest
from msgspec.structs import replace

from gateway.ncic import dot_delimited, engine
from tests.support.engine import Ncic, fields_of
from tests.support.messages import SENDER, alert, child, entry
from tests.support.notices import (
    CORONER,
    DAY,
    HOUR,
    NCMEC,
    OFFICER,
    PLATE,
    SECOND,
    about,
    enter,
    heads,
    pass_time,
    unidentified,
    with_words,
)
from tests.support.servers import NOW, eventually

NEW_YEAR_2031 = datetime(2031, 1, 1, 5, tzinfo=UTC)
PWI = "THACKERLY,CORVIN.M.W.19840902........CALL THE DESK"


def falls_due(ncic, when, words):
    """The one notice with these words that comes at this time, and not a second before."""
    assert with_words(pass_time(ncic, when - SECOND), words) == []
    [notice] = with_words(pass_time(ncic, when), words)
    assert with_words(pass_time(ncic, when + HOUR), words) == []
    return notice


def test_mpf_2_4_1_blank_key_data_is_named_once_after_30_days(ncic):
    nic = enter(ncic, HGT="UNK", FBI="12245AB9")
    notice = falls_due(ncic, 30 * DAY, "INCOMPLETE")
    assert notice.text.startswith(f"$.K.\n{SENDER}\n")
    for words in (
        "NOTIFICATION AT 2300 EDT 20260512.",
        f"NIC/{nic}, OCA/26-100",
        "FIELDS: BLT, DCH, FPC, JWT, SMT, HGT.",
        "NAM/WRENFIELD,ODA",
    ):
        assert with_words([notice], words)
    ncic.accept(about("MM", nic, "HAI/BLK"))
    assert with_words(pass_time(ncic, 900 * DAY), "INCOMPLETE") == []


def test_mpf_2_4_1_a_record_that_was_completed_meanwhile_draws_none(ncic):
    nic = enter(ncic, BLT="OPOS", FPC="12" * 10, JWT="ER")
    ncic.accept(about("EMN", nic, "SMT/SC L ARM"))
    ncic.accept(about("ED", nic, "N.N..UNK"))
    assert heads(pass_time(ncic, 30 * DAY)) == [("$.N.", SENDER)]


def test_mpf_2_4_2_ncmec_follows_up_72_hours_and_30_days_after_mnp_became_aa(ncic):
    nic = enter(ncic)
    pass_time(ncic, 2 * DAY)
    ncic.accept(about("MM", nic, "MNP/AA"))
    pass_time(ncic, 3 * DAY)
    ncic.accept(about("MM", nic, "HAI/BLK"))
    for period, when in (("72 HOUR", 5 * DAY), ("30 DAY", 32 * DAY)):
        notice = falls_due(ncic, when, "FOLLOW-UP")
        assert notice.to == NCMEC
        assert notice.text.startswith(f"$.K. {period} AMBER ALERT FOLLOW-UP\n{NCMEC}\n")


@pytest.mark.parametrize(("key", "rest"), [("MM", "MNP/CA"), ("CM", "20260412")])
def test_mpf_2_4_2_no_follow_up_comes_once_the_alert_is_over(ncic, key, rest):
    ncic.accept(about(key, enter(ncic, MNP="AA"), rest))
    assert with_words(pass_time(ncic, 40 * DAY), "FOLLOW-UP") == []


def test_mpf_10_1_1_a_pwi_is_reviewed_at_72_hours_and_every_30_days_until_canceled(ncic):
    nic = enter(ncic)
    ncic.accept(about("EMP", nic, PWI))
    for days in (3, 33, 63):
        assert falls_due(ncic, days * DAY, "REVIEW PIN/THACKERLY,CORVIN").to == SENDER
    assert len(with_words(pass_time(ncic, 200 * DAY), "REVIEW PIN/")) == 1
    falls_due(ncic, 213 * DAY, "REVIEW PIN/")
    ncic.accept(about("XMP", nic, "PIN/THACKERLY,CORVIN"))
    assert with_words(pass_time(ncic, 400 * DAY), "REVIEW PIN/") == []


def test_mpf_1_5_emancipation_is_told_on_the_eastern_day_and_the_record_stays(ncic):
    nic = enter(ncic, "EMJ", DOE="20260501")
    ncic.accept(about("MM", nic, "DOE/20260607"))
    notice = falls_due(ncic, datetime(2026, 6, 7, 4, tzinfo=UTC), "$.J.")
    assert notice.to == SENDER
    hit = ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{nic}").text
    assert "MKE/MISSING PERSON EMANCIPATED JUVENILE" in hit


def test_mpf_1_8_validation_is_asked_at_60_days_then_yearly_and_shows_the_validator(ncic):
    nic = enter(ncic)
    assert falls_due(ncic, 60 * DAY, "$.C.").to == SENDER
    ncic.accept(about("MM", nic, "VLN/OKAFOR,DELE"))
    assert ("VLN", "OKAFOR,DELE") in fields_of(falls_due(ncic, 425 * DAY, "$.C.").text)


def test_mpf_1_8_an_unidentified_person_is_validated_with_mu(ncic):
    ncic.accept(unidentified())
    assert falls_due(ncic, 60 * DAY, "SEND AN MU WITH VLN").to == CORONER


def test_mpf_1_6_no_record_is_purged_for_want_of_validation(ncic):
    nic = enter(ncic)
    for days in (60, 91, 425, 456, 9000):
        assert with_words(pass_time(ncic, days * DAY), "$.P.") == []
    assert ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{nic}").hits


@pytest.mark.parametrize(("validated_on", "kept"), [(5, False), (55, True), (89, True)])
def test_an_operator_may_have_unvalidated_records_purged(ncic, validated_on, kept):
    ncic.settings = replace(ncic.settings, purge_unvalidated=True)
    nic = enter(ncic)
    for days in sorted((validated_on, 60)):
        pass_time(ncic, days * DAY)
        if days == validated_on:
            ncic.accept(about("MM", nic, "VLN/OKAFOR,DELE"))
    assert bool(with_words(pass_time(ncic, 90 * DAY), "$.P.")) != kept
    assert bool(ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{nic}").hits) == kept


def test_downtime_does_not_use_up_the_time_to_validate(ncic):
    ncic.settings = replace(ncic.settings, purge_unvalidated=True)
    enter(ncic)
    assert with_words(pass_time(ncic, 300 * DAY), "WILL BE PURGED IN 30 DAYS")
    falls_due(ncic, 330 * DAY, "$.P.")


def test_mpf_1_7_plates_go_after_the_year_of_entry_and_four_more_but_nx_stays(ncic):
    nic = enter(ncic, **PLATE)
    ncic.accept(about("EMN", nic, "LIC/8KLM221.UT.2027.PC", "LIC/FOREVER.AZ.NX.PC"))
    assert with_words(pass_time(ncic, NEW_YEAR_2031 - SECOND), "$.P.") == []
    assert heads(pass_time(ncic, NEW_YEAR_2031)) == [("$.8.", "UT"), ("$.P.", SENDER)]
    for plate, stays in (("CTW4417", False), ("8KLM221", False), ("FOREVER", True)):
        assert bool(ncic.accept(f"1N01HEADER.QV.{OFFICER}.LIC/{plate}").hits) == stays


def test_mpf_1_7_a_record_whose_only_identifier_was_the_plate_goes_with_it(ncic):
    nic = enter(ncic, DOB="", **PLATE)
    falls_due(ncic, NEW_YEAR_2031, "$.P.")
    assert not ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{nic}").hits
    assert "CLOSED - PURGED" in ncic.accept(f"1N01HEADER.MPQ.{OFFICER}.NAM/WRENFIELD,ODA").text


def test_mpf_1_7_the_incomplete_record_of_an_alert_outlives_its_plate(ncic):
    transaction = dot_delimited.parse(entry(DOB="", LIC="CTW4417"), ncic.settings)
    ncic.do(lambda context: engine.execute(transaction, context, from_alert=True))
    pass_time(ncic, NEW_YEAR_2031)
    assert not ncic.accept(f"1N01HEADER.QV.{OFFICER}.LIC/CTW4417").hits
    assert ncic.accept(f"1N01HEADER.QW.{OFFICER}.NAM/WRENFIELD,ODA.DOB/20150607").hits


def keys(gateway, address):
    return sorted(text.split("\n")[0] for text in gateway.notices(address))


@pytest.mark.both_stores
def test_what_fell_due_during_downtime_is_sent_exactly_once(gateway):
    gateway.nlets(alert(child()))
    gateway.nlets(alert(child("Ilo Tarn"), id="26-9", status="Test"))
    assert keys(gateway, NCMEC) == ["$.H."]
    gateway.restart(NOW + 71 * HOUR)
    assert (keys(gateway, NCMEC), keys(gateway, SENDER)) == ([], ["$.N."])
    for later in (61 * DAY, 62 * DAY):
        gateway.restart(NOW + later)
    follow_ups = [f"$.K. {period} AMBER ALERT FOLLOW-UP" for period in ("30 DAY", "72 HOUR")]
    assert (keys(gateway, NCMEC), keys(gateway, SENDER)) == (follow_ups, ["$.C.", "$.K."])


@pytest.mark.both_stores
def test_two_running_gateways_on_one_store_send_each_notice_once(start, new_store):
    database = new_store()
    first, second = (start(database=database, shared=True) for _ in range(2))
    for number in range(12):
        first.ncic(entry(NAM=f"TARN,ILO{number}", OCA=f"26-{number}"))
    sent = []

    def all_have_come():
        sent.extend(text[:4] for text in second.notices(SENDER))
        return len(sent) >= 24

    for each in (first, second):
        each.clock.offset += timedelta(days=31)
    eventually(all_have_come)
    first.stop()
    second.restart(NOW + 32 * DAY)
    assert sorted(sent + keys(second, SENDER)) == ["$.K."] * 12 + ["$.N."] * 12


def test_records_whose_duties_fail_hold_up_no_others(start, tmp_path):
    file = Ncic(tmp_path / "damaged.db")
    for number in range(9):
        damaged = file.record(enter(file, NAM=f"TARN,ILO{number}", OCA=f"26-{number}"))
        damaged = replace(damaged, due={"of a later release": NOW})
        file.do(
            lambda context, record=damaged: (context.record(record.nic), context.file.put(record))
        )
    enter(file)
    file.session.connection.close()
    assert keys(start(database=tmp_path / "damaged.db", now=NOW + DAY), SENDER) == ["$.N."]


def test_mpf_1_7_a_supplemental_identifier_takes_the_place_of_a_purged_plate(ncic):
    nic = enter(ncic, DOB="", **PLATE)
    ncic.accept(about("EMN", nic, "AKA/ORR,IDA", "MNU/OA-77", "SOC/219453311"))
    pass_time(ncic, NEW_YEAR_2031)
    text = ncic.accept(f"1N01HEADER.QWA.{OFFICER}.SOC/219453311").text
    assert all(words in text for words in (nic, "AKA/ORR,IDA", "MNU/OA-77"))
    assert "AMBER" not in text
    ncic.accept(about("MM", nic, "VLN/ORR, I"))


def test_mpf_1_7_a_partial_birth_date_does_not_keep_a_record_whose_plate_is_purged(ncic):
    nic = enter(ncic, DOB="19900000", **PLATE)
    pass_time(ncic, NEW_YEAR_2031)
    assert not ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{nic}").hits


@pytest.mark.parametrize("supplement", ["SOC/219453311", "DOB/19900607"])
def test_mpf_1_7_a_record_that_outlives_its_plate_can_be_validated(ncic, supplement):
    nic = enter(ncic, DOB="19900000", **PLATE)
    ncic.accept(about("EMN", nic, supplement))
    pass_time(ncic, NEW_YEAR_2031)
    assert ncic.send(about("MM", nic, "VLN/ORR, I")).accepted
    assert "19900000" in ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{nic}").text
