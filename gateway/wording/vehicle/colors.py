"""Words for a vehicle's paint, read as a VCO code."""

from gateway.ncic.spec.characters import word_set
from gateway.ncic.spec.codes.vehicles import COLORS
from gateway.wording.lexicon import Lexicon, remembered
from gateway.wording.vehicle.phrases import by_key, field_tokens, key, keys

_MULTICOLORED = "MUL/COL"

# Names that fall between two codes (champagne, pewter, off-white, aqua) are absent on purpose.
_OTHER_NAMES = {
    "BGE": "biege",
    "BLK": "blck, jet black, midnight black",
    "BLU": "royal blue, electric blue, cobalt blue",
    "BRO": "brn, brwn, chocolate brown",
    "CAM": "camo, camouflaged",
    "CRM": "creme, ivory",
    "DBL": "navy, navy blue, midnight blue",
    "DGR": "forest green, hunter green",
    "GLD": "golden",
    "GRN": "lime green, olive green, neon green, emerald green, army green, kelly green",
    "GRY": """grey, charcoal, charcoal gray, charcoal grey, gunmetal, gunmetal gray, gunmetal grey,
        slate gray, slate grey, steel gray, steel grey, primer gray, primer grey""",
    "LBL": "baby blue, sky blue, powder blue",
    "LGR": "mint green",
    "MAR": "marroon, burgundy, burgandy",
    "ONG": "org, orng, burnt orange",
    "PLE": "purp, violet",
    "PNK": "hot pink",
    "RED": "cherry red, candy apple red, fire engine red",
    "SIL": "silv, slv, slvr",
    "TEA": "teal blue, teal green",
    "WHI": "wht, whte, snow white",
    "YEL": "yell, ylw, yllw",
    _MULTICOLORED: "multi, multicolor, multicolour, multicoloured, multiple colors",
}

# "dark blue" is not a hue here: it is put together from a shade and a hue, in either order.
HUES = (
    {key(name): code for code, name in COLORS.items() if " " not in name}
    | {code: code for code in COLORS}
    | by_key(_OTHER_NAMES)
)
_SHADES = by_key({"dark": "dark, dk, drk, darker, deep", "light": "light, lt, lite, lighter, pale"})
_SHADED = {
    ("dark", "BLU"): "DBL",
    ("dark", "GRN"): "DGR",
    ("light", "BLU"): "LBL",
    ("light", "GRN"): "LGR",
}
_FINISHES = keys("""metallic, metalic, pearl, pearlescent, matte, flat, gloss, glossy, satin, shiny,
    bright, solid, medium, med, faded, clearcoat, paint, painted, color, colour, colored, coloured,
    in color""")
_TWO_TONE = keys("two-tone, two-toned, 2-tone")
_JOINERS = keys("over, and, /")

# Colors that a witness mistakes for one another: "silver/gray" is a doubt, not a two-tone.
_LOOKALIKE_GROUPS = """SIL GRY COM, SIL WHI, SIL GLD BGE TAN, WHI CRM BGE, GRY TPE TAN BGE,
    BGE TAN GLD CRM TPE BRO BRZ CPR, GRY BLU LBL, GLD YEL ONG, RED ONG CPR, RED MAR BRO, RED PNK,
    MAR PLE AME LAV MVE PNK, BLU DBL LBL GRN DGR LGR TEA TRQ, BLU DBL PLE, BLK DBL DGR GRY"""
_LOOKALIKES = [word_set(group) for group in _LOOKALIKE_GROUPS.split(",")]

COLOR_WORDS = frozenset(HUES).union(_SHADES, _FINISHES, _TWO_TONE)
_LEXICON = Lexicon(keys=COLOR_WORDS)


@remembered
def color(text: str) -> str | None:
    """The VCO for one color, or two joined by a slash for a certain two-tone."""
    phrases = _LEXICON.phrases(field_tokens(text))
    plain = [phrase for phrase in phrases if phrase not in _TWO_TONE]
    joints = [at for at, phrase in enumerate(plain) if phrase in _JOINERS]
    said_two_tone = len(plain) < len(phrases)
    if not joints:
        return None if said_two_tone else one_color(plain)

    joint = joints[0]
    first, second = one_color(plain[:joint]), one_color(plain[joint + 1 :])
    if first is None or second is None or first == second or _MULTICOLORED in (first, second):
        return None
    certain = said_two_tone or plain[joint] == "OVER" or plain == [first, "/", second]
    if not certain and any(first in group and second in group for group in _LOOKALIKES):
        return None
    return f"{first}/{second}"


def one_color(phrases: list[str]) -> str | None:
    """The code for exactly one hue, with at most one shade and any finish."""
    hues = [HUES.get(p) for p in phrases if p not in _SHADES and p not in _FINISHES]
    shades = {_SHADES[phrase] for phrase in phrases if phrase in _SHADES}
    if len(hues) != 1 or hues[0] is None or len(shades) > 1:
        return None
    return _SHADED.get((shades.pop(), hues[0]), hues[0]) if shades else hues[0]
