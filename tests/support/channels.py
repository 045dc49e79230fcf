"""The far ends of the channels, on loopback. Each judges by another library than the gateway's."""

from base64 import b64decode, b64encode
from datetime import UTC, datetime, timedelta
from email import message_from_bytes, policy

import xmlsec
from aiosmtpd.controller import Controller
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs12,
)
from lxml import etree
from standardwebhooks import Webhook

from tests.support.peers import DS, free_port, soap_body, table

SECRET = "whsec_" + b64encode(b"an invented secret of 32 bytes..").decode()
SERVICE = "http://gov.fema.ipaws.services/IPAWS_CAPService/"
_WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-"
NS = {
    "s": "http://schemas.xmlsoap.org/soap/envelope/",
    "i": SERVICE,
    "wsse": f"{_WSS}wssecurity-secext-1.0.xsd",
    "wsu": f"{_WSS}wssecurity-utility-1.0.xsd",
    "ds": DS[1:-1],
    "cap": "urn:oasis:names:tc:emergency:cap:1.2",
}


def channel(name, kind, url, **keys):
    return table("[channels]", name=name, kind=kind, url=url, **keys)


def webhook(url, name="signs", **keys):
    return channel(name, "webhook", url, secret=SECRET, **keys)


def events(target):
    """What a webhook has taken, as the Standard Webhooks library reads it."""
    taken = [each for each in target.seen if each.status == 200]
    return [Webhook(SECRET).verify(each.body, dict(each.headers)) for each in taken]


class MailServer:
    """`answers` gives the reply to an address that is not to be taken."""

    def __init__(self, **options):
        self.answers, self.taken, self.port = {}, [], free_port()
        self.url = f"smtp://127.0.0.1:{self.port}"
        self._server = Controller(self, "127.0.0.1", self.port, **options)
        self._server.start()

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if address not in self.answers:
            envelope.rcpt_tos.append(address)
        return self.answers.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        message = message_from_bytes(envelope.content, policy=policy.default)
        self.taken.append((envelope.rcpt_tos, message))
        return "250 OK"

    def close(self):
        self._server.stop()


