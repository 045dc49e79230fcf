"""Valid messages, mutated from a seed: the reply is always valid, and never the gateway's fault."""

import os
from copy import deepcopy
from random import Random

import pytest
from lxml import etree

from gateway.api import validate
from gateway.formats.xml.namespaces import q
from tests.support.dictionary_alerts import NIEM, PUBLISHED, free_text
from tests.support.messages import alert, child, entry, mail, suspect, vehicle, wrapped
from tests.support.paths import ROOT
from tests.support.schemas import assert_valid

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 150))
WRITTEN = (NIEM, PUBLISHED, free_text("nc2"), alert(vehicle(), child(), suspect()), mail())
MESSAGES = [
    *(each.encode() for each in (*WRITTEN, *WRITTEN, wrapped(entry()))),
    *(path.read_bytes() for path in sorted((ROOT / "samples/valid").glob("*.xml"))),
]
VALUES = (
    *("", " ", "0", "-1", "1e9", "9" * 400, "A" * 70_000, "true", "AA", "EMJ", "QW", "YQ", "FB"),
    *("0001-01-01", "9999-12-31T24:00:00-14:00", "-0044-03-15", "20260-01-01T00:00:00Z", "0000"),
    *("<&>]]>", "a.b/c", "\x85\u2028", "İß²٣", "😀", "%s{0}", "AAAA", "="),
)
ATTRIBUTES = ("xsi:nil", "xsi:type", "structures:id", "structures:ref", "xml:lang", "n2:key")
BYTES = (b"<", b">", b"&", b"\0", b"\xff", b'"', b"]]>", b"<!--", b"<?", b"<!DOCTYPE a>", b":")


def mutate_tree(root, random):
    elements = list(root.iter(etree.Element))
    element, other = random.choice(elements[1:] or elements), random.choice(elements)
    parent = element.getparent()
    match random.randrange(9) if parent is not None else 0:
        case 0 | 1 | 2:
            random.choice([each for each in elements if not len(each)]).text = random.choice(VALUES)
        case 3:
            parent.remove(element)
        case 4:
            element.addnext(deepcopy(element))
        case 5:
            other.insert(random.randint(0, len(other)), deepcopy(element))
        case 6:
            element.tag = other.tag
        case 7:
            other.set(q(random.choice(ATTRIBUTES)), random.choice(("true", "a", "nc:TextType", "")))
        case 8:
            element.clear()
            element.set(*random.choice(((q("xsi:nil"), "true"), (q("structures:ref"), "a"))))
            random.choice([other, parent]).set(q("structures:id"), "a")


def mutated(random):
    data = random.choice(MESSAGES)
    if random.random() < 0.15:
        start = random.randrange(len(data))
        return data[:start] + random.choice(BYTES) + data[start + random.choice((0, 1, 50, 9999)) :]
    root = etree.fromstring(data)
    for _ in range(random.choice((1, 1, 2, 4))):
        mutate_tree(root, random)
    return etree.tostring(root, encoding=random.choice(("utf-8", "utf-16", "ascii")))


@pytest.mark.parametrize("seed", [1, 2])
def test_a_mutated_message_always_gets_a_valid_reply(gateway, seed):
    random, statuses = Random(seed), set()
    for number in range(ROUNDS):
        data = mutated(random)

        reply, report = gateway.nlets(data), validate(data)

        assert reply.status in (200, 400, 403, 413, 422), (number, reply.text)
        assert_valid(reply.body)
        if reply.status == 400:
            assert reply.value("nh2:MessageKeyCodeText") == "ER"
            assert reply.value("gw:FindingFixText"), number
            assert not report.valid, number
        statuses.add(reply.status)
    assert {200, 400} <= statuses
    broadcasts = [each for each in gateway.mail("AZ") if each.value("n2-aa:AmberAlert")]
    assert broadcasts
    for broadcast in broadcasts:
        assert_valid(broadcast.body)
