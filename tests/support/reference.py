"""The manuals and official schemas, which lie beside a checkout where they are to be had."""

from copy import deepcopy
from functools import cache
from pathlib import Path

import pytest
from lxml import etree

from gateway.formats.validation.schemas import bundled

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
_NIEM = "{http://release.niem.gov/niem/"


def shared(path):
    if not (SHARED / path).exists():
        pytest.skip(f"the reference material ../shared/{path} is not here")
    return SHARED / path


@cache
def _schema(path):
    return etree.XMLSchema(etree.parse(path))


def assert_valid(document):
    """Under the bundled schemas."""
    bundled().validator.assertValid(etree.fromstring(document, etree.XMLParser(huge_tree=True)))


def assert_valid_cap(document):
    _schema(shared("reference/cap/CAP-v1.2.xsd")).assertValid(etree.fromstring(document))


def assert_official_niem(document):
    """Every NIEM 3 block, less the extensions in it, under the official release."""
    official = _schema(shared("reference/niem-3.1/domains/cyfs/3.1/cyfs.xsd"))
    for element in etree.fromstring(document).iter(etree.Element):
        parent = element.getparent()
        if element.tag.startswith(_NIEM) and not parent.tag.startswith(_NIEM):
            block = deepcopy(element)
            for foreign in [e for e in block.iter(etree.Element) if not e.tag.startswith(_NIEM)]:
                foreign.getparent().remove(foreign)
            official.assertValid(block)
