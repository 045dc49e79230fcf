"""Inquiries (MPF 5), and Nlets' MPQ."""

import re
from datetime import timedelta

import pytest

from tests.support.messages import entry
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
    blamed,
    change,
    changed,
    enter,
    found,
    hit,
    rejects,
    scores,
)

HITS = [
    CHILD,
    "NAM/WRANFEELD,SOMEONE ELSE.DOB/20150607",
    "NAM/WRENFIELD, ODA.OCA/26-100",
    "NAM/SMYTH,X.DOB/20150607",
    "NAM/SMITH,ODA.DOB/20140101",
    "NAM/WRENFIELD,ODA.DOB/20140101",
    "NAM/ORR,AL.FBI/123456A.SEX/M.RAC/B",
    "NAM/ORR,AL.MNU/PP-77",
    "NAM/ORR,AL.OLN/D01234567",
    "SOC/527112345",
    "SOC/527112346",
    "MNU/AF-12",
    "OLN/E2",
    "LIC/CTW4417",
    "LIC/CTW4417.LIS/AZ",
    "LIC/ZZZ9.LIS/NM",
    "VIN/5TDYK3DC0GS123456.VMA/TOYT",
    "VIN/A1",
    "NAM/ODA,WRENFIELD.DOB/20150607.ENS/Y",
    "NAM/ORR-WRENFIELD,ODA.DOB/20150607.ENS/Y",
    "NAM/WRENFIELD,ODA.DOB/20160607.EBS/1",
    "NAM/WRENFIELD,ODA.DOB/20150706.EBS/2",
    "NAM/WRENFIELD,ODA.DOB/20140607.EBS/3",
    "NAM/WRENFIELD,ODA.DOB/20150706.EBS/3",
    f"{CHILD}.SEX/F.RSH/Y.IND/Y",
]
PWI_HITS = [
    "NAM/THACKERLY,C.DOB/19840902.SEX/M",
    "NAM/VARLEY,C.DOB/19850101",
    "SOC/527119876",
]
MISSES = [
    "NAM/WRENFIELD,ODA.DOB/20150608",
    "NAM/ORR,ODA.DOB/20150607",
    "NAM/WRANFEELD,ODA.OCA/26-100",
    "NAM/WRENFIELD,ODA.SOC/527110001",
    f"{CHILD}.SEX/M",
    "LIC/CTW441",
    "LIC/UNK",
    "LIC/CTW4417.LIS/NM",
    "VIN/5TDYK3DC0GS123456.VMA/FORD",
    "NAM/ODA,WRENFIELD.DOB/20150607.ENS/N",
    "NAM/WRENFIELD,ODA.DOB/20170607.EBS/1",
    "NAM/WRENFIELD,ODA.DOB/20150706.EBS/1",
    "NAM/WRENFIELD,ODA.DOB/20160607.EBS/2",
    "NAM/WRENFIELD,ODA.DOB/20160706.EBS/3",
    "NAM/THACKERLY,C.DOB/20150607",
    "NAM/THACKERLY,C.DOB/19840902.SEX/F",
]


@pytest.fixture
def nic(ncic):
    """A record with every kind of identifier."""
    nic = enter(ncic, FBI="123456A", MNU="PP-77", SOC="527112345", **LICENSE, **PLATE, **VEHICLE)
    changed(ncic, "EMN", nic, "AKA/SMITH,ODA.DOB/20140101.SOC/527112346.MNU/AF-12.OLN/E2.NM.NX")
    changed(ncic, "EMN", nic, "LIC/ZZZ9.NM.NX.TK.VIN/A1.1990.FORD..4D")
    changed(ncic, "EMP", nic, PWI)
    changed(ncic, "EMPN", nic, "PIN/THACKERLY,CORVIN.PAK/VARLEY,C.PIB/19850101.PSS/527119876")
    return nic


@pytest.mark.parametrize("key", "QW QWA QWE QWF QWS QWI ZW".split())
def test_5_6_and_5_7_what_finds_a_record(ncic, nic, key):
    for inquiry in [f"NIC/{nic}", *HITS, *PWI_HITS]:
        assert found(ncic, inquiry, key) == [nic], inquiry
    for inquiry in MISSES:
        assert "\nNO NCIC WANT " in ask(ncic, inquiry, key).text, inquiry


