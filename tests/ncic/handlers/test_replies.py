"""What each transaction is answered, and the caveats and layout of a hit."""

import re

import pytest
from msgspec.structs import replace

from gateway.ncic.settings import Agency
from gateway.ncic.spec.codes.descriptors import CAUTIONS
from tests.support.engine import fields_of
from tests.support.messages import GIF, entry
from tests.support.transactions import (
    CHILD,
    LICENSE,
    LOOKS,
    OTHER,
    OWNER,
    PLATE,
    PWI,
    TODAY,
    VEHICLE,
    ask,
    change,
    changed,
    enter,
    found,
    hit,
    scores,
    shown,
)

FBI = "DCFBIWA00"
PIN = "PIN/THACKERLY,CORVIN"


@pytest.fixture
def nic(ncic):
    return enter(ncic)


def test_2_1_an_entry_is_answered_with_the_name_and_both_numbers(ncic):
    reply = ncic.accept(entry())
    assert reply.text == f"1L01HEADER\n{OWNER}\nNAM/WRENFIELD,ODA NIC/{reply.nic}\nOCA/26-100\n"


def test_2_2_fields_are_known_by_position_so_a_missing_period_is_rejected(ncic):
    whole = entry(**PLATE, **VEHICLE)
    assert "PERIOD BEFORE CTW4417" in ncic.send(whole.replace("..CTW4417", ".CTW4417")).text
    assert ncic.send(whole).accepted


@pytest.mark.parametrize(
    ("key", "rest", "answer"),
    [
        ("MM", "EYE/GRN", "MODIFY {record}"),
        ("MM", "VLN/ORR,IDA", "VALIDATE {record}"),
        ("XM", TODAY, "CANCEL {record}"),
        ("CM", TODAY, "CLEAR {record}"),
        ("LM", f"{TODAY}..DETN", "1ST LOCATED {record} RECORD BEING CANCELED"),
        ("EMN", "AKA/WREN,ODIE", "SUPP {record}"),
        ("XMN", "AKA/FENN,ODA", "CANCEL SUPP {record}\nAKA/FENN,ODA"),
        (
            "XMN",
            "AKA/FENN,ODA.DOB/20130101",
            "CANCEL SUPP {record}\nAKA/FENN,ODA\nREJ SUPP NOT ON FILE\nDOB/20130101",
        ),
        ("MD", "DCH/03V", "MODIFY DENTAL DATA {record}"),
        ("XD", "", "CANCEL DENTAL DATA {record}"),
        ("EMP", PWI.replace("THACKERLY", "VARLEY"), "ENTER PWI DATA {record}"),
        ("MMP", f"{PIN}.PIR/B", "MODIFY PWI DATA {pin} NIC/{nic}"),
        ("XMP", PIN, "CANCEL PWI DATA {pin} NIC/{nic}"),
        ("EMPN", f"{PIN}.PSM/SC CHIN", "PWI SUPP {record} {pin}"),
        ("XMPN", f"{PIN}.PAK/VANE,COR", "CANCEL PWI SUPP {record} {pin}\nPAK/VANE,COR"),
        (
            "XMPN",
            f"{PIN}.PAK/VANE,COR.PIB/19820101",
            "CANCEL PWI SUPP {record} {pin}\nPAK/VANE,COR\nREJ SUPP NOT ON FILE\nPIB/19820101",
        ),
    ],
)
def test_each_change_has_its_own_acknowledgment(ncic, nic, key, rest, answer):
    changed(ncic, "EMN", nic, "AKA/FENN,ODA")
    changed(ncic, "ED", nic, "Y.N..01MO,02X")
    changed(ncic, "EMP", nic, PWI)
    changed(ncic, "EMPN", nic, f"{PIN}.PAK/VANE,COR")
    ori = OTHER if key == "LM" else OWNER

    reply = changed(ncic, key, nic, rest, ori=ori)

    answer = answer.format(record=f"NIC/{nic} OCA/26-100", nic=nic, pin=PIN)
    assert reply.text == f"1L01HEADER\n{ori}\n{answer}\n"


def test_an_acknowledgment_names_the_record_as_the_request_did(ncic, nic):
    reply = ncic.accept(f"1N01HEADER.MM.{OWNER}.NAM/WRENFIELD,ODA.NIC/{nic}.EYE/GRN")
    assert reply.text.endswith(f"\nMODIFY NAM/WRENFIELD,ODA NIC/{nic}\n")


