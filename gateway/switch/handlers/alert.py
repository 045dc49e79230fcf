"""An alert: its record, its public form, a copy for everyone who is to have it, and the reply."""

import logging
from functools import partial
from secrets import token_hex

from msgspec import Raw, json

from gateway.amber import status
from gateway.amber.alert import Alert, Topic
from gateway.amber.lifecycle import matching, steps
from gateway.amber.lifecycle.case import Case
from gateway.amber.lifecycle.steps import Outcome, Step
from gateway.amber.public import areas
from gateway.amber.to_ncic.coding import name_words
from gateway.findings import Finding, Rule
from gateway.formats.alert import alert_writer
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header, Message
from gateway.formats.results import Result, ResultStatus
from gateway.ncic.records.record import Origin, alert_title
from gateway.store.tables import alerts, codes
from gateway.store.tables.alerts import Version
from gateway.switch.handlers import publication
from gateway.switch.handlers.activation import Coded
from gateway.switch.handlers.alert_fanout import everyone, routes_of, send
from gateway.switch.handlers.receipts import applied, routing_findings, with_notes
from gateway.switch.inbound.intake import Caller, Directive, ParsedMessage, RefusalError
from gateway.switch.unit_of_work import UnitOfWork

logger = logging.getLogger(__name__)


def receive(
    unit: UnitOfWork, parsed: ParsedMessage, alert: Alert, caller: Caller, coded: Coded | None
) -> Result:
    session, message = unit.session, parsed.message
    header, directive = message.header, caller.directive
    if earlier := alerts.version_with(session, header.sender, parsed.digest):
        return _resent(unit, earlier, header, caller)

    alert_status = status.read(alert.status)

    live = partial(alerts.live_of, session, header.sender)

    def its_case() -> Case:
        lookup = partial(alerts.find, session, header.sender)
        if directive and directive.number:
            found = alerts.get(session, directive.number)
        else:
            found = matching.find_case(alert, alert_status, lookup, live, unit.context().today)
        number = f"{unit.now:%Y%m%d}-{token_hex(8)}"
        origin = Origin(caller.via[0], caller.peer.name) if caller.via else None
        return found or Case(header.sender, number, unit.now, alert_status.test, origin=origin)

    case = its_case()
    is_approved = _take_directive(case, directive, header)
    context = unit.context(test=case.test)
    coded = coded if coded and coded.edition == codes.imported(session).edition else None
    try:
        with unit.file.undone_on_error():
            outcome = steps.advance(case, alert, context, coded.drafted if coded else None)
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
        targets, unknown = areas.targets(
            alert if alert.targets else case.alert or alert, case.sender
        )
        findings += unknown if alert.targets else []
        public = coded.public if coded and coded.drafted is outcome.drafted else None
        published = publication.after_version(
            unit, outcome, public, targets, header, findings, is_approved=is_approved
        )
        routes = everyone(unit, case, targets, header, caller)
    else:
        routes = routes_of(unit, case, caller).to(header.destinations)
    names = send(unit, case, routes, header, caller, again=is_news, public_again=published)
    findings += routing_findings(routes)

    summary = _summary(unit, outcome, names, published=published)
    relayed = ResultStatus.RELAYED if names else ResultStatus.ACCEPTED
    result = Result(
        ResultStatus.PARTIAL if routes.unknown else relayed,
        "\n".join([summary, *(reply.text for reply in outcome.replies)]),
        outcome.step,
        applied(outcome.replies, context.settings),
        list(dict.fromkeys(nic for child in case.children for nic in child.nics)),
        recipients=names,
        findings=findings,
    )
    with_notes(result)
    alerts.save(session, case, matching.keys(alert), unit.now)
    codings = outcome.drafted.codings if outcome.drafted else []
    reply, sources = Raw(json.encode(result)), alert.sources()
    version = Version(unit.id, case.number, unit.now, alert.status, codings, reply, sources)
    alerts.add_version(session, case.sender, parsed.digest, version)
    return result


def _take_directive(case: Case, directive: Directive | None, header: Header) -> bool:
    """Whether it approves. A coordinator must not overwrite or approve what they have not seen."""
    if directive is None or directive.excluded is None:
        return False
    if case.payload != directive.payload:
        fault = "the alert has changed" if directive.number else "an alert has this id already"
        raise RefusalError([Finding(Rule.REUSED_KEY, fault, fix="open that alert again")], header)
    case.excluded = directive.excluded
    return True


def _resent(unit: UnitOfWork, version: Version, header: Header, caller: Caller) -> Result:
    """The same answer and no second broadcast; only a destination that is new gets a copy."""
    result = json.decode(version.result, type=Result)
    case = alerts.get(unit.session, version.number)
    if case and not set(header.destinations) <= set(case.addresses):
        routes = routes_of(unit, case, caller).to(header.destinations)
        names = send(unit, case, routes, header, caller, again=False, public_again=False)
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
    return [Finding(Rule.UNKNOWN_ALERT, f"still live: {c.label}, {_subjects(c)}") for c in live]


def _subjects(case: Case) -> str:
    children = case.alert.children if case.alert else []
    names = [name_words(each)[:60] or "a child with no name" for each in children]
    plates = (f"plate {each['LIC']}" for each in case.link.vehicles if "LIC" in each)
    return " and ".join([*names, *plates])


def _summary(unit: UnitOfWork, outcome: Outcome, names: list[str], *, published: bool) -> str:
    """The reply's first line, which may be all that a terminal shows."""
    case = outcome.case
    unknown = "IS NOT KNOWN, SO NO LIVE ALERT WAS ENDED"
    parts = [unknown if _ended_nothing(outcome) else outcome.step.upper()]
    if outcome.step in (Step.ACTIVATED, Step.UPDATED):
        on_file = unit.context(test=case.test).record
        has_a_record = any(on_file(nic) for child in case.children for nic in child.nics)
        parts += ["NO RECORD"] * (not has_a_record) + ["NOT PUBLISHED"] * (
            not published or bool(case.pending)
        )
        parts += ["AWAITING APPROVAL"] * bool(case.pending)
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
