"""The Unidentified Person File, and its comparison with the missing."""

import logging
import re
import subprocess
import sys
from datetime import UTC, datetime

import pytest

from gateway.ncic import dot_delimited, engine
from gateway.ncic.context import Context
from gateway.ncic.notices import cross_search
from gateway.ncic.profiles import default_settings
from gateway.ncic.records.change_set import ChangeSet
from gateway.store.session import opened
from gateway.store.tables import records
from tests.support.engine import fields_of
from tests.support.messages import SENDER, at, entry, envelope
from tests.support.notices import (
    CORONER,
    DAY,
    OFFICER,
    SECOND,
    about,
    chart,
    enter,
    faulted,
    heads,
    pass_time,
    unidentified,
)
from tests.support.paths import ROOT
from tests.support.schemas import assert_valid
from tests.support.servers import NOW, eventually

MIDNIGHT = datetime(2026, 4, 13, 4, tzinfo=UTC)
ADULT = {"DOB": "19850607", "HGT": "506", "WGT": "140"}
OF_HER_AGE = {"EYB": "1982-1988"}
OWN = {"ori": CORONER, "case": "ME-7"}


def candidates(ncic, nic):
    return ncic.do(lambda context: cross_search.search(context.record(nic), context))


def compared(ncic, missing, found, teeth=()):
    """The lists for one pair, which must be the same from either side."""
    ours, theirs = enter(ncic, **missing), ncic.accept(unidentified(**found)).nic
    if teeth:
        ncic.accept(about("ED", ours, f"Y.N..{teeth[0]}"))
        ncic.accept(about("ED", theirs, f"Y.N..{teeth[1]}", **OWN))
    one, other = (
        [[dict(each.reasons) for each in listed] for listed in (lists.physical, lists.dental)]
        for lists in (candidates(ncic, ours), candidates(ncic, theirs))
    )
    assert one == other
    return one


def test_an_unidentified_person_is_entered_modified_found_and_removed(ncic):
    nic = ncic.accept(unidentified(HGT="404-406", BPS="ALD", CDA="U")).nic
    assert re.fullmatch(r"U\d{9}", nic)
    assert "REJECT - ON FILE" in ncic.send(unidentified()).text
    assert "WRONG ORI" in ncic.send(about("MU", nic, "HAI/RED", case="ME-7")).text
    for key, rest in (("MU", "HAI/BRO.CDA/"), ("EUN", "SMT/SC L ARM"), ("ED", "Y.N..03MO")):
        ncic.accept(about(key, nic, rest, **OWN))
    for inquiry in (f"{OFFICER}.NIC/{nic}", f"{CORONER}.OCA/ME-7", f"{OFFICER}.SEX/F.AGE/11"):
        text = ncic.accept(f"1N01HEADER.QU.{inquiry}").text
        assert {("HGT", "404-406"), ("HAI", "BRO"), ("SMT", "SC L ARM")} <= set(fields_of(text))
        assert "03MO" in text
        assert "CDA/" not in text
    assert "SCORE" in text
    for key in ("CU", "XU"):
        ncic.accept(about(key, nic, "20260412", **OWN))
        assert not ncic.accept(f"1N01HEADER.QU.{OFFICER}.NIC/{nic}").hits
        nic = ncic.accept(unidentified()).nic


def test_qu_by_description_lists_the_likeliest_first_and_leaves_out_the_unlike(ncic):
    nics = [
        ncic.accept(unidentified(OCA=f"ME-{n}", **fields)).nic
        for n, fields in enumerate(({}, {"EYE": "GRN"}, {"SEX": "M"}, {"EYB": "1950-1960"}))
    ]
    reply = ncic.accept(f"1N01HEADER.QU.{SENDER}.AGE/11.SEX/F.EYE/GRN")
    assert [hit.record.nic for hit in reply.hits] == [nics[1], nics[0]]


