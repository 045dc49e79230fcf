"""An alert's journey: its record, its public form, and a copy for everyone who is to have it."""

import logging
from functools import partial
from secrets import token_hex

from msgspec import Raw, json
from msgspec.structs import replace

from gateway.amber import status, times
from gateway.amber.alert import Alert, Topic
from gateway.amber.lifecycle import matching, steps
from gateway.amber.lifecycle.case import Case, Edition, Recipient
from gateway.amber.lifecycle.steps import Outcome, Step
from gateway.amber.public import areas
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert, public_form
from gateway.amber.to_ncic.coding import name_words
from gateway.amber.to_ncic.draft import Drafts
from gateway.findings import Finding, Rule
from gateway.formats.alert import alert_writer, cap
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header, Message
from gateway.formats.results import Result, ResultStatus
from gateway.ncic.records.record import alert_title
from gateway.store.tables import alerts
from gateway.store.tables.alerts import Version
from gateway.switch.handlers.receipts import applied, routing_findings, with_notes
from gateway.switch.inbound.intake import Caller, ParsedMessage
from gateway.switch.inbound.preparation import Prepared
from gateway.switch.routing import MEMBERS, Routes
from gateway.switch.unit_of_work import UnitOfWork

_PUBLIC_STATUS = {"Alert": "Activate", "Update": "Update", "Cancel": "Cancel"}

logger = logging.getLogger(__name__)


def receive(unit: UnitOfWork, parsed: ParsedMessage, alert: Alert, caller: Caller) -> Result:
    session, message = unit.session, parsed.message
    header = message.header
    if earlier := alerts.version_with(session, header.sender, parsed.digest):
        return _resent(unit, earlier, header, caller)

    alert_status = status.read(alert.status)

    live = partial(alerts.live_of, session, header.sender)

    def its_case() -> Case:
        lookup = partial(alerts.find, session, header.sender)
        found = matching.find_case(alert, alert_status, lookup, live, unit.context().today)
        number = f"{unit.now:%Y%m%d}-{token_hex(8)}"
        return found or Case(header.sender, number, unit.now, test=alert_status.test)

    case = its_case()
    context = unit.context(test=case.test)
    ready = parsed.prepared
    ready = ready if ready and ready.holds_for(unit.file.source) else None
    try:
        with unit.file.undone_on_error():
            outcome = steps.advance(case, alert, context, ready.drafted if ready else None)
    except session.connection.errors:
        raise
    except Exception:
        # A valid alert is relayed whatever happens to its record, a fault of ours included.
        logger.exception("an alert could not be filed, and was only relayed")
        case = its_case()
        outcome = steps.unfiled(case, alert)
    findings = message.findings + outcome.findings
    if _ended_nothing(outcome):
        findings += _leave_to_a_person(case, live())

    is_news = outcome.step is not Step.SUPERSEDED
    published = False
    if is_news:
        _fill_in_nics(unit, message, alert, outcome)
        case.payload = unit.payload(outgoing.serialized(message.body))
        # A cancel is not merged into the case, but may name targets of its own.
        if alert.targets:
            targets, unknown = ready.targets if ready else areas.targets(alert, case.sender)
            findings += unknown
        else:
            targets = areas.targets(case.alert or alert, case.sender)[0]
        published = _publish(unit, outcome, ready, targets, header, findings)
        routes = _everyone(unit, case, targets, header, caller)
    else:
        routes = _routes(unit, case, caller).to(header.destinations)
    names = _send(unit, case, routes, header, caller, again=is_news, public_again=published)
    findings += routing_findings(routes)

    result = Result(
        ResultStatus.PARTIAL
        if routes.unknown
        else ResultStatus.RELAYED
        if names
        else ResultStatus.ACCEPTED,
        "\n".join(
            [
                _summary(unit, outcome, names, published=published),
                *(r.text for r in outcome.replies),
            ]
        ),
        outcome.step,
        applied(outcome.replies, context.settings),
        list(dict.fromkeys(nic for child in case.children for nic in child.nics)),
        recipients=names,
        findings=findings,
    )
    with_notes(result)
    alerts.save(session, case, matching.keys(alert), unit.now)
    codings = outcome.drafted.codings if outcome.drafted else []
    version = Version(
        unit.id,
        case.number,
        unit.now,
        alert.status,
        codings,
        Raw(json.encode(result)),
        alert.sources(),
    )
    alerts.add_version(session, case.sender, parsed.digest, version)
    return result


