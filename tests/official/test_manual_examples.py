"""Each example of the FBI's chapter gives the chapter's reply. A1, B7 and so on are errata."""

import re
from datetime import UTC, datetime
from itertools import groupby
from zoneinfo import ZoneInfo

import pytest
from msgspec.structs import replace

from gateway.ncic.settings import Agency
from tests.official.manual import (
    acknowledgments,
    between,
    corrected_entry,
    requests,
    section,
    words,
)
from tests.support.engine import fields_of
from tests.support.messages import ENTRY_ORDER, GIF, entry
from tests.support.transactions import blamed, changed, enter, hit, rejects, shown

MARYLAND, FBI = "MD1012600", "DCFBIWA00"
PWI_ORDER = "PIN PIX PIR PIB PHG PWG PEY PHA PSK PSM PSS PMI PIE".split()
B30 = ("Acknowledgment:\n\n1N01", "Acknowledgment:\n\n1L01")
B30_IN_A_BLOCK = ("```\n1N01HEADER\n", "```\n1L01HEADER\n")
B28 = ("SMITH, JOHN NIC", "SMITH, JOHN J NIC")


def on(ncic, year, month, day):
    ncic.now = datetime(year, month, day, 17, tzinfo=UTC)


def smith(ncic, ori=MARYLAND, **fields):
    """The examples are not one story, so each has its own record."""
    usual = {"NAM": "SMITH, JOHN J", "DOB": "19851012", "DLC": "19990101", "OCA": "12345"}
    return enter(ncic, ori=ori, **usual | fields)


def add(ncic, key, nic, rest, ori=MARYLAND, case="12345"):
    return changed(ncic, key, nic, rest, ori=ori, case=case)


def ours(text, nic):
    return re.sub(r"M\d{9}", nic, text)


def assert_acknowledged(ncic, nic, text):
    text = ours(text, nic)
    assert ncic.accept(requests(text)[0]).text == acknowledgments(text)[0]


def test_2_1_entry(ncic):
    on(ncic, 1999, 12, 2)
    reply = ncic.accept(corrected_entry())
    assert reply.text == ours(acknowledgments(section("2.1"))[0], reply.nic)


def test_2_1_entry_as_printed_is_seven_periods_short(ncic):
    assert {"VCO", "VMA"} <= blamed(ncic.send(requests(section("2.1"))[0]))


def test_3_2_modification(ncic):
    nic = smith(ncic, EYE="GRN")
    assert_acknowledged(ncic, nic, section("3.2"))
    assert shown(ncic, nic, "EYE") + shown(ncic, nic, "NOA", MARYLAND) == ["BRO", "Y"]


@pytest.mark.parametrize(("example", "vehicle"), [(0, []), (1, ["A1234"])])
def test_3_5_removal_of_vehicle_data(ncic, example, vehicle):
    car = {"VIN": "A1234", "VYR": "1976", "VMA": "FORD", "VST": "4D", "VCO": "RED"}
    nic = smith(ncic, LIC="ABC1", LIS="MD", LIY="NX", LIT="PC", **car)
    text = ours(section("3.5"), nic)
    assert ncic.accept(requests(text)[example]).text == acknowledgments(text)[0]
    assert (shown(ncic, nic, "LIC"), shown(ncic, nic, "VIN")) == ([], vehicle)


def test_3_6_validation(ncic):
    nic = smith(ncic)
    assert blamed(ncic.send(ours(requests(section("3.6"))[0], nic))) == {"SOC"}  # A2
    assert_acknowledged(ncic, nic, section("3.6", ("311009194", "311019194")))
    assert shown(ncic, nic, "VLD") == ["20260412"]


def test_4_2_cancellation(ncic):
    on(ncic, 1999, 1, 7)
    assert_acknowledged(ncic, smith(ncic), section("4.2"))


def test_6_2_locate(ncic):
    assert_acknowledged(ncic, smith(ncic), section("6.2"))


def test_7_2_clear(ncic):
    assert_acknowledged(ncic, smith(ncic), section("7.2", ("JOHNJ", "JOHN J"), ("NAME/", "NAM/")))


