"""The edits of MPF 1.9, 2.3, 2.5 and 2.6, and the duplicate criteria of 1.10."""

import re

import pytest

from tests.support.engine import fields_of
from tests.support.messages import entry
from tests.support.transactions import (
    LICENSE,
    OTHER,
    PHOTO,
    PLATE,
    VEHICLE,
    blamed,
    change,
    changed,
    enter,
    hit,
    import_codes,
    rejects,
    shown,
)

OLD_VEHICLE = {"VIN": "A12345", "VYR": "1990", "VMA": "FORD", "VST": "4D"}

# A field, what else the record needs for it, values that pass, and values that fail.
VALUES = [
    ("NAM", {}, "A,B|ORR, IDA B|DE LA CRUZ-ORR,ANA-LIA 3RD|" + "A" * 28 + ",B",
     "ORR|ORR,|,IDA|ORR,  IDA|-ORR,IDA|ORR-,IDA|O'RR,IDA|ORR,IDA,B|MUÑOZ,IDA|" + "A" * 29 + ",B"),
    ("SEX", {}, "M|F|U", "X|FEMALE"),
    ("RAC", {}, "A|B|I|U|W", "H|P|WW"),
    ("ETN", {}, "H|N", "U"),
    ("POB", {}, "NB|PQ|MM|GM", "ZZ|A"),
    ("CTZ", {}, "US|CD", "AZ|USA"),
    ("DOB", {}, "20120229|20260401", "20130229|20151301|2015067|20260413|20150600|20150000"),
    ("DOB", {"SOC": "527112345"}, "20150600|20150000|20150007", "00000000|20150632|20270000"),
    ("DOB", {"SOC": "527112345", "MNP": "CA"}, "20060101", "20150600"),
    ("DOB", {"SOC": "527112345", "MNP": "AA"}, "19500101", "20150600"),
    ("DOB", {"MNU": "OA-77"}, "20150607", "20150600"),
    ("DLC", {}, "20150607|20260412", "20150606|20260413|20260400|20260231"),
    ("HGT", {}, "100|511|711", "099|712|800|512|599|60|UNK"),
    ("WGT", {}, "001|499", "000|500|70|UNK"),
    ("HGT", {"FBI": "1234567"}, "UNK", "XXX"),
    ("WGT", {"MIS": PHOTO}, "UNK", "XXX"),
    ("WGT", {"MIS": f"SVIN {PHOTO}"}, "UNK", "XXX"),
    ("WGT", {"MIS": f"BLUE ALERT SVIN {PHOTO} RED COAT"}, "UNK", "XXX"),
    ("WGT", {"MIS": f"RED COAT {PHOTO}"}, "070", "UNK"),
    ("EYE", {}, "HAZ|MUL|XXX", "BRN|UNK"),
    ("HAI", {}, "SDY|XXX", "BLD|HAZ"),
    ("SKN", {}, "OLV", "TAN"),
    ("FBI", {}, "1|1234567|123456A|1H|123456J1|123456Z11|12245AB9|1AZ0|12345678A",
     "0|0000000|12345678|1234567A|123I|123O1|123J|123J0|123J12|123BA1|123AO1|123AI1|12 34"
     "|12345678B|1234567Z8"),
    ("SMT", {}, "SC R LEG|GLASSES", "SC|SCAR ON LEFT ARM|SC*R"),
    ("FPC", {}, "PMPICI14151617181920|AATTXXSRDOXM01495199",
     "PMPIC114151617181920|00" + "14" * 9 + "|50" + "14" * 9 + "|1A" + "14" * 9
     + "|1414|14 1" + "14" * 8),
    ("MNU", {}, "PP-A1234|AF-123456789012|AS-1|OA-77",
     "ZZ-123|PP123|PP-0|PP-0000|AF-12A|AS-A1|PP-|PP-1234567890123"),
    ("SOC", {}, "001010001|899999999",
     "000000000|000010001|900112345|666112345|527002345|527110000|52711234|527-11-2345"),
    ("SID", {}, "AZ1|US12345678|AZ**123456|AZ1234567-",
     "ZZ123|AZ 123|AZ12*34|AZ1-234|AZ|AZ123456789"),
    ("OLN", LICENSE, "1|A" + "0" * 19, "0|000|D01-234|" + "1" * 21),
    ("OLS", LICENSE, "NB|ON", "ZZ"),
    ("OLY", LICENSE, "NX|UNKN|1999", "26|UNK"),
    ("MNP", {}, "MP|CA|AA", "DV|SA|XX"),
    ("MNP", {"DOB": "20051231"}, "MP|AA", "CA"),
    ("OCA", {}, "1|A1|AB|26-100|AZ00724-1|" + "1" * 20,
     "0|0000|A|NONE|AZ00723|AZ00723-99|26/100|26#1|26 100|" + "1" * 21),
    ("MIS", {}, "SEE NIC/M123456789, (AND/OR) $5|" + "X" * 500, "X" * 501 + "|CAFÉ|A\tB"),
    ("NOA", {}, "Y|N", "X"),
    ("MPC", {}, "F|N|R|S", "X"),
    ("LIC", PLATE, "1|ABCDE12345", "UNK|UNKN|UNKNOWN|CTW-441|CTW 441|ABCDE123456"),
    ("LIS", PLATE, "NB|US", "ZZ"),
    ("LIY", PLATE, "NX|1999", "27|UNKN"),
    ("LIT", PLATE, "TK", "QQ"),
    ("LIC", {**PLATE, **OLD_VEHICLE, "LIS": "US", "LIT": "PP", "VMA": "AEROCESSNA", "VST": "1P"},
     "N123AB", "C123AB"),
    ("VIN", OLD_VEHICLE, "1|" + "A1" * 10, "0|000|A|ABCDEF|A1 23|" + "1" * 21),
    ("VIN", VEHICLE, "5TDYK3DC0GS123456", "5TDYK3DC0GSO23456"),
    ("VIN", {**VEHICLE, "VYR": "1979"}, "5TDYK3DC0GSO23456", "0"),
    ("VYR", OLD_VEHICLE, "0002|2028", "0001|2029|90"),
    ("VYR", VEHICLE, "2016|1986|1980", "2015|2017|1981"),
    ("VYR", {**VEHICLE, "MIS": "SVIN"}, "2015", "2029"),
    ("VMA", OLD_VEHICLE, "KIA|KW|KW  KENWORTH|SPECACME|ATV HONDA|CYCLACME|" + "FORD" * 6,
     "F|1234|KW KENWORTH|SPEC|ATV|CYCL|COEQ|AERO|" + "FORD" * 6 + "X"),
    ("VMA", {**OLD_VEHICLE, "VMO": "TL"}, "HMDE|TRLRACME|QQQQ", "TRLR|ASM|MB|NA|TL|UNK|XXXX|ZZ"),
    ("VMA", {**OLD_VEHICLE, "VST": "HP"}, "AEROBELL", "FORD"),
    ("VMA", {**OLD_VEHICLE, "VST": "EB"}, "SPECACME|ATV ACME|CYCLACME|POLS|HOND", "FORD"),
    ("VMA", {**OLD_VEHICLE, "VST": "OP", "VMO": "SKT"}, "SNOWACME|SKIR", "CHEV"),
    ("VMA", {**OLD_VEHICLE, "VST": "MV", "VMO": "WHE"}, "ATV ACME|YAMA", "SNOWACME|FORD"),
    ("VMO", OLD_VEHICLE, "TAU|TK|", "T|F-1|F 1|TAUR"),
    ("VMO", {**OLD_VEHICLE, "VMA": "HOND", "VST": "EN"}, "|ATV|DUN|GOF|WHE", "CIV"),
    ("VMO", {**OLD_VEHICLE, "VMA": "ASVE"}, "AV|REP", "TAU|"),
    ("VMO", {**OLD_VEHICLE, "VMA": "COEQACME", "VYR": "1987"}, "CE", "TK|"),
    ("VMO", {**OLD_VEHICLE, "VMA": "COEQACME", "VYR": "1988"}, "CE|TK|", "T"),
    ("VMO", {**OLD_VEHICLE, "VMA": "FARMACME"}, "FE", "CE|"),
    ("VMO", {**OLD_VEHICLE, "VMA": "HD", "VST": "MC"}, "CYL", "TK|"),
    ("VMO", {**OLD_VEHICLE, "VMA": "SNOWACME"}, "SKT|SKW|TRA|TRW|WHE", "ATV|"),
    ("VMO", {**OLD_VEHICLE, "VMA": "SKIR"}, "SKT", "ATV|"),
    ("VMO", {**OLD_VEHICLE, "VMA": "TRLRACME"}, "TL", "TK|"),
    ("VMO", {**OLD_VEHICLE, "VMA": "HMDE"}, "TL", "TK|"),
    ("VMO", {**OLD_VEHICLE, "VMA": "TRUKACME"}, "TK", "TL|"),
    ("VST", OLD_VEHICLE, "2T|PK", "QQ"),
    ("VCO", OLD_VEHICLE, "RED|RED/WHI|MUL/COL", "MUL|RED-WHI|REDWHI|RED/|RED/WHI/BLU"),
    ("CMC", {}, "00|35|90", "02|7"),
    ("BLT", {}, "OPOS|ABNEG|UNKWN", "O+|UNK"),
    ("CRC", {"SEX": "M"}, "C|N|U", "Y"),
    ("CRC", {"SEX": "F"}, "", "N"),
    ("CRC", {"SEX": "U"}, "", "U"),
    ("FPA", {}, "Y|N", "U"),
    ("BXR", {}, "F|P|N", "Y"),
    ("VRX", {}, "X" * 40, "X" * 41),
    ("JWT", {}, "RI|AB,BB,BJ,BK,BP,CL,CO,CU,ER,KC,MC,NE,PC,PK,RI,TC,WA",
     "RI,RI|RI, NE|RI NE|ZZ|RI,|AB,BB,BJ,BK,BP,CL,CO,CU,ER,KC,MC,NE,PC,PK,RI,TC,WA,WB"),
    ("JWL", {}, "X" * 100, "X" * 101),
    ("DNA", {}, "N|", "X"),
    ("DLO", {"DNA": "Y"}, "X" * 250, "|" + "X" * 251),
    ("DLO", {"DNA": "N"}, "", "STATE LAB"),
    ("DLO", {}, "", "STATE LAB"),
    ("DOE", {}, "", "20330607"),
    ("DOE", {"key": "EMJC", "CMC": "70"}, "20260402|20330607", "|20260401|20330229|20330600"),
    ("DOB", {"key": "EMJ", "DOE": "20330607", "SOC": "527112345"}, "20150607", "|20150600"),
    ("DOB", {"MNP": "AA", "SOC": "527112345"}, "20150607", ""),
    ("CMC", {"key": "EMEC"}, "70", ""),
    ("MIS", {"CMC": "01"}, "AFRAID OF DOGS", ""),
    ("MNP", {"key": "EMV"}, "DV", "MP|AA"),
    ("MNP", {"key": "EMI"}, "MP|CA|AA", "DV"),
    ("MNP", {"key": "EMD"}, "MP", "CA|AA|DV"),
    ("MNP", {"key": "EMO"}, "MP", "CA|AA|DV"),
    ("MNP", {"key": "EMJ", "DOE": "20330607"}, "MP", "CA|AA|DV"),
]  # fmt: skip


