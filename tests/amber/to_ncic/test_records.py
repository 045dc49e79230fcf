"""From alert to record."""

import pytest

from tests.support.alert_client import ODA, OTHER, minute
from tests.support.messages import GIF, SENDER, alert, child, entry, suspect, vehicle


def test_every_field_of_the_dictionary_is_filled(desk):
    car = vehicle(year="2015", style="minivan", vin="5TDZK3DC8FS123456")
    girl = child(marks="scar on chin", medical="diabetic", ssn="526-41-8837", clothing="red coat")
    hit = desk.filed(alert(car, girl))
    hit.has(ORI=SENDER, OCA="26-0412", MNP="AA", DLC="20260412", SOC="526418837", VST="VN")
    hit.has(VIN="5TDZK3DC8FS123456", VYR="2015", VMA="TOYT", VMO="SNA", VCO="SIL", LIS="AZ")
    assert hit.all("SMT") == ["SC CHIN", "MC DIABTIC"]
    assert "90 - DIABETIC" in hit.text
    assert "RED COAT" in hit["MIS"]


@pytest.mark.both_stores
def test_several_children_suspects_and_vehicles_all_arrive(desk):
    cars = vehicle(), vehicle("BRK2291", make="Ford", model="F-150")
    suspects = suspect(caution="armed and dangerous"), suspect("Ann Vey"), suspect("Bram Oakhollow")
    answer = desk.send(alert(*cars, child(), child("Ida Wrenfield"), *suspects))
    assert len(answer.nics) == 2
    assert desk.found("LIC/BRK2291") == desk.found("LIC/CTW4417") == answer.nics
    for hit in map(desk.record, answer.nics):
        assert hit.all("PIN") == ["THACKERLY,CORVIN", "VEY,ANN"]
        assert "BRAM OAKHOLLOW" in hit["MIS"]
        assert "ARMED AND DANGEROUS" in hit["MIS"]
        assert "CMC" not in hit


@pytest.mark.parametrize(
    "twins",
    [
        (child("Maria Wrenfield"), child("Maria Jose Wrenfield")),
        (child("", nic="M111111111"), child("", nic="M111111111", weight="72")),
        (
            child("Featherstonehaugh-Brindlow, Annabel"),
            child("Featherstonehaugh-Brindlow, Annalise"),
        ),
        (child(born=""), child("Ida Wrenfield", born="")),
    ],
    ids=["one name within the other", "nameless", "alike up to the cut", "no birth date"],
)
def test_twins_have_a_record_each_and_keep_it(desk, twins):
    first = desk.send(alert(*twins))
    assert len(first.nics) == 2
    update = desk.send(alert(vehicle(), *reversed(twins), status="Update"))
    assert update.nics == first.nics[::-1]


def test_a_full_mis_still_holds_a_nameless_suspect(desk):
    story = "a long story " * 100
    girl = child(clothing=story, medical=story, marks=story, place=story)
    hit = desk.filed(alert(vehicle("partial CTW"), girl, suspect("", "", hair="red")))
    assert "SUSPECT: HAIR RED" in hit["MIS"]
    assert "PARTIAL CTW" in hit["MIS"]


def test_a_child_listed_twice_has_one_record(desk):
    assert len(desk.send(alert(child(), child(clothing="red coat"))).nics) == 1


def test_a_nameless_child_is_found_by_a_bare_plate(desk):
    answer = desk.send(alert(vehicle(state="", color="", make="", model=""), child("", born="")))
    assert desk.found("LIC/CTW4417") == answer.nics
    assert "lacks NAM, DOB, LIS" in answer.text
    assert "IT LACKS: NAM, DOB, LIS" in desk.record(answer.nics[0]).text


@pytest.mark.parametrize("name", ["Inés Maribel Olmedrano Zúñibar", "Inés Olmedrano Zúñibar"])
def test_an_uncertain_name_is_not_entered_but_is_found_under_each_reading(desk, name):
    [nic] = desk.send(alert(child(name))).nics
    desk.record(nic).has(NAM=None)
    for reading in ("OLMEDRANO,INES", "ZUNIBAR,INES"):
        assert desk.found(f"NAM/{reading}.DOB/20150607") == [nic]


def test_what_is_too_long_is_cut_by_the_manuals_rule_kept_and_reported(desk):
    name = "Quillfeatherstonehaughbergerdorff, Maximiliana"
    car = vehicle("ABCDEF1234567", vin="1HGCM82633A004352123456")
    answer = desk.send(alert(car, child(name, clothing="a red coat, " * 300)))
    hit = desk.record(answer.nics[0])
    hit.has(NAM="QUILLFEATHERSTONEHAUGHBERGER,M", LIC="ABCDEF1234", VIN="CM82633A004352123456")
    for whole in (name.upper(), "ABCDEF1234567", "1HGCM82633A004352123456", "(MORE IN ALERT)"):
        assert whole in hit["MIS"]
    assert answer.rules.count("alert.not-in-record") == 4


@pytest.mark.parametrize(
    ("plate", "state", "lic", "lis"),
    [
        ("ctw-4417", "AZ", "CTW4417", "AZ"),
        ("AZ CTW4417", "", "CTW4417", "AZ"),
        ("CTW4417 (New Mexico)", "", "CTW4417", "NM"),
        ("AZ CTW4417", "Texas", "CTW4417", None),
        ("AZ 12345", "IL", "AZ12345", "IL"),
        ("AZ 12345", "AZ", None, "AZ"),
        ("AZ 12345", "", None, None),
        ("partial CTW", "AZ", None, "AZ"),
    ],
)
def test_a_plate_is_parted_from_its_state_only_when_that_is_certain(desk, plate, state, lic, lis):
    desk.filed(alert(vehicle(plate, state), child())).has(LIC=lic, LIS=lis)


