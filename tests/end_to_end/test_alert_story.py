"""An alert's whole life, as each party sees it."""

from datetime import timedelta

import pytest

from tests.support.engine import fields_of
from tests.support.messages import GIF, alert, at, child, envelope, peer, suspect, vehicle
from tests.support.public_feed import STATE, entries, mail, outlets, published, rules, send, target
from tests.support.schemas import assert_valid_cap
from tests.support.servers import NOW

NEIGHBORS = (
    peer("tucson", receives=["AZ0100300"], areas=["04019"])
    + peer("nevada", receives=["NV"])
    + peer("vegas-tv", public=True, areas=["NV"])
    + peer("utah-tv", public=True, areas=["UT"])
)
MAILBOXES = {"arizona": "AZ", "tucson": "AZ0100300", "nevada": "NV"}
LATER = [f"2026-04-12T19:{minute}:00-07:00" for minute in (20, 35, 50)]


def delivered(gateway):
    names = ("arizona", "tucson", "nevada", "radio", "vegas-tv", "utah-tv")
    boxes = {name: mail(gateway, name, MAILBOXES.get(name)) for name in names}
    assert all(len(messages) <= 1 for messages in boxes.values())
    return {name: messages[0] for name, messages in boxes.items() if messages}


def statuses(messages):
    return {each.value("n2-aa:AmberAlertStatusText") for each in messages.values()}


def records(gateway, *codes, plate="CTW4417"):
    hits = gateway.as_peer("phoenix").ncic(f"1N01HEADER.QV.AZ0072300.LIC/{plate}").text
    # What follows a record may cite the next one's NIC, so the first of each field counts.
    each = (dict(reversed(fields_of(f"MKE/{hit}"))) for hit in hits.split("MKE/")[1:])
    return sorted(tuple(fields[code] for code in codes) for fields in each)


@pytest.mark.both_stores
def test_two_children_and_a_car_from_activate_through_update_to_cancel(start):
    gateway = start(STATE + NEIGHBORS)
    place = "Ocotillo Park, Phoenix, AZ"
    people = (
        child(place=place, photo=GIF, medical="asthma"),
        child("Pia Wrenfield", "2019-01-02", place=place),
        suspect(ssn="527-41-8836"),
    )

    reply = send(gateway, alert(target(county="Pima", postal="AZ"), vehicle(), *people))
    nics = reply.values("gw:Result/j:PersonNCICIdentification")
    assert records(gateway, "NAM", "MNP", "NIC") == [
        ("WRENFIELD,ODA", "AA", nics[0]),
        ("WRENFIELD,PIA", "AA", nics[1]),
    ]
    copies = delivered(gateway)
    assert (set(copies), statuses(copies)) == ({"arizona", "tucson", "radio"}, {"Activate"})
    assert copies["tucson"].values("j:PersonNCICIdentification") == nics
    assert copies["radio"].values("nc:PersonAgeDescriptionText") == ["10", "7", "41"]
    for private in (*nics, "asthma", "527-41-8836", "2015-06-07"):
        assert private in copies["arizona"].text
        assert private not in copies["radio"].text
    [first] = entries(gateway)
    assert (first.all("msgType"), first.references, first.geocodes) == (["Alert"], [], ["004019"])
    for words in ("Oda Wrenfield", "Pia Wrenfield", "CTW4417"):
        assert words in first.named("CMAMlongtext")[0]

    # The plate was misread, and the car has been seen in Nevada.
    moved = (target(postal="NV"), vehicle("CTW4471"), *people)
    second = published(gateway, alert(*moved, status="Update", issued=LATER[0], to=["NV"]))
    assert records(gateway, "NIC") == []
    assert records(gateway, "NIC", "MNP", plate="CTW4471") == sorted((nic, "AA") for nic in nics)
    copies = delivered(gateway)
    everyone = {"arizona", "tucson", "radio", "nevada", "vegas-tv"}
    assert (set(copies), statuses(copies)) == (everyone, {"Update"})
    assert all("CTW4471" in each.text for each in copies.values())
    assert (second.all("msgType"), second.references) == (["Update"], [first.reference])
    assert second.geocodes == ["032000"]
    assert "CTW4471" in second.named("CMAMtext")[0]
    assert gateway.get(second.photo_paths[0]).status == 200

    last = published(gateway, alert(status="Cancel", issued=LATER[1]))
    assert records(gateway, "NIC", "MNP", plate="CTW4471") == sorted((nic, "CA") for nic in nics)
    copies = delivered(gateway)
    assert (set(copies), statuses(copies)) == (everyone, {"Cancel"})
    assert {each.value("n2-aa:AmberAlertID") for each in copies.values()} == {"26-0412"}
    assert last.all("msgType") == ["Cancel"]
    assert last.references == [first.reference, second.reference]
    assert last.all("expires") == last.all("sent")
    for path in (first.cap_path, second.cap_path, second.page_path, *second.photo_paths):
        assert gateway.get(path).status == 410
    for text in outlets(gateway).values():
        assert "Wrenfield" not in text
        assert "CTW44" not in text

    for entry in (first, second, last):
        assert_valid_cap(entry.cap.body)
    assert len({entry.id for entry in (first, second, last)}) == 3
    gateway.restart(now=NOW + timedelta(hours=25))
    assert entries(gateway) == []


