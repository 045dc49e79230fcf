"""Names. Every person here is invented."""

import pytest

from gateway.wording.person.names import name, name_from_parts, nicknames, possible_names
from tests.support.wording_tables import cases

NAME = {
    "DOE,JOHN": """
        DOE,JOHN | John Doe | Doe, John | Mr. John Doe | John NMN Doe | John "Jack" Doe
        John (Jack) Doe | John Doe aka Jack Roe | John Doe (age 7) | Dr. John Doe, MD
    """,
    "QUILLON,MARA T": "Mara T. Quillon | Quillon, Mara T. | Quillon, Mara, T",
    "QUILLON,MARA T R": "Mara T.R. Quillon",
    "QUILLON,ODO JR": """
        Odo Quillon, Jr. | Quillon, Odo, Jr. | Quillon, Odo Jr | Odo Quillon Junior
    """,
    "QUILLON,ODO V": "Quillon, Odo V",
    "QUILLON,ODO III": "Odo Quillon 3rd",
    "QUILLON-VARR,MARA-LEE": "Mara-Lee Quillon-Varr | Mara-Lee Quillon- Varr",
    "DE LA TORRINA,ANA": "Ana de la Torrina | de la Torrina, Ana",
    "VAN DER MEULE,PIET JAN": "Piet Jan van der Meule",
    "ST ORVAIN,LISE": "Lise St. Orvain",
    "OLMEDRANO ZUNIBAR,INES MARIBEL": "Olmedrano Zúñibar, Inés Maribel",
    "DARVELLO,KEANDRE": "Ke'Andre D’Arvello",
    "TRAN,LOC VAN": "Loc Van Tran",
    "PEANUT,X": "PEANUT,X",
    "GARCIA TORRINA,JUNIOR": "Garcia Torrina, Junior",
    None: """
        Mara Quillon - runaway | Quillon child | 田中 太郎
        Mara | Mr. Quillon | Mara Q. | Unknown | Unknown Male | Baby Girl Quillon | FNU Quillon
        N/A | Ana Garcia Torrina | Ana Velquez Torrina | Ana del Carmen Torrina | Nguyen Van Loc
        QUILLON Mara | Omar Al Tessari | Mara Quillon? | Mara Quillon (possibly Quillan)
        Mara & Odo Quillon | Mara Quillon, Odo Quillon | Mara Quillon, 7 | Mara Quillon, mother
        Quillon Jr. | Mara Quillon/Varr | name withheld | Mara, Odo, Pell | Mara y Odo Quillon
        Odo Quillon Jr. III
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(NAME))
def test_name(text, expected):
    assert name(text) == expected


NICKNAMES = {
    ("JACK",): """
        John "Jack" Doe | John (Jack) Doe | John 'Jack' Doe | John “Jack” Doe
        John Doe (aka Jack)
    """,
    ("LIL BIT",): """
        Mara "Lil' Bit" Quillon
    """,
    (): "Ke'Andre D'Arvello | John Doe (age 7) | John Doe (father) | Mara Quillon (nee Varr)",
}


@pytest.mark.parametrize(("text", "expected"), cases(NICKNAMES))
def test_nicknames(text, expected):
    assert nicknames(text) == expected


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        (("Inés", "Maribel", "Olmedrano Zúñibar", ""), "OLMEDRANO ZUNIBAR,INES MARIBEL"),
        (("Odo", "T.", "O'Quill", "Jr."), "OQUILL,ODO T JR"),
        (("Odo", "", "Quillon, Jr.", ""), "QUILLON,ODO JR"),
        (("Odo", "N/A", "Quillon", "none"), "QUILLON,ODO"),
        (('Odo "Oddie"', "NMN", "Quillon", ""), "QUILLON,ODO"),
        (("Odo", "", "Child", ""), "CHILD,ODO"),
        (("", "", "Quillon", ""), "QUILLON,X"),
        (("Odo", "", "", ""), None),
        (("Odo", "", "Unknown", ""), None),
        (("Baby Girl", "", "Quillon", ""), None),
        (("FNU", "", "LNU", ""), None),
    ],
)
def test_name_from_parts(parts, expected):
    assert name_from_parts(*parts) == expected


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Mara Quillon", {"QUILLON,MARA"}),
        ("Mara Quillon-Varr", {"QUILLON-VARR,MARA", "QUILLON,MARA", "VARR,MARA"}),
        (
            "Inés Maribel Olmedrano Zúñibar",
            {"OLMEDRANO ZUNIBAR,INES", "OLMEDRANO,INES", "ZUNIBAR,INES"},
        ),
        ("Ana de la Torrina", {"DE LA TORRINA,ANA", "DELATORRINA,ANA", "TORRINA,ANA"}),
        ("Mara Quillon or Quillan", {"QUILLON,MARA", "QUILLAN,MARA"}),
        ("Mara and Odo Quillon", {"QUILLON,MARA", "QUILLON,ODO"}),
        ("Nguyen Van Loc", {"NGUYEN,VAN"}),
        ("Mara Quillon, 7", {"QUILLON,MARA"}),
        ("Baby Girl Quillon", {"QUILLON,X"}),
        ("Mara Quillon, Odo Quillon", {"QUILLON,MARA", "QUILLON,ODO"}),
        ("Mara", {"MARA,X"}),
    ],
)
def test_possible_names_cover_each_reading(text, wanted):
    assert wanted <= set(possible_names(text))


@pytest.mark.parametrize(
    "text", ["", "Unknown", "FNU LNU", "Baby Girl", "unknown white male", "N/A"]
)
def test_placeholders_are_not_indexed(text):
    assert possible_names(text) == ()
