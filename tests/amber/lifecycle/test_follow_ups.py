"""What a later text changes in a live alert, as the public sees it. Everyone here is invented."""

import pytest

from tests.support.alert_client import free_text

VEHICLE = "driving a red Ford F-150, Texas plate KRT1100."
ONE = f"AMBER Alert: Lily Barwick, 6, was taken by her father, Derek Barwick, 33, {VEHICLE}"
TWO = (
    "AMBER Alert for Lily Barwick, a 6-year-old girl, and her brother Owen Barwick, a 3-year-old "
    f"boy. They were taken by their father, Derek Barwick, 33, {VEHICLE}"
)


@pytest.fixture
def public_after(desk):
    def send(*texts):
        for text in texts:
            desk.send(free_text(text))
        [summary] = desk.gateway.get("/public/alerts.atom").values("{*}summary")
        return summary

    return send


@pytest.mark.parametrize(
    "text",
    [
        "A girl found at a gas station is not Lily Barwick.",
        "Has Lily Barwick been located? Please advise.",
        "If Lily Barwick is located, cancel and notify this agency.",
        "The alert for Lily Barwick will be canceled once she is found.",
        "The ground search for Lily Barwick has been called off for the night.",
        "Cancel highway signs for the Lily Barwick alert.",
        "Please disregard the previous message's clothing description for Lily Barwick.",
        "Cancel the BOLO on the truck only, plate KRT1100. Child still outstanding.",
        "Reports that Lily Barwick has been found safe are false.",
    ],
)
def test_the_alert_goes_on_while_the_child_is_missing(public_after, text):
    assert "Abducted: Lily Barwick" in public_after(ONE, text)


@pytest.mark.parametrize(
    "text",
    [
        "Owen Barwick has been found safe. Cancel the AMBER Alert for Owen.",
        "CANCEL AMBER ALERT FOR OWEN BARWICK ONLY. ALERT REMAINS IN EFFECT FOR LILY.",
        "The 3-year-old is safe. We continue to look for Lily Barwick.",
    ],
)
def test_a_cancel_for_one_child_leaves_the_other(public_after, text):
    summary = public_after(TWO, text)
    assert "Lily Barwick" in summary
    assert "Owen" not in summary


def test_a_sister_who_is_safe_does_not_turn_an_activation_into_a_cancel(public_after):
    summary = public_after(f"{ONE} Her sister Ana Barwick, 9, was found unharmed.")
    assert "Abducted: Lily Barwick" in summary
    assert "Ana" not in summary


@pytest.mark.parametrize(
    ("text", "shown", "gone"),
    [
        ("UPDATE: Lily Barwick weighs 45 lbs.", "female, 45 pounds", "2 children"),
        ("UPDATE: Derek Barwick weighs 220 lbs.", "male, 220 pounds", "2 children"),
        ("Lily Barwick alert - typo, use tag MWD2075 instead of KRT1100", "MWD2075", "KRT1100"),
        ("UPDATE Lily Barwick: the truck, plate KRT1100, has been ruled out.", "Lily", "KRT1100"),
        ("UPDATE Lily Barwick: Derek Barwick is no longer a suspect.", "Lily", "Derek"),
        ("CORRECTION: the child's name is Lila Barwick, not Lily Barwick.", "Lila", "Lily"),
    ],
)
def test_an_update_in_a_sentence_changes_what_it_says(public_after, text, shown, gone):
    summary = public_after(ONE, text)
    assert shown in summary
    assert gone not in summary


def test_what_is_not_for_public_release_is_for_officers_only(desk, public_after):
    summary = public_after(f"{ONE} NOT FOR PUBLIC RELEASE: he also has a Kia, plate JJX9021.")
    assert "KRT1100" in summary
    assert "JJX9021" not in summary
    assert desk.found("LIC/JJX9021")
