"""The exchange package in schemas/ is strict, whole and usable by other tools."""

import shutil
import subprocess

import pytest
from lxml import etree

from tests.support.dictionary_alerts import NIEM, PUBLISHED
from tests.support.paths import ROOT

XS = "{http://www.w3.org/2001/XMLSchema}"
SCHEMAS = ROOT / "schemas"
FILES = {path: etree.parse(path).getroot() for path in sorted(SCHEMAS.rglob("*.xsd"))}


def test_no_wildcard_stands_in_for_content():
    for path, schema in FILES.items():
        assert not list(schema.iter(f"{XS}any", f"{XS}anyAttribute")), path
        for element in schema.iter(f"{XS}element"):
            typed = element.get("type") or element.get("ref") or element.find(f"{XS}complexType")
            assert typed is not None or element.get("abstract") == "true", element.get("name")
            assert element.get("type") != "xs:anyType"


def test_every_import_is_a_file_of_the_package_and_in_its_catalog():
    for path, schema in FILES.items():
        for each in schema.iter(f"{XS}import", f"{XS}include"):
            target = FILES[(path.parent / each.get("schemaLocation")).resolve()]
            assert target.get("targetNamespace") == each.get("namespace")
    catalog = etree.parse(SCHEMAS / "catalog.xml").getroot()
    assert {SCHEMAS / each.get("uri"): each.get("name") for each in catalog} == {
        path: schema.get("targetNamespace") for path, schema in FILES.items()
    }


@pytest.mark.skipif(not shutil.which("xmllint"), reason="xmllint is not installed")
@pytest.mark.parametrize(("document", "status"), [(NIEM, 0), (PUBLISHED, 3)], ids=["niem", "not"])
def test_xmllint_uses_the_package_as_it_is(document, status):
    command = ["xmllint", "--nonet", "--noout", "--schema", SCHEMAS / "nlets.xsd", "-"]
    done = subprocess.run(command, input=document, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    assert "warning" not in done.stderr
