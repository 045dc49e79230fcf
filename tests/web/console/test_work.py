"""What coordinators, dispatchers and administrators do, without a browser."""

import re
from datetime import timedelta

import pytest

from tests.support.channels import events, webhook
from tests.support.console_client import SAMPLE, STAFF, Visitor, signed_in
from tests.support.messages import alert, at, child, entry, envelope, mail, peer, suspect, vehicle
from tests.support.paths import ROOT
from tests.support.peers import caller, rows, table
from tests.support.public_feed import entries
from tests.support.servers import NOW, eventually

ALL = table("public", approval="all")


def page_of(gateway):
    return "/console/alerts/" + rows(gateway.database, "SELECT number FROM alerts")[0][0]


def free_text(text):
    return envelope("AA", at("n2:MailMessageText", text))


def record_of(gateway):
    [nic] = set(re.findall("M[0-9]{9}", Visitor(gateway).get(page_of(gateway)).texts("dl")[0])[:1])
    text = gateway.ncic(f"QW.AZ0072300.NIC/{nic}").text
    coded = re.sub(r"(?m)^(MIS|PMI|NIC|AMBER ALERT)\b.*", "", text)
    return set(re.findall(r"\b[A-Z]{3}/\S+", coded))


@pytest.mark.parametrize("name", ["standardized", "free-text", "prose", "every-element"])
def test_an_update_from_the_desk_keeps_every_coded_fact(gateway, name):
    assert gateway.nlets((ROOT / f"samples/valid/aa-{name}.xml").read_bytes()).status == 200
    before = record_of(gateway)
    done = Visitor(gateway).submit(f"{page_of(gateway)}/edit", "approve", english="Call 911 now")
    assert done.status == 303, done.texts(".finding")
    assert record_of(gateway) >= before
    assert entries(gateway)[0].named("CMAMtext")[0] == "Call 911 now"


def test_a_correction_keeps_private_what_was_private_and_accuses_no_companion(gateway):
    text = """AMBER ALERT
        VICTIM: WRENFIELD, ODA  DOB: 20150607
        COMPANION: VEY, BRAM
        NOT FOR PUBLIC RELEASE
        SUSPECT: THACKERLY, CORVIN
        VEHICLE: BLUE HONDA CIVIC  LIC: RKD482  LIS: NM"""
    gateway.nlets(free_text(text))
    Visitor(gateway).submit(f"{page_of(gateway)}/edit", "approve", **{"children-0-hair": "red"})
    [spoken] = entries(gateway)[0].named("EASText")
    assert ("red hair" in spoken, "May be with: Bram Vey" in spoken) == (True, True), spoken
    assert not re.search("Thackerly|RKD", entries(gateway)[0].cap.text, re.IGNORECASE)
    assert "WRENFIELD" in gateway.ncic("QV.AZ0072300.LIC/RKD482").text


@pytest.mark.both_stores
def test_a_coordinator_approves_only_what_they_saw_and_for_the_chosen_channels(start, target):
    signs, press = target(), target()
    gateway = start(STAFF + ALL + webhook(signs.url) + webhook(press.url, "press"))
    phoenix, desk = caller(gateway, "phoenix"), signed_in(gateway, "clearinghouse")
    phoenix.nlets(alert(vehicle(), child()))
    edit = f"{page_of(gateway)}/edit"
    assert signed_in(gateway, "santa-fe").get(edit).status == 404
    stale = dict(desk.get(edit).root.get_element_by_id("desk").form_values())
    phoenix.nlets(alert(vehicle("BRK2291"), child(), status="Update"))
    for more in ({}, {"english": "Mine"}):
        assert desk.post(edit, **stale | more, approve="").status in (409, 422)
    assert entries(gateway) == []

    assert desk.submit(edit, "approve", **{"channel-press": None}).status == 303
    assert len(phoenix.mail("AZ")) == 2
    desk.post(f"{page_of(gateway)}/cancel", child="all")
    eventually(lambda: len(events(signs)) == 2)
    assert (phoenix.mail("AZ")[0].value("n2-aa:AmberAlertStatusText"), press.seen) == ("Cancel", [])
    actors = rows(gateway.database, "SELECT actor FROM log WHERE action = 'AA' AND status = 200")
    assert ("clearinghouse (AZDPS0000)",) in actors


def test_one_child_is_taken_off_an_alert_that_has_no_id(gateway):
    sparse = dict.fromkeys(("race", "eyes", "hair", "height", "weight"), "")
    gateway.nlets(alert(child(), child("Pia Vey", "2019-01-02", **sparse), id=""))
    desk = Visitor(gateway)
    [seen] = desk.get(page_of(gateway)).root.xpath("//input[@name='seen']/@value")
    assert desk.post(f"{page_of(gateway)}/cancel", child="0", seen=seen).status == 303
    assert entries(gateway)[0].all("headline") == ["AMBER Alert: Pia Vey"]


def test_the_preview_has_the_narrowest_sign(start, target):
    signs = (webhook(target().url, f"s{n}", sign_width=n) for n in (30, 10))
    desk = signed_in(start(STAFF + "".join(signs)), "coordinator")
    page = desk.submit("/console/alerts/new", "preview", **{"children-0-name": "Pia Vey"})
    assert page.root.cssselect(".signs pre")[0].text.splitlines()[:2] == ["AMBER", "ALERT"]


def test_a_new_alert_with_a_fault_or_a_used_id_is_not_sent(gateway):
    gateway.nlets(alert(child(), id="26-1"))
    desk, name = Visitor(gateway), {"children-0-name": "Pia Vey"}
    page = desk.submit("/console/alerts/new", "approve", **name, **{"children-0-born": "spring"})
    assert (page.status, "4/12/2026" in page.texts(".fault")[0]) == (400, True)
    assert (
        "this id already" in desk.submit("/console/alerts/new", "approve", id="26-1", **name).text
    )
    assert desk.submit("/console/alerts/new", "approve", test="on", **name).status == 303
    assert (len(entries(gateway)), desk.get().texts(".tiles strong")[0]) == (1, "1")


