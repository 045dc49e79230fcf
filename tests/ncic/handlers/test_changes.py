"""Changing and removing a record (MPF 3, 4, 6 to 10)."""

from datetime import timedelta

import pytest
from msgspec.structs import replace

from gateway.ncic.settings import Agency
from tests.support.messages import entry
from tests.support.transactions import (
    OTHER,
    OWNER,
    PHOTO,
    PLATE,
    PWI,
    TODAY,
    VEHICLE,
    ask,
    blamed,
    change,
    changed,
    enter,
    found,
    hit,
    rejects,
    shown,
)

NCMEC, FBI = "VA007019W", "DCFBIWA00"
PIN = "PIN/THACKERLY,CORVIN"


@pytest.fixture
def nic(ncic):
    return enter(ncic)


def test_3_4_a_record_is_named_by_two_identifiers_in_order(ncic, nic):
    name, number, case = "NAM/WRENFIELD, ODA", f"NIC/{nic}", "OCA/26-100"

    def modify(*identity):
        return rejects(ncic.send(f"1N01HEADER.MM.{OWNER}.{'.'.join(identity)}.EYE/GRN"))

    assert modify(name, number) == modify(number, case) == modify(name, case) == []
    assert modify(number, name) == modify(case, number) == modify(number) == ["MISSING IDENTIFIER"]
    assert modify("NAM/WRENFIELD,ODA B", number) == modify(number, "OCA/77") == ["NOT ON FILE"]
    assert modify("NIC/M12", case) == ["FIELD ERROR NIC"]


def test_a_message_that_names_no_record_is_blamed_for_nothing_else(ncic, nic):
    reply = ncic.send(f"1N01HEADER.XM.{OWNER}.NIC/{nic}.{TODAY}")
    assert rejects(reply) == ["MISSING IDENTIFIER"]


@pytest.mark.parametrize(
    ("key", "rest"),
    [
        ("MM", "EYE/GRN"),
        ("XM", TODAY),
        ("CM", TODAY),
        ("EMN", "AKA/ORR,EVA"),
        ("XMN", "AKA/ORR,IDA"),
        ("ED", "Y.N..ALL"),
        ("MD", "DXR/N"),
        ("XD", ""),
        ("EMP", "VARLEY,JUNE...19800101........CALL US"),
        ("MMP", f"{PIN}.PIR/B"),
        ("XMP", PIN),
        ("EMPN", f"{PIN}.PAK/ORR,AL"),
        ("XMPN", f"{PIN}.PAK/ORR,ED"),
    ],
)
def test_only_the_owner_changes_a_record(ncic, nic, key, rest):
    changed(ncic, "EMN", nic, "AKA/ORR,IDA")
    changed(ncic, "EMP", nic, PWI)
    changed(ncic, "EMPN", nic, f"{PIN}.PAK/ORR,ED")
    if key != "ED":
        changed(ncic, "ED", nic, "Y.N..ALL")
    before = ncic.contents()
    for ori in (OTHER, "AZ0072301", NCMEC, FBI):
        assert rejects(change(ncic, key, nic, rest, ori)) == ["WRONG ORI"]
    assert ncic.contents() == before
    changed(ncic, key, nic, rest)
    assert ncic.contents() != before


def test_3_1_a_field_is_added_changed_and_deleted(ncic, nic):
    changed(ncic, "MM", nic, "SOC/527112345.SKN/OLV.NAM/ORR,IDA")
    changed(ncic, "MM", nic, "SOC/527112346.SKN/")
    assert (shown(ncic, nic, "SOC"), shown(ncic, nic, "SKN")) == (["527112346"], [])
    assert found(ncic, "SOC/527112346") == found(ncic, "NAM/ORR,IDA.DOB/20150607") == [nic]
    assert found(ncic, "SOC/527112345") == found(ncic, "NAM/WRENFIELD,ODA.DOB/20150607") == []


