"""A message that is only passed on. Its route needs no store."""

from typing import NamedTuple

from gateway.config.runtime import RuntimeConfig
from gateway.findings import Finding, Rule
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Message
from gateway.formats.results import Result, ResultStatus
from gateway.recipient import Recipient
from gateway.switch.handlers.receipts import routing_findings, with_notes
from gateway.switch.inbound.intake import Caller
from gateway.switch.routing import Routes


class Relay(NamedTuple):
    """A body, with its recipients and the addresses that have none."""

    body: str
    recipients: list[Recipient]
    unknown: list[str]


def routed(
    message: Message, addresses: list[str], caller: Caller, runtime: RuntimeConfig
) -> tuple[Result, Relay | None]:
    """There is nothing to relay if no address has a recipient."""
    routes = Routes(runtime, caller.peer, relayed=bool(caller.via)).to(addresses)
    names = [each.mailbox for each in routes.recipients]
    status = ResultStatus.PARTIAL if routes.unknown else ResultStatus.RELAYED
    text = f"{message.header.key} QUEUED FOR {' '.join(names)}\n"
    findings = message.findings + routing_findings(routes)
    result = with_notes(Result(status, text, recipients=names, findings=findings))
    if not names:
        return result, None
    return result, Relay(outgoing.serialized(message.body), routes.recipients, routes.unknown)


def no_route(result: Result) -> Finding:
    reasons = "; ".join(f.message for f in result.findings if f.rule is Rule.UNDELIVERABLE)
    reasons = reasons or "the gateway itself reads no mail"
    return Finding(Rule.NO_ROUTE, reasons, fix="check the addresses")
