"""Real gateways on loopback: in a thread of the test, or as the installed command."""

import asyncio
import json
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Future
from datetime import UTC, datetime
from pathlib import Path

from gateway.config.runtime import RuntimeConfig
from gateway.conformance.client import Client
from gateway.switch.clock import Clock
from gateway.web.process import server

NOW = datetime(2026, 4, 13, 3, 0, tzinfo=UTC)
COMMAND = [sys.executable, "-m", "gateway"]


def run(*arguments, stdin=b"", cwd=None):
    """The command, to its end, with its output as text."""
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], input=stdin, capture_output=True, cwd=cwd, timeout=120
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    return done


def eventually(condition, seconds=20):
    """The condition's value once it is true; for what another task does in its own time."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.01)
    return value


class Caller(Client):
    """A client with the routes of the gateway as methods."""

    def nlets(self, envelope, **headers):
        data = envelope.encode() if isinstance(envelope, str) else envelope
        return self.send(data, _headers(headers))

    def ncic(self, text, **headers):
        return self.send_text(text.encode(), _headers(headers))

    def get(self, path, **headers):
        return self.request("GET", path, headers=_headers(headers))

    def mail(self, address):
        """Everything in a mailbox, each acknowledged."""
        messages = []
        while (message := self.get(f"/mailbox/{address}")).status != 204:
            assert message.status == 200, message.text
            messages.append(message)
            done = self.request("DELETE", f"/mailbox/{address}/{message.headers['message-id']}")
            assert done.status == 204
        return messages

    def notices(self, address):
        return [message.value("n2:MailMessageText") for message in self.mail(address)]

    def as_peer(self, token=None, identity=None):
        return Caller(self.url, token, self.ca, identity)

    def __init__(self, url, token=None, ca=None, identity=None):
        super().__init__(url, token, ca, identity)
        self.url, self.ca = url, ca


def _headers(named):
    return {name.replace("_", "-"): value for name, value in named.items()}


class Gateway(Caller):
    """The whole server in a thread. `now=None` gives it the machine's clock."""

    def __init__(self, database, config=None, now=NOW, ca=None, port=0, shared=False):
        self.database, self.config, self.shared = str(database), config, shared
        self.ca, self.port = ca, port
        self.start(now)

    def start(self, now=NOW):
        self.clock = Clock(now)
        plan = server.ServerOptions(
            RuntimeConfig(self.config), self.database, self.clock, self.shared
        )
        sock = server.listener("127.0.0.1", self.port)
        super().__init__(server.url_of(plan.runtime, sock.getsockname()[1]), ca=self.ca)
        ready = Future()

        async def serve():
            try:
                async with server.serving(plan, sock) as self._reload:
                    self._loop, self._stop = asyncio.get_running_loop(), asyncio.Event()
                    ready.set_result(None)
                    await self._stop.wait()
            except Exception as error:
                ready.set_exception(error)

        self._thread = threading.Thread(target=lambda: server.run(serve()), daemon=True)
        self._thread.start()
        ready.result(30)

    def stop(self):
        if self._thread.is_alive():
            self._loop.call_soon_threadsafe(self._stop.set)
            self._thread.join(30)
            assert not self._thread.is_alive()

    def restart(self, now):
        """At another time. What has fallen due is done before this returns."""
        self.stop()
        self.start(now)

    def reload(self):
        asyncio.run_coroutine_threadsafe(self._reload(), self._loop).result(30)


class Process(Caller):
    """`nlets-gateway serve`, for what only a process can show: signals, logs and kills."""

    def __init__(self, log: Path, *arguments, ca=None, **popen):
        self.log_path = log
        with log.open("wb") as output:
            command = [*COMMAND, "serve", "--port", "0", *map(str, arguments)]
            self.process = subprocess.Popen(
                command, stderr=output, stdin=subprocess.DEVNULL, **popen
            )
        eventually(lambda: self.events("ready") or self.process.poll() is not None, 60)
        assert self.process.poll() is None, log.read_text()
        super().__init__(self.events("ready")[0]["url"], ca=ca)

    def events(self, name):
        lines = [line for line in self.log_path.read_text().split("\n")[:-1] if line[:1] == "{"]
        return [entry for entry in map(json.loads, lines) if name in entry["event"]]

    def stop(self, how=signal.SIGTERM):
        if self.process.poll() is None:
            self.process.send_signal(how)
        return self.process.wait(30)