@pytest.mark.parametrize(
    ("rest", "reject"),
    [
        ("", "MISSING DATA"),
        ("EYE/", "MISSING DATA EYE"),
        ("NAM/", "MISSING DATA NAM"),
        ("MKE/", "MISSING DATA MKE"),
        ("VLN/", "MISSING DATA VLN"),
        ("DOB/", "MISSING IDENTIFIER DOB"),
        ("DOB/20260402", "FIELD ERROR DLC"),
        ("HGT/UNK", "FIELD ERROR HGT"),
        ("CRC/N", "FIELD ERROR CRC"),
        ("MKE/EMJ", "MISSING DATA DOE"),
        ("MKE/EMV", "FIELD ERROR MNP"),
        ("MKE/EMEC", "MISSING DATA CMC"),
        ("DNA/Y", "MISSING DATA DLO"),
        ("EYE/GRN.EYE/BLU", "DUPLICATE FIELD EYE"),
        ("AKA/ORR,IDA", "MFC ERROR AKA"),
        (f"ORI/{OTHER}", "MFC ERROR ORI"),
        ("MIS/SEEN ON ELM ST. AT NOON", "MFC ERROR"),
        ("MIF/Y", "NOT AUTHORIZED MIF"),
    ],
)
def test_3_5_the_whole_record_is_edited_again(ncic, nic, rest, reject):
    assert rejects(change(ncic, "MM", nic, rest)) == [reject]


def test_3_5_what_allows_an_unknown_height_cannot_be_deleted(ncic):
    nic = enter(ncic, HGT="UNK", MIS=PHOTO)
    assert blamed(change(ncic, "MM", nic, "MIS/RED COAT")) == {"HGT"}
    changed(ncic, "MM", nic, "MIS/.FBI/123")


def test_1_9_the_age_for_ca_is_counted_from_the_year_of_entry(ncic):
    nic = enter(ncic, DOB="20060101")
    ncic.now += timedelta(days=3000)
    changed(ncic, "MM", nic, "MNP/CA")
    assert blamed(change(ncic, "MM", nic, "DOB/20051231")) == {"MNP"}


def test_a_juvenile_becomes_an_amber_record_by_changing_key(ncic):
    nic = enter(ncic, "EMJ", DOE="20330607")
    assert blamed(change(ncic, "MM", nic, "MKE/EMI.MNP/AA")) == {"DOE"}
    changed(ncic, "MM", nic, "MKE/EMI.MNP/AA.DOE/")
    assert "AMBER ALERT" in hit(ncic, nic).split("MKE/MISSING PERSON INVOLUNTARY")[0]


def test_3_1_the_oldest_supplemental_data_moves_up(ncic):
    nic = enter(ncic, SMT="GLASSES", **PLATE, **VEHICLE, VCO="SIL")
    changed(ncic, "EMN", nic, "SMT/TAT NECK.BALD.LIC/ZZZ9.NM.NX.TK.LIC/AAA1.AZ.2027.PC")
    assert blamed(change(ncic, "MM", nic, "LIC/")) == {"LIC"}

    changed(ncic, "MM", nic, "SMT/.LIC-VCO/")

    assert shown(ncic, nic, "SMT") == ["TAT NECK", "BALD"]
    assert shown(ncic, nic, "LIC") + shown(ncic, nic, "LIT") == ["ZZZ9", "AAA1", "TK", "PC"]
    assert shown(ncic, nic, "VCO") == found(ncic, "LIC/CTW4417") == []


@pytest.mark.parametrize("rest", ["LIC-VCO/.{}", "{}.LIC-VCO/"])
def test_3_5_a_new_plate_may_come_with_the_removal_of_the_old_vehicle(ncic, rest):
    nic = enter(ncic, **PLATE, **VEHICLE)
    changed(ncic, "MM", nic, rest.format("LIC/ZZZ9.LIS/NM.LIY/NX.LIT/TK"))
    assert (shown(ncic, nic, "LIC"), shown(ncic, nic, "VIN")) == (["ZZZ9"], [])


def test_3_8_ncmec_may_set_its_interest_and_nothing_else(ncic, nic):
    assert rejects(change(ncic, "MM", nic, "MIF/Y.EYE/GRN", NCMEC)) == ["WRONG ORI"]
    changed(ncic, "MM", nic, "MIF/Y", ori=NCMEC)
    changed(ncic, "MM", nic, "EYE/GRN")
    assert [notice.to for notice in ncic.notices] == [NCMEC]