@pytest.mark.parametrize(
    "typed",
    [
        *("AZ CTW4417", "ctw-4417", "CTW 4417 Arizona", "CTW44", "C?W*17", "thackerly"),
        *("Quillfeather, Marisél 3/14/2019", "marisel quillfeather 7", "Corvin Thackerly"),
        *(
            "CTW4417, AZ",
            "LIC/CTW4417",
            "Corvin J Thackerly Jr 35",
            "Quillfeather DOB: March 14 2019",
        ),
        *("Marisel Quillfeather", "Thackerly,Corvin 1984-09-02"),
    ],
)
def test_the_search_box_finds_an_alert_by_whatever_is_typed(gateway, typed):
    gateway.nlets(SAMPLE)
    page = Visitor(gateway).post("/console/inquiry", q=typed)
    assert page.texts(".flags strong")[:2] == [
        "AMBER ALERT IS ACTIVE",
        "ARMED OR WEAPON: READ THE HIT",
    ]
    assert "QUILLFEATHER" in page.texts("pre")[0]


def test_a_search_that_was_not_run_does_not_pass_for_no_record(gateway):
    desk = Visitor(gateway)
    assert "was not searched" in desk.post("/console/inquiry", q="K*").text
    assert "NO RECORD LIC/KRT1" in desk.post("/console/inquiry", q="KRT1").text


def test_the_inbox_shows_text_until_it_is_read(start):
    gateway = start(STAFF)
    long = "Road closed. " * 9000
    for message in (mail(long, to=["NM0010100"]), alert(child(), to=["NM0010100"])):
        caller(gateway, "phoenix").nlets(message)
    desk = signed_in(gateway, "terminal")
    alerted, told = desk.get("/console/inbox").texts("pre")
    assert ("Name: Oda Wrenfield" in alerted, told[:25]) == (True, long[:25])
    for number in desk.get("/console/inbox").root.xpath("//button[@name='read']/@value"):
        desk.post("/console/inbox", read=number)
    assert "Nothing is unread" in desk.get("/console/inbox").text


def test_the_validation_list_is_worked_through(gateway):
    gateway.ncic(entry())
    gateway.restart(NOW + timedelta(days=70))
    desk = Visitor(gateway)
    [row] = desk.get("/console/validation").rows("Records to validate")
    done = desk.post("/console/validation", VLN="I. Orr", **{row["Record"]: "on"})
    assert ("1 record validated" in done.text, done.rows("Records to validate")) == (True, [])


@pytest.mark.both_stores
def test_a_paused_peer_keeps_its_mail_and_the_log_finds_it(start, target):
    nm = target()
    gateway = start(STAFF + peer("nm", receives=["NM"], push_url=nm.url))
    desk = signed_in(gateway, "administrator")
    desk.get("/console/peers"), desk.post("/console/peers", pause="nm")
    for to in ("NM", "AZ"):
        caller(gateway, "phoenix").nlets(mail(to=[to]))
    gateway.restart(NOW + timedelta(minutes=1))
    [row] = [each for each in desk.get("/console/peers").rows("Peers") if each["Name"] == "nm"]
    assert (row["State"], row["Waiting"], nm.seen) == ("Paused", "1", [])
    desk.post("/console/peers", resume="nm")
    eventually(nm.taken)
    queries = "to=NM", "to=nm", "day=2026-04-12", "day=2026-04-11", "day=2026-04-13", "to=%25"
    found = [len(desk.get(f"/console/messages?{q}").rows("Message log")) for q in queries]
    assert found == [1, 1, 2, 0, 0, 0]


def test_a_corrected_plate_does_not_come_back_from_the_remarks(gateway):
    gateway.nlets((ROOT / "samples/valid/aa-prose.xml").read_bytes())
    for change in ({"vehicles-0-plate": "RKD428"}, {"children-0-hair": "red"}):
        Visitor(gateway).submit(f"{page_of(gateway)}/edit", "approve", **change)
        assert set(re.findall("RKD-?(...)", entries(gateway)[0].cap.text)) == {"428"}


def test_what_a_coordinator_empties_is_withdrawn_also_at_the_next_gateway(start):
    here, there = start(), start()
    here.nlets(alert(vehicle(), child(), suspect()))
    emptied = [f"children-0-{key}" for key in ("race", "height", "weight", "hair")]
    emptied += ["suspects-0-name", "suspects-0-born"]
    emptied += [f"vehicles-0-{key}" for key in ("color", "make", "model", "plate", "plate state")]
    desk, edit = Visitor(here), f"{page_of(here)}/edit"
    assert desk.submit(edit, "approve", english="CTW 4417", **dict.fromkeys(emptied)).status == 400
    assert desk.submit(edit, "approve", **dict.fromkeys(emptied)).status == 303
    for each in here.mail("AZ"):
        there.nlets(each.body)
    for gateway in (here, there):
        assert not re.search("Thackerly|CTW|hair|pounds", entries(gateway)[0].cap.text)


def test_a_declined_alert_can_be_approved_as_it_stands(start):
    gateway = start(STAFF + ALL)
    caller(gateway, "phoenix").nlets(alert(child()))
    desk = signed_in(gateway, "coordinator")
    desk.post(f"{page_of(gateway)}/decline")
    desk.submit(f"{page_of(gateway)}/edit", "approve")
    assert len(entries(gateway)) == 1
