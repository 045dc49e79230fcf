"""Who has inquired, and retired records (NCMEC's guide, 10)."""

import pytest

from gateway.operators.search import offline_search
from gateway.store.tables.records import Records
from tests.support.notices import DAY, OFFICER, PLATE, about, enter
from tests.support.servers import NOW, run

TROOPER, RANGER = "TX0570000", "UT0180000"


@pytest.fixture
def cleared(ncic):
    nic = enter(ncic, **PLATE)
    enter(ncic, header="TN01HEADER", **PLATE)
    for day, inquiry in enumerate(
        (
            f"QW.{OFFICER}.NAM/WRENFIELD,ODA.DOB/20150607",
            f"QV.{TROOPER}.LIC/CTW4417",
            f"QW.{RANGER}.NIC/{nic}",
            "QW.NV0020100.NAM/TARN,ILO.DOB/20150607",
        )
    ):
        ncic.now = NOW + day * DAY
        ncic.accept(f"1N01HEADER.{inquiry}")
    ncic.accept(about("CM", nic, "20260414"))
    return nic


def search(ncic, name="", born="", number=""):
    source = Records(ncic.session)
    found = ncic.do(lambda context: offline_search(context, source, name, born, number))
    return [record.nic for record in found.records], [each.ori for each in found.inquiries]


@pytest.mark.parametrize(
    ("name", "born"),
    [
        ("WRENFIELD,ODA", "20150607"),
        ("Oda Wrenfield", "2015-06-07"),
        ("wrenfeeld, oda", "6/7/2015"),
        ("Oda Wrenfield", ""),
        ("Wrenfield", ""),
    ],
)
def test_ncmec_10_a_name_finds_the_retired_record_and_all_who_asked(ncic, cleared, name, born):
    assert search(ncic, name, born) == ([cleared], [RANGER, TROOPER, OFFICER])


def test_ncmec_10_a_nic_does_the_same(ncic, cleared):
    assert search(ncic, number=cleared.lower()) == ([cleared], [RANGER, TROOPER, OFFICER])


@pytest.mark.parametrize("plate", ["CTW4417", "ctw-4417", "CTW*"])
def test_ncmec_10_a_plate_or_its_start_shows_who_ran_it(ncic, cleared, plate):
    assert search(ncic, number=plate) == ([cleared], [TROOPER])


@pytest.mark.parametrize("words", ["CTW", "*", "|", "%", "李", ","])
def test_what_names_no_one_finds_nothing(ncic, cleared, words):
    assert search(ncic, number=words) == search(ncic, name=words) == ([], [])


def test_the_command_prints_the_case_and_the_inquiries(ncic, cleared):
    done = run("search", "--plate", "CTW4417", "--db", ncic.path)
    assert done.returncode == 0, done.stderr
    for shown in ("CLOSED - CLEARED", f"NIC/{cleared}", f"20260413 2300 EDT  {TROOPER}"):
        assert shown in done.stdout