def test_1_8_and_2_6_14_who_sees_the_validator_and_the_notify_flag(ncic):
    agencies = {ori: Agency(ori, csa=True) for ori in ("AZDPS0000", "NMDPS0000")}
    ncic.settings = replace(ncic.settings, agencies=agencies)
    nic = enter(ncic, NOA="Y")
    changed(ncic, "MM", nic, "VLN/ORR, I")
    readers = [OWNER, "AZDPS0000", FBI, "NMDPS0000", "AZ0010100", OTHER, NCMEC]
    assert [ori for ori in readers if shown(ncic, nic, "VLN", ori)] == readers[:3]
    assert [ori for ori in readers if shown(ncic, nic, "NOA", ori)] == [OWNER]
    furnished = ncic.accept(entry(ori=OTHER)).text
    assert (nic in furnished, "VLN/" in furnished, "NOA/" in furnished) == (True, False, False)


@pytest.mark.parametrize(
    ("key", "rest", "fields"),
    [
        ("XM", "20260411.CASE DROPPED", ""),
        ("XM", f"{TODAY}.ADMIN CLOSING", ""),
        ("XM", "20260410", "DOC"),
        ("XM", "20260413", "DOC"),
        ("XM", ".NOT MISSING", "DOC"),
        ("XM", f"{TODAY}.HIT NCIC {TODAY}", "RPS"),
        ("LM", f"{TODAY}..RELD", ""),
        ("LM", f"{TODAY}.77.DETN.HIT NCIC {TODAY}.2.5.001.001JI002ON.0.400.1000", ""),
        ("LM", f"{TODAY}.77.DETN.LOCATED {TODAY}.2.5.0.0.0.0.0", ""),
        ("LM", ".77.", "DOR DSP"),
        ("LM", "20260413.NONE.HELD", "DOR RCA DSP"),
        ("LM", f"{TODAY}.NM00101-7.DETN", "RCA"),
        ("LM", f"{TODAY}..DETN..2.5.1.1..400.1000", "PAR HIT NPA NPF VOR VRC"),
        ("LM", f"{TODAY}..DETN.OTHER MEANS...1.001JI..400.1000", "NPA NPF VOR VRC"),
        ("LM", f"{TODAY}..DETN.PREVIOUSLY LOCATED...10", "NPA"),
        ("LM", f"{TODAY}..DETN.HIT NCIC {TODAY}.4.10.A.001XI.5.$4.1,000",
         "PAR HIT NPA NPF VNP VOR VRC"),
        ("LM", f"{TODAY}..DETN.HIT NCIC", "RPS"),
        ("LM", f"{TODAY}..DETN.HIT NCIC 20260413", "RPS"),
        ("CM", "20260402", ""),
        ("CM", f"{TODAY}...VOL RETURN {TODAY}", ""),
        ("CM", "20260413.NM001", "DCL RRI"),
        ("CM", f"{TODAY}.{OTHER}.NM00101-7", "RCA"),
        ("CM", f"{TODAY}...NOT MISSING", "RPS"),
        ("CM", f"{TODAY}...LOCATED {TODAY}......400", "VOR"),
    ],
)  # fmt: skip
def test_4_6_and_7_removal_and_its_benefits_data(ncic, nic, key, rest, fields):
    reply = change(ncic, key, nic, rest, OTHER if key == "LM" else OWNER)
    assert blamed(reply) == set(fields.split())
    assert found(ncic, f"NIC/{nic}") == ([nic] if fields else [])


def test_6_1_only_another_agency_locates_and_the_record_is_retired_whole(ncic, nic):
    changed(ncic, "EMN", nic, "SOC/527112345")
    changed(ncic, "EMP", nic, PWI)
    assert rejects(change(ncic, "LM", nic, f"{TODAY}..DETN")) == ["LOCATE ERR"]

    changed(ncic, "LM", nic, f"{TODAY}..DETN", ori=OTHER)

    assert [(notice.to, notice.text[:4]) for notice in ncic.notices] == [(OWNER, "$.L.")]
    assert found(ncic, "SOC/527112345") == found(ncic, f"NAM/{PIN[4:]}.DOB/19840902") == []
    assert rejects(change(ncic, "MM", nic, "EYE/GRN")) == ["NOT ON FILE"]
    assert rejects(change(ncic, "LM", nic, f"{TODAY}..DETN", OTHER)) == ["NOT ON FILE"]


def test_a_name_and_case_that_two_agencies_use_means_the_fitting_record(ncic, nic):
    theirs = enter(ncic, ori=OTHER)
    identity = "NAM/WRENFIELD,ODA.OCA/26-100"
    assert ncic.accept(f"1N01HEADER.MM.{OTHER}.{identity}.EYE/GRN").nic == theirs
    third = ncic.send(f"1N01HEADER.LM.UT0010100.{identity}.{TODAY}..DETN")
    assert rejects(third) == ["MISSING IDENTIFIER NIC"]
    assert ncic.accept(f"1N01HEADER.LM.{OTHER}.{identity}.{TODAY}..DETN").nic == nic


