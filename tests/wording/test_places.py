"""Plate states and citizenships."""

import pytest

from gateway.wording.places import countries, country, iso_country, jurisdiction
from tests.support.wording_tables import cases

JURISDICTION = {
    "NB": "NE | Neb. | US-NE | Nebraska plates | ne plates",
    "AZ": """
        az | Ariz. | Arizona plates | State of Arizona | Arizona (AZ) | AZ - Arizona
        Arizona, USA | Arizona temporary tag | AZ license plate
    """,
    "WA": "Washington State | Wash.",
    "DC": "D.C. | District of Columbia | Washington DC",
    "WV": "W. Va. | W.V.",
    "NM": "New Mexico | N.M. | N. Mex.",
    "NC": "N. Carolina | N C",
    "GA": "Georgia | Ga.",
    "IN": "IN | Indiana | IN plates",
    "PQ": "Québec | QC | PQ",
    "SN": "Saskatchewan | SK",
    "ON": "Ontario, Canada | Ont.",
    "NF": "Newfoundland",
    "GM": "Guam",
    "PR": "Puerto Rico",
    "VI": "U.S. Virgin Islands",
    "SO": "Sonora | Sonora, Mexico",
    "BA": "Baja California",
    "NL": "Nuevo León",
    "MM": "Mexico | Mexican plates",
    "CD": "Canada",
    "US": "U.S. Government",
    None: """
        NB | NL | GU | MX | NA | N/A | US | USA | XX | unknown | Dakota | Baja | Jersey | AZ or NM
        Arizona/Nevada | possibly Texas | in state | Ontario, CA | Texas, Mexico | Indian
        Columbia | not Texas | paper plates | no plates | New | Texas (OK)
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(JURISDICTION))
def test_jurisdiction(text, expected):
    assert jurisdiction(text) == expected


COUNTRY = {
    "US": """
        United States | USA | U.S. | U.S.A. | US | U.S. citizen | American
        naturalized US citizen
    """,
    "MM": "Mexico | México | Mexican national",
    "UN": "UK | British",
    "UK": "Ukraine",
    "CD": "Canadian",
    "EL": "El Salvador | Salvadoran",
    "TT": "Trinidad and Tobago",
    "LU": "St. Lucia",
    "NN": "Niger",
    "NO": "Papua New Guinea",
    None: """
        MX | CA | DE | Korea | Congo | Dominican | Georgia | New Mexico | non-US
        not a US citizen | Mexican-American | American Indian | US and Mexico | unknown
        US resident | South American
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(COUNTRY))
def test_country(text, expected):
    assert country(text) == expected


COUNTRIES = {
    ("US", "MM"): """
        US and Mexico | USA/Mexico | dual citizen of the United States and Mexico
        American, Mexican
    """,
    ("HD",): "Honduras",
    (): "US or Mexico | US and Korea | Mexican American | US and MX",
}


@pytest.mark.parametrize(("text", "expected"), cases(COUNTRIES))
def test_countries(text, expected):
    assert countries(text) == expected


ISO_COUNTRY = {
    "MM": "MX | mx",
    "GE": "DE",
    "CD": "CA",
    "UN": "GB",
    "AS": "AU",
    "SZ": "CH",
    "EL": "SV",
    "US": "US",
    None: "ZZ | USA",
}


@pytest.mark.parametrize(("text", "expected"), cases(ISO_COUNTRY))
def test_iso_country(text, expected):
    assert iso_country(text) == expected
