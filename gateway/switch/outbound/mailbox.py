"""Handing queued messages over: the envelope of a delivery, mailboxes, and parking."""

import asyncio
import logging
from datetime import datetime, timedelta
from functools import partial
from zlib import crc32

from msgspec import Struct
from msgspec.structs import replace

from gateway.config.peers import KnownPeer
from gateway.formats.alert import alert_writer
from gateway.formats.ncic import record_copy
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import NCIC, Header
from gateway.formats.nlets.outgoing import Stamps
from gateway.store.backends.base import StoreError
from gateway.store.session import Session, row_number
from gateway.store.tables import log, outbox
from gateway.store.tables.log import Endpoint, Event
from gateway.store.tables.outbox import DELIVERED, PARKED, WAITING, Delivery
from gateway.switch.handlers import record_copies
from gateway.switch.inbound.intake import Caller
from gateway.switch.routing import Routes
from gateway.switch.switch import Switch
from gateway.switch.unit_of_work import WILL_FORWARD, WILL_NOT_FORWARD, UnitOfWork
from gateway.switch.wakeups import woken_within

LOOK_AGAIN = 5
"""Seconds between looks at an empty queue: a retry from the command line wakes no one."""

logger = logging.getLogger(__name__)


class OutboundMessage(Struct, frozen=True):
    """A delivery, written out as its recipient gets it."""

    delivery: Delivery
    message_id: str
    document: bytes


def _message_id(switch: Switch, delivery: Delivery) -> str:
    """A restored store gives out numbers a second time, so the time of arrival is part of it."""
    return f"{switch.store.name}-{delivery.id}-{crc32(delivery.received.encode()):08x}"


def _header(delivery: Delivery) -> Header:
    return Header(delivery.key, delivery.sender, delivery.destinations, delivery.control)


async def next_message(
    switch: Switch, peer: KnownPeer, mailbox: str | None
) -> OutboundMessage | None:
    """The same envelope each time that it is asked for, until the delivery is finished."""
    queue, public = (peer.name, mailbox), peer.config.public
    first = partial(outbox.first_waiting, peer=peer.name, mailbox=mailbox, public=public)

    async def look() -> tuple[Delivery, str] | None:
        with switch.backpressure.step(queue):
            found = await switch.store.read_one(first)
        switch.backpressure.taking(queue, alert=found is not None and found[0].key == "AA")
        return found

    while found := await look():
        try:
            return await _wrapped(switch, peer, *found)
        except StoreError:
            raise
        except Exception:  # One message must not block all that is behind it.
            logger.exception("a message could not be written out")
            reason = "it cannot be signed or written out"
            await switch.commit(partial(park, delivery=found[0], reason=reason))
    return None


async def _wrapped(
    switch: Switch, peer: KnownPeer, delivery: Delivery, body: str
) -> OutboundMessage:
    received = datetime.fromisoformat(delivery.received).astimezone(switch.runtime.zone)
    stamps = Stamps(received, received, delivery.received_count, delivery.sent_count)
    envelope = outgoing.write(_header(delivery), stamps, body)
    if peer.config.strip_images:
        envelope = alert_writer.without_images(envelope)
    return OutboundMessage(delivery, _message_id(switch, delivery), await switch.finished(envelope))


async def collect(
    switch: Switch, peer: KnownPeer, mailbox: str | None, wait: float, closing: asyncio.Event
) -> OutboundMessage | None:
    loop, runtime = asyncio.get_running_loop(), switch.runtime
    deadline = loop.time() + wait
    with switch.wakeups.listening(peer.name, mailbox) as wakeup:
        while (outbound := await next_message(switch, peer, mailbox)) is None:
            left = deadline - loop.time()
            if left <= 0 or closing.is_set():
                break
            await woken_within(wakeup, min(left, LOOK_AGAIN))
            # A reload may have taken the caller's rights away; it has to ask again.
            if switch.runtime is not runtime:
                break
    return outbound


async def acknowledge(switch: Switch, caller: Caller, mailbox: str | None, message_id: str) -> bool:
    """False if this mailbox never had the message. Acknowledging twice does no harm."""
    peer, source = caller.peer, caller.source
    number = row_number(message_id.partition("-")[2].partition("-")[0])

    def job(unit: UnitOfWork) -> bool:
        delivery = outbox.get(unit.session, number)
        if (
            delivery
            and (delivery.peer, _message_id(switch, delivery)) == (peer.name, message_id)
            and mailbox in (None, delivery.mailbox)
            and delivery.state != PARKED
        ):
            delivered(unit, delivery, Endpoint.MAILBOX, source)
            return True
        who = peer.name, source, Endpoint.MAILBOX
        unit.finish(Event(*who, "delivery", outcome="unknown id", status=404))
        return False

    with switch.backpressure.step((peer.name, mailbox)):
        return await switch.commit(job)


def _event(delivery: Delivery, endpoint: Endpoint, source: str, outcome: str) -> Event:
    ori, reference = delivery.destinations[0], f"delivery {delivery.id}"
    return Event(delivery.peer, source, endpoint, "delivery", ori, reference, outcome)


