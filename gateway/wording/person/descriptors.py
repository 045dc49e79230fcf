"""Sex, race, ethnicity and coloring. Every word must be known, and all must agree."""

import re

from gateway.ncic.spec.characters import fold
from gateway.wording.lexicon import FILLER, MAX_VALUE_LENGTH, Lexicon, remembered, words

_UNKNOWN = "unknown, unk, unkn, not known, undetermined, desconocido, desconocida"

_SEXES = {
    "M": "male, boy, man, gentleman, son, masculine, masc, masculino, hombre, nino, varon, chico",
    "F": """female, fem, girl, woman, lady, daughter, feminine, femenino, femenina, mujer, nina,
        chica""",
}
_AGES = """baby, infant, newborn, toddler, child, little, young, juvenile, juv, minor, teen,
    teenage, teenaged, teenager, adolescent, adult, elderly"""

# NCIC has no race code for Hispanic origin, and counts Pacific Islanders under A.
_RACES = {
    "W": """w white, white, whi, wht, caucasian, caucasion, cauc, anglo, european american,
        blanco, blanca""",
    "B": """b black, black, blk, african american, afro american, black or african american,
        negro, negra, afroamericano, afroamericana""",
    "A": """asian, asian american, east asian, south asian, southeast asian, asian indian,
        east indian, oriental, asiatico, asiatica, bangladeshi, burmese, cambodian, chinese,
        filipina, filipino, hmong, indonesian, japanese, korean, lao, laotian, malaysian, mongolian,
        nepalese, nepali, pakistani, sri lankan, taiwanese, thai, tibetan, vietnamese,
        pacific islander, pac islander, asian or pacific islander, native hawaiian, samoan,
        tongan, chamorro, native hawaiian or other pacific islander,
        native hawaiian or pacific islander""",
    "I": """native american, american indian, native american indian, amer indian, am indian,
        alaska native, alaskan native, native alaskan, american indian or alaska native,
        american indian or alaskan native, first nations, eskimo, inuit, aleut, apache, cherokee,
        chippewa, choctaw, hopi, lakota, navajo, ojibwe, sioux""",
    "U": _UNKNOWN,
}
_ETHNICITIES = {
    "H": """hispanic, hisp, latino, latina, latinx, latine, latino/a, hispanic or latino,
        hispanic or latina, hispano, hispana, chicano, chicana, mexican, mexicano, mexicana,
        puerto rican, cuban, salvadoran, guatemalan, honduran, nicaraguan, colombian, venezuelan""",
    "N": ",".join(
        f"{denial} {origin}"
        for denial in ("non", "not", "not of", "no")
        for origin in (
            *("hispanic", "hisp", "latino", "latina", "hispano", "hispana"),
            *("hispanic or latino", "hispanic or latina", "hispanic/latino", "hispanic/latina"),
        )
    )
    + ", nonhispanic, non hispanic or not latino",
}
_ORIGIN_FILLER = "race, ethnicity, origin, descent, heritage, of, american, /"


def _ignoring(*tables: dict[str, str]) -> dict[str, str]:
    return {FILLER: ",".join(phrases for table in tables for phrases in table.values())}


_SEX = Lexicon(
    _SEXES,
    {"M": "m", "F": "f", "U": f"u, {_UNKNOWN}"},
    {FILLER: f"{_AGES}, a, sex, gender, white, black, asian, hispanic, caucasian, /"},
)
_RACE = Lexicon(_RACES, _ignoring(_ETHNICITIES, _SEXES), {FILLER: f"{_AGES}, {_ORIGIN_FILLER}"})
_ETHNICITY = Lexicon(
    _ETHNICITIES,
    _ignoring(_SEXES, {code: _RACES[code] for code in "WBAI"}),
    {FILLER: f"{_AGES}, {_ORIGIN_FILLER}, and, race unknown, unknown race"},
)

