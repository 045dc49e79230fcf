"""A delivery as its recipient gets it, and the note that the recipient has it."""

import logging
from datetime import datetime, timedelta
from functools import partial
from zlib import crc32

from msgspec import Struct

from gateway.config.peers import KnownPeer
from gateway.formats.alert import alert_writer
from gateway.formats.nlets import legacy_text, outgoing
from gateway.formats.xml import writing
from gateway.store.backends.base import StoreError
from gateway.store.tables import log, outbox
from gateway.store.tables.log import Endpoint
from gateway.store.tables.outbox import DELIVERED, Delivery
from gateway.switch.outbound import parking
from gateway.switch.switch import Switch
from gateway.switch.unit_of_work import UnitOfWork

LOOK_AGAIN = 5
"""Seconds between looks at an empty queue, in case a wakeup was missed."""
_ON_TIME = timedelta(minutes=1)
logger = logging.getLogger(__name__)


class OutboundMessage(Struct, frozen=True):
    """A delivery, written out as its recipient gets it."""

    delivery: Delivery
    message_id: str
    document: bytes

    @property
    def media_type(self) -> str:
        return "application/xml" if self.document.startswith(b"<") else legacy_text.MEDIA_TYPE


def message_id(switch: Switch, delivery: Delivery) -> str:
    """A restored store gives out numbers a second time, so the time of arrival is part of it."""
    return f"{switch.store.name}-{delivery.id}-{crc32(delivery.received.encode()):08x}"


async def body_to_send(
    switch: Switch, peer: KnownPeer, delivery: Delivery, body: str | None
) -> str | None:
    """None if it is not to be sent, and is no longer waiting."""
    if body is None:
        body = await switch.store.read_one(partial(outbox.body, payload=delivery.payload))
    if delivery.public:
        # Phones must not sound for an alert that has ended, however short the wait was.
        is_for_phones = bool(peer.channel and peer.channel.kind == "ipaws")
        is_late, stored = is_for_phones or _is_late(delivery, switch.clock.now()), body
        # Also one that is on time needs this read, which fails if the store has been set back.
        body = await switch.store.read(
            lambda session: parking.current_form(session, delivery, stored) if is_late else stored
        )
        if body is None:
            await switch.commit(partial(parking.drop_superseded, delivery=delivery))
            return None
    if parking.is_bulletin(body) != bool(peer.channel):
        reason = "its peer has become a channel, or its channel a peer"
        await switch.commit(partial(parking.park, delivery=delivery, reason=reason))
        return None
    return body


async def written(
    switch: Switch, peer: KnownPeer, delivery: Delivery, stored: str | None
) -> OutboundMessage | None:
    """As an envelope. None if it is not to be sent, and is no longer waiting."""
    if (body := await body_to_send(switch, peer, delivery, stored)) is None:
        return None
    try:
        received = datetime.fromisoformat(delivery.received).astimezone(switch.runtime.zone)
        opening = outgoing.opening(parking.header_of(delivery), received)
        envelope = outgoing.stamped(opening, delivery.received_count, delivery.sent_count, body)
        if peer.config.strip_images:
            envelope = alert_writer.without_images(envelope)
        elif delivery.public and (digests := writing.split_at_stored(envelope)[1::2]):
            photos = {digest: await switch.photos.get(digest) for digest in digests}
            envelope = alert_writer.with_photos(envelope, photos)
        document = await switch.finished(envelope)
        if peer.config.format == "text":
            document = await switch.as_text(document)
    except StoreError:
        raise
    except Exception:  # One message must not block all that is behind it.
        logger.exception("a message could not be written out")
        reason = "it cannot be signed or written out"
        await switch.commit(partial(parking.park, delivery=delivery, reason=reason))
        return None
    return OutboundMessage(delivery, message_id(switch, delivery), document)


def _is_late(delivery: Delivery, now: datetime) -> bool:
    waited = now - datetime.fromisoformat(delivery.received)
    return bool(delivery.attempts or delivery.error) or waited > _ON_TIME


def delivered(
    unit: UnitOfWork, deliveries: list[Delivery], endpoint: Endpoint, source: str
) -> None:
    """Each gets an audit entry, unless it was no longer waiting."""
    done = outbox.finish(unit.session, [each.id for each in deliveries], DELIVERED, "", unit.now)
    for each in (each for each in deliveries if each.id in done):
        log.append(unit.session, unit.now, parking.event_of(each, endpoint, source, DELIVERED))
