"""Two gateways on one store: on PostgreSQL as two machines, on SQLite as two workers."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from gateway.conformance.client import ClientError
from gateway.store.session import opened
from gateway.store.tables import log
from tests.end_to_end.soak import FlappingPeer
from tests.support import messages
from tests.support.engine import fields_of
from tests.support.peers import workers_of
from tests.support.servers import NOW, eventually

pytestmark = pytest.mark.both_stores


@pytest.fixture
def nodes(start, new_store):
    database = new_store()
    return [start(database=database, shared=True) for _ in range(2)]


def at_once(nodes, work, times):
    with ThreadPoolExecutor(8) as pool:
        return list(pool.map(lambda n: work(nodes[n % 2], n), range(times)))


def test_one_entry_sent_to_both_makes_one_record(nodes):
    answers = at_once(nodes, lambda node, _: node.ncic(messages.entry()), 8)
    assert sorted(answer.status for answer in answers) == [200] + [422] * 7


def test_one_alert_sent_to_both_makes_one_record_and_one_broadcast(nodes):
    answers = at_once(nodes, lambda node, _: node.nlets(messages.alert(messages.child())), 8)
    assert len({answer.value("gw:Result/j:PersonNCICIdentification") for answer in answers}) == 1
    assert len(nodes[0].mail("AZ")) == 1


def test_no_nic_is_given_twice_and_the_chain_stays_whole(nodes):
    answers = at_once(nodes, lambda node, n: node.ncic(messages.entry(NAM=f"REED{n},ODA")), 24)
    assert len({dict(fields_of(answer.text))["NIC"] for answer in answers}) == 24
    with opened(nodes[0].database) as session, session.reading():
        assert list(log.faults(session)) == []


def test_no_update_is_lost(nodes):
    nodes[0].ncic(messages.entry())
    supplement = "1N01HEADER.EMN.AZ0072300.NAM/WRENFIELD,ODA.OCA/26-100.AKA/WREN{},ODA"
    at_once(nodes, lambda node, n: node.ncic(supplement.format(n)), 24)
    hit = nodes[1].ncic("1N01HEADER.QW.AZ0072300.NAM/WRENFIELD,ODA.OCA/26-100").text
    assert hit.count("AKA/") == 24


def test_a_timer_fires_once(nodes):
    nodes[0].nlets(messages.alert(messages.child()))
    nodes[0].mail("VA007019W")
    at_once(nodes, lambda node, _: node.restart(NOW + timedelta(hours=73)), 2)
    assert [text.split("\n")[0] for text in nodes[1].notices("VA007019W")] == [
        "$.K. 72 HOUR AMBER ALERT FOLLOW-UP"
    ]


def test_a_waiting_mailbox_is_woken_by_the_other_node(nodes):
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(nodes[0].get, "/mailbox/AZ?wait=25")
        nodes[0].get("/mailbox/AZ?wait=0.1")
        nodes[1].nlets(messages.mail("wake up"))
        # A poll that merely ran out would end as 204, without looking again.
        assert waiting.result().value("n2:MailMessageText") == "wake up"


def pushing_to(peer):
    return (
        '[gateway]\nori = "AZGATEWAY"\n[delivery]\nlongest_retry_seconds = 0.05\n'
        + messages.peer("sender", sends_as=["AZ*"])
        + messages.peer("far", receives=["AZ"], push_url=f"http://127.0.0.1:{peer.server_port}/")
    )


def test_a_dead_nodes_deliveries_are_taken_over_in_order(serve, start, new_store, tmp_path):
    peer, database = FlappingPeer(), new_store()
    (config := tmp_path / "pushing.toml").write_text(pushing_to(peer))
    first = serve("--db", database, "--config", config, "--workers", 2)
    first.as_peer("sender").nlets(messages.mail(control="S0-0"))
    eventually(lambda: peer.received.ids)
    peer.mood = "busy"
    second = start(pushing_to(peer), database, now=None, shared=True)
    for number in range(1, 7):
        (first, second)[number % 2].as_peer("sender").nlets(messages.mail(control=f"S0-{number}"))

    for pid in (*workers_of(first), first.process.pid):
        os.kill(pid, signal.SIGKILL)
    peer.mood = "well"

    eventually(lambda: len(peer.received.ids) == 7)
    assert list(peer.received.ids) == [f"S0-{number}" for number in range(7)]
    assert all(len(ids) == 1 for ids in peer.received.ids.values())
    peer.shutdown()


def test_workers_share_a_port_and_their_counts_and_one_that_dies_is_replaced(serve, new_store):
    gateway = serve("--db", new_store(), "--workers", 2)
    assert [gateway.nlets(messages.mail()).status for _ in range(12)] == [200] * 12
    assert 'key="AM",status="200"} 12.0' in gateway.get("/metrics").text

    dead, _ = workers_of(gateway)
    os.kill(dead, signal.SIGKILL)
    eventually(lambda: len(set(workers_of(gateway)) - {dead}) == 2)
    assert len(gateway.mail("AZ")) == 12
    assert gateway.stop() == 0
    with pytest.raises(ClientError):
        gateway.get("/healthz")
