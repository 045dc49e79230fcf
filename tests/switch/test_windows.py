"""A window of pushes, and mailboxes in batches."""

import json
import threading
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from tests.support.messages import alert, child, mail, peer
from tests.support.peers import NO_NOTICES, QUICK, caller, config, rows, table
from tests.support.servers import eventually

SENDER = peer("az", sends_as=["AZ*"], receives=["AZ*"])


def pushing(start, url, window):
    nm = peer("nm", receives=["NM*"], push_url=url, push_window=window)
    return start(config(table("delivery", **QUICK), NO_NOTICES, SENDER, nm))


def is_drained(gateway):
    return not rows(gateway.database, "SELECT 1 FROM deliveries WHERE state = 'waiting'")


def test_a_window_is_filled_with_messages_that_need_no_order(start, target):
    release = threading.Event()
    nm = target(lambda pushed: release.wait(30) and 200)
    gateway = pushing(start, nm.url, 3)
    for control, sender in zip("ABCDEF", "112345", strict=True):
        caller(gateway, "az").nlets(mail(to=["NM"], control=control, sender=f"AZ000000{sender}"))
    eventually(lambda: len(nm.seen) == 3)
    assert sorted(each.control for each in nm.seen) == ["A", "C", "D"]
    release.set()
    eventually(lambda: is_drained(gateway))
    assert sorted(nm.taken()) == list("ABCDEF")


@pytest.mark.both_stores
@pytest.mark.parametrize("window", [1, 8])
def test_order_holds_and_nothing_is_lost_while_pushes_fail(start, target, window):
    rng, taken, sent = Random(window), [], []

    def answer(pushed):
        time.sleep(rng.uniform(0, 0.004))
        if rng.random() < 0.1:
            return 503
        taken.append(pushed.control)
        return 200

    gateway = pushing(start, target(answer).url, window)
    orders = defaultdict(list)
    for n in range(150):
        sender, to = f"AZ000000{n % 3}", rng.sample(["NM", "NM0010100", "NM0020200"], 1 + n % 2)
        caller(gateway, "az").nlets(mail(to=to, control=f"M{n}", sender=sender))
        sent.append(f"M{n}")
        for each in to:
            orders[sender, each].append(f"M{n}")
    eventually(lambda: is_drained(gateway), 60)
    assert sorted(taken) == sorted(sent)
    for order in [sent] if window == 1 else orders.values():
        assert [each for each in taken if each in order] == order


@pytest.mark.parametrize("window", [1, 8])
def test_after_an_outage_the_versions_of_an_alert_go_first_and_in_order(start, target, window):
    nm = target(lambda pushed: 503)
    gateway = pushing(start, nm.url, window)
    az = caller(gateway, "az")
    for n in range(40):
        az.nlets(mail(to=["NM"], control="MAIL", sender=f"AZ00000{n:02}"))
    for n, (status, to) in enumerate(
        [("Activate", "NM"), ("Update", "NM0010100"), ("Cancel", "NM")]
    ):
        issued = f"2026-04-12T19:1{n}:00-07:00"
        az.nlets(alert(child(), status=status, issued=issued, to=[to], control=status))
    eventually(lambda: nm.seen[-1].control == "Activate")
    nm.answer = lambda pushed: 200
    eventually(lambda: is_drained(gateway))
    assert [each for each in nm.taken() if each != "MAIL"] == ["Activate", "Update", "Cancel"]
    assert nm.taken()[0] == "Activate"
    assert window > 1 or nm.taken()[2] == "Cancel"


def acknowledge(client, address, ids):
    return client.request("POST", f"/mailbox/{address}/ack", json.dumps({"ids": ids}).encode())


@pytest.mark.both_stores
def test_a_mailbox_in_batches(gateway):
    for n in range(5):
        gateway.nlets(mail(f"Núñez {n}" + "." * 70_000 * (n == 1)))
    gateway.nlets(alert(child()))
    single = gateway.get("/mailbox/AZ")
    batch = json.loads(gateway.get("/mailbox/AZ?max=4").body)["messages"]
    assert batch[0] == {"id": single.headers["message-id"], "body": single.text}
    assert [f"Núñez {n}" in each["body"] for n, each in enumerate(batch[1:])] == [True] * 3
    ids = [each["id"] for each in batch]
    refused = acknowledge(gateway, "AZ", [*ids, "9-9-9"])
    assert (refused.status, "9-9-9" in refused.text) == (404, True)
    assert acknowledge(gateway, "NM", ids).status == 404
    assert gateway.get("/mailbox/AZ").body == single.body
    assert [acknowledge(gateway, "AZ", ids).status for _ in range(2)] == [204, 204]
    assert len(rows(gateway.database, "SELECT id FROM log WHERE outcome = 'delivered'")) == 4
    assert gateway.notices("AZ") == ["Núñez 3", "Núñez 4"]
    assert gateway.get("/mailbox/AZ?max=100").status == 204


def test_a_faulty_batch_request_is_named(gateway):
    assert [gateway.get(f"/mailbox/AZ?max={n}").status for n in ("0", "all", "-1")] == [400] * 3
    for body in (b"", b"[]", b'{"ids": [1]}', b'{"id": []}', b'{"ids": ["\xff"]}'):
        assert gateway.request("POST", "/mailbox/AZ/ack", body).status == 400
    assert acknowledge(gateway, "AZ", ["1"] * 1001).status == 413


def test_one_peers_long_polls_have_a_cap(start, monkeypatch):
    monkeypatch.setattr("gateway.web.routes.mailbox.MAX_POLLS", 2)
    gateway = start(config(SENDER, peer("nm", receives=["NM"])))
    az = caller(gateway, "az")
    with ThreadPoolExecutor() as pool:
        polls = [pool.submit(az.get, "/mailbox/AZ?wait=25") for _ in range(3)]
        eventually(lambda: any(each.done() for each in polls))
        assert caller(gateway, "nm").get("/mailbox/NM?wait=0.01").status == 204
        az.nlets(mail())
    assert sorted(each.result().status for each in polls) == [200, 200, 429]