def _resent(unit: UnitOfWork, version: Version, header: Header, caller: Caller) -> Result:
    """The same answer and no second broadcast; only a destination that is new gets a copy."""
    result = json.decode(version.result, type=Result)
    case = alerts.get(unit.session, version.number)
    if case and not set(header.destinations) <= set(case.addresses):
        routes = _routes(unit, case, caller).to(header.destinations)
        names = _send(unit, case, routes, header, caller, again=False, public_again=False)
        alerts.save(unit.session, case, [], unit.now)
        news = [Finding(Rule.LIFECYCLE, f"the newest version was now queued for {' '.join(names)}")]
        news = (news if names else []) + routing_findings(routes)
        result.recipients += names
        result.findings += news
        result.text += "".join(f"{finding}\n" for finding in news)
    return result


def _ended_nothing(outcome: Outcome) -> bool:
    is_unknown = any(finding.rule is Rule.UNKNOWN_ALERT for finding in outcome.findings)
    return outcome.step is Step.CANCELED and is_unknown


def _leave_to_a_person(cancel: Case, live: list[Case]) -> list[Finding]:
    """The console shows the cancel for as long as one of these alerts is live."""
    cancel.unmatched = [case.number for case in live if case.test == cancel.test]
    return [
        Finding(Rule.UNKNOWN_ALERT, f"still live: {case.label}, {_subjects(case)}") for case in live
    ]


def _subjects(case: Case) -> str:
    children = case.alert.children if case.alert else []
    names = [name_words(each)[:60] or "a child with no name" for each in children]
    return " and ".join(
        [*names, *(f"plate {each['LIC']}" for each in case.link.vehicles if "LIC" in each)]
    )


def _summary(unit: UnitOfWork, outcome: Outcome, names: list[str], *, published: bool) -> str:
    """The reply's first line, which may be all that a terminal shows."""
    case = outcome.case
    parts = [
        "IS NOT KNOWN, SO NO LIVE ALERT WAS ENDED"
        if _ended_nothing(outcome)
        else outcome.step.upper()
    ]
    if outcome.step in (Step.ACTIVATED, Step.UPDATED):
        on_file = unit.context(test=case.test).record
        has_a_record = any(on_file(nic) for child in case.children for nic in child.nics)
        parts += ["NO RECORD"] * (not has_a_record) + ["NOT PUBLISHED"] * (not published)
    parts.append(f"QUEUED FOR {' '.join(names)}" if names else "SENT TO NO ONE")
    title, label = alert_title(adult=case.link.adult), " ".join(case.label.upper().split())
    return f"{'TEST ' * case.test}{title} {label} {', '.join(parts)}\n"


def _fill_in_nics(unit: UnitOfWork, message: Message, alert: Alert, outcome: Outcome) -> None:
    entries = {
        child.position: (nic, record.fields["MKE"])
        for child, nic in zip(alert.children, outcome.nics, strict=False)
        if Topic.NIC not in child.words and (record := unit.file.record(nic) if nic else None)
    }
    alert_writer.fill_in_nics(message.body, entries)


