"""Bytes to a tree, safely: no DTD, no entities, no network, and stated limits."""

import codecs
import re
from itertools import islice

from lxml import etree

from gateway.findings import Finding, Rule
from gateway.formats.xml.encodings import UTF_8, encoding_of
from gateway.formats.xml.namespaces import Element

MAX_BYTES = 16 * 2**20
MAX_ELEMENTS = 50_000
MAX_ATTRIBUTES = 50_000
MAX_ATTRIBUTES_OF_ONE = 256
DEEPEST = 64

_PIECE = 2**17
_ORDINARY = 2**23
"""Above this libxml2's own limits must be lifted, as a photo may be one text of 15 MiB."""
_TOO_DEEP = etree.XPath(f"boolean({'/*' * (DEEPEST + 1)})")
_TOO_CROWDED = etree.XPath(f"boolean(//*/@*[{MAX_ATTRIBUTES_OF_ONE + 1}])")
_ELEMENTS = etree.XPath("count(//*)")
_ATTRIBUTE = re.compile(rb"""=\s*+["']""")
_DOCTYPE = re.compile(rb"(?:\s++|<!--.*?-->|<\?.*?\?>)*+<!DOCTYPE", re.DOTALL | re.IGNORECASE)
_DECLARATION = re.compile(rb"\A(?:\xef\xbb\xbf)?\s*(<\?xml\s[^>]*\?>)?")
_ENCODING_FIX = 'save it as UTF-8, or declare its code page, as encoding="windows-1252"'
_FIXES = (
    ("character encoding|not proper UTF-8", _ENCODING_FIX),
    ("Entity '", "write the character itself or its number, as &#233;, and & as &amp;"),
    ("EntityRef", "write & as &amp;, or put the text in a CDATA section"),
    ("Namespace prefix", "declare the prefix with an xmlns attribute"),
    ("declaration allowed only", "remove what stands before <?xml"),
    ("mismatch|Premature|expected '>'", "close each element, and check that nothing was cut off"),
    ("Start tag expected|is empty", "send an n2:NLETS envelope; dot-delimited text goes to /ncic"),
    ("Extra content", "send one envelope a message"),
    ("invalid Char|invalid xmlChar|allowed range", "remove the control character"),
    ("invalid element name", "write < as &lt;, or put the text in a CDATA section"),
)  # fmt: skip


class UnreadableError(Exception):
    """The bytes are no XML that we accept."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__("the message cannot be read")
        self.findings = list(findings)


def over_limit(what: str) -> Finding:
    return Finding(Rule.OVER_LIMIT, f"a message may have {what}", fix="send less in one message")


def parse(data: bytes, charset: str | None = None) -> Element:
    """`charset` is the transport's word."""
    if len(data) > MAX_BYTES:
        raise UnreadableError(over_limit(f"{MAX_BYTES // 2**20} MiB"))
    text = as_utf_8(data, charset)
    if prolog := _DOCTYPE.match(text):
        raise _doctype(text.count(b"\n", 0, prolog.end()) + 1)
    _refuse_floods(text)
    parser = etree.XMLParser(
        encoding=UTF_8,
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
        huge_tree=len(text) > _ORDINARY,
    )
    try:
        root = etree.fromstring(text, parser)
    except etree.XMLSyntaxError as error:
        raise UnreadableError(*_malformed(error, parser)) from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise _doctype(1)
    if _count(b"<", text) > 2 * DEEPEST and _TOO_DEEP(root):
        raise UnreadableError(over_limit(f"{DEEPEST} levels of nesting"))
    if len(text) > MAX_ELEMENTS and _ELEMENTS(root) > MAX_ELEMENTS:
        raise UnreadableError(over_limit(f"{MAX_ELEMENTS:,} elements"))
    if _count(b"=", text) > MAX_ATTRIBUTES_OF_ONE and _TOO_CROWDED(root):
        raise UnreadableError(over_limit(f"{MAX_ATTRIBUTES_OF_ONE} attributes on one element"))
    return root


def as_utf_8(data: bytes, charset: str | None) -> bytes:
    """Any declaration stays, and may now be wrong. Raises `UnreadableError`."""
    try:
        encoding = encoding_of(data, charset)
        text = data if encoding == UTF_8 else data.decode(encoding).encode()
    except LookupError as unknown:
        message, line = f"the encoding {unknown} is not known", 1
    except UnicodeDecodeError as error:
        message = f"the byte 0x{data[error.start]:02X} is not valid in {encoding}"
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
    else:
        return text.removeprefix(codecs.BOM_UTF8)
    raise UnreadableError(Finding(Rule.MALFORMED, message, line=line, fix=_ENCODING_FIX))


def without_declaration(text: bytes) -> bytes:
    """For UTF-8 that has been decoded already, so that what it declares no longer holds."""
    return _DECLARATION.sub(b"", text, count=1)


def _doctype(line: int) -> UnreadableError:
    message, fix = "a document type declaration is never read", "remove the <!DOCTYPE …>"
    return UnreadableError(Finding(Rule.DOCTYPE, message, line=line, fix=fix))


def _refuse_floods(text: bytes) -> None:
    """By counting bytes, before they cost the memory of a tree."""
    if len(text) <= MAX_ELEMENTS:
        return
    if _count(b"<", text) > 2 * MAX_ELEMENTS:
        raise UnreadableError(over_limit(f"{MAX_ELEMENTS:,} elements"))
    one_too_many = islice(_ATTRIBUTE.finditer(text), MAX_ATTRIBUTES, None)
    if _count(b"=", text) > MAX_ATTRIBUTES and next(one_too_many, None):
        raise UnreadableError(over_limit(f"{MAX_ATTRIBUTES:,} attributes"))


def _count(mark: bytes, text: bytes) -> int:
    """In pieces, between which other threads can run."""
    return sum(text.count(mark, at, at + _PIECE) for at in range(0, len(text), _PIECE))


def _malformed(error: etree.XMLSyntaxError, parser: etree.XMLParser) -> list[Finding]:
    logged = [(e.line, e.column, e.message) for e in parser.error_log.filter_from_errors()]
    findings = []
    for line, column, message in logged[:20] or [(1, 1, error.msg or "Document is empty")]:
        if message.startswith("Excessive depth"):
            return [over_limit(f"{DEEPEST} levels of nesting")]
        fix = next((fix for cause, fix in _FIXES if re.search(cause, message)), "mend the markup")
        subject = f"{' '.join(message[:200].split())} (column {column})"
        findings.append(Finding(Rule.MALFORMED, subject, line=max(line, 1), fix=fix))
        # After a structural fault the parser is lost, and what else it says is noise.
        if not re.search("EntityRef|Entity '|Namespace prefix|invalid Char", message):
            break
    return findings
