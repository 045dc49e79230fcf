"""Dates, times, telephone numbers, case numbers, agencies and street addresses."""

import re

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.scan import Fact, Mention, Scan, any_of

_MONTH = any_of("""
    JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER JAN FEB
    MAR APR JUN JUL AUG SEPT SEP OCT NOV DEC
""")
_DAY = r"[0-3]?[0-9](?:ST|ND|RD|TH)?"
_YEAR = r"(?:19|20)[0-9]{2}"
_WHOLE_DATE = (
    rf"(?:[01]?[0-9](?P<mark>[-/.])[0-3]?[0-9](?P=mark)(?:{_YEAR}|[0-9]{{2}})"
    rf"|{_YEAR}[-/][01]?[0-9][-/][0-3]?[0-9]|{_YEAR}[01][0-9][0-3][0-9]|[01][0-9][0-3][0-9]{_YEAR}"
    rf"|{_MONTH}\.? {_DAY},? {_YEAR}|{_DAY}[- ]?{_MONTH}[- ]?{_YEAR})"
)
_SIX_DIGITS = r"[01][0-9][0-3][0-9]{3}"
_BIRTH = re.compile(
    r"\b(?:D\.? ?O\.? ?B\.?|DATE OF BIRTH|BIRTH ?DATE|BORN)(?: ON| IS| OF)?[ :/-]*"
    rf"(?P<date>(?:{_WHOLE_DATE}|{_SIX_DIGITS})(?![0-9])(?:,? OR [0-9/]+)?)"
)
_DATE = re.compile(
    r"(?<![A-Z0-9-])(?:ON )?(?:[A-Z]{3,6}DAY,? )?"
    rf"(?P<date>{_WHOLE_DATE}|{_MONTH}\.? {_DAY}(?![0-9']| ?Y| F))(?![0-9A-Z])"
)
_UNDATED = re.compile(
    r"(?<![A-Z0-9'/-])(?:(?:AT|AROUND|ABOUT|APPROX\.?|APPROXIMATELY|ON|@) ){0,3}"
    r"(?:[0-9]{1,2}(?:[:.][0-9]{2}|[0-9]{2})? ?[AP]\.?M\b\.?|[0-2]?[0-9]:?[0-5][0-9] ?"
    r"(?:HRS|HOURS)\b"
    r"|[0-2]?[0-9](?::[0-5][0-9]){1,2}\b|0[1-9]/[0-3][0-9](?![0-9/])"
    r"|(?:MON|TUES|WEDNES|THURS|FRI|SATUR|SUN)DAY(?: (?:MORNING|AFTERNOON|EVENING|NIGHT))?\b)"
    r"(?: [ECMP][DS]?T\b)?"
    r"|\b(?:HTTPS?://|WWW\.)\S+|[A-Z0-9._-]{1,64}@[A-Z0-9.-]+|(?<![A-Z])#[A-Z]\w+"
    # Nobody's age.
    r"|\b(?:(?:CAPACITY|MIND|LEVEL|MENTALITY|ABILITY|SIZE) OF|LIKE) AN? \w+[ -]YEAR[ -]OLD"
    r"(?: CHILD)?"
    r"|\b(?:I|US|SR|HWY|HIGHWAY|INTERSTATE|ROUTE|RT|FM)[- ][0-9]{1,4}\b(?! ?[A-Z]{3}\b(?<!AND))"
    r"|\b(?:BADGE|UNIT|APT|EXT|ROOM|SUITE)\.?(?: NO\.?| NUMBER)?[ #:]*[A-Z]?[0-9]{1,5}\b"
)
_TELEPHONE = re.compile(
    r"(?<![A-Z0-9])(?:1[-. ])?(?:\([0-9]{3}\) ?|[0-9]{3}[-./ ])[0-9]{3}[-. ][0-9]{4}\b"
)
_NUMBERS = {
    Topic.NIC: re.compile(r"\b(?P<number>M[0-9]{9})\b"),
    Topic.VIN: re.compile(
        r"\b(?:VIN[ #:/]*)?(?P<number>(?=[A-Z]{0,8}[0-9])[A-HJ-NPR-Z0-9]{13}[0-9]{4})\b"
    ),
    Topic.SSN: re.compile(r"\b(?:(?:SSN|SOC)[ #:/]*)?(?P<number>[0-9]{3}-[0-9]{2}-[0-9]{4})\b"),
}
_CASE = re.compile(
    r"\b(?:CASE|OCA)(?: NUMBER| NO\b\.?)?(?: IS)?[ #:/]*"
    r"(?P<number>(?=[A-Z-]{0,6}[0-9])[A-Z0-9-]{3,19}[A-Z0-9])\b"
)

STREETS = any_of("""
    STREET ST AVENUE AVE AV ROAD RD BOULEVARD BLVD DRIVE DR LANE LN COURT CT WAY WY PLACE PL CIRCLE
    CIR TRAIL TRL PARKWAY PKWY HIGHWAY HWY TERRACE TER LOOP PIKE
""")
_ADDRESS = re.compile(
    r"(?<![A-Z0-9-])(?:(?:IN|AT|NEAR|FROM|ON) )?"
    r"(?P<place>(?:THE )?[0-9]{1,5} (?:(?:BLOCK|BLK) (?:OF )?)?"
    r"(?:(?!(?:AND|THE|WAS|WHO|IS|ON|IN|AT|OF|TO|FROM|NEAR)\b)[A-Z0-9'.]+ ){1,4}"
    rf"{STREETS})\b(?!-)\.?"
)


class CaseNumber(Mention):
    """An agency's number for the case."""

    number: str


class Date(Mention):
    """One that the text does not call a birth date."""

    words: str


def numbers(scan: Scan) -> None:
    for match in scan.matches(_TELEPHONE):
        scan.take(*match.span(), scan.fact(Topic.TELEPHONE, *match.span()))
    for topic, pattern in _NUMBERS.items():
        for match in scan.matches(pattern):
            scan.take(*match.span(), Fact(*match.span(), topic, match["number"]))
    for match in scan.matches(_CASE):
        scan.take(*match.span(), CaseNumber(*match.span(), match["number"]))
    for match in scan.matches(_BIRTH):
        words = date_words(scan.written[match.start("date") : match.end()])
        scan.take(*match.span(), Fact(*match.span(), Topic.BIRTH_DATE, words))


def dates(scan: Scan) -> None:
    for match in scan.matches(_DATE):
        words = date_words(scan.written[match.start("date") : match.end()])
        scan.take(*match.span(), Date(*match.span(), words))
    for match in scan.matches(_UNDATED):
        scan.take(*match.span())


def addresses(scan: Scan) -> None:
    for match in scan.matches(_ADDRESS):
        words = scan.written[match.start("place") : match.end("place")]
        scan.take(*match.span(), Fact(*match.span(), Topic.PLACE, words))


def date_words(written: str) -> str:
    """082113, 08-21-13 and 8.21.2013 are month first, like 08/21/13."""
    parts = re.fullmatch(r"(\d\d)(\d\d)(\d\d)|(\d\d?)[-.](\d\d?)[-.](\d\d|\d{4})", written)
    return "/".join(filter(None, parts.groups())) if parts else written
