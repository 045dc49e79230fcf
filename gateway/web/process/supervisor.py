"""Several serving processes on one port, under a parent that restarts any that dies."""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from multiprocessing.synchronize import Semaphore

from msgspec.structs import replace

from gateway.config.config_file import ConfigError
from gateway.web.process import server
from gateway.web.process.server import ServerOptions

_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)

logger = logging.getLogger(__name__)


def _work(options: ServerOptions, port: int, ready: Semaphore, parent: int) -> None:
    for number in _SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    # A hang-up stays pending until the worker can reload, or it would keep the old peers.
    signal.pthread_sigmask(signal.SIG_SETMASK, [signal.SIGHUP])

    def on_ready() -> None:
        signal.pthread_sigmask(signal.SIG_SETMASK, [])
        ready.release()

    def stop_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=stop_with_parent, daemon=True).start()
    sock = server.listener(options.runtime.config.gateway.host, port, reuse_port=True)
    server.run(server.until_stopped(options, sock, on_ready))


def supervise(options: ServerOptions, port: int, count: int, on_ready: Callable[[], None]) -> None:
    context = multiprocessing.get_context("fork")
    ready = context.Semaphore(0)
    workers: list[BaseProcess] = []
    is_stopping = False

    def start() -> BaseProcess:
        # A child drops any signal that comes before it has handlers of its own.
        signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)
        worker = context.Process(target=_work, args=(options, port, ready, os.getpid()))
        worker.start()
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _SIGNALS)
        return worker

    def pass_on(number: int, frame: object) -> None:
        nonlocal is_stopping, options
        is_stopping |= number != signal.SIGHUP
        if number == signal.SIGHUP:
            # A worker that is restarted later must have the peers of now.
            with suppress(ConfigError):
                options = replace(options, runtime=options.runtime.read_again())
        for worker in workers:
            if worker.pid and worker.exitcode is None:
                os.kill(worker.pid, number)

    for number in _SIGNALS:
        signal.signal(number, pass_on)
    workers += (start() for _ in range(count))
    if all(ready.acquire(timeout=30) for _ in workers):
        on_ready()
    while not is_stopping:
        wait([worker.sentinel for worker in workers], 1)
        for position, worker in enumerate(workers):
            if worker.exitcode is not None and not is_stopping:
                logger.error("a worker died, and is restarted", extra={"code": worker.exitcode})
                time.sleep(1)
                workers[position] = start()
    for worker in workers:
        worker.terminate()
        worker.join()
