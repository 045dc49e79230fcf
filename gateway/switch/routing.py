"""From addresses and areas to recipients: one copy a peer."""

from collections.abc import Callable, Iterable

from msgspec.structs import replace

from gateway.config.peers import KnownPeer, matches
from gateway.config.runtime import RuntimeConfig
from gateway.formats.nlets.envelope import NCIC
from gateway.ncic.spec.codes.places import STATES
from gateway.recipient import Recipient

# Nlets publishes neither this table nor the all-points code; only Wisconsin's place is confirmed.
_REGIONS = {
    "A1": "CT MA ME NH RI VT",
    "B1": "DC DE MD NJ NY PA",
    "C1": "KY NC SC TN VA WV",
    "D1": "AL AR FL GA LA MS PR VI",
    "E1": "IL IN MI MO OH WI",
    "F1": "IA MN MT NB ND SD WY",
    "G1": "AZ CO KS NM OK TX UT",
    "H1": "AK CA GM HI ID NV OR WA",
}
MEMBERS = {code: states.split() for code, states in _REGIONS.items()}
MEMBERS["AP"] = sorted({*STATES, *(state for states in MEMBERS.values() for state in states)})


class Routes:
    """The recipients of one message, gathered address by address.

    A recipient's `destination` is every address that its one copy stands for, with spaces between:
    a peer that is itself a switch has to pass the message on to each of them.
    """

    def __init__(
        self,
        runtime: RuntimeConfig,
        origin: KnownPeer | None = None,
        *,
        relayed: bool = False,
        public: bool = False,
    ) -> None:
        """`relayed`: the origin is itself a switch. `public`: the public may see it."""
        self.runtime = runtime
        self.unknown: list[str] = []
        self._found: dict[str, Recipient] = {}
        upstream = runtime.config.gateway.upstream
        # A message never goes back to the switch that it came from.
        self._barred = origin if origin and (relayed or origin.name == upstream) else None
        self._relayed = relayed
        self._peers = [
            peer
            for peer in runtime.peers.values()
            if not (self._barred and peer.name == self._barred.name)
            and (public or not peer.config.public)
            and not peer.is_lab
        ]
        self._upstream = upstream if origin is None or origin.name != upstream else ""

    @property
    def recipients(self) -> list[Recipient]:
        return list(self._found.values())

    def _add(self, recipient: Recipient) -> None:
        name = recipient.peer or recipient.mailbox
        first = self._found.setdefault(name, recipient)
        if first.destination != recipient.destination:
            addresses = dict.fromkeys(f"{first.destination} {recipient.destination}".split())
            self._found[name] = replace(first, destination=" ".join(addresses))

    def to(self, addresses: Iterable[str]) -> "Routes":
        for address in addresses:
            members = MEMBERS.get(address, ())
            if self.runtime.is_sandbox:
                for mailbox in (address, *members):
                    self._add(Recipient("", mailbox, address))
                continue
            reached = [self._reach(mailbox, address) for mailbox in (address, *members)]
            # A broadcaster that listens to a state does not stand for the state's agencies.
            served = [any(not peer.config.public for peer in peers) for peers in reached]
            if address in (NCIC, self.runtime.ori) or all(served[1:] or served):
                continue
            if self._upstream:
                mailbox = self.runtime.peers[self._upstream].home_mailbox
                self._add(Recipient(self._upstream, mailbox, address))
            elif not any(reached):
                self.unknown.append(address)
        return self

    def _reach(self, mailbox: str, destination: str) -> list[KnownPeer]:
        """Add the peers that have this mailbox, and return all who answer for it."""
        receivers = [peer for peer in self._peers if matches(peer.config.receives, mailbox)]
        for peer in receivers:
            self._add(Recipient(peer.name, mailbox, destination))
        # The switch that it came from has seen to its own addresses. But a gateway names only
        # those that it takes for ours, and if we take one for its, no one would deliver it.
        is_bounced = self._relayed and destination not in MEMBERS
        if self._barred and not is_bounced and matches(self._barred.config.receives, mailbox):
            receivers.append(self._barred)
        return receivers

    def near(self, state_of: Callable[[KnownPeer], str | None]) -> "Routes":
        """Add each peer whose own area the message is for. `state_of` says in which state."""
        for peer in self._peers:
            if peer.name not in self._found and (state := state_of(peer)) is not None:
                mailbox = peer.home_mailbox
                self._add(Recipient(peer.name, mailbox, state if mailbox == peer.name else mailbox))
        return self

    def also(self, earlier: Iterable[Recipient]) -> "Routes":
        """Those who had an earlier version, if they are still peers."""
        eligible = {peer.name for peer in self._peers}
        for recipient in earlier:
            if self.runtime.is_sandbox or recipient.peer in eligible:
                self._add(recipient)
        return self
