"""A peer as the switch uses it: what it may send, and what it receives."""

import ssl
from typing import TYPE_CHECKING

from msgspec import Struct

from gateway.amber.public.areas import Area
from gateway.config.schema import Channel, Peer

if TYPE_CHECKING:
    from cryptography import x509

    from gateway.formats.xml.signatures import Signer


def matches(patterns: tuple[str, ...], value: str) -> bool:
    """A pattern is a whole value, or its start and an asterisk."""
    return any(value.startswith(p[:-1]) if p.endswith("*") else value == p for p in patterns)


class KnownPeer(Struct, frozen=True):
    """A configured peer, with its certificates and areas loaded."""

    config: Peer
    pinned: "tuple[x509.Certificate, ...]" = ()
    """For its XML signatures."""
    areas: tuple[Area, ...] = ()
    push_tls: ssl.SSLContext | None = None
    channel: Channel | None = None
    """A channel is queued for as a public peer is, and differs in how it is sent to."""
    signer: "Signer | None" = None
    """Of an IPAWS channel."""

    @property
    def is_lab(self) -> bool:
        """It gets tests, and nothing else."""
        return bool(self.channel and self.channel.environment == "lab")

    @property
    def name(self) -> str:
        return self.config.name

    @property
    def home_mailbox(self) -> str:
        """Where an alert goes that reaches it by area, and not by address."""
        return next((each for each in self.config.receives if "*" not in each), self.name)

    def mailbox_for(self, address: str) -> str:
        return address if matches(self.config.receives, address) else self.home_mailbox

    def objection(self, ori: str, key: str) -> str:
        """Why it may not send this; empty if it may."""
        if self.config.public:
            return "a public peer only receives"
        if not matches(self.config.sends_as, ori):
            return f"{self.name} may not send as {ori}"
        return "" if matches(self.config.keys, key) else f"{self.name} may not use the key {key}"


ANYONE = KnownPeer(Peer("", sends_as=("*",), receives=("*",), hot_list=True))
"""Every caller of a sandbox."""
