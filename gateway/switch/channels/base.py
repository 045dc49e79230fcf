"""What a channel is given to send, and what it reports."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import datetime

import aiohttp
from msgspec import Struct, json

from gateway.amber.lifecycle.case import Bulletin, Edition
from gateway.config.peers import KnownPeer
from gateway.config.schema import Channel
from gateway.store.tables.outbox import Delivery
from gateway.switch.peer_reply import Outcome

MAX_ANSWER_BYTES = 2**20


class Receipt(Struct, frozen=True, omit_defaults=True):
    """How far a channel has got with one bulletin. It is stored, and outlives a retry."""

    text: str = ""
    """For people."""
    stamp: Edition | None = None
    """The identifier and the time under which IPAWS has it, or may have it."""
    earlier_stamps: tuple[Edition, ...] = ()
    """Those of tries with no known outcome. A cancel must name them too."""
    is_silent: bool = False
    may_have_sounded: bool = False
    served: tuple[str, ...] = ()
    """The addresses that have taken the mail, or have refused it for good."""


def receipt_of(delivery: Delivery) -> Receipt:
    return json.decode(delivery.receipt or "{}", type=Receipt)


class Result(Struct, frozen=True):
    """The end of one try."""

    outcome: Outcome
    receipt: Receipt
    seconds: float = 0
    """The least that the far side asks us to wait."""
    news: str = ""
    """What the alert's sender must hear, although it is delivered."""


@dataclass
class Client:
    """A channel, and the means to reach it."""

    peer: KnownPeer
    http: aiohttp.ClientSession
    timeout_seconds: float
    now: datetime

    @property
    def channel(self) -> Channel:
        assert self.peer.channel is not None
        return self.peer.channel

    async def post(
        self, body: bytes, headers: dict[str, str]
    ) -> tuple[aiohttp.ClientResponse, bytes]:
        async with self.http.post(
            self.channel.url,
            data=body,
            headers=headers,
            ssl=self.peer.push_tls or True,
            allow_redirects=False,
            timeout=aiohttp.ClientTimeout(self.timeout_seconds, connect=self.timeout_seconds / 2),
        ) as response:
            answer = bytearray()
            while len(answer) < MAX_ANSWER_BYTES and (part := await response.content.readany()):
                answer += part
        return response, bytes(answer)


@dataclass
class Attempt:
    """One try at sending one bulletin."""

    bulletin: Bulletin
    delivery: Delivery
    message_id: str
    base_url: str
    earlier: list[Delivery]
    """The others of the same alert that the channel has tried, oldest first."""
    is_holding_up: bool
    """Whether a later edition waits behind it."""
    photo: Callable[[str], Awaitable[bytes | None]]
    save: Callable[[Receipt], Awaitable[None]]
    """Makes a receipt durable before something is done that cannot be undone."""
