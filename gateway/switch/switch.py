"""The switch: bytes in, one commit, a reply out."""

from collections.abc import Awaitable, Callable
from functools import partial
from hashlib import sha256

from msgspec import Struct

from gateway.config.runtime import Setup
from gateway.findings import Finding, Rule, errors
from gateway.formats import results
from gateway.formats.nlets.envelope import Header
from gateway.formats.xml import writing
from gateway.ncic.records import image_data
from gateway.ncic.spec.characters import printable
from gateway.store.async_store import Store
from gateway.store.backends.base import StoreError
from gateway.store.session import Session
from gateway.store.tables import log
from gateway.store.tables.log import Event, Exchange
from gateway.switch import pipeline
from gateway.switch.clock import Clock
from gateway.switch.inbound import intake
from gateway.switch.inbound.backpressure import RightOfWay
from gateway.switch.inbound.intake import Caller, RefusalError
from gateway.switch.inbound.large_messages import LARGE, Bulk
from gateway.switch.pipeline import Arrival
from gateway.switch.unit_of_work import Journey
from gateway.switch.wakeups import Bells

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
    def __init__(self, setup: Setup, location: str, clock: Clock, *, shared: bool) -> None:
        self.setup = setup
        self.clock = clock
        self.bells = Bells()
        self.right_of_way = RightOfWay()
        self.store = Store(location, self.bells.ring, shared=shared)
        self.bulk = Bulk(self.store)
        self.unanswered = 0
        """Messages that the doors have received whole."""

    async def close(self) -> None:
        self.bulk.close()
        await self.store.close()

    async def envelope(self, data: bytes, caller: Caller, charset: str | None = None) -> Answer:
        now, lists = self.clock.now(), self.store.code_lists
        arrival = pipeline.Envelope(data, charset, caller, self.setup, now, lists)
        return await self._answer(arrival, self.finished)

    async def text(self, data: bytes, caller: Caller, charset: str | None, sender: str) -> Answer:
        def with_images(reply: str) -> Awaitable[bytes]:
            return self.bulk.restored(image_data.PLACEHOLDER.split(reply), str)

        arrival = pipeline.Text(data, charset, caller, self.setup, sender)
        return await self._answer(arrival, with_images)

    async def _answer(self, arrival: Arrival, finish: Callable[[str], Awaitable[bytes]]) -> Answer:
        try:
            status, reply = await self._commit(arrival)
            return Answer(status, await finish(reply), arrival.header.key)
        except RefusalError as refusal:
            findings, header = refusal.findings, refusal.header
        except StoreError:
            findings, header = [UNAVAILABLE], arrival.header
        return await self.refuse(findings, arrival.caller, header, arrival.data)

    async def _commit(self, arrival: Arrival) -> tuple[int, str]:
        size, stages = len(arrival.data), arrival.stages()
        while size > LARGE and stages:
            await self.bulk.run(size, stages.pop(0))
        if arrival.is_stored_ahead:
            values: dict[str, bytes | str] = {arrival.digest: arrival.data, **arrival.texts}
            await self.bulk.store_ahead(size, values, self.clock.now())

        def job(session: Session) -> tuple[int, str]:
            return arrival.carry_out(Journey(session, arrival.setup, self.clock.now()))

        await self.right_of_way.given()
        return await self.store.write(job, stages)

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
            reply = pipeline.replying("ER", header, body, self.setup, now)
        if rule is not Rule.UNAVAILABLE:
            kept = data[:_KEPT_OF_A_REFUSAL]
            exchange = Exchange(sha256(kept).hexdigest(), kept, reply)
            await self.audit(pipeline.event(caller, header, rule, status), exchange, required=False)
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
