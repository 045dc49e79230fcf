"""A child who is on file is found however a dispatcher types the inquiry."""

import random
import string

import pytest

from tests.support.messages import alert, at, entry, envelope, suspect, vehicle
from tests.support.transactions import (
    CHILD,
    LICENSE,
    LOOKS,
    OTHER,
    PLATE,
    VEHICLE,
    ask,
    blamed,
    changed,
    enter,
    found,
)

POSSIBLE = "*****POSSIBLE MATCH ONLY: "
SURNAMES = "ALCANTAR BRUME CORVANO DELLWOOD ESTAVE FOSK GARRITY HOLM ISKANDER TOLLIVER".split()


def ways_to_type(first, second, plate, vin, license_number):
    confused = str.maketrans("O0I1", "0O1I")
    surnames = (first, second, f"{second}-{first}", f"{first}{second}", f"DE LA {second}")
    for surname in (*surnames, f"{first} {second} JR", f"{first[0]}'{first[1:]}"):
        yield f"NAM/{surname},ODA.DOB/20150607"
    for more in ("DOB/06/07/2015", "DOB/6-7-15", "DOB/2015-06-07", "AGE/10", "DOB/20150607.SEX/U"):
        yield f"NAM/{first}, ODA JR.{more}"
    yield f"NAM/{first} {second},ODA MARGARETHE WILHELMINA.DOB/20150607"
    for name in (f"{first} JR.,ODA", f"{first},ODA,JR", f"{first},JR,ODA", f"ODA {first} {second}"):
        yield f"NAM/{name}.DOB/20150607"
    yield f"NAM/{second},ODA.DOB/20150607.SEX/X.ETN/H"
    for code, number in (("LIC", plate), ("VIN", vin), ("OLN", license_number)):
        yield f"{code}/{number.translate(confused)}"
        yield f"{code}/{number[:3]}-{number[3:5]} {number[5:]}"
    yield from (f"VIN/{vin[-8:]}", f"LIC/{plate}.LIS/NE", f"LIC/{plate}.LIY/2027.LIT/PC")
    yield from (f"OLN/{license_number}.OLS/AZ", f"LIC/{plate}.DOB/YESTERDAY")


@pytest.mark.parametrize("seed", range(6))
def test_each_record_is_found_under_every_way_of_typing_it(ncic, seed):
    rng = random.Random(seed)

    def number(length):
        return "K7" + "".join(rng.choices("O0I1" + string.digits + "BRTX", k=length - 2))

    first, second = rng.sample(SURNAMES, 2)
    plate, license_number, vin = number(7), number(9), f"5TDYK3DC0GS{rng.randrange(10**6):06}"
    fields = PLATE | VEHICLE | LICENSE | {"LIC": plate, "LIS": "NB", "VIN": vin}
    name = f"{first}{rng.choice(' -')}{second},ODA"
    nic = enter(ncic, **fields | {"OLN": license_number, "NAM": name})
    enter(ncic, NAM=f"{first},BRAM", DOB="20150608", OCA="26-101")
    ways = ways_to_type(first, second, plate, vin, license_number)
    assert [each for each in ways if found(ncic, each) != [nic]] == []


@pytest.mark.parametrize("on_file", ["19900000", "19900600"])
def test_a_partial_birth_date_on_file_is_a_possible_match(ncic, on_file):
    nic = enter(ncic, DOB=on_file, **PLATE)
    assert f"{POSSIBLE}THE BIRTH DATE" in ask(ncic, "NAM/WRENFIELD,ODA.DOB/19900607").text
    assert found(ncic, "NAM/WRENFIELD,ODA.DOB/19900607") == [nic]
    assert found(ncic, "NAM/WRENFIELD,ODA.DOB/19910607") == []


def test_a_possible_match_is_marked_and_follows_the_exact_hits(ncic):
    possible = enter(ncic, NAM="HOLM-WRENFIELD,ODA")
    exact = enter(ncic, OCA="26-101")
    assert found(ncic, CHILD) == [exact, possible]
    before, _, after = ask(ncic, CHILD).text.partition(f"{POSSIBLE}A PART OF THE SURNAME")
    assert (exact in before, possible in after, POSSIBLE in after) == (True, True, False)


@pytest.mark.parametrize(
    "inquiry",
    [
        "NAM/HOLM,BRAM.DOB/20150607",
        "NAM/HOLM,ODA.DOB/20150608",
        "NAM/HOLM,ODA.DOB/20150607.SEX/M",
        "NAM/DE LA TORRE,ODA.DOB/20150607",
        "NAM/HOLME,ODA.AGE/10",
        "LIC/CTW44I7.LIS/NM",
        f"VIN/{VEHICLE['VIN'][-7:]}",
    ],
)
def test_someone_else_is_no_possible_match(ncic, inquiry):
    enter(ncic, NAM="DE LA HOLM WRENFIELD,ODA", **PLATE, **VEHICLE)
    assert found(ncic, inquiry) == []


def test_a_person_with_information_is_found_by_half_of_the_surname(ncic):
    nic = enter(ncic)
    changed(ncic, "EMP", nic, "THACKERLY-VEY,CORVIN.M.W.19840902........CALL 602-555-0142")
    text = ask(ncic, "NAM/VEY,CORVIN.DOB/19840902.SEX/M").text
    assert POSSIBLE in text
    assert f"NIC/{nic} IS BASED ON PERSON WITH INFORMATION MATCH" in text


