"""Checks of a whole document that need nothing from outside the checkout."""

import re

from lxml import etree

from gateway.formats.validation.schemas import bundled

_CAP = "{urn:oasis:names:tc:emergency:cap:1.2}"
# The children that each CAP 1.2 element may have, in order.
_CAP_CHILDREN = {
    "alert": "identifier sender sent status msgType source? scope restriction? addresses? code* "
    "note? references? incidents? info* Signature?",
    "info": "language? category+ event responseType* urgency severity certainty audience? "
    "eventCode* effective? onset? expires? senderName? headline? description? instruction? web? "
    "contact? parameter* resource* area*",
    "resource": "resourceDesc mimeType size? uri? derefUri? digest?",
    "area": "areaDesc polygon* circle* geocode* altitude? ceiling?",
    **dict.fromkeys(("eventCode", "parameter", "geocode"), "valueName value"),
}
_CAP_VALUES = {
    "status": "Actual|Exercise|System|Test|Draft",
    "msgType": "Alert|Update|Cancel|Ack|Error",
    **dict.fromkeys(("identifier", "sender"), r"[^\s,<&]+"),
    **dict.fromkeys(("sent", "effective", "expires"), r"\d{4}-\d\d-\d\dT[\d:]{8}[-+]\d\d:\d\d"),
}


def assert_valid(document):
    """Under the bundled schemas."""
    bundled().validator.assertValid(etree.fromstring(document, etree.XMLParser(huge_tree=True)))


def assert_valid_cap(document):
    """CAP's order of elements, and the form of its identifiers and times."""
    root = etree.fromstring(document)
    assert root.tag == f"{_CAP}alert"
    for element in root.iter(f"{_CAP}*"):
        name = etree.QName(element).localname
        children = "".join(f"{etree.QName(child).localname} " for child in element)
        allowed = re.sub(r"(\w+)(\S?) ?", r"(\1 )\2", _CAP_CHILDREN.get(name, ""))
        assert re.fullmatch(allowed, children), f"{name} holds {children}"
        if name in _CAP_VALUES:
            assert re.fullmatch(_CAP_VALUES[name], element.text), name
