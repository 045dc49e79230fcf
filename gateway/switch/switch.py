"""The switch: bytes in, one commit, a reply out."""

from collections.abc import Awaitable, Callable
from functools import partial
from hashlib import sha256
from typing import TypeVar

from lxml import etree
from msgspec import Struct

from gateway.config.runtime import RuntimeConfig
from gateway.findings import Finding, Rule, errors
from gateway.formats import results
from gateway.formats.nlets import legacy_text, outgoing
from gateway.formats.nlets.envelope import Header
from gateway.formats.xml import writing
from gateway.ncic.records import image_data
from gateway.ncic.spec.characters import printable
from gateway.store.async_store import Store
from gateway.store.backends.base import StoreError
from gateway.store.session import Session
from gateway.store.tables import log
from gateway.store.tables.log import Endpoint, Event, Exchange
from gateway.switch import pipeline
from gateway.switch.clock import Clock
from gateway.switch.inbound import intake
from gateway.switch.inbound.intake import Caller, RefusalError
from gateway.switch.inbound.large_messages import LargeMessages
from gateway.switch.pipeline import InboundRequest
from gateway.switch.public_photos import PublicPhotos
from gateway.switch.unit_of_work import UnitOfWork
from gateway.switch.wakeups import MailWakeups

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
UNAVAILABLE = Finding(
    Rule.UNAVAILABLE, "the message is not known to be stored", fix="send it again"
)


class HttpReply(Struct, frozen=True):
    """The answer to one message, ready to be sent."""

    status: int
    body: bytes
    key: str = ""
    """Of the message that is answered."""


class InboundBacklog:
    """What has come in and has no answer yet: the whole messages, and the bytes of all."""

    messages = size = 0


class Switch:
    """The store and the configuration of one process, and the way in for every message."""

    def __init__(
        self, runtime: RuntimeConfig, location: str, clock: Clock, *, shared: bool, name: str = ""
    ) -> None:
        self.runtime = runtime
        self.clock = clock
        self.wakeups = MailWakeups()
        self.store = Store(location, self.wakeups.wake, shared=shared, name=name)
        self.large = LargeMessages(self.store)
        self.photos = PublicPhotos(self.store)
        self.listening_url = ""
        """Of the public routes, once they are served."""
        self.backlog = InboundBacklog()

    @property
    def public_url(self) -> str:
        return self.runtime.config.gateway.public_url.rstrip("/") or self.listening_url

    async def close(self) -> None:
        self.photos.close()
        self.large.close()
        await self.store.close()

    async def envelope(self, data: bytes, caller: Caller, charset: str | None = None) -> HttpReply:
        return await self._answer(
            InboundRequest(data, charset, caller, self.runtime), self.finished
        )

    async def text(
        self, data: bytes, caller: Caller, charset: str | None, sender: str
    ) -> HttpReply:
        def with_images(reply: str) -> Awaitable[bytes]:
            return self.large.restored(image_data.PLACEHOLDER.split(reply), str)

        inbound = InboundRequest(data, charset, caller, self.runtime, sender)
        return await self._answer(inbound, with_images)

    async def _answer(
        self, inbound: InboundRequest, finish: Callable[[str], Awaitable[bytes]]
    ) -> HttpReply:
        try:
            status, reply = await pipeline.process(inbound, self.store, self.large, self.clock)
            return HttpReply(status, await finish(reply), inbound.header.key)
        except RefusalError as refusal:
            findings, header = refusal.findings, refusal.header
        except StoreError:
            findings, header = [UNAVAILABLE], inbound.header
        return await self.refuse(findings, inbound.caller, header, inbound.data)

    def unit_of_work(self, session: Session) -> UnitOfWork:
        return UnitOfWork(session, self.runtime, self.clock.now())

    async def commit(self, job: Callable[[UnitOfWork], T]) -> T:
        return await self.store.write(lambda session: job(self.unit_of_work(session)))

    async def refuse(
        self,
        findings: list[Finding],
        caller: Caller,
        header: Header | None = None,
        data: bytes = b"",
    ) -> HttpReply:
        """An ER, or a reject at the text endpoint. It is logged, and changes nothing else."""
        header, now = header or Header(), self.clock.now()
        rule = errors(findings)[0].rule
        status = _STATUS.get(rule, 400)
        if is_text := caller.endpoint is Endpoint.NCIC:
            reply = "".join(
                f"REJECT - {f.rule.headline.upper()}\n  {printable(str(f))}\n" for f in findings
            )
        else:
            body = results.write("ER", results.refusal(findings, intake.decoded(data[:400])))
            opening = pipeline.reply_opening("ER", header, self.runtime, now)
            reply = outgoing.stamped(opening, 0, 0, body)
        if rule is not Rule.UNAVAILABLE:
            kept = data[:_KEPT_OF_A_REFUSAL]
            exchange = Exchange(sha256(kept).hexdigest(), kept, reply)
            await self.audit(pipeline.event(caller, header, rule, status), exchange, required=False)
        document = reply.encode() if is_text else await self.finished(reply)
        return HttpReply(status, document, header.key)

    async def audit(
        self, event: Event, exchange: Exchange | None = None, *, required: bool = True
    ) -> None:
        try:
            await self.store.write(lambda s: log.append(s, self.clock.now(), event, exchange))
        except StoreError:
            if required:
                raise

    async def finished(self, envelope: str) -> bytes:
        """An envelope as it leaves: with its images back in, and signed if we have a key."""
        document = await self.large.restored(writing.split_at_stored(envelope), writing.escaped)
        if signer := self.runtime.signer:
            return await self.large.run(len(document), partial(signer.sign, document))
        return document

    async def as_text(self, envelope: bytes) -> bytes:
        def write() -> bytes:
            root = etree.fromstring(envelope, etree.XMLParser(huge_tree=True))
            return legacy_text.of(root).encode()

        return await self.large.run(len(envelope), write)
