"""A recipient who is taking alerts goes before new messages, for a moment.

Messages come in side by side and are committed in groups, but a recipient takes them one at a
time, with a commit for each. On a busy gateway it would get one for each group, and fall behind.
"""

import asyncio
import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from gateway.switch.wakeups import Queue, woken_within

_ITS_OWN_TIME = 0.003
"""Seconds that a recipient may take between two steps. Waiting would not help a distant one."""
_MAX_HOLD_SECONDS = 0.04
_GONE = 1
"""Seconds after which a recipient that has not come back is forgotten."""


class InboundBacklog:
    """What has come in and has no answer yet: the whole messages, and the bytes of all."""

    messages = size = 0


class Backpressure:
    """Holds new messages back while a recipient is taking alerts."""

    def __init__(self) -> None:
        self._claims: dict[Queue, float] = {}
        """Who is taking alerts, and until when it is waited for."""
        self._changed = asyncio.Event()
        self._in_order = asyncio.Lock()
        self._hold_ends = 0.0
        self._held = 0

    def taking(self, queue: Queue, *, alert: bool) -> None:
        if alert:
            self._claims[queue] = time.monotonic() + _ITS_OWN_TIME
        elif self._claims.pop(queue, None):
            self._changed.set()

    @contextmanager
    def step(self, queue: Queue) -> Iterator[None]:
        """The gateway's part of a look or an acknowledgment, which is not the recipient's time."""
        if queue in self._claims:
            self._claims[queue] = math.inf
        try:
            yield
        finally:
            if queue in self._claims:
                self.taking(queue, alert=True)
                self._changed.set()

    async def given(self) -> None:
        """All who are held go on together, and so share a commit."""
        if not (self._claims or self._held):
            return
        if not self._held:
            now = time.monotonic()
            self._claims = {queue: end for queue, end in self._claims.items() if end > now - _GONE}
            self._hold_ends = now + _MAX_HOLD_SECONDS
        self._held += 1
        try:
            async with self._in_order:
                while (left := self._left()) > 0:
                    await woken_within(self._changed, left)
        finally:
            self._held -= 1

    def _left(self) -> float:
        return min(max(self._claims.values(), default=0), self._hold_ends) - time.monotonic()
