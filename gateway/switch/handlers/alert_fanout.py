"""Who gets an alert: those whom a version names, and all who have had an earlier one."""

from collections.abc import Callable

from msgspec import json
from msgspec.structs import replace

from gateway.amber.lifecycle.case import Case
from gateway.amber.public import areas
from gateway.amber.public.areas import Area
from gateway.config.peers import KnownPeer
from gateway.formats.alert.alert_writer import public_body
from gateway.formats.nlets.envelope import Header
from gateway.recipient import Recipient
from gateway.switch.inbound.intake import Caller
from gateway.switch.routing import MEMBERS, Routes
from gateway.switch.unit_of_work import UnitOfWork

_PUBLIC_STATUS = {"Alert": "Activate", "Update": "Update", "Cancel": "Cancel"}


def addressed_states(case: Case, header: Header) -> list[Area]:
    """Where an alert without targets is for: the states it was sent to, or else the sender's."""
    home = case.sender[:2]
    addresses = (*case.addresses, *header.destinations)
    codes = dict.fromkeys(code for each in addresses for code in MEMBERS.get(each, [each]))
    states = filter(None, map(areas.of_ncic_state, sorted(codes, key=lambda code: code != home)))
    return list(states) or list(filter(None, [areas.of_ncic_state(home)]))


def routes_of(unit: UnitOfWork, case: Case, caller: Caller) -> Routes:
    is_public = bool(case.editions) and not case.test
    return Routes(unit.runtime, caller.peer, relayed=bool(caller.via), public=is_public)


def everyone(
    unit: UnitOfWork, case: Case, targets: list[Area], header: Header, caller: Caller
) -> Routes:
    """Those whom this version names, and all who have had an earlier one."""
    # Earlier addresses count too: a copy that was parked may since have been delivered.
    addresses = dict.fromkeys((*header.destinations, *case.addresses))
    # Earlier recipients come first, so that all of a peer's versions are in one mailbox, in order.
    routes = routes_of(unit, case, caller).also(case.recipients).to(addresses)
    routes.near(_within(targets, case))
    if case.public and case.alert and not case.alert.targets:
        # Free text has no targets. Broadcasters still get what the feed gives for their area.
        nearby = routes_of(unit, case, caller).near(_within(case.areas, case)).recipients
        routes.also(each for each in nearby if unit.runtime.peers[each.peer].config.public)
    return routes


def send(
    unit: UnitOfWork,
    case: Case,
    routes: Routes,
    header: Header,
    caller: Caller,
    *,
    again: bool,
    public_again: bool,
) -> list[str]:
    """Queue the newest version for those who are new, and if it is news for the others too."""
    full, public, newcomers = [], [], []
    for each in routes.recipients:
        unserved = _unserved(unit, case, each)
        if each.peer and unit.runtime.peers[each.peer].config.public:
            # A broadcaster who has had the alert gets its cancel; one who has not needs none.
            if not (_may_join(unit, case, each) and not case.pending if unserved else public_again):
                continue
            public.append(each)
        elif copy := each if again else unserved:
            full.append(copy)
        newcomers += [unserved] if unserved else []
    unit.queue(header, case.payload, full, caller.via, alert=case.number)
    unrouted = [each for each in routes.unknown if again or each not in case.addresses]
    unit.park(header, case.payload, unrouted, caller.via, alert=case.number)
    if public:
        _queue_public(unit, case, case.editions[-1].kind, public, caller.via)
    case.recipients += newcomers
    case.addresses = list(dict.fromkeys((*case.addresses, *header.destinations)))
    return list(dict.fromkeys(each.mailbox for each in full + public))


def send_to_the_public(unit: UnitOfWork, case: Case, kind: str, *, sounds_again: bool) -> None:
    """An edition that no version came with. Those who had none get no cancel."""
    routes = Routes(unit.runtime, public=True).also(case.recipients)
    if case.shown:
        routes.to(case.addresses).near(_within(case.areas, case))
    peers = unit.runtime.peers
    public = [each for each in routes.recipients if each.peer and peers[each.peer].config.public]
    public = [e for e in public if _may_join(unit, case, e) or not _unserved(unit, case, e)]
    case.recipients += filter(None, [_unserved(unit, case, each) for each in public])
    _queue_public(unit, case, kind, public, sounds_again=sounds_again)


def public_text(case: Case, kind: str, *, is_channel: bool, sounds_again: bool = False) -> str:
    """The newest edition, as a message of this kind: a bulletin, or a broadcaster's alert."""
    if is_channel:
        return json.encode(replace(case.bulletin(), sounds_again=sounds_again)).decode()
    sent, status = case.editions[-1].sent, _PUBLIC_STATUS[kind]
    return public_body(case.public, case.public_id, sent, status, case.areas)


def _queue_public(
    unit: UnitOfWork,
    case: Case,
    kind: str,
    recipients: list[Recipient],
    via: tuple[str, ...] = (),
    *,
    sounds_again: bool = False,
) -> None:
    for is_channel in (False, True):
        if some := [
            r for r in recipients if bool(unit.runtime.peers[r.peer].channel) == is_channel
        ]:
            body = public_text(case, kind, is_channel=is_channel, sounds_again=sounds_again)
            header, payload = Header("AA", case.sender), unit.payload(body)
            unit.queue(header, payload, some, via, alert=case.number, edition=kind)


def _may_join(unit: UnitOfWork, case: Case, recipient: Recipient) -> bool:
    """A header that names another state does not widen the gateway's public areas."""
    if not (case.shown and unit.runtime.public_areas):
        return bool(case.shown)
    peer, state = unit.runtime.peers[recipient.peer], areas.of_ncic_state(recipient.mailbox[:2])
    places = peer.areas or ([state] if state and not peer.channel else case.areas)
    return any(each.overlaps(area) for each in places for area in case.areas)


def _unserved(unit: UnitOfWork, case: Case, recipient: Recipient) -> Recipient | None:
    """The recipient, if it has had no version. A switch is new again for each further address."""
    name = recipient.peer or recipient.mailbox
    earlier = [each for each in case.recipients if (each.peer or each.mailbox) == name]
    if not earlier:
        return recipient
    peer = unit.runtime.peers.get(recipient.peer)
    if not peer or peer.config.public:
        return None
    passes_on = peer.config.push_url or peer.name == unit.runtime.config.gateway.upstream
    served = {address for each in earlier for address in each.destination.split()}
    further = [address for address in recipient.destination.split() if address not in served]
    return replace(recipient, destination=" ".join(further)) if passes_on and further else None


def _within(targets: list[Area], case: Case) -> Callable[[KnownPeer], str | None]:
    """The public goes by where the alert is published. A channel with no areas gets them all."""

    def state_of(peer: KnownPeer) -> str | None:
        if peer.name in case.excluded:
            return None
        if peer.channel and not peer.areas:
            return case.sender[:2]
        places = case.areas if peer.config.public else targets
        return next((area.state for area in places if any(map(area.overlaps, peer.areas))), None)

    return state_of
