"""Pushing to peers: one task a peer, one message at a time, so a dead peer delays no other."""

import asyncio
import io
import logging
import random
import re
from contextlib import suppress
from datetime import timedelta
from functools import partial
from secrets import token_hex
from urllib.parse import urlsplit

import aiohttp

from gateway.config.peers import KnownPeer
from gateway.formats import soap
from gateway.formats.xml.parsing import MAX_BYTES
from gateway.store.backends.base import StoreError
from gateway.store.session import Session
from gateway.store.tables import leases, outbox, shares
from gateway.store.tables.log import Endpoint, Event
from gateway.switch.handlers import record_copies
from gateway.switch.inbound.intake import Caller
from gateway.switch.outbound import mailbox
from gateway.switch.outbound.mailbox import OutboundMessage
from gateway.switch.switch import Switch
from gateway.switch.unit_of_work import UnitOfWork
from gateway.switch.wakeups import woken_within

VIA = "Nlets-Via"
TAKES_COPIES = "Nlets-Record-Copies"
"""By this header in its answer, a peer shows that it is one of our gateways."""
_REFUSED = frozenset((400, 403, 413, 415, 422))
"""The peer has read the message and will not have it; sending it again would change nothing."""
_ER = re.compile(rb"MessageKeyCodeText>\s*ER\s*<")
"""Some switches answer 200 to everything, and refuse in the body."""
_MAX_REPLY_BYTES = MAX_BYTES
_GRACE = 2
"""Seconds that a stop gives the pushes under way, which would otherwise be sent twice."""
_LEASE = timedelta(seconds=6)

logger = logging.getLogger(__name__)


