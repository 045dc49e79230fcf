"""Telling whether a sender's free text may be shown to the public.

Only listed topics are published at all, but people put anything anywhere. A text that seems to
hold something private is withheld whole, since what is left after cutting could mislead.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from gateway.amber.alert import Alert, SubjectWords, Topic
from gateway.amber.to_ncic.coding import name_words
from gateway.ncic.spec.characters import fold

NUMBER = "an identifying number"
BIRTH_DATE = "a birth date"
MEDICAL = "medical details"
REMARKS = "remarks for law enforcement"

_MONTH_NAMES = (
    *("JAN(?:UARY)?|ENE(?:RO)?", "FEB(?:RUARY|RERO)?", "MAR(?:CH|ZO)?", "APR(?:IL)?|ABR(?:IL)?"),
    *("MAYO?", "JUN(?:E|IO)?", "JUL(?:Y|IO)?", "AUG(?:UST)?|AGO(?:STO)?"),
    *("SEP(?:TI?EMB(?:ER|RE)|T)?", "OCT(?:OBER|UBRE)?", "NOV(?:EMBER|IEMBRE)?"),
    "DEC(?:EMBER)?|DIC(?:IEMBRE)?",
)
_MONTHS = [re.compile(names) for names in _MONTH_NAMES]
_MONTH = f"(?:{'|'.join(_MONTH_NAMES)})(?![A-Z])"
_PART = rf"(\d{{1,4}}(?!\d)|{_MONTH})"
_GAP = r"(?:ST|ND|RD|TH)?[-/., ']{0,3}(?:(?:OF|DEL?) )?"
_DATE = re.compile(rf"(?<![A-Z0-9])(?={_PART}{_GAP}{_PART}{_GAP}{_PART})")
_NOT_ALPHANUMERIC = re.compile("[^A-Z0-9]")
_DIGITS = re.compile(r"\d+")

# Each starts at the start of a word. The exceptions are names, places and things to be seen:
# Nic, Medicine Bow, a parque nacional, a birthday party, prescription glasses.
_SITE = r"(CENT(ER|RE)|CTR|PLAZA|PARK|PKWY|DISTRICT|CAMPUS|BUILDING|CLINIC|DR|DRIVE|INSTITUTE)\b"
_PRIVATE = {
    NUMBER: r"[A-Z]-?\d{7,14}\b|SSN|SS ?#|SOCIAL SEC|SEGURO SOCIAL|(DRIVER|OPERATOR)'?S? LIC"
    r"|(SOC|NCIC|NIC|OLN|DLN?|D/L|PASSPORT|LICENCIA DE [A-Z]+)\b[^,;\d]{0,14}(\d-?){5}",
    BIRTH_DATE: r"D\.? ?O\.? ?B(?![A-Z])|DATE OF BIRTH|BIRTH ?DATE|FECHA DE NAC"
    rf"|(BORN|BIRTHDAY|B-?DAY|NACI(O|D[OA]))\W{{1,3}}((ON|IN|IS|EL|EN|THE) ){{0,2}}(\d|{_MONTH})",
    MEDICAL: rf"MEDIC(AL(?! {_SITE})|AT|AMENT|INA|[OA]S?\b|INE(?! (BOW|HAT|LAKE|LODGE|PARK)\b))"
    rf"|(CANCER|DIALYSIS|MENTAL HEALTH)(?! {_SITE})|MENTAL(?! HEALTH)|MEDS\b|DIABET|INSULIN|AUTIS"
    r"|ASTHMA|(TIENE|PADECE|CON|DE|EL) ASMA\b|INHAL[EA]|EPILEP|SEIZURE|CONVULSION|ALLERG|ALERGI"
    r"|EPI-? ?PEN|HEMOPHIL|SUICID|SELF.HARM|BIPOLAR|SCHIZO|DEPRESS|ANXIETY|ADHD|PTSD|HIV\b"
    r"|DEMENTIA|HEPATITIS|TUBERCUL|LEUKEM|TUMOR|CHEMO|TRANSPLANT|FIBROSIS|DYSTROPHY|ANEMI"
    r"|SYNDROME|SINDROME|DISORDER|DISEASE|ILLNESS|ENFERM(ED|[OA])|DIAGNOS|PSYCH[IO]|ASPERGER"
    r"|DISAB(?!LED (PLATE|TAG|VET|PLACARD|PARKING|VEHICLE|CAR\b))|DISCAPACI|PREGNAN|EMBARAZ"
    r"|PRESCRI(?!PTION (EYE|SUN)?GLASSES)|PACEMAKER|CARD PACEM|MED PUMP|SHUNT|FEEDING TUBE|PALSY"
    r"|SICKLE CELL|NON-? ?VERBAL|SPECIAL NEEDS|SUFFERS FROM|PADECE|ADDICT"
    r"|(HEART|KIDNEY|LIVER) (COND|DEFECT|FAIL|PROBLEM|MURMUR|SURGERY)",
    REMARKS: r"LAW.ENFORCEMENT.(USE|ONLY|SENSITIVE|DISSEM|EYES)|(OFFICIAL|INTERNAL) USE|FOUO\b"
    r"|(LEO?S?|POLICE|OFFICERS) (USE )?ONLY|NOT FOR (THE )?(PUBLIC|RELEASE|BROADCAST|MEDIA|DISSEM)"
    r"|(DO NOT|DON'T) (RELEASE|BROADCAST|DISCLOSE|PUBLISH|DISSEM)|OFFICER SAFETY|INFORMANT"
    r"|(?<!ARE )(?<!REMAIN )(?<!KEPT )CONFIDENTIAL(?! (TIP|HOTLINE))|WARRANTS?\b"
    r"|CRIMINAL (HIST|REC)|SEX OFFENDER|ON (PAROLE|PROBATION)|PRIORS\b|PING(ED|ING)\b"
    rf"|ABUS[EO](?! {_SITE})|SEXUAL|MOLEST|RAPED?\b",
}  # fmt: skip
_PATTERNS = {what: re.compile(rf"\b(?:{words})") for what, words in _PRIVATE.items()}
_ANY_PRIVATE = re.compile(rf"\b(?:{'|'.join(_PRIVATE.values())})")
# An SSN or the digits of a NIC, but not a ZIP+4 code.
_NINE_DIGITS = re.compile(r"(?<!\d)(\d{3}[- .]\d\d[- .]?\d{4}|\d{9})(?!\d)")
# The SMT codes of conditions, medicines and drug abuse.
_MEDICAL_CODE = re.compile(r"(^|[,;/] ?)(MC|TD|DA) [A-Z]")
_MAX_PLATE_LENGTH, _MAX_PLATES = 8, 20

# What a medical note says besides the condition or the medicine.
_EVERYDAY = frozenset(
    """
    NONE UNKNOWN REPORTED PROVIDED APPLICABLE POSSIBLE POSSIBLY BELIEVED REQUIRE REQUIRES REQUIRED
    NEEDED WITHOUT WITHIN BEFORE DURING SHOULD CANNOT UNABLE BECOME BECOMES CARRIES CARRYING WEARING
    GLASSES BRACES BRACELET NECKLACE BACKPACK CHILDREN VICTIM SUSPECT MOTHER FATHER PARENT PARENTS
    FAMILY POLICE OFFICERS PEOPLE STRANGERS SCHOOL HOSPITAL MEDICAL CONDITION CONDITIONS IMMEDIATE
    IMMEDIATELY URGENT DANGER DANGEROUS SEVERE SERIOUS ATTENTION MISSING APPROACH APPROACHED MORNING
    EVENING MONTHS RECENT RECENTLY LITTLE SPEAKS ENGLISH SPANISH HEALTHY YELLOW ORANGE PURPLE SILVER
    VEHICLE CONTACT PLEASE INFORMATION NECESITA REQUIERE""".split()
)


class PrivacyFilter:
    """Knows the usual marks of private matters, and this alert's own private values."""

    def __init__(self, alert: Alert, birth_dates: Iterable[str], year: int) -> None:
        """`year` is that of the abduction. A date from well before it is taken for a birth's."""
        people = alert.children + alert.suspects
        self._births = {spelling for born in birth_dates for spelling in _spellings(born)}
        self._long_ago = range(1900, year - 1)
        numbers = (_squeezed(words) for person in people for words in _numbers(person))
        self._numbers = {n[:20] for n in (*numbers, _squeezed(alert.nic)) if _count_digits(n) >= 5}
        self._lengths = set(map(len, self._numbers))
        self._medical = {word for person in people for word in _medical_words(person)}
        for person in people if self._medical else ():
            self._medical.difference_update(_words(before_remark(name_words(person))))
        plates = (p.first(Topic.NUMBER) for subject in alert.vehicles for p in subject.documents)
        usual = (fold(plate) for plate in plates if 3 < len(_squeezed(plate)) <= _MAX_PLATE_LENGTH)
        self._plates = {each: _count_digits(each) > 0 for each in islice(usual, _MAX_PLATES)}

    def objection(self, text: str) -> str:
        """What the text seems to hold that is private; empty if nothing."""
        text = fold(text)
        has_digits = _DIGITS.search(text) is not None
        if has_digits and self._has_known_number(text):
            return NUMBER
        if has_digits and self._has_birth_date(text):
            return BIRTH_DATE
        # A plate may read like anything: HIV 123, DOB 447, A1234567.
        for plate, has_a_digit in self._plates.items():
            text = text.replace(plate, "") if has_a_digit or text == plate else text
        if has_digits and _NINE_DIGITS.search(text):
            return NUMBER
        if _ANY_PRIVATE.search(text):
            return next(what for what, pattern in _PATTERNS.items() if pattern.search(text))
        return MEDICAL if self._medical and self._medical.intersection(_words(text)) else ""

    def _has_known_number(self, text: str) -> bool:
        squeezed = _squeezed(text) if self._numbers else ""
        return any(
            squeezed[start : start + length] in self._numbers
            for length in self._lengths
            for start in range(len(squeezed) - length + 1)
        )

    def _has_birth_date(self, text: str) -> bool:
        if self._births.intersection(_DIGITS.findall(text)):
            return True
        for parts in _DATE.findall(text):
            first, second, third = map(_value, parts)
            if f"{first:02}{second:02}{third:02}" in self._births:
                return True
            for year, *rest in ((first, second, third), (third, first, second)):
                if year in self._long_ago and 0 < min(rest) <= 12 and max(rest) <= 31:
                    return True
        return False