def delivered(
    unit: UnitOfWork,
    delivery: Delivery,
    endpoint: Endpoint,
    source: str,
    *,
    takes_copies: bool = False,
) -> None:
    if outbox.finish(unit.session, delivery.id, DELIVERED, "", unit.now):
        if takes_copies:
            record_copies.after_delivery(unit, delivery)
        unit.finish(_event(delivery, endpoint, source, DELIVERED))


def park(unit: UnitOfWork, delivery: Delivery, reason: str, actor: Event | None = None) -> None:
    if outbox.finish(unit.session, delivery.id, PARKED, reason, unit.now):
        news = f"IS PARKED UNTIL AN OPERATOR RETRIES IT: {reason}"
        _tell_sender(unit, delivery, WILL_NOT_FORWARD, news)
        unit.finish(actor or _event(delivery, Endpoint.PUSH, "", PARKED))
        about = {"delivery": delivery.id, "peer": delivery.peer, "cause": reason}
        logger.warning("a message was parked", extra=about)


def warn(unit: UnitOfWork, delivery: Delivery) -> None:
    if outbox.note_warning(unit.session, delivery.id):
        _tell_sender(unit, delivery, WILL_FORWARD, "IS STILL WAITING")
        unit.finish(_event(delivery, Endpoint.PUSH, "", "late"))


def _tell_sender(unit: UnitOfWork, delivery: Delivery, headline: str, news: str) -> None:
    news = f"TO {delivery.destination} ({delivery.peer}) {news}"
    unit.tell_sender(_header(delivery), headline, news)


async def age(switch: Switch, peer: KnownPeer, error: str) -> None:
    """For a failing peer: park what has waited too long, and report what has waited long."""
    limits, now = switch.runtime.config.delivery, switch.clock.now()

    async def older_than(seconds: float, *, warned: bool) -> list[Delivery]:
        moment = now - timedelta(seconds=seconds)
        waiting = partial(outbox.waiting_since, peer=peer.name, moment=moment, warned=warned)
        return await switch.store.read_slow(waiting)

    for each in await older_than(limits.park_after_seconds, warned=True):
        await switch.commit(partial(park, delivery=each, reason=error))
    for each in await older_than(limits.warn_after_seconds, warned=False):
        await switch.commit(partial(warn, delivery=each))


async def park_stranded(switch: Switch) -> None:
    """Park what a change of the configuration has left with no one to take it."""
    runtime = switch.runtime
    # Not at once: the peer may be put back, or be known so far to another node only.
    moment = switch.clock.now() - timedelta(seconds=runtime.config.delivery.warn_after_seconds)

    def stranded(session: Session) -> list[Delivery]:
        found = []
        for name in outbox.waiting_peers(session):
            if name not in runtime.peers:
                found += outbox.waiting_since(session, name, moment, warned=True)
            elif runtime.peers[name].config.public:
                found += outbox.not_for_the_public(session, name)
        return found

    while switch.runtime is runtime and (deliveries := await switch.store.read_slow(stranded)):
        for each in deliveries:
            reason = "its peer has been removed or made public"
            await switch.commit(partial(park, delivery=each, reason=reason))


def set_aside(unit: UnitOfWork, number: int, actor: Event) -> str:
    """Park a waiting message, so that those behind it go. Returns why not, if it cannot be."""
    delivery = outbox.get(unit.session, number)
    if delivery is None or delivery.state != WAITING:
        return f"delivery {number} is not waiting"
    park(unit, delivery, "an operator set it aside", actor)
    return ""


def _origin(unit: UnitOfWork, delivery: Delivery) -> KnownPeer | None:
    """The peer that handed the message in; none for a notice of the gateway's own."""
    inbound = log.entry(unit.session, delivery.message)
    if inbound is None or delivery.sender == unit.runtime.ori:
        return None
    return unit.runtime.peers.get(inbound.event.actor)


def retry(unit: UnitOfWork, number: int, actor: Event) -> str:
    """Put a parked message back in its queue. Returns why not, if it cannot be."""
    session, runtime = unit.session, unit.runtime
    delivery = outbox.get(session, number)
    if delivery is None or delivery.state != PARKED:
        return f"delivery {number} is not parked"
    peer = runtime.peers.get(delivery.peer)
    if peer is None or (peer.config.public and not delivery.public):
        if delivery.public:
            return f"it is a public form, and {delivery.peer} is no longer a peer"
        if delivery.key in record_copy.KEYS and delivery.destination == NCIC:
            return f"it is a record for {delivery.peer}, which is no longer a peer gateway"
        via = tuple(filter(None, delivery.via.split(",")))
        origin = _origin(unit, delivery)
        routes = Routes(runtime, origin, relayed=bool(via)).to(delivery.destinations)
        if not routes.recipients:
            return f"still no peer receives {delivery.destination}"
        first, *others = routes.recipients
        # The new copies belong to the message, not to the operator's action.
        unit.id = delivery.message
        unit.queue(_header(delivery), delivery.payload, others, via)
        unit.park(_header(delivery), delivery.payload, routes.unknown, via)
        delivery = replace(
            delivery, peer=first.peer, mailbox=first.mailbox, destination=first.destination
        )
    outbox.requeue(session, delivery, unit.now)
    unit.finish(actor)
    return ""