def test_8_3_supplemental_entry(ncic):
    nic = smith(ncic, OCA="5439")
    assert_acknowledged(ncic, nic, section("8.3"))
    assert shown(ncic, nic, "AKA") == ["JONES, EDWARD", "ROE, EDWARD"]
    assert shown(ncic, nic, "DOB") == ["19851012", "19791012", "19801012"]
    assert shown(ncic, nic, "SMT") == ["CAUL L EAR", "TAT R ARM"]


@pytest.mark.parametrize(
    ("number", "layout"),
    [("8.8.2", "OLN OLS OLY"), ("8.8.3", "LIC LIS LIY LIT"), ("8.8.4", "VIN VYR VMA VMO VST VCO")],
)
def test_8_8_sets(ncic, number, layout):
    nic, codes = smith(ncic), layout.split()
    examples = re.findall(rf"^{codes[0]}/(\w+\..*)", section(number), re.MULTILINE)
    assert examples
    for example in examples:
        add(ncic, "EMN", nic, f"{codes[0]}/{example}")
        sent = {pair for pair in zip(codes, example.split("."), strict=False) if pair[1]}
        assert sent <= set(fields_of(hit(ncic, nic)))


def test_8_8_5_several_values_after_one_code(ncic):
    nic = smith(ncic)
    add(ncic, "EMN", nic, between(section("8.8.5", ("SC LHK", "SC L CHK")), "DOB/1", "SOC/"))
    counts = [len(shown(ncic, nic, code)) for code in ("DOB", "SMT", "MNU", "SOC")]
    assert counts == [3, 2, 1, 1]


def test_8_10_supplemental_cancellation(ncic):
    nic = smith(ncic)
    add(ncic, "EMN", nic, "AKA/ROE, EDWARD.JONES, EDWARD.DOB/19651012.19630912")
    assert_acknowledged(ncic, nic, section("8.10", B28))
    assert (shown(ncic, nic, "AKA"), shown(ncic, nic, "DOB")) == ([], ["19851012"])


def test_8_13_a_vehicle_is_canceled_by_vin_and_make(ncic):
    nic = smith(ncic)
    add(ncic, "EMN", nic, between(section("8.8.4"), "VIN/1L", "BLK"))
    add(ncic, "XMN", nic, between(section("8.13", ("JO2", "J02")), "VIN/1L", "CHEV"))
    assert shown(ncic, nic, "VIN") == []


def test_8_13_2_partly_successful_cancellation(ncic):
    nic = smith(ncic)
    add(ncic, "EMN", nic, "AKA/ROE, EDWARD.DOB/19651012")
    assert_acknowledged(ncic, nic, section("8.13.2", B28))


def test_9_4_dental_entry(ncic):
    nic = smith(ncic, FBI, OCA="12334")
    assert_acknowledged(ncic, nic, section("9.4"))
    teeth = re.findall(r"\b\d\d[A-Z/]+", requests(section("9.4"))[0].split("CARIES")[1])
    printed = between(hit(ncic, nic), "TOOTH", "17X").split()[1:]
    assert (sorted(printed), len(teeth)) == (teeth, 32)


def test_9_8_dental_modification(ncic):
    nic = smith(ncic, FBI)
    add(ncic, "ED", nic, "Y.N..01MO,02X", FBI)
    assert_acknowledged(ncic, nic, section("9.8", ("MI07", "M107")))
    assert between(hit(ncic, nic), "TOOTH", "15MO").split()[1:] == ["01MOFL", "02X", "21V", "15MO"]


def test_9_10_dental_cancellation(ncic):
    nic = smith(ncic, FBI)
    add(ncic, "ED", nic, "Y.N..ALL", FBI)
    assert_acknowledged(ncic, nic, section("9.10"))
    assert "DENTAL" not in hit(ncic, nic)


@pytest.fixture
def with_pwi(ncic):
    nic = smith(ncic)
    ncic.accept(ours(requests(section("10.2"))[0], nic))
    return nic


def test_10_2_pwi_entry(ncic):
    assert_acknowledged(ncic, smith(ncic), section("10.2", B30))


