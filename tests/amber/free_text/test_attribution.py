"""The whole reader, on whose each fact is. Everyone here is invented."""

import random
import textwrap
from datetime import date

import pytest

from gateway.amber import free_text
from gateway.amber.alert import Topic
from gateway.amber.to_ncic.coding import plates_of

ODA = "AMBER Alert: Oda Wrenfield, 9, was abducted by Bram Vey, 41. "


def read(text):
    return free_text.read(text, "", date(2026, 4, 12))


def told(people, topic):
    return {each.first(Topic.NAME): each.first(topic) for each in people}


def test_a_toddler_does_not_get_the_suspects_height():
    alert = read("Child: Ada Brume, 2 y/o B/M, 30 lbs. Susp: Cora Dale, 28 y/o B/F, 5'6\"")
    assert told(alert.children, Topic.HEIGHT) == {"Ada Brume": ""}
    assert told(alert.suspects, Topic.HEIGHT) == {"Cora Dale": "5'6\""}


@pytest.mark.parametrize(
    "looks",
    [
        "She has red hair. He has gray hair.",
        "Vey has gray hair. Oda has red hair.",
        "The suspect has gray hair, and the girl has red hair.",
        "The man has gray hair. The 9-year-old has red hair.",
    ],
)
def test_looks_follow_pronouns_nouns_and_parts_of_names(looks):
    alert = read(ODA + looks)
    assert told(alert.children, Topic.HAIR) == {"Oda Wrenfield": "red"}
    assert told(alert.suspects, Topic.HAIR) == {"Bram Vey": "gray"}


def test_a_pronoun_that_fits_two_people_describes_neither():
    alert = read(
        "AMBER Alert: Sisters Ivy Toll, 15, and Fern Toll, 16, were abducted. She has red hair."
    )
    assert told(alert.children, Topic.HAIR) == {"Ivy Toll": "", "Fern Toll": ""}


def test_a_list_shares_its_surname_and_what_is_said_of_both():
    alert = read("AMBER Alert: Ivy and Fern Toll, ages 9 and 6, are missing. Both have red hair.")
    assert told(alert.children, Topic.AGE) == {"Ivy Toll": "9", "Fern Toll": "6"}
    assert told(alert.children, Topic.HAIR) == {"Ivy Toll": "red", "Fern Toll": "red"}


@pytest.mark.parametrize(
    ("ending", "heights"), [(", respectively.", ["4 feet", "3 feet"]), (".", ["", ""])]
)
def test_two_heights_for_two_children_need_their_order(ending, heights):
    text = "Ivy Toll, 9, and Fern Toll, 4, were abducted. They stand 4 feet and 3 feet" + ending
    assert [each.first(Topic.HEIGHT) for each in read(text).children] == heights


@pytest.mark.parametrize(
    "other",
    [
        "Her mother, Tess Wrenfield, 33, reported her missing.",
        "A witness, Pim Orlock, 12, saw it happen.",
        "Her friend Pim Orlock, 10, ran for help.",
        "Sgt. Dale Quill said that she is in danger.",
        "Her brother, Ivo Wrenfield, 6, was not taken.",
        "Police also want Cody Rask, 17, who is 5'10\" and is accused of helping.",
    ],
)
def test_no_one_else_becomes_a_child(other):
    assert list(told(read(ODA + other).children, Topic.AGE)) == ["Oda Wrenfield"]


def test_a_teenage_abductor_is_the_suspect():
    alert = read(
        "A 16-year-old babysitter, Tess Rask, left with the child she was minding. "
        "An AMBER Alert has been declared for Ivo Toll, 2."
    )
    assert list(told(alert.children, Topic.AGE)) == ["Ivo Toll"]


def test_a_name_after_the_childs_last_field_is_not_the_childs():
    alert = read("Child's name: Ivo Toll\nChild's eyes: blue\nName: Tess Rask\nDOB: 11/02/1987")
    assert told(alert.children, Topic.EYES) == {"Ivo Toll": "blue"}


def test_the_grandson_who_reports_an_adult_is_not_missing():
    alert = read(
        "SILVER ALERT: Edna Roth, 82, is missing. She was reported missing by her grandson, "
        "Tim Roth, 16."
    )
    assert told(alert.children, Topic.AGE) == {"Edna Roth": "82"}


@pytest.mark.parametrize(
    ("words", "plates"),
    [
        ("He drives a red Kia Soul, plate RKD482.", {"RKD482"}),
        ("Neither she nor the Kia Soul, plate RKD482, has been found.", {"RKD482"}),
        ("Witnesses say that his car is a Kia Soul, plate RKD482.", {"RKD482"}),
        ("His red Kia Soul, plate RKD482, was found abandoned.", set()),
        ("A witness in a red Kia Soul, plate RKD482, followed him.", set()),
        ("He drives a red Kia Soul, partial plate RKD4.", set()),
        ("The plate is RKD482, not RKD428.", {"RKD482"}),
    ],
)
def test_only_a_plate_that_is_sought_is_kept(words, plates):
    assert plates_of(read(ODA + words).vehicles) == plates


def test_each_fact_keeps_its_place_in_the_text():
    text = ODA + "She is “4 feet” tall.\r\nHe drives a red Kia,\nplate RKD482."
    spans = {each.topic: text[each.start : each.end] for _, each in read(text).sources()}
    assert spans[Topic.HEIGHT] == "4 feet"
    assert spans[Topic.NUMBER] == "plate RKD482"


@pytest.mark.parametrize("width", random.Random(12).sample(range(40, 81), 8))
def test_a_teletype_reads_the_same_at_any_margin(width):
    text = (
        "AMBER ALERT. V/ ODA WRENFIELD W/F 9 YOA 402/060 RED/GRN LSW PINK COAT. "
        "S/ BRAM VEY W/M 41 YOA 600/190 BLK/BRO. VEH BLU 2016 HOND CIVIC NM LIC RKD482."
    )
    alert = read(textwrap.fill(text, width))
    assert told(alert.children, Topic.WEIGHT) == {"ODA WRENFIELD": "060"}
    assert told(alert.suspects, Topic.WEIGHT) == {"BRAM VEY": "190"}
    assert plates_of(alert.vehicles) == {"RKD482"}
