"""Medical conditions and cautions."""

import pytest

from gateway.wording.person.conditions import cautions, medical_marks
from tests.support.wording_tables import cases

MEDICAL_MARKS = {
    ("MC DIABTIC",): """
        Type 1 diabetes | diabetic per mother | MC DIABTIC | diabetic, no allergies
    """,
    ("MC DIABTIC", "TD INSULIN"): "diabetic and needs insulin | diabetic, on insulin",
    ("MC ALLERGY",): "asthma | severe peanut allergy | allergic to insulin",
    ("MC ALLERGY", "TD BRNCHDL"): "asthmatic, uses an inhaler",
    ("MC BEHAVIO",): """
        autistic and non-verbal | non-verbal autistic | autism (nonverbal) | Non-verbal, autism
    """,
    ("MC ADD",): "ADHD | ADD",
    ("MC NRLGCAL",): "epilepsy | cerebral palsy",
    ("MC NERVOUS",): "history of seizures",
    ("MC DOWNSYN",): "Down's syndrome",
    ("MC BEHAVIO", "DEAF"): "autistic and deaf",
    ("BLIND",): "legally blind",
    ("WHEELCHAIR",): "uses a wheelchair",
    (): """
        none | no known allergies | father is diabetic | possibly autistic
        family history of diabetes | pre-diabetic | asthma: none | being tested for epilepsy
        cancer, in remission | not pregnant | will add details | diabetes ruled out
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(MEDICAL_MARKS))
def test_medical_marks(text, expected):
    assert medical_marks(text) == expected


CAUTIONS = {
    ("90",): "diabetic | 90 | Diabetic, not suicidal",
    ("90", "80"): """
        diabetic, needs insulin | diabetic and requires daily medication
        diabetic, needs insulin and does not have it
    """,
    ("80",): """
        needs medication | requires her heart medication | medication required
        needs seizure medication
    """,
    ("60",): "allergic to penicillin | allergic to seizure medication",
    ("65",): "epileptic | seizure disorder",
    ("70",): "suicidal | has threatened suicide",
    ("50",): "congenital heart defect",
    ("85",): "hemophilia",
    ("00",): """
        armed and dangerous | should be considered armed and dangerous | armed with a knife
    """,
    ("05",): "violent tendencies",
    (): """
        01 | unarmed | not armed | may be armed | no known allergies | father is diabetic
        Father is diabetic. He needs insulin. | taken by an armed man
        last seen with a registered sex offender | victim of violent crime | non-violent | asthma
        denies being suicidal | does not need medication
        no history of epilepsy, diabetes or allergies | one-armed
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(CAUTIONS))
def test_cautions(text, expected):
    assert cautions(text) == expected
