"""A load generator for loopback that costs far less than what it measures."""

import asyncio
import re
import time
from collections import Counter
from dataclasses import dataclass, field

_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


def request(path, body=b"", method="POST", token=""):
    credentials = f"Authorization: Bearer {token}\r\n" if token else ""
    head = f"{method} {path} HTTP/1.1\r\nHost: 127.0.0.1\r\n{credentials}"
    return f"{head}Content-Length: {len(body)}\r\n\r\n".encode() + body


class Connection:
    @classmethod
    async def to(cls, port):
        self = cls()
        self.reader, self.writer = await asyncio.open_connection("127.0.0.1", port)
        return self

    async def send(self, data):
        """The status, the head and the body."""
        self.writer.write(data)
        head = await self.reader.readuntil(b"\r\n\r\n")
        length = _LENGTH.search(head)
        return int(head[9:12]), head, await self.reader.readexactly(int(length[1]) if length else 0)

    def close(self):
        self.writer.close()


@dataclass
class Run:
    statuses: Counter = field(default_factory=Counter)
    latencies: list = field(default_factory=list)
    seconds: float = 0
    generator_share: float = 0
    """Of one core."""

    @property
    def rate(self):
        return self.statuses[200] / self.seconds


def percentile(seconds, share):
    """In milliseconds."""
    return 1000 * sorted(seconds)[min(int(share * len(seconds)), len(seconds) - 1)]


async def closed_loop(port, requests, seconds, connections=32):
    """Each connection sends its next request as soon as the last is answered."""
    run, requests = Run(), iter(requests)
    opened = [await Connection.to(port) for _ in range(connections)]
    started, cpu = time.perf_counter(), time.process_time()

    async def drive(connection):
        for data in requests:
            sent = time.perf_counter()
            status, _, _ = await connection.send(data)
            run.latencies.append(time.perf_counter() - sent)
            run.statuses[status] += 1
            if sent - started > seconds:
                break
        connection.close()

    await asyncio.gather(*map(drive, opened))
    run.seconds = time.perf_counter() - started
    run.generator_share = (time.process_time() - cpu) / run.seconds
    return run
