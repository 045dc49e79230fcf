"""From a coordinator's approval to the last channel."""

import asyncio
import time
from base64 import b64encode
from statistics import median

from click.testing import CliRunner

from benchmarks import rig
from benchmarks.load import Connection, request
from benchmarks.rig import say
from gateway.cli import main
from gateway.store.session import opened
from gateway.store.tables import alerts

ALERTS = 10


async def approval_to_channels(folder):
    """The command runs in this process, so that Python's start is not counted."""
    from tests.support import channels, messages
    from tests.support.peers import Target

    fema, smtp = channels.Ipaws(channels.rsa_identity(folder)), channels.MailServer()
    ipaws, signs, database = Target(fema), Target(), rig.fresh(folder)
    tables = channels.ipaws(ipaws.url), channels.email(smtp.url), channels.webhook(signs.url)
    sender = rig.peer("az", sends_as=["AZ*"], receives=["AZ*"])
    config, waits = rig.config(folder, sender, '[public]\napproval = "all"\n', *tables), []
    with rig.gateway(database, "--config", config) as server:
        connection = await Connection.to(server.port)
        for n in range(ALERTS):
            photo = b64encode(messages.image(side=800 + n)).decode()
            child = messages.child(born=f"{2012 + n}-06-07", photo=photo)
            alert = messages.alert(messages.vehicle(), child, id=f"26-{n}").encode()
            assert (await connection.send(request("/nlets", alert, token="az")))[0] == 200
            with opened(str(database)) as session, session.reading():
                [case] = alerts.awaiting(session)
            started = time.perf_counter()
            arguments = "alerts", "approve", case.number, "--db", database, "--config", config
            assert CliRunner().invoke(main, list(map(str, arguments))).exit_code == 0
            async with asyncio.timeout(20):
                while min(len(fema.sounded), len(smtp.taken), len(signs.seen)) <= n:
                    await asyncio.sleep(0.002)
            waits.append((time.perf_counter() - started) * 1000)
        connection.close()
    for each in (ipaws, signs, smtp):
        each.close()
    figures = f"{median(waits):.0f} ms, {max(waits):.0f} ms"
    say("Approval to the last of three channels: median, and worst", figures)
