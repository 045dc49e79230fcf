"""The exchange package in schemas/, against the official NIEM releases."""

import re
from functools import cache

import pytest
from lxml import etree

from tests.official import niem_names
from tests.official.material import shared
from tests.support.paths import ROOT

XS = "{http://www.w3.org/2001/XMLSchema}"
SCHEMAS = ROOT / "schemas"
FILES = {path: etree.parse(path).getroot() for path in sorted(SCHEMAS.rglob("*.xsd"))}
OFFICIAL = {
    "niem-core-3.0.xsd": "niem-3.1/niem-core/3.0/niem-core.xsd",
    "jxdm-5.1.xsd": "niem-3.1/domains/jxdm/5.1/jxdm.xsd",
    "cyfs-3.1.xsd": "niem-3.1/domains/cyfs/3.1/cyfs.xsd",
    "proxy-3.0.xsd": "niem-3.1/proxy/xsd/3.0/xs.xsd",
    "structures-3.0.xsd": "niem-3.1/structures/3.0/structures.xsd",
    "niem-core-2.0.xsd": "niem-2.0/niem-core.xsd",
    "codes/census.xsd": "niem-3.1/codes/census_uscounty/3.0/census_uscounty.xsd",
    "codes/core_misc.xsd": "niem-3.1/codes/core_misc/3.0/core_misc.xsd",
    "codes/fbi-2.0.xsd": "niem-2.0/fbi.xsd",
    "codes/fips_10-4.xsd": "niem-3.1/codes/fips_10-4/3.0/fips_10-4.xsd",
    "codes/iso_3166.xsd": "niem-3.1/codes/iso_3166-1/3.0/iso_3166-1.xsd",
    "codes/ncic.xsd": "niem-3.1/codes/fbi_ncic/3.1/fbi_ncic.xsd",
    "codes/ucr.xsd": "niem-3.1/codes/fbi_ucr/3.0/fbi_ucr.xsd",
    "codes/unece.xsd": "niem-3.1/codes/unece_rec20/3.0/unece_rec20-misc.xsd",
    "codes/usps.xsd": "niem-3.1/codes/usps_states/3.0/usps_states.xsd",
}


def named(element, attribute):
    prefix, _, name = element.get(attribute, "").rpartition(":")
    return name and (element.nsmap.get(prefix or None, prefix), name)


@cache
def pairs(name):
    """Each component of one of our subsets, with the official one of its kind and name."""
    ours = FILES[SCHEMAS / "niem" / name]
    official = etree.parse(shared(f"reference/{OFFICIAL[name]}")).getroot()
    assert ours.get("targetNamespace") == official.get("targetNamespace")
    index = {(each.tag, each.get("name")): each for each in official}
    mine = [each for each in ours.iterchildren(etree.Element) if each.get("name")]
    assert [each.get("name") for each in mine if (each.tag, each.get("name")) not in index] == []
    return [(each, index[each.tag, each.get("name")]) for each in mine]


def declaration(component):
    flags = (component.get(name, "false") for name in ("abstract", "nillable"))
    derived = component.iter(f"{XS}extension", f"{XS}restriction")
    bases = [(each.tag, named(each, "base")) for each in derived]
    return named(component, "type"), named(component, "substitutionGroup"), *flags, bases


def particles(component):
    """Each child in order, with how often it may stand there."""
    return {
        named(each, "ref"): [
            float(each.get(bound, "1").replace("unbounded", "inf"))
            for bound in ("minOccurs", "maxOccurs")
        ]
        for each in component.iterdescendants(f"{XS}element")
    }


def values(component, *facets):
    return {(each.tag, each.get("value")) for each in component.iter(*(XS + f for f in facets))}


@pytest.mark.parametrize("name", OFFICIAL)
def test_types_bases_and_substitution_groups_are_the_official_ones(name):
    ours = {mine.get("name"): declaration(mine) for mine, _ in pairs(name)}
    assert ours == {official.get("name"): declaration(official) for _, official in pairs(name)}


@pytest.mark.parametrize("name", OFFICIAL)
def test_children_keep_the_official_order_counts_and_augmentation_points(name):
    for mine, official in pairs(name):
        ours, theirs = particles(mine), particles(official)
        needed = [
            child
            for child, (least, _) in theirs.items()
            if child in ours or least or "AugmentationPoint" in child[1]
        ]
        assert list(ours) == needed, mine.get("name")
        for child, (least, most) in ours.items():
            assert theirs[child][0] <= least <= most <= theirs[child][1], child
        attributes = [
            {named(each, "ref") for each in kind.iterdescendants(f"{XS}attribute")}
            for kind in (mine, official)
        ]
        assert attributes[0] <= attributes[1], mine.get("name")


@pytest.mark.parametrize("name", OFFICIAL)
def test_listed_codes_and_bounds_are_official(name):
    bounds = ("minInclusive", "maxInclusive", "minExclusive", "maxExclusive")
    for mine, official in pairs(name):
        assert values(mine, *bounds) == values(official, *bounds), mine.get("name")
        if listed := values(official, "enumeration"):
            added = {code for _, code in values(mine, "enumeration") - listed}
            # The release's list of states has lost Alabama.
            assert added == ({"AL"} if name == "codes/usps.xsd" else set()), mine.get("name")


@pytest.mark.parametrize("name", [name for name in OFFICIAL if name.startswith("codes/")])
def test_a_code_that_is_checked_by_shape_admits_the_whole_official_list(name):
    for mine, official in pairs(name):
        if mine.get("name").startswith(("VMA", "VMO")):
            continue  # These lists have a few misprints, such as "AP--", that fit no NCIC field.
        for _, shape in values(mine, "pattern"):
            codes = (code for _, code in values(official, "enumeration"))
            assert [code for code in codes if not re.fullmatch(shape, code)] == [], shape


def test_the_table_of_names_is_that_of_the_release():
    assert niem_names.TABLE.read_text() == niem_names.table()
