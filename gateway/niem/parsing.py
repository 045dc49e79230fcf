"""Bytes to a tree, safely: no DTD, no entities, no network, and stated limits."""

import codecs
import re
from contextlib import suppress

from lxml import etree

from gateway.findings import Finding, Rule
from gateway.niem.names import Element

MOST_BYTES = 16 * 2**20
MOST_ELEMENTS = 50_000
MOST_ATTRIBUTES = 50_000
DEEPEST = 64

_ORDINARY = 2**23
"""Above this libxml2's own limits must be lifted, as a photo may be one text of 15 MiB."""
_SAFE = {"resolve_entities": False, "load_dtd": False, "no_network": True}
_TOO_DEEP = etree.XPath(f"boolean({'/*' * (DEEPEST + 1)})")
_ELEMENTS = etree.XPath("count(//*)")
_BOMS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_FIXES = (
    ("encoding|UTF-8|bytes", 'save it as UTF-8, or declare it, as encoding="windows-1252"'),
    ("EntityRef|Entity '", "write & as &amp;, or put the text in a CDATA section"),
    ("Namespace prefix", "declare the prefix with an xmlns attribute"),
    ("declaration allowed only", "remove what stands before <?xml"),
    ("mismatch|Premature|expected '>'", "close each element, and check that nothing was cut off"),
    ("Start tag expected|is empty", "send an n2:NLETS envelope; dot-delimited text goes to /ncic"),
    ("Extra content", "send one envelope a message"),
    ("invalid Char|invalid xmlChar", "remove the control character"),
    ("invalid element name", "write < as &lt;, or put the text in a CDATA section"),
)  # fmt: skip


class UnreadableError(Exception):
    def __init__(self, *findings: Finding) -> None:
        super().__init__("the message cannot be read")
        self.findings = list(findings)


def over_limit(what: str) -> Finding:
    return Finding(Rule.OVER_LIMIT, f"a message may have {what}", fix="send less in one message")


def parse(data: bytes, charset: str | None = None) -> Element:
    """`charset` is the transport's word, which a byte-order mark or a declaration overrides."""
    if len(data) > MOST_BYTES:
        raise UnreadableError(over_limit(f"{MOST_BYTES // 2**20} MiB"))
    is_long = len(data) > 3 * MOST_ELEMENTS
    # Counting bytes refuses a flood of tags before it costs the memory of a tree.
    if is_long and data.count(b"<") > 2 * MOST_ELEMENTS:
        raise UnreadableError(over_limit(f"{MOST_ELEMENTS:,} elements"))
    if is_long and data.count(b"=") > MOST_ATTRIBUTES:
        raise UnreadableError(over_limit(f"{MOST_ATTRIBUTES:,} attributes"))
    if len(data) > _ORDINARY:
        _refuse_doctype(data)
    parser = _parser(data, charset)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        _refuse_doctype(data)
        raise UnreadableError(*_malformed(error, parser)) from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise _doctype()
    if _TOO_DEEP(root):
        raise UnreadableError(over_limit(f"{DEEPEST} levels of nesting"))
    if is_long and _ELEMENTS(root) > MOST_ELEMENTS:
        raise UnreadableError(over_limit(f"{MOST_ELEMENTS:,} elements"))
    return root


def _parser(data: bytes, charset: str | None) -> etree.XMLParser:
    if data.startswith(_BOMS) or b"encoding" in data[:100].partition(b"?>")[0]:
        charset = None
    options = {"remove_comments": True, "remove_pis": True, "huge_tree": len(data) > _ORDINARY}
    with suppress(LookupError, ValueError):
        return etree.XMLParser(encoding=charset, collect_ids=False, **_SAFE, **options)  # type: ignore[call-overload, no-any-return]
    return _parser(data, None)


def _doctype() -> UnreadableError:
    message = "a document type declaration is never read"
    return UnreadableError(Finding(Rule.DOCTYPE, message, line=1, fix="remove the <!DOCTYPE …>"))


class _Prolog:
    """A parser target that stops at the DTD or the first element, whichever comes first."""

    def doctype(self, *declared: object) -> None:
        raise _doctype()

    def start(self, *element: object) -> None:
        raise EOFError

    def close(self) -> None:
        return None


def _refuse_doctype(data: bytes) -> None:
    parser = etree.XMLParser(target=_Prolog(), **_SAFE)  # type: ignore[call-overload]
    with suppress(EOFError, etree.XMLSyntaxError):
        for start in range(0, len(data), 512):
            parser.feed(data[start : start + 512])


def _malformed(error: etree.XMLSyntaxError, parser: etree.XMLParser) -> list[Finding]:
    logged = [
        (entry.line, entry.column, entry.message) for entry in parser.error_log.filter_from_errors()
    ]
    findings = []
    for line, column, message in logged[:20] or [(1, 1, error.msg or "Document is empty")]:
        if "depth" in message:
            return [over_limit(f"{DEEPEST} levels of nesting")]
        fix = next((fix for cause, fix in _FIXES if re.search(cause, message)), "mend the markup")
        said = f"{' '.join(message[:200].split())} (column {column})"
        findings.append(Finding(Rule.MALFORMED, said, line=max(line, 1), fix=fix))
        # After a structural fault the parser is lost, and what else it says is noise.
        if not re.search("EntityRef|Entity '|Namespace prefix|invalid Char", message):
            break
    return findings