@pytest.mark.parametrize(("code", "beside", "good", "bad"), VALUES, ids=[row[0] for row in VALUES])
def test_1_9_edits(ncic, code, beside, good, bad):
    for value in bad.split("|"):
        assert code in blamed(ncic.send(entry(**beside | {code: value}))), value
    for value in good.split("|"):
        nic = enter(ncic, **beside | {code: value})
        assert ncic.record(nic).fields.get(code, "") == value
        changed(ncic, "XM", nic, "20260412", case=ncic.record(nic).fields["OCA"])


@pytest.mark.parametrize("code", "NAM SEX RAC HGT WGT EYE HAI MNP DLC OCA".split())
def test_2_3_mandatory_fields(ncic, code):
    assert rejects(ncic.send(entry(**{code: ""}))) == [f"MISSING DATA {code}"]


def test_2_3_one_numeric_identifier_is_needed(ncic):
    for nothing in ({}, {"MNU": "OA-77"}, {"SID": "AZ123"}):
        assert rejects(ncic.send(entry(DOB="", **nothing))) == ["MISSING IDENTIFIER DOB"]
    enough = [{"FBI": "123"}, {"MNU": "PP-1"}, {"SOC": "527112345"}, LICENSE, PLATE, VEHICLE]
    for case, identifier in enumerate(enough, 1):
        enter(ncic, DOB="", OCA=str(case), **identifier)


