"""Updates, cancels, repeats and reordering."""

from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gateway.amber import status
from tests.support.alert_client import ODA, OTHER, minute
from tests.support.messages import SENDER, alert, child, entry, suspect, vehicle

HERS = "NAM/WRENFIELD,ODA.OCA/26-0412"
ONLY_A_NAME = dict.fromkeys(("born", "seen", "sex", "race", "eyes", "hair", "height", "weight"), "")


def update(*parts, at=10, **more):
    return alert(*parts, status="Update", issued=minute(at), **more)


def cancel(*parts, at=30, **more):
    return alert(*parts, status="Cancel", issued=minute(at), **more)


SPELLINGS = {
    "activate": "|Activate|ACTIVE|New|re-activate|Activate - not a test|Active until cancelled",
    "update": "Update|UPDATED|Update #2|Amended|Update - child found|Update - closed road",
    "cancel": "Cancel|cancelled|Canceled|CANCELLATION|De-activate|Child recovered|All clear|"
    "Cancel - suspect in custody|Cancelled at the request of Mesa PD|Closed|"
    "Arizona AMBER Alert cancellation|Cancel - found at the county training center",
    "unknown": "Foo|Pending|Do not cancel|Cancel?|Cancel (pending)|Cancel vehicle|Vehicle located|"
    "Cancel - vehicle only|Not found|Not active|Cancel request|One child recovered",
}


def test_statuses_in_the_spellings_that_people_use():
    for action, spellings in SPELLINGS.items():
        for text in spellings.split("|"):
            assert (status.read(text).action, status.read(text).test) == (action, False), text
    for text in ("Test", "Monthly test", "EXERCISE", "Cancel test", "Test - update"):
        assert status.read(text).test, text


@pytest.mark.both_stores
def test_a_resend_gets_the_same_answer_and_no_second_broadcast(desk):
    first = desk.send(alert(vehicle(), child()))
    again = desk.send(alert(vehicle(), child(), control="ANOTHER001"))
    assert (again.text, again.nics) == (first.text, first.nics)
    assert len(desk.gateway.mail("AZ")) == 1


@pytest.mark.both_stores
def test_an_update_is_the_transactions_of_its_differences(desk):
    [nic] = desk.send(alert(vehicle(), child(weight="", eyes="dark"), suspect())).nics
    cars = vehicle(), vehicle("BRK2291", make="Ford", model="F-150")
    answer = desk.send(update(*cars, child(), suspect(eyes="blue")))
    assert answer.keys == ["MM", "EMN", "MMP"]
    hit = desk.record(nic)
    hit.has(WGT="070", EYE="BRO", PEY="BLU", MIS="")
    assert hit.all("LIC") == ["CTW4417", "BRK2291"]
    assert desk.send(update(*cars, child(), suspect(eyes="blue"), at=11)).keys == []


def test_an_update_completes_an_incomplete_record(desk):
    [nic] = desk.send(alert(child("", born="", weight=""))).nics
    assert "alert.incomplete" not in desk.send(update(child())).rules
    assert desk.found(ODA) == [nic]
    assert "INCOMPLETE" not in desk.record(nic).text


def test_an_update_does_not_undo_what_was_entered_by_hand(desk):
    [nic] = desk.send(alert(vehicle(), child(clothing="red coat"))).nics
    desk.by_hand("MM", f"{HERS}.HAI/BLN.WGT/075.LIC/CTW4471.MIS/WEARING: RED COAT; SEE DET VEY")
    desk.by_hand("EMN", f"{HERS}.SMT/SC CHIN")
    desk.send(update(vehicle(state="NM"), child(weight="80", eyes="Hazel", clothing="blue coat")))
    hit = desk.record(nic)
    hit.has(HAI="BLN", WGT="075", EYE="HAZ", SMT="SC CHIN", MIS="WEARING: BLUE COAT; SEE DET VEY")
    assert hit.all("LIC") == ["CTW4471"]


def test_a_corrected_plate_replaces_the_wrong_one_in_a_set_completed_by_hand(desk):
    [nic] = desk.send(alert(vehicle(), child())).nics
    desk.by_hand("MM", f"{HERS}.LIY/2026.LIT/PC")
    desk.send(update(vehicle("CTW4471"), child()))
    assert (desk.found("LIC/CTW4417"), desk.found("LIC/CTW4471")) == ([], [nic])
    desk.record(nic).has(LIC="CTW4471", LIY="2026", LIT="PC")


