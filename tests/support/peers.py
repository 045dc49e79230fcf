"""Configurations, certificates, an independent signer, and a peer that takes pushes."""

import json
import socket
import ssl
import threading
from dataclasses import dataclass, field
from datetime import timedelta
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from xml.sax.saxutils import escape

import xmlsec
from lxml import etree

from gateway.cli.init import trial_certificate
from gateway.store.session import opened
from tests.support.messages import peer
from tests.support.servers import Caller

PHOENIX = peer("phoenix", sends_as=["AZ00723*"], receives=["AZ0072300", "AZ"])
NO_NOTICES = '\n[ncic]\nncmec = ""\nfbi = ""\n'
"""Without it, the record of an alert also sends notices to NCMEC and the FBI."""
QUICK = {"first_retry_seconds": 0.01, "longest_retry_seconds": 0.04}
DS = "{http://www.w3.org/2000/09/xmldsig#}"


def table(name, /, **keys):
    return f"\n[{name}]\n" + "".join(f"{key} = {json.dumps(v)}\n" for key, v in keys.items())


def config(*tables, ori="AZGATEWAY", **keys):
    return table("gateway", ori=ori, **keys) + "".join(tables)


def caller(gateway, token=None, identity=None):
    """For a gateway that a test restarts, this has to be asked for again."""
    return Caller(gateway.url, token, gateway.ca, identity)


def controls(messages):
    return [each.value("nh2:DocumentControlFieldText") for each in messages]


def rows(database, sql):
    with opened(database) as session, session.reading():
        return session.rows(sql)


def workers_of(gateway):
    pid = gateway.process.pid
    return [int(each) for each in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as sock:
        return sock.getsockname()[1]


@cache
def _pair(name, days):
    # One subject for all, as an agency has when it renews.
    return trial_certificate("trial", timedelta(days))


def identity(folder, name, days=90):
    """Writes NAME.pem and NAME.key, and returns their paths."""
    paths = folder / f"{name}.pem", folder / f"{name}.key"
    for path, content in zip(paths, _pair(name, days), strict=True):
        path.write_bytes(content)
    return paths


def own(table_name, name):
    return table(table_name, certificate=f"{name}.pem", key=f"{name}.key")


def signed(envelope, paths, method="RSA_SHA256", digest="SHA256", c14n="EXCL_C14N", **options):
    """By xmlsec. `options` may give the signature's prefix, the reference's uri, or an xpath."""
    root = etree.fromstring(envelope.encode())
    named = {name: getattr(xmlsec.Transform, name) for name in (method, digest, c14n)}
    signature = xmlsec.template.create(
        root, named[c14n], named[method], ns=options.get("prefix", "ds")
    )
    root.append(signature)
    if "note" in options:
        signature[0].insert(0, etree.Comment(options["note"]))
    reference = xmlsec.template.add_reference(signature, named[digest], uri=options.get("uri", ""))
    xmlsec.template.add_transform(reference, xmlsec.Transform.ENVELOPED)
    if "xpath" in options:
        transform = xmlsec.template.add_transform(reference, xmlsec.Transform.XPATH)
        etree.SubElement(transform, f"{DS}XPath").text = options["xpath"]
    if options.get("c14n_transform", True):
        xmlsec.template.add_transform(reference, named[c14n])
    xmlsec.tree.add_ids(root, ["id"])
    context = xmlsec.SignatureContext()
    key = xmlsec.Key.from_file(str(paths[1]), xmlsec.KeyFormat.PEM)
    if options.get("key_info", True):
        xmlsec.template.add_x509_data(xmlsec.template.ensure_key_info(signature))
        key.load_cert_from_file(str(paths[0]), xmlsec.KeyFormat.PEM)
    context.key = key
    context.sign(signature)
    return etree.tostring(root.getroottree(), encoding="unicode")


def assert_signed(document, certificate):
    """By xmlsec's judgment."""
    context = xmlsec.SignatureContext()
    context.key = xmlsec.Key.from_file(str(certificate), xmlsec.KeyFormat.CERT_PEM)
    context.verify(etree.fromstring(document).find(f"{DS}Signature"))


def soap_body(content):
    namespace = "http://schemas.xmlsoap.org/soap/envelope/"
    return f'<s:Envelope xmlns:s="{namespace}"><s:Body>{content}</s:Body></s:Envelope>'.encode()


def soap_call(envelope):
    message = f"<message>{escape(envelope)}</message>"
    return soap_body(f'<Send xmlns="urn:nlets-gateway:soap:1.0">{message}</Send>')


@dataclass
class Push:
    path: str
    headers: dict
    body: bytes
    status: int | None = None

    @property
    def control(self):
        return etree.fromstring(self.body).findtext(".//{*}DocumentControlFieldText")


@dataclass
class Target:
    """A peer's server. `answer` gives a status, or (status, headers, body), or None to hang."""

    answer: object = lambda pushed: 200
    tls: ssl.SSLContext | None = None
    seen: list = field(default_factory=list)

    def __post_init__(self):
        target, self._closed = self, threading.Event()

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["Content-Length"] or 0))
                pushed = Push(self.path, self.headers, body)
                target.seen.append(pushed)
                answer = target.answer(pushed)
                if answer is None:
                    target._closed.wait()
                    return
                status, headers, body = (answer, {}, b"") if isinstance(answer, int) else answer
                pushed.status = status
                self.send_response(status)
                for name, value in {"Content-Length": len(body), **headers}.items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

            def do_GET(self):
                self.do_POST()

            def log_message(self, *arguments):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        if self.tls:
            self._server.socket = self.tls.wrap_socket(self._server.socket, server_side=True)
        self.url = f"http{'s' * bool(self.tls)}://127.0.0.1:{self._server.server_port}/in"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def taken(self):
        return [each.control for each in self.seen if each.status == 200]

    def close(self):
        self._closed.set()
        self._server.shutdown()
        self._server.server_close()
