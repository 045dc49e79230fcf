"""Nouns and pronouns for people."""

import re

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.nouns import NOUNS, Kind, Noun
from gateway.amber.free_text.mentions.scan import Fact, PersonNoun, Pronoun, Scan, any_of

_COUNTS = {"BOTH": 2, "TWO": 2, "THREE": 3, "FOUR": 4, "FIVE": 5} | {str(n): n for n in range(2, 7)}
_NOUN = re.compile(
    rf"\b(?:(?P<count>{any_of(' '.join(_COUNTS))}) (?=[A-Z]))?"
    r"(?P<no_custody>NON[- ]?CUST(?:ODIAL|\.)? (?:BIO(?:LOGICAL)? )?|N/C )?"
    r"(?:(?:EX|HALF|GREAT|STEP|FOSTER|BIO|BIOLOGICAL|TWIN|FAMILY)[- ])?"
    rf"(?P<noun>{any_of(' '.join(word.replace(' ', '_') for word in NOUNS))})"
    r"(?P<maybe_several>\(S\))?(?:(?: ?#| NO\.? ?| )?[1-4](?![0-9'/]|[- ][0-9]|[- ]?[YMFW]))?"
    r"(?![A-Z])"
)
# Here the word is not about any one person: a child seat, the baby blanket, an adult bicycle.
_NOT_A_PERSON = re.compile(
    r"[ -]"
    + any_of("""ABDUCTION ABDUCTIONS ALERT ADVISORY SEAT SEATS CARE CUSTODY PROTECTIVE PROTECTION
        SERVICES WELFARE ENDANGERMENT ABUSE SUPPORT CARRIER BLANKET FORMULA STEALING COURT DETENTION
        DIVISION UNIT CLEARINGHOUSE CENTER VEHICLE VEH CAR SIDE DOOR WINDOW SEDAN VAN LICENSE
        INJ INJURIES DAMAGE OF_AN OF_A OF_THE_AMBER OF_THIS""")
    + r"\b|'S (?:SIDE|DOOR|LICENSE|DAY|HOSPITAL|SERVICES)\b|/(?:VEH|V\b)"
    + r"|(?<=NEIGHBOR) (?:CHILD|GIRL|BOY)\b"
)
_NOT_AFTER = re.compile(
    r"(?:MISTAKEN FOR AN?|POSED AS AN?|EXPLOITED|POLICE|AUTHORITIES|INVESTIGATORS|THEY|DEPUTIES"
    r"|\bNO|\bNO KNOWN|BEHIND|(?:NOT|NO LONGER)(?: CONSIDERED)? A) $"
)
# A teletype marks the victim, the suspect and a witness by a letter: V/, S1/, S-2:, R/P.
_MARKED = re.compile(
    r"(?<![^ (.,])(?:(V|S)(?:[-#]?[1-4])?/(?!VEH|[A-Z]\b)|(V|S)[-#]?[1-4]\b|(R/P)\b|(M/P)\b)"
)
_MARKS = {"V": "VICTIM", "S": "SUSPECT", "R/P": "RP", "M/P": "MP"}
_PRONOUN = re.compile(
    r"\b(?:(HE|HIM|HIS)|(SHE|HER)|THEY|THEM|THEIR|BOTH|EACH|ALL (?:THREE|FOUR|FIVE))\b(?:'S)?"
)
_THE_GROUP = re.compile(
    r"\bTHE (?:PAIR|TWO|THREE|TRIO|GROUP)\b(?= (?:ARE|WERE|MAY|HAVE|COULD|LEFT|IS|WAS))"
)

_AGE = re.compile(
    r"(?:[-/,]| \()? ?([0-9]{1,2})(?!/[0-9]{1,2}/)(?=$|[,)/]|\.(?![0-9])"
    r"| (?![0-9]{1,2}\b|MO|WEEK|WK|DAY|FT|FEET|FOOT|LB|POUND|Y|TO )[~A-Z0-9])"
)

