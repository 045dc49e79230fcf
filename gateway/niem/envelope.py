"""Reading an Nlets envelope into a checked message."""

from copy import deepcopy

from lxml import etree
from msgspec import Struct

from gateway.findings import Finding, Rule
from gateway.ncic import pictures
from gateway.ncic.edits import ORI
from gateway.ncic.keys import KEYS
from gateway.ncic.pictures import Picture
from gateway.niem import dialects
from gateway.niem.explaining import at, explain
from gateway.niem.names import NAMESPACES, Element, mark_in, q, short
from gateway.niem.parsing import UnreadableError
from gateway.niem.schema import Schemas

NCIC = "FB"
"""The address of the FBI's NCIC, and here of the gateway's own engine."""

_MAIL, _INQUIRY, _RESPONSE = "n2:NLETSMailData", "n2:NLETSInquiryData", "n2:NLETSResponseData"
# The Nlets keys that we know: each one's body, and what the body must hold.
BODIES = {
    "AA": (_MAIL, ("n2-aa:AmberAlert", "n2:MailMessageText")),
    "AM": (_MAIL, ("n2:MailMessageText",)),
    "AML": (_MAIL, ("n2:MailMessageText",)),
    "SM": (_MAIL, ("n2:StatusMessageText",)),
    "LQ": (_INQUIRY, ("n2:InquiryDescriptionText",)),
    "LR": (_RESPONSE, ("n2:ResponseText",)),
    "ER": (_RESPONSE, ("n2:ResponseText",)),
}
HIT_CONFIRMATION = {
    "YQ": (_INQUIRY, ("gw:HitConfirmationRequest",)),
    "YR": (_RESPONSE, ("gw:HitConfirmationResponse",)),
}

FREE_TEXT = frozenset(
    map(
        q,
        (
            "n2:MailMessageText",
            "n2:StatusMessageText",
            "n2:ResponseText",
            "n2:InquiryDescriptionText",
        ),
    )
)
BINARY = tuple(map(q, ("nc:Base64BinaryObject", "nc2:BinaryBase64Object")))
_LONG_TEXT = 2**16
_ROOT, _HEADER, _KEY = q("n2:NLETS"), q("n2:NLETSMessageHeader"), q("n2:key")
_SIGNATURE = q("ds:Signature")


class Header(Struct, frozen=True):
    key: str = ""
    sender: str = ""
    destinations: tuple[str, ...] = ()
    control: str = ""


class Message(Struct):
    header: Header
    body: Element
    findings: list[Finding]
    """Repairs that were made."""
    blobs: dict[str, str] = {}
    """Images and long texts by digest, which the tree holds only a mark for."""
    pictures: dict[str, Picture] = {}
    places: dict[str, Element] = {}
    """The element that each NCIC field of a structured payload came from."""

    def text(self, element: Element | None) -> str:
        """An element's text, also if it has been taken out of the tree."""
        if element is None:
            return ""
        return self.blobs[digest] if (digest := mark_in(element)) else element.text or ""

    def picture(self, image: Element) -> Picture | None:
        binary = next(image.iterchildren(*BINARY), None)
        return None if binary is None else self.pictures.get(mark_in(binary) or "")


def header_of(root: Element) -> Header:
    """As much as can be made out, also of a message that is not valid."""
    values: dict[object, list[str]] = {}
    for child in next(root.iterchildren(_HEADER), ()):
        values.setdefault(child.tag, []).append(" ".join((child.text or "")[:200].split()))
    key, sender, control = (
        values.get(q(f"nh2:{name}"), [""])[0]
        for name in ("MessageKeyCodeText", "OriginatingORIID", "DocumentControlFieldText")
    )
    destinations = tuple(dict.fromkeys(values.get(q("nh2:DestinationORIID"), ())))
    return Header(
        key[:4], sender if ORI.accepts(sender) else "", destinations, control[:64].strip()
    )


def read(root: Element, schemas: Schemas, *, strict: bool = False) -> Message:
    """Repair, validate and take apart; raises `UnreadableError` with every fault."""
    if root.tag != _ROOT:
        fix = f"make the root n2:NLETS, in the namespace {NAMESPACES['n2']}"
        raise UnreadableError(
            at(root, Rule.UNKNOWN_ELEMENT, f"the root is {short(root.tag)[:200]}", fix)
        )
    if len(root) and root[-1].tag == _SIGNATURE:
        root.remove(root[-1])
    header = header_of(root)
    message = Message(header, root[-1] if len(root) else root, [])
    if _passes_through(header.key, message.body):
        faults = _header_faults(root, schemas)
    else:
        faults = _schema_faults(root, message, schemas, strict=strict)
    faults += _envelope_faults(root, message)
    if faults:
        raise UnreadableError(*sorted(faults, key=lambda f: f.line or 0), *message.findings)
    return message


