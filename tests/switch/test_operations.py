"""The audit chain, retention, backup, metrics, logs and signals."""

import json
import signal
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta
from threading import Event

import apsw
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.support.messages import GIF, alert, child, entry, mail, peer
from tests.support.peers import PHOENIX, caller, config, controls, identity, own, rows
from tests.support.servers import NOW, eventually

QUERY = "1N01HEADER.QW.AZ0072300.NAM/WRENFIELD,ODA.DOB/20150607"


def test_the_log_says_who_when_from_where_and_how_it_ended(start):
    gateway = start(config(PHOENIX))
    phoenix = caller(gateway, "phoenix")
    phoenix.nlets(mail()), phoenix.ncic(QUERY), phoenix.ncic(entry(SEX="Q")), gateway.nlets(mail())
    phoenix.mail("AZ")
    sql = "SELECT actor, door, action, ori, status, source, at FROM log ORDER BY id"
    logged = rows(gateway.database, sql)
    assert [each[:5] for each in logged] == [
        ("phoenix", "nlets", "AM", "AZ0072300", 200),
        ("phoenix", "ncic", "QW", "AZ0072300", 200),
        ("phoenix", "ncic", "EME", "AZ0072300", 422),
        ("(unknown)", "nlets", "", "", 401),
        ("phoenix", "mailbox", "delivery", "AZ", 200),
    ]
    assert {(source, at[:10]) for *_, source, at in logged} == {("127.0.0.1", "2026-04-13")}


def test_audit_verify_finds_each_kind_of_tampering(gateway, command, tmp_path):
    for text in ("First", "Second", "Long " * 120_000, "Last"):
        gateway.nlets(mail(text))
    head = command("audit", "head", "--db", gateway.database).stdout.strip()
    assert command("audit", "verify", "--db", gateway.database, "--head", head).exit_code == 0
    shortened = """DELETE FROM log WHERE id = 4; UPDATE state SET value = '3' WHERE name = 'log';
        UPDATE state SET value = (SELECT hash FROM log WHERE id = 3) WHERE name = 'log head'"""
    anchored = """INSERT INTO state SELECT 'log anchor', '1:' || hash FROM log WHERE id = 1;
        DELETE FROM log WHERE id = 1"""
    tamperings = {
        "UPDATE log SET actor = 'other' WHERE id = 2": "entry 2 has been altered",
        "UPDATE log SET at = '2020' WHERE id = 4": "entry 4 has been altered",
        "DELETE FROM log WHERE id = 2": "2 are missing",
        "DELETE FROM log WHERE id = 1": "1 are missing",
        "DELETE FROM log WHERE id = 4": "ends at entry 3",
        "UPDATE messages SET request = replace(request, 'Second', 'Other')": "message of entry 2",
        "UPDATE messages SET reply = '' WHERE id = 1": "message of entry 1",
        "UPDATE blobs SET data = replace(data, 'Long', 'Lung')": "message of entry 3",
        "DELETE FROM messages WHERE id = 4": "message of entry 4",
        anchored: "no retention entry",
        shortened: "does not pass through the head",
    }
    for n, (sql, finding) in enumerate(tamperings.items()):
        copy = tmp_path / f"copy-{n}.db"
        with closing(apsw.Connection(gateway.database)) as source:
            source.execute("VACUUM INTO ?", [str(copy)])
        with closing(sqlite3.connect(copy)) as connection:
            connection.executescript(sql)
        done = command("audit", "verify", "--db", copy, "--head", head)
        assert (done.exit_code, finding in done.stdout) == (1, True), (sql, done.output)
    assert command("audit", "verify", "--db", tmp_path / "mistyped.db").exit_code == 2


@pytest.mark.both_stores
def test_retention_removes_old_traffic_but_no_record_and_nothing_undelivered(start, command):
    gateway = start(config(PHOENIX, retention_days=365))
    phoenix = caller(gateway, "phoenix")
    phoenix.nlets(mail("Collected " * 10_000))
    phoenix.mail("AZ")
    phoenix.nlets(mail("Waiting " * 10_000))
    phoenix.nlets(alert(child(photo=GIF)))

    def kept(word):
        columns = ("request FROM messages", "body FROM payloads", "data FROM blobs")
        return any(word in str(rows(gateway.database, f"SELECT {each}")) for each in columns)

    gateway.restart(NOW + timedelta(364))
    assert kept("Collected")
    gateway.restart(NOW + timedelta(366))
    eventually(lambda: not kept("Collected"))
    phoenix = caller(gateway, "phoenix")
    broadcast, waiting = [m for m in phoenix.mail("AZ") if controls([m]) == ["TEST000001"]]
    assert (GIF in broadcast.text, waiting.text.count("Waiting")) == (True, 10_000)
    assert "MNP/AA" in phoenix.ncic(QUERY).text
    assert command("audit", "verify", "--db", gateway.database).exit_code == 0


