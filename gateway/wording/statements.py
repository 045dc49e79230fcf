"""Finding what a description affirms of its own subject.

A clause is dropped when it is denied, hedged, in the past or about someone else. Doubt spreads
to the clauses after it, as in "no scars, moles or tattoos", until a new statement begins.
"""

import re
from collections.abc import Iterator

from gateway.ncic.spec.characters import fold, word_set

_DENIALS = word_set("""
    N NO NOT NONE NEVER NEITHER NOR WITHOUT DENIES DENIED NEGATIVE NEG DOESNT DONT DIDNT ISNT WASNT
    HASNT WONT NOTHING SIN
""")
_DOUBTS = _DENIALS | word_set("""
    ? OR EITHER IF UNLESS WHETHER MAY MIGHT COULD MAYBE PERHAPS POSSIBLE POSSIBLY POSS POSSIBILITY
    POSIBLE PROBABLE PROBABLY PROB LIKELY UNLIKELY POTENTIAL POTENTIALLY SUSPECTED BELIEVED BELIEVES
    THOUGHT THINKS APPEARS APPEARED APPARENT SEEMS ALLEGED ALLEGEDLY REPORTEDLY RUMORED CLAIMS
    UNCONFIRMED UNVERIFIED UNDIAGNOSED UNKNOWN UNK UNSURE UNCERTAIN UNCLEAR QUESTIONABLE RULED RULE
    TESTED TESTING EVALUATED EVALUATION SCREENED SCREENING BORDERLINE PARTIAL PARTIALLY FALSE
    REMOVED REMOVAL LASERED GONE CLOSED FORMER FORMERLY PREVIOUS PREVIOUSLY USED OUTGREW OUTGROWN
    RESOLVED CURED RECOVERED RECOVERING REMISSION SURVIVOR STOPPED QUIT FREE WANTS PLANS SCHEDULED
    FAKE FAUX TEMPORARY TEMP HENNA DRAWN STICKER TOY COSTUME PRETEND PRETENDS EXPOSED PRENATAL
""")
_PEOPLE = word_set("""
    MOTHER FATHER MOM DAD PARENT STEPMOTHER STEPFATHER STEPDAD STEPMOM SISTER BROTHER SIBLING
    GRANDMOTHER GRANDFATHER GRANDMA GRANDPA GRANDPARENT AUNT UNCLE COUSIN FAMILY RELATIVE BOYFRIEND
    GIRLFRIEND HUSBAND WIFE FRIEND NEIGHBOR GUARDIAN CAREGIVER BABYSITTER SUSPECT ABDUCTOR KIDNAPPER
    COMPANION DRIVER STRANGER SOMEONE MAN WOMAN ADULT DOLL MADRE PADRE
""")
_ANYONE = _PEOPLE | {f"{person}S" for person in _PEOPLE}
# What a description calls its own subject, and other people, by whether it is of a suspect.
SUBJECTS = {False: word_set("CHILD VICTIM"), True: word_set("SUSPECT SUBJECT ABDUCTOR")}
_OTHER_PEOPLE = {
    False: _ANYONE | word_set("SUSPECT'S ABDUCTOR'S"),
    True: _ANYONE - SUBJECTS[True] | word_set("CHILD CHILD'S VICTIM VICTIM'S"),
}
_NEW_STATEMENT = word_set("BUT HAS IS WEARS NEEDS REQUIRES TAKES HE SHE")
# A clause of doubt and these words alone takes back the one before: "tattoo, since removed".
_AFTERTHOUGHT = _DOUBTS | word_set("""
    BUT AND IT THEY THIS THAT WHICH IS ARE WAS WERE HAS HAVE HAD BEEN BE BEING SINCE NOW RECENTLY
    LAST YEAR MONTH WEEK YET OUT IN ON THE LEFT RIGHT SURE CONFIRMED VERIFIED DIAGNOSED KNOWN
    REPORTED ANY MORE ANYMORE LONGER
""")

_SHORTHAND = {"N/A": " NONE ", "W/O": " WITHOUT ", "W/": " WITH ", "R/O": " RULE ", "&": " AND "}
_RESPELLED = re.compile(
    r"\b(?:N/A\b|W/O\b|R/O\b|W/)|&"
    r'|(?<![^\s(:])"[^"]{1,60}"'  # the words of a tattoo; 2" is a length
    r"|\b(?:PER|ACCORDING TO) (?:THE |HER |HIS )?[A-Z]+"  # a source, not a second subject
    r"|(?:(?<=\b[LR])|(?<=\b(?:LT|RT|IN|CM|SM|LG))|(?<=\bPOSS|\bPROB)|(?<=\bAPPROX))\.|\.(?=[0-9])"
)
# These deny one word only: a non-verbal autistic child is autistic.
_PREFIX = re.compile(r"\b(NON|PRE)[- ]")
# Apostrophes are dropped, except where one tells "suspect's" from "suspects".
_APOSTROPHE = re.compile(r"\b((?:CHILD|VICTIM|SUSPECT|ABDUCTOR)'S)\b|'")
_TOKEN = re.compile(r"[A-Z]+(?:'S)?|[0-9]+|[?/,()\[\].;!\n]")
_FULL_STOPS = frozenset(".;!\n")
_PAUSES = frozenset(",()[]")
# After "and" or "with" these open a clause whose doubt does not reach back.
_OPENERS = _NEW_STATEMENT | word_set("NO NOT MAY MIGHT POSSIBLE POSSIBLY MAYBE DOES DOESNT")


def affirmed(text: str, of_suspect: bool) -> list[str]:
    """The words of the affirmed clauses, with "," between neighbors and "." at any other break."""
    subjects, others = SUBJECTS[of_suspect], _OTHER_PEOPLE[of_suspect]
    kept: list[list[str]] = []
    doubt: frozenset[str] = frozenset()
    someone_else = False
    for opens_sentence, clause in _clauses(text, _OPENERS | subjects):
        if opens_sentence or clause[0] in subjects or _starts_afresh(clause, doubt):
            doubt = frozenset()
        doubt |= _DOUBTS.intersection(clause)
        # This outlasts the sentence: "Father is diabetic. He needs insulin."
        someone_else = not others.isdisjoint(clause) or (someone_else and clause[0] not in subjects)
        if doubt and kept and _AFTERTHOUGHT.issuperset(clause):
            kept[-1] = ["."]
        kept.append(["."] if doubt or someone_else else ["." if opens_sentence else ",", *clause])
    return [word for clause in kept for word in clause]


def _starts_afresh(clause: list[str], doubt: frozenset[str]) -> bool:
    # "No tattoos, scar on chin" affirms the scar; "may have a tattoo, scar on chin" does not.
    return clause[0] in _NEW_STATEMENT or ("ON" in clause and doubt <= _DENIALS)


def _clauses(text: str, openers: frozenset[str]) -> Iterator[tuple[bool, list[str]]]:
    """Each clause, and whether it opens a sentence."""
    respelled = _RESPELLED.sub(lambda found: _SHORTHAND.get(found[0], " "), fold(text))
    clause: list[str] = []
    opens_sentence = True
    for token in [*_TOKEN.findall(_APOSTROPHE.sub(r"\1", _PREFIX.sub(r"\1", respelled))), "."]:
        joined = token in openers and clause[-1:] in (["AND"], ["WITH"])
        if joined:
            clause.pop()
        if clause and (joined or token in _FULL_STOPS or token in _PAUSES or token == "BUT"):
            yield opens_sentence, clause
            clause, opens_sentence = [], False
        if token in _FULL_STOPS:
            opens_sentence = True
        elif token not in _PAUSES:
            clause.append(token)