class Pushers:
    """The tasks that push to peers, kept in step with the configuration."""

    def __init__(self, switch: Switch, *, shared: bool) -> None:
        """`shared` says that other processes push too; then a lease picks one for each peer."""
        self.switch = switch
        self.shared = shared
        self.node = token_hex(8)
        self._tasks: dict[str, asyncio.Task[None]] = {}
        self._http = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(limit=0), cookie_jar=aiohttp.DummyCookieJar()
        )
        self._sending: set[asyncio.Task[None]] = set()
        self._is_closing = False
        self._changed = asyncio.Event()
        self._keepers = [asyncio.create_task(self._keep()), asyncio.create_task(self._sweep())]

    def reloaded(self) -> None:
        self._changed.set()

    async def close(self) -> None:
        self._is_closing = True
        for task in self._keepers:
            task.cancel()
        if self._sending:
            await asyncio.wait(self._sending, timeout=_GRACE)
        tasks = [*self._keepers, *self._tasks.values()]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        await self._http.close()
        if self.shared and self._tasks:
            with suppress(StoreError):
                await self.switch.store.write(partial(leases.resign, node=self.node))

    async def _keep(self) -> None:
        """Run a task for each peer that is ours to push to, and for no other."""
        while True:
            peers = self.switch.runtime.peers
            wanted = {name for name, peer in peers.items() if peer.config.push_url}
            if self.shared and wanted:
                try:
                    async with asyncio.timeout(_LEASE.total_seconds() / 2):
                        wanted = wanted if await self.switch.store.write(self._lease) else set()
                except (StoreError, TimeoutError):
                    wanted = set()
            for name in self._tasks.keys() - wanted:
                self._tasks.pop(name).cancel()
            for name in wanted - self._tasks.keys():
                self._tasks[name] = asyncio.create_task(self._serve(name))
            await woken_within(self._changed, _LEASE.total_seconds() / 4)

    async def _sweep(self) -> None:
        while True:
            if not self.switch.runtime.is_sandbox:
                with suppress(StoreError):
                    await mailbox.park_stranded(self.switch)
            await asyncio.sleep(min(self.switch.runtime.config.delivery.warn_after_seconds, 60))

    def _lease(self, session: Session) -> bool:
        return leases.take(session, self.node, self.switch.clock.now(), _LEASE)

    async def _serve(self, name: str) -> None:
        failures, task = 0, self._tasks[name]
        with suppress(StoreError, aiohttp.ClientError, TimeoutError, OSError):
            await self._catch_up(self.switch.runtime.peers[name])
        with self.switch.wakeups.listening(name, None) as wakeup:
            while (peer := self.switch.runtime.peers.get(name)) and peer.config.push_url:
                outbound, least = None, 0.0
                try:
                    outbound = await mailbox.next_message(self.switch, peer, None)
                    if outbound is None:
                        await woken_within(wakeup, mailbox.LOOK_AGAIN)
                        continue
                    self._sending.add(task)
                    error, least = await self._deliver(peer, outbound)
                except StoreError:
                    error = "the store failed"
                except Exception as fault:  # One peer's task must outlive anything.
                    error = type(fault).__name__
                finally:
                    self._sending.discard(task)
                if self._is_closing:
                    return
                # A line when an outage starts and one when it ends, however many tries it takes.
                if error and not failures:
                    about = {"peer": name, "delivery": outbound and outbound.delivery.id}
                    logger.warning("a push failed", extra=about | {"cause": error})
                elif failures and not error:
                    logger.info("pushes go through again", extra={"peer": name, "tries": failures})
                failures = failures + 1 if error else 0
                if error:
                    await asyncio.sleep(max(self._back_off(failures), least))
        self._tasks.pop(name, None)

    async def _catch_up(self, peer: KnownPeer) -> None:
        """After an upgrade, ask whether the peer takes copies. Failing that, a push will show."""
        switch, config = self.switch, peer.config
        if config.public or not await switch.store.read(partial(shares.is_behind, peer=peer.name)):
            return

        def catch_up(unit: UnitOfWork) -> None:
            record_copies.catch_up(unit, peer.name)
            unit.finish(Event(peer.name, "", Endpoint.PUSH, "share"))

        async with self._http.options(
            config.push_url,
            headers={VIA: switch.runtime.ori},
            ssl=peer.push_tls or True,
            allow_redirects=False,
            timeout=aiohttp.ClientTimeout(2),
        ) as response:
            if TAKES_COPIES in response.headers:
                await switch.commit(catch_up)

    def _back_off(self, failures: int) -> float:
        limits = self.switch.runtime.config.delivery
        doubled = limits.first_retry_seconds * 2.0 ** min(failures - 1, 30)
        longest = min(doubled, limits.longest_retry_seconds)
        return random.uniform(longest / 2, longest)

    async def _deliver(self, peer: KnownPeer, outbound: OutboundMessage) -> tuple[str, float]:
        """Why it is to be tried again, if it is, and the least that the peer asks us to wait."""
        switch, sent, wait = self.switch, outbound.delivery, 0.0
        takes_copies = False
        try:
            status, answer, wait, takes_copies = await self._post(peer, outbound)
            error = "" if 200 <= status < 300 else f"HTTP {status}"
        except (aiohttp.ClientError, TimeoutError, OSError) as fault:
            status, answer, error = 0, b"", _cause(fault)
        if status in _REFUSED or (not error and _ER.search(answer)):
            reason = f"refused with {error or 'an ER'}"
            await switch.commit(partial(mailbox.park, delivery=sent, reason=reason))
            return "", 0
        if error:
            await switch.store.write(partial(outbox.note_failure, number=sent.id, error=error))
            await mailbox.age(switch, peer, error)
            return error, wait
        # The rest of the URL may hold a secret, which the audit log must not.
        host = urlsplit(peer.config.push_url).netloc.rpartition("@")[2]
        if sent.key == "MPQ" and b">MPR<" in answer:
            # Another gateway answers in its HTTP response, and the asker is waiting for that.
            key = f"answer to {outbound.message_id}"
            caller = Caller(peer, host, Endpoint.PUSH, key, (peer.name,))
            if (await switch.envelope(answer, caller)).status == 503:
                raise StoreError("the answer was not stored")

        def acknowledge(unit: UnitOfWork) -> None:
            mailbox.delivered(unit, sent, Endpoint.PUSH, host, takes_copies=takes_copies)

        with switch.backpressure.step((peer.name, None)):
            await switch.commit(acknowledge)
        return "", 0

    async def _post(
        self, peer: KnownPeer, outbound: OutboundMessage
    ) -> tuple[int, bytes, float, bool]:
        config, runtime = peer.config, self.switch.runtime
        headers = {
            "Content-Type": "application/xml; charset=utf-8",
            "Message-Id": outbound.message_id,
            "Idempotency-Key": outbound.message_id,
            VIA: ",".join(filter(None, (outbound.delivery.via, runtime.ori))),
        }
        body = outbound.document
        if config.push_token:
            headers["Authorization"] = f"Bearer {config.push_token}"
        if config.push_format == "soap":
            body = soap.request(body)
            headers |= {"Content-Type": soap.MEDIA_TYPE, "SOAPAction": f'"{soap.ACTION}"'}
        # A large message gets a second more for each megabyte.
        timeout = aiohttp.ClientTimeout(runtime.config.delivery.timeout_seconds + len(body) / 1e6)
        async with self._http.post(
            config.push_url,
            data=io.BytesIO(body),
            headers=headers,
            ssl=peer.push_tls or True,
            allow_redirects=False,
            timeout=timeout,
        ) as response:
            received = bytearray()
            while len(received) < _MAX_REPLY_BYTES and (part := await response.content.readany()):
                received += part
            answer = bytes(received)
            status = response.status
            if config.push_format == "soap":
                unwrap = partial(soap.outcome, status, answer)
                status, answer = await self.switch.large.run(len(answer), unwrap)
            wait = response.headers.get("Retry-After", "")
            takes_copies = TAKES_COPIES in response.headers and not config.public
            return status, answer, min(float(wait), 300) if wait.isdecimal() else 0, takes_copies


def _cause(fault: Exception) -> str:
    if isinstance(fault, TimeoutError):
        return "no answer in time"
    if isinstance(fault, aiohttp.ClientSSLError):
        return "TLS failed"
    if isinstance(fault, aiohttp.ClientConnectorError):
        return "cannot connect"
    return "the connection broke"
