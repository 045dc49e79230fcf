"""What a released gateway has stored opens whole, and its work goes on."""

import sqlite3
from base64 import b64encode
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest

from tests.support.alert_client import ODA, Desk, free_text
from tests.support.messages import alert, child, entry, mail, peer, suspect, vehicle
from tests.support.peers import PHOENIX, config
from tests.support.servers import NOW, run

PHOTO = b64encode(b"GIF89a" + bytes(12)).decode()


@pytest.fixture
def restore(tmp_path, store_kind, new_store):
    """Makes a store from the dump of this name."""

    def restore(dump):
        path = tmp_path / "released.db"
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(Path(__file__).with_name(dump).read_text("utf-8"))
        if store_kind == "sqlite":
            return path
        target = new_store()
        assert run("migrate", target, "--db", path).returncode == 0
        return target

    return restore


@pytest.fixture
def database(restore):
    """An alert, an entry, an inquiry that found nothing, and a message that waits."""
    return restore("format-1.sql")


@pytest.mark.both_stores
def test_format_1(start, database):
    gateway = start(database=database, now=NOW + timedelta(minutes=5))
    for asked, found in {
        "NAM/WRENFIELD,ODA.DOB/20150607": "AMBER ALERT 26-0412",
        "LIC/CTW4417.LIS/AZ": "NAM/WRENFIELD,ODA",
        "NAM/THACKERLY,CORVIN.DOB/19840902": "PIN/THACKERLY,CORVIN",
        "NAM/ORR,IDA.OCA/26-200": "NAM/ORR,IDA SEX/F",
    }.items():
        assert found in gateway.ncic(f"1N01HEADER.QW.AZ0072300.{asked}").text
    assert "Wrenfield" in gateway.get("/public/alerts.atom").text

    # Neither resend is sent on a second time.
    assert gateway.nlets(alert(vehicle(), child(photo=PHOTO), suspect())).status == 200
    kept = mail("Kept for New Mexico", to=["NM"])
    assert gateway.nlets(kept, Idempotency_Key="first").status == 200
    assert [each.value("nc:Base64BinaryObject") for each in gateway.mail("AZ")] == [PHOTO]
    assert gateway.notices("NM") == ["Kept for New Mexico"]

    plate = {"LIC": "KLM2290", "LIS": "AZ", "LIY": "2027", "LIT": "PC"}
    assert gateway.ncic(entry(NAM="KELDER,BRAM", OCA="26-300", **plate)).status == 200
    assert "DELAYED INQUIRY" in gateway.notices("TX0010000")[0]

    gateway.restart(NOW + timedelta(hours=73))
    assert any("PERSON WITH INFORMATION REVIEW" in each for each in gateway.notices("AZ0072300"))
    cancel = gateway.nlets(alert(status="Cancel", issued="2026-04-13T08:00:00-07:00"))
    assert "stays on file with MNP CA" in cancel.text
    assert run("audit", "verify", "--db", database).returncode == 0


@pytest.mark.both_stores
@pytest.mark.parametrize("dump", ["format-1-live-alerts.sql", "format-2.sql"])
def test_stored_live_alerts_answer_inquiries_and_end_by_prose(start, restore, dump):
    """One sender's two alerts: Oda Wrenfield with Bram Vey, 41; and a plate with no child."""
    desk = Desk(start(database=restore(dump), now=NOW + timedelta(minutes=5)))
    suspect_by_age = "NAM/VEY,BRAM.AGE/41"

    def plate_hits():
        return (
            "ISSUED BY AZ0072300" in desk.gateway.ncic("1N01HEADER.QV.TX0010000.LIC/BRK2291").text
        )

    [nic] = desk.found(ODA)
    assert desk.found(suspect_by_age) == desk.found("NAM/VEY,BRAM.DOB/19850120") == [nic]
    assert plate_hits()

    desk.send(free_text("We are canceling the AMBER Alert. Oda is safe at home."))
    desk.record(nic).has(MNP="CA")
    assert desk.found(suspect_by_age) == []
    assert plate_hits()

    desk.send(free_text("The AMBER Alert for the Kia with plate BRK2291 has been called off."))
    assert not plate_hits()


@pytest.mark.both_stores
@pytest.mark.parametrize("dump", ["format-1-compound-name.sql", "format-3.sql"])
def test_a_stored_record_is_a_possible_match_and_can_still_be_changed(start, restore, dump):
    """HOLM-WRENFIELD,ODA, with the plate KOI4417 and a VIN that ends in GS123456."""
    desk = Desk(start(database=restore(dump), now=NOW + timedelta(minutes=5)))
    [nic] = desk.found("NAM/HOLM,ODA.DOB/20150607")
    assert desk.found("LIC/K014417") == desk.found("VIN/GS123456") == [nic]
    desk.by_hand("MM", f"NIC/{nic}.OCA/26-100.NAM/WRENFIELD,ODA")
    assert desk.found("NAM/HOLM,ODA.DOB/20150607") == []


@pytest.mark.both_stores
def test_format_4_keeps_an_alert_that_awaits_approval(start, restore, command):
    database = restore("format-4.sql")
    gateway = start(config(PHOENIX, peer("radio", public=True, areas=["AZ"])), database)
    number = command("alerts", "list", "--db", database).output.split()[0]
    command("alerts", "approve", number, "--db", database, "--config", gateway.config)
    for name, mailbox in (("phoenix", "AZ"), ("radio", "radio")):
        assert "CTW4417" in gateway.as_peer(name).mail(mailbox)[0].text
