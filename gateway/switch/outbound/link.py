"""Pushing to one peer: a window of messages in flight, acknowledged in group commits."""

import asyncio
import io
import logging
import random
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple
from urllib.parse import urlsplit

import aiohttp

from gateway.formats import soap
from gateway.formats.xml.parsing import MAX_BYTES
from gateway.store.backends.base import StoreError
from gateway.store.tables import outbox, shares
from gateway.store.tables.log import Endpoint, Event
from gateway.store.tables.outbox import WAITING, Delivery
from gateway.switch import peer_reply
from gateway.switch.handlers import record_copies
from gateway.switch.inbound.intake import Caller
from gateway.switch.inbound.large_messages import LARGE
from gateway.switch.outbound import handover, parking, to_channel
from gateway.switch.outbound.handover import LOOK_AGAIN, OutboundMessage
from gateway.switch.outbound.window import Window
from gateway.switch.peer_reply import Outcome, Verdict
from gateway.switch.switch import Switch
from gateway.switch.unit_of_work import UnitOfWork
from gateway.switch.wakeups import woken_within

VIA = "Nlets-Via"
TAKES_COPIES = "Nlets-Record-Copies"
"""By this header in its answer, a peer shows that it is one of our gateways."""
REPLY_QUEUED = "Nlets-Reply-Queued"
"""By this one, that it also sends its reply as a message."""
_LOOK_AHEAD = 8
"""Windows' worth of messages, among which to find those that need not wait for each other."""
_STILL_WAITING_SECONDS = 1
"""A message that has been in the window for longer may have been parked by an operator."""
logger = logging.getLogger(__name__)


class _Failure(NamedTuple):
    cause: str
    delivery: Delivery | None = None
    seconds: float = 0
    """The least that the peer asks us to wait."""