@pytest.mark.parametrize("id", ["26-0412", ""])
@pytest.mark.parametrize(
    ("before", "after", "name", "born"),
    [
        (child(), child("Oda Renfeld"), "RENFELD,ODA", "20150607"),
        (child(), child("Isolde Wrenfield"), "WRENFIELD,ISOLDE", "20150607"),
        (child(), child(born="2014-07-06"), "WRENFIELD,ODA", "20140706"),
    ],
    ids=["surname", "given name", "birth date"],
)
def test_a_corrected_child_keeps_her_record(desk, id, before, after, name, born):
    brother = [child("Bram Marlowick", "2019-01-30")] if id else []
    first = desk.send(alert(before, *brother, id=id))
    assert desk.send(update(after, *brother, id=id)).nics == first.nics
    hit = desk.record(first.nics[0])
    assert (hit["NAM"], hit.all("DOB"), hit["MNP"]) == (name, [born], "AA")


def test_a_suspect_is_corrected_or_withdrawn(desk):
    [nic] = desk.send(alert(child(), suspect(caution="armed"))).nics
    assert "MMP" in desk.send(update(child(), suspect("Corwin Thackerly"))).keys
    assert desk.record(nic).all("PIN") == ["THACKERLY,CORWIN"]
    desk.send(update(child(), at=11))
    desk.record(nic).has(PIN=None, MIS="")


def test_a_child_is_added_to_an_alert_or_dropped_from_it(desk):
    brother = child("Bram Wrenfield", "2019-01-30")
    [oda] = desk.send(alert(child())).nics
    bram, still = desk.send(update(brother, child())).nics
    assert still == oda
    assert desk.send(update(brother, at=11)).nics == [bram]
    assert [desk.record(nic)["MNP"] for nic in (oda, bram)] == ["CA", "AA"]
    assert desk.send(update(brother, child(), at=12)).nics == [bram, oda]
    desk.record(oda).has(MNP="AA")


@pytest.mark.parametrize("named", ["", child("Bram Wrenfield", **ONLY_A_NAME)], ids=["none", "one"])
@pytest.mark.parametrize("order", [1, -1])
def test_an_abridged_update_only_adds_in_either_order(desk, named, order):
    whole = alert(vehicle(""), child(), child("Bram Wrenfield", "2019-01-30"), suspect())
    for message in [whole, update(vehicle(color="", make="", model=""), named)][::order]:
        desk.send(message)
    nics = desk.found("LIC/CTW4417")
    assert len(nics) == 2
    for hit in map(desk.record, nics):
        hit.has(MNP="AA", HGT="405", VMA="TOYT", PIN="THACKERLY,CORVIN")


def test_an_older_version_never_overwrites_a_newer_one(desk):
    [nic] = desk.send(update(vehicle("NEW1111"), child(), at=20)).nics
    for late in (update(vehicle("OLD2222"), child()), alert(vehicle("OLD3333"), child())):
        assert desk.send(late).step == "superseded"
    assert desk.record(nic).all("LIC") == ["NEW1111"]
    assert len(desk.gateway.mail("AZ")) == 1


@pytest.mark.parametrize(
    ("born", "left_as"), [("2015-06-07", "CA"), ("2001-01-01", "MP"), ("", "MP")]
)
def test_a_cancel_does_not_find_the_child(desk, born, left_as):
    [nic] = desk.send(alert(child(born=born))).nics
    assert desk.send(cancel()).step == "canceled"
    desk.record(nic).has(MNP=left_as)
    assert "AMBER ALERT IS ACTIVE" not in desk.record(nic).text


def test_a_cancel_that_comes_first_leaves_a_record_but_no_alert(desk):
    assert "alert.unknown-alert" in desk.send(cancel()).rules
    desk.filed(alert(child())).has(MNP="CA")
    assert [m.value("n2-aa:AmberAlertStatusText") for m in desk.gateway.mail("AZ")] == ["Cancel"]


def test_a_later_activation_starts_the_alert_again(desk):
    [nic] = desk.send(alert(vehicle(), child())).nics
    desk.send(cancel())
    desk.send(alert(vehicle("CTW4471"), child(weight="75"), issued=minute(40)))
    assert desk.send(cancel(at=31)).step == "superseded"
    desk.record(nic).has(MNP="AA", WGT="075", LIC="CTW4471")


def test_only_the_sender_can_change_its_alert(desk):
    [nic] = desk.send(alert(child())).nics
    desk.send(update(child(weight="99"), sender=OTHER))
    desk.send(cancel(child(), sender=OTHER))
    desk.record(nic).has(MNP="AA", WGT="070")