class Ipaws:
    """Answers for a `Target`, as strictly as the facts known of IPAWS-OPEN allow.

    `sounded` has the identifier of each message that went to phones.
    """

    def __init__(self, certificate, now=lambda: datetime.now(UTC)):
        self.certificate, self.now = certificate, now
        self.alerts, self.sounded, self.refuses_phones = [], [], False

    def __call__(self, pushed):
        root = etree.fromstring(pushed.body)
        try:
            self._check_security(root)
        except (xmlsec.Error, AssertionError, ValueError):
            fault = "<s:Fault><faultcode>s:Client</faultcode><faultstring/></s:Fault>"
            return 500, {"Content-Type": "text/xml"}, soap_body(fault)
        if root.findtext(".//{*}requestOperation") == "getAck":
            return _answer("<subParameterName>ACK</subParameterName><value>PONG</value>")
        assert pushed.headers["SOAPAction"] == f'"{SERVICE}postCAP"'
        [alert] = root.xpath("s:Body/i:postCAPRequestTypeDef/cap:alert", namespaces=NS)
        names = ("CHANNELNAME", "STATUSITEMID", "ERROR")
        return _answer(
            "".join(
                f"<subParaListItem><subParameterName>{name}</subParameterName>"
                f"<subParameterValue>{value}</subParameterValue></subParaListItem>"
                for run in self._statuses(alert)
                for name, value in zip(names, run.split(), strict=True)
            )
        )

    def _verify(self, signature):
        method = signature.find("ds:SignedInfo/ds:SignatureMethod", NS).get("Algorithm")
        assert method.endswith("rsa-sha256")
        context = xmlsec.SignatureContext()
        context.key = xmlsec.Key.from_file(str(self.certificate), xmlsec.KeyFormat.CERT_PEM)
        context.verify(signature)

    def _check_security(self, root):
        def one(path):
            [found] = root.xpath(path, namespaces=NS)
            return found

        logon = [etree.QName(each).localname for each in one("s:Header/i:CAPHeaderTypeDef")]
        assert logon == ["logonUser", "logonCogId"]
        assert one("//wsse:Security/@s:mustUnderstand") == "1"
        pem = "".join(self.certificate.read_text().split("-----")[2].split())
        assert b64decode(one("//wsse:BinarySecurityToken/text()")) == b64decode(pem)
        assert one("//wsse:Reference/@URI") == "#" + one("//wsse:BinarySecurityToken/@wsu:Id")
        assert one("//wsse:Security//ds:Reference/@URI") == "#" + one("s:Body/@wsu:Id")
        xmlsec.tree.add_ids(root, ["Id"])
        self._verify(one("//wsse:Security/ds:Signature"))

    def _statuses(self, element):
        alert = etree.fromstring(etree.tostring(element))
        try:
            self._verify(alert.find("ds:Signature", NS))
        except xmlsec.Error:
            return ["CAPEXCH 208 Y"]
        sent = datetime.fromisoformat(said(alert, "sent"))
        if abs(sent - self.now()) > timedelta(minutes=5):
            return ["CAPEXCH 200 N", "IPAWS 303 Y"]
        references = set(said(alert, "references").split())
        is_first = said(alert, "msgType") == "Alert"
        if not (is_first or references & {reference(each) for each in self.alerts}):
            return ["CAPEXCH 200 N", "IPAWS 307 Y"]
        self.alerts.append(alert)
        taken = ["CAPEXCH 200 N", "CAPEXCH 202 N", "IPAWS 300 N", "NWEM 401 N", "EAS 500 N"]
        blocked = "//cap:parameter[cap:valueName='BLOCKCHANNEL']/cap:value/text()"
        if self.refuses_phones or "CMAS" in alert.xpath(blocked, namespaces=NS):
            return taken + ["CMAS 615 Y"] * self.refuses_phones
        if said(alert, "msgType") != "Cancel":
            self.sounded.append(said(alert, "identifier"))
        return [*taken, "CMAS 600 N"]


def said(alert, name):
    return alert.findtext(f"cap:{name}", "", NS)


def reference(alert):
    return ",".join(said(alert, name) for name in ("sender", "identifier", "sent"))


def _answer(content):
    item = f'<parameterListItem xmlns="http://gov.fema.ipaws.services/capresponse">{content}'
    body = f'<postCAPResponseTypeDef xmlns="{SERVICE}">{item}</parameterListItem>'
    return 200, {"Content-Type": "text/xml"}, soap_body(f"{body}</postCAPResponseTypeDef>")


def rsa_identity(folder, name="cog", password=b"opensesame"):
    """Writes NAME.pem, NAME.key and NAME.p12, and returns the first."""
    key = rsa.generate_private_key(65537, 2048)
    subject, now = x509.Name.from_rfc4514_string("CN=IPAWSOPEN_120000"), datetime.now(UTC)
    span = now - timedelta(days=1), now + timedelta(days=1)
    certificate = x509.CertificateBuilder(subject, subject, key.public_key(), 1, *span).sign(
        key, hashes.SHA256()
    )
    plain = Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()
    (folder / f"{name}.key").write_bytes(key.private_bytes(*plain))
    locked = b"cog", key, certificate, None, BestAvailableEncryption(password)
    (folder / f"{name}.p12").write_bytes(pkcs12.serialize_key_and_certificates(*locked))
    (folder / f"{name}.pem").write_bytes(certificate.public_bytes(Encoding.PEM))
    return folder / f"{name}.pem"


def ipaws(url, environment="production", **keys):
    keys = keys or {"certificate": "cog.p12", "password": "opensesame"}
    logon = {"cog_id": "120000", "username": "amber", "environment": environment}
    return channel(environment, "ipaws", url, **logon, **keys)


def email(url, **keys):
    keys = {"from": "AMBER <amber@example.gov>", "to": ["a@example.org", "b@example.org"]} | keys
    return channel("press", "email", url, **keys)
