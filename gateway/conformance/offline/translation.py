"""XML to dot-delimited text, and back."""

from collections import Counter

from lxml import etree

from gateway.conformance.offline import dry_run, validation
from gateway.findings import Finding, errors
from gateway.formats.ncic import payloads
from gateway.formats.nlets import legacy_text, outgoing
from gateway.formats.nlets.envelope import NCIC, Header, header_of
from gateway.formats.xml import parsing
from gateway.formats.xml.namespaces import NAMESPACES
from gateway.formats.xml.writing import DECLARATION
from gateway.ncic import dot_delimited
from gateway.ncic.profiles import default_settings
from gateway.ncic.transaction import Transaction
from gateway.switch.inbound.intake import as_xml, decoded


def translate(data: bytes, *, to_legacy: bool = False) -> tuple[list[str], list[Finding]]:
    """Nothing is translated of a message with an error, lest a wrong reading be sent on."""
    trial = validation.examine(data)
    if errors(trial.findings):
        return [], trial.findings
    if legacy_text.is_one(decoded(data[:200])):
        return [as_xml(data, None)[0].decode().rstrip()], trial.findings
    if dry_run.is_text(decoded(data[:400])):
        return [as_envelope(each) for each in trial.transactions], trial.findings
    key = header_of(root := parsing.parse(data)).key
    if to_legacy or key in ("AM", "AML", "SM") or (key == "LQ" and not trial.transactions):
        return [legacy_text.of(root).replace("\r\n", "\n").rstrip()], trial.findings
    return [as_text(each) for each in trial.transactions], trial.findings


def as_text(transaction: Transaction) -> str:
    return dot_delimited.render(transaction, default_settings())


def as_envelope(transaction: Transaction) -> str:
    """Structured NIEM if that reads back as the same transaction, and else text inside an LQ."""
    if body := payloads.write(transaction):
        document = _indented(transaction.key, transaction.ori, body)
        read_back = validation.examine(document.encode()).transactions
        if list(map(_meaning, read_back)) == [_meaning(transaction)]:
            return document
    return _indented("LQ", transaction.ori, outgoing.mail("LQ", as_text(transaction)))


def _meaning(transaction: Transaction) -> object:
    """An empty field means nothing, except in a change to a record."""
    fields = {c: value for c, value in transaction.fields.items() if value or transaction.identity}
    batch = list(map(_meaning, transaction.batch))
    return transaction.identity, fields, Counter(transaction.identifiers), batch, transaction.faults


def _indented(key: str, sender: str, body: str) -> str:
    document = outgoing.write(Header(key, sender, (NCIC,)), body)
    parser = etree.XMLParser(remove_blank_text=True, huge_tree=True)
    root = etree.fromstring(document.encode(), parser)
    etree.cleanup_namespaces(root, {prefix: NAMESPACES[prefix] for prefix in ("nc", "j", "gw")})
    etree.indent(root)
    return DECLARATION + etree.tostring(root, encoding="unicode")
