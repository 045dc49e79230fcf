"""Reading an Nlets envelope into a checked message."""

from collections.abc import Iterator
from copy import deepcopy
from itertools import chain, filterfalse, islice

from lxml import etree
from msgspec import Struct

from gateway.findings import Finding, Rule, quote
from gateway.formats.validation import dialects, references, unmodeled
from gateway.formats.validation.diagnostics import (
    MAX_FINDINGS,
    at,
    at_most,
    explain,
    in_order,
    other_standard,
)
from gateway.formats.validation.schemas import Schemas, bundled
from gateway.formats.xml.namespaces import NAMESPACES, Element, mark_in, q, short
from gateway.formats.xml.parsing import UnreadableError
from gateway.ncic.keys import KEYS
from gateway.ncic.records import image_data
from gateway.ncic.records.image_data import Picture
from gateway.ncic.spec.value_edits import ORI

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
    q(f"n2:{name}Text")
    for name in ("MailMessage", "StatusMessage", "Response", "InquiryDescription")
)
BINARY = tuple(map(q, ("nc:Base64BinaryObject", "nc2:BinaryBase64Object")))
_LONG_TEXT = 2**16
_HOLDS_SOMETHING = etree.XPath("boolean(normalize-space())")
_HAS_MUCH_TEXT = etree.XPath(f"string-length() > {_LONG_TEXT}")
_ROOT, _HEADER, _KEY = q("n2:NLETS"), q("n2:NLETSMessageHeader"), q("n2:key")
_HEADER_KEY = q("nh2:MessageKeyCodeText")
_SENDER, _CONTROL = q("nh2:OriginatingORIID"), q("nh2:DocumentControlFieldText")
_SIGNATURE, _ALERT = q("ds:Signature"), q("n2-aa:AmberAlert")


class Header(Struct, frozen=True):
    """Who sent a message, to whom, and under which key."""

    key: str = ""
    sender: str = ""
    destinations: tuple[str, ...] = ()
    control: str = ""


class Message(Struct):
    """An envelope that has passed validation."""

    header: Header
    body: Element
    findings: list[Finding]
    """Repairs that were made."""
    blobs: dict[str, str] = {}
    """Images and long texts by digest, which the tree holds only a mark for."""
    pictures: dict[str, Picture] = {}
    places: dict[str, Element] = {}
    """The element that each NCIC field of a structured payload came from."""
    unmodeled: list[Element] = []
    """Elements of an alert that NIEM allows and our subset lacks."""

    @property
    def size_of_images(self) -> int:
        return sum(len(self.blobs[digest]) for digest in self.pictures)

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
    key, sender, control = [values.get(tag, [""])[0] for tag in (_HEADER_KEY, _SENDER, _CONTROL)]
    destinations = tuple(dict.fromkeys(values.get(q("nh2:DestinationORIID"), ())))
    sender = sender if ORI.accepts(sender) else ""
    return Header(key[:4], sender, destinations, control[:64].strip())


def body_of(root: Element) -> Element:
    """The root itself if there is none. Of several, the one with the header's key."""
    bodies = [child for child in root if child.tag not in (_HEADER, _SIGNATURE)] or [root]
    keyed = (each for each in bodies if each.get(_KEY, "").strip() == _key_of(root))
    return next(keyed, bodies[0]) if len(bodies) > 1 else bodies[0]


def _other_bodies(root: Element, body: Element) -> list[Finding]:
    """They are taken out, so that the rest can be judged."""
    others = [each for each in root if each is not body and each.get(_KEY)][:MAX_FINDINGS]
    message = f"an envelope has one body, and that of this one is on line {body.sourceline}"
    faults = [at(each, Rule.REPEATED_ELEMENT, message, "remove it") for each in others]
    for each in others:
        root.remove(each)
    return faults


def without_signature(root: Element) -> Element:
    if len(root) and root[-1].tag == _SIGNATURE:
        root.remove(root[-1])
    return root


