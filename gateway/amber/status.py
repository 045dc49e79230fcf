"""An alert's status. Nlets publishes only `Activate`; the other words are what people write."""

import re
from enum import StrEnum

from msgspec import Struct


class Action(StrEnum):
    ACTIVATE = "activate"
    UPDATE = "update"
    CANCEL = "cancel"
    UNKNOWN = "unknown"


class Status(Struct, frozen=True):
    action: Action
    test: bool = False


_WORDS = {
    Action.ACTIVATE: """
        ACTIVATE ACTIVATED ACTIVATION ACTIVE ACTUAL NEW INITIAL ORIGINAL ISSUE ISSUED OPEN
        REACTIVATE REACTIVATED REACTIVATION""",
    Action.UPDATE: """
        UPDATE UPDATED UPDATES UPD MODIFY MODIFIED MODIFICATION AMEND AMENDED AMENDMENT REVISE
        REVISED REVISION CORRECT CORRECTED CORRECTION CHANGE CHANGED SUPPLEMENT SUPPLEMENTAL EXTEND
        EXTENDED EXTENSION EXPAND EXPANDED""",
    Action.CANCEL: """
        CANCEL CANCELED CANCELLED CANCELATION CANCELLATION CANX CNCL CXL DEACTIVATE DEACTIVATED
        DEACTIVATION INACTIVE TERMINATE TERMINATED TERMINATION END ENDED CLOSE CLOSED EXPIRE EXPIRED
        RESCIND RESCINDED WITHDRAW WITHDRAWN DISCONTINUE DISCONTINUED RESOLVED CLEAR CLEARED""",
}
_ACTIONS = {word: action for action, words in _WORDS.items() for word in words.split()}
_TESTS = frozenset("TEST TESTS TESTING EXERCISE DRILL TRAINING".split())
_FOUND = frozenset("RECOVERED LOCATED FOUND".split())
_DOUBTS = frozenset("NOT PENDING PARTIAL REQUEST REQUESTED".split())
_PARTS = frozenset("VEHICLE PLATE SUSPECT".split())
_HARMLESS = frozenset(
    "AMBER ALERT NLETS STATUS MESSAGE HIGH PRIORITY URGENT THIS IS A AN THE ONLY OF HAS HAVE BEEN "
    "CHILD CHILDREN VICTIM SAFE SAFELY ALL STATE STATEWIDE ABDUCTION EMERGENCY SYSTEM NOTICE AND "
    "INFORMATION INFO".split()
)
_NOT_A_TEST = re.compile(r"\bNOT (AN? )?(TEST|DRILL|EXERCISE)( OR (AN? )?(TEST|DRILL|EXERCISE))?")


def read(text: str) -> Status:
    """An alert with no status is an activation. A word that we do not know never cancels."""
    said = " ".join(re.findall("[A-Z]+", text[:500].upper().replace("-ACTIV", "ACTIV")))
    words = set(_NOT_A_TEST.sub("", said).split())
    test = not words.isdisjoint(_TESTS)
    actions = {_ACTIONS[word] for word in words if word in _ACTIONS}
    unknown = words - _ACTIONS.keys() - _TESTS - _FOUND - _HARMLESS
    if Action.CANCEL in actions or (words & _FOUND and not actions):
        # "Cancel - found in Tucson" cancels; "do not cancel" and "vehicle located" do not.
        leads = _ACTIONS.get(said.partition(" ")[0]) is Action.CANCEL
        partial = words & _PARTS and words.isdisjoint(("CHILD", "CHILDREN", "VICTIM"))
        if (leads or not unknown) and not partial and words.isdisjoint(_DOUBTS):
            return Status(Action.CANCEL, test)
        return Status(Action.UPDATE if Action.UPDATE in actions else Action.UNKNOWN, test)
    if Action.UPDATE in actions:
        return Status(Action.UPDATE, test)
    if "NOT" in words or (unknown and not actions and not test):
        return Status(Action.UNKNOWN, test)
    return Status(Action.ACTIVATE, test)


def is_banner(line: str, *, starred: bool) -> bool:
    """Whether a line of a free-text alert states its status, and not "END OF MESSAGE" or prose.

    Without asterisks around it, it must hold nothing else.
    """
    words = re.findall("[A-Z]+", line[:200].upper())
    said = set(words)
    if said.isdisjoint(_ACTIONS.keys() | _TESTS) or "END" in said:
        return False
    is_plain = said <= _ACTIONS.keys() | _TESTS | _HARMLESS | _FOUND | {"NOT", "OR"}
    leads = words[0] in _TESTS or words[0].startswith(("CANCEL", "UPDATE"))
    return is_plain or (starred and ("AMBER" in said or leads))
