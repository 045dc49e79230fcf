"""What has been superseded or canceled reaches the public neither by retry nor by restore."""

import re
import threading
import time
from contextlib import closing
from datetime import timedelta

import pytest
from apsw import Connection
from lxml import etree

from tests.support.alert_client import Desk, minute
from tests.support.messages import alert, child, entry, mail, peer, vehicle
from tests.support.peers import NO_NOTICES, PHOENIX, QUICK, caller, config, rows, table
from tests.support.servers import NOW, eventually

ACTIVATE = alert(vehicle(), child(), issued=minute(1))
UPDATE = alert(vehicle("BRK2291"), child(), status="Update", issued=minute(2))
CANCEL = alert(status="Cancel", issued=minute(3))


def broadcasting(**keys):
    radio = peer("radio", public=True, receives=["AZ"], **keys)
    return config(table("delivery", **QUICK), NO_NOTICES, PHOENIX, radio)


def told(bodies):
    roots = map(etree.fromstring, bodies)
    return [
        (r.findtext(".//{*}AmberAlertStatusText"), r.findtext(".//{*}IdentificationID"))
        for r in roots
    ]


def taken(radio, gateway):
    waiting = "SELECT 1 FROM deliveries WHERE peer = 'radio' AND state = 'waiting'"
    eventually(lambda: not rows(gateway.database, waiting))
    return told(each.body for each in radio.seen if each.status == 200)


@pytest.mark.both_stores
def test_a_parked_activation_is_not_retried_after_its_cancel(start, target, command):
    radio = target(lambda pushed: 400 if b">Activate<" in pushed.body else 200)
    gateway = start(broadcasting(push_url=radio.url))
    for message in (ACTIVATE, CANCEL):
        caller(gateway, "phoenix").nlets(message)
        taken(radio, gateway)
    radio.answer = lambda pushed: 200
    done = command("parked", "--retry-all", "--db", gateway.database, "--config", gateway.config)
    assert "was discarded, as its alert has since been changed or canceled" in done.output
    assert taken(radio, gateway) == [("Cancel", None)]
    assert command("parked", "--db", gateway.database).output == ""


@pytest.mark.parametrize(
    ("versions", "expected"),
    [
        ((ACTIVATE, UPDATE, CANCEL), [("Cancel", None)]),
        ((ACTIVATE, UPDATE), [("Activate", "BRK2291"), ("Update", "BRK2291")]),
    ],
)
def test_after_an_outage_a_broadcaster_gets_only_what_still_holds(
    start, target, versions, expected
):
    radio = target(lambda pushed: 503)
    gateway = start(broadcasting(push_url=radio.url))
    for message in versions:
        caller(gateway, "phoenix").nlets(message)
    tries = len(radio.seen)
    eventually(lambda: len(radio.seen) > tries + 2)
    radio.answer = lambda pushed: 200
    assert taken(radio, gateway) == expected


def test_so_does_one_that_collects_its_mailbox_late(start):
    gateway = start(broadcasting())
    for message in (ACTIVATE, UPDATE, CANCEL):
        caller(gateway, "phoenix").nlets(message)
    gateway.restart(NOW + timedelta(minutes=2))
    assert told(each.body for each in caller(gateway, "radio").mail("AZ")) == [("Cancel", None)]
    assert len(caller(gateway, "phoenix").mail("AZ")) == 3


def identifiers(gateway):
    return re.findall("urn:nlets-gateway:cap:([^<]+)", gateway.get("/public/alerts.atom").text)