def test_the_reply_says_what_was_changed_and_what_was_left_out(ncic):
    text = ask(ncic, "LIC/CTW-4417.LIY/2027.SOC/12").text
    assert "NO NCIC WANT LIC/CTW4417\n" in text
    assert "WARNING - LIC WAS READ AS CTW4417" in text
    assert all(f"WARNING - {code} WAS LEFT OUT" in text for code in ("LIY", "SOC"))
    assert "WARNING - SOC WAS LEFT OUT" in ask(ncic, "001.LIC/CTW4417.SOC/12", "QWB").text


def test_an_inquiry_with_nothing_left_to_search_for_is_rejected(ncic):
    assert blamed(ask(ncic, "NAM/WRENFIELD,ODA.DOB/YESTERDAY")) == {"DOB"}


def test_an_inquiry_needs_no_header_but_an_entry_does(gateway):
    assert gateway.ncic(entry().partition(".")[2]).status == 422
    assert gateway.ncic(entry(**PLATE)).status == 200
    assert "NAM/WRENFIELD,ODA" in gateway.ncic(f"QV.{OTHER}.LIC/CTW4417").text


def test_an_xml_inquiry_gets_the_possible_match_with_its_reason(gateway):
    gateway.ncic(entry(NAM="HOLM-WRENFIELD,ODA"))
    person = at("nc:PersonBirthDate/nc:Date", "2015-06-07")
    person += at("nc:PersonName/nc:PersonFullName", "HOLM,ODA")
    inquiry = f"<gw:PersonInquiry><nc:Person>{person}</nc:Person></gw:PersonInquiry>"
    reply = gateway.nlets(envelope("QW", inquiry, "Inquiry", to=["FB"]))
    assert reply.value("gw:CaveatText") == f"{POSSIBLE}A PART OF THE SURNAME AGREES*****"


@pytest.mark.parametrize(
    ("inquiry", "left_out"),
    [
        (f"{LOOKS}.ENS/X", "ENS"),
        (f"{LOOKS}.LIC/CTW4417", "LIC"),
        (f"{LOOKS}.ARE/NE*", "ARE"),
        (LOOKS.replace("405", "UNK"), "HGT"),
        (LOOKS.replace("070", "SEVENTY"), "WGT"),
        (LOOKS.replace("EYE/BRO", "EYE/BRN"), "EYE"),
    ],
)
def test_an_inquiry_by_description_goes_on_without_one_field(ncic, inquiry, left_out):
    nic = enter(ncic)
    assert found(ncic, inquiry, "QM") == [nic]
    assert f"WARNING - {left_out} WAS LEFT OUT" in ask(ncic, inquiry, "QM").text


def test_a_description_with_two_faulty_fields_is_rejected(ncic):
    assert blamed(ask(ncic, LOOKS.replace("BRO", "BRN"), "QM")) == {"EYE", "HAI"}


@pytest.mark.parametrize(
    ("key", "inquiry"),
    [
        ("QM", f"{LOOKS}.NAM/HOLM,ODA"),
        ("QM", LOOKS.replace("SEX/F", "SEX/X")),
        ("MPQ", "NAM/WRENFIELD,ODA.DOB/6/7/2015.SEX/X.ETN/H"),
        ("WW", "NAM/WRENFIELD HOLM,ODA.DOB/06-07-2015.SEX/F"),
        ("WW", "LIC/K01-4417"),
    ],
)
def test_the_other_inquiries_show_possible_matches(ncic, key, inquiry):
    nic = enter(ncic, ori="OH0250000", NAM="HOLM-WRENFIELD,ODA", **PLATE | {"LIC": "KOI4417"})
    text = ask(ncic, inquiry, key, "OH0310000").text
    assert nic in text.partition(POSSIBLE)[2]


def test_one_crime_takes_an_extra_field(ncic):
    nic = enter(ncic)
    assert found(ncic, f"NIC/{nic}.OCA/26-100", "QI") == [nic]


def test_a_closed_case_is_a_possible_match_for_mpq_and_offline(ncic, command):
    nic = enter(ncic, NAM="DE LA CRUZ,ODA", **PLATE | {"LIC": "KOI4417"})
    changed(ncic, "CM", nic, "20260412")
    searches = (["--name", "Oda Cruz"], ["--name", "Cruz"], ["--plate", "K01-4417"])
    texts = [command("search", *each, "--db", ncic.path).output for each in searches]
    for text in (ask(ncic, "NAM/CRUZ,ODA", "MPQ").text, *texts):
        assert "CASE STATUS: CLOSED" in text.partition(POSSIBLE)[2]
    assert "NOT ON FILE" in ask(ncic, "NAM/CRUZ,BRAM", "MPQ").text


def test_a_live_alert_with_no_record_is_a_possible_match(gateway):
    van = vehicle("KOI4417", "Nebraska", vin=VEHICLE["VIN"])
    gateway.nlets(alert(van, suspect("Corvin Vey", "", age="41")))
    for inquiry in (
        "LIC/K014417",
        "LIC/KOI4417.LIS/NE",
        "VIN/GS123456",
        "NAM/ORR VEY,CORVIN.AGE/41",
    ):
        text = gateway.ncic(f"QW.{OTHER}.{inquiry}").text
        assert "AMBER ALERT 26-0412 ISSUED" in text.partition(POSSIBLE)[2], inquiry
    assert POSSIBLE not in gateway.ncic(f"QV.{OTHER}.LIC/KOI4417.LIS/NB").text
    assert "NO RECORD" in gateway.ncic(f"QV.{OTHER}.LIC/K014417.LIS/AZ").text