def test_a_cancel_that_describes_the_child_shows_the_public_nothing(state):
    send(state, alert(vehicle(), child()))
    mail(state, "radio")
    send(state, alert(vehicle(), child(), status="Cancel", issued=LATER[0]))
    shown = outlets(state)
    assert ">Cancel<" in shown["broadcaster"]
    assert [name for name, text in shown.items() if "Wrenfield" in text] == []


def test_a_broadcaster_who_never_had_the_alert_gets_no_cancel(start):
    gateway = start(STATE + NEIGHBORS)
    send(gateway, alert(target(county="Yuma"), child()))
    delivered(gateway)
    send(gateway, alert(target(postal="NV"), status="Cancel", issued=LATER[0]))
    assert set(delivered(gateway)) == {"arizona", "radio"}


def test_an_address_that_had_no_route_at_first_gets_the_cancel(state):
    assert "switch.undeliverable" in rules(send(state, alert(child(), to=["AZ", "NV"])))
    state.config.write_text(STATE + NEIGHBORS)
    state.reload()
    send(state, alert(status="Cancel", issued=LATER[0]))
    assert mail(state, "nevada", "NV")[-1].value("n2-aa:AmberAlertStatusText") == "Cancel"


def test_every_version_goes_to_the_mailbox_that_had_the_first(start):
    gateway = start(STATE + peer("tucson", receives=["AZ0100300", "AZ"]))
    send(gateway, alert(child(), to=["AZ0100300"]))
    send(gateway, alert(status="Cancel", issued=LATER[0], to=["AZ"]))
    copies = mail(gateway, "tucson", "AZ0100300")
    assert [each.value("n2-aa:AmberAlertStatusText") for each in copies] == ["Activate", "Cancel"]
    assert mail(gateway, "tucson", "AZ") == []


def test_a_cancel_reaches_every_state_behind_the_upstream_switch(start):
    gateway = start(STATE.replace("\n", '\nupstream = "nlets"\n', 1) + peer("nlets"))
    send(gateway, alert(child(), to=["TX"]))
    send(gateway, alert(child(), to=["TX", "CO"]))
    send(gateway, alert(status="Cancel", issued=LATER[0], to=["TX"]))
    copies = [each for each in mail(gateway, "nlets") if each.value("n2-aa:AmberAlertID")]
    addressed = [each.values("nh2:DestinationORIID") for each in copies]
    assert addressed == [["TX"], ["CO"], ["TX", "CO"]]


def test_a_repeat_and_a_late_copy_publish_nothing(state):
    activation = alert(vehicle(), child())
    send(state, activation)
    update = published(state, alert(vehicle("CTW4471"), child(), status="Update", issued=LATER[1]))
    late = alert(vehicle("OLD1234"), child(), status="Update", issued=LATER[0])
    assert [published(state, each).reference for each in (activation, late)] == [
        update.reference
    ] * 2
    assert len(mail(state, "radio")) == 2


def test_a_reactivation_starts_a_new_chain(state):
    send(state, alert(child()))
    send(state, alert(status="Cancel", issued=LATER[0]))
    again = published(state, alert(child(), issued=LATER[1]))
    assert (again.all("msgType"), again.references) == (["Alert"], [])
    assert published(state, alert(status="Cancel", issued=LATER[2])).references == [again.reference]


def free_text(banner):
    lines = (banner, "VICTIM: WRENFIELD, ODA", "DATE OF BIRTH: 20150607", "SEX: F")
    return envelope("AA", at("n2:MailMessageText", "\n".join(lines)))


@pytest.mark.parametrize(
    "messages",
    [
        [alert(target(postal="AZ"), child(), status="Test")],
        [alert(child(), status="Test"), alert(child(), status="Update", issued=LATER[0])],
        [free_text("***** TEST AMBER ALERT *****")],
        [alert(child(), status="Pending review")],
        [alert(status="Cancel", issued=LATER[0]), alert(child())],
        [envelope("AA", at("n2:MailMessageText", "Girl taken in Mesa, SSN 527-41-8836"))],
    ],
    ids=["test", "update of a test", "test banner", "unknown", "cancel first", "unreadable"],
)
def test_what_is_no_live_alert_reaches_agencies_but_never_the_public(start, messages):
    gateway = start(STATE + peer("tv", public=True, receives=["AZ"]))
    for message in messages:
        send(gateway, message)
    assert mail(gateway, "arizona", "AZ")
    assert (mail(gateway, "radio"), mail(gateway, "tv", "AZ"), entries(gateway)) == ([], [], [])


def test_a_free_text_alert_reaches_the_broadcasters_of_the_state_it_is_sent_to(start):
    gateway = start(STATE + NEIGHBORS)
    assert published(gateway, free_text("***** AMBER ALERT *****")).geocodes == ["004000"]
    assert set(delivered(gateway)) == {"arizona", "radio"}
