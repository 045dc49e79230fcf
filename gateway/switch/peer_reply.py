"""What a peer's answer to a push means. Only an answer that has been read counts as a success."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from enum import Enum

from lxml import etree
from msgspec import Struct

from gateway.formats import soap
from gateway.formats.xml import media, parsing
from gateway.formats.xml.namespaces import Element, local
from gateway.formats.xml.parsing import UnreadableError
from gateway.switch.inbound.intake import decoded

_REFUSED = frozenset((400, 403, 413, 415, 422))
"""The peer has read the message and will not have it; sending it again would change nothing."""
_NOT_NOW = frozenset((401, 408, 429, 502, 503, 504))
"""Whatever the body says, the message itself is not at fault."""
_MAX_WAIT_SECONDS = 300
_TEXT_ER = re.compile(r"ER[. ]")
_PAGE = re.compile(r"<(html|head|body|title|h[1-6]|p|br|b|div|span|center|table)[\s/>]", re.I)
"""The media type alone says little, since PHP gives `text/html` to a plain OK."""
_NLETS = re.compile(r"<([\w.-]+:)?NLETS[\s/>]")


class Outcome(Enum):
    """What becomes of the message."""

    DELIVERED, REFUSED, AGAIN = range(3)


class Verdict(Struct, frozen=True):
    """An outcome, with its cause or with the message that came back."""

    outcome: Outcome
    cause: str = ""
    key: str = ""
    envelope: bytes = b""
    """In UTF-8, with no declaration."""


def judge(status: int, content_type: str, body: bytes, *, is_soap: bool) -> Verdict:
    if status in _NOT_NOW:
        return _by_status(status)
    try:
        body, charset, parts = media.root_part(body, content_type)
        start = decoded(body, charset).lstrip(" \t\r\n\0\ufffd")[:4000]
        if "html" in content_type.lower() and _PAGE.search(start) and not _NLETS.search(start):
            return _unless_failed(status, Verdict(Outcome.AGAIN, "its answer is no receipt"))
        if not start.startswith("<"):
            return _of_text(status, start, is_soap=is_soap)
        text, root = _parsed(body, charset)
        media.include(root, parts)
    except (UnreadableError, ValueError):
        return _unless_failed(status, Verdict(Outcome.AGAIN, "its answer cannot be read"))
    if soap.is_envelope(root):
        sent, status = status, soap.status_of(root, status)
        if status != sent and not 200 <= status < 300:
            return Verdict(_by_status(status).outcome, f"a SOAP fault, with HTTP {sent}")
        returned = (each.text or "" for each in root.iterfind("{*}Body/*/*"))
        if any(_TEXT_ER.match(each.strip()) for each in returned):
            return _unless_failed(status, Verdict(Outcome.REFUSED, "refused with an ER"))
    elif local(root.tag).lower() == "html" or (is_soap and local(root.tag) != "NLETS"):
        return _unless_failed(status, Verdict(Outcome.AGAIN, "its answer is no receipt"))
    return _unless_failed(status, _of_envelopes(text, root))


def _of_text(status: int, start: str, *, is_soap: bool) -> Verdict:
    """A one-way SOAP operation answers with nothing, and a plain one with any word."""
    if _TEXT_ER.match(start):
        return _unless_failed(status, Verdict(Outcome.REFUSED, "refused with an ER"))
    if is_soap and start:
        return _unless_failed(status, Verdict(Outcome.AGAIN, "its answer is no receipt"))
    return _by_status(status)


def _by_status(status: int) -> Verdict:
    if 200 <= status < 300:
        return Verdict(Outcome.DELIVERED)
    if status in _REFUSED:
        return Verdict(Outcome.REFUSED, f"refused with HTTP {status}")
    return Verdict(Outcome.AGAIN, f"HTTP {status}")


def _unless_failed(status: int, verdict: Verdict) -> Verdict:
    return verdict if 200 <= status < 300 else _by_status(status)


def _parsed(body: bytes, charset: str | None) -> tuple[bytes, Element]:
    """Bytes that are not what they declare are read by the transport's word, or as Latin-1."""
    text = parsing.as_utf_8(body, charset)
    try:
        text.decode()
    except UnicodeDecodeError:
        is_utf_8 = (charset or "utf-8").lower() in ("utf-8", "utf8")
        text = decoded(body, "windows-1252" if is_utf_8 else charset).encode()
    text = parsing.without_declaration(text)
    return text, parsing.parse(text)


def _of_envelopes(text: bytes, root: Element) -> Verdict:
    verdict = Verdict(Outcome.DELIVERED)
    try:
        for document, envelope in _envelopes(text, root):
            key = (
                envelope.findtext("{*}NLETSMessageHeader/{*}MessageKeyCodeText", "").strip().upper()
            )
            keys = (v for body in envelope for n, v in body.items() if local(n) == "key")
            if key == "ER" or (not key and "ER" in keys):
                return Verdict(Outcome.REFUSED, "refused with an ER")
            verdict = Verdict(Outcome.DELIVERED, key=key, envelope=document)
    except UnreadableError:
        return Verdict(Outcome.AGAIN, "the message in its answer cannot be read")
    return verdict


def _envelopes(text: bytes, root: Element) -> Iterator[tuple[bytes, Element]]:
    """The Nlets envelopes in an answer: all of it, an element of it, or a string in it."""
    if local(root.tag) == "NLETS":
        yield text, root
        return
    for envelope in root.iter("{*}NLETS"):
        yield etree.tostring(envelope, encoding="utf-8", with_tail=False), envelope
    for element in root.iter():
        string = (element.text or "").strip().lstrip("\ufeff")
        if string.startswith("<") and _NLETS.search(string) and not len(element):
            inner = parsing.without_declaration(string.encode())
            yield from _envelopes(inner, parsing.parse(inner))


def seconds_to_wait(headers: Mapping[str, str], now: datetime) -> float:
    """`Retry-After` is a number or a date (RFC 9110, 10.2.3), by the peer's own clock."""
    wait = headers.get("Retry-After", "").strip()
    if wait.isascii() and wait.isdigit():
        return min(float(wait), _MAX_WAIT_SECONDS)
    until, since = _date(wait), _date(headers.get("Date", "")) or now
    return min(max((until - since).total_seconds(), 0), _MAX_WAIT_SECONDS) if until else 0


def _date(text: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        date = parsedate_to_datetime(text)
        return date if date.tzinfo else date.replace(tzinfo=UTC)
    return None
