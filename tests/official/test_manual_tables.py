"""Tables and forms that are read from the manuals as they are printed."""

import re

from tests.official.manual import between, section
from tests.support.transactions import (
    CHILD,
    LOOKS,
    ask,
    changed,
    enter,
    found,
    scores,
    shown,
)


def test_2_6_11_each_caution_prints_with_its_translation(ncic):
    nic = enter(ncic, MIS="SEE CASE FILE")
    listed = re.findall(r"^(\d\d)\t([^(\n]*\w)", section("2.6.11"), re.MULTILINE)
    assert len(listed) == 18
    for code, meaning in listed:
        changed(ncic, "MM", nic, f"CMC/{code}")
        assert shown(ncic, nic, "CMC") == [f"{code} - {meaning.upper()}"]


def test_5_7_ten_secondary_hits_and_then_a_caveat(ncic):
    caveat = between(section("5.7"), "TO OBTAIN", "TRANSACTION")
    enter(ncic, SOC="527112345")
    for n in range(1, 12):
        enter(ncic, NAM=f"ORR,IDA {n}", SOC="527112345")
        assert ask(ncic, CHILD).text.endswith(f"\n{caveat}\n") == (n == 11)
    assert (len(found(ncic, CHILD)), len(found(ncic, "SOC/527112345"))) == (11, 12)


def test_5_4_the_area_table(ncic):
    rows = re.findall(r"^([A-Z]{2})\t(.*US)$", section("5.4"), re.MULTILINE)
    table = {area: set(re.findall("[A-Z]{2}", region)) for area, region in rows}
    assert len(table) == 67
    table["GM"] = {"GM", "US"}
    states = {enter(ncic, ori=f"{each}0010100"): each for each in set().union(*table.values())}
    for area, region in table.items():
        assert {states[nic] for nic in scores(ncic, f"{LOOKS}.ARE/{area}")} == region
        assert {states[nic] for nic in scores(ncic, f"{LOOKS}.ARE/{area}*")} == {area, "US"}
