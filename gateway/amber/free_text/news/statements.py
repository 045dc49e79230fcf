"""What one sentence says of the alert itself."""

import re

from gateway.amber.free_text.mentions import vocabulary
from gateway.amber.free_text.mentions.scan import any_of
from gateway.ncic.spec.characters import word_set

_ALERT = any_of("""
    ALERTS? AMBER ADVISORY BOLO ATL APB BROADCAST ACTIVATION EMERGENCY LEVI'?S_CALL LOOKOUT CAE
""")
_MESSAGE = rf"(?:{_ALERT}|MESSAGE|MSG|TELETYPE|TTY|BULLETIN)"
_CANCEL = any_of("""
    CANCEL(?:S|L?ED|L?ING|L?ATIONS?)? CANX CANC CANCLED? CANCLD CNCL CXLD? CX CALL(?:ED|ING|S)?_OFF
    DEACTIVAT(?:E[DS]?|ING|ION) DE_ACTIVAT(?:ED|ION) DISCONTINU(?:E[DS]?|ING) RESCIND(?:S|ED|ING)?
""")
# These are also said of roads, rights and plates, so they must stand right beside the alert.
_END = any_of("""
    TERMINAT(?:E[DS]?|ING|ION) ENDED ENDS ENDING LIFT(?:S|ED|ING)? WITHDRAW(?:N|S|ING)? WITHDREW
    EXPIRED RESOLVED CLEARED CLOSED CONCLUDED DISREGARD 10_22 STAND_DOWN STOOD_DOWN TAKEN?_DOWN
    RECALLED STOP_(?:SHARING|BROADCASTING)
""")
_IS_OVER = (
    rf"(?P<verb>{_CANCEL}|{_END}|OVER(?! [A-Z]{{2}})|INACTIVE"
    r"|NO LONGER (?:ACTIVE|IN EFFECT|IN FORCE|NEEDED|VALID))\b"
)
_AUXILIARY = any_of("""
    HAS HAVE HAD IS ARE WAS WERE BEEN BEING NOW HEREBY OFFICIALLY SINCE LATER ALSO THEREFORE
""")
_HAS_BEEN = f"(?:{_AUXILIARY} )"
_BETWEEN = r"(?:(?!(?:AFTER|WHEN|BECAUSE|WHOSE|UNTIL|UNLESS|IF|BUT|SEARCH)\b)\S+ )"
_CANCELS = (
    re.compile(rf"\b{_ALERT}\W* {_HAS_BEEN}*{_IS_OVER}"),
    re.compile(
        rf"\b{_MESSAGE},? (?:{_BETWEEN}{{0,30}}?|(?:\S+ ){{0,40}}?\S+, ){_HAS_BEEN}+{_IS_OVER}"
    ),
    # A headline has no auxiliary.
    re.compile(rf"\b{_ALERT} (?:FOR|ON|RE|REF) {_BETWEEN}{{1,6}}?{_IS_OVER}(?=$|[.,;:!]| AFTER)"),
    re.compile(rf"\b(?P<verb>{_CANCEL}|{_END})\W* (?P<object>(?:\S+ ){{0,5}}?){_MESSAGE}\b"),
    re.compile(
        rf"\b(?P<verb>TAKE|TOOK|PULL|CALL|CALLED) (?:THE|THIS|OUR) (?:AMBER )?{_ALERT} "
        r"(?:DOWN|OFF)\b"
    ),
    re.compile(
        r"(?:^|[-:/,.*] ?|\b(?:PLEASE|PLS|REQUESTS?|REQUESTING) )"
        rf"(?P<verb>{_CANCEL}|DISREGARD|10-22|STAND DOWN)\b(?=(?P<object>(?: [A-Z]+){{0,2}}))"
    ),
)
_UNDONE = re.compile(
    r"(?:\b(?:NOT|NEVER|NO|BEFORE|WILL|WOULD|SHOULD|MAY|CAN BE|PENDING|PARTIAL(?:LY)?|FALSE|WHOSE"
    r"|PREVIOUS(?:LY)?|SEPARATE|UNRELATED)|N'T|\b(?:DO|HAS|IS|WAS)NT)\b"
    r"(?: (?!AND\b|SO\b)[A-Z']+){0,6} $"
    r"|\b(?:UNTIL|UNLESS|IF|WHEN|ONCE)\b(?: (?!WAS\b|WERE\b)[A-Z']+){0,12},? $"
)
_ON_A_CONDITION = re.compile(r"(?: [A-Z]+){0,3} (?:ONCE|IF|AS SOON AS|WHEN)\b(?!.*\bW(?:AS|ERE)\b)")
_PART = any_of("""
    VEHICLE VEH TRUCK CAR VAN SUV PLATE TAG LIC LICENSE DESCRIPTION PHOTO CLOTHING SIGNS?
    ROADBLOCKS? SEARCH
""")
_OF_A_PART = re.compile(
    r"(?: [A-Z]+){0,3} (?:MESSAGE|ALERT)'S |'S "
    r"|\W*(?:(?:THE|FOR|ON|OF|ALL|PREVIOUS|PREV|PRIOR|EARLIER|ORIGINAL|ORIG|FIRST|OLD|THAT"
    rf"|SUSPECT|SUSP|BOLO) )*(?:{_PART}\b(?![A-Z ]{{0,12}}(?:RECOVERED|AND|&))|SUSPECT ONLY"
    r"|PENDING\b)"
)
# Any other ordinary word between the verb and the alert is what is canceled instead.
_OF_THE_WHOLE = word_set("""
    ACTIVATED ACTIVE ADVISED BROADCAST CHANGE CURRENT EARLIER EFFECTIVE ENTIRE ENTRY FOLLOWING
    IMMEDIATELY INITIAL ISSUED LOCAL MESSAGE NOTICE NUMBER ORIGINAL PREVIOUS PREVIOUSLY PRIOR RECENT
    RECORD RECOVERED REFERENCE REGARDING REGIONAL REQUEST REQUESTED SENT TIME
""")
_GOES_ON = re.compile(
    rf"\b(?:{_ALERT}|IT) (?:\S+ ){{0,8}}?(?:REMAINS|STAYS|CONTINUES|GOES|STILL|WILL REMAIN"
    r"|CONTINUING)(?: (?:ACTIVE|IN EFFECT|IN FORCE|IN PLACE|OPEN|ON|UP|STANDS|AND|FOR)\b|$|\.)"
    rf"|\bNOT (?:BEEN |YET |A )+{_CANCEL}|\bNOT CANCELL?ED|\bKEEP (?:LOOKING|SEARCHING)"
)
_OF_ANOTHER_MATTER = re.compile(
    r"\bUN(?:TIL|LESS|RELATED)\b|\bSEPARATE\b|\b(?:SEARCH|LOOK\w*) .{0,40}\bSUSPECT"
)
_UNTRUE = re.compile(r"\bRUMOU?RS?\b|\b(?:IS|ARE|WAS|WERE) (?:FALSE|UNTRUE|NOT TRUE)\b")

