"""`serve`."""

import logging
import os
import signal
import socket
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import click

from gateway.cli import options
from gateway.cli.options import MisuseError

logger = logging.getLogger("gateway")


def _start(text: str | None) -> datetime | None:
    try:
        start = datetime.fromisoformat(text) if text else None
    except ValueError:
        raise MisuseError("--now must be an ISO time, such as 2027-01-31T09:00:00Z") from None
    # Dates are reckoned years back and ahead of it, which fails at the calendar's ends.
    if start and not 1970 <= start.year < 3000:
        raise MisuseError("--now must lie in the years 1970 to 2999")
    return start.replace(tzinfo=UTC) if start and start.tzinfo is None else start


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8080, help="0 picks a free one.")
@options.database
@click.option("--config", type=options.FILE, help="Without it, a sandbox on loopback.")
@click.option("--workers", type=click.IntRange(1, 64), default=1, help="Serving processes.")
@click.option("--now", metavar="ISO-TIME", help="Start a sandbox's clock at this time.")
def serve(port: int, database: str, config: Path | None, workers: int, now: str | None) -> None:
    """Run the gateway."""
    if now and config:
        raise MisuseError("--now is for a sandbox only, and cannot go with --config")
    # Until the gateway is ready to reload, a hang-up would end it.
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    if workers == 1:
        _serve(port, database, config, workers, _start(now))
        return
    # prometheus-client adds up the workers' counters if it finds this when it is imported.
    with tempfile.TemporaryDirectory(prefix="nlets-metrics-") as folder:
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = folder
        _serve(port, database, config, workers, _start(now))


def _serve(
    port: int, database: str, config: Path | None, count: int, start: datetime | None
) -> None:
    from gateway.store.async_store import name_of
    from gateway.store.backends import sqlite
    from gateway.store.backends.base import StoreError, is_postgresql
    from gateway.switch.clock import Clock
    from gateway.web.process import logs, server, supervisor

    runtime = options.runtime_from(config)

    def listening(number: int) -> socket.socket:
        try:
            return server.listener(runtime.config.gateway.host, number)
        except OSError as error:
            raise MisuseError(f"cannot listen on port {number}: {error.strerror}") from None

    sock = listening(port)
    if runtime.config.public.port:
        listening(runtime.config.public.port).close()
    with options.as_misuse(StoreError, OSError):
        name = name_of(database)
        if not is_postgresql(database):
            sqlite.claim(database)
    logs.configure()
    port = sock.getsockname()[1]
    shared = count > 1 or is_postgresql(database)
    serving = server.ServerOptions(runtime, database, Clock(start), shared, name)

    def announce() -> None:
        mode = "sandbox" if runtime.is_sandbox else "configured"
        logger.info("ready", extra={"url": server.url_of(runtime, port), "mode": mode})

    if count == 1:
        server.run(server.until_stopped(serving, sock, announce))
    else:
        sock.close()
        supervisor.supervise(serving, port, count, announce)
