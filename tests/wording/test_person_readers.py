"""What holds for every reader of people and places, and for the code tables behind them."""

import csv
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gateway.ncic.spec.codes import places as place_codes
from gateway.ncic.spec.codes.marks import MARKS, MARKS_AFTER_NIEM_3, SITED_MARKS
from gateway.wording import places
from gateway.wording.person import conditions, descriptors, jewelry, marks, measures, names
from gateway.wording.place_names import ISO_CODES

SHARED = Path(__file__).parents[2].parent / "shared"
needs_reference = pytest.mark.skipif(not SHARED.is_dir(), reason="no reference material here")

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
VOCABULARY = """scar missing braces blind on of left both upper arm ears finger hand no and or , . /
    ( ) " ' - ? 4 11 1/2 ft kg hundred Mara de Jr. Mr. aka X blue one US TX needs insulin ring"""
TEXTS = st.text(max_size=30) | st.lists(st.sampled_from(VOCABULARY.split()), max_size=8).map(
    " ".join
)


def rows(path, **dialect):
    with (SHARED / path).open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, **dialect))[1:]


def published(table):
    return {code: text for name, code, text in rows("reference/ncic-codes.csv") if name == table}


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


@needs_reference
def test_reference_phrases():
    wrong = [
        (field, text, answer)
        for field, text, expected in rows(
            "cases/phrases.tsv", delimiter="\t", quoting=csv.QUOTE_NONE
        )
        if field in BY_FIELD and (answer := BY_FIELD[field](text) or "AMBIGUOUS") != expected
    ]
    assert not wrong


@needs_reference
@pytest.mark.parametrize(
    ("ours", "table"),
    [
        (place_codes.STATES, "UnitedStates"),
        (place_codes.TERRITORIES, "USTerritories"),
        (place_codes.PROVINCES, "Canadian"),
        (place_codes.MEXICAN_STATES, "Mexican"),
        (place_codes.COUNTRIES, "Country"),
        (place_codes.TRIBAL_NATIONS, "Indian"),
    ],
)
def test_place_codes_are_the_published_ones(ours, table):
    assert set(ours) == set(published(table))


@needs_reference
def test_places_have_their_published_names():
    tables = ("UnitedStates", "USTerritories", "Canadian", "Mexican", "Country")
    theirs = {code: name for table in tables for code, name in published(table).items()}
    ours = place_codes.STATES | place_codes.TERRITORIES | place_codes.PROVINCES
    ours |= place_codes.MEXICAN_STATES | place_codes.COUNTRIES
    differing = {
        code
        for code, name in ours.items()
        if not any(word[:4] in theirs[code] for word in name.upper().split())
    }
    assert differing == {"BR", "KH", "SW"}  # Burma, "Manahiki" and Swaziland


def test_postal_and_iso_codes_lead_to_distinct_places():
    iso = [pair[3:] for pair in ISO_CODES.split()]
    for codes in (iso, list(place_codes.POSTAL_CODES.values())):
        assert len(set(codes)) == len(codes)
        assert place_codes.PLACES.issuperset(codes)
    assert len(place_codes.POSTAL_CODES) == 56


@needs_reference
def test_marks_are_published_codes_for_the_side_that_we_give_them():
    meanings = published("SMT")
    assert MARKS.issubset(meanings)
    for codes in SITED_MARKS.values():
        assert not re.search("LEFT|RIGHT", meanings.get(codes.general, ""))
        assert "LEFT" in meanings.get(codes.left, "LEFT")
        assert "RIGHT" in meanings.get(codes.right, "RIGHT")


@needs_reference
def test_marks_after_niem_3():
    schema = (SHARED / "reference/niem-3.1/codes/fbi_ncic/3.1/fbi_ncic.xsd").read_text("utf-8")
    listing = schema.partition('name="SMTCodeSimpleType"')[2].partition("</xs:simpleType>")[0]
    assert MARKS.difference(re.findall('value="(.*?)"', listing)) == MARKS_AFTER_NIEM_3


@needs_reference
@pytest.mark.parametrize(
    ("read", "table", "refused"),
    [
        (descriptors.sex, "SEX", ()),
        (descriptors.race, "RACE", ("H", "P")),
        (descriptors.ethnicity, "ETN", ()),
        (descriptors.eyes, "EYE", ()),
        (descriptors.hair, "HAIR", ("BLD",)),
        (descriptors.skin, "SKIN", ()),
    ],
)
def test_valid_codes_pass_through(read, table, refused):
    for code in published(table):
        assert read(code.lower()) == (None if code in refused else code)
