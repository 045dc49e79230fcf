"""Telling the name of a place or an agency from a person's."""

import re

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions import vocabulary
from gateway.amber.free_text.mentions.plates import ALSO_WORDS, STATE
from gateway.amber.free_text.mentions.runs import Run, is_a
from gateway.amber.free_text.mentions.scan import Scan, any_of
from gateway.amber.free_text.segments.labels import Subject

_QUARTER = "(?:NORTH|SOUTH|EAST|WEST)"
_PREPOSITIONS = any_of("""IN AT NEAR FROM ON TO TOWARDS? OF OUTSIDE AROUND ACROSS THROUGH BETWEEN
    ALONG INTO VIA DEST LKA BOUND_FOR HEADED_FOR HEADING_FOR LAST_SEEN""")
_ADJECTIVES = any_of(f"THE AN? RURAL DOWNTOWN SUBURBAN NEARBY CENTRAL {_QUARTER}{{1,2}}(?:ERN)?")
_PREPOSITION = re.compile(
    rf"\b(?P<cue>[A-Z]+ )?(?P<word>{_PREPOSITIONS}) (?:{_ADJECTIVES} ){{0,2}}$"
)
# These lead to a person all the same.
_OF_A_PERSON = re.compile(
    any_of("""
        ABDUCTION_OF KIDNAPPING_OF DISAPPEARANCE_OF COMPANY_OF CUSTODY_OF WHEREABOUTS_OF CARE_OF
        DESCRIPTION_OF PHOTOS?_OF PICTURES?_OF NAME_OF CASE_OF LOCATION_OF RECOVERY_OF RETURN_OF
        BEHALF_OF ARREST_OF BODY_OF REMAINS_OF SIGHTING_OF INFORMATION_ON INFO_ON ALERT_ON BOLO_ON
        ATL_ON UPDATE_ON APB_ON ENTRY_ON REGISTERED_TO REG_TO BELONGS_TO BELONGING_TO RELATED_TO
        ACCORDING_TO REFERENCE_TO REF_TO
    """)
)
_RESIDENTS = any_of("GIRL BOY TEEN TODDLER CHILD INFANT BABY MAN WOMAN SISTERS BROTHERS SIBLINGS")
_A_RESIDENT = re.compile(rf" (?:{_RESIDENTS}|[0-9]+-YEAR-OLD(?! [A-Z~]+ [A-Z]+,))")
_RACE_AND_SEX = re.compile(r"(?:, [A-Z]+(?: [A-Z]\.?)?)?,? (?:[WBH]/?[MF]|[MF]/[WBH])\b")
_OTHER_COUNTIES = re.compile(r"(?:(?:,| AND|, AND)(?: [A-Z.]+){1,2}){1,8} (?:COUNTIES|PARISHES)\b")
_ITS_STATE = re.compile(rf", ({STATE})")
_A_STATE = re.compile(rf"(?:{_QUARTER} )?{STATE}")
_KINDS = vocabulary.PLACES | {"ST", "DR"}


def is_a_state(run: Run) -> bool:
    return _A_STATE.fullmatch(run.scan.plain, run.start, run.end) is not None


def ends_in_a_state(run: Run) -> bool:
    """As "Mesa AZ" does."""
    last = Run(run.scan, run.words[-1:])
    is_a_code = len(last.keys[0]) == 2 and last.is_in_capitals and is_a_state(last)
    return len(run) > 1 and is_a_code and run.scan.after(run.end, 1) != ","


def has_a_resident(run: Run) -> bool:
    """As in "a Cedar Gap girl"."""
    return _A_RESIDENT.match(run.scan.plain, run.end) is not None


def has_its_kind(run: Run) -> bool:
    """As in "Cedar Gap Police" and "Quarry Road"."""
    is_listed = _OTHER_COUNTIES.match(run.scan.plain, run.end) is not None
    return is_listed or _next_word(run.scan, run.end) in _KINDS


def preposition(run: Run) -> int | None:
    """Where the preposition begins that shows the run to be a place."""
    found = _PREPOSITION.search(run.scan.left, max(0, run.start - 50), run.start)
    if found is None or _OF_A_PERSON.fullmatch(f"{found['cue'] or ''}{found['word']}"):
        return None
    is_described = run.has_an_age or bool(_RACE_AND_SEX.match(run.scan.plain, run.end))
    is_a_person = found["word"] in ("OF", "TO", "FROM", "ON", "LAST SEEN") and len(run) > 1
    is_a_person &= is_described
    return None if is_a_person else found.start("word")


def is_a_place(run: Run) -> bool:
    label = run.scan.segment.label
    is_asked_for = label.subject is Subject.INCIDENT or Topic.PLACE in label.asks
    is_asked_for &= not run.start
    follows_a_place = is_a(run.before(), Topic.PLACE) and len(run) < 4
    is_shown = is_a_state(run) or ends_in_a_state(run) or has_its_kind(run)
    is_shown |= _state_end(run.scan, run.end) > run.end
    is_shown |= is_asked_for or follows_a_place
    return preposition(run) is not None or (is_shown and not run.has_a_rank)


def take(run: Run) -> None:
    scan, end, kinds = run.scan, run.end, []
    while (word := _next_word(scan, end)) in _KINDS and scan.left[end + 1] != "~":
        kinds.append(word)
        end += len(word) + 1
        end += 2 * (scan.after(end, 2) == "'S")
    if vocabulary.AGENCIES.intersection(kinds):
        fact = scan.fact(Topic.AGENCY, run.start, end)
    else:
        fact = scan.fact(Topic.PLACE, run.start, _state_end(scan, end))
        fact.start = run.start if (start := preposition(run)) is None else start
    scan.take(fact.start, fact.end, fact)


def _state_end(scan: Scan, end: int) -> int:
    """The end of the state in "Mesa, Arizona", which is no given name as in VEY, GEORGIA W/F."""
    state = _ITS_STATE.match(scan.left, end)
    if state is None or not scan.written[state.start(1)].isupper():
        return end
    is_last = scan.after(state.end(), 1) in ("", ".", ":", ")")
    is_a_code = len(state[1]) == 2 and state[1] not in ALSO_WORDS
    following = scan.written[state.end() :][:4]
    is_a_name_too = not scan.is_cased or re.match(r",? ?(?:[0-9~]|[A-Z][a-z])", following)
    is_a_dateline = scan.written[:end].isupper() and not scan.written[state.end() - 1].isupper()
    return state.end() if is_last or is_a_code or is_a_dateline or not is_a_name_too else end


def _next_word(scan: Scan, end: int) -> str:
    word = re.match(r" ([A-Z]+)", scan.after(end, 20))
    return word[1] if word else ""
