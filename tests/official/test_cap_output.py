"""Each kind of CAP message that the gateway writes is valid under the OASIS schema."""

import pytest

from tests.official.material import assert_official_cap
from tests.support.alert_client import free_text, minute
from tests.support.dictionary_alerts import NIEM
from tests.support.messages import GIF, alert, child, suspect, vehicle
from tests.support.peers import identity, own
from tests.support.public_feed import STATE, published, short_message, target

ALERTS = {
    "targets": alert(target(zip="85085"), target(postal="NM"), vehicle(), child()),
    "spanish": alert(short_message("Alerta AMBER: niña de 10 años", "es"), vehicle(), child()),
    "adult": alert(child(born="1990-01-02")),
    "every-element": NIEM,
    "free-text": free_text("AMBER ALERT\nCHILD: ODA WRENFIELD, W/F, DOB 06/07/2015"),
}


@pytest.mark.parametrize("signed", [False, True], ids=["unsigned", "signed"])
@pytest.mark.parametrize("message", ALERTS.values(), ids=ALERTS)
def test_an_activation(start, tmp_path, message, signed):
    identity(tmp_path, "cap")
    gateway = start(STATE + own("signing", "cap") * signed)
    assert_official_cap(published(gateway, message).cap.body)


def test_an_alert_with_photos_its_update_and_its_cancel(state):
    people = child(photo=GIF), child("Pia Wrenfield", "2019-01-02"), suspect()
    for message in (
        alert(target(county="Pima", postal="AZ"), vehicle(), *people),
        alert(target(postal="NV"), vehicle("CTW4471"), *people, status="Update", issued=minute(30)),
        alert(status="Cancel", issued=minute(50)),
    ):
        assert_official_cap(published(state, message).cap.body)
