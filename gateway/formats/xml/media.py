"""XML as HTTP carries it: with a `charset`, or as the root of an MTOM package (RFC 2387)."""

from base64 import b64encode
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from email.message import Message
from email.parser import BytesParser
from urllib.parse import unquote

from gateway.formats.xml.namespaces import Element

_INCLUDE = "{http://www.w3.org/2004/08/xop/include}Include"


def root_part(body: bytes, content_type: str) -> tuple[bytes, str | None, dict[str, bytes]]:
    """The document, its charset, and the other parts by Content-ID. Raises `ValueError`."""
    if not body:
        return body, None, {}
    head = Message()
    head["Content-Type"] = content_type
    if head.get_content_maintype() != "multipart":
        return body, head.get_content_charset(), {}
    start = f"Content-Type: {content_type}\r\n\r\n".encode(errors="replace")
    package = BytesParser().parsebytes(start + body)
    parts = [each for each in package.walk() if not each.is_multipart()]
    if package.defects or not package.is_multipart() or not parts:
        raise ValueError("the package is not whole")
    wanted = str(head.get_param("start", "")).strip("<>")
    root = next((each for each in parts if _id(each) == wanted), parts[0])
    others = {_id(each): _content(each) for each in parts if each is not root}
    return _content(root), root.get_content_charset(), others


def _id(part: Message) -> str:
    return str(part.get("Content-ID", "")).strip(" <>")


def _content(part: Message) -> bytes:
    content = part.get_payload(decode=True)
    return content if isinstance(content, bytes) else b""


def include(root: Element, parts: dict[str, bytes]) -> None:
    """Put each part where the document refers to it: XML as text, and anything else as Base64."""
    for reference in list(root.iter(_INCLUDE)) if parts else ():
        content = parts.get(unquote(reference.get("href", "").removeprefix("cid:")))
        if content and (parent := reference.getparent()) is not None:
            parent.remove(reference)
            is_wide = content.startswith((BOM_UTF16_LE, BOM_UTF16_BE))
            text = content.decode("utf-16" if is_wide else "utf-8-sig", "replace")
            is_xml = text.lstrip().startswith("<") and "\0" not in text
            parent.text = text if is_xml else b64encode(content).decode()
