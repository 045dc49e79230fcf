"""The SOAP calls of IPAWS-OPEN. FEMA's guide was not at hand; these follow others' clients."""

from base64 import b64encode
from typing import NamedTuple

from cryptography.hazmat.primitives.serialization import Encoding
from lxml import etree

from gateway.formats.xml.namespaces import Element, q
from gateway.formats.xml.signatures import Signer
from gateway.formats.xml.writing import DECLARATION, leaf, node

SERVICE = "http://gov.fema.ipaws.services/IPAWS_CAPService/"
_REQUEST = "http://gov.fema.ipaws.services/caprequest"
_SOAP = "http://schemas.xmlsoap.org/soap/envelope/"
_WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-"
_SECURITY, _UTILITY = f"{_WSS}wssecurity-secext-1.0.xsd", f"{_WSS}wssecurity-utility-1.0.xsd"
_X509 = f'ValueType="{_WSS}x509-token-profile-1.0#X509v3"'
_DECLARATIONS = f' xmlns:soap="{_SOAP}" xmlns:ipaws="{SERVICE}" xmlns:wsu="{_UTILITY}"'


class Status(NamedTuple):
    """What one of IPAWS's channels did with a message."""

    channel: str
    code: str
    is_error: bool


def post_cap(alert: str, user: str, cog_id: str, signer: Signer) -> bytes:
    """The alert is signed so that it verifies both in its place and taken out of it."""
    signed = signer.sign(alert.encode()).decode().removeprefix(DECLARATION)
    return _call(node("ipaws:postCAPRequestTypeDef", signed), user, cog_id, signer)


def ping(user: str, cog_id: str, signer: Signer) -> bytes:
    asked = leaf("r:requestAPI", "REQUEST1"), leaf("r:requestOperation", "getAck")
    request = node("ipaws:getRequestTypeDef", *asked, attributes=f' xmlns:r="{_REQUEST}"')
    return _call(request, user, cog_id, signer)


def _call(content: str, user: str, cog_id: str, signer: Signer) -> bytes:
    token = b64encode(signer.certificate.public_bytes(Encoding.DER)).decode()
    about = f' EncodingType="{_WSS}soap-message-security-1.0#Base64Binary" {_X509} wsu:Id="token"'
    security = node(
        "wsse:Security",
        leaf("wsse:BinarySecurityToken", token, about),
        attributes=f' xmlns:wsse="{_SECURITY}" soap:mustUnderstand="1"',
    )
    logon = leaf("ipaws:logonUser", user), leaf("ipaws:logonCogId", cog_id)
    header = node("soap:Header", security, node("ipaws:CAPHeaderTypeDef", *logon))
    body = node("soap:Body", content, attributes=' wsu:Id="body"')
    root = etree.fromstring(node("soap:Envelope", header, body, attributes=_DECLARATIONS))
    key_info = etree.Element(q("ds:KeyInfo"))
    reference = f'<wsse:Reference URI="#token" {_X509}/>'
    pointer = node(
        "wsse:SecurityTokenReference", reference, attributes=f' xmlns:wsse="{_SECURITY}"'
    )
    key_info.append(etree.fromstring(pointer))
    root[0][0].append(signer.sign_part(root, "#body", key_info))
    return DECLARATION.encode() + etree.tostring(root, encoding="utf-8")


def statuses(answer: Element) -> list[Status]:
    """They come as runs of names and values, and a run may lack its channel's name."""
    runs: list[dict[str, str]] = []
    for item in answer.iter("{*}subParaListItem"):
        name, value = (
            item.findtext(f"{{*}}subParameter{p}", "").strip() for p in ("Name", "Value")
        )
        name = name.upper()
        if not runs or name in runs[-1] or name == "CHANNELNAME":
            runs.append({})
        runs[-1][name] = value
    return [
        Status(run.get("CHANNELNAME", "").upper(), code[:3], run.get("ERROR", "").upper() == "Y")
        for run in runs
        if (code := run.get("STATUSITEMID", "")).isdecimal()
    ]


def is_pong(answer: Element) -> bool:
    return "PONG" in (text.strip() for text in answer.itertext())
