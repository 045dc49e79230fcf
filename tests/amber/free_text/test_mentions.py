"""The second stage alone: what a sentence mentions, whoever it is about."""

import pytest

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.find import mentions
from gateway.amber.free_text.mentions.scan import Fact, Name, Plate, Vehicle
from gateway.amber.free_text.segments.cut import segments


def found(text, kind):
    scans = mentions(segments(text))
    return [each for scan in scans for each in scan.mentions if isinstance(each, kind)]


@pytest.mark.parametrize(
    ("text", "topic", "words"),
    [
        ("She is nine years old.", Topic.AGE, "nine years old"),
        ("W/F 9 YOA", Topic.AGE, "9 YOA"),
        ("She stands four feet two inches tall.", Topic.HEIGHT, "four feet two inches"),
        ("W/F 502/110", Topic.HEIGHT, "502"),
        ("W/F 502/110", Topic.WEIGHT, "110"),
        ("W/F 502/110 BLK/BRO", Topic.HAIR, "BLK"),
        ("W/F 502/110 BLU/BLN", Topic.HAIR, "BLN"),
        ("HAIR BRO EYES BLU", Topic.EYES, "BLU"),
        ("BRO HAIR BLU EYES", Topic.EYES, "BLU"),
        ("LSW PINK COAT AND JEANS", Topic.CLOTHING, "PINK COAT AND JEANS"),
    ],
)
def test_a_fact_is_found_in_words_and_in_shorthand(text, topic, words):
    assert [each.words for each in found(text, Fact) if each.topic is topic] == [words]


@pytest.mark.parametrize(
    "text", ["He has the mental capacity of a 7-year-old.", "They took I-40 at 0930 HRS."]
)
def test_numbers_that_describe_no_one_are_no_facts(text):
    assert found(text, Fact) == []


@pytest.mark.parametrize(
    ("text", "number", "state"),
    [
        ("It has Texas plates SDM-3704.", "SDM-3704", "Texas"),
        ("TAG 482 BKLM (TN)", "482 BKLM", "TN"),
        ("BLU 2010 CHEV EQUINOX IN PC 284RNC", "284RNC", "IN"),
        ("White Kia Soul NM#RKT593", "RKT593", "NM"),
        ("Connecticut plate BE-40972", "BE-40972", "Connecticut"),
    ],
)
def test_a_plate_is_found_with_its_state(text, number, state):
    assert [(each.number, each.state) for each in found(text, Plate)] == [(number, state)]


@pytest.mark.parametrize(
    "text", ["Police need help RIGHT NOW.", "He has Ohio driver's license RT482913."]
)
def test_what_only_looks_like_a_plate_is_none(text):
    assert found(text, Plate) == []


def test_a_vehicle_holds_its_year_color_make_and_model():
    [vehicle] = found("VEH IS A GRY 04' MERC SABLE", Vehicle)[-1:]
    assert {each.topic: each.words for each in vehicle.facts} == {
        Topic.COLOR: "GRY",
        Topic.YEAR: "'04",
        Topic.MAKE: "MERC",
        Topic.MODEL: "SABLE",
    }


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("AMBER Alert for Lia Poe, 6.", ["Lia Poe"]),
        ("A Cedar Gap girl, Hazel Brown, 7, was seen on Lincoln Street.", ["Hazel Brown"]),
        ("SUSP DONG-HYUN PARK A/M 50 YOA", ["DONG-HYUN PARK"]),
        ("VICTIM: WRENFIELD/ODA/MAE F/W", ["WRENFIELD, ODA MAE"]),
        ("CHILD ABDUCTION\nWHT KIA SPORTAGE", []),
    ],
)
def test_names_are_told_from_places_colors_and_vehicles(text, names):
    assert [each.words for each in found(text, Name) if each.words] == names