def test_10_7_pwi_modification(ncic, with_pwi):
    assert_acknowledged(ncic, with_pwi, section("10.7", B30))
    assert shown(ncic, with_pwi, "PIR") == ["B"]


def test_10_12_pwi_cancellation(ncic, with_pwi):
    assert_acknowledged(ncic, with_pwi, section("10.12", B30_IN_A_BLOCK))
    assert "PERSON WITH INFORMATION" not in hit(ncic, with_pwi)


def test_10_18_pwi_supplemental_entry(ncic, with_pwi):
    assert_acknowledged(ncic, with_pwi, section("10.18", B30_IN_A_BLOCK))
    assert shown(ncic, with_pwi, "PSM") == ["SLVR TOOTH", "TAT CHIN", "TAT NECK"]


def test_10_25_pwi_supplemental_cancellation(ncic, with_pwi):
    add(ncic, "EMPN", with_pwi, "PIN/JONES,RANDY.PAK/MARKS, RANDY.PIB/19450630")
    assert_acknowledged(ncic, with_pwi, section("10.25", ("19450631", "19450630")))


def test_10_27_1_partly_successful_pwi_cancellation(ncic, with_pwi):
    add(ncic, "EMPN", with_pwi, "PIN/JONES,RANDY.PAK/ROE, EDWARD.PIB/19651012")
    assert_acknowledged(ncic, with_pwi, section("10.27.1", B28))


# The inquiries. Each printed record is put on file by ordinary transactions, then asked for.


def record_fields(printed):
    """In order, with the lines of a wrapped field joined."""
    fields = []
    for code, pairs in groupby(fields_of(between(printed, "MKE/", "DLU/")), lambda pair: pair[0]):
        values = [value for _, value in pairs]
        fields += [(code, v) for v in ([" ".join(values)] if code in ("MIS", "PMI") else values)]
    return [pair for pair in fields if pair != ("DNA", "N")]  # B25


def moment(stamp):
    local = datetime.strptime(stamp[:13] + "+0000", "%Y%m%d %H%M%z")
    return local.replace(tzinfo=ZoneInfo("America/New_York"))


def put_on_file(ncic, key, printed, teeth=""):
    """Returns the record as printed, under the number that it got here."""
    people = [({}, [])]
    for code, value in record_fields(printed):
        if code == "PIN":
            people.append(({}, []))
        base, supplemental = people[-1]
        if code in base or code in ("AKA", "PAK"):
            supplemental.append(f"{code}/{value}")
        else:
            base[code] = value
    (base, supplemental), stamps = people[0], people[-1][0]
    ori, case = base["ORI"], base["OCA"]
    agency = Agency(ori, re.search("ORI IS (.*)", printed)[1])
    ncic.settings = replace(ncic.settings, agencies={**ncic.settings.agencies, ori: agency})
    base["JWT"] = base.get("JWT", "").replace(" ", ",")
    base["MPC"] = "N" if "MPC" in base else ""
    ncic.now = moment(stamps["DTE"])
    nic = ncic.accept(entry(key, ori, **{code: base.get(code, "") for code in ENTRY_ORDER})).nic
    ncic.now = moment(stamps["DLU"])
    add(ncic, "MM", nic, f"SEX/{base['SEX']}", ori, case)
    if supplemental:
        add(ncic, "EMN", nic, ".".join(supplemental), ori, case)
    if teeth:
        add(ncic, "ED", nic, f"{base['DXR']}.{base['MPA']}.{base['DRE']}.{teeth}", ori, case)
    for person, more in people[1:]:
        add(ncic, "EMP", nic, ".".join(person.get(code, "") for code in PWI_ORDER), ori, case)
        add(ncic, "EMPN", nic, ".".join([f"PIN/{person['PIN']}", *more]), ori, case)
    return ours(printed, nic)


def assert_same_record(reply, printed):
    assert record_fields(reply) == record_fields(printed)
    assert between(printed, "ORI IS", "ORI IS") in reply


def test_5_1_qm_acknowledgment(ncic):
    text = section("5.1", (MARYLAND, "CA1012600"))  # B7
    assert ncic.accept(requests(text)[0]).text.startswith(acknowledgments(text)[0])


