"""Messages that cannot be delivered, and what an operator may do with them."""

import logging
from datetime import timedelta
from functools import partial

from msgspec import json
from msgspec.structs import replace

from gateway.amber.lifecycle.case import Bulletin
from gateway.amber.lifecycle.editions import ALERT, CANCEL
from gateway.config.peers import KnownPeer
from gateway.formats.ncic import record_copy
from gateway.formats.nlets.envelope import NCIC, Header
from gateway.ncic.spec.characters import printable
from gateway.store.session import Session
from gateway.store.tables import alerts, log, outbox
from gateway.store.tables.log import Endpoint, Event
from gateway.store.tables.outbox import DISCARDED, PARKED, WAITING, Delivery
from gateway.switch.handlers import alert_fanout
from gateway.switch.routing import Routes
from gateway.switch.switch import Switch
from gateway.switch.unit_of_work import WILL_FORWARD, WILL_NOT_FORWARD, UnitOfWork

SUPERSEDED = "its alert has since been changed or canceled"
logger = logging.getLogger(__name__)


def header_of(delivery: Delivery) -> Header:
    return Header(delivery.key, delivery.sender, delivery.destinations, delivery.control)


def event_of(delivery: Delivery, endpoint: Endpoint, source: str, outcome: str) -> Event:
    ori, reference = delivery.destinations[0], f"delivery {delivery.id}"
    return Event(delivery.peer, source, endpoint, "delivery", ori, reference, outcome)


def current_form(session: Session, delivery: Delivery, body: str) -> str | None:
    """What may be sent now for a public form that is late; None if nothing may.

    A broadcaster who has had no activation needs one, so that gets the newest form.
    """
    case = alerts.get(session, delivery.alert)
    is_live = case is not None and (case.live if case.test else case.shown is not None)
    if case is None or not (is_live or delivery.edition == CANCEL):
        return None
    later = outbox.successors(session, delivery)
    # A cancel must still come before the reactivation that waits behind it.
    if not later or case.test or (delivery.edition == CANCEL and later[0].state == WAITING):
        return body
    sounds_again = is_bulletin(body) and json.decode(body, type=Bulletin).sounds_again
    if delivery.edition != ALERT and not sounds_again:
        return None
    return alert_fanout.public_text(
        case, delivery.edition, is_channel=is_bulletin(body), sounds_again=sounds_again
    )


def is_bulletin(body: str) -> bool:
    return body.startswith("{")


def drop_superseded(unit: UnitOfWork, delivery: Delivery, actor: Event | None = None) -> None:
    if outbox.discard(unit.session, delivery.id, SUPERSEDED, unit.now):
        event = actor or event_of(delivery, Endpoint.TIMER, "", "")
        unit.finish(replace(event, outcome=f"{DISCARDED}: {SUPERSEDED}"))


def park(unit: UnitOfWork, delivery: Delivery, reason: str, actor: Event | None = None) -> None:
    if outbox.finish(unit.session, [delivery.id], PARKED, reason, unit.now):
        news = f"IS PARKED UNTIL AN OPERATOR RETRIES IT: {reason}"
        _tell_sender(unit, delivery, WILL_NOT_FORWARD, news)
        unit.finish(actor or event_of(delivery, Endpoint.PUSH, "", PARKED))
        about = {"delivery": delivery.id, "peer": delivery.peer, "cause": reason}
        logger.warning("a message was parked", extra=about)


def warn(unit: UnitOfWork, delivery: Delivery) -> None:
    if outbox.note_warning(unit.session, delivery.id):
        _tell_sender(unit, delivery, WILL_FORWARD, "IS STILL WAITING")
        unit.finish(event_of(delivery, Endpoint.PUSH, "", "late"))


def _tell_sender(unit: UnitOfWork, delivery: Delivery, headline: str, news: str) -> None:
    news = f"TO {delivery.destination} ({delivery.peer}) {news}"
    unit.tell_sender(header_of(delivery), headline, news)


def tell_of_lost_answer(unit: UnitOfWork, delivery: Delivery, cause: str) -> None:
    _tell_sender(unit, delivery, WILL_NOT_FORWARD, f"WAS ANSWERED, BUT THE ANSWER IS LOST: {cause}")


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
    if delivery.public and current_form(session, delivery, "") is None:
        drop_superseded(unit, delivery, actor)
        return f"delivery {number} was discarded, as {SUPERSEDED}"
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
        unit.queue(header_of(delivery), delivery.payload, others, via, alert=delivery.alert)
        unit.park(header_of(delivery), delivery.payload, routes.unknown, via, alert=delivery.alert)
        delivery = replace(
            delivery, peer=first.peer, mailbox=first.mailbox, destination=first.destination
        )
    outbox.requeue(session, delivery, unit.now)
    unit.finish(actor)
    return ""


def discard(unit: UnitOfWork, number: int, actor: Event, reason: str) -> str:
    """Give a parked message up for good. Returns why not, if it cannot be."""
    delivery, reason = outbox.get(unit.session, number), printable(" ".join(reason.split()))[:200]
    if delivery is None or delivery.state != PARKED:
        return f"delivery {number} is not parked"
    if not reason:
        return "a message is discarded only with a reason"
    outbox.discard(unit.session, number, reason, unit.now)
    unit.finish(replace(actor, outcome=f"{DISCARDED}: {reason}"))
    return ""
