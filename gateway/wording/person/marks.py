"""Scars, marks, tattoos and aids, as SMT codes.

Each phrase of the text is given a letter for its role, and the grammar is a regular expression
over those letters. "Small scar on left upper arm" becomes ``KoSVP``: kind, "on", side,
level, part. F is a feature that needs no site, and x any other word.
"""

import re
from collections.abc import Iterator

from gateway.ncic.spec.codes.marks import MARKS, SITED_MARKS
from gateway.wording.lexicon import FILLER, Lexicon, listed_codes, unique
from gateway.wording.person import mark_words
from gateway.wording.statements import SUBJECTS, affirmed

_ROLES = {
    "K": mark_words.KINDS,
    "P": mark_words.PARTS,
    "S": mark_words.SIDES,
    "V": mark_words.LEVELS,
    "F": mark_words.FEATURES,
}
_LEXICON = Lexicon(
    *({role + name: phrases for name, phrases in table.items()} for role, table in _ROLES.items()),
    mark_words.LINKS,
    {"x": mark_words.LOOKALIKES, FILLER: mark_words.MODIFIERS},
)

# "Left upper arm", "left hand ring finger", "finger of the left hand", "arm (left)".
# Any other part that follows puts the first in doubt: "a rose in a hand on the chest".
_SITE = r"(?:S?V?|VS)P(?:P|[of]SP|,?S(?=[,.&]|$))?+(?![of]S?V?P)"
_END = r"(?=[,.&/]|$)"
# A further site counts only if nothing else is said of it: not in "chin and left arm in a cast".
_SITES = rf"{_SITE}(?:(?:,&?|[&/])o?{_SITE}{_END}){{0,8}}"
_PHRASE = re.compile(
    rf"""
    (?<![Kx]/) (?P<placed> K (?:[xfF][xfFP]{{0,8}})? (?P<link>n?o|n) (?P<at>{_SITES}) )
    | (?<![Kx]/) (?P<listed> K (?:,(?={_SITE}{_END}))? (?P<after>{_SITES}) )
    | (?<![^,.&/]) (?P<before>{_SITE}(?:&{_SITE})?) (?:K(?![xfFP]{{0,9}}[on]) | ,K{_END})
    | (?<![^,.&/]) (?P<bare>K) {_END} (?!,o?S)
    """,
    re.VERBOSE,
)
# In "tattoo of a wheelchair" the wheelchair is a picture.
_FEATURE = re.compile(r"Kf[xP]{0,3}F|F(?=K)|(?P<feature>F)")
_ONE_SITE = re.compile(_SITE)
_QUALIFIED = re.compile(r"[^,.&/]|,[no]")

# Marks on the skin lie anywhere on a part; the other kinds speak of the whole part.
_ON_SKIN = frozenset({"SCAR", "TATTOO", "MOLE", "DISCOLORATION"})
_WHOLE_PART = frozenset({"MISSING", "ARTIFICIAL", "EXTRA", "LAZY"})
_PLURAL_KINDS = {"BRACES": "BRACE", "DIMPLES": "DIMPLE"}
_WITHOUT_SITE = {"BRACES": "BRAC TEETH", "DIMPLES": "DIMP FACE", "BLIND": "BLIND", "DEAF": "DEAF"}

_PAIRS = {"EARS": "EAR", "EYES": "EYE"}
_DIGITS = {"FINGER": "HAND", "TOE": "FOOT"}
_SAME_PART = {"LOWER ARM": "FOREARM", "UPPER LEG": "THIGH"}
# NCIC's eyebrow codes cover the area of the eye.
_SKIN_PART = {"LOWER LEG": "LEG", "EYE": "EYEBROW"}
# Above the knee is not the knee, but these parts take in what lies around them.
_AREAS = frozenset({"EYE", "EYEBROW", "CHIN", "UPPER LIP", "LOWER LIP"})
_LEVELLED = frozenset({"ARM", "LEG", "LIP"})

_EYEWEAR = ("GLASSES", "CON LENSES")
_EYEWEAR_ALONE = Lexicon(
    {
        "GLASSES": "prescription, rx, rimmed, rim, rims, framed, frame, frames",
        FILLER: """wire, metal, plastic, thick, thin, round, square, black, brown, blue, pink,
            purple, red, gold, silver, lenses""",
    }
)


