"""The edits of MPF 1.9 that tie one vehicle field to another."""

from collections.abc import Iterator
from datetime import date

from gateway.ncic.spec.codes import lists, vehicles
from gateway.ncic.spec.fields import Fields, codes

Fault = tuple[str, str]
"""The field to blame, and why."""

_NEEDS_MANUFACTURER = codes("AERO ATV COEQ CYCL FARM SNOW SPEC TRLR TRUK")
_NO_TRAILER_MAKE = codes(
    "ASM ASMB ASSE ASSM MB MC MK MP MS NA TK TL UNK UNKN XX XXX XXXX YY YYY YYYY ZZ ZZZ ZZZZ"
)
_AIRCRAFT_STYLES = codes("1J 2J 3J MJ 1P 2P 3P MP BP HP SA")
_OFF_ROAD_MAKES_BY_STYLE = {
    **dict.fromkeys(codes("EB EN OP"), codes("SPEC ATV SNOW CYCL")),
    "MV": codes("SPEC ATV CYCL"),
}
_MODELS_BY_STYLE = {
    **dict.fromkeys(
        _OFF_ROAD_MAKES_BY_STYLE, ("", *codes("ATV CYL DUN GOF GRT SKT SKW TOY TRA TRW WHE"))
    ),
    **dict.fromkeys(codes("MB MC MD MK MS MY"), ("CYL",)),
}
_MODELS_BY_MAKE = {
    "ASVE": ("AV", "REP"),
    "FARM": ("FE",),
    "TRLR": ("TL",),
    "HMDE": ("TL",),
    "TRUK": ("TK",),
    **dict.fromkeys(("SNOW", *vehicles.SNOWMOBILE_MAKES), codes("SKT SKW TRA TRW WHE")),
}
# The tenth character of a 17-character VIN, from 1980 in a cycle of thirty years (49 CFR 565).
_VIN_YEARS = "ABCDEFGHJKLMNPRSTVWXY123456789"
_FIRST_STANDARD_VIN = 1981


def plate_faults(plate: Fields, make: str = "") -> Iterator[Fault]:
    number = plate.get("LIC", "")
    if number in ("UNK", "UNKN", "UNKNOWN"):
        yield "LIC", "an unknown plate may be inquired on, but not entered"
    aircraft = make[:4] == "AERO" and plate.get("LIS") == "US" and plate.get("LIT") in ("PP", "NP")
    if aircraft and number and not number.startswith("N"):
        yield "LIC", "a US civil aircraft's number must start with N"


def vehicle_faults(vehicle: Fields, today: date, *, svin: bool) -> Iterator[Fault]:
    year = int(vehicle.get("VYR", 0))
    vin = vehicle.get("VIN", "")
    if year > today.year + 2:
        yield "VYR", "vehicle year must be at most two years after this year"
    elif len(vin) == 17 and not svin and not 0 < year < _FIRST_STANDARD_VIN:
        if set(vin) & set("IOQ"):
            yield "VIN", "a 17-character VIN with I, O or Q needs SVIN at the start of MIS"
        elif year and vin[9] != _VIN_YEARS[(year - 1980) % 30]:
            yield "VYR", "vehicle year must agree with the VIN's tenth character, or MIS start SVIN"
    yield from _make_faults(vehicle)
    yield from _model_faults(vehicle, year)


def _make_faults(vehicle: Fields) -> Iterator[Fault]:
    if "VMA" not in vehicle:
        return
    make, style = lists.code_in("VMA", vehicle["VMA"]), vehicle.get("VST", "")
    if make in _NEEDS_MANUFACTURER and not vehicle["VMA"][4:].strip():
        yield "VMA", f"{make} must be followed, from position 5, by the manufacturer's name"
    if vehicle.get("VMO") == "TL" and make in _NO_TRAILER_MAKE:
        yield "VMA", f"{make} is not the make of a trailer"
    if style in _AIRCRAFT_STYLES and make != "AERO":
        yield "VMA", f"vehicle make must be AERO for the aircraft style {style}"
    # A make that we do not know may well be an approved one, so only known makes are refused.
    generic = _OFF_ROAD_MAKES_BY_STYLE.get(style)
    builds_them = make in vehicles.MOTORCYCLE_MAKES or make in vehicles.SNOWMOBILE_MAKES
    approved = make not in vehicles.MAKES or (builds_them and make != "SNOW")
    if generic and make not in generic and not approved:
        yield "VMA", f"style {style} needs {' '.join(generic)}, or a cycle or snowmobile make"


def _model_faults(vehicle: Fields, year: int) -> Iterator[Fault]:
    make, style = lists.code_in("VMA", vehicle.get("VMA", "")), vehicle.get("VST", "")
    by_make = ("CE",) if make == "COEQ" and 0 < year < 1988 else _MODELS_BY_MAKE.get(make)
    for cause, allowed in ((make, by_make), (style, _MODELS_BY_STYLE.get(style))):
        if allowed and vehicle.get("VMO", "") not in allowed:
            yield "VMO", f"vehicle model must be one of {' '.join(allowed).strip()} for {cause}"
