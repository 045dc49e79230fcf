"""California's bulletin 18-11-CJIS, read as it is printed."""

import re

import pytest

from tests.official.material import shared
from tests.support.engine import fields_of
from tests.support.messages import entry, wrapped
from tests.support.schemas import assert_valid

OAKLAND = "CA0010900"
BOAT = {
    "REG": "CF4471KD", "RES": "CA", "REY": "2027", "BHN": "CFZ12345A626", "BCO": "WHI-BLU",
    "BMA": "BAYLINER",
}  # fmt: skip


@pytest.mark.parametrize("door", ["ncic", "lq"])
def test_string_format_each_string_works_as_the_bulletin_prints_it(gateway, door):
    bulletin = shared("spec/california-boat-fields.txt").read_text()
    enter, modify, inquire, cancel = re.findall(r"^[UI]M\..*", bulletin, re.MULTILINE)
    fcn = dict(fields_of(gateway.ncic(entry("EME", OAKLAND)).text))["FCN"]

    def send(form, **changes):
        values = BOAT | {"FCN": fcn, "NME": "WRENFIELD,ODA", "ORI": OAKLAND} | changes
        route, key, *parts = (part.strip("() ") for part in form.split("."))
        text = ".".join(
            [route, key, *(part[:4] * (part[3:] == "/") + values[part[:3]] for part in parts)]
        )
        if door == "lq":
            reply = gateway.nlets(wrapped(text, sender=OAKLAND))
            assert_valid(reply.body)
        else:
            reply = gateway.request("POST", f"/ncic?ori={OAKLAND}", text.encode())
        assert reply.status == 200, reply.text
        return dict(fields_of(reply.value("n2:ResponseText") if door == "lq" else reply.text))

    send(enter)
    assert send(inquire).items() >= (BOAT | {"NAM": "WRENFIELD,ODA"}).items()
    send(modify, REG="CF9000ZZ", REY="NX")
    assert "NAM" not in send(inquire)
    assert send(inquire, REG="CF9000ZZ")["REY"] == "NX"
    send(cancel, REG="CF9000ZZ")
    assert "NAM" not in send(inquire, REG="CF9000ZZ")