@pytest.mark.both_stores
def test_a_backup_made_while_serving_restores(gateway, start, command, tmp_path):
    backup, done = tmp_path / "backup.db", Event()
    gateway.nlets(alert(child(photo=GIF)))

    def traffic():
        while not done.is_set():
            assert gateway.nlets(mail(to=["NM"])).status == 200

    with ThreadPoolExecutor() as pool:
        sending = pool.submit(traffic)
        made = command("backup", backup, "--db", gateway.database)
        done.set()
        sending.result()
    assert (made.exit_code, backup.stat().st_mode & 0o077) == (0, 0)
    assert command("backup", backup, "--db", gateway.database).exit_code == 2
    assert command("audit", "verify", "--db", backup).exit_code == 0

    restored = start(database=backup)
    assert "MNP/AA" in restored.ncic(QUERY).text
    [before], [after] = gateway.mail("AZ"), restored.mail("AZ")
    assert (after.body, after.headers["message-id"]) == (before.body, before.headers["message-id"])


def test_a_restored_store_does_not_reuse_a_message_id(gateway, start, command, tmp_path):
    command("backup", tmp_path / "backup.db", "--db", gateway.database)
    restored = start(database=tmp_path / "backup.db", now=NOW + timedelta(hours=1))
    for each in (gateway, restored):
        each.nlets(mail())
    [lost], [new] = gateway.mail("AZ"), restored.mail("AZ")
    assert lost.headers["message-id"] != new.headers["message-id"]


def test_metrics_show_rates_latency_queues_and_certificates(start, tmp_path):
    identity(tmp_path, "server")
    gateway = start(config(own("signing", "server"), PHOENIX))
    caller(gateway, "phoenix").nlets(mail())
    gateway.restart(NOW + timedelta(hours=1))
    phoenix = caller(gateway, "phoenix")
    phoenix.nlets(mail()), phoenix.nlets("<broken"), gateway.nlets(mail())
    values = {
        " ".join((sample.name.removeprefix("nlets_"), *sample.labels.values())): sample.value
        for family in text_string_to_metric_families(phoenix.get("/metrics").text)
        for sample in family.samples
    }
    assert values["messages_total nlets AM 200"] == values["messages_total nlets other 400"] == 1
    assert values["denials_total 401"] == 1
    assert values["message_seconds_count nlets"] == values["queue_depth phoenix"] == 2
    assert round(values["queue_oldest_age_seconds phoenix"] / 3600) == 1
    expiry = values["certificate_expiry_timestamp_seconds signing.certificate"]
    assert (datetime.fromtimestamp(expiry, UTC) - datetime.now(UTC)).days == 89


def test_the_process_reloads_on_sighup_stops_on_sigterm_and_logs_no_one(serve, target, tmp_path):
    nm, path = target(lambda pushed: 400), tmp_path / "gateway.toml"
    path.write_text(config())
    process = serve("--config", path, "--db", tmp_path / "store.db")
    working = config(PHOENIX, peer("nm", receives=["NM"], push_url=nm.url))
    for toml, event in ((working, "was reloaded"), ("[gateway", "reload was refused")):
        path.write_text(toml)
        process.process.send_signal(signal.SIGHUP)
        eventually(lambda event=event: process.events(event))

    phoenix, message = caller(process, "phoenix"), alert(child(), to=["NM"])
    assert phoenix.nlets(message).status == 200
    phoenix.nlets(message.replace("PersonName", "Wrenfield")), phoenix.ncic(entry(SEX="Q"))
    phoenix.get("/Wrenfield"), phoenix.get("/mailbox/AZ", X_Wrenfield="Wrenfield" * 2000)
    eventually(lambda: process.events("parked"))
    with ThreadPoolExecutor() as pool:
        poll = pool.submit(phoenix.get, "/mailbox/AZ?wait=25")
        assert phoenix.get("/mailbox/AZ?wait=0.3").status == 204
        assert process.stop(signal.SIGTERM) == 0
        assert poll.result().status == 204

    lines = process.log_path.read_text().splitlines()
    assert json.loads(lines[-1])["event"] == "stopped"
    for line in lines:
        assert {"time", "level", "event"} <= json.loads(line).keys()
        assert "wrenfield" not in line.lower()
