"""NIEM's rules for structures:id and structures:ref, which libxml2 checks only in part."""

from collections.abc import Iterator

from lxml import etree

from gateway.findings import Finding, Rule, quote
from gateway.formats.validation.diagnostics import at
from gateway.formats.validation.schemas import Schemas
from gateway.formats.xml.namespaces import NAMESPACES, Element, q, short

_ID, _REFERENCE = q("structures:id"), q("structures:ref")
_HOLDERS = {
    name: etree.XPath(f"descendant::*[@s:{name}]", namespaces={"s": NAMESPACES["structures"]})
    for name in ("id", "ref")
}
are_used = etree.XPath("boolean(descendant::*/@s:*)", namespaces={"s": NAMESPACES["structures"]})
_MAX_REPORTED = 50


def drop_repeated_ids(root: Element) -> list[Finding]:
    """Each is a fault. It is taken off, so that the validator does not report it as well."""
    first: dict[str, Element] = {}
    repeated: list[Finding] = []
    for element in _HOLDERS["id"](root):
        name = element.get(_ID).strip()
        if first.setdefault(name, element) is not element:
            del element.attrib[_ID]
            if len(repeated) < _MAX_REPORTED:
                message = f"the id {quote(name)} is in use on line {first[name].sourceline}"
                repeated.append(at(element, Rule.INVALID_VALUE, message, "give it one of its own"))
    return repeated


def faults(root: Element, schemas: Schemas) -> Iterator[Finding]:
    references = _HOLDERS["ref"](root)
    targets = {each.get(_ID).strip(): each for each in _HOLDERS["id"](root)} if references else {}
    for element in references:
        name = element.get(_REFERENCE).strip()
        target = targets.get(name)
        if target is None:
            message = f"no element has the id {quote(name)}"
            yield at(element, Rule.DANGLING, message, "correct structures:ref")
        elif not schemas.declared.can_stand_for(target.tag, element.tag):
            message = f"{short(element.tag)} cannot refer to {short(target.tag)}"
            yield at(element, Rule.DANGLING, message, "refer to an element of the same type")
        if len(element) or (element.text or "").strip():
            message = f"{short(element.tag)} has both a reference and content"
            yield at(element, Rule.REFERENCE_CONTENT, message, "keep one of them")
