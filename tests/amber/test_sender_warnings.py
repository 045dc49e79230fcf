"""Warnings for the sender, none of which stops an alert."""

import pytest

from gateway.amber.sender_warnings import contradictions
from tests.support.messages import GIF, alert, at, child, vehicle
from tests.support.public_feed import entries, mail, rules, send, short_message

CHECKS = {"alert.adult", "alert.no-contact", "alert.primary-image", "alert.contradiction"}


def with_two_photos(primary):
    end = "</nc:PersonDigitalImage>"
    mark = at("n2:ImageAugmentation/n2:ImagePrimaryIndicator", primary)
    second = f"<nc:PersonDigitalImage>{at('nc:Base64BinaryObject', GIF)}{mark}{end}"
    return child(photo=GIF).replace(end, end + second)


def test_each_check_warns_and_the_alert_goes_out(state):
    cases = [
        (alert(short_message("Silver Toyota, plate CTW 4417"), vehicle(), child()), set()),
        (alert(child(born="2008-04-01")), {"alert.adult"}),
        (alert(child(born="2008-05-01")), set()),
        (alert(child(born="", age="19 years old")), {"alert.adult"}),
        (alert(child(), telephone=""), {"alert.no-contact"}),
        (alert(with_two_photos("")), {"alert.primary-image"}),
        (alert(with_two_photos("true")), set()),
        (alert(short_message("In a green Toyota"), vehicle(), child()), {"alert.contradiction"}),
    ]
    for number, (message, expected) in enumerate(cases):
        reply = send(state, message.replace("26-0412", f"C{number}"))
        assert CHECKS.intersection(rules(reply)) == expected, number
    assert len(mail(state, "arizona", "AZ")) == len(entries(state)) == len(cases)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Girl with brown hair in a red coat, blue Honda Civic, tag ABC-123", 0),
        ("Dark blue Honda last seen on Green Street near Ford Park", 0),
        ("White male driving a Honda, license plate unknown", 0),
        ("Blue Toyota Corolla", 1),
        ("Blue Honda, plate ABC 128", 1),
        ("Red Ford pickup, license number AZ XYZ789", 3),
    ],
)
def test_only_what_is_said_of_the_vehicle_can_contradict_it(text, count):
    coded = ({"VCO": "BLU", "VMA": "HOND", "LIC": "ABC123"},)
    assert len(list(contradictions(text, coded))) == count
