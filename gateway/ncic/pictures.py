"""Images, which a record holds by digest and the store holds as Base64 text."""

import re
from base64 import b64decode
from hashlib import sha256

from msgspec import Struct

_SIGNATURES = {
    b"\xff\xd8\xff": "image/jpeg",
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"GIF87a": "image/gif",
    b"GIF89a": "image/gif",
}

PLACEHOLDER = re.compile(r"<image ([0-9a-f]{64})>")
"""Where a reply's text has an image. It is lower case, which no stored field is."""


class Picture(Struct, frozen=True):
    digest: str
    media_type: str
    """By its first bytes, never by a claimed type; empty unless JPEG, PNG or GIF."""
    size: int


def read(base64_text: str) -> Picture:
    try:
        data = b64decode("".join(base64_text.split()), validate=True)
    except ValueError:
        data = b""
    kind = next((kind for mark, kind in _SIGNATURES.items() if data.startswith(mark)), "")
    return Picture(digest(base64_text), kind, len(data))


def digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()
