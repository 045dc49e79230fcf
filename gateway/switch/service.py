"""The switch: bytes in, one commit, a reply out."""

import asyncio
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import asynccontextmanager, nullcontext
from datetime import datetime
from functools import partial
from hashlib import sha256
from typing import TypeVar

from msgspec import Struct
from msgspec.structs import replace

from gateway.findings import Finding, Rule, errors
from gateway.ncic import engine, pictures
from gateway.ncic.characters import printable
from gateway.niem import outgoing, results, writing
from gateway.niem.envelope import Header
from gateway.niem.outgoing import Stamps
from gateway.niem.results import Status
from gateway.store import blobs, log
from gateway.store.database import StoreError
from gateway.store.log import Event, Exchange
from gateway.store.service import MOST_IN_A_COMMIT, MOST_WAITING, OverloadError, Store
from gateway.store.session import Session
from gateway.switch import dispatch, intake
from gateway.switch.bells import Bells
from gateway.switch.bulk import LARGE, STORED_AHEAD, Bulk
from gateway.switch.clock import Clock
from gateway.switch.intake import Caller, Incoming, RefusalError
from gateway.switch.journey import Journey
from gateway.switch.preparation import prepare
from gateway.switch.setup import Setup

T = TypeVar("T")

_KEPT_OF_A_REFUSAL = 2**14

_STATUS = {
    Rule.OVER_LIMIT: 413,
    Rule.UNAUTHENTICATED: 401,
    Rule.UNSIGNED: 403,
    Rule.BAD_SIGNATURE: 403,
    Rule.FORBIDDEN: 403,
    Rule.TOO_SLOW: 408,
    Rule.NO_ROUTE: 422,
    Rule.LOOP: 422,
    Rule.REUSED_KEY: 422,
    Rule.TOO_FAST: 429,
    Rule.INTERNAL: 500,
    Rule.UNAVAILABLE: 503,
}
UNAVAILABLE = Finding(Rule.UNAVAILABLE, "the message was not stored", fix="send it again")


class Answer(Struct, frozen=True):
    status: int
    body: bytes
    key: str = ""
    """Of the message that is answered."""


