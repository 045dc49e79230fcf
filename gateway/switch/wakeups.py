"""Waking those who wait for mail."""

import asyncio
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from gateway.store.async_store import Mail

Queue = tuple[str, str | None]
"""A peer, and one of its mailboxes or all of them."""


class MailWakeups:
    """The collectors and pushers of this process that wait on a queue."""

    def __init__(self) -> None:
        self._listeners: dict[Queue, set[asyncio.Event]] = {}
        self._counts = Counter[str]()

    def wake(self, mail: Mail) -> None:
        woken = self._listeners if mail is None else [*mail, *((peer, None) for peer, _ in mail)]
        for queue in woken:
            for wakeup in self._listeners.get(queue, ()):
                wakeup.set()

    def listeners_of(self, peer: str) -> int:
        return self._counts[peer]

    @contextmanager
    def listening(self, peer: str, mailbox: str | None) -> Iterator[asyncio.Event]:
        """Listen first and look second, and nothing can slip in between."""
        wakeup, queue = asyncio.Event(), (peer, mailbox)
        self._listeners.setdefault(queue, set()).add(wakeup)
        self._counts[peer] += 1
        try:
            yield wakeup
        finally:
            self._counts[peer] -= 1
            self._listeners[queue].remove(wakeup)
            if not self._listeners[queue]:
                del self._listeners[queue]


async def woken_within(wakeup: asyncio.Event, seconds: float) -> bool:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await wakeup.wait()
    is_woken = wakeup.is_set()
    wakeup.clear()
    return is_woken
