"""Ages, measures, coloring, clothing and marks, as rows of patterns.

A group that is named for a topic holds a fact of it. Whether its words are certain enough for a
code is the coder's business, so a range such as "35 to 45 pounds" is a fact like any other.
"""

import re
from collections.abc import Iterable

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.scan import Fact, Scan, any_of

_UNITS = any_of("ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE")
_TEENS = any_of("TEN ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN")
_TENS = any_of("TWENTY THIRTY FORTY FIFTY SIXTY SEVENTY EIGHTY NINETY")
_SPELLED = rf"(?:{_TENS}(?:[ -]{_UNITS})?|{_TEENS}|{_UNITS})\b"
_START = r"(?<![A-Z0-9.])"
_HALF = r"(?: ?½|[ -]1/2|\.5| AND A HALF)?"
_COUNT = rf"(?:[0-9]{{1,3}}|{_SPELLED}){_HALF}"
_TO = r"(?: ?- ?|-? TO | OR )"
_ABOUT = r"(?:(?:ABOUT|AROUND|APPROXIMATELY|APPROX\.?|APPX|APX|ROUGHLY|CLOSE TO|NEARLY) )?"

_PERIOD = r"(?:YEARS?|YRS?\.?|MONTHS?|MOS?\.?|WEEKS?|WKS?|DAYS?)"
_OLD = rf"(?:{_PERIOD}[ -]?OLDS?|YEARS? OF AGE|YOA|Y/O/?A?|Y\.O\.?|YO|YRS?|MOS|MOA)"
_AGE = rf"{_COUNT}[ -]?(?:{_OLD}(?![A-Z])|YO(?=[MF]\b))"

_FOOT = r"(?:FEET|FOOT|FT(?![A-Z])\.?)"
_INCH = r"(?:INCHES|INCH|INS?\b\.?(?! (?:A|AN|THE|HEIGHT)\b)|\"|'')"
_FEET = r"(?:0?[1-7]|TWO|THREE|FOUR|FIVE|SIX|ONE)"
_INCHES = rf"(?:1[01]|0?[0-9]|TEN|ELEVEN|{_UNITS})(?![0-9A-HJ-Z]){_HALF}"
_NOT_INCHES = r"(?![ -]?(?:LBS?|POUNDS|FEET|FT|YEARS?|YRS?|YOA?|MONTHS?|DR|DOOR|/[0-9]{1,2}/)\b)"
_ONE_HEIGHT = (
    rf"(?:{_FEET}{_HALF}[ -]?{_FOOT}(?:,?[ -]?(?:AND )?{_INCHES}{_NOT_INCHES}(?:[ -]?{_INCH})?)?"
    rf"|[1-7] ?'(?:[ -]?{_INCHES}{_NOT_INCHES}(?: ?{_INCH}|')?|(?![A-Z0-9]))"
    rf"|(?:[1-7][0-9]|{_TENS}(?:[ -]{_UNITS})?|NINETEEN)[ -]?"
    r"(?:INCHES|INCH\b|\"(?![A-Z])|IN\b(?= (?:TALL|LONG)|[.,]))"
    r"|[0-9]{2,3} ?(?:CM|CENTIMETERS)\b)"
)
_HEIGHT = (
    rf"(?:BETWEEN {_ONE_HEIGHT} AND |(?:JUST )?(?:UNDER|OVER) )?(?:[1-7]{_TO}(?=[2-7] ?{_FOOT}))?"
    rf"{_ONE_HEIGHT}(?:(?: ?- ?| TO | OR ){_ONE_HEIGHT})?"
)
_BARE_HEIGHT = r"[2-7](?:0[0-9]|1[01]|[-/](?:1[01]|0?[0-9]))"
_POUNDS = rf"(?:(?:A|ONE|TWO) HUNDRED(?: (?:AND )?{_SPELLED})?|[0-9]{{1,3}}(?:\.[0-9])?|{_SPELLED})"
_WEIGHT = (
    rf"(?:{_POUNDS}(?: ?LBS?\.?)?{_TO}|BETWEEN {_POUNDS} AND |(?:OVER|UNDER|LESS THAN|MORE THAN) )?"
    rf"{_POUNDS}[ -]?(?:LBS?\b|POUNDS?\b|PDS\b|#(?![0-9])|KGS?\b|KILOS\b)"
    r"(?:,? [0-9]{1,2} (?:OZ|OUNCES)\b)?"
)
_BARE_WEIGHT = r"[0-9]{2,3}(?:-[0-9]{2,3})?(?![0-9A-Z'/:%-]| (?:YOA|YRS?|YEARS?|Y/?O|BLOCK|HRS)\b)"