@pytest.mark.parametrize("code", ["SOC", "PSS"])
def test_2_5_and_10_5_a_number_that_was_never_issued_is_taken_with_a_caveat(ncic, nic, code):
    ncic.settings = replace(ncic.settings, unissued_socs=frozenset(["527118888"]))
    if code == "SOC":
        reply = ncic.accept(entry(NAM="ORR,IDA", OCA="26-101", SOC="527118888"))
    else:
        reply = changed(ncic, "EMP", nic, "ORR,IDA..........527118888.A NEIGHBOR")
    assert re.search(f"ATTENTION: THE {code} .* NOT BEEN ASSIGNED", reply.text)


def test_2_6_11_a_caution_prints_with_its_meaning(ncic):
    nic = enter(ncic, MIS="SEE CASE FILE")
    assert (len(CAUTIONS), CAUTIONS["65"]) == (18, "EPILEPSY")
    for code, meaning in CAUTIONS.items():
        changed(ncic, "MM", nic, f"CMC/{code}")
        assert shown(ncic, nic, "CMC") == [f"{code} - {meaning}"]


@pytest.mark.parametrize(("rest", "vins"), [("", []), ("VCO/RED", [VEHICLE["VIN"]])])
def test_3_5_deleting_the_plate_takes_the_vehicle_only_if_the_vin_goes_too(ncic, rest, vins):
    nic = enter(ncic, **PLATE, **VEHICLE)
    changed(ncic, "MM", nic, "LIC/.LIS/.LIY/.LIT/." + (rest or "VIN/.VYR/.VMA/.VST/"))
    assert (shown(ncic, nic, "LIC"), shown(ncic, nic, "VIN")) == ([], vins)


def test_3_6_a_validation_is_dated(ncic, nic):
    changed(ncic, "MM", nic, "VLN/ORR,IDA")
    assert shown(ncic, nic, "VLD") == [TODAY]


def test_5_1_a_qm_is_acknowledged_and_then_answered_with_its_own_terms(ncic):
    acknowledgment, _, answer = ask(ncic, LOOKS, "QM").text.partition("\n\n$.M.")
    assert acknowledgment == f"1L01HEADER\n{OTHER}\nQUERY MISSING PERSON RECEIVED"
    assert "NO NCIC MISSING PERSON RECORD" in answer
    assert answer.endswith(f"\n{LOOKS.replace('.', ' ')}\n")


def test_5_1_1_a_qm_counts_its_matches_and_ends_with_their_scores(ncic, nic):
    enter(ncic, NAM="ORR,IDA", OCA="26-101")
    text = ask(ncic, f"{LOOKS}.ARE/AZ", "QM").text
    assert "HAS 2 POSSIBLE MATCHES" in text
    assert re.search(r"\n\nM\d{9} \d{3} M\d{9} \d{3}\n$", text)


def test_5_4_an_area_takes_in_its_neighbors_unless_it_is_starred(ncic):
    states = {enter(ncic, ori=f"{each}0010100"): each for each in ("AZ", "NV", "OR", "US")}
    for area, searched in (("AZ", {"AZ", "NV", "US"}), ("AZ*", {"AZ", "US"}), ("HI", {"US"})):
        assert {states[nic] for nic in scores(ncic, f"{LOOKS}.ARE/{area}")} == searched


def test_5_4_1_a_qm_returns_images_only_when_asked(ncic, nic):
    changed(ncic, "EIM", nic, f"IMT/M.DOI/20260301.IMG/{GIF}")
    assert "\nIMR/M" in ask(ncic, f"{LOOKS}.ARE/AZ.IND/Y", "QM").text
    assert "IMR/" not in ask(ncic, f"{LOOKS}.ARE/AZ.IND/N", "QM").text


def test_5_5_a_miss_repeats_the_identifiers_and_says_what_qw_searches(ncic):
    _, _, _, miss, caveat, *_ = ask(ncic, CHILD).text.splitlines()
    assert miss == "NO NCIC WANT NAM/WRENFIELD,ODA DOB/20150607"
    assert caveat.startswith("***MESSAGE KEY QW")


