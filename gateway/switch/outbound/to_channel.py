"""One try at a channel's delivery, with its receipt stored."""

from functools import partial
from importlib import import_module
from typing import Protocol, cast

import aiohttp
from msgspec import json

from gateway.amber.lifecycle.case import Bulletin
from gateway.config.peers import KnownPeer
from gateway.config.schema import Channel
from gateway.store.tables import outbox
from gateway.store.tables.log import Endpoint
from gateway.store.tables.outbox import Delivery
from gateway.switch.channels.base import Attempt, Client, Receipt, Result
from gateway.switch.outbound import handover, parking
from gateway.switch.peer_reply import Verdict
from gateway.switch.switch import Switch
from gateway.switch.unit_of_work import UnitOfWork


class Kind(Protocol):
    """A module of `channels`."""

    async def send(self, client: Client, attempt: Attempt) -> Result: ...

    async def check(self, client: Client) -> Result:
        """Without warning anyone."""


def kind_of(channel: Channel) -> Kind:
    """Loaded only where it is configured, as their libraries slow the start."""
    return cast(Kind, import_module(f"gateway.switch.channels.{channel.kind}"))


async def send(
    switch: Switch, peer: KnownPeer, http: aiohttp.ClientSession, delivery: Delivery, body: str
) -> tuple[Verdict, float]:
    """With the seconds that the far side asks us to wait."""

    def store(receipt: Receipt, news: str, unit: UnitOfWork) -> None:
        outbox.note_receipt(unit.session, delivery.id, json.encode(receipt).decode())
        if news:
            unit.tell_sender(
                parking.header_of(delivery), "PUBLIC WARNING", f"TO {peer.name}: {news}"
            )
            unit.finish(parking.event_of(delivery, Endpoint.PUSH, "", "partly sent"))

    async def save(receipt: Receipt, news: str = "") -> None:
        await switch.commit(partial(store, receipt, news))

    sent = await switch.store.read_one(
        partial(outbox.of_alert, alert=delivery.alert, peer=peer.name)
    )
    attempt = Attempt(
        json.decode(body, type=Bulletin),
        delivery,
        handover.message_id(switch, delivery),
        switch.public_url,
        [each for each in sent if each.id != delivery.id and each.receipt],
        sent[-1].id != delivery.id,
        switch.photos.get,
        save,
    )
    client = Client(peer, http, switch.runtime.config.delivery.timeout_seconds, switch.clock.now())
    result = await kind_of(client.channel).send(client, attempt)
    await save(result.receipt, result.news)
    return Verdict(result.outcome, result.receipt.text), result.seconds
