"""What holds for every reader of people and places, and for the code tables behind them."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gateway.ncic.spec.codes import places as place_codes
from gateway.ncic.spec.codes.marks import MARKS
from gateway.wording import places
from gateway.wording.person import conditions, descriptors, jewelry, marks, measures, names
from gateway.wording.place_names import ISO_CODES

WORDS = r"[A-Z]+(?:[ -][A-Z]+)*"
NAME = f"{WORDS},{WORDS}"
ANSWERS = {
    measures.height: "[1-7](?:0[0-9]|1[01])",
    measures.weight: "(?!000)[0-4][0-9][0-9]",
    measures.age: "[0-9]{1,3}",
    descriptors.sex: "[MFU]",
    descriptors.race: "[ABIUW]",
    descriptors.ethnicity: "[HN]",
    descriptors.eyes: "BLK|BLU|BRO|GRN|GRY|HAZ|MAR|MUL|PNK|XXX",
    descriptors.hair: "BLK|BLN|BLU|BRO|GRN|GRY|ONG|PLE|PNK|RED|SDY|WHI|XXX",
    descriptors.skin: "ALB|BLK|DBR|DRK|FAR|LBR|LGT|MBR|MED|OLV|RUD|SAL|YEL",
    names.name: NAME,
    names.possible_names: NAME,
    names.nicknames: WORDS,
    places.jurisdiction: "|".join(place_codes.PLACES),
    places.country: "|".join(place_codes.PLACES),
    places.countries: "|".join(place_codes.PLACES),
    places.iso_country: "|".join(place_codes.PLACES),
    marks.marks: "|".join(MARKS),
    marks.eyewear: "GLASSES|CON LENSES",
    conditions.medical_marks: "|".join(MARKS),
    conditions.cautions: "00|05|10|15|20|25|30|35|40|50|55|60|65|70|80|85|90",
    jewelry.jewelry: "AB|BB|BJ|BK|BP|CL|CO|CU|ER|KC|MC|NE|PC|PK|RI|TC|WA|WB|WP",
}
VOCABULARY = """scar missing braces blind on of left both upper arm ears finger hand no and or , . /
    ( ) " ' - ? 4 11 1/2 ft kg hundred Mara de Jr. Mr. aka X blue one US TX needs insulin ring"""
TEXTS = st.text(max_size=30) | st.lists(st.sampled_from(VOCABULARY.split()), max_size=8).map(
    " ".join
)


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(TEXTS)
def test_any_text_gives_valid_codes_or_nothing(text):
    for read, valid in ANSWERS.items():
        answer = read(text)
        for code in answer if isinstance(answer, tuple) else [answer]:
            assert code is None or re.fullmatch(valid, str(code)), read.__name__
    assert re.fullmatch(NAME, names.name_from_parts(text, text, text, text) or "DOE,JOHN")


@pytest.mark.parametrize("piece", ["scar on left arm, ", "arm ", "scar of ", '" ', " ", "9", "no,"])
def test_very_long_text_gives_no_single_value(piece):
    text = piece * (20_000 // len(piece))
    assert [read for read in ANSWERS if isinstance(read(text), str | int)] == []


def test_postal_and_iso_codes_lead_to_distinct_places():
    iso = [pair[3:] for pair in ISO_CODES.split()]
    for codes in (iso, list(place_codes.POSTAL_CODES.values())):
        assert len(set(codes)) == len(codes)
        assert place_codes.PLACES.issuperset(codes)
    assert len(place_codes.POSTAL_CODES) == 56
