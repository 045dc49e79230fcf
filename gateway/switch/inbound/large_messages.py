"""Large messages on their way in and out, in such a way that no small one waits for them.

Python runs one thread at a time, and cannot be interrupted while it copies or scans one value. So
this work is done in other threads than the loop's and the writer's, and a piece at a time.
"""

import asyncio
from codecs import iterdecode
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial
from typing import TypeVar

from gateway.background import Background
from gateway.store.async_store import Store
from gateway.store.backends.base import StoreError
from gateway.store.session import Session
from gateway.store.tables import blobs

T = TypeVar("T")

LARGE = 2**16
"""Above this many bytes, work on a message leaves the event loop."""
STORED_AHEAD = 2**19
"""Above this, a message would make its commit slow for the others in it."""
_HUGE = 2**21


class _Lane:
    """Its messages go one at a time, lest they fill the memory or crowd out the small."""

    def __init__(self) -> None:
        self.lock = asyncio.Lock()
        self.thread = Background(1, "lane")


class LargeMessages:
    """Runs the work on large messages in threads of its own."""

    def __init__(self, store: Store) -> None:
        self._store = store
        # Two, so that an alert with a photo does not wait behind a huge message.
        self._lanes = _Lane(), _Lane()

    def close(self) -> None:
        for lane in self._lanes:
            lane.thread.shutdown(wait=False)

    async def run(self, size: int, work: Callable[[], T]) -> T:
        if size <= LARGE:
            return work()
        lane = self._lanes[size > _HUGE]
        async with lane.lock:
            return await lane.thread.run(work)

    async def store_ahead(
        self, size: int, values: Mapping[str, bytes | str], now: datetime
    ) -> None:
        """A part to a commit. They are inert until the message's own commit refers to them."""
        lock = self._lanes[size > _HUGE].lock
        must_wait = lock.locked()
        async with lock:
            if must_wait and self._store.is_failing:
                # Or each in the lane would wait out a deadline of its own.
                raise StoreError("the store is failing")
            for digest, value in values.items():
                for number, part in blobs.parts(value):
                    put = partial(blobs.put_part, digest=digest, number=number, part=part, now=now)
                    await self._store.write(put)

    async def restored(self, parts: list[str], quoted: Callable[[str], str]) -> bytes:
        """Every second part is a digest, to be replaced by the text that it names."""
        if len(parts) == 1:
            return parts[0].encode()

        def whole(session: Session) -> bytes:
            pieces = [parts[0].encode()]
            for digest, after in zip(parts[1::2], parts[2::2], strict=True):
                texts = iterdecode(blobs.parts_of(session, digest), "utf-8")
                pieces += [*(quoted(text).encode() for text in texts), after.encode()]
            return b"".join(pieces)

        def unless_huge(session: Session) -> bytes:
            size = sum(blobs.most_bytes(session, digest) for digest in parts[1::2])
            return whole(session) if size <= _HUGE else b""

        return await self._store.read(unless_huge) or await self._store.read_slow(whole)
