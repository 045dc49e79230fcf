"""Vehicle wording and code tables. Expected codes come from MPF 1.9 and the NCIC code lists."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gateway.ncic.spec.codes import vehicles as codes
from gateway.wording import vehicles as read


def cases(table: dict[str | None, str]) -> list[tuple[str, str | None]]:
    return [(text.strip(), code) for code, texts in table.items() for text in texts.split("|")]


MAKES = {
    "TOYT": "Toyota | toyt | Toyota Camry | Toyota Corolla Cross | Toyoto",
    "CHEV": "Chevy | chevy silverado 1500 | Chevrolet (Chevy) | Cheverolet",
    "FORD": "2015 Ford | white Ford pickup | Ford F150 | Ford Motor Company",
    "DODG": "Dodge Ram | Dodge Ram 1500",
    "RAM": "Ram | Ram 1500",
    "MERZ": "Mercedes Benz | Benz",
    "MERC": "Mercury | MERC",
    "MNNI": "Mini | MINI Cooper S",
    "LNDR": "Landrover | Range Rover | Range Rover Sport",
    "HYUN": "Hundai | Hyundai Genesis",
    "MAZD": "Mazda6 | Mazda 3",
    "VOLK": "V.W. | Volkswagon",
    "HD": "Harley | Harley Davidson motorcycle",
    None: """| n/a | truck | farm truck | American | mini van | mini SUV | Honda or Toyota | Ford?
        | Chevy/GMC | poss Honda | not a Ford | Honda Camry | Jeep type | Merc C300 | Triumph""",
}
MODELS_WITHOUT_MAKE = {
    "CIV": "Civic LX | Honda Civic | 2012 silver Civic 4dr",
    "F15": "F-150 XLT SuperCrew | f150xlt | Ford F 150 4x4",
    "SLV": "Silverado 1500 | Silverado 2500HD",
    "CHK": "Cherokee Sport",
    "GCH": "Jeep Grand Cherokee Laredo",
    "XPL": "Explorer Sport",
    "XST": "Explorer Sport Trac",
    "TNC": "Town & Country | town and country van",
    "R15": "Dodge Ram 1500",
    "LMA": "Lumina APV | Lumina passenger van",
    "MZ3": "Mazda 3 hatchback",
    "CPR": "Mini Cooper | Cooper S",
    "TCN": "Transit Connect | Tucson",
    None: """| unknown | Corolla Cross | Bronco Sport | Mustang Mach-E | CX-50 | Ioniq 5 | Model Y
        | Ram 1500 | 1500 | 3 | LS | CAM | Sport | minivan | Mazda 2 door | Civic or Accord | Civic?
        | Civic/Accord | Civic-like | Toyota Civic | cobalt blue | golf cart | S10 Blazer""",
}
COLORS = {
    "DBL": "navy | dk blu | blue, dark | dark blue metallic",
    "LGR": "lt. green",
    "GRY": "charcoal | light grey",
    "WHI": "pearl white | WHT | white in color",
    "MAR": "Burgundy",
    "MUL/COL": "MUL/COL | multi-colored",
    "RED/WHI": "red over white | RED/WHI | red and white",
    "SIL/GRY": "SIL/GRY | silver over gray | two-tone silver and gray",
    None: """| pearl | champagne | off-white | grayish | silver/gray | gold/tan | blue-green | BL
        | black? | not red | two tone | two-tone blue | red white and blue | light/dark blue""",
}
STYLES = {
    "4D": "4-door sedan | 4DR | four door | 4 door pickup | 4d",
    "2D": "2dr coupe | two-door sedan",
    "SD": "sedan",
    "LL": "SUV | 4 door SUV | sport utility vehicle",
    "PK": "pick-up truck | P/U | crew cab pickup | 2 door pickup",
    "VN": "minivan | mini van | cargo van",
    "CV": "2 door convertible",
    "SW": "station wagon",
    "MC": "motorcycle",
    None: "| car | truck | 2 door truck | hatchback | SUV/van | 2 or 4 door | 4 door coupe",
}
PLATE_TYPES = {
    "PC": "pc | Passenger Car | regular plate",
    "TM": "temp tag | temporary paper plates",
    "DV": "disabled veteran",
    "DX": "handicap",
    "PE": "vanity",
    None: "| unknown | N/A | government | specialty | dealer temp | commercial truck",
}


@pytest.mark.parametrize(("text", "code"), cases(MAKES))
def test_make(text: str, code: str | None) -> None:
    assert read.make(text) == code


@pytest.mark.parametrize(("text", "code"), cases(MODELS_WITHOUT_MAKE))
def test_model_without_make(text: str, code: str | None) -> None:
    assert read.model(text, None) == code


@pytest.mark.parametrize(
    ("text", "make", "code"),
    [
        ("Ram 1500", "DODG", "R15"),
        ("Ram 1500", "RAM", "150"),
        ("Dodge Ram 1500", "RAM", "150"),
        ("Ram 1500 work van", "DODG", "V15"),
        ("Ram 1500/2500", "DODG", None),
        ("Ram", "DODG", None),
        ("1500", "CHEV", None),
        ("3", "MAZD", "MZ3"),
        ("TL", "ACUR", "ATL"),
        ("Genesis coupe", "HYUN", "GEN"),
        ("cam", "TOYT", "CAM"),
        ("CAM", "HOND", None),
        ("Camry", "CHEV", None),
        ("Honda Civic", "TOYT", None),
        ("Civic", "ZZZZ", None),
        ("350", "LEXS", None),
        ("van", "GMC", None),
    ],
)
def test_model_of_make(text: str, make: str, code: str | None) -> None:
    assert read.model(text, make) == code


@pytest.mark.parametrize(("text", "code"), cases(COLORS))
def test_color(text: str, code: str | None) -> None:
    assert read.color(text) == code


@pytest.mark.parametrize(("text", "code"), cases(STYLES))
def test_style(text: str, code: str | None) -> None:
    assert read.style(text) == code


@pytest.mark.parametrize(("text", "code"), cases(PLATE_TYPES))
def test_plate_type(text: str, code: str | None) -> None:
    assert read.plate_type(text) == code


@pytest.mark.parametrize(
    ("text", "colors", "makes"),
    [
        ("Juvenile in a red shirt last seen in green Honda Civic Plate ABC123", "GRN", "HOND"),
        ("Lincoln, NE. White female, brown hair, 2012 dark blue Ford F-150", "DBL", "FORD"),
        ("Wearing a black Harley Davidson jacket, driving a silver Camry", "SIL", ""),
        ("Vehicle is a red and white Chevy pickup", "RED WHI", "CHEV"),
        ("LIC/ABC123 (AZ) 2005 BLK NISS ALTIMA", "BLK", "NISS"),
        ("Plate CX5 123, child in red", "", ""),
        ("Honda Civic, green, plate ABC123", "GRN", "HOND"),
        ("Honda Civic, white male driver", "", "HOND"),
        ("Ram 1500 black in color", "BLK", "RAM"),
        ("Wearing pink. White 2019 Range Rover", "WHI", "LNDR"),
        ("silver or gray SUV with black rims", "SIL GRY", ""),
        ("white mini van", "WHI", ""),
        ("2015 Ford, plate ABC123", "", "FORD"),
        ("Suspect is white and driving a Jeep", "", "JEEP"),
        ("Mercedes Brown, 5, taken from Dodge City by Harrison Ford", "", ""),
        ("In a blue car seat near the Toyota dealership on Lincoln St", "", ""),
        ("Eyes blue Sierra was last seen May 5, 2020 Pontiac MI", "", ""),
    ],
)
def test_sentence(text: str, colors: str, makes: str) -> None:
    assert read.colors_in(text) == set(colors.split())
    assert read.makes_in(text) == set(makes.split())


def test_every_name_in_the_tables_reads_as_its_code() -> None:
    for code, name in codes.COLORS.items():
        assert read.color(name) == read.color(code) == code
    for code, name in codes.MAKES.items():
        assert read.make(code.lower()) == code
        assert read.make(name) == (None if code in codes.GENERIC_MAKES else code)
    for make, models in codes.MODELS.items():
        for code, name in models.items():
            assert read.model(name, make) == code
            assert read.model(f"{codes.MAKES[make]} {name}", make) == code
            assert read.model(name, None) in (code, None)


WORDS = [
    *codes.MAKES.values(),
    *codes.COLORS.values(),
    *"Civic Ram 1500 van truck 4 door dark or and over / , ? temp 2015 in a".split(),
]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(
    st.text() | st.lists(st.sampled_from(WORDS), max_size=5).map(" ".join),
    st.none() | st.sampled_from(sorted(codes.MAKES)),
)
def test_any_text_gives_a_valid_code_or_none(text: str, make: str | None) -> None:
    assert {read.make(text), *read.makes_in(text)} <= {None, *codes.MAKES}
    models = codes.MODELS.get(make, ()) if make else codes.MODEL_CODES
    assert read.model(text, make) in {None, *models}
    assert read.style(text) in {None, *codes.STYLES}
    assert read.plate_type(text) in {None, *codes.PLATE_TYPES}
    assert read.colors_in(text) <= set(codes.COLORS)
    color = read.color(text)
    assert color is None or color in codes.COLORS or {color[:3], color[4:]} <= set(codes.COLORS)
