"""Databases that fall silent, vanish, have other defaults, or stand behind a pooler."""

import os
import shutil
import signal
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from secrets import token_hex

import psycopg
import pytest

from gateway.store.session import opened
from gateway.store.tables import log
from tests.support.alert_client import Desk
from tests.support.messages import entry, mail
from tests.support.peers import free_port, rows
from tests.support.proxy import address_of
from tests.support.servers import eventually, run

PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr("gateway.store.async_store.SERVING_SECONDS", 1)


def new_database(postgres, *settings):
    name = f"db_{token_hex(4)}"
    with psycopg.connect(postgres.url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        for setting in settings:
            connection.execute(f"ALTER DATABASE {name} SET {setting}")
    return name


def test_a_silent_server_gets_503_a_line_and_a_clean_stop(serve, proxy):
    gateway = serve("--db", proxy.url)
    assert gateway.nlets(mail("Before")).status == 200
    proxy.is_silent = True
    with ThreadPoolExecutor() as pool:
        asked = [
            pool.submit(gateway.nlets, mail()),
            pool.submit(gateway.ncic, "QV.NM0010100.LIC/A1"),
            *(pool.submit(gateway.get, path) for path in ("/healthz", "/mailbox/AZ", "/metrics")),
        ]
    assert [each.result().status for each in asked] == [503] * 5
    assert len(gateway.events("the store is failing")) == 1
    assert gateway.stop(signal.SIGTERM) == 0


def test_the_gateway_reconnects_after_a_silence(impatient, proxy, start):
    gateway = start(database=proxy.url)
    gateway.nlets(mail("Before"))
    proxy.is_silent = True
    assert gateway.nlets(mail("Never stored")).status == 503
    proxy.is_silent = False
    eventually(lambda: gateway.get("/healthz").status == 200)
    assert gateway.nlets(mail("After")).status == 200
    assert gateway.notices("AZ") == ["Before", "After"]


def test_a_commit_that_no_standby_confirms_is_no_success(impatient, postgres, start):
    gateway = start(database=postgres.new_store())

    def require_standby(name):
        with psycopg.connect(postgres.url, autocommit=True) as connection:
            connection.execute(f"ALTER SYSTEM SET synchronous_standby_names = '{name}'")
            connection.execute("SELECT pg_reload_conf()")

    require_standby("absent")
    try:
        eventually(lambda: gateway.nlets(mail(), Idempotency_Key="1").status == 503)
        assert gateway.get("/healthz").status == 503
    finally:
        require_standby("")
    eventually(lambda: gateway.nlets(mail(), Idempotency_Key="1").status == 200)
    assert len(gateway.mail("AZ")) == 1


@pytest.mark.parametrize(
    "sql", ["DROP TABLE {}", "TRUNCATE {}", "UPDATE state SET value = '0' WHERE name = 'log'"]
)
def test_a_server_that_is_emptied_or_set_back_is_refused(postgres, start, sql):
    gateway = start(database=postgres.new_store())
    Desk(gateway).enter(entry())
    with psycopg.connect(gateway.database, autocommit=True) as connection:
        connection.execute(sql.format("state, log, messages, records, record_keys"))
    assert [gateway.ncic(entry(NAM="ORR,IDA")).status for _ in range(3)] == [503] * 3
    assert gateway.get("/healthz").status == 503


@pytest.mark.parametrize("is_replaced", [False, True])
def test_a_file_that_is_removed_or_replaced_is_refused(gateway, tmp_path, is_replaced):
    Desk(gateway).enter(entry())
    for suffix in ("", "-wal", "-shm"):
        Path(gateway.database + suffix).unlink()
    if is_replaced:
        with opened(gateway.database):
            pass
    assert [gateway.ncic(entry(NAM="ORR,IDA")).status for _ in range(3)] == [503] * 3
    assert gateway.get("/healthz").status == 503
    assert Path(gateway.database).exists() == is_replaced


@pytest.mark.parametrize(("default", "used"), [("off", "on"), ("remote_apply", "remote_apply")])
def test_the_servers_defaults_do_not_weaken_a_commit(postgres, default, used):
    settings = (
        f"synchronous_commit = {default}",
        "default_transaction_isolation = 'repeatable read'",
    )
    url = postgres.server.get_uri(new_database(postgres, *settings))
    with opened(url) as session, session.writing():
        assert session.rows("SHOW synchronous_commit") == [(used,)]
        assert session.rows("SHOW transaction_isolation") == [("read committed",)]


@pytest.mark.skipif(not PGBOUNCER, reason="PgBouncer is not installed")
def test_two_nodes_work_through_pgbouncer_in_transaction_mode(postgres, start):
    (folder, port), listening, name = address_of(postgres.url), free_port(), new_database(postgres)
    (settings := postgres.folder / "pgbouncer.ini").write_text(
        f"[databases]\n{name} = host={folder} port={port} user=postgres\n[pgbouncer]\n"
        f"listen_addr = 127.0.0.1\nlisten_port = {listening}\nunix_socket_dir =\nauth_type = any\n"
        "pool_mode = transaction\ndefault_pool_size = 4\nserver_round_robin = 1\n"
    )
    url = f"postgresql://postgres@127.0.0.1:{listening}/{name}"
    user = postgres.server.system_user
    with subprocess.Popen([PGBOUNCER, "-q", settings], user=user) as bouncer:
        try:
            eventually(lambda: socket.socket().connect_ex(("127.0.0.1", listening)) == 0)
            nodes = [start(database=url, shared=True) for _ in range(2)]
            with ThreadPoolExecutor(8) as pool:
                poll = pool.submit(nodes[0].get, "/mailbox/AZ?wait=4")
                nics = set(
                    pool.map(lambda n: Desk(nodes[n % 2]).enter(entry(NAM=f"R{n},O")), range(60))
                )
                nodes[1].nlets(mail("Wake up"))
            assert (len(nics), poll.result().value("n2:MailMessageText")) == (60, "Wake up")
            with opened(url) as session, session.reading():
                assert list(log.faults(session)) == []
            for node in nodes:
                node.stop()
        finally:
            bouncer.kill()


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://u:hush%zz@127.0.0.1:{}/db",
        "postgresql://u:hush%@127.0.0.1:{}/db",
        "postgresql://u:hush@127.0.0.1:{}/db",
        "postgresql://u@127.0.0.1:{}/db?password=hush%",
        "postgresql://u:hush@[::1:{}/db",
        "postgresql:/u:hush@127.0.0.1:{}/db",
        "dbname=db password=hush port={}",
    ],
)
def test_a_password_is_never_printed(command, url):
    done = command("audit", "head", "--db", url.format(free_port()))
    assert (done.exit_code, "hush" in done.output) == (2, False)