_HUE = any_of("""
    BLACK BLK BROWN BRO BRN BRWN BLONDE BLOND BLN BLND BLD RED AUBURN GRAY GREY GRY WHITE WHI WHT
    SANDY SDY BLUE BLU GREEN GRN HAZEL HAZ HZL PINK PNK PURPLE ORANGE SILVER BRUNETTE GINGER
    STRAWBERRY PLATINUM CHESTNUT SALT_AND_PEPPER GRAYING REDDISH BROWNISH BLONDISH BLUISH GREENISH
    GRAYISH BLACKISH MAROON BURGUNDY
""")
_SHADE = any_of("DARK DK DRK LIGHT LT MEDIUM MED DIRTY DYED BLEACHED BRIGHT GOLDEN JET PALE BIG")
_STYLE = any_of("""
    LONG SHORT STRAIGHT CURLY WAVY THICK THIN THINNING SHAGGY BRAIDED BUZZED FRIZZY CROPPED
    CLOSE_CROPPED SHOULDER_LENGTH WAIST_LENGTH MEDIUM_LENGTH CHIN_LENGTH NATURAL RECEDING
""")
_HUES = rf"(?:{_SHADE}[ -]){{0,2}}{_HUE}(?:(?:[-/]| | OR | TO | AND )(?:{_SHADE}[ -])?{_HUE})?\b"
_ONE_HUE = rf"(?:{_SHADE}[ -]){{0,2}}{_HUE}\b"
_STYLES = rf"(?:{_STYLE},? (?:AND )?){{0,3}}"
_HAIR = rf"{_STYLES}(?:{_HUES}|DARK|LIGHT)(?:,? {_STYLE}){{0,2}}"
_HAIRDO = any_of(
    "HAIR HAIRED BRAIDS DREADLOCKS DREADS LOCS CURLS AFRO CORNROWS PONYTAIL PIGTAILS HAI"
)
_DYED = rf"(?:,? (?:\(|THAT IS |THAT HAS BEEN |NOW |RECENTLY |CURRENTLY ){{0,2}}DYED {_HUES})?"
_ADORNED = rf"(?: (?:WITH|IN) {_HUES} (?:BRAIDS|HIGHLIGHTS|STREAKS|TIPS))?"
_IS = r"(?: COLOR)?(?: IS| ARE)?[ :/-]+"
_AFTER_ITS_WORD = (
    rf"{_ONE_HUE}(?:(?:[-/]| OR | AND ){_HUE}\b(?! EYE| HAIR)| BLONDE?\b| BROWN\b(?! EYE))?"
)
_CODE = any_of("BLK BRO BRN BLN BLND BLD RED GRY WHI SDY BLU GRN HAZ HZL BAL BALD UNK XXX")
_EYES_ONLY = re.compile(r"BLUE?|GRN|GREEN|HAZ|HZL|HAZEL")

_ONE_RACE = any_of("""
    WHITE BLACK HISPANIC LATINO LATINA ASIAN CAUCASIAN AFRICAN_AMERICAN BIRACIAL NATIVE_AMERICAN
    AMERICAN_INDIAN ALASKAN?_NATIVE PACIFIC_ISLANDER PAC_ISLANDER NATIVE_HAWAIIAN MULTIRACIAL
    MIXED_RACE BI_RACIAL INDIGENOUS NON_HISPANIC MIDDLE_EASTERN WHT WHI BLK HISP CAUC VIETNAMESE
    CHINESE KOREAN FILIPIN[OA] HMONG NAVAJO SAMOAN ASIAN_AMERICAN
""")
_RACE = (
    rf"{_ONE_RACE}(?:[ -]AMERICAN(?! INDIAN))?"
    rf"(?:(?:[-/ ]| OR | AND |, (?=NON|HISP)| \()(?:{_ONE_RACE}\)?)){{0,2}}"
)
_PERSON = any_of("""
    MALES? FEMALES? FEM BOYS? GIRLS? MAN WOMAN MEN CHILD CHILDREN TEEN TEENAGER TEENAGE TODDLER
    INFANT BABY JUVENILE JUV ADULT NEWBORN [MF] SISTERS BROTHERS TWINS?
""")
_ENDS = r"(?=$| ?[,;.)~/|(]| (?:AND|WITH|WHO|STANDS|ABOUT|APPROX|DOB|[0-9]))"