# Radio shorthand for race and sex: W/M, BF, H/F/J. "AM", "IF" and "UM" are left as words.
_SHORTHAND = re.compile(r"([WBH]|[AIU](?=[ /]))[ /]*([MF])(?:[ /]*[JA])?")
_STATED_AGE = re.compile(
    r"\b(?:[0-9]{1,2}|ONE|TWO|THREE|FOUR|FIVE|SIX|SEVEN|EIGHT|NINE|TEN|ELEVEN|TWELVE|[A-Z]+TEEN)"
    r"[ -]?(?:(?:YEAR|YR|MONTH)S?[ -]OLD|Y/?O)\b|, ?[0-9]{1,2}$"
)

_SHADES = """light, lt, lite, lgt, dark, dk, drk, medium, med, very, pale, bright, deep, color,
    colour, colored, coloured, in color, claro, claros, oscuro, oscuros"""
_COLORS = {
    "BLK": "blk, black, negro, negros",
    "BLU": "blu, blue, azul, azules",
    "BRO": "bro, brn, brwn, brown, chestnut, chocolate, cafe, cafes, castano, castanos, marron",
    "GRN": "grn, green, verde, verdes",
    "GRY": "gry, gray, grey, gris, grises",
    "PNK": "pnk, pink",
    "XXX": f"xxx, {_UNKNOWN}",
}
_EYE_COLORS = {
    "BLU": "baby blue, sky blue, ice blue, steel blue",
    "BRO": "marrones",
    "GRN": "emerald",
    "HAZ": "haz, hzl, hazel, avellana",
    "MAR": "mar, maroon",
    "MUL": """mul, multi, multicolor, multicolored, multicoloured, heterochromia,
        two different colors, different colors, different colored""",
}
_EYE_FILLER = f"{_SHADES}, eye, eyes, eyed, ojos, big, large, wears glasses, with glasses"
_EYES = Lexicon(_COLORS, _EYE_COLORS, {FILLER: _EYE_FILLER})
_EACH_EYE = Lexicon(
    _COLORS,
    _EYE_COLORS,
    {"one": "one, 1, other, the other", "left": "left, l", "right": "right, r, rt"},
    {FILLER: f"{_EYE_FILLER}, and, &, /, is, has"},
)
_TWO_EYES = (["one", "one"], ["left", "right"])

_HAIR = Lexicon(
    _COLORS,
    {
        "BLK": "jet black",
        "BLN": """blond or strawberry, bln, blnd, blond, blonde, strawberry, dirty blond,
            dirty blonde, dishwater blond, dishwater blonde, platinum, rubio, rubia""",
        "BRO": "brunette, brunet",
        "GRY": """silver, graying, greying, salt and pepper, salt & pepper, salt n pepper,
            salt/pepper, salt pepper, partially gray, partially grey, partly gray, partly grey,
            canoso, canosa, gray or partially gray""",
        "ONG": "ong, orange",
        "PLE": "ple, purple, violet, lavender, morado",
        "PNK": "hot pink",
        "RED": """red, auburn, red or auburn, ginger, redhead, redheaded, rojo, pelirrojo,
            pelirroja""",
        "SDY": "sdy, sandy",
        "WHI": "whi, wht, white, blanco",
        "XXX": "bald, completely bald, no hair, calvo",
        FILLER: f"""{_SHADES}, hair, haired, pelo, cabello, dyed, bleached, bleach, natural, neon,
            golden, ash, honey, long, short, length, shoulder, waist, chin, mid, straight, curly,
            wavy, frizzy, kinky, coily, thick, thin, thinning, fine, shaggy, spiky, spiked, messy,
            receding, balding, braid, braids, braided, box braids, cornrows, dreadlocks, dreads,
            locs, twists, afro, puffs, ponytail, pony tail, ponytails, pigtails, bun, bangs, bob,
            curls, buzz, buzzed, buzzcut, crew, cut, cropped, close, fade, mohawk, mullet, worn,
            pulled back, tied back, up, in, a, two, with, w/, and, /, largo, corto, liso, lacio,
            rizado, ondulado, bald fade, shaved sides, closely, mousy, light to medium,
            medium to dark""",
    },
)
# Highlights leave the base color as it is. Gray is no highlight: partly gray hair is GRY.
_HIGHLIGHTS = re.compile(
    r"(?:\bWITH|\bW/|,) ?(?:BLONDE?|RED|BROWN|PINK|PURPLE|BLUE|GREEN)? ?"
    r"(?:HIGHLIGHTS|STREAKS?|TIPS|ENDS)\b"
)
# What is worked into the hair, or worn in it.
_ADORNMENT = re.compile(
    r" (?:WITH|W/|IN) ?(?:AN? )?(?:[A-Z]+ (?:AND )?){1,3}"
    r"(?:BRAIDS?|BEADS|BOWS?|RIBBONS?|BARRETTES?|CLIPS?|EXTENSIONS|TIES?|HEADBAND)\b"
)
# In "dark with blonde" the shade stands for a second color.
_SHADE_AS_COLOR = re.compile(r"\b(?:DARK|LIGHT)(?: HAIR)? ?(?:WITH|W/|AND|/) ?(?!MED|DARK|CURLY)")

