"""The message in which one of our gateways sends another a whole record."""

from gateway.findings import Rule
from gateway.formats.nlets.envelope import Message
from gateway.formats.validation.diagnostics import at
from gateway.formats.xml.namespaces import Element, declarations, q
from gateway.formats.xml.parsing import MAX_BYTES, UnreadableError
from gateway.formats.xml.writing import leaf, node, stored
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec.value_edits import ORI
from gateway.ncic.transfer import rows
from gateway.ncic.transfer.copies import AlertedChild, Copy

COPY, REPORT = "GRC", "GRR"
"""A copy goes away from the record's home. A report of its removal goes toward it."""
KEYS = (COPY, REPORT)
_MAX_IMAGE_BYTES = MAX_BYTES // 2


def write(key: str, copy: Copy) -> str:
    """Images that would make the message too large are left out."""
    records, room = [_record(copy.record)], _MAX_IMAGE_BYTES
    for image in copy.images:
        if image.picture and image.picture.size <= room:
            room -= image.picture.size
            records.append(_record(image))
    child = copy.child and node(
        "gw:AlertedChild",
        leaf("gw:AlertSenderID", copy.child.sender),
        leaf("n2-aa:AmberAlertID", copy.child.alert_id),
        leaf("gw:ChildPositionNumeric", copy.child.position),
        leaf("gw:ChildNameText", copy.child.name),
        leaf("gw:AlertLabelText", copy.child.label),
    )
    content = node(
        "gw:RecordCopy",
        leaf("gw:HomeGatewayID", copy.home),
        leaf("gw:CopyRevisionNumeric", copy.revision),
        leaf("gw:TestFileIndicator", copy.record.test),
        child or "",
        *records,
    )
    attributes = f' n2:key="{key}"{declarations("gw", "nc", "n2-aa")}'
    return node("n2:NLETSUpdateData", content, attributes=attributes)


def _record(record: Record) -> str:
    fields = (leaf("gw:CopiedFieldText", f"{c}/{value}") for c, value in rows.write(record).items())
    binary = node("nc:Base64BinaryObject", stored(record.picture.digest)) if record.picture else ""
    return node("gw:CopiedRecord", *fields, node("nc:Image", binary))


def read(message: Message) -> Copy:
    """Raises `UnreadableError`."""
    root = message.body.find(q("gw:RecordCopy"))
    if root is None:
        reason = f"this is not the body of {message.header.key}"
        raise UnreadableError(at(message.body, Rule.WRONG_BODY, reason, "send gw:RecordCopy"))
    test = _text(root, "gw:TestFileIndicator") in ("true", "1")
    records = (_read(each, message, test) for each in root.iterchildren(q("gw:CopiedRecord")))
    found = list(filter(None, records))
    if [each.kind for each in found] != [RecordKind.MISSING] + [RecordKind.IMAGE] * len(found[1:]):
        reason = "a copy is one missing person's record, and then its images"
        raise UnreadableError(at(root, Rule.WRONG_BODY, reason, "send the person first"))
    child = None
    if (named := root.find(q("gw:AlertedChild"))) is not None:
        sender, alert_id = _text(named, "gw:AlertSenderID"), _text(named, "n2-aa:AmberAlertID")
        position = _number(named, "gw:ChildPositionNumeric")
        name, label = _text(named, "gw:ChildNameText"), _text(named, "gw:AlertLabelText")
        child = AlertedChild(sender, alert_id, position, name, label[:40])
    home, revision = _text(root, "gw:HomeGatewayID"), _number(root, "gw:CopyRevisionNumeric")
    if not ORI.accepts(home):
        raise UnreadableError(at(root, Rule.INVALID_VALUE, "the home gateway is no ORI", ""))
    return Copy(home, max(revision, 1), found[0], tuple(found[1:]), child)


def _text(parent: Element, name: str) -> str:
    return parent.findtext(q(name), "")


def _number(parent: Element, name: str) -> int:
    return int(_text(parent, name)[:18] or 0)


def _read(element: Element, message: Message, test: bool) -> Record | None:
    """None for an image that was stripped on the way."""
    image = element.find(q("nc:Image"))
    picture = None if image is None else message.picture(image)
    if image is not None and picture is None:
        return None
    fields = (message.text(each) for each in element.iterchildren(q("gw:CopiedFieldText")))
    row = {column: value for column, _, value in (each.partition("/") for each in fields)}
    record, faults = rows.read(row, test=test, picture=picture)
    if faults:
        reasons = (f"{each.field[:20]}: {each.message[:200]}" for each in faults[:20])
        raise UnreadableError(*(at(element, Rule.INVALID_VALUE, each, "") for each in reasons))
    return record
