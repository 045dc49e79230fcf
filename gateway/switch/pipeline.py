"""One message from its bytes to its commit. `process` is the whole path, from top to bottom."""

from collections.abc import Mapping
from datetime import datetime
from functools import partial
from hashlib import sha256

from msgspec import Struct
from msgspec.structs import replace

from gateway.config.runtime import RuntimeConfig
from gateway.findings import Finding, Rule
from gateway.formats import results
from gateway.formats.ncic.record_copy import COPY
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header
from gateway.formats.results import Result, ResultStatus
from gateway.ncic import engine
from gateway.ncic.context import Context
from gateway.ncic.keys import key_for
from gateway.ncic.layout import Key
from gateway.ncic.records.change_set import ChangeSet
from gateway.ncic.search.reads import Reads
from gateway.ncic.spec.characters import printable
from gateway.ncic.spec.dates import EASTERN, instant
from gateway.ncic.transaction import Transaction
from gateway.recipient import Recipient
from gateway.store.async_store import Needs, Store
from gateway.store.read_ahead import InquirySource, ReadAhead
from gateway.store.session import Session
from gateway.store.tables import blobs, counters, log
from gateway.store.tables.log import Event, Exchange
from gateway.switch.clock import Clock
from gateway.switch.handlers import activation, alert, hit_confirmation, ncic, record_copies, relay
from gateway.switch.handlers.relay import Relay
from gateway.switch.inbound import intake
from gateway.switch.inbound.intake import Caller, ParsedMessage, RefusalError
from gateway.switch.inbound.large_messages import STORED_AHEAD, LargeMessages
from gateway.switch.unit_of_work import UnitOfWork


class InboundRequest(Struct):
    """A message's bytes, and what has been read from them."""

    data: bytes
    charset: str | None
    caller: Caller
    runtime: RuntimeConfig
    text_sender: str | None = None
    """For dot-delimited text: the ORI of a string that names none. None for an envelope."""
    header: Header = Header()
    parsed: ParsedMessage | None = None
    transactions: list[Transaction] = []
    texts: Mapping[str, str] = {}
    """Its images and long texts, by digest."""
    digest: str = ""
    reads: Reads | None = None
    coded: activation.Coded | None = None
    reply_opening: str = ""


class Decision(Struct):
    """All that comes of a message, before any of it is stored."""

    status: int
    outcome: str
    reply: str
    """The body of an envelope, or all of a text."""
    relay: Relay | None = None
    refusal: Finding | None = None
    file: ChangeSet | None = None
    source: InquirySource | None = None
    """Of an inquiry: what it has read."""


async def process(
    request: InboundRequest, store: Store, large: LargeMessages, clock: Clock
) -> tuple[int, str]:
    """The status and the reply, once they are durable. Raises `RefusalError` or `StoreError`."""
    # Parse, verify, validate and authorize.
    await store.between_commits()
    size, now = len(request.data), clock.now()
    await large.run(size, partial(_read, request, now))
    if size > STORED_AHEAD:
        await large.store_ahead(size, {request.digest: request.data, **request.texts}, now)

    # Decide. What changes no record, which is nearly all traffic, needs no lock for that.
    # Nor does coding an activation.
    parsed, decision = request.parsed, None
    if parsed and not (parsed.alert or parsed.copy or parsed.transactions):
        decision = await large.run(size, partial(_relay, request, parsed))
    elif (key := _key_of(request)) and key.inquiry:
        request.reads = key.reads and key.reads(
            request.transactions[0], now.astimezone(EASTERN).date()
        )
        decision = await store.inquire(partial(_inquire, request, now), request.reads)
    elif parsed and parsed.alert and activation.is_one(parsed.alert):
        sender, lists = request.header.sender, store.code_lists
        code = partial(activation.code, parsed.alert, sender, lists, request.runtime.settings, now)
        request.coded = await large.run(size - parsed.message.size_of_images, code)

    # Commit, with whatever else is waiting.
    def commit(session: Session) -> tuple[int, str]:
        return _commit(request, decision, UnitOfWork(session, request.runtime, clock.now()))

    return await store.write(commit, _needs(request, decision, now))


def _read(request: InboundRequest, now: datetime) -> None:
    data, charset, caller, runtime = request.data, request.charset, request.caller, request.runtime
    if request.text_sender is None:
        parsed = request.parsed = intake.take_envelope(data, charset, caller, runtime, now)
        request.header, request.texts = parsed.message.header, parsed.message.blobs
        request.transactions, key = parsed.transactions, _reply_key(request.header)
        request.reply_opening = reply_opening(key, request.header, runtime, now)
    else:
        taken = intake.take_text(data, charset, request.text_sender, caller, runtime)
        request.header, request.transactions = intake.header_of(taken), [taken]
        if taken.picture and taken.picture.media_type:
            request.texts = {taken.picture.digest: taken.picture_text}
            request.transactions = [replace(taken, picture_text="")]
    request.digest = sha256(data).hexdigest()


def _relay(request: InboundRequest, parsed: ParsedMessage) -> Decision:
    addresses = list(request.header.destinations)
    result, onward = relay.routed(parsed.message, addresses, request.caller, request.runtime)
    decision = _answered(request, result, onward)
    return decision if onward else replace(decision, refusal=relay.no_route(result))


