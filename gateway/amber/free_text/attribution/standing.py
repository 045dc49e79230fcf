"""Whether officers are to look for a vehicle or a plate, by the words around it."""

import re
from enum import Enum, auto

from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import (
    Mention,
    Name,
    PersonNoun,
    Plate,
    Pronoun,
    Scan,
    Vehicle,
    any_of,
)
from gateway.amber.free_text.segments import labels
from gateway.amber.free_text.segments.labels import Field, Subject


class Standing(Enum):
    """Whether a vehicle is to be looked for."""

    SOUGHT = auto()
    WITHDRAWN = auto()
    """Recovered, or ruled out."""
    ANOTHERS = auto()
    """A witness's or a parent's."""


_RECOVERED = any_of("""
    FOUND LOCATED (?<!UNK_)(?<!UNKNOWN_)LOC RECOVERED ABANDONED IMPOUNDED TOWED DITCHED DUMPED
    SEIZED RULED_OUT CLEARED
""")
_TURNS = any_of("NOT NEVER IF WHEN UNTIL YET BE LAST WHERE AFTER ONCE UNLESS BEFORE")
_IS_NOT_SOUGHT = (
    rf"{_RECOVERED}\b(?! (?:AT [0-9~]|ON THE (?:REAR|FRONT|BACK)|TO BE))",
    r"NO LONGER|DO NOT (?:ENTER|STOP|BROADCAST)|ACCOUNTED FOR",
    r"NOT (?:BEING )?(?:INVOLVED|SOUGHT|WANTED|RELATED|OF INTEREST|USED|A SUSPECT|THE)",
    r"(?:STILL|REMAIN(?:S|ED)|IS|LEFT) (?:PARKED |BEHIND\b|WITH THE FAMILY"
    r"|(?:ON|AT|IN) (?:THE )?(?:\S+ )?(?:SCENE|HOME|HOUSE|RESIDENCE|LOT|DRIVEWAY|GARAGE))",
    r"IN (?:POLICE|OUR) (?:CUSTODY|POSSESSION|HANDS)|IN (?:OUR |THE )?IMPOUND",
    r"(?:BELONGS TO|IS) (?:OUR|AN?) (?:UNDERCOVER|UNMARKED|POLICE|PATROL)",
)
_WITHDRAWN_AFTER = re.compile(
    r".{0,90}?\bRULED (?:@+ |IT )?OUT"
    rf"|(?:(?!\b{_TURNS}\b|@).){{0,90}}?\b(?:{'|'.join(_IS_NOT_SOUGHT)})"
)
_WITHDRAWN_BEFORE = re.compile(
    rf"(?<!NOT )(?<!NOT YET )(?<!BE )(?<!IF )\b(?:{_RECOVERED}|DISREGARD|REMOVE|DELETE"
    r"|CANCEL(?: THE BOLO (?:ON|FOR))?|INSTEAD OF|RATHER THAN|NOT(?: IN| DRIVING)?"
    r"|NO LONGER (?:[A-Z]+ ){0,5}?(?:IN|DRIVING|USING|FOR|SEEKING|OPERATING)"
    r"|(?:PREVIOUSLY|ORIGINALLY|INITIALLY) (?:REPORTED|LISTED|BROADCAST))"
    r" (?:(?:THE|AN?|HIS|HER|THAT|PREVIOUS|SUSPECT'?S?|@+'S|@+) ){0,3}$"
)
_WRONG_BEFORE = re.compile(
    r"\b(?:NOT(?! FOR)|INSTEAD OF|RATHER THAN|VICE|INCORRECT(?:LY)?|WRONG|ERRONEOUS(?:LY)?"
    r"|PREVIOUS(?:LY)?|ORIGINAL(?:LY)?|ORIG|EARLIER|OLD|PRIOR|DISREGARD"
    r"|(?:CORRECTED|CHANGED?) FROM|DELETE|REMOVE)\b"
    r"(?: (?!CORRECT|NEW|SHOULD|ACTUAL|BUT|USE|MESSAGE|MSG|ALERT)[A-Z]+){0,4}[ :(]*$"
)
_WRONG_AFTER = re.compile(
    r"\)?,?(?: [A-Z]+){0,6}? (?:IN ERROR|BY MISTAKE|(?:IS|WAS) (?:INCORRECT|WRONG|AN ERROR|A TYPO"
    r"|A MISTAKE|TRANSPOSED|NOT CORRECT|INVALID))"
)
_GOES_AWAY = re.compile(
    r"\b(?:SAW|SEEN|WATCHED|OBSERVED|SPOTTED|DESCRIB|REPORTED|TOLD|SAID|ADV|STOLE|TOOK|TAKEN"
    r"|CARJACK|FLED|FLEE|INTO|FOLLOWED|CHASED|NOTED|GOT)"
)
_IS_SEARCHING = re.compile(
    r"\b(?:(?:LOOKING|SEARCHING)(?: (?!FOR)[A-Z]+){0,2} IN (?:AN? |~+ (?:OWN )?)"
    r"|(?:(?:FOLLOW|CHAS|PURSU)(?:ED|ING)|CAME TO|RESPONDED TO)(?: [A-Z~]+){0,7} IN ~+ (?:OWN )?)$"
)
_OWNS = re.compile(r"(?:'S|\bS|HIS|HER|OWN|DRIV(?:ING|ES)(?: AN?)?|^ IN AN?) $")


