"""How soon an alert is with its recipients, also while the gateway has heavy work in hand."""

import asyncio
import json
import re
import socket
import time
from contextlib import suppress
from itertools import islice
from random import Random

from aiohttp import web

from benchmarks import population, rig
from benchmarks.load import Connection, percentile, request
from benchmarks.rig import say

_ALERT_ID = re.compile(rb"AmberAlertID>([^<]+)")
_MESSAGE_ID = re.compile(rb"Message-Id: (\S+)", re.IGNORECASE)

EASY_RATE = 40
"""Alerts a second beside other work: few enough that they do not mainly wait for each other."""


async def _singly(mailbox):
    """The messages of one poll, and the request that acknowledges them."""
    _, head, body = await mailbox.send(request("/mailbox/AZ?wait=30", method="GET"))
    return [body], request(f"/mailbox/AZ/{_MESSAGE_ID.search(head)[1].decode()}", method="DELETE")


async def _in_batches(mailbox):
    _, _, body = await mailbox.send(request("/mailbox/AZ?wait=30&max=100", method="GET"))
    messages = json.loads(body)["messages"]
    ids = json.dumps({"ids": [each["id"] for each in messages]}).encode()
    return [each["body"].encode() for each in messages], request("/mailbox/AZ/ack", ids)


async def to_a_waiting_peer(port, seed, rate=EASY_RATE, seconds=15, poll=_singly):
    """Until the peer's long poll has each alert: from its acceptance, and from when it was due.

    The second takes in the first, and any wait before the gateway has looked at the alert.
    """
    alerts = list(islice(population.alerts(seed), seconds * rate + 1))
    due, accepted, received = {}, {}, {}
    mailbox, *senders = [await Connection.to(port) for _ in range(17)]
    idle = asyncio.Queue()
    for sender in senders:
        idle.put_nowait(sender)

    async def send(alert):
        sender = await idle.get()
        assert (await sender.send(request("/nlets", alert)))[0] == 200
        accepted[_ALERT_ID.search(alert)[1]] = time.perf_counter()
        idle.put_nowait(sender)

    async def collect(many):
        while many:
            bodies, acknowledgment = await poll(mailbox)
            received.update((_ALERT_ID.search(each)[1], time.perf_counter()) for each in bodies)
            assert (await mailbox.send(acknowledgment))[0] == 204
            many -= len(bodies)

    await send(alerts.pop())
    await collect(1)
    async with asyncio.timeout(seconds + 60), asyncio.TaskGroup() as tasks:
        tasks.create_task(collect(len(alerts)))
        started = time.perf_counter()
        for number, alert in enumerate(alerts):
            moment = started + number / rate
            await asyncio.sleep(moment - time.perf_counter())
            due[_ALERT_ID.search(alert)[1]] = moment
            tasks.create_task(send(alert))
    for connection in (mailbox, *senders):
        connection.close()
    figures = []
    for name, starts in (("accepted", accepted), ("sent", due)):
        waits = [received[each] - starts[each] for each in due]
        p50, p99 = percentile(waits, 0.5), percentile(waits, 0.99)
        figures.append(f"from {name}: p50 {p50:.1f} ms, p99 {p99:.1f} ms")
    return "; ".join(figures)


async def while_busy(port, seed, requests, pause=0.0):
    """The same, while one other client sends these without a break."""
    connection, done = await Connection.to(port), 0

    async def keep_busy():
        nonlocal done
        for data in requests:
            assert (await connection.send(data))[0] == 200
            done += 1
            await asyncio.sleep(pause)

    other = asyncio.create_task(keep_busy())
    figures = await to_a_waiting_peer(port, seed)
    other.cancel()
    with suppress(asyncio.CancelledError):
        await other
    connection.close()
    return f"{figures} ({done} of them)"


async def waiting_peer(folder):
    photo = b"\xff\xd8\xff" + Random(0).randbytes(15 * 2**20 * 3 // 4)
    large = [
        request(
            "/nlets",
            population.with_photo(each.replace(b">AZ</nh2", b">UT</nh2"), photo + b"%d" % number),
        )
        for number, each in enumerate(islice(population.alerts(12), 20))
    ]
    with rig.gateway(rig.fresh(folder)) as server:
        for seed, poll in enumerate((_singly, _in_batches) * 3, 40):
            figures = await to_a_waiting_peer(server.port, seed, 100, poll=poll)
            say(f"Alert received, at 100 a second,{poll.__name__.replace('_', ' ')}", figures)
        say(f"Alert received, at {EASY_RATE} a second", await to_a_waiting_peer(server.port, 46))
        say(
            "  beside a 15 MiB alert every second or so",
            await while_busy(server.port, 11, large, 0.5),
        )
        say("  peak memory in that", f"{rig.megabytes(server, 'VmHWM'):.0f} MB")


async def sixty_peers(folder):
    arrivals = asyncio.Queue()

    async def receive(pushed):
        await pushed.read()
        arrivals.put_nowait(time.perf_counter())
        return web.Response()

    app = web.Application()
    app.router.add_post("/{peer}", receive)
    runner = web.AppRunner(app, access_log=None)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0).start()
    # It takes connections and never answers, which is the slowest way to be dead.
    with socket.create_server(("127.0.0.1", 0)) as hung:
        for dead in (0, 1):
            ports = [hung.getsockname()[1]] * dead + [runner.addresses[0][1]] * (60 - dead)
            peers = (
                rig.peer(f"p{n}", receives=["AZ"], push_url=f"http://127.0.0.1:{port}/{n}")
                for n, port in enumerate(ports)
            )
            config = rig.config(folder, rig.peer("sender", sends_as=["AZ*"]), *peers)
            with rig.gateway(rig.fresh(folder), "--config", config) as server:
                sender, spans = await Connection.to(server.port), []
                for alert in islice(population.alerts(13), 10):
                    started = time.perf_counter()
                    await sender.send(request("/nlets", alert, token="sender"))
                    async with asyncio.timeout(30):
                        spans.append(
                            max([await arrivals.get() for _ in range(60 - dead)]) - started
                        )
                    await asyncio.sleep(0.2)
                sender.close()
            say(
                f"One alert pushed to 60 peers, {dead} of them dead",
                f"median {percentile(spans, 0.5):.0f} ms, worst {1000 * max(spans):.0f} ms",
            )
    await runner.cleanup()
