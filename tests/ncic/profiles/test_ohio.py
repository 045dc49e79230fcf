"""Ohio's profile, by the headings of the LEADS manual."""

import pytest
from msgspec.structs import replace

from gateway.ncic import profiles
from gateway.ncic.state_rules import StateOptions
from tests.support.engine import fields_of
from tests.support.messages import GIF, SENDER, alert, child, entry, wrapped
from tests.support.notices import (
    FBI,
    NCMEC,
    OFFICER,
    PLATE,
    about,
    caused_by,
    chart,
    enter,
    faulted,
    heads,
)
from tests.support.schemas import assert_valid

COLUMBUS, DAYTON = "OH0250100", "OH0570200"
SENIOR = {"MNP": "SA", "DOB": "19610412"}
STATE_ONLY = ".ADR/12 ELM ST.CIT/BEXLEY.STA/OH.ZIP/43209.BCI/B123456.DRT/20260402.TRT/0930"


def seen_by(ncic, ori, nic):
    return dict(fields_of(ncic.accept(f"1N01HEADER.QW.{ori}.NIC/{nic}").text))


def test_data_fields_of_the_state_are_shown_in_ohio_alone(ncic):
    reply = ncic.accept(entry("EME", COLUMBUS) + STATE_ONLY)
    assert "NIC RETURNED AND APPLIED" in reply.text
    own = {"LID", "IDX", "ADR", "CIT", "STA", "ZIP", "BCI", "DRT", "TRT", "DLI", "LAI"}
    seen_by(ncic, DAYTON, reply.nic)
    assert own.isdisjoint(seen_by(ncic, OFFICER, reply.nic))
    shown = seen_by(ncic, DAYTON, reply.nic)
    assert own <= shown.keys()
    assert (shown["ADR"], shown["DLI"], shown["LAI"]) == ("12 ELM ST", "20260412", OFFICER)
    assert not ncic.send(entry() + STATE_ONLY).accepted


@pytest.mark.parametrize(
    ("key", "ori", "rest"),
    [
        ("MM", COLUMBUS, "CIT/BEXLEY"),
        ("EMN", COLUMBUS, "AKA/WREN,ODA"),
        ("ED", COLUMBUS, "N.N..UNK"),
        ("XM", COLUMBUS, "20260412"),
        ("CM", COLUMBUS, "20260412"),
        ("LM", DAYTON, "20260412.77-1.DETN"),
    ],
)
def test_lid_and_oca_identify_a_record(ncic, key, ori, rest):
    reply = ncic.accept(entry("EME", COLUMBUS))
    named = f"1N01HEADER.{key}.{ori}.LID/{dict(fields_of(reply.text))['LID']}.OCA/"
    assert "NOT ON FILE" in ncic.send(f"{named}26-999.{rest}").text
    assert ncic.accept(f"{named}26-100.{rest}").nic == reply.nic


@pytest.mark.parametrize(
    ("key", "fields", "in_ohio", "elsewhere"),
    [
        ("EMJ", {"DOB": "20080413", "DOE": "20290413"}, True, True),
        ("EMJ", {"DOB": "20080412", "DOE": "20290412"}, False, True),
        ("EMI", {"DOB": "20080413", "MNP": "AA"}, True, True),
        ("EMI", {"DOB": "20080412", "MNP": "AA"}, False, True),
        ("EMI", {"DOB": "20080412", "MNP": "CA"}, False, True),
        ("EME", SENIOR, True, False),
        ("EMIC", SENIOR | {"CMC": "80"}, True, False),
        ("EMD", SENIOR, False, False),
        ("EME", SENIOR | {"DOB": "19610413"}, False, False),
        ("EME", {"MNP": "SA", "DOB": "19900101", "SMT": "MC BEHAVIO"}, True, False),
        ("EME", {"MNP": "SA", "SMT": "MC BEHAVIO"}, False, False),
    ],
)
def test_missing_person_code_and_the_age_limits(ncic, key, fields, in_ohio, elsewhere):
    assert ncic.send(entry(key, COLUMBUS, **fields)).accepted == in_ohio
    assert ncic.send(entry(key, SENDER, **fields)).accepted == elsewhere


def test_endangered_missing_adult_alert_stays_in_the_state_and_is_mp_outside(ncic):
    [notice] = caused_by(ncic, entry("EME", COLUMBUS, **SENIOR))
    assert notice.to == "OH"
    assert "ENDANGERED MISSING ADULT ALERT" in notice.text
    nic = dict(fields_of(notice.text))["NIC"]
    assert [seen_by(ncic, ori, nic)["MNP"] for ori in (DAYTON, OFFICER)] == ["SA", "MP"]
    assert faulted(ncic.send(about("MM", nic, "MKE/EMO", ori=COLUMBUS))) == {"MNP"}
    ncic.settings = replace(ncic.settings, profiles={})
    assert seen_by(ncic, OFFICER, nic)["MNP"] == "MP"


def test_an_sa_hit_is_valid_niem_for_every_reader(gateway):
    assert gateway.ncic(entry("EME", COLUMBUS, **SENIOR) + STATE_ONLY).status == 200
    for ori in (DAYTON, OFFICER):
        inquiry = f"1N01HEADER.QW.{ori}.NAM/WRENFIELD,ODA.DOB/19610412"
        reply = gateway.nlets(wrapped(inquiry, sender=ori))
        assert_valid(reply.body)
        assert ("BEXLEY" in reply.text) == (ori == DAYTON)