@pytest.mark.parametrize(
    ("key", "fields", "blamed"),
    [
        ("EUD", {"DBF": "", "SEX": ""}, {"DBF", "SEX"}),
        ("EUD", {"DBF": "20260413"}, {"DBF"}),
        ("EUD", {"EDD": "20260411"}, {"EDD"}),
        ("EUD", {"EYB": "2016-2014", "HGT": "500-512", "WGT": "90"}, {"EYB", "HGT", "WGT"}),
        ("EUV", {"EYB": "2027"}, {"EYB"}),
        ("EUD", {"SEX": "F", "CRC": "C"}, {"CRC"}),
        ("EUL", {"EDD": "20260401", "BPS": "ALL"}, {"EDD", "BPS"}),
    ],
)
def test_the_edits_of_an_unidentified_person(ncic, key, fields, blamed):
    assert faulted(ncic.send(unidentified(key, **fields))) == blamed


def test_the_keys_of_one_file_do_not_reach_the_other(ncic):
    found, missing = ncic.accept(unidentified()).nic, enter(ncic)
    for text in (about("CM", found, "20260412", **OWN), about("CU", missing, "20260412")):
        assert "NOT ON FILE" in ncic.send(text).text


def test_an_unidentified_person_comes_and_goes_as_niem(gateway):
    def send(key, payload, content, body="Update"):
        content = f"<gw:{payload}>{content}</gw:{payload}>"
        reply = gateway.nlets(envelope(key, content, body, sender=CORONER, to=("FB",)))
        assert reply.status == 200, reply.text
        assert_valid(reply.body)
        return reply

    case = at("nc:CaseTrackingID", "ME-7")
    person = at("j:PersonRaceCode", "W") + at("j:PersonSexCode", "F")
    found = at("gw:EstimatedBirthYearsText", "2014-2016")
    found += at("gw:PersonFoundDate/nc:Date", "2026-04-10")
    found = f"<nc:RoleOfPerson>{person}</nc:RoleOfPerson>{found}"
    entered = send(
        "EUD",
        "UnidentifiedPersonEntry",
        f"{case}<gw:UnidentifiedPerson>{found}</gw:UnidentifiedPerson>",
    )
    nic = entered.value("gw:Result/j:PersonNCICIdentification")
    gateway.ncic(about("MU", nic, "HGT/404-406.WGT/060-080.EDD/20260402.BPS/ALD", **OWN))
    hit = send("QU", "PersonInquiry", case, "Inquiry")
    assert hit.value("gw:EstimatedBirthYearsText") == "2014-2016"
    number = at("j:PersonNCICIdentification/nc:IdentificationID", nic)
    reference = f"<gw:RecordReference>{number}{case}</gw:RecordReference>"
    teeth = at("j:PersonDentalXRayAvailableIndicator", "true")
    gateway.ncic(about("ED", nic, "N.N..03MO", **OWN))
    send("MD", "DentalUpdate", f"{reference}<gw:DentalRecord>{teeth}</gw:DentalRecord>")
    assert "DXR/Y" in send("QU", "PersonInquiry", case, "Inquiry").text
    send("CU", "RecordClear", reference + at("gw:ClearDate/nc:Date", "2026-04-12"))
    assert "NO NCIC UNIDENTIFIED" in gateway.ncic(f"1N01HEADER.QU.{CORONER}.NIC/{nic}").text


def test_mpf_2_7_the_search_runs_the_day_after_each_change_and_tells_both_owners(ncic):
    missing = enter(ncic)
    assert pass_time(ncic, MIDNIGHT - SECOND) == []
    assert heads(pass_time(ncic, MIDNIGHT)) == [("$.N.", SENDER)]
    found = ncic.accept(unidentified()).nic
    both = [("$.M.", CORONER), ("$.M.", SENDER)]
    notices = pass_time(ncic, MIDNIGHT + DAY)
    assert heads(notices) == both
    for notice in notices:
        assert all(words in notice.text for words in (missing, found, "SCORE", "SAME STATE +"))
    assert pass_time(ncic, MIDNIGHT + 2 * DAY) == []
    for day, (key, rest) in enumerate((("MM", "HAI/BLK"), ("ED", "Y.N..ALL")), 3):  # 3.7, 9.6
        ncic.accept(about(key, missing, rest))
        assert heads(pass_time(ncic, MIDNIGHT + day * DAY)) == both


