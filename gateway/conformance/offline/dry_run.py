"""A message run against an empty file, to see what it would become."""

import re
from datetime import datetime

from msgspec import Struct
from msgspec.structs import replace

from gateway.amber import status
from gateway.amber.alert import MAX_TEXT_LENGTH, Alert, Topic
from gateway.amber.lifecycle import steps
from gateway.amber.lifecycle.case import Case
from gateway.amber.public import areas
from gateway.amber.public.form import public_form
from gateway.amber.to_ncic.coding import Coding
from gateway.findings import Finding, Rule, quote
from gateway.formats.nlets import legacy_text
from gateway.formats.xml.namespaces import path_of
from gateway.ncic import dot_delimited, engine
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import ChangeSet, EmptySource
from gateway.ncic.settings import Settings
from gateway.ncic.transaction import Transaction
from gateway.switch.inbound.intake import ParsedMessage

# What only a file, or the day of sending, can decide.
_NEEDS_A_FILE = {Rule.NOT_ON_FILE, Rule.BROKEN_LINK, Rule.CANCEL_DATE, Rule.CROSS_REFERENCE}
_NEEDS_A_FILE |= {Rule.UNKNOWN_ALERT}


class DryRun(Struct):
    """The transactions that a message would become, and its findings."""

    transactions: list[Transaction]
    findings: list[Finding]
    codings: list[Coding] = []


def is_text(text: str) -> bool:
    """Whether a file holds dot-delimited transactions, and not an Nlets message."""
    start = text[:200].lstrip()
    if legacy_text.is_one(start):
        return False
    return bool(dot_delimited.HEADER.match(start)) or ("<" not in start and "." in start)


def try_text(text: str, settings: Settings, now: datetime) -> DryRun:
    numbered = [
        (line, dot_delimited.parse(part, settings)) for line, part in dot_delimited.split(text)
    ]
    findings = [
        replace(finding, line=line)
        for line, transaction in numbered
        for finding in _edits([transaction], settings, now)
    ]
    return DryRun([transaction for _, transaction in numbered], findings)


def try_message(parsed: ParsedMessage, settings: Settings, now: datetime) -> DryRun:
    message, alert = parsed.message, parsed.alert
    run = DryRun(parsed.transactions, _edits(parsed.transactions, settings, now))
    if alert is not None:
        case = Case(message.header.sender, "offline", now, test=status.read(alert.status).test)
        context = Context(ChangeSet(EmptySource()), now, settings, test=case.test)
        outcome = steps.advance(case, alert, context)
        # The numbers of a scratch file would mean nothing to the reader.
        scratch = re.compile("|".join(context.file.changed) or "(?!)")
        findings = [
            replace(each, message=scratch.sub("the record", each.message))
            for each in outcome.findings
            if each.rule not in _NEEDS_A_FILE
        ]
        run = DryRun([reply.transaction for reply in outcome.replies], findings)
        run.findings += _unknown_places(alert, case.sender)
        if outcome.drafted and outcome.drafted.children:
            run.codings = outcome.drafted.codings
            run.findings += public_form(outcome.drafted, context.today)[1]
    phrases = [coding.words for coding in run.codings]
    phrases += [text.strip() for text in message.body.itertext() if len(text) < MAX_TEXT_LENGTH]
    quoted: dict[str, str] = {}
    for phrase in filter(None, phrases):
        quoted.setdefault(quote(phrase), phrase)
    run.findings = message.findings + [_located(each, parsed, quoted) for each in run.findings]
    return run


def _unknown_places(alert: Alert, sender: str) -> list[Finding]:
    """ZIP codes are left to the gateway: loading their table would double the time to start."""
    named = [each for each in alert.targets if Topic.ZIP_CODE not in each.words]
    return areas.targets(replace(alert, targets=named), sender)[1]


def _edits(transactions: list[Transaction], settings: Settings, now: datetime) -> list[Finding]:
    """Unlike the gateway, this goes on past a reject, to find what else is wrong."""
    if not transactions:
        return []
    context = Context(ChangeSet(EmptySource()), now, settings, test=transactions[0].test)
    first = engine.execute(transactions[0], context)
    found = list(first.findings)
    for transaction in transactions[1:]:
        if transaction.identity.get("NIC") == "":
            # It supplements the record that the first has made, if that has made one.
            if not first.nic:
                continue
            transaction = replace(transaction, identity={**transaction.identity, "NIC": first.nic})
        found += engine.execute(transaction, context).findings
    return [finding for finding in dict.fromkeys(found) if finding.rule not in _NEEDS_A_FILE]


def _located(finding: Finding, parsed: ParsedMessage, quoted: dict[str, str]) -> Finding:
    """At the element that holds its field, or the words that it quotes; failing that, the body."""
    if finding.line:
        return finding
    body = parsed.message.body
    element = parsed.message.places.get(finding.field)
    shown = (words for short, words in quoted.items() if short in finding.message)
    if element is None and (words := next(shown, "")):
        element = next((each for each in body.iter() if words in (each.text or "")), None)
    element = body if element is None else element
    return replace(finding, line=element.sourceline, path=path_of(element))