class Words:
    """What is left of a segment, with @ for each character of a word for a person."""

    def __init__(self, scan: Scan) -> None:
        self.scan = scan
        self.caption = scan.segment.caption.upper()
        text = list(scan.left)
        for each in scan.mentions:
            if isinstance(each, Name | PersonNoun | Pronoun):
                text[each.start : each.end] = "@" * (each.end - each.start)
        self.text = "".join(text)

    def standing(self, mention: Mention, start: int, end: int) -> Standing | None:
        """None if the words from `start` to `end` say nothing of it."""
        before = f"{'' if start else self.caption} {self.text[start : mention.start][-100:]}"
        after = self.text[mention.end : end]
        if re.search(r"\bNEITHER\b|\bNO $", before):
            return None
        is_of_the_next = end < len(self.text) and _WITHDRAWN_BEFORE.search(after[-100:])
        is_told_after = _WITHDRAWN_AFTER.match(after) and not is_of_the_next
        if is_told_after or _WITHDRAWN_BEFORE.search(before):
            return Standing.WITHDRAWN
        is_anothers = isinstance(mention, Vehicle) and _is_a_bystanders(self.scan, mention)
        return Standing.ANOTHERS if is_anothers else None

    def withdraw_it(self, *, in_its_section: bool) -> bool:
        """Whether a segment that names no vehicle withdraws the last one."""
        is_its_status = Field.STATUS in self.scan.segment.label.asks or re.match(
            "NOT INVOLVED|RECOVERED|ABANDONED", self.caption or self.text
        )
        is_of_it = self.text.startswith("IT ") or (in_its_section and is_its_status)
        return bool(is_of_it and _WITHDRAWN_AFTER.match(self.text))


def is_anothers_role(role: str) -> bool:
    """For a form's field, such as INVOLVEMENT: WITNESS."""
    is_anothers = labels.read(f"{role[:60]} VEHICLE").subject is Subject.OTHER_VEHICLE
    return is_anothers or _WITHDRAWN_AFTER.match(role) is not None


def is_wrong(scan: Scan, plate: Plate) -> bool:
    caption = "" if plate.start else scan.segment.caption.upper()
    before = f"{caption} {scan.left[max(0, plate.start - 60) : plate.start]}"
    # The plate's own words may turn what stands before them: "the wrong plate should be ABC123".
    is_the_right_one = re.search("CORRECT|SHOULD", scan.plain[plate.start : plate.end])
    is_called_wrong = _WRONG_BEFORE.search(before) and not is_the_right_one
    return bool(plate.number and (is_called_wrong or _WRONG_AFTER.match(scan.left, plate.end)))


def _is_a_bystanders(scan: Scan, vehicle: Vehicle) -> bool:
    """As in "a witness, who was driving a blue Kia"."""
    if _IS_SEARCHING.search(scan.left, max(0, vehicle.start - 90), vehicle.start):
        return True
    people = [
        each
        for each in scan.mentions
        if isinstance(each, PersonNoun | Pronoun)
        and each.end <= vehicle.start
        and scan.plain[each.start : each.end] not in ("HIS", "HER")
    ]
    last = people[-1] if people else None
    if not isinstance(last, PersonNoun) or last.noun.kind is not Kind.WITNESS or last.count != 1:
        return False
    between = scan.plain[last.end : vehicle.start]
    if "DRIV" in between:
        return bool(_OWNS.search(between)) and not _GOES_AWAY.search(between)
    return bool(_OWNS.search(between)) and not re.search("STOLE|CARJACK|TOOK|TAKEN", scan.plain)
