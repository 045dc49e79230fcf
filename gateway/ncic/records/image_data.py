"""Images, which a record holds by digest and the store holds as Base64 text."""

import re
from base64 import b64decode
from collections.abc import Iterator
from hashlib import sha256
from itertools import islice
from string import ascii_letters, digits
from typing import AnyStr

from msgspec import Struct

_SIGNATURES = {
    b"\xff\xd8\xff": "image/jpeg",
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"GIF87a": "image/gif",
    b"GIF89a": "image/gif",
}
_ALPHABET = f"{ascii_letters}{digits}+/".encode()
_SPACES = [each for each in map(chr, range(128)) if each.isspace()]
_AT_A_TIME = 2**16
"""Working on a large image in one call would stop every other thread meanwhile."""

PLACEHOLDER = re.compile(r"<image ([0-9a-f]{64})>")
"""Where a reply's text has an image. It is lower case, which no stored field is."""


class Picture(Struct, frozen=True):
    """An image, known by its digest."""

    digest: str
    media_type: str
    """By its first bytes, never by a claimed type; empty unless JPEG, PNG or GIF."""
    size: int


def read(base64_text: str) -> Picture:
    """The text must hold no white space. If it is not Base64, the picture has no size."""
    if not (size := _size(base64_text)):
        return Picture(digest(base64_text), "", 0)
    head = b64decode(base64_text[:12])
    kind = next((kind for mark, kind in _SIGNATURES.items() if head.startswith(mark)), "")
    return Picture(digest(base64_text), kind, size)


def _size(base64_text: str) -> int:
    """Only the last piece, which may be padded, has to be decoded for that."""
    last = max(len(base64_text) - 1, 0) // _AT_A_TIME * _AT_A_TIME
    others = islice(_pieces(base64_text), last // _AT_A_TIME)
    try:
        if any(piece.encode("ascii").translate(None, _ALPHABET) for piece in others):
            return 0
        return last // 4 * 3 + len(b64decode(base64_text[last:], validate=True))
    except ValueError:
        return 0


def digest(text: str) -> str:
    hashed = sha256()
    for piece in _pieces(text):
        hashed.update(piece.encode(errors="replace"))
    return hashed.hexdigest()


def unwrapped(base64_text: str) -> str:
    """Without its white space."""
    if base64_text.isascii() and not any(space in base64_text for space in _SPACES):
        return base64_text
    return "".join("".join(piece.split()) for piece in _pieces(base64_text))


def decoded(base64_text: bytes) -> bytes:
    return b"".join(map(b64decode, _pieces(base64_text)))


def _pieces(text: AnyStr) -> Iterator[AnyStr]:
    return (text[start : start + _AT_A_TIME] for start in range(0, len(text), _AT_A_TIME))