def _key_of(request: InboundRequest) -> Key | None:
    first = next(iter(request.transactions), None)
    return key_for(first.key, first.ori, request.runtime.settings) if first else None


def _inquire(request: InboundRequest, now: datetime, source: InquirySource) -> Decision:
    return replace(_execute(request, ChangeSet(source), now), source=source)


def _execute(request: InboundRequest, file: ChangeSet, now: datetime) -> Decision:
    first, runtime = request.transactions[0], request.runtime
    context = Context(file, now, runtime.settings, test=first.test)
    if request.parsed:
        decision = _answered(
            request, *ncic.answer(request.parsed, context, request.caller, runtime)
        )
    elif (reply := engine.execute(first, context)).accepted:
        decision = Decision(200, ResultStatus.ACCEPTED, reply.text)
    else:
        decision = Decision(422, ResultStatus.REJECTED, reply.text)
    decision.file = file
    return decision


def _answered(request: InboundRequest, result: Result, onward: Relay | None = None) -> Decision:
    status = 422 if result.status is ResultStatus.REJECTED else 200
    body = results.write(_reply_key(request.header), result)
    return Decision(status, result.step or result.status, body, onward)


def _reply_key(header: Header) -> str:
    return "MPR" if header.key == "MPQ" else "LR"


def _idempotency_key(request: InboundRequest) -> str:
    caller = request.caller
    key = caller.idempotency_key
    return key and f"{caller.peer.name} {request.header.sender} {key}"


def _needs(request: InboundRequest, decision: Decision | None, now: datetime) -> Needs:
    recipients = decision.relay.recipients if decision and decision.relay else ()
    names = (each.peer or each.mailbox for each in recipients)
    wanted = counters.of_a_message(request.header.sender, names, instant(now))
    return Needs(wanted, _idempotency_key(request))


def _commit(request: InboundRequest, early: Decision | None, unit: UnitOfWork) -> tuple[int, str]:
    """Under the write lock. A repeated idempotency key gets the first answer again."""
    session, caller, header = unit.session, request.caller, request.header
    is_stored_ahead, key = len(request.data) > STORED_AHEAD, _idempotency_key(request) or None
    if first := log.first_answer(session, key) if key else None:
        if first[0] != request.digest and not caller.via:
            fault = Finding(Rule.REUSED_KEY, "it was used for other content", fix="use a new key")
            raise RefusalError([fault], header)
        status, outcome, reply, key = first[1], "repeated", first[2], None
    else:
        unit.received_count = counters.next_received(session, header.sender)
        is_current = early and (early.source is None or early.source.is_current(session))
        decision = early if early and is_current else _decide(request, unit)
        if decision.refusal:
            raise RefusalError([decision.refusal], header)
        for name, text in () if is_stored_ahead else request.texts.items():
            blobs.put(session, name, text, unit.now)
        status, outcome, reply = decision.status, decision.outcome, _apply(request, decision, unit)
    exchange = Exchange(request.digest, None if is_stored_ahead else request.data, reply, key)
    unit.finish(event(caller, header, outcome, status), exchange)
    return status, reply


def _decide(request: InboundRequest, unit: UnitOfWork) -> Decision:
    """What changes the file, and an inquiry that such a change has overtaken."""
    parsed, caller = request.parsed, request.caller
    if parsed and parsed.alert:
        return _answered(request, alert.receive(unit, parsed, parsed.alert, caller, request.coded))
    if parsed and parsed.copy:
        take = record_copies.take_copy if request.header.key == COPY else record_copies.take_report
        return _answered(request, take(unit, parsed.copy, caller))
    if request.reads is not None:
        return _inquire(request, unit.now, InquirySource(ReadAhead(unit.session, [request.reads])))
    return _execute(request, unit.file, unit.now)


def _apply(request: InboundRequest, decision: Decision, unit: UnitOfWork) -> str:
    """Hand the decision's changes and mail to the unit of work. Returns the whole reply."""
    header, caller, runtime = request.header, request.caller, request.runtime
    if decision.file:
        unit.adopt(decision.file)
    if request.parsed is None:
        return decision.reply
    if onward := decision.relay:
        payload = unit.payload(onward.body)
        unit.queue(header, payload, onward.recipients, caller.via)
        unit.park(header, payload, onward.unknown, caller.via)
        hit_confirmation.track(unit, request.parsed.message)
    if request.transactions and caller.peer.config.replies == "queue":
        asker = Recipient(caller.peer.name, caller.peer.mailbox_for(header.sender), header.sender)
        answer = Header(_reply_key(header), runtime.ori, control=header.control)
        unit.queue(answer, unit.payload(decision.reply), [asker])
    sent_count = counters.next_sent(unit.session, header.sender)
    return outgoing.stamped(request.reply_opening, unit.received_count, sent_count, decision.reply)


def reply_opening(key: str, to: Header, runtime: RuntimeConfig, now: datetime) -> str:
    header = Header(key, runtime.ori, (to.sender or runtime.ori,), to.control)
    return outgoing.opening(header, now.astimezone(runtime.zone))


def event(caller: Caller, header: Header, outcome: str, status: int) -> Event:
    key, control = printable(header.key), printable(header.control)
    who = caller.peer.name, caller.source, caller.endpoint
    return Event(*who, key, header.sender, control, str(outcome), status)
