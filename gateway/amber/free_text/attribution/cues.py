"""Cues: the words around a reference that tell what part the person has in the story.

The patterns are matched on a sentence's outline, in which each reference is @ and each vehicle #,
and from which facts, articles, adverbs and punctuation are gone: "@ WAS TAKEN BY @".
"""

import re
from enum import Enum, auto

from gateway.amber.free_text.mentions.scan import any_of


class Cue(Enum):
    """One piece of evidence of a person's role."""

    LABELLED_MISSING = auto()
    LABELLED_SUSPECT = auto()
    LISTED = auto()
    """Under a bare NAME."""
    SUBJECT = auto()
    MISSING = auto()
    ALERT_IS_FOR = auto()
    AFTER_THE_TITLE = auto()
    """Right after the words AMBER ALERT, where a town may stand too."""
    SOUGHT = auto()
    """Last seen or looked for, as both a child and an abductor may be."""
    STILL_MISSING = auto()
    STILL_SOUGHT = auto()
    """As an abductor may be after the child is found."""
    FOUND = auto()
    CANCELED = auto()
    """The alert for them is."""
    SUSPECT = auto()
    DRIVING = auto()
    COMPANION = auto()
    LEFT_WITH = auto()
    """Said of the one who leaves, as both an abductor and a teenager may."""
    TAKEN_ALONG = auto()
    """Said of the other."""
    RELATIVE = auto()
    WITNESS = auto()
    ASSAULTED = auto()
    SPEAKER = auto()
    CLEARED = auto()
    BUSY = auto()
    """Doing something that is no part of the abduction."""
    OFFICIAL = auto()


_IDLE = re.compile(
    r"\b"
    + any_of("""
        A AN THE ALLEGEDLY REPORTEDLY APPARENTLY POSSIBLY POSS PROBABLY LIKELY ALSO BOTH FORCIBLY
        UNLAWFULLY LATER THEN NOW CURRENTLY SINCE(?=_(?:BEEN|FOUND|LOCATED)) SAFELY ALREADY JUST
        LITTLE YOUNG ALLEGED(?!_TO) UNKNOWN UNK UNIDENTIFIED BIOLOGICAL ESTRANGED TEENAGE OFFICIALLY
        ALL THANKFULLY
        (?:POLICE|AUTHORITIES|DEPUTIES|OFFICIALS|INVESTIGATORS)_(?:SAY|SAID|BELIEVE)(?=_(?:WAS|IS|MAY|HAS|TOOK|ABDUCTED))
    """)
    + r"\b|'S?(?![A-Z])|[^A-Z@#' ]"
)
_AUX = (
    "(?:"
    + any_of("""
        WHO THAT IS ARE WAS WERE HAS HAVE HAD BEEN BE MAY MIGHT COULD BELIEVED THOUGHT SAID REPORTED
        CONFIRMED CONSIDERED FEARED APPEARS KNOWN TO AND OF FROM
    """)
    + " )*"
)
_TAKEN = any_of("""
    ABDUCTED KIDNAPPED TAKEN SNATCHED GRABBED FORCED PULLED LURED REMOVED PICKED_UP DRAGGED CARRIED
    LED STOLEN SIGNED_OUT CHECKED_OUT DRIVEN_(?:AWAY|OFF) WITHHELD
""")
_TOOK = any_of("""
    ABDUCT(?:ED|ING|S)? KIDNAP(?:PED|PING|S)? TOOK TAKING TAKEN SNATCH(?:ED|ING) GRABB(?:ED|ING)
    FORC(?:ED|ING) PULLED LUR(?:ED|ING) REMOV(?:ED|ING) PICKED_UP DRAGGED CARRIED DID_TAKE CARRYING
    HUSTLED COMPELLED CONFRONTED WALKED SIGNED_OUT ORDER(?:ED|ING)
    (?:FAILED|REFUS(?:ED|ES|ING))_TO_RETURN (?:DID|HAS)_NOT_RETURN(?:ED)? NEVER_RETURNED
""")
_LEFT_WITH = (
    any_of(
        """
        FLED FLEEING LEFT LEAVING ABSCONDED DROVE_(?:OFF|AWAY) TOOK_OFF RAN_OFF
        (?:RODE|WALKED|DRIVING)_(?:OFF|AWAY|OUT) SLIPPED SPED_(?:OFF|AWAY) ON_RUN
    """
    )
    + r"(?: [A-Z#]+){0,5} W(?:ITH)?"
)
# Up to the verb, a sentence stays about its subject unless one of these turns it to another.
_TURNS = any_of("BY WHEN WAS WERE SAID SAW REPORTED TOLD ADV[A-Z]* STATE[SD] WHOSE THAT AFTER WITH")
_OF_ITSELF = rf"(?:(?!{_TURNS} )[A-Z#]+ |@ (?=AND |BEFORE |AT |IN )){{0,10}}?"
_SAW = any_of("""
    WITNESSED SAW WATCHED ESCAPED CALLED_POLICE RAN_(?:FOR|TO|HOME|INSIDE) GOT_AWAY(?!_IN|_WITH)
    CHASED REFUSED_TO_GO JUMPED_OUT
""")
_SAID = any_of("""
    SAID SAYS TOLD STATED STATES ADV ADVD ADVS ADVISED ADVISES REPORTS CALLED ASKED PLEADED WROTE
    POSTED REPORTED(?!_MISSING|_ABDUCTED|_TAKEN)
""")
_NO_ABDUCTION = r"(?! (?:INTO CUSTODY|TO (?:[A-Z]+ )?HOSPITAL|FOR |FROM NCIC|OVER\b))"
_FOUND = any_of("FOUND LOCATED RECOVERED RESCUED DISCOVERED")
_ALERT = any_of(
    "ALERTS? AMBER ADVISORY LOOKOUT BOLO ATL APB EMERGENCY LEVIS_CALL LEVI_CALL ACTIVATION"
)
_A_FEW_WORDS = "(?:[A-Z@#]+ ){0,%d}?"

