"""Handing queued messages over: the envelope of a delivery, mailboxes, and parking."""

import asyncio
from datetime import datetime

from msgspec import Struct

from gateway.niem import alert_writer, outgoing
from gateway.niem.envelope import Header
from gateway.niem.outgoing import Stamps
from gateway.store import outbox
from gateway.store.log import Event
from gateway.store.outbox import DELIVERED, PARKED, Delivery
from gateway.store.session import Session
from gateway.switch.bells import rings_within
from gateway.switch.journey import Journey
from gateway.switch.peers import KnownPeer
from gateway.switch.routing import Routes
from gateway.switch.service import Switch

# Nlets' own status messages.
WILL_FORWARD = ".02. USER OUT OF SERVICE FOR MSG TYPE, NLETS WILL FORWARD"
WILL_NOT_FORWARD = ".04. USER OUT OF SERVICE FOR MSG TYPE, NLETS WILL NOT FORWARD"


class Parcel(Struct, frozen=True):
    delivery: Delivery
    message_id: str
    document: bytes


async def next_parcel(switch: Switch, peer: KnownPeer, mailbox: str | None) -> Parcel | None:
    """The same envelope each time that it is asked for, until the delivery is finished."""

    def first(session: Session) -> tuple[Delivery, str] | None:
        delivery = outbox.first_waiting(session, peer.name, mailbox, public=peer.config.public)
        return (delivery, outbox.payload(session, delivery.payload)) if delivery else None

    found = await switch.store.read(first)
    if found is None:
        return None
    delivery, body = found
    header = Header(delivery.key, delivery.sender, (delivery.destination,), delivery.control)
    received = datetime.fromisoformat(delivery.received).astimezone(switch.setup.zone)
    stamps = Stamps(received, received, delivery.received_count, delivery.sent_count)
    envelope = outgoing.write(header, stamps, body)
    if peer.config.strip_images:
        envelope = alert_writer.without_images(envelope)
    return Parcel(delivery, f"{switch.store.name}-{delivery.id}", await switch.finished(envelope))


async def collect(
    switch: Switch, peer: KnownPeer, mailbox: str | None, wait: float, closing: asyncio.Event
) -> Parcel | None:
    loop = asyncio.get_running_loop()
    deadline = loop.time() + wait
    with switch.bells.listening(peer.name, mailbox) as bell:
        while (parcel := await next_parcel(switch, peer, mailbox)) is None and not closing.is_set():
            if not await rings_within(bell, deadline - loop.time()):
                break
    return parcel


async def acknowledge(
    switch: Switch, peer: KnownPeer, mailbox: str | None, message_id: str, source: str
) -> bool:
    """False if this mailbox never had the message. Acknowledging twice does no harm."""
    name, _, number = message_id.partition("-")
    if name != switch.store.name or not (
        number.isascii() and number.isdigit() and len(number) < 18
    ):
        return False

    def job(session: Session) -> bool:
        delivery = outbox.get(session, int(number))
        if not delivery or delivery.peer != peer.name or mailbox not in (None, delivery.mailbox):
            return False
        delivered(Journey(session, switch.setup, switch.clock.now()), delivery, "mailbox", source)
        return delivery.state != PARKED

    return await switch.store.write(job)


def _event(delivery: Delivery, door: str, source: str, action: str, outcome: str) -> Event:
    return Event(
        delivery.peer,
        source,
        door,
        action,
        delivery.destination,
        f"delivery {delivery.id}",
        outcome,
    )


def delivered(journey: Journey, delivery: Delivery, door: str, source: str) -> None:
    if outbox.finish(journey.session, delivery.id, DELIVERED, "", journey.now):
        journey.finish(_event(delivery, door, source, "delivery", DELIVERED))


def park(journey: Journey, delivery: Delivery, reason: str) -> None:
    if outbox.finish(journey.session, delivery.id, PARKED, reason, journey.now):
        tell_sender(
            journey, delivery, WILL_NOT_FORWARD, f"IS PARKED UNTIL AN OPERATOR RETRIES IT: {reason}"
        )
        journey.finish(_event(delivery, "push", "", "delivery", PARKED))


def warn(journey: Journey, delivery: Delivery) -> None:
    if outbox.note_warning(journey.session, delivery.id):
        tell_sender(journey, delivery, WILL_FORWARD, "IS STILL WAITING")
        journey.finish(_event(delivery, "push", "", "delivery", "late"))


def tell_sender(journey: Journey, delivery: Delivery, headline: str, news: str) -> None:
    # No status message about a status message, or two dead peers would feed each other.
    if delivery.key != "SM" and delivery.sender != journey.setup.ori:
        about = f"YOUR {delivery.key} TO {delivery.destination} ({delivery.peer}) {news}"
        journey.tell("SM", delivery.sender, f"{headline}\n{about.upper()}", delivery.control)


def retry(journey: Journey, number: int, actor: Event) -> str:
    """Put a parked message back in its queue. Returns why not, if it cannot be."""
    session, setup = journey.session, journey.setup
    delivery = outbox.get(session, number)
    if delivery is None or delivery.state != PARKED:
        return f"delivery {number} is not parked"
    if delivery.peer in setup.peers:
        outbox.requeue(session, number, delivery.peer, delivery.mailbox, journey.now)
    else:
        recipients = Routes(setup).to([delivery.destination]).recipients
        if not recipients:
            return f"still no peer receives {delivery.destination}"
        first, *others = recipients
        outbox.requeue(session, number, first.peer, first.mailbox, journey.now)
        journey.queue(
            Header(delivery.key, delivery.sender, control=delivery.control),
            delivery.payload,
            others,
        )
    journey.finish(actor)
    return ""