def test_5_1_1_qm_negative_response(ncic):
    text = section("5.1.1", ("WGT/148.\n", "WGT/148\n"))  # B9
    reply = ncic.accept(requests(text)[0]).text
    assert words(reply).endswith(words(between(text, "$.M.", "ETN/H\n")))


def test_5_1_1_qm_positive_response(ncic):
    text = section(
        "5.1.1",
        ("DCFBIWAOO", FBI),  # B10
        ("MD10122699", "MD1012269"),
        ("MIS/4 INCHES", "MIS/INCHES"),  # B11
        ("JWT/BELT", "JWL/BELT"),
        ("PMPIC1", "PMPICI"),  # B12
        ("LIY/ ", "LIY/1999 "),  # B13
        ("HAS 35", "HAS 2"),
    )
    first, second = (
        between(text, f"MKE/MISSING PERSON {kind}", "IMMED") + "\n"
        for kind in ("DISABILITY", "INVOLUNTARY")
    )
    chart = between(first, "TOOTH", "17V")
    first = put_on_file(ncic, "EMD", first, ",".join(chart.split()[1:]))
    second = put_on_file(ncic, "EMI", second)
    on(ncic, 1999, 7, 1)

    reply = ncic.accept(requests(text)[0]).text

    assert words(between(text, "NCIC HAS", "HIGH SCORE")) in words(reply)
    assert_same_record(reply, first)
    assert_same_record(reply[reply.rindex("MKE/") :], second)
    assert words(chart) in words(reply)
    blue_alert = between(text, "BLUE ALERT WARNING", "DUTY")
    assert f"MKE/MISSING PERSON DISABILITY\n{blue_alert}\n" in reply  # B8
    assert reply.count(between(text, "IMMED", "IMMED")) == 2
    assert re.search(r"\n\nM\d{9} \d{3} M\d{9} \d{3}\n$", reply)


def test_5_4_1_qm_with_images(ncic):
    text = section("5.4.1")
    on(ncic, 1999, 12, 1)
    nic = smith(ncic, DOB="19641012", SEX="M", HGT="510", WGT="165")
    add(ncic, "EIM", nic, f"IMT/M.DOI/19881012.MIS/PHOTO OVER TEN YEARS OLD.IMG/{GIF}")
    [image] = shown(ncic, nic, "IMN")
    block = ours(between(text, "IMR/M", "MIS:"), nic).replace("I000001233", image)

    assert f"STATUS WITH ORI\n\n{block}\n00042\n<image" in ncic.accept(requests(text)[0]).text
    assert "IMR/" not in ncic.accept(requests(text)[0].replace("IND/Y", "IND/N")).text


def test_5_4_2_qm_with_expanded_name_search(ncic):
    text = section(
        "5.4.2",
        ("WGT/160\nNAM/FRANK,MILES.ENS", "WGT/160.\nNAM/FRANK,MILES.ENS"),  # A3
        ("RAC/W ETN/H EYE", "RAC/W EYE"),  # B9
        ("MILES.\n", "MILES\n"),
        ("PMPIC1", "PMPICI"),  # B12
    )
    printed = put_on_file(ncic, "EMI", between(text, "MKE/", "IMMED") + "\n")
    on(ncic, 2000, 6, 1)

    reply = ncic.accept(requests(text)[0]).text

    assert words(between(text, "$.M.1N01", "HIGH SCORE")) in words(reply)
    assert_same_record(reply, printed)
    assert not ncic.accept(requests(text)[0].replace("ENS/Y", "ENS/N")).hits


@pytest.fixture
def unique():
    """The three examples of 5.5: a juvenile, a foreign juvenile, and persons with information."""
    text = section(
        "5.5",
        ("WA123000.", "WA1230000."),  # A4
        ("WA123000\n", "WA1230000\n"),
        (
            "DOB/19891012 NAM/SMITH, JOHN J SEX/M RAC/W",
            "NAM/SMITH, JOHN J DOB/19891012 RAC/W SEX/M",
        ),
        ("PRESENT;", "PRESENT"),  # B19
        ("ETN/ POB", "POB"),  # B13
        ("PERSON - JUVENILE", "PERSON EMANCIPATED JUVENILE"),  # B18, B20
        ("MKE/MISSING PERSON JUVENILE", "MKE/MISSING PERSON EMANCIPATED JUVENILE"),
        ("SID/DC999999999", "OCA/77-1 SID/DC99999999"),  # B20, B21
        ("SID/MD999999999", "SID/MD99999999"),
        (" DOE/20261012", ""),  # B4
        ("FRIDAY\n AT\n", "FRIDAY AT\n"),  # B23
    )
    return text.split("- **EXAMPLE")


