"""NIEM to record to NIEM loses nothing, and NIEM and text make the same record."""

import re
from contextlib import closing
from itertools import count

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from lxml import etree

from gateway.conformance.offline.translation import translate
from gateway.formats.ncic import payloads
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header
from gateway.formats.xml.namespaces import NAMESPACES
from gateway.ncic import dot_delimited
from gateway.ncic.profiles import default_settings
from gateway.ncic.spec import value_edits
from gateway.ncic.spec.codes import descriptors, marks, places, vehicles
from tests.support import niem_payloads as cases
from tests.support.engine import Ncic, fields_of
from tests.support.messages import PERSON, at
from tests.support.niem_payloads import (
    as_niem,
    as_text,
    dental_record,
    leaves,
    payload,
    reference,
    within,
)
from tests.support.reference import assert_official_niem, assert_valid, shared

# One gateway serves all the examples of a test, each of which clears its record.
# Shrinking a whole case through a server would take minutes.
sharing_a_gateway = settings(
    max_examples=25, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
)
ORIS = (f"AZ{number:07}" for number in count(1))


def accepted(reply):
    assert reply.status == 200, reply.value("n2:ResponseText") or reply.text
    return reply


def enter_as_niem(gateway, case, ori):
    *entry, dental = case
    reply = gateway.nlets(payload("EME", "MissingPersonEntry", as_niem(*entry), sender=ori))
    nic = accepted(reply).value("gw:Result/j:PersonNCICIdentification")
    if dental:
        chart = payload("ED", "DentalUpdate", reference(nic), dental_record(dental), sender=ori)
        accepted(gateway.nlets(chart))
    return nic


def enter_as_text(gateway, case, ori):
    replies = [accepted(gateway.ncic(f"1N01HEADER.{k}.{ori}.{rest}")) for k, rest in as_text(case)]
    nic = re.search(r"NIC/(M\d{9})", replies[0].text)[1]
    if dental := case[3]:
        chart = ".".join(dental.get(code, "") for code in ("DXR", "MPA", "DRE", "DCH"))
        accepted(gateway.ncic(f"1N01HEADER.ED.{ori}.NIC/{nic}.OCA/26-100.{chart}"))
    return nic


def take_hit(gateway, nic, ori):
    number = at("j:PersonNCICIdentification/nc:IdentificationID", nic)
    reply = accepted(gateway.nlets(payload("QV", "VehicleInquiry", number, sender=ori)))
    accepted(gateway.ncic(f"1N01HEADER.CM.{ori}.NIC/{nic}.OCA/26-100.20260412"))
    return reply


def as_entered(reply):
    """The hit's record, less what the file adds."""
    [record] = reply.root().iterfind(".//gw:Record", NAMESPACES)
    added = "j:OrganizationORIIdentification | gw:RecordCategoryCode | gw:RecordEntryDate"
    for each in record.xpath(
        f"{added} | gw:RecordUpdateDate | .//j:PersonNCICIdentification", namespaces=NAMESPACES
    ):
        each.getparent().remove(each)
    for each in record.xpath(".//j:PersonAugmentation[not(*)]", namespaces=NAMESPACES):
        each.getparent().remove(each)
    return leaves(record)


@sharing_a_gateway
@given(case=cases.cases())
def test_niem_to_record_to_niem_loses_nothing_and_adds_nothing(gateway, case):
    *entry, dental = case
    ori = next(ORIS)
    hit = take_hit(gateway, enter_as_niem(gateway, case, ori), ori)

    sent = payload("EME", "Record", as_niem(*entry), dental_record(dental) if dental else "")
    assert as_entered(hit) == leaves(etree.fromstring(sent)[1][0])
    assert_valid(hit.body)


@sharing_a_gateway
@given(case=cases.cases())
def test_both_doors_give_the_same_record(gateway, case):
    ori = next(ORIS)
    by_niem = take_hit(gateway, enter_as_niem(gateway, case, ori), ori)
    by_text = take_hit(gateway, enter_as_text(gateway, case, ori), ori)

    assert as_entered(by_niem) == as_entered(by_text)
    printed = [
        [f for f in fields_of(hit.value("n2:ResponseText")) if f[0] not in ("NIC", "DTE", "DLU")]
        for hit in (by_niem, by_text)
    ]
    assert printed[0] == printed[1]
    assert ("NAM", case[0]["NAM"]) in printed[0]


@settings(sharing_a_gateway, max_examples=15)
@given(case=cases.cases())
def test_the_hit_of_any_case_is_official_niem(gateway, case):
    ori = next(ORIS)
    assert_official_niem(take_hit(gateway, enter_as_niem(gateway, case, ori), ori).body)


