"""A child whom one gateway has alerted another to is the same child at both."""

import re
import sqlite3
from contextlib import closing
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from tests.support.alert_client import Desk, free_text
from tests.support.messages import GIF, alert, child, entry, envelope, peer, suspect, vehicle
from tests.support.peers import NO_NOTICES, QUICK, caller, config, free_port, rows, table
from tests.support.servers import eventually
from tests.support.states import settle

AZ, NM = "AZ0072300", "NM0010100"
PLATE, ODA = "LIC/CTW4417", "NAM/WRENFIELD,ODA.DOB/20150607"
ALERT = alert(vehicle(), child(photo=GIF), suspect(caution="Armed"), to=["NM"])
PROSE = "AMBER Alert for Oda Wrenfield, a 10-year-old girl taken in a van, AZ plate CTW4417."


def today():
    return f"{datetime.now(ZoneInfo('America/New_York')):%Y%m%d}"


def send(gateway, key, ori, rest):
    return caller(gateway, "agency").ncic(f"1N01HEADER.{key}.{ori}.{rest}")


def answer(gateway, inquiry):
    """To an officer of the gateway's own state, from the third line on."""
    ori = f"{gateway.config.read_text().split('ori = ')[1][1:3]}0990000"
    return send(gateway, "QWA", ori, f"{inquiry}.IND/Y").text.split("\n", 2)[2]


def agreed(arizona, new_mexico, inquiry):
    settle(arizona, new_mexico)
    assert answer(arizona, inquiry) == answer(new_mexico, inquiry)
    for gateway in (arizona, new_mexico):
        parked = "SELECT key, error FROM deliveries WHERE state = 'parked' AND key LIKE 'GR_'"
        assert rows(gateway.database, parked) == []
    return answer(new_mexico, inquiry)


def alerted(gateway, message=ALERT):
    [nic] = Desk(caller(gateway, "agency")).send(message).nics
    return nic


@pytest.mark.both_stores
@pytest.mark.parametrize("push_format", ["xml", "soap"])
def test_alert_modify_locate_and_clear_with_the_link_down_between(states, push_format):
    both = arizona, new_mexico = states(push_format)
    nic = alerted(arizona)
    named = f"NIC/{nic}.OCA/26-0412"
    hit = agreed(*both, PLATE)
    assert all(each in hit for each in (f"NIC/{nic}", "AMBER ALERT IS ACTIVE", "THACKERLY", GIF))

    new_mexico.stop()
    assert send(arizona, "MM", AZ, f"{named}.LIC/BRK2291.LIY/2027.LIT/PC.HAI/RED").status == 200
    assert send(arizona, "EMN", AZ, f"{named}.AKA/VEY,ODA").status == 200
    new_mexico.start(None)
    assert "HAI/RED" in agreed(*both, "LIC/BRK2291")
    assert f"NIC/{nic}" in agreed(*both, "NAM/VEY,ODA.DOB/20150607")

    arizona.stop()
    assert send(new_mexico, "LM", NM, f"{named}.{today()}.77-1.DETN").status == 200
    assert "NO NCIC WANT" in answer(new_mexico, PLATE)
    arizona.start(None)
    assert "NO NCIC WANT" in agreed(*both, PLATE)
    notices = caller(arizona, "agency").notices(AZ)
    assert len([each for each in notices if each.startswith("$.L.")]) == 1

    assert "NOT ON FILE" in send(arizona, "CM", AZ, f"{named}.{today()}").text
    cases = [send(g, "MPQ", ori, ODA).text for g, ori in zip(both, (AZ, NM), strict=True)]
    assert all(f"CLOSED - LOCATED BY {NM}" in each for each in cases)


@pytest.mark.parametrize("key", ["CM", "XM"])
@pytest.mark.parametrize("is_down", [False, True])
def test_a_removal_follows_even_if_the_alert_is_still_on_its_way(states, key, is_down):
    both = arizona, new_mexico = states()
    if is_down:
        new_mexico.stop()
    nic = alerted(arizona)
    assert send(arizona, key, AZ, f"NIC/{nic}.OCA/26-0412.{today()}").status == 200
    if is_down:
        new_mexico.start(None)
    for inquiry in (PLATE, ODA, f"NIC/{nic}", "NAM/THACKERLY,CORVIN.DOB/19840902"):
        assert "NO NCIC WANT" in agreed(*both, inquiry)


def test_a_locate_that_crosses_a_clear_ends_alike_and_is_heard_of(states):
    both = arizona, new_mexico = states()
    named = f"NIC/{alerted(arizona)}.OCA/26-0412"
    settle(*both)
    arizona.stop()
    send(new_mexico, "LM", NM, f"{named}.{today()}.77-1.DETN")
    new_mexico.stop()
    arizona.start(None)
    send(arizona, "MM", AZ, f"{named}.HAI/RED")
    send(arizona, "CM", AZ, f"{named}.{today()}")
    new_mexico.start(None)
    assert "NO NCIC WANT" in agreed(*both, PLATE)
    assert f"CLOSED - CLEARED BY {AZ}" in send(new_mexico, "MPQ", NM, ODA).text
    assert any(f"LOCATED BY {NM}" in each for each in caller(arizona, "agency").notices(AZ))