def test_a_second_gateway_on_one_file_is_refused(serve, tmp_path):
    first = serve("--db", tmp_path / "store.db")
    (tmp_path / "alias.db").symlink_to(tmp_path / "store.db")
    second = run("serve", "--port", 0, "--db", tmp_path / "alias.db")
    assert (second.returncode, "another gateway is serving" in second.stderr) == (2, True)
    first.stop(signal.SIGKILL)
    assert serve("--db", tmp_path / "store.db").nlets(mail()).status == 200


def test_a_fault_in_metrics_fails_no_message(serve, tmp_path):
    (folder := tmp_path / "temporary").mkdir()
    environment = os.environ | {"TMPDIR": str(folder)}
    gateway = serve("--db", tmp_path / "store.db", "--workers", 2, env=environment)
    shutil.rmtree(next(folder.glob("nlets-metrics-*")))
    assert gateway.nlets(mail()).status == gateway.get("/metrics").status == 200
    assert gateway.events("metrics cannot be kept")


def test_a_group_of_messages_costs_a_handful_of_round_trips(proxy, start):
    gateway, many = start(database=proxy.url), 40

    def send(n):
        message = mail(sender=f"AZ00000{n:02}", to=[f"NM00000{n:02}"])
        return gateway.nlets(message, Idempotency_Key=str(n)).status

    with ThreadPoolExecutor(many) as pool, opened(proxy.url) as other:
        with other.writing():
            statuses = pool.map(send, range(many))
            eventually(lambda: f"store_queue_depth {many}.0" in gateway.get("/metrics").text)
            before = proxy.round_trips
        assert set(statuses) == {200}
        # The other writer's commit, two groups, and the scheduler's looks.
        assert proxy.round_trips - before < many * 0.6
    assert len(rows(proxy.url, "SELECT id FROM deliveries")) == many


def test_no_statement_is_compiled_whatever_the_servers_default(postgres):
    with opened(f"{postgres.new_store()}%20-cjit%3Don") as session:
        for transaction in (session.reading, session.writing):
            with transaction():
                assert session.rows("SHOW jit") == [("off",)]
        assert session.rows("SHOW jit") == [("on",)]


def test_one_silent_connection_has_them_all_replaced(impatient, proxy, start):
    gateway, plate = start(database=proxy.url), "1N01HEADER.QV.NM0010100.LIC/CTW4417"
    proxy.delay = 0.02
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(gateway.ncic, ["1N01HEADER.MPQ.NM0010100.NAM/WRENFIELD,ODA"] * 6))
    proxy.delay = 0
    proxy.fail_over()
    assert [gateway.ncic(plate).status for _ in range(8)][1:] == [200] * 7
