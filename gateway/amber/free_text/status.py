"""Stage 4: whether a text starts an alert, changes one or ends one, and who has been found."""

import re

from msgspec import Struct

from gateway.amber import status
from gateway.amber.free_text.attribution.cast import Cast
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import Person
from gateway.amber.free_text.attribution.roles import Roles
from gateway.amber.free_text.attribution.traits import LOOKS
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import Scan, any_of
from gateway.amber.free_text.segments.labels import Field
from gateway.amber.status import Action

_ALERT = any_of(
    "ALERTS? AMBER ADVISORY BOLO ATL APB BROADCAST ACTIVATION EMERGENCY LEVI'?S_CALL LOOKOUT CAE"
)
_MESSAGE = rf"(?:{_ALERT}|MESSAGE|MSG|TELETYPE|TTY|BULLETIN|SEARCH)"
_CANCEL = any_of("""
    CANCEL(?:S|L?ED|L?ING|L?ATIONS?)? CANX CANC CANCLED? CANCLD CNCL CXLD? CX CALL(?:ED|ING|S)?_OFF
    DEACTIVAT(?:E[DS]?|ING|ION) DE_ACTIVAT(?:ED|ION) DISCONTINU(?:E[DS]?|ING) RESCIND(?:S|ED|ING)?
""")
# These are also said of roads, rights and plates, so they must stand right beside the alert.
_END = any_of("""
    TERMINAT(?:E[DS]?|ING|ION) ENDED ENDS ENDING LIFT(?:S|ED|ING)? WITHDRAW(?:N|S|ING)? WITHDREW
    EXPIRED RESOLVED CLEARED CLOSED CONCLUDED DISREGARD 10_22 STAND_DOWN STOOD_DOWN TAKEN?_DOWN
    RECALLED
""")
_OVER = (
    rf"(?:{_END}|OVER(?! [A-Z]{{2}})|INACTIVE|NO LONGER (?:ACTIVE|IN EFFECT|IN FORCE|NEEDED|VALID))"
)
_AUXILIARY = any_of("""
    HAS HAVE HAD IS ARE WAS WERE BEEN BEING NOW HEREBY OFFICIALLY SINCE LATER ALSO THEREFORE
""")
_HAS_BEEN = f"(?:{_AUXILIARY} )"
_BETWEEN = r"(?:(?!(?:AFTER|WHEN|BECAUSE|WHOSE|UNTIL|UNLESS|IF)\b)\S+ )"
_CANCELS = (
    re.compile(rf"\b{_ALERT}\W* {_HAS_BEEN}*(?P<verb>{_CANCEL}|{_OVER})\b"),
    re.compile(
        rf"\b{_MESSAGE},? (?:{_BETWEEN}{{0,30}}?|(?:\S+ ){{0,40}}?\S+, ){_HAS_BEEN}+"
        rf"(?P<verb>{_CANCEL}|{_OVER})\b"
    ),
    re.compile(
        rf"\b(?P<verb>{_CANCEL}|{_END})\W* "
        rf"(?:(?!VEH|PLATE|TAG|SUSP|AFTER|WITH)\S+ ){{0,5}}?{_MESSAGE}\b"
    ),
    re.compile(
        rf"\b(?P<verb>TAKE|TOOK|PULL|CALL|CALLED) (?:THE|THIS|OUR) (?:AMBER )?{_ALERT} "
        r"(?:DOWN|OFF)\b"
    ),
    re.compile(
        r"(?:^|[-:/,.*] ?|\b(?:PLEASE|PLS|REQUESTS?|REQUESTING) )"
        rf"(?P<verb>{_CANCEL}|DISREGARD|10-22)\b"
    ),
)
_UNDONE = re.compile(
    r"(?:\b(?:NOT|NEVER|NO|UNTIL|UNLESS|IF|WHEN|ONCE|BEFORE|WILL|WOULD|SHOULD|MAY|PENDING"
    r"|PARTIAL(?:LY)?"
    r"|RUMORS?|FALSE|PREVIOUS(?:LY)?|SEPARATE|UNRELATED)|N'T|\b(?:DO|HAS|IS|WAS)NT)\b"
    r"(?: (?!AND\b|SO\b)[A-Z']+){0,6} $"
)
_OF_A_PART = re.compile(
    r"\W*(?:(?:THE|FOR|ON|OF|ALL|PREVIOUS|PREV|PRIOR|EARLIER|ORIGINAL|ORIG|FIRST|OLD|THAT|SUSPECT"
    r"|SUSP) )*"
    r"(?:(?:VEHICLE|VEH|PLATE|TAG|LIC|LICENSE|DESCRIPTION|PHOTO)\b"
    r"(?![A-Z ]{0,12}(?:RECOVERED|AND|&))|SUSPECT ONLY|PENDING\b)"
)
_GOES_ON = re.compile(
    rf"\b(?:{_ALERT}|SEARCH|IT) (?:\S+ ){{0,8}}?(?:REMAINS|STAYS|CONTINUES|GOES|STILL|WILL REMAIN"
    r"|CONTINUING)"
    r"(?: (?:ACTIVE|IN EFFECT|IN FORCE|IN PLACE|OPEN|ON|STANDS)\b|$|\.| FOR\b)"
    rf"|\bNOT (?:BEEN |YET |A )*{_CANCEL}"
)
_UNTIL = re.compile(r"\bUN(?:TIL|LESS)\b|\b(?:SEARCH|LOOK\w*) .{0,40}\bSUSPECT")
_UNTRUE = re.compile(r"\bRUMOU?RS?\b|\b(?:IS|ARE|WAS|WERE) (?:FALSE|UNTRUE|NOT TRUE)\b")
_SUPERSEDED = re.compile(r"\b(?:UPGRADED|CONVERTED|ELEVATED|REPLACED)\b.{0,30}\bAMBER\b")
_CORRECTS = re.compile(r"\b(?:CORRECT(?:ED|ION)?|SHOULD READ|INCORRECT|TRANSPOSED)\b")
_UPDATES = re.compile(
    r"(?<!FOR )(?<!WILL )(?<!WILL BE )(?<!LAST )\b(?:UPDATED?|UPD|CORRECTION|AMENDED|AMENDMENT"
    r"|SUPPLEMENT(?:AL)?|ADDENDUM|REVISED)\b"
    rf"|\b{_ALERT} (?:\S+ ){{0,8}}?{_HAS_BEEN}*(?:EXTENDED|EXPANDED|CORRECTED)\b"
    r"|^(?:NEW|ADDITIONAL|ADDL|ADDED) (?:INFO|DETAILS)|\b(?:REF|RE|FURTHER TO) (?:OUR|MY)\b"
    r"|\b(?:HAS|HAVE) (?:EXTENDED|EXPANDED)\b"
)
_ISSUED = re.compile(
    r"\b(?:(?:HAS|HAVE) (?:BEEN |NOW |JUST )*(?:ISSUED|ACTIVATED)|IS ISSUING|IN EFFECT"
    rf"|{_ALERT} (?:ISSUED|ACTIVATION))\b"
)
_GOOD_NEWS = re.compile(
    r"\b(?:SAFE|SAFELY|UNHARMED|UNHURT|RECOVERED|RESCUED|CUSTODY|UPDATE|DECEASED|DEAD"
    r"|(?:BEEN|WAS|WERE) (?:FOUND|LOCATED))\b"
)
_SAYS_TEST = re.compile(
    r"\bTHIS IS (?:ONLY |JUST )?AN? (?:\w+ )?(?:TEST(?! DRIVE)|DRILL|EXERCISE)\b"
    r"|(?<!NOT A )\bTEST (?:AMBER|ALERT|MESSAGE|ONLY|TEST)\b"
    r"|\bALERT (?:SYSTEM )?(?:TEST|DRILL|EXERCISE)\b"
    r"|\b(?:TEST|TESTING|TRAINING) PURPOSES\b"
)
_DENIED = re.compile(r"(?:NO?|NONE|N/A|NOT YET|NEGATIVE|[-_ ]*)\.?")
_OPENING = 4