MARKS = [f"{kind} {side} {part}" for kind in ("SC", "TAT") for side in "LR" for part in
         ("ARM", "LEG", "EAR", "HIP", "TOE")]  # fmt: skip


@pytest.mark.parametrize(
    ("code", "most", "value"),
    [
        ("AKA", 99, "ORR,IDA {}".format),
        ("DOB", 9, "201001{:02}".format),
        ("SMT", 19, lambda n: MARKS[n - 1]),
        ("MNU", 9, "PP-{}".format),
        ("SOC", 9, "5271123{:02}".format),
        ("OLN", 9, "D{}.AZ.NX".format),
        ("LIC", 9, "A{}.AZ.NX.PC".format),
        ("VIN", 9, "A{}.1990.FORD..4D.".format),
        ("CMC", 10, lambda n: "00 05 10 15 20 25 30 35 40 50 55".split()[n - 1]),
        ("CTZ", 9, lambda n: "US CD MM FN GE IT JA RC SP BD".split()[n - 1]),
        ("SID", 9, "AZ{}".format),
        ("PAK", 9, "ORR,AL {}".format),
        ("PIB", 9, "198001{:02}".format),
        ("PSS", 9, "5271123{:02}".format),
        ("PSM", 9, lambda n: MARKS[n - 1]),
    ],
)
def test_8_5_and_10_20_maxima(ncic, nic, code, most, value):
    changed(ncic, "EMP", nic, PWI)
    key, lead = ("EMPN", [PIN]) if code[0] == "P" else ("EMN", [])
    items = [f"{code}/{value(n)}" for n in range(1, most + 2)]
    for start in range(0, most, 9):
        changed(ncic, key, nic, ".".join(lead + items[:most][start : start + 9]))
    reply = change(ncic, key, nic, ".".join([*lead, items[most]]))
    assert rejects(reply) == [f"EXCEEDED MAXIMUM NUMBER ALLOWED {code}"]


@pytest.mark.parametrize("key", ["EMN", "XMN"])
def test_8_6_and_8_12_nine_identifiers_in_a_message(ncic, nic, key):
    nine = "AKA/" + ".".join(f"ORR,IDA {n}" for n in range(8)) + ".LIC/A1.AZ.NX.PC"
    if key == "XMN":
        changed(ncic, "EMN", nic, nine)
    assert rejects(change(ncic, key, nic, f"{nine}.CTZ/US")) == ["EXCEEDED MAXIMUM NUMBER ALLOWED"]
    changed(ncic, key, nic, nine)


@pytest.mark.parametrize(
    ("rest", "reject"),
    [
        ("", "MISSING DATA"),
        ("OLN/D1.AZ", "MISSING DATA OLY"),
        ("LIC/A1.AZ.NX.CTZ/US", "MISSING DATA LIT"),
        ("LIC/UNK.AZ.NX.PC", "FIELD ERROR LIC"),
        ("VIN/5TDYK3DC0GS123456.2015.TOYT..VN", "FIELD ERROR VYR"),
        ("AKA/ORR,IDA.DOB/20270101", "FIELD ERROR DOB"),
        ("AKA/PEANUT", "FIELD ERROR AKA"),
        ("CMC/01", "MISSING DATA MIS"),
        ("IMN/I000000018.M", "NOT ON FILE IMN"),
        ("EYE/BLU", "MFC ERROR EYE"),
        ("OLN/D1.AZ.NX.D2.AZ.NX", "MFC ERROR"),
        ("AKA/WRENFIELD, ODA", "ON FILE AKA"),
        ("SOC/527112345.527112345", "ON FILE SOC"),
    ],
)
def test_8_7_a_faulty_supplemental_entry_adds_nothing(ncic, nic, rest, reject):
    before = ncic.contents()
    reply = change(ncic, "EMN", nic, rest)
    assert (rejects(reply), ncic.contents()) == ([reject], before)
    assert (f"NIC/{nic} DTE/" in reply.text) == reject.startswith("ON FILE")


