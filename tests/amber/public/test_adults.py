"""An alert whose missing persons are all 18 or over is no AMBER alert."""

import re

import pytest
from lxml import html

from tests.support.alert_client import Desk, free_text
from tests.support.messages import alert, child
from tests.support.public_feed import entries

SILVER = (
    "A Silver Alert has been issued for Hester Marlowe, an 85-year-old white woman with dementia. "
    "She was last seen in Mesa driving a tan Buick LeSabre with Arizona plate HTM5530."
)
ADULTS = {
    "silver": free_text(SILVER),
    "ashanti": free_text(
        "ASHANTI ALERT: Police are searching for Hester Marlowe, 24, a Black woman who is "
        "believed to have been abducted in Mesa by Bram Vey, 41."
    ),
    "called amber": free_text("AMBER ALERT\nVICTIM: MARLOWE, HESTER\nAGE: 85\nSEX: F"),
    "elements": alert(child("Hester Marlowe", "1941-02-03")),
    "eighteen": alert(child("Hester Marlowe", "2008-04-01")),
}
OF_A_CHILD = re.compile(r"amber|abducted child|child abduct", re.IGNORECASE)


def words_of(page):
    return " ".join(html.fromstring(page.body).itertext())


@pytest.mark.parametrize("kind", ADULTS)
def test_an_adult_is_a_missing_and_endangered_person(gateway, kind):
    Desk(gateway).filed(ADULTS[kind]).has(MNP="MP", SEX="F")

    [entry] = entries(gateway)
    assert set(entry.all("eventCode/cap:value")) == {"MEP"}
    feed, poster = gateway.get("/public/alerts.atom"), gateway.get(entry.page_path)
    for text in (feed.text, entry.cap.text, words_of(poster)):
        assert "marlowe" in text.lower()
        assert OF_A_CHILD.findall(text) == []


def test_neither_a_live_hit_nor_the_public_cancel_says_amber(gateway):
    desk = Desk(gateway)
    [nic] = desk.send(ADULTS["silver"]).nics
    assert desk.found("LIC/HTM5530") == [nic]
    assert "AMBER" not in desk.record(nic).text
    [entry] = entries(gateway)

    desk.send(free_text("The Silver Alert is canceled. Hester Marlowe has been found safe."))

    [cancel] = entries(gateway)
    assert (cancel.all("msgType"), set(cancel.all("eventCode/cap:value"))) == (["Cancel"], {"MEP"})
    desk.record(nic).has(MNP="MP")
    ended = gateway.get(entry.page_path)
    assert ended.status == 410
    for text in (words_of(ended), cancel.cap.text, gateway.get("/public/alerts.atom").text):
        assert "Marlowe" not in text
        assert OF_A_CHILD.findall(text) == []


@pytest.mark.parametrize(
    "people",
    [[child(born="2008-05-01")], [child(), child("Hester Marlowe", "1941-02-03")]],
    ids=["seventeen", "a child beside an adult"],
)
def test_one_minor_makes_it_an_amber_alert(gateway, people):
    desk = Desk(gateway)
    desk.record(desk.send(alert(*people)).nics[0]).has(NAM="WRENFIELD,ODA", MNP="AA")
    [entry] = entries(gateway)
    assert set(entry.all("eventCode/cap:value")) == {"CAE"}
    assert "AMBER" in entry.named("CMAMtext")[0]
