"""An alert's journey: its record, its public form, and a copy for everyone who is to have it."""

import logging
from functools import partial
from secrets import token_hex

from msgspec import Raw, json

from gateway.amber import areas, lifecycle, status, times
from gateway.amber.alert import Alert, Topic
from gateway.amber.areas import Area
from gateway.amber.case import Case, Edition
from gateway.amber.lifecycle import Outcome, Step
from gateway.amber.public import public_form
from gateway.findings import Finding, Rule
from gateway.niem import alert_writer, cap, outgoing
from gateway.niem.envelope import Header, Message
from gateway.niem.results import Result, Status
from gateway.store import alerts
from gateway.store.alerts import Version
from gateway.switch.intake import Caller, Incoming
from gateway.switch.journey import Journey
from gateway.switch.receipts import applied, routing_findings, with_notes
from gateway.switch.routing import MEMBERS, Routes

_PUBLIC_STATUS = {"Alert": "Activate", "Update": "Update", "Cancel": "Cancel"}

logger = logging.getLogger(__name__)


def receive(journey: Journey, incoming: Incoming, alert: Alert, caller: Caller) -> Result:
    session, message = journey.session, incoming.message
    header = message.header
    if earlier := alerts.version_with(session, header.sender, incoming.digest):
        return _resent(journey, earlier, header, caller)

    said = status.read(alert.status)

    def its_case() -> Case:
        found = lifecycle.find_case(alert, said, partial(alerts.find, session, header.sender))
        number = f"{journey.now:%Y%m%d}-{token_hex(8)}"
        return found or Case(header.sender, number, journey.now, test=said.test)

    case = its_case()
    context = journey.context(test=case.test)
    try:
        with journey.file.undone_on_error():
            outcome = lifecycle.advance(case, alert, context)
    except session.connection.errors:
        raise
    except Exception:
        # A valid alert is relayed whatever happens to its record, a fault of ours included.
        logger.exception("an alert could not be filed, and was only relayed")
        case = its_case()
        outcome = lifecycle.unfiled(case, alert)
    findings = message.findings + outcome.findings

    is_news = outcome.step is not Step.SUPERSEDED
    published = False
    if is_news:
        _fill_in_nics(journey, message, alert, outcome)
        case.payload = journey.payload(outgoing.serialized(message.body))
        targets, unknown = areas.targets(case.alert or alert, case.sender)
        findings += unknown
        published = _publish(journey, outcome, targets, header, findings)
        routes = _routes(journey, case, header, caller).within(targets).also(case.recipients)
    else:
        routes = _routes(journey, case, header, caller)
    names = _send(journey, case, routes, header, caller, again=is_news, public_again=published)
    findings += routing_findings(routes)

    result = Result(
        Status.PARTIAL if routes.unknown else Status.RELAYED if names else Status.ACCEPTED,
        "\n".join([_summary(case, outcome.step, names), *(r.text for r in outcome.replies)]),
        outcome.step,
        applied(outcome.replies, context.settings),
        list(dict.fromkeys(nic for child in case.children for nic in child.nics)),
        recipients=names,
        findings=findings,
    )
    with_notes(result)
    alerts.save(session, case, list(dict.fromkeys(lifecycle.keys(alert))), journey.now)
    codings = outcome.drafted.codings if outcome.drafted else []
    version = Version(
        journey.id, case.number, journey.now, alert.status, codings, Raw(json.encode(result))
    )
    alerts.add_version(session, case.sender, incoming.digest, version)
    return result


def _resent(journey: Journey, version: Version, header: Header, caller: Caller) -> Result:
    """The same answer and no second broadcast; only a destination that is new gets a copy."""
    result = json.decode(version.result, type=Result)
    case = alerts.get(journey.session, version.number)
    if case and not set(header.destinations) <= set(case.addresses):
        routes = _routes(journey, case, header, caller)
        names = _send(journey, case, routes, header, caller, again=False, public_again=False)
        alerts.save(journey.session, case, [], journey.now)
        news = [Finding(Rule.LIFECYCLE, f"the newest version was now queued for {' '.join(names)}")]
        news = (news if names else []) + routing_findings(routes)
        result.recipients += names
        result.findings += news
        result.text += "".join(f"{finding}\n" for finding in news)
    return result


