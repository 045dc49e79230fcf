"""Cancels and updates as people write them end, or take away, only what they mean to."""

from itertools import count

import pytest

from tests.support.alert_client import OTHER, free_text
from tests.support.console_client import Visitor
from tests.support.messages import SENDER
from tests.support.paths import ROOT
from tests.support.public_feed import entries

ODAS_ALERT = (
    "Mesa police have issued an AMBER Alert for Oda Wrenfield, a 10-year-old white girl. "
    "She was abducted by Bram Vey, 41, who drives a green Kia Rio with Arizona plate BRK2291. "
    "The case number is 26-7731."
)
TAMS_ALERT = (
    "Mesa police have issued an AMBER Alert for Tam Kelder, a 4-year-old white boy. "
    "He was taken in a red Ford Focus with Arizona plate HTM5530."
)
SISTERS = (
    "An AMBER Alert has been issued for two sisters, Oda Wrenfield, 10, and Pia Wrenfield, 6. "
    "They were abducted in Mesa by Bram Vey, 41."
)
UNMATCHED = "Cancels that ended nothing"
_numbers = count()


class Agency:
    """A sender with two live alerts. Its surnames are its own, so that records stay apart."""

    def __init__(self, desk):
        number = next(_numbers)
        self.desk, self.ori = desk, f"AZ002{number:02}00"
        self.ending = "".join("bdfglmnprt"[int(digit)] + "a" for digit in f"{number:02}")
        [self.oda], [self.tam] = self.send(ODAS_ALERT).nics, self.send(TAMS_ALERT).nics

    def send(self, text):
        for surname in ("Wrenfield", "Kelder"):
            own = surname[:3] + self.ending
            text = text.replace(surname, own).replace(surname.upper(), own.upper())
        return self.desk.send(free_text(text, sender=self.ori))

    def live(self):
        nics = {"Oda": self.oda, "Tam": self.tam}
        return [name for name, nic in nics.items() if self.desk.record(nic)["MNP"] == "AA"]


@pytest.fixture
def agency(busy_desk):
    return Agency(busy_desk)


def live_entries(gateway):
    return [each for each in entries(gateway) if each.all("msgType") != ["Cancel"]]


def public_texts(gateway):
    """The feed, and the CAP message and poster of the only alert."""
    [entry] = entries(gateway)
    feed, poster = gateway.get("/public/alerts.atom"), gateway.get(entry.page_path)
    return feed.text, entry.cap.text, poster.text


@pytest.mark.parametrize(
    "text",
    [
        "Mesa police are canceling the AMBER Alert for Oda Wrenfield.",
        "The AMBER Alert for Oda Wrenfield has been called off.",
        "ODA WRENFIELD HAS BEEN LOCATED. THANKS TO ALL AGENCIES.",
        "CANX AMBER ALERT RE WRENFIELD, ODA",
        "Please disregard the AMBER Alert for Oda Wrenfield.",
        "The AMBER Alert for Oda Wrenfield is no longer active.",
        "UPDATE: Oda Wrenfield, 10, was found safe in Tucson, and Bram Vey is in custody.",
        "Good news: Oda has been found safe.",
        "CANCEL AMBER ALERT. GRN KIA RIO AZ LIC BRK2291.",
        "The AMBER Alert in case number 26-7731 is cancelled.",
        "The 10-year-old girl has been found safe. The AMBER Alert is over.",
    ],
)
def test_good_news_ends_the_alert_that_it_fits_and_no_other(agency, text):
    answer = agency.send(text)
    assert (answer.step, agency.live()) == ("canceled", ["Tam"])
    agency.desk.record(agency.oda).has(MNP="MP")  # CA needs a birth date.


@pytest.mark.parametrize(
    "text",
    [
        "Oda Wrenfield has NOT been found.",
        "Oda Wrenfield hasn't been located yet.",
        "AMBER ALERT UPDATE: VEHICLE LOCATED. ODA WRENFIELD IS STILL MISSING.",
        "The green Kia Rio with plate BRK2291 has been located.",
        "Bram Vey has been found and arrested. Oda Wrenfield was not with him.",
        "Do not cancel the AMBER Alert for Oda Wrenfield.",
        "The AMBER Alert for Oda Wrenfield has not been canceled.",
        "If Oda Wrenfield is located, call Mesa police.",
        "The AMBER Alert will be canceled when Oda Wrenfield is found.",
        "Reports that Oda Wrenfield has been found are false.",
    ],
)
def test_what_only_sounds_like_good_news_ends_nothing(agency, text):
    assert agency.send(text).step != "canceled"
    assert agency.live() == ["Oda", "Tam"]