class Switch:
    def __init__(self, setup: Setup, location: str, clock: Clock, *, shared: bool = False) -> None:
        self.setup = setup
        self.clock = clock
        self.bells = Bells()
        self.store = Store(location, self.bells.ring, shared=shared)
        self.bulk = Bulk(self.store)
        self.waiting = 0
        """Envelopes that have been received and not yet answered."""
        self._in_hand = asyncio.Semaphore(MOST_IN_A_COMMIT)

    async def close(self) -> None:
        self.bulk.close()
        await self.store.close()

    async def envelope(self, data: bytes, caller: Caller, charset: str | None = None) -> Answer:
        setup, header = self.setup, Header()
        try:
            async with self._admitted(len(data)):
                incoming = await self._taken_in(data, charset, caller, setup)
                header = incoming.message.header
                work = partial(self._answer_envelope, incoming, caller)
                status, reply = await self._commit(
                    data, incoming.message.blobs, caller, header, setup, work
                )
            return Answer(status, await self.finished(reply), header.key)
        except RefusalError as refusal:
            return await self.refuse(refusal.findings, caller, refusal.header, data)
        except StoreError:
            return await self.refuse([UNAVAILABLE], caller, header, data)

    async def text(self, data: bytes, caller: Caller, charset: str | None, sender: str) -> Answer:
        setup, header = self.setup, Header()
        try:
            take = partial(intake.take_text, data, charset, sender, caller, setup)
            transaction = await self.bulk.run(len(data), take)
            header = intake.header_of(transaction)
            picture = transaction.picture
            texts = (
                {picture.digest: transaction.picture_text} if picture and picture.media_type else {}
            )
            transaction = replace(transaction, picture_text="")

            def work(journey: Journey) -> tuple[int, str, str]:
                reply = engine.execute(transaction, journey.context(test=transaction.test))
                return (
                    (200, Status.ACCEPTED, reply.text)
                    if reply.accepted
                    else (422, Status.REJECTED, reply.text)
                )

            status, reply = await self._commit(data, texts, caller, header, setup, work)
            body = await self.bulk.restored(pictures.PLACEHOLDER.split(reply), str)
            return Answer(status, body, header.key)
        except RefusalError as refusal:
            return await self.refuse(refusal.findings, caller, refusal.header, data)
        except StoreError:
            return await self.refuse([UNAVAILABLE], caller, header, data)

    @asynccontextmanager
    async def _admitted(self, size: int) -> AsyncIterator[None]:
        """A backlog waits unparsed, where it is smallest, and is refused before it costs time."""
        if self.waiting >= MOST_WAITING:
            raise OverloadError("too many messages are waiting")
        self.waiting += 1
        try:
            async with self._in_hand if size <= LARGE else nullcontext():
                yield
        finally:
            self.waiting -= 1

    async def _taken_in(
        self, data: bytes, charset: str | None, caller: Caller, setup: Setup
    ) -> Incoming:
        async def stage(work: Callable[[], T]) -> T:
            is_small = len(data) <= LARGE
            return await (
                self.store.between_commits(work) if is_small else self.bulk.run(len(data), work)
            )

        now = self.clock.now()
        incoming = await stage(partial(intake.take_envelope, data, charset, caller, setup, now))
        if alert := incoming.alert:
            sender, lists = incoming.message.header.sender, self.store.code_lists
            incoming.prepared = await stage(
                partial(prepare, alert, sender, lists, setup.settings, now)
            )
        return incoming

    async def _commit(
        self,
        data: bytes,
        texts: Mapping[str, str],
        caller: Caller,
        header: Header,
        setup: Setup,
        work: Callable[[Journey], tuple[int, str, str]],
    ) -> tuple[int, str]:
        is_large = len(data) > STORED_AHEAD
        digest = await self.bulk.run(len(data), lambda: sha256(data).hexdigest())
        key = (
            f"{caller.peer.name} {header.sender} {caller.idempotency_key}"
            if caller.idempotency_key
            else None
        )
        if is_large:
            await self.bulk.store_ahead(len(data), {digest: data, **texts}, self.clock.now())

        def job(session: Session) -> tuple[int, str]:
            journey = Journey(session, setup, self.clock.now())
            first = log.first_answer(session, key) if key else None
            if first and first[0] != digest and not caller.via:
                fault = Finding(
                    Rule.REUSED_KEY, "it was used for other content", fix="use a new key"
                )
                raise RefusalError([fault], header)
            if first:
                status, outcome, reply = first[1], "repeated", first[2]
            else:
                for name, text in () if is_large else texts.items():
                    blobs.put(session, name, text, journey.now)
                journey.received_count = session.next(f"received {header.sender}")
                status, outcome, reply = work(journey)
            exchange = Exchange(digest, None if is_large else data, reply, None if first else key)
            journey.finish(_event(caller, header, outcome, status), exchange)
            return status, reply

        return await self.store.write(job)

    def _answer_envelope(
        self, incoming: Incoming, caller: Caller, journey: Journey
    ) -> tuple[int, str, str]:
        header = incoming.message.header
        result = dispatch.dispatch(journey, incoming, caller)
        key = "MPR" if header.key == "MPQ" else "LR"
        counts = journey.received_count, journey.session.next(f"sent {header.sender}")
        reply = self._reply(key, header, results.write(key, result), journey.now, *counts)
        return 422 if result.status is Status.REJECTED else 200, result.step or result.status, reply

    def _reply(
        self, key: str, to: Header, body: str, now: datetime, received: int = 0, sent: int = 0
    ) -> str:
        setup = self.setup
        header = Header(key, setup.ori, (to.sender or setup.ori,), to.control)
        local = now.astimezone(setup.zone)
        return outgoing.write(header, Stamps(local, local, received, sent), body)

    async def refuse(
        self,
        findings: list[Finding],
        caller: Caller,
        header: Header | None = None,
        data: bytes = b"",
    ) -> Answer:
        """An ER, or a reject at the text door. It is logged, and changes nothing else."""
        header, now = header or Header(), self.clock.now()
        rule = errors(findings)[0].rule
        status = _STATUS.get(rule, 400)
        if caller.door == "ncic":
            reply = "".join(
                f"REJECT - {f.rule.headline.upper()}\n  {printable(str(f))}\n" for f in findings
            )
        else:
            body = results.write("ER", results.refusal(findings, intake.decoded(data[:400])))
            reply = self._reply("ER", header, body, now)
        if rule is not Rule.UNAVAILABLE:
            kept = data[:_KEPT_OF_A_REFUSAL]
            exchange = Exchange(sha256(kept).hexdigest(), kept, reply)
            await self.audit(_event(caller, header, rule, status), exchange, required=False)
        return Answer(
            status,
            reply.encode() if caller.door == "ncic" else await self.finished(reply),
            header.key,
        )

    async def audit(
        self, event: Event, exchange: Exchange | None = None, *, required: bool = True
    ) -> None:
        try:
            await self.store.write(
                lambda session: log.append(session, self.clock.now(), event, exchange)
            )
        except StoreError:
            if required:
                raise

    async def finished(self, envelope: str) -> bytes:
        """An envelope as it leaves: with its images back in, and signed if we have a key."""
        document = await self.bulk.restored(writing.split_at_stored(envelope), writing.escaped)
        signer = self.setup.signer
        return (
            await self.bulk.run(len(document), partial(signer.sign, document))
            if signer
            else document
        )


def _event(caller: Caller, header: Header, outcome: str, status: int) -> Event:
    key, control = printable(header.key), printable(header.control)
    return Event(
        caller.peer.name,
        caller.source,
        caller.door,
        key,
        header.sender,
        control,
        str(outcome),
        status,
    )
