"""An alert comes in, becomes a record, is answered and is broadcast."""

import signal

import pytest

from tests.support.engine import fields_of
from tests.support.messages import alert, child, mail, suspect, vehicle
from tests.support.schemas import assert_valid
from tests.support.servers import run


@pytest.mark.both_stores
def test_an_alert_becomes_a_record_a_reply_and_a_broadcast(gateway):
    reply = gateway.nlets(alert(vehicle(), child(), suspect(), control="ABC(123&90"))

    assert reply.status == 200
    assert reply.value("nh2:MessageKeyCodeText") == "LR"
    assert reply.value("nh2:DestinationORIID") == "AZ0072300"
    assert reply.value("nh2:DocumentControlFieldText") == "ABC(123&90"
    nic = reply.value("gw:Result/j:PersonNCICIdentification")
    hit = dict(fields_of(gateway.ncic("1N01HEADER.QV.NM0010100.LIC/CTW4417").text))
    assert (hit["NAM"], hit["MNP"], hit["NIC"]) == ("WRENFIELD,ODA", "AA", nic)
    [broadcast] = gateway.mail("AZ")
    assert broadcast.value("j:MissingPerson//j:PersonNCICIdentification") == nic
    assert broadcast.value("nh2:SendMessageNumeric") == "00001"
    # 03:00 UTC is 20:00 of the day before on the switch's Mountain Standard clock.
    assert broadcast.value("nh2:MessageReceiveDate") == "04/12/2026"
    assert broadcast.value("nh2:MessageSendTime") == "20:00"
    for document in (reply.body, broadcast.body):
        assert_valid(document)


def test_the_demo_shows_each_step_and_ends():
    demo = run("demo")
    assert demo.returncode == 0
    for shown in (
        ".EMI.AZ0072300.QUILLFEATHER,MARISEL.",
        "MKE/MISSING PERSON INVOLUNTARY",
        "mailbox",
    ):
        assert shown in demo.stdout

    story, _, answer = demo.stdout.partition("QV.AZ0070100.LIC/RKD482")
    assert "have issued an AMBER Alert for Oda Wrenfield, 10," in story
    assert ".EMI.NM0260100.WRENFIELD,ODA." in story
    hit = set(fields_of(answer))
    assert {("NAM", "WRENFIELD,ODA"), ("HGT", "406"), ("LIC", "RKD482"), ("MNP", "AA")} <= hit


@pytest.mark.both_stores
def test_what_was_accepted_outlives_a_kill(serve, new_store):
    database, message = new_store(), alert(vehicle(), child(), suspect())
    first = serve("--db", database)
    for each in (message, message.replace("jxdm/5.1", "jxdm/5.0"), mail("Road closed", to=["NM"])):
        assert first.nlets(each).status == 200
    first.stop(signal.SIGKILL)

    second = serve("--db", database)
    hit = fields_of(second.ncic("1N01HEADER.QV.NM0010100.LIC/CTW4417").text)
    assert {("MNP", "AA"), ("PIN", "THACKERLY,CORVIN")} <= set(hit)
    # One alert in two dialects is one record and one broadcast.
    assert [code for code, _ in hit].count("MKE") == 1
    assert [each.value("n2-aa:AmberAlertID") for each in second.mail("AZ")] == ["26-0412"]
    assert second.notices("NM") == ["Road closed"]
    assert second.stop(signal.SIGTERM) == 0
