"""NYSIIS, rule for rule.

jellyfish differs around H and W: it tells BROWN from BRAUN, and BUCKHANNON from BUCHANAN.
"""

import re
from itertools import groupby

_VOWELS = frozenset("AEIOU")
_STARTS = {"MAC": "MCC", "KN": "NN", "K": "C", "PH": "FF", "PF": "FF", "SCH": "SSS"}
_ENDS = {"EE": "Y", "IE": "Y", **dict.fromkeys(("DT", "RT", "RD", "NT", "ND"), "D")}
_WITHIN = {"SCH": "SSS", "EV": "AF", "KN": "NN", "PH": "FF", "K": "C", "M": "N", "Q": "G", "Z": "S"}
_WITHIN |= dict.fromkeys(_VOWELS, "A")
_START = re.compile("|".join(f"^{each}" for each in _STARTS))
_INNER = re.compile("|".join(_WITHIN))


def code(name: str) -> str:
    """Of one or more capital letters."""
    name = _START.sub(lambda found: _STARTS[found[0]], name)
    name = name[:-2] + _ENDS.get(name[-2:], name[-2:])
    letters = [name[0], *_INNER.sub(lambda found: _WITHIN[found[0]], name[1:]), ""]
    for at in range(1, len(letters) - 1):
        before, letter, after = letters[at - 1 : at + 2]
        is_silent_h = letter == "H" and not (before in _VOWELS and after in _VOWELS)
        if is_silent_h or (letter == "W" and before in _VOWELS):
            letters[at] = before
    key = "".join(letter for letter, _ in groupby(letters))
    rest = key[1:].removesuffix("S")
    return key[0] + (rest[:-2] + "Y" if rest.endswith("AY") else rest.removesuffix("A"))