def _faults_by_another_set(root: Element, message: Message, schemas: Schemas) -> list[Finding]:
    """It judges the message as it came. Only then is that put in the form that our readers know."""
    schemas = schemas.for_message(message.header.key, without_signature(root))
    faults = at_most(explain(root, schemas))
    if not faults and as_judged(root) is root:
        message.findings += dialects.repair_names(root)
        message.unmodeled = unmodeled.find(message.body, bundled())
    return faults


def read(root: Element, schemas: Schemas, *, strict: bool = False) -> Message:
    """Repair, validate and take apart; raises `UnreadableError` with every fault."""
    if root.tag != _ROOT:
        message_text = f"the root is {short(root.tag)[:200]}"
        fix = f"make the root n2:NLETS, in the namespace {NAMESPACES['n2']}"
        message_text += other_standard(root)
        raise UnreadableError(at(root, Rule.UNKNOWN_ELEMENT, message_text, fix))
    message = Message(header_of(root), body_of(root), [])
    if schemas.is_bundled:
        faults = _other_bodies(root, message.body)
        faults += at_most(_schema_faults(as_judged(root), message, schemas, strict=strict))
    else:
        faults = _faults_by_another_set(root, message, schemas)
    images = [] if _passes_through(root) else _images(message.body)
    unreadable = (_not_base64(binary) for binary, _, picture in images if not picture.size)
    # What the schemas have found fault with need not be faulted twice.
    reported = {fault.path for fault in faults}
    more = at_most(chain(_envelope_faults(root, message), unreadable))
    if not schemas.is_bundled and message.header.key not in ("AA", "LQ", *KEYS):
        more = []  # We only relay it, so the set's verdict stands.
    faults += [f for f in more if f.path not in reported or f.rule is Rule.KEY_MISMATCH]
    if faults:
        raise UnreadableError(*in_order(faults), *message.findings)
    for binary, text, picture in images:
        message.pictures[picture.digest] = picture
        _take_out(binary, picture.digest, text, message)
    return message


def as_judged(root: Element) -> Element:
    """What the schemas are asked about: no signature, no padding, and no body that is not ours."""
    judged = _with_a_stand_in(root) if _passes_through(without_signature(root)) else root
    # Base64 may have white space anywhere, and a photo is too long to be copied for nothing.
    photos = {binary for binary in judged.iter(*BINARY) if _HOLDS_SOMETHING(binary)}
    for element in filterfalse(photos.__contains__, filterfalse(len, judged.iter())):
        text = element.text
        if text and text != (bare := text.strip()) and element.tag not in FREE_TEXT:
            element.text = bare or None
    return judged


def _key_of(root: Element) -> str:
    """As it was written; a `Header` has no more of it than a key can be."""
    for header in root.iterchildren(_HEADER):
        for key in header.iterchildren(_HEADER_KEY):
            return (key.text or "").strip()
    return ""


def _passes_through(root: Element) -> bool:
    """Whether the body is one that we have no schema for, and so carry as it is."""
    key = _key_of(root).upper()
    if key in BODIES or key in KEYS or not 2 <= len(key) <= 3:
        return False
    body = body_of(root)
    return body is not root and not is_ours(body)


def is_ours(body: Element) -> bool:
    """Whether it holds a payload of our extension."""
    return len(body) > 0 and str(body[0].tag).startswith(q("gw:"))


def _with_a_stand_in(root: Element) -> Element:
    """A copy of the envelope around an empty response."""
    body, stand_in = body_of(root), etree.Element(q(_RESPONSE), {_KEY: "LR"})
    etree.SubElement(stand_in, q("n2:ResponseText"))
    copy = root.makeelement(root.tag, dict(root.attrib))
    copy.extend(stand_in if child is body else deepcopy(child) for child in root)
    for made, original in ((copy, root), (stand_in, body)):
        made.sourceline = min(original.sourceline or 1, 65535)  # type: ignore[misc]
    copy.text, stand_in.tail = root.text, body.tail
    return copy


