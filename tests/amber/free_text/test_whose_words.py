"""Free text in which words could land on the wrong person or vehicle, or before the public."""

import pytest

from tests.support.alert_client import free_text
from tests.support.messages import alert, child, suspect, vehicle
from tests.support.public_feed import entries

CHILD = "AMBER ALERT\nCHILD: ODA WRENFIELD\nDOB: 06/07/2015\n"
SUSPECT = "SUSPECT: CORVIN THACKERLY\nDOB: 09/02/1984\n"
CAR = "VEHICLE: RED FORD FOCUS, AZ PLATE CTW4417\n"


def told(desk):
    [entry] = entries(desk.gateway)
    return entry.named("EASText")[0]


def test_the_person_whom_police_seek_is_no_second_child(desk):
    text = f"""{CHILD}WEARING: PINK PAJAMAS
        POLICE ARE LOOKING FOR THE FOLLOWING INDIVIDUAL IN CONNECTION WITH HER ABDUCTION:
        NAME: CORVIN THACKERLY
        DOB: 09/02/1984"""
    assert "THACKERLY" in desk.filed(free_text(text))["MIS"]
    assert "wearing PINK PAJAMAS. " in told(desk)


@pytest.mark.parametrize(
    "lines",
    [
        "CHILD'S MOTHER: ISOLDE WRENFIELD",
        "VICTIM'S UNCLE: BRAM VEY",
        "REMARKS: TAKEN FROM SCHOOL\nSHE MAY BE WITH BRAM VEY",
        f"{SUSPECT}May be accompanied by his girlfriend Lila Voss",
        f"{SUSPECT}SUSPECT'S GIRLFRIEND: LILA VOSS",
    ],
)
def test_a_third_persons_height_is_nobodys(desk, lines):
    answer = desk.send(free_text(f"{CHILD}{lines}\nHEIGHT: 506"))
    hit = desk.record(*answer.nics)
    hit.has(HGT=None, PHG=None)
    assert "HEIGHT 506" in hit["MIS"]
    assert {"alert.uncoded", "alert.not-in-record"} & set(answer.rules)


def test_words_about_the_suspect_do_not_end_the_suspects_section(desk):
    text = f"{CHILD}{SUSPECT}THE SUSPECT IS HER FATHER\nHEIGHT: 601"
    desk.filed(free_text(text)).has(PHG="601")


@pytest.mark.parametrize(
    ("lines", "private"),
    [
        ("CLOTHING: BLUE DRESS\nSHE WAS IN FOSTER CARE", "FOSTER"),
        (f"{CAR}RO LIVES AT 12 OAK LN", "12 OAK LN"),
        ("MOTHER: ISOLDE WRENFIELD\nPHONE: 602-555-0199", "0199"),
        ("CHILD'S PHONE: 602-555-0199", "0199"),
        (f"{SUSPECT}PHONE NUMBER: 602-555-0199", "0199"),
        ("CONTACT: DET VEY CELL 602-555-0199, TIPS 602-555-0142", "0199"),
        ("VEHICLE: WHITE KIA SOUL (AT THE HOUSE, NOT INVOLVED)", "KIA"),
        ("MARKS: BRUISES FROM ABUSE", "ABUSE"),
        ("ARMED", "ARMED"),
    ],
)
def test_what_is_for_officers_is_on_the_record_and_not_published(desk, lines, private):
    assert private in desk.filed(free_text(CHILD + lines)).text.replace("\nMIS/", " ")
    assert private not in told(desk).upper()


@pytest.mark.parametrize(
    "clothing",
    ["A RED COAT AND\nBLUE JEANS", "A LONG RED WINTER COAT, WHITE CANVAS SHOES, FADED\nBLUE JEANS"],
)
def test_a_wrapped_value_is_whole(desk, clothing):
    desk.send(free_text(f"{CHILD}CLOTHING: {clothing}"))
    assert clothing.replace("\n", " ") in told(desk)


@pytest.mark.parametrize("label", ["ISSUED BY", "REQUESTING AGENCY", "FOR MORE INFORMATION"])
def test_the_agencys_number_after_a_suspect_is_published(desk, label):
    desk.send(free_text(f"{CHILD}{SUSPECT}{label}: MESA POLICE\nPHONE: 602-555-0142"))
    assert "602-555-0142" in told(desk)


def test_a_suspects_last_sighting_is_not_the_abduction(desk):
    sighting = f"{CHILD}{SUSPECT}LAST SEEN: 04/10/2026 AT WORK IN TEMPE\n"
    desk.filed(free_text(f"{sighting}DATE OF ABDUCTION: 04/12/2026")).has(DLC="20260412")
    assert "TEMPE" not in told(desk)


def test_a_last_sighting_at_the_end_is_the_abduction_if_nothing_else_is(desk):
    text = f"{CHILD}{SUSPECT}LAST SEEN: 04/12/2026 4:30 P.M. MAIN ST, MESA"
    desk.filed(free_text(text)).has(DLC="20260412")
    assert "Last seen: MAIN ST, MESA." in told(desk)


def test_a_plate_stays_with_its_own_vehicle(desk):
    text = f"{CHILD}VEHICLE: RED FORD FOCUS\nSUSPECT 2 VEHICLE: GREEN KIA RIO\nLP: AZ BRK2291"
    desk.send(free_text(text))
    assert "Green Kia Rio, AZ plate BRK2291. Red Ford Focus." in told(desk)


