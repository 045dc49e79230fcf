"""California's profile: the boat record of bulletin 18-11-CJIS."""

import re

import pytest

from tests.support.engine import fields_of
from tests.support.messages import alert, at, child, entry, wrapped
from tests.support.notices import NCMEC, OFFICER, about, caused_by, faulted
from tests.support.schemas import assert_valid

OAKLAND, FRESNO = "CA0010900", "CA0100500"
BOAT = {
    "REG": "CF4471KD", "RES": "CA", "REY": "2027", "BHN": "CFZ12345A626", "BCO": "WHI-BLU",
    "BMA": "BAYLINER",
}  # fmt: skip


def enter_boat(fcn, name="WRENFIELD,ODA", **changes):
    boat = BOAT | changes
    return "UM.EMB.{}.{}.{REG}.{RES}.{REY}.BHN/{BHN}.BCO/{BCO}.BMA/{BMA}".format(fcn, name, **boat)


@pytest.fixture
def fcn(ncic):
    return dict(fields_of(ncic.accept(entry("EME", OAKLAND)).text))["FCN"]


@pytest.mark.parametrize(
    ("code", "good", "bad"),
    [
        ("REG", ["C1", "12345678"], ["", "C", "123456789", "CF-4471"]),
        ("RES", ["OR", "BC"], ["", "C1", "CAL"]),
        ("REY", ["NX", "2019"], ["", "27", "XX"]),
        (
            "BHN",
            ["A1", "A" * 19 + "1"],
            ["0", "A", "AAAA", "NONE", "UNKNOWN", "A 1", "A-1", "1" * 21],
        ),
        ("BCO", ["RED", "RED/WHI"], ["RE", "REDWHI", "RED WHI", "RED/"]),
        ("BMA", ["BAY", "A" * 24], ["BA", "A" * 25, "SEA RAY", "B&B1"]),
    ],
)
def test_data_field_codes_and_their_rules(ncic, fcn, code, good, bad):
    for value in bad:
        assert faulted(ncic.send(enter_boat(fcn, **{code: value}), OAKLAND)) == {code}, value
    for value in good:
        ncic.accept(enter_boat(fcn, **{code: value}), OAKLAND)
        ncic.accept(f"UM.XMB.{fcn}.{(BOAT | {code: value})['REG']}", OAKLAND)


def test_one_boat_for_the_owners_record_with_that_name_and_fcn(ncic, fcn):
    assert re.fullmatch(r"\d{13}", fcn)
    for text, sender, reject in (
        (enter_boat(fcn, "WRENFIELD,ISA"), OAKLAND, "NOT ON FILE"),
        (enter_boat("9" * 13), OAKLAND, "NOT ON FILE"),
        (f"UM.MMB.{fcn}.WRENFIELD,ODA.BCO/RED", OAKLAND, "NOT ON FILE"),
        (enter_boat(fcn), FRESNO, "WRONG ORI"),
        (enter_boat(fcn), OFFICER, "MESSAGE KEY ERROR"),
        (enter_boat(fcn), "", "ORI ERROR"),
    ):
        assert reject in ncic.send(text, sender).text
    ncic.accept(f"UM.EMB.{fcn}.WRENFIELD, ODA.CF4471KD.CA.2027", OAKLAND)
    for text, reject in (
        (enter_boat(fcn, REG="CF2"), "REJECT - ON FILE"),
        (f"UM.MMB.{fcn}.WRENFIELD,ODA.REG/", "MISSING DATA REG"),
        (f"UM.XMB.{fcn}", "MISSING DATA REG"),
        (f"UM.XMB.{fcn}.CF2", "NOT ON FILE"),
    ):
        assert reject in ncic.send(text, OAKLAND).text


def test_the_boat_is_never_part_of_the_national_form(ncic, fcn):
    nic = ncic.accept(enter_boat(fcn), OAKLAND).nic
    assert "CF4471KD" in ncic.accept(f"1N01HEADER.QW.{FRESNO}.NIC/{nic}").text
    [notice] = [
        n for n in caused_by(ncic, about("MM", nic, "MNP/AA", ori=OAKLAND)) if n.to == NCMEC
    ]
    for text in (notice.text, ncic.accept(f"1N01HEADER.QW.{OFFICER}.NIC/{nic}").text):
        assert dict(fields_of(text)).keys().isdisjoint({*BOAT, "FCN"})
    assert not ncic.send(f"IM.QM.{OFFICER}.REG/CF4471KD").accepted
    ncic.accept(about("CM", nic, "20260412", ori=OAKLAND))
    assert not ncic.accept(f"IM.QM.{FRESNO}.REG/CF4471KD").hits


def vessel(color):
    plate = at("nc:IdentificationID", "CF 4471 KD")
    plate += at("nc:IdentificationJurisdiction/nc:LocationStateName", "California")
    for name in (
        "j:ConveyanceRegistrationPlateIdentification",
        "j:ConveyanceRegistration",
        "n2-aa:ConveyanceAugmentation",
    ):
        plate = f"<{name}>{plate}</{name}>"
    said = at("nc:ConveyanceColorPrimaryText", color) + at("nc:ItemMakeName", "Sea Ray")
    return f"<nc:Vessel>{said}{plate}</nc:Vessel>"


def test_the_vessel_of_a_california_alert_becomes_the_boat(gateway):
    gateway.nlets(alert(vessel("White"), child("Ilo Tarn")))
    assert "NO MPS RECORD" in gateway.ncic(f"IM.QM.{FRESNO}.REG/CF4471KD").text
    for color, code, minute in (("White", "WHI", "05"), ("Red", "RED", "30")):
        issued = f"2026-04-12T19:{minute}:00-07:00"
        reply = gateway.nlets(alert(vessel(color), child(), sender=OAKLAND, issued=issued))
        assert reply.status == 200, reply.text
        hit = dict(fields_of(gateway.ncic(f"IM.QM.{FRESNO}.REG/CF4471KD").text))
        assert (hit["NAM"], hit["RES"], hit["BCO"]) == ("WRENFIELD,ODA", "CA", code)


@pytest.mark.parametrize("endpoint", ["ncic", "lq"])
def test_a_boat_is_entered_found_modified_and_canceled_by_short_strings(gateway, endpoint):
    fcn = dict(fields_of(gateway.ncic(entry("EME", OAKLAND)).text))["FCN"]

    def send(text):
        if endpoint == "lq":
            reply = gateway.nlets(wrapped(text, sender=OAKLAND))
            assert_valid(reply.body)
        else:
            reply = gateway.request("POST", f"/ncic?ori={OAKLAND}", text.encode())
        assert reply.status == 200, reply.text
        return dict(fields_of(reply.value("n2:ResponseText") if endpoint == "lq" else reply.text))

    send(enter_boat(fcn))
    assert send(f"IM.QM.{OAKLAND}.REG/CF4471KD").items() >= BOAT.items()
    send(f"UM.MMB.{fcn}.WRENFIELD,ODA.REG/CF2210AB")
    assert "NAM" not in send(f"IM.QM.{OAKLAND}.REG/CF4471KD")
    assert send(f"IM.QM.{OAKLAND}.REG/CF2210AB")["NAM"] == "WRENFIELD,ODA"
    send(f"UM.XMB.{fcn}.CF2210AB")
    assert "NAM" not in send(f"IM.QM.{OAKLAND}.REG/CF2210AB")
