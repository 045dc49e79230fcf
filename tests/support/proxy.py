"""A link to the tests' own PostgreSQL, which can be slow or fall silent."""

import asyncio
import threading
from concurrent.futures import Future
from timeit import timeit

import psycopg
from psycopg.conninfo import conninfo_to_dict


def address_of(url):
    """The folder of the server's socket, and its port."""
    settings = conninfo_to_dict(url)
    return settings["host"], int(settings.get("port", 5432))


class Proxy:
    """While `is_silent`, it takes connections and bytes, and passes nothing on.

    After `fail_over`, that holds for the connections that were open then.
    """

    def __init__(self, url, one_way_seconds=0.0):
        folder, port = address_of(url)
        self.path, self.delay = f"{folder}/.s.PGSQL.{port}", one_way_seconds
        self.direct_url = url
        self.is_silent, self.round_trips, self._failovers = False, 0, 0
        ready = Future()
        threading.Thread(target=lambda: asyncio.run(self._serve(ready)), daemon=True).start()
        self.port = ready.result(10)
        options = url.partition("options=")[2]
        self.url = f"postgresql://postgres@127.0.0.1:{self.port}/postgres?options={options}"

    async def _serve(self, ready):
        self._loop, self._stop = asyncio.get_running_loop(), asyncio.Event()
        server = await asyncio.start_server(self._connected, "127.0.0.1", 0)
        ready.set_result(server.sockets[0].getsockname()[1])
        await self._stop.wait()
        server.close()

    async def _connected(self, reader, writer):
        is_asked, failovers = False, self._failovers

        async def pass_on(source, sink, asks):
            nonlocal is_asked
            while (data := await source.read(2**20)) and not sink.is_closing():
                self.round_trips += asks and not is_asked
                is_asked = asks
                if self.is_silent or failovers != self._failovers:
                    continue
                if self.delay:
                    self._loop.call_later(self.delay, sink.write, data)
                else:
                    sink.write(data)
            self._loop.call_later(2 * self.delay, sink.close)

        try:
            its_reader, its_writer = await asyncio.open_unix_connection(self.path)
            both = pass_on(reader, its_writer, True), pass_on(its_reader, writer, False)
            await asyncio.gather(*both)
        except (OSError, asyncio.CancelledError):
            writer.close()

    def fail_over(self):
        self._failovers += 1

    def ping(self):
        """The seconds of one round trip."""
        with psycopg.connect(self.url, autocommit=True) as connection:
            return timeit(lambda: connection.execute(""), number=200) / 200

    def close(self):
        self._loop.call_soon_threadsafe(self._stop.set)
