"""Repairing the ways in which Nlets' own dictionary and samples depart from NIEM."""

from collections.abc import Iterator

from lxml import etree

from gateway.findings import Finding, Rule
from gateway.formats.validation.diagnostics import at
from gateway.formats.validation.schemas import Schemas
from gateway.formats.xml.namespaces import JUSTICE_5_0, NAMESPACES, Element, local, q, short

# A name of the dictionary, and the path in NIEM 3 that stands for it.
_NAMES = {
    q(dictionary): tuple(map(q, niem.split("/")))
    for dictionary, niem in {
        "n2-aa:NLETSMailData": "n2:NLETSMailData",
        "nc:BinaryBase64Object": "nc:Base64BinaryObject",
        "nc:BinaryFormatID": "nc:BinaryFormatText",
        "nc:PhysicalFeatureCategoryCode": "j:PhysicalFeatureCategoryCode",
        "nc:IdentificationJurisdictionText": "nc:IdentificationJurisdiction/nc:JurisdictionText",
        "nc:IdentificationJurisdictionNCICLSTACode": (
            "nc:IdentificationJurisdiction/j:JurisdictionNCICLSTACode"
        ),
    }.items()
}
_CLOTHING = q("j:ClothingDescriptionText")
_CYFS_3_0 = NAMESPACES["cyfs"].replace("3.1", "3.0")
"""Of the same NIEM release as Justice 5.0."""

# Siblings as the dictionary lists them. It lists an image's in two ways.
_LISTED = (
    """n2-aa:MessageIntendedDevice nc:MessageText""",
    """nc:PersonAgeDescriptionText nc:PersonBirthDate nc:PersonBuildText nc:PersonCitizenshipText
    nc:PersonDescriptionText nc:PersonDigitalImage nc:PersonEthnicityText nc:PersonEyeColorText
    nc:PersonEyewearText nc:PersonHairColorText nc:PersonHairLengthText nc:PersonHeightMeasure
    nc:PersonRaceText nc:PersonSexText nc:PersonSkinToneText nc:PersonWeightMeasure
    nc:PersonSSNIdentification nc:PersonMedicalCondition nc:PersonName nc:PersonPhysicalFeature""",
    """nc:BinaryAvailableIndicator nc:BinaryCaptureDate nc:BinaryCategoryText
    nc:BinaryDescriptionText nc:BinaryFormatText nc:BinaryLocationText nc:Base64BinaryObject
    nc:BinaryURI nc:BinarySizeValue""",
    """nc:Base64BinaryObject nc:BinaryCaptureDate nc:BinaryDescriptionText nc:BinaryFormatText
    nc:BinarySizeValue nc:BinaryCategoryText""",
    """nc:PhysicalFeatureDescriptionText j:PhysicalFeatureCategoryCode""",
    """nc:Address nc:LocationLocale nc:AddressCrossStreet nc:LocationDescriptionText
    nc:Location2DGeospatialCoordinate""",
)
_DICTIONARY_ORDER = {
    (q(first), q(second))
    for names in map(str.split, _LISTED)
    for position, first in enumerate(names)
    for second in names[position + 1 :]
}
_TYPES = etree.XPath("//@xsi:type", namespaces={"xsi": NAMESPACES["xsi"]})
_MAX_REPORTED = 20


def _repair_release(root: Element) -> list[Finding]:
    first = next(root.iter(f"{{{JUSTICE_5_0}}}*"), None)
    if first is None:
        return []
    for prefix, older in (("j", JUSTICE_5_0), ("cyfs", _CYFS_3_0)):
        for element in list(root.iter(f"{{{older}}}*")):
            element.tag = f"{{{NAMESPACES[prefix]}}}{local(element.tag)}"
    message = "the namespace of Justice 5.0 was read as that of 5.1"
    return [at(first, Rule.DIALECT_NAMESPACE, message, f"use {NAMESPACES['j']}")]


def repair_names(root: Element) -> list[Finding]:
    findings = _repair_release(root)
    for element in list(root.iter(*_NAMES, _CLOTHING)):
        path = _niem_path(element)
        if not path:
            continue
        if len(findings) < _MAX_REPORTED:
            proper = "/".join(map(short, path))
            message = f"{short(element.tag)} was read as {proper}"
            findings.append(at(element, Rule.DIALECT_NAME, message, f"write {proper}"))
        element.tag = path[0]
        if len(path) > 1:
            inner = etree.Element(path[1], dict(element.attrib))
            inner.text = element.text
            inner.extend(list(element))
            inner.sourceline = min(element.sourceline or 1, 65535)  # type: ignore[misc]
            element.text = None
            element.attrib.clear()
            element.append(inner)
    if findings:
        # Renaming leaves made-up prefixes behind. One that an xsi:type names is still in use.
        ours = {prefix: NAMESPACES[prefix] for prefix in ("j", "nc") if prefix not in root.nsmap}
        named = {kind.strip().partition(":")[0] for kind in _TYPES(root) if ":" in kind}
        etree.cleanup_namespaces(root, top_nsmap=ours, keep_ns_prefixes=named)
    return findings


def _niem_path(element: Element) -> tuple[str, ...]:
    if element.tag != _CLOTHING:
        return _NAMES[str(element.tag)]
    parent = element.getparent()
    is_unwrapped = parent is not None and parent.tag == q("j:PersonAugmentation")
    return (q("j:PersonClothing"), _CLOTHING) if is_unwrapped else ()


def repair_order(root: Element, schemas: Schemas) -> Iterator[Finding]:
    """Only where the dictionary accounts for every pair that is out of NIEM's order."""
    reported = 0
    for parent in [element for element in root.iter(etree.Element) if len(element) > 1]:
        content = schemas.declared.content(str(parent.tag))
        if content is None:
            continue
        slots = content.slots
        placed = [child for child in parent if child.tag in slots]
        inversions: set[tuple[str, str]] = set()
        earlier: set[str] = set()
        for tag in (str(child.tag) for child in placed):
            inversions.update((each, tag) for each in earlier if slots[each].rank > slots[tag].rank)
            earlier.add(tag)
        if inversions and inversions <= _DICTIONARY_ORDER:
            parent.extend(sorted(placed, key=lambda child: slots[str(child.tag)].rank))
            if (reported := reported + 1) <= _MAX_REPORTED:
                first, second = map(short, min(inversions))
                message = f"the children of {short(parent.tag)} were in the dictionary's order"
                yield at(parent, Rule.DIALECT_ORDER, message, f"put {second} before {first}")