_GARMENT = any_of("""
    T_SHIRT TSHIRT SHIRT TEE TOP BLOUSE SWEATER SWEATSHIRT HOODIE HOODY JACKET COAT RAINCOAT
    WINDBREAKER VEST JERSEY UNIFORM DRESS SUNDRESS SKIRT PANT SWEATPANT JEAN SHORTS LEGGING TIGHTS
    JOGGER SWEAT SLACKS KHAKIS OVERALLS PAJAMA PJ NIGHTGOWN ONESIE ROMPER SLEEPER DIAPER BOTTOM
    SWIMSUIT SUIT TRUNKS OUTFIT CLOTHING CLOTHES SHOE SNEAKER SANDAL BOOT SLIPPER SLIDE CROC CLOG
    FLIP_FLOP SOCK HAT CAP BEANIE BOW HEADBAND GLASSES BACKPACK BLANKET POLO SCRUBS CLEAT HIJAB
""")
_BUILD = any_of("THIN SLIM SLENDER MEDIUM HEAVY STOCKY MUSCULAR SMALL LARGE AVERAGE")
_CONDITION = any_of("""
    ASTHMA ASTHMATIC AUTISM AUTISTIC DIABETES DIABETIC EPILEPSY EPILEPTIC SEIZURES DEMENTIA
    ALZHEIMER.S
""")