_AGE_BEFORE = re.compile(r"(?<![0-9/])([0-9]{1,2})/$")
_SEX_AFTER_AN_AGE = re.compile(r"(?<=~)[MF]\b")  # 15 YOF
# W/F, HMA, WFJ; and F/W, as Los Angeles writes it.
_RACE_AND_SEX = re.compile(
    r"(?<![A-Z0-9])(?<!EX[ -])(?<![WBAI]/(?=H))"
    r"(?:(?P<race>[WBHAIU])/ ?(?P<sex>[MF])(?:/?(?P<age>[JA]))?"
    r"|(?P<race2>[WBH]|[AI](?=[MF][JA]))(?P<sex2>[MF])(?P<age2>[JA])?"
    r"|(?P<sex3>[MF])/(?P<race3>[WBHAIU])(?:/(?P<age3>[JA]))?"
    r"|(?P<sex6>[MF])(?:[ .]|(?=[WB]))(?P<race6>[WBHAI])(?=\.? [0-9~])"
    r"|(?P<race7>[WBH]|(?<=, )NA(?=[MF],))(?: |(?<=NA))(?P<sex7>[MF])(?=,? [0-9~])"
    r"|(?P<race5>[WBAI])/[NH]/(?P<sex5>[MF])"
    r"|(?P<sex4>[MF])(?P<race4>[WBH])(?P<age4>[JA]))(?![A-Z0-9']|-[0-9]{3})"
)


def race_and_sex(scan: Scan) -> None:
    for match in scan.matches(_RACE_AND_SEX):
        parts = {name.rstrip("234567"): value for name, value in match.groupdict().items() if value}
        start, end = match.span()
        if scan.is_cased and not scan.written[start:end].isupper():
            continue
        kind = {"J": Kind.CHILD, "A": Kind.ADULT}.get(parts.get("age", ""), Kind.ANYONE)
        noun = PersonNoun(
            start,
            end,
            Noun(NOUNS["MALE" if parts["sex"] == "M" else "FEMALE"][0].word, kind, parts["sex"]),
        )
        race = f"{parts['race'].replace('NA', 'I')}/{parts['sex']}"
        scan.take(start, end, noun, Fact(start, end, Topic.RACE, race))
        _take_age(scan, end)
        if age := _AGE_BEFORE.search(scan.left, max(0, start - 4), start):
            scan.take(*age.span(), scan.fact(Topic.AGE, *age.span(1)))


def _take_age(scan: Scan, end: int) -> None:
    """The 9 of F/W/9, and of "Girl, 9, is missing"."""
    if age := _AGE.match(scan.left, end):
        scan.take(*age.span(1), scan.fact(Topic.AGE, *age.span(1)))


def nouns(scan: Scan) -> None:
    for match in scan.matches(_SEX_AFTER_AN_AGE):
        noun = NOUNS["MALE" if match[0] == "M" else "FEMALE"][0]
        scan.take(*match.span(), PersonNoun(*match.span(), noun))
    for match in scan.matches(_MARKED):
        word = _MARKS[next(filter(None, match.groups()))]
        scan.take(*match.span(), PersonNoun(*match.span(), NOUNS[word][0]))
    for match in scan.matches(_NOUN):
        start, end = match.span()
        if _NOT_A_PERSON.match(scan.plain, end) or _NOT_AFTER.search(scan.before(start, 24)):
            continue
        noun, plural = NOUNS[match["noun"].replace("-", " ")]
        if match["no_custody"]:
            noun = Noun(noun.word, Kind.SUSPECT, noun.sex)
        if match["count"] and not plural:
            start = match.end("count") + 1
        count = _COUNTS.get(match["count"] or "", 0) if plural else 1
        scan.take(start, end, PersonNoun(start, end, noun, count))
        if count == 1 and scan.after(end, 1) in (",", " ") and scan.after(end, 2)[1:] in " (":
            _take_age(scan, end)


def pronouns(scan: Scan) -> None:
    for match in (*scan.matches(_THE_GROUP), *scan.matches(_PRONOUN)):
        sex = "" if match.re is _THE_GROUP else "M" if match[1] else "F" if match[2] else ""
        scan.take(*match.span(), Pronoun(*match.span(), sex))
