"""What a released gateway has stored opens whole, and its work goes on."""

import sqlite3
from base64 import b64encode
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest

from tests.support.messages import alert, child, entry, mail, suspect, vehicle
from tests.support.servers import NOW, run

PHOTO = b64encode(b"GIF89a" + bytes(12)).decode()


@pytest.fixture
def database(tmp_path, store_kind, new_store):
    """An alert, an entry, an inquiry that found nothing, and a message that waits."""
    path = tmp_path / "released.db"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(Path(__file__).with_name("format-1.sql").read_text("utf-8"))
    if store_kind == "sqlite":
        return path
    target = new_store()
    assert run("migrate", target, "--db", path).returncode == 0
    return target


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
