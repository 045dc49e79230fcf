"""XML to dot-delimited text, and back."""

from lxml import etree

from gateway.conformance import offline, validation
from gateway.findings import Finding, errors
from gateway.ncic import dotted
from gateway.ncic.profiles import default_settings
from gateway.ncic.transaction import Transaction
from gateway.niem import outgoing, payloads
from gateway.niem.envelope import NCIC, Header
from gateway.niem.names import NAMESPACES
from gateway.niem.writing import DECLARATION
from gateway.switch.intake import decoded


def translate(data: bytes) -> tuple[list[str], list[Finding]]:
    """Nothing is translated of a message with an error, lest a wrong reading be sent on."""
    trial = validation.examine(data)
    if errors(trial.findings):
        return [], trial.findings
    if offline.is_text(decoded(data[:400])):
        return [as_envelope(each) for each in trial.transactions], trial.findings
    return [dotted.render(each, default_settings()) for each in trial.transactions], trial.findings


def as_envelope(transaction: Transaction) -> str:
    """Structured NIEM; or text inside an LQ, for what only a state's own fields can say."""
    body = payloads.write(transaction)
    key = transaction.key if body else "LQ"
    body = body or outgoing.mail(key, dotted.render(transaction, default_settings()))
    document = outgoing.write(Header(key, transaction.ori, (NCIC,)), None, body)
    root = etree.fromstring(
        document.encode(), etree.XMLParser(remove_blank_text=True, huge_tree=True)
    )
    etree.cleanup_namespaces(root, {prefix: NAMESPACES[prefix] for prefix in ("nc", "j", "gw")})
    etree.indent(root)
    return DECLARATION + etree.tostring(root, encoding="unicode")
