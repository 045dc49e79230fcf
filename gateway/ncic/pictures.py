"""Telling what an image is."""

from base64 import b64decode

_SIGNATURES = {
    b"\xff\xd8\xff": "image/jpeg",
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"GIF87a": "image/gif",
    b"GIF89a": "image/gif",
}


def media_type(base64_text: str) -> str:
    """By its first bytes, never by a claimed type; empty unless JPEG, PNG or GIF."""
    try:
        start = b64decode("".join(base64_text[:200].split())[:12])
    except ValueError:
        return ""
    return next((kind for mark, kind in _SIGNATURES.items() if start.startswith(mark)), "")