_BEFORE = {
    Cue.MISSING: (
        rf"(?<!WAS )(?<!BEEN )(?<!WERE )(?:{_TOOK}|MISSING|ENDANGERED|RUNAWAY)",
        r"MISSING (?:IS|ARE)",
        r"(?:ABDUCTION|KIDNAPPING|DISAPPEARANCE) (?:OF|INVOLVING)",
    ),
    Cue.ALERT_IS_FOR: (
        rf"{_ALERT} (?:(?!(?:BY|WITH|SORRY|THANKS|THANK|LOOK|WATCH|CALL|CHECK|HEADED|HEADING"
        r"|WANTED|TO) )[A-Z]+ ){0,12}?(?:FOR|NAMES|REF|RE|REGARDING|OVER|ON BEHALF OF|CONCERNING"
        r"|INVOLVING)",
    ),
    Cue.AFTER_THE_TITLE: (rf"{_ALERT}(?: (?:UPDATE|ISSUED|CANCELL?ED|CANCELL?ATION|ON))?",),
    Cue.CANCELED: (rf"(?:CANCEL[A-Z]*|CANX)(?: {_ALERT})+ (?:FOR|ON|RE|REF)",),
    Cue.TAKEN_ALONG: (
        _LEFT_WITH,
        r"(?:STOLEN|TAKEN|CARJACKED) (?:[A-Z#]+ ){0,6}W(?:ITH)?",
        r"HA(?:VE|S) WITH @",
    ),
    Cue.SOUGHT: (
        r"(?:SEARCH(?:ING)?|LOOK(?:ING)?|LOOKOUT|WATCH) (?:[A-Z]+ ){0,2}?FOR",
        any_of("FIND FINDING LOCATE LOCATING SEEKING SEEK WHEREABOUTS_OF DESCRIPTION_OF SEEN"),
    ),
    Cue.STILL_SOUGHT: (
        r"(?:STILL (?:SEARCHING|LOOKING)|(?<!ALERT )CONTINU(?:ES?|ING)(?: TO (?:SEARCH|LOOK))?) "
        r"FOR",
        rf"STILL SEEKING|NOT (?:YET )?{_FOUND}",
    ),
    Cue.STILL_MISSING: (
        r"ALERT CONTINUES FOR",
        r"(?:REMAINS|STAYS|STILL|CONTINUES) (?:ACTIVE|IN EFFECT|IN FORCE|IN PLACE|OPEN) "
        r"(?:ONLY )?FOR",
        r"STILL (?:MISSING|OUTSTANDING)(?: IS| ARE)?",
    ),
    Cue.FOUND: (
        rf"(?<!NOT )(?<!NOT YET )(?<!NEVER )(?<!BE )(?<!BEEN )(?<!WAS )(?<!IS ){_FOUND}"
        r"(?: MISSING| ABDUCTED)?",
    ),
    Cue.SUSPECT: (
        rf"(?:{_TAKEN}|TOOK|HELD|PUT IN|ABDUCTION|KIDNAPPING) {_A_FEW_WORDS % 14}BY"
        r"(?: ONE| FORMER(?: [A-Z]+){0,2})?",
        rf"{_TAKEN} {_A_FEW_WORDS % 14}BY @ @ (?:MET|KNEW)(?: ONLINE)?",
        r"WANT|WANTED|ACCUSED|HUNTING FOR|ARRESTED|CHARGED|SUSPECT(?:ED)?",
        r"WARRANTS? (?:[A-Z]+ ){0,4}(?:FOR|ON)|(?:PC|PROBABLE CAUSE) (?:[A-Z]+ ){1,4}(?:FOR|ON)",
    ),
    Cue.COMPANION: (
        r"(?:BE|IS|ARE|WAS|WERE|SEEN|LEFT|TRAVELL?ING|BELIEVED|LEAVING|TOGETHER|LS"
        rf"|LAST) {_A_FEW_WORDS % 3}(?<!PHONE )(?<!CONTACT )(?<!TALKING )(?<!ARGUING )W(?:ITH)?",
        r"(?:COMPANY|CUSTODY|CARE) (?:OF|WITH|W)",
        r"ACCOMPANIED BY|(?:THINK|BELIEVE|SAY) @ WITH",
        r"(?:VISIT|VISITATION|WEEKEND|RAN AWAY|EN ROUTE) WITH",
    ),
    Cue.WITNESS: ("LEFT BEHIND",),
    Cue.ASSAULTED: (
        any_of("SHOVED PUSHED ASSAULTED ATTACKED SHOT STABBED CARJACKED ROBBED OVERPOWERED KILLED"),
    ),
    Cue.DRIVING: (r"(?:DRIVEN|OPERATED) BY(?: FORMER(?: [A-Z]+){0,2})?",),
    Cue.SPEAKER: (
        r"SAID|SAYS|ACCORDING TO|PER|TOLD|(?:REPORTED|SEEN)(?: MISSING)? BY",
        r"(?<!ONLINE )CONTACT|CALL|ASK FOR|NOTIFY",
    ),
}
_AFTER = {
    Cue.MISSING: (
        rf"{_AUX}(?:MISSING|(?:WENT|GONE|DISCOVERED|FOUND) MISSING|DISAPPEARED|VANISHED"
        r"|NOT BEEN (?:SEEN|HEARD)|WANDERED|RAN AWAY|WALKED AWAY)",
        rf"{_AUX}(?:WAS|WERE|BEEN|BEING|SEEN BEING) {_TAKEN}{_NO_ABDUCTION}",
        rf"{_AUX}(?<!HAS )(?<!HAVE )(?<!HAD )(?:ABDUCTED|KIDNAPPED|TAKEN|SNATCHED)"
        rf"(?! @){_NO_ABDUCTION}",
        rf"{_AUX}IN (?:[A-Z]+ ){{0,3}}DANGER",
        rf"{_AUX}SUBJECTS? OF (?:[A-Z]+ ){{0,3}}{_ALERT}",
        rf"{_AUX}(?:STILL )?(?:INSIDE|ASLEEP IN(?:SIDE)?|(?:STRAPPED |BUCKLED )?IN "
        r"(?:BACK ?SEAT|CAR SEAT))",
        "ABDUCTION|DISAPPEARANCE|KIDNAPPING",
    ),
    Cue.SOUGHT: (
        rf"{_AUX}(?:LAST (?:SEEN|KNOWN|SPOTTED|HEARD|WITH|AT|IN|NEAR)|LS|L S|BEING SOUGHT)",
    ),
    Cue.STILL_MISSING: (
        rf"(?:HOWEVER )?{_AUX}(?:STILL|REMAINS?|CONTINUES? TO BE) {_AUX}"
        r"(?:MISSING|OUTSTANDING|UNACCOUNTED|WITH|IN (?:[A-Z]+ )?DANGER|BEING SOUGHT|OUT THERE"
        r"|ABDUCTED|ACTIVE)",
        rf"{_AUX}(?:STILL )?{_AUX}(?:NOT|YET TO|HASN'T|HAVEN'T) (?:YET )?{_AUX}(?:{_FOUND}|LOC)",
    ),
    Cue.FOUND: (
        rf"(?:(?:AT|IN|OF|FROM|NAMED|WHO|WHOSE|BEHIND) {_A_FEW_WORDS % 6}{_ALERT} )?"
        r"(?:(?:WHO|IS|ARE|WAS|WERE|HAS|HAVE|BEEN|REPORTED|CONFIRMED) )*"
        rf"(?:(?:{_FOUND}|LOCD?|RECOV|RECVD)(?! (?:@|MISSING|GONE|TO BE|THAT|OUT|ABDUCTED))|SAFE"
        r"|OKAY|(?<=IS )OK|REUNITED|UNHARMED"
        r"|BACK (?:HOME|WITH|IN @)|RETURNED (?:HOME|TO|SAFE|UNHARMED)|HOME SAFE"
        r"|(?<=S )IN PROTECTIVE CUSTODY"
        r"|NO LONGER MISSING)",
        r"(?:WAS|HAS BEEN) (?:DROPPED OFF|LEFT|BROUGHT|PICKED UP) (?:[A-Z]+ ){0,4}AND IS "
        r"(?:SAFE|OK)",
    ),
    Cue.CANCELED: (r"(?:IS|HAS BEEN) CANCELL?ED",),
    Cue.BUSY: (r"WAS (?!DRIV|TRAVEL|WEAR|OPERAT|HEAD|CARRY|LEAV|FLEE|HOLD|MISS|BE|GO)[A-Z]+ING",),
    Cue.SUSPECT: (
        rf"{_AUX}(?:SEEN )?(?:(?:SUSPECTED|ACCUSED|ALLEGED) (?:OF |TO HAVE )?)?{_OF_ITSELF}"
        r"(?<!WAS )"
        rf"(?<!BEEN )(?<!WERE )(?<!IS )(?<!BE ){_TOOK} @",
        rf"{_AUX}(?:ACCUSED|ALLEGED|SUSPECTED|WANTED|CHARGED|ARRESTED|FLED|STOLE|NEVER BROUGHT"
        r"|PICKED @ UP|PUT @ IN(?:TO)?|(?<=HAS )@(?= AND|$)"
        r"|SIGNED @ OUT|FACES|IN CUSTODY|TAKEN INTO CUSTODY|ARMED)",
        r"(?:[A-Z]+ ){0,4}?(?:IN CONNECTION|FOR QUESTIONING|FOR (?:@ )?(?:ABDUCTION|KIDNAPPING))",
        r"(?:WHO )?(?:DOES NOT HAVE|HAS NO|LOST) (?:LEGAL )?(?:CUSTODY|PARENTAL)",
    ),
    Cue.ASSAULTED: (
        r"(?:WHO )?(?:IS|WAS|WERE) (?:SHOT|STABBED|TREATED|HOSPITALIZED|INJURED|KILLED|ASSAULTED)",
    ),
    Cue.LEFT_WITH: (rf"{_AUX}(?:SEEN )?{_OF_ITSELF}{_LEFT_WITH} @",),
    Cue.DRIVING: (rf"{_AUX}(?:LAST )?(?:SEEN )?(?:DRIVING|DRIVES|DROVE|OPERATING)",),
    Cue.WITNESS: (
        rf"(?:WHO )?{_SAW}",
        r"(?:WHO )?(?:IS|WAS|WERE) (?:LEFT (?:BEHIND|AT)|NOT (?:TAKEN|ABDUCTED|HARMED|HURT)"
        r"|ABLE TO (?:ESCAPE|GET)|ON SCENE|PUSHED OUT|LET OUT|DROPPED OFF|RELEASED)",
    ),
    Cue.SPEAKER: (rf"(?:WHO )?{_SAID}",),
    Cue.CLEARED: (
        r"(?:WHO )?(?:IS [A-Z]+ AND )?(?:IS |ARE |WAS )?(?:NOT|NO LONGER) "
        r"(?:CONSIDERED |BELIEVED TO BE )?"
        r"(?:SUSPECTS?|INVOLVED|WANTED|SOUGHT|PERSON OF INTEREST)",
        r"(?:WHO )?(?:IS|WAS|(?:HAS|HAVE) BEEN) (?:CLEARED|RULED OUT)",
    ),
}
_LEADING = {cue: re.compile(rf"(?:^| )(?:{'|'.join(rows)}) $") for cue, rows in _BEFORE.items()}
_TRAILING = {cue: re.compile(rf" (?:{'|'.join(rows)})(?![A-Z])") for cue, rows in _AFTER.items()}
# What follows one of these has not happened.
_UNREAL = re.compile(
    r"\b(?:IF|UNTIL|UNLESS|WHETHER|RUMOU?RS?|UNCONFIRMED)\b"
    r"|\bNOT (?:BELIEVE|THINK|KNOW|CONFIRM|TRUE)"
    r"|\b(?:WHEN(?! @ WAS)|ONCE(?! @ WAS)|AS SOON AS|HOPES?|HOPING|PRAY|PRAYING|ENSURE|SURE|WANTS?"
    r"|KNOW|GET|BRING"
    r"|KEEP|HELP|NEITHER|NOR|NO)\b(?: [A-Z@]+){0,4} $"
)
_UNTRUE = re.compile(
    r"^ (?:WAS )?(?:MISSING|GONE)|\b(?:IS|ARE|WAS|WERE) "
    r"(?:FALSE|UNTRUE|NOT TRUE|INCORRECT|IN ERROR|WRONG)\b"
    rf"|^ (?:WAS )?{_FOUND} (?:[A-Z]+ ){{0,8}}(?:IS|WAS) NOT @"
)
_IS_AN_OBJECT = re.compile(
    r"@ (?:[A-Z]+ )*[A-Z]+(?<!SAID)(?<!THAT)(?<!WHEN)(?<!AND)(?<!AS)(?<!IS) $"
)
_WINDOW = 160