@pytest.mark.parametrize(
    "spellings",
    ["BROWN BRAUN", "JOHNSON JONSON", "MACDONALD MCDONALD", "KNIGHT NIGHT", "PHILLIPS FILLIPS",
     "GONZALES GONZALEZ", "MYERS MEIERS", "DE_LA_CRUZ DELACRUZ DE-LA-CRUZ", "WILLIAMS WILLIAM",
     "BUCKHANNON BUCHANAN", "LOWRY LAURY"],
)  # fmt: skip
def test_5_7_surnames_that_sound_alike(ncic, spellings):
    surnames = [each.replace("_", " ") for each in spellings.split()]
    nics = [enter(ncic, NAM=f"{surname},IDA") for surname in surnames]
    for surname in surnames:
        assert found(ncic, f"NAM/{surname},X.DOB/20150607") == nics


@pytest.mark.parametrize("key", ["QV", "ZV"])
def test_5_7_vehicle_inquiries(ncic, nic, key):
    for inquiry in (each for each in HITS + MISSES if each[:3] in ("LIC", "VIN")):
        assert found(ncic, inquiry, key) == [nic] * (inquiry in HITS), inquiry


def test_5_7_the_caveat_tells_a_hit_on_the_pwi_from_a_hit_on_the_child(ncic, nic):
    for inquiry in [*HITS, *PWI_HITS, f"{CHILD}.SOC/527119876"]:
        text, on_pwi = ask(ncic, inquiry).text, inquiry in PWI_HITS
        assert (f"RECORD NIC/{nic} IS BASED ON PERSON WITH INFORMATION MATCH" in text) == on_pwi
        assert (f"PERSON WITH INFORMATION ASSOCIATED WITH NIC/{nic}" in text) != on_pwi


def test_5_7_the_pwi_caveat_stands_between_the_amber_caveat_and_the_record(ncic, nic):
    assert "AMBER" not in hit(ncic, nic)
    changed(ncic, "MM", nic, "MNP/AA")
    assert re.search(
        r"AMBER ALERT.*\n\*{5}PERSON WITH.*\n\*{5}DO NOT ARREST.*\nMKE/", hit(ncic, nic)
    )


@pytest.mark.parametrize(
    ("mis", "shown"), [("BLUE ALERT ON PATROL", True), ("NO BLUE ALERT", False)]
)
def test_2_6_4_a_blue_alert_opens_the_miscellaneous_field(ncic, mis, shown):
    assert ("\nBLUE ALERT WARNING." in hit(ncic, enter(ncic, MIS=mis))) == shown


@pytest.mark.parametrize(
    ("key", "inquiry", "reject"),
    [
        ("QW", "", "MISSING IDENTIFIER"),
        ("QW", "NAM/ORR,IDA.SEX/F", "MISSING IDENTIFIER"),
        ("QW", "DOB/20150607.OCA/26-100", "MISSING IDENTIFIER"),
        ("QW", "NAM/ORR,IDA.DOB/20150600", "FIELD ERROR DOB"),
        ("QW", f"{CHILD}.DOB/20150608", "DUPLICATE FIELD DOB"),
        ("QV", "LIS/AZ", "MISSING IDENTIFIER"),
        ("QM", LOOKS.replace(".HAI/BRO", ""), "MISSING DATA HAI"),
        ("QM", LOOKS.replace("AGE/10", "AGE/100"), "FIELD ERROR AGE"),
        ("QWB", "", "MISSING DATA SEQ"),
        ("QWB", CHILD, "MISSING DATA SEQ"),
        ("QWB", f"1.{CHILD}", "FIELD ERROR SEQ"),
        ("QWB", f"001.{CHILD}&001.{CHILD}", "DUPLICATE FIELD SEQ"),
        ("QWB", "&".join(f"{n:03}.LIC/A1" for n in range(101)), "EXCEEDED MAXIMUM NUMBER ALLOWED"),
        ("MPQ", "DOB/20150607", "MISSING DATA NAM"),
    ],
    ids=lambda value: value[:30],
)
def test_faulty_inquiries(ncic, key, inquiry, reject):
    assert rejects(ask(ncic, inquiry, key)) == [reject]


