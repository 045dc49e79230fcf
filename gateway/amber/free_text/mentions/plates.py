"""License plates, each with its state."""

import re

from gateway.amber.free_text.mentions.scan import Plate, Scan, Vehicle, any_of
from gateway.ncic.spec.characters import word_set
from gateway.ncic.spec.codes.places import POSTAL_CODES, PROVINCES, STATES, TERRITORIES
from gateway.wording import places

_NAMES = " ".join(
    name.upper().replace(" ", "_")
    for name in (STATES | TERRITORIES | PROVINCES).values()
    if name.replace(" ", "").isalpha()
)
_SHORT_NAMES = any_of("CALIF FLA TENN OKLA MICH ILL IND MASS MINN ARIZ COLO WIS PA VA GA")
STATE = (
    rf"(?:{any_of(_NAMES)}|{any_of(' '.join(POSTAL_CODES))}|[NSW]\.[CDJYHMV]\."
    rf"|{_SHORT_NAMES}\b\.?)(?![A-Z0-9])"
)
_KIND = any_of("""
    PARTIAL TEMPORARY TEMP\\.? PAPER DEALER PERSONALIZED VANITY SPECIALTY HANDICAP(?:PED)? DISABLED
    VETERAN COMMERCIAL STATE TRUCK PASSENGER TLC LIVERY
""")
_WORD = any_of("PLATES? TAGS? PLT LICEN[SC]E LIC\\.? LPN? L/P REG\\.? REGISTRATION MARKER PLACAS?")
_LABEL = re.compile(
    rf"(?<![A-Z0-9])(?:(?P<kind>{_KIND}) )?"
    rf"(?:(?P<state>{STATE})(?:-ISSUED)?[ /](?:(?P<kind2>{_KIND}) ){{0,2}}"
    rf"|(?P<glued>{any_of(' '.join(POSTAL_CODES))})(?=LP\b|LIC\b))?"
    rf"(?:{_WORD}(?![A-Z])|(?P<weak>BEARING|DISPLAYING|BRG)\b"
    rf"(?! (?:AN? )?(?:{STATE} )?(?:{_KIND} )?{_WORD}))"
    rf"(?:[ ,:#/\"'(=-]+|(?:{_WORD}|{_KIND}|NUMBERS?|NUM|NBR|NO\.|NO(?= ?[0-9#]| [A-Z]+[0-9])|IS"
    r"|ARE|OF|READS?|READING|THAT|WHICH|SHOULD|BE"
    r"|ACTUALLY|NOW|POSSIBLY|POSS|BELIEVED|TO|CORRECTED|CONFIRMED|AS|LISTED|REPORTED|WAS|GIVEN)"
    r"(?![A-Z0-9]|-[0-9]{3}))*+"
)
_STATE_FIRST = re.compile(rf"\(?(?P<state>{STATE})[ ,:#/)\"-]+(?:(?:{_KIND}|{_WORD})[ :#]+)*")
_STATE_AFTER = re.compile(
    rf"[\"']?(?:[ ,]*\(|, |/| - | (?:OUT OF |FROM |ISSUED IN |STATE:? )?)(?P<state>{STATE})"
    r"(?:\)| (?:PLATES?|TAGS?)\b)?"
)
_TYPE_CODE = re.compile(r"(?:PC|PAN|PAS|COM) (?=[A-Z0-9]{5})(?![0-9]{5}\b)")
ALSO_WORDS = ("IN", "OR", "ME", "HI", "OK", "OH", "ID", "AS")
_GROUP = re.compile(r"[A-Z0-9]+")
_LETTERS = word_set("""
    ALPHA ALFA BRAVO CHARLIE DELTA ECHO FOXTROT GOLF HOTEL INDIA JULIET KILO LIMA MIKE NOVEMBER
    OSCAR PAPA QUEBEC ROMEO SIERRA TANGO UNIFORM VICTOR WHISKEY XRAY YANKEE ZULU ADAM BOY CHARLES
    DAVID EDWARD FRANK GEORGE HENRY IDA JOHN KING LINCOLN MARY NORA OCEAN PAUL QUEEN ROBERT SAM TOM
    UNION WILLIAM YOUNG ZEBRA
""")
_DIGITS = "ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE".split()
_SPOKEN = {word: word[0] for word in _LETTERS} | {word: str(n) for n, word in enumerate(_DIGITS)}
_CHARACTER = rf"(?:{any_of(' '.join(_SPOKEN))}|[A-Z0-9])\b"
_SPELLED_OUT = re.compile(rf"(?:{_CHARACTER}(?:\. ?|-|, | )){{4,7}}{_CHARACTER}")
_SPELLED_AGAIN = re.compile(rf"(?<=~ )\((?:{_CHARACTER} ){{2,7}}[A-Z0-9]+\)")
_NOT_A_GROUP = word_set("""
    A AN AND ARE AT BUT BY DOT EB EXP FOR FROM HAS HE IF IN IS IT LAST LSH LSW MAY NB NO NONE NOT OF
    ON OR OUT POSS SB SEEN SHE THE TO UNK VEH VIN WAS WB WERE WITH CALL DMG SUSP REG RO RTNS RTN
    REGS COMES SHOWS
""")
_OF_A_DRIVER = re.compile(r"(?:DRIVER|OPERATOR|DRIVING)'?S? $")
_PARTIAL_BEFORE = re.compile(r"\b(?:PARTIAL|PART OF|SIMILAR TO|INCOMPLETE)\b[^,;]{0,40}$")
_PARTIAL_AFTER = re.compile(
    r"[?*_]|\.\.\.?(?:$|[^A-Z.])|--| ?\(?(?:PARTIAL|REST|REMAIN|LAST [A-Z0-9]+ (?:UNK|DIGIT))"
    r"| OR [A-Z]*[0-9]"
)
_SHAPE = (
    r"(?:(?=[A-Z0-9-]{0,8}[A-Z])(?=[A-Z0-9-]{0,8}[0-9])[A-Z0-9][A-Z0-9-]{3,8}[A-Z0-9]"
    r"|[A-Z]{3} [0-9]{3,4}|[0-9]{3,4} [A-Z]{3})(?![A-Z0-9])"
)
_BESIDE_A_VEHICLE = re.compile(
    rf"(?<![A-Z0-9])(?:(?P<state>{STATE})[ ,/#:-]+(?=[A-Z0-9])|(?<=\()(?={_SHAPE})"
    rf"|(?:(?<=~ )|(?<=~, ))(?={_SHAPE}))"
)
# "IN PC 284RNC"; 28 is the radio code for a registration.
_WITH_ITS_TYPE = re.compile(rf"\b(?P<state>{STATE}) (?:PC|RP|AUTO|PASSENGER|28) (?=[A-Z0-9]{{3}})")
_IN_A_CORRECTION = re.compile(
    r"\b(?:IS|READS?|NOT|TO|AS|FROM|BE|OF|WAS|VICE|THAN|DISREGARD|USE)[ :]+"
    rf"(?:(?P<state>{STATE}) )?(?={_SHAPE})"
)
_CORRECTING = re.compile(r"CORRECT|PREVIOUS|ORIGINAL|SHOULD|WRONG|\b(?:OLD|NEW|WAS|NOW)\b")
_NO_PLATE = re.compile(
    r"[0-9]+-?(?:ST|ND|RD|TH|DR|DOOR|WD|HRS|YEAR|LBS|YOA|PM|AM|S)\b.*|4X4|(?:I|US|SR|HWY)-?[0-9]+"
    r"|.*XXX.*"
)
_MIN_LENGTH, _MAX_LENGTH = 4, 8