@pytest.mark.parametrize(
    "message",
    [free_text(PROSE, to=["NM"]), alert(vehicle(), child(nic="M107649846"), to=["NM"])],
    ids=["prose", "with the FBI's number"],
)
def test_a_child_keeps_the_nic_that_the_alert_did_not_carry(states, message):
    both = arizona, new_mexico = states()
    new_mexico.stop()
    nic = alerted(arizona, message)
    case = re.search(r"OCA/(\S+)", answer(arizona, PLATE))[1]
    assert send(arizona, "MM", AZ, f"NIC/{nic}.OCA/{case}.NAM/VARNISH,ILO").status == 200
    new_mexico.start(None)
    settle(*both)
    assert re.findall(r"NIC/(\w+) DTE", agreed(*both, PLATE)) == [nic]
    assert "NAM/VARNISH,ILO" in answer(new_mexico, f"NIC/{nic}")
    assert len(rows(new_mexico.database, "SELECT nic FROM records")) == 1


def test_updates_and_the_cancel_leave_both_alike(states):
    both = arizona, _ = states()
    alerted(arizona)
    later = {"to": ["NM"], "issued": "2026-04-12T20:00:00-07:00"}
    alerted(arizona, alert(vehicle("BRK2291"), child(hair="Red"), status="Update", **later))
    assert "HAI/RED" in agreed(*both, "LIC/BRK2291")
    alerted(arizona, alert(status="Cancel", **later))
    assert "AMBER ALERT IS ACTIVE" not in agreed(*both, ODA)


def test_another_agencys_record_crosses_with_its_owner(states):
    both = arizona, _ = states()
    nic = Desk(caller(arizona, "agency")).enter(entry(ori="AZ0010000"))
    assert alerted(arizona) == nic
    assert "ORI/AZ0010000" in agreed(*both, PLATE)


def test_each_state_has_its_own_numbers(states):
    nics = [
        Desk(caller(gateway, "agency")).enter(entry(ori=ori))
        for gateway, ori in zip(states(), (AZ, NM), strict=True)
    ]
    assert nics[0] != nics[1]


def test_a_copy_is_changed_at_its_home_only(states):
    both = arizona, new_mexico = states()
    nic = alerted(arizona)
    settle(*both)
    toml = new_mexico.config.read_text()
    new_mexico.config.write_text(toml.replace('sends_as = ["NM*"]', 'sends_as = ["*"]'))
    new_mexico.reload()
    refused = send(new_mexico, "MM", AZ, f"NIC/{nic}.OCA/26-0412.HAI/RED")
    assert (refused.status, "KEPT AT AZGATEWAY" in refused.text) == (422, True)


def test_a_number_from_before_the_blocks_finds_both_children(states, tmp_path):
    """Both stores are of format 1, and each has issued M000000018. Arizona's has a live alert."""
    databases = tmp_path / "az.db", tmp_path / "nm.db"
    dumps = Path(__file__).parents[1] / "store"
    for path, name in zip(databases, ("format-1", "format-1-compound-name"), strict=True):
        script = (dumps / f"{name}.sql").read_text("utf-8")
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(script)
            if path.stem == "nm":
                body = connection.execute("SELECT body FROM records").fetchone()[0]
                body = body.replace(b"AZ0072300", NM.encode()).replace(b"20150607", b"20090102")
                connection.execute("UPDATE records SET body = ?", [body])
                connection.commit()
    both = arizona, new_mexico = states(databases=databases)
    update = {"status": "Update", "issued": "2026-04-12T20:00:00-07:00", "to": ["NM"]}
    assert alerted(arizona, alert(vehicle(), child(), **update)) == "M000000018"
    settle(*both)
    owners = re.findall(r"ORI/(\w+) NAM", answer(new_mexico, "NIC/M000000018"))
    assert sorted(owners) == [AZ, NM]
    located = send(new_mexico, "LM", NM, f"NIC/M000000018.OCA/26-0412.{today()}.77-1.DETN")
    assert located.status == 200
    assert "NO NCIC WANT" in agreed(*both, PLATE)
    assert re.findall(r"ORI/(\w+) NAM", answer(new_mexico, "NIC/M000000018")) == [NM]


