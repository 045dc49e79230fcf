"""Free-text alerts, as different desks type them."""

import pytest

from tests.support.alert_client import ODA, free_text
from tests.support.messages import alert, child, vehicle

USUAL = """*** AMBER ALERT ***
*** ACTIVATION ***
AGENCY DATA:
AGENCY PHONE: 602-555-0142
DATE OF ABDUCTION: 20260412
TIME OF ABDUCTION: 1740
VICTIM 1 DATA:
VICTIM # 1: WRENFIELD, ODA
DATE OF BIRTH: 20150607
HEIGHT: 405
WEIGHT: 70
HAIR: BRO
EYES: BLU
SEX: F
RACE: W
SUSPECT 1 DATA:
SUSPECT # 1: THACKERLY, CORVIN
DATE OF BIRTH: 19840902
HAIR: BLK
VEHICLE DATA:
LICENSE PLATE NUMBER: CTW4417
LICENSE PLATE STATE: AZ
VEHICLE MAKE: TOYT
VEHICLE MODEL: SNA
VEHICLE COLOR: SIL
"""
LAYOUTS = {
    "usual": USUAL,
    "lower case": USUAL.lower(),
    "one line": USUAL.replace("\n", " "),
    "padded": USUAL.replace(": ", "\xa0:\t ").replace("\n", "\r\n\r\n  "),
    "values below": USUAL.replace(": ", ":\n"),
    "dashes": USUAL.replace(": ", " - ").replace(":", ""),
    "dotted leaders": USUAL.replace(": ", "......"),
    "columns": """AMBER ALERT - THIS IS NOT A TEST
        SUBJECT: AMBER Alert for Maricopa County
        Last seen: April 12, 2026 at 5:40 PM
        --- CHILD INFORMATION ---
        Name: Oda Wrenfield     DOB: 06/07/15     Race/Sex: W/F
        Height/Weight: 4'5" / 70 lbs   Hair Color: Brown   Eye Color: Blue
        Caution: armed and dangerous
        Mother: Isolde Wrenfield   DOB: 03/04/1990
        --- SUSPECT INFORMATION ---
        Name: Corvin Thackerly, DOB: Sept. 2, 1984, Hair: black
        Vehicle: 2015 silver Toyota Sienna, Arizona plate CTW-4417
        Status: expired
        CONTACT INFORMATION
        Name: Bram Oakhollow   Phone: 602-555-0142""",
    "prefixed": """The Mesa police ask for help, as follows. Child's name: Oda Wrenfield
        Child's DOB: 7 June 2015; Gender: girl; Race: white; Ht: 4 ft 5 in; Wt: 70; Hair: brown
        Eyes: blue
        Clothing: a red coat and shoes that she wears for
        training
        Missing since: 4/12/2026 17:40
        Suspect name: Corvin Thackerly
        Suspect DOB: 09021984
        Make/Model: Toyota/Sienna
        Color: silver
        Tag: AZ CTW4417
        *** THIS AMBER ALERT IS IN EFFECT UNTIL CANCELLED ***
        *** END OF MESSAGE ***""",
    "run on": """AMBER ALERT
        VICTIM: ODA WRENFIELD, WF, 10 YEARS OLD, DOB 06/07/2015, 4'5", 70 LBS, BROWN HAIR, BLUE EYES
        VICTIM 2: UNKNOWN
        LAST SEEN: 04/12/2026 NEAR THE PARK
        SUSPECT: CORVIN THACKERLY, WHITE MALE, DOB 09/02/1984
        VEHICLE: SILVER TOYOTA SIENNA BEARING ARIZONA LICENSE PLATE CTW4417
        REMARKS:
        TAKEN AT 5:40 FROM HER HOME. CHILD: SHY, SMALL""",
    "field codes": """AMBER ALERT
        NAM/WRENFIELD,ODA SEX/F RAC/W DOB/20150607 HGT/405 WGT/070 EYE/BLU HAI/BRO DLC/20260412
        ABDUCTOR: THACKERLY,CORVIN DOB/19840902
        LIC/CTW4417 LIS/AZ VMA/TOYT VMO/SNA VCO/SIL""",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_record(desk, layout):
    hit = desk.filed(free_text(LAYOUTS[layout]))
    hit.has(NAM="WRENFIELD,ODA", SEX="F", RAC="W", HGT="405", WGT="070", HAI="BRO", EYE="BLU")
    hit.has(MNP="AA", DLC="20260412", LIC="CTW4417", LIS="AZ", VMA="TOYT", VMO="SNA", VCO="SIL")
    hit.has(PIB="19840902", CMC=None)
    assert (hit.all("DOB"), hit.all("PIN")) == (["20150607"], ["THACKERLY,CORVIN"])
    [broadcast] = desk.gateway.mail("AZ")
    assert broadcast.value("n2:MailMessageText").split() == LAYOUTS[layout].split()


def test_a_telephone_number_is_found_in_a_contact_line(desk):
    text = USUAL.replace("AGENCY PHONE:", "CONTACT: MESA POLICE,")
    assert "alert.no-contact" not in desk.send(free_text(text)).rules


@pytest.mark.parametrize(
    "text",
    [
        "VICTIM 1 DATA:\nVICTIM # 1: {0}\nDOB: {1}\nVICTIM 2 DATA:\nVICTIM # 2: {2}\nDOB: {3}",
        "VICTIMS\nNAME: {0} DOB: {1}\nNAME: {2} DOB: {3}",
        "First child: {0}\nSecond child: {2}\nChild 1 DOB: {1}\nChild two DOB: {3}",
        "VICTIM: {0}, DOB: {1}, VICTIM: {2}, DOB: {3}",
        "Last name: Wrenfield\nFirst name: Oda\nDOB: {1}\nLast name: Vey\nFirst: Bram\nDOB: {3}",
    ],
)
def test_several_victims_and_vehicles(desk, text):
    text = text.format("Oda Wrenfield", "20150607", "Bram Vey", "20190130")
    cars = "\nMAKE: FORD\nPLATE: BRK2291\nMAKE: KIA\nPLATE: CTW4417"
    hits = list(map(desk.record, desk.send(free_text(text + cars)).nics))
    assert [(hit["NAM"], *hit.all("DOB")) for hit in hits] == [
        ("WRENFIELD,ODA", "20150607"),
        ("VEY,BRAM", "20190130"),
    ]
    assert (hits[1].all("VMA"), hits[1].all("LIC")) == (["FORD", "KIA"], ["BRK2291", "CTW4417"])


@pytest.mark.parametrize(
    "text",
    [
        "A girl was taken from a park in Mesa at 5:40 PM. Call 602-555-0142.",
        "CHILD: a girl was taken from the park",
        "AGENCY DATA:\nNAME: MESA POLICE",
    ],
)
def test_what_cannot_be_read_is_relayed_and_makes_no_record(desk, text):
    answer = desk.send(free_text(text))
    assert (answer.nics, answer.keys) == ([], [])
    assert "no record was made" in answer.text
    assert desk.gateway.notices("AZ") == [text]


@pytest.mark.parametrize(
    ("banner", "is_test"),
    [
        ("*** TEST TEST TEST ***", True),
        ("This is a test of the Arizona AMBER Alert system.", True),
        ("*** ARIZONA DPS QUARTERLY AMBER ALERT EXERCISE ***", True),
        ("REMARKS: THIS IS ONLY A TEST", True),
        ("*** THIS IS NOT A TEST ***", False),
        ("This is not a test message or a drill", False),
        ("*** AMBER ALERT: CHILD TAKEN FROM A TRAINING CENTER ***", False),
        ("*** AMBER ALERT - CLEAR CREEK COUNTY ***", False),
        ("REMARKS: SHE WAS ON HER WAY TO A MATH TEST", False),
    ],
)
def test_only_a_test_banner_makes_a_test(desk, banner, is_test):
    answer = desk.send(free_text(f"{banner}\n{USUAL}"))
    assert answer.step == "activated"
    assert desk.found(ODA, "TN01" if is_test else "1N01") == answer.nics != []


@pytest.mark.parametrize(
    "text",
    [
        "*** AMBER ALERT UPDATE ***\nVICTIM: ODA WRENFIELD\nLICENSE PLATE NUMBER: AZ CTW4471",
        "UPDATE: the plate for Oda Wrenfield's alert was wrong\nPLATE: CTW4471\nSTATE: AZ",
    ],
)
def test_an_update_that_gives_only_the_news_keeps_the_rest(desk, text):
    [nic] = desk.send(free_text(USUAL)).nics
    assert desk.send(free_text(text)).step == "updated"
    desk.record(nic).has(LIC="CTW4471", VMA="TOYT", HGT="405", PIN="THACKERLY,CORVIN")
    assert desk.found("LIC/CTW4417") == []


@pytest.mark.parametrize(
    ("text", "left_as"),
    [
        (USUAL.replace("ACTIVATION", "CANCELLATION"), "CA"),
        ("*** ARIZONA AMBER ALERT CANCELLATION ***\nVICTIM: ODA WRENFIELD", "CA"),
        ("*** CHILD RECOVERED ***\nNAME: WRENFIELD, ODA", "CA"),
        ("The AMBER Alert for Oda Wrenfield has been\ncancelled. She is safe.", "CA"),
        ("CANCEL AMBER ALERT\nREF PLATE CTW4417", "CA"),
        ("The AMBER Alert for Bram Marlowick has been cancelled.", "AA"),
        ("The AMBER Alert for Oda Wrenfield has not been cancelled.", "AA"),
        ("Do not cancel the AMBER Alert for Oda Wrenfield.", "AA"),
    ],
)
def test_a_cancel_ends_the_alert_that_it_names(desk, text, left_as):
    [nic] = desk.send(free_text(USUAL)).nics
    desk.send(free_text(text))
    desk.record(nic).has(MNP=left_as)
    assert len(desk.gateway.mail("AZ")) == 2


def test_a_free_text_cancel_ends_a_standardized_alert_by_its_id(desk):
    [nic] = desk.send(alert(vehicle(), child())).nics
    desk.send(free_text("Reference 26-0412, the child is safe.", category="Cancellation"))
    desk.record(nic).has(MNP="CA")


@pytest.mark.parametrize(
    ("change", "left_as"),
    [
        (("WEIGHT: 70", "WEIGHT: 71"), "CA"),
        (("ACTIVATION", "REACTIVATION"), "AA"),
        (("20260410", "20260412"), "AA"),
    ],
)
def test_an_undated_activation_after_the_cancel_must_be_plainly_new(desk, change, left_as):
    text = USUAL.replace("20260412", "20260410")
    [nic] = desk.send(free_text(text)).nics
    desk.send(free_text(text.replace("ACTIVATION", "CANCELLATION")))
    desk.send(free_text(text.replace(*change)))
    desk.record(nic).has(MNP=left_as)


@pytest.mark.parametrize(
    "another",
    [
        "ACCOMPANIED BY: Corvin Thackerly\nHEIGHT: 601\nDOB: 2/2/1990",
        "MAY BE IN THE COMPANY OF: Corvin Thackerly, W/M, DOB 2/2/1990, 6 FT 1 IN",
        "She may be with her uncle Corvin Thackerly, DOB 2/2/1990\nHEIGHT: 601",
        "She left with Corvin Thackerly.\nHEIGHT: 601\nDOB: 2/2/1990",
        "COACH: Corvin Thackerly\nDOB: 2/2/1990\nHEIGHT: 601",
    ],
)
def test_another_persons_looks_are_not_the_childs(desk, another):
    answer = desk.send(free_text(f"CHILD: ODA WRENFIELD\nDOB: 06/07/2015\n{another}"))
    hit = desk.record(*answer.nics)
    assert (hit.all("DOB"), hit.all("HGT")) == (["20150607"], [])
    assert "2/2/1990" in hit["MIS"]
    assert {"alert.uncoded", "alert.not-in-record"} & set(answer.rules)


def test_run_on_values_are_coded_or_kept(desk):
    text = """CHILD: ODA WRENFIELD W/F, DOB 06/07/2015, 4'5", needs inhaler, with her uncle, 210 LBS
        LAST SEEN: Ocotillo Park, Mesa on 04/12/2026 at 5:40 PM wearing a red coat
        ABDUCTED BY: THACKERLY, CORVIN  W/M  DOB 09/02/1984  NON-CUSTODIAL FATHER
        VEHICLE: 2012 Honda Civic, red, GA tag ABC1234
        CONTACT: Mesa Police 602-555-0142"""
    hit = desk.filed(free_text(text))
    hit.has(NAM="WRENFIELD,ODA", SEX="F", HGT="405", WGT=None, DLC="20260412", VCO="RED")
    hit.has(PIN="THACKERLY,CORVIN", PIX="M", PIB="19840902")
    assert "NEEDS INHALER, WITH HER UNCLE, 210 LBS" in hit["MIS"]
    assert "NON-CUSTODIAL FATHER" in " ".join(hit.all("PMI"))

    [told] = desk.gateway.get("/public/alerts.atom").body.split(b"<summary")[1:]
    told = told.partition(b"</summary")[0].decode()
    for words in ("Ocotillo Park, Mesa", "a red coat", "Honda Civic", "ABC1234", "Mesa Police"):
        assert told.count(words) == 1, told
    assert "inhaler" not in told


def test_a_doubtful_birth_date_stays_in_doubt(desk):
    desk.filed(free_text("CHILD: ODA WRENFIELD, DOB 06/07/2015, OR 2016, 70 LBS")).has(
        DOB=None, WGT="070"
    )


def test_a_case_number_leads_to_its_alert(desk):
    [nic] = desk.send(free_text(f"CASE NO: 26-5\n{USUAL}")).nics
    desk.send(free_text("AMBER ALERT UPDATE\nCASE NUMBER: 26-5\nPLATE: AZ BRK2291"))
    desk.record(nic).has(OCA="26-5", LIC="BRK2291")

    answer = desk.send(free_text("AMBER ALERT CANCELLED\nCASE NO: 26-6"))
    assert "NO LIVE ALERT WAS ENDED" in answer.text.splitlines()[0]
    desk.record(nic).has(MNP="AA")
    desk.send(free_text("AMBER ALERT CANCELLED\nCASE NO: 26-5"))
    desk.record(nic).has(MNP="CA")
