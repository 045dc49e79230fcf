"""What each kind of message does: run on the engine, go on as an alert, or be relayed."""

from gateway.findings import Finding, Rule, errors
from gateway.formats import results
from gateway.formats.ncic.record_copy import COPY
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import NCIC
from gateway.formats.results import Result, ResultStatus
from gateway.ncic import engine
from gateway.ncic.context import Context
from gateway.ncic.transaction import Transaction
from gateway.switch.handlers import alert, hit_confirmation, record_copies
from gateway.switch.handlers.receipts import applied, routing_findings, with_notes
from gateway.switch.inbound.intake import Caller, ParsedMessage, RefusalError
from gateway.switch.routing import Routes
from gateway.switch.unit_of_work import UnitOfWork


def dispatch(unit: UnitOfWork, parsed: ParsedMessage, caller: Caller) -> Result:
    """Raises `RefusalError` if nothing can be done with it."""
    header = parsed.message.header
    if parsed.alert is not None:
        return alert.receive(unit, parsed, parsed.alert, caller)
    if parsed.copy is not None:
        take = record_copies.take_copy if header.key == COPY else record_copies.take_report
        return take(unit, parsed.copy, caller)
    if not parsed.transactions:
        result = _relay(unit, parsed, caller, list(header.destinations))
        if not result.recipients and not any(f.rule is Rule.UNDELIVERABLE for f in result.findings):
            result.findings.append(Finding(Rule.UNDELIVERABLE, "the gateway itself reads no mail"))
        if not result.recipients:
            reasons = "; ".join(f.message for f in result.findings if f.rule is Rule.UNDELIVERABLE)
            raise RefusalError([Finding(Rule.NO_ROUTE, reasons, fix="check the addresses")], header)
        hit_confirmation.track(unit, parsed.message)
        return with_notes(result)

    result = run(unit.context(test=parsed.transactions[0].test), parsed.transactions)
    result.findings[:0] = parsed.message.findings
    others = [each for each in header.destinations if each not in (NCIC, unit.runtime.ori)]
    if header.key == "MPQ":
        # The gateway answers for its own state, and a sandbox for every state.
        others = [] if unit.runtime.is_sandbox else [d for d in others if d != unit.runtime.ori[:2]]
    if others and header.key in ("LQ", "MPQ") and result.status is not ResultStatus.REJECTED:
        relayed = _relay(unit, parsed, caller, others)
        result.recipients = relayed.recipients
        result.findings += [f for f in relayed.findings if f.rule is Rule.UNDELIVERABLE]
    elif others:
        message = f"it was answered here, and not sent on to {', '.join(others)}"
        result.findings.append(Finding(Rule.NOT_FORWARDED, message, fix=f"address it to {NCIC}"))
    return result


def run(context: Context, transactions: list[Transaction]) -> Result:
    replies = engine.execute_together(transactions, context)
    findings = [finding for reply in replies for finding in reply.findings]
    accepted = all(reply.accepted for reply in replies)
    status = ResultStatus.PARTIAL if errors(findings) else ResultStatus.ACCEPTED
    status = status if accepted else ResultStatus.REJECTED
    return Result(
        status,
        "\n".join(reply.text for reply in replies),
        transactions=applied(replies, context.settings),
        nics=list(dict.fromkeys(reply.nic for reply in replies if reply.nic)),
        hits="".join(results.write_hits(r.hits, r.transaction.ori, context) for r in replies)
        + "".join(results.write_alerts(r.alerts) for r in replies),
        findings=findings,
    )


def _relay(unit: UnitOfWork, parsed: ParsedMessage, caller: Caller, addresses: list[str]) -> Result:
    message = parsed.message
    header = message.header
    routes = Routes(unit.runtime, caller.peer, relayed=bool(caller.via)).to(addresses)
    names = [each.mailbox for each in routes.recipients]
    if names:
        payload = unit.payload(outgoing.serialized(message.body))
        unit.queue(header, payload, routes.recipients, caller.via)
        unit.park(header, payload, routes.unknown, caller.via)
    findings = message.findings + routing_findings(routes)
    status = ResultStatus.PARTIAL if routes.unknown else ResultStatus.RELAYED
    text = f"{header.key} QUEUED FOR {' '.join(names)}\n"
    return Result(status, text, recipients=names, findings=findings)