def test_a_record_follows_its_alert_through_a_gateway_between(start):
    ports = {state: free_port() for state in ("AZ", "NM", "TX")}

    def state(here, **neighbors):
        links = (
            peer(there, sends_as=reach, receives=reach, push_token=here, push_url=url)
            for there, reach in neighbors.items()
            for url in [f"http://127.0.0.1:{ports[there]}/nlets"]
        )
        agency = peer("agency", sends_as=[f"{here}*"], receives=[f"{here}*"])
        toml = config(table("delivery", **QUICK), NO_NOTICES, agency, *links, ori=f"{here}GATEWAY")
        return start(toml, now=None, port=ports[here])

    chain = state("AZ", NM=["NM*", "TX*"]), state("NM", AZ=["AZ*"], TX=["TX*"])
    arizona, between, texas = chain = (*chain, state("TX", NM=["NM*", "AZ*"]))
    between.stop()
    first = alerted(arizona, alert(child(), to=["TX"]))
    send(arizona, "XM", AZ, f"NIC/{first}.OCA/26-0412.{today()}")
    nic = alerted(arizona, alert(vehicle(), child(), id="26-0413", to=["TX"]))
    between.start(None)
    eventually(lambda: answer(arizona, PLATE) == answer(texas, PLATE))
    case = re.search(r"OCA/(\S+)", answer(texas, PLATE))[1]
    assert send(texas, "LM", "TX0010000", f"NIC/{nic}.OCA/{case}.{today()}.7-1.DETN").status == 200
    eventually(lambda: all("NO NCIC WANT" in answer(each, PLATE) for each in chain))


def copy(*fields, key="GRC", sender=AZ, home="AZGATEWAY"):
    usual = ("NIC/M120000012", "DTE/2026-04-01T00:00:00Z", "MKE/EME", "OCA/26-1", "MNP/MP")
    content = (
        f"<gw:RecordCopy><gw:HomeGatewayID>{home}</gw:HomeGatewayID>"
        "<gw:CopyRevisionNumeric>5</gw:CopyRevisionNumeric>"
        "<gw:TestFileIndicator>false</gw:TestFileIndicator><gw:CopiedRecord>"
        + "".join(f"<gw:CopiedFieldText>{each}</gw:CopiedFieldText>" for each in usual + fields)
        + "</gw:CopiedRecord></gw:RecordCopy>"
    )
    return envelope(key, content, "Update", sender=sender, to=["FB"])


def test_a_peer_can_copy_only_its_own_agencies_valid_records(start):
    peers = peer("az", sends_as=["AZ*"]), peer("tx", sends_as=["TX*"])
    gateway = start(config(*peers, ori="NMGATEWAY"))
    az, tx, via = gateway.as_peer("az"), gateway.as_peer("tx"), {"Nlets_Via": "AZGATEWAY"}
    texan = {"sender": "TX0010000"}
    located = "REMOVAL/MKE/LM.ORI/TX0010000.DOR/20260412.DSP/DETN"
    assert az.nlets(copy(f"ORI/{AZ}")).status == 403
    assert az.nlets(copy(f"ORI/{AZ}", "CMC/99"), **via).status == 400
    assert az.nlets(copy(f"ORI/{AZ}", "NAM/ORR,IDA"), **via).status == 200
    assert tx.nlets(copy(f"ORI/{AZ}", **texan), **via).status == 403
    assert tx.nlets(copy("ORI/TX0010000", **texan), **via).status == 403
    assert tx.nlets(copy(f"ORI/{AZ}", located, key="GRR", **texan), **via).status == 403
    assert "NAM/ORR,IDA" in az.ncic(f"QW.{AZ}.NIC/M120000012").text


def test_a_child_taken_off_the_alert_during_an_outage_is_followed_too(states):
    both = arizona, new_mexico = states()
    new_mexico.stop()
    children = child(), child("Bram Wrenfield", "2017-01-02")
    oda, _ = Desk(caller(arizona, "agency")).send(alert(vehicle(), *children, to=["NM"])).nics
    later = {"status": "Update", "issued": "2026-04-12T20:00:00-07:00", "to": ["NM"]}
    alerted(arizona, alert(vehicle(), children[1], **later))
    send(arizona, "CM", AZ, f"NIC/{oda}.OCA/26-0412.{today()}")
    new_mexico.start(None)
    assert "NO NCIC WANT" in agreed(*both, ODA)


def test_an_agency_with_its_own_record_hears_that_the_other_state_has_cleared(states):
    both = arizona, new_mexico = states()
    own = Desk(caller(new_mexico, "agency")).enter(entry(ori=NM))
    nic = alerted(arizona)
    send(arizona, "CM", AZ, f"NIC/{nic}.OCA/26-0412.{today()}")
    settle(*both)
    assert re.findall(r"NIC/(\w+) DTE", answer(new_mexico, ODA)) == [own]
    notices = [" ".join(each.split()) for each in caller(new_mexico, "agency").notices(NM)]
    assert sum(f"OF YOUR RECORD, WAS CLEARED BY {AZ}" in each for each in notices) == 1
