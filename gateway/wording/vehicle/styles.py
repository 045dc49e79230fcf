"""Words for a body style (VST) and for a kind of plate (LIT)."""

from gateway.ncic.spec.codes.vehicles import PLATE_TYPES, STYLES
from gateway.wording.lexicon import Lexicon, remembered
from gateway.wording.vehicle.colors import HUES
from gateway.wording.vehicle.phrases import by_key, field_tokens, keys

# The list has no code for a hatchback or a crossover, and "truck" or "camper" could be several.
_BODIES = by_key(
    {
        "2D": "coupe, cpe, sports coupe",
        "AM": "ambulance",
        "BU": "bus, school bus",
        "CT": "travel trailer, camper trailer, camping trailer",
        "CV": "convertible, convertable, conv, cabriolet, ragtop",
        "DP": "dump truck",
        "FB": "flatbed",
        "HR": "hearse",
        "LL": "SUV, sport utility, sports utility, carryall",
        "LM": "limousine, limo",
        "MB": "motorbike",
        "MC": "motorcycle, m/c",
        "MD": "moped",
        "MH": "motorhome, motorized home",
        "MK": "minibike",
        "MS": "motor scooter",
        "PK": "pickup, PU, p/u, pkup",
        "PM": "pickup with camper, pickup truck with camper",
        "SD": "sedan, sdn",
        "SM": "snowmobile",
        "SW": "station wagon, wagon, stationwgn",
        "TT": "tow truck, wrecker",
        "VC": "camper van, van camper",
        "VN": "van, minivan, cargo van, panel van, work van, conversion van",
    }
)
_DOORS = by_key(
    {
        "2D": "2D, 2 dr, 2 door, 2 doors, two door, two doors, two dr",
        "3D": "3D, 3 dr, 3 door, 3 doors, three door",
        "4D": "4D, 4 dr, 4 door, 4 doors, four door, four doors, four dr",
        "5D": "5D, 5 dr, 5 door, 5 doors, five door",
    }
)
# Where the doors decide the code. NCIC files a four-door pickup with the four-door sedans, and
# its 3D is for trucks only.
_BY_DOORS: dict[tuple[str | None, str], str | None] = {
    (None, "2D"): "2D",
    (None, "4D"): "4D",
    ("SD", "2D"): "2D",
    ("SD", "3D"): None,
    ("SD", "4D"): "4D",
    ("SD", "5D"): None,
    ("2D", "3D"): None,
    ("2D", "4D"): None,
    ("2D", "5D"): None,
    ("PK", "3D"): "3D",
    ("PK", "4D"): "4D",
}
_TRUCK = keys("truck, trk")
_TRUCK_BODIES = ("PK", "FB")
_DETAILS = keys("""small, compact, subcompact, midsize, mid-sized, full-size, full-sized, large,
    big, mini, luxury, passenger, older, newer, old, new, late model, older model, newer model,
    lifted, 4x4, 4x2, 4WD, 2WD, AWD, FWD, RWD, crew cab, extended cab, ext cab, quad cab,
    double cab, regular cab, reg cab, single cab, king cab, access cab, club cab, mega cab,
    supercab, supercrew, crewmax, long bed, short bed, dually, soft top""")
_CAR = keys("car, vehicle, veh, auto, automobile")

VEHICLE_NOUNS = frozenset(_BODIES).union(_TRUCK, _CAR, keys("hatchback, hatch, crossover"))
VANS = frozenset(name for name, code in _BODIES.items() if code == "VN")
BODY_DETAILS = _DETAILS.union(_DOORS)

_SILENT_ON_STYLE = _DETAILS.union(_CAR, _TRUCK, HUES, keys("a, an, style, body, type"))
_STYLE_LEXICON = Lexicon(keys=_SILENT_ON_STYLE.union(_BODIES, _DOORS))

_PLATE_TYPES = by_key(
    {
        "AM": "ambulance",
        "AP": "apportioned",
        "AQ": "antique, classic, historic, historical, vintage, collector, street rod",
        "AR": "amateur radio, ham radio",
        "AT": "ATV, all-terrain",
        "BU": "bus",
        "CC": "consular, consular corps",
        "CI": "city, city-owned, municipal",
        "CL": "collegiate, college, university",
        "CM": "commemorative, centennial, bicentennial",
        "CN": "conservation, wildlife",
        "CO": "commercial",
        "CU": "county-owned",
        "DL": "dealer, dealership",
        "DP": "diplomat, diplomatic",
        "DV": "disabled veteran, disabled vet",
        "DX": "disabled, disabled person, disability, handicap, handicapped",
        "EX": "exempt",
        "FM": "farm, farm truck, agricultural",
        "IT": "in-transit",
        "LF": "law enforcement, police, sheriff",
        "MC": "motorcycle",
        "MD": "motorcycle dealer",
        "MF": "manufacturer",
        "MP": "moped",
        "NG": "national guard",
        "PC": """passenger, regular, standard, regular passenger, standard passenger,
            private passenger, standard issue, auto, automobile""",
        "PE": "personalized, personalised, vanity, custom, customized",
        "RV": "rental, rented, livery",
        "SN": "snowmobile",
        "ST": "state-owned",
        "SV": "school, school bus",
        "TK": "truck",
        "TL": "trailer",
        "TM": "temporary, temp, paper",
        "TP": "transporter",
        "TR": "semi truck",
        "TX": "taxi, cab, taxicab",
        "US": "US government, US govt, federal government",
        "VF": "veteran, purple heart, prisoner of war, POW, medal of honor",
    }
)
_SILENT_ON_PLATE = _CAR.difference(_PLATE_TYPES) | keys(
    "plate, plates, tag, tags, license, licence, registration"
)
_PLATE_LEXICON = Lexicon(keys=_SILENT_ON_PLATE.union(_PLATE_TYPES))


@remembered
def style(text: str) -> str | None:
    """The VST for one body style, with or without its number of doors."""
    words = field_tokens(text)
    if (code := "".join(words)) in STYLES:
        return code
    phrases = set(_STYLE_LEXICON.phrases(words))
    bodies = {_BODIES[phrase] for phrase in phrases if phrase in _BODIES}
    doors = {_DOORS[phrase] for phrase in phrases if phrase in _DOORS}
    if len(bodies) > 1 or len(doors) > 1 or phrases.difference(_BODIES, _DOORS, _SILENT_ON_STYLE):
        return None
    body = bodies.pop() if bodies else None
    if phrases & _TRUCK and body not in _TRUCK_BODIES and (body or doors != {"4D"}):
        return None
    return _BY_DOORS.get((body, doors.pop()), body) if doors else body


def plate_type(text: str) -> str | None:
    """The LIT for one kind of plate."""
    words = field_tokens(text)
    if (code := "".join(words)) in PLATE_TYPES:
        return code
    phrases = _PLATE_LEXICON.phrases(words)
    codes = {_PLATE_TYPES.get(phrase) for phrase in phrases if phrase not in _SILENT_ON_PLATE}
    return codes.pop() if len(codes) == 1 else None
