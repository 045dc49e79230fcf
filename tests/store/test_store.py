"""Durability, formats, bounded queues, and moving a store."""

import asyncio
import threading
from datetime import UTC, datetime
from pathlib import Path

import psycopg
import pytest

from gateway.store.async_store import MAX_WAITING, OverloadError, Store
from gateway.store.backends.base import StoreError
from gateway.store.session import opened
from gateway.store.tables import blobs
from tests.support import messages
from tests.support.servers import run


def test_sqlite_is_in_wal_mode_and_fully_synchronous(tmp_path):
    with opened(str(tmp_path / "new.db")) as session:
        assert session.rows("PRAGMA journal_mode") == [("wal",)]
        assert session.rows("PRAGMA synchronous") == [(2,)]
    assert (tmp_path / "new.db").stat().st_mode & 0o077 == 0


@pytest.mark.both_stores
def test_a_store_of_a_newer_release_is_left_alone(new_store):
    with opened(database := new_store()) as session, session.writing():
        session.set("format", "999")
    with pytest.raises(StoreError, match="newer release"), opened(database):
        pass


def test_a_file_that_is_no_store_is_named_and_left_alone(tmp_path):
    (path := tmp_path / "notes.db").write_text("These are someone's notes. " * 50)
    refused = run("serve", "--port", 0, "--db", path)
    assert (refused.returncode, "notes.db" in refused.stderr) == (2, True)
    assert path.read_text() == "These are someone's notes. " * 50


def with_store(database, scenario):
    async def main():
        store = Store(database, lambda mail: None, shared=False)
        try:
            return await scenario(store)
        finally:
            await store.close()

    return asyncio.run(main())


def holding(store):
    """Keep the writer busy, so that what comes next queues up."""
    release = threading.Event()
    return release, asyncio.ensure_future(store.write(lambda session: release.wait(30)))


def in_one_commit(database, jobs, sql):
    """What became of each job, and then the rows of the query."""

    async def scenario(store):
        release, first = holding(store)
        outcomes = asyncio.gather(*map(store.write, jobs), return_exceptions=True)
        await asyncio.sleep(0)
        release.set()
        await first
        return await outcomes, await store.read(lambda session: session.rows(sql))

    return with_store(database, scenario)


@pytest.mark.both_stores
def test_a_job_that_fails_takes_nothing_of_its_group_with_it(new_store):
    def job(code):
        def write(session):
            session.run("INSERT INTO codes VALUES ('SMT', ?)", [code])
            number = session.next("counter")
            if code == "B":
                raise LookupError
            return number

        return write

    sql = "SELECT code FROM codes ORDER BY 1"
    (a, b, c), stored = in_one_commit(new_store(), map(job, "ABC"), sql)
    assert (a, type(b), c) == (1, LookupError, 2)
    assert stored == [("A",), ("C",)]


@pytest.mark.both_stores
@pytest.mark.parametrize("fault", ["a row that is there already", "an error after its rows"])
def test_rows_that_are_sent_together_fail_only_their_own_job(new_store, fault):
    def job(code):
        def write(session):
            session.insert("payloads", [(ord(code), "", code)])
            is_faulty = code == "B"
            session.insert("codes", [("SMT", "A" if is_faulty and "there" in fault else code)])
            if is_faulty and "error" in fault:
                raise LookupError
            return code

        return write

    sql = "SELECT code FROM codes UNION ALL SELECT body FROM payloads ORDER BY 1"
    (a, b, c), stored = in_one_commit(new_store(), map(job, "ABC"), sql)
    assert (a, isinstance(b, Exception), c) == ("A", True, "C")
    assert stored == [("A",), ("A",), ("C",), ("C",)]