CLOTHING = (
    rf"\b(?:WEARING|WORE|LSW|WRG|DRESSED IN|HAD ON|CLAD IN)[ :/]+(?P<CLOTHING>"
    rf"(?:(?!(?:WAS|WHEN|WHO|IS|HAS|MAY|SHE|HE|THEY|BY|TAKEN|LAST|SUSP|SUSPECT|VEH|HAIR|EYES)\b)"
    rf"[A-Z'\"&/-]+,? ){{0,24}}{_GARMENT}(?:E?S)?\b)",
    rf"\bIN (?P<CLOTHING>AN? (?:[A-Z-]+ ){{1,3}}{_GARMENT}"
    rf"(?:,? (?:AND )?(?:[A-Z-]+ ){{1,3}}{_GARMENT}S?){{0,2}})\b",
)
MEASURES = (
    r"\b(?:AGED?S?|AGES OF)[ :/]+(?P<AGE>[0-9]{1,2})(?:, (?P<AGE2>[0-9]{1,2}))?,? (?:AND|&) "
    r"(?P<AGE3>[0-9]{1,2})\b(?![ -]?(?:FEET|FOOT|FT|'|LBS|POUNDS))",
    rf"{_START}(?P<AGE>[0-9]{{1,2}})-(?:,| AND) (?=[0-9]{{1,2}}-)",
    rf"(?:\bAGED?[ :/]+|{_START}){_ABOUT}(?P<AGE>(?:[0-9]{{1,2}}{_TO})?{_AGE})",
    rf"\bAGED?(?: OF)?[ :/-]*{_ABOUT}(?P<AGE>{_COUNT}(?:-[0-9]{{1,2}})?(?: {_PERIOD})?)(?![0-9'/])",
    r"(?:\bIN (?:HIS|HER|THEIR) |(?<=[ ,]))"
    r"(?P<AGE>(?:(?:EARLY|MID|LATE)[- ](?:TO (?:MID|LATE)[- ])?)?"
    r"(?:[2-9]0'?S(?:(?: OR | TO |-)[2-9]0'?S)?|TWENTIES|THIRTIES|FORTIES|FIFTIES))\b",
    rf"\b(?:WHO )?(?:JUST |RECENTLY )?TURNED (?P<AGE>{_COUNT})\b(?! [A-Z]+ (?:MILES|BLOCKS))",
    rf"(?:(?<=HE'S )|(?<=[A-Z] IS ))(?P<AGE>{_COUNT})(?=$|\.(?![0-9])|, | AND (?:HAS|IS|WAS))",
    rf"(?<=, )(?P<AGE>{_COUNT} (?:MONTHS|WEEKS|YEARS))(?=$|[,;.]| AND)",
    rf"(?:(?<=\bGIRL )|(?<=\bBOY ))OF (?P<AGE>{_COUNT})(?= (?:WAS|IS|HAS)|[,.])",
    rf"(?:\b(?:HEIGHT|HGT|HT|STANDS|STANDING)\b[ .:/-]*|{_START}){_ABOUT}(?P<HEIGHT>{_HEIGHT})"
    r"(?! (?:AWAY|FROM|OF|DEEP)\b)(?:[ -]TALL| IN HEIGHT| LONG\b(?! [A-Z]))?"
    rf"(?:[ ,/]+{_ABOUT}(?P<WEIGHT>{_BARE_WEIGHT})(?![ -]?(?:LBS?|POUNDS?|#|KG|TO |OR |\.[0-9])))?",
    rf"\b(?:HEIGHT|HGT|HT|STANDS)\b[ .:/-]*{_ABOUT}(?P<HEIGHT>{_BARE_HEIGHT})\b",
    rf"(?<![A-Z0-9./#-])(?<!BETWEEN )(?P<HEIGHT>{_BARE_HEIGHT})(?:,? |/)(?:AND )?"
    rf"(?P<WEIGHT>{_WEIGHT}|{_BARE_WEIGHT}|[0-9]{{2,3}}(?=/[A-Z]))",
    r"\bWEIGH (?P<WEIGHT>[0-9]{2,3}) AND (?P<WEIGHT2>[0-9]{2,3}) (?:POUNDS|LBS)\b",
    rf"(?:\b(?:WEIGHT|WGT|WT|WEIGHS|WEIGHING)\b[ .:/-]*|{_START}){_ABOUT}(?P<WEIGHT>{_WEIGHT})",
    rf"\b(?:WEIGHT|WGT|WT|WEIGHS|WEIGHING)\b[ .:/-]*{_ABOUT}(?P<WEIGHT>{_BARE_WEIGHT})",
    r"(?:(?<=\bIS )|(?<=\bAS )|(?<=~, )|(?<=\bABOUT ))(?P<HEIGHT>[4-6]-(?:1[01]|0?[0-9]))"
    r"(?=[,.]| AND| WITH)",
)
COLORING = (
    r"\bLAST NAME (?:IS |OF )?(?!UNK)(?P<SURNAME>[A-Z][A-Z'-]+),? FIRST(?: NAME)? (?:IS )?"
    r"(?P<GIVEN_NAME>[A-Z][A-Z'-]+)(?:,? MIDDLE(?: NAME)? (?P<MIDDLE_NAME>[A-Z]+))?",
    r"\bFIRST NAME (?:IS |OF )?(?!UNK)(?P<GIVEN_NAME>[A-Z][A-Z'-]+),? "
    r"(?:MIDDLE(?: NAME)? (?P<MIDDLE_NAME>[A-Z]+),? )?LAST(?: NAME)? (?:IS )?(?!UNK|NAME)"
    r"(?P<SURNAME>[A-Z][A-Z'-]+)",
    rf"\bHAIR AND EYES ARE (?:BOTH )?(?P<HAIR>(?P<EYES>{_HUES}))",
    rf"\b(?P<HAIR>{_STYLES}(?P<EYES>{_HUES})) "
    rf"(?:HAIR(?: AND | & |/)EYES|EYES(?: AND | & |/)HAIR)\b(?![ :]+{_HUE}\b)",
    rf"\bHAIR/EYES[ :]+(?P<HAIR>{_ONE_HUE}) ?/ ?(?P<EYES>{_ONE_HUE})",
    rf"\bDYED (?:HER|HIS) HAIR (?P<HAIR>{_HUES})",
    rf"\bRACE[ :/-]+(?P<RACE>{_RACE}|[WBHAI])\b",
    r"\bSEX[ :/-]+(?P<SEX>[MF])\b",
    # One pattern for all, since only the order tells HAIR BRO EYES BLU from BRO HAIR BLU EYES.
    rf"\b(?P<HAIR>{_HAIR}[ -](?:COLORED )?{_HAIRDO}\b{_DYED}{_ADORNED})"
    rf"|\b(?P<EYES>{_HUES}|DARK)[ -]"
    r"(?:COLORED )?EYE(?:[SD]\b|\b(?! GLASSES))"
    rf"|\bHAIR?{_IS}(?P<HAIR2>{_STYLES}{_AFTER_ITS_WORD}{_DYED})"
    rf"(?! EYES?\b(?![ :/-]+(?:{_SHADE} )?{_HUE}))|\bEYES?{_IS}(?P<EYES2>{_AFTER_ITS_WORD})",
    r"\b(?P<HAIR>BALD)\b(?![/ ][A-Z]{3}\b(?<!AND))",
    rf"\b(?P<SKIN>(?:{_SHADE}|FAIR|OLIVE)(?: BROWN)?)[ -](?:COMPLEXION|COMPLECTED|SKIN(?:NED)?)\b",
    rf"\b(?P<BUILD>{_BUILD}) BUILD\b",
    rf"\b(?P<RACE>{_RACE})(?=[ /](?:~+ )?{_PERSON}\b)",
    rf"(?:(?<=MALE[ /])|(?<=MALE, ))(?P<RACE>{_RACE})\b(?:{_ENDS}|(?= ADULT| JUV))",
)
# These have no word beside them to show what they are, so vehicles have their turn first.
BARE = (
    rf"(?<![A-Z/])(?P<HAIR>{_ONE_HUE}|BALD?|UNK|XXX) ?/ ?(?P<EYES>{_ONE_HUE}|UNK|XXX)"
    rf"(?![A-Z/]| {_GARMENT}| IN COLOR)",
    rf"(?<=~[ ,/])[ ]?(?P<HAIR>{_CODE}|{_HUE}(?= AND {_HUE}\b[.,]))(?:,? |-| AND | & )"
    rf"(?P<EYES>{_CODE}|{_HUE})\b(?! {_GARMENT})",
    r"(?:^|(?<=[,(;~] )|(?<=[(/])|(?<=\bIS )|(?<=\bAS )|(?<=HE'S )|(?<=\bARE )|(?<=\bBEING )"
    rf"|(?<=\bBOTH )|(?<=\bALSO ))(?:AN? )?(?P<RACE>{_RACE})"
    rf"(?:(?=,? ~)|{_ENDS}(?!, (?!S?HE|MALE|FEMALE|ABOUT|APPROX|WITH|AND|HAS|STANDS|WEIGHS|DOB|AGE"
    r"|TALL|THIN|SLIM|SHORT|HEAVY|HEAVYSET"
    r"|IS )[A-Z]{2}))",
    r"(?:^|(?<=[,(~] )|(?<=[(/]))(?:(?P<RACE>[WBAI]), )?(?P<SEX>[MF])(?=$|[,)/]| ~)",
    r"(?<=~, )(?P<RACE>[WB])(?=, ~)",
    r"(?<=~ )\((?P<AGE>[0-9]{1,2})\)(?=,? ~)",
)
NARRATIVE = (
    r"\b(?P<MARKS>(?:AN? )?(?:(?:SMALL|LARGE|RED|DARK|BROWN|SURGICAL) )?"
    r"(?:SCARS?|BIRTHMARKS?|TATTOOS?|MOLES?)"
    r" (?:ON|ABOVE|OVER|UNDER|NEAR|BELOW|ACROSS) (?:HER |HIS |THE |ONE |BOTH )?"
    r"(?:(?:LEFT|RIGHT|UPPER|LOWER|[LR]T?) ){0,2}[A-Z]+)",
    r"\b(?:HAS|HAVE|IS|SUFFERS FROM|DIAGNOSED WITH) "
    rf"(?P<MEDICAL>(?:TYPE [12] )?{_CONDITION})\b",
    r"\b(?P<CAUTION>(?:(?:MAY BE|POSSIBLY|POSS|CONSIDERED|BELIEVED TO BE|NOT) )?ARMED"
    r"(?: (?:AND|&) DANGEROUS| WITH AN? [A-Z]+)?)\b(?! ROBBERY| FORCES)",
)


