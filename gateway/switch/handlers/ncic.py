"""An envelope's transactions, run on the record engine."""

from gateway.config.runtime import RuntimeConfig
from gateway.findings import Finding, Rule, errors
from gateway.formats import results
from gateway.formats.nlets.envelope import NCIC
from gateway.formats.results import Result, ResultStatus
from gateway.ncic import engine
from gateway.ncic.context import Context
from gateway.ncic.transaction import Transaction
from gateway.switch.handlers import relay
from gateway.switch.handlers.receipts import applied
from gateway.switch.handlers.relay import Relay
from gateway.switch.inbound.intake import Caller, ParsedMessage


def answer(
    parsed: ParsedMessage, context: Context, caller: Caller, runtime: RuntimeConfig
) -> tuple[Result, Relay | None]:
    """An LQ or MPQ also goes on to its other addresses."""
    header = parsed.message.header
    result, onward = _run(context, parsed.transactions), None
    result.findings[:0] = parsed.message.findings
    others = [each for each in header.destinations if each not in (NCIC, runtime.ori)]
    if header.key == "MPQ":
        # The gateway answers for its own state, and a sandbox for every state.
        others = [] if runtime.is_sandbox else [d for d in others if d != runtime.ori[:2]]
    if others and header.key in ("LQ", "MPQ") and result.status is not ResultStatus.REJECTED:
        relayed, onward = relay.routed(parsed.message, others, caller, runtime)
        result.recipients = relayed.recipients
        result.findings += [f for f in relayed.findings if f.rule is Rule.UNDELIVERABLE]
    elif others:
        message = f"it was answered here, and not sent on to {', '.join(others)}"
        result.findings.append(Finding(Rule.NOT_FORWARDED, message, fix=f"address it to {NCIC}"))
    return result, onward


def _run(context: Context, transactions: list[Transaction]) -> Result:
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
