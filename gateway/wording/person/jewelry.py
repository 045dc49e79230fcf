"""Jewelry and pocket items, as JWT codes."""

import re

from gateway.wording.lexicon import FILLER, Lexicon, listed_codes, unique
from gateway.wording.statements import affirmed

_TYPES = {
    "AB": "anklet, anklets, ankle bracelet, ankle bracelets, ankle chain",
    "BB": "belt buckle",
    "BJ": """body jewelry, nose ring, nose rings, nose stud, nose hoop, septum ring, lip ring,
        lip stud, tongue ring, tongue stud, eyebrow ring, belly ring, belly button ring, navel ring,
        nipple ring, nipple rings""",
    "BK": "backpack, back pack, bookbag, book bag, knapsack, mochila",
    "BP": "brooch, broach, lapel pin",
    "CL": "cigarette lighter, cigarette case, cigarette holder, zippo",
    "CO": "comb",
    "CU": "cuff links, cufflinks",
    "ER": """earring, earrings, ear ring, ear rings, earing, earings, ear stud, ear studs,
        diamond studs, gold studs, silver studs, pearl studs, gold hoops, silver hoops, aretes""",
    "KC": "key chain, keychain, key ring, keyring",
    "MC": "money clip",
    "NE": """necklace, necklaces, locket, pendant, choker, neck chain, gold chain, silver chain,
        gold chain necklace""",
    "PC": "watch chain, pocket watch chain, vest chain",
    "PK": "pocket knife, pocketknife",
    "RI": "ring, rings, wedding band, anillo",
    "TC": "tie chain, tie clasp, tie clip, tie tack, tie pin",
    "WA": "watch, wristwatch, smartwatch, reloj",
    "WB": """bracelet, bracelets, bangle, bangles, gold chain bracelet, silver chain bracelet,
        pulsera""",
    "WP": "wallet, purse, billfold, handbag",
}
_LOOKALIKES = """ring finger, wallet chain, teething ring, ring pop, ring tattoo, necklace tattoo,
    bracelet tattoo, watch for, watch out, to watch, monitoring bracelet, gps ankle bracelet,
    comb over"""
_JEWELRY = Lexicon(_TYPES, {FILLER: _LOOKALIKES})
_CODES = frozenset(_TYPES)

# Where a piece is worn can decide its type: "bracelet on left ankle" is an ankle bracelet.
_WORN_AT = re.compile(
    r"\b(BRACELET|CHAIN|RING|STUD|HOOP|EARRING)S? (?:ON|IN|AROUND|THROUGH) "
    r"(?:(?:HER|HIS|THE|LEFT|RIGHT|BOTH|EACH|UPPER|LOWER) ){0,3}"
    r"(ANKLE|NECK|EAR|NOSE|LIP|TONGUE|EYEBROW|NAVEL|BELLY)S?\b"
)
_PIECE_AT = {"ANKLE": "ANKLET", "NECK": "NECKLACE", "EAR": "EARRING"}


def jewelry(text: str, of_suspect: bool = False) -> tuple[str, ...]:
    """The JWT code of every piece that the text affirms, in its order."""
    if codes := listed_codes(text, _CODES):
        return codes
    worn = _WORN_AT.sub(_piece, " ".join(affirmed(text, of_suspect)))
    return unique(code for code in _JEWELRY.scan(worn.split()) if code and code in _CODES)


def _piece(worn: re.Match[str]) -> str:
    piece, place = worn.groups()
    return piece if (piece, place) == ("RING", "NECK") else _PIECE_AT.get(place, "BODY JEWELRY")