@pytest.mark.parametrize(
    "lines",
    [
        "MOTHER'S CAR: GREEN KIA RIO\nPLATE: BRK2291",
        "A WITNESS FOLLOWED IN HER KIA WITH TEXAS LICENSE PLATE NUMBER BRK2291.",
    ],
)
def test_a_plate_that_is_left_in_words_is_reported(desk, lines):
    answer = desk.send(free_text(f"{CHILD}VEHICLE: RED FORD FOCUS\n{lines}"))
    desk.record(*answer.nics).has(VMA="FORD", LIC=None)
    assert "BRK2291 is in words only" in answer.text


def test_the_state_of_an_address_is_not_the_plates(desk):
    text = f"{CHILD}VEHICLE: RED FORD FOCUS\nPLATE: BRK2291\nCITY: VALDOSTA\nSTATE: GA"
    desk.filed(free_text(text)).has(LIC="BRK2291", LIS=None)


@pytest.mark.parametrize(("news", "make"), [("NEW VEHICLE: GREEN KIA RIO\n", "KIA"), ("", "FORD")])
def test_an_updates_plate_takes_the_old_ones_place(desk, news, make):
    [nic] = desk.send(free_text(f"{CHILD}SEX: F\n{CAR}")).nics
    desk.send(free_text(f"AMBER ALERT UPDATE\nCHILD: ODA WRENFIELD\n{news}PLATE: AZ BRK2291"))
    desk.record(nic).has(LIC="BRK2291", VMA=make)
    assert "CTW4417" not in told(desk)


@pytest.mark.parametrize(
    ("rest", "left_as"),
    [
        ("The alert remains active for Bram Vey.", "AA"),
        ("She was found safe. Bram Vey is still missing.", "AA"),
        ("Both were found safe. The suspect is still missing.", "CA"),
        ("They have not been found and are still missing.", "CA"),
    ],
)
def test_a_cancel_for_one_child_does_not_end_the_search_for_another(desk, rest, left_as):
    _, nic = desk.send(free_text(f"{CHILD}CHILD 2: BRAM VEY\nDOB: 01/30/2019")).nics
    desk.send(free_text(f"The AMBER Alert for Oda Wrenfield has been cancelled. {rest}"))
    desk.record(nic).has(MNP=left_as)


def test_the_public_is_not_told_what_is_unknown(desk):
    car = vehicle("UNK", "AZ", "Unknown", "Unknown", "Unknown")
    girl = child(eyes="Unknown", clothing="N/A", place="Unknown", hair="Black, in braids")
    desk.send(alert(car, girl, suspect("Thackerly, Corvin, Jr.")))
    text = told(desk)
    assert "UNK" not in text.upper()
    assert "N/A" not in text
    assert "hair: Black, in braids" in text
    assert "Corvin Thackerly Jr." in text


def test_a_vehicle_in_doubt_leaves_the_short_text_to_the_child(desk):
    desk.send(free_text(f"{CHILD}VEHICLE: Silver Honda or Toyota with a black hood"))
    [entry] = entries(desk.gateway)
    assert "Oda Wrenfield" in entry.named("CMAMtext")[0]
    assert ". Silver Honda or Toyota, with a black hood." in told(desk)


@pytest.mark.parametrize("order", [1, -1])
def test_an_adult_under_a_bare_name_is_no_second_child(desk, order):
    people = [
        "NAME: CORVIN THACKERLY\nDOB: 09/02/1984",
        "NAME: ODA WRENFIELD\nRACE/SEX/DOB: W/F/6/7/2015",
    ]
    answer = desk.send(free_text("\n".join(people[::order])))
    hit = desk.record(*answer.nics)
    hit.has(NAM="WRENFIELD,ODA", SEX="F", DOB="20150607")
    assert "CORVIN THACKERLY" in hit["MIS"]
    assert "alert.uncoded" in answer.rules


def test_a_name_below_its_heading_is_read_though_a_label_follows_it(desk):
    record = desk.filed(free_text("AMBER ALERT\nVICTIM:\nODA WRENFIELD, W/F, DOB 06/07/2015"))
    record.has(NAM="WRENFIELD,ODA", SEX="F", DOB="20150607")


@pytest.mark.parametrize("second", [" AND CORVIN WRENFIELD, 41", "\nCORVIN KELDER, W/M, 27"])
def test_an_adult_listed_beside_a_child_gets_no_record_of_his_own(desk, second):
    record = desk.filed(free_text(f"AMBER ALERT\nVICTIM(S): ODA WRENFIELD{second}"))
    assert "CORVIN" not in record.get("NAM", "")


@pytest.mark.parametrize(
    ("lines", "is_the_childs"),
    [
        ("LAST SEEN AT OCOTILLO PARK", True),
        ("SEX: F\nLast seen near Ocotillo Park on 04/12/2026", True),
        ("TAKEN FROM OCOTILLO PARK", True),
        (f"{SUSPECT}LAST SEEN AT OCOTILLO PARK", False),
        (f"{CAR}LAST SEEN AT OCOTILLO PARK", False),
        ("MISSING PERSONS UNIT AT OCOTILLO PARK", False),
    ],
)
def test_a_place_without_a_subject_is_that_of_whoever_came_last(desk, lines, is_the_childs):
    desk.filed(free_text(f"{CHILD}{lines}"))
    assert ("OCOTILLO PARK" in told(desk).upper()) is is_the_childs
