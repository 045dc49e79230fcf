"""Sex, race, ethnicity and coloring."""

import pytest

from gateway.wording.person.descriptors import ethnicity, eyes, hair, race, sex, skin
from tests.support.wording_tables import cases

SEX = {
    "M": """
        MALE | Boy | W/M | BM | H/M/J | little boy | 7-year-old boy | masculino | niño | Male (M)
        m.
    """,
    "F": "f | female juvenile | W/F | three-year-old girl | niña | a white female",
    "U": "U | unknown | UNK",
    None: """
        X | M/F | child | not male | transgender female | male? | twins | boy or girl | N/A
        nonbinary | girls
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(SEX))
def test_sex(text, expected):
    assert sex(text) == expected


RACE = {
    "W": """
        w | WHITE | W/F | non-Hispanic white | White/Hispanic | White (not Hispanic or Latino)
        blanco | white female
    """,
    "B": """
        B/M | Black or African American | African American | blk | Black, Hispanic | Afro-American
    """,
    "A": """
        a | Korean | Asian/Pacific Islander | Filipino | Asian Indian | Chinese-American | Samoan
    """,
    "I": "I | Alaska Native | Navajo | American Indian/Alaskan Native",
    "U": "U | Unknown",
    None: """
        H | P | H/M | Hispanic | Mexican | biracial | mixed | white or Hispanic | non-white
        a male | N/A | Native | Indian American | black and white | possibly Asian | brown
        American | other | West Indian | South African
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(RACE))
def test_race(text, expected):
    assert race(text) == expected


ETHNICITY = {
    "H": "H | Latina | White Hispanic | Hispanic or Latino | H/F | Mexican American",
    "N": """
        n | Not Hispanic | White, non-Hispanic | Not Hispanic or Latino | not of Hispanic origin
    """,
    None: "White | unknown | possibly Hispanic | Spanish | N/A | white or Hispanic | New Mexican",
}


@pytest.mark.parametrize(("text", "expected"), cases(ETHNICITY))
def test_ethnicity(text, expected):
    assert ethnicity(text) == expected


EYES = {
    "BRO": "brn | Dark Brown | dk. brown eyes | café | brown-eyed | big brown eyes",
    "BLU": "Blu | baby blue | ojos azules",
    "HAZ": "hazel | HZL",
    "GRN": "green | Green (GRN)",
    "MUL": """
        left eye blue, right eye brown | one green and one blue | heterochromia | multi-colored
    """,
    "XXX": "xxx | unk",
    None: """
        blue-green | blue/gray | hazel/brown | blue and green | one blue eye | blue contacts
        not blue | brown? | amber | BR | GR | red | bluish
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(EYES))
def test_eyes(text, expected):
    assert eyes(text) == expected


HAIR = {
    "BRO": """
        brunette | dark brown, curly | shoulder-length brown hair in a ponytail
        brown with blonde highlights | castaño
    """,
    "BLK": "black braids | short black afro | jet black | black w/ red tips",
    "BLN": "blond | dirty blonde | bleached blonde | platinum blond | strawberry-blond",
    "RED": "auburn | ginger | dyed bright red",
    "GRY": "graying | silver | salt & pepper",
    "WHI": "white",
    "ONG": "orange",
    "XXX": "bald",
    None: """
        BLD | BL | shaved | balding | light | reddish brown | black/brown | brown or black
        sandy blonde | blonde wig | brown, dyed purple | brown with gray streaks | red highlights
        curly | formerly blonde | black hair tie | hazel | dark with red highlights
        dark, red tips | braids with pink beads
        dark with blonde
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(HAIR))
def test_hair(text, expected):
    assert hair(text) == expected


SKIN = {
    "FAR": "fair | FAR | fair-skinned",
    "LBR": "light brown",
    "DRK": "dark complected",
    "MED": "Medium complexion",
    "OLV": "olive skin tone",
    None: "brown | tan | light to medium | fair/light | white",
}


@pytest.mark.parametrize(("text", "expected"), cases(SKIN))
def test_skin(text, expected):
    assert skin(text) == expected
