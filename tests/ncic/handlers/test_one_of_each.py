"""What must not be taken twice, taken for something else, or left unanswerable."""

import pytest

from tests.support.messages import entry
from tests.support.transactions import (
    VEHICLE,
    ask,
    blamed,
    change,
    changed,
    enter,
    found,
    import_codes,
)

VIN = VEHICLE["VIN"]


def test_mpf_8_13_a_vehicle_in_another_color_is_the_same_vehicle(ncic):
    nic = enter(ncic)
    changed(ncic, "EMN", nic, f"VIN/{VIN}.2016.TOYT..VN.SIL")
    assert blamed(change(ncic, "EMN", nic, f"VIN/{VIN}.2016.TOYT..VN.RED")) == {"VIN"}
    changed(ncic, "XMN", nic, f"VIN/{VIN}..TOYT")
    assert found(ncic, f"VIN/{VIN}", "QV") == []


def test_the_base_records_vehicle_is_no_supplement(ncic):
    nic = enter(ncic, **VEHICLE)
    assert blamed(change(ncic, "EMN", nic, f"VIN/{VIN}.2016.TOYT..VN.RED")) == {"VIN"}


def test_a_period_in_mis_does_not_set_the_next_field(ncic):
    assert blamed(ncic.send(entry(MIS="SEEN WITH MR. Y").rstrip("."))) == {"MIS"}
    assert ncic.send(entry(MIS="SEEN WITH A MAN", NOA="Y")).accepted


@pytest.mark.parametrize(
    ("listed", "code"), [("DISC L CALF", "DISC LCALF"), ("MOLE UR ARM", "MOLE URARM")]
)
def test_a_code_that_a_list_spells_too_long_for_its_field_can_be_entered(ncic, listed, code):
    import_codes(ncic, SMT={listed})
    assert blamed(ncic.send(entry(SMT="SC L ARM"))) == {"SMT"}
    assert ncic.send(entry(SMT=code)).accepted


def test_qi_gives_the_related_records_that_a_reply_had_no_room_for(ncic):
    nics = [enter(ncic, NAM=f"WRENFIELD,{name * 3}") for name in "ABCDEFGHJKLM"]
    assert "(QI)" in ask(ncic, f"NIC/{nics[0]}.RSH/Y").text
    assert sorted(found(ncic, f"NIC/{nics[0]}", "QI")) == nics