def test_5_4_supplemental_data_is_sorted_by_symbol_letter_and_digit(ncic, nic):
    changed(ncic, "EMN", nic, "MNU/PP-1.PP-A.SID/AZ1.AZB.AZ*1.LIC/A1.UT.NX.PC.LIC/B2.NM.NX.PC")
    changed(ncic, "EMN", nic, "VIN/11.1990.FORD..4D.RED/WHI.VIN/A1.1990.FORD..4D")
    printed = [value for code in ("MNU", "SID", "LIC", "VIN") for value in shown(ncic, nic, code)]
    assert printed == ["PP-A", "PP-1", "AZ*1", "AZB", "AZ1", "B2", "A1", "A1", "11"]


def test_8_13_a_cancellation_must_match_and_cannot_touch_the_base_record(ncic, nic):
    changed(ncic, "EMN", nic, "LIC/A1.AZ.NX.PC.VIN/A1.1990.FORD..4D")
    reply = change(ncic, "XMN", nic, "LIC/A1.AZ.NX.TK.VIN/A1..CHEV.DOB/20150607.20150632")
    assert not reply.accepted
    assert reply.text.endswith(
        "REJ SUPP MFC ERROR\nDOB/20150632\nREJ SUPP NOT ON FILE\n"
        "LIC/A1 LIS/AZ LIY/NX LIT/TK\nVIN/A1 VMA/CHEV\nDOB/20150607\n"
    )
    assert found(ncic, "LIC/A1") == [nic]
    changed(ncic, "XMN", nic, "LIC/A1.AZ.NX.PC")
    assert found(ncic, "LIC/A1") == []


def test_9_7_the_tooth_grammar(ncic, nic):
    longest = ",".join(f"{n:02}MODFLCR" for n in range(1, 33))
    bad = "00V 33V 1V 01 01C 01R 01CR 01OM 01MM 01MRC 01CM 01VX 01XR 01/M 01R/ 01V,01X 01V, ALL,01V"
    for teeth in bad.split():
        assert blamed(change(ncic, "ED", nic, f"Y.N..{teeth}")) == {"DCH"}, teeth
    for teeth in ("ALL", "UNK", "01/", "32/R,01X,02V", "07L,08MC,09DR,10OFCR", longest):
        changed(ncic, "ED", nic, f"Y.N..{teeth}")
        changed(ncic, "XD", nic)


def test_9_6_and_9_9_dental_rules(ncic, nic):
    assert rejects(change(ncic, "MD", nic, "DXR/Y")) == ["NOT ON FILE"]
    assert rejects(change(ncic, "XD", nic)) == ["NOT ON FILE"]
    assert blamed(change(ncic, "ED", nic, f"X..{'X' * 51}")) == {"DXR", "MPA", "DRE", "DCH"}
    by_name = ncic.send(f"1N01HEADER.ED.{OWNER}.NAM/WRENFIELD,ODA.NIC/{nic}.Y.N..ALL")
    assert rejects(by_name) == ["MISSING IDENTIFIER"]
    changed(ncic, "ED", nic, "Y.N.BRACES.ALL")
    assert rejects(change(ncic, "ED", nic, "Y.N..UNK")) == ["ON FILE"]
    assert blamed(change(ncic, "MD", nic, "DXR/.MPA/.DCH/.NDI/Y")) == {"DXR", "MPA", "DCH", "NDI"}

    changed(ncic, "MD", nic, "DRE/.MPA/Y.DCH/18/,01MO")

    chart = hit(ncic, nic).split("DXR/Y MPA/Y\nTOOTH\n")[1].split("NIC/")[0].split()
    assert sorted(chart) == [{1: "01MO", 18: "18/"}.get(n, f"{n:02}V") for n in range(1, 33)]


@pytest.mark.parametrize(
    ("rest", "reject"),
    [
        ("...19800101........CALL US", "MISSING DATA PIN"),
        ("ORR,AL...19800101", "MISSING DATA PMI"),
        ("ORR,AL...........CALL US", "MISSING IDENTIFIER PIB"),
        ("ORR,AL...19800100........CALL US", "FIELD ERROR PIB"),
        ("ORR,AL...20270101........CALL US", "FIELD ERROR PIB"),
        ("ORR,AL...19800101.UNK.......CALL US", "FIELD ERROR PHG"),
        ("ORR,AL...19800101..500......CALL US", "FIELD ERROR PWG"),
        ("ORR,AL..........666112345.CALL US", "FIELD ERROR PSS"),
        ("WRENFIELD, ODA...20150607........CALL US", "FIELD ERROR PIN"),
    ],
)
def test_10_5_pwi_edits(ncic, nic, rest, reject):
    assert rejects(change(ncic, "EMP", nic, rest)) == [reject]


