"""Identifying numbers. What a field may hold comes from MPF 1.9."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gateway.wording import numbers as read


def cases(table: dict[str | None, str]) -> list[tuple[str, str | None]]:
    return [(text.strip(), value) for value, texts in table.items() for text in texts.split("|")]


PLATES = {
    "ABC123": "ABC123 | abc-123 | ABC 123 | A.B.C. 123 | ABC – 123 | #ABC123",
    "7ABC123": "7 ABC 123",
    "AB12345": "AB 12345",
    "GOBLUE": "GO BLUE",
    "ABCDEF123456": "ABCDEF123456",
    None: """| unknown | UNK | UNKN | N/A | n.a. | NONE | NO PLATE | temp tag | paper plates | TX
        | ABC??? | ABC* | AB_123 | ABC... | ABC--3 | ABCXXX | ABC12xx | partial ABC | ends 123
        | ABC123 or ABD123 | ABC123/ABD123 | ABC123 ABD123 | ABC 123 ABD 123 | 000000 | too dark
        | AZ ABC1234 | ABC 1234 TX | TX 123456 | AZ GOBLUE | Texas ABC123 | 4 digits | straße1""",
}
VINS = {
    "1HGCM82633A004352": "1HGCM82633A004352 | 1hg cm826 33a004352 | 1HG-CM826-33A004352",
    "1Q87H2N100001": "1Q87H2N100001 | 1Q87H2N 100001",
    "1HGCM82633A00435212345": "1HGCM82633A00435212345",
    None: """| 0 | 0000 | A | ABCDEFG | unknown | last 6 004352 | ...004352 | 1HGCM82633AXXXXXX
        | 2015 Ford | 1HGCM82633A004352 1HGCM82633A004353""",
}
LICENSES = {
    "D123456789010": "D123-456-78-901-0 | d123 456 789 010",
    "WDL123AB456C": "WDL123AB456C",
    None: "| 0 | 000 | none | suspended | ****4567 | XXXXX4567 | AZ D1234567 | D1234567 D1234568",
}
SSNS = {
    "216343737": "216343737 | 216-34-3737 | 216 34 3737",
    "000000000": "000-00-0000",
    None: "| XXX-XX-3737 | ***-**-3737 | 3737 | 2163437370 | ٢١٦٣٤٣٧٣٧ | unknown",
}
YEARS = {
    "2015": "2015 | 2015 model | model year 2015 | ’15",
    "1998": "'98",
    None: "| 15 | '35 | 2015-2017 | 2015 or 2016 | 2010s | about 2015 | 2015? | 0000 | 9999",
}


@pytest.mark.parametrize(("text", "number"), cases(PLATES))
def test_plate(text: str, number: str | None) -> None:
    assert read.plate(text) == number


@pytest.mark.parametrize(("text", "number"), cases(VINS))
def test_vin(text: str, number: str | None) -> None:
    assert read.vin(text) == number


@pytest.mark.parametrize(("text", "number"), cases(LICENSES))
def test_license_number(text: str, number: str | None) -> None:
    assert read.license_number(text) == number


@pytest.mark.parametrize(("text", "number"), cases(SSNS))
def test_ssn(text: str, number: str | None) -> None:
    assert read.ssn(text) == number


@pytest.mark.parametrize(("text", "number"), cases(YEARS))
def test_year(text: str, number: str | None) -> None:
    assert read.year(text) == number


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text() | st.text("ABXab0129 -.'?", max_size=20))
def test_any_text_gives_a_well_formed_number_or_none(text: str) -> None:
    for reader, shape in (
        (read.plate, "[A-Z0-9]+"),
        (read.vin, "[A-Z0-9]+"),
        (read.license_number, "[A-Z0-9]+"),
        (read.ssn, "[0-9]{9}"),
        (read.year, "[0-9]{4}"),
    ):
        number = reader(text)
        assert number is None or re.fullmatch(shape, number)


@pytest.mark.parametrize(
    ("text", "number"),
    [("ABC-12345-D404", "ABC12345D404"), ("abc 12345 d4 04", "ABC12345D404"), ("not known", None)],
)
def test_hull_numbers(text, number):
    assert read.hull_number(text) == number
