"""Pushing to peers: one link a peer, so that a dead peer delays no other."""

import asyncio
import time
from contextlib import suppress
from datetime import timedelta
from functools import partial
from secrets import token_hex

import aiohttp

from gateway.store.backends.base import StoreError
from gateway.store.session import Session
from gateway.store.tables import leases
from gateway.switch.outbound import parking
from gateway.switch.outbound.link import Link
from gateway.switch.switch import Switch
from gateway.switch.wakeups import woken_within

_GRACE = 2
"""Seconds that a stop gives the pushes under way, which would otherwise be sent twice."""
_LEASE = timedelta(seconds=6)

_MAX_HEADER_BYTES = 2**17
"""Servers behind single sign-on set cookies far beyond aiohttp's usual 8 kB."""


class Pushers:
    """The tasks that push to peers, kept in step with the configuration."""

    def __init__(self, switch: Switch, *, shared: bool) -> None:
        """`shared` says that other processes push too; then a lease picks one for each peer."""
        self.switch = switch
        self.shared = shared
        self.node = token_hex(8)
        self._leased_until = 0.0
        self._links: dict[str, Link] = {}
        self._http = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(limit=0),
            cookie_jar=aiohttp.DummyCookieJar(),
            max_line_size=_MAX_HEADER_BYTES,
            max_field_size=_MAX_HEADER_BYTES,
        )
        self._changed = asyncio.Event()
        self._keepers = [asyncio.create_task(self._keep()), asyncio.create_task(self._sweep())]

    def reloaded(self) -> None:
        self._changed.set()

    async def close(self) -> None:
        for task in self._keepers:
            task.cancel()
        with suppress(TimeoutError):
            async with asyncio.timeout(_GRACE):
                await asyncio.gather(*(link.finish() for link in self._links.values()))
        tasks = [*self._keepers, *(link.task for link in self._links.values())]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        await self._http.close()
        if self.shared and self._links:
            with suppress(StoreError, TimeoutError):
                async with asyncio.timeout(_GRACE):
                    await self.switch.store.write(partial(leases.resign, node=self.node))

    async def _keep(self) -> None:
        """Run a task for each peer that is ours to push to, and for no other."""
        while True:
            peers = self.switch.runtime.peers
            wanted = {name for name, peer in peers.items() if peer.config.push_url}
            if self.shared and wanted:
                try:
                    until = time.monotonic() + _LEASE.total_seconds()
                    async with asyncio.timeout(_LEASE.total_seconds() / 2):
                        wanted = wanted if await self.switch.store.write(self._lease) else set()
                    self._leased_until = until if wanted else 0
                except (StoreError, TimeoutError):
                    wanted = set()
            wanted &= self.switch.runtime.peers.keys()
            for name, link in list(self._links.items()):
                if name not in wanted or link.task.done():
                    self._links.pop(name).task.cancel()
            for name in wanted - self._links.keys():
                self._links[name] = Link(self.switch, name, self._http, self._is_ours)
            await woken_within(self._changed, _LEASE.total_seconds() / 4)

    def _is_ours(self) -> bool:
        """A process that was paused learns only later that another has taken over."""
        return not self.shared or time.monotonic() < self._leased_until

    async def _sweep(self) -> None:
        while True:
            if not self.switch.runtime.is_sandbox:
                with suppress(StoreError):
                    await parking.park_stranded(self.switch)
            await asyncio.sleep(min(self.switch.runtime.config.delivery.warn_after_seconds, 60))

    def _lease(self, session: Session) -> bool:
        return leases.take(session, self.node, self.switch.clock.now(), _LEASE)