def _summary(case: Case, step: Step, names: list[str]) -> str:
    label = " ".join(case.label.upper().split())
    sent = f"QUEUED FOR {' '.join(names)}" if names else "SENT TO NO ONE"
    return f"{'TEST ' * case.test}AMBER ALERT {label} {step.upper()}, {sent}\n"


def _fill_in_nics(journey: Journey, message: Message, alert: Alert, outcome: Outcome) -> None:
    entries = {
        said.position: (nic, record.fields["MKE"])
        for said, nic in zip(alert.children, outcome.nics, strict=False)
        if Topic.NIC not in said.words and (record := journey.file.record(nic) if nic else None)
    }
    alert_writer.fill_in_nics(message.body, entries)


def _publish(
    journey: Journey, outcome: Outcome, targets: list[Area], header: Header, findings: list[Finding]
) -> bool:
    """Make the next public edition, if this version calls for one. A test never does."""
    case, now = outcome.case, journey.now
    if outcome.step is Step.CANCELED:
        if case.public is None:
            return False
        case.public, kind = None, "Cancel"
    elif case.test or not (outcome.understood and outcome.drafted and case.alert):
        return False
    else:
        kind = "Update" if case.public else "Alert"
        case.public, withheld = public_form(case.alert, outcome.drafted, journey.context().today)
        case.public_id = case.public_id or case.public.id or case.number
        findings += withheld
        addressed = (s for d in header.destinations for s in MEMBERS.get(d, [d]) if len(s) == 2)
        by_address = [area for state in addressed if (area := areas.of_ncic_state(state))]
        home = areas.of_ncic_state(case.sender[:2])
        case.areas = targets or case.areas or by_address or ([home] if home else [])
    setup = journey.setup
    sent = cap.time(now.astimezone(times.zone_of(case.sender, setup.settings)))
    identifier = f"{setup.ori}-{case.number}-{len(case.editions) + 1}"
    case.editions.append(Edition(identifier, sent, kind, setup.config.cap.sender or setup.ori))
    journey.session.next("published")
    journey.session.set("published at", sent)
    return True


def _routes(journey: Journey, case: Case, header: Header, caller: Caller) -> Routes:
    # A broadcaster who has had the alert gets its cancel; one who has not needs none.
    is_public = bool(case.editions) and not case.test
    return Routes(journey.setup, caller.peer, relayed=bool(caller.via), public=is_public).to(
        header.destinations
    )


def _send(
    journey: Journey,
    case: Case,
    routes: Routes,
    header: Header,
    caller: Caller,
    *,
    again: bool,
    public_again: bool,
) -> list[str]:
    """Queue the newest version for those who are new, and if it is news for the others too."""
    had = {each.peer or each.mailbox for each in case.recipients}
    peers = journey.setup.peers
    full, public = [], []
    for each in routes.recipients:
        is_new = (each.peer or each.mailbox) not in had
        if each.peer and peers[each.peer].config.public:
            public += [each] if (case.public and is_new) or (public_again and not is_new) else []
        elif again or is_new:
            full.append(each)
    journey.queue(header, case.payload, full, caller.via)
    unrouted = [each for each in routes.unknown if again or each not in case.addresses]
    journey.park(header, case.payload, unrouted, caller.via)
    if public:
        edition = case.editions[-1]
        body = alert_writer.public_body(
            case.public, case.public_id, edition.sent, _PUBLIC_STATUS[edition.kind], case.areas
        )
        journey.queue(
            Header("AA", case.sender), journey.payload(body), public, caller.via, public=True
        )
    case.recipients += [each for each in full + public if (each.peer or each.mailbox) not in had]
    case.addresses = list(dict.fromkeys((*case.addresses, *header.destinations)))
    return list(dict.fromkeys(each.mailbox for each in full + public))
