"""NYSIIS, rule for rule.

jellyfish differs around H and W: it tells BROWN from BRAUN, and BUCKHANNON from BUCHANAN.
"""

import re

_VOWELS = frozenset("AEIOU")
_STARTS = {"MAC": "MCC", "KN": "NN", "K": "C", "PH": "FF", "PF": "FF", "SCH": "SSS"}
_ENDS = {"EE": "Y", "IE": "Y", **dict.fromkeys(("DT", "RT", "RD", "NT", "ND"), "D")}
_GROUPS = {"SCH": "SSS", "EV": "AF", "KN": "NN", "PH": "FF"}
_SINGLES = str.maketrans("KMQZEIOU", "CNGSAAAA")
_START = re.compile(f"^(?:{'|'.join(_STARTS)})")
_GROUP = re.compile("|".join(_GROUPS))


def code(name: str) -> str:
    """Of one or more capital letters."""
    name = _START.sub(lambda found: _STARTS[found[0]], name)
    name = name[:-2] + _ENDS.get(name[-2:], name[-2:])
    letters = name[0] + _GROUP.sub(lambda found: _GROUPS[found[0]], name[1:]).translate(_SINGLES)
    key = before = letters[0]
    for at, letter in enumerate(letters[1:], 2):
        is_silent_h = letter == "H" and not (before in _VOWELS and letters[at : at + 1] in _VOWELS)
        if letter != before and not is_silent_h and not (letter == "W" and before in _VOWELS):
            key += letter
            before = letter
    rest = key[1:].removesuffix("S")
    return key[0] + (rest[:-2] + "Y" if rest.endswith("AY") else rest.removesuffix("A"))