def marks(text: str, of_suspect: bool = False) -> tuple[str, ...]:
    """The SMT code of everything that the text affirms, in its order."""
    return listed_codes(text, MARKS) or marks_among(affirmed(text, of_suspect), of_suspect)


def eyewear(text: str, of_suspect: bool = False) -> tuple[str, ...]:
    """The SMT codes for an eyewear field, where "wire rimmed" can only mean glasses."""
    found = marks(text, of_suspect)
    return tuple(code for code in found if code in _EYEWEAR) or _EYEWEAR_ALONE.read(text)


def marks_among(words: list[str], of_suspect: bool) -> tuple[str, ...]:
    """The SMT codes in words already known to be affirmed."""
    terms = _terms(words, SUBJECTS[of_suspect])
    roles = "".join(term[0] for term in terms)
    names = [term[1:] for term in terms]
    found = [(at.start(), names[at.start()]) for at in _FEATURE.finditer(roles) if at["feature"]]
    for phrase in _PHRASE.finditer(roles):
        found += [(phrase.start(), code) for code in _phrase_codes(phrase, names)]
    return unique(code for _, code in sorted(found, key=lambda entry: entry[0]))


def _terms(words: list[str], subjects: frozenset[str]) -> list[str]:
    """Each phrase as its role's letter followed by its name."""
    terms: list[str] = []
    for phrase in _LEXICON.phrases(words):
        if (meaning := _LEXICON.meanings.get(phrase)) == FILLER or phrase in subjects:
            continue
        if meaning and meaning[0] in "SVP" and terms[-1:] == ["PBACK"]:
            terms.pop()  # "Back left shoulder" is not the back.
        terms.append(meaning or "x")
    return terms


def _phrase_codes(phrase: re.Match[str], names: list[str]) -> Iterator[str]:
    roles = phrase.string
    kind = names[roles.index("K", phrase.start())]
    if phrase["bare"]:
        yield _WITHOUT_SITE.get(kind, "")
        return
    # Not "missing on foot", "missing left arm band" or "missing left leg, below the knee".
    if kind in _WHOLE_PART and (phrase["placed"] or _QUALIFIED.match(roles, phrase.end())):
        return
    start, end = phrase.span("at" if phrase["at"] else "after" if phrase["after"] else "before")
    nearby = "n" in (phrase["link"] or "")
    for site in _ONE_SITE.finditer(roles, start, end):
        side, part = _site(site[0], names[site.start() : site.end()])
        if not nearby or (kind in _ON_SKIN and part in _AREAS):
            yield from _codes(_PLURAL_KINDS.get(kind, kind), side, part)


def _site(roles: str, names: list[str]) -> tuple[str, str]:
    """The side and the part that a site names; no part if its words conflict."""
    sides, levels, parts = (
        [name for role, name in zip(roles, names, strict=True) if role == wanted]
        for wanted in "SVP"
    )
    part = parts[0]
    if len(parts) > 1:
        part = next((digit for digit, limb in _DIGITS.items() if {digit, limb} == set(parts)), "")
    if len(set(sides)) > 1:
        return "", ""
    if levels and part in _LEVELLED:
        part = f"{levels[0]} {part}"
    if part in _PAIRS:
        return sides[0] if sides else "PAIR", _PAIRS[part]
    return sides[0] if sides else "", _SAME_PART.get(part, part)


def _codes(kind: str, side: str, part: str) -> tuple[str, ...]:
    if kind in _ON_SKIN:
        part = _SKIN_PART.get(part, part)
    if (kind, part) == ("TATTOO", "EYEBROW"):
        part = "FACE"  # TAT EYE is the eye itself.
    codes = SITED_MARKS.get((kind, part))
    if codes is None:
        return ()
    if side in ("BOTH", "PAIR") and codes.both:
        return (codes.both,)
    sided = {"LEFT": (codes.left,), "RIGHT": (codes.right,), "BOTH": (codes.left, codes.right)}
    return unique(sided.get(side, ())) or (codes.general,)
