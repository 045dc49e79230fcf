"""Telling whether a sender's free text may be shown to the public.

Only listed topics are published at all, but people put anything anywhere. A text that seems to
hold something private is withheld whole, since what is left after cutting could mislead.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice, product
from operator import itemgetter

from gateway.amber.alert import Alert, SubjectWords, Topic
from gateway.amber.to_ncic.coding import name_words
from gateway.ncic.spec.characters import fold, word_set

NUMBER = "an identifying number"
BIRTH_DATE = "a birth date"
MEDICAL = "medical details"
REMARKS = "remarks for law enforcement"

# What is withheld, by reason. Commas part the entries, which are whole words in any case, except:
#   diabet*          a star ends a stem, which anything may follow
#   heart/liver x    a slash parts the choices for one word
#   self?harm        a question mark is any one character
_PRIVATE_WORDS = {
    NUMBER: """ssn*, ss#*, ss #*, social sec*, seguro social*,
        driver/drivers/driver's/driver'/operator/operators/operator's/operator' lic*""",
    BIRTH_DATE: "date of birth*, birth date*, birthdate*, fecha de nac*",
    MEDICAL: """addict*, adhd*, alergi*, allerg*, anemi*, anxiety*, asperger*, asthma*, autis*,
        bipolar*, cancer*, card pacem*, chemo*, convulsion*, dementia*, depress*, diabet*, diagnos*,
        dialysis*, disab*, discapaci*, disease*, disorder*, dystrophy*, embaraz*, enferma*,
        enfermed*, enfermo*, epilep*, epipen*, epi/epi- pen*, epi-pen*, feeding tube*, fibrosis*,
        hemophil*, hepatitis*, hiv, illness*, inhala*, inhale*, insulin*, leukem*, med pump*,
        medica/medicas/medico/medicos, medical*, medicament*, medicat*, medicina*, medicine*, meds,
        mental*, nonverbal*, non/non- verbal*, non-verbal*, pacemaker*, padece*, palsy*, pregnan*,
        prescri*, psychi*, psycho*, ptsd*, schizo*, seizure*, self?harm*, shunt*, sickle cell*,
        sindrome*, special needs*, suffers from*, suicid*, syndrome*, transplant*, tubercul*,
        tumor*, con/de/el/tiene asma,
        heart/kidney/liver cond*/defect*/fail*/murmur*/problem*/surgery*""",
    REMARKS: """abuse*, abuso*, confidential*, criminal hist*/rec*, fouo, informant*, molest*,
        officer safety*, on parole*/probation*, pinged, pinging, priors, rape, raped, sex offender*,
        sexual*, warrant, warrants, internal/official use*, law?enforcement?dissem*,
        law?enforcement?eyes*, law?enforcement?only*, law?enforcement?sensitive*,
        law?enforcement?use*, le/leo/leos/les/officers/police only*,
        le/leo/leos/les/officers/police use only*,
        not for broadcast*/dissem*/media*/public*/release*,
        not for the broadcast*/dissem*/media*/public*/release*,
        do not broadcast*/disclose*/dissem*/publish*/release*,
        don't broadcast*/disclose*/dissem*/publish*/release*""",
}
# An entry does not count inside one of these: places, things to be seen, and promises to callers.
_SITE = "building/campus/center/centre/clinic/ctr/district/dr/drive/institute/park/pkwy/plaza"
_EXCEPTIONS = f"""abuse/abuso/cancer/dialysis/medical {_SITE}, mental health {_SITE},
    medicine bow/hat/lake/lodge/park, prescription eyeglasses*/glasses*/sunglasses*,
    disabled car/parking*/placard*/plate*/tag*/vehicle*/vet*,
    are/kept/remain confidential*, confidential hotline*/tip*"""


_initial = itemgetter(0)


def _any_of(entries: str) -> str:
    """The expression for entries written as above. Few need be tried if they go by initial."""
    choices = ([word.split("/") for word in entry.split()] for entry in entries.upper().split(","))
    phrases = sorted(
        (" ".join(words) for each in choices for words in product(*each)), key=_initial
    )
    groups = (
        initial + "(?:" + "|".join(re.escape(each[1:]) + r"\b" for each in alike) + ")"
        for initial, alike in groupby(phrases, _initial)
    )
    return "|".join(groups).replace(r"\*\b", "").replace(r"\?", ".")