def test_a_suspect_has_his_own_marks_and_not_the_childs(desk):
    marks = "Suspect has a tattoo on his neck. The child has a scar on her chin."
    hit = desk.filed(alert(child(), suspect(marks=marks)))
    assert (hit.all("PSM"), hit.all("SMT")) == (["TAT NECK"], [])


def test_the_photo_caveat_is_written_only_when_a_photo_came(desk):
    bare = desk.filed(alert(child(weight="")))
    bare.has(WGT=None, MIS="", IMN=None)
    shown = desk.filed(alert(child("Ida Marlowick", weight="", photo=GIF), id="26-0413"))
    shown.has(WGT="UNK", IMT="I")
    assert shown["MIS"].startswith("PHOTO AND/OR PRINTS AVAILABLE")


@pytest.mark.parametrize(
    ("sender", "seen", "day"),
    [
        ("AZ0072300", "2026-04-12T02:30:00Z", "20260411"),
        ("NY0010000", "2026-04-12T04:30:00Z", "20260412"),
        ("HI0010000", "2026-04-12T09:30:00Z", "20260411"),
        ("CA0010000", "2026-04-10T00:00:00Z", "20260410"),
        ("OR0010000", "2026-04-13T00:00:00Z", "20260412"),
        ("WA0010000", "2026-04-11T23:30:00", "20260411"),
        ("NV0010000", "2026-05-01T10:00:00Z", None),
    ],
)
def test_an_instant_becomes_a_date_in_the_senders_zone(busy_desk, sender, seen, day):
    busy_desk.filed(alert(child(f"Oda Mar{sender[:2]}", seen=seen), sender=sender)).has(DLC=day)


def test_the_key_is_eme_if_the_alert_says_so_and_a_bad_id_is_no_case_number(desk):
    hit = desk.filed(alert(child(entry_key="EM-E"), id="an id. that no OCA could ever be"))
    assert "ENDANGERED" in hit["MKE"]
    assert hit["OCA"].startswith("AA-")


def test_the_senders_own_record_is_raised_and_keeps_what_was_entered(desk):
    nic = desk.enter(entry(MIS="ENTERED BY HAND"))
    answer = desk.send(alert(vehicle(), child(weight="80"), suspect()))
    assert (answer.nics, answer.keys) == ([nic], ["MM", "EMP"])
    desk.record(nic).has(MNP="AA", OCA="26-100", WGT="070", MIS="ENTERED BY HAND", LIC="CTW4417")
    assert "alert.agency-value" in answer.rules


def test_a_juvenile_record_changes_key_and_loses_its_date_of_emancipation(desk):
    nic = desk.enter(entry("EMJ", DOE="20330607"))
    assert desk.send(alert(child())).nics == [nic]
    desk.record(nic).has(MKE="MISSING PERSON INVOLUNTARY", MNP="AA", DOE=None)


def test_ohio_cancels_a_juvenile_record_and_enters_it_again(desk):
    ohio = "OH0250000"
    old = desk.enter(entry("EMJ", ohio, DOE="20330607", SMT="SC CHIN"))
    desk.by_hand("EMN", "NAM/WRENFIELD,ODA.OCA/26-100.AKA/WREN,ODIE", ohio)
    answer = desk.send(alert(child(nic=old), sender=ohio))
    assert answer.keys[:2] == ["XM", "EMI"]
    assert desk.found(ODA) == desk.found(f"NIC/{old}") == answer.nics != [old]
    desk.record(answer.nics[0]).has(MNP="AA", DOE=None, SMT="SC CHIN", AKA="WREN,ODIE")


@pytest.mark.both_stores
def test_another_agencys_record_is_linked_and_left_unchanged(desk):
    nic = desk.enter(entry("EMJ", OTHER, DOE="20330607"))
    before = desk.record(nic)
    answer = desk.send(alert(vehicle(), child(weight="90"), suspect()))
    assert (answer.nics, answer.keys) == ([nic], [])
    assert desk.record(nic) == before
    assert f"26-0412 ISSUED BY {SENDER}" in desk.record(nic).text
    assert desk.found("LIC/CTW4417") == [nic]
    assert any("26-0412" in notice for notice in desk.gateway.notices(OTHER))

    desk.send(alert(status="Cancel", issued=minute(30)))
    assert desk.record(nic).text == before.text
    assert desk.found("LIC/CTW4417") == []


@pytest.mark.parametrize(
    ("on_file", "born", "is_hers"),
    [
        ({"DOB": "20150706"}, "2015-06-07", True),
        ({"NAM": "WRENFIELD-VEY,ODA"}, "", True),
        ({"NAM": "MARLOWICK,BRAM"}, "2015-06-07", False),
        ({"NAM": "WRENFIELD,ISOLDE"}, "2015-06-07", False),
        ({"NAM": "MARLOWICK,ODA"}, "", False),
        ({"DOB": "19881120"}, "2015-06-07", False),
    ],
)
def test_the_alerts_nic_is_believed_unless_it_is_plainly_anothers(desk, on_file, born, is_hers):
    nic = desk.enter(entry(**on_file))
    answer = desk.send(alert(child(born=born, nic=nic)))
    assert (answer.nics == [nic]) is is_hers
    assert ("alert.wrong-nic" in answer.rules) is not is_hers
    desk.record(nic).has(MNP="AA" if is_hers else "MP")


def test_a_nic_that_is_not_on_file_finds_the_new_record(desk):
    answer = desk.send(alert(child(nic="M987654321")))
    assert desk.found("NIC/M987654321") == answer.nics != ["M987654321"]
    [broadcast] = desk.gateway.mail("AZ")
    assert broadcast.values("j:PersonNCICIdentification") == ["M987654321"]
