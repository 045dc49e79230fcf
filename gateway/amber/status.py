"""An alert's status. Nlets publishes only `Activate`; the other words are what people write."""

import re
from enum import StrEnum

from msgspec import Struct

from gateway.ncic.spec.characters import word_set
from gateway.wording.lexicon import remembered


class Action(StrEnum):
    """What a version asks to be done with its alert."""

    ACTIVATE = "activate"
    UPDATE = "update"
    CANCEL = "cancel"
    UNKNOWN = "unknown"


class AlertStatus(Struct, frozen=True):
    """What the words of a status mean."""

    action: Action
    test: bool = False
    again: bool = False
    """It says that it is a reactivation."""


_AGAIN = word_set("REACTIVATE REACTIVATED REACTIVATION REISSUE REISSUED REINSTATE REINSTATED")
_ACTIVATES = _AGAIN | word_set(
    "ACTIVATE ACTIVATED ACTIVATION ACTIVE ACTUAL NEW INITIAL ORIGINAL ISSUE ISSUED OPEN"
)
_UPDATES = word_set("""UPDATE UPDATED UPDATES UPD MODIFY MODIFIED MODIFICATION AMEND AMENDED
    AMENDMENT REVISE REVISED REVISION CORRECT CORRECTED CORRECTION CHANGE CHANGED SUPPLEMENT
    SUPPLEMENTAL EXTEND EXTENDED EXTENSION EXPAND EXPANDED""")
_SURE_CANCELS = word_set("""CANCEL CANCELED CANCELLED CANCELATION CANCELLATION CANX CNCL CXL
    DEACTIVATE DEACTIVATED DEACTIVATION TERMINATE TERMINATED TERMINATION RESCIND RESCINDED
    DISCONTINUE DISCONTINUED""")
# These are also said of roads, plates and messages, so they count only among words that we know.
_CANCELS = _SURE_CANCELS | word_set(
    "INACTIVE END ENDED CLOSE CLOSED EXPIRE EXPIRED WITHDRAW WITHDRAWN RESOLVED CLEAR CLEARED"
)
_ACTIONS = _ACTIVATES | _UPDATES | _CANCELS
_SURE_TESTS = word_set("TEST TESTS TESTING")
_TESTS = _SURE_TESTS | word_set("EXERCISE DRILL TRAINING")
_FOUND = word_set("RECOVERED LOCATED FOUND")
_CONDITIONS = word_set("UNTIL UNLESS IF WHEN ONCE WILL SOON")
_DOUBTS = _CONDITIONS | word_set(
    "NOT NO NEVER DONT PENDING PARTIAL PARTIALLY ONE REQUEST REQUESTED ?"
)
_PARTS = word_set("VEHICLE PLATE SUSPECT")
_CHILD = word_set("CHILD CHILDREN VICTIM VICTIMS")
_HARMLESS = _CHILD | word_set("""AMBER ALERT NLETS STATUS MESSAGE HIGH PRIORITY URGENT THIS IS A AN
    THE ONLY OF HAS HAVE WAS BEEN NOW SAFE SAFELY ALL BOTH STATE STATEWIDE ABDUCTION EMERGENCY
    SYSTEM NOTICE AND INFORMATION INFO""")
_KNOWN = _ACTIONS | _TESTS | _FOUND | _HARMLESS

_BREAK = re.compile(r"[\n,;:.()!*–—]|\s-|-\s|--")
_WORD = re.compile(r"[A-Z]+|\?")
_PREFIX = re.compile(r"\b(RE|DE)-(?=ACTIV|ISSU)")
_A_TEST = "(?:AN? )?(?:TEST|DRILL|EXERCISE)"
_NOT_A_TEST = re.compile(rf"\b(?:NOT|NO|NON|ISNT) {_A_TEST}(?: N?OR {_A_TEST})?")
_ON_REQUEST = re.compile(r"\b(?:AT|BY|PER|ON) (?:THE |[A-Z]+ )?REQUEST\b")
_CANCEL = f"(?:{'|'.join(sorted(_SURE_CANCELS))})"
_CANCELS_THE_ALERT = re.compile(
    rf"\bALERT (?:(?:\w+ ){{0,12}}?(?:HAS BEEN|IS|IS NOW|IS HEREBY) )?{_CANCEL}\b"
    rf"|\b{_CANCEL} (?:OF )?(?:THE |OUR )?(?:AMBER )?ALERT\b"
)
SAYS_TEST = re.compile(
    r"\bTHIS IS (?:ONLY |JUST )?AN? (?:\w+ )?(?:TEST(?! DRIVE)|DRILL|EXERCISE)\b"
    r"|(?<!NOT A )\bTEST (?:AMBER|ALERT|MESSAGE|ONLY|TEST)\b"
    r"|\bALERT (?:SYSTEM )?(?:TEST|DRILL|EXERCISE)\b|\b(?:TEST|TESTING|TRAINING) PURPOSES\b"
)


