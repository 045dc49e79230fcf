"""An inquiry is answered without the write lock, and must still see all that is stored first."""

import asyncio
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from gateway.ncic import dot_delimited, engine
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import ChangeSet
from gateway.ncic.search.reads import Reads, by_identifiers
from gateway.ncic.settings import Settings
from gateway.store.async_store import Store
from gateway.store.backends.base import MAX_IN_A_RANGE
from gateway.store.read_ahead import InquirySource, ReadAhead
from gateway.store.session import opened
from gateway.store.tables import changes, codes
from tests.support.messages import SENDER, alert, child, entry, suspect, vehicle
from tests.support.servers import NOW, eventually

QW = "1N01HEADER.QW.NM0010100."
ODA = f"{QW}NAM/WRENFIELD,ODA.DOB/20150607"
NAMED = f"{SENDER}.NAM/WRENFIELD,ODA.OCA/26-100"
ODA_ON_FILE = entry(DOB="20150607")
HUNTED = alert(vehicle("CTW4417"), suspect("Corvin Thackerly", born=""))


def send(gateway, message):
    return (gateway.nlets if "<" in str(message) else gateway.ncic)(message)


def waiting(gateway):
    return float(re.search(r"(?m)^nlets_store_queue_depth (.*)", gateway.get("/metrics").text)[1])


def in_this_order(*sent, meanwhile=lambda session: None):
    """The replies to messages that have all been read before any is stored."""
    with ThreadPoolExecutor(len(sent)) as pool, opened(sent[0][0].database) as other:
        replies = []
        with other.writing():
            for gateway, message in sent:
                before = waiting(gateway)
                replies.append(pool.submit(send, gateway, message))
                eventually(lambda gateway=gateway, before=before: waiting(gateway) > before)
            meanwhile(other)
        return [each.result() for each in replies]


CHANGES = {
    "an entry": ([], ODA_ON_FILE, ODA, "OCA/26-100"),
    "by age": ([], ODA_ON_FILE, f"{QW}NAM/WRENFIELD,ODA.AGE/10", "OCA/26-100"),
    "by case number": ([], ODA_ON_FILE, f"{QW}NAM/WRENFIELD,ODA.OCA/26-100", "DOB/20150607"),
    "a possible match": ([], entry(NAM="REED-WRENFIELD,ODA", DOB="20150607"), ODA, "MATCH ONLY"),
    "by open case": ([], ODA_ON_FILE, "1N01HEADER.MPQ.NM0010100.NAM/WRENFIELD,ODA", "OPEN"),
    "a modification": ([ODA_ON_FILE], f"1N01HEADER.MM.{NAMED}.NOA/Y.MIS/RED COAT", ODA, "RED COAT"),
    "an alias": (
        [ODA_ON_FILE],
        f"1N01HEADER.EMN.{NAMED}.AKA/BIRCH,PIA",
        f"{QW}NAM/BIRCH,PIA.DOB/20150607",
        "OCA/26-100",
    ),
    "a clear": ([ODA_ON_FILE], f"1N01HEADER.CM.{NAMED}.20260412", ODA, "NO NCIC WANT"),
    "an alert": ([], alert(vehicle("CTW4417"), child()), f"{QW}LIC/CTW4417", "AMBER ALERT"),
    "its plate alone": ([], HUNTED, f"{QW}LIC/CTW4417", "AMBER ALERT"),
    "its suspect": ([], HUNTED, f"{QW}NAM/THACKERLY,CORVIN.DOB/19840902", "AMBER ALERT"),
    "its cancel": ([HUNTED], alert(status="Cancel"), f"{QW}LIC/CTW4417", "NO NCIC WANT"),
}


@pytest.mark.both_stores
@pytest.mark.parametrize(("earlier", "change", "inquiry", "news"), CHANGES.values(), ids=CHANGES)
def test_an_inquiry_sees_a_change_that_overtakes_it(gateway, earlier, change, inquiry, news):
    for message in earlier:
        assert send(gateway, message).status == 200
    assert news not in gateway.ncic(inquiry).text
    changed, answer = in_this_order((gateway, change), (gateway, inquiry))
    assert changed.status == 200
    assert news in answer.text


def test_it_sees_the_change_of_another_node(start, postgres):
    database = postgres.new_store()
    one, other = (start(database=database, shared=True) for _ in range(2))
    assert "OCA/26-100" in in_this_order((one, ODA_ON_FILE), (other, ODA))[1].text


