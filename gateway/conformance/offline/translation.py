"""XML to dot-delimited text, and back."""

from collections import Counter

from lxml import etree

from gateway.conformance.offline import dry_run, validation
from gateway.findings import Finding, errors
from gateway.formats.ncic import payloads
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import NCIC, Header
from gateway.formats.xml.namespaces import NAMESPACES
from gateway.formats.xml.writing import DECLARATION
from gateway.ncic import dot_delimited
from gateway.ncic.profiles import default_settings
from gateway.ncic.transaction import Transaction
from gateway.switch.inbound.intake import decoded


def translate(data: bytes) -> tuple[list[str], list[Finding]]:
    """Nothing is translated of a message with an error, lest a wrong reading be sent on."""
    trial = validation.examine(data)
    if errors(trial.findings):
        return [], trial.findings
    written = as_envelope if dry_run.is_text(decoded(data[:400])) else as_text
    return [written(each) for each in trial.transactions], trial.findings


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
    document = outgoing.write(Header(key, sender, (NCIC,)), None, body)
    parser = etree.XMLParser(remove_blank_text=True, huge_tree=True)
    root = etree.fromstring(document.encode(), parser)
    etree.cleanup_namespaces(root, {prefix: NAMESPACES[prefix] for prefix in ("nc", "j", "gw")})
    etree.indent(root)
    return DECLARATION + etree.tostring(root, encoding="unicode")