def test_mpf_10_5_a_pwi_starts_no_search(ncic):
    nic = enter(ncic)
    pass_time(ncic, MIDNIGHT)
    ncic.accept(about("EMP", nic, "THACKERLY,CORVIN.M.W.19840902........CALL THE DESK"))
    assert pass_time(ncic, MIDNIGHT + DAY) == []


def test_mpf_2_7_retired_and_test_records_are_no_candidates(ncic):
    ncic.accept(about("CU", ncic.accept(unidentified()).nic, "20260412", **OWN))
    ncic.accept(unidentified(header="TN01HEADER"))
    enter(ncic)
    assert heads(pass_time(ncic, MIDNIGHT)) == [("$.N.", SENDER)]


def test_mpf_2_7_every_identifier_of_the_table_counts(ncic):
    alike = {"ETN": "H", "SMT": "TAT L ARM", "FPC": "12" * 10, "JWT": "RI", "BLT": "OPOS"}
    found = {"HGT": "505-507", "WGT": "130-150", "EYE": "BRO", "HAI": "BRO", "EDD": "20260402"}
    [reasons], _ = compared(ncic, ADULT | alike, OF_HER_AGE | found | alike)
    assert {name for name, points in reasons.items() if points > 0} == {
        *("AGE", "SEX", "RACE", "ETHNICITY", "HEIGHT", "WEIGHT", "EYES", "HAIR", "DATES", "MARKS"),
        *("FINGERPRINTS", "JEWELRY", "SAME STATE", "BLOOD TYPE"),
    }


def test_unknown_values_cost_nothing_even_far_away_and_years_later(ncic):
    unknown = {"SEX": "U", "RAC": "U", "EYE": "XXX", "HAI": "XXX", "HGT": "UNK", "BLT": "UNKWN"}
    missing = ADULT | {"DLC": "20050101", "BLT": "OPOS", "SMT": "TAT L ARM"}
    [reasons], _ = compared(ncic, missing, OF_HER_AGE | unknown | {"ori": "ME0010100"})
    assert list(reasons) == ["AGE"]


@pytest.mark.parametrize(
    "found",
    [
        {"DBF": "20260331"},
        {"EDD": "20240101"},
        {"SEX": "M"},
        {"EYB": "1940-1950"},
        {"RAC": "B", "EYE": "BLU", "HGT": "601-603", "WGT": "250-270"},
    ],
    ids=["found before last contact", "dead long before", "other sex", "far older", "unlike"],
)
def test_the_impossible_and_the_plainly_unlike_are_no_candidates(ncic, found):
    assert compared(ncic, ADULT, OF_HER_AGE | found) == [[], []]


@pytest.mark.parametrize(
    "found",
    [{"EDD": "20260301"}, {"EYB": "1990-1995"}, {"RAC": "B"}, {"HAI": "BLN"}, {"HGT": "508-510"}],
)
def test_one_wrong_estimate_does_not_lose_the_match(ncic, found):
    assert compared(ncic, ADULT, OF_HER_AGE | found)[0]


@pytest.mark.parametrize("found", [{"EDD": "20260401"}, {"key": "EUL"}])
def test_a_child_may_have_grown(ncic, found):
    missing = {"DOB": "20080607", "DLC": "20140701", "HGT": "309", "WGT": "045"}
    grown = {"EYB": "2007-2009", "HGT": "503-505", "WGT": "115-135"}
    [reasons], _ = compared(ncic, missing, grown | found)
    assert reasons["HEIGHT, ALLOWING FOR GROWTH"] > 0
    assert reasons["WEIGHT, ALLOWING FOR GROWTH"] > 0


def test_a_mark_coded_on_the_wrong_side_still_counts(ncic):
    [reasons], _ = compared(ncic, {"SMT": "TAT L HND"}, {"SMT": "TAT R HND"})
    assert reasons["MARKS"] > 0


