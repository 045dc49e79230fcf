"""The manuals and official schemas, which lie beside a checkout where they are to be had."""

import csv
from collections import defaultdict
from copy import deepcopy
from functools import cache

import pytest
from lxml import etree

from tests.support.paths import ROOT

SHARED = ROOT.parent / "shared"
_NIEM = "{http://release.niem.gov/niem/"


def shared(path):
    if not (SHARED / path).exists():
        pytest.skip(f"the reference material ../shared/{path} is not here")
    return SHARED / path


def rows(path, **dialect):
    """Of a table, without its heading."""
    with shared(path).open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, **dialect))[1:]


def phrases():
    """Each is a field code, some words, and the right code or AMBIGUOUS."""
    return rows("cases/phrases.tsv", delimiter="\t", quoting=csv.QUOTE_NONE)


def published(table):
    """The meanings of each code of one NCIC table. A few codes are listed twice."""
    meanings = defaultdict(str)
    for name, code, meaning in rows("reference/ncic-codes.csv"):
        if name == table:
            meanings[code] += meaning
    return dict(meanings)


@cache
def _schema(path):
    return etree.XMLSchema(etree.parse(path))


def assert_official_cap(document):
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
