"""SOAP 1.1, with the envelope as a string argument. Nlets' own WSDL is not public; this is ours."""

from gateway.findings import Finding, Rule
from gateway.formats.xml import parsing
from gateway.formats.xml.namespaces import Element, local
from gateway.formats.xml.parsing import UnreadableError
from gateway.formats.xml.writing import DECLARATION, escaped, leaf, node
from gateway.resources import SCHEMAS

MEDIA_TYPE = "text/xml; charset=utf-8"
NAMESPACE = "urn:nlets-gateway:soap:1.0"
ACTION = f"{NAMESPACE}:Send"
_ENVELOPE = "http://schemas.xmlsoap.org/soap/envelope/"
_OURS = f' xmlns:ws="{NAMESPACE}"'
_ENVELOPE_1_2 = "http://www.w3.org/2003/05/soap-envelope"


def wsdl(address: str) -> bytes:
    text = (SCHEMAS / "gateway.wsdl").read_text("utf-8")
    return text.replace("http://localhost:8080/soap", escaped(address)).encode()


def _enveloped(content: str) -> bytes:
    body = node(
        "soap:Envelope", node("soap:Body", content), attributes=f' xmlns:soap="{_ENVELOPE}"'
    )
    return (DECLARATION + body).encode()


def request(message: bytes) -> bytes:
    return _enveloped(node("ws:Send", leaf("ws:message", message.decode()), attributes=_OURS))


def response(status: int, reply: bytes) -> bytes:
    parts = leaf("ws:status", status), leaf("ws:message", reply.decode())
    return _enveloped(node("ws:SendResponse", *parts, attributes=_OURS))


def fault(status: int, reply: bytes) -> bytes:
    """For a call that got no further than SOAP; the ER is in the detail."""
    parts = leaf("ws:status", status), leaf("ws:message", reply.decode())
    return _enveloped(
        node(
            "soap:Fault",
            leaf("faultcode", "soap:Server" if status >= 500 else "soap:Client"),
            leaf("faultstring", f"The message was refused with status {status}"),
            node("detail", node("ws:SendResponse", *parts, attributes=_OURS)),
        )
    )


def argument(data: bytes, charset: str | None) -> bytes:
    """The Nlets envelope in a call, as UTF-8; raises `UnreadableError`."""
    root = parsing.parse(data, charset)
    calls = root.findall(f"{{{_ENVELOPE}}}Body/{{{NAMESPACE}}}Send/{{*}}message")
    if root.tag != f"{{{_ENVELOPE}}}Envelope" or len(calls) != 1 or len(calls[0]):
        message = "this is not a SOAP 1.1 call of Send with one message, as a string"
        raise UnreadableError(
            Finding(Rule.WRONG_BODY, message, line=root.sourceline, fix="see /soap?wsdl")
        )
    for block in root.iterfind(f"{{{_ENVELOPE}}}Header/*[@{{{_ENVELOPE}}}mustUnderstand='1']"):
        message = f"the SOAP header {local(block.tag)[:80]} is not understood"
        raise UnreadableError(
            Finding(Rule.WRONG_BODY, message, line=block.sourceline, fix="leave it out")
        )
    return parsing.without_declaration((calls[0].text or "").encode())


def is_envelope(root: Element) -> bool:
    return root.tag in (f"{{{_ENVELOPE}}}Envelope", f"{{{_ENVELOPE_1_2}}}Envelope")


def status_of(answer: Element, http_status: int) -> int:
    """What an answer in SOAP 1.1 or 1.2 comes to. A fault is never a success."""
    stated = answer.findtext(f".//{{{NAMESPACE}}}status", "").strip()
    status = int(stated) if stated.isdecimal() and len(stated) == 3 else 0
    fault = answer.find("{*}Body/{*}Fault")
    if fault is None:
        return status if status and http_status < 300 else http_status
    if status >= 400:
        return status
    code = fault.findtext("{*}faultcode") or fault.findtext("{*}Code/{*}Value") or ""
    is_ours = code.strip().rpartition(":")[2].partition(".")[0] in ("Client", "Sender")
    return 400 if is_ours else 502