def test_the_queue_of_writes_is_bounded(new_store):
    async def scenario(store):
        release, first = holding(store)
        jobs = [store.write(lambda session: "stored") for _ in range(MAX_WAITING + 9)]
        outcomes = asyncio.gather(*jobs, return_exceptions=True)
        await asyncio.sleep(0)
        release.set()
        await first
        return await outcomes

    outcomes = with_store(new_store(), scenario)
    assert outcomes.count("stored") == MAX_WAITING - 1
    assert [type(each) for each in outcomes[-10:]] == [OverloadError] * 10


def test_one_command_moves_a_file_to_postgresql(gateway, start, postgres):
    alert = messages.alert(messages.vehicle(), messages.child(photo=messages.GIF))
    answer = gateway.nlets(alert)
    inquiry = "1N01HEADER.QV.NM0010100.LIC/CTW4417.IND/Y"
    hit, waiting = gateway.ncic(inquiry).text, gateway.get("/mailbox/AZ")
    gateway.stop()

    target = postgres.new_store()
    assert run("migrate", target, "--db", gateway.database).returncode == 0

    moved = start(database=target)
    assert messages.GIF in hit
    assert moved.ncic(inquiry).text == hit
    assert moved.nlets(alert).value("gw:Result") == answer.value("gw:Result")
    [delivered] = moved.mail("AZ")
    assert (delivered.body, delivered.headers["message-id"]) == (
        waiting.body,
        waiting.headers["message-id"],
    )
    assert "NIC/M00000003" in moved.ncic(messages.entry(NAM="REED,BRAM")).text
    assert run("audit", "verify", "--db", target).returncode == 0
    again = run("migrate", target, "--db", gateway.database)
    assert (again.returncode, "used already" in again.stderr) == (2, True)


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "LATIN1"])
def test_a_database_keeps_every_character_or_is_refused(postgres, start, encoding):
    name = f"in_{encoding.lower()}"
    with psycopg.connect(postgres.url, autocommit=True) as connection:
        connection.execute(
            f"CREATE DATABASE {name} ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0"
        )
    url = postgres.server.get_uri(name)
    if encoding == "LATIN1":
        refused = run("serve", "--port", 0, "--db", url)
        assert (refused.returncode, "UTF8" in refused.stderr) == (2, True)
        return
    gateway = start(database=url)
    for _ in range(2):
        assert gateway.nlets(messages.mail("Nguyễn’s")).status == 200
    assert gateway.notices("AZ") == ["Nguyễn’s"] * 2
    assert run("audit", "verify", "--db", url).returncode == 0


@pytest.mark.parametrize("server", ["host=db password=hush", "postgress://u:hush@db/nlets"])
def test_a_mistyped_server_does_not_become_a_file(gateway, tmp_path, server):
    (folder := tmp_path / "empty").mkdir()
    for command in (["serve", "--port", 0, "--db", server], ["migrate", server]):
        source = ["--db", gateway.database] * (command[0] == "migrate")
        done = run(*command, *source, cwd=folder)
        assert (done.returncode, "postgresql://" in done.stderr) == (2, True)
        assert "hush" not in done.stderr
    assert not list(folder.iterdir())


def test_a_move_warns_while_the_file_is_still_served(gateway, postgres):
    assert "still in use" in run("migrate", postgres.new_store(), "--db", gateway.database).stderr
    assert gateway.nlets(messages.mail()).status == 200
    gateway.stop()
    done = run("migrate", postgres.new_store(), "--db", gateway.database)
    assert (done.returncode, done.stderr) == (0, "")


def test_the_write_ahead_log_stays_short_in_a_gateway_and_in_a_command(gateway):
    log = Path(f"{gateway.database}-wal")
    for number in range(40):
        assert gateway.nlets(messages.mail(f"{number} " + "X" * 200_000)).status == 200
    assert log.stat().st_size < 6 * 2**20
    with opened(gateway.database) as session:
        for number in range(40):
            with session.writing():
                blobs.put(session, f"{number}", bytes(400_000), datetime.now(UTC))
    assert log.stat().st_size < 6 * 2**20