def _compiled(rows: Iterable[str]) -> tuple[re.Pattern[str], ...]:
    return tuple(map(re.compile, rows))


_ROWS: dict[tuple[str, ...], tuple[re.Pattern[str], ...]] = {
    rows: _compiled(rows) for rows in (CLOTHING, MEASURES, COLORING, BARE, NARRATIVE)
}


def find(scan: Scan, rows: tuple[str, ...]) -> None:
    for pattern in _ROWS[rows]:
        for match in scan.matches(pattern):
            facts = [
                scan.fact(Topic[group.rstrip("23")], *match.span(group))
                for group, words in match.groupdict().items()
                if words
            ]
            scan.take(*match.span(), *_in_their_order(facts, match))


def _in_their_order(facts: list[Fact], match: re.Match[str]) -> list[Fact]:
    """BLK/BRO is hair and then eyes, but no one writes BLU/BLN for blue hair."""
    topics = [fact.topic for fact in facts]
    if topics == [Topic.HAIR, Topic.EYES] and _EYES_ONLY.fullmatch(match["HAIR"]):
        facts[0].topic, facts[1].topic = Topic.EYES, Topic.HAIR
    if topics == [Topic.HEIGHT, Topic.WEIGHT] and re.fullmatch("[2-7][-/][0-9]+", facts[0].words):
        facts[0].words = re.sub("[-/]", "'", facts[0].words)  # Beside a weight, 4-5 is no range.
    # The words around a fact belong to its span, so that only what is unread lies between two.
    facts.sort(key=lambda fact: fact.start)
    facts[0].start, facts[-1].end = match.start(), match.end()
    return facts
