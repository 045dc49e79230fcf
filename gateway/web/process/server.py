"""One serving process, from its start to a clean stop."""

import asyncio
import gc
import logging
import signal
import socket
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager, suppress
from functools import partial
from operator import attrgetter
from typing import Any

from aiohttp import web
from msgspec import Struct

from gateway.amber.public import areas
from gateway.config.config_file import ConfigError
from gateway.config.runtime import RuntimeConfig
from gateway.store import backup
from gateway.store.tables import codes
from gateway.store.tables.log import Endpoint, Event
from gateway.switch import recovery
from gateway.switch.clock import Clock
from gateway.switch.outbound.push import Pushers
from gateway.switch.scheduler import Scheduler
from gateway.switch.switch import Switch
from gateway.web.app import SILENT, application, public_application
from gateway.web.process.tls import TlsListener
from gateway.web.state import CLOSING

_CATCHING_UP = 3
"""Seconds that start-up waits for overdue timers; the rest are done while serving."""

_RUNNING: dict[str, Any] = {
    "access_log": None,
    "shutdown_timeout": 5,
    "auto_decompress": False,
    "keepalive_timeout": 75,
}
logger = logging.getLogger(__name__)


class ServerOptions(Struct, frozen=True):
    """What a serving process is started with."""

    runtime: RuntimeConfig
    database: str
    clock: Clock
    shared: bool = False
    """Other processes serve the same store."""
    store_name: str = ""
    """Of the store that was there at the start, so that a new worker takes no other for it."""


def listener(host: str, port: int, *, reuse_port: bool = False) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    return socket.create_server((host, port), family=family, backlog=1024, reuse_port=reuse_port)


def url_of(runtime: RuntimeConfig, port: int) -> str:
    host = runtime.config.gateway.host
    return f"{'https' if runtime.tls else 'http'}://{f'[{host}]' if ':' in host else host}:{port}"


def run(main: Coroutine[Any, Any, None]) -> None:
    try:
        import uvloop
    except ImportError:
        asyncio.run(main)
    else:
        uvloop.run(main)


@asynccontextmanager
async def serving(
    options: ServerOptions, sock: socket.socket
) -> AsyncIterator[Callable[[], Coroutine[Any, Any, None]]]:
    """Serve while the block runs. It is given the function that reloads the configuration."""
    loop = asyncio.get_running_loop()
    switch = Switch(
        options.runtime,
        options.database,
        options.clock,
        shared=options.shared,
        name=options.store_name,
    )
    if await switch.store.read(backup.is_restored):
        await switch.commit(recovery.recover)
    await switch.store.read(codes.imported)
    app = application(switch)
    sites = [(app, sock, attrgetter("tls"))]
    if port := options.runtime.config.public.port:
        second = listener(options.runtime.config.gateway.host, port, reuse_port=options.shared)
        sites.append((public_application(app), second, attrgetter("public_tls")))
    switch.listening_url = url_of(options.runtime, sites[-1][1].getsockname()[1])
    runners = [web.AppRunner(each, **_RUNNING) for each, _, _ in sites]
    for runner in runners:
        await runner.setup()
    pushers, scheduler = Pushers(switch, shared=options.shared), Scheduler(switch)
    reloading = asyncio.Lock()

    def connection(runner: web.AppRunner) -> asyncio.Protocol:
        assert runner.server is not None
        protocol = runner.server()
        app[SILENT].add(protocol)
        loop.call_later(switch.runtime.config.gateway.receive_seconds, drop_if_silent, protocol)
        return protocol

    def drop_if_silent(protocol: web.RequestHandler) -> None:
        if protocol in app[SILENT]:
            app[SILENT].discard(protocol)
            protocol.force_close()

    async def reload() -> None:
        async with reloading:
            await _reload(switch, options.runtime)
        pushers.reloaded()
        switch.wakeups.wake(None)

    with suppress(TimeoutError):
        await asyncio.wait_for(scheduler.caught_up.wait(), _CATCHING_UP)
    servers: list[TlsListener | asyncio.Server] = []
    for runner, (_, listening, context_of) in zip(runners, sites, strict=True):
        accept = partial(connection, runner)
        if options.runtime.tls:
            servers.append(TlsListener(listening, accept, lambda: switch.runtime, context_of))
        else:
            servers.append(await loop.create_server(accept, sock=listening, backlog=1024))
    try:
        yield reload
    finally:
        for server in servers:
            server.close()
        app[CLOSING].set()
        switch.wakeups.wake(None)
        await asyncio.gather(*(runner.cleanup() for runner in runners))
        await scheduler.close()
        await pushers.close()
        await switch.close()


async def _reload(switch: Switch, listening: RuntimeConfig) -> None:
    outcome = "done"
    try:
        runtime = await asyncio.to_thread(listening.read_again)
        switch.runtime = runtime
        logger.info("the configuration was reloaded", extra={"peers": len(runtime.peers)})
    except (ConfigError, OSError) as error:
        outcome = "refused"
        about = {"faults": error.faults if isinstance(error, ConfigError) else [str(error)]}
        logger.error("the reload was refused; the old configuration stays", extra=about)
    event = Event("gateway", "", Endpoint.SIGNAL, "reload", outcome=outcome)
    await switch.audit(event, required=False)


async def until_stopped(
    options: ServerOptions, sock: socket.socket, on_ready: Callable[[], None]
) -> None:
    loop, stop = asyncio.get_running_loop(), asyncio.Event()
    reloads: set[asyncio.Task[None]] = set()
    for number in (signal.SIGINT, signal.SIGTERM):
        loop.add_signal_handler(number, stop.set)
    areas.load_tables()
    async with serving(options, sock) as reload:

        def on_hangup() -> None:
            reloads.add(task := asyncio.create_task(reload()))
            task.add_done_callback(reloads.discard)

        loop.add_signal_handler(signal.SIGHUP, on_hangup)
        # What is loaded by now stays for good, so the collector need not look at it again.
        gc.freeze()
        # Waiting messages hold many objects and leave few cycles.
        gc.set_threshold(20_000)
        on_ready()
        await stop.wait()
    logger.info("stopped")
