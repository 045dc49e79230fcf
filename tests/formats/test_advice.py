"""Following a finding's fix removes its fault."""

import re
from copy import deepcopy
from random import Random

import pytest
from lxml import etree

from gateway import api
from gateway.formats.xml.namespaces import NAMESPACES, q
from gateway.resources import SAMPLES
from tests.support.messages import entry

FILES = sorted((SAMPLES / "valid").glob("*.xml"))


def misspell(element):
    element.tag = element.tag[:-3] + element.tag[-2:]


def empty(element):
    element.text = element.text if len(element) else None


def reformat(element):
    element.text = re.sub(r"^(\d{4})-(\d\d)-(\d\d)", r"\2/\3/\1", element.text or "") or None


MUTATIONS = (
    *(misspell, empty, reformat),
    lambda element: element.getparent().insert(0, element),
    lambda element: element.getparent().append(element),
    lambda element: element.addnext(deepcopy(element)),
    lambda element: element.addnext(etree.Element(q("nc:Zzz"))),
)


def follow(root, finding):
    """False for a fix that takes a person's knowledge."""
    [element], fix = root.xpath(finding.path, namespaces=NAMESPACES), finding.fix
    if re.match("remove it|leave it out|give a value, or leave the element out", fix):
        while "leave" in fix and len(parent := element.getparent()) == 1 and not parent.attrib:
            element = parent
        element.getparent().remove(element)
    elif found := re.match(r"move it (before|after) (\S+) on line (\d+)", fix):
        siblings = element.getparent().iterchildren(q(found[2]))
        other = next(each for each in siblings if each.sourceline == int(found[3]))
        (other.addprevious if found[1] == "before" else other.addnext)(element)
    elif found := re.match(r"did you mean ([\w-]+:[\w-]+)", fix):
        element.tag = q(found[1])
    elif found := re.match(r"write it as (\S+)", fix):
        element.text = found[1]
    else:
        return False
    return True


def faults(root):
    etree.indent(root)
    findings = api.validate(data := etree.tostring(root)).findings
    kinds = ("schema.", "envelope.", "niem.empty")
    return etree.fromstring(data), [each for each in findings if each.rule.startswith(kinds)]


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_a_fix_that_is_followed_leaves_a_mutated_sample_valid(file):
    random, followed = Random(file.name), 0
    for mutate in MUTATIONS * 3:
        root = etree.fromstring(file.read_bytes(), etree.XMLParser(remove_comments=True))
        mutate(random.choice([e for e in root.iterdescendants() if "xmldsig" not in e.tag]))
        root, found = faults(root)
        if found and follow(
            root, first := min(found, key=lambda f: f.rule != "schema.unknown-element")
        ):
            followed += 1
            assert faults(root)[1] == [], first
    assert followed


def test_one_period_too_few_or_too_many_is_one_fault_whose_fix_works():
    whole = entry()
    places = [m.start() for m in re.finditer(r"\.", whole)][3:22]
    for text in (whole[:n] + more + whole[n + 1 :] for n in places for more in ("", "..")):
        [finding] = [each for each in api.validate(text).findings if each.severity == "error"]
        verb, *_, value = finding.fix.split()
        old, new = {
            "add": (f".{value}.", f"..{value}."),
            "remove": (f"..{value}.", f".{value}."),
        }.get(verb, (value.replace(".", ""), value))
        at = text.index(old, len("1N01HEADER.EME.AZ0072300") - 1)
        assert api.validate(text[:at] + new + text[at + len(old) :]).valid, (text, finding)
