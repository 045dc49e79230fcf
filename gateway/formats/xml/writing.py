"""Writing XML as text, which is several times faster than building a tree.

Every value goes through `escaped`; `node` takes only what these functions have returned.
"""

import re

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

TELEPHONE = "nc:ContactTelephoneNumber/nc:FullTelephoneNumber/nc:TelephoneNumberFullID"
"""The path of a number in a contact."""

_SPECIAL = re.compile('[&<>"\r\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;"}
_ALLOWED_ASCII = b"\t\n\r" + bytes(range(0x20, 0x80))
_STORED = re.compile(r"<\?stored ([0-9a-f]{64})\?>")


def escaped(text: str) -> str:
    """With any character that XML cannot hold replaced."""
    if len(text) < 200 or not text.isascii() or text.encode().translate(None, _ALLOWED_ASCII):
        return _SPECIAL.sub(_entity, text)
    # For long texts this is several times faster. The ampersand comes first.
    for character, entity in _ENTITIES.items():
        text = text.replace(character, entity)
    return text


def _entity(match: re.Match[str]) -> str:
    return _ENTITIES.get(match[0], "\ufffd")


def leaf(tag: str, value: object, attributes: str = "") -> str:
    """Nothing for an empty value: strict readers choke on empty elements."""
    if value is None or value == "":
        return ""
    text = str(value).lower() if isinstance(value, bool) else escaped(str(value))
    return f"<{tag}{attributes}>{text}</{tag}>"


def node(tag: str, *children: str, attributes: str = "") -> str:
    content = "".join(children)
    return f"<{tag}{attributes}>{content}</{tag}>" if content else ""


def nested(path: str, value: object) -> str:
    """A value at the end of a path such as `nc:PersonBirthDate/nc:Date`."""
    *outer, innermost = path.split("/")
    xml = leaf(innermost, value)
    for tag in reversed(outer):
        xml = node(tag, xml)
    return xml


def stored(digest: str) -> str:
    """Stands for a long text that the store holds. No incoming message keeps such a mark."""
    return f"<?stored {digest}?>"


def split_at_stored(xml: str) -> list[str]:
    """XML and digests, by turns."""
    return _STORED.split(xml)