def is_medical_code(marks: str) -> bool:
    """Whether NCIC's codes for marks, or words given as such, tell of a condition."""
    return _MEDICAL_CODE.search(marks) is not None


def before_remark(name: str) -> str:
    return re.split(r"[(;\[]| - ", name, maxsplit=1)[0].strip()


def _numbers(person: SubjectWords) -> Iterator[str]:
    licenses = [each.first(Topic.NUMBER) for each in person.documents]
    for words in (*person.all(Topic.SSN), *person.all(Topic.NIC), *licenses):
        yield from (words, *words.split())
    # Passport, FBI and state numbers have no topic of their own.
    yield from (word for note in person.all(Topic.OTHER) for word in note.split() if len(word) > 6)


def _medical_words(person: SubjectWords) -> Iterator[str]:
    """Those that may name a condition or a medicine, and not where it is treated."""
    note = person.joined(Topic.MEDICAL)
    for clause in re.split("[,;.]| AND ", fold(note)) if note else ():
        words = _words(re.split(" (?:AT|IN|NEAR) ", clause, maxsplit=1)[0])
        shortest = 4 if len(words) == 1 else 6
        yield from (word for word in words if len(word) >= shortest and word not in _EVERYDAY)


def _spellings(born: str) -> Iterator[str]:
    month, day = born[4:6], born[6:]
    for year in (born[:4], born[2:4]):
        yield from (year + month + day, month + day + year, day + month + year)


def _value(part: str) -> int:
    if part.isdigit():
        return int(part)
    return next(number for number, names in enumerate(_MONTHS, 1) if names.fullmatch(part))


def _squeezed(text: str) -> str:
    return _NOT_ALPHANUMERIC.sub("", fold(text))


def _count_digits(text: str) -> int:
    return sum(map(str.isdigit, text))


def _words(text: str) -> list[str]:
    return re.findall("[A-Z]+", fold(text))
