"""Telling whether a sender's free text may be shown to the public.

Only listed topics are published at all, but people put anything anywhere. A text that seems to
hold something private is withheld whole, since what is left after cutting could mislead.
"""

import re
from collections.abc import Iterable

from anyascii import anyascii

from gateway.amber.alert import Alert, Topic

_PRIVATE = {
    "an identifying number": r"\d{3}([- .]?)\d\d\1\d{4}\b|M ?\d{9}\b"
    r"|(SSN|SOC|NCIC|NIC|OLN|DL)\b|SOCIAL SEC|SEGURO SOCIAL|DRIVER'?S? LIC",
    "a birth date": r"D\.?O\.?B\b|BORN\b|BIRTH ?DA[TY]|DATE OF BIRTH|NACI[DOM]",
    "medical details": r"MEDIC|MEDS\b|DIABET|INSULIN|AUTIS|ASTHMA|ASMA\b|INHALER|EPILEP|SEIZURE"
    r"|CONVULSION|ALLERG|ALERGI|EPI-?PEN|HEMOPHIL|SUICID|BIPOLAR|SCHIZO|DEPRESS|ADHD|PTSD|HIV\b"
    r"|CANCER|LEUKEM|SYNDROME|SINDROME|DISORDER|DISEASE|ILLNESS|ENFERM|DIAGNOS|DISAB|PREGNAN"
    r"|PRESCRI|PACEMAKER|DIALYSIS|PALSY|SICKLE|MENTAL|NON-?VERBAL|HEART (COND|DEFECT)|ADDICT",
    "remarks for law enforcement": r"LAW ENFORCEMENT (USE|ONLY|SENSITIVE|DISSEM)"
    r"|(LEO?|POLICE) (USE )?ONLY"
    r"|NOT FOR (PUBLIC|RELEASE|BROADCAST|MEDIA)|DO NOT (RELEASE|BROADCAST|DISCLOSE|PUBLISH)"
    r"|CONFIDENTIAL|OFFICER SAFETY|INFORMANT|FOUO\b|WARRANT|CRIMINAL HIST|SEX OFFENDER",
}  # fmt: skip
_PATTERNS = {what: re.compile(rf"\b(?:{words})") for what, words in _PRIVATE.items()}
_MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split()
_DATE_PART = re.compile(rf"\d+|\b(?:{'|'.join(_MONTHS)})")
_NOT_ALPHANUMERIC = re.compile("[^A-Z0-9]")


class Guard:
    def __init__(self, alert: Alert, birth_dates: Iterable[str]) -> None:
        people = alert.children + alert.suspects
        self.birth_dates = set(birth_dates)
        secrets = [
            (what, words)
            for person in people
            for what, said in (
                ("an identifying number", person.all(Topic.SSN) + person.all(Topic.NIC)),
                ("an identifying number", [each.first(Topic.NUMBER) for each in person.documents]),
                ("medical details", re.split(r"[,;]| and ", person.joined(Topic.MEDICAL))),
            )
            for words in said
        ]
        squeezed = ((what, _squeezed(anyascii(words).upper())) for what, words in secrets if words)
        self.secrets = {text: what for what, text in squeezed if len(text) >= 5}

    def objection(self, text: str) -> str:
        """What the text seems to hold that is private; empty if nothing."""
        folded = (text if text.isascii() else anyascii(text)).upper()
        for what, pattern in _PATTERNS.items():
            if pattern.search(folded):
                return what
        if self.secrets:
            squeezed = _squeezed(folded)
            for secret, what in self.secrets.items():
                if secret in squeezed:
                    return what
        return "a birth date" if self._has_birth_date(folded) else ""

    def _has_birth_date(self, text: str) -> bool:
        parts = _DATE_PART.findall(text)
        if not parts:
            return False
        numbers = [_MONTHS.index(p) + 1 if p in _MONTHS else int(p[:9]) for p in parts]
        runs = {tuple(sorted(numbers[start : start + 3])) for start in range(len(numbers) - 2)}
        for born in self.birth_dates:
            year, month, day = int(born[:4]), int(born[4:6]), int(born[6:])
            as_one_number = {born, born[4:] + born[:4], born[4:] + born[2:4]}
            as_three = {tuple(sorted((each, month, day))) for each in (year, year % 100)}
            if as_one_number.intersection(parts) or as_three & runs:
                return True
        return False


def _squeezed(text: str) -> str:
    return _NOT_ALPHANUMERIC.sub("", text)
