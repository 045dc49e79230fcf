"""Height, weight and age.

Each reader first respells its text, with figures for number words and one name for each unit, and
then accepts only a few exact shapes. Ranges and bounds fit none of them.
"""

import re
from collections.abc import Callable

from gateway.ncic.spec.characters import fold
from gateway.wording.lexicon import MAX_VALUE_LENGTH, remembered

_CM_PER_INCH = 2.54
_POUNDS_PER_KG = 2.20462
_OLDEST = 120

_SMALL = """ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN
    FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN""".split()
_TENS = "TWENTY THIRTY FORTY FIFTY SIXTY SEVENTY EIGHTY NINETY".split()
_VALUES = {word: value for value, word in enumerate(_SMALL)} | {
    word: value * 10 for value, word in enumerate(_TENS, start=2)
}
_DIGIT = "|".join(_SMALL[1:10])
_BELOW_100 = rf"(?:(?:{'|'.join(_TENS)})(?:[ -](?:{_DIGIT})\b)?|{'|'.join(_SMALL)})\b"
_NUMBER_IN_WORDS = re.compile(
    rf"\b(?:(?:(?:A|{_DIGIT})[ -])?HUNDRED\b(?:[ -](?:AND )?{_BELOW_100})?|{_BELOW_100})"
)
_TOKEN = re.compile(r"\b[13]/[24]\b|[0-9]+(?:\.[0-9]+)?|\.[0-9]+|Y/O|[A-Z]+|''|[^\s.,:]")
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9]{1,2} ?(?:M|K))")
_FRACTIONS = {"1/4": "+.25", "1/2": "+.5", "3/4": "+.75"}
_FRACTION_JOIN = re.compile(r" AND A HALF\b|(?<=[0-9])-1/2\b")
_IDLE = re.compile(r"\b(?:IN HEIGHT|OR SO)\b")
_CONVERSION = re.compile(r"([^()]+)\(([^()]+)\)[ .]*")


def _spellings(**units: str) -> dict[str, str]:
    """Each spelling with its unit, or with nothing for the words listed as ``ignore``."""
    return {
        spelling: "" if unit == "ignore" else unit
        for unit, spellings in units.items()
        for spelling in spellings.split()
    }


_ROUGHLY = """ABOUT ABT APPROX APPROXIMATE APPROXIMATELY APROX APPX APPRX APX AROUND ROUGHLY EST
    ESTIMATED CIRCA ISH ~ IS HE SHE"""
_HEIGHT_WORDS = _spellings(
    ft="' ` FT FEET FOOT FOT PIE PIES",
    inch="\" '' IN INS INCH INCHES INH PULGADAS",
    cm="CM CMS CMT CENTIMETER CENTIMETERS CENTIMETRE CENTIMETRES CENTIMETROS",
    m="M MTR METER METERS METRE METRES METRO METROS",
    ignore=f"{_ROUGHLY} TALL HIGH LONG HEIGHT HGT HT STANDS EVEN",
)
_WEIGHT_WORDS = _spellings(
    lb="# LB LBS LBR POUND POUNDS PDS LIBRAS",
    oz="OZ OZS ONZ OUNCE OUNCES",
    kg="KG KGS KGM KILO KILOS KILOGRAM KILOGRAMS KILOGRAMOS",
    g="G GRM GRAM GRAMS",
    ignore=f"{_ROUGHLY} WEIGHS WEIGHING WEIGHT WGT WT",
)
_AGE_WORDS = _spellings(
    yr="Y YR YRS YEAR YEARS YO Y/O YOA ANN ANO ANOS",
    mo="MO MOS MON MTH MTHS MONTH MONTHS MES MESES",
    wk="WK WKS WEE WEEK WEEKS SEMANAS",
    day="DAY DAYS DIAS",
    ignore="AGE AGED OLD OF O IS HE SHE",
)

_N = r"([0-9]*\.?[0-9]+(?: \+\.[0-9]+)?)"

# A shape, and how many of the reader's own unit each of its numbers stands for.
_Shapes = list[tuple[re.Pattern[str], tuple[float, ...]]]


def _shapes(*rows: tuple[str, tuple[float, ...]]) -> _Shapes:
    return [(re.compile(shape), scales) for shape, scales in rows]


