"""The long code lists that change monthly, and that an operator imports."""

from collections.abc import Collection, Mapping

from gateway.ncic.spec.codes.marks import MARKS
from gateway.ncic.spec.codes.vehicles import MAKES, MODEL_CODES

LIST_OF_FIELD = {"SMT": "SMT", "PSM": "SMT", "VMA": "VMA", "VMO": "VMO", "BMA": "BMA"}

BUILT_IN: Mapping[str, Collection[str]] = {
    "SMT": MARKS,
    "VMA": MAKES,
    "VMO": MODEL_CODES,
    "BMA": (),
}

# MPF 1.9 demands these by name, yet the published lists lack some of them.
REQUIRED_BY_THE_MANUAL: Mapping[str, Collection[str]] = {
    "VMA": frozenset("AERO ASVE ATV COEQ CYCL FARM HMDE SNOW SPEC TRLR TRUK".split()),
    "VMO": frozenset("ATV AV CE CYL DUN FE GOF GRT REP SKT SKW TK TL TOY TRA TRW WHE".split()),
}


def code_in(list_name: str, value: str) -> str:
    """The code in a field's value: a make may be followed by the manufacturer's name."""
    return value[:4].rstrip() if list_name in ("VMA", "BMA") else value


def spellings(list_name: str, code: str) -> list[str]:
    """NIEM 2.0 lists DISC LCALF as DISC L CALF, with one space more than the field can hold."""
    is_full = list_name == "SMT" and len(code) == 10
    return [code, *(f"{code[:at]} {code[at:]}" for at in (6, 7) if is_full)]


def is_well_shaped(list_name: str, code: str) -> bool:
    """Loosely: the official lists have the odd code that no field could hold."""
    longest = 12 if list_name == "SMT" else 8
    return 0 < len(code) <= longest and code.isascii() and code.isprintable()