def test_5_7_the_race_table(ncic):
    races = {enter(ncic, NAM=f"WRENFIELD,ODA {race}", RAC=race): race for race in "ABIUW"}
    searched = {"A": "ABIUW", "I": "ABIUW", "B": "ABIU", "W": "AIUW", "U": "ABIUW"}
    for asked, expected in searched.items():
        assert "".join(races[nic] for nic in found(ncic, f"{CHILD}.RAC/{asked}")) == expected


@pytest.mark.parametrize("link", [{"SOC": "527112345"}, {"FBI": "123456A"}, VEHICLE])
def test_5_7_secondary_hits(ncic, link):
    first = enter(ncic, **link, **PLATE)
    second = enter(ncic, ori=OTHER, NAM="ORR,IDA", MNU="PP-1", **link)
    enter(ncic, NAM="VARLEY,JUNE", MNU="PP-1", **PLATE)
    assert found(ncic, CHILD) == [first, second]


def test_2_6_12_related_records(ncic):
    first = enter(ncic)
    enter(ncic, ori=OTHER, NAM="VARLEY,JUNE")
    ncic.now += timedelta(days=30)
    sibling = enter(ncic, NAM="ORR,IDA")
    ncic.now += timedelta(days=31)
    late = enter(ncic, NAM="ORR,EVA")
    linked = enter(ncic, ori=OTHER, NAM="ORR,AL", OCA="77", LKI=OWNER, LKA="26-100")

    assert found(ncic, CHILD) == found(ncic, f"{CHILD}.RSH/N") == [first]
    assert found(ncic, f"{CHILD}.RSH/Y") == [first, sibling, linked]
    assert found(ncic, f"NIC/{linked}.RSH/Y") == [linked, first, sibling, late]


def test_a_reply_says_so_when_it_leaves_hits_out(ncic):
    for n in range(101):
        newest = enter(ncic, NAM=f"WRENFIELD,ODA {n}")
    hits = found(ncic, CHILD)
    assert (len(hits), newest in hits) == (100, True)
    assert "MORE THAN 100 RECORDS MATCH" in ask(ncic, CHILD).text


def test_5_8_each_inquiry_of_a_batch_is_answered_under_its_number(ncic, nic):
    reply = ask(ncic, f"007.{CHILD}.&\r\nSEQ/002.LIC/NONE1&003.DOB/2015&004.SOC/078051120&", "QWB")
    answers = dict(
        re.findall(r"SEQUENCE NUMBER: (\d+)\n(.*?)(?=SEQUENCE|$)", reply.text, re.DOTALL)
    )
    assert list(answers) == ["007", "002", "003", "004"]
    assert f"NIC/{nic} DTE/" in answers["007"]
    assert answers["002"].strip() == "NO NCIC WANT LIC/NONE1"
    assert "REJECT - FIELD ERROR DOB" in answers["003"]
    assert "INQUIRY 004: ATTENTION: THE SOC" in reply.text


@pytest.mark.parametrize(
    ("code", "within", "beyond"),
    [
        # On 20260412 these are the last days of ages 9 and 11, and the first of 8 and 12.
        ("DOB", "20170412 20140413", "20170413 20140412"),
        ("HGT", "402 408", "401 409"),
        ("WGT", "060 080", "059 081"),
        ("SEX", "F", "M U"),
        ("RAC", "W", "A U"),
        ("EYE", "BRO", "HAZ XXX"),
        ("HAI", "BRO", "BLK XXX"),
        ("ETN", "H N", ""),
    ],
)
def test_5_3_qm_tolerances(ncic, code, within, beyond):
    values = f"{within} {beyond}".split()
    on_file = {enter(ncic, NAM=f"ORR,IDA {value}", **{code: value}): value for value in values}
    assert {on_file[nic] for nic in scores(ncic, f"{LOOKS}.ETN/H")} == set(within.split())


def test_5_3_qm_height_runs_across_a_foot_and_age_may_be_zero(ncic):
    nic = enter(ncic, DOB="20260101", HGT="110", WGT="010")
    assert list(scores(ncic, "AGE/0.SEX/F.RAC/W.EYE/BRO.HAI/BRO.HGT/201.WGT/001")) == [nic]