@pytest.mark.parametrize("example", [0, 1])
def test_5_5_negative_responses(ncic, unique, example):
    text = unique[example]
    reply = ncic.accept(requests(text)[0]).text
    assert words(reply) == words(between(text, "1L01", "LIMITATIONS"))


def test_5_5_juvenile_with_supplemental_records(ncic, unique):
    positive = unique[0][unique[0].index("Positive") :]
    printed = put_on_file(ncic, "EMJ", positive, "ALL")

    reply = ncic.accept(requests(unique[0])[0]).text

    assert_same_record(reply, printed)
    assert words(reply) == words(printed[printed.index("1L01") :]).replace(
        " ORI IS", " DNA/N ORI IS"
    )


def test_5_5_foreign_juvenile(ncic, unique):
    printed = put_on_file(ncic, "EMJ", unique[1][unique[1].index("Positive") :])

    reply = ncic.accept(requests(unique[1])[0]).text

    assert_same_record(reply, printed)
    assert words(reply) == words(printed[printed.index("1L01") :]).replace(
        " ORI IS", " DNA/N ORI IS"
    )


def test_5_5_persons_with_information(ncic, unique):
    printed = put_on_file(ncic, "EME", unique[2])
    nic = dict(record_fields(printed))["NIC"]

    reply = ncic.accept(requests(unique[2])[0]).text

    assert sorted(record_fields(reply)) == sorted(record_fields(printed))  # B24
    assert reply.count("\n\nPIN/") == 2
    caveats = section("5.7").replace("<NIC>", nic)
    assert between(caveats, "*****RECORD NIC", "DETAIN") + "\nMKE/" in reply  # B22
    assert between(printed, "*****PERSON", "MKE/") in hit(ncic, nic)
    assert reply.endswith(f"STATUS WITH ORI\n\n{between(printed, 'REPEAT', 'HIT')}\n")


@pytest.mark.parametrize(("number", "code"), [("2.5", "SOC"), ("10.5", "PSS")])
def test_2_5_and_10_5_an_unassigned_number_is_accepted_with_a_caveat(ncic, number, code):
    ncic.settings = replace(ncic.settings, unissued_socs=frozenset(["527119999"]))
    if code == "SOC":
        reply = ncic.send(entry(SOC="527119999"))
    else:
        reply = add(ncic, "EMP", smith(ncic), "VARLEY,JUNE..........527119999.CALL US")
    assert rejects(reply) == []
    assert reply.text.endswith(f"\n\n{between(section(number), 'ATTENTION', 'ERROR')}\n")


def test_5_7_expired_plate_caveat(ncic):
    nic, caveat = smith(ncic), between(section("5.7"), "WARNING - ", "STATUS")
    add(ncic, "EMN", nic, "LIC/AAA1.MD.2026.PC.LIC/BBB2.MD.NX.PC")
    assert "EXPIRED" not in hit(ncic, nic)
    add(ncic, "EMN", nic, "LIC/CCC3.MD.2025.PC")
    assert f"\n{caveat}\nMKE/" in hit(ncic, nic)


def test_9_7_dental_caveats(ncic):
    nic = smith(ncic)
    add(ncic, "ED", nic, "N.N.NO CHART.UNK")
    add(ncic, "MD", nic, "NDI/Y", FBI)
    unknown = between(section("9.7"), "DENTAL CHARACTERISTICS (DCH) ARE", "AVAILABLE")
    images = between(section("9.7.1"), "DENTAL IMAGES", "NDIR")
    assert f"DRE/NO CHART\n{unknown}\n{images}\n" in hit(ncic, nic)