@remembered
def read(text: str) -> AlertStatus:
    """An alert with no status is an activation. A word that we do not know never cancels."""
    clauses = _clauses(text[:1000])
    words = {word for clause in clauses for word in clause}
    test = any(map(_is_test, clauses))
    if any(map(_cancels, clauses)) and not any(map(_takes_back, clauses)):
        return AlertStatus(Action.CANCEL, test)
    if words & _UPDATES:
        return AlertStatus(Action.UPDATE, test)
    activates = any(_ACTIVATES.intersection(each) and "NOT" not in each for each in clauses)
    if activates:
        return AlertStatus(Action.ACTIVATE, test, again=bool(words & _AGAIN))
    # "Child recovered" ends the alert; "vehicle located" and "not found" do not.
    if words & _FOUND and words <= _KNOWN:
        return AlertStatus(Action.CANCEL, test)
    is_plain = words.isdisjoint(_ACTIONS | _FOUND) and (test or words <= _HARMLESS)
    return AlertStatus(Action.ACTIVATE if is_plain else Action.UNKNOWN, test)


def is_banner(line: str, *, starred: bool) -> bool:
    """Whether a line of a free-text alert states its status, and not "END OF MESSAGE" or prose.

    Without asterisks around it, it must hold nothing else.
    """
    words = [word for clause in _clauses(line[:200]) for word in clause]
    distinct = set(words)
    is_a_clear_alert = "CLEAR" in distinct and "ALL" not in distinct
    if distinct & _CONDITIONS or "END" in distinct or is_a_clear_alert:
        return False
    if distinct <= _KNOWN:
        return bool(distinct & (_ACTIONS | _TESTS) or (distinct & _FOUND and distinct & _CHILD))
    if not starred or not ("ALERT" in distinct or words[0] in _TESTS | _SURE_CANCELS | _UPDATES):
        return False
    return bool(distinct & (_SURE_CANCELS | _UPDATES | _ACTIVATES)) or read(line).test


def says_cancel(text: str) -> bool:
    """Whether it has a word for canceling, and does not only say that a child is found."""
    return any(map(_cancels, _clauses(text[:1000])))


def _clauses(text: str) -> list[list[str]]:
    plain = _PREFIX.sub(r"\1", text.upper().replace("'", "").replace("’", ""))
    spaced = (" ".join(_WORD.findall(clause)) for clause in _BREAK.split(plain))
    return [words for each in spaced if (words := _NOT_A_TEST.sub("", each).split())]


def _is_test(clause: list[str]) -> bool:
    """A child may be taken from a training center, in earnest."""
    words = set(clause)
    if words.isdisjoint(_TESTS):
        return False
    is_terse = len(clause) <= 3 or words <= _KNOWN
    return is_terse or bool(words & _SURE_TESTS or SAYS_TEST.search(" ".join(clause)))


def _cancels(clause: list[str]) -> bool:
    if _CANCELS.isdisjoint(clause):
        return False
    phrase = _ON_REQUEST.sub("", " ".join(clause))
    words = set(phrase.split())
    partial = words & _PARTS and words.isdisjoint({*_CHILD, "CUSTODY", "ARRESTED"})
    if partial or words & _DOUBTS or ("ONLY" in words and words.isdisjoint(_TESTS)):
        return False
    return words <= _KNOWN or clause[0] in _SURE_CANCELS or bool(_CANCELS_THE_ALERT.search(phrase))


def _takes_back(clause: list[str]) -> bool:
    """As in "Cancel (pending)" and "Cancel - vehicle only"."""
    return (_DOUBTS | _PARTS | {"ONLY"}).issuperset(clause)
