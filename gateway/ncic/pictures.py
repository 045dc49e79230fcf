"""Images, which a record holds by digest and the store holds as Base64 text."""

import re
from base64 import b64decode
from collections.abc import Iterator
from hashlib import sha256
from typing import AnyStr

from msgspec import Struct

_SIGNATURES = {
    b"\xff\xd8\xff": "image/jpeg",
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"GIF87a": "image/gif",
    b"GIF89a": "image/gif",
}
_AT_A_TIME = 2**16
"""Working on a large image in one call would stop every other thread meanwhile."""

PLACEHOLDER = re.compile(r"<image ([0-9a-f]{64})>")
"""Where a reply's text has an image. It is lower case, which no stored field is."""


class Picture(Struct, frozen=True):
    digest: str
    media_type: str
    """By its first bytes, never by a claimed type; empty unless JPEG, PNG or GIF."""
    size: int


def read(base64_text: str) -> Picture:
    """The text must hold no white space. If it is not Base64, the picture has no size."""
    last = max(len(base64_text) - 1, 0) // _AT_A_TIME * _AT_A_TIME
    is_padded_early = base64_text.find("=", 0, last) >= 0
    try:
        size = sum(len(b64decode(piece, validate=True)) for piece in _pieces(base64_text))
    except ValueError:
        size = 0
    if not size or is_padded_early:
        return Picture(digest(base64_text), "", 0)
    head = b64decode(base64_text[:12])
    kind = next((kind for mark, kind in _SIGNATURES.items() if head.startswith(mark)), "")
    return Picture(digest(base64_text), kind, size)


def digest(text: str) -> str:
    hashed = sha256()
    for piece in _pieces(text):
        hashed.update(piece.encode(errors="replace"))
    return hashed.hexdigest()


def unwrapped(base64_text: str) -> str:
    """Without its white space."""
    if all(piece.split() == [piece] for piece in _pieces(base64_text)):
        return base64_text
    return "".join("".join(piece.split()) for piece in _pieces(base64_text))


def decoded(base64_text: bytes) -> bytes:
    return b"".join(map(b64decode, _pieces(base64_text)))


def _pieces(text: AnyStr) -> Iterator[AnyStr]:
    return (text[start : start + _AT_A_TIME] for start in range(0, len(text), _AT_A_TIME))