class News(Struct):
    status: str
    """In words that `gateway.amber.status` reads."""
    found: list[Person] = []
    """Those who are no longer missing, unless the text ends the alert for everyone."""


def news(scans: list[Scan], cast: Cast, roles: Roles, category: str) -> News:
    statements = list(filter(None, map(_statement, scans)))
    banners = "; ".join(_banners(scans, category))[:900]
    declared = status.read(banners)
    corrects = any(map(_CORRECTS.search, statements))
    cancels = any(_cancels(each, corrects=corrects) for each in statements) or (
        declared.action is Action.CANCEL and status.says_cancel(banners)
    )
    result = _news(statements, cast, roles, cancels=cancels, declared=declared.action)
    if result.status == "Activate" and declared.again:
        result.status = "Reactivate"
    elif result.status == "Activate" and declared.action is Action.UNKNOWN:
        result.status = banners
    if declared.test or any(map(_SAYS_TEST.search, statements)):
        result.status += "; Test"
    return result


def _news(
    statements: list[str], cast: Cast, roles: Roles, *, cancels: bool, declared: Action
) -> News:
    has_good_news = cancels or any(map(_GOOD_NEWS.search, statements))
    found = [each for each in roles.missing if _is_found(each, has_good_news=has_good_news)]
    others = [each for each in roles.missing if each not in found]
    still_missing = [each for each in others if Cue.STILL_MISSING in each.cues]
    goes_on = any(_GOES_ON.search(each) and not _UNTIL.search(each) for each in statements)
    if cancels and any(map(_SUPERSEDED.search, statements)) and not found:
        return News("Activate")
    if cancels and not goes_on and not (still_missing and len(still_missing) < len(roles.missing)):
        # Whoever is still sought may be a brother, and only the earlier alert can tell.
        is_one_sought = any(
            Cue.STILL_SOUGHT in each.cues and each.name
            for each in cast.people
            if each not in roles.suspects
        )
        return News("Cancel", roles.missing if is_one_sought else [])
    if cancels:
        return News(
            "Update",
            found or [each for each in others if still_missing and each not in still_missing],
        )
    is_an_update = (
        goes_on or declared is Action.UPDATE or any(map(_UPDATES.search, statements[:_OPENING]))
    )
    are_all_found = declared is Action.CANCEL or _says_all_are_found(cast)
    if (found or are_all_found) and not (still_missing or goes_on):
        is_issued = any(map(_ISSUED.search, statements)) and not is_an_update
        sought = [
            each
            for each in others
            if each.traits.has_looks or is_issued or (each.name and not any(f.name for f in found))
        ]
        if are_all_found or not sought:
            return News(
                "Recovered",
                [] if are_all_found and not (found and declared is Action.CANCEL) else found,
            )
    is_an_update |= (
        bool(still_missing) and (bool(found) or not any(map(_ISSUED.search, statements)))
    ) or any(map(_CORRECTS.search, statements[:_OPENING]))
    return News("Update" if is_an_update else "Activate", found)