class Link:
    """After a failure nothing new is started. It waits, and then tries with one message."""

    def __init__(
        self, switch: Switch, name: str, http: aiohttp.ClientSession, is_ours: Callable[[], bool]
    ) -> None:
        self.switch, self.name, self._http, self._is_ours = switch, name, http, is_ours
        self._read_at: dict[int, float] = {}
        self._peer = switch.runtime.peers[name]
        self._window = Window(1)
        self._pushes: set[asyncio.Task[None]] = set()
        self._answered: list[Delivery] = []
        self._acknowledging: asyncio.Task[None] | None = None
        self._takes_copies = self._is_closing = False
        self._failure: _Failure | None = None
        self._failures = 0
        self._wakeup = asyncio.Event()
        if self._peer.channel:
            to_channel.kind_of(self._peer.channel)  # Now, and not while an alert waits.
        self.task = asyncio.create_task(self._run())

    async def finish(self) -> None:
        """Start nothing more, and see out what is under way, which would be sent twice."""
        self._is_closing = True
        await self._see_out()

    async def _see_out(self) -> None:
        while under_way := self._under_way():
            await asyncio.wait(under_way)

    def _under_way(self) -> list["asyncio.Task[None]"]:
        return [task for task in (*self._pushes, self._acknowledging) if task and not task.done()]

    async def _run(self) -> None:
        with self.switch.wakeups.listening(self.name, None) as self._wakeup:
            try:
                with suppress(StoreError, aiohttp.ClientError, TimeoutError, OSError):
                    await self._catch_up()
                while (peer := self.switch.runtime.peers.get(self.name)) and peer.config.push_url:
                    self._peer, self._failure, size = peer, None, peer.config.push_window
                    self._window = Window(size * _LOOK_AHEAD if size > 1 else 1)
                    self._read_at.clear()
                    await self._keep_filled()
                    await self._see_out()
                    if self._is_closing or not self._is_ours():
                        return
                    await self._back_off()
            finally:
                self._is_closing = True
                for task in filter(None, (*self._pushes, self._acknowledging)):
                    task.cancel()

    async def _keep_filled(self) -> None:
        """Until a push fails, or the configuration is reloaded."""
        loop, peer, window = asyncio.get_running_loop(), self._peer, self._window
        looked_afresh = loop.time()
        while self._may_push():
            # One at a time, the next is chosen once the last is stored, and from all that waits.
            if peer.config.push_window == 1 and self._under_way():
                await self._see_out()
                continue
            if afresh := loop.time() - looked_afresh >= LOOK_AGAIN:
                looked_afresh = loop.time()
            wanted, known = window.wanted(afresh=afresh), set(window.held)
            more = partial(outbox.waiting_after, peer=self.name, wanted=wanted)
            try:
                if self._failures:
                    # What cannot be noted as delivered would be sent again and again.
                    await self.switch.store.check()
                found = await self.switch.store.read_one(partial(more, public=peer.config.public))
            except StoreError:
                self._fail(_Failure("the store failed"))
                return
            window.add(found, known)
            self._read_at |= {d.id: time.monotonic() for d, _ in found if d.id not in known}
            self._start_pushes()
            await woken_within(self._wakeup, LOOK_AGAIN)

    def _may_push(self) -> bool:
        is_current = self.switch.runtime.peers.get(self.name) is self._peer
        return is_current and self._is_ours() and not (self._failure or self._is_closing)

    def _start_pushes(self) -> None:
        most = 1 if self._failures else self._peer.config.push_window
        while len(self._pushes) < most and self._may_push() and (waiting := self._window.take()):
            self._pushes.add(task := asyncio.create_task(self._push(*waiting)))
            task.add_done_callback(self._pushed)

    def _pushed(self, task: "asyncio.Task[None]") -> None:
        self._pushes.discard(task)
        self._go_on()

    def _go_on(self) -> None:
        if self._peer.config.push_window > 1:
            self._start_pushes()

    def _fail(self, failure: _Failure) -> None:
        if self._failure is None or failure.seconds > self._failure.seconds:
            self._failure = failure
        self._wakeup.set()

    async def _back_off(self) -> None:
        """A line is logged when an outage starts and when it ends, however many tries it takes."""
        if (failure := self._failure) is None:
            return
        if not self._failures:
            about = {"peer": self.name, "delivery": failure.delivery and failure.delivery.id}
            logger.warning("a push failed", extra=about | {"cause": failure.cause})
        self._failures += 1
        with suppress(StoreError):
            if failure.delivery:
                note = partial(outbox.note_failure, delivery=failure.delivery, error=failure.cause)
                await self.switch.store.write(note)
                await parking.age(self.switch, self._peer, failure.cause)
        limits = self.switch.runtime.config.delivery
        doubled = limits.first_retry_seconds * 2.0 ** min(self._failures - 1, 30)
        longest = min(doubled, limits.longest_retry_seconds)
        await asyncio.sleep(max(random.uniform(longest / 2, longest), failure.seconds))

    async def _push(self, delivery: Delivery, body: str | None) -> None:
        try:
            verdict, seconds = await self._try(delivery, body) or (None, 0.0)
            if verdict and verdict.outcome is Outcome.AGAIN:
                self._fail(_Failure(verdict.cause, delivery, seconds))
                return
            if verdict and verdict.outcome is Outcome.DELIVERED:
                self._answered.append(delivery)
                if self._acknowledging is None or self._acknowledging.done():
                    self._acknowledging = asyncio.create_task(self._acknowledge())
                return
            if verdict:
                await self.switch.commit(
                    partial(parking.park, delivery=delivery, reason=verdict.cause)
                )
                self._note_success()
            self._window.remove(delivery)
            self._wakeup.set()
        except StoreError:
            self._fail(_Failure("the store failed"))
        except Exception as fault:  # One peer's task must outlive anything.
            self._fail(_Failure(cause_of(fault), delivery))

    async def _try(self, delivery: Delivery, body: str | None) -> tuple[Verdict, float] | None:
        """None if it is no longer to be sent."""
        switch, peer = self.switch, self._peer
        if time.monotonic() - self._read_at.pop(delivery.id) > _STILL_WAITING_SECONDS:
            stored, is_paused = await switch.store.read(
                lambda s: (outbox.get(s, delivery.id), outbox.is_paused(s, self.name))
            )
            if is_paused:
                return Verdict(Outcome.AGAIN, "paused"), 0
            if stored is None or stored.state != WAITING:
                return None
        if peer.channel:
            body = await handover.body_to_send(switch, peer, delivery, body)
            return await to_channel.send(switch, peer, self._http, delivery, body) if body else None
        if (outbound := await handover.written(switch, peer, delivery, body)) is None:
            return None
        verdict, seconds = await self._post(outbound)
        if delivery.key == "MPQ" and verdict.key == "MPR":
            await self._pass_on(verdict.envelope, outbound)
        return verdict, seconds

    async def _acknowledge(self) -> None:
        """Whatever is answered during one commit goes into the next."""
        while self._answered:
            batch, self._answered = self._answered, []
            try:
                await self.switch.commit(partial(self._store_answers, batch))
            except Exception as fault:
                self._fail(_Failure(cause_of(fault)))
                continue
            self._note_success()
            for delivery in batch:
                self._window.remove(delivery)
            self._go_on()
            self._wakeup.set()

    def _note_success(self) -> None:
        if self._failures and not self._failure:
            about = {"peer": self.name, "tries": self._failures}
            logger.info("pushes go through again", extra=about)
            self._failures = 0

    def _store_answers(self, batch: list[Delivery], unit: UnitOfWork) -> None:
        handover.delivered(unit, batch, Endpoint.PUSH, self._host)
        if self._takes_copies:
            self._share(batch, self.switch.unit_of_work(unit.session))

    def _share(self, delivered: list[Delivery], unit: UnitOfWork) -> None:
        if record_copies.share(unit, self.name, delivered):
            unit.finish(Event(self.name, self._host, Endpoint.PUSH, "share"))

    @property
    def _host(self) -> str:
        """The rest of the URL may hold a secret, which the audit log must not."""
        return urlsplit(self._peer.config.push_url).netloc.rpartition("@")[2]

    async def _pass_on(self, answer: bytes, outbound: OutboundMessage) -> None:
        """A peer may answer an inquiry in its HTTP response, and the asker is waiting for that."""
        key = f"answer to {outbound.message_id}"
        caller = Caller(self._peer, self._host, Endpoint.PUSH, key, (self.name,))
        status = (await self.switch.envelope(answer, caller)).status
        if status == 503:
            raise StoreError("the answer was not stored")

        def tell(unit: UnitOfWork) -> None:
            parking.tell_of_lost_answer(unit, outbound.delivery, f"it was refused with {status}")
            unit.finish(parking.event_of(outbound.delivery, Endpoint.PUSH, self._host, "no answer"))

        if status != 200:
            await self.switch.commit(tell)

    async def _post(self, outbound: OutboundMessage) -> tuple[Verdict, float]:
        """With the seconds that the peer asks us to wait."""
        config, runtime = self._peer.config, self.switch.runtime
        headers = {
            "Content-Type": f"{outbound.media_type}; charset=utf-8",
            "Message-Id": outbound.message_id,
            "Idempotency-Key": outbound.message_id,
            VIA: ",".join(filter(None, (outbound.delivery.via, runtime.ori))),
        }
        body, is_soap = outbound.document, config.push_format == "soap"
        if config.push_token:
            headers["Authorization"] = f"Bearer {config.push_token}"
        if is_soap:
            body = soap.request(body)
            headers |= {"Content-Type": soap.MEDIA_TYPE, "SOAPAction": f'"{soap.ACTION}"'}
        # A large message gets a second more for each megabyte.
        timeout = aiohttp.ClientTimeout(runtime.config.delivery.timeout_seconds + len(body) / 1e6)
        async with self._http.post(
            config.push_url,
            data=io.BytesIO(body) if len(body) > LARGE else body,
            headers=headers,
            ssl=self._peer.push_tls or True,
            allow_redirects=False,
            timeout=timeout,
        ) as response:
            answer = bytearray()
            while len(answer) <= MAX_BYTES and (part := await response.content.readany()):
                answer += part
        said = response.headers
        judge = partial(
            peer_reply.judge, response.status, said.get("Content-Type", ""), bytes(answer)
        )
        verdict = await self.switch.large.run(len(answer), partial(judge, is_soap=is_soap))
        if verdict.outcome is not Outcome.DELIVERED:
            return verdict, peer_reply.seconds_to_wait(said, self.switch.clock.now())
        self._takes_copies = TAKES_COPIES in said and not config.public
        return Verdict(Outcome.DELIVERED) if REPLY_QUEUED in said else verdict, 0

    async def _catch_up(self) -> None:
        """After an upgrade, ask whether the peer takes copies. Failing that, a push will show."""
        switch, peer = self.switch, self._peer
        if peer.config.public or not await switch.store.read(
            partial(shares.is_behind, peer=self.name)
        ):
            return
        async with self._http.options(
            peer.config.push_url,
            headers={VIA: switch.runtime.ori},
            ssl=peer.push_tls or True,
            allow_redirects=False,
            timeout=aiohttp.ClientTimeout(2),
        ) as response:
            if TAKES_COPIES in response.headers:
                await switch.commit(partial(self._share, []))


def cause_of(fault: Exception) -> str:
    causes = (
        (StoreError, "the store failed"),
        (TimeoutError, "no answer in time"),
        (aiohttp.ClientSSLError, "TLS failed"),
        (aiohttp.ClientConnectorError, "cannot connect"),
        (aiohttp.ClientResponseError, "its answer is not HTTP"),
        ((aiohttp.ClientError, OSError), "the connection broke"),
    )
    return next((cause for kind, cause in causes if isinstance(fault, kind)), type(fault).__name__)