@pytest.mark.parametrize("times", [1, changes.KEPT + 1])
def test_it_sees_a_change_that_an_earlier_release_has_only_counted(gateway, times):
    gateway.ncic(ODA_ON_FILE)
    with opened(gateway.database) as session, session.writing():
        for _ in range(changes.KEPT):
            changes.note(session, ["M000000000"])

    def remove(session):
        session.run("DELETE FROM record_keys")
        for _ in range(times):
            session.next("file")

    assert "NO NCIC WANT" in in_this_order((gateway, ODA), meanwhile=remove)[0].text


@pytest.mark.both_stores
def test_a_hit_behind_a_crowd_of_namesakes_is_found(gateway):
    gateway.ncic(ODA_ON_FILE)
    with opened(gateway.database) as session, session.writing():
        keys = [key for (key,) in session.rows("SELECT key FROM record_keys") if "NAM|" in key]
        crowd = [key.replace("20150607", "20150101").replace("ODA", "ZED") for key in keys]
        rows = [(key, f"M9{n:08}") for key in crowd for n in range(MAX_IN_A_RANGE)]
        session.insert("record_keys", rows)
    assert "OCA/26-100" in gateway.ncic(ODA).text


@pytest.mark.parametrize(
    ("low", "high", "is_current"),
    [("LLIC|A1|", "LLIC|A1|~", True), ("LLIC|A1|", "LLIC|Z9|", False)],
)
def test_any_change_overtakes_a_search_across_many_values(gateway, low, high, is_current):
    with opened(gateway.database) as session:
        with session.reading():
            source = InquirySource(ReadAhead(session, []))
            source.entries_between(low, high, None)
        assert gateway.nlets(alert(vehicle("CTW4417"), child())).status == 200
        with session.writing():
            assert source.is_current(session) is is_current


def test_it_is_judged_by_a_code_list_that_overtakes_it(gateway):
    inquiry = f"{QW}VIN/1HGCM82633A004352.VMA/HOND"
    assert "NOT IN THE IMPORTED VMA LIST" not in gateway.ncic(inquiry).text
    [answer] = in_this_order(
        (gateway, inquiry), meanwhile=lambda s: codes.replace_lists(s, {"VMA": ["FORD"]})
    )
    assert "NOT IN THE IMPORTED VMA LIST" in answer.text


def test_a_change_of_another_record_has_no_inquiry_answered_again(proxy, start):
    gateway, many, before = start(database=proxy.url), 30, []
    gateway.ncic(ODA_ON_FILE)
    other = gateway, entry(NAM="BIRCH,PIA", OCA="26-101")
    replies = in_this_order(
        other, *[(gateway, ODA)] * many, meanwhile=lambda _: before.append(proxy.round_trips)
    )
    assert {each.status for each in replies} == {200}
    # The entry's own, the commits, and the scheduler's looks.
    assert proxy.round_trips - before[0] < many


def in_one_group(database, *answers, reads=None):
    """What each of these comes to."""

    async def ask():
        store = Store(database, lambda mail: None, shared=False)
        try:
            asked = (store.inquire(each, reads or Reads()) for each in answers)
            return await asyncio.gather(*asked, return_exceptions=True)
        finally:
            await store.close()

    return asyncio.run(ask())


def test_the_inquiries_of_a_group_cost_no_round_trips_of_their_own(proxy, start):
    start(database=proxy.direct_url).ncic(ODA_ON_FILE)
    inquiry = dot_delimited.parse(f"{ODA}.LIC/CTW4417.SOC/527418836.OCA/26-100", Settings())

    def answer(source):
        reply = engine.execute(inquiry, Context(ChangeSet(source), NOW, Settings(), test=False))
        return proxy.round_trips, len(reply.hits)

    reads = by_identifiers(inquiry, NOW.date())
    trips, hits = zip(*in_one_group(proxy.url, *[answer] * 30, reads=reads), strict=True)
    assert set(hits) == {1}
    # Another of the store's threads may be connecting meanwhile.
    assert max(trips) - min(trips) < 15


def test_a_fault_in_one_inquiry_fails_no_other(new_store):
    faulty, sound = in_one_group(new_store(), lambda source: 1 / 0, lambda source: "answered")
    assert (type(faulty), sound) == (ZeroDivisionError, "answered")


def test_slow_inquiries_hold_up_no_other(new_store):
    answered = threading.Event()
    slow = lambda source: time.sleep(0.2), *[lambda source: answered.wait(5)] * 2
    outcomes = in_one_group(new_store(), *slow, lambda source: answered.set())
    assert outcomes == [None, True, True, None]