@pytest.mark.parametrize("whole", [LICENSE, PLATE, VEHICLE, {"LKI": OTHER, "LKA": "77"}])
def test_2_2_sets_are_entered_whole(ncic, whole):
    for code in whole:
        assert rejects(ncic.send(entry(**whole | {code: ""}))) == [f"MISSING DATA {code}"]


def test_2_6_12_a_link_needs_a_record_on_file(ncic):
    assert blamed(ncic.send(entry(LKI=OTHER, LKA="77"))) == {"LKA"}
    enter(ncic, ori=OTHER, NAM="ORR,IDA", OCA="77")
    for wrong in ({"LKI": "NM0020200", "LKA": "77"}, {"LKI": OTHER, "LKA": "NM00101-7"}):
        assert blamed(ncic.send(entry(**wrong))) == {"LKA"}
    assert shown(ncic, enter(ncic, LKI=OTHER, LKA="77"), "LKA") == ["77"]


def test_a_reject_lists_every_fault_with_its_field_and_reason(ncic):
    reply = ncic.send(entry(SEX="X", HGT="599", WGT="", DLC="20270101", LIC="ABC1", LIS="AZ"))
    header, ori, *lines = reply.text.splitlines()
    assert (header, ori) == ("1L01HEADER", "AZ0072300")
    assert sorted(lines[::2]) == [
        *(f"REJECT - FIELD ERROR {code}" for code in ("DLC", "HGT", "SEX")),
        *(f"REJECT - MISSING DATA {code}" for code in ("LIT", "LIY", "WGT")),
    ]
    assert all(re.fullmatch(r"  [A-Z].{10,}", reason) for reason in lines[1::2])


