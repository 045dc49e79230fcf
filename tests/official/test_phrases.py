"""Descriptions as people type them, each with its model-labelled code."""

from gateway.wording import places
from gateway.wording import vehicles as read
from gateway.wording.person import descriptors, measures, names
from tests.official.material import phrases
from tests.support.messages import alert, child, vehicle

BY_FIELD = {
    "HGT": measures.height,
    "WGT": measures.weight,
    "EYE": descriptors.eyes,
    "HAI": descriptors.hair,
    "RAC": descriptors.race,
    "SEX": descriptors.sex,
    "NAM": names.name,
    "LIS": places.jurisdiction,
}


OF_THE_CHILD = {
    "HGT": "height",
    "WGT": "weight",
    "EYE": "eyes",
    "HAI": "hair",
    "RAC": "race",
    "SEX": "sex",
    "NAM": "name",
}


OF_THE_VEHICLE = {"VMA": "make", "VMO": "model", "VCO": "color", "LIS": "state"}


def test_reference_phrases():
    wrong = [
        (field, text, answer)
        for field, text, expected in phrases()
        if field in BY_FIELD and (answer := BY_FIELD[field](text) or "AMBIGUOUS") != expected
    ]
    assert not wrong


def test_labelled_phrases() -> None:
    makes = {
        "HOND": "Civic, Accord, CR-V, Odyssey",
        "TOYT": "Camry, RAV4, Sienna",
        "NISS": "Altima",
        "CHEV": "Malibu, Silverado, Lumina",
        "FORD": "F-150, F150, 4-door sedan, SUV",
        "JEEP": "Grand Cherokee",
        "CHRY": "PT Cruiser",
    }
    make_of = {name: make for make, names in makes.items() for name in names.split(", ")}
    for field, text, label in phrases():
        code = None if label == "AMBIGUOUS" else label
        if field == "VMA":
            assert read.make(text) == code, text
        elif field == "VCO":
            assert read.color(text) == code, text
        elif field == "VMO":
            assert read.model(text, None) == read.model(text, make_of[text]) == code, text


def test_every_shared_phrase_is_coded_or_kept_and_reported(desk):
    for number, row in enumerate(phrases()):
        field, text, expected = row
        person = {OF_THE_CHILD[field]: text} if field in OF_THE_CHILD else {}
        car = {OF_THE_VEHICLE[field]: text} if field in OF_THE_VEHICLE else {}
        born = f"{2010 + number // 28}-03-{number % 28 + 1:02}"
        parts = vehicle(f"PH{number:04}", **{"make": "", "model": ""} | car)
        answer = desk.send(alert(parts, child(born=born, **person), id=f"P{number}"))
        hit = desk.record(answer.nics[0])
        if expected == "AMBIGUOUS":
            assert field not in hit, row
            assert hit["MIS"], row
            assert "alert.uncoded" in answer.rules, row
        else:
            assert hit.get(field) == expected, row
