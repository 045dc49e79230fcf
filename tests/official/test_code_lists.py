"""Our code tables, against those that the NIEM releases publish."""

import csv
import re
from collections import defaultdict

import pytest

from gateway.formats.ncic import code_lists
from gateway.ncic.spec.codes import places as place_codes
from gateway.ncic.spec.codes import vehicles as codes
from gateway.ncic.spec.codes.marks import MARKS, MARKS_AFTER_NIEM_3, SITED_MARKS
from gateway.wording.person import descriptors
from tests.official.material import published, rows, shared
from tests.support.messages import entry
from tests.support.transactions import (
    import_codes,
)


def squeezed(name: str) -> str:
    """The lists mix up the letter O and zero, and space names as they please."""
    return re.sub("[^A-Z0-9]", "", name.upper().replace("&", "AND")).replace("0", "O")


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


def test_marks_are_published_codes_for_the_side_that_we_give_them():
    meanings = published("SMT")
    assert MARKS.issubset(meanings)
    for sides in SITED_MARKS.values():
        assert not re.search("LEFT|RIGHT", meanings.get(sides.general, ""))
        assert "LEFT" in meanings.get(sides.left, "LEFT")
        assert "RIGHT" in meanings.get(sides.right, "RIGHT")


def test_marks_after_niem_3():
    schema = shared("reference/niem-3.1/codes/fbi_ncic/3.1/fbi_ncic.xsd").read_text("utf-8")
    listing = schema.partition('name="SMTCodeSimpleType"')[2].partition("</xs:simpleType>")[0]
    assert MARKS.difference(re.findall('value="(.*?)"', listing)) == MARKS_AFTER_NIEM_3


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


def test_small_tables_are_complete() -> None:
    assert set(published("LIT")) == codes.PLATE_TYPES
    assert {*published("VST"), "2T"} == codes.STYLES
    colors = published("VCO")
    assert set(colors) == set(codes.COLORS)
    assert all(squeezed(name) in squeezed(colors[code]) for code, name in codes.COLORS.items())


def test_makes_agree_with_the_published_list() -> None:
    meanings = published("VMA")
    listed_as = {"GMC": "General Motors Corp", "TRUM": "Triumph Motor Co"}
    assert set(codes.MAKES) <= set(meanings)
    for code in codes.MAKES.keys() - codes.GENERIC_MAKES.keys():
        assert squeezed(listed_as.get(code, codes.MAKES[code])) in squeezed(meanings[code]), code


def test_models_agree_with_the_published_list() -> None:
    meanings: dict[tuple[str, str], str] = defaultdict(str)
    for make, code, meaning in rows("reference/ncic-vehicle-models.csv"):
        meanings[make, code] += meaning.partition(" - ")[2]
    listed_as = {"Rainier": "Ranier", "535i": "535 Series", "H2": "HU2", "H3": "HU3"}
    for make, models in codes.MODELS.items():
        for code, name in models.items():
            assert squeezed(listed_as.get(name, name)) in squeezed(meanings[make, code]), name


def test_codes_that_niem_3_lacks() -> None:
    schema = shared("reference/niem-3.1/codes/fbi_ncic/3.1/fbi_ncic.xsd").read_text("utf-8")
    ours = {
        "VMA": set(codes.MAKES),
        "VMO": set(codes.MODEL_CODES),
        "VST": set(codes.STYLES),
        "LIT": set(codes.PLATE_TYPES),
        "VCO": set(codes.COLORS),
    }
    for field, table in ours.items():
        body = schema.partition(f'name="{field}CodeSimpleType"')[2].partition("</xs:simpleType>")[0]
        assert codes.AFTER_NIEM_3[field] == table - set(re.findall('value="(.*?)"', body))


def test_every_published_code_passes_its_edit(ncic):
    fields = {
        **{code: code for code in "SMT VMA VMO VST LIT VCO BLT BXR CMC CRC ETN EYE MPC".split()},
        "HAIR": "HAI",
        "RACE": "RAC",
        "SKIN": "SKN",
        "JWT": "JWT",
        "Country": "CTZ",
        **dict.fromkeys(["UnitedStates", "USTerritories", "Canadian", "Mexican", "Indian"], "POB"),
    }
    with shared("reference/ncic-codes.csv").open() as file:
        listed = [(fields.get(row["table"]), row["code"]) for row in csv.DictReader(file)]
    lists = {name: {c for n, c in listed if n == name} for name in ("SMT", "VMA", "VMO")}
    import_codes(ncic, **lists)
    refused = ncic.do(lambda context: {c for name, c in listed if name and context.edit(name, c)})
    # Three belong to the firearms-check system, and two have a form that MPF 1.9 and 2.2 forbid.
    assert refused == {"H", "P", "BLD", "NUR0", "ALLI"}


def test_the_official_code_schema_is_imported(gateway, command):
    done = command(
        "codes", "import", shared("reference/niem-2.0/fbi.xsd"), "--db", gateway.database
    )

    assert done.exit_code == 0
    assert [line[:3] for line in done.stdout.splitlines()] == ["BMA", "SMT", "VMA", "VMO"]
    assert gateway.ncic(entry(VIN="A4417", VYR="1979", VMA="ZQZQ", VST="4D")).status == 422
    assert gateway.ncic(entry(VIN="A4417", VYR="1979", VMA="FORD", VST="4D")).status == 200


def test_the_published_tables_are_read_whole():
    tables, models = (shared(f"reference/ncic-{n}.csv") for n in ("codes", "vehicle-models"))
    listed = list(csv.DictReader(tables.read_text().splitlines()))

    assert code_lists.read(tables.read_bytes()) == {
        name: {row["code"].strip().upper() for row in listed if row["table"] == name}
        for name in ("BMA", "SMT", "VMA", "VMO")
    }
    assert code_lists.read(models.read_bytes()) == {
        "VMO": {row["model"].strip() for row in csv.DictReader(models.read_text().splitlines())}
    }