def _is_found(person: Person, *, has_good_news: bool) -> bool:
    """A child who is described in full is more likely sought than found."""
    if Cue.FOUND not in person.cues or Cue.STILL_MISSING in person.cues:
        return False
    return has_good_news or len(LOOKS.intersection(person.traits.codes)) < 3


def _says_all_are_found(cast: Cast) -> bool:
    return any(
        Cue.FOUND in group.cues
        and not group.possessor
        and (
            group.traits.is_a(Kind.CHILD, Kind.VICTIM, Kind.OFFSPRING, Kind.PEER)
            or (group.pronoun and "SAFE" in group.scan.plain)
        )
        for group in cast.groups
    )


def _statement(scan: Scan) -> str:
    """A question that is answered no, or not at all, states nothing."""
    caption = scan.segment.caption.upper()
    if (
        caption
        and _DENIED.fullmatch(scan.plain)
        and (scan.plain or not status.is_banner(caption, starred=False))
    ):
        return ""
    return f"{caption}: {scan.plain}" if caption else scan.plain


def _banners(scans: list[Scan], category: str) -> list[str]:
    found = [category] if status.is_banner(category, starred=True) else []
    is_in_a_section = False
    for scan in scans:
        segment = scan.segment
        is_in_a_section |= segment.label.subject is not None
        if Field.STATUS in segment.label.asks:
            is_the_alerts = not is_in_a_section or "ALERT" in segment.caption.upper()
            is_told = status.read(
                scan.plain
            ).action is not Action.UNKNOWN or segment.caption.upper().endswith("STATUS")
            found += (
                [scan.plain]
                if is_the_alerts
                and is_told
                and not segment.label.subject
                and "MISSING" not in scan.plain
                else []
            )
        elif segment.caption:
            is_affirmed = _statement(scan) and not segment.label.exact
            found += (
                [segment.caption]
                if is_affirmed and status.is_banner(segment.caption, starred=False)
                else []
            )
        elif (
            scan.plain
            and segment.opens_line
            and status.is_banner(scan.plain, starred=segment.starred)
        ):
            found.append(scan.plain)
    return found


def _cancels(statement: str, *, corrects: bool) -> bool:
    if _UNTRUE.search(statement):
        return False
    for match in (each for pattern in _CANCELS for each in pattern.finditer(statement)):
        start, end = match.span("verb")
        is_undone = _UNDONE.search(statement[max(0, start - 60) : start].replace("NO LONGER ", ""))
        # In a correction, DISREGARD is about what was wrong.
        is_weak = corrects and not re.fullmatch(_CANCEL, match["verb"])
        is_of_a_part = _OF_A_PART.match(statement, end) or _OF_A_PART.match(statement, match.end())
        if not (is_undone or is_weak or is_of_a_part):
            return True
    return False