_INCHES = r"((?:0?[0-9]|1[01])(?:\.[0-9]+| \+\.[0-9]+)?)"
_HEIGHTS = _shapes(
    (r"([1-7])(0[0-9]|1[01])", (12, 1)),
    (rf"0?([1-7]) ft (?:AND )?{_INCHES}(?: inch)?", (12, 1)),
    (rf"0?([1-7])(?: ft -)? {_INCHES} inch", (12, 1)),
    # "4.5 ft" is refused: writers mean 4'5" by it as often as 4'6".
    (r"0?([1-7](?:\.0| \+\.[0-9]+)?) ft", (12,)),
    # For a small child "3-4" may be a range of feet.
    (r"(?!1\D+2|2\D+3|3\D+4|4\D+5)([1-7])(?: -| ft -)? (0?[0-9]|1[01])(?: inch)?", (12, 1)),
    (r"([1-7]) / (0[0-9]|1[01])", (12, 1)),
    (rf"{_N} inch", (1,)),
    (rf"{_N} cm", (1 / _CM_PER_INCH,)),
    (rf"{_N} m", (100 / _CM_PER_INCH,)),
    (r"([12]) m ([0-9]{2})(?: cm)?", (100 / _CM_PER_INCH, 1 / _CM_PER_INCH)),
)
_WEIGHTS = _shapes(
    (rf"{_N}(?: lb)?", (1,)),
    (r"([0-9]+) lb (?:AND )?(0?[0-9]|1[0-5]) oz", (1, 1 / 16)),
    (rf"{_N} kg", (_POUNDS_PER_KG,)),
    (r"([0-9]{3,5}) g", (_POUNDS_PER_KG / 1000,)),
)
_AGES = _shapes(
    (rf"{_N}(?: yr)?", (1,)),
    (r"([0-9]+) yr (?:AND )?([0-9]|1[01]) mo", (1, 0)),
    (rf"{_N} mo", (1 / 12,)),
    (rf"{_N} wk", (7 / 365,)),
    (rf"{_N} day", (1 / 365,)),
    (r"NEWBORN", ()),
)


@remembered
def height(text: str) -> str | None:
    """The HGT code: one digit of feet and two of inches."""
    inches = _confirmed(text, lambda part: _amount(part, _HEIGHT_WORDS, _HEIGHTS))
    if inches is None or not 12 <= inches < 96:
        return None
    return f"{inches // 12}{inches % 12:02}"


@remembered
def weight(text: str) -> str | None:
    """The WGT code: three digits of pounds."""
    pounds = _confirmed(text, lambda part: _amount(part, _WEIGHT_WORDS, _WEIGHTS))
    return f"{pounds:03}" if pounds is not None and 1 <= pounds <= 499 else None


@remembered
def age(text: str) -> int | None:
    """Whole years. An estimate gives None."""
    years = _amount(text, _AGE_WORDS, _AGES)
    return int(round(years, 6)) if years is not None and years <= _OLDEST else None


def _confirmed(text: str, read: Callable[[str], float | None]) -> int | None:
    """The nearest whole amount, provided that a conversion in brackets agrees with it."""
    both = _CONVERSION.fullmatch(text) if len(text) <= MAX_VALUE_LENGTH else None
    amount = read(text.replace("(", " ").replace(")", " "))
    if both and (other := read(both[2])) is not None:
        amount = read(both[1])
        if amount is not None and abs(amount - other) > 1.5:
            return None
    return None if amount is None else int(amount + 0.5)


def _amount(text: str, spellings: dict[str, str], shapes: _Shapes) -> float | None:
    if len(text) > MAX_VALUE_LENGTH:
        return None
    respelled = _respell(text, spellings)
    for shape, scales in shapes:
        if match := shape.fullmatch(respelled):
            numbers = (sum(map(float, number.split())) for number in match.groups())
            return sum(number * scale for number, scale in zip(numbers, scales, strict=True))
    return None


def _respell(text: str, spellings: dict[str, str]) -> str:
    # Folding would run 6½ together as 61/2.
    text = fold(text.replace("½", " 1/2").replace("¼", " 1/4").replace("¾", " 3/4"))
    text = _IDLE.sub("", _FRACTION_JOIN.sub(" 1/2", " ".join(text.split())))
    text = _DECIMAL_COMMA.sub(".", _NUMBER_IN_WORDS.sub(_in_figures, text))
    tokens: list[str] = []
    for written in _TOKEN.findall(text):
        token = _FRACTIONS.get(written) or spellings.get(written, written)
        if written.isalpha() and written in spellings and tokens[-1:] == ["-"]:
            tokens.pop()  # The hyphen of "7-year-old" is no range.
        if token and not (token.islower() and tokens[-1:] == [token]):  # "40 lbs LBR"
            tokens.append(token)
    return " ".join(tokens)


def _in_figures(number: re.Match[str]) -> str:
    total = 0
    for word in number[0].replace("-", " ").split():
        total = max(total, 1) * 100 if word == "HUNDRED" else total + _VALUES.get(word, 0)
    return str(total)
