"""Nlets' legacy text format, to and from an envelope."""

import re

from gateway.findings import Finding, Rule, quote
from gateway.formats.nlets import outgoing, plain_text
from gateway.formats.nlets.envelope import Header, body_of, header_of
from gateway.formats.xml.namespaces import Element, q
from gateway.formats.xml.parsing import UnreadableError
from gateway.ncic.spec.value_edits import ORI

MEDIA_TYPE = "text/plain"
KEYS = ("AA", "AM", "AML", "SM", "LQ")
_START = re.compile(rf"[\s\x01\x02]*({'|'.join(KEYS)})\.", re.IGNORECASE)
_STAMPS = r"\d\d:\d\d \d\d/\d\d/\d{4} \d{5}"
# As a member sends it, or with the two stamps that the switch adds.
_HEADER = re.compile(
    rf"{_START.pattern}(?P<sender>[^.\s]*)(?:\.\s*|\s+{_STAMPS}\s+{_STAMPS} )"
    r"(?P<to>[^.*\r\n]*)\.?\s*(?:\*(?P<control>[^\r\n]{10}(?=\.)|[^\r\n]{0,64}?)\.?\s*)?"
    r"(?<=[.\s])TXT\.?[ \t]*\r?\n?\x7f?",
    re.IGNORECASE,
)


def is_one(start: str) -> bool:
    return bool(_START.match(start))


def _refusal(message: str, fix: str) -> UnreadableError:
    return UnreadableError(Finding(Rule.LEGACY_HEADER, message, line=1, fix=fix))


def as_envelope(text: str) -> str:
    """Raises `UnreadableError`."""
    if not (found := _HEADER.match(text[:400])):
        fix = "write KEY.SENDER.DESTINATION.TXT, with commas between destinations"
        raise _refusal("the header of this legacy text cannot be read", fix)
    key, sender = found[1].upper(), found["sender"].upper()
    destinations = tuple(found["to"].upper().replace(",", " ").split())
    faults = [f"the sender {quote(sender)} is no ORI"] * (not ORI.accepts(sender))
    faults += ["there must be one to five destinations"] * (not 0 < len(destinations) <= 5)
    faults += [
        f"the destination {quote(each)} is no address"
        for each in destinations
        if not (ORI.accepts(each) or re.fullmatch("[A-Z][A-Z0-9]", each))
    ]
    if faults:
        raise _refusal("; ".join(faults), "an ORI has nine characters, and a state's address two")
    words = text[found.end() :].replace("\r\n", "\n").replace("\r", "\n").replace("\x7f", "")
    body = outgoing.mail(key, words.rstrip("\n\x03\x04\x1a"))
    return outgoing.write(Header(key, sender, destinations, found["control"] or ""), body)


def of(root: Element) -> str:
    """With the switch's stamps if the envelope has them, and else as a member sends it."""
    header = header_of(root)

    def stamp(way: str) -> str:
        names = (f"Message{way}Time", f"Message{way}Date", f"{way}MessageNumeric")
        return " ".join(root.findtext(f"*/{q(f'nh2:{name}')}", "") for name in names).strip()

    control, to = f"*{header.control}" * bool(header.control), header.destinations
    if stamp("Receive"):
        lines = [
            f"{header.key}.{header.sender}",
            stamp("Receive"),
            f"{stamp('Send')} {' '.join(to)}",
        ]
        start = "\n".join(filter(None, (*lines, control, "TXT")))
    else:
        start = ".".join(filter(None, (header.key, header.sender, ",".join(to), control, "TXT")))
    return f"{start}\n{plain_text.of(body_of(root))}\n".replace("\n", "\r\n")
