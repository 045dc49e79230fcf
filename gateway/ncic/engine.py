"""Carrying out transactions."""

import re
from collections.abc import Sequence
from contextlib import suppress

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic import periods
from gateway.ncic.context import Context
from gateway.ncic.execution import Execution, HandlerResult, RejectError
from gateway.ncic.hits import printed_hits
from gateway.ncic.hooks import hooks_for
from gateway.ncic.keys import key_for
from gateway.ncic.layout import Key
from gateway.ncic.notices import immediate
from gateway.ncic.records.record import Origin, RecordKind
from gateway.ncic.spec import value_edits
from gateway.ncic.spec.characters import printable
from gateway.ncic.spec.numbering import BlockFullError
from gateway.ncic.transaction import Hit, Reply, Transaction

_HEADER = re.compile(r"[1T]N01[ -\-/-~]{5,15}")


def execute(
    transaction: Transaction,
    context: Context,
    *,
    from_alert: bool = False,
    about: str = "",
    origin: Origin | None = None,
) -> Reply:
    """Apply one transaction to the context's file. A rejected one changes nothing."""
    key = key_for(transaction.key, transaction.ori, context.settings)
    execution = Execution(transaction, context, from_alert=from_alert, about=about, origin=origin)
    try:
        with context.file.undone_on_error():
            answer = _handle(execution, key)
    except RejectError:
        if key and not transaction.faults and (period := periods.fault(key, transaction.fields)):
            of_the_header = (Rule.HEADER_ERROR, Rule.ORI_ERROR)
            execution.faults[:] = [
                *(f for f in execution.faults if f.rule in of_the_header),
                period,
            ]
        lines = execution.reject_lines() + execution.failed_items
        return _reply(execution, HandlerResult(lines), accepted=False)
    reply = _reply(execution, answer, accepted=True)
    for hit in {hit.record.nic: hit for hit in reply.hits}.values():
        immediate.after_hit(hit, transaction, context)
        record = hit.record
        if record.kind is RecordKind.MISSING and not record.removal:
            hooks_for(record.ori, context.settings).after_hit(record, transaction.ori, context)
    return reply


def execute_together(transactions: Sequence[Transaction], context: Context) -> list[Reply]:
    """Apply all of them, or none: then the only reply is the reject."""
    replies: list[Reply] = []
    with suppress(RejectError), context.file.undone_on_error():
        for transaction in transactions:
            if replies and transaction.identity.get("NIC") == "":
                # It follows an entry whose number was not known when the message was written.
                identity = {**transaction.identity, "NIC": replies[0].nic}
                transaction = replace(transaction, identity=identity)
            reply = execute(transaction, context)
            if not reply.accepted:
                replies = [reply]
                raise RejectError
            replies.append(reply)
    return replies


def _handle(execution: Execution, key: Key | None) -> HandlerResult:
    transaction = execution.transaction
    if not _HEADER.fullmatch(transaction.header):
        execution.fault(
            Rule.HEADER_ERROR, "the header is 1N01, or TN01 for a test, and 5 to 15 more"
        )
    if not value_edits.ORI.accepts(transaction.ori):
        execution.fault(Rule.ORI_ERROR, f"the ORI must be {value_edits.ORI.demand}")
        if not transaction.ori and key is None:
            raise RejectError
    if key is None:
        raise execution.reject(Rule.KEY_ERROR, "the second field must be a message key, such as QW")
    if key.identity and not transaction.identity and transaction.faults:
        # The rest of the message was not read, so nothing true can be said of its fields.
        raise RejectError
    execution.edits, execution.files = key.edits, key.files
    try:
        return key.handler(execution)
    except BlockFullError:
        reason = "no record number is left; the gateway's operator must set a new nic_block"
        raise execution.reject(Rule.MAXIMUM, reason) from None


def _reply(execution: Execution, answer: HandlerResult, *, accepted: bool) -> Reply:
    transaction = execution.transaction
    header = ("TL01" if transaction.test else "1L01") + transaction.header[4:19]
    lines = [header, transaction.ori, *answer.lines]
    remarks = list(dict.fromkeys(execution.remarks)) if accepted else []
    lines += execution.warning_lines() if accepted else []
    furnished = tuple(map(Hit, execution.furnished))
    lines += printed_hits(furnished, transaction.ori, execution.context)
    text = "\n".join(map(printable, lines)) + "\n"
    findings = (*execution.faults, *remarks)
    hits = answer.hits + furnished
    return Reply(transaction, accepted, text, answer.nic, hits, findings, answer.alerts)