def test_amber_alert_entry_raises_the_in_state_alert_once(ncic):
    notices = caused_by(ncic, entry("EMI", COLUMBUS, MNP="AA"))
    assert heads(notices) == [("$.H.", FBI), ("$.H.", "OH"), ("$.H.", NCMEC)]
    nic = dict(fields_of(notices[0].text))["NIC"]
    assert caused_by(ncic, about("MM", nic, "HAI/BLK", ori=COLUMBUS)) == []


def test_the_operator_sets_the_senior_age_and_who_is_alerted(ncic):
    options = {"OH": StateOptions(senior_age=64, alert_to=(DAYTON,))}
    ncic.settings = replace(ncic.settings, profiles=profiles.enabled(options))
    notices = caused_by(ncic, entry("EME", COLUMBUS, MNP="SA", DOB="19620101"))
    assert heads(notices) == [("$.H.", DAYTON)]


def test_amber_alert_entry_a_juvenile_cannot_be_modified_to_one(ncic):
    for ori, allowed in ((COLUMBUS, False), (SENDER, True)):
        nic = enter(ncic, "EMJ", ori, DOE="20330607")
        assert ncic.send(about("MM", nic, "MKE/EME.DOE/.MNP/AA", ori=ori)).accepted == allowed


def test_amber_alert_entry_an_alert_cancels_and_reenters_the_juvenile(gateway):
    entered = gateway.ncic(entry("EMJ", COLUMBUS, DOE="20330607") + STATE_ONLY)
    assert "NEEDS DENTAL DATA" in entered.text
    gateway.nlets(alert(child(), sender=COLUMBUS, to=("OH",)))
    hit = fields_of(gateway.ncic(f"1N01HEADER.QW.{DAYTON}.NAM/WRENFIELD,ODA.DOB/20150607").text)
    [nic] = [value for code, value in hit if code == "NIC"]
    assert nic not in entered.text
    assert {("MNP", "AA"), ("CIT", "BEXLEY")} <= set(hit)


def test_supplemental_data_nine_marks_and_thirteen_images(ncic):
    nic = enter(ncic, "EME", COLUMBUS)
    marks = [f"SC {part}" for part in "ARM BACK CHIN EAR FACE FOOT HAND HEAD HIP".split()]
    ncic.accept(about("EMN", nic, "SMT/" + ".".join(marks), ori=COLUMBUS))
    assert faulted(ncic.send(about("EMN", nic, "SMT/SC LEG", ori=COLUMBUS))) == {"SMT"}
    images = (about("EIM", nic, f"IMT/{kind}.IMG/{GIF}", ori=COLUMBUS) for kind in "MS" + "I" * 12)
    assert [ncic.send(each).accepted for each in images] == [True] * 13 + [False]


@pytest.mark.parametrize(
    ("teeth", "allowed"),
    [(chart(t03="MOR"), True), ("ALL", True), ("03MO", False), (chart(t03="/R"), False)],
)
def test_dental_record_every_tooth_and_no_root_canal_without_a_surface(ncic, teeth, allowed):
    for ori, expected in ((COLUMBUS, allowed), (SENDER, True)):
        text = about("ED", enter(ncic, "EME", ori), f"Y.N..{teeth}", ori=ori)
        assert ncic.send(text).accepted == expected


def test_inquiry_ww_searches_ohios_records_by_each_of_its_fields(ncic):
    numbers = {"SOC": "219453311", "FBI": "12245AB9", "MNU": "AS-123456"}
    others = PLATE | {"OLN": "R77", "OLS": "OH", "OLY": "2028"}
    enter(ncic, **numbers, **others)
    nic = ncic.accept(entry("EME", COLUMBUS, **numbers, **others) + STATE_ONLY).nic
    shown = seen_by(ncic, DAYTON, nic)
    ways = [f"{code}/{shown[code]}" for code in ("LID", "BCI", "LIC", "OLN", *numbers)]
    for asked in (*ways, "NAM/WRENFIELD,ODA.DOB/20150607"):
        hits = ncic.accept(f"1N01HEADER.WW.{DAYTON}.{asked}").hits
        assert [hit.record.nic for hit in hits] == [nic]
    assert ncic.accept(f"1N01HEADER.QW.{DAYTON}.IDX/{shown['IDX']}").hits
    for text in (f"{DAYTON}.NAM/WRENFIELD,ODA.DOB/", f"{OFFICER}.LIC/CTW4417"):
        assert not ncic.send(f"1N01HEADER.WW.{text}").accepted


def test_inquiry_ww_counts_as_a_delayed_inquiry(ncic):
    ncic.accept(f"1N01HEADER.WW.{DAYTON}.LIC/CTW4417")
    assert ("$.H.", DAYTON) in heads(caused_by(ncic, entry(**PLATE)))


def test_inquiry_war_lists_an_agencys_entries_of_one_month(ncic):
    ours, theirs = enter(ncic, "EME", COLUMBUS), enter(ncic, "EME", DAYTON)
    for month, listed in (("202604", True), ("202603", False)):
        text = ncic.accept(f"1N01HEADER.WAR.{DAYTON}.ORI/{COLUMBUS}.MON/{month}.RTY/MP").text
        assert (ours in text, theirs in text) == (listed, False)


def test_sa_for_a_younger_adult_lasts_only_as_long_as_the_condition(ncic):
    nic = enter(ncic, "EME", COLUMBUS, MNP="SA", DOB="19900101", SMT="MC NERVOUS")
    assert faulted(ncic.send(about("MM", nic, "SMT/SC L ARM", ori=COLUMBUS))) == {"MNP"}
    assert ncic.send(about("MM", nic, "SMT/MC ALZHMRS", ori=COLUMBUS)).accepted
