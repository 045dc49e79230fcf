"""Routine traffic: how fast it leaves, what a distant database costs, and its time in the lock."""

import asyncio
import json
import re
import time
from datetime import UTC, datetime
from itertools import count
from statistics import median

from benchmarks import latency, load, population, rig
from benchmarks.load import Connection, request
from benchmarks.rig import say

SENDERS, TURNS, SECONDS = 500, 3, 4
ROUND_TRIP = 0.03
_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


def _mail(token=""):
    """From many agencies, as a state's traffic is. One agency's to one address goes in order."""
    return (request("/nlets", population.mail(n, SENDERS), token=token) for n in count())


async def _rate(server, requests, seconds=SECONDS):
    run = await load.closed_loop(server.port, requests, seconds)
    assert set(run.statuses) == {200}, run.statuses
    return run.rate


class _FarPeer(asyncio.Protocol):
    """It answers each push after the link's round trip."""

    taken = 0

    def connection_made(self, transport):
        self.transport, self.buffer = transport, b""

    def data_received(self, data):
        self.buffer += data
        head, end, body = self.buffer.partition(b"\r\n\r\n")
        if end and len(body) >= int(_LENGTH.search(head)[1]):
            self.buffer = b""
            asyncio.get_running_loop().call_later(ROUND_TRIP, self.answer)

    def answer(self):
        if not self.transport.is_closing():
            _FarPeer.taken += 1
            self.transport.write(b"HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n")


async def one_link(folder):
    far = await asyncio.get_running_loop().create_server(_FarPeer, "127.0.0.1", 0, backlog=256)
    url = f"http://127.0.0.1:{far.sockets[0].getsockname()[1]}/"
    rates = {1: [], 64: []}
    for window in [*rates] * TURNS:
        nm = rig.peer("nm", receives=["NM"], push_url=url, push_window=window)
        config = rig.config(folder, rig.peer("az", sends_as=["AZ*"]), nm)
        with rig.gateway(rig.fresh(folder), "--config", config) as server:
            requests = _mail("az")
            await _rate(server, requests, 1)
            before, started = _FarPeer.taken, time.perf_counter()
            intake = await _rate(server, requests)
            rates[window].append(
                (intake, (_FarPeer.taken - before) / (time.perf_counter() - started))
            )
    far.close()
    (alone, singly), (intake, pushed) = (
        [median(r) for r in zip(*runs, strict=True)] for runs in rates.values()
    )
    say("One link of 30 ms, window 1: taken in, and pushed", f"{alone:.0f}, {singly:.0f}")
    say("  window 64: taken in, and pushed", f"{intake:.0f}, {pushed:.0f}")
    ratios = f"{pushed / intake:.2f}, {pushed / alone:.2f}, {pushed / singly:.0f}"
    say("  against its own intake, window 1's intake, and window 1", ratios)


async def mailbox_batches(folder):
    with rig.gateway(rig.fresh(folder)) as server:
        intake, mailbox = await _rate(server, _mail(), 8), await Connection.to(server.port)
        started, singly = time.perf_counter(), 500
        for _ in range(singly):
            head = (await mailbox.send(request("/mailbox/NM", method="GET")))[1]
            number = re.search(rb"Message-Id: (\S+)", head)[1].decode()
            await mailbox.send(request(f"/mailbox/NM/{number}", method="DELETE"))
        singly /= time.perf_counter() - started
        started, drained = time.perf_counter(), 0
        while body := (await mailbox.send(request("/mailbox/NM?max=100", method="GET")))[2]:
            ids = [each["id"] for each in json.loads(body)["messages"]]
            acknowledgment = request("/mailbox/NM/ack", json.dumps({"ids": ids}).encode())
            assert (await mailbox.send(acknowledgment))[0] == 204
            drained += len(ids)
        drained /= time.perf_counter() - started
        mailbox.close()
    say(
        "A mailbox: taken in, drained singly, and by 100",
        f"{intake:.0f}, {singly:.0f}, {drained:.0f}",
    )


def _inquiries(many):
    today = datetime.now(UTC).date()
    return (request("/ncic", population.inquiry("QW", n % many + 1, today)) for n in count())


async def distant_postgresql(folder):
    """Both are reached through the same proxy, so that they differ only by its delay."""
    from tests.support.postgres import Postgres
    from tests.support.proxy import Proxy

    postgres = Postgres()
    try:
        links = [Proxy(postgres.new_store(), delay) for delay in (0, 0.001)]
        for link in links:
            population.fill(link.direct_url, 1, 10_000)
        with rig.gateway(links[0].url) as near, rig.gateway(links[1].url) as far:
            for name, requests in (("Relays", _mail()), ("Inquiries", _inquiries(10_000))):
                turns = [
                    [await _rate(s, requests, 2) for s in (near, far)] for _ in range(2 * TURNS)
                ]
                close, distant = (median(each) for each in zip(*turns, strict=True))
                figures = f"{close:.0f}, {distant:.0f}: {distant / close:.2f}"
                say(f"{name} a second with PostgreSQL near, and 2 ms away", figures)
        say(
            "  the two round trips as measured",
            ", ".join(f"{k.ping() * 1000:.1f} ms" for k in links),
        )
    finally:
        postgres.stop()


async def _times(server):
    """The processor time under the lock, all of it, and the time that the lock was held."""
    connection = await Connection.to(server.port)
    text = (await connection.send(request("/metrics", method="GET")))[2].decode()
    connection.close()
    cpu, held = (
        float(re.search(rf"(?m)^nlets_write_lock_{name}_total (\S+)", text)[1])
        for name in ("cpu_seconds", "seconds")
    )
    return cpu, rig.processor_seconds(server), held


async def lock_share(folder):
    from tests.support.postgres import Postgres

    postgres = Postgres()
    try:
        for store, database in (
            ("SQLite", rig.fresh(folder)),
            ("PostgreSQL", postgres.new_store()),
        ):
            population.fill(database, 1, 10_000)
            with rig.gateway(database) as server:
                for name, requests in (("relay", _mail()), ("inquiry", _inquiries(10_000))):
                    await _rate(server, requests, 1)
                    before = await _times(server)
                    run = await load.closed_loop(server.port, requests, SECONDS)
                    spent = zip(await _times(server), before, strict=True)
                    locked, whole, held = ((b - a) / run.statuses[200] * 1e6 for b, a in spent)
                    figures = (
                        f"{locked / whole:.2f} ({locked:.0f} of {whole:.0f} µs; held {held:.0f} µs)"
                    )
                    say(f"Share of processor time under the lock: {name}, {store}", figures)
    finally:
        postgres.stop()


async def alert_beside_routine(folder):
    with rig.gateway(rig.fresh(folder)) as server:
        requests = _mail()
        rate = await _rate(server, requests) / 2
        idle = asyncio.Queue()
        for _ in range(64):
            idle.put_nowait(await Connection.to(server.port))

        async def send(data):
            connection = await idle.get()
            assert (await connection.send(data))[0] == 200
            idle.put_nowait(connection)

        async with asyncio.TaskGroup() as tasks:
            alerts = tasks.create_task(latency.to_a_waiting_peer(server.port, 14, 10, 30))
            started = time.perf_counter()
            for number, data in enumerate(requests):
                if alerts.done():
                    break
                await asyncio.sleep(started + number / rate - time.perf_counter())
                tasks.create_task(send(data))
        while not idle.empty():
            idle.get_nowait().close()
    say(f"Alert received, beside {rate:.0f} routine messages a second", alerts.result())
