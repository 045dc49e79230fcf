"""Mailboxes: a peer collects its messages, and acknowledges them."""

import asyncio
from collections.abc import Callable
from functools import partial

from gateway.config.peers import KnownPeer
from gateway.store.session import row_number
from gateway.store.tables import outbox
from gateway.store.tables.log import Endpoint, Event
from gateway.store.tables.outbox import PARKED
from gateway.switch.inbound.intake import Caller
from gateway.switch.outbound import handover
from gateway.switch.outbound.handover import LOOK_AGAIN, OutboundMessage
from gateway.switch.switch import Switch
from gateway.switch.unit_of_work import UnitOfWork
from gateway.switch.wakeups import woken_within

MAX_IN_A_BATCH = 1000
_BATCH_BYTES = 4 * 2**20
"""A batch ends with the message that takes it past this."""


async def collect(
    switch: Switch,
    peer: KnownPeer,
    mailbox: str | None,
    most: int,
    wait: float,
    is_unwanted: Callable[[], bool],
) -> list[OutboundMessage]:
    """The same messages each time that they are asked for, until they are acknowledged."""
    loop, runtime = asyncio.get_running_loop(), switch.runtime
    deadline = loop.time() + wait
    with switch.wakeups.listening(peer.name, mailbox) as wakeup:
        while not (batch := await _first(switch, peer, mailbox, most)):
            left = deadline - loop.time()
            if left <= 0 or is_unwanted():
                break
            await woken_within(wakeup, min(left, LOOK_AGAIN))
            # A reload may have taken the caller's rights away; it has to ask again.
            if switch.runtime is not runtime:
                break
    return batch


async def _first(
    switch: Switch, peer: KnownPeer, mailbox: str | None, most: int
) -> list[OutboundMessage]:
    queue = partial(outbox.first_waiting, peer=peer.name, mailbox=mailbox, most=most)
    batch: list[OutboundMessage] = []
    size, read = 0, partial(queue, public=peer.config.public)
    while not batch and (waiting := await switch.store.read_one(read)):
        for delivery, body in waiting:
            if outbound := await handover.written(switch, peer, delivery, body):
                batch.append(outbound)
                size += len(outbound.document)
            if size > _BATCH_BYTES:
                break
            if switch.runtime.signer:
                await asyncio.sleep(0)  # Signing a whole batch would hold up everyone else.
    return batch


async def acknowledge(
    switch: Switch, caller: Caller, mailbox: str | None, message_ids: list[str]
) -> list[str]:
    """All, or none: then it returns those that this mailbox never had. Twice does no harm."""
    peer, source = caller.peer, caller.source
    numbers = [row_number(each.partition("-")[2].partition("-")[0]) for each in message_ids]

    def job(unit: UnitOfWork) -> list[str]:
        known = {
            handover.message_id(switch, each): each
            for each in outbox.numbered(unit.session, numbers)
            if each.peer == peer.name and mailbox in (None, each.mailbox) and each.state != PARKED
        }
        if unknown := [each for each in message_ids if each not in known]:
            who = peer.name, source, Endpoint.MAILBOX
            unit.finish(Event(*who, "delivery", outcome="unknown id", status=404))
        else:
            handover.delivered(unit, list(known.values()), Endpoint.MAILBOX, source)
        return unknown

    return await switch.commit(job) if message_ids else []