def labelled(scan: Scan) -> None:
    """Those that the text calls a plate."""
    for label in scan.matches(_LABEL):
        if _OF_A_DRIVER.search(scan.before(label.start(), 12)) or scan.left[label.start()] == "~":
            continue
        state = _state(scan, label) or label["glued"] or ""
        start = label.start() if state or not label["state"] else label.end("state") + 1
        kind = label["kind"] or label["kind2"] or ""
        if plate := at(scan, label.end(), state):
            plate.start, plate.kind = start, "" if kind in ("STATE", "PARTIAL") else kind.strip(".")
            plate.partial |= bool(_PARTIAL_BEFORE.search(scan.before(label.end(), 60)))
            scan.take(plate.start, plate.end, plate)
        elif state:
            end = start + len(scan.plain[start : label.end()].rstrip(" ,("))
            scan.take(start, end, Plate(start, end, "", state))


def unlabelled(scan: Scan, *, of_plates: bool) -> None:
    """Those that only their place shows: beside a vehicle, or in a correction of a plate."""
    vehicles = [each for each in scan.mentions if isinstance(each, Vehicle)]
    for match in scan.matches(_SPELLED_AGAIN):
        scan.take(*match.span())
    corrects = of_plates and _CORRECTING.search(scan.segment.caption.upper())
    if corrects and (plate := at(scan, 0)) and _is_shaped(plate.number, has_state=False):
        scan.take(plate.start, plate.end, plate)
    leads = [
        *scan.matches(_WITH_ITS_TYPE),
        *(lead for lead in scan.matches(_BESIDE_A_VEHICLE) if _is_near(lead, vehicles)),
        *(scan.matches(_IN_A_CORRECTION) if of_plates else ()),
    ]
    for lead in leads:
        if scan.left[lead.end()] != "~":
            plate = at(scan, lead.end(), _state(scan, lead))
            if plate and _is_shaped(plate.number, has_state=bool(plate.state)):
                plate.start = lead.start("state") if _state(scan, lead) else lead.end()
                scan.take(plate.start, plate.end, plate)


def _is_near(lead: re.Match[str], vehicles: list[Vehicle]) -> bool:
    reach = 45 if lead["state"] else 3
    leads_to_it = reach > 3 and any(0 < each.start - lead.end() < 20 for each in vehicles)
    leads_to_it = leads_to_it and len(lead["state"]) > 2
    return leads_to_it or any(-12 < lead.start() - each.end < reach for each in vehicles)