def outline(text: str) -> str:
    return " ".join(_IDLE.sub(" ", text.replace("-", " ")).split())


def around(before: str, after: str) -> tuple[set[Cue], set[Cue]]:
    """The cues in the outline before a reference, and those in the outline after it."""
    before, after = f"{before[-_WINDOW:]} ", f" {after[:_WINDOW]}"
    leading = {cue for cue, pattern in _LEADING.items() if pattern.search(before)}
    trailing = {cue for cue, pattern in _TRAILING.items() if pattern.match(after)}
    if _UNREAL.search(before) or _UNTRUE.search(after):
        leading.discard(Cue.FOUND)
        trailing.discard(Cue.FOUND)
    is_named_as_the_speaker = re.match(r" (?:$|OF |WITH |IN |WHO )", after)
    if before.endswith(("SAID ", "SAYS ", "TOLD ")) and not is_named_as_the_speaker:
        leading.discard(Cue.SPEAKER)  # "Police said Oda was taken"
    if after.startswith(" AND ") and _IS_AN_OBJECT.search(before):
        trailing -= {Cue.SUSPECT, Cue.LEFT_WITH}  # "He pushed past Oda and took the boy"
    if re.search(r"^(?:[A-Z]+ )*WANTED FOR (?:[A-Z]+ ){1,3}$", before):
        leading = {Cue.SUSPECT}  # WANTED FOR KIDNAPPING: and then the name.
    if re.search(rf"\b(?:SEEN|REPORTED|FOUND|TOLD) (?:(?!{_TAKEN})[A-Z]+ ){{0,3}}BY $", before):
        leading.discard(Cue.SUSPECT)
    return leading, trailing
