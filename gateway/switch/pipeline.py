"""One message between its endpoint and its commit: before the write lock, and under it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256

from msgspec.structs import replace

from gateway.config.runtime import RuntimeConfig
from gateway.findings import Finding, Rule
from gateway.formats import results
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header
from gateway.formats.nlets.outgoing import Stamps
from gateway.formats.results import ResultStatus
from gateway.ncic import engine
from gateway.ncic.records.change_set import CodeLists
from gateway.ncic.spec.characters import printable
from gateway.store.tables import blobs, counters, log
from gateway.store.tables.log import Event, Exchange
from gateway.switch.handlers import dispatch
from gateway.switch.inbound import intake
from gateway.switch.inbound.intake import Caller, RefusalError
from gateway.switch.inbound.large_messages import STORED_AHEAD
from gateway.switch.inbound.preparation import prepare
from gateway.switch.unit_of_work import UnitOfWork


@dataclass(repr=False)
class InboundRequest(ABC):
    """A message's bytes, and the steps that turn them into a reply."""

    data: bytes
    charset: str | None
    caller: Caller
    runtime: RuntimeConfig

    def __post_init__(self) -> None:
        self.is_stored_ahead = len(self.data) > STORED_AHEAD
        # The stages fill these in.
        self.digest = ""
        self.header = Header()
        self.texts: Mapping[str, str] = {}
        """Its images and long texts, by digest."""

    @abstractmethod
    def stages(self) -> list[Callable[[], None]]:
        """The work that needs no store, in order. A stage may raise `RefusalError`."""

    @abstractmethod
    def _answer(self, unit: UnitOfWork) -> tuple[int, str, str]:
        """The HTTP status, the outcome for the log, and the reply."""

    def _hash(self) -> None:
        self.digest = sha256(self.data).hexdigest()

    def carry_out(self, unit: UnitOfWork) -> tuple[int, str]:
        """Under the write lock. A repeated idempotency key gets the first answer again."""
        session, caller, header = unit.session, self.caller, self.header
        key = None
        if caller.idempotency_key:
            key = f"{caller.peer.name} {header.sender} {caller.idempotency_key}"
        first = log.first_answer(session, key) if key else None
        if first and first[0] != self.digest and not caller.via:
            fault = Finding(Rule.REUSED_KEY, "it was used for other content", fix="use a new key")
            raise RefusalError([fault], header)
        if first:
            status, outcome, reply = first[1], "repeated", first[2]
        else:
            for name, text in () if self.is_stored_ahead else self.texts.items():
                blobs.put(session, name, text, unit.now)
            unit.received_count = counters.next_received(session, header.sender)
            status, outcome, reply = self._answer(unit)
        request = None if self.is_stored_ahead else self.data
        exchange = Exchange(self.digest, request, reply, None if first else key)
        unit.finish(event(caller, header, outcome, status), exchange)
        return status, reply


@dataclass(repr=False)
class Envelope(InboundRequest):
    """An Nlets XML message."""

    now: datetime
    code_lists: CodeLists

    def stages(self) -> list[Callable[[], None]]:
        return [self._take, self._prepare]

    def _take(self) -> None:
        taken = intake.take_envelope(self.data, self.charset, self.caller, self.runtime, self.now)
        self.parsed, self.header, self.texts = taken, taken.message.header, taken.message.blobs
        self._hash()

    def _prepare(self) -> None:
        if alert := self.parsed.alert:
            self.parsed.prepared = prepare(
                alert, self.header.sender, self.code_lists, self.runtime.settings, self.now
            )

    def _answer(self, unit: UnitOfWork) -> tuple[int, str, str]:
        result = dispatch.dispatch(unit, self.parsed, self.caller)
        key = "MPR" if self.header.key == "MPQ" else "LR"
        counts = unit.received_count, counters.next_sent(unit.session, self.header.sender)
        body = results.write(key, result)
        reply = replying(key, self.header, body, self.runtime, unit.now, counts)
        status = 422 if result.status is ResultStatus.REJECTED else 200
        return status, result.step or result.status, reply


@dataclass(repr=False)
class Text(InboundRequest):
    """A dot-delimited transaction."""

    sender: str

    def stages(self) -> list[Callable[[], None]]:
        return [self._take]

    def _take(self) -> None:
        taken = intake.take_text(self.data, self.charset, self.sender, self.caller, self.runtime)
        self.header = intake.header_of(taken)
        if taken.picture and taken.picture.media_type:
            self.texts = {taken.picture.digest: taken.picture_text}
        self.transaction = replace(taken, picture_text="")
        self._hash()

    def _answer(self, unit: UnitOfWork) -> tuple[int, str, str]:
        reply = engine.execute(self.transaction, unit.context(test=self.transaction.test))
        if reply.accepted:
            return 200, ResultStatus.ACCEPTED, reply.text
        return 422, ResultStatus.REJECTED, reply.text


def replying(
    key: str, to: Header, body: str, runtime: RuntimeConfig, now: datetime, counts: tuple[int, int]
) -> str:
    """`counts` are the numbers of the message received and of the reply sent."""
    header = Header(key, runtime.ori, (to.sender or runtime.ori,), to.control)
    local = now.astimezone(runtime.zone)
    return outgoing.write(header, Stamps(local, local, *counts), body)


def event(caller: Caller, header: Header, outcome: str, status: int) -> Event:
    key, control = printable(header.key), printable(header.control)
    who = caller.peer.name, caller.source, caller.endpoint
    return Event(*who, key, header.sender, control, str(outcome), status)