SEARCH_GOES_ON = re.compile(r"\bSEARCH (?:(?!SUSPECT)\S+ ){0,8}?(?:CONTINUES|GOES ON|CONTINUING)")
SUPERSEDED = re.compile(r"\b(?:UPGRADED|CONVERTED|ELEVATED|REPLACED)\b.{0,30}\bAMBER\b")
CORRECTS = re.compile(r"\b(?:CORRECT(?:ED|ION)?|SHOULD READ|INCORRECT|TRANSPOSED|TYPO)\b")
UPDATES = re.compile(
    r"(?<!FOR )(?<!WILL )(?<!WILL BE )(?<!LAST )\b(?:UPDATED?|UPD|CORRECTION|AMENDED|AMENDMENT"
    r"|SUPPLEMENT(?:AL)?|ADDENDUM|REVISED)\b"
    rf"|\b{_ALERT} (?:\S+ ){{0,8}}?{_HAS_BEEN}*(?:EXTENDED|EXPANDED|CORRECTED)\b"
    r"|^(?:NEW|ADDITIONAL|ADDL|ADDED) (?:INFO|DETAILS)|\b(?:REF|RE|FURTHER (?:TO|ON)) (?:OUR|MY)\b"
    r"|\b(?:HAS|HAVE|IS|ARE) (?:EXTEND|EXPAND)(?:ED|ING)\b"
)
ISSUED = re.compile(
    r"\b(?:(?:HAS|HAVE) (?:BEEN |NOW |JUST )*(?:ISSUED|ACTIVATED)|IS ISSUING|IN EFFECT"
    rf"|{_ALERT} (?:ISSUED|ACTIVATION))\b"
)
GOOD_NEWS = re.compile(
    r"\b(?:SAFE|SAFELY|UNHARMED|UNHURT|RECOVERED|RESCUED|CUSTODY|UPDATE|DECEASED|DEAD"
    r"|(?:BEEN|WAS|WERE) (?:FOUND|LOCATED))\b"
)


def cancels(statement: str, *, corrects: bool) -> bool:
    """Whether it says that the whole alert is canceled, and now."""
    if _UNTRUE.search(statement):
        return False
    for match in (each for pattern in _CANCELS for each in pattern.finditer(statement)):
        start, end = match.span("verb")
        before = statement[max(0, start - 90) : start].replace("NO LONGER ", "")
        is_unreal = _UNDONE.search(before) or _ON_A_CONDITION.match(statement, end)
        # In a correction, DISREGARD is about what was wrong.
        is_weak = corrects and not re.fullmatch(_CANCEL, match["verb"])
        if not (is_unreal or is_weak or _is_of_a_part(match)):
            return True
    return False


def goes_on(statement: str) -> bool:
    return bool(_GOES_ON.search(statement)) and not _OF_ANOTHER_MATTER.search(statement)


def _is_of_a_part(match: re.Match[str]) -> bool:
    if any(_OF_A_PART.match(match.string, at) for at in (match.end("verb"), match.end())):
        return True
    words = set(re.sub(_CANCEL, "", match.groupdict().get("object", "")).split()) - _OF_THE_WHOLE
    return any(map(vocabulary.is_common, words - vocabulary.ALSO_NAMES))
