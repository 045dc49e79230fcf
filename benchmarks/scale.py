"""Inquiries, memory and start-up with a national file, and with one ten times as large."""

import os
import shutil
import subprocess
import time
from datetime import UTC, datetime, timedelta
from itertools import count, islice, product
from random import Random
from statistics import median

from benchmarks import latency, load, population, rig
from benchmarks.load import Connection, percentile, request
from benchmarks.rig import say
from gateway.store.session import opened
from gateway.store.tables import log


def _inquiries(key, records, many):
    rng, today = Random(key), datetime.now(UTC).date()
    for _ in range(many):
        yield request("/ncic", population.inquiry(key, rng.randint(1, records), today))


async def _timed(key, ports, many):
    """One at a time, each with its audit entry committed before the reply, and each a hit.

    `ports` has a gateway for each size of file. They are asked by turns, as the machine drifts.
    """
    connections = {records: await Connection.to(port) for records, port in ports.items()}
    inquiries = {records: iter(list(_inquiries(key, records, many + 100))) for records in ports}
    seconds = {records: [] for records in ports}
    for _, records in product(range(many // 100 + 1), ports):
        for data in islice(inquiries[records], 100):
            started = time.perf_counter()
            status, _, body = await connections[records].send(data)
            seconds[records].append(time.perf_counter() - started)
            assert status == 200
            assert b"MKE/" in body
    for records, connection in connections.items():
        connection.close()
        p50, p99 = (percentile(seconds[records][100:], share) for share in (0.5, 0.99))
        say(f"{key} at {records:,} records", f"p50 {p50:.2f} ms, p99 {p99:.2f} ms")


async def inquiries(folder):
    national, database = rig.fresh(folder), rig.fresh(folder)
    population.fill(national, 1, 100_000)
    shutil.copy(national, database)
    population.fill(database, 100_001, 1_000_000)
    os.sync()
    starts = []
    for _ in range(5):
        started = time.perf_counter()
        with rig.gateway(database):
            starts.append(time.perf_counter() - started)
    say("Start to ready, at 1,000,000 records", f"{median(starts):.2f} s")
    with rig.gateway(national) as smaller, rig.gateway(database) as server:
        for key in ("QW", "QV"):
            await _timed(key, {100_000: smaller.port, 1_000_000: server.port}, 3000)
        await _timed("QM", {100_000: smaller.port}, 1000)
        alerts = (request("/nlets", each) for each in population.alerts(20))
        sizes, sent = [], 0
        for _ in range(6):
            sent += (await load.closed_loop(server.port, alerts, 15)).statuses[200]
            sizes.append(f"{rig.megabytes(server):.0f}")
        say(f"Memory at 1,000,000 records, every 15 s of {sent:,} alerts", f"{', '.join(sizes)} MB")


async def false_hits(folder):
    """How often an inquiry on someone who is not on file finds a record all the same."""
    database, today, many = rig.fresh(folder), datetime.now(UTC).date(), 2000
    population.fill(database, 1, 1_000_000)
    people = [population.missing_person(2_000_000 + n, today) for n in range(many * 4)]
    for each in people:
        each["AGE"] = today.year - int(each["DOB"][:4])
        each["HALF"] = population.surname(Random(each["OCA"])).upper()
    strangers = [each for each in people if len(each["HALF"] + each["NAM"]) < 30][:many]
    assert len(strangers) == many
    with rig.gateway(database) as server:
        connection = await Connection.to(server.port)
        for title, inquiry in {
            "A name and a birth date": "NAM/{NAM}.DOB/{DOB}",
            "A compound name and a birth date": "NAM/{HALF}-{NAM}.DOB/{DOB}",
            "A compound name and an age": "NAM/{HALF}-{NAM}.AGE/{AGE}",
            "A plate": "LIC/{LIC}",
        }.items():
            exact = possible = 0
            for each in strangers:
                text = f"1N01BENCH.QW.NM0010100.{inquiry.format_map(each)}"
                status, _, body = await connection.send(request("/ncic", text.encode()))
                assert status == 200
                exact += body.count(b"\nMKE/") > body.count(b"POSSIBLE MATCH ONLY")
                possible += b"POSSIBLE MATCH ONLY" in body
            say(title, f"{exact / many:.2%} with a hit, {possible / many:.2%} with a possible one")
        connection.close()


async def cross_search(folder):
    database, today = rig.fresh(folder), datetime.now(UTC)
    population.fill(database, 1, 100_000)
    with rig.gateway(database) as server:
        connection = await Connection.to(server.port)
        for number in range(100):
            found = f"SEX/M.RAC/W.EYB/1990-2000.HGT/506-510.DBF/{today - timedelta(1):%Y%m%d}"
            entry = f"1N01BENCH.EUD.NM0010100.{found}.OCA/U-{number}"
            assert (await connection.send(request("/ncic", entry.encode())))[0] == 200
        connection.close()
    # The cross-search of these is due the next day, and takes longer than the measurement.
    with rig.gateway(database, "--now", (today + timedelta(2)).isoformat()) as server:
        say(
            "Alert received, beside the cross-search",
            await latency.to_a_waiting_peer(server.port, 21),
        )
    with opened(str(database)) as session, session.reading():
        done = len(log.search(session, "timer", 2**62, 1000, log.Filter()))
    say("  cross-searches against 100,000 records done meanwhile", f"{done} of 100")


async def console_search(folder):
    database, now = rig.fresh(folder), datetime.now(UTC)
    with opened(str(database)) as session, session.writing():
        for number in range(1_000_000):
            ori, key = f"AZ00{number % 500:03}00", ("QW", "QV", "AM", "AA")[number % 4]
            log.append(
                session,
                now,
                log.Event("peer", "127.0.0.1", log.Endpoint.NLETS, key, ori, f"C{number}"),
            )
    terms = ("QW", "AZ0012300", "C500000", "NOTHING", "QW&before=1000", "QW&refused=on")
    searches = [request(f"/console/messages?q={term}", method="GET") for term in terms]
    with rig.gateway(database) as server:
        run = await load.closed_loop(server.port, searches * 20, 30, connections=1)
        say(
            "Console search of 1,000,000 log rows",
            f"p50 {percentile(run.latencies, 0.5):.1f} ms, "
            f"worst {percentile(run.latencies, 1):.0f} ms",
        )
        busy = (each for _ in count() for each in searches)
        say(
            "Alert received, beside 10 such searches a second",
            await latency.while_busy(server.port, 22, busy, 0.1),
        )


async def validate(folder):
    files = folder / "messages"
    files.mkdir()
    for number, alert in enumerate(islice(population.alerts(23), 10_000)):
        (files / f"{number}.xml").write_bytes(alert)
    for what, path, times in (("one file", files / "0.xml", 9), ("10,000 alerts", files, 1)):
        seconds = []
        for _ in range(times):
            started = time.perf_counter()
            subprocess.run([*rig.COMMAND, "validate", path], check=True, stdout=subprocess.DEVNULL)
            seconds.append(time.perf_counter() - started)
        say(f"validate: {what}", f"{median(seconds):.2f} s")