def _is_shaped(number: str, *, has_state: bool) -> bool:
    squeezed = re.sub("[ -]", "", number)
    if squeezed.isdigit():
        return has_state and len(squeezed) > 5
    return len(squeezed) > 4 and not squeezed.isalpha() and not _NO_PLATE.fullmatch(number.upper())


def _state(scan: Scan, match: re.Match[str]) -> str:
    """IN, OR and ME are states only where they cannot be the English words."""
    if not match["state"]:
        return ""
    start, end = match.span("state")
    written = scan.written[start:end]
    is_no_code = len(written) == 2 and scan.is_cased and not written.isupper()
    if is_no_code and (match.re is not _LABEL or written.upper() in ALSO_WORDS):
        return ""
    is_a_word = match.re is not _LABEL and written.upper() in ALSO_WORDS
    is_between_words = scan.follows(" ", start) and re.match(r" [A-Z]", scan.after(end))
    if is_a_word and match.re is _STATE_AFTER and is_between_words:
        return ""
    return written if places.jurisdiction(written) else ""


def at(scan: Scan, start: int, state: str = "", *, is_asked_for: bool = False) -> Plate | None:
    """The plate that begins here, with a state that stands before or after it."""
    first = start
    if kind := _TYPE_CODE.match(scan.left, start):
        start = kind.end()
    if (leading := _STATE_FIRST.match(scan.left, start)) and (named := _state(scan, leading)):
        rest = _number_end(scan, leading.end(), is_asked_for=False)
        number = re.sub("[ -]", "", scan.plain[leading.end() : rest])
        # In "AZ 12345" and "AB-1234" the letters may as well be a part of the number.
        is_a_part = len(named) == 2 and number.isdigit() and len(number) < 6
        is_a_part |= len(named) == 2 and leading[0].endswith("-") and len(number) < 6
        if number and (not is_a_part or places.jurisdiction(state) == places.jurisdiction(named)):
            start, state = leading.end(), named
    end = _number_end(scan, start, is_asked_for=is_asked_for)
    if end == start:
        return None
    number = scan.written[start:end]
    if spelled := _SPELLED_OUT.fullmatch(scan.plain, start, end):
        number = "".join(_SPOKEN.get(each, each) for each in _GROUP.findall(spelled[0]))
    length = sum(map(str.isalnum, number))
    partial = bool(_PARTIAL_AFTER.match(scan.plain, end))
    partial |= length < _MIN_LENGTH and not is_asked_for
    trailing = _STATE_AFTER.match(scan.left, end)
    named = _state(scan, trailing) if trailing else ""
    if trailing and named and places.jurisdiction(named) == places.jurisdiction(state or named):
        state, end = named, trailing.end()
    return Plate(first, end, number.upper(), state, partial=partial)


def _number_end(scan: Scan, start: int, *, is_asked_for: bool) -> int:
    if spelled := _SPELLED_OUT.match(scan.left, start):
        return spelled.end()
    end, number, at = start, "", start
    while group := _GROUP.match(scan.left, at):
        is_spaced = at > end and scan.left[end] == " "
        if (is_spaced or not number) and not _joins(scan, number, group):
            break
        number, end = number + group[0], group.end()
        if scan.left[end : end + 1] not in (" ", "-"):
            break
        at = end + (2 if scan.left[end : end + 2] == "- " else 1)
    if not number.isalpha():
        return end if len(number) <= _MAX_LENGTH + 2 else start
    # Only its capitals or its quotation marks tell a vanity plate from a remark.
    stands_out = scan.follows('"', start) or (scan.is_cased and scan.written[start:end].isupper())
    is_announced = is_asked_for or re.search("PERSONALIZED|VANITY", scan.before(start))
    is_alone = is_announced and scan.written[start:end].isupper()
    is_vanity = (stands_out or is_alone) and 3 < len(number) <= _MAX_LENGTH
    return end if is_vanity and not places.jurisdiction(number) else start


def _joins(scan: Scan, number: str, group: re.Match[str]) -> bool:
    """Whether a group after a space is more of the number, as in LNC 5074 and 482 BKLM."""
    word = group[0]
    if number and len(number + word) > _MAX_LENGTH:
        return False
    is_whole = len(number) > 5 or (len(number) == 5 and not number.isdigit())
    if word.isalpha():
        if scan.is_cased:
            return scan.written[group.start() : group.end()].isupper() and not is_whole
        is_a_state = number and word in POSTAL_CODES and len(number) > 4
        is_followed = re.match(r"[- ][0-9]{3,4}\b", scan.after(group.end()))
        is_followed = is_followed if not number and len(word) == 3 else None
        return bool(is_followed) or (word not in _NOT_A_GROUP and not is_whole and not is_a_state)
    return not number or not (is_whole or (len(number) > 3 and _NO_PLATE.fullmatch(word)))