def _passes_through(key: str, body: Element) -> bool:
    """Whether the body is one that we have no schema for, and so carry as it is."""
    if key in BODIES or key in KEYS or not 2 <= len(key) <= 3:
        return False
    return not is_ours(body)


def is_ours(body: Element) -> bool:
    """Whether it holds a payload of our extension."""
    return len(body) > 0 and str(body[0].tag).startswith(q("gw:"))


def _header_faults(root: Element, schemas: Schemas) -> list[Finding]:
    """Judge the envelope with a stand-in for its body."""
    if len(root) != 2 or root[0].tag != _HEADER:
        return explain(root, schemas)
    body = root[1]
    stand_in = etree.Element(q(_RESPONSE), {_KEY: "LR"})
    etree.SubElement(stand_in, q("n2:ResponseText"))
    checked = root.makeelement(root.tag, dict(root.attrib))
    checked.sourceline = root.sourceline or 1  # type: ignore[misc]
    checked.extend([deepcopy(root[0]), stand_in])
    faults = explain(checked, schemas)
    if not str(body.tag).startswith(q("n2:NLETS")):
        faults.append(
            at(
                body,
                Rule.WRONG_BODY,
                f"{short(body.tag)[:200]} is no Nlets body",
                f"use a body such as {_INQUIRY}",
            )
        )
    return faults


def _schema_faults(
    root: Element, message: Message, schemas: Schemas, *, strict: bool
) -> list[Finding]:
    for element in root.iter():
        text = element.text
        if text and not len(element) and (text[0] <= " " or text[-1] <= " "):
            element.text = text if element.tag in FREE_TEXT else text.strip() or None
    is_valid = schemas.accepts(root)
    # The repairs lead to our schemas; an official set is the judge of its own dialect.
    if not is_valid and not strict and schemas.is_bundled:
        message.findings += dialects.repair_names(root)
        if not (is_valid := schemas.accepts(root)):
            message.findings += dialects.repair_order(root, schemas)
            is_valid = schemas.accepts(root)
    return ([] if is_valid else explain(root, schemas)) + _take_out_images(message)


def _take_out_images(message: Message) -> list[Finding]:
    faults = []
    for binary in list(message.body.iter(*BINARY)):
        if text := "".join((binary.text or "").split()):
            picture = pictures.read(text)
            if not picture.size:
                faults.append(
                    at(
                        binary,
                        Rule.INVALID_VALUE,
                        "the image is not valid Base64",
                        "encode the file again",
                    )
                )
            message.pictures[picture.digest] = picture
            _take_out(binary, picture.digest, text, message)
    return faults


def take_out_long_texts(message: Message) -> None:
    """So that what is stored and copied for each recipient stays small."""
    for element in list(message.body.iter(etree.Element)):
        if not len(element) and len(text := element.text or "") > _LONG_TEXT:
            _take_out(element, pictures.digest(text), text, message)


def _take_out(element: Element, digest: str, text: str, message: Message) -> None:
    message.blobs[digest] = text
    element.text = None
    element.insert(0, etree.PI("stored", digest))


def _envelope_faults(root: Element, message: Message) -> list[Finding]:
    header, body = message.header, message.body
    faults = []
    stated = (body.get(_KEY) or header.key).strip()
    if header.key and stated != header.key:
        message_text = f"the header's key is {header.key}, but the body's is {stated[:10]}"
        faults.append(at(body, Rule.KEY_MISMATCH, message_text, "give both the same key"))
    known = BODIES if _passes_through(header.key, body) else BODIES | HIT_CONFIRMATION
    if header.key in known and not faults and len(body) and body.tag != _HEADER:
        wrapper, contents = known[header.key]
        if body.tag != q(wrapper) or next(body.iterchildren(*map(q, contents)), None) is None:
            fix = f"send {wrapper} with {' or '.join(contents)}"
            faults.append(at(body, Rule.WRONG_BODY, f"this is not the body of {header.key}", fix))
    if header.key == "YQ" and (
        len(header.destinations) > 3 or {2} & {*map(len, header.destinations)}
    ):
        fix = "address it to the agency that entered the record"
        faults.append(at(root[0], Rule.DESTINATIONS, "a YQ goes to one, two or three ORIs", fix))
    return faults
