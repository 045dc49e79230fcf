"""Which encoding a message is in (XML 1.0, appendix F). The parser is only ever given UTF-8."""

import codecs
import re

UTF_8 = "utf-8"

# A byte-order mark, or the first "<" of a wide encoding. UTF-32's begin as UTF-16's do.
_BY_FIRST_BYTES = {
    (codecs.BOM_UTF8,): UTF_8,
    (codecs.BOM_UTF32_LE, b"<\0\0\0"): "utf-32-le",
    (codecs.BOM_UTF32_BE, b"\0\0\0<"): "utf-32-be",
    (codecs.BOM_UTF16_LE, b"<\0"): "utf-16-le",
    (codecs.BOM_UTF16_BE, b"\0<"): "utf-16-be",
}
_DEFAULTS = ("ascii", "iso8859-1")
_EBCDIC_DECLARATION = "<?xml".encode("cp037")
_DECLARED = re.compile(r"""<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)""", re.ASCII)
# Python's other codecs are escapes and transforms, in which markup could hide.
_CODE_PAGE = re.compile(r"ascii|big5|shift_jis|(cp|iso8859|mac-|koi8|euc_|gb).*")


def encoding_of(data: bytes, charset: str | None = None) -> str:
    """By the first bytes, the transport's `charset` or the declaration (RFC 7303, 3.2).

    Raises `LookupError`, with the name, if what is declared is no code page.
    """
    for marks, encoding in _BY_FIRST_BYTES.items():
        if data.startswith(marks):
            return encoding
    start = data[:200].decode("cp037" if data.startswith(_EBCDIC_DECLARATION) else "latin-1")
    found, sent = _DECLARED.match(start), _codec(charset or "")
    declared = _codec(found[1]) if found else ""
    if found and not (declared or sent):
        raise LookupError(found[1])
    if not (sent and declared) or sent == declared:
        return sent or declared or UTF_8
    # Libraries send these as a default, whatever the bytes are. Valid UTF-8 is no accident.
    first, second = (declared, sent) if declared == UTF_8 or sent in _DEFAULTS else (sent, declared)
    try:
        data.decode(first)
    except UnicodeDecodeError:
        return second
    return first


def _codec(name: str) -> str:
    try:
        name = codecs.lookup(name).name
    except (LookupError, ValueError):
        return ""
    # The bytes are not wide, whatever they say: .NET declares utf-16 for any string.
    if name.startswith(("utf-8", "utf-16", "utf-32")):
        return UTF_8
    return name if _CODE_PAGE.fullmatch(name) else ""
