"""The reference pages are made from the code's tables, and are current."""

import runpy

from gateway.formats.ncic import mapping, walker
from gateway.formats.ncic.payloads import FROM_PWI, PAYLOADS
from gateway.ncic.keys import KEYS
from tests.support.paths import ROOT


def test_the_committed_pages_are_current():
    pages = runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]()
    committed = {name: (ROOT / "docs/reference" / name).read_text("utf-8") for name in pages}
    assert committed == pages, "run python docs/generate.py"


def test_every_field_of_every_key_has_an_element():
    payload_of = {key: payload for payload in PAYLOADS for key in payload.keys}
    assert payload_of.keys() == KEYS.keys() - {"MPQ"}
    for code, payload in payload_of.items():
        key = KEYS[code]
        tree = mapping.SUPPLEMENTAL if key.repeated else payload.tree
        # A name after the first is an alias, and the image itself is no field of a record.
        mapped = {"AKA", "IMG", *(field for field, _ in walker.paths(tree))}
        needed = (*key.positional, *key.tagged, *key.repeated)
        assert {FROM_PWI.get(field, field) for field in needed} <= mapped, code
