"""The reply's first line, which may be all that a terminal shows, tells what did not happen."""

import pytest

from tests.support.alert_client import free_text
from tests.support.messages import alert, child
from tests.support.public_feed import entries

STORY = "Mesa police have issued an AMBER Alert for Oda Wrenfield, a 10-year-old white girl."


def first_line(answer):
    return answer.text.splitlines()[0]


@pytest.mark.parametrize("message", [alert(child()), free_text(STORY)], ids=["elements", "prose"])
def test_an_alert_that_is_filed_and_published_says_neither(desk, message):
    answer = desk.send(message)
    assert (len(answer.nics), len(entries(desk.gateway))) == (1, 1)
    assert "NO RECORD" not in first_line(answer)
    assert "NOT PUBLISHED" not in first_line(answer)


def test_a_text_that_was_not_understood_says_both_and_is_relayed(desk):
    answer = desk.send(free_text("AMBER ALERT. DETAILS TO FOLLOW BY TELEPHONE."))
    assert (answer.nics, entries(desk.gateway)) == ([], [])
    assert "NO RECORD" in first_line(answer)
    assert "NOT PUBLISHED" in first_line(answer)
    assert len(desk.gateway.mail("AZ")) == 1


def test_a_plate_alone_has_no_record_until_the_child_is_named(desk):
    car = "green Kia Rio with Arizona plate BRK2291"
    answer = desk.send(free_text(f"AMBER Alert: look for a {car}."))
    assert "NO RECORD" in first_line(answer)
    assert ("NOT PUBLISHED" in first_line(answer)) == (entries(desk.gateway) == [])

    answer = desk.send(free_text(f"{STORY} She was taken in a {car}."))
    assert "NO RECORD" not in first_line(answer)
    assert "NOT PUBLISHED" not in first_line(answer)


def test_a_test_is_filed_and_not_published(desk):
    answer = desk.send(alert(child(), status="Test"))
    assert "NOT PUBLISHED" in first_line(answer)
    assert "NO RECORD" not in first_line(answer)
