"""Medical conditions as SMT codes, and cautions as CMC codes (MPF 2.6.11)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from gateway.ncic.spec.characters import word_set
from gateway.ncic.spec.codes.marks import MARKS
from gateway.wording.lexicon import FILLER, Lexicon, listed_codes, unique
from gateway.wording.person.marks import marks_among
from gateway.wording.statements import affirmed


class _Condition(NamedTuple):
    mark: str
    caution: str
    phrases: str


# The groupings are those of the SMT list: asthma is an allergy there, autism a behavior disorder.
_CONDITIONS = (
    _Condition("MC ACNE", "", "acne"),
    _Condition("MC ADD", "", "adhd, attention deficit, has add"),
    _Condition("MC ALCOHOL", "55", "alcoholic, alcoholism, alcohol abuse, abuses alcohol"),
    _Condition("MC ALLERGY", "60", "allergy, allergies, allergic, anaphylaxis, alergia, alergias"),
    _Condition("MC ALLERGY", "", "asthma, asthmatic, asma"),
    _Condition("MC ALZHMRS", "", "alzheimers, alzheimer"),
    _Condition("MC ARTHRTS", "", "arthritis"),
    _Condition(
        "MC BEHAVIO",
        "",
        """autism, autistic, autismo, aspergers, asperger, depression, schizophrenia, schizophrenic,
        bipolar, bi polar, behavior disorder, behavioral disorder, oppositional defiant""",
    ),
    _Condition(
        "MC BEHAVIO",
        "70",
        """suicidal, suicide risk, risk of suicide, suicide attempt, suicide attempts,
        attempted suicide, threatened suicide, threatening suicide""",
    ),
    _Condition("MC BLOOD", "", "anemia, anemic, leukemia, sickle cell, blood disorder"),
    _Condition("MC BLOOD", "85", "hemophilia, hemophiliac, haemophilia, haemophiliac"),
    _Condition("MC CANCER", "", "cancer, lymphoma"),
    _Condition("MC DIABTIC", "90", "diabetes, diabetic, diabetico, diabetica, t1d"),
    _Condition("MC DOWNSYN", "", "down syndrome, downs syndrome, trisomy 21, sindrome de down"),
    _Condition(
        "MC DRUGAB",
        "20",
        """drug abuse, drug abuser, abuses drugs, abuse drugs, drug addict, drug addiction,
        drug user, addicted to drugs""",
    ),
    _Condition("MC EATDIS", "", "eating disorder, anorexia, anorexic, bulimia, bulimic"),
    _Condition(
        "MC HEART",
        "50",
        """heart condition, heart disease, heart defect, heart problem, heart problems,
        heart failure, heart issues, cardiac condition, cardiomyopathy, arrhythmia""",
    ),
    _Condition("MC HEART", "", "high blood pressure, hypertension"),
    _Condition("MC KIDNEY", "", "kidney disease, kidney failure, renal failure, dialysis"),
    _Condition("MC LIVER", "", "liver disease, liver failure, cirrhosis, hepatitis"),
    # Not every seizure is epilepsy.
    _Condition("MC NERVOUS", "", "seizure, seizures, convulsiones"),
    _Condition("MC NERVOUS", "65", "seizure disorder"),
    _Condition("MC NRLGCAL", "65", "epilepsy, epileptic, epileptic seizures, epilepsia"),
    _Condition("MC NRLGCAL", "", "cerebral palsy, multiple sclerosis, parkinsons"),
    _Condition("MC PARPLGC", "", "paraplegic, paraplegia"),
    _Condition("MC PLMNARY", "", "cystic fibrosis, emphysema, copd, lung disease"),
    _Condition("MC PREGNAN", "", "pregnant, embarazada"),
    _Condition("MC QUADPLG", "", "quadriplegic, quadriplegia"),
    _Condition("MC SKIN", "", "eczema, psoriasis"),
    _Condition("MC TB", "", "tuberculosis"),
    _Condition("MC THYROID", "", "thyroid condition, hypothyroidism, hyperthyroidism"),
    _Condition("MC TOURETE", "", "tourette, tourettes"),
    _Condition("TD INSULIN", "80", "insulin dependent, dependent on insulin"),
    _Condition("", "80", "medication required, medication needed, medication dependent"),
)
_LOOKALIKES = """diabetes insipidus, was pregnant, acne scars, acne scarring, sickle cell trait,
    alcoholic beverage, alcoholic beverages, cancer tattoo, cancer ribbon, autism awareness,
    cancer awareness, risk of diabetes, risk for diabetes, overdosed on, overdose on"""

# A medicine counts only after a word of need: "allergic to insulin" must not prescribe it.
_NEED = "need"
_NEEDS = """needs, need, in need of, needing, requires, require, requiring, takes, taking,
    must take, must have, on, uses, carries, prescribed, depends on, dependent on, necesita"""
_MEDICINES = (
    _Condition("", "80", "medication, medications, medicine, meds, medicamento, epipen, epi pen"),
    _Condition("TD ACONVUL", "80", "seizure medication, seizure medicine, seizure meds, keppra"),
    _Condition("TD ADEPRES", "80", "antidepressant, antidepressants, prozac, zoloft"),
    _Condition("TD BRNCHDL", "80", "inhaler, albuterol"),
    _Condition("TD INSULIN", "80", "insulin, insulina"),
    _Condition("TD RITALIN", "80", "ritalin"),
)
_BETWEEN = """a, an, her, his, daily, regular, nightly, prescription, life saving, lifesaving,
    critical, emergency, rescue, immediate, multiple, several, heart, anti, and"""

_ROWS = {str(number): row for number, row in enumerate(_CONDITIONS + _MEDICINES)}
_MEDICAL = Lexicon(
    {key: row.phrases for key, row in _ROWS.items()},
    {_NEED: _NEEDS, "other": _LOOKALIKES, FILLER: _BETWEEN},
)
# Anywhere but alone in a list, ADD is the verb.
_BARE_ADD = re.compile(r"(?<=[,./] )ADD(?= [,./]| AND |$)")

# These words so often describe an abductor that the whole clause must be understood.
_CONDUCT = Lexicon(
    {
        "00": "armed, armed and dangerous, armed/dangerous",
        "05": "violent, violent tendencies, violent behavior, history of violence",
        "10": "martial arts expert, expert in martial arts",
        "15": "explosive expertise, explosives expertise, explosives expert",
        "25": "escape risk",
        "30": "sexually violent predator",
        "35": "sex offender",
        "40": "international flight risk",
        FILLER: """a, an, and, /, he, she, child, subject, is, has, be, to, known, should, consider,
            considered, caution, use, warning, registered, convicted, very, extremely, dangerous,
            with, gun, handgun, pistol, rifle, shotgun, firearm, knife, toward police,
            towards police, toward law enforcement, towards law enforcement, suspect, abductor""",
    },
    {FILLER: ",".join(row.phrases for row in _CONDITIONS)},
)
_CAUTIONS = word_set("00 05 10 15 20 25 30 35 40 50 55 60 65 70 80 85 90")


def medical_marks(text: str, of_suspect: bool = False) -> tuple[str, ...]:
    """The SMT codes for conditions and medicines, then for aids and impairments."""
    if codes := listed_codes(text, MARKS):
        return codes
    words = affirmed(text, of_suspect)
    return unique((*(each.mark for each in _conditions(words)), *marks_among(words, of_suspect)))


def cautions(text: str, of_suspect: bool = False) -> tuple[str, ...]:
    """The CMC codes. Never 01, which means nothing without its explanation."""
    if codes := listed_codes(text, _CAUTIONS):
        return codes
    words = affirmed(text, of_suspect)
    return unique((*_conduct(words), *(condition.caution for condition in _conditions(words))))


def _conditions(words: list[str]) -> Iterator[_Condition]:
    needed = False
    for meaning in _MEDICAL.scan(_BARE_ADD.sub("ADHD", " ".join(words)).split()):
        row = _ROWS.get(meaning or "")
        if row and (needed or row not in _MEDICINES):
            yield row
        if meaning != FILLER and (row is None or row.caution == "60"):
            needed = meaning == _NEED


def _conduct(words: list[str]) -> Iterator[str]:
    for clause in " ".join(words).replace(".", ",").split(","):
        yield from _CONDUCT.read(clause)
