"""What the public is told of an alert that was read from a text."""

import pytest

from tests.support.alert_client import Desk, free_text
from tests.support.messages import alert, child, vehicle
from tests.support.public_feed import entries

STORY = "An AMBER Alert has been issued for Oda Wrenfield, a 10-year-old girl, last seen in Mesa. "


def short_text(gateway, message):
    Desk(gateway).send(message)
    [entry] = entries(gateway)
    text = entry.named("CMAMtext")[0]
    assert len(text) <= 90
    return text


@pytest.mark.parametrize(
    "message",
    [
        free_text(f"{STORY}She was taken in a black vehicle."),
        free_text(f"{STORY}She was taken in a black Kia Rio with a partial plate of 7HT."),
        alert(vehicle("", color="Black", make="Kia", model="Rio"), child()),
    ],
    ids=["no make", "partial plate", "elements"],
)
def test_without_a_plate_the_short_text_leads_with_the_child(gateway, message):
    assert "oda wrenfield" in short_text(gateway, message).lower().partition("black")[0]


def test_with_a_plate_the_short_text_leads_with_it(gateway):
    message = free_text(f"{STORY}She was taken in a black Kia Rio with Arizona plate BRK2291.")
    assert "BRK2291" in short_text(gateway, message).partition("Wrenfield")[0]


@pytest.mark.parametrize(
    ("words", "telltale"),
    [
        ("see attached flyer for details", "flyer"),
        ("WITHHELD PENDING NOTIFICATION OF FAMILY", "notification"),
        ("taken from the school parking lot around noon", "parking"),
    ],
)
@pytest.mark.parametrize("label", ["CHILD", "VICTIM NAME"])
def test_words_that_were_not_understood_are_no_public_name(gateway, label, words, telltale):
    Desk(gateway).send(free_text(f"AMBER ALERT\n{label}: {words}\nAGE: 7\nSEX: F\nHAIR: BROWN"))
    public = [gateway.get("/public/alerts.atom").text]
    for entry in entries(gateway):
        public += [entry.cap.text, gateway.get(entry.page_path).text]
    assert telltale not in " ".join(public).lower()