def _publish(
    unit: UnitOfWork,
    outcome: Outcome,
    ready: Prepared | None,
    targets: list[Area],
    header: Header,
    findings: list[Finding],
) -> bool:
    """Make the next public edition, if this version calls for one. A test never does."""
    case, now = outcome.case, unit.now
    if outcome.step is Step.CANCELED:
        if case.public is None:
            return False
        case.public, kind = None, "Cancel"
    elif case.test or not outcome.understood:
        return False
    elif not (outcome.drafted and outcome.drafted.children and case.alert):
        message = "nothing was published, as no child could be read from the alert"
        findings.append(Finding(Rule.WITHHELD, message, fix="describe the child in an update"))
        return False
    else:
        try:
            form, withheld = _public_form(unit, outcome.drafted, ready)
        except Exception:
            # The agencies must have the alert even so.
            logger.exception("an alert could not be published")
            message = "nothing was published, through a fault in the gateway"
            findings.append(Finding(Rule.WITHHELD, message, fix="warn the public by other means"))
            return False
        findings += withheld
        case.adult = form.adult
        kind = "Update" if case.public else "Alert"
        # Those who were warned in Spanish are kept informed in it.
        form.spanish |= bool(case.public and case.public.spanish)
        case.public, case.public_id = form, case.public_id or form.id or case.number
        # Targets that are all unknown do not undo the earlier ones.
        earlier = case.areas if case.alert.targets else []
        case.areas = targets or earlier or _addressed_states(case, header)
    runtime = unit.runtime
    sent = cap.time(now.astimezone(times.zone_of(case.sender, runtime.settings)))
    identifier = f"{runtime.ori}-{case.number}-{len(case.editions) + 1}"
    case.editions.append(Edition(identifier, sent, kind, runtime.config.cap.sender or runtime.ori))
    unit.session.next("published")
    unit.session.set("published at", sent)
    return True


def _public_form(
    unit: UnitOfWork, drafted: Drafts, ready: Prepared | None
) -> tuple[PublicAlert, list[Finding]]:
    if ready and ready.drafted is drafted:
        return ready.public
    return public_form(drafted, unit.context().today)


def _addressed_states(case: Case, header: Header) -> list[Area]:
    """Where an alert without targets is for: the states it was sent to, or else the sender's."""
    home = case.sender[:2]
    addresses = (*case.addresses, *header.destinations)
    codes = dict.fromkeys(code for each in addresses for code in MEMBERS.get(each, [each]))
    states = filter(None, map(areas.of_ncic_state, sorted(codes, key=lambda code: code != home)))
    return list(states) or list(filter(None, [areas.of_ncic_state(home)]))


def _routes(unit: UnitOfWork, case: Case, caller: Caller) -> Routes:
    is_public = bool(case.editions) and not case.test
    return Routes(unit.runtime, caller.peer, relayed=bool(caller.via), public=is_public)


def _everyone(
    unit: UnitOfWork, case: Case, targets: list[Area], header: Header, caller: Caller
) -> Routes:
    """Those whom this version names, and all who have had an earlier one."""
    # Earlier addresses count too: a copy that was parked may since have been delivered.
    addresses = dict.fromkeys((*header.destinations, *case.addresses))
    # Earlier recipients come first, so that all of a peer's versions are in one mailbox, in order.
    routes = _routes(unit, case, caller).also(case.recipients).to(addresses).within(targets)
    if case.public and case.alert and not case.alert.targets:
        # Free text has no targets. Broadcasters still get what the feed gives for their area.
        nearby = _routes(unit, case, caller).within(case.areas).recipients
        routes.also(each for each in nearby if unit.runtime.peers[each.peer].config.public)
    return routes


def _send(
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
            if not (case.public if unserved else public_again):
                continue
            public.append(each)
        elif copy := each if again else unserved:
            full.append(copy)
        newcomers += [unserved] if unserved else []
    unit.queue(header, case.payload, full, caller.via)
    unrouted = [each for each in routes.unknown if again or each not in case.addresses]
    unit.park(header, case.payload, unrouted, caller.via)
    if public:
        edition = case.editions[-1]
        body = alert_writer.public_body(
            case.public, case.public_id, edition.sent, _PUBLIC_STATUS[edition.kind], case.areas
        )
        unit.queue(Header("AA", case.sender), unit.payload(body), public, caller.via, public=True)
    case.recipients += newcomers
    case.addresses = list(dict.fromkeys((*case.addresses, *header.destinations)))
    return list(dict.fromkeys(each.mailbox for each in full + public))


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