@settings(sharing_a_gateway, max_examples=15)
@given(case=cases.cases())
def test_text_translated_to_niem_and_back_is_the_same_text(case):
    for key, rest in as_text(case):
        text = f"1N01HEADER.{key}.AZ0072300.{rest}"
        [xml], _ = translate(text.encode())
        assert f'n2:key="{key}"' in xml
        assert_valid(xml.encode())
        assert translate(xml.encode())[0] == [text]


FAULTY_PARTS = [
    ([{"SOC": "000000000"}], []),
    ([{"AKA": "-HYPHEN,FIRST"}], []),
    ([{"DOB": f"201501{day}"} for day in range(10, 20)], []),
    ([], [({"NAM": "NO,REASON", "DOB": "19800101"}, [])]),
    ([], [({"NAM": "LATE,FAULT", "DOB": "19800101", "MIS": "A"}, [{"DOB": "20990101"}])]),
    ([], [({"NAM": f"ONE,OF {c}", "DOB": "19800101", "MIS": "A"}, []) for c in "ABC"]),
]


@settings(sharing_a_gateway, max_examples=25)
@given(case=cases.cases(), faulty=st.sampled_from(FAULTY_PARTS))
def test_a_payload_with_one_faulty_part_changes_nothing(gateway, case, faulty):
    fields, further, persons, _ = case
    content = as_niem(fields, further + faulty[0], persons + faulty[1])

    reply = gateway.nlets(payload("EME", "MissingPersonEntry", content))

    assert (reply.status, reply.value("gw:ResultStatusCode")) == (422, "rejected")
    assert reply.values("gw:TransactionAcceptedIndicator") == ["false"]
    assert not reply.values("gw:Result/j:PersonNCICIdentification")
    assert_valid(reply.body)
    file = Ncic(gateway.database)
    with closing(file.session.connection):
        assert file.contents() == [[], []]


def every_code():
    lists = {
        "POB": places.PLACES,
        "LIS": places.PLACES,
        "OLS": places.PLACES,
        "CTZ": value_edits.CITIZENSHIPS,
        "SMT": marks.MARKS,
        "VMA": vehicles.MAKES,
        "VMO": vehicles.MODEL_CODES,
        "VST": vehicles.STYLES,
        "VCO": vehicles.COLORS,
        "LIT": vehicles.PLATE_TYPES,
        "CMC": descriptors.CAUTIONS,
        "MPC": descriptors.CIRCUMSTANCES,
        "MNP": ("AA", "CA", "DV", "MP"),
        "JWT": descriptors.JEWELRY_TYPES,
        "MNU": [f"{prefix}-123" for prefix in descriptors.NUMBER_PREFIXES],
        "DOB": ("20150000", "20150600", "20150007"),
    }
    return [pytest.param(code, sorted(values), id=code) for code, values in lists.items()]


@pytest.mark.parametrize(("code", "values"), every_code())
def test_every_code_is_written_as_official_niem_allows(code, values):
    shared("reference/niem-3.1")
    for value in values:
        text = f"1N01HEADER.MM.AZ0072300.NIC/M000000018.OCA/26-100.{code}/{value}"
        body = payloads.write(dot_delimited.parse(text, default_settings()))
        document = outgoing.write(Header("MM", "AZ0072300", ("FB",)), None, body).encode()
        assert_valid(document)
        assert_official_niem(document)


def test_a_juveniles_emancipation_and_a_link_come_back(gateway):
    accepted(gateway.nlets(payload("EME", "MissingPersonEntry", as_niem(PERSON))))
    link = within(
        "gw:CaseLink",
        at("j:OrganizationORIIdentification/nc:IdentificationID", "AZ0072300"),
        at("j:CaseLinkageNumberText", "26-100"),
    )
    emancipation = at("j:PersonAugmentation/j:PersonEmancipationDate/nc:Date", "2033-06-07")
    content = (
        as_niem(PERSON | {"NAM": "WRENFIELD,BRAM", "OCA": "26-101"})
        .replace("<j:MissingPerson>", link + "<j:MissingPerson>")
        .replace("</nc:RoleOfPerson>", emancipation + "</nc:RoleOfPerson>")
    )
    nic = accepted(gateway.nlets(payload("EMJ", "MissingPersonEntry", content))).value(
        "gw:Result/j:PersonNCICIdentification"
    )

    number = at("j:PersonNCICIdentification/nc:IdentificationID", nic)
    hit = gateway.nlets(payload("QV", "VehicleInquiry", number))

    assert as_entered(hit) == leaves(etree.fromstring(payload("EMJ", "Record", content))[1][0])
    printed = set(fields_of(hit.value("n2:ResponseText")))
    assert {("DOE", "20330607"), ("LKI", "AZ0072300"), ("LKA", "26-100")} <= printed
