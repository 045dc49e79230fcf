"""From addresses and areas to recipients: one copy a peer."""

from collections.abc import Iterable

from gateway.amber.areas import Area
from gateway.amber.case import Recipient
from gateway.ncic.codes.places import STATES
from gateway.niem.envelope import NCIC
from gateway.switch.peers import KnownPeer, matches
from gateway.switch.setup import Setup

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
    """The recipients of one message, gathered address by address."""

    def __init__(
        self,
        setup: Setup,
        origin: KnownPeer | None = None,
        *,
        relayed: bool = False,
        public: bool = False,
    ) -> None:
        """`relayed`: the origin is itself a switch. `public`: the public may see it."""
        self.setup = setup
        self.unknown: list[str] = []
        self._found: dict[str, Recipient] = {}
        upstream = setup.config.gateway.upstream
        # A message never goes back to the switch that it came from.
        self._barred = origin.name if origin and (relayed or origin.name == upstream) else None
        self._peers = [
            peer
            for peer in setup.peers.values()
            if peer.name != self._barred and (public or not peer.config.public)
        ]
        self._upstream = upstream if origin is None or origin.name != upstream else ""

    @property
    def recipients(self) -> list[Recipient]:
        return list(self._found.values())

    def _add(self, recipient: Recipient) -> None:
        self._found.setdefault(recipient.peer or recipient.mailbox, recipient)

    def to(self, addresses: Iterable[str]) -> "Routes":
        for address in addresses:
            members = MEMBERS.get(address, ())
            reached = [self._reach(each, address) for each in (address, *members)]
            is_ours = address in (NCIC, self.setup.ori)
            if is_ours or (all(reached[1:]) if members else reached[0]):
                continue
            if self._upstream:
                self._add(
                    Recipient(
                        self._upstream, self.setup.peers[self._upstream].home_mailbox, address
                    )
                )
            elif not any(reached):
                self.unknown.append(address)
        return self

    def _reach(self, mailbox: str, destination: str) -> bool:
        """Whether anyone has this address, be it only the switch that the message came from."""
        if self.setup.is_sandbox:
            self._add(Recipient("", mailbox, destination))
            return True
        receivers = [peer for peer in self._peers if matches(peer.config.receives, mailbox)]
        for peer in receivers:
            self._add(Recipient(peer.name, mailbox, destination))
        barred = self.setup.peers.get(self._barred or "")
        return bool(receivers) or (barred is not None and matches(barred.config.receives, mailbox))

    def within(self, areas: list[Area]) -> "Routes":
        for peer in self._peers if areas else ():
            overlap = next((a for a in areas for own in peer.areas if a.overlaps(own)), None)
            if overlap:
                mailbox = peer.home_mailbox
                self._add(
                    Recipient(
                        peer.name, mailbox, overlap.state if mailbox == peer.name else mailbox
                    )
                )
        return self

    def also(self, earlier: Iterable[Recipient]) -> "Routes":
        """Those who had an earlier version, if they are still peers."""
        eligible = {peer.name for peer in self._peers}
        for recipient in earlier:
            if self.setup.is_sandbox or recipient.peer in eligible:
                self._add(recipient)
        return self
