"""NIEM to record to NIEM loses nothing, and NIEM and text make the same record."""

from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from gateway.conformance.offline.translation import translate
from gateway.formats.xml.namespaces import NAMESPACES
from tests.support import niem_payloads as cases
from tests.support.engine import Ncic, fields_of
from tests.support.messages import PERSON, at
from tests.support.niem_payloads import (
    as_niem,
    as_text,
    dental_record,
    leaves,
    payload,
    within,
)
from tests.support.round_trips import (
    ORIS,
    accepted,
    enter_as_niem,
    enter_as_text,
    every_code,
    sharing_a_gateway,
    take_hit,
    written_as_niem,
)
from tests.support.schemas import assert_valid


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


@pytest.mark.parametrize(("code", "values"), every_code())
def test_every_code_is_written_as_the_schemas_allow(code, values):
    for value in values:
        assert_valid(written_as_niem(code, value))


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