def test_10_1_two_persons_and_only_on_an_endangered_or_involuntary_record(ncic):
    nic = enter(ncic, "EMO")
    assert blamed(change(ncic, "EMP", nic, PWI)) == {"MKE"}
    changed(ncic, "MM", nic, "MKE/EMIC.CMC/70")
    changed(ncic, "EMP", nic, PWI)
    assert blamed(change(ncic, "EMP", nic, PWI)) == {"PIN"}
    # A parent may well have the child's name.
    changed(ncic, "EMP", nic, "WRENFIELD,ODA...19800101........CALL US")
    third = change(ncic, "EMP", nic, "ORR,AL...19800101........CALL US")
    assert rejects(third) == ["EXCEEDED MAXIMUM NUMBER ALLOWED PIN"]
    assert blamed(change(ncic, "MM", nic, "MKE/EMOC")) == {"MKE"}


def test_1_9_a_pwi_alias_is_no_one_else_on_the_record(ncic, nic):
    changed(ncic, "EMN", nic, "AKA/ORR,IDA.SOC/527112345")
    changed(ncic, "EMP", nic, PWI)
    changed(ncic, "EMP", nic, "ORR,AL...19800101........CALL US")
    for rest in ("PAK/ORR,AL", "PAK/THACKERLY, CORVIN", "PAK/ORR,IDA.PSS/527112345"):
        assert blamed(change(ncic, "EMPN", nic, f"{PIN}.{rest}")) == {"PAK"}


def test_10_10_a_pwi_is_modified_and_its_own_data_moves_up(ncic):
    nic = enter(ncic, SMT="GLASSES")
    changed(ncic, "EMP", nic, PWI)
    assert blamed(change(ncic, "MMP", nic, f"{PIN}.PIB/.PMI/")) == {"PIB", "PMI"}
    assert rejects(change(ncic, "MMP", nic, "PIN/ORR,AL.PIR/B")) == ["NOT ON FILE PIN"]
    changed(ncic, "EMPN", nic, f"{PIN}.PIB/19850101.19830101.PSM/BALD")

    changed(ncic, "MMP", nic, f"{PIN}.PIB/.PIN/ORR,AL")
    changed(ncic, "MM", nic, "SMT/")

    assert (shown(ncic, nic, "PIB"), shown(ncic, nic, "SMT")) == (["19850101", "19830101"], [])
    assert found(ncic, "NAM/ORR,AL.DOB/19830101") == [nic]
    changed(ncic, "XMP", nic, "PIN/ORR,AL")
    assert found(ncic, "NAM/ORR,AL.DOB/19830101") == []


def test_2_5_the_test_file_is_apart_and_sends_no_notices(ncic, nic):
    reply = ncic.accept(entry(header="TN01HEADER", MNP="AA", NOA="Y", **PLATE | {"LIS": "NM"}))
    inquiry = f"HEADER.QW.{OTHER}.NAM/WRENFIELD,ODA.DOB/20150607"

    assert reply.text.startswith("TL01HEADER\n")
    assert [each.record.nic for each in ncic.accept(f"TN01{inquiry}").hits] == [reply.nic]
    assert [each.record.nic for each in ncic.accept(f"1N01{inquiry}").hits] == [nic]
    assert found(ncic, f"NIC/{reply.nic}") == []
    assert rejects(change(ncic, "XM", reply.nic, TODAY)) == ["NOT ON FILE"]
    locate = f"TN01HEADER.LM.{OTHER}.NIC/{{}}.OCA/26-100.{TODAY}..DETN"
    assert rejects(ncic.send(locate.format(nic))) == ["NOT ON FILE"]
    ncic.accept(locate.format(reply.nic))
    assert ask(ncic, "NAM/WRENFIELD,ODA", "MPQ").text.count("CASE STATUS") == 1
    assert ncic.notices == []


@pytest.mark.parametrize("mistyped", ["CMCC/00", "AK/ORR I"])
def test_mpf_8_7_a_mistyped_field_code_is_not_a_further_mark(ncic, mistyped):
    assert rejects(change(ncic, "EMN", enter(ncic), f"SMT/SC L ARM.{mistyped}")) == ["MFC ERROR"]