def test_5_5_a_hit_prints_its_parts_in_order(ncic):
    agencies = {**ncic.settings.agencies, OWNER: Agency(OWNER, "OCOTILLO PD 602 555-0142")}
    ncic.settings = replace(ncic.settings, agencies=agencies)
    nic = enter(ncic, **PLATE, **VEHICLE)
    changed(ncic, "EMN", nic, "AKA/FENN,ODA.SMT/SC CHIN")
    changed(ncic, "ED", nic, "Y.N..01MO")
    changed(ncic, "EMP", nic, PWI)

    text = hit(ncic, nic)

    assert " ".join(code for code, _ in fields_of(text[text.index("MKE/") :])) == (
        "MKE ORI NAM SEX RAC DOB HGT WGT EYE HAI MNP DLC OCA LIC LIS LIY LIT VIN VYR VMA VST DNA "
        "AKA SMT DXR MPA PIN PIX PIR PIB PMI NIC DTE DLU"
    )
    assert "\nORI IS OCOTILLO PD 602 555-0142\n" in text
    assert f"DTE/{TODAY} 2300 EDT" in text
    assert re.search(r"\nIMMED CONFIRM .*\n\nREPEAT - DO NOT ARREST .*\n$", text)


def test_5_7_only_a_plate_of_an_earlier_year_is_called_expired(ncic, nic):
    changed(ncic, "EMN", nic, "LIC/OWL1.AZ.2026.PC.LIC/OWL2.AZ.NX.PC")
    assert "EXPIRED" not in hit(ncic, nic)
    changed(ncic, "EMN", nic, "LIC/OWL3.AZ.2025.PC")
    assert re.search(r"\nWARNING - .*EXPIRED LICENSE PLATE.*\nMKE/", hit(ncic, nic))


def test_5_7_the_eleventh_secondary_hit_gives_way_to_a_caveat(ncic):
    enter(ncic, SOC="527112345")
    for number in range(1, 12):
        enter(ncic, NAM=f"FENN,BRAM {number}", SOC="527112345")
        assert ("ADDITIONAL SECONDARY HITS" in ask(ncic, CHILD).text) == (number == 11)
    assert len(found(ncic, CHILD)) == 11


@pytest.mark.parametrize("fields", [LICENSE, PLATE, {**VEHICLE, "VMO": "SNA"}], ids=min)
def test_8_8_a_supplemental_set_is_tagged_once_and_then_positional(ncic, nic, fields):
    order = "OLN OLS OLY LIC LIS LIY LIT VIN VYR VMA VMO VST".split()
    codes = [code for code in order if code in fields]
    changed(ncic, "EMN", nic, f"{codes[0]}/" + ".".join(fields[code] for code in codes))
    assert set(fields.items()) <= set(fields_of(hit(ncic, nic)))


def test_8_8_5_one_code_may_be_followed_by_several_values(ncic, nic):
    changed(ncic, "EMN", nic, "DOB/20140101.20130202.SMT/SC CHIN.TAT L ARM")
    assert shown(ncic, nic, "DOB") == ["20150607", "20130202", "20140101"]
    assert shown(ncic, nic, "SMT") == ["SC CHIN", "TAT L ARM"]


def test_8_13_vin_and_make_are_enough_to_cancel_a_supplemental_vehicle(ncic, nic):
    changed(ncic, "EMN", nic, "VIN/B4417.1990.FORD..4D.RED")
    changed(ncic, "XMN", nic, "VIN/B4417..FORD")
    assert shown(ncic, nic, "VIN") == []


def test_9_4_to_9_10_a_chart_is_entered_changed_by_the_tooth_and_canceled(ncic, nic):
    assert "\nENTRY DENTAL DATA NIC/" in changed(ncic, "ED", nic, "Y.N..01MO,02X").text
    changed(ncic, "MD", nic, "DCH/01MOF,03V")
    assert "\nTOOTH\n01MOF\n02X\n03V\n" in hit(ncic, nic)
    changed(ncic, "XD", nic)
    assert "DENTAL" not in hit(ncic, nic)


@pytest.mark.parametrize(("chart", "words"), [("UNK", "NOT AVAILABLE"), ("ALL", "ALL 32")])
def test_9_7_a_chart_of_one_word_prints_as_a_sentence(ncic, nic, chart, words):
    changed(ncic, "ED", nic, f"N.N.FROM THE SCHOOL NURSE.{chart}")
    assert words in hit(ncic, nic)


def test_9_7_1_a_hit_tells_of_dental_images_once_the_fbi_has_flagged_them(ncic, nic):
    changed(ncic, "ED", nic, "Y.N..01MO")
    assert not change(ncic, "MD", nic, "NDI/Y").accepted
    assert "NDIR" not in hit(ncic, nic)
    changed(ncic, "MD", nic, "NDI/Y", ori=FBI)
    assert "NDIR" in hit(ncic, nic)