@pytest.mark.both_stores
@pytest.mark.parametrize("word", ["approve", "decline"])
def test_after_a_restore_a_live_alert_waits_for_an_operator(start, command, tmp_path, word):
    gateway, backup = start(broadcasting()), tmp_path / "backup.db"
    caller(gateway, "phoenix").nlets(ACTIVATE)
    poster = re.search("/public/alerts/[0-9a-f-]+", gateway.get("/public/alerts.atom").text)[0]
    command("backup", backup, "--db", gateway.database)
    caller(gateway, "phoenix").nlets(CANCEL)
    used = identifiers(gateway)
    lost = Desk(caller(gateway, "phoenix")).enter(entry(NAM="ORR,IDA"))

    restored = start(broadcasting(), backup)
    phoenix, radio = caller(restored, "phoenix"), caller(restored, "radio")
    assert "AWAITING APPROVAL" in phoenix.nlets(UPDATE).text
    assert (identifiers(restored), restored.get(poster).status, radio.mail("AZ")) == ([], 404, [])
    assert "nlets_awaiting_approval 1.0" in phoenix.get("/metrics").text
    assert "AMBER ALERT IS ACTIVE" in phoenix.ncic("QV.AZ0072300.LIC/BRK2291").text
    assert Desk(phoenix).enter(entry(NAM="VEY,BRAM")) != lost

    number = command("alerts", "list", "--db", backup).output.split()[0]
    decide = "alerts", word, number, "--db", backup
    assert command(*decide).exit_code == 2
    assert [command(*decide, "--config", restored.config).exit_code for _ in range(2)] == [0, 1]
    expected = ("Activate", "BRK2291") if word == "approve" else ("Cancel", None)
    assert told(each.body for each in radio.mail("AZ")) == [expected]
    assert restored.get(poster).status == (200 if word == "approve" else 410)
    assert len({*identifiers(restored), *used}) == 2


def test_a_store_that_is_set_back_while_it_serves_shows_nothing(start, command, tmp_path):
    gateway, backup = start(broadcasting()), tmp_path / "backup.db"
    caller(gateway, "phoenix").nlets(ACTIVATE)
    command("backup", backup, "--db", gateway.database)
    caller(gateway, "phoenix").nlets(CANCEL)
    with closing(Connection(str(backup))) as old, closing(Connection(gateway.database)) as live:
        live.set_busy_timeout(5000)
        with live.backup("main", old, "main") as copy:
            copy.step()
    assert gateway.get("/public/alerts.atom").status == 503
    assert caller(gateway, "radio").get("/mailbox/AZ").status == 503


def test_a_store_that_was_restored_by_other_means_is_held_on_request(start, command):
    gateway = start(broadcasting())
    caller(gateway, "phoenix").nlets(ACTIVATE)
    gateway.stop()
    command("restored", "--db", gateway.database)
    gateway.start()
    assert identifiers(gateway) == []
    caller(gateway, "phoenix").nlets(CANCEL)
    assert told(each.body for each in caller(gateway, "radio").mail("AZ")) == [("Cancel", None)]
    assert "No alert is waiting" in command("alerts", "list", "--db", gateway.database).output


def test_a_parked_message_is_discarded_with_a_reason_in_the_audit_log(start, command):
    gateway = start(broadcasting())
    caller(gateway, "phoenix").nlets(mail(to=["AZ", "UT"]))
    parked = "parked", "--db", gateway.database
    discard = *parked, "--discard", command(*parked).output.split()[0]
    assert command(*discard).exit_code == 2
    assert [command(*discard, "--reason", "Sent by fax").exit_code for _ in range(2)] == [0, 1]
    logged = rows(gateway.database, "SELECT outcome FROM log WHERE action = 'discard'")
    assert (logged, command(*parked).output) == ([("discarded: Sent by fax",)], "")


def test_a_message_that_is_parked_while_it_is_in_the_window_is_not_sent(start, target, command):
    may_answer = threading.Event()
    slow = target(lambda pushed: may_answer.wait(20) and 200)
    gateway = start(config(PHOENIX, peer("nm", receives=["NM"], push_url=slow.url, push_window=8)))
    for control in "ABC":
        caller(gateway, "phoenix").nlets(mail(to=["NM"], control=control))
    [(number,)] = rows(gateway.database, "SELECT id FROM deliveries WHERE control = 'B'")
    park = "parked", "--park", number, "--db", gateway.database
    assert command(*park, "--config", gateway.config).exit_code == 0
    time.sleep(1.5)  # What was read from the store within the last second is not read again.
    may_answer.set()
    eventually(lambda: "C" in slow.taken())
    assert slow.taken() == ["A", "C"]
