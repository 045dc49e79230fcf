"""Answers to a push as other stacks spell them, each as (status, headers, body)."""

from xml.sax.saxutils import escape

from tests.support.messages import at, envelope

XML, HTML = {"Content-Type": "text/xml"}, {"Content-Type": "text/html"}
LATIN_1 = {"Content-Type": "text/xml; charset=ISO-8859-1"}
SOAP_1_1 = "http://schemas.xmlsoap.org/soap/envelope/"
SOAP_1_2 = "http://www.w3.org/2003/05/soap-envelope"
PAGE = b"<!DOCTYPE html><html><body><p>Down for maintenance<br></body></html>"


def response(key, text="NÚÑEZ", **header):
    return envelope(key, at("n2:ResponseText", text), "Response", **header)


def soap(content, namespace=SOAP_1_1):
    return f'<Envelope xmlns="{namespace}"><Body>{content}</Body></Envelope>'


def returned(text):
    return soap(
        f'<SendResponse xmlns="urn:peer"><SendResult>{escape(text)}</SendResult></SendResponse>'
    )


def fault_1_1(code):
    return soap(
        f"<Fault><faultcode>{code}</faultcode><faultstring>No</faultstring></Fault>"
    ).encode()


def fault_1_2(code):
    return soap(f"<Fault><Code><Value>{code}</Value></Code></Fault>", SOAP_1_2).encode()


def mtom(document):
    kind = 'multipart/related; type="application/xop+xml"; boundary="uuid:7"; start="<root>"'
    head = 'Content-ID: <root>\r\nContent-Type: application/xop+xml; charset=utf-8; type="text/xml"'
    body = f"\r\n--uuid:7\r\n{head}\r\n\r\n{document}\r\n--uuid:7--\r\n"
    return 200, {"Content-Type": kind}, body.encode()


_ER = response("ER")
_UNPREFIXED = _ER.replace(
    "<nh2:MessageKeyCodeText>",
    '<MessageKeyCodeText xmlns="http://www.nlets.org/niem/nlets-hdr/1.0">',
).replace("</nh2:MessageKeyCodeText>", "</MessageKeyCodeText>")

SUCCESSES = {
    "nothing": (202, {}, b""),
    "a mark that belies the charset": (200, LATIN_1, returned("OK").encode("utf-8-sig")),
    "a number in brackets": (200, XML, returned("<12345> accepted by NLETS").encode()),
    "a receipt": (200, XML, returned("OK").encode()),
    "SOAP 1.2": (200, XML, soap("<Done/>", SOAP_1_2).encode()),
    "MTOM": mtom(returned(response("LR"))),
    "Latin-1": (200, LATIN_1, returned("Recibí").encode("latin-1")),
    "Latin-1, unsaid": (200, XML, returned("Recibí").encode("latin-1")),
    "UTF-16": (200, XML, returned(response("LR")).encode("utf-16")),
    "a 9 kB header": (200, XML | {"Set-Cookie": "a=" + "b" * 9000}, returned("OK").encode()),
    "an ER that is only spoken of": (
        200,
        XML,
        returned(response("LR", "MessageKeyCodeText>ER<")).encode(),
    ),
}
REFUSALS = {
    "an ER in a default namespace": (200, XML, _UNPREFIXED.encode()),
    "an ER after much space": (200, XML, b"\n" * 900 + _ER.encode()),
    "an ER with a mark": (200, LATIN_1, _ER.encode("utf-8-sig")),
    "an ER as text in a string": (200, XML, returned("ER.NL0000000 TXT INVALID").encode()),
    "an ER by its body alone": (200, XML, _ER.replace(">ER<", "><").encode()),
    "an ER in UTF-16": (200, XML, _ER.encode("utf-16")),
    "an ER in UTF-16 with no mark": (
        200,
        {"Content-Type": "text/xml; charset=utf-16be"},
        _ER.encode("utf-16-be"),
    ),
    "ER in CDATA": (200, XML, _ER.replace(">ER<", "><![CDATA[ER]]><").encode()),
    "an ER as a string": (200, XML, returned(_ER).encode()),
    "an ER in CDATA": (200, XML, soap(f"<return><![CDATA[{_ER}]]></return>").encode()),
    "an ER as an element": (200, XML, soap(_ER).encode()),
    "an ER in MTOM": mtom(returned(_ER)),
    "an ER as text": (200, {}, b"ER.NL0000000\r\nTXT\r\n.01. INVALID HEADER INFORMATION"),
    "a 1.1 client fault": (200, XML, fault_1_1("Client.Validation")),
    "a 1.2 sender fault": (200, XML, fault_1_2("Sender")),
    "a client fault under 500": (500, XML, fault_1_1("s:Client")),
}
NOT_NOW = {
    "a 1.1 server fault": (200, XML, fault_1_1("Server")),
    "a 1.2 receiver fault": (200, XML, fault_1_2("Receiver")),
    "a client fault under 401": (401, XML, fault_1_1("Client")),
    "a sender fault under 429": (429, XML, fault_1_2("Sender")),
    "a maintenance page": (200, HTML, PAGE),
    "a heading": (200, HTML, b"<h1>Down for maintenance</h1>"),
    "a warning before a page": (200, HTML, b"Warning: no database" + PAGE),
    "a well-formed page": (200, HTML, b"<html><body>Sign in</body></html>"),
    "half of an ER": (200, XML, _ER.encode()[:-40]),
    "half of a package": (*mtom(returned("OK"))[:2], mtom(returned("OK"))[2][:-30]),
}
