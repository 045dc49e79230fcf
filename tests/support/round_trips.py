"""Whole cases entered through a gateway and asked for again, and every code of each field."""

import re
from itertools import count

import pytest
from hypothesis import HealthCheck, Phase, settings

from gateway.formats.ncic import payloads
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header
from gateway.ncic import dot_delimited
from gateway.ncic.profiles import default_settings
from gateway.ncic.spec import value_edits
from gateway.ncic.spec.codes import descriptors, marks, places, vehicles
from tests.support.messages import at
from tests.support.niem_payloads import (
    as_niem,
    as_text,
    dental_record,
    payload,
    reference,
)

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


def written_as_niem(code, value):
    text = f"1N01HEADER.MM.AZ0072300.NIC/M000000018.OCA/26-100.{code}/{value}"
    body = payloads.write(dot_delimited.parse(text, default_settings()))
    return outgoing.write(Header("MM", "AZ0072300", ("FB",)), body).encode()