_SKIN = Lexicon(
    {
        "ALB": "alb, albino",
        "BLK": "blk, black",
        "DBR": "dbr, dark brown, dk brown",
        "DRK": "drk, dark, dk, oscura",
        "FAR": "far, fair",
        "LBR": "lbr, light brown, lt brown",
        "LGT": "lgt, light, lt, clara",
        "MBR": "mbr, medium brown, med brown",
        "MED": "med, medium",
        "OLV": "olv, olive",
        "RUD": "rud, ruddy",
        "SAL": "sal, sallow",
        "YEL": "yel, yellow",
        FILLER: """skin, skinned, tone, toned, complexion, complexioned, complected, color, very,
            with freckles, freckled, piel, tez""",
    }
)


@remembered
def sex(text: str) -> str | None:
    if len(text) > MAX_VALUE_LENGTH:
        return None
    return _shorthand(text)[1] or _SEX.sole(_STATED_AGE.sub("", fold(text)))


@remembered
def race(text: str) -> str | None:
    letter = _shorthand(text)[0]
    return letter if letter in _RACES else _RACE.sole(text)


@remembered
def ethnicity(text: str) -> str | None:
    """H or N, from an ethnicity or from a race that mentions one."""
    letter = _shorthand(text)[0]
    return letter if letter in _ETHNICITIES else _ETHNICITY.sole(text)


@remembered
def eyes(text: str) -> str | None:
    return _EYES.sole(text) or ("MUL" if _eyes_differ(text) else None)


@remembered
def hair(text: str) -> str | None:
    if len(text) > MAX_VALUE_LENGTH:
        return None
    base = _HIGHLIGHTS.sub("", fold(text))
    if _SHADE_AS_COLOR.search(base):
        return None
    return _HAIR.sole(base) or _HAIR.sole(_ADORNMENT.sub("", base))


@remembered
def skin(text: str) -> str | None:
    return _SKIN.sole(text)


def _shorthand(text: str) -> tuple[str, str]:
    """The race or ethnicity letter and the sex letter. Inside a sentence, "a" is no code."""
    letters = fold(text[:MAX_VALUE_LENGTH]).strip().rstrip(".")
    if len(letters) == 1:
        return letters, ""
    pair = _SHORTHAND.fullmatch(letters)
    return (pair[1], pair[2]) if pair else ("", "")


def _eyes_differ(text: str) -> bool:
    """Whether each eye is given a color of its own; "blue and green" may be one shade."""
    if len(text) > MAX_VALUE_LENGTH:
        return False
    found = _EACH_EYE.scan(words(text))
    which = sorted(meaning for meaning in found if meaning and meaning.islower())
    colors = {meaning for meaning in found if meaning and meaning.isupper()}
    if None in found or "XXX" in colors:
        return False
    return "MUL" in colors or (which in _TWO_EYES and len(colors) == 2)
