"""A small HTTP client for the commands that talk to a gateway. It follows no redirect."""

import ssl
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from pathlib import Path
from urllib.parse import urlsplit

from lxml import etree
from msgspec import Struct

from gateway.formats.xml import parsing
from gateway.formats.xml.namespaces import NAMESPACES, Element
from gateway.formats.xml.parsing import UnreadableError


class ClientError(Exception):
    """The gateway could not be reached, or gave no usable reply."""


class Response(Struct, frozen=True):
    """A gateway's HTTP reply."""

    status: int
    body: bytes
    headers: dict[str, str]
    """With their names in lower case."""

    @property
    def text(self) -> str:
        return self.body.decode("utf-8", "replace")

    def root(self) -> Element | None:
        try:
            return parsing.parse(self.body)
        except UnreadableError:
            return None

    def values(self, path: str) -> list[str]:
        """The texts at a path such as `nh2:MessageKeyCodeText`, anywhere in the body."""
        root = self.root()
        found = root.iterfind(f".//{path}", NAMESPACES) if root is not None else ()
        texts = (
            etree.tostring(e, method="text", encoding="unicode", with_tail=False) for e in found
        )
        return [text.strip() for text in texts]

    def value(self, path: str) -> str:
        return next(iter(self.values(path)), "")


class Client:
    """A connection to one gateway."""

    def __init__(
        self,
        url: str,
        token: str | None = None,
        ca: Path | None = None,
        identity: tuple[Path, Path | None] | None = None,
    ) -> None:
        """The URL is a gateway's, or that of the very route that takes envelopes."""
        try:
            parts = urlsplit(url)
            self.host, self.port = parts.hostname or "", parts.port
            if parts.scheme not in ("http", "https") or not self.host:
                raise ValueError("it must start with http:// or https://")
            self.tls = _tls(ca, identity) if parts.scheme == "https" else None
        except (OSError, ValueError) as error:
            raise ClientError(f"cannot use {url}: {error}") from None
        path = parts.path.rstrip("/")
        self.base = path.removesuffix("/nlets").removesuffix("/ncic")
        is_gateway = not path or path != self.base
        self.envelopes = f"{self.base}/nlets" if is_gateway else parts.path
        self.envelopes += f"?{parts.query}" if parts.query else ""
        self.address = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"
        """For a report, and so with no credentials."""
        self.unanswered = 0
        """How many requests in a row have had no answer."""
        self.token = token

    def request(
        self,
        method: str,
        path: str,
        body: bytes | None = None,
        headers: dict[str, str] | None = None,
    ) -> Response:
        connection = (
            HTTPSConnection(self.host, self.port, timeout=30, context=self.tls)
            if self.tls
            else HTTPConnection(self.host, self.port, timeout=30)
        )
        sent = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        sent |= headers or {}
        try:
            connection.request(method, path, body, sent)
            answer = connection.getresponse()
            content = answer.read()
        except (OSError, HTTPException, ValueError) as error:
            self.unanswered += 1
            raise ClientError(f"no answer from {self.host}:{connection.port}: {error}") from None
        finally:
            connection.close()
        self.unanswered = 0
        return Response(answer.status, content, {k.lower(): v for k, v in answer.getheaders()})

    def send(self, envelope: bytes, headers: dict[str, str] | None = None) -> Response:
        headers = {"Content-Type": "application/xml", **(headers or {})}
        return self.request("POST", self.envelopes, envelope, headers)

    def send_text(self, transaction: bytes, headers: dict[str, str] | None = None) -> Response:
        headers = {"Content-Type": "text/plain", **(headers or {})}
        return self.request("POST", f"{self.base}/ncic", transaction, headers)


def _tls(ca: Path | None, identity: tuple[Path, Path | None] | None) -> ssl.SSLContext:
    context = ssl.create_default_context(cafile=ca)
    if identity:
        context.load_cert_chain(*identity)
    return context
