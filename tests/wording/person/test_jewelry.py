"""Jewelry."""

import pytest

from gateway.wording.person.jewelry import jewelry
from tests.support.wording_tables import cases

JEWELRY = {
    ("ER",): "gold hoop earrings | ear rings | er | studs in both ears",
    ("NE",): "silver cross necklace | gold chain | chain around her neck",
    ("ER", "NE"): "earrings and a locket | ER,NE",
    ("RI",): "class ring | ring on left ring finger",
    ("BJ",): "nose ring | ring in her nose",
    ("AB",): "anklet | bracelet on left ankle",
    ("WB",): "medical alert bracelet",
    ("WA",): "Apple watch | watch, no rings",
    ("KC",): "key ring",
    ("BK",): "pink backpack",
    (): """
        none | no jewelry | no earrings or necklace | may be wearing a watch | watch for a limp
        ankle monitor | earrings were removed
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(JEWELRY))
def test_jewelry(text, expected):
    assert jewelry(text) == expected