@pytest.mark.parametrize(
    ("key", "translation"),
    [
        ("EMD", "DISABILITY"),
        ("EME", "ENDANGERED"),
        ("EMI", "INVOLUNTARY"),
        ("EMJ", "JUVENILE"),
        ("EMV", "CATASTROPHE VICTIM"),
        ("EMO", "OTHER"),
    ],
)
def test_1_5_translations(ncic, key, translation):
    needs = {"EMJ": {"DOE": "20260413"}, "EMV": {"MNP": "DV"}}.get(key, {})
    plain = enter(ncic, key, **needs)
    foreign = enter(ncic, f"{key}C", ori="DCINTER00", CMC="70", **needs)
    assert shown(ncic, plain, "MKE") == [f"MISSING PERSON {translation}"]
    assert shown(ncic, foreign, "MKE") == [f"FOREIGN MISSING PERSON {translation} - CAUTION"]
    assert ("COMPACT ON JUVENILES" in hit(ncic, plain)) == (key == "EMJ")


def test_1_5_a_juvenile_is_emancipated_from_the_date_of_emancipation(ncic):
    nic = enter(ncic, "EMJC", DOE="20260412", CMC="70")
    assert shown(ncic, nic, "MKE") == ["MISSING PERSON EMANCIPATED JUVENILE - CAUTION"]