@pytest.mark.parametrize(
    ("before", "after", "possible"),
    [
        ("V", "MO", True), ("O", "MOD", True), ("MO", "X", True), ("X", "/", True),
        ("X", "V", False), ("X", "MO", False), ("MO", "V", False),
    ],
)  # fmt: skip
def test_mpf_9_3_a_tooth_can_be_treated_or_lost_but_cannot_grow_back(ncic, before, after, possible):
    teeth = chart(t03="MO", t19=before), chart(t03="MO", t19=after)
    assert [len(each) for each in compared(ncic, ADULT, OF_HER_AGE, teeth)] == [possible] * 2


def test_mpf_9_3_a_childs_tooth_may_have_come_through_since(ncic):
    assert all(compared(ncic, {}, {}, (chart(t01="X", t02="X", t04="O"), "ALL")))


@pytest.mark.parametrize(("teeth", "listed"), [("ALL", 1), ("UNK", 0)])
def test_mpf_9_7_all_is_compared_and_unk_is_not(ncic, teeth, listed):
    assert [len(each) for each in compared(ncic, {}, {}, (teeth, "ALL"))] == [1, listed]


def test_mpf_2_7_at_most_100_physical_and_35_dental_candidates_best_first(ncic):
    for number in range(102):
        eyes = "BRO" if number == 101 else ""
        best = ncic.accept(unidentified(OCA=f"ME-{number}", EYE=eyes)).nic
        ncic.accept(about("ED", best, "Y.N..ALL", ori=CORONER, case=f"ME-{number}"))
    nic = enter(ncic)
    ncic.accept(about("ED", nic, "Y.N..ALL"))
    lists = candidates(ncic, nic)
    assert (len(lists.physical), len(lists.dental)) == (100, 35)
    assert lists.physical[0].nic == lists.dental[0].nic == best


def search_a_large_file(start, new_store, caplog):
    """What the duties logged."""
    database, settings = new_store(), default_settings()
    with opened(database) as session, session.writing():
        file = ChangeSet(records.Records(session))
        context = Context(file, NOW + 9 * DAY, settings, test=False)  # Their own turn is later.
        for number in range(201):
            text = unidentified(OCA=f"ME-{number}", SEX="M" if number else "F")
            assert engine.execute(dot_delimited.parse(text, settings), context).accepted
        records.save(session, file)
    gateway = start(database=database)
    gateway.ncic(entry())
    with caplog.at_level(logging.INFO, "gateway.switch.scheduler"):
        gateway.restart(NOW + DAY)
        [notice] = eventually(lambda: gateway.notices(SENDER))
    assert "1 POSSIBLE MATCHES BY THE PHYSICAL" in notice
    assert "OCA/ME-0" in notice
    return [each.message for each in caplog.records if each.name == "gateway.switch.scheduler"]


@pytest.mark.both_stores
def test_a_large_file_is_searched_by_a_helper_process(start, new_store, caplog):
    said = search_a_large_file(start, new_store, caplog)
    assert said == ["the cross-search starts a helper process"]


def test_a_helper_that_dies_does_not_lose_the_search(
    start, new_store, caplog, monkeypatch, tmp_path
):
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys\nif '--multiprocessing-fork' in sys.orig_argv:\n    os._exit(1)\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    said = search_a_large_file(start, new_store, caplog)
    assert said[1:] == ["the cross-search has no helper process"]


def test_the_recall_benchmark_runs():
    sizes = "--missing 300 --unidentified 100 --pairs 20 20".split()
    command = [sys.executable, ROOT / "benchmarks/recall.py", *sizes]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout.count("either list") == 2


@pytest.mark.parametrize(
    ("before", "after", "possible"),
    [
        ({"t20": "X"}, {"t21": "X"}, True),
        ({"t19": "MO"}, {"t18": "MO"}, True),
        ({"t20": "X"}, {"t22": "X"}, False),
        ({"t16": "X"}, {"t17": "X"}, False),
    ],
    ids=["a gap", "a filling", "two teeth away", "the other jaw"],
)
def test_mpf_9_3_a_tooth_may_be_charted_as_its_neighbour(ncic, before, after, possible):
    teeth = chart(t03="MO", **before), chart(t03="MO", **after)
    assert [len(each) for each in compared(ncic, ADULT, OF_HER_AGE, teeth)] == [possible] * 2