def _schema_faults(
    root: Element, message: Message, schemas: Schemas, *, strict: bool
) -> Iterator[Finding]:
    has_references = references.are_used(root)
    repeated = references.drop_repeated_ids(root) if has_references else []
    invalid: list[Finding] = []
    if not schemas.accepts(root):
        message.findings += [] if strict else dialects.repair_names(root)
        message.unmodeled = unmodeled.find(message.body, schemas)
        invalid += islice(unmodeled.faults(message.unmodeled, schemas), MAX_FINDINGS + 1)
        with unmodeled.set_aside(message.unmodeled), unmodeled.without_attributes(message.body):
            if not (strict or schemas.accepts(root)):
                message.findings += dialects.repair_order(root, schemas)
            invalid += islice(explain(root, schemas), MAX_FINDINGS + 1)
        message.findings += [] if invalid else unmodeled.notes(message.unmodeled)
    return chain(repeated, invalid, references.faults(root, schemas) if has_references else ())


def _images(body: Element) -> list[tuple[Element, str, Picture]]:
    images = []
    for binary in body.iter(*BINARY):
        if text := image_data.unwrapped(binary.text or ""):
            images.append((binary, text, image_data.read(text)))
        else:
            binary.text = None  # Such as a no-break space, which XML does not take for padding.
    return images


def _not_base64(binary: Element) -> Finding:
    return at(binary, Rule.INVALID_VALUE, "the image is not valid Base64", "encode the file again")


def take_out_long_texts(message: Message) -> None:
    """So that what is stored and copied for each recipient stays small."""
    if not _HAS_MUCH_TEXT(message.body):
        return
    for element in list(message.body.iter(etree.Element)):
        if not len(element) and len(text := element.text or "") > _LONG_TEXT:
            _take_out(element, image_data.digest(text), text, message)


def _take_out(element: Element, digest: str, text: str, message: Message) -> None:
    message.blobs[digest] = text
    element.text = None
    element.insert(0, etree.PI("stored", digest))


def _envelope_faults(root: Element, message: Message) -> Iterator[Finding]:
    header, body = message.header, message.body
    key, stated = _key_of(root), body.get(_KEY, "").strip()
    if key and stated and stated != key:
        subject = f"the header's key is {quote(key, 10)}, but the body's is {quote(stated, 10)}"
        yield at(body, Rule.KEY_MISMATCH, subject, "give both the same key")
    elif body is not root and (fix := _body_fix(root, header.key, body)):
        yield at(body, Rule.WRONG_BODY, f"this is not the body of {header.key}", fix)
    to_oris = all(len(each) != 2 for each in header.destinations)
    if header.key == "YQ" and (len(header.destinations) > 3 or not to_oris):
        fix = "address it to the agency that entered the record"
        yield at(root[0], Rule.DESTINATIONS, "a YQ goes to one, two or three ORIs", fix)


def _body_fix(root: Element, key: str, body: Element) -> str:
    """What to send instead, if the body does not fit the key."""
    if _passes_through(root):
        if not str(body.tag).startswith(q("n2:NLETS")):
            return f"use a body such as {_INQUIRY}"
        # Carried as it is, an alert under a mistyped key would be acknowledged and make no record.
        return "send an alert under the key AA" if body.find(_ALERT) is not None else ""
    expected = BODIES.get(key) or HIT_CONFIRMATION.get(key)
    if expected is None or (not len(body) and body.tag != q(_MAIL)):
        return ""
    wrapper, contents = expected
    has_content = next(body.iterchildren(*map(q, contents)), None) is not None
    # An administrative message may be an image alone, or a header alone.
    has_content |= key in ("AM", "AML") and all("Image" in str(each.tag) for each in body)
    fits = body.tag == q(wrapper) and has_content
    return "" if fits else f"send {wrapper} with {' or '.join(contents)}"
