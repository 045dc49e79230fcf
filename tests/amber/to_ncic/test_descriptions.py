"""A description is coded if its words are clear. Otherwise they are kept, with a warning."""

from itertools import count

import pytest

from tests.support.messages import alert, child, vehicle

# A field, where the alert has it, clear words, their code, and unclear words. Model-labelled.
DESCRIPTIONS = [
    ("HGT", child, "height", "3 ft 9 in", "309", "3 to 4 feet"),
    ("WGT", child, "weight", "25 kg", "055", "80-95 lbs"),
    ("EYE", child, "eyes", "bright green", "GRN", "gray or hazel"),
    ("HAI", child, "hair", "short auburn hair", "RED", "cornrows"),
    ("RAC", child, "race", "Korean", "A", "biracial"),
    ("SEX", child, "sex", "little boy", "M", "toddler"),
    ("NAM", child, "name", "Bram Thackerly Jr.", "THACKERLY,BRAM JR", "Bram and Pia Thackerly"),
    ("VMA", vehicle, "make", "Mazda", "MAZD", "an import"),
    ("VMO", vehicle, "model", "Corolla", "COA", "hatchback"),
    ("VCO", vehicle, "color", "dark green", "DGR", "red or brown"),
    ("LIS", vehicle, "state", "Tenn.", "TN", "Dakota"),
]
_NUMBERS = count(1)


def send(desk, part, argument, words):
    number = next(_NUMBERS)
    described = {child: {}, vehicle: {"make": "", "model": ""}}
    described[part][argument] = words
    car = vehicle(f"DW{number:04}", **described[vehicle])
    answer = desk.send(
        alert(car, child(born=f"2016-05-{number:02}", **described[child]), id=f"D{number}")
    )
    return answer, desk.record(answer.nics[0])


@pytest.mark.parametrize("row", DESCRIPTIONS, ids=lambda row: row[0])
def test_clear_words_are_coded_and_unclear_words_are_kept_and_reported(busy_desk, row):
    field, part, argument, clear, code, unclear = row
    _, coded = send(busy_desk, part, argument, clear)
    assert coded.get(field) == code

    answer, kept = send(busy_desk, part, argument, unclear)
    assert field not in kept
    assert unclear.split()[-1].upper() in kept["MIS"]
    assert "alert.uncoded" in answer.rules