def test_the_flag_stays_while_another_alert_is_live(desk):
    [nic] = desk.send(alert(child())).nics
    assert desk.send(alert(child(), id="26-0413")).nics == [nic]
    desk.send(cancel())
    desk.record(nic).has(MNP="AA")


def test_an_unknown_status_is_relayed_and_cancels_nothing(desk):
    [nic] = desk.send(alert(child())).nics
    assert "alert.unknown-status" in desk.send(alert(status="Standby", issued=minute(9))).rules
    desk.record(nic).has(MNP="AA")
    assert len(desk.gateway.mail("AZ")) == 2


def test_a_test_and_what_follows_it_stay_in_the_test_file(desk):
    real = desk.enter(entry())
    [nic] = desk.send(alert(vehicle(), child(), status="Test")).nics
    desk.send(update(vehicle("CTW4471"), child()))
    assert (desk.found("LIC/CTW4471"), desk.found("LIC/CTW4471", "TN01")) == ([], [nic])
    desk.record(real).has(MNP="MP")
    assert "<entry" not in desk.gateway.get("/public/alerts.atom").text
    assert desk.send(alert(child(), issued=minute(20))).nics == [real]


def test_alerts_without_an_id_are_known_by_their_children(desk):
    children = child(), child(born="2011-11-23"), child("Bram Marlowick")
    nics = [desk.send(alert(each, id="")).nics[0] for each in children]
    desk.send(cancel(child(), id=""))
    assert [desk.record(nic)["MNP"] for nic in nics] == ["CA", "AA", "AA"]


@pytest.mark.parametrize(("key", "rest"), [("CM", ""), ("XM", ""), ("LM", ".R-1.DETN")])
def test_a_record_removed_under_a_live_alert_is_reported_and_not_entered_again(desk, key, rest):
    [nic] = desk.send(alert(child())).nics
    desk.by_hand(key, f"{HERS}.20260412{rest}", OTHER if key == "LM" else SENDER)
    assert any(nic in notice and "26-0412" in notice for notice in desk.gateway.notices(SENDER))
    assert "alert.removed-record" in desk.send(update(vehicle(), child())).rules
    assert desk.send(cancel()).step == "canceled"
    assert desk.found(ODA) == []


def test_a_child_who_was_found_and_is_taken_again_gets_a_new_record(desk):
    [old] = desk.send(alert(child(), id="")).nics
    desk.by_hand("CM", f"NIC/{old}.OCA/{desk.record(old)['OCA']}.20260412")
    desk.gateway.restart(now=desk.gateway.clock.now().replace(month=6))
    seen = "2026-06-10T12:00:00Z"
    desk.filed(alert(child(seen=seen), id="", issued=seen)).has(MNP="AA", DLC="20260610")


_senders = count(1)


@settings(max_examples=60)
@given(
    order=st.lists(st.integers(0, 4), min_size=2, max_size=8),
    id=st.sampled_from(["26-0412", ""]),
    dated=st.booleans(),
    born=st.sampled_from(["2015-06-07", ""]),
)
def test_no_order_or_repetition_duplicates_a_record_or_revives_an_alert(
    busy_desk, order, id, dated, born
):
    number = next(_senders)
    surname = "Wren" + "".join("bcdfgklmps"[int(digit)] + "a" for digit in str(number))
    oda, ida = child(f"Oda {surname}", born), child(f"Isolde {surname}", born)
    versions = [
        ("Activate", vehicle(f"A{number}X"), oda, ida),
        ("Update", vehicle(f"B{number}X"), ida, oda, suspect()),
        ("Update", vehicle(f"C{number}X"), child(f"Oda {surname}", **ONLY_A_NAME)),
        ("Update", vehicle(f"D{number}X"), oda, ida),
        ("Cancel", "" if id else oda),
    ]
    sender, nics, is_canceled = f"AZ{number:05}00", set(), False
    for index in order:
        said, *parts = versions[index]
        issued = minute(index) if dated else ""
        answer = busy_desk.send(alert(*parts, id=id, status=said, issued=issued, sender=sender))
        nics.update(answer.nics)
        is_canceled = is_canceled or said == "Cancel"
    hits = [busy_desk.record(nic) for nic in nics]
    assert len({hit["NAM"] for hit in hits}) == len(hits)
    assert hits or set(order) == {4}
    for hit in hits:
        assert (hit["MNP"] == "AA") is not is_canceled
        assert ("AMBER ALERT IS ACTIVE" in hit.text) is not is_canceled