# The fields of a criterion, and a change to each that makes the record another.
CRITERIA = [
    ({"FBI": "1234567"}, {"FBI": "7654321"}),
    ({"NAM": "ORR,IDA", "MNU": "PP-1"}, {"NAM": "ORR,EVA", "MNU": "PP-2"}),
    ({"NAM": "ORR,IDA", "SOC": "527112345"}, {"NAM": "ORR,EVA", "SOC": "527112346"}),
    (LICENSE, {"OLN": "D2", "OLS": "NM"}),
    ({"NAM": "ORR,IDA", **OLD_VEHICLE}, {"NAM": "ORR,EVA", "VIN": "B2", "VMA": "CHEV"}),
    (
        {"NAM": "ORR,IDA", **PLATE},
        {"NAM": "ORR,EVA", "LIC": "B2", "LIS": "NM", "LIY": "NX", "LIT": "TK"},
    ),
    ({"NAM": "ORR,IDA", "OCA": "77"}, {"NAM": "ORR,EVA", "OCA": "78"}),
    ({"NAM": "ORR,IDA", "DOB": "20100101"}, {"NAM": "ORR,EVA", "DOB": "20100102"}),
]


@pytest.mark.parametrize(("same", "changes"), CRITERIA, ids=[" ".join(c) for _, c in CRITERIA])
def test_1_10_duplicates(ncic, same, changes):
    def person(n):
        return {"NAM": f"VARLEY,JUNE {n}", "DOB": f"2012010{n}", "OCA": f"26-{n}"} | same

    first = enter(ncic, **person(1))
    again = ncic.send(entry(**person(2)))
    assert rejects(again) == ["ON FILE"]
    assert ("NIC", first) in fields_of(again.text)

    elsewhere = ncic.accept(entry(ori=OTHER, **person(2)))
    assert f"\nNIC/{first} DTE/" in elsewhere.text
    for n, (code, value) in enumerate(changes.items(), 3):
        enter(ncic, **person(n) | {code: value})


def test_1_10_the_space_after_the_comma_makes_no_other_name(ncic):
    enter(ncic)
    assert rejects(ncic.send(entry(NAM="WRENFIELD, ODA", OCA="77"))) == ["ON FILE"]


def test_1_10_holds_for_modifications_and_supplemental_data(ncic):
    changed(ncic, "EMN", enter(ncic, FBI="123"), "OLN/D1.AZ.2030")
    other = enter(ncic, NAM="ORR,IDA")
    for key, rest in (("MM", "FBI/123"), ("EMN", "OLN/D1.AZ.NX"), ("MM", "NAM/WRENFIELD,ODA")):
        assert rejects(change(ncic, key, other, rest)) == ["ON FILE"]


def test_a_removed_record_may_be_entered_again(ncic):
    first = enter(ncic)
    changed(ncic, "CM", first, "20260412")
    assert enter(ncic) != first


@pytest.mark.parametrize(("code", "value"), [("SMT", "QQ QQQ"), ("VMA", "QQQQ"), ("VMO", "QQQ")])
def test_an_unlisted_code_draws_a_warning_until_its_list_is_imported(ncic, code, value):
    reply = ncic.accept(entry(**OLD_VEHICLE | {code: value}))
    assert f"\nWARNING - {code} {value} " in reply.text

    import_codes(ncic, **{code: [value[:-1] + "X"]})
    assert blamed(ncic.send(entry(NAM="ORR,IDA", **OLD_VEHICLE | {code: value}))) == {code}
    listed = ncic.accept(entry(NAM="ORR,IDA", **OLD_VEHICLE | {code: value[:-1] + "X"}))
    assert "WARNING" not in listed.text


def test_an_import_leaves_the_codes_that_the_manual_itself_allows(ncic):
    import_codes(ncic, VMA=["FORD"], VMO=["TAU"])
    enter(ncic, **OLD_VEHICLE | {"VMA": "ASVE", "VMO": "REP"})
    trailer = enter(ncic, NAM="ORR,IDA", **OLD_VEHICLE | {"VMA": "QQQQ", "VMO": "TL"})
    assert blamed(change(ncic, "MM", trailer, "VMO/TAU")) == {"VMA"}


def test_a_withdrawn_code_can_still_be_canceled(ncic):
    nic = enter(ncic)
    changed(ncic, "EMN", nic, "SMT/QQ QQQ")
    import_codes(ncic, SMT=["GLASSES"])
    changed(ncic, "XMN", nic, "SMT/QQ QQQ")
    assert shown(ncic, nic, "SMT") == []