@pytest.mark.parametrize(
    "text",
    [
        "The AMBER Alert for Ines Marlowe has been canceled. She is safe.",
        "The AMBER Alert has been canceled.",
        "The 15-year-old girl has been found safe.",
        "Cancel the AMBER Alert for Ines Marlowe, who was in the Kia with plate BRK2291.",
    ],
    ids=["another name", "no detail", "another age", "contradicted"],
)
def test_a_cancel_that_fits_none_ends_nothing_and_lists_the_live_alerts(agency, text):
    answer = agency.send(text)
    assert (answer.nics, agency.live()) == ([], ["Oda", "Tam"])
    assert "NO LIVE ALERT WAS ENDED" in answer.text.splitlines()[0]
    assert {"ODA", "TAM"} <= set(answer.text.upper().replace(",", " ").split())


@pytest.mark.both_stores
def test_a_cancel_that_fits_several_is_left_to_a_person(desk):
    for name, sender in (
        ("Ines Marlowe", OTHER),
        ("Oda Wrenfield", SENDER),
        ("Pia Kelder", SENDER),
    ):
        text = f"An AMBER Alert has been issued for {name}, a 10-year-old girl from Mesa."
        desk.send(free_text(text, sender=sender))
    visitor = Visitor(desk.gateway)
    assert visitor.get().rows(UNMATCHED) == []

    answer = desk.send(free_text("The 10-year-old girl has been found safe."))

    assert len(live_entries(desk.gateway)) == 3
    [row] = visitor.get().rows(UNMATCHED)
    for listing in (answer.text.upper(), " ".join(row.values())):
        assert "WRENFIELD" in listing
        assert "KELDER" in listing
        assert "MARLOWE" not in listing


def test_the_console_shows_a_cancel_that_fits_none_until_the_alert_is_ended(desk):
    desk.send(free_text(ODAS_ALERT))
    desk.send(free_text("The AMBER Alert for Ines Marlowe has been canceled."))
    [row] = Visitor(desk.gateway).get().rows(UNMATCHED)
    assert "WRENFIELD" in " ".join(row.values())
    assert len(live_entries(desk.gateway)) == 1

    desk.send(free_text("The AMBER Alert for Oda Wrenfield has been canceled."))
    assert Visitor(desk.gateway).get().rows(UNMATCHED) == []


def test_good_news_opens_no_alert_and_ends_no_other_senders(desk):
    [nic] = desk.send(free_text(ODAS_ALERT, sender=OTHER)).nics
    for name in ("Oda Wrenfield", "Ines Marlowe"):
        answer = desk.send(free_text(f"AMBER Alert: {name}, a 10-year-old girl, was found safe."))
        assert answer.keys == []
    desk.record(nic).has(MNP="AA")
    assert len(live_entries(desk.gateway)) == 1


@pytest.mark.parametrize(
    "text",
    [
        "Pia Wrenfield has been found safe. Oda Wrenfield is still missing.",
        "UPDATE: Pia was located in Tucson. The AMBER Alert remains active for Oda.",
        "Pia Wrenfield has been found safe.",
    ],
)
def test_a_found_sister_leaves_the_public_routes_and_the_other_stays(desk, text):
    oda, pia = desk.send(free_text(SISTERS)).nics
    assert all("Pia" in each for each in public_texts(desk.gateway))

    desk.send(free_text(text))

    for each in public_texts(desk.gateway):
        assert "Oda Wrenfield" in each
        assert "Pia" not in each
    desk.record(oda).has(NAM="WRENFIELD,ODA", MNP="AA")
    desk.record(pia).has(NAM="WRENFIELD,PIA", MNP="MP")

    desk.send(free_text("Oda Wrenfield has been found safe."))
    assert live_entries(desk.gateway) == []


@pytest.mark.parametrize(
    "text",
    [
        "CORRECTION to the AMBER Alert for Oda Wrenfield: the plate is BRK2219, not BRK2291.",
        "AMBER Alert update for Oda Wrenfield. The correct license plate is Arizona BRK2219.",
        "AMBER ALERT CORRECTION: GRN KIA RIO, CORRECT LIC IS AZ BRK2219. DISREGARD BRK2291.",
    ],
)
def test_a_corrected_plate_replaces_the_wrong_one(desk, text):
    [nic] = desk.send(free_text(ODAS_ALERT)).nics

    assert desk.send(free_text(text)).step == "updated"

    assert (desk.found("LIC/BRK2291"), desk.found("LIC/BRK2219")) == ([], [nic])
    desk.record(nic).has(MNP="AA", LIS="AZ", VCO="GRN", SEX="F")
    for each in public_texts(desk.gateway):
        assert "BRK2219" in each
        assert "BRK2291" not in each


def test_an_update_without_the_photo_leaves_it_public(desk):
    def photo_after(sample):
        desk.send((ROOT / "samples" / "valid" / sample).read_bytes())
        [entry] = entries(desk.gateway)
        [path] = entry.photo_paths
        assert path in desk.gateway.get(entry.page_path).text
        return desk.gateway.get(path).body

    first = photo_after("aa-standardized.xml")
    assert first.startswith(b"\x89PNG")
    assert photo_after("aa-update.xml") == first
    assert all("gray" in each.lower() for each in public_texts(desk.gateway))
