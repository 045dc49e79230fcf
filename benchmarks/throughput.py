"""Alerts a second, against the floor and the baseline; other messages; and overload."""

from datetime import UTC, datetime
from itertools import count, cycle, islice
from random import Random
from statistics import median

from cryptography import x509

from benchmarks import load, population, rig
from benchmarks.rig import say
from gateway.formats.xml.signatures import Signer

TURNS, SECONDS = 15, 6


def _requests(seed, many, token=""):
    return [
        load.request("/nlets", each, token=token) for each in islice(population.alerts(seed), many)
    ]


async def _rate(server, requests, warming=1, seconds=SECONDS):
    """After warming up on other messages."""
    requests = iter(requests)
    await load.closed_loop(server.port, requests, warming)
    run = await load.closed_loop(server.port, requests, seconds)
    assert set(run.statuses) == {200}, run.statuses
    return run


async def alerts_a_second(folder):
    requests = _requests(1, 30_000)
    with (
        rig.bare_server("lxml", rig.fresh(folder)) as floor,
        rig.bare_server("xmlschema", rig.fresh(folder)) as baseline,
        rig.gateway(rig.fresh(folder), source=rig.release(folder)) as release,
        rig.gateway(rig.fresh(folder)) as gateway,
    ):
        # Only the gateway would know an alert that it has seen before.
        servers = {
            "floor (lxml)": (floor, cycle(requests)),
            "baseline (xmlschema)": (baseline, cycle(requests)),
            "the first release": (release, iter(requests)),
            "gateway": (gateway, iter(requests)),
        }
        runs = {name: [] for name in servers}
        # In short turns, so that a slow spell of the machine falls on all alike.
        for _ in range(TURNS):
            for name, (server, its_requests) in servers.items():
                runs[name].append(await _rate(server, its_requests, 0.2, 1.5))
    rates = {name: median(run.rate for run in each) for name, each in runs.items()}
    for name, each in runs.items():
        spread = f"{min(r.rate for r in each):.0f} to {max(r.rate for r in each):.0f}"
        busiest = max(run.generator_share for run in each)
        say(
            f"Alerts a second: {name}",
            f"{rates[name]:.0f} ({spread}; generator at {busiest:.0%} of a core)",
        )
    floor, baseline, release, gateway = rates.values()
    say(
        "  gateway against the floor, the baseline and the release",
        f"{gateway / floor:.2f}, {gateway / baseline:.1f}, {gateway / release:.2f}",
    )


async def other_messages(folder):
    """What most of a switch's traffic is, and an alert as it usually comes."""
    database, today = rig.fresh(folder), datetime.now(UTC).date()
    population.fill(database, 1, 100_000)
    photo = b"\xff\xd8\xff" + Random(0).randbytes(100_000)
    kinds = {
        "Administrative messages relayed a second": (
            load.request("/nlets", population.mail(number)) for number in count()
        ),
        "QW inquiries a second, each a hit among 100,000 records": (
            load.request("/ncic", population.inquiry("QW", number % 100_000 + 1, today))
            for number in count()
        ),
        "Alerts a second, each with a photo of 100 kB": (
            load.request("/nlets", population.with_photo(alert, photo + b"%d" % number))
            for number, alert in enumerate(population.alerts(6))
        ),
    }
    with rig.gateway(database) as server:
        for name, requests in kinds.items():
            run = await _rate(server, requests)
            say(name, f"{run.rate:.0f} (generator at {run.generator_share:.0%} of a core)")


async def signed(folder):
    certificate, key = rig.key_pair(folder)
    signer = Signer(key, x509.load_pem_x509_certificate(certificate))
    requests = [
        load.request("/nlets", signer.sign(each), token="sender")
        for each in islice(population.alerts(2), 5000)
    ]
    config = rig.config(
        folder,
        '[signing]\ncertificate = "own.pem"\nkey = "own.key"\n',
        rig.peer(
            "sender",
            sends_as=["AZ*"],
            receives=["*"],
            require_signature=True,
            signing_certificates=["own.pem"],
        ),
    )
    with rig.gateway(rig.fresh(folder), "--config", config) as server:
        say(
            "Alerts a second, verified and with signed replies (RSA-2048)",
            f"{(await _rate(server, requests)).rate:.0f}",
        )


async def two_workers(folder):
    with rig.gateway(rig.fresh(folder), "--workers", 2) as server:
        say(
            "Alerts a second, --workers 2",
            f"{(await _rate(server, _requests(3, 20_000))).rate:.0f}",
        )


async def postgresql(folder):
    from tests.support.postgres import Postgres

    postgres = Postgres()
    try:
        with rig.gateway(postgres.new_store()) as server:
            say(
                "Alerts a second, PostgreSQL on the same machine",
                f"{(await _rate(server, _requests(4, 20_000))).rate:.0f}",
            )
    finally:
        postgres.stop()


async def overload(folder):
    with rig.gateway(rig.fresh(folder)) as server:
        run = await load.closed_loop(server.port, _requests(5, 30_000), SECONDS, connections=900)
        statuses = ", ".join(f"{n} of {status}" for status, n in sorted(run.statuses.items()))
        say(
            "Overload by 900 connections",
            f"{statuses}; peak {rig.megabytes(server, 'VmHWM'):.0f} MB",
        )