def test_5_4_qm_prints_the_best_two_and_lists_the_best_twenty(ncic):
    nics = [
        enter(ncic, NAM=f"ORR,IDA {height} {pounds}", HGT=height, WGT=f"{pounds:03}")
        for height in ("408", "405")
        for pounds in range(80, 69, -1)
    ][::-1]
    listed = scores(ncic)
    assert list(listed) == nics[:20]
    assert list(listed.values()) == [*range(100, 89, -1), *range(85, 76, -1)]
    assert found(ncic, LOOKS, "QM") == nics[:2]
    assert "NCIC HAS 22 POSSIBLE MATCHES" in ask(ncic, LOOKS, "QM").text


def test_qm_ranks_what_is_unknown_below_what_agrees(ncic):
    unknown = enter(ncic, NAM="ORR,IDA", HGT="UNK", FBI="123")
    undated = enter(ncic, NAM="ORR,EVA", DOB="", SOC="527112345", WGT="071")
    older = enter(ncic, DOB="20140607", ETN="N")
    assert scores(ncic, f"{LOOKS}.ETN/H") == {unknown: 85, older: 85, undated: 84}


def test_5_3_a_name_limits_a_qm(ncic, nic):
    enter(ncic, NAM="ORR,IDA")
    for name in ("WRANFEELD,X", "SMYTH,X"):
        assert list(scores(ncic, f"{LOOKS}.NAM/{name}")) == [nic]
    assert scores(ncic, f"{LOOKS}.NAM/THACKERLY,CORVIN") == {}


def test_mpq_returns_open_and_closed_cases(ncic):
    closed = enter(ncic)
    changed(ncic, "LM", closed, f"{TODAY}.77.DETN", ori=OTHER)
    still_open = enter(ncic)
    for inquiry in (f"{CHILD}.SEX/F", f"{CHILD}.SEX/", "NAM/WRENFIELD,ODA"):
        assert found(ncic, inquiry, "MPQ") == [closed, still_open]
    assert f"CASE STATUS: CLOSED - LOCATED BY {OTHER}" in ask(ncic, CHILD, "MPQ").text
    assert ask(ncic, f"{CHILD}.SEX/M", "MPQ").text.endswith("\nNOT ON FILE\n")


def test_every_search_uses_an_index(ncic, nic):
    database, statements = ncic.session.connection.db, []
    database.exec_trace = lambda cursor, sql, values: not statements.append((sql.strip(), values))
    try:
        for inquiry in [f"NIC/{nic}", *HITS, *PWI_HITS, *MISSES]:
            ask(ncic, inquiry)
        scores(ncic, f"{LOOKS}.NAM/ORR,IDA.ENS/Y.ARE/AZ")
        ask(ncic, CHILD, "MPQ")
        assert blamed(ncic.send(entry(LKI=OTHER, LKA="77")))
        ncic.accept(f"1N01HEADER.MM.{OWNER}.NAM/WRENFIELD,ODA.OCA/26-100.SOC/527110002")
        change(ncic, "CM", nic, TODAY)
    finally:
        database.exec_trace = None
    searches = [each for each in statements if each[0].startswith(("SELECT", "UPDATE", "DELETE"))]
    plans = (database.execute(f"EXPLAIN QUERY PLAN {sql}", values) for sql, values in searches)
    joining = ("COMPOUND", "LEFT-MOST", "UNION")
    steps = [row[3] for plan in plans for row in plan if not row[3].startswith(joining)]
    assert {"records", "record_keys", "inquiries"} <= {step.split()[1] for step in steps}
    assert [step for step in steps if not step.startswith("SEARCH")] == []


@pytest.mark.parametrize(
    ("on_file", "asked", "is_found"),
    [
        ("20150607", "WRENFIELD,ODA.DOB/20150000", True),
        ("20150600", "WRENFIELD,ODA.DOB/20150607", True),
        ("20150607", "WRENFIELD,ODA.DOB/20150700", False),
        ("20150607", "WRENFIELD,BEATRIX.DOB/20150000", False),
    ],
)
def test_mpq_takes_00_as_an_unknown_month_or_day(ncic, on_file, asked, is_found):
    nic = enter(ncic, DOB=on_file, SOC="219453311")
    assert found(ncic, f"NAM/{asked}", "MPQ") == [nic] * is_found
