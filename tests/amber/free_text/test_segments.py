"""The first stage alone: a text becomes sentences and labelled fields."""

import pytest

from gateway.amber.alert import Topic
from gateway.amber.free_text.segments import labels
from gateway.amber.free_text.segments.cut import segments
from gateway.amber.free_text.segments.labels import Subject


def cut(text):
    return [(each.caption, each.text.written) for each in segments(text)]


def test_an_abbreviation_or_an_initial_ends_no_sentence():
    assert cut("Sgt. Ada B. Vey spoke at 5 p.m. Monday. She is 8. A witness called.") == [
        ("", "Sgt. Ada B. Vey spoke at 5 p.m. Monday."),
        ("", "She is 8."),
        ("", "A witness called."),
    ]


def test_lines_that_a_margin_broke_are_joined_again():
    wrapped = "ODA WRENFIELD W/F 9 YOA WAS TAKEN\nFROM HER YARD BY BRAM VEY W/M 41\nYOA AT NOON."
    assert cut(wrapped) == [("", wrapped.replace("\n", " "))]


@pytest.mark.parametrize(
    "text",
    [
        "Age: 9\nHair: red",
        "Age: 9   Hair: red",
        "Age.......9\nHair......red",
        "Age=9; Hair=red",
        "Age\t9\nHair\tred",
        "Age:\n9\nHair:\nred",
        "**Age:** 9\n**Hair:** red",
    ],
)
def test_a_field_is_found_whatever_sets_its_label_apart(text):
    assert cut(text) == [("Age", "9"), ("Hair", "red")]


@pytest.mark.parametrize("line", ["VEH/ BLK 2015 LEXUS RX350", "CHILD/ODA WRENFIELD"])
def test_a_value_after_a_slash_is_not_taken_for_the_labels_translation(line):
    [(_, value)] = cut(line)
    assert value.endswith(line.partition("/")[2].strip())


def test_of_tick_boxes_only_the_ticked_one_is_the_value():
    assert cut("Sex: [ ] Male [x] Female") == [("Sex", "Female")]


def test_a_table_becomes_one_person_after_another():
    table = "         NAME      AGE  SEX\nCHILD    Vey, Oda  9    F\nSUSPECT  Vey, Bo   41   M"
    assert cut(table) == [
        *(("CHILD", ""), ("NAME", "Vey, Oda"), ("AGE", "9"), ("SEX", "F")),
        *(("SUSPECT", ""), ("NAME", "Vey, Bo"), ("AGE", "41"), ("SEX", "M")),
    ]


@pytest.mark.parametrize(
    ("caption", "subject", "asks"),
    [
        ("VICTIM 2 DATE OF BIRTH", Subject.CHILD, (Topic.BIRTH_DATE,)),
        ("ALLEGED ABDUCTOR'S EYE COLOR", Subject.ABDUCTOR, (Topic.EYES,)),
        ("RACE/SEX", None, (Topic.RACE, Topic.SEX)),
        ("TAG STATE", Subject.PLATE, (Topic.STATE,)),
        ("REPORTING PERSON'S VEHICLE", Subject.OTHER_VEHICLE, ()),
        ("COACH'S AGE", Subject.RELATIVE, (Topic.AGE,)),
        ("CHILD'S SCHOOL", None, ()),
    ],
)
def test_a_label_is_read_word_by_word(caption, subject, asks):
    label = labels.read(caption)
    assert (label.subject, label.asks) == (subject, asks)