_MONTH_NAMES = """JAN JANUARY ENE ENERO, FEB FEBRUARY FEBRERO, MAR MARCH MARZO, APR APRIL ABR ABRIL,
    MAY MAYO, JUN JUNE JUNIO, JUL JULY JULIO, AUG AUGUST AGO AGOSTO,
    SEP SEPT SEPTEMBER SEPTEMBRE SEPTIEMBER SEPTIEMBRE, OCT OCTOBER OCTUBRE, NOV NOVEMBER NOVIEMBRE,
    DEC DECEMBER DIC DICIEMBRE""".split(",")
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_MONTH = f"(?:{'|'.join(_MONTHS)})(?![A-Z])"
_PART = rf"(\d{{1,4}}(?!\d)|{_MONTH})"
_GAP = r"(?:ST|ND|RD|TH)?[-/., ']{0,3}(?:(?:OF|DEL?) )?"
_DATE = re.compile(rf"(?<![A-Z0-9])(?={_PART}{_GAP}{_PART}{_GAP}{_PART})")
_NOT_ALPHANUMERIC = re.compile("[^A-Z0-9]")
_DIGITS = re.compile(r"\d+")

# Some words count only before a number or a date: Nic is a name, and a birthday may be a party.
_NUMBER_LABEL = _any_of("dl, dln, ncic, nic, oln, passport, soc") + r"|D/L\b|LICENCIA DE [A-Z]+\b"
_BIRTH_LABEL = _any_of("born, birthday, bday, b-day, nacio, nacida, nacido")
_THEN_FIVE_DIGITS = r"[^,;\d]{0,14}(\d-?){5}"
_THEN_A_DATE = rf"\W{{1,3}}((ON|IN|IS|EL|EN|THE) ){{0,2}}(\d|{_MONTH})"
_LETTER_AND_DIGITS = r"[A-Z]-?\d{7,14}\b"
_DOTTED_DOB = r"D\.? ?O\.? ?B(?![A-Z])"
_SHAPES = {
    NUMBER: [_LETTER_AND_DIGITS, f"({_NUMBER_LABEL}){_THEN_FIVE_DIGITS}"],
    BIRTH_DATE: [_DOTTED_DOB, f"({_BIRTH_LABEL}){_THEN_A_DATE}"],
}
_PRIVATE = {
    reason: re.compile(rf"\b(?=[A-Z])(?:{'|'.join([_any_of(entries), *_SHAPES.get(reason, ())])})")
    for reason, entries in _PRIVATE_WORDS.items()
}
_EXCEPTED = re.compile(rf"\b(?:{_any_of(_EXCEPTIONS)})")
# An SSN or the digits of a NIC, but not a ZIP+4 code.
_NINE_DIGITS = re.compile(r"(?<!\d)(\d{3}[- .]\d\d[- .]?\d{4}|\d{9})(?!\d)")
# The SMT codes of conditions, medicines and drug abuse.
_MEDICAL_CODE = re.compile(r"(^|[,;/] ?)(MC|TD|DA) [A-Z]")
_MAX_PLATE_LENGTH, _MAX_PLATES = 8, 20

# What a medical note says besides the condition or the medicine.
_EVERYDAY = word_set("""
    NONE UNKNOWN REPORTED PROVIDED APPLICABLE POSSIBLE POSSIBLY BELIEVED REQUIRE REQUIRES REQUIRED
    NEEDED WITHOUT WITHIN BEFORE DURING SHOULD CANNOT UNABLE BECOME BECOMES CARRIES CARRYING WEARING
    GLASSES BRACES BRACELET NECKLACE BACKPACK CHILDREN VICTIM SUSPECT MOTHER FATHER PARENT PARENTS
    FAMILY POLICE OFFICERS PEOPLE STRANGERS SCHOOL HOSPITAL MEDICAL CONDITION CONDITIONS IMMEDIATE
    IMMEDIATELY URGENT DANGER DANGEROUS SEVERE SERIOUS ATTENTION MISSING APPROACH APPROACHED MORNING
    EVENING MONTHS RECENT RECENTLY LITTLE SPEAKS ENGLISH SPANISH HEALTHY YELLOW ORANGE PURPLE SILVER
    VEHICLE CONTACT PLEASE INFORMATION NECESITA REQUIERE
""")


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
        for reason, pattern in _PRIVATE.items():
            if pattern.search(text):
                starts = {found.start() for found in pattern.finditer(text)}
                excepted = (range(*found.span()) for found in _EXCEPTED.finditer(text))
                if starts.difference(*excepted):
                    return reason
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
            first, second, third = (_MONTHS.get(part) or int(part) for part in parts)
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


def _squeezed(text: str) -> str:
    return _NOT_ALPHANUMERIC.sub("", fold(text))


def _count_digits(text: str) -> int:
    return sum(map(str.isdigit, text))


def _words(text: str) -> list[str]:
    return re.findall("[A-Z]+", fold(text))
