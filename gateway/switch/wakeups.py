"""Waking those who wait for mail."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from gateway.store.async_store import Mail

Queue = tuple[str, str | None]
"""A peer, and one of its mailboxes or all of them."""


class MailWakeups:
    def __init__(self) -> None:
        self._listeners: dict[Queue, set[asyncio.Event]] = {}

    def ring(self, mail: Mail) -> None:
        rung = (
            list(self._listeners) if mail is None else [*mail, *((peer, None) for peer, _ in mail)]
        )
        for queue in rung:
            for bell in self._listeners.get(queue, ()):
                bell.set()

    @contextmanager
    def listening(self, peer: str, mailbox: str | None) -> Iterator[asyncio.Event]:
        """Listen first and look second, and nothing can slip in between."""
        bell, queue = asyncio.Event(), (peer, mailbox)
        self._listeners.setdefault(queue, set()).add(bell)
        try:
            yield bell
        finally:
            self._listeners[queue].remove(bell)
            if not self._listeners[queue]:
                del self._listeners[queue]


async def rings_within(bell: asyncio.Event, seconds: float) -> bool:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await bell.wait()
    has_rung = bell.is_set()
    bell.clear()
    return has_rung
